"""How fast the window answers, in real Chromium. Run `python benchmarks/window.py`, or name its parts.

edit:     from Enter in a cell of a 300-place journal to new radii on the screen; typed levels
spectra:  the same where each of the 300 places has 30 sweeps in a file of its own
opening:  from asking for the page to the rows of a 10,000-row journal on the screen; CSV and workbook

The server has shown a small survey before, as it has when a user comes from the list of surveys.
The processor's time is the server's, and is read from Linux's /proc.
"""

import os
import shutil
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from subprocess import PIPE, Popen

from playwright.sync_api import Page, sync_playwright
from report import SIGNAL

from measure.geodesy import destination
from pipelines.jobs.process import process
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.writer import journal_bytes
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

EDIT_LIMIT_S, OPEN_LIMIT_S = 1.5, 3.0
ROUNDS = 5
STOP_S = 30
# As in the tests: an emulated graphics card, and the pages behind the address bar, only cost time.
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,"
    "InitialWebUI,PaintHolding,HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying",
]
SITE = 47.05, 29.35
UNTIL_CURRENT_AGAIN = """() => {
  const radii = document.querySelector(".radii");
  window.shown = new Promise((done) => new MutationObserver((_, observer) => {
    if (radii.matches(".stale")) observer.wasStale = true;
    else if (observer.wasStale) { observer.disconnect(); requestAnimationFrame(done); }
  }).observe(radii, { attributeFilter: ["class"] }));
}"""


@dataclass
class Window:
    """A server and one tab of it."""

    tab: Page
    address: str
    pid: int

    def open(self, survey: str) -> None:
        """Until the first row is drawn."""
        self.tab.goto(f"{self.address}en/survey?survey={survey}", wait_until="commit")
        self.tab.wait_for_selector('.ag-row[row-id="0"] [col-id="place"]')

    def cpu_s(self) -> float:
        """The server's processor time so far."""
        user, system = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def settle(self) -> None:
        """Until the map is drawn and the server is idle."""
        self.tab.wait_for_selector(".map-view:not(.stale) .leaflet-interactive", state="attached")
        before_s = -1.0
        while self.cpu_s() - before_s > 0.03:
            before_s = self.cpu_s()
            self.tab.wait_for_timeout(1200)

    def timed(self, act: Callable[[], object]) -> tuple[float, float]:
        """The clock's time and the processor's."""
        began, cpu_began = time.perf_counter(), self.cpu_s()
        act()
        return time.perf_counter() - began, self.cpu_s() - cpu_began


@contextmanager
def window(root: Path) -> Iterator[Window]:
    """The real command, and Chromium at 1366×768."""
    write_campaign(root / "small", Options(traces="typed", radials=1))
    command = [sys.executable, "-m", "t2survey", "app", str(root), "--no-browser"]
    with Popen(command, stdout=PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
            )
            tab = browser.new_page(viewport={"width": 1366, "height": 768})
            tab.set_default_timeout(180_000)
            opened = Window(tab, server.stdout.readline().strip(), server.pid)
            opened.open("small")
            opened.settle()
            yield opened
        finally:
            server.send_signal(signal.SIGINT)
            try:
                server.wait(STOP_S)
            finally:
                server.kill()


def told(name: str, times: list[tuple[float, float]], limit_s: float) -> bool:
    """Print the medians, and say whether the clock's is within the limit."""
    clock, cpu = zip(*times, strict=True)
    took_s = statistics.median(clock)
    print(
        f"{name}: {took_s:.2f} s (CPU {statistics.median(cpu):.2f} s), {took_s / limit_s:.2f} of the "
        f"{limit_s} s limit; single rounds {min(clock):.2f} to {max(clock):.2f} s",
        flush=True,
    )
    return took_s <= limit_s


def edits(root: Path, options: Options, name: str) -> bool:
    """Each round moves a place to another zone or back, and so moves its radial's radius."""
    write_campaign(root / "survey", options)
    places, times = len(process(root / "survey")["places"]), []
    with window(root) as opened:
        tab = opened.tab
        opened.open("survey")

        def enter() -> None:
            tab.keyboard.press("Enter")
            tab.evaluate("window.shown")

        for round_ in range(ROUNDS):
            opened.settle()
            tab.locator(".ag-body-horizontal-scroll-viewport").evaluate("bar => bar.scrollTo(0, 0)")
            tab.locator('.ag-row[row-id="5"] [col-id="zone"]').click()
            tab.keyboard.type("2" if round_ % 2 else "99")
            tab.evaluate(UNTIL_CURRENT_AGAIN)
            times.append(opened.timed(enter))
            assert tab.locator(".radii .changed").count(), "The edit moved no figure."
    return told(f"an edit to {places} places {name}", times, EDIT_LIMIT_S)


def edit(root: Path) -> bool:
    """Typed levels."""
    return edits(root, Options(radials=6, zones=10, places_per_zone=5, traces="typed"), "with typed levels")


def spectra(root: Path) -> bool:
    """Each run hashes the traces again, and takes their sweeps from the cache."""
    return edits(root, Options(radials=6, zones=10, places_per_zone=5), "with spectra")


def opening(root: Path) -> bool:
    """Twenty radials of 100 zones, with five places in a zone. The results are stored and current."""
    lines = ["place,radial,zone,lat,lon,field_dbuv_m,sigma_sp_db,compass_deg,lber,height_m"]
    for radial, zone, at in product(range(20), range(100), range(5)):
        lat, lon = destination(*SITE, 18 * radial, 3 + zone * 0.4 + at / 50)
        level, compass = 80 - zone * 0.35 + (at * 7 + radial) % 11 / 10, (18 * radial + 174) % 360
        lines.append(
            f"P{len(lines)},{radial + 1},{zone + 1},{lat:.6f},{lon:.6f},{level:.2f},2,{compass},<1e-8,10"
        )
    (root / "journal.csv").write_text("\n".join(lines), encoding="utf-8")
    rows, passed = read_journal(root / "journal.csv", "journal.csv")[0], []
    for suffix in ("csv", "xlsx"):
        (folder := root / suffix).mkdir()
        (folder / f"journal.{suffix}").write_bytes(journal_bytes(rows, f".{suffix}"))
        settings = f'simulated = true\n{SIGNAL}[[stations]]\nid = "A"\nlat = {SITE[0]}\nlon = {SITE[1]}\n'
        (folder / "session.toml").write_text(settings.replace(".csv", f".{suffix}"), encoding="utf-8")
        process(folder)
    with window(root) as opened:
        for suffix in ("csv", "xlsx"):
            times = []
            for _ in range(3):
                times.append(opened.timed(lambda name=suffix: opened.open(name)))  # type: ignore[misc]
                rest_s, rest_cpu_s = opened.timed(
                    lambda: opened.tab.wait_for_selector('[col-id="=verdict"]:is(.good, .bad, .open)')
                )
                opened.settle()
            passed.append(told(f"opening {len(rows):,} rows, {suffix}", times, OPEN_LIMIT_S))
            print(f"  the rows' verdicts follow {rest_s:.1f} s later (CPU {rest_cpu_s:.1f} s)")
    return all(passed)


if __name__ == "__main__":
    parts, results = {part.__name__: part for part in (edit, spectra, opening)}, []
    for wanted in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            results.append(parts[wanted](Path(scratch)))
    sys.exit(not all(results))
