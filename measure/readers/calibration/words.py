"""The wording of `readers/calibration`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# convert.py
ONLY_PADDING = Refusal(
    Text("The table has no value at a frequency above 0.", "В таблице нет значений на частотах выше 0."),
    Text("Check that it is the right file.", "Проверьте, тот ли это файл."),
)
NEGATIVE_LOSS = Refusal(
    Text(
        "The cable loss at {frequency} MHz is negative: {loss} dB.",
        "Затухание кабеля на {frequency} МГц отрицательно: {loss} дБ.",
    ),
    Text(
        "Write loss as positive dB, or head the column S21 if it is transmission. "
        "An amplifier belongs in preamp_gain_db.",
        "Запишите затухание положительным числом или озаглавьте столбец S21, если это коэффициент передачи. "
        "Усилитель задается ключом preamp_gain_db.",
    ),
)
LOSS_PER_LENGTH = Refusal(
    Text("The column “{heading}” is a loss per length.", "В столбце «{heading}» — погонное затухание."),
    Text("Give the loss of the whole cable, in dB.", "Задайте затухание всего кабеля в дБ."),
)
ANTENNA_GAIN = Refusal(
    Text("The table holds an antenna's gain, in {unit}.", "В таблице — усиление антенны в {unit}."),
    Text("Name it under antenna_factor.", "Укажите ее в ключе antenna_factor."),
)
FACTOR_FROM_GAIN = Check(
    "note",
    "antenna_factor_from_gain",
    "§8",
    Text(
        "The antenna factor was calculated from the gain in {unit}, for {impedance} Ω.",
        "Коэффициент калибровки антенны рассчитан по усилению в {unit} для {impedance} Ом.",
    ),
    Text(
        "Use the certificate's antenna factor where it has one.",
        "Если в свидетельстве есть сам коэффициент, укажите его.",
    ),
)
GAIN_REFERENCE_ASSUMED = Check(
    "warning",
    "antenna_gain_reference",
    "§8",
    Text(
        "The antenna factor was calculated from a gain taken as dBi, which the file does not state. "
        "If it is dBd, every field strength is 2.15 dB too high.",
        "Коэффициент калибровки рассчитан по усилению, принятому в дБи, хотя в файле это не указано. "
        "Если оно в дБд, все значения напряженности поля завышены на 2,15 дБ.",
    ),
    Text("Head the column gain_dbi or gain_dbd.", "Озаглавьте столбец gain_dbi или gain_dbd."),
)

# table.py
BAD_FREQUENCY = Refusal(
    Text(
        "{value} {unit} cannot be a frequency of this table.",
        "{value} {unit} не может быть частотой этой таблицы.",
    ),
    Text(
        "Check the figure, and the unit in the heading: frequency_mhz or frequency_hz.",
        "Проверьте число и единицу в заголовке: frequency_mhz или frequency_hz.",
    ),
)
NOT_DECIBELS = Refusal(
    Text("“{value}” is not a calibration value in dB.", "«{value}» — не калибровочное значение в дБ."),
    Text("Give the values in dB, dBi, dBd or dB(1/m).", "Задайте значения в дБ, дБи, дБд или дБ(1/м)."),
)
THOUSANDS = Refusal(
    Text(
        "The frequency “{value}” is out of order: its mark may group thousands or begin a fraction.",
        "Частота «{value}» нарушает порядок: знак в ней может отделять и тысячи, и дробную часть.",
    ),
    Text("Write frequencies with no mark between thousands.", "Запишите частоты без разделителя тысяч."),
)
TWO_VALUES = Refusal(
    Text(
        "{frequency} MHz has two values: {first} dB in line {line}, and {second} dB.",
        "У частоты {frequency} МГц два значения: {first} дБ в строке {line} и {second} дБ.",
    ),
    Text("Keep one table, with one row for each frequency.", "Оставьте одну таблицу, по строке на частоту."),
)
UNIT_INFERRED = Check(
    "note",
    "calibration_frequency_unit",
    "",
    Text(
        "The frequency unit is not stated; {unit} was taken, so the table runs from {low} to {high} MHz.",
        "Единица частоты не указана; принято {unit}, то есть таблица идет от {low} до {high} МГц.",
    ),
    Text(
        "Put the unit in the heading, such as frequency_mhz.", "Укажите единицу в заголовке: «Частота, МГц»."
    ),
)
EMPTY_POINTS = Check(
    "warning",
    "calibration_empty_points",
    "",
    Text(
        "Frequencies with no value are bridged by their neighbours: {count}, the first in this line.",
        "Частоты без значения интерполированы по соседним: {count}, первая — в этой строке.",
    ),
    Text("Fill them in from the certificate.", "Заполните их по свидетельству."),
)
STEP = Check(
    "warning",
    "calibration_step",
    "",
    Text(
        "{frequency} MHz is listed twice. {first} dB is used up to it, and {second} dB above it.",
        "Частота {frequency} МГц указана дважды. До нее действует {first} дБ, выше — {second} дБ.",
    ),
    Text("Check both rows against the certificate.", "Сверьте обе строки со свидетельством."),
)
OUT_OF_ORDER = Check(
    "warning",
    "calibration_order",
    "",
    Text(
        "{frequency} MHz is out of order, as a mistyped frequency would be. The rows were sorted.",
        "Частота {frequency} МГц нарушает порядок, как бывает при опечатке. Строки отсортированы.",
    ),
    Text("Check the row against the certificate.", "Сверьте строку со свидетельством."),
)
