from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from measure.errors import InputError
from measure.instruments.by_hand import by_hand
from measure.instruments.clock import Clock
from measure.instruments.faults import InstrumentError
from measure.instruments.visa_link import resource_name
from tests.support.instruments import (
    FAST,
    REQUEST,
    SHIPPED,
    bench,
    driver,
    replacing,
    scripted,
    shipped,
    visa_address,
)
from tests.support.terminal import answering, serial_device

TRACE = "TRAC? TRACE1"


@pytest.mark.parametrize("name", [name for name in SHIPPED if shipped(name).sweep])
def test_every_profile_gives_the_same_spectrum(name):
    with bench(name) as (analyser, _):
        sweep = analyser.sweep(REQUEST)
    to_dbuv_db = {"dBuV": 0, "dBm": 90 + 10 * np.log10(50)}[sweep.setup.settings.unit]
    assert sweep.frequency_hz[[0, -1]].tolist() == [493e6, 503e6]
    assert np.interp([493e6, 498e6], sweep.frequency_hz, sweep.levels) + to_dbuv_db == pytest.approx([10, 40])
    assert sweep.channel_power == (64.0 if shipped(name).sweep.channel_power else None)
    assert (sweep.setup.settings.rbw_hz, sweep.setup.wrong) == (30e3, [])


def test_rigol_is_polled_until_its_sweep_ends_and_read_as_it_was_recorded():
    """A script written from the DSA815's known replies, which shares nothing with the simulator."""
    state, heard, busy = defaultdict(lambda: "DBM"), [], [b"0\n", b"8\n", b"8\n"]
    fixed = {
        "*IDN?": b"Rigol Technologies,DSA815,DSA8A0,00.01.19\n",
        "SYST:ERR?": b'0,"No error"\n',
        "TRAC:DATA? TRACE1": b"#9000002404" + np.full(601, 40.5, "<f4").tobytes() + b"\n",
    }

    def answer(line):
        heard.append(line)
        header, _, value = line.partition(" ")
        if "?" not in line:
            state[f"{header}?"] = value
            return b""
        return busy.pop() if line == "STAT:OPER:COND?" else fixed.get(line) or f"{state[line]}\n".encode()

    with scripted(answer) as port:
        analyser = driver(shipped("rigol-dsa800"), visa_address(port), Clock(FAST))
        sweep = analyser.sweep(REQUEST)
        analyser.instrument.disconnect()
    assert {"SENS:FREQ:CENT 498000000", "SENS:BAND:RES 30000", "SENS:SWE:TIME 2"} <= set(heard)
    assert heard[heard.index("INIT") :][:5] == ["INIT", *["STAT:OPER:COND?"] * 3, "TRAC:DATA? TRACE1"]
    assert (sweep.levels.tolist(), sweep.setup.settings.unit) == ([40.5] * 601, "dBuV")


def tinysa_shell(**replies):
    lines = "".join(f"{hz:.0f} 4.125000e+01 0.000000000 \r\n" for hz in np.linspace(493e6, 503e6, 290))
    replies = {
        "version": "tinySA4_v1.4-143\r\nHW Version:V0.4.5.1 \r\n",
        "sweep": "493000000 503000000 450\r\n",
        "rbw": "usage: rbw 0.2..850|auto\r\n30.0kHz\r\n",
        "sweeptime": "usage: sweeptime 0.003..60\r\n0.163s\r\n",
        "trace": "1: dB\x1dV 80.000000 10.000000 \r\n",
        "scan 493000000 503000000 290 3": lines,
        **replies,
    }
    banner = ["\r\ntinySA Shell\r\nch> "]
    return answering(
        lambda line: f"{banner.pop() if banner else ''}{line}\r\n{replies.get(line, '')}ch> ".encode(), b"\r"
    )


def test_tinysa_is_read_on_a_serial_port_past_its_banner():
    with serial_device(tinysa_shell()) as path:
        analyser = driver(shipped("tinysa"), path, Clock(FAST))
        sweep = analyser.sweep(REQUEST)
        analyser.instrument.close()
    settings = sweep.setup.settings
    assert (sweep.levels.tolist(), sweep.setup.wrong) == ([41.25] * 290, [])
    assert (settings.unit, settings.rbw_hz, settings.vbw_hz, settings.detector) == (
        "dBuV",
        30e3,
        None,
        "other",
    )


def test_tinysa_usage_line_is_its_error():
    shell = tinysa_shell(**{"rbw 30": "usage: rbw 2..600|auto\r\n"})
    with serial_device(shell) as path, pytest.raises(InstrumentError, match=r"«rbw 30».*usage"):
        driver(shipped("tinysa"), path, Clock(FAST)).sweep(REQUEST)


def test_settings_with_no_known_command_are_left_to_the_operator_and_not_recorded():
    with bench("rs-fsh") as (analyser, _):
        setup = analyser.set_up(REQUEST)
    assert setup.settings.sweep_time_s is None
    assert [str(text) for text in by_hand(shipped("rs-fsh"), setup).values()] == [
        "sweep time 2 s",
        "unit dBµV",
        "every transducer or correction table off",
        "level offset 0 dB",
        "input impedance 50 Ω",
    ]


def test_setting_that_did_not_take_is_reported_and_recorded_as_read():
    with bench() as (analyser, simulated):
        simulated.tamper = replacing("BAND:RES?", b"3.0E+05\n")
        setup = analyser.set_up(REQUEST)
    assert [(item.name, item.asked, item.found) for item in setup.wrong] == [("rbw_hz", 30e3, 300e3)]
    assert setup.settings.rbw_hz == 300e3


