"""The grid of test squares (Method, §16–17; Report ITU-R SM.2504, §7.2).

shapely is imported where it is used: processing a survey with no shapes never loads it.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from pyproj import Proj

from measure.arrays import IntArray
from measure.geodesy import utm_epsg
from measure.shapes import STEP_DEG, STEP_KM, Projection, Shape, ShapeArray

Cell: TypeAlias = tuple[int, int]
"""A square's column and row: the easting and northing of its south-west corner, in square sides."""

# A smaller share of a square is the rounding of an outline that was drawn along the grid.
MIN_OVERLAP = 0.01


class SquareGrid:
    """Squares at multiples of `size_m` in the UTM zone of one position. It runs on past the zone's edges."""

    def __init__(self, lat: float, lon: float, size_m: float = 500) -> None:
        self.epsg = utm_epsg(lat, lon)
        self.size_m = size_m
        self._plane = Projection(Proj(f"EPSG:{self.epsg}"), STEP_KM * 1000)

    def cell_of(self, lat: float, lon: float) -> Cell:
        """The square that holds a position."""
        return self.cells_at([lat], [lon])[0]

    def cells_at(self, lats: ArrayLike, lons: ArrayLike) -> list[Cell]:
        """The square of each position."""
        # A place given in UTM may lie on a grid line, and come back from degrees a few nanometres short.
        metres = np.round(self._plane.xy(lats, lons), 6)
        columns, rows = np.floor(metres / self.size_m).astype(int).tolist()
        return list(zip(columns, rows, strict=True))

    def name(self, cell: Cell) -> str:
        """The south-west corner in UTM metres, such as `E678500-N5213000`."""
        return f"E{cell[0] * self.size_m:.0f}-N{cell[1] * self.size_m:.0f}"

    def centre(self, cell: Cell) -> tuple[float, float]:
        """Latitude and longitude of the middle of a square."""
        lat, lon = self._plane.lat_lon((cell[0] + 0.5) * self.size_m, (cell[1] + 0.5) * self.size_m)
        return float(lat), float(lon)

    def polygon(self, cell: Cell) -> Shape:
        """A square in WGS84. Neighbours share their corners exactly."""
        return self.polygons([cell])[0]  # type: ignore[no-any-return]

    def polygons(self, cells: Sequence[Cell]) -> ShapeArray:
        """`polygon` for many squares at once."""
        return self._plane.all_to_wgs84(self._boxes(*np.reshape(cells, (-1, 2)).T))

    def centred_polygon(self, lat: float, lon: float) -> Shape:
        """A square of the grid's size and direction, centred on a position."""
        column, row = np.array(self._plane.xy([lat], [lon])) / self.size_m - 0.5
        return self._plane.to_wgs84(self._boxes(column, row)[0])

    def cells_of(self, geometry: Shape) -> list[Cell]:
        """The squares that a territory takes at least 1 % of, row by row from the south-west.

        A part too small to take that much of any square, or a point, has the square that it lies in.
        """
        import shapely

        cells: set[Cell] = set()
        for part in shapely.get_parts(shapely.get_parts(geometry)):
            if not part.is_empty:
                inside = part.representative_point()
                cells.update(self._overlapped(part) or [self.cell_of(inside.y, inside.x)])
        return sorted(cells, key=lambda cell: cell[::-1])

    def cells_centred_in(self, shapes: ShapeArray) -> tuple[IntArray, ShapeArray, list[Cell]]:
        """The squares whose centres lie in each shape: the shape's index, the centre, and the square.

        A shape that holds no centre, or a point, has the square that it lies in.
        """
        import shapely

        corners, owners = shapely.get_coordinates(shapely.segmentize(shapes, STEP_DEG), return_index=True)
        cells, starts = np.array(self.cells_at(*corners.T[::-1])), np.unique(owners, return_index=True)[1]
        first = np.minimum.reduceat(cells, starts)
        columns, rows = (np.maximum.reduceat(cells, starts) - first + 1).T
        owners = np.repeat(np.arange(len(shapes)), columns * rows)
        within = np.arange(len(owners)) - np.searchsorted(owners, owners)
        cells = first[owners] + np.column_stack(np.divmod(within, rows[owners]))
        shapely.prepare(shapes)
        inside = shapely.contains(shapes[owners], self._centres(cells))
        small = np.setdiff1d(np.arange(len(shapes)), owners[inside])
        lons, lats = shapely.get_coordinates(shapely.point_on_surface(shapes[small])).T
        cells = np.vstack([cells[inside], np.reshape(self.cells_at(lats, lons), (-1, 2))]).astype(int)
        return np.append(owners[inside], small), self._centres(cells), list(map(tuple, cells.tolist()))

    def _centres(self, cells: IntArray) -> ShapeArray:
        import shapely

        return np.asarray(shapely.points(*self._plane.lat_lon(*((cells + 0.5) * self.size_m).T)[::-1]))

    def _overlapped(self, part: Shape) -> list[Cell]:
        import shapely

        flat = self._plane.to_plane(part)
        west, south, east, north = np.floor(np.array(flat.bounds) / self.size_m).astype(int)
        columns, rows = np.mgrid[west : east + 1, south : north + 1].reshape(2, -1)
        boxes = self._boxes(columns, rows)
        shapely.prepare(flat)
        taken = shapely.contains(flat, boxes)
        edge = shapely.intersects(flat, boxes) & ~taken
        taken[edge] = shapely.area(shapely.intersection(boxes[edge], flat)) >= MIN_OVERLAP * self.size_m**2
        return list(zip(columns[taken].tolist(), rows[taken].tolist(), strict=True))

    def _boxes(self, columns: ArrayLike, rows: ArrayLike) -> ShapeArray:
        import shapely

        west, south = np.multiply(columns, self.size_m), np.multiply(rows, self.size_m)
        return np.asarray(shapely.box(west, south, west + self.size_m, south + self.size_m))
