"""The wording of `readers/headings`."""

from measure.findings import Check
from measure.text import Text

SEVERAL_COLUMNS = Text(
    "Several columns may hold {what}: {headings}.", "Данные «{what}» могут быть в столбцах: {headings}."
)
SEVERAL_FIELDS = Text(
    "The heading “{heading}” may mean any of: {names}.", "Заголовок «{heading}» может означать: {names}."
)
SAME_HEADING = Text(
    "Give these columns different headings, or remove the spare one.",
    "Дайте этим столбцам разные заголовки или удалите лишний.",
)
NO_COLUMN = Text(
    "There is no column of {what}. The columns not recognised are: {headings}.",
    "Нет столбца «{what}». Не распознаны столбцы: {headings}.",
)
NO_COLUMN_AT_ALL = Text("There is no column of {what}.", "Нет столбца «{what}».")
ADD_COLUMN = Text("Add one headed `{name}`.", "Добавьте столбец с заголовком `{name}`.")
OTHER_UNIT = Text(
    "The column “{heading}” is in {unit}, but {name} is in {units}.",
    "Столбец «{heading}» дан в {unit}, а {name} задается в {units}.",
)
CONVERT = Text(
    "Convert the column, or map it to a name with that unit.",
    "Пересчитайте столбец или сопоставьте ему имя с этой единицей.",
)
MISSPELT_NAME = Text(
    "The heading “{heading}” is mapped to `{name}`, which is no column's name.",
    "Заголовку «{heading}» сопоставлено имя `{name}`, но такого столбца не бывает.",
)
OUTRANKED = Check(
    "warning",
    "column_outranked",
    "",
    Text(
        "The column “{heading}” was not read, since “{read}” names the same thing more plainly.",
        "Столбец «{heading}» не прочитан: вместо него взят столбец с более простым заголовком «{read}».",
    ),
    Text("{advice}", "{advice}"),
)
GLOSS = Text(
    "The words in brackets may change what “{heading}” holds, so it was not read.",
    "Слова в скобках могут менять смысл столбца «{heading}», поэтому он не прочитан.",
)
GLOSSED = Check("warning", "column_glossed", "", GLOSS, Text("{advice}", "{advice}"))
A_HEADING = "HEADING"
