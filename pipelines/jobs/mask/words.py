"""The wording of `jobs/mask`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# curves.py
COLUMNS = Refusal(
    Text(
        "One column of offsets and one of levels are needed.",
        "Нужен ровно один столбец отстроек и один столбец уровней.",
    ),
    Text("Head them offset_mhz and level_db.", "Назовите их offset_mhz и level_db."),
)
TOO_FEW = Refusal(
    Text("The curve has fewer than two points.", "В кривой меньше двух точек."),
    Text("List each break point on a line of its own.", "Запишите каждую точку излома отдельной строкой."),
)
NOT_OFFSETS = Refusal(
    Text("This offset is too large to be in MHz from the centre.", "Такая отстройка в МГц слишком велика."),
    Text(
        "Give offsets from the channel's centre, and name their unit in the heading, as in offset_khz.",
        "Укажите отстройки от центра канала, а единицу — в заголовке, например offset_khz.",
    ),
)
NOT_A_MASK = Refusal(
    Text(
        "A mask is highest around the centre and falls on both sides. This one does not.",
        "Маска должна быть наибольшей у центра и спадать в обе стороны, а эта — нет.",
    ),
    Text(
        "Write levels as negative dB, or head the column attenuation_db.",
        "Запишите уровни отрицательными числами или назовите столбец attenuation_db.",
    ),
)
SHORT_FILTER = Refusal(
    Text("The filter's curve does not reach as far as the mask.", "Кривая фильтра короче маски."),
    Text("Give it from {low} to {high} MHz.", "Задайте ее от {low} до {high} МГц."),
)

# mask.py
CLAUSE = "RRC-04 §3.5.2"
NO_MASK = Refusal(
    Text("There is no such mask or file.", "Такой маски или файла нет."),
    Text(
        "Use non-critical, sensitive, or a file's path.", "Укажите non-critical, sensitive или путь к файлу."
    ),
)
TWO_CENTRES = Refusal(
    Text("Both a channel and a frequency are given.", "Указаны и канал, и частота."),
    Text("Keep one.", "Оставьте что-то одно."),
)
BAD_NUMBER = Refusal(
    Text("{value} cannot be used here.", "Значение {value} здесь недопустимо."),
    Text("See the help of {command.mask}.", "См. справку по {command.mask}."),
)
NOISE_TOO_HIGH = Refusal(
    Text("The stated noise lies above the channel's own level.", "Указанный шум выше уровня в самом канале."),
    Text(
        "Give it in the trace's unit, as one point reads it.",
        "Укажите его в единицах спектра, для одной точки.",
    ),
)
SET_CENTRE = Text(
    "Give {option.channel} or {option.frequency_mhz}.", "Укажите {option.channel} или {option.frequency_mhz}."
)
USE_RMS = Text("Use the RMS detector and clear/write.", "Используйте детектор RMS и режим clear/write.")
CENTRE_ASSUMED = Check(
    "note",
    "mask_centre_assumed",
    CLAUSE,
    Text("The middle of the trace is taken as the centre.", "За центр канала принята середина спектра."),
    SET_CENTRE,
)
OFF_CENTRE = Check(
    "error",
    "mask_off_centre",
    CLAUSE,
    Text(
        "The signal is centred {offset_mhz:+.2f} MHz away from the channel, or another one is beside it.",
        "Центр сигнала смещен от центра канала на {offset_mhz:+.2f} МГц, либо рядом есть другой сигнал.",
    ),
    Text(
        "Check the channel, and measure at the transmitter's coupler.",
        "Проверьте канал и измеряйте на направленном ответвителе передатчика.",
    ),
)
NOISE_HIDES = Check(
    "note",
    "mask_noise",
    CLAUSE,
    Text(
        "Part of the trace is above the mask, but may be the analyser's own.",
        "Часть спектра выше маски, но это может быть вкладом самого анализатора.",
    ),
    Text(
        "State its noise with {option.noise_level}, narrow the RBW, or measure before the filter "
        "({option.filter}).",
        "Укажите его шум ({option.noise_level}), уменьшите RBW или измерьте до выходного фильтра "
        "({option.filter}).",
    ),
)
WIDE_RBW = Check(
    "note",
    "mask_wide_rbw",
    CLAUSE,
    Text(
        "With an RBW of {rbw_khz} kHz a discrete spur would be {excess_db:.0f} dB higher than shown.",
        "При RBW {rbw_khz} кГц дискретная составляющая была бы на {excess_db:.0f} дБ выше показанной.",
    ),
    Text(
        "Measure any narrow peak again at {khz} kHz.", "Измерьте узкие выбросы повторно в полосе {khz} кГц."
    ),
)
NO_RBW = Check(
    "note",
    "mask_no_rbw",
    CLAUSE,
    Text(
        "The file states no RBW, so the analyser's filter skirt is not allowed for.",
        "В файле нет RBW, поэтому скат фильтра анализатора не учтен.",
    ),
    Text("Give {option.rbw_khz}.", "Укажите {option.rbw_khz}."),
)
BIASED_DETECTOR = Check(
    "warning",
    "mask_detector",
    CLAUSE,
    Text(
        "The trace was taken with “{setting}”, which does not show mean power.",
        "Спектр записан в режиме «{setting}», который не показывает среднюю мощность.",
    ),
    USE_RMS,
)
OTHER_SPANS = Check(
    "warning",
    "mask_other_spans",
    CLAUSE,
    Text(
        "{count} sweeps have another span or other settings, and were left out.",
        "Разверток с другой полосой или другими настройками: {count}. Они не учтены.",
    ),
    Text("Check them in a file of their own.", "Проверьте их отдельным файлом."),
)
READING_STEP = Text("Reading the trace", "Чтение спектра")
DRAWING_STEP = Text("Drawing the plot", "Построение графика")
