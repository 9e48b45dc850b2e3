"""People on a population raster. A cell that an edge crosses counts by area."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import shapely
from pyproj import Transformer
from rasterio.features import rasterize
from rasterio.windows import Window
from shapely.affinity import affine_transform, translate

from measure.arrays import FloatArray
from measure.geodesy import WGS84, angle_difference_deg
from measure.library_path import library_path
from measure.shapes import STEP_DEG, Shape, authalic_y_km, intersection, polygonal
from measure.territory import words
from measure.territory.counting import Tally
from measure.territory.coverage import Coverage, Likely
from measure.territory.sampling import Sample, thinned

_TILE, _MOST_POINTS = 512, 40_000
_NO_CELLS = 1e-3


@dataclass(frozen=True, slots=True)
class RasterPeople:
    """The people of a raster who live in `land`. Only the tiles that are needed are read."""

    path: Path
    land: Shape
    per_km2: bool = False
    """The cells hold a density, not a number."""
    empty_is_zero: bool = False
    """NoData means that nobody lives there. Otherwise their number is missing, as it is beyond the edge."""

    def within(self, land: Shape) -> "RasterPeople":
        """Those who live in `land` too."""
        return replace(self, land=intersection(self.land, land))

    def tally(self, coverage: Coverage) -> Tally:
        """N_tot and N_cov. Cells with no figure widen the range, and are never read as zero."""
        with _opened(self.path) as source:
            total, gaps = self._sum(source, self.land)
            if isinstance(coverage, Likely):
                best, least, most = (total * share for share in coverage.shares_of(self.sample()))
                return Tally(total, best, least, most, (0.0, 1.0) if gaps >= _NO_CELLS else ())
            shapes = {id(shape): shape for shape in (coverage.best, coverage.certain, coverage.possible)}
            sums = {key: self._sum(source, intersection(self.land, shape)) for key, shape in shapes.items()}
        covered = min(sums[id(coverage.best)][0], total)
        (low, certain_gaps), (high, possible_gaps) = sums[id(coverage.certain)], sums[id(coverage.possible)]
        unknown = (float(gaps - certain_gaps < _NO_CELLS), float(possible_gaps >= _NO_CELLS))
        high = min(max(high, covered), total)
        return Tally(total, covered, min(low, covered), high, unknown if gaps >= _NO_CELLS else ())

    def sample(self) -> Sample:
        """The people of each cell, at its centre."""
        parts = [np.empty((3, 0))]
        with _opened(self.path) as source:
            to_degrees = Transformer.from_crs(source.crs.to_wkt(), 4326, always_xy=True)
            for shape, _ in _in_cells(source, self.land):
                for window, piece in _tiles(source, shape):
                    people = self._values(source, window) * _cell_shares(piece, window.height, window.width)
                    rows, columns = np.nonzero(people > 0)
                    cells = [columns + window.col_off + 0.5, rows + window.row_off + 0.5, np.ones(len(rows))]
                    lons, lats = to_degrees.transform(*np.reshape(source.transform[:6], (2, 3)) @ cells)
                    tile = Sample(lats, (lons + 180) % 360 - 180, people[rows, columns], np.zeros_like(rows))
                    tile = thinned(tile, _MOST_POINTS)
                    parts.append(np.array([tile.lats, tile.lons, tile.weight]))
        lats, lons, weight = np.hstack(parts)
        return thinned(Sample(lats, lons, weight, np.zeros(len(lats), np.int64)), _MOST_POINTS)

    def _sum(self, source: Any, land: Shape) -> tuple[float, float]:
        """The people in `land`, and its extent in cells that have no figure."""
        people = gaps = 0.0
        for shape, beyond in _in_cells(source, land):
            gaps += beyond
            for window, piece in _tiles(source, shape):
                shares = _cell_shares(piece, window.height, window.width)
                values = self._values(source, window)
                people += float(np.nansum(values * shares))
                gaps += 0.0 if self.empty_is_zero else float(shares[np.isnan(values)].sum())
        return people, max(gaps, 0.0)

    def _values(self, source: Any, window: Window) -> FloatArray:
        try:
            cells = source.read(1, window=window, masked=True).astype(np.float64)
        except rasterio.errors.RasterioError as error:
            raise words.RASTER_UNREADABLE(reason=str(error)).at(self.path) from None
        values = np.ma.masked_invalid(cells).filled(np.nan) * source.scales[0] + source.offsets[0]
        if (values < 0).any():
            raise words.RASTER_NEGATIVE(value=float(np.nanmin(values))).at(self.path)
        return np.asarray(values * _cells_km2(source, window) if self.per_km2 else values)


def _opened(path: Path) -> Any:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            source = rasterio.open(library_path(Path(path)))
    except rasterio.errors.RasterioError as error:
        raise words.RASTER_UNREADABLE(reason=str(error)).at(path) from None
    if source.crs is None or source.count != 1:
        source.close()
        raise (words.SEVERAL_BANDS if source.crs else words.RASTER_NOT_PLACED)().at(path)
    return source


def _in_cells(source: Any, land: Shape) -> Iterator[tuple[Shape, float]]:
    """The land that the raster holds, in columns and rows, with the extent in cells of the rest."""
    to_raster = Transformer.from_crs(4326, source.crs.to_wkt(), always_xy=True)
    frame = shapely.box(0, 0, source.width, source.height)
    # Each side of the antimeridian goes by itself: the raster may have them at opposite ends, or run past it.
    for west in (-180, 0):
        half = shapely.segmentize(intersection(land, shapely.box(west, -90, west + 180, 90)), STEP_DEG)
        moved = polygonal(shapely.transform(half, lambda xy: np.column_stack(to_raster.transform(*xy.T))))
        turns = (0, -360, 360) if source.crs.is_geographic else (0,)
        copies = [
            affine_transform(translate(moved, turn), (~source.transform).to_shapely()) for turn in turns
        ]
        beyond = copies[0].area
        for copy in copies:
            held = intersection(polygonal(copy), frame)
            yield held, beyond - held.area
            beyond = 0.0


def _tiles(source: Any, shape: Shape) -> Iterator[tuple[Window, Shape]]:
    """Windows that together hold a shape, each with its piece in the window's own columns and rows."""
    if shape.is_empty:
        return
    left, top, right, bottom = (int(edge) for edge in shape.bounds)
    right, bottom = min(right + 1, source.width), min(bottom + 1, source.height)
    for row in range(top, bottom, _TILE):
        for column in range(left, right, _TILE):
            window = Window(column, row, min(_TILE, right - column), min(_TILE, bottom - row))
            piece = intersection(shape, shapely.box(column, row, column + window.width, row + window.height))
            if not piece.is_empty:
                yield window, translate(piece, -column, -row)


