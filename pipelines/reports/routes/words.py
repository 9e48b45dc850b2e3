"""The wording of `reports/routes`, under the name of the module that gives it."""

from measure.text import Text

# report.py
STAMP = Text("OUTSIDE THE METHOD", "ВНЕ МЕТОДИКИ")
TITLE = Text("Measurements on the move", "Измерения в движении")
SIGNAL = Text("Signal {signal}", "Сигнал {signal}")
PREAMBLE = Text(
    "These results are outside the Method, which measures standing still with the antenna at 10 m. "
    "They are for information, are not normalised to a Rayleigh channel, and enter no protocol, boundary or "
    "verdict.",
    "Эти результаты получены вне Методики, которая требует измерений на стоянке с антенной на высоте 10 м. "
    "Они носят справочный характер, не нормированы к каналу Рэлея и не входят в протоколы, границу и "
    "заключения.",
)
SERIES = Text("Route “{series}”", "Маршрут «{series}»")
NO_CORRECTION = Text("none applied", "не вводилась")
CORRECTION = Text(
    "+{correction_db:.1f} dB, from {low_m} m to {high_m} m ({origin})",
    "+{correction_db:.1f} дБ, с {low_m} м на {high_m} м ({origin})",
)
HEIGHT_CORRECTION = Text("Height correction", "Поправка на высоту антенны")
FIGURES = (
    ("length_km", 1, Text("Length, km", "Длина, км")),
    ("samples", 0, Text("Samples", "Отсчетов")),
    ("window_m", 1, Text("Averaging window, m", "Окно усреднения, м")),
    ("percent_sparse", 1, Text("Length sampled too sparsely, %", "Доля длины с редкими отсчетами, %")),
    (
        "level_db",
        1,
        Text("Median level where measured, {unit}", "Медианный уровень на измеренных участках, {unit}"),
    ),
    ("threshold_dbuv_m", 1, Text("Threshold, {unit}", "Порог, {unit}")),
    (
        "percent_above",
        1,
        Text("Length at or above the threshold, %", "Доля длины с уровнем не ниже порога, %"),
    ),
    ("percent_no_lock", 1, Text("Length with no lock (failed), %", "Доля длины без захвата (приема нет), %")),
    ("percent_unknown", 1, Text("Length with no level (unknown), %", "Доля длины без данных, %")),
    ("exponent", 2, Text("Path-loss exponent n", "Показатель затухания n")),
    (
        "error_mean_db",
        1,
        Text("Measured − predicted{offset}: mean, dB", "Измерение − расчет{offset}: среднее, дБ"),
    ),
    ("error_sd_db", 1, Text("Measured − predicted: standard deviation, dB", "Измерение − расчет: СКО, дБ")),
    ("error_rms_db", 1, Text("Measured − predicted: RMS, dB", "Измерение − расчет: среднеквадратичное, дБ")),
)
OFFSET = Text(" (with the unknown offset)", " (с неизвестным смещением)")
STATION = Text("Station", "Станция")
BY_DIRECTION = Text("Radius by direction", "Радиус по направлениям")
RADIUS_HEAD = (
    STATION,
    Text("Azimuth, °", "Азимут, °"),
    Text("Driven, km from the station", "Пройдено, км от станции"),
    Text("n", "n"),
    Text("Radius, km", "Радиус, км"),
    Text("Predicted radius, km", "Расчетный радиус, км"),
)
RANGE = Text("{low:{form}}–{high:{form}}", "{low:{form}}–{high:{form}}")
BY_DISTANCE = Text("Level against distance", "Уровень в зависимости от расстояния")
DISTANCE = Text("Distance, km", "Расстояние, км")
DISTANCE_COLUMNS = {
    "level_db": Text("Median, {unit}", "Медиана, {unit}"),
    "level_low_db": Text("Exceeded in 90 %", "Превышен в 90 %"),
    "level_high_db": Text("Exceeded in 10 %", "Превышен в 10 %"),
    "percent_above": Text("Above the threshold, %", "Выше порога, %"),
    "percent_no_lock": Text("No lock, %", "Без захвата, %"),
    "percent_unknown": Text("Unknown, %", "Без данных, %"),
    "snr_db": Text("SNR, dB", "ОСШ, дБ"),
    "mer_db": Text("MER, dB", "MER, дБ"),
    "predicted_dbuv_m": Text("Predicted, dB(µV/m)", "Расчет, дБ(мкВ/м)"),
}
NOTES = Text("Notes", "Замечания")
