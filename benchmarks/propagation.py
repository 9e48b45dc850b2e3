"""Paths per second of P.1812 and P.1546 beside itmlogic, on one core and the same 200-point profiles.

Run `python -m benchmarks.propagation`. The profiles are simulated hills, 5–100 km long. Each model's
time includes its analysis of the profile. Each figure is the best CPU time of several rounds, taken in turn.

Then the whole `predict` command, in its own process: P.1812 over simulated hills, to 50 km, at 100 m.
Last, the share of CPU time outside the model for that raster, within one run that has its code loaded.
"""

import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

import numpy as np
import psutil
from itmlogic.preparatory_subroutines.qlrpfl import qlrpfl
from itmlogic.preparatory_subroutines.qlrps import qlrps
from itmlogic.statistics.avar import avar

from benchmarks.signal_settings import SIGNAL_TOML
from measure.propagation.basics import Loss
from measure.propagation.p1546.curves import closed_form_curves
from measure.propagation.p1546.model import Paths, p1546
from measure.propagation.p1546.terrain import over_terrain
from measure.propagation.p1812.model import Link, p1812
from measure.propagation.profiles import Profiles, join_profiles
from measure.text import Text
from pipelines.answers.progress import Step, watching
from pipelines.jobs.predict import words
from pipelines.jobs.predict.predict import predict

POINTS, PATHS, ROUNDS = 200, 5_000, 5
FREQUENCY_MHZ, TX_M, RX_M = 498.0, 150.0, 10.0
TARGETS = {"P.1812": 30, "P.1546": 300}
SESSION = f"""
{SIGNAL_TOML}
simulated = true
stations = [{{ id = "A", lat = 47.05, lon = 29.35, antenna_height_m = 150, erp_dbw = 30 }}]
prediction = {{ model = "p1812", terrain = "*.hgt" }}
"""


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


def write_session(folder: Path) -> None:
    """Six 3″ tiles of hills around the station."""
    for south in (46, 47):
        for west in (28, 29, 30):
            north_deg, east_deg = np.ogrid[south + 1 : south : 1201j, west : west + 1 : 1201j]
            waves = (
                np.sin(k * north_deg + k) * np.sin(0.7 * k * east_deg) * 40 / k**0.3 for k in (17, 61, 230)
            )
            (folder / f"N{south}E{west:03d}.hgt").write_bytes((200 + sum(waves)).astype(">i2").tobytes())
    (folder / "session.toml").write_text(SESSION, encoding="utf-8")


def raster() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_session(Path(folder))
        command = [
            sys.executable,
            "-m",
            "t2survey",
            "predict",
            folder,
            "--radius-km",
            "50",
            "--resolution-m",
            "100",
        ]
        start, peak_bytes, cpu_s = time.perf_counter(), 0, 0.0
        run = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while run.poll() is None:
            with suppress(psutil.Error):
                peak_bytes, cpu_s = max(peak_bytes, run.memory_info().rss), sum(run.cpu_times()[:2])
            time.sleep(0.02)
        seconds = time.perf_counter() - start
        assert (Path(folder) / "prediction" / "field_A.tif").is_file(), "predict failed"
    print(
        f"P.1812 raster: {seconds:.1f} s (target 30), {cpu_s:.1f} s of CPU, "
        f"{peak_bytes / 1e6:.0f} MB (target 1000)"
    )


def share_outside_model() -> None:
    """The model's time is that of `p1812`, summed over the threads that call it."""
    calls_s: list[float] = []
    begun_s: dict[Text, float] = {}

    def timed(link: Link, profiles: Profiles) -> Loss:
        start_s = time.thread_time()
        loss = p1812(link, profiles)
        calls_s.append(time.thread_time() - start_s)
        return loss

    def note(step: Step) -> None:
        begun_s.setdefault(step.name, time.process_time())

    with tempfile.TemporaryDirectory() as folder:
        write_session(Path(folder))
        predict(folder, radius_km=2, resolution_m=500)  # Loads the compiled loops and the fonts.
        with patch("measure.propagation.p1812.model.p1812", timed), watching(note):
            start_s = time.process_time()
            predict(folder, radius_km=50, resolution_m=100)
            end_s = time.process_time()
    model_s = sum(calls_s)
    print(f"P.1812 itself: {model_s:.1f} s of CPU")
    for name, until_s in {"the raster": begun_s[words.COUNTING], "with its files and map": end_s}.items():
        total_s = until_s - start_s
        print(f"{name:24}{total_s:5.1f} s of CPU, {1 - model_s / total_s:.0%} outside the model")


def paths() -> None:
    profiles = hills()
    runs = {"itmlogic": itmlogic_run(profiles)}
    for percent in (50, 1):
        runs[f"P.1812, {percent} % of time"] = p1812_run(profiles, percent)
        runs[f"P.1546, {percent} % of time"] = p1546_run(profiles, percent)
    best_s = dict.fromkeys(runs, math.inf)
    for _ in range(ROUNDS):
        for name, run in runs.items():
            for _ in range(1 if name == "itmlogic" else 3):
                start = time.process_time()
                run()
                best_s[name] = min(best_s[name], time.process_time() - start)
    for name, seconds in best_s.items():
        ratio = best_s["itmlogic"] / seconds
        target = f"(target {TARGETS[name[:6]]})" if name[:6] in TARGETS else ""
        print(f"{name:22}{PATHS / seconds:12,.0f} paths/s {ratio:7.0f} x itmlogic {target}")


if __name__ == "__main__":
    paths()
    raster()
    share_outside_model()
