"""Each state of a survey gives its own next step. No browser is needed."""

import os
import shutil

import pytest

from pipelines.app.next_step import next_step
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.init import init
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.typed_sessions import radials, typed_session

PLAN = "place,planned_lat,planned_lon\nP1,47.1,29.4\nP2,47.2,29.4\n"
LICENCE = 'number = "L-1"\nlocation_percent = 95\n'


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """Spot checks, which leave nothing to measure."""
    folder = tmp_path_factory.mktemp("finished")
    rows = [{key: row[key] for key in row.keys() - {"radial", "zone"}} for row in radials((0,))[:2]]
    typed_session(folder, rows)
    report(folder, formats="xlsx", spectra=False)
    return folder


def write(name, text):
    return lambda folder: (folder / name).write_text(text, encoding="utf-8")


def edit(name, old, new):
    def change(folder):
        text = (folder / name).read_text(encoding="utf-8")
        assert old in text
        write(name, text.replace(old, new))(folder)

    return change


def drop(name):
    return lambda folder: shutil.rmtree(folder / name)


def anew(folder):
    shutil.rmtree(folder)
    init(folder)


def judge(folder):
    comply(folder, folder / "licence.toml", formats=["html"])


def begin_a_radial(folder):
    typed_session(folder, radials((0,))[:2])


RENAME = edit("session.toml", "Trial", "Other")
LAPSED = """[[equipment.instruments]]
type = "Analyser"
valid_until = 2020-01-01
[protocol]
date = 2026-05-14
[inputs]"""
STATES = {
    "unfilled": ([anew], "setup", "Fill in the set-up", {"key"}),
    "refused": ([edit("session.toml", "47.05", "147")], "setup", "Mend the set-up", {"key"}),
    "empty": ([write("journal.csv", "place\n")], "plan", "Plan the places", set()),
    "empty, processed": ([write("journal.csv", "place\n"), process], "plan", "Plan the places", set()),
    "planned": ([write("journal.csv", PLAN)], "van", "Left: 2", set()),
    "planned, processed": ([write("journal.csv", PLAN), process], "van", "Left: 2", set()),
    "unfinished": ([begin_a_radial], "survey", "still calls for", set()),
    "bad cell": ([edit("journal.csv", "<1e-8", "what")], "survey", "Mend the journal", {"file", "line"}),
    "no results": ([drop("results")], "results", "Process the", set()),
    "stale": ([RENAME], "results", "out of date: process", set()),
    "lapsed": ([edit("session.toml", "[inputs]", LAPSED), process], "survey", "Mend or accept", set()),
    "bad licence": ([write("licence.toml", "numbr = 1")], "setup", "Mend the licence", set()),
    "unchecked": ([write("licence.toml", LICENCE)], "results", "Check the licence", {"tab"}),
    "checked": ([write("licence.toml", LICENCE), judge], "results", "up to date", {"tab"}),
    "licence changed": (
        [write("licence.toml", LICENCE), judge, edit("licence.toml", "95", "70")],
        "results",
        "Check the licence",
        {"tab"},
    ),
    "no protocols": ([drop("report")], "results", "Write the protocols", {"tab"}),
    "old protocols": ([RENAME, process], "results", "write them again", {"tab"}),
    "done": ([], "results", "up to date", {"tab"}),
}


@pytest.mark.parametrize("state", STATES)
def test_each_state_has_its_step(state, finished, tmp_path):
    changes, screen, words, query = STATES[state]
    folder = shutil.copytree(finished, tmp_path / "survey")
    for change in changes:
        change(folder)
    step = next_step(tmp_path, folder)
    assert words in step.advice.en
    assert (step.screen, set(step.query)) == (screen, query)
    assert step.advice.ru != step.advice.en


def test_with_nothing_opened_the_step_depends_on_whether_there_is_a_survey(tmp_path):
    assert "demo" in next_step(tmp_path, None).advice.en
    init(tmp_path / "one")
    assert "Open a survey" in next_step(tmp_path, None).advice.en


def test_a_remembered_step_gives_way_when_an_input_changes(finished, tmp_path):
    folder = shutil.copytree(finished, tmp_path / "survey")
    for path in folder.rglob("*"):
        os.utime(path, (1e9, 1e9))
    assert "up to date" in next_step(tmp_path, folder).advice.en
    edit("boundary.csv", "33", "34")(folder)
    os.utime(folder / "boundary.csv", (1.1e9, 1.1e9))
    assert "process again" in next_step(tmp_path, folder).advice.en
