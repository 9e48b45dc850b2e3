"""What is said about an OpenStreetMap extract."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

CREDIT = Text("© OpenStreetMap contributors, ODbL", "© участники OpenStreetMap, ODbL")
TERMS = "https://www.openstreetmap.org/copyright"

_DOWNLOAD = Text(
    "Download the region's extract again, as `.osm.pbf` or unpacked `.osm`.",
    "Скачайте выгрузку региона заново: `.osm.pbf` или распакованный `.osm`.",
)
NOT_OSM = Refusal(
    Text("This is not an OpenStreetMap extract.", "Это не выгрузка OpenStreetMap."),
    _DOWNLOAD,
)
CUT_SHORT = Refusal(
    Text(
        "The OpenStreetMap extract is cut short, as by a download that stopped.",
        "Выгрузка OpenStreetMap обрезана: возможно, скачивание прервалось.",
    ),
    _DOWNLOAD,
)
DAMAGED = Refusal(
    Text("The OpenStreetMap extract is damaged: {reason}.", "Выгрузка OpenStreetMap повреждена: {reason}."),
    _DOWNLOAD,
)
ELSEWHERE = Refusal(
    Text(
        "The OpenStreetMap extract has no road or settlement within {reach_km:.0f} km of any station.",
        "В выгрузке OpenStreetMap нет ни дорог, ни населенных пунктов ближе {reach_km:.0f} км к станциям.",
    ),
    Text(
        "Give the extract of the region where the stations stand, and check their coordinates.",
        "Укажите выгрузку того региона, где стоят станции, и проверьте их координаты.",
    ),
)
MISSING = Refusal(
    Text("There is no file {name}.", "Нет файла {name}."),
    Text(
        "Give the path of an OpenStreetMap extract, `.osm.pbf` or `.osm`.",
        "Укажите путь к выгрузке OpenStreetMap: `.osm.pbf` или `.osm`.",
    ),
)
BROKEN_XML = Text("its XML breaks off or is malformed", "XML обрывается или содержит ошибку")
BROKEN_BLOCK = Text("the block at byte {byte} cannot be unpacked", "не распаковывается блок с байта {byte}")

WITHIN_RADIUS = Text("within {radius_km:.0f} km of the stations", "не далее {radius_km:.0f} км от станций")
IN_TERRITORY = Text("in the territory", "на территории")
SETTLEMENTS = Check(
    "warning",
    "osm_settlements",
    "",
    Text(
        "The settlements are those that the map extract has {scope}: {count}, with a population for {known}. "
        "It may lack some, and its figures are not official. © OpenStreetMap contributors, ODbL.",
        "Населенные пункты {scope} взяты из выгрузки карты: {count}, из них с известной численностью "
        "{known}. "
        "Она может быть неполной, а численность в ней неофициальная. © участники OpenStreetMap, ODbL.",
    ),
    Text(
        "For an official figure, give a census table or a file of settlements.",
        "Для официального результата укажите таблицу переписи или файл населенных пунктов.",
    ),
)
OUTLINES = Check(
    "note",
    "osm_outlines",
    "",
    Text(
        "The settlements' outlines and populations come from the map extract. © OpenStreetMap contributors, "
        "ODbL.",
        "Контуры и численность населенных пунктов взяты из выгрузки карты. © участники OpenStreetMap, ODbL.",
    ),
    Text(
        "Check on the map that each outline holds the whole settlement.",
        "Проверьте по карте, что каждый контур охватывает весь населенный пункт.",
    ),
)
