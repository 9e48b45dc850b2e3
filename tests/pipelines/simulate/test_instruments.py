"""The simulators' quirks, met with raw commands: no profile or driver takes part."""

import socket
from contextlib import ExitStack

import numpy as np
import pytest

from measure.instruments.clock import Clock
from measure.method.lber import NO_LOCK, Lber
from pipelines.simulate.instruments.demodulator import lber_at
from pipelines.simulate.instruments.hexylon import Hexylon
from pipelines.simulate.instruments.keysight import FieldFox, XSeries
from pipelines.simulate.instruments.rigol import Dsa800
from pipelines.simulate.instruments.rohde_schwarz import Etl, Fsh, Fsl, Fsv
from pipelines.simulate.instruments.server import HOST
from pipelines.simulate.instruments.siglent import Ssa3000x
from pipelines.simulate.instruments.tinysa import TinySa
from tests.support.instruments import flat_reception, flat_signal

DBM = 40 - 106.99
TUNED = "INIT:CONT OFF;:FREQ:CENT 498MHz;SPAN 10 MHZ;:BAND 30kHz;:SWE:TIME 2s"
SWEEP = "INIT;*WAI"
NO_ERROR = '0,"No error"'


class Panel:
    """Sends lines to a simulator, and gives the reply to the last."""

    def __init__(self, family):
        self.clock = Clock(10**6)
        self.simulated = family(flat_signal, self.clock, flat_reception)

    def raw(self, *lines):
        return [self.simulated.answer(line) for line in lines][-1]

    def __call__(self, *lines):
        return self.raw(*lines).decode("latin-1").removesuffix("\n")

    def numbers(self, *lines):
        return np.array(self(*lines).rstrip(",").split(","), dtype=float)

    def level(self, *lines):
        values = self.numbers(*lines)
        return values[len(values) // 4 : -len(values) // 4].mean()


@pytest.fixture
def start():
    with ExitStack() as stack:

        def started(family):
            panel = Panel(family)
            stack.callback(panel.simulated.server.close)
            return panel

        yield started


def near(value, within=0.02):
    return pytest.approx(value, abs=within)


@pytest.mark.parametrize(
    "line",
    ["FREQ:CENT 498e6", ":sense:frequency:center 0.498GHz", "SENS1:FREQ:SPAN 1MHZ;*CLS;CENT 498000 kHz"],
)
def test_header_has_long_short_and_relative_forms_and_numbers_have_units(start, line):
    assert start(Fsv)(line, "FREQ:CENT?;:SYST:ERR?") == f"498000000;{NO_ERROR}"


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("FREQU:CENT 1e6", -113),
        ("CALC:DTV:RES? BBCH", -113),
        ("FREQ:SPAN 1e6;FREQ:CENT 1e6", -113),
        ("FREQ:CENT", -109),
        ("FREQ:CENT high", -104),
        ("FREQ:CENT 5 ms", -131),
        ("BAND 0", -222),
        ("DET TRUE", -141),
        ("CALC:MARK:FUNC:POW:RES? CPOW", -221),
    ],
)
def test_bad_line_gets_no_reply_and_one_error(start, line, code):
    fsv = start(Fsv)
    assert (fsv(line), fsv("SYST:ERR?")[:4], fsv("SYST:ERR?")) == ("", str(code), NO_ERROR)


def test_bandwidth_takes_the_nearest_filter_and_follows_the_span_only_on_auto(start):
    fsl = start(Fsl)
    assert fsl("BAND:AUTO ON", "FREQ:SPAN 10MHz", "BAND?") == "100000"
    assert fsl("BAND 27kHz", "FREQ:SPAN 1MHz", "BAND?;BAND:AUTO?") == "30000;0"


