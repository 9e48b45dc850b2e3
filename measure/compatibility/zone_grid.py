"""The length of many great-circle paths in each propagation zone, from a grid that is drawn as needed."""

import math
from collections.abc import Callable
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility.sphere import EARTH_RADIUS_KM
from measure.propagation.compiled import compiled

CELLS = 100
"""To a degree. A tile is one degree square."""
_LEG_KM, _STEP_KM = 20.0, 0.25
_UNDRAWN = -1000
Tile = NDArray[np.uint8]


class ZoneGrid:
    """`draw(south, west)` gives a tile's zones by row and column, or the one zone that fills it."""

    def __init__(self, zones: int, draw: Callable[[int, int], Tile | int]) -> None:
        self._zones, self._draw = zones, draw
        # A tile's place in `_tiles`, or −1 − zone for one that a single zone fills.
        self._index = np.full((180, 360), _UNDRAWN, np.int64)
        self._tiles = np.zeros((0, CELLS, CELLS), np.uint8)
        self._lock = Lock()

    def lengths_km(self, ends_deg: FloatArray) -> FloatArray:
        """By zone and path. The rows of `ends_deg` are latitude and longitude of one end, then the other."""
        with self._lock:
            while True:
                lengths_km, wanted = np.zeros((self._zones, ends_deg.shape[1])), np.zeros((180, 360), bool)
                _walk(ends_deg, self._index, self._tiles, lengths_km, wanted)
                if not wanted.any():
                    return lengths_km
                self._add(np.argwhere(wanted).tolist())

    def _add(self, places: list[list[int]]) -> None:
        tiles, index = [self._tiles], self._index.copy()
        for row, column in places:
            tile = self._draw(row - 90, column - 180)
            if isinstance(tile, int) or tile.min() == tile.max():
                index[row, column] = -1 - int(np.max(tile))
            else:
                index[row, column] = len(self._tiles) + len(tiles) - 1
                tiles.append(tile[None])
        self._tiles, self._index = np.concatenate(tiles), index


@compiled
def _walk(
    ends_deg: FloatArray, index: IntArray, tiles: Tile, lengths_km: FloatArray, wanted: BoolArray
) -> None:
    """Each path goes in legs that are straight on the grid. A leg within one zone's tiles is taken whole."""
    for path in range(ends_deg.shape[1]):
        lat_a, lon_a = math.radians(ends_deg[0, path]), math.radians(ends_deg[1, path])
        lat_b, turn = math.radians(ends_deg[2, path]), math.radians(ends_deg[3, path]) - lon_a
        xa, za = math.cos(lat_a), math.sin(lat_a)
        xb, yb, zb = math.cos(lat_b) * math.cos(turn), math.cos(lat_b) * math.sin(turn), math.sin(lat_b)
        arc = 2 * math.asin(min(math.sqrt((xa - xb) ** 2 + yb**2 + (za - zb) ** 2) / 2, 1.0))
        if not arc > 1e-9:
            continue
        legs = math.ceil(arc * EARTH_RADIUS_KM / _LEG_KM)
        leg_km = arc * EARTH_RADIUS_KM / legs
        north, east = ends_deg[0, path] + 90, ends_deg[1, path] + 540
        for leg in range(1, legs + 1):
            a, b = math.sin(arc * (legs - leg) / legs), math.sin(arc * leg / legs)
            x, y, z = a * xa + b * xb, b * yb, a * za + b * zb
            north_to = math.degrees(math.atan2(z, math.sqrt(x * x + y * y))) + 90
            east_to = ends_deg[1, path] + 540 + math.degrees(math.atan2(y, x))
            row, row_to = min(int(north), 179), min(int(north_to), 179)
            column, column_to = int(east) % 360, int(east_to) % 360
            tile = index[row, column]
            same = tile == index[row_to, column] == index[row, column_to] == index[row_to, column_to]
            if same and _UNDRAWN < tile < 0 and abs(east_to - east) < 1:
                lengths_km[-1 - tile, path] += leg_km
            else:
                steps = math.ceil(leg_km / _STEP_KM)
                for step in range(steps):
                    share = (step + 0.5) / steps
                    up = min(int((north + (north_to - north) * share) * CELLS), 180 * CELLS - 1)
                    across = int((east + (east_to - east) * share) * CELLS) % (360 * CELLS)
                    tile = index[up // CELLS, across // CELLS]
                    if tile == _UNDRAWN:
                        wanted[up // CELLS, across // CELLS] = True
                    else:
                        zone = -1 - tile if tile < 0 else int(tiles[tile, up % CELLS, across % CELLS])
                        lengths_km[zone, path] += leg_km / steps
            north, east = north_to, east_to
