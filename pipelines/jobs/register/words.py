"""The wording of `jobs/register`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.text import Text

# columns.py
NOT_TEXT = Refusal(
    Text(
        "The spreadsheet has made a date of this cell: {value}.",
        "Таблица превратила эту ячейку в дату: {value}.",
    ),
    Text(
        "Give the column the text format, and type it again.",
        "Задайте столбцу текстовый формат и введите значение заново.",
    ),
)
FRACTION = Refusal(
    Text(
        "“{value}” looks like a share, and a percentage is needed.",
        "«{value}» похоже на долю, а нужны проценты.",
    ),
    Text("Write 95 for 95 %.", "Для 95 % пишите 95."),
)

# sheets.py
NO_STATIONS = Refusal(
    Text(
        "No row of stations was found under known headings.",
        "Не найдено ни одной строки станций под известными заголовками.",
    ),
    Text(
        "Fill in the template that {option.register_template} writes, or name your columns with "
        "{option.headings}.",
        "Заполните шаблон, который создает {option.register_template}, или назовите свои столбцы в "
        "{option.headings}.",
    ),
)
NO_FILE = Refusal(
    Text("There is no file {name}.", "Файла {name} нет."),
    Text("Write its path from the register's folder.", "Укажите путь от папки реестра."),
)
SHEET_UNREAD = Text(
    "The sheet “{sheet}” was not read: it is hidden, or has no headings of stations or instruments.",
    "Лист «{sheet}» не прочитан: он скрыт либо в нем нет заголовков станций или приборов.",
)
COLUMN_UNREAD = Text(
    "{cell}: the column “{heading}” is not known, and was not read. {advice}",
    "{cell}: столбец «{heading}» не распознан и не прочитан. {advice}",
)
TOTALS = Text("{cell}: a row of totals, which was not read.", "{cell}: строка итогов, она не прочитана.")

# network.py
EMPTY = Refusal(
    Text("“{column}” is not given.", "Не заполнено: «{column}»."), Text("Fill it in.", "Заполните ячейку.")
)
DISAGREES = Refusal(
    Text(
        "This differs from {other}, and one value must hold for both rows.",
        "Значение отличается от {other}, а для этих строк оно должно быть общим.",
    ),
    Text(
        "Correct one of them, or leave one empty.", "Исправьте одно из них или оставьте одну ячейку пустой."
    ),
)
REPEATED = Refusal(
    Text(
        "This station and multiplex stand in {other} already.",
        "Эта станция с этим мультиплексом уже есть в {other}.",
    ),
    Text(
        "Remove the row, or correct its station or multiplex.",
        "Удалите строку либо исправьте станцию или мультиплекс.",
    ),
)
SAME_FOLDER = Refusal(
    Text(
        "“{name}” and “{other}” would share one folder.",
        "Для «{name}» и «{other}» получается одна и та же папка.",
    ),
    Text(
        "Spell them alike if they are one, or rename either.",
        "Если это одно и то же, напишите одинаково; иначе переименуйте.",
    ),
)
LACKS_SIGNAL = Refusal(
    Text(
        "Station {station} has no row for the multiplex “{signal}” of its SFN.",
        "У станции {station} нет строки для мультиплекса «{signal}» ее ОЧС.",
    ),
    Text(
        "Add the row, or give that multiplex an SFN of its own.",
        "Добавьте строку или выделите этот мультиплекс в отдельную ОЧС.",
    ),
)
TWO_UNITS = Refusal(
    Text("The station has its e.r.p. both in kW and in dBW.", "ЭИМ станции указана и в кВт, и в дБВт."),
    Text("Use one unit in all its rows.", "Используйте одну единицу во всех ее строках."),
)
NO_NUMBER = Refusal(
    Text(
        "A licence's conditions are given, but not its number.", "Условия лицензии указаны, а ее номер — нет."
    ),
    Text("Write it in the column “Licence”.", "Впишите его в столбец «Лицензия»."),
)
NO_KIT = Refusal(
    Text("No instrument belongs to this kit.", "К этому комплекту не относится ни один прибор."),
    Text("The kits are: {known}.", "Есть комплекты: {known}."),
)
KIT_NOT_NAMED = Text(
    "{session} names none of the kits, so it gets none of their instruments.",
    "Для {session} не указан комплект, поэтому приборы комплектов в сессию не внесены.",
)

# register.py
WRITING = Text("Sessions", "Сессии")
HEAD = Text(
    "# Made from the network's register. Edit it freely: the register renews only what you have not "
    "changed.\n",
    "# Создано по реестру сети. Файл можно править: по реестру обновляется только то, что вы не меняли.\n",
)
NO_LICENCE = Text(
    "The register gives no licence for: {names}.", "В реестре не указана лицензия для: {names}."
)
LICENCE_KEPT = Text(
    "{path} is no longer in the register, and is left as it is.",
    "Лицензии {path} в реестре больше нет; файл оставлен как есть.",
)
HELD = Refusal(
    Text(
        "The file is read-only, or open in another program.",
        "Файл защищен от записи или открыт в другой программе.",
    ),
    Text("Release it and try again.", "Освободите его и повторите."),
)
NOT_COMPARED = Text("Left as it is: {reason}", "Оставлен как есть: {reason}")

# result.py
UPDATED = Text("Updated from the register:", "Обновлено по реестру:")
DIFFERING = Text(
    "These differ from the register, and are left as they are:", "Отличается от реестра и оставлено как есть:"
)
DIFFERENCE_HEADINGS = (
    Text("file", "файл"),
    Text("key", "ключ"),
    Text("found in the file", "найдено в файле"),
    Text("in the register", "в реестре"),
)
DROPPED = Text(
    "No longer in the register, and left as they are: {names}.",
    "Больше нет в реестре, оставлены как есть: {names}.",
)
SESSIONS = Text(
    "Sessions: {created} created, {updated} updated, {unchanged} unchanged, in {folder}",
    "Сессий создано {created}, обновлено {updated}, без изменений {unchanged}; папка {folder}",
)

# template.py
HINTS = {
    "station": Text(
        "A short id. One row for each multiplex; what the station's rows share may be written once.",
        "Короткое обозначение. По строке на мультиплекс; общее для станции достаточно указать один раз.",
    ),
    "sfn": Text(
        "Stations with one name here make one session. Empty for a station on its own.",
        "Станции с одним названием ОЧС образуют одну сессию. Для одиночной станции не заполняется.",
    ),
    "lat": Text("47.0525 or 47°03'09\"", "47,0525 или 47°03'09\""),
    "lon": Text("29.35 or 29°21'00\"", "29,35 или 29°21'00\""),
    "crs": Text(
        "WGS84 if empty; or СК-42, ГСК-2011, an EPSG code.",
        "По умолчанию WGS84; либо СК-42, ГСК-2011, код EPSG.",
    ),
    "polarisation": Text("H or V.", "H (Г) или V (В)."),
    "timezone": Text("Such as Europe/Moscow.", "Например, Europe/Moscow."),
    "kit": Text(
        "Joins stations to instruments. An instrument with no kit goes to every session.",
        "Связывает станции с приборами. Прибор без комплекта вносится во все сессии.",
    ),
    "licence": Text(
        "Its number. Without one, no licence is written.", "Номер. Без него файл лицензии не создается."
    ),
    "survey_due": Text(
        "The day by which a survey must be finished.", "День, к которому измерения должны быть завершены."
    ),
    "survey_every_months": Text(
        "How long a finished survey stands.", "Через сколько месяцев измерения нужно повторить."
    ),
    "names": Text("Names, parted by ;", "Названия через точку с запятой."),
    "file": Text("A file's path from the register's folder.", "Путь к файлу от папки реестра."),
    "db_or_file": Text("One number in dB, or the path of a table.", "Одно число в дБ или путь к таблице."),
    "day": Text("A date.", "Дата."),
    "yes_no": Text("yes or no.", "да или нет."),
}
