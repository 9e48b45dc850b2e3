"""How an analyser's detector, trace mode and unit change the level of a noise-like signal."""

from math import e, log, log10, pi, sqrt

import numpy as np

from measure.arrays import FloatArray

AVERAGING_BIAS_DB = {"power": 0.0, "voltage": -1.049, "log": -2.506}
"""The mean of a Rayleigh envelope on each scale, against its power."""
_DB_PER_NEPER = 10 / log(10)
_HELD_SWEEPS = 10


def detected_db(
    detector: str, average_type: str, samples: float, points: int, random: np.random.Generator
) -> FloatArray:
    """What a detector adds to each point's true power; `samples` is the time on a point times the RBW."""
    if detector == "sample":
        return np.asarray(10 * np.log10(random.exponential(size=points)))
    bias_db = {
        "rms": 0.0,
        "average": AVERAGING_BIAS_DB[average_type],
        "voltage": AVERAGING_BIAS_DB["voltage"],
        "negative": -10 * log10(1 + samples),
    }
    return np.full(points, bias_db.get(detector, 10 * log10(log(2 * pi * samples + e))))


def held(
    mode: str, levels: FloatArray, earlier: FloatArray | None, samples: float, random: np.random.Generator
) -> FloatArray:
    """The trace in this mode. A hold gathers the extremes of the ripple, and remembers earlier sweeps."""
    if mode in ("max_hold", "min_hold"):
        ripple_db = random.normal(0, _DB_PER_NEPER / sqrt(1 + samples), (_HELD_SWEEPS, len(levels)))
        sweeps = np.vstack([levels + ripple_db, levels if earlier is None else earlier])
        return np.asarray(sweeps.max(axis=0) if mode == "max_hold" else sweeps.min(axis=0))
    if mode == "average" and earlier is not None:
        return earlier + (levels - earlier) / _HELD_SWEEPS
    return levels


def in_unit(levels_dbm: FloatArray, unit: str, impedance_ohm: float) -> FloatArray:
    """Power at the input in a display unit. Voltages are worked out for the impedance that is selected."""
    dbuv = levels_dbm + 90 + 10 * log10(impedance_ohm)
    if unit in ("V", "W"):
        return np.asarray(10 ** (dbuv / 20 - 6) if unit == "V" else 10 ** (levels_dbm / 10 - 3))
    return {"dBm": levels_dbm, "dBmV": dbuv - 60}.get(unit, dbuv)
