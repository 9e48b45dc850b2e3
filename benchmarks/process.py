"""The whole `process` command on simulated DAT files. Run `python benchmarks/process.py [--large]`."""

import compileall
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
import psutil

import measure
import pipelines
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

COMMAND = Path(sys.executable).with_name("t2survey")
REPEATS = 5


def survey(folder, radials, zones):
    write_campaign(folder, Options(radials=radials, zones=zones, places_per_zone=5, traces="dat", points=691))
    return sorted(path for path in (folder / "traces").rglob("*") if path.is_file())


def command_s(*arguments):
    began = time.perf_counter()
    subprocess.run([COMMAND, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def peak_mb(*arguments):
    """The largest resident size, sampled every 10 ms."""
    child, peak = psutil.Popen([COMMAND, *arguments], stdout=subprocess.DEVNULL), 0
    while child.poll() is None:
        peak = max(peak, sum(each.memory_info().rss for each in (child, *child.children())))
        time.sleep(0.01)
    assert child.returncode == 0
    return peak / 1e6


def bare_loop_s(paths):
    header = paths[0].read_bytes().partition(b"Values;")[0].count(b"\n") + 1
    began = time.perf_counter()
    for path in paths:
        pd.read_csv(path, sep=";", skiprows=header, header=None)
    return time.perf_counter() - began


def first_run_s(folder):
    shutil.rmtree(folder / "results", ignore_errors=True)
    return command_s("process", folder)


def edited_run_s(folder):
    with (folder / "journal.csv").open("a", encoding="utf-8") as journal:
        journal.write("\n")
    return command_s("process", folder)


def spread(rounds, column):
    """Each round's time against that round's own loop."""
    ratios = [seconds[column] / seconds[0] for seconds in rounds]
    return f"rounds {min(ratios):.2f} to {max(ratios):.2f}"


def main(scratch):
    for package in (measure, pipelines):  # as installing does
        compileall.compile_dir(Path(package.__file__).parent, quiet=1)
    print(f"--help: {statistics.median(command_s('--help') for _ in range(REPEATS)):.2f} s")
    small = scratch / "small"
    paths = survey(small, 8, 8)
    rounds = [(bare_loop_s(paths), first_run_s(small), edited_run_s(small)) for _ in range(REPEATS)]
    loop_s, first_s, again_s = map(statistics.median, zip(*rounds, strict=True))
    print(f"{len(paths)} DAT files, medians of {REPEATS}: a bare read_csv loop takes {loop_s:.2f} s")
    print(f"process: {first_s:.2f} s, {first_s / loop_s:.2f} of the loop ({spread(rounds, 1)})")
    print(f"process after a journal edit: {again_s:.2f} s", end=", ")
    print(f"{again_s / loop_s:.2f} of the loop ({spread(rounds, 2)})")
    if "--large" in sys.argv:
        large = scratch / "large"
        count = len(survey(large, 32, 20))
        large_s = statistics.median(first_run_s(large) for _ in range(3))
        shutil.rmtree(large / "results")
        print(f"{count} files: {large_s:.1f} s, {large_s / first_s:.1f} times as long", end=", ")
        print(f"peak {peak_mb('process', large):.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
