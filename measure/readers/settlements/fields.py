"""What a list of settlements or regions may hold, under its English and Russian headings."""

from typing import Literal, TypeAlias

from measure.readers.headings import ANY_GLOSS, Field, Vocabulary
from measure.text import Text

Unit: TypeAlias = Literal["inhabitants", "households", "houses", "users", "subscribers"]

UNIT_NAMES: dict[Unit, Text] = {
    "inhabitants": Text("inhabitants", "жители"),
    "households": Text("households", "домохозяйства"),
    "houses": Text("houses", "дома"),
    "users": Text("users", "пользователи"),
    "subscribers": Text("subscribers", "абоненты"),
}
THOUSANDS = "thousands"
"""What the user maps a heading to, where its column counts in thousands."""
_OF_A_COUNT = (
    r"(?:(?:тыс|млн|чел|thous|million|person|перепис)\w*|people|census|total|всего|шт|ед|in|of|в|на|по|года?|г"
    r"|[01]*000s?|(?:\d\d\.\d\d\.)?(?:19|20)\d\d|\W)+"
)
"""A count's scale and its date."""


def _count(unit: Unit, aliases: str, words: str) -> Field:
    not_a_count = "dens|плотн|percent|процент|%|date|дата|source|источник"
    return Field(
        unit,
        aliases,
        title=UNIT_NAMES[unit],
        pattern=f"^(?!.*(?:{not_a_count})).*(?:{words})",
        glosses=_OF_A_COUNT,
    )


# fmt: off
VOCABULARY = Vocabulary([
    Field("name", "название; наименование; населенный пункт; settlement; name ru; name en; имя; town; "
          "village; нп; название населенного пункта; наименование населенного пункта; settlement name; city; "
          "place name; city name; town name", ranked=True, glosses=ANY_GLOSS),
    Field("region", "регион; район; область; county; district; oblast; raion; округ; region name",
          ranked=True),
    Field("urban", "городской; город", ranked=True),
    Field("kind", "type; тип; place; статус; категория", ranked=True),
    Field("lat", "latitude; широта; lat deg; latitude deg; с.ш.; lat dd", ("deg",)),
    Field("lon", "lng; long; longitude; долгота; lon deg; longitude deg; в.д.; lon dd", ("deg",)),
    Field("covered", "served; охвачен; охвачено; обслуживается"),
    Field("covered_percent", "covered; охват; охвачено; охват процент; процент охвата; covered percent, %",
          ("%",), needs_unit=True, pattern="^(?:охват процент|процент охвата)"),
    Field("area_km2", "площадь, км2", ("km2",), needs_unit=True),
    Field("covered_km2", "охвачено, км2", ("km2",), needs_unit=True),
    Field("squares", "площадок; участков"),
    Field("squares_covered", "squares served; охвачено площадок; охвачено участков"),
    Field(THOUSANDS),
    _count("households", "household; домохозяйства; домохозяйств; домох", "household|домохоз"),
    _count("houses", "dwellings; дома; домов", "houses|домов"),
    _count("users", "пользователи; пользователей", "users|пользовател"),
    _count("subscribers", "абоненты; абонентов", "subscriber|абонент"),
    _count("inhabitants", "population; pop; people; население; численность; жители; жителей; насел",
           r"populat|inhabit|^pop ?\d|населени|жител|^численность"),
])
# fmt: on
