"""An inspection's facts as lines for people."""

from collections.abc import Iterator, Mapping
from typing import Any

from measure.text import Text

_LABELS = {
    "sweeps": Text("Sweeps", "Спектров"),
    "traces": Text("Parallel traces", "Параллельных трасс"),
    "points": Text("Points", "Точек"),
    "start_hz": Text("From", "От"),
    "stop_hz": Text("To", "До"),
    "unit": Text("Unit", "Единица"),
    "rbw_hz": Text("RBW", "Полоса RBW"),
    "bin_hz": Text("Bin width", "Ширина бина"),
    "vbw_hz": Text("VBW", "Полоса VBW"),
    "sweep_time_s": Text("Sweep time, s", "Время развертки, с"),
    "detector": Text("Detector", "Детектор"),
    "trace_mode": Text("Trace mode", "Режим трассы"),
    "first_level": Text("First level", "Первый уровень"),
    "min_level": Text("Lowest level", "Наименьший уровень"),
    "max_level": Text("Highest level", "Наибольший уровень"),
    "max_level_all_sweeps": Text("Highest level of all sweeps", "Наибольший уровень всех спектров"),
    "missing_bins": Text("Missing points", "Пропущенных точек"),
    "uncalibrated": Text("Uncalibrated levels", "Уровни не калиброваны"),
    "level_offset_db": Text("Offset already added, dB", "Уже учтенное смещение, дБ"),
    "transducer": Text("Transducer already applied", "Уже учтенный преобразователь"),
    "impedance_ohm": Text("Impedance, Ω", "Входное сопротивление, Ом"),
    "instrument": Text("Instrument", "Прибор"),
    "timestamp": Text("Time", "Время"),
    "last_timestamp": Text("Last time", "Время последней записи"),
    "simulated": Text("Simulated", "Данные смоделированы"),
    "needs": Text("To be set in [equipment]", "Нужно задать в [equipment]"),
    "spectrogram": Text("Spectrogram, which `process` uses", "Спектрограмма, ее берет `process`"),
    "used": Text("The trace that `process` uses", "Трасса, которую берет `process`"),
    "timed_points": Text("Timed points", "Точек со временем"),
    "valid_fixes": Text("Valid fixes", "Достоверных точек"),
    "first_fix": Text("First fix (UTC, lat, lon)", "Первая точка (UTC, шир., долг.)"),
    "last_fix": Text("Last fix (UTC, lat, lon)", "Последняя точка (UTC, шир., долг.)"),
    "bad_checksums": Text("Bad checksums", "Неверных контрольных сумм"),
    "length_km": Text("Length, km", "Длина, км"),
    "stops": Text("Stops", "Остановок"),
    "readings": Text("Readings", "Отсчетов"),
    "locked": Text("With lock", "С синхронизацией"),
    "quantities": Text("Quantities", "Величины"),
    "frequency_hz": Text("Frequencies", "Частоты"),
    "level": Text("Level", "Уровень"),
    "quantity": Text("Quantity", "Величина"),
    "heading": Text("Column", "Столбец"),
    "first_value": Text("First value", "Первое значение"),
    "last_value": Text("Last value", "Последнее значение"),
    "name": Text("Name", "Название"),
    "frequency_mhz": Text("Frequency, MHz", "Частота, МГц"),
    "gain_dbi": Text("Gain, dBi", "Усиление, дБи"),
    "horizontal_points": Text("Horizontal points", "Точек по горизонтали"),
    "vertical_points": Text("Vertical points", "Точек по вертикали"),
    "attenuation_at_0_90_180_270_db": Text("Attenuation N, E, S, W, dB", "Ослабление С, В, Ю, З, дБ"),
    "horizontal_peak_deg": Text("Horizontal peak, °", "Максимум по горизонтали, °"),
    "vertical_peak_deg": Text("Vertical peak, °", "Максимум по вертикали, °"),
    "vertical_beamwidth_deg": Text("Vertical beamwidth, °", "Ширина луча по вертикали, °"),
    "rotation_deg": Text("Rotation, °", "Поворот, °"),
    "tilt_deg": Text("Mechanical tilt, °", "Механический наклон, °"),
    "min_radius_km": Text("Least radius, km", "Наименьший радиус, км"),
    "max_radius_km": Text("Greatest radius, km", "Наибольший радиус, км"),
    "model": Text("Model", "Модель"),
    "location_percent": Text("Locations, %", "Доля мест, %"),
    "features": Text("Features", "Объектов"),
    "geometry_types": Text("Shapes", "Типы объектов"),
    "crs": Text("Coordinate system", "Система координат"),
    "bounds": Text("West, south, east, north", "Запад, юг, восток, север"),
    "tiles": Text("Tiles", "Тайлы"),
    "step_m": Text("Step, m", "Шаг, м"),
    "min_height_m": Text("Least height, m (or class)", "Наименьшая высота, м (или класс)"),
    "max_height_m": Text("Greatest height, m (or class)", "Наибольшая высота, м (или класс)"),
    "void_percent": Text("Voids, %", "Пропусков, %"),
    "rows": Text("Rows", "Строк"),
    "places": Text("Places", "Мест приема"),
    "radials": Text("Radials", "Направлений"),
    "areas": Text("Areas", "Территорий"),
    "excluded": Text("Excluded rows", "Исключенных строк"),
    "assignments": Text("Assignments", "Присвоений"),
    "allotments": Text("Allotments", "Выделений"),
    "services": Text("Stations of other services", "Станций других служб"),
    "sfns": Text("SFNs", "Одночастотных сетей"),
    "existing": Text("Existing", "Существующих"),
    "required": Text("Required", "Заявок"),
    "systems": Text("Systems", "Системы"),
    "channel_names": Text("Channels", "Каналы"),
    "administrations": Text("Administrations", "Администрации"),
    "min_erp_dbw": Text("Least e.r.p., dBW", "Наименьшая ЭИМ, дБВт"),
    "max_erp_dbw": Text("Greatest e.r.p., dBW", "Наибольшая ЭИМ, дБВт"),
    "declared_pairs": Text("Declarations of pairs", "Заявлений о парах"),
    "declared_channels": Text("Declarations of channels", "Заявлений о каналах"),
    "columns": Text("Columns", "Столбцы"),
}
_SAID_WHEN_SILENT = ("unit", "rbw_hz", "detector", "timestamp", "model", "location_percent")
_REPEATS = {"last_timestamp": "timestamp", "max_level_all_sweeps": "max_level", "timed_points": "valid_fixes"}
_WORDS = {
    None: Text("not stated", "не указано"),
    "clear_write": Text("clear/write", "перезапись (clear/write)"),
    "max_hold": Text("max hold", "накопление максимума"),
    "min_hold": Text("min hold", "накопление минимума"),
    "average": Text("average", "усреднение"),
    "analogue": Text("analogue", "аналоговое ТВ"),
    "other": Text("other", "другой"),
    "rbw_hz": Text("rbw_hz (for an FFT: bin_width_hz)", "rbw_hz (для БПФ: bin_width_hz)"),
}
_YES = Text("yes", "да")
_AS_IT_IS = Text("{value}", "{value}")
_NUMBER = Text("{value:.9g}", "{value:.9g}")
_IN_MHZ = Text("{value:.9g} MHz", "{value:.9g} МГц")
_IN_KHZ = Text("{value:.9g} kHz", "{value:.9g} кГц")
_INDENTED = Text("  {label}", "  {label}")


def _worded(key: str, value: Any) -> Text:
    if isinstance(value, list):
        parts = [_worded(key, each) for each in value]
        return Text(", ".join(part.en for part in parts), "; ".join(part.ru for part in parts))
    if isinstance(value, float) and key.endswith("_hz"):
        return _IN_MHZ(value=value / 1e6) if value >= 1e6 else _IN_KHZ(value=value / 1e3)
    if value is None or (key in ("trace_mode", "needs", "systems") and value in _WORDS):
        return _WORDS[value]
    if isinstance(value, float):
        return _NUMBER(value=value)
    return _YES if value is True else _AS_IT_IS(value=value)


def fact_lines(facts: Mapping[str, Any]) -> Iterator[tuple[Text, Text]]:
    """A label and a value for each fact worth reading. Silence is shown only where it matters."""
    for key, label in _LABELS.items():
        value = facts.get(key)
        silent = value is None and (key not in facts or key not in _SAID_WHEN_SILENT)
        if silent or value is False or value == [] or (key in _REPEATS and value == facts[_REPEATS[key]]):
            continue
        if isinstance(value, dict):
            yield label, Text("", "")
            yield from ((_INDENTED(label=inner), text) for inner, text in fact_lines(value))
        else:
            yield label, _worded(key, value)
