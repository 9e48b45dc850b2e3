"""The wording of the Surveys screen."""

from measure.errors import Refusal
from measure.text import Text
from pipelines.app.widgets.parts import Tone
from pipelines.jobs.status.status import Stage

COPY = Text("Copy last year's", "Повторить прошлое")
LOAD_REGISTER = Text("Load a register", "Загрузить реестр")
DEMO = Text("Open the demo", "Открыть пример")
DEMO_FOLDER = Text("Demo", "Пример")
UPDATE = Text("Bring all up to date", "Обновить все")
UPDATE_HINT = Text(
    "Processes what has changed and checks each licence.",
    "Обрабатывает все, что изменилось, и проверяет лицензии.",
)
SEARCH = Text("Search", "Поиск")
CLOSE = Text("Close", "Закрыть")
ONE_SURVEY = Text(
    "This folder is itself a survey. To start another, open t2survey on the folder that holds it.",
    "Эта папка сама является обследованием. Чтобы создать другое, откройте t2survey в папке уровнем выше.",
)
COUNT = Text("Surveys: {count}", "Обследований: {count}")
FOUND = Text("Surveys: {shown} of {count}", "Обследований: {shown} из {count}")
NONE_FOUND = Text("No survey matches the search.", "По этому запросу ничего не найдено.")
SUMMARY = Text("Network summary", "Сводка по сети")
UPDATE_REMARKS = Text("Remarks of the last update: {count}", "Замечания последнего обновления: {count}")

SURVEY, STATE = Text("Survey", "Обследование"), Text("State", "Состояние")
WORK, LICENCE = Text("Work left", "Осталось"), Text("Licence", "Лицензия")
DUE = Text("Due", "Срок")
READING = Text("reading…", "чтение…")
STAGES: dict[Stage, tuple[Text, Tone]] = {
    "settings_refused": (Text("error in the set-up", "ошибка в настройках"), "bad"),
    "journal_refused": (Text("error in the journal", "ошибка в журнале"), "bad"),
    "licence_refused": (Text("error in the licence", "ошибка в лицензии"), "bad"),
    "unreadable": (Text("cannot be read", "не читается"), "bad"),
    "to_settle": (Text("findings to settle", "есть замечания"), "open"),
    "stale": (Text("results out of date", "результаты устарели"), "open"),
    "unprocessed": (Text("not processed", "не обработано"), "open"),
    "unfilled": (Text("being set up", "настраивается"), "plain"),
    "unplanned": (Text("not planned", "нет плана"), "plain"),
    "to_measure": (Text("to measure", "нужны измерения"), "plain"),
    "unchecked": (Text("processed", "обработано"), "plain"),
    "old_protocols": (Text("protocols out of date", "протоколы устарели"), "open"),
    "no_protocols": (Text("protocols to write", "нет протоколов"), "plain"),
    "done": (Text("protocols written", "протоколы готовы"), "good"),
}
PLANNED = Text("places: {count}", "мест: {count}")
TO_MEASURE = Text("tasks: {count}", "задач: {count}")
TO_SETTLE = Text("findings: {count}", "замечаний: {count}")
NOTHING_LEFT = Text("nothing", "ничего")
NOT_CHECKED = Text("not checked", "не проверена")
NO_LICENCE = Text("no licence", "нет лицензии")
AREA = Text("area {percent} %", "территория {percent} %")
PEOPLE = Text("people {percent} %", "население {percent} %")
SIMULATED = Text("simulated", "моделирование")

STATIONS = Text("Stations", "Станции")
COVERAGE = Text("Corrected coverage", "Скорректированная зона покрытия")
PROVISIONAL = Text("Provisional coverage", "Предварительная зона покрытия")
ON_THE_MAP = Text("Licence: {standing}", "Лицензия: {standing}")

