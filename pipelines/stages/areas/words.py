"""The wording of `stages/areas`, under the name of the module that gives it."""

from measure.findings import Check
from measure.text import Text

# areas.py
NOT_SURVEYED = Check(
    "warning",
    "squares_not_surveyed",
    "§16б",
    Text("Squares not surveyed yet: {left} of {total}.", "Не обследовано площадок: {left} из {total}."),
    Text(
        "Measure them: the grid must cover the whole territory.",
        "Обследуйте их: сетка должна покрывать всю территорию.",
    ),
    holds="unfinished",
)
PROVISIONAL = Check(
    "warning",
    "area_provisional",
    "§19д",
    Text(
        "The percentage is provisional: over all squares it lies between {low:.1f} and {high:.1f} %.",
        "Процент охвата предварителен: по всем площадкам он лежит между {low:.1f} и {high:.1f} %.",
    ),
    Text(
        "Settle the squares that are unknown, short of places, doubted or not surveyed.",
        "Завершите площадки без результата, с нехваткой мест приема, сомнительные и необследованные.",
    ),
)
NO_OUTLINE = Check(
    "note",
    "area_outline_not_checked",
    "§16б",
    Text(
        "Not checked: whether the squares cover the whole area. It has no outline under this name.",
        "Не проверено, покрывают ли площадки всю территорию: контур с таким названием не задан.",
    ),
    Text("Give its outline in [inputs] `areas`.", "Задайте контур в ключе `areas` раздела [inputs]."),
)
