"""How long `report` takes. Run `python benchmarks/report.py`, or name some of its parts.

places:  300 simulated places with their spectra, in every format
squares: 200 and 2,000 squares, format by format. Ten times the squares may take 12 times as long
sfn:     an SFN of 20 stations, in every format
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from measure.geodesy import destination
from pipelines.jobs.process import process
from pipelines.jobs.report import FORMATS, report
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

LIMIT_S = 15.0
MOST_GROWTH = 12.0
SIGNAL = """
[signal]
channel = 24
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
extended = true
ldpc_bits = 64800
[inputs]
journal = "journal.csv"
"""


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


def typed_survey(folder: Path, stations: list[tuple[float, float]], heading: str, rows: list[str]) -> Path:
    """A processed session of made-up levels, typed in the journal."""
    folder.mkdir()
    tables = "".join(
        f'[[stations]]\nid = "S{at}"\nlat = {lat}\nlon = {lon}\ncalculated_boundary = "boundary.csv"\n'
        for at, (lat, lon) in enumerate(stations)
    )
    files = {
        "session.toml": f"simulated = true\n{SIGNAL}{tables}",
        "boundary.csv": "azimuth_deg,radius_km\n0,33\n90,33\n180,33\n270,33\n",
        "journal.csv": f"{heading},lat,lon,field_dbuv_m,sigma_sp_db,lber\n"
        + "".join(f"{row},2,<1e-8\n" for row in rows),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    process(folder)
    return folder


def timed(session: Path, formats: str | None) -> tuple[float, float]:
    """The clock's time and the processor's."""
    began, cpu_began = time.perf_counter(), time.process_time()
    report(session, lang="ru", formats=formats, out=session / (formats or "all"))
    return time.perf_counter() - began, time.process_time() - cpu_began


def places(scratch: Path) -> bool:
    """Whether the whole command keeps within its limit."""
    write_campaign(scratch, Options(radials=6, zones=10, places_per_zone=5))
    results = process(scratch)
    print(f"{len(results['places'])} places, {len(results['sweeps'])} sweeps")
    whole_s = command(scratch)
    each_format(scratch)
    return whole_s <= LIMIT_S


def squares(scratch: Path) -> bool:
    """Whether the time grows no faster than the squares do. One square in seven is not served."""
    sessions = []
    for count in (20, 200, 2000):
        rows = [
            f"P{at},Town,{at + 1},{47.06 + at // 50 * 0.0046},{29.36 + at % 50 * 0.0067},"
            f"{75 if at % 7 else 50}"
            for at in range(count)
        ]
        sessions.append(typed_survey(scratch / str(count), [(47.05, 29.35)], "place,area,square", rows))
    timed(sessions[0], None)  # loads the libraries and fonts, which would flatter the ratio
    growths = []
    for name in (*FORMATS, None):
        (few_s, few_cpu_s), (many_s, many_cpu_s) = (timed(session, name) for session in sessions[1:])
        growths.append(many_cpu_s / few_cpu_s)
        print(
            f"{name or 'all':8}200 squares {few_s:.2f} s (CPU {few_cpu_s:.2f} s), 2,000 {many_s:.2f} s "
            f"(CPU {many_cpu_s:.2f} s): {many_s / few_s:.1f} times (CPU {growths[-1]:.1f})"
        )
    return max(growths) <= MOST_GROWTH


def sfn(scratch: Path) -> bool:
    """Each station has 4 radials of 7 zones, with 3 places in a zone."""
    stations, rows = [(47 + at // 5 * 0.4, 29 + at % 5 * 0.6) for at in range(20)], list[str]()
    for (at, site), radial, zone, place in product(enumerate(stations), range(4), range(7), range(3)):
        distance_km = (3, 20, 24, 28, 32, 36, 40)[zone] + place / 50
        lat, lon = destination(*site, 90 * radial + 10, distance_km)
        level = 53 + radial - 35 * math.log10(distance_km / 30)
        rows.append(f"P{len(rows)},S{at},{radial + 1},{zone + 1},{lat:.6f},{lon:.6f},{level:.2f}")
    took_s, cpu_s = timed(typed_survey(scratch / "sfn", stations, "place,station,radial,zone", rows), None)
    print(f"an SFN of 20 stations and {len(rows)} places: {took_s:.1f} s (CPU {cpu_s:.1f} s)")
    return True


if __name__ == "__main__":
    parts, passed = {part.__name__: part for part in (places, squares, sfn)}, []
    for wanted in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as folder:
            passed.append(parts[wanted](Path(folder)))
    sys.exit(not all(passed))
