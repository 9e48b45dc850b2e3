"""Joins files into one grid over the area that is needed, and names what is not there."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from affine import Affine
from rasterio.fill import fillnodata

from measure.arrays import FloatArray
from measure.errors import InputError, Refusal
from measure.geodesy import angle_difference_deg
from measure.propagation.ground import Grid, Raster
from measure.propagation.surface import Surface, SurfaceName
from measure.readers.terrain.archives import without_masks
from measure.readers.terrain.sources import METRES_PER_DEGREE, Source, applied, open_sources
from measure.readers.terrain.tiles import HGT_SUFFIXES, Box, Gaps, names_tile, tile_corner, tile_name
from measure.text import Text

MOST_NODES = 200_000_000
_LOWEST_M, _HIGHEST_M = -500, 9000
_DEEPEST_M = -9998
"""Files mark voids with −9999 and below."""
_FILL_WITHIN_NODES = 100

_TOO_LARGE = Refusal(
    Text(
        "The terrain needed here has more than {millions} million points.",
        "Нужная область рельефа содержит более {millions} млн точек.",
    ),
    Text(
        "Raise `profile_step_m`, or predict a smaller area.",
        "Увеличьте `profile_step_m` или уменьшите область.",
    ),
)
_UNKNOWN_CLASSES = Refusal(
    Text(
        "The land cover has classes with no meaning given: {codes}.",
        "Для классов покрова не задан смысл: {codes}.",
    ),
    Text(
        'List every class under [prediction.land_cover_classes], as `{first} = "urban"`.',
        'Перечислите все классы в разделе [prediction.land_cover_classes], например `{first} = "urban"`.',
    ),
)


@dataclass(frozen=True, slots=True)
class Mosaic:
    """A grid, and the files that went into it."""

    grid: Grid
    sources: Sequence[Source]
    filled: frozenset[str] = frozenset()
    """Tiles whose voids were interpolated."""

    def gaps_at(self, lats: FloatArray, lons: FloatArray) -> Gaps:
        """Why these positions have no value: a position needs the nodes on all four sides."""
        around_lats = lats + self.grid.lat_step * np.array([[-1], [-1], [1], [1]])
        around_lons = lons + self.grid.lon_step * np.array([[-1], [1], [-1], [1]])
        held = np.zeros(around_lats.shape, bool)
        for source in self.sources:
            held |= source.holds(around_lats, around_lons)
        void = held.all(axis=0)
        return Gaps(
            frozenset(_by_tile(around_lats[~held], around_lons[~held])), _by_tile(lats[void], lons[void])
        )


def _by_tile(lats: FloatArray, lons: FloatArray) -> dict[str, tuple[float, float]]:
    lons = angle_difference_deg(lons, 0)
    firsts = np.unique(np.floor(lats) * 1000 + np.floor(lons), return_index=True)[1]
    return {tile_name(lats[at], lons[at]): (float(lats[at]), float(lons[at])) for at in firsts}


def sources_in(paths: Iterable[Path], box: Box) -> list[Source]:
    """The files that reach into a box. A tile far away is known by its name, and never opened."""
    sources = []
    for path in map(Path, without_masks([str(path) for path in paths])):
        if path.name.lower().endswith(HGT_SUFFIXES) and (
            names_tile(path.name) or path.suffix.lower() != ".zip"
        ):
            try:
                south, west = tile_corner(path.name)
            except InputError as error:
                raise error.at(path) from None
            if not box.overlap((west, south, west + 1, south + 1)):
                continue
        sources += open_sources(path)
    return [source for source in sources if box.overlap(source.bounds)]


def terrain_mosaic(
    sources: Sequence[Source],
    box: Box,
    step_m: float,
    fill_voids: bool = False,
    flood: Callable[[Grid], None] | None = None,
) -> Mosaic:
    """Heights in metres. Where files overlap the earlier one counts, and a later one fills its voids.

    `flood` raises the sea bed to the surface. Whatever then lies deeper than any land is a void.
    """
    grid = _pasted(sources, box, step_m, smooth=True, lowest_m=_DEEPEST_M if flood else _LOWEST_M)
    if flood:
        flood(grid)
        grid.values[grid.values < _LOWEST_M] = np.nan
    if not fill_voids:
        return Mosaic(grid, sources)
    filled = fillnodata(grid.values.copy(), np.isfinite(grid.values), _FILL_WITHIN_NODES)
    rows, columns = np.nonzero(np.isnan(grid.values) & np.isfinite(filled))
    lats, lons = grid.north - rows * grid.lat_step, grid.west + columns * grid.lon_step
    void = np.logical_or.reduce(
        [np.zeros(len(rows), bool), *(source.holds(lats, lons) for source in sources)]
    )
    grid.values[rows[void], columns[void]] = filled[rows[void], columns[void]]
    return Mosaic(grid, sources, frozenset(_by_tile(lats[void], lons[void])))


def cover_mosaic(
    sources: Sequence[Source], box: Box, step_m: float, classes: Mapping[int, SurfaceName]
) -> Mosaic:
    """`Surface` codes. Class 0 is unknown unless `classes` lists it; any other that it lacks is refused."""
    grid = _pasted(sources, box, step_m, smooth=False)
    codes = [code for code in np.unique(grid.values).tolist() if not math.isnan(code)]
    if unknown := [f"{code:g}" for code in codes if code and code not in classes]:
        raise _UNKNOWN_CLASSES(codes=", ".join(unknown[:12]), first=unknown[0]).at(sources[0].path)
    written = grid.values.copy()
    for code in codes:
        grid.values[written == code] = Surface[classes[code]] if code in classes else np.nan
    return Mosaic(grid, sources)


def _pasted(
    sources: Sequence[Source], box: Box, step_m: float, smooth: bool, lowest_m: float = _LOWEST_M
) -> Grid:
    parts = [(source, *overlap) for source in sources if (overlap := box.overlap(source.bounds))]
    if not parts:
        return Grid(np.full((2, 2), np.nan, np.float32), box.north, box.west, 1e-3, 1e-3)
    wests, souths, easts, norths = zip(
        *((p.west, p.south, p.east, p.north) for _, p, _ in parts), strict=True
    )
    finest, _, turn = min(parts, key=lambda part: part[0].steps_deg)
    grid = _empty_grid(Box(min(wests), min(souths), max(easts), max(norths)), finest, turn, step_m)
    for source, part, turn in parts:
        window, target = _window(grid, part, turn)
        values = source.resampled(target, (window.shape[0], window.shape[1]), smooth)
        if smooth:
            values[(values < lowest_m) | (values > _HIGHEST_M)] = np.nan
        np.copyto(window, values, where=np.isnan(window))
    return grid


def _empty_grid(box: Box, finest: Source, turn: float, step_m: float) -> Grid:
    """On the finest file's own nodes, thinned to no more than the profiles' step, whatever the box."""
    lat_step, lon_step = (step * max(1, int(step_m / METRES_PER_DEGREE / step)) for step in finest.steps_deg)
    node_lon, node_lat = applied(finest.transform, 0.5, 0.5) if finest.is_lat_lon else (0.0, 0.0)
    north = node_lat + lat_step * math.ceil((box.north - node_lat) / lat_step)
    west = node_lon + turn + lon_step * math.floor((box.west - node_lon - turn) / lon_step)
    shape = (math.ceil((north - box.south) / lat_step) + 1, math.ceil((box.east - west) / lon_step) + 1)
    if shape[0] * shape[1] > MOST_NODES:
        raise _TOO_LARGE(millions=MOST_NODES // 10**6)
    return Grid(np.full(shape, np.nan, np.float32), north, west, lat_step, lon_step)


def _window(grid: Grid, part: Box, turn: float) -> tuple[Raster, Affine]:
    """The nodes around a box, and their transform in the longitudes of the file that fills them."""
    top, left = int((grid.north - part.north) / grid.lat_step), int((part.west - grid.west) / grid.lon_step)
    bottom, right = (grid.north - part.south) / grid.lat_step, (part.east - grid.west) / grid.lon_step
    west, north = grid.west - turn + (left - 0.5) * grid.lon_step, grid.north - (top - 0.5) * grid.lat_step
    window = grid.values[top : math.ceil(bottom) + 1, left : math.ceil(right) + 1]
    return window, Affine(grid.lon_step, 0, west, 0, -grid.lat_step, north)
