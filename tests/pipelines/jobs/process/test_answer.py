import json
from threading import Event

import pytest

import t2survey
from tests.support.office import processed, radial_rows, row, write_session, write_sweeps


def test_json_has_the_radii_the_findings_with_their_ids_and_the_work_left(tmp_path, cli):
    run = cli("process", write_session(tmp_path, radial_rows("1", 90, 30)), "--json")
    answer = json.loads(run.out)
    assert (run.status, answer["folder"]) == (0, str(tmp_path / "results"))
    assert [radial["r_measured_km"] for radial in answer["radials"]] == [pytest.approx(30, abs=0.01)]
    short = next(finding for finding in answer["findings"] if finding["code"] == "zone_needs_places")
    assert [short[key] for key in ("signal", "station", "radial", "zone", "place")] == [
        "1",
        "A",
        "1",
        "1",
        None,
    ]
    assert short["clause"].startswith("§12")
    assert {"boundary", "zone"} <= {task["kind"] for task in answer["tasks"]}


@pytest.fixture
def traced(tmp_path):
    write_sweeps(tmp_path / "P.csv", lambda _: 30)
    processed(tmp_path, [row("P", None, traces="P.csv")])
    return write_session(tmp_path, [row("P", None, traces="P.csv"), row("Q")])


def test_steps_are_named_and_progress_counts_the_trace_files_alone(traced):
    steps, counts = [], []
    with t2survey.watching(steps.append):
        t2survey.process(traced, progress=lambda *count: counts.append(count))
    assert [step.name.en for step in steps] == [
        "Reading traces",
        "Working out radii and areas",
        "Storing the results",
    ]
    assert counts == [(1, 1)]


@pytest.mark.parametrize("last_step", [1, 2, 3])
def test_a_cancel_at_any_step_leaves_the_earlier_results_whole(traced, last_step):
    steps, cancel = [], Event()

    def hear(step):
        steps.append(step)
        if len(steps) == last_step:
            cancel.set()

    with pytest.raises(t2survey.JobCancelled), t2survey.watching(hear, cancel=cancel):
        t2survey.process(traced)
    earlier = t2survey.open_results(traced)
    assert (earlier["places"]["place"].tolist(), earlier.altered_tables()) == (["P"], [])
    assert len(t2survey.process(traced)["places"]) == 2


def test_a_refusal_names_a_job_as_its_caller_would(tmp_path, cli):
    write_session(tmp_path, [row("P")])
    with pytest.raises(t2survey.InputError, match=r"`t2survey\.process\(\)`"):
        t2survey.open_results(tmp_path)
    assert "`t2survey process`" in cli("verify", tmp_path).err
