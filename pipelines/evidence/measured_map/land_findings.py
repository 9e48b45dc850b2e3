"""What weakens a map over the land that it covers."""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from measure.findings import Finding, Where
from pipelines.evidence.measured_map import words
from pipelines.evidence.measured_map.field_map import Estimate

_REMOTE_KM, _MOSTLY, _MUCH, _SOME, _POINTS_TRIED = 10.0, 0.5, 0.1, 0.01, 20_000


def land_findings(estimate: Estimate, interference: bool = True) -> Iterator[Finding]:
    """`estimate` is at points spread evenly over the land."""
    measured, where = estimate.map, Where(estimate.map.signal)
    covered = np.nan_to_num(estimate.probability)
    if covered.sum() <= 0:
        return
    if interference and (part := float(estimate.at_risk.sum() / covered.sum())) > _SOME:
        yield words.INTERFERED(where, percent=100 * part, cause=measured.baseline.interference)
    if (part := float(np.average(~estimate.spanned[0].any(axis=0), weights=covered))) > _MUCH:
        yield words.UNSPANNED(where, percent=100 * part)
    some = slice(None, None, 1 + len(covered) // _POINTS_TRIED)
    if len(measured.seen) and covered[some].sum() > 0:
        apart_km = KDTree(measured.posterior.seen.xy_km).query(estimate.predicted.xy_km[some])[0]
        if (part := float(np.average(apart_km > _REMOTE_KM, weights=covered[some]))) > _MOSTLY:
            yield words.REMOTE(where, percent=100 * part, km=_REMOTE_KM)
