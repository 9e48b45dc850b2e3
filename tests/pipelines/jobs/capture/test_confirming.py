"""Settings that bias the level and that no command shows: confirmed, or named wherever the place is."""

from dataclasses import replace
from typing import get_args

import pytest

from measure.errors import InputError
from measure.instruments.by_hand import by_hand
from measure.instruments.profile import Setting
from measure.terms import HAND_SETTINGS
from pipelines.jobs.capture.confirming import confirmed_setup
from pipelines.jobs.capture.van import Van
from pipelines.session.journal.reader import read_journal
from pipelines.session.settings.capture_settings import CaptureSettings, HandSetting
from pipelines.stages.run import compute
from tests.support.instruments import REQUEST, bench, replacing, shipped
from tests.support.van import K_DB, Script, rig

QUESTION = "Is all of that set"
ANTENNA_TABLE_DB = 14


def note(folder):
    return read_journal(folder / "captures.csv")[0][-1].note


def warnings(findings):
    return [finding.message.en for finding in findings if finding.code == "settings_unconfirmed"]


def test_every_name_can_be_confirmed_in_the_session():
    assert set(get_args(HandSetting)) == set(HAND_SETTINGS)


def test_script_goes_on_and_the_row_the_result_and_processing_name_what_was_not_confirmed(tmp_path):
    with rig(tmp_path, profile="rs-fsv", sweeps=2, capture="hand_set_confirmed = []") as van:
        captured = van.capture(note="by the pond")
    named = "transducer tables off, input impedance"
    assert captured.as_json()["unconfirmed"] == ["transducer", "impedance"]
    assert captured.medians.e_dbuv_m == 64 + K_DB
    assert note(tmp_path) == f"by the pond; not confirmed on the analyser: {named}"
    assert warnings(captured.findings) == warnings(compute(tmp_path).findings)
    assert [named in message for message in warnings(captured.findings)] == [True]


@pytest.mark.parametrize(
    ("answers", "stated", "left"),
    [
        (["maybe", "да"], "[]", ()),
        ([""], '"impedance"', ("transducer",)),
        (None, '["transducer", "impedance"]', ()),
    ],
)
def test_only_a_yes_or_the_session_confirms(tmp_path, answers, stated, left):
    with rig(tmp_path, profile="rs-fsv", sweeps=1, capture=f"hand_set_confirmed = {stated}") as van:
        captured = van.capture(operator=Script(answers and {QUESTION: answers}))
    assert captured.unconfirmed == left
    assert bool(note(tmp_path)) == bool(warnings(captured.findings)) == bool(left)


def test_operator_is_asked_once_however_often_the_analyser_is_retuned_or_reconnected():
    operator = Script({QUESTION: ["yes"]})
    with bench() as (analyser, simulated):
        simulated.identity = "Test bench,ETL"
        van = Van(CaptureSettings(), analyser._clock, analyser, None, None)
        for request in (REQUEST, replace(REQUEST, centre_hz=594e6), REQUEST):
            confirmed_setup(van, request, operator)
            assert analyser.sweep(request).setup.settings.unconfirmed == ()
            analyser.instrument.disconnect()
    assert len(operator.asked) == 1


def test_table_that_forces_field_strength_gets_no_second_antenna_factor(tmp_path):
    with rig(tmp_path, sweeps=1) as van:
        van.analyser.state["table"] = "CABLE"  # selected, so that the antenna's stays on
        captured = van.capture()
    assert (captured.medians.e_dbuv_m, captured.unconfirmed) == (64 + ANTENNA_TABLE_DB, ("field_table",))


def test_operator_who_switches_that_table_off_is_asked_about_the_rest(tmp_path):
    class Careful(Script):
        def ask(self, question):
            van.analyser.state["antenna_table"] = False
            return super().ask(question)

    operator = Careful({QUESTION: ["no", "yes"]})
    with rig(tmp_path, sweeps=1, capture="hand_set_confirmed = []") as van:
        van.analyser.state["table"] = "CABLE"
        captured = van.capture(operator=operator)
    assert (captured.medians.e_dbuv_m, captured.unconfirmed) == (64 + K_DB, ())
    assert operator.told.index("gives dBµV/m") < operator.told.index("every transducer")


def test_table_that_stays_on_is_refused_and_when_forced_gives_no_level(tmp_path):
    with rig(tmp_path, sweeps=1) as van:
        van.analyser.tamper = replacing("CORR:TRAN?", b"1\n")
        with pytest.raises(InputError, match="transducer is 1"):
            van.capture()
        captured = van.capture(force=True)
    assert captured.medians.e_dbuv_m is None
    assert "transducer_unknown" in {finding.code for finding in captured.findings}


def test_table_is_left_on_for_a_session_that_has_no_antenna_factor():
    heard = []
    with bench("keysight-x-series") as (analyser, simulated):
        simulated.transducer, simulated.tamper = True, lambda command, reply: heard.append(command) or reply
        settings = analyser.sweep(replace(REQUEST, own_table=True)).setup.settings
    assert (settings.unit, settings.unconfirmed) == ("dBuV/m", ())
    assert not [command for command in heard if "CSET" in command or command.startswith("UNIT:POW ")]


def test_offset_that_was_left_behind_is_told(tmp_path):
    operator = Script()
    with rig(tmp_path, sweeps=1) as van:
        van.analyser.state["offset_db"] = 3.5
        assert van.capture(operator=operator).medians.e_dbuv_m == 64 + K_DB
    assert "was left with transducer 1; level offset 3.5; impedance 75." in operator.told


def test_command_whose_fate_cannot_be_known_is_left_to_the_operator():
    profile = shipped("siglent-ssa3000x")
    profile = profile.model_copy(
        update={"settings": profile.settings | {"trace_mode": Setting(set=("TRAC1:MODE WRIT",))}}
    )
    with bench("siglent-ssa3000x") as (analyser, _):
        analyser.instrument.profile = profile
        assert list(by_hand(profile, analyser.set_up(REQUEST))) == ["trace_mode"]


def test_profile_written_for_an_earlier_version_still_captures(tmp_path):
    earlier = """
        title = "Our FSL"
        identity = ["FSL"]
        error_query = "SYST:ERR?"
        prepare = ["INIT:CONT OFF", "FORM ASC", "DET RMS", "DISP:TRAC:MODE WRIT"]
        by_hand = [["preamplifier off", "предусилитель выключен"]]
        sweep = { start = ["INIT; *WAI"], trace = "TRAC1? TRACE1" }
        [settings]
        centre_hz = { set = ["FREQ:CENT {centre_hz}"], query = "FREQ:CENT?" }
        span_hz = { set = ["FREQ:SPAN {span_hz}"], query = "FREQ:SPAN?" }
        rbw_hz = { set = ["BAND:RES {rbw_hz}"], query = "BAND:RES?" }
        impedance = { set = ["INP:IMP 50"], query = "INP:IMP?", expect = ["50"] }
    """
    with rig(tmp_path, profile="rs-fsl", sweeps=1) as van:
        (tmp_path / "analyser.toml").write_text(earlier, encoding="utf-8")
        captured = van.capture()
    assert captured.medians.e_dbuv_m == pytest.approx(64 + K_DB, abs=0.2)
    assert set(captured.unconfirmed) == set(HAND_SETTINGS) - {"transducer", "field_table", "impedance"}
