"""The copy that a real session is rehearsed in, and what is due before a day."""

from threading import Event

import pytest

from pipelines.answers.progress import JobCancelled, watching
from pipelines.files.inputs import InputFiles
from pipelines.jobs.capture.outlook import outlook
from pipelines.jobs.capture.rehearsal_copy import rehearsal_copy
from tests.support.day import radial_journal, two_multiplexes
from tests.support.van import write_session


def test_copy_inside_the_survey_is_simulated_and_out_of_reach_of_its_globs(tmp_path):
    two_multiplexes(write_session(tmp_path, radial_journal((10, 14))))
    (tmp_path / "results").mkdir()
    (tmp_path / "results" / "manifest.json").write_text("{}")
    first, second = (rehearsal_copy(tmp_path, tmp_path, "rehearsal") for _ in range(2))
    assert first != second and not (second / first.name).exists() and not (second / "results").exists()
    assert InputFiles(tmp_path).find("**/*.csv") == ["journal.csv"]
    real, copied = outlook(tmp_path), outlook(second, "two")
    assert (real.session.settings.simulated, copied.session.settings.simulated) == (False, True)
    assert [due.signal for due in real.stops[0].due] == ["one", "two"]
    assert [due.key for due in copied.stops[0].due] == [("1.1.1", "A", "two")]


def test_cancelled_copy_leaves_nothing(tmp_path):
    (folder := tmp_path / "survey").mkdir()
    (cancel := Event()).set()
    with watching(cancel=cancel), pytest.raises(JobCancelled):
        rehearsal_copy(write_session(folder), tmp_path, "rehearsal")
    assert list(tmp_path.iterdir()) == [folder]
