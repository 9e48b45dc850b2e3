"""The wording of `stages/ingest`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# analyser_checks.py
CLAUSE = "App. 1 §3"
NAMES = {
    "span": Text("span", "полоса обзора"),
    "rbw": Text("RBW", "полоса разрешения (RBW)"),
    "vbw": Text("VBW", "полоса видеофильтра (VBW)"),
    "sweep_time": Text("sweep time", "период развертки"),
    "detector": Text("detector", "детектор"),
    "trace_mode": Text("trace mode", "режим отображения"),
}
DETECTOR_DEPARTS = Check(
    "warning",
    "detector_departs",
    CLAUSE,
    Text(
        "The detector is {detector}, not RMS. This biases U and σ_sp.",
        "Использован детектор {detector}, а не среднеквадратический. Это смещает U и σ_sp.",
    ),
    Text("Measure again with the RMS detector.", "Повторите измерение с детектором RMS."),
)
TRACE_MODE_DEPARTS = Check(
    "warning",
    "trace_mode_departs",
    CLAUSE,
    Text(
        "The trace mode is {mode}, not clear/write. This biases U and σ_sp.",
        "Режим отображения {mode}, а не Clear/Write. Это смещает U и σ_sp.",
    ),
    Text("Measure again in clear/write mode.", "Повторите измерение в режиме Clear/Write."),
)
NARROW_BINS = Check(
    "warning",
    "narrow_bins",
    CLAUSE,
    Text(
        "The bins are {width_khz:.3g} kHz wide. Narrow, unaveraged bins scatter by about 6 dB on their own, "
        "which inflates σ_sp and so lowers E_norm.",
        "Ширина отсчета спектра {width_khz:.3g} кГц. Узкие неусредненные отсчеты сами имеют разброс около "
        "6 дБ, что завышает σ_sp и занижает E_норм.",
    ),
    Text(
        "Record with bins of {wanted_khz} kHz or more, averaged over the sweep.",
        "Записывайте спектр с отсчетами от {wanted_khz} кГц и усреднением за время развертки.",
    ),
)
SETTINGS_NOT_CHECKED = Check(
    "note",
    "settings_not_checked",
    CLAUSE,
    Text(
        "Not checked, since the traces do not state it: {settings}.",
        "Не проверено, нет в файлах: {settings}.",
    ),
    Text("Confirm it from the analyser's own record.", "Подтвердите по записи настроек анализатора."),
)

# chain.py
NO_FILE = Refusal(
    Text("The file {name} is not there.", "Файл {name} не найден."),
    Text(
        "Correct the path, or write one number without quotes.",
        "Исправьте путь или укажите число без кавычек.",
    ),
)
NO_FACTOR = Refusal(
    Text(
        "A voltage gives no field strength without the antenna factor.",
        "Без коэффициента калибровки антенны напряжение нельзя пересчитать в напряженность поля.",
    ),
    Text(
        "Add `antenna_factor`: a table's path, or one number in dB(1/m).",
        "Добавьте `antenna_factor`: путь к таблице или число в дБ(1/м).",
    ),
)
OUTSIDE = Text(
    "{name} covers {low}–{high} MHz, and the signal is at {frequency} MHz. It is never extrapolated.",
    "Таблица {name} охватывает {low}–{high} МГц, а частота сигнала {frequency} МГц. Экстраполяция не "
    "выполняется.",
)
OTHER_TABLE = Text(
    "Give a table that covers that frequency, in a setup of its own if need be.",
    "Укажите таблицу для этой частоты, при необходимости в отдельном комплекте [setups].",
)
NEGATIVE = Refusal(
    Text("A cable loss of {value} dB would be a gain.", "Потери в кабеле {value} дБ означали бы усиление."),
    Text("Write the loss as a positive number.", "Запишите потери положительным числом."),
)
CABLE_LOSS_HIGH = Check(
    "warning",
    "cable_loss_high",
    "§8",
    Text(
        "The cable loses {loss_db:.1f} dB at {frequency_mhz} MHz; band {band} allows {limit_db} dB.",
        "Потери в кабеле {loss_db:.1f} дБ на частоте {frequency_mhz} МГц; в диапазоне {band} допускается "
        "{limit_db} дБ.",
    ),
    Text(
        "Use a shorter or better cable.", "Используйте более короткий кабель или кабель с меньшими потерями."
    ),
)

# logs.py
LOG_NOT_FOUND = Check(
    "error",
    "log_not_found",
    "§7",
    Text("No file matches {path}, named in [inputs].", "Не найдено файлов {path}, указанных в [inputs]."),
    Text("Correct the path, or copy the files in.", "Исправьте путь или скопируйте файлы."),
)
LOG_WITHOUT_TIMES = Check(
    "error",
    "log_without_times",
    "§13б",
    Text(
        "These sweeps have no times, so they cannot be matched to places.",
        "У этих спектров нет отметок времени, и их нельзя отнести к местам приема.",
    ),
    Text("Name the file in the journal's `traces` column.", "Укажите файл в столбце спектров журнала."),
)
LOG_OFF_CHANNEL = Check(
    "error",
    "log_off_channel",
    "App. 1 §3",
    Text(
        "No sweep of the continuous logs spans the channel at {centre_mhz} MHz.",
        "Ни один спектр непрерывных записей не перекрывает канал {centre_mhz} МГц.",
    ),
    Text("Check the channel in session.toml.", "Проверьте канал в session.toml."),
)
WINDOWS_OVERLAP = Check(
    "warning",
    "windows_overlap",
    "§13б",
    Text(
        "This row shares sweeps with an earlier one.",
        "Часть спектров этой строки отнесена и к другой строке.",
    ),
    Text("Correct `start` and `end`.", "Исправьте время начала и конца."),
)

# normalise.py
CHANNEL_NOT_SPANNED = Check(
    "error",
    "channel_not_spanned",
    "App. 1 §3",
    Text(
        "A sweep of {low_mhz:.3f}–{high_mhz:.3f} MHz does not span the channel at {centre_mhz} MHz, and is "
        "rejected.",
        "Спектр {low_mhz:.3f}–{high_mhz:.3f} МГц не перекрывает канал {centre_mhz} МГц и отброшен.",
    ),
    Text(
        "Check the channel in session.toml, or measure again with the analyser centred on it.",
        "Проверьте канал в session.toml или повторите измерение, настроив анализатор на этот канал.",
    ),
)
MORE_POINTS = Text(
    "Measure again with a span of 8–10 MHz about the channel.",
    "Повторите измерение с полосой обзора 8–10 МГц вокруг канала.",
)
TOO_FEW_FOR_LEVEL = Check(
    "error",
    "too_few_points",
    "App. 1 §3",
    Text(
        "Points of the sweep in the channel: {points}. That gives no level and no σ_sp.",
        "Точек спектра в канале: {points}. Уровень и σ_sp не определены.",
    ),
    MORE_POINTS,
)
TOO_FEW_FOR_SIGMA = Check(
    "warning",
    "too_few_points_for_sigma",
    "App. 2 §2",
    Text(
        "Points of the sweep in the channel: {points}. That gives no σ_sp: the level is rough, and not "
        "normalised.",
        "Точек спектра в канале: {points}. σ_sp не определено: уровень приблизителен и не нормирован.",
    ),
    MORE_POINTS,
)

# receiver_logs.py
NO_MAPPING = Refusal(
    Text("There is no column mapping {name!r}.", "Описание столбцов {name!r} не найдено."),
    Text(
        "Give the path of your own, or one of: {known}.",
        "Укажите путь к своему файлу или одно из имен: {known}.",
    ),
)
UNTIMED = Check(
    "warning",
    "receiver_untimed",
    "§13в",
    Text(
        "{count} readings have no time, so they cannot be matched to places.",
        "Отсчетов без отметки времени: {count}; их нельзя отнести к местам приема.",
    ),
    Text(
        "Log the date and time with each reading, or type the results into the journal.",
        "Записывайте дату и время каждого отсчета или впишите результаты в журнал измерений.",
    ),
)
NOT_LBER = Check(
    "warning",
    "receiver_no_lber",
    "§13в",
    Text(
        "The log's BER is not known to be that after LDPC, so it was not compared with the limit.",
        "Неизвестно, измерен ли BER этого журнала после декодера LDPC, поэтому с порогом он не сравнивался.",
    ),
    Text(
        "If the instrument's manual says that it is, say so in a column mapping.",
        "Если это следует из документации прибора, укажите это в описании столбцов (mapping).",
    ),
)
WHICH_SIGNAL = Check(
    "error",
    "receiver_which_signal",
    "§13а",
    Text(
        "{count} readings state no frequency, and the session has several signals. They were not used.",
        "У отсчетов ({count}) не указана частота, а сигналов несколько. Отсчеты не использованы.",
    ),
    Text(
        "Add `signal` to this entry of `[inputs] receiver`.",
        "Добавьте `signal` в эту запись `[inputs] receiver`.",
    ),
)
OTHER_FREQUENCY = Check(
    "warning",
    "receiver_other_frequency",
    "§13а",
    Text(
        "No reading is on a signal of this session; the first is at {frequency_mhz} MHz.",
        "Ни один отсчет не относится к измеряемым сигналам; первый снят на частоте {frequency_mhz} МГц.",
    ),
    Text(
        "Check the channel, and the unit of the log's frequencies.",
        "Проверьте канал и единицу частоты в журнале.",
    ),
)
TUNER_LEVEL = Check(
    "note",
    "receiver_tuner_level",
    "§8",
    Text(
        "Its levels in dBm were taken across {impedance_ohm} Ω. They serve only places with no other level.",
        "Уровни в дБм пересчитаны для сопротивления {impedance_ohm} Ом. Они используются только там, где "
        "другого уровня нет.",
    ),
    Text(
        "A tuner's own level is a driver's estimate: calibrate it with `level_offset_db`.",
        "Уровень бытового тюнера — лишь оценка драйвера: откалибруйте его ключом `level_offset_db`.",
    ),
)

# scale.py
OFFSET_APPLIED = Check(
    "warning",
    "calibration_offset",
    "§8",
    Text(
        "The levels rest on a stated calibration offset of {offset_db:+} dB, not on a calibrated instrument.",
        "Уровни получены с заданной поправкой {offset_db:+} дБ, а не калиброванным прибором.",
    ),
    Text("Include its error in `uncertainty_db`.", "Учтите ее погрешность в `uncertainty_db`."),
)
SETTINGS_UNCONFIRMED = Check(
    "warning",
    "settings_unconfirmed",
    CLAUSE,
    Text(
        "These settings of the analyser bear on the level, and were neither read back nor confirmed: "
        "{settings}.",
        "Эти настройки анализатора влияют на уровень, но не считаны с прибора и не подтверждены: {settings}.",
    ),
    Text(
        "Check them on the analyser. If one was wrong, measure again.",
        "Проверьте их на анализаторе. Если настройка была неверной, повторите измерение.",
    ),
)
INSTRUMENT_OFFSET = Check(
    "warning",
    "instrument_offset",
    "App. 1 §6",
    Text(
        "The analyser has already added an offset of {offset_db:+} dB to these levels.",
        "Анализатор уже прибавил к уровням смещение {offset_db:+} дБ.",
    ),
    Text(
        "Make sure that [equipment] does not count the same loss or gain again.",
        "Убедитесь, что те же потери или усиление не учтены повторно в [equipment].",
    ),
)
FILE_OVERRULES = Check(
    "warning",
    "file_overrules_setting",
    "App. 1 §3",
    Text(
        "The trace states {stated}, so `{key}` = {setting} was not applied to it.",
        "В файле спектра указано {stated}, поэтому `{key}` = {setting} к нему не применяется.",
    ),
    Text("Check which of the two is right.", "Проверьте, какое из значений верно."),
)
