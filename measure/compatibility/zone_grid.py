"""The length of many great-circle paths in each propagation zone, from a grid that is drawn as needed."""

import math
from collections.abc import Callable
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from measure.arrays import BoolArray, FloatArray
from measure.compatibility.sphere import EARTH_RADIUS_KM
from measure.propagation.compiled import compiled

CELLS = 128
"""To a degree. The grid is drawn in tiles of one degree, and kept in blocks of 16 by 16 cells."""
_SHIFT = 4
_SIDE = 1 << _SHIFT
_BLOCKS = CELLS // _SIDE
_LEG_KM, _STRIDES, _STEP_KM = 50.0, 8, 0.4
_UNDRAWN = 0
Tile = NDArray[np.uint8]
_Index = NDArray[np.int32]


class ZoneGrid:
    """`draw(south, west)` gives a tile's zones by row and column, or the one zone that fills it."""

    def __init__(self, zones: int, draw: Callable[[int, int], Tile | int]) -> None:
        self._zones, self._draw = zones, draw
        # A block's place in `_blocks`, or −1 − zone for one that a single zone fills.
        self._index = np.zeros((180 * _BLOCKS, 360 * _BLOCKS), np.int32)
        self._blocks = np.zeros((1, _SIDE, _SIDE), np.uint8)
        self._lock = Lock()

    def lengths_km(self, ends_deg: FloatArray) -> FloatArray:
        """By zone and path. The rows of `ends_deg` are latitude and longitude of one end, then the other."""
        with self._lock:
            while True:
                lengths_km, wanted = np.zeros((self._zones, ends_deg.shape[1])), np.zeros((180, 360), bool)
                _walk(ends_deg, self._index, self._blocks, lengths_km, wanted)
                if not wanted.any():
                    return lengths_km
                self._add(np.argwhere(wanted).tolist())

    def _add(self, places: list[list[int]]) -> None:
        tiles = [self._draw(row - 90, column - 180) for row, column in places]
        kept, count = [self._blocks], len(self._blocks)
        for (row, column), tile in zip(places, tiles, strict=True):
            index = self._index[row * _BLOCKS :, column * _BLOCKS :][:_BLOCKS, :_BLOCKS]
            if isinstance(tile, int):
                index[:] = -1 - tile
                continue
            blocks = tile.reshape(_BLOCKS, _SIDE, _BLOCKS, _SIDE).swapaxes(1, 2)
            mixed = blocks.min(axis=(2, 3)) != blocks.max(axis=(2, 3))
            index[:] = -1 - blocks[:, :, 0, 0].astype(np.int32)
            index[mixed] = count + np.arange(mixed.sum())
            kept.append(blocks[mixed])
            count += len(kept[-1])
        self._blocks = np.concatenate(kept)


@compiled
def _cell(north: float, east: float) -> tuple[int, int]:
    """The row and column at a place counted in cells, which may lie a little past the antimeridian."""
    column = int(east + 360 * CELLS) - 360 * CELLS
    column += 360 * CELLS if column < 0 else -360 * CELLS if column >= 360 * CELLS else 0
    return min(int(north), 180 * CELLS - 1), column


@compiled
def _walk(
    ends_deg: FloatArray, index: _Index, blocks: Tile, lengths_km: FloatArray, wanted: BoolArray
) -> None:
    """A path goes in legs that are straight on the grid, and a leg in strides.

    A stride within blocks of one zone is taken whole, and any other in steps.
    """
    for path in range(ends_deg.shape[1]):
        lat_a, lon_a = math.radians(ends_deg[0, path]), math.radians(ends_deg[1, path])
        lat_b, turn = math.radians(ends_deg[2, path]), math.radians(ends_deg[3, path]) - lon_a
        xa, za = math.cos(lat_a), math.sin(lat_a)
        xb, yb, zb = math.cos(lat_b) * math.cos(turn), math.cos(lat_b) * math.sin(turn), math.sin(lat_b)
        arc = 2 * math.asin(min(math.sqrt((xa - xb) ** 2 + yb**2 + (za - zb) ** 2) / 2, 1.0))
        if not arc > 1e-9:
            continue
        legs = math.ceil(arc * EARTH_RADIUS_KM / _LEG_KM)
        stride_km = arc * EARTH_RADIUS_KM / legs / _STRIDES
        steps = math.ceil(stride_km / _STEP_KM)
        north, east = (ends_deg[0, path] + 90) * CELLS, (ends_deg[1, path] + 180) * CELLS
        for leg in range(1, legs + 1):
            a, b = math.sin(arc * (legs - leg) / legs), math.sin(arc * leg / legs)
            x, y, z = a * xa + b * xb, b * yb, a * za + b * zb
            up = ((math.degrees(math.atan2(z, math.sqrt(x * x + y * y))) + 90) * CELLS - north) / _STRIDES
            across = ((ends_deg[1, path] + 180 + math.degrees(math.atan2(y, x))) * CELLS - east) / _STRIDES
            for _ in range(_STRIDES):
                (row, column), (row_to, column_to) = _cell(north, east), _cell(north + up, east + across)
                near, far = index[row >> _SHIFT], index[row_to >> _SHIFT]
                block, left, right = near[column >> _SHIFT], column >> _SHIFT, column_to >> _SHIFT
                if block < 0 and block == near[right] == far[left] == far[right] and abs(across) <= _SIDE:
                    lengths_km[-1 - block, path] += stride_km
                else:
                    for step in range(steps):
                        share = (step + 0.5) / steps
                        row, column = _cell(north + up * share, east + across * share)
                        block = index[row >> _SHIFT, column >> _SHIFT]
                        if block == _UNDRAWN:
                            wanted[row // CELLS, column // CELLS] = True
                        elif block < 0:
                            lengths_km[-1 - block, path] += stride_km / steps
                        else:
                            zone = blocks[block, row & (_SIDE - 1), column & (_SIDE - 1)]
                            lengths_km[zone, path] += stride_km / steps
                north, east = north + up, east + across