def _cell_shares(shape: Shape, rows: int, columns: int) -> FloatArray:
    """The share of each unit cell that a shape covers."""
    shares = rasterize([shape], (rows, columns), dtype="uint8").astype(np.float64)
    crossed = rasterize([shape.boundary], (rows, columns), all_touched=True, dtype="uint8")
    for row in np.flatnonzero(crossed.any(axis=1)).tolist():
        strip, at = intersection(shape, shapely.box(0, row, columns, row + 1)), np.flatnonzero(crossed[row])
        shares[row, at] = shapely.area(shapely.intersection(shapely.box(at, [row], at + 1, [row + 1]), strip))
    return np.asarray(shares)


def _cells_km2(source: Any, window: Window) -> FloatArray:
    """Each cell's true area: half the cross product of its diagonals in an equal-area plane."""
    rows, columns = np.mgrid[: window.height + 1, : window.width + 1]
    cells = np.stack([columns + window.col_off, rows + window.row_off, np.ones_like(rows)])
    corners = np.tensordot(np.reshape(source.transform[:6], (2, 3)), cells, 1)
    lons, lats = Transformer.from_crs(source.crs.to_wkt(), 4326, always_xy=True).transform(*corners)
    xs_km = np.radians(angle_difference_deg(lons, lons[0, 0])) * WGS84.a / 1000
    (dx1, dx2), (dy1, dy2) = (
        (grid[1:, 1:] - grid[:-1, :-1], grid[1:, :-1] - grid[:-1, 1:])
        for grid in (xs_km, authalic_y_km(lats))
    )
    return np.asarray(np.abs(dx1 * dy2 - dx2 * dy1) / 2)
