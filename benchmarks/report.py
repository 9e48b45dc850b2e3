"""A whole report on 300 simulated places, in every format. Run `python benchmarks/report.py`."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pipelines.jobs.process import process
from pipelines.jobs.report import FORMATS, report
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

LIMIT_S = 15.0


def command(session: Path) -> float:
    """As a user runs it: a new process, with its imports, into an empty folder."""
    began, before = time.perf_counter(), os.times()
    program = "from pipelines.cli.app import main; main()"
    arguments = [sys.executable, "-c", program, "report", str(session), "--lang", "ru"]
    subprocess.run(arguments, check=True, stdout=subprocess.DEVNULL)
    took_s, after = time.perf_counter() - began, os.times()
    cpu_s = after.children_user + after.children_system - before.children_user - before.children_system
    files = [path for path in (session / "report").rglob("*") if path.is_file()]
    print(
        f"t2survey report: {took_s:.1f} s (CPU {cpu_s:.1f} s), {took_s / LIMIT_S:.2f} of the {LIMIT_S:.0f} s "
        f"limit; {len(files)} files, {sum(path.stat().st_size for path in files) / 1e6:.0f} MB"
    )
    return took_s


def each_format(session: Path) -> None:
    """Each draws its own figures here, so the times add up to more than the whole."""
    for name in FORMATS:
        began, cpu_began = time.perf_counter(), time.process_time()
        report(session, formats=name, out=session / name)
        took_s, cpu_s = time.perf_counter() - began, time.process_time() - cpu_began
        print(f"  {name} alone: {took_s:.1f} s (CPU {cpu_s:.1f} s)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        write_campaign(scratch, Options(radials=6, zones=10, places_per_zone=5))
        results = process(scratch)
        print(f"{len(results['places'])} places, {len(results['sweeps'])} sweeps")
        whole_s = command(Path(scratch))
        each_format(Path(scratch))
    sys.exit(whole_s > LIMIT_S)
