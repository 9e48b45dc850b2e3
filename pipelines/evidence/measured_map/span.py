"""Which land a map's measurements span. Elsewhere the map is a prediction, and decides nothing."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from measure.arrays import BoolArray, FloatArray
from pipelines.evidence.measured_map.baseline import Predicted

WIDEST_GAP_DEG, BESIDE_DEG, REACH, _AROUND_KM = 120, 15, 1.25, 1.0
_DEGREES = np.arange(360)


@dataclass(frozen=True, slots=True)
class _Directions:
    """For each whole degree from one station, the distances that its measurements vouch for."""

    farthest_km: FloatArray
    nearest_km: FloatArray
    nearest_weak_km: FloatArray
    places: KDTree


class Span:
    """`own` and `weak` have a row for each station: the measurements of it, and those that find it short."""

    def __init__(self, measured: Predicted, own: BoolArray, weak: BoolArray) -> None:
        self._stations = []
        for fields, its, short in zip(measured.fields, own, weak, strict=True):
            deg, km = fields.rays.azimuth_deg, fields.rays.distance_km
            self._stations.append(
                _Directions(
                    _flanked(deg[its], km[its]),
                    -_flanked(deg[its | short], -km[its | short]),
                    -_flanked(deg[short], -km[short]),
                    KDTree(measured.xy_km[its]),
                )
            )

    def at(self, predicted: Predicted) -> tuple[BoolArray, BoolArray]:
        """A row for each station: where it may be shown to cover, and where it may be shown not to.

        Cover needs measurements about as far out. The lack of it needs some about as near, and either
        others as far out or a level that has already fallen short.
        """
        covers, lacks = [], []
        for fields, own in zip(predicted.fields, self._stations, strict=True):
            deg, km = fields.rays.azimuth_deg.round().astype(np.int64) % 360, fields.rays.distance_km
            beside = np.isfinite(own.places.query(predicted.xy_km, distance_upper_bound=_AROUND_KM)[0])
            reached = km <= REACH * own.farthest_km[deg]
            between = reached & (REACH * km >= own.nearest_km[deg])
            covers.append(beside | reached)
            lacks.append(beside | between | (REACH * km >= own.nearest_weak_km[deg]))
        return np.array(covers), np.array(lacks)


def _flanked(azimuth_deg: FloatArray, values: FloatArray) -> FloatArray:
    """For each degree, the most that is reached on both of its sides within one gap, or close beside it."""
    most = np.full(360, -np.inf)
    np.maximum.at(most, azimuth_deg.round().astype(np.int64) % 360, values)
    steps = np.arange(WIDEST_GAP_DEG + 1)[:, None]
    left, right = (np.maximum.accumulate(most[(_DEGREES + side * steps) % 360]) for side in (-1, 1))
    between = np.minimum(left, right[::-1]).max(axis=0)
    return np.asarray(np.max([between, left[BESIDE_DEG], right[BESIDE_DEG]], axis=0))
