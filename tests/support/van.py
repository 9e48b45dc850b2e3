"""A small session whose [capture] table names simulators that the test starts, and a scripted operator."""

from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from measure.findings import Finding
from measure.geodesy import destination
from measure.instruments.clock import Clock
from measure.instruments.profile import load_profile
from pipelines.files.config import config_path
from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.capture import run_capture
from pipelines.jobs.capture.measuring import Wish
from pipelines.jobs.capture.operator import Operator
from pipelines.session.folder import open_session
from pipelines.simulate.instruments.analyser import SimulatedAnalyser
from pipelines.simulate.instruments.gnss import SimulatedGnss
from pipelines.stages.run import compute
from tests.support.instruments import FAST, add_test_receiver, simulator

SITE = (47.05, 29.35)
SWEEPS = 6
K_DB = 15.0
TRACE = "TRAC? TRACE1"
STATION_B = '[[stations]]\nid = "B"\nlat = 47.3\nlon = 29.35\n'
TEST_LBER = """
[lber]
prepare = ["TEST:TUNE {centre_hz},{plp}"]
query = "TEST:LBER?"
locked = { query = "TEST:LOCK?" }
"""
_SETTINGS = """
timezone = "UTC"
[signal]
channel = 24
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
extended = true
ldpc_bits = 64800
[[stations]]
id = "A"
lat = 47.05
lon = 29.35
{more}
[equipment]
antenna_factor = 13
cable_loss = 2
declination_deg = 7
[method]
sweeps_per_place = {sweeps}
[inputs]
journal = "journal.csv"
{inputs}
[capture]
visa_library = "@py"
{capture}
"""


def north(distance_km):
    """A position due north of station A, which then lies at 173° magnetic."""
    return tuple(map(float, destination(*SITE, 0, distance_km)))


def write_session(folder, journal="place\n", *, sweeps=SWEEPS, more="", inputs="", capture=""):
    text = _SETTINGS.format(sweeps=sweeps, more=more, inputs=inputs, capture=capture)
    (folder / "session.toml").write_text(text, encoding="utf-8")
    (folder / "journal.csv").write_text(journal, encoding="utf-8")
    return folder


def places(folder):
    return compute(folder).arrow["places"].to_pylist()


class Script(Operator):
    """Answers each question that holds a key with that key's next line, and remembers all it saw."""

    def __init__(self, answers=None, after_sweep=None):
        self.present = answers is not None
        self.answers = {key: list(lines) for key, lines in (answers or {}).items()}
        self.after_sweep = after_sweep or {}
        self.told, self.asked, self.views = "", [], []

    def tell(self, message):
        self.told += f"{message.message if isinstance(message, Finding) else message}\n"

    def ask(self, question):
        self.asked.append(question.en)
        return next((lines.pop(0) for key, lines in self.answers.items() if key in question.en and lines), "")

    def show(self, view):
        self.views.append(view)
        if view.step.en == "Sweep":
            self.after_sweep.pop(view.progress[0], lambda: None)()


@dataclass
class Rig:
    folder: Path
    clock: Clock
    analyser: SimulatedAnalyser
    sky: SimulatedGnss

    def capture(self, place="P", operator=None, attempt="auto", force=False, **cells):
        wish = Wish(parse_given({"place": place, **cells}), attempt=attempt, force=force)
        return run_capture(open_session(self.folder), wish, operator or Operator(), self.clock)


@contextmanager
def rig(folder, journal="place\n", *, profile="rs-etl", lber=False, gnss=None, capture="", **session):
    """A van 10 km north of the station, which receives 64 dBµV. `gnss` is another address, or False.

    `lber` is True for the made-up receiver, or "own" to keep the profile's.
    """
    clock, path = Clock(FAST), folder / "analyser.toml"
    text = config_path("instruments", f"{profile}.toml").read_text(encoding="utf-8")
    if lber != "own":
        text = text.partition("\n[lber]")[0] + "\n" + TEST_LBER * lber
    path.write_text(text, encoding="utf-8")
    with ExitStack() as stack:
        analyser, sky = (
            simulator(load_profile(path), clock),
            SimulatedGnss(north(10), clock),
        )
        stack.callback(analyser.server.close)
        stack.callback(sky.server.close)
        analyser.identity = f"Test bench,{load_profile(path).identity[0]},0"
        if lber is True:
            add_test_receiver(analyser)
        if "hand_set_confirmed" not in capture:
            capture += '\nhand_set_confirmed = ["transducer"]'
        capture += f'\nanalyser = {{ profile = "analyser.toml", address = "{analyser.address}" }}'
        if gnss is not False:
            capture += f'\ngnss = {{ address = "{gnss or sky.address}" }}'
        yield Rig(write_session(folder, journal, capture=capture, **session), clock, analyser, sky)
