"""The wording of `readers/analysers`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# assemble.py
MISSING_BINS = Check(
    "warning",
    "missing_bins",
    "App. 1",
    Text(
        "Points with no level: {bins}, in {sweeps} sweep(s). They are left out.",
        "Точек без уровня: {bins}; спектров с ними: {sweeps}. Эти точки пропущены.",
    ),
    Text(
        "If they lie in the channel, check the receiver for overload and measure again.",
        "Если они попали в канал, проверьте приемник на перегрузку и повторите измерение.",
    ),
)
REPEATED_FREQUENCIES = Check(
    "note",
    "repeated_frequencies",
    "",
    Text(
        "Points that repeat a frequency: {points}. The first level at each frequency is used.",
        "Точек с повторяющейся частотой: {points}. На каждой частоте взят первый уровень.",
    ),
    Text("Nothing, if the scan's segments overlap.", "Ничего, если участки обзора перекрываются."),
)
TRACE_CHOSEN = Check(
    "note",
    "trace_chosen",
    "App. 1",
    Text(
        "Of {traces} traces in the file, number {chosen} is used: its settings are nearest to the Method's.",
        "Трасс в файле: {traces}; взята № {chosen}: ее настройки ближе всего к требованиям Методики.",
    ),
    Text("To use another, export that trace alone.", "Чтобы взять другую, экспортируйте только ее."),
)
SIX_DB_FILTER = Check(
    "warning",
    "six_db_filter",
    "App. 1",
    Text(
        "The RBW is an EMI filter's width at -6 dB. Its noise bandwidth is about 0.75 of that, so the "
        "default factor of 1.065 makes the channel power about 1.5 dB too low.",
        "Полоса RBW задана по уровню -6 дБ (фильтр ЭМС). Шумовая полоса составляет около 0,75 от нее, и с "
        "коэффициентом по умолчанию 1,065 мощность в канале занижается примерно на 1,5 дБ.",
    ),
    Text(
        "Measure with a 3 dB filter, or set `noise_bandwidth_factor` in [equipment] from the manual.",
        "Измеряйте с фильтром по уровню 3 дБ или задайте `noise_bandwidth_factor` в [equipment].",
    ),
)
SEVERAL_RBWS = Check(
    "warning",
    "several_rbws",
    "App. 1",
    Text(
        "The scan's ranges have different RBWs ({rbws} Hz), so none is taken from the file.",
        "У поддиапазонов сканирования разные полосы RBW ({rbws} Гц), поэтому из файла она не берется.",
    ),
    Text(
        "Set `rbw_hz` in [equipment] to that of the range that holds the channel.",
        "Задайте `rbw_hz` в [equipment] по поддиапазону, в котором лежит канал.",
    ),
)
ALL_BLANK = Refusal(
    Text("Every trace in the file is blank.", "Все трассы в файле пусты."),
    Text("Switch a trace on and save it again.", "Включите трассу и сохраните ее заново."),
)
TOO_MANY = Text("A sweep has more than {limit} points.", "В спектре больше {limit} точек.")
NO_FREQUENCY = Text("Point {point} has no valid frequency.", "У точки {point} нет допустимой частоты.")
FEW_POINTS = Text("A spectrum needs two points or more.", "В спектре должно быть не меньше двух точек.")
ROUNDED = Refusal(
    Text(
        "Only {distinct} of {points} frequencies differ: a spreadsheet may have rounded them, as in "
        "4.98E+08.",
        "Различных частот только {distinct} из {points}: возможно, их округлила электронная таблица "
        "(4,98E+08).",
    ),
    Text("Use the file as it was first saved.", "Возьмите файл в исходном виде."),
)
SHORT_SPAN = Text(
    "The points cover {found:g} MHz of the {span:g} MHz in the header: the file is cut short.",
    "Точки занимают {found:g} МГц из {span:g} МГц, указанных в заголовке: файл оборван.",
)