def test_fsv_is_left_binary_and_each_setting_left_behind_adds_its_own_error(start):
    fsv = start(Fsv)
    reply = fsv.raw(TUNED, SWEEP, "TRAC? TRACE1")
    assert (reply[:6], len(np.frombuffer(reply[6:-1], "<f4"))) == (b"#42764", 691)
    mends = ["FORM ASC", "DISP:TRAC:Y:RLEV:OFFS 0", "DET RMS", "DISP:TRAC:MODE WRIT", "UNIT:POW DBUV"]
    errors_db = [fsv.level(mend, SWEEP, "TRAC? TRACE1") - DBM for mend in mends]
    assert errors_db == [near(18.8, 0.3), near(8.8, 0.3), near(0.7, 0.1), near(0), near(106.99)]


def test_trace_is_the_old_one_until_the_sweep_ends(start):
    fsv = start(Fsv)
    assert fsv.level("*RST;FORM ASC;DET RMS", TUNED, "INIT", "TRAC? TRACE1") == -95
    assert fsv.level("*WAI", "TRAC? TRACE1") == near(DBM)


def test_fsl_is_left_sampling_ten_sweeps_and_reads_low(start):
    fsl = start(Fsl)
    before_s = fsl.clock.seconds()
    assert fsl.level("FORM ASC", TUNED, SWEEP, "TRAC1? TRACE1") == near(DBM - 2.5, 1)
    assert fsl.clock.seconds() - before_s >= 20


def test_etl_is_left_in_tv_mode_with_a_transducer_and_at_75_ohm(start):
    etl = start(Etl)
    assert etl("DET RMS", "SYST:ERR?").startswith("-113")
    etl("INST SAN;FORM ASC;DET RMS;UNIT:POW DBUV;:DISP:TRAC:MODE WRIT", TUNED)
    assert (etl.level(SWEEP, "TRAC? TRACE1"), etl("UNIT:POW?")) == (near(55.76), "DBUV_M")
    assert etl.level("CORR:TRAN OFF", SWEEP, "TRAC? TRACE1") == near(41.76)
    assert etl.level("INP:IMP 50", SWEEP, "TRAC? TRACE1") == near(40)
    etl("CORR:TRAN:SEL 'CABLE';STAT ON;SEL 'OTHER';STAT OFF")
    assert (etl("CORR:TRAN?"), etl.level(SWEEP, "TRAC? TRACE1")) == ("0", near(42))


def test_etl_takes_time_to_lock_and_shows_the_plp_that_is_chosen(start):
    etl, state = start(Etl), "CALC:DTV:RES:DEM:SYNC?;:CALC:DTV:RES? BBCH"
    assert etl("CONF:DTV:MEAS OVER", state) == "0;---"
    seen = [etl("FREQ:RF 498 MHz", state)]
    for _ in range(2):
        etl.clock.sleep(2.1)
        seen.append(etl(state))
    assert (seen, etl("CALC:DTV:RES:L1Post? DPLP")[:2]) == (["0;---", "1;---", "1;1.0E-04"], "1,")
    for choice, expected in [("MAN 7", "1;---"), ("MAN 0", "1;0.0E+00"), ("MODE AUTO;MAN 1", "1;0.0E+00")]:
        etl(f"SENS:DDEM:DECP:{choice}")
        etl.clock.sleep(5)
        assert etl(state) == expected
    assert float(etl("CALC:DTV:RES? BERLdpc")) > 1e-4
    assert etl("CALC:DTV:RES? PERatio") == "n/a (HEM)"
    assert etl("CONF:DTV:MEAS MERR", "CALC:DTV:RES? BBCH;RES? MRPLp") == "---;30.0"


def test_lber_falls_off_a_cliff_at_the_required_cn():
    assert [lber_at(db) for db in (-1, -0.5, 0, 1)] == [NO_LOCK, Lber(1e-4), Lber(1e-7), Lber(1e-9, True)]


