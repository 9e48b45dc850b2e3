import openpyxl
import pytest

from pipelines.jobs.init import init
from pipelines.jobs.plan.plan import plan
from pipelines.stages.run import compute
from tests.support.ground import write_session

pytestmark = pytest.mark.usefixtures("no_map")


def small_plan(folder, first_deg=0, **options):
    return plan(folder, azimuths_deg=[first_deg, 90, 180, 270], places_per_zone=1, **options)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_a_new_session_is_planned_into_its_blank_journal(cli, tmp_path, lang):
    settings = init(tmp_path, lang).settings
    text = settings.read_text(encoding="utf-8")
    for key in ("antenna_height_m", "effective_height_m", "erp_dbw"):
        text = text.replace(f"\n# {key} =", f"\n{key} =", 1)
    settings.write_text(text, encoding="utf-8")
    if lang == "en":
        assert cli("predict", tmp_path, "--resolution-m", 2000).status == 0
    run = cli("plan", tmp_path, "--radials", 4, "--places-per-zone", 1, "--lang", lang)
    assert run.status == 0 and "Zones: 28" in run.out
    assert compute(tmp_path)["places"]["status"].tolist() == ["planned"] * 28


def test_the_last_plans_copy_is_renewed_until_someone_edits_it(tmp_path):
    journal = small_plan(write_session(tmp_path, inputs={"journal": "journal.xlsx"})).journal
    assert small_plan(tmp_path, 10).journal == journal
    book = openpyxl.load_workbook(journal)
    book.active["A2"] = "mine"
    book.save(journal)
    before, found = journal.read_bytes(), small_plan(tmp_path, 20)
    assert (found.journal, journal.read_bytes()) == (None, before)
    assert "left as it is" in found.notices[0].en


def test_an_empty_journal_that_someone_has_changed_is_theirs(tmp_path):
    journal = init(tmp_path).journal
    book = openpyxl.load_workbook(journal)
    book.create_sheet("Notes")["A1"] = "keys are with the guard"
    book.save(journal)
    before = journal.read_bytes()
    small_plan(write_session(tmp_path, inputs={"journal": journal.name}))
    assert journal.read_bytes() == before


@pytest.mark.parametrize(
    ("beside", "said"), [("captures.csv", "already captured"), ("~$journal.csv", "open in another")]
)
def test_a_journal_in_use_is_left_alone(tmp_path, beside, said):
    journal = small_plan(write_session(tmp_path, inputs={"journal": "journal.csv"})).journal
    (tmp_path / beside).touch()
    before, found = journal.read_bytes(), small_plan(tmp_path, 10)
    assert journal.read_bytes() == before and said in found.notices[0].en
    (tmp_path / beside).unlink()
    assert small_plan(tmp_path, 10).journal == journal


def test_a_planned_journal_used_where_it_lies_is_not_written_over(tmp_path):
    found = small_plan(write_session(tmp_path))
    assert found.journal is None and "names no journal" in found.notices[0].en
    before = (found.folder / "journal.csv").read_bytes()
    again = small_plan(write_session(tmp_path, inputs={"journal": "plan/journal.csv"}), 10)
    assert (found.folder / "journal.csv").read_bytes() == before
    assert "journal_new.csv" in [file.name for file in again.files]


def test_with_out_the_session_is_left_as_it_is(tmp_path):
    small_plan(write_session(tmp_path / "session", inputs={"journal": "journal.csv"}), out=tmp_path / "out")
    assert [path.name for path in (tmp_path / "session").iterdir()] == ["session.toml"]
