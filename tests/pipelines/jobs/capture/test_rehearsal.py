"""The simulated van: its air, its moves, and the simulator that a profile gets."""

from contextlib import closing

import numpy as np
import pytest

from measure.instruments.clock import Clock
from measure.instruments.profile import InstrumentProfile
from measure.systems.planning import planning
from measure.systems.signal import Signal
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.rehearsal import Rehearsal
from pipelines.jobs.capture.van import request_for
from pipelines.session.folder import open_session
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.instruments.families import family_of
from pipelines.simulate.instruments.plain import PlainScpi
from pipelines.simulate.instruments.rohde_schwarz import Fsv
from pipelines.simulate.instruments.scene import Multiplex, Reach, Scene
from pipelines.simulate.instruments.tinysa import TinySa
from tests.support.instruments import FAST, SHIPPED, shipped
from tests.support.van import north, write_session

OWN_PROFILE = """
title = "Own"
identity = ["{identity}"]
error_query = "SYST:ERR?"
prepare = ["DISP:ANN:CLOC OFF", "INIT:CONT OFF"]
[settings]
channel_bandwidth_hz = {{ set = ["POW:ACH:BWID {{channel_bandwidth_hz}}"] }}
centre_hz = {{ set = ["FREQ:CENT {{centre_hz}}"], query = "FREQ:CENT?" }}
span_hz = {{ set = ["FREQ:SPAN {{span_hz}}"], query = "FREQ:SPAN?" }}
rbw_hz = {{ set = ["BAND {{rbw_hz}}"], query = "BAND?" }}
filter = {{ set = ["BAND:TYPE NORM"], query = "BAND:TYPE?", expect = ["NORM"] }}
[sweep]
start = ["INIT;*WAI"]
trace = "TRAC? TRACE1"
channel_power = "CALC:MARK:FUNC:POW:RES? CPOW"
"""


def multiplex(channel, distance_km, **mode):
    mode = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k", **mode}
    signal = Signal(channel=channel, **mode)
    return Multiplex(signal, planning(signal), Reach(distance_km, 30, None), k_db=15, seed=1)


def test_level_follows_the_tuned_frequency():
    near, far = multiplex(24, 10), multiplex(26, 20)
    scene = Scene([near, far])
    powers = [
        scene.sweep(np.linspace(-5e6, 5e6, 501) + mhz * 1e6, 30e3, 7.61e6)[1] for mhz in (498, 514, 650)
    ]
    assert powers[:2] == pytest.approx([near.e_norm_dbuv_m - 15, far.e_norm_dbuv_m - 15], abs=2.5)
    assert (powers[0] - powers[1], powers[2] < powers[1] - 10) == (pytest.approx(10.5, abs=1), True)


def test_margin_differs_by_plp_and_frequency():
    scene = Scene([multiplex(24, 10), multiplex(24, 10, plp=2, modulation="QPSK"), multiplex(26, 90)])
    here = scene.reception(498e6)
    assert here[1] > here[2] > here[0] + 8 > 8
    assert (scene.reception(514e6)[0] < -1, scene.reception(506e6)) == (True, {})


def test_every_shipped_profile_has_a_family_of_its_own():
    assert len({family_of(shipped(name)) for name in SHIPPED} - {PlainScpi}) == len(SHIPPED)


@pytest.mark.parametrize(
    ("identity", "link", "name", "family"),
    [
        ("FSV-13", "visa", "mine.toml", Fsv),
        ("Rohde", "visa", "van/rs-fsv-13.toml", Fsv),
        ("MS2720T", "visa", "etl/shetland.toml", PlainScpi),
        ("Other", "shell", "mine.toml", TinySa),
    ],
)
def test_own_profile_gets_a_family_by_its_identity_or_name(identity, link, name, family):
    assert family_of(InstrumentProfile(title="Own", identity=(identity,), link=link), name) is family


@pytest.mark.parametrize("identity", ["FSV-13", "MS2720T"])
def test_van_with_an_own_profile_moves_on_one_connection(tmp_path, identity):
    (tmp_path / "own.toml").write_text(OWN_PROFILE.format(identity=identity), encoding="utf-8")
    session = open_session(
        write_session(tmp_path, capture='analyser = { profile = "own.toml", address = "-" }')
    )
    (signal,) = session.signals
    chain, request = Chain(session, signal, None), request_for(session, signal)
    stops = [
        JournalRow(source="", line=0, place="P", station="A", signal=signal, lat=lat, lon=lon)
        for lat, lon in map(north, (10, 20))
    ]
    with closing(Rehearsal(chain, stops[0], None, Clock(FAST))) as rehearsal:
        analyser = rehearsal.van.analyser
        first, link = analyser.sweep(request), analyser.instrument.link
        rehearsal.move_to(chain, stops[1], None)
        second = analyser.sweep(request)
        assert analyser.instrument.link is link
    assert first.setup.wrong == []
    assert first.channel_power - second.channel_power == pytest.approx(35 * np.log10(2), abs=1)