def test_fsh_channel_power_must_be_switched_on_and_has_its_own_unit(start):
    fsh, read = start(Fsh), "CALC:MARK:FUNC:POW:RES? CPOW"
    fsh("INST SAN;DET RMS;UNIT:POW DBUV;:DISP:TRAC:MODE WRIT", TUNED, "CALC:MARK:FUNC:CPOW:BAND 7.77MHz")
    assert fsh("CALC:MARK:FUNC:POW:SEL CPOW", SWEEP, read) == ""
    assert fsh.numbers("CALC:MARK:FUNC:POW ON", SWEEP, read) == near([-42.99])
    assert fsh.numbers("CALC:MARK:FUNC:CPOW:UNIT DBUV", read) == near([64])
    assert fsh.numbers("CALC:MARK:FUNC:CPOW:BAND 761kHz", SWEEP, read) == near([64])
    assert fsh.numbers("CALC:MARK:FUNC:CPOW:MODE CLR", read) == near([54])


def test_fieldfox_needs_quotes_keeps_a_span_for_each_measurement_and_sweeps_long(start):
    fox = start(FieldFox)
    assert (fox("INST SA", "INST?"), fox("INST 'SA'", "INST?")) == ('"NA"', '"SA"')
    assert fox.numbers(TUNED, "MEAS:CHAN CHP", "FREQ:SPAN?") == [3e6]
    assert fox.numbers("MEAS:CHAN NONE", "FREQ:SPAN?") == [10e6]
    before_s = fox.clock.seconds()
    assert (fox("INIT;*OPC?"), fox.numbers("SWE:TIME?")) == ("1", [2])
    assert fox.clock.seconds() - before_s > 3
    assert fox("MEAS:CHAN CHP", "CALC:MEAS:DATA?").startswith("#18")


def test_fieldfox_late_reply_comes_before_the_next_even_on_a_new_connection(start):
    fox = start(FieldFox).simulated
    fox.late = True
    with socket.create_connection((HOST, fox.server.port), timeout=5) as first:
        first.sendall(b"*OPC?\n")
    with (
        socket.create_connection((HOST, fox.server.port), timeout=5) as second,
        second.makefile("rb") as lines,
    ):
        second.sendall(b"INST?\n")
        assert [lines.readline(), lines.readline()] == [b"1\n", b'"NA"\n']


def test_x_series_correction_forces_its_unit_and_averaging_reads_low(start):
    x = start(XSeries)
    assert x("INST SA;UNIT:POW DBUV", "UNIT:POW?") == "DBUVM"
    x("CORR:SA:GAIN 0;:CORR:CSET:ALL OFF;:TRAC:TYPE WRIT;:DET:TRAC AVER", TUNED)
    pairs = np.frombuffer(x.raw("FORM:BORD SWAP", "READ:SAN1?")[7:-1], "<f8").reshape(-1, 2)
    assert pairs[500].tolist() == [498e6, near(40 - 2.506, 0.001)]
    levels = [x.level(f"FORM ASC;AVER:TYPE {scale}", SWEEP, "TRAC? TRACE1") for scale in ("SCAL", "RMS")]
    assert levels == near([40 - 1.049, 40], 0.001)


def test_x_series_configure_restores_defaults_and_the_integration_bandwidth_rescales_the_span(start):
    x, widths = start(XSeries), "CHP:BAND:INT?;:CHP:FREQ:SPAN?"
    x("INST SA;FORM ASC;CORR:SA:GAIN 0;:CORR:CSET:ALL OFF", TUNED, "CONF:CHP;:CHP:AVER OFF;BAND:INT 8MHz")
    assert x("CONF:CHP:NDEF", widths) == "+8.000000000E+06;+1.200000000E+07"
    assert x.numbers("READ:CHP?") == near([-42.99, -112.02])
    assert x.numbers("MEAS:CHP?")[0] == near(-48.79)
    assert x(widths) == "+2.000000000E+06;+3.000000000E+06"


