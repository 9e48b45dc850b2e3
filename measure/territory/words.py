"""The wording of `territory`, under the name of the module that gives it."""

from measure.findings import Check
from measure.text import Text

# overlaps.py
MORE = Text("{names} and {more} more", "{names} и еще {more}")
TWO_FIGURES = Text(
    "“{name}” is listed twice in one place, with {first:.0f} and {second:.0f}.",
    "«{name}» указан дважды в одном месте, с численностью {first:.0f} и {second:.0f}.",
)
KEEP_ONE = Text("Keep the right one.", "Оставьте верную запись.")
LISTED_TWICE = Check(
    "warning",
    "settlement_listed_twice",
    "",
    Text(
        "Listed more than once, and counted once: {names}.",
        "Указаны более одного раза, учтены однократно: {names}.",
    ),
    Text(
        "If these are different settlements, give them different names.",
        "Если это разные населенные пункты, дайте им разные названия.",
    ),
)
NESTED = Check(
    "warning",
    "settlement_inside_another",
    "",
    Text(
        "These outlines hold smaller settlements, whose people were taken out of their own figure: {names}.",
        "В этих контурах лежат меньшие населенные пункты; их жители вычтены из численности: {names}.",
    ),
    Text(
        "If a figure leaves them out already, cut them out of its outline.",
        "Если они в эту численность не входят, вырежьте их из контура.",
    ),
)
OVERLAPPING = Check(
    "warning",
    "settlements_overlap",
    "",
    Text(
        "These overlap another settlement's outline, and were counted as separate: {names}.",
        "Перекрываются с контуром другого населенного пункта и учтены отдельно: {names}.",
    ),
    Text("Check that no figure includes the other.", "Проверьте, не входит ли одна численность в другую."),
)
