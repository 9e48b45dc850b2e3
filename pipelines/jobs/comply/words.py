"""The wording of `jobs/comply`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# assignments.py
AMBIGUOUS = Refusal(
    Text(
        "Different stations have the id {id!r} in the sessions {sessions}.",
        "В сессиях {sessions} идентификатор {id!r} носят разные станции.",
    ),
    Text(
        "Give this station its `lat` and `lon`, or name its `session`.",
        "Укажите для этой станции `lat` и `lon` либо ее сессию в ключе `session`.",
    ),
)
NO_CHANNEL = Text("There is no channel {channel}.", "Канала {channel} не существует.")
SWAPPED = Refusal(
    Text(
        "Latitude and longitude seem to be swapped: the other way round, this is a surveyed station's site.",
        "Похоже, широта и долгота переставлены: в обратном порядке это место обследованной станции.",
    ),
    Text("Swap them.", "Поменяйте их местами."),
)
BY_POSITION = Check(
    "note",
    "station_matched_by_position",
    "",
    Text(
        "The licence calls this station {id!r}. It was recognised by its position.",
        "В лицензии эта станция обозначена {id!r}. Она опознана по координатам.",
    ),
    Text("Give it the same id in both files.", "Дайте ей один идентификатор в обоих файлах."),
)
NOT_LICENSED = Check(
    "warning",
    "station_not_licensed",
    "",
    Text(
        "The licence does not list this station, yet its coverage is counted.",
        "Этой станции нет в лицензии, но ее зона учтена.",
    ),
    Text(
        "Add it to the licence, or leave its session out.", "Добавьте ее в лицензию или исключите ее сессию."
    ),
)

# declared.py
DECLARED_TITLE = Text("Station {id}: {what}", "Станция {id}: {what}")
WHAT = {
    "station": Text("surveyed", "обследована"),
    "channel": Text("channel", "канал"),
    "frequency_mhz": Text("frequency, MHz", "частота, МГц"),
    "max_erp_dbw": Text("e.r.p., dBW", "ЭИМ, дБВт"),
    "erp_limits": Text("e.r.p. toward {sector}°, dBW", "ЭИМ на азимутах {sector}°, дБВт"),
    "pattern": Text(
        "e.r.p. under the licensed pattern, at its tightest ({sector}°), dBW",
        "ЭИМ по разрешенной диаграмме в худшем направлении ({sector}°), дБВт",
    ),
    "max_antenna_height_m": Text("antenna height, m", "высота антенны, м"),
    "polarisation": Text("polarisation", "поляризация"),
    "site_tolerance_m": Text("distance from the licensed site, m", "отклонение от места установки, м"),
}
AT_MOST = Text("≤ {value}", "≤ {value}")
MHZ = Text("{value:.10g} MHz", "{value:.10g} МГц")
DECLARE = Text(
    "Add to the session {session} what station {id} lacks: `{key}`. Then process it again.",
    "В сессии {session} укажите для станции {id} параметр `{key}` и повторите обработку.",
)
SURVEY_IT = Text(
    "Give the session in which station {id} was surveyed{channel}. The sessions given hold: {known}.",
    "Укажите сессию, в которой обследована станция {id}{channel}. В указанных сессиях есть: {known}.",
)
ON_CHANNEL = Text(" on {channel}", " на канале (частоте) {channel}")
NO_PATTERN = Text(
    "The session declares no pattern, so only the greatest e.r.p. is known.",
    "В сессии нет диаграммы направленности, поэтому известна только наибольшая ЭИМ.",
)
FIRST_ZONE = Text(
    "The first zones' field implies {median} dBW (radials: {count}; {span}). This estimate decides nothing.",
    "Поле в первых малых зонах соответствует {median} дБВт (направлений: {count}; {span}). Эта оценка на "
    "вывод не влияет.",
)
FAR_ABOVE = Text(
    " It is up to {excess} dB above the limit: check the transmitter.",
    " Превышение предела достигает {excess} дБ: проверьте передатчик.",
)
BY_FIRST_ZONES = Text(
    "The first zones give an estimate of the power.", "Мощность оценена по первым малым зонам."
)
CHECK_POWER = Text(
    "The first zones put the e.r.p. of station {id} {excess} dB above its limit. Check it at the "
    "transmitter, and check the calibration.",
    "По первым малым зонам ЭИМ станции {id} выше предела на {excess} дБ. Проверьте ее на передатчике, а "
    "также калибровку.",
)
NO_FIRST_ZONE = Text(
    "No first zone gives an estimate of the power.", "Оценки мощности по первой малой зоне нет."
)
USUAL_TOLERANCE = Text(
    "The licence states no tolerance, so {value} m is taken.",
    "Допуск в лицензии не указан; принято {value} м.",
)

# licence.py
BOTH = Refusal(
    Text("Both `{first}` and `{second}` are given.", "Заданы одновременно `{first}` и `{second}`."),
    Text("Keep one.", "Оставьте один ключ."),
)
NEEDS = Refusal(
    Text("`{key}` cannot be checked without {others}.", "Для проверки `{key}` не хватает {others}."),
    Text("Add what is missing, or remove this key.", "Добавьте недостающее или удалите этот ключ."),
)
BACKWARD = Refusal(
    Text("The licence ends before it begins.", "Срок лицензии кончается раньше, чем начинается."),
    Text("Check the two dates.", "Проверьте обе даты."),
)
FRACTION = Refusal(
    Text("{value} % is next to nothing.", "{value} % — это почти ноль."),
    Text("Write a percentage, such as 95, not a fraction.", "Укажите проценты (например, 95), а не долю."),
)
NEWER = Refusal(
    Text(
        "This licence has format {found}; this version of t2survey reads format {known}.",
        "Лицензия имеет формат {found}, а эта версия t2survey читает формат {known}.",
    ),
    Text("Install a newer t2survey.", "Установите более новую версию t2survey."),
)
NO_FILE = Refusal(
    Text("The file {name} is not there.", "Файл {name} не найден."),
    Text("Paths are relative to the licence's own folder.", "Пути отсчитываются от папки с лицензией."),
)

# report.py
REPORT_TITLE = Text("Compliance with licence {number}", "Проверка соблюдения условий лицензии {number}")
HOLDER = Text("Holder: {holder}", "Лицензиат: {holder}")
TERM = Text("Term: {term}", "Срок действия: {term}")
CONDITIONS = Text("Conditions", "Условия")
RULE = Text(
    "A measured condition is decided only when its whole interval lies on one side of the requirement. The "
    "interval takes in the scatter of the zones ({percent} %) and the calibration uncertainty. It leaves "
    "open every stretch of a radial and every square without a firm verdict, and all that lies beyond an "
    "unfinished radial. A named settlement is judged by its own squares alone. Partly served settlements "
    "count by area (Report ITU-R SM.2504, §6.1).",
    "Вывод по измеренному условию делается, только если весь интервал лежит по одну сторону от требования. "
    "Интервал учитывает разброс малых зон ({percent} %) и погрешность калибровки. Неопределенными в нем "
    "остаются все участки направлений и площадки без надежного результата, а также все, что лежит за "
    "незаконченным направлением. Названный в лицензии пункт оценивается только по своим площадкам. Частично "
    "охваченные пункты учтены пропорционально площади (Отчет МСЭ-R SM.2504, п. 6.1).",
)
LIMITS = Text(
    "The interval has limits of its own. It takes the field to fall smoothly with distance and the boundary "
    "to change smoothly between radials, and each zone speaks for its whole stretch. In hills neither need "
    "hold: a shadow between the zones is not seen, and the true figure can lie outside the interval. The "
    "calibration uncertainty is the one that the session declares: ±{uncertainty_db} dB.",
    "У самого интервала есть ограничения. Он предполагает, что поле плавно убывает с расстоянием, а граница "
    "плавно меняется между направлениями; каждая малая зона представляет весь свой участок. В холмистой "
    "местности это может не выполняться: тень между малыми зонами не видна, и истинное значение может "
    "оказаться вне интервала. Погрешность калибровки взята такой, как заявлена в сессии: ±{uncertainty_db} "
    "дБ.",
)
JUDGED_AT = Text(
    "Signal {signal} is judged for {what} at {e_med:.1f} dB(µV/m) ({source}), for {percent} % of locations.",
    "Сигнал {signal}: проверяется {what} при пороге {e_med:.1f} дБ(мкВ/м) ({source}) для {percent} % мест.",
)
REQUIREMENTS = {
    "service": Text("service, by level and reception,", "обслуживание, по уровню и приему,"),
    "coverage": Text("coverage, by level alone,", "радиопокрытие, только по уровню,"),
}
BY_THE_LICENCE = Text("as the licence states", "по лицензии")
LICENSED_LIMITS = Text(
    "The licence sets limits that are not the Method's: {limits}.",
    "Лицензия задает пределы, отличные от Методики: {limits}.",
)
SETTLE = Text("What would settle the undecided conditions", "Что нужно для вывода по остальным условиям")
SHORTFALL = Text("Territory and population", "Территория и население")
OF_SIGNAL = Text("{title}: signal {signal}", "{title}: сигнал {signal}")
MAP = Text(
    "The licensed land that is served, undecided and not served",
    "Обслуживаемые, неопределенные и необслуживаемые части территории лицензии",
)
TOTALS = (
    Text("What is counted", "Что подсчитано"),
    Text("In all", "Всего"),
    Text("Served", "Охвачено"),
    Text("Not served", "Не охвачено"),
    Text("Served, %", "Охват, %"),
    Text("Interval, %", "Интервал, %"),
)
KM2 = Text("territory, km²", "территория, км²")
CHECKED_BY = Text("Checked by", "Проверку выполнил")

# scope.py
VALIDITY = Text("Licence in force during the survey {session}", "Лицензия действует при измерениях {session}")
SYSTEM = Text("Broadcast system", "Система вещания")
NO_DATES = Text(
    "Nothing dates the session {session}. Give the times of measuring in its journal (`start`), and process "
    "it again.",
    "Даты сессии {session} неизвестны. Укажите в журнале время измерений (`start`) и повторите обработку.",
)
PARTLY = Text(
    "Part of the session {session} was measured outside the licence's term. Exclude or repeat those places.",
    "Часть сессии {session} измерена вне срока лицензии. Исключите эти места или измерьте их повторно.",
)
OTHER_RECEPTION = Text(
    "The session {session} is for {own}, and the licence for {wanted}. Process it again for that kind of "
    "reception (`reception` in its `[signal]`).",
    "Сессия {session} обработана для вида приема «{own}», а в лицензии — «{wanted}». Повторите обработку "
    "для этого вида приема (`reception` в `[signal]`).",
)
OTHER_PERCENT = Text(
    "The threshold of the session {session} holds for {own} % of locations, and the licence asks for "
    "{wanted} %. Use a threshold that is stated for {wanted} %, or correct the licence.",
    "Порог сессии {session} относится к {own} % мест, а лицензия требует {wanted} %. Примените порог для "
    "{wanted} % или исправьте лицензию.",
)
_UNCHANGED = Text("The stored results are unchanged.", "Сохраненные результаты не изменены.")
REWORKED = Check(
    "warning",
    "location_percent_differs",
    "",
    Text(
        "The survey was processed for {own} % of locations. For this check it was worked out again for "
        "{wanted} %, at {e_med:.1f} dB(µV/m), so its radii differ from those of its protocol.",
        "Обследование обработано для {own} % мест. Для этой проверки оно пересчитано на {wanted} %, "
        "с порогом {e_med:.1f} дБ(мкВ/м), поэтому радиусы отличаются от протокольных.",
    ),
    _UNCHANGED,
)
OTHER_THRESHOLD = Check(
    "warning",
    "threshold_differs",
    "App. 3",
    Text(
        "The session's threshold is {own:.1f} dB(µV/m). A licence is judged at the Method's or at its own, "
        "so the survey was worked out again at {e_med:.1f} dB(µV/m).",
        "Порог сессии — {own:.1f} дБ(мкВ/м). Лицензия проверяется по порогу Методики или по собственному, "
        "поэтому обследование пересчитано для {e_med:.1f} дБ(мкВ/м).",
    ),
    _UNCHANGED,
)
OTHER_LIMITS = Check(
    "warning",
    "limits_differ",
    "",
    Text(
        "A licence is judged at the Method's limits or at its own, so the survey was worked out again "
        "without the session's: {keys}.",
        "Лицензия проверяется по пределам Методики или по собственным, поэтому обследование пересчитано без "
        "значений сессии: {keys}.",
    ),
    _UNCHANGED,
)
OWN_RATIO = Text(
    "The threshold of the session {session} rests on its own C/N (`cn_db`). State the mode in the session, "
    "or the mode or the threshold (`e_med_dbuv_m`) in the licence.",
    "Порог сессии {session} основан на ее собственном отношении C/N (`cn_db`). Укажите режим в сессии либо "
    "режим или порог (`e_med_dbuv_m`) в лицензии.",
)
MODE_NAMES = {
    "modulation": Text("Modulation", "Модуляция"),
    "code_rate": Text("Code rate", "Скорость кода"),
    "pilot_pattern": Text("Pilot pattern", "Схема пилот-сигналов"),
    "fft": Text("FFT size", "Размерность БПФ"),
    "extended": Text("Extended carriers", "Расширенный режим несущих"),
    "ldpc_bits": Text("LDPC block, bits", "Длина блока LDPC, бит"),
    "guard_interval": Text("Guard interval", "Защитный интервал"),
}
MODE_VALUES = {"true": Text("yes", "да"), "false": Text("no", "нет")}
DECLARE_MODE = Text(
    "State `{key}` for the signal in the session.", "Укажите в сессии параметр сигнала `{key}`."
)
OTHER_SERVICE = Check(
    "warning",
    "threshold_differs",
    "",
    Text(
        "The figures found are for the survey's own threshold, which is not the licence's.",
        "Полученные значения относятся к порогу обследования, а не к порогу лицензии.",
    ),
    Text("{remedy}", "{remedy}"),
)

# result.py
CONDITION_HEADINGS = (
    Text("Condition", "Условие"),
    Text("Required", "Требуется"),
    Text("Found", "Получено"),
    Text("Interval", "Интервал"),
    Text("Verdict", "Вывод"),
    Text("Basis", "Основание"),
)
VERDICT_SENTENCES = {
    "met": Text("Licence {number}: every condition is met.", "Лицензия {number}: все условия выполнены."),
    "not_met": Text(
        "Licence {number} is NOT met. Conditions not met: {not_met} of {all}; undecided: {undecided}.",
        "Лицензия {number} НЕ соблюдается. Не выполнено условий: {not_met} из {all}; не установлено: "
        "{undecided}.",
    ),
    "undecided": Text(
        "Licence {number}: the evidence does not decide. Conditions undecided: {undecided} of {all}.",
        "Лицензия {number}: данных для вывода недостаточно. Не установлено условий: {undecided} из {all}.",
    ),
}
TO_SETTLE = Text("To settle “{title}”:", "Для вывода по условию «{title}»:")
SETTLEMENTS_LEFT_OUT = Text(
    "Left out, whole or in part: {names}.", "Не охвачены или охвачены частично: {names}."
)

# comply.py
JUDGING = Text("Judging the conditions", "Проверка условий")
NO_CONDITIONS = Check(
    "warning",
    "no_conditions",
    "",
    Text(
        "The licence states no condition, so nothing was checked.",
        "В лицензии нет ни одного условия, поэтому ничего не проверено.",
    ),
    Text(
        "Add `min_area_percent`, `min_population_percent`, `must_serve` or `[[stations]]`.",
        "Добавьте `min_area_percent`, `min_population_percent`, `must_serve` или `[[stations]]`.",
    ),
)
ROADS_NEED_THE_MAP = Refusal(
    Text(
        "Roads serve only to choose the next places, and those are chosen by the measured map.",
        "Дороги нужны только для выбора следующих мест, а их выбирают по карте, построенной по измерениям.",
    ),
    Text(
        "Take `map` as the basis, or leave the roads out.",
        "Задайте основание `map` или не указывайте дороги.",
    ),
)
NEXT_PLACES = Text("Measure here next", "Где измерять дальше")
