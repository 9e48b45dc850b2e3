"""What `predict`, `path`, `tune` and `plan` share: steps, answers and the keys of `[prediction]`."""

import inspect
import json
from threading import Event

import pytest

from measure.errors import InputError
from pipelines.answers.progress import JobCancelled, watching
from pipelines.jobs.path.cases import run_cases
from pipelines.jobs.path.path import path
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.predict.predict import predict
from pipelines.jobs.tune.tune import tune
from pipelines.prediction.field import field_at
from pipelines.session.settings.prediction_settings import PredictionSettings
from tests.support.ground import SMALL_RASTER, at, write_session

RUNS = {
    "predict": lambda folder, **keys: predict(folder, **keys),
    "path": lambda folder, **keys: path(folder, (47.6, 29.6), **keys),
    "tune": lambda folder, **keys: tune(folder, measurements=folder / "measured.csv", **keys),
    "plan": lambda folder, **keys: plan(folder, **keys),
}
STEPS = {
    "predict": [
        "Predicting the field",
        "Predicting the raster",
        "Counting areas and people",
        "Writing the rasters and maps",
    ],
    "path": ["Tracing the path", "Predicting the field", "Writing the plot and the profile"],
    "tune": [
        "Comparing the models",
        "Predicting the field",
        "Drawing the residuals",
        "Predicting the raster",
        "Writing the tables and maps",
    ],
    "plan": [
        "Finding the calculated boundaries",
        "Predicting the field",
        "Laying out the radials",
        "Laying out the squares",
        "Ordering and checking the stops",
        "Writing the journal and the map",
    ],
}


@pytest.fixture
def session(tmp_path):
    write_session(tmp_path, prediction=SMALL_RASTER)
    lats, lons = (grid.ravel() for grid in at([[deg] for deg in range(0, 360, 45)], [3, 9, 15, 25, 40, 60]))
    rows = zip(lats, lons, field_at(tmp_path, "A", "1", lats, lons) - 5, strict=True)
    lines = ["lat,lon,field_dbuv_m", *(",".join(map(str, row)) for row in rows)]
    (tmp_path / "measured.csv").write_text("\n".join(lines), encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize("job", RUNS)
def test_the_steps_are_heard_and_the_result_answers(session, job):
    steps = []
    with watching(steps.append):
        result = RUNS[job](session)
    assert list(dict.fromkeys(step.name.en for step in steps)) == STEPS[job]
    assert steps[-1].name.en == STEPS[job][-1], "no cancel once files are being written"
    assert all(step.name.ru != step.name.en for step in steps)
    assert json.loads(json.dumps(result.as_json("ru")))["files"] == [str(file) for file in result.files]
    assert list(result.lines())
    assert any(str(result.files[0].parent) in remark.en for remark in result.remarks())


@pytest.mark.parametrize("job", RUNS)
def test_a_cancel_at_the_last_step_leaves_the_folder_as_it_was(session, job):
    before, cancel = set(session.rglob("*")), Event()

    def cancel_at_the_end(step):
        if step.name.en == STEPS[job][-1]:
            cancel.set()

    with pytest.raises(JobCancelled), watching(cancel_at_the_end, cancel=cancel):
        RUNS[job](session)
    assert set(session.rglob("*")) == before


def test_cases_are_counted_and_can_be_cancelled(tmp_path):
    case = {"inputs": {"frequency_mhz": 600, "heff_m": 150, "segments": [{"type": "land", "length_km": 20}]}}
    (tmp_path / "cases.json").write_text(json.dumps([case, case]), encoding="utf-8")
    steps, cancel = [], Event()
    with watching(steps.append, cancel=cancel):
        assert [row["id"] for row in run_cases(tmp_path / "cases.json", "p1546").as_json()] == [1, 2]
        assert [(step.done, step.total) for step in steps] == [(0, 2), (1, 2)]
        cancel.set()
        with pytest.raises(JobCancelled):
            run_cases(tmp_path / "cases.json", "p1546")


@pytest.mark.parametrize("job", RUNS)
def test_every_key_of_prediction_is_an_argument_and_is_checked(session, job):
    for key in PredictionSettings.model_fields:
        with pytest.raises(InputError) as refused:
            RUNS[job](session, **{key: object()})
        assert refused.value.key == key


@pytest.mark.parametrize("job", [predict, path, tune, plan, run_cases])
def test_every_argument_is_documented(job):
    assert [name for name in inspect.signature(job).parameters if f" {name}: " not in job.__doc__] == []
