"""The wording of `readers/boundary`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# radii.py
NO_OUTLINE = Refusal(
    Text("The file holds no polygon or closed line.", "В файле нет ни полигона, ни замкнутой линии."),
    Text("Export the calculated coverage as a polygon.", "Выгрузите расчетную зону в виде полигона."),
)
OUTSIDE = Refusal(
    Text(
        "The station at {lat:.4f}, {lon:.4f} is outside the boundary, {distance:.0f} km from its extent.",
        "Станция ({lat:.4f}; {lon:.4f}) лежит вне границы; до ее габаритов {distance:.0f} км.",
    ),
    Text(
        "Check the station's position, the file's coordinate system, and that it is this station's file.",
        "Проверьте координаты станции, систему координат файла и то, что файл относится к этой станции.",
    ),
)
SEVERAL = Refusal(
    Text(
        "{count} different outlines surround the station, as contours of several levels or stations do.",
        "Станцию окружают разные контуры ({count}), как бывает при нескольких уровнях или станциях.",
    ),
    Text("Keep only this station's contour of E_med.", "Оставьте только контур E_med этой станции."),
)
SIMPLIFIED = Check(
    "note",
    "boundary_simplified",
    "App. 5",
    Text(
        "The radius follows the outer edge of the area around the station. Holes filled: {holes}; separate "
        "shapes left out: {islands}; azimuths where the farthest of several crossings counts: {folded_deg}°.",
        "Радиус взят по внешнему краю области вокруг станции. Заполнено дыр: {holes}; не учтено отдельных "
        "контуров: {islands}; азимутов, где взято дальнее из нескольких пересечений: {folded_deg}°.",
    ),
    Text(
        "For other radii, give a table of azimuth_deg and radius_km.",
        "Чтобы задать другие радиусы, укажите таблицу azimuth_deg, radius_km.",
    ),
)
JOINED = Check(
    "warning",
    "boundary_joined",
    "App. 5",
    Text(
        "Other shapes of the file adjoin the one that holds the station, and were joined to it.",
        "К контуру, в котором стоит станция, примыкают другие контуры файла; они объединены с ним.",
    ),
    Text(
        "If they belong to other stations, remove them from the file.",
        "Если они относятся к другим станциям, удалите их из файла.",
    ),
)
