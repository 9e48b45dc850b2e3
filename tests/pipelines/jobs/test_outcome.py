"""What is stored of a session, and whether it still follows from the files."""

import os
import shutil

import pytest
from PIL import Image

from pipelines.jobs.comply.comply import comply
from pipelines.jobs.outcome import Footing, present_results, read_outcome
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from tests.support.typed_sessions import radials, typed_session
from tests.test_format_1 import FIXTURE


@pytest.fixture
def folder(tmp_path):
    typed_session(tmp_path, radials((0,)))
    return tmp_path


def retype(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def states(folder):
    return {one.kind: one.state for one in read_outcome(folder, "en").documents}


def test_a_document_is_current_only_on_the_results_that_it_was_written_from(folder):
    report(folder, formats="xlsx")
    process(folder)
    protocol = read_outcome(folder, "en").documents[0]
    assert (protocol.title.en, protocol.state) == ("Protocol, form 1", "current")
    assert "provisional" in protocol.draft.en
    assert {key: what.ru for what, key in protocol.blank_keys()}["protocol.number"] == "номер протокола"
    retype(folder / "journal.csv", "57.99", "60.99")
    assert states(folder)["protocol"] == "outdated"
    assert present_results(folder).staleness() is None
    assert states(folder)["protocol"] == "outdated"
    (folder / "report/.written.json").write_text("[")
    assert states(folder)["protocol"] != "current"
    os.utime(protocol.files[0], (1e9, 1e9))
    assert states(folder)["protocol"] == "older"


def test_a_changed_licence_outdates_the_documents_that_give_its_verdict(folder):
    licence = folder / "licence.toml"
    licence.write_text('number = "7"\n[[stations]]\nid = "A"\nchannel = 24\n')
    comply(folder, licence, formats=["docx"])
    report(folder, formats="html,kmz")
    assert set(states(folder).values()) == {"current"}
    retype(licence, "24", "25")
    assert states(folder) == {"report": "outdated", "compliance": "outdated", "survey": "current"}
    assert read_outcome(folder, "en").verdicts == []


def test_a_footing_lapses_when_stale_results_go_stale_further(folder):
    retype(folder / "journal.csv", "57.99", "60.99")
    footing = Footing.of([folder])
    assert footing.holds()
    retype(folder / "journal.csv", "60.99", "61.99")
    assert not footing.holds()


def test_a_session_with_no_results_has_an_empty_outcome(tmp_path):
    outcome = read_outcome(tmp_path, "ru")
    assert (outcome.results, outcome.signals, outcome.documents) == (None, [], [])


def test_results_of_the_first_format_open(tmp_path):
    outcome = read_outcome(shutil.copytree(FIXTURE, tmp_path / "old"), "en")
    assert outcome.signals[0].radials
    assert (outcome.warning is None) == outcome.results.is_of_this_version


def test_a_new_letterhead_outdates_the_protocol_alone(folder):
    with (folder / "session.toml").open("a", encoding="utf-8") as file:
        file.write('\n[report]\nletterhead = "head.png"\n')
    Image.new("RGB", (40, 10), "red").save(folder / "head.png")
    process(folder)
    report(folder, formats="xlsx")
    written = states(folder)
    assert set(written.values()) == {"current"}
    Image.new("RGB", (40, 10), "blue").save(folder / "head.png")
    assert states(folder) == written | {"protocol": "outdated"}
