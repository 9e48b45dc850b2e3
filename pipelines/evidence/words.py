"""The wording of `evidence`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# network.py
PROVISIONAL = Check(
    "warning",
    "boundary_provisional",
    "§11б",
    Text(
        "Too few radials correct the boundary, so it does not bound this station's coverage.",
        "Границу корректирует слишком мало направлений, поэтому она не ограничивает зону станции.",
    ),
    Text("Measure the missing radials.", "Измерьте недостающие направления."),
)
NO_BOUNDARY = Check(
    "warning",
    "boundary_missing",
    "",
    Text(
        "The station has no boundary, so the figures found leave out all that it serves beyond the squares.",
        "У станции нет границы, поэтому полученные значения не учитывают ее зону вне площадок.",
    ),
    Text(
        "Give it a `calculated_boundary`, or settings to predict one from.",
        "Задайте ей `calculated_boundary` или параметры для расчета границы.",
    ),
)
SURVEYED_TWICE = Check(
    "note",
    "station_surveyed_twice",
    "",
    Text(
        "The station is in several sessions: {sessions}. Its range spans theirs, and its boundary is that of "
        "the last one with a final boundary.",
        "Станция входит в несколько сессий: {sessions}. Интервал охватывает их интервалы, а граница взята "
        "из последней сессии с окончательной границей.",
    ),
    Text("Leave out a session that is out of date.", "Исключите устаревшую сессию."),
)

OWN_UNCERTAINTY = Check(
    "note",
    "own_uncertainty",
    "§8",
    Text(
        "The intervals rest on the session's calibration of ±{own_db} dB. The Method's limits give "
        "±{usual_db} dB.",
        "Интервалы опираются на указанную в сессии погрешность ±{own_db} дБ. Допуски Методики дают "
        "±{usual_db} дБ.",
    ),
    Text("Attach the certificates that show it.", "Приложите подтверждающие ее свидетельства."),
)

# limits.py
LIMIT_STALE = Text(
    "The results of {session} are older than its files. Process it again.",
    "Результаты сессии {session} старше ее файлов. Повторите ее обработку.",
)
LIMIT_UNPLACED = Text(
    "In {session}, places that are not shown to be served have no position, and could lie anywhere. Give "
    "their positions: {names}.",
    "В сессии {session} у мест, где обслуживание не подтверждено, нет координат: они могут быть где угодно. "
    "Укажите координаты: {names}.",
)
LIMIT_TOO_HIGH = Text(
    "In {session}, the antenna stood too high to show that land is served (places: {count}). Measure at the "
    "height of §12в.",
    "В сессии {session} антенна стояла слишком высоко, чтобы подтвердить обслуживание (мест: {count}). "
    "Измерьте на высоте по п. 12в.",
)
LIMIT_TOO_LOW = Text(
    "In {session}, the antenna stood too low to show that land is unserved (places: {count}). Measure at "
    "the height of §12в.",
    "В сессии {session} антенна стояла слишком низко, чтобы подтвердить отсутствие приема (мест: {count}). "
    "Измерьте на высоте по п. 12в.",
)
LIMIT_UNDATED = Text(
    "Nothing in {session} is dated, and an instrument's verification ended on {until}. Date the places or "
    "the protocol.",
    "В сессии {session} нет ни одной даты, а поверка прибора истекла {until}. Укажите даты измерений или "
    "протокола.",
)

# land.py
NO_CALCULATED = Refusal(
    Text("No station has a calculated boundary.", "Ни у одной станции нет расчетной границы."),
    Text(
        "Add `calculated_boundary`, and process again.",
        "Добавьте `calculated_boundary` и повторите обработку.",
    ),
)
SESSION_SETTLEMENTS = Check(
    "note",
    "session_settlements",
    "",
    Text(
        "The settlements are those of the session's {file}.",
        "Населенные пункты взяты из файла сессии {file}.",
    ),
    Text(
        "Give another file of settlements to count others.",
        "Для подсчета других укажите иной файл населенных пунктов.",
    ),
)
EMPTY_CELLS = Check(
    "warning",
    "raster_incomplete",
    "",
    Text(
        "Part of the territory is beyond the raster or in NoData cells. The percentage leaves it out, "
        "and its "
        "range allows it any number of people.",
        "Часть территории лежит вне растра или в ячейках NoData. В процент она не входит, а интервал "
        "допускает "
        "для нее любую численность.",
    ),
    Text(
        "If NoData means that nobody lives there, have it counted as zero (`nodata_is_zero` in a licence).",
        "Если NoData означает отсутствие жителей, задайте считать его нулем (в лицензии — `nodata_is_zero`).",
    ),
)

# survey.py
OPENING = Text("Opening the results", "Открытие результатов")
RESULTS_COUNT = Refusal(
    Text(
        "There are {sessions} sessions and {results} results folders.",
        "Сессий: {sessions}, а папок с результатами: {results}.",
    ),
    Text(
        "Give {option.results} once for each session, in the same order.",
        "Укажите {option.results} для каждой сессии в том же порядке.",
    ),
)
WHICH_SIGNAL = Refusal(
    Text(
        "It is not clear which of the signals {signals} this session measured.",
        "Неясно, какому из сигналов {signals} соответствует эта сессия.",
    ),
    Text(
        "Give its signal the same id as in the other sessions, or choose one with {option.signal}.",
        "Дайте ее сигналу тот же идентификатор, что в других сессиях, или выберите один ключом "
        "{option.signal}.",
    ),
)
WHICH_MULTIPLEX = Refusal(
    Text(
        "A site was surveyed on several channels, and it is not clear which sessions measured one multiplex.",
        "Один объект обследован на нескольких каналах, и неясно, какие сессии относятся к одному "
        "мультиплексу.",
    ),
    Text(
        "Write each session's signal as [signals.ID], with one id for each multiplex.",
        "Запишите сигнал каждой сессии как [signals.ID], с одним идентификатором для каждого мультиплекса.",
    ),
)
NO_SESSION = Refusal(Text("No session is given.", "Не указана сессия."), Text("Give one.", "Укажите ее."))
STALE = Check("warning", "results_stale", "", Text("{warning}", "{warning}"), Text("", ""))
SIMULATED = Check(
    "warning",
    "simulated",
    "",
    Text("These are simulated data.", "Это смоделированные данные."),
    Text("They say nothing of any real station.", "Они не относятся ни к одной реальной станции."),
)
EARLIER_VERSION = Check(
    "note",
    "results_of_earlier_version",
    "",
    Text(
        "The results were stored by version {version}. They were worked out again here by the present "
        "rulings.",
        "Результаты сохранены версией {version}. Здесь они пересчитаны по действующим толкованиям.",
    ),
    Text("Process the session again to store them so.", "Чтобы сохранить их, повторите обработку сессии."),
)
HAS_ERRORS = Check(
    "warning",
    "survey_has_errors",
    "",
    Text(
        "Error findings in this survey: {count}. Some of its data did not enter the results.",
        "Замечаний уровня «ошибка» в этом обследовании: {count}. Часть данных не вошла в результаты.",
    ),
    Text("Read them before you sign.", "Ознакомьтесь с ними перед подписанием."),
)

# documents/output.py
WRITING = Text("Writing the documents", "Запись документов")

# parts.py
EVIDENCE_TITLE = Text("Evidence", "Исходные данные")
EVIDENCE_HEADINGS = (
    Text("Session", "Сессия"),
    Text("Measured", "Даты измерений"),
    Text("Station", "Станция"),
    Text("MHz", "МГц"),
    Text("Threshold, dB(µV/m)", "Порог, дБ(мкВ/м)"),
    Text("Locations, %", "Мест, %"),
    Text("Radials used", "Учтено направлений"),
    Text("Calibration, ±dB", "Калибровка, ±дБ"),
    Text("Boundary", "Граница"),
)
BOUNDARY_FINAL, BOUNDARY_PROVISIONAL = Text("final", "окончательная"), Text("provisional", "предварительная")
BOUNDARY_NONE = Text("none", "нет")
INPUTS_DIGEST = Text(
    "Session {session}: SHA-256 of its inputs {digest}", "Сессия {session}: SHA-256 исходных данных {digest}"
)
FILE_DIGEST = Text("{name}: SHA-256 {digest}", "{name}: SHA-256 {digest}")
MADE_BY = Text("Worked out by t2survey {version}.", "Рассчитано программой t2survey {version}.")
FINDINGS_TITLE = Text("Findings", "Замечания")
FINDING_HEADINGS = (Text("About", "Объект"), Text("Finding", "Замечание"))
