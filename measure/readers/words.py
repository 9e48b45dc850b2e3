"""The wording of `readers`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# toml_lines.py, toml_values.py and toml_errors.py
SYNTAX = Text("This is not valid TOML: {line}", "Строка не соответствует формату TOML: {line}")
SYNTAX_MENDS = [
    (r"[“”„]|=\s*«", Text('Use straight quotes: "…".', 'Используйте прямые кавычки: "…".')),
    (
        r"=\s*\d\d?\.\d\d?\.\d{2,4}",
        Text("Write a date as 2026-05-14.", "Записывайте дату в виде 2026-05-14."),
    ),
    (r"=\s*-?\d+,\d", Text("Write a decimal point, as in 47.05.", "Отделяйте дробную часть точкой: 47.05.")),
    (r'\\"', Text("Write / in paths.", "Пишите в путях / вместо \\.")),
    (
        r"",
        Text(
            'Write key = value, with text in "quotes" and switches as true or false.',
            'Пишите ключ = значение; текст — в "кавычках", переключатели — true или false.',
        ),
    ),
]
TWICE = Text("It is given twice: keep one.", "Это задано дважды: оставьте одно.")
UNKNOWN = Text("There is no such key.", "Такого ключа нет.")
NEAREST = Text("Did you mean `{nearest}`?", "Возможно, имеется в виду `{nearest}`.")
KNOWN = Text("The keys here are: {known}.", "Здесь допустимы ключи: {known}.")
MISSING = Refusal(
    Text("This key is needed.", "Не задано обязательное значение."), Text("Add it.", "Укажите его.")
)
WRONG = Text("{value} is not accepted.", "Значение {value} недопустимо.")
WRITE = Text("Write {what}.", "Укажите {what}.")
EXPECTED = {
    "greater_than_equal": Text("a number of at least {ge}", "число не меньше {ge}"),
    "greater_than": Text("a number above {gt}", "число больше {gt}"),
    "less_than_equal": Text("a number of at most {le}", "число не больше {le}"),
    "less_than": Text("a number below {lt}", "число меньше {lt}"),
    "literal": Text("one of {expected}", "одно из значений: {expected}"),
    "enum": Text("one of {expected}", "одно из значений: {expected}"),
    "float": Text("one number", "одно число"),
    "finite": Text("a finite number", "конечное число"),
    "int": Text("a whole number", "целое число"),
    "bool": Text("true or false", "true или false"),
    "string_too_short": Text("some text", "непустой текст"),
    "string": Text('text in "quotes"', 'текст в "кавычках"'),
    "date": Text("a date such as 2026-05-14", "дату в виде 2026-05-14"),
    "too_short": Text("at least {min_length} of them", "не менее {min_length} шт."),
    "list": Text("a list in [brackets], or [[tables]]", "список в [скобках] или таблицы [[…]]"),
    "tuple": Text("a list in [brackets], or [[tables]]", "список в [скобках] или таблицы [[…]]"),
    "dict": Text("a table of keys", "таблицу ключей"),
    "model": Text("a table of keys", "таблицу ключей"),
}
OTHER = Text("a value that meets this rule: {msg}", "значение, отвечающее правилу: {msg}")
WRITE_LINE = Text("Write: {line}", "Запишите так: {line}")
TWO_MEANINGS = Refusal(
    Text("The comma can be read in two ways.", "Запятую можно понять двояко."),
    Text("Write `{first}` or `{second}`.", "Запишите `{first}` или `{second}`."),
)
MOVE = Text(
    "It belongs {tables}. Move this line there: {line}",
    "Его место — {tables}. Перенесите туда строку: {line}",
)
UNDER = Text("under {table}", "в таблице {table}")
AT_THE_TOP = Text("at the top, above the first [table]", "в начале файла, выше первой [таблицы]")
OR = Text("or", "или")

# toml_file.py
READ_AS = Check(
    "note",
    "setting_read_as",
    "",
    Text("Read as `{line}`.", "Прочитано как `{line}`."),
    Text("Write it so, if that is what is meant.", "Если это верно, так и запишите."),
)
OTHER_NAME = Check(
    "note",
    "settings_file_name",
    "",
    Text("This file was read as {name}.", "Этот файл прочитан как {name}."),
    Text("Rename it {name}.", "Переименуйте его в {name}."),
)
NOT_THE_FILE = Check(
    "warning",
    "settings_file_unread",
    "",
    Text(
        "This file was not read, since {name} is there too.",
        "Этот файл не прочитан, так как рядом есть {name}.",
    ),
    Text("Keep one, named {name}.", "Оставьте один файл с именем {name}."),
)
SEVERAL_FILES = Refusal(
    Text(
        "There is no {name}, and it may be any of: {found}.",
        "Файла {name} нет, а им может быть любой из: {found}.",
    ),
    NOT_THE_FILE.action,
)
