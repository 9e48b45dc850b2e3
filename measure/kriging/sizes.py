"""Learns how large the shadowing is and how far it reaches, and averages over what stays unknown.

Each size has a log-normal prior. The most probable sizes are found by average-information scoring (Gilmour,
Thompson and Cullis, 1995), and sizes drawn around them are weighed by their exact likelihood. Few
observations so leave the covariance near the prior's mean, and cannot make it small by chance.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from measure.arrays import BoolArray, FloatArray
from measure.kriging.bounds import stand_ins
from measure.kriging.covariance import Covariance, apart_km
from measure.kriging.observations import Observations

# The median of each size, and the deviation of its logarithm.
_PRIORS = {
    "near_db": (3.5, 0.5),
    "near_km": (0.25, 0.9),
    "far_db": (3.5, 0.5),
    "far_km": (3.0, 0.8),
    "stop_db": (2.5, 0.6),
    "route_db": (3.5, 0.6),
    "offset_factor": (1.0, 0.4),
    "slope_factor": (1.0, 0.4),
    "growth": (0.012, 0.5),
}
_CENTRE, _WIDTH = np.log([median for median, _ in _PRIORS.values()]), np.array([*_PRIORS.values()])[:, 1]
_SHADOWS, _RANGES, _STOP, _ROUTE, _OFFSET, _SLOPE, _GROWTH = [0, 2], [1, 3], 4, 5, 6, 7, 8
_REGIONAL_DB, _REGIONAL_KM = 2.5, 15.0
"""A third part, too wide for a survey to size. It keeps one side's error from being spread over the other."""
_STEPS, _HALVINGS, _SETTLED = 25, 5, 0.05
_DRAWS, _DRAWS_OF_MANY, _MANY = 128, 24, 300


@dataclass(frozen=True, slots=True)
class TermPriors:
    """The prior deviation of each linear term. Those of offsets and slopes widen where the data insist."""

    sd: FloatArray
    offset: BoolArray
    slope: BoolArray
    shadow_factor: float = 1.0
    """How much more shadowing than usual is expected, as where the prediction knows no terrain."""

    @property
    def centre(self) -> FloatArray:
        """The logarithm of each size's prior median."""
        return np.asarray(_CENTRE + np.log(self.shadow_factor) * np.isin(range(len(_CENTRE)), _SHADOWS))


def learn_covariance(seen: Observations, priors: TermPriors) -> Covariance:
    """The covariance, averaged over the sizes that these observations allow."""
    if not len(seen):
        return _averaged(
            _drawn(priors.centre, np.diag(_WIDTH**-2), _DRAWS)[0], np.full(_DRAWS, 1 / _DRAWS), priors
        )
    likelihood = _Likelihood(seen, priors)
    logs, curvature = likelihood.most_probable()
    drawn, density = _drawn(logs, curvature, _DRAWS if len(seen) <= _MANY else _DRAWS_OF_MANY)
    log_weights = np.array([likelihood.log_posterior(each) for each in drawn]) - density
    weights = np.exp(log_weights - log_weights.max())
    # No single draw may decide (Ionides, 2008).
    weights = np.minimum(weights, weights.mean() * np.sqrt(len(weights)))
    return _averaged(drawn, weights / weights.sum(), priors)


