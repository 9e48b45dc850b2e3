"""How the errors of a prediction go together: shadowing, single readings and linear terms."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from measure.arrays import FloatArray
from measure.kriging.observations import Observations, Sites

_LEAST_NOISE_DB = 0.3
_PAIRS_IN_CACHE = 30_000
_MOST_INDEPENDENT = 6
"""Readings in one cell share part of their error, so their mean is credited with no more than this."""


@dataclass(frozen=True, slots=True)
class Covariance:
    """Shadowing is a sum of parts, each falling as exp(−r / range) (Gudmundson, 1991)."""

    shadow_db: FloatArray
    """The standard deviation of each part."""
    range_km: FloatArray
    stop_db: float
    """The scatter of single readings about their local median, at a stop."""
    route_db: float
    term_sd: FloatArray
    """The prior deviation of each linear term. Its prior mean is 0, which is the prediction."""
    growth: float = 0.0
    """For each dB of depth: the shadowing is √(1 + (growth · depth)²) times that in the open."""

    @property
    def shadow_variance(self) -> float:
        return float(self.shadow_db @ self.shadow_db)

    def at(self, apart_km: FloatArray) -> FloatArray:
        """The shadowing's covariance in the open at these distances, in their own precision."""
        total, part = np.zeros_like(apart_km), np.empty_like(apart_km)
        for sd_db, range_km in zip(self.shadow_db.tolist(), self.range_km.tolist(), strict=True):
            # Far tails are cut at e⁻⁴⁰: subnormal numbers would slow every later product.
            np.maximum(np.multiply(apart_km, -1 / range_km, out=part), -40, out=part)
            total += np.multiply(np.exp(part, out=part), sd_db**2, out=part)
        return total

    def gain(self, sites: Sites) -> FloatArray:
        """By how much each site's shadowing exceeds that in the open."""
        return np.asarray(np.hypot(1, self.growth * sites.depth_db))

    def between(self, first: Sites, second: Sites) -> FloatArray:
        """Of the shadowing alone."""
        matrix = np.zeros((len(first), len(second)))
        for layer in np.intersect1d(first.layer, second.layer):
            rows, columns = np.flatnonzero(first.layer == layer), np.flatnonzero(second.layer == layer)
            others = second[columns]
            for some in np.array_split(rows, 1 + len(rows) * len(columns) // _PAIRS_IN_CACHE):
                block = some if len(columns) == len(second) else np.ix_(some, columns)
                matrix[block] = self.at(apart_km(first[some], others))
        matrix *= self.gain(first)[:, None]
        matrix *= self.gain(second)
        return matrix

    def noise(self, seen: Observations) -> FloatArray:
        """The variance that each observation shares with no other."""
        within = (self.shadow_variance - self.at(np.sqrt(2) * seen.spread_km)) * self.gain(seen) ** 2
        single = np.where(seen.moving, self.route_db, self.stop_db) ** 2
        return np.asarray((single + within) / np.minimum(seen.count, _MOST_INDEPENDENT) + _LEAST_NOISE_DB**2)

    def of(self, seen: Observations) -> FloatArray:
        """Of the observations, without their linear terms."""
        matrix = self.between(seen, seen)
        matrix[np.diag_indices(len(seen))] += self.noise(seen)
        return matrix

    def of_terms(self, sites: Sites) -> FloatArray:
        """What the linear terms add."""
        scaled = sites.terms * self.term_sd
        return np.asarray(scaled @ scaled.T)


def apart_km(first: Sites, second: Sites) -> FloatArray:
    """The r.m.s. distance between the points of two patches. It keeps every covariance positive definite."""
    squares = cdist(first.xy_km, second.xy_km, "sqeuclidean")
    squares += first.spread_km[:, None] ** 2
    squares += second.spread_km**2
    return np.asarray(np.sqrt(squares, out=squares))
