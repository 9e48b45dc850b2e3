"""The wording of the Set-up screen, beyond its fields."""

from measure.text import Text

MORE = Text("More", "Дополнительно")
REMOVE = Text("Remove: {what}", "Удалить: {what}")
REMOVED = Text("Removed: {what}. Undo brings it back.", "Удалено: {what}. Это можно отменить.")
NUMBERED = Text("{what} {id}", "{what} {id}")
WITH_UNIT = Text("{label}, {unit}", "{label}, {unit}")
FOR_ONE = {
    "signal": Text("{label}, signal {id}", "{label}, сигнал {id}"),
    "band": Text("{label}, band {id}", "{label}, диапазон {id}"),
}
APART = {"signal": Text("by signal", "по сигналам"), "band": Text("by band", "по диапазонам")}
CHOOSE = Text("Choose: {label}", "Выбрать: {label}")
NOTHING_TO_CHOOSE = Text("None found", "Ничего не найдено")
DAY = Text("YYYY-MM-DD", "ДД.ММ.ГГГГ")
TO_FILL = Text("To be filled in", "Нужно заполнить")
READ_AS = Text("Read as {value:.6f}°", "Прочитано как {value:.6f}°")
NO_FILE = Text("There is no such file in the survey: {name}", "В обследовании нет такого файла: {name}")
ONLY_AS_TEXT = Text(
    "Kept as it is. It can be changed in the file's text.",
    "Сохраняется как есть. Изменить можно в тексте файла.",
)
QUOTED = Text("“{label}”", "«{label}»")
AUTOSAVE = Text("Each field is saved as you leave it", "Поле сохраняется при выходе из него")
NOT_SAVED = Text(
    "A field is not saved. Press Enter in it to try again, or Esc to drop what you typed.",
    "Поле не сохранено. Нажмите в нем Enter, чтобы повторить, или Esc, чтобы отказаться от ввода.",
)
TO_THE_TEXT = Text("Open the text", "Открыть текст")
EXAMPLE = Text(
    "This signal is the template's example. Change it, or confirm that it is yours.",
    "Это пример сигнала из шаблона. Измените его или подтвердите, что он совпадает с вашим.",
)
CONFIRM = Text("It is my signal", "Это мой сигнал")
NO_LICENCE = Text(
    "This survey has no licence, and needs none for its protocols. Type a number to start one.",
    "Лицензия не задана; для протоколов она не нужна. Чтобы проверить ее условия, начните с номера.",
)

THRESHOLD = Text("Threshold", "Порог")
NO_THRESHOLD = Text(
    "The threshold appears once the signal's channel and mode are filled in.",
    "Порог появится, когда будут заданы канал и режим сигнала.",
)
THRESHOLD_VALUE = Text("{name} = {value:.2f} {unit}", "{name} = {value:.2f} {unit}")
THRESHOLD_FOR = Text(
    "Signal {id}: {mhz} MHz, at {height_m} m, {percent} % of locations",
    "Сигнал {id}: {mhz} МГц, высота {height_m} м, {percent} % мест",
)
SIGNAL_SAYS = Text("Signal {id}. {what}", "Сигнал {id}. {what}")
BUDGET_HEADINGS = ("", Text("term", "величина"), Text("value", "значение"), "")
FIGURE = Text("{value:.2f}", "{value:.2f}")
NEEDED = Text("Needed before anything else", "Нужно в первую очередь")
WANTED = Text("Wanted by the time of the protocol", "Понадобится для протокола")
ALL_FILLED = Text("Nothing is left to fill in.", "Все необходимое заполнено.")
OVERVIEW = Text("State of the set-up", "Состояние настройки")
TO_MEND = Text("To be mended: {count}", "Нужно исправить: {count}")

INSTRUMENTS = Text("Check of the instruments", "Проверка приборов")
CHECK_ADVICE = Text(
    "Connect the instruments and switch them on. The analyser takes one sweep; no place is recorded.",
    "Подключите и включите приборы. Анализатор снимет один спектр; в журнал ничего не запишется.",
)
NO_ANALYSER = Text(
    "Choose the analyser's model and give its address.", "Выберите модель анализатора и укажите его адрес."
)
CHECKED = Text("{subject}: {text}", "{subject}: {text}")
CHECK_OUTDATED = Text(
    "The settings have changed since this check.", "После этой проверки настройки изменились."
)

SAVE_TEXT = Text("Save the text", "Сохранить текст")
DISCARD = Text("Discard my changes", "Отказаться от правок")
TEXT_EDITED = Text("Text of {name}", "Текст {name}")
UNSAVED = Text("Not saved yet", "Еще не сохранено")
TEXT_IS_SOUND = Text("The file is read without a fault.", "Файл читается без ошибок.")
BROKEN = Text(
    "The forms cannot show this file until its text is mended.",
    "Формы не могут показать этот файл, пока его текст не исправлен.",
)
CHECK = Text("Check of the text", "Проверка текста")

DROP = Text(
    "Drop the journal, spectra, logs, calibrations or maps here. They are copied into the survey.",
    "Перетащите сюда журнал, спектры, треки, калибровки или карты. Они будут скопированы в обследование.",
)
ADDING = Text("Adding files", "Добавление файлов")
READING = Text("Reading files", "Чтение файлов")
ADDED = Text("Files added: {count}", "Добавлено файлов: {count}")
MOVED = Text(
    "Other files already had these names, and were left as they are. The new ones were saved as: {names}. "
    "Check which of them the journal and the settings mean.",
    "Файлы с такими именами уже были и остались без изменений. Новые сохранены так: {names}. "
    "Проверьте, какие из них указаны в журнале и настройках.",
)
FILE_HEADINGS = (Text("File", "Файл"), Text("Read as", "Прочитан как"), Text("Used as", "Назначение"))
MANY = Text("{title} ({count})", "{title} ({count})")
NOT_READ_YET = Text("Click the name to read it", "Нажмите на имя, чтобы прочитать")
FIRST_OF = Text("The first: {what}", "Первый: {what}")
UNREADABLE = Text("Not read: {count} of {total}", "Не прочитано: {count} из {total}")
REMARKS = Text("Remarks: {count}", "Замечаний: {count}")
IN_JOURNAL = Text("named in the journal", "указаны в журнале")
USE_AS = Text("Use as…", "Назначить…")
USE_FILE_AS = Text("Use {name} as…", "Назначить {name}…")
WHAT_ARE_THEY = Text("What are these files?", "Что это за файлы?")
ROLE_ADVICE = Text(
    "Their content does not settle it, or the place is taken. A file that is left blank stays in the folder "
    "unused.",
    "По содержимому это не ясно, или место уже занято. Файл без назначения останется в папке и читаться не "
    "будет.",
)
ASSIGN = Text("Use them", "Назначить")
LATER = Text("Later", "Позже")
ONE_FILE_ONLY = Text("“{role}” takes one file.", "Для назначения «{role}» нужен один файл.")
FILE_FACTS = Text("What was read", "Что прочитано")
PICK_FILE = Text(
    "Click a file's name to see all that was read from it.",
    "Нажмите на имя файла, чтобы увидеть все, что из него прочитано.",
)
ALL_KNOWN = Text("Every column of this file is recognised.", "Все столбцы этого файла распознаны.")
AND_MORE = Text("And {count} more.", "И еще {count}.")