def test_log_averaging_is_not_recorded_as_rms():
    with bench("keysight-x-series") as (analyser, simulated):
        simulated.tamper = replacing("SENS:AVER:TYPE?", b"LOG\n")
        assert analyser.set_up(REQUEST).settings.detector == "other"


def test_unit_forced_by_a_transducer_is_the_one_recorded():
    with bench("keysight-x-series") as (analyser, simulated):
        simulated.tamper = replacing("UNIT:POW?", b"DBUVM\n")
        assert analyser.sweep(REQUEST).setup.settings.unit == "dBuV/m"


def test_trace_in_dbm_is_not_taken_for_dbuv():
    with bench("rs-fsl", unit="dBm") as (analyser, _), pytest.raises(InputError, match="cannot be in dBuV"):
        analyser.sweep(REQUEST)


def test_error_queue_names_the_command_and_old_errors_are_ignored():
    def reject_rms(command, reply):
        if command == "DET RMS":
            simulated.errors.append('-224,"Illegal parameter value"')
        return reply

    with bench() as (analyser, simulated):
        simulated.errors.append('-410,"Query INTERRUPTED"')
        simulated.tamper = reject_rms
        with pytest.raises(
            InstrumentError, match=r'«DET RMS» the instrument reports: -224,"Illegal parameter value"\.'
        ):
            analyser.sweep(REQUEST)


def test_overloaded_sweep_is_refused():
    with bench() as (analyser, simulated):
        simulated.overload = True
        with pytest.raises(InstrumentError, match="overload"):
            analyser.sweep(REQUEST)


def test_underload_bit_is_no_overload():
    with bench() as (analyser, simulated):
        simulated.tamper = replacing("STAT:QUES:POW:COND?", b"2\n")
        assert analyser.sweep(REQUEST).channel_power == 64.0


def test_trace_cut_short_is_not_stretched_over_the_span():
    with bench() as (analyser, simulated):
        analyser.sweep(REQUEST)
        simulated.tamper = replacing(TRACE, lambda reply: b",".join(reply.split(b",")[:300]) + b"\n", times=1)
        with pytest.raises(InstrumentError, match="Garbled"):
            analyser.sweep(REQUEST)
        assert len(analyser.sweep(REQUEST).levels) == 501


def test_span_changed_on_the_front_panel_spoils_one_sweep_and_is_set_again():
    with bench() as (analyser, simulated):
        analyser.sweep(REQUEST)
        simulated.state["span_hz"] = 20e6
        with pytest.raises(InstrumentError, match="changed during the sweep: span_hz"):
            analyser.sweep(REQUEST)
        assert np.ptp(analyser.sweep(REQUEST).frequency_hz) == simulated.state["span_hz"] == 10e6


def test_late_reply_is_not_taken_for_the_next_answer():
    with bench(timeout_s=0.3) as (analyser, simulated):
        analyser.sweep(REQUEST)
        simulated.tamper = replacing(TRACE, b"")
        with pytest.raises(InstrumentError, match=r"Time-out.*TRAC"):
            analyser.sweep(REQUEST)
        simulated.tamper = replacing("*IDN?", lambda reply: b"11,22,33\n" + reply)
        assert analyser.sweep(REQUEST).channel_power == 64.0


def test_another_model_is_refused_before_any_setting_is_sent():
    with bench(timeout_s=0.3) as (analyser, simulated):
        simulated.identity = "Rigol Technologies,DSA815,0,0"
        with pytest.raises(InputError, match=r"DSA815.*profile is for Rohde"):
            analyser.sweep(REQUEST)
        assert simulated.state["centre_hz"] == 1e9


def test_address_that_is_not_visa_is_refused_with_the_forms():
    with pytest.raises(InputError, match=r"not a VISA address.*TCPIP::host"):
        driver(shipped("rs-etl"), "the analyser", Clock()).sweep(REQUEST)


def test_tinysa_colon_for_ten_is_read_as_ten():
    lines = "".join(f"{hz:.0f} :.000000e+00 0.000000000 \r\n" for hz in np.linspace(493e6, 503e6, 290))
    with serial_device(tinysa_shell(**{"scan 493000000 503000000 290 3": lines})) as path:
        assert set(driver(shipped("tinysa"), path, Clock(FAST)).sweep(REQUEST).levels) == {10.0}


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("COM12", "ASRL12::INSTR"),
        ("/dev/ttyUSB0", "ASRL/dev/ttyUSB0::INSTR"),
        ("ASRL3::INSTR", "ASRL3::INSTR"),
    ],
)
def test_serial_port_may_be_written_as_the_system_lists_it(written, name):
    assert resource_name(written) == name


def test_first_trace_of_a_siglent_cut_short_at_a_comma_is_refused():
    with bench("siglent-ssa3000x") as (analyser, simulated):
        simulated.tamper = replacing(
            "TRAC:DATA? 1", lambda reply: b",".join(reply.split(b",")[:600]) + b",\n"
        )
        with pytest.raises(InstrumentError, match="Garbled"):
            analyser.sweep(REQUEST)


def test_fsh_channel_power_is_brought_to_the_unit_of_its_trace():
    with bench("rs-fsh", unit="dBm") as (analyser, _):
        sweep = analyser.sweep(replace(REQUEST, hand_set_unit="dBm"))
    assert sweep.channel_power == pytest.approx(64 - 106.99, abs=0.001)
