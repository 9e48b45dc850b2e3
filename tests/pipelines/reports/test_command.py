"""`t2survey report`, and what it does with files that are already there."""

import json
import shutil

import docx
import pytest
import rasterio

from pipelines.files.outputs import OutputFolder
from pipelines.jobs.report import report
from tests.support.documents import read
from tests.support.typed_sessions import place, typed_session

NAME = "protocol_spot_checks_en"


@pytest.fixture
def session(tmp_path):
    """One place with no position, so that no map has to be drawn."""
    typed_session(tmp_path / "session", [{"place": "X", "field_dbuv_m": 61.5}])
    return tmp_path / "session"


def test_every_format_is_written_by_default(simulated):
    suffixes = {path.suffix for path in simulated.report.files}
    assert suffixes == {
        ".docx",
        ".pdf",
        ".xlsx",
        ".html",
        ".png",
        ".kmz",
        ".geojson",
        ".gpkg",
        ".csv",
        ".sha256",
    }
    assert simulated.report.folder == simulated.folder / "report" and simulated.report.notices == []


def test_the_command_lists_protocols_and_blanks(cli, session):
    run = cli("report", session, "--format", "docx,xlsx", "--lang", "ru")
    assert run.status == 0 and "protocol_spot_checks_ru.docx, protocol_spot_checks_ru.xlsx" in run.out
    assert "Left blank" in run.out and "(protocol.owner)" in run.out
    assert not list(session.glob("report/*.pdf"))


def test_json_names_the_files(cli, session, tmp_path):
    answer = json.loads(cli("report", session, "--format", "docx", "--out", tmp_path / "out", "--json").out)
    assert answer["protocols"][0]["files"] == [str(tmp_path / "out" / f"{NAME}.docx")]
    assert answer["web_page"] is None and not (session / "report").exists()


def test_an_edited_document_is_kept(cli, session):
    (path,) = report(session, lang="en", formats="docx").protocols[0].files
    file = docx.Document(path)
    file.add_paragraph("Agreed.")
    file.save(path)
    edited = path.read_bytes()
    for _ in range(2):
        run = cli("report", session, "--format", "docx")
        assert run.status == 0 and f"Written instead: {NAME} (2).docx" in run.err
    assert path.read_bytes() == edited and len(list(path.parent.glob("*.docx"))) == 2
    assert "61.5" in read(path.with_name(f"{NAME} (2).docx")).text


@pytest.mark.parametrize("lock", [f"~${NAME}.xlsx", f".~lock.{NAME}.xlsx#"])
def test_an_open_document_is_kept_and_its_stand_in_is_pointed_out_later(session, lock):
    (path,) = report(session, lang="en", formats="xlsx").protocols[0].files
    before = path.stat().st_ino
    path.with_name(lock).touch()
    written = report(session, lang="en", formats="xlsx")
    assert path.stat().st_ino == before and written.protocols[0].files[0].name == f"{NAME} (2).xlsx"
    assert "is open in another program" in written.notices[0].en
    path.with_name(lock).unlink()
    (notice,) = report(session, lang="en", formats="xlsx").notices
    assert f"not renewed: {NAME} (2).xlsx" in notice.en


def test_new_results_replace_untouched_files_and_leave_the_others(session):
    report(session, lang="en", formats="docx")
    (session / "report" / "mine.docx").write_text("mine")
    OutputFolder(session / "report").write("compliance_en.docx", b"of another command")
    typed_session(session, [{"place": "X", "field_dbuv_m": 77.7}])
    written = report(session, lang="en", formats="docx")
    assert written.notices == [] and "77.7" in read(session / "report" / f"{NAME}.docx").text
    assert (session / "report" / "mine.docx").read_text() == "mine"


def test_changed_inputs_are_said_and_make_a_draft(cli, session):
    (session / "journal.csv").write_text("place,field_dbuv_m\nX,70\n")
    run = cli("report", session, "--format", "docx")
    assert "journal.csv" in run.err and "input files have changed" in run.out
    text = read(session / "report" / f"{NAME}.docx").text
    assert "DRAFT" in text and "61.5" in text


def test_results_can_be_elsewhere_or_without_their_session(session, tmp_path):
    moved = shutil.move(session / "results", tmp_path / "kept")
    assert report(session, results=moved, formats="csv").notices == []
    assert report(moved, formats="docx", out=tmp_path / "out").protocols[0].draft


def test_a_plan_alone_gives_a_map_and_no_protocol(tmp_path):
    typed_session(
        tmp_path, [{"place": "X", "planned_lat": 47.1, "planned_lon": 29.4, "radial": 1, "zone": 1}]
    )
    written = report(tmp_path)
    assert written.protocols == [] and written.web_page.is_file() and "no protocol" in written.notices[0].en
    assert "planned_places.geojson" in {path.name for path in written.files}


def test_refusals_say_what_to_do_and_write_nothing(cli, session, tmp_path):
    run = cli("report", session, "--format", "odt")
    assert run.status == 2 and "'odt'" in run.err and "docx, pdf" in run.err
    for key in ("letterhead", "base_map"):
        typed_session(session, [place("X", 0, 5)], f'[report]\n{key} = "absent.png"\n')
        run = cli("report", session)
        assert run.status == 2 and "absent.png" in run.err and f"`{key}`" in run.err
    shutil.rmtree(session / "results")
    run = cli("report", session)
    assert run.status == 2 and "t2survey process" in run.err and not (session / "report").exists()


@pytest.mark.parametrize(("lon", "noticed"), [(29.3, False), (129.3, True)])
def test_a_base_map_of_somewhere_else_is_pointed_out(session, lon, noticed):
    grid = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.1, 0, lon, 0, -0.1, 47.1)}
    with rasterio.open(session / "map.tif", "w", "GTiff", 2, 2, 1, dtype="uint8", **grid):
        pass
    typed_session(session, [place("X", 0, 5)], "[report]\nbase_map = '.\\map.tif'\n")
    notices = report(session, formats="csv").notices
    assert ["far from every station" in notice.en for notice in notices] == [True] * noticed


@pytest.mark.parametrize("url", ["tiles.example/{z}/{x}/{y}", "https://tiles.example/{z}/{x}/{y}?{key}"])
def test_a_tile_address_that_cannot_work_is_refused(cli, session, url):
    with (session / "session.toml").open("a") as settings:
        settings.write(f'[report]\ntile_url = "{url}"\n')
    run = cli("report", session)
    assert run.status == 2 and "line" in run.err and "tile_url" in run.err and "{z}" in run.err
