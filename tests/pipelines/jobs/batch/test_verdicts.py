import json
import shutil
from datetime import date

import pandas as pd
import pytest
from openpyxl import load_workbook

from measure.shapes import circle
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.batch.verdicts import due_on
from pipelines.jobs.comply.licence import Terms
from tests.support.licences import LAT, LON, write_licence, write_survey

TODAY = date(2026, 12, 1)


def licensed(folder, radius_km=10, **keys):
    write_licence(folder, circle(LAT, LON, radius_km), min_area_percent=90, **keys)


def keep_journal_rows(folder, count):
    journal = folder / "journal.csv"
    journal.write_text("".join(journal.read_text().splitlines(keepends=True)[: count + 1]))


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    """Surveyed on 12 and 13 May, with a spot check in October."""
    spot = {"place": "X", "lat": 47.05, "lon": 29.05, "field_dbuv_m": 80, "start": "2026-10-01T09:00:00Z"}
    return write_survey(tmp_path_factory.mktemp("survey"), azimuths=(0, 90, 180, 270), rows=[spot])


def test_one_table_gives_every_standing_worst_first(tmp_path, survey, cli):
    names = ["met", "small", "lapsed", "empty", "begun", "unlicensed", "refused", "bad licence"]
    at = {name: shutil.copytree(survey, tmp_path / "in" / name) for name in names}
    licensed(at["met"], survey_due=date(2026, 6, 1))
    licensed(at["small"], 60)
    licensed(at["lapsed"], survey_due=date(2026, 6, 1), survey_every_months=6)
    write_licence(at["empty"], stations=[{"id": "A", "channel": 24}], survey_due=TODAY)
    keep_journal_rows(at["empty"], 0)
    licensed(at["begun"], survey_due=date(2026, 11, 30))
    keep_journal_rows(at["begun"], 3)
    licensed(at["refused"], survey_due=date(2026, 1, 1))
    (at["refused"] / "session.toml").write_text("format =")
    (at["bad licence"] / "licence.toml").write_text("number =")
    out = tmp_path / "out"
    run = cli("batch", tmp_path / "in", "--out", out, "--workers", 1, "--comply", "--today", TODAY, "--json")
    assert run.status == 2
    wanted = [
        ("small", "not_met", "not_met", None),
        ("refused", "overdue", "undecided", "2026-01-01"),
        ("lapsed", "overdue", "met", "2026-11-13"),
        ("begun", "overdue", "undecided", "2026-11-30"),
        ("empty", "undecided", "undecided", "2026-12-01"),
        ("bad licence", "undecided", "undecided", None),
        ("unlicensed", "undecided", "undecided", None),
        ("met", "met", "met", None),
    ]
    rows = json.loads(run.out)["verdicts"]
    assert [(row["session"], row["standing"], row["verdict"], row["due_on"]) for row in rows] == wanted
    summary = pd.read_parquet(out / "summary.parquet")
    assert list(zip(summary["session"], summary["verdict"], strict=True)) == [one[::2] for one in wanted]
    first_cells = [row[0] for row in load_workbook(out / "verdicts.xlsx").active.values]
    assert [cell for cell in first_cells if cell in names] == [one[0] for one in wanted]
    assert "1 not met, 3 overdue, 3 undecided, 1 met" in (out / "summary.html").read_text("utf-8")


def test_a_verdict_leaves_the_exit_status_alone_and_is_never_stale(tmp_path, survey, cli):
    folder, out = shutil.copytree(survey, tmp_path / "A"), tmp_path / "out"
    licensed(folder, 60)
    run = cli("batch", folder, "--out", out, "--comply")
    assert (run.status, "NOT MET" in run.out) == (0, True)
    licensed(folder)
    assert batch(folder, out, comply=True).verdicts["verdict"].tolist() == ["met"]
    batch(folder, out)
    assert not list(out.glob("verdicts.*"))


def test_a_batch_of_refused_sessions_still_has_its_table(tmp_path):
    done = batch(tmp_path / "nowhere", tmp_path / "out", comply=True)
    assert done.stations["verdict"].tolist() == ["undecided"]


def test_documents_are_written_again_only_when_they_must_be(tmp_path, survey):
    folder = shutil.copytree(survey, tmp_path / "A")
    licensed(folder)

    def documents():
        done = batch(folder, tmp_path / "out", comply=True, report=True, formats="docx")
        return done.sessions["documents"][0]

    assert [documents(), documents()] == ["written", "unchanged"]
    compliance, protocol, *_ = sorted((folder / "report").glob("*.docx"))
    written_ns, first = protocol.stat().st_mtime_ns, compliance.read_bytes()
    licensed(folder, 60)
    assert documents() == "written"
    assert (protocol.stat().st_mtime_ns, compliance.read_bytes() != first) == (written_ns, True)
    protocol.unlink()
    assert (documents(), protocol.exists()) == ("written", True)


def test_the_web_report_follows_a_changed_licence_and_keeps_its_links(tmp_path, survey):
    folder = shutil.copytree(survey, tmp_path / "A")
    for percent, sentence in ((1, "every condition is met"), (100, "is NOT met")):
        licensed(folder, percent)
        batch(folder, tmp_path / "out", comply=True, report=True, formats="html,kmz")
        page = (folder / "report" / "report_en.html").read_text(encoding="utf-8")
        assert sentence in page and "exports_en/survey.kmz" in page


@pytest.mark.parametrize(
    ("keys", "surveyed_on", "due"),
    [
        ({}, None, None),
        ({"survey_due": date(2026, 3, 1)}, date(2026, 4, 1), None),
        ({"valid_from": date(2025, 8, 31), "survey_every_months": 6}, None, date(2026, 2, 28)),
        ({"valid_from": date(2020, 1, 1), "survey_every_months": 24}, date(2025, 12, 5), date(2027, 12, 5)),
        ({"survey_due": date(2027, 1, 1), "survey_every_months": 12}, date(2024, 1, 1), date(2027, 1, 1)),
    ],
)
def test_when_the_next_survey_is_due(keys, surveyed_on, due):
    assert due_on(Terms(number="1", **keys), surveyed_on is not None, surveyed_on) == due
