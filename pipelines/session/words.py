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
REPEATED = Text(
    "Place {place} toward station {station} is already listed in {file}, line {line}.",
    "Место {place} в направлении станции {station} уже записано в {file}, строка {line}.",
)
NUMBER_IT = Text(
    "If this is a repeat, give it the next number in `attempt`; if it is another place, give it its own id.",
    "Если это повтор, укажите следующий номер в столбце `attempt` (попытка); если другое место — дайте ему "
    "свой номер.",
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