def _drawn(centre: FloatArray, curvature: FloatArray, count: int) -> tuple[FloatArray, FloatArray]:
    """Seeded normal draws in opposite pairs, and the logarithm of their density, less a constant."""
    half = np.random.default_rng(0).standard_normal((count // 2, len(centre)))
    half = half @ np.linalg.inv(np.linalg.cholesky(half.T @ half / len(half))).T
    normal = np.vstack([half, -half])
    return centre + normal @ np.linalg.cholesky(np.linalg.inv(curvature)).T, -(normal**2).sum(axis=1) / 2


def _term_sd(sizes: FloatArray, priors: TermPriors) -> FloatArray:
    return np.asarray(priors.sd * np.select([priors.offset, priors.slope], sizes[[_OFFSET, _SLOPE]], 1.0))


def _covariance(
    shadow_db: FloatArray, range_km: FloatArray, sizes: FloatArray, priors: TermPriors
) -> Covariance:
    parts = np.append(shadow_db, _REGIONAL_DB * priors.shadow_factor), np.append(range_km, _REGIONAL_KM)
    stop_db, route_db, growth = sizes[[_STOP, _ROUTE, _GROWTH]].tolist()
    return Covariance(*parts, stop_db, route_db, _term_sd(sizes, priors), growth)


def _averaged(logs: FloatArray, weights: FloatArray, priors: TermPriors) -> Covariance:
    """Variances are averaged. Each scale becomes two, a deviation either side of its mean range."""
    variances = np.exp(2 * logs) * weights[:, None]
    sizes, shares = (
        np.sqrt(variances.sum(axis=0)),
        variances[:, _SHADOWS] / variances[:, _SHADOWS].sum(axis=0),
    )
    middle = (shares * logs[:, _RANGES]).sum(axis=0)
    width = np.sqrt((shares * (logs[:, _RANGES] - middle) ** 2).sum(axis=0))
    range_km = np.exp(np.column_stack([middle - width, middle + width])).ravel()
    shadow_db = np.repeat(sizes[_SHADOWS], 2) / np.sqrt(2)
    return _covariance(shadow_db, range_km, sizes, priors)


class _Likelihood:
    """Of the logarithms of the sizes. Bounds enter through stand-ins, renewed at each step of the search."""

    def __init__(self, seen: Observations, priors: TermPriors) -> None:
        self._seen, self._priors, self._centre = seen, priors, priors.centre
        self._apart_km, self._same = apart_km(seen, seen), seen.layer[:, None] == seen.layer
        self._values, self._added = seen.value_db, np.zeros(len(seen))

    def _matrix(self, logs: FloatArray) -> FloatArray:
        sizes = np.exp(logs)
        model = _covariance(sizes[_SHADOWS], sizes[_RANGES], sizes, self._priors)
        matrix = model.at(self._apart_km) * self._gains(model) + model.of_terms(self._seen)
        matrix[np.diag_indices(len(matrix))] += model.noise(self._seen)
        return np.asarray(matrix)

    def _gains(self, model: Covariance) -> FloatArray:
        gain = model.gain(self._seen)
        return np.asarray(np.outer(gain, gain) * self._same)

    def log_posterior(self, logs: FloatArray) -> float:
        matrix = self._matrix(logs)
        matrix[np.diag_indices(len(matrix))] += self._added
        factor = cho_factor(matrix, check_finite=False)
        misfit = (
            self._values @ cho_solve(factor, self._values) + (((logs - self._centre) / _WIDTH) ** 2).sum()
        )
        return float(-misfit / 2 - np.log(np.diag(factor[0])).sum())

    def most_probable(self) -> tuple[FloatArray, FloatArray]:
        """The mode, and the curvature there."""
        logs, seen = self._centre.copy(), self._seen
        # From a start far too narrow for the offset, the search would call that offset shadowing.
        widest_db = np.sqrt(((seen.terms * self._priors.sd) ** 2).sum(axis=1))
        logs[_OFFSET] = np.log(max(1.0, float(np.median(np.abs(seen.value_db) / widest_db)) / 2))
        for _ in range(_STEPS):
            matrix = self._matrix(logs)
            self._values, self._added = stand_ins(matrix, seen.value_db, seen.upper)
            slope, curvature = self._scores(logs, matrix + np.diag(self._added))
            step = np.linalg.solve(curvature, slope)
            if step @ slope < _SETTLED:
                break
            step, here = step / max(1.0, np.abs(step).max()), self.log_posterior(logs)
            tries = (logs + step / 2**halved for halved in range(_HALVINGS))
            if (better := next((each for each in tries if self.log_posterior(each) > here), None)) is None:
                break
            logs = better
        return logs, curvature

    def _scores(self, logs: FloatArray, matrix: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The gradient of the log posterior, and its average information."""
        seen, sizes, inverse = self._seen, np.exp(logs), np.linalg.inv(matrix)
        weights, changes = inverse @ self._values, []
        model = _covariance(sizes[_SHADOWS], sizes[_RANGES], sizes, self._priors)
        gains, grown = self._gains(model), 1 - model.gain(seen) ** -2
        for sd_db, range_km in zip(sizes[_SHADOWS], sizes[_RANGES], strict=True):
            ranges = np.minimum(self._apart_km / range_km, 40)
            part = sd_db**2 * np.exp(-ranges) * gains
            changes += [2 * part, part * ranges]
        changes += [
            np.diag(2.0 * sizes[_STOP] ** 2 * ~seen.moving),
            np.diag(2 * sizes[_ROUTE] ** 2 * seen.moving),
        ]
        for chosen in (self._priors.offset, self._priors.slope):
            scaled = (seen.terms * _term_sd(sizes, self._priors))[:, chosen]
            changes.append(2 * scaled @ scaled.T)
        changes.append(model.at(self._apart_km) * gains * (grown[:, None] + grown))
        moved = np.column_stack([change @ weights for change in changes])
        traces = np.array([np.vdot(inverse, change) for change in changes])
        slope = (weights @ moved - traces) / 2 - (logs - self._centre) / _WIDTH**2
        return slope, moved.T @ inverse @ moved / 2 + np.diag(_WIDTH**-2)
