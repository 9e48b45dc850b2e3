"""The wording of `session/journal`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# cells.py
OUT_OF_RANGE = Refusal(
    Text(
        "{value} is outside the possible range, {low} to {high}.",
        "{value} — вне возможного диапазона от {low} до {high}.",
    ),
    Text("Check the value and its unit.{hint}", "Проверьте значение и его единицу.{hint}"),
)
DBM_HINT = Text(
    " A level in dBm needs 107 dB added at 50 Ω, or 108.75 dB at 75 Ω.",
    " К уровню в дБм нужно прибавить 107 дБ при 50 Ом или 108,75 дБ при 75 Ом.",
)
INTERFERENCE = Refusal(
    Text(
        "“{value}” does not say plainly whether there was interference, or how strong.",
        "По значению «{value}» нельзя понять, была ли помеха и какой силы.",
    ),
    Text(
        "Write yes, no, or how many dB below the wanted signal it was, as a positive number.",
        "Напишите «да», «нет» или положительным числом — на сколько дБ помеха слабее полезного сигнала.",
    ),
)
NOT_TEXT = Refusal(
    Text("“{value}” is not text.", "«{value}» — не текст."),
    Text("Type it again.", "Введите заново."),
)
NEEDS = Refusal(
    Text("The row has {given} but no {missing}.", "В строке заполнен столбец {given}, но не {missing}."),
    Text("Fill in {missing}, or clear {given}.", "Заполните {missing} или очистите {given}."),
)
EXCLUDES = Refusal(
    Text(
        "The row has both {given} and {other}, which contradict each other.",
        "В строке заполнены и {given}, и {other}, а они исключают друг друга.",
    ),
    Text("Keep the one that was observed, and clear the other.", "Оставьте одно из двух, а другое очистите."),
)
ENDS_EARLY = Refusal(
    Text("The end, {end}, comes before the start, {start}.", "Конец ({end}) раньше начала ({start})."),
    Text("Mend the date or the time.", "Исправьте дату или время."),
)

# headings.py
KEEP = Text(
    "If it is that column, name it “{known}”. If it is a column of your own, begin its heading with #.",
    "Если это тот самый столбец, назовите его «{known}». Если это ваш столбец, начните заголовок с #.",
)
NEAR = Text(
    "The heading “{heading}” is not known, but is close to “{known}”.",
    "Заголовок «{heading}» неизвестен, но похож на «{known}».",
)
OTHER_UNIT = (
    Text(
        "The column “{heading}” is in {unit}, but “{known}” is needed.",
        "Столбец «{heading}» задан в {unit}, а нужен «{known}».",
    ),
    Text(
        "Convert its values and rename it, or begin its heading with # to have it left out.",
        "Пересчитайте значения и переименуйте столбец либо начните заголовок с #, чтобы он не читался.",
    ),
)
TWICE = Refusal(
    Text(
        "The columns “{first}” and “{heading}” both mean “{known}”.",
        "Столбцы «{first}» и «{heading}» означают одно и то же: «{known}».",
    ),
    Text("Remove one, or begin its heading with #.", "Удалите один из них или начните его заголовок с #."),
)
HEADINGS_NO_PLACE = Refusal(
    Text("The journal has no column “place”.", "В журнале нет столбца «Место» (place)."),
    Text(
        "Add it: every row needs the id of its place.",
        "Добавьте его: обозначение места нужно в каждой строке.",
    ),
)
SIMILAR_COLUMN = Check(
    "warning",
    "journal_column_similar",
    "",
    Text(
        "The column “{heading}” was not read; “{known}” was.",
        "Столбец «{heading}» не прочитан; прочитан столбец «{known}».",
    ),
    Text(
        "Move its values there, or begin its heading with # if it is your own.",
        "Перенесите значения туда или, если столбец ваш собственный, начните его заголовок с #.",
    ),
)
UNKNOWN_COLUMN = Check(
    "warning",
    "journal_column_unknown",
    "",
    Text(
        "The column “{heading}” is not known and was not read.",
        "Столбец «{heading}» неизвестен и не прочитан.",
    ),
    Text(
        "Give it a heading from docs/journal.md, or begin its heading with # if it is your own.",
        "Дайте ему заголовок из docs/journal.md или, если столбец ваш собственный, начните заголовок с #.",
    ),
)

# reader.py
READER_NO_PLACE = Refusal(
    Text("The row has values but no place.", "В строке есть значения, но не указано место."),
    Text("Give every row the id of its place.", "Укажите обозначение места в каждой строке."),
)
MORE_FAULTS = Text("{mend} Other lines to mend: {lines}.", "{mend} Ошибки есть и в строках: {lines}.")
TOTALS_ROW = Check(
    "note",
    "journal_totals_row",
    "",
    Text(
        "The row “{label}” was taken for totals and not read.",
        "Строка «{label}» принята за итоговую и не прочитана.",
    ),
    Text("If it is a place, give it another id.", "Если это место приема, дайте ему другое обозначение."),
)
OTHER_SHEETS = Check(
    "warning",
    "journal_other_sheets",
    "",
    Text(
        "Only the sheet “{read}” was read. These look like a journal too: {others}.",
        "Прочитан только лист «{read}». На журнал похожи также листы: {others}.",
    ),
    Text("Keep all the rows on one sheet.", "Соберите все строки на одном листе."),
)
SHORT_ROW = Check(
    "warning",
    "journal_short_row",
    "",
    Text(
        "The row has {cells} cells where the others have {usual}, so its values may stand in wrong columns.",
        "Ячеек в строке: {cells}, а в остальных: {usual}; значения могли попасть в чужие столбцы.",
    ),
    Text("Add the missing separators.", "Добавьте пропущенные разделители."),
)
ID_LIKE_DAY_NUMBER = Check(
    "warning",
    "journal_id_like_date",
    "",
    Text(
        "The id {id} under “{heading}” looks like Excel's number for a date, which it makes of ids like 1.2.",
        "Обозначение {id} в столбце «{heading}» похоже на номер даты, в который Excel превращает 1.2.",
    ),
    Text(
        "If so, type it again in a column of Text format.",
        "Если это так, введите его заново в формате «Текстовый».",
    ),
)
