"""Samples taken on the move, averaged over distance (Lee's method)."""

import numpy as np
import pandas as pd

from measure.arrays import BoolArray, FloatArray
from measure.drive.path import Path, chord_m, points_m
from measure.drive.stops import find_stops

_LIGHT_M_MHZ = 299.792458
INDEPENDENT_WAVELENGTHS = 0.8
"""Samples closer than this see the same fade, and count as one."""
_SPEED_SPAN_S = 5.0
_SLOWEST_M_S = 0.5
_PARKED_S = 45.0
_SHORTEST_PASS_M = 100.0
_LONGEST_STEP_M = 2000.0
AVERAGED = ("level_db", "snr_db", "mer_db")


def wavelength_m(frequency_mhz: float) -> float:
    """λ = c / f."""
    return _LIGHT_M_MHZ / frequency_mhz


def is_standing(path: Path, seconds: FloatArray, stop_radius_m: float) -> BoolArray:
    """Whether the van stood at each moment: it was parked, or slower than a slow walk."""
    before, after = (
        points_m(*path.at(np.clip(seconds + shift_s, path.seconds[0], path.seconds[-1]), np.inf))
        for shift_s in (-_SPEED_SPAN_S, _SPEED_SPAN_S)
    )
    stops = find_stops(path, stop_radius_m, _PARKED_S)
    begun = np.searchsorted([stop.start_s for stop in stops], seconds, "right")
    ended = np.searchsorted([stop.end_s for stop in stops], seconds)
    return np.asarray((begun > ended) | (chord_m(before, after) < _SLOWEST_M_S * 2 * _SPEED_SPAN_S))


def along_passes(samples: pd.DataFrame, max_gap_s: float) -> pd.DataFrame:
    """Adds `pass`, a stretch with no break; `along_m` within it; and `length_m`, each sample's road.

    `samples` has `seconds` (NaN in a log with no times), `lat` and `lon`, in the order taken. A pass that
    stays within 100 m is the wander of a standing receiver, and is dropped.
    """
    points = points_m(samples["lat"].to_numpy(), samples["lon"].to_numpy())
    steps_m = np.append(np.inf, chord_m(points[1:], points[:-1]))
    # After a wait at traffic lights the pass goes on; after a silence on the move it does not.
    silent = (samples["seconds"].diff().to_numpy() > max_gap_s) & (steps_m > _SHORTEST_PASS_M / 2)
    opens = silent | (steps_m > _LONGEST_STEP_M)
    steps_m[opens] = 0
    passes = np.cumsum(opens)
    table = samples.assign(
        **{"pass": passes},
        along_m=pd.Series(steps_m).groupby(passes).cumsum().to_numpy(),
        length_m=(steps_m + np.append(steps_m[1:], 0)) / 2,
    )
    reach_m = pd.Series(chord_m(points, points[opens][passes - 1])).groupby(passes).transform("max")
    table = table[reach_m.to_numpy() >= _SHORTEST_PASS_M]
    return table.assign(**{"pass": pd.factorize(table["pass"])[0] + 1})


def lee_windows(
    samples: pd.DataFrame, wavelength: float, window_wavelengths: float, min_samples: int
) -> pd.DataFrame:
    """The local mean of each window of road: the mean power of its samples, in dB.

    Over 40 λ the mean of 36 independent samples is within 1 dB of the truth nine times in ten (Lee's
    criterion). A window with fewer is `sparse`: some of the fast fading is still in it.

    A sample with no level, or marked `no_lock`, has its road but no part in the mean. `no_lock_m` is the road
    with no lock, and `unknown_m` the rest of a window that has no level at all.
    """
    first_lon = samples.groupby("pass")["lon"].transform("first")
    no_lock = samples.get("no_lock", pd.Series(False, index=samples.index)).astype(bool)
    samples = samples.assign(
        level_db=samples["level_db"].mask(no_lock),
        no_lock_db=samples["level_db"].where(no_lock),
        no_lock_m=samples["length_m"] * no_lock,
        rest_m=samples["length_m"] * ~no_lock,
    )
    powers = (*AVERAGED, "no_lock_db")
    table = samples.assign(
        window=samples["along_m"] // (window_wavelengths * wavelength),
        fade=(samples["along_m"] // (INDEPENDENT_WAVELENGTHS * wavelength)).where(
            samples["level_db"].notna()
        ),
        lon=first_lon + (samples["lon"] - first_lon + 180) % 360 - 180,
        **{key: 10 ** (samples[key].clip(-300, 300) / 10) for key in powers},
    )
    means = ("seconds", "along_m", "lat", "lon", *powers)
    groups = table.groupby(["pass", "window"])
    windows = groups[list(means)].mean()
    windows = windows.assign(
        lon=(windows["lon"] + 180) % 360 - 180,
        length_m=groups["length_m"].sum(),
        no_lock_m=groups["no_lock_m"].sum(),
        unknown_m=groups["rest_m"].sum() * windows["level_db"].isna(),
        samples=groups["level_db"].count(),
        sparse=groups["fade"].nunique().between(1, min_samples - 1),
        **{f"{end}_{key}": groups[key].agg(end) for end in ("first", "last") for key in ("lat", "lon")},
        source=groups["source"].first(),
        line=groups["line"].first(),
        **{key: 10 * np.log10(windows[key]) for key in powers},
    )
    return windows.reset_index().drop(columns="window")
