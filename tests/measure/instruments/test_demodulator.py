"""The Hexylon here is scripted from a real meter's published replies, apart from the simulator."""

from contextlib import closing, contextmanager

import pytest

from measure.errors import InputError
from measure.instruments.clock import Clock
from measure.instruments.demodulator import Demodulator, MistunedError, Reading
from measure.instruments.instrument import Instrument
from measure.instruments.link import Port
from measure.instruments.profile import parse_profile
from measure.method.lber import NO_LOCK, Lber
from tests.support.instruments import FAST, REQUEST, driver, scripted, shipped, simulator, visa_address

PARAMETERS = "Standard DVB-T2 | BW 8.0 MHz | N. Carriers 32K | PLP ID 1 | Constellation 64QAM"
REPLIES = {
    "IDN?": "Model HEXYLON | Reference 901622 | Serial 1 | Vs 1.39.00019",
    "FREQ?": "FREQ 498000 kHz",
    "INPUT?": "RF",
    "LOCK?": "TRUE",
    "PAR?": PARAMETERS,
    "PREBCHBER?": "<1.0E-8",
}
CLEAN = Lber(1e-8, below=True)


@contextmanager
def hexylon(changes, plp=1):
    replies = REPLIES | changes
    with scripted(lambda line: replies.get(line, "CMD OK").encode() + b"\r\n") as port:
        instrument = Instrument(shipped("hexylon"), Port(visa_address(port), visa_library="@py"))
        with closing(instrument):
            yield Demodulator(instrument, Clock(FAST), REQUEST, plp)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, Reading(CLEAN, True, 1)),
        ({"PREBCHBER?": "2.5E-4"}, Reading(Lber(2.5e-4), True, 1)),
        ({"PREBCHBER?": "NVAL"}, Reading(None, True, 1)),
        ({"LOCK?": "FALSE"}, Reading(NO_LOCK, False)),
        ({"PAR?": "NVAL"}, Reading(CLEAN, False)),
        ({"PAR?": "Standard DVB-T2 | PLP ID - - -"}, Reading(CLEAN, False)),
    ],
)
def test_hexylon_is_read_past_its_acknowledgements(changes, expected):
    with hexylon(changes) as demodulator:
        assert [demodulator.read(), demodulator.read()] == [expected] * 2


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"PAR?": PARAMETERS.replace("ID 1", "ID 10")}, "PLP is 10, not 1"),
        ({"PAR?": "Standard DVB-T | BW 8.0 MHz"}, "standard is DVB-T, not DVB-T2"),
        ({"FREQ?": "FREQ 500750 kHz"}, "500750000, not 498000000"),
        ({"INPUT?": "ASI"}, "input is ASI"),
    ],
)
def test_ratio_of_another_signal_is_refused(changes, words):
    with hexylon(changes) as demodulator, pytest.raises(MistunedError, match=words) as fault:
        demodulator.read()
    assert fault.value.by_hand == words.startswith("PLP")


@pytest.mark.parametrize(
    "changes", [{"PREBCHBER?": "0,5"}, {"PREBCHBER?": "-1"}, {"LOCK?": "0"}, {"BAND TER": "CMD ERROR"}]
)
def test_odd_reply_is_no_reading(changes):
    with hexylon(changes) as demodulator, pytest.raises(InputError, match="Garbled"):
        demodulator.read()


def test_etl_is_tuned_to_each_plp_on_one_link():
    clock, profile = Clock(FAST), shipped("rs-etl")
    simulated = simulator(profile, clock)
    analyser = driver(profile, simulated.address, clock)
    with closing(simulated.server), closing(analyser.instrument):
        analyser.instrument.connect()
        link, found = analyser.instrument.link, []
        for plp in (1, 0, None):
            demodulator = Demodulator(analyser.instrument, clock, REQUEST, plp)
            demodulator.read()
            clock.sleep(5)
            found.append(demodulator.read())
        assert analyser.instrument.link is link
    assert found == [Reading(Lber(1e-4), True, 1), Reading(Lber(0.0), True, 0), Reading(Lber(0.0), True, 0)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ('query = "PRELDPCBER?"', "before the LDPC"),
        ('query = "cber?"', "before the LDPC"),
        ('query = "B?"\nlocked = { query = "L?", yes = ["TRUE"] }', "lber.locked"),
        ('query = "B?"\nchecks.standard = { query = "S?" }', "lber.checks.standard"),
        ('query = "B?"\nchecks.plp = { query = "S?", pattern = "PLP" }', "round brackets"),
    ],
)
def test_table_that_could_give_a_wrong_verdict_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        parse_profile(f'title = "Meter"\nidentity = ["M"]\n[lber]\n{table}'.encode(), "own.toml")