def test_rigol_has_a_header_in_both_formats_and_is_polled(start):
    rigol = start(Dsa800)
    rigol(TUNED, "DET RMS;:TRAC1:MODE WRIT;:UNIT:POW DBUV", "INIT")
    assert [rigol("STAT:OPER:COND?") for _ in range(2)] == ["8", "0"]
    assert rigol.raw("TRAC:DATA? TRACE1").startswith(b"#9000002404")
    assert rigol("FORM:TRAC:DATA ASC", "TRAC:DATA? TRACE1").startswith("#9000008413 1.176091e+01, 1.176")
    assert rigol("SWE:POIN?") == ""


def test_siglent_leaves_two_queries_unanswered_and_ends_its_trace_with_a_comma(start):
    siglent = start(Ssa3000x)
    siglent(TUNED, "FORM ASC;:TRAC1:MODE WRIT;:DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS 0")
    assert [siglent(query) for query in ("SYST:ERR?", "TRAC:SWE:STAT? 1", "INIT:IMM;*OPC?")] == ["", "", "1"]
    assert siglent("TRAC:DATA? 1").endswith("e+01,")
    assert siglent("DET:TRAC1 RMS", "DET:TRAC 1 AVER", "DET:TRAC1?") == "POS"
    assert siglent.level("DET:TRAC1 AVER", SWEEP, "TRAC:DATA? 1") == near(DBM - 2.506)
    assert siglent.level("AVER:TYPE POW", SWEEP, "TRAC:DATA? 1") == near(DBM)


def test_tinysa_echoes_and_drops_what_is_too_long(start):
    tiny = start(TinySa)
    assert tiny("vbw 100") == "vbw 100\r\nvbw?\r\nch> "
    assert "too many arguments" in tiny("scan 1 2 3 4 5")
    assert tiny("sweep center".ljust(44) + "498000000", "sweep") == "sweep\r\n0 996 450\r\nch> "
    assert "usage: rbw 0.2..850|auto\r\n30kHz\r\n" in tiny("rbw 25", "rbw 30000")
    assert "1: dB\x1dV " in tiny("trace dBuV", "trace")


def test_tinysa_reads_back_the_last_sweeps_time_and_has_two_kinds_of_scan(start):
    tiny, scan = start(TinySa), "scan 493M 503M 3 3"
    assert "\r\n  80ms\r\n" in tiny("sweeptime 2", "sweeptime")
    assert float(tiny("trace dBuV", "calc off", scan).split("\r\n")[2].split()[1]) == 30
    assert tiny("ext_gain 0", scan).split("\r\n")[1:3] == [
        "493000000 :.000000e+00 0.000000000 ",
        "498000000 4.000000e+01 0.000000000 ",
    ]
    assert ("2.080s" in tiny("sweeptime"), tiny.simulated.state["continuous"]) == (True, False)
    raw = tiny.raw("scanraw 493M 503M 2").partition(b"{")[2].rpartition(b"}")[0]
    assert np.frombuffer(raw, "S1,<u2")["f1"] / 32 - 174 == near([DBM - 30, DBM], 1 / 32)


def test_hexylon_needs_its_tv_mode_a_unit_and_time_and_stays_on_its_plp(start):
    meter = start(Hexylon)

    def settled(*lines):
        meter(*lines)
        meter.clock.sleep(5)
        return meter("LOCK?"), meter("PREBCHBER?")

    assert (meter("*IDN?"), "HEXYLON" in meter("IDN?")) == ("CMD ERROR", True)
    assert [meter(line) for line in ("BAND TER", "FREQ 498MHz", "FREQ?")] == [
        "CMD ERROR",
        "CMD OK",
        "FREQ 498000 kHz",
    ]
    assert settled("BAND TER") == ("FALSE", "NVAL")
    assert meter("MODE TV", "BAND TER", "LOCK?") == "FALSE"
    assert settled("FREQ 506000000") == ("TRUE", "1.0E-4")
    assert "| PLP ID 1 |" in meter("PAR?")
    meter.simulated.state["plp"] = 0
    assert (meter("BCHBER?"), meter("PRELDPCBER?")) == ("<1.0E-8", "2.2E-3")
    assert settled("FREQ 506MHz") == ("FALSE", "NVAL")
