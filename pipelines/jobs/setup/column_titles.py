"""What a column of each kind of table may hold, as a list offers it."""

from measure.text import Text
from pipelines.session.journal.headings import BY_NAME, OTHER_LEVELS

JOURNAL_COLUMNS = {name: Text(name, column.heading_ru) for name, column in (BY_NAME | OTHER_LEVELS).items()}
"""By the headings that a new workbook has in each language."""
_FREQUENCIES = {
    "frequency_mhz": Text("Frequency, MHz", "Частота, МГц"),
    "frequency_khz": Text("Frequency, kHz", "Частота, кГц"),
    "frequency_hz": Text("Frequency, Hz", "Частота, Гц"),
}
METER_COLUMNS = {
    "date": Text("Date", "Дата"),
    "time": Text("Time", "Время"),
    **_FREQUENCIES,
    "channel": Text("Channel", "Канал"),
    "locked": Text("Lock", "Синхронизация"),
    "lber": Text("LBER", "LBER"),
    "restart": Text("LBER restarted", "Перезапуск LBER"),
    "restart_count": Text("Number of restarts", "Число перезапусков"),
    "integration_s": Text("Duration, s", "Длительность, с"),
    "mer_db": Text("MER, dB", "MER, дБ"),
    "snr_db": Text("C/N, dB", "С/Ш, дБ"),
    "level_dbuv": Text("Level, dBµV", "Уровень, дБмкВ"),
    "level_dbmv": Text("Level, dBmV", "Уровень, дБмВ"),
    "level_dbm": Text("Level, dBm", "Уровень, дБм"),
    "relative_db": Text("Relative level, dB", "Относительный уровень, дБ"),
    "field_dbuv_m": Text("Field strength, dBµV/m", "Напряженность поля, дБ(мкВ/м)"),
    "lat": Text("Latitude", "Широта"),
    "lon": Text("Longitude", "Долгота"),
}
CALIBRATION_COLUMNS = {
    **_FREQUENCIES,
    "frequency_ghz": Text("Frequency, GHz", "Частота, ГГц"),
    "antenna_factor": Text("Antenna factor, dB(1/m)", "Коэффициент калибровки, дБ(1/м)"),
    "gain_dbi": Text("Antenna gain, dBi", "Усиление антенны, дБи"),
    "gain_dbd": Text("Antenna gain, dBd", "Усиление антенны, дБд"),
    "gain": Text("Gain, dB", "Усиление, дБ"),
    "loss": Text("Loss, dB", "Потери, дБ"),
}
