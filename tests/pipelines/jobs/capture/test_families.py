"""Every shipped analyser profile against its own family's simulator, as another user left it."""

from copy import deepcopy

import numpy as np
import pytest

from measure.instruments.clock import Clock
from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.capture import run_capture
from pipelines.jobs.capture.measuring import Wish
from pipelines.session.folder import open_session
from pipelines.simulate.instruments.families import simulator_for
from pipelines.simulate.instruments.scene import Multiplex, Reach, Scene
from tests.support.instruments import FAST, SHIPPED, shipped
from tests.support.van import K_DB, Script, north, write_session

ANALYSERS = [name for name in SHIPPED if shipped(name).sweep]
FRONT_PANEL = {
    "sweep time 2 s": {"sweep_time_s": 2.0},
    "unit dBµV": {"unit": "dBuV"},
    "every transducer or correction table off": {"antenna_table": False},
    "level offset 0 dB": {"offset_db": 0.0},
    "input impedance 50 Ω": {"impedance_ohm": 50.0},
}


class AtThePanel(Script):
    """Makes the settings that the capture names, and no others."""

    def __init__(self, state):
        super().__init__({"Is all of that set": ["yes"] * 2})
        self.state = state

    def ask(self, question):
        for words, keys in FRONT_PANEL.items():
            self.state.update(keys if words in self.told else {})
        if "gives dBµV/m" in self.told:
            self.state["antenna_table"] = False
        return super().ask(question)


@pytest.mark.parametrize("name", ANALYSERS)
def test_place_is_captured_with_the_true_level(name, tmp_path):
    session, clock = open_session(write_session(tmp_path)), Clock(FAST)
    (signal,) = session.signals
    planning = session.plannings[signal]
    scene = Scene([Multiplex(session.signals[signal], planning, Reach(10, 30, None), K_DB, seed=1)])

    def source(frequency_hz, rbw_hz, width_hz):
        """The same fading each time, so that there is one truth."""
        return deepcopy(scene).sweep(frequency_hz, rbw_hz, width_hz)

    _, true_dbuv = source(np.linspace(493e6, 503e6, 501), 30e3, planning.bandwidth_hz)
    simulated = simulator_for(shipped(name), source, clock, lambda frequency_hz: {})
    simulated.identity = simulated.MAKERS_IDENTITY
    # Besides the family's own leavings, all else that biases a level.
    offset = "external_gain_db" if name in ("keysight-fieldfox", "tinysa") else "offset_db"
    simulated.state.update({offset: 3.0}, detector="peak", average_type="log", trace_mode="max_hold")
    if name != "tinysa":
        simulated.state.update(antenna_table=True, impedance_ohm=75.0)
    operator = AtThePanel(simulated.state)
    named = f'analyser = {{ profile = "{name}", address = "{simulated.address}" }}'
    lat, lon = north(10)
    wish = Wish(parse_given({"place": "P", "lat": lat, "lon": lon, "lber": "1e-9"}))
    try:
        captured = run_capture(
            open_session(write_session(tmp_path, sweeps=3, capture=named)), wish, operator, clock
        )
    finally:
        simulated.server.close()
    assert captured.medians.e_dbuv_m == pytest.approx(true_dbuv + K_DB, abs=0.05)
    assert (captured.medians.sweeps, captured.unconfirmed) == (3, ())
    assert "differs from its own trace" not in operator.told and "Trying again" not in operator.told
    departures = {finding.code for finding in captured.findings if finding.code.endswith("_departs")}
    assert departures == ({"detector_departs"} if name == "tinysa" else set())
