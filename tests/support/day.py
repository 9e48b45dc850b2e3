"""A van's day: a session of two multiplexes, and an operator who drives the simulated van."""

from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.day import run_day
from pipelines.jobs.capture.legs import Order
from pipelines.jobs.capture.measuring import Wish
from pipelines.session.folder import open_session
from tests.support.van import Script, north


def two_multiplexes(folder, method=""):
    """Make the session's signal `one` (channel 24), and add `two` (channel 30, PLP 1)."""
    path = folder / "session.toml"
    text = path.read_text(encoding="utf-8")
    keys = text[text.index("[signal]") + len("[signal]") : text.index("[[stations]]")]
    signals = f"[signals.one]{keys}[signals.two]{keys.replace('channel = 24', 'channel = 30')}plp = 1\n"
    text = text.replace(f"[signal]{keys}", signals).replace("[method]", f"[method]\nwindow_s = 3\n{method}")
    path.write_text(text, encoding="utf-8")


def radial_journal(distances_km, signals=("one", "two")):
    """One signal's rows, and then the other's."""
    return "place,signal,radial,zone,planned_lat,planned_lon\n" + "".join(
        "1.{0}.1,{1},1,{0},{2:.6f},{3:.6f}\n".format(zone, signal, *north(km))
        for signal in signals
        for zone, km in enumerate(distances_km, 1)
    )


class Driver(Script):
    """Follows a list of steps. "drive" goes to the stop and starts it; a function is called on the way."""

    def __init__(self, van, steps, answers=None, after_sweep=None):
        super().__init__(answers, after_sweep)
        self.van, self.steps = van, list(steps)
        self.legs, self.questions, self.advised, self.day = [], [], [], None

    def run(self, **cells):
        return run_day(open_session(self.van.folder), Wish(parse_given(cells)), self, self.van.clock)

    def guide(self, leg):
        self.legs.append(leg)
        assert len(self.legs) < 500
        self.van.clock.sleep(1)
        if not self.steps or (self.steps[0] == "drive" and leg.stop is None):
            return Order("end")
        if self.steps[0] == "drive" and not leg.arrived:
            self.arrive(leg.stop)
            return None
        step = self.steps.pop(0)
        return step() if callable(step) else Order("start") if step == "drive" else step

    def arrive(self, stop):
        self.van.sky.position = stop.position

    def answer(self, question):
        self.questions.append(question)
        return super().answer(question)

    def measured(self, captured):
        self.advised.append(captured)

    def day_ended(self, day):
        self.day = day
