"""The sums of kriging over very many points, one square tile at a time.

Observations near a tile enter exactly. What the others add to a mean is smooth across the tile, and is
interpolated from a few nodes. They are left out of the variance, which can only make it larger.
"""

from collections.abc import Iterator

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander, chebvander2d
from scipy.linalg import cholesky, solve_triangular

from measure.arrays import FloatArray, IntArray
from measure.kriging.covariance import Covariance, apart_km
from measure.kriging.observations import Sites

_POINTS_A_TILE, _FEWEST_NEAR, _DEGREE = 1200, 40, 3
_NEAR_SIDES = 0.9
"""How far from a tile's centre an observation is near, in sides of the tile along either axis."""
_NODES = np.stack(np.meshgrid(*[chebpts1(_DEGREE + 1)] * 2, indexing="ij"), axis=-1).reshape(-1, 2)
_FROM_NODES = np.linalg.inv(chebvander2d(_NODES[:, 0], _NODES[:, 1], [_DEGREE] * 2))


def tiled(
    sites: Sites, seen: Sites, model: Covariance, matrix: FloatArray, weights: FloatArray
) -> Iterator[tuple[IntArray, FloatArray, FloatArray]]:
    """For each tile: its points, their covariances with `seen` times `weights`, and the variance explained.

    `matrix` is the covariance of `seen`.
    """
    gain, of_seen = model.gain(sites), model.gain(seen)
    weights, matrix = weights * of_seen[:, None], matrix / of_seen / of_seen[:, None]
    for chosen in _tiles(sites):
        xy_km, layer = sites.xy_km[chosen], sites.layer[chosen[0]]
        low, high = xy_km.min(axis=0), xy_km.max(axis=0)
        centre, side_km = (low + high) / 2, max(float((high - low).max()), 1e-3)
        own = np.flatnonzero(seen.layer == layer)
        away_km = np.abs(seen.xy_km[own] - centre).max(axis=1)
        count = max(_FEWEST_NEAR, int((away_km < _NEAR_SIDES * side_km).sum()))
        near, far = np.split(own[np.argsort(away_km, kind="stable")], [count])
        across = model.at(apart_km(sites[chosen], seen[near]).astype(np.float32)).astype(np.float64)
        flat = np.zeros(len(_NODES))
        nodes = Sites(centre + _NODES * side_km / 2, np.full(len(_NODES), layer), _NODES, flat, flat)
        smooth = _FROM_NODES @ (model.at(apart_km(nodes, seen[far])) @ weights[far])
        east, north = chebvander((xy_km - centre).T * 2 / side_km, _DEGREE)
        sums = (
            across @ weights[near] + (east[:, :, None] * north[:, None, :]).reshape(len(chosen), -1) @ smooth
        )
        factor = cholesky(matrix[np.ix_(near, near)], lower=True, check_finite=False)
        whitened = solve_triangular(factor, across.T, lower=True, check_finite=False)
        yield chosen, sums * gain[chosen, None], np.einsum("ij,ij->j", whitened, whitened) * gain[chosen] ** 2


def _tiles(sites: Sites) -> Iterator[IntArray]:
    """Each layer's points, halved along the longer side until few enough are left."""
    east, north = np.ascontiguousarray(sites.xy_km.T)
    waiting = [np.flatnonzero(sites.layer == layer) for layer in np.unique(sites.layer)]
    while waiting:
        chosen = waiting.pop()
        if len(chosen) <= _POINTS_A_TILE:
            yield chosen
            continue
        along = max(east[chosen], north[chosen], key=np.ptp)
        lower = along < (along.min() + along.max()) / 2
        waiting += [chosen[lower], chosen[~lower]] if lower.any() else np.array_split(chosen, 2)
