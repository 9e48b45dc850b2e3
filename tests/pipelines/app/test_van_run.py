"""The window's run with no browser: whose reply counts, and how it ends."""

import time

import pytest

from measure.errors import InputError
from pipelines.app.van.operator import NO_SIGNAL
from pipelines.app.van.run import Options, Runner
from pipelines.jobs.capture.legs import Order
from tests.support.day import radial_journal
from tests.support.van import places, write_session

REHEARSAL = Options(speed=1000)


def awaiting(runner, name):
    """The state, once the run waits for this question or this kind of reply."""
    for _ in range(6000):
        state = runner.run.operator.state
        if name in (state.wait, state.question and state.question.name):
            return state
        time.sleep(0.01)
    raise AssertionError(state)


def reply(runner, name, answer):
    ticket = awaiting(runner, name).ticket
    assert runner.run.operator.reply(ticket, answer)
    return ticket


@pytest.fixture
def at_compass(tmp_path):
    runner = Runner()
    runner.start(write_session(tmp_path, radial_journal((10,), signals=("1",)), sweeps=2), REHEARSAL, "en")
    reply(runner, "drive", Order("start"))
    reply(runner, "aim", "")
    yield runner
    runner.stop()


def test_second_reply_answers_nothing_and_closing_the_window_keeps_the_sweeps(at_compass, tmp_path):
    runner, operator = at_compass, at_compass.run.operator
    ticket = reply(runner, "compass_deg", "173")
    assert not operator.reply(ticket, "yes")
    waiting = awaiting(runner, "interference")
    assert not operator.reply(ticket, "yes") and operator.state is waiting
    reply(runner, "interference", "no")
    awaiting(runner, "artefacts")
    runner.stop()
    assert (operator.state.wait, operator.state.day.ended_by) == ("ended", "stopped")
    (place,) = places(tmp_path)
    assert (place["sweeps"], place["compass_deg"], place["artefacts"]) == (2, 173, None)


def test_breaking_off_at_a_question_records_nothing_and_the_place_stays_next(at_compass, tmp_path):
    reply(at_compass, "compass_deg", None)
    state = awaiting(at_compass, "drive")
    assert "broke the measurement off" in state.faults[0].en and state.leg.stop.place == "1.1.1"
    assert not (tmp_path / "captures.csv").exists()
    reply(at_compass, "drive", Order("start"))
    assert awaiting(at_compass, "aim").faults == ()


def test_instruments_serve_one_run_or_check_at_a_time(tmp_path):
    runner = Runner()
    with runner.instruments(), pytest.raises(InputError, match="in use"):
        runner.start(tmp_path, REHEARSAL, "en")
    runner.start(write_session(tmp_path), Options(), "en")
    assert "names no analyser" in str(awaiting(runner, "ended").refusal)
    runner.start(tmp_path, REHEARSAL, "en")
    with pytest.raises(InputError, match="in use"), runner.instruments():
        pass
    runner.stop()


def test_no_signal_at_the_aiming_is_recorded_with_its_note_and_no_sweeps(tmp_path):
    runner = Runner()
    runner.start(write_session(tmp_path, radial_journal((10,), signals=("1",))), REHEARSAL, "en")
    reply(runner, "drive", Order("note", text="behind a hill"))
    reply(runner, "drive", Order("start"))
    reply(runner, "aim", NO_SIGNAL)
    (verdict,) = awaiting(runner, "verdict").verdicts
    runner.stop()
    (place,) = places(tmp_path)
    assert (place["no_signal"], place["note"], verdict.served, verdict.folder) == (
        True,
        "behind a hill",
        False,
        None,
    )
