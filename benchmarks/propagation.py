"""Paths per second of P.1812 and P.1546 beside itmlogic, on one core and the same 200-point profiles.

Run `python -m benchmarks.propagation`. The profiles are simulated hills, 5–100 km long. Each model's
time includes its analysis of the profile. Each figure is the best of several rounds, taken in turn.
"""

import math
import time
from collections.abc import Callable

import numpy as np
from itmlogic.preparatory_subroutines.qlrpfl import qlrpfl
from itmlogic.preparatory_subroutines.qlrps import qlrps
from itmlogic.statistics.avar import avar

from measure.propagation.p1546.curves import closed_form_curves
from measure.propagation.p1546.model import Paths, p1546
from measure.propagation.p1546.terrain import over_terrain
from measure.propagation.p1812.model import Link, p1812
from measure.propagation.profiles import Profiles, join_profiles

POINTS, PATHS, ROUNDS = 200, 5_000, 5
FREQUENCY_MHZ, TX_M, RX_M = 498.0, 150.0, 10.0
TARGETS = {"P.1812": 30, "P.1546": 300}


def hills() -> Profiles:
    generator = np.random.default_rng(6)
    distances_km = generator.uniform(5, 100, (PATHS, 1)) * np.linspace(0, 1, POINTS)
    heights_m = 400 + np.cumsum(generator.normal(0, 8, (PATHS, POINTS)), axis=1)
    return join_profiles(list(distances_km), list(heights_m))


def itmlogic_run(profiles: Profiles) -> Callable[[], object]:
    """The package alone, on lists made beforehand, with the ground constants prepared once."""
    wave_number, curvature, refractivity, impedance = qlrps(FREQUENCY_MHZ, 0, 301, 0, 15, 0.005)
    common = {"wn": wave_number, "gme": curvature, "ens": refractivity, "zgnd": impedance, "hg": [TX_M, RX_M]}
    common |= {"klimx": 5, "mdvarx": 3, "lvar": 5, "kwx": 0}
    rows = zip(profiles.length_km.tolist(), profiles.ground_m.reshape(-1, POINTS).tolist(), strict=True)
    lists = [[POINTS - 1, 1000 * km / (POINTS - 1), *heights_m] for km, heights_m in rows]
    return lambda: [avar(0, 0, 0, qlrpfl(common | {"pfl": profile}))[0] for profile in lists]


def p1812_run(profiles: Profiles, time_percent: float) -> Callable[[], object]:
    lats = 47 + profiles.length_km / 111
    link = Link(FREQUENCY_MHZ, time_percent, TX_M, RX_M, False, 47.0, 29.0, lats, np.full(PATHS, 29.0))
    return lambda: p1812(link, profiles)


def p1546_run(profiles: Profiles, time_percent: float) -> Callable[[], object]:
    paths = Paths(FREQUENCY_MHZ, time_percent, profiles.length_km, math.nan, TX_M, RX_M)
    return lambda: p1546(over_terrain(paths, profiles, TX_M, RX_M), closed_form_curves())


def main() -> None:
    profiles = hills()
    runs = {"itmlogic": itmlogic_run(profiles)}
    for percent in (50, 1):
        runs[f"P.1812, {percent} % of time"] = p1812_run(profiles, percent)
        runs[f"P.1546, {percent} % of time"] = p1546_run(profiles, percent)
    best_s = dict.fromkeys(runs, math.inf)
    for _ in range(ROUNDS):
        for name, run in runs.items():
            for _ in range(1 if name == "itmlogic" else 3):
                start = time.perf_counter()
                run()
                best_s[name] = min(best_s[name], time.perf_counter() - start)
    for name, seconds in best_s.items():
        target = f"(target {TARGETS[name[:6]]})" if name[:6] in TARGETS else ""
        print(f"{name:22}{PATHS / seconds:12,.0f} paths/s {best_s['itmlogic'] / seconds:7.0f} x itmlogic {target}")


if __name__ == "__main__":
    main()
