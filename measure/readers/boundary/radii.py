"""The radius by azimuth of a drawn coverage.

The boundary is the outer edge of the one connected area around the station. Holes in it are filled, islands
are left out, and where a ray from the station crosses that edge more than once the farthest crossing counts.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray, IntArray
from measure.errors import InputError
from measure.findings import Check, Where
from measure.readers.gis.features import SWAPPED, distance_km
from measure.readers.model import CalculatedBoundary
from measure.text import Text

STEP_DEG = 0.25
_RAYS = round(360 / STEP_DEG)
_EDGE_DEG = 0.01
_SAME_AREA = 0.01
# An unclosed line is an outline if its ends are nearer than this share of its length.
_OPEN_SHARE = 0.15
_LINE_TYPES, _POLYGON_TYPE = (1, 2), 3

_NO_OUTLINE = (
    Text("The file holds no polygon or closed line.", "В файле нет ни полигона, ни замкнутой линии."),
    Text("Export the calculated coverage as a polygon.", "Выгрузите расчётную зону в виде полигона."),
)
_OUTSIDE = (
    Text(
        "The station at {lat:.4f}, {lon:.4f} is outside the boundary, {distance:.0f} km from its extent.",
        "Станция ({lat:.4f}; {lon:.4f}) лежит вне границы; до её габаритов {distance:.0f} км.",
    ),
    Text(
        "Check the station's position, the file's coordinate system, and that it is this station's file.",
        "Проверьте координаты станции, систему координат файла и то, что файл относится к этой станции.",
    ),
)
_SEVERAL = (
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


def radii_of_shapes(
    geometries: NDArray[Any], lat: float, lon: float, name: str
) -> tuple[CalculatedBoundary, int]:
    """The boundary seen from the station, and the index of the feature that holds the station."""
    import shapely

    areas, owners = _areas(geometries, lon)
    if len(areas) == 0:
        raise InputError(*_NO_OUTLINE, name)
    home = _home(areas, owners, lat, lon, name)
    filled = _filled(areas[home])
    # A shape that overlaps the station's own is another contour; one that only adjoins it is a tile of it.
    overlap = shapely.area(shapely.intersection(areas, filled))
    joinable = (owners == owners[home]) | (overlap <= _SAME_AREA * shapely.area(areas))
    parts = shapely.get_parts(shapely.union_all(areas[joinable]))
    around = np.flatnonzero(shapely.intersects_xy(_filled(parts), lon, lat))
    main = parts[around[np.argmax(shapely.area(_filled(parts[around])))]]
    radius_km, crossings = _farthest_crossings(main.exterior, lat, lon)
    outside = ~shapely.intersects(shapely.point_on_surface(areas), _filled(main))
    counts = {
        "holes": len(main.interiors),
        "islands": int(outside.sum()),
        "folded_deg": STEP_DEG * int((crossings > 1).sum()),
    }
    findings = [SIMPLIFIED(Where(file=name), **counts)] if any(counts.values()) else []
    if (joinable & ~outside & (owners != owners[home])).any():
        findings.append(JOINED(Where(file=name)))
    return CalculatedBoundary(np.arange(0.0, 360.0, STEP_DEG), radius_km, findings=tuple(findings)), int(
        owners[home]
    )


def _single_parts(geometries: NDArray[Any]) -> tuple[NDArray[Any], IntArray]:
    import shapely

    outer, owners = shapely.get_parts(geometries, return_index=True)
    parts, within = shapely.get_parts(outer, return_index=True)
    return parts, owners[within]


def _areas(geometries: NDArray[Any], lon: float) -> tuple[NDArray[Any], IntArray]:
    """Valid polygons with the feature that each comes from, in longitudes that run on across 180°."""
    import shapely

    def unwrap(points: FloatArray) -> FloatArray:
        return np.column_stack([points[:, 0] + 360 * np.round((lon - points[:, 0]) / 360), points[:, 1]])

    parts, owners = _single_parts(shapely.transform(geometries, unwrap))
    for at in np.flatnonzero(np.isin(shapely.get_type_id(parts), _LINE_TYPES)):
        points = shapely.get_coordinates(parts[at])
        if len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= _OPEN_SHARE * parts[at].length:
            parts[at] = shapely.Polygon(points)
    drawn = shapely.get_type_id(parts) == _POLYGON_TYPE
    areas, within = _single_parts(shapely.make_valid(parts[drawn], method="structure", keep_collapsed=False))
    real = shapely.area(areas) > 0
    return areas[real], owners[drawn][within][real]


def _filled(polygons: Any) -> Any:
    import shapely

    return shapely.polygons(shapely.get_exterior_ring(polygons))


def _home(areas: NDArray[Any], owners: IntArray, lat: float, lon: float, name: str) -> int:
    """The polygon that surrounds the station; of one feature's nested polygons, the outermost."""
    import shapely

    filled = _filled(areas)
    around = np.flatnonzero(shapely.intersects_xy(filled, lon, lat))
    if len(around) == 0:
        away_km = distance_km(areas, lat, lon)
        if shapely.intersects_xy(filled, lat + 360 * round((lon - lat) / 360), lon).any():
            raise InputError(SWAPPED[0](distance=away_km), SWAPPED[1], name)
        raise InputError(_OUTSIDE[0](lat=lat, lon=lon, distance=away_km), _OUTSIDE[1], name)
    home = int(around[np.argmax(shapely.area(filled[around]))])
    rivals = around[(owners[around] != owners[home]) & shapely.contains_xy(filled[around], lon, lat)]
    differ = (
        shapely.area(shapely.symmetric_difference(filled[rivals], filled[home]))
        > _SAME_AREA * filled[home].area
    )
    if differ.any():
        raise InputError(_SEVERAL[0](count=int(differ.sum()) + 1), _SEVERAL[1], name)
    return home


def _farthest_crossings(ring: Any, lat: float, lon: float) -> tuple[FloatArray, IntArray]:
    """For each ray, the geodesic distance to its farthest crossing of the ring, and how many it has."""
    import shapely

    from measure.geodesy import inverse

    lons, lats = shapely.get_coordinates(shapely.segmentize(ring, _EDGE_DEG)).T
    reach_km, azimuth_deg, _ = inverse(lat, lon, lats, lons)
    turn = np.round(np.unwrap(azimuth_deg, period=360) / STEP_DEG, 6)
    first = np.ceil(np.minimum(turn[:-1], turn[1:])).astype(np.int64)
    counts = np.ceil(np.maximum(turn[:-1], turn[1:])).astype(np.int64) - first
    edge = np.repeat(np.arange(len(counts)), counts)
    ray = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    # Where a ray meets the straight edge between two vertices, by the areas of the triangles that it makes.
    before, after = (np.radians(np.abs(ray - turn[edge + side]) * STEP_DEG) for side in (0, 1))
    near_km, far_km = reach_km[edge], reach_km[edge + 1]
    spread_km = np.maximum(near_km * np.sin(before) + far_km * np.sin(after), 1e-12)
    radius_km = np.zeros(_RAYS)
    np.maximum.at(radius_km, ray % _RAYS, near_km * far_km * np.sin(before + after) / spread_km)
    return radius_km, np.bincount(ray % _RAYS, minlength=_RAYS)