WELCOME = Text("From the transmitter to a signed protocol", "От передатчика до подписанного протокола")
WELCOME_ADVICE = Text(
    "There are no surveys in {folder} yet. Each takes the steps below, and the bar at the bottom always "
    "says which is next.",
    "В папке {folder} пока нет обследований. Каждое проходит шаги, показанные ниже, а строка внизу окна "
    "всегда подсказывает следующий.",
)
STEPS = (
    (
        "tune",
        Text("Set up", "Настройка"),
        Text(
            "Describe the station, the signal and the equipment.", "Опишите станцию, сигнал и оборудование."
        ),
    ),
    (
        "explore",
        Text("Plan", "План"),
        Text("Predict the coverage and lay out the places.", "Рассчитайте зону и наметьте места измерений."),
    ),
    (
        "local_shipping",
        Text("Measure", "Измерение"),
        Text(
            "Measure from the van, or add the logs that you have.",
            "Измеряйте из машины или добавьте готовые записи приборов.",
        ),
    ),
    (
        "table_chart",
        Text("Check", "Журнал"),
        Text("Go through the journal and settle its findings.", "Просмотрите журнал и разберите замечания."),
    ),
    (
        "task_alt",
        Text("Report", "Результаты"),
        Text("Check the licence and write the protocols.", "Проверьте лицензию и запишите протоколы."),
    ),
)
DEMO_HINT = Text(
    "The demo is a simulated survey that is ready to look through. Nothing leaves this computer.",
    "Пример — это готовое смоделированное обследование. Данные не покидают этот компьютер.",
)

NAME = Text("Name", "Название")
NAME_HINT = Text(
    "The survey gets a folder of this name.", "Для обследования будет создана папка с этим названием."
)
CREATE = Text("Create", "Создать")
SOURCE = Text("Earlier survey", "Прежнее обследование")
NEW_NAME = Text("Name of the new survey", "Название нового обследования")
COPY_HINT = Text(
    "The set-up, the licence, the calibration and the boundaries are copied, and the places become the plan. "
    "Measurements, logs, accepted departures, the protocol's number and date, and results are not.",
    "Копируются настройки, лицензия, калибровка и границы, а места измерений становятся планом. Измерения, "
    "записи приборов, принятые отступления, номер и дата протокола и результаты не копируются.",
)
OPEN = Text("Open the survey", "Открыть обследование")
NO_NAME = Refusal(
    Text("The survey has no name.", "У обследования нет названия."), Text("Type one.", "Введите его.")
)
BAD_NAME = Refusal(
    Text("Windows cannot give a folder this name.", "В Windows папке нельзя дать такое название."),
    Text("“{name}” would do.", "Подойдет «{name}»."),
)
NAME_TAKEN = Refusal(
    Text("This name is taken.", "Это название уже занято."), Text("Choose another.", "Выберите другое.")
)

REGISTER_HINT = Text(
    "A register is a spreadsheet with a row for each station. Each station or SFN gets a survey with its "
    "licence. Loading it again renews them and keeps your own edits. Files that it names must be in "
    "{folder}.",
    "Реестр — это таблица со строкой для каждой станции. Для каждой станции или ОЧС создается обследование с "
    "лицензией. Повторная загрузка обновляет их и сохраняет ваши правки. Указанные в реестре файлы должны "
    "лежать в папке {folder}.",
)
DROP_REGISTER = Text("Drop the register here: XLSX or CSV", "Перетащите сюда реестр: XLSX или CSV")
TEMPLATE = Text("Save a blank register", "Сохранить пустой реестр")
REGISTER_REFUSED = Text(
    "{name}: nothing was created. Mend what is listed below, and load it again.",
    "{name}: ничего не создано. Исправьте перечисленное ниже и загрузите реестр снова.",
)
PROBLEM_HEADINGS = (Text("Cell", "Ячейка"), Text("Problem", "Ошибка"), Text("Mend", "Как исправить"))
REGISTERED = {
    "created": Text("Created: {names}", "Созданы: {names}"),
    "updated": Text("Renewed: {names}", "Обновлены: {names}"),
}
