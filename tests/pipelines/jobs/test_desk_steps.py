"""The small jobs name their steps, stop when asked, and word their own answers."""

import inspect as introspection
import json
from pathlib import Path
from threading import Event

import pytest

import t2survey
from measure.systems.signal import Signal
from pipelines.answers.progress import JobCancelled, watching
from pipelines.simulate.world import World
from tests.support.coupler import coupler_trace
from tests.support.office import ring, write_session
from tests.support.van import write_session as write_van

TRACE = Path(__file__).resolve().parents[3] / "sample_logs" / "formats" / "simulated_plain.csv"
SMALL = t2survey.Options(radials=1, zones=2, places_per_zone=1, sweeps=2)


def steps_of(job):
    heard = []
    with watching(heard.append):
        job()
    assert all(step.name.ru != step.name.en for step in heard if step.name.en != "LBER")
    return list(dict.fromkeys(step.name.en for step in heard))


def cancel_at(job, name, done=0):
    cancel = Event()

    def listen(step):
        if (step.name.en, step.done) == (name, done):
            cancel.set()

    with watching(listen, cancel=cancel), pytest.raises(JobCancelled):
        job()


def test_a_cancelled_mask_writes_no_plot(tmp_path):
    trace, out = tmp_path / "coupler.csv", tmp_path / "out"
    trace.write_text(coupler_trace(World(t2survey.Options())), encoding="utf-8")
    cancel_at(lambda: t2survey.mask(trace, out=out), "Drawing the plot")
    assert not out.exists()
    assert steps_of(lambda: t2survey.mask(trace, out=out)) == ["Reading the trace", "Drawing the plot"]


def test_a_cancelled_inspection_writes_no_picture(tmp_path):
    def job():
        t2survey.plot_inspection(t2survey.inspect(TRACE), tmp_path)

    cancel_at(job, "Drawing the picture")
    assert list(tmp_path.iterdir()) == []
    assert steps_of(job) == ["Reading the file", "Drawing the picture"]


def test_a_cancelled_batch_keeps_the_finished_sessions(tmp_path):
    for name in "ab":
        write_session(tmp_path / "in" / name, ring((28,) * 4))
    out, counts, batches = tmp_path / "out", [], []

    def job():
        batches.append(
            t2survey.batch(tmp_path / "in", out, workers=1, progress=lambda *count: counts.append(count))
        )

    cancel_at(job, "Sessions", done=1)
    assert not list(out.glob("summary.*")) and not list(tmp_path.rglob("*.tmp"))
    counts.clear()
    steps = steps_of(job)
    assert (steps[0], steps[-1], counts) == ("Sessions", "Network summary", [(1, 2), (2, 2)])
    assert batches[0].sessions["state"].tolist() == ["unchanged", "processed"]


def test_a_cancelled_campaign_is_not_a_session(tmp_path):
    cancel_at(lambda: t2survey.write_campaign(tmp_path, SMALL), "Simulating places", done=1)
    assert [path.name for path in tmp_path.iterdir()] == ["traces"]
    steps = steps_of(lambda: t2survey.write_campaign(tmp_path, SMALL))
    assert steps == ["Laying out the survey", "Simulating places", "Writing the session"]


def test_devices_names_what_it_tries_and_can_be_cancelled(tmp_path):
    write_van(tmp_path)
    cancel_at(lambda: t2survey.devices(tmp_path), "GNSS")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["journal.csv", "session.toml"]
    assert steps_of(lambda: t2survey.devices(tmp_path)) == [
        "Analyser",
        "LBER",
        "GNSS",
        "Calibration",
        "Files",
    ]


def test_threshold_takes_every_key_of_a_signal():
    assert set(Signal.model_fields) <= set(introspection.signature(t2survey.threshold).parameters)


def test_python_gets_the_answer_that_the_terminal_prints(cli):
    assert t2survey.threshold(channel=24).as_json() == json.loads(
        cli("threshold", "--channel", 24, "--json").out
    )
    assert t2survey.inspect(TRACE).as_json() == json.loads(cli("inspect", TRACE, "--json").out)


@pytest.mark.parametrize("asked", [{"resume": True}, {"attempt": "resume"}])
def test_an_attempt_is_not_both_new_and_resumed(tmp_path, asked):
    with pytest.raises(t2survey.InputError, match="`resume` and `new_attempt` contradict"):
        t2survey.capture(tmp_path, new_attempt=True, **asked)
