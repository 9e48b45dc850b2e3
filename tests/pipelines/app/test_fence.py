"""No write leaves the opened folder, by a link or by a path in the settings."""

import shutil
import sys
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

from benchmarks.osm import SESSION
from measure.errors import InputError
from pipelines.app.server import app
from pipelines.files.edit_errors import OutsideFolder
from pipelines.files.fence import fence, fenced_in
from pipelines.jobs.batch import runners
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.capture.capture import capture
from pipelines.jobs.plan.journal import fill_journal
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from pipelines.jobs.verify.verify import verify
from pipelines.session.folder import open_session
from pipelines.session.journal.writer import journal_bytes
from pipelines.session.osm import session_extract
from tests.support.osm_land import small_land
from tests.support.typed_sessions import radials, typed_session
from tests.support.van import write_session


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def processed(tmp_path_factory):
    typed_session(folder := tmp_path_factory.mktemp("processed"), radials())
    return folder


@pytest.fixture
def outside(tmp_path):
    """A folder beside the opened one. The test fails if anything in it changes."""
    (folder := tmp_path / "outside").mkdir()
    (folder / "file").write_bytes(b"")
    (folder / "journal.csv").write_bytes(journal_bytes([], ".csv"))
    before = contents(folder)
    yield folder
    assert contents(folder) == before


@pytest.fixture
def survey(tmp_path, processed, outside):
    copy = shutil.copytree(processed, tmp_path / "opened" / "survey")
    with fenced_in(copy.parent):
        yield copy


def link(path, target):
    shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.symlink_to(target, target_is_directory=target.is_dir())


def tables(survey):
    return report(survey, formats="csv")


def rehearsed(survey):
    return capture(survey, "X", simulate=True, speed=10_000)


@pytest.mark.parametrize(
    ("name", "target", "job"),
    [
        ("results", "", process),
        ("results/.previous", "", process),
        ("results/.lock", "new", process),
        ("report", "", tables),
        ("report/exports_en", "", tables),
        ("report/.t2survey-files", "file", tables),
        ("captures", "", rehearsed),
        ("captures.csv", "new", rehearsed),
        ("../network", "", lambda survey: batch(survey, survey.parent / "network")),
    ],
)
def test_link_that_leads_out_is_refused(survey, outside, name, target, job):
    link(survey / name, outside / target)
    with pytest.raises(OutsideFolder, match="leads out of the opened folder"):
        job(survey)


def test_survey_that_is_a_link_is_not_written(survey, processed):
    link(linked := survey.parent / "linked", processed)
    before = contents(processed)
    for job in (process, tables, rehearsed):
        with pytest.raises(OutsideFolder):
            job(linked)
    assert contents(processed) == before


def test_link_that_stays_inside_and_the_scratch_folder_are_written(survey):
    (moved := survey.parent / "moved").mkdir()
    link(survey / "results", moved)
    process(survey)
    assert (moved / "manifest.json").is_file() and not verify(survey).differences


@pytest.mark.parametrize(("name", "target"), [(".cache", ""), (".cache/readers.sqlite", "file")])
def test_readers_cache_that_leads_out_is_left_alone(survey, outside, name, target):
    link(survey / "results" / name, outside / target)
    assert len(process(survey).records("places")) == 12


def test_map_extract_is_cut_with_no_cache_where_that_leads_out(survey, outside):
    small_land(47.0, 29.0).write(survey / "land.osm")
    (survey / "session.toml").write_text(SESSION.replace("country.osm.pbf", "land.osm"), encoding="utf-8")
    link(survey / ".cache", outside)
    assert len(session_extract(open_session(survey)).features("road")) == 4


@pytest.mark.parametrize("name", ["../../outside/journal.csv", "../../outside/new/journal.csv"])
def test_plan_does_not_fill_a_journal_that_is_named_outside(survey, name):
    settings = survey / "session.toml"
    settings.write_text(settings.read_text(encoding="utf-8").replace("journal.csv", name), encoding="utf-8")
    with pytest.raises(OutsideFolder):
        fill_journal(open_session(survey), {".csv": survey / "journal.csv"}, survey / "plan")


def test_resumed_capture_does_not_follow_its_row_out(survey):
    row = f"X,A,../../outside,{datetime.now(UTC):%Y-%m-%dT%H:%M:%S%z},yes"
    (write_session(survey) / "captures.csv").write_text(f"place,station,traces,start,simulated\n{row}\n")
    with pytest.raises(InputError, match="leads out of the opened folder"):
        capture(survey, "X", simulate=True, speed=10_000, resume=True)


def test_batch_worker_has_the_same_fence(survey):
    with runners._new_worker() as worker:
        assert worker.submit(fence).result() == survey.parent.resolve()


def test_window_serves_inside_the_fence(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setitem(
        sys.modules, "pipelines.app.routes", SimpleNamespace(serve=lambda *_: seen.append(fence()))
    )
    app(tmp_path, browser=False)
    assert (seen, fence()) == ([tmp_path.resolve()], None)
