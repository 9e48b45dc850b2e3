"""What is said about an OpenStreetMap extract."""

from measure.errors import Refusal
from measure.text import Text

CREDIT = Text("© OpenStreetMap contributors, ODbL", "© участники OpenStreetMap, ODbL")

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
