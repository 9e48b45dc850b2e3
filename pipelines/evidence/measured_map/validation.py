"""A map's own error, from measurements left out of it, and the findings that follow."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.findings import Finding, Where
from measure.kriging.shares import CONFIDENCE_PERCENT
from pipelines.evidence.measured_map import words
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.evidence.measured_map.measurements import listed

FEWEST_BLOCKS, _FEW_BLOCKS = 3, 8
_BLOCKS_ACROSS, _BLOCK_KM = 25, (0.12, 2.0)
_FAR_OUT_DEVIATIONS, _LEAST_HELD_PERCENT, _LARGE_OFFSET_DB = 4.0, 75, 20.0
_Z = float(ndtri(0.5 + CONFIDENCE_PERCENT / 200))


@dataclass(frozen=True, slots=True)
class Validation:
    """Each block of measurements foretold from all the others. Errors are None with too few blocks."""

    block_km: float
    blocks: int
    levels: int
    """How many levels were compared. Where measurements are merged, these are their means."""
    rmse_db: float | None = None
    bias_db: float | None = None
    """Measured less foretold."""
    held_percent: float | None = None
    """Of the levels, within their 90 % interval."""
    prediction_rmse_db: float | None = None
    """Of the uncorrected prediction; None also where the power is not stated or the levels are relative."""
    far_out: tuple[str, ...] = ()
    """The measurements that their neighbours contradict."""


def validate(measured: MeasuredMap) -> Validation:
    """Leaves out square blocks of a 25th of the survey's width, and never parts a zone."""
    seen = measured.posterior.seen
    if not len(seen):
        return Validation(_BLOCK_KM[0], 0, 0)
    block_km = round(float(np.clip(np.ptp(seen.xy_km, axis=0).max() / _BLOCKS_ACROSS, *_BLOCK_KM)), 2)
    blocks = _blocks(measured, block_km)
    count, levels = int(blocks.max()) + 1, ~seen.upper
    if count < FEWEST_BLOCKS or not levels.any():
        return Validation(block_km, count, int(levels.sum()))
    by_block, singly = measured.posterior.left_out(blocks, np.arange(len(seen)))
    far_out = np.abs(singly.error_db) > _FAR_OUT_DEVIATIONS * singly.sd_db
    levels = _foreseeable(levels, by_block.sd_db)
    error_db, comparable = by_block.error_db[levels], levels & _absolute(measured)
    return Validation(
        block_km,
        count,
        int(levels.sum()),
        _rms(error_db),
        float(error_db.mean()),
        float(100 * np.mean(np.abs(error_db) <= _Z * by_block.sd_db[levels])),
        _rms(seen.value_db[comparable]) if comparable.any() else None,
        tuple(measured.measurements[at].name for at in np.flatnonzero(far_out[measured.merged_into])),
    )


def foretold(measured: MeasuredMap, block_km: float) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The levels that `validate` compared, as measured, as foretold, and as predicted (NaN where not)."""
    seen, rows = measured.posterior.seen, measured.merged_into
    (by_block,) = measured.posterior.left_out(_blocks(measured, block_km))
    level_db = np.bincount(rows, [each.level_db for each in measured.measurements]) / np.bincount(rows)
    predicted_db = np.where(_absolute(measured), level_db - seen.value_db, np.nan)
    kept = _foreseeable(~seen.upper, by_block.sd_db)
    return level_db[kept], (level_db - by_block.error_db)[kept], predicted_db[kept]


def _foreseeable(levels: BoolArray, sd_db: FloatArray) -> BoolArray:
    """A level that alone fixes its scale, or a station's power, cannot be foretold."""
    return np.asarray(levels & (sd_db < 10 * np.median(sd_db[levels])))


def _rms(values: FloatArray) -> float:
    return float(np.sqrt(np.mean(values**2)))


def _blocks(measured: MeasuredMap, block_km: float) -> IntArray:
    xy_km, zones = measured.posterior.seen.xy_km.copy(), dict[str, int]()
    for each, row in zip(measured.measurements, measured.merged_into.tolist(), strict=True):
        if each.zone is not None:
            xy_km[row] = xy_km[zones.setdefault(each.zone, row)]
    return np.asarray(np.unique(xy_km // block_km, axis=0, return_inverse=True)[1].ravel())


def _absolute(measured: MeasuredMap) -> BoolArray:
    """Which observations can be held against the prediction as it stands."""
    absolute = np.zeros(len(measured.posterior.seen), bool)
    absolute[measured.merged_into] = [not each.scale.relative for each in measured.measurements]
    stated = np.array([name not in measured.baseline.unknown_power for name in measured.stations])
    return np.asarray(absolute & stated[measured.posterior.seen.layer])


def support_findings(measured: MeasuredMap, checked: Validation) -> Iterator[Finding]:
    """Where the measurements give the map little support, or speak against it."""
    where = Where(measured.signal)
    if measured.unpredicted:
        yield words.UNPREDICTED(where, **listed(each.name for each in measured.unpredicted))
    if measured.relative:
        yield words.RELATIVE_MAP(where)
    elif measured.measurements and all(scale.relative for scale in measured.terms.scales):
        yield words.SHAPE_ONLY(where)
    for learnt in measured.learnt:
        if not learnt.measurements:
            yield words.UNMEASURED(Where(measured.signal, learnt.station))
        elif (
            abs(learnt.offset_db) > _LARGE_OFFSET_DB and learnt.station not in measured.baseline.unknown_power
        ):
            yield words.LARGE_OFFSET(Where(measured.signal, learnt.station), offset=learnt.offset_db)
    if 0 < checked.blocks < _FEW_BLOCKS:
        yield words.FEW_PLACES(where, count=checked.blocks)
    elif checked.held_percent is not None and checked.held_percent < _LEAST_HELD_PERCENT:
        yield words.TOO_SURE(where, percent=checked.held_percent)
    if checked.far_out:
        yield words.FAR_OUT(where, **listed(checked.far_out))
    if len(measured.posterior.seen) < len(measured.seen):
        yield words.MERGED(where, count=len(measured.seen), means=len(measured.posterior.seen))
