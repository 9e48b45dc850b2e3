"""The wording of `session`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# attempts.py
NO_JOURNAL = Refusal(
    Text("The journal {name} is not there.", "Журнал {name} не найден."),
    Text(
        "Correct the path; or remove the key, and a journal is drafted from the logs.",
        "Исправьте путь или удалите ключ, чтобы журнал был составлен по записям приборов.",
    ),
)
WHICH = Refusal(
    Text(
        "The session has several ({known}), and this row names none.",
        "В сессии их несколько ({known}), а в строке не указано ни одного.",
    ),
    Text("Fill in this column.", "Заполните этот столбец."),
)
JOURNAL_NOT_NAMED = Check(
    "warning",
    "journal_not_named",
    "",
    Text(
        "This file was not read: [inputs] names no journal.", "Файл не прочитан: в [inputs] не указан журнал."
    ),
    Text('To use it, add journal = "{name}".', 'Чтобы использовать его, добавьте journal = "{name}".'),
)
