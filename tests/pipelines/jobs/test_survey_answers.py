"""The answers, steps and cancelling of the jobs that read stored results."""

import inspect
import json
import zipfile
from threading import Event

import pytest

import t2survey
from measure.shapes import circle
from pipelines.jobs.occupied_area.area import SERVICES
from tests.support.licences import LAT, LON, town, write_licence, write_survey

STEPS = {
    "comply": ["Opening the results", "Judging the conditions", "Writing the documents"],
    "population": ["Opening the results", "Counting the population", "Writing the documents"],
    "compare": [
        "Opening the results",
        "Comparing the boundaries",
        "Counting what was gained and lost",
        "Writing the documents",
    ],
    "occupied_area": ["Working out the stations' areas"],
    "report": ["Laying out the protocols", "Writing the protocols", "Writing the exports"],
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("answers")
    session = write_survey(folder / "survey")
    licence = write_licence(folder, circle(LAT, LON, 40), [town("Near", 600, 10, 10)], min_area_percent=40)
    (territory,) = folder.glob("territory.*")
    documents = {"formats": ["docx"], "lang": ["en", "ru"]}
    jobs = {
        "comply": lambda out: t2survey.comply(session, licence, out=out, **documents),
        "population": lambda out: t2survey.population(
            session, territory=territory, density=40, out=out, **documents
        ),
        "compare": lambda out: t2survey.compare(session, out=out, **documents),
        "occupied_area": lambda _: t2survey.occupied_area("surveyed", session=session),
        "report": lambda out: t2survey.report(session, out=out, formats=["docx", "kmz"]),
    }
    return lambda job, out: jobs[job](out)


@pytest.mark.parametrize("job", STEPS)
def test_a_job_names_its_steps_and_words_its_answer(run, job, tmp_path):
    steps = []
    with t2survey.watching(steps.append):
        answer = run(job, tmp_path)
    assert list(dict.fromkeys(step.name.en for step in steps if step.name.en in STEPS[job])) == STEPS[job]
    assert not any(step.name.ru.isascii() for step in steps)
    assert list(answer.lines())
    assert json.loads(json.dumps(answer.as_json("ru"), allow_nan=False)).keys() == answer.as_json().keys()
    assert not any("--" in remark.en for remark in answer.remarks())


@pytest.mark.parametrize("job", STEPS)
@pytest.mark.parametrize("stop_at", [0, -1])
def test_a_cancelled_job_leaves_only_whole_files(run, job, stop_at, tmp_path):
    cancel = Event()

    def on_step(step):
        if step.name.en == STEPS[job][stop_at] and step.done + 1 == (step.total or 1):
            cancel.set()

    with pytest.raises(t2survey.JobCancelled), t2survey.watching(on_step, cancel=cancel):
        run(job, tmp_path)
    documents = list(tmp_path.glob("*.docx"))
    assert bool(documents) == (stop_at == -1 and job != "occupied_area")
    assert all(map(zipfile.is_zipfile, documents))
    assert not list(tmp_path.rglob("*.tmp"))
    assert not (tmp_path / "exports_en").exists()


@pytest.mark.parametrize(
    ("keys", "key"), [({"radius_km": 5, "erp_kw": 1}, "--erp-kw"), ({"border_km": 1}, "--radius-km")]
)
def test_a_service_refuses_a_key_of_another_and_the_lack_of_its_own(keys, key):
    with pytest.raises(t2survey.InputError) as refusal:
        t2survey.occupied_area("known", **keys)
    assert refusal.value.key == key


def test_occupied_area_shows_the_keys_of_every_service():
    taken = {name for service in SERVICES.values() for name in inspect.signature(service).parameters}
    assert inspect.signature(t2survey.occupied_area).parameters.keys() == {"service", *taken}
