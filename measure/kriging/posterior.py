"""What is known of a prediction's error once the observations are in (Rasmussen and Williams, 2006, §2.7)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from measure.arrays import FloatArray, IntArray
from measure.kriging.bounds import stand_ins
from measure.kriging.covariance import Covariance
from measure.kriging.observations import Observations, Sites, merged, telling_subset
from measure.kriging.sizes import TermPriors, learn_covariance
from measure.kriging.tiles import tiled

MOST_OBSERVATIONS = 1800
_MOST_FOR_SIZES = 600
_EXACT_PAIRS, _PAIRS_A_BATCH = 8_000_000, 1_000_000


@dataclass(frozen=True, slots=True)
class LeftOut:
    """Each observation as the others foretell it."""

    error_db: FloatArray
    """Observed less foretold."""
    sd_db: FloatArray


class Posterior:
    """The error of the prediction anywhere, given the observations and their covariance."""

    def __init__(self, seen: Observations, model: Covariance) -> None:
        self.seen, self.model = seen, model
        self._matrix = model.of(seen)
        values = seen.value_db
        if seen.upper.any():
            values, added = stand_ins(self._matrix + model.of_terms(seen), values, seen.upper)
            self._matrix[np.diag_indices(len(seen))] += added
        self._factor = cholesky(self._matrix, lower=True, check_finite=False)
        terms, values = self._whitened(seen.terms), self._whitened(values)
        scaled, both = terms * model.term_sd, np.outer(model.term_sd, model.term_sd)
        self.term_covariance: FloatArray = both * np.linalg.inv(np.eye(len(both)) + scaled.T @ scaled)
        self.terms: FloatArray = self.term_covariance @ (terms.T @ values)
        """The best estimate of each linear term."""
        # The weights of the shadowing's estimate, and then those of each term's own.
        columns = np.column_stack([values - terms @ self.terms, terms])
        self._weights = solve_triangular(self._factor, columns, lower=True, trans="T", check_finite=False)

    def _whitened(self, columns: FloatArray) -> FloatArray:
        return np.asarray(solve_triangular(self._factor, columns, lower=True, check_finite=False))

    def at(self, sites: Sites) -> tuple[FloatArray, FloatArray]:
        """The mean and the variance at points. Very many go by tiles, which errs on the wide side."""
        mean, variance = np.empty(len(sites)), np.empty(len(sites))
        prior = self.model.shadow_variance * self.model.gain(sites) ** 2
        exact = len(sites) * len(self.seen) <= _EXACT_PAIRS
        parts = (
            self._batches(sites)
            if exact
            else tiled(sites, self.seen, self.model, self._matrix, self._weights)
        )
        for chosen, sums, explained in parts:
            terms = sites.terms[chosen]
            left = terms - sums[:, 1:]
            mean[chosen] = terms @ self.terms + sums[:, 0]
            shadow = np.maximum(prior[chosen] - explained, 0)
            variance[chosen] = shadow + np.einsum("ij,ij->i", left @ self.term_covariance, left)
        return mean, variance

    def _batches(self, sites: Sites) -> Iterator[tuple[IntArray, FloatArray, FloatArray]]:
        for chosen in np.array_split(
            np.arange(len(sites)), 1 + len(sites) * len(self.seen) // _PAIRS_A_BATCH
        ):
            across = self.model.between(sites[chosen], self.seen)
            yield chosen, across @ self._weights, (self._whitened(across.T) ** 2).sum(axis=0)

    def covariance(self, sites: Sites) -> FloatArray:
        """Between all of these points."""
        across = self.model.between(sites, self.seen)
        whitened, left = self._whitened(across.T), sites.terms - across @ self._weights[:, 1:]
        shadow = self.model.between(sites, sites) - whitened.T @ whitened
        return np.asarray(shadow + left @ self.term_covariance @ left.T)

    def left_out(self, *groupings: IntArray) -> list[LeftOut]:
        """For each grouping, every group foretold from the rest. The covariance stays as it was learnt."""
        root, of_terms = self._whitened(np.eye(len(self.seen))), self._weights[:, 1:]
        results = []
        for groups in groupings:
            error_db, variance = np.empty(len(groups)), np.empty(len(groups))
            for group in np.unique(groups):
                own = np.flatnonzero(groups == group)
                precision = (
                    root[:, own].T @ root[:, own] - of_terms[own] @ self.term_covariance @ of_terms[own].T
                )
                spread = np.linalg.inv(precision)
                error_db[own], variance[own] = spread @ self._weights[own, 0], np.diag(spread)
            results.append(LeftOut(error_db, np.sqrt(variance)))
        return results


def fit(seen: Observations, kind: IntArray, priors: TermPriors) -> tuple[Posterior, IntArray]:
    """Learns the covariance and conditions on everything. Also gives each one's row in `Posterior.seen`.

    Observations of one `kind` have the same common errors, and may be merged where they are too many.
    """
    means, owner = merged(seen, kind, MOST_OBSERVATIONS)
    return Posterior(means, learn_covariance(telling_subset(seen, owner, _MOST_FOR_SIZES), priors)), owner
