"""Squares over the problem areas, added to a journal that is in use."""

import csv

import pytest
from openpyxl import Workbook

from measure.errors import InputError
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.process import process
from tests.support.office import codes, write_session
from tests.support.verdicts import edited, sound_rows


@pytest.fixture
def session(tmp_path):
    rows = edited(sound_rows(), "1-2", "3-3", lber="nolock", водитель="Петров")
    return write_session(tmp_path, rows, calculated_km=20)


def cells_of(session):
    return list(csv.reader((session / "journal.csv").read_text(encoding="utf-8-sig").splitlines()))


def as_workbook(session, **cells):
    book = Workbook()
    for line in cells_of(session):
        book.active.append([cell or None for cell in line])
    notes = book.create_sheet("Notes")
    for address, value in cells.items():
        notes[address] = value
    book.save(session / "journal.xlsx")
    settings = session / "session.toml"
    settings.write_text(settings.read_text("utf-8").replace("journal.csv", "journal.xlsx"), "utf-8")
    return session / "journal.xlsx"


def as_russian_csv(session):
    lines = [";".join(cell.replace(".", ",") for cell in line) for line in cells_of(session)]
    (session / "journal.csv").write_bytes("\r\n".join(lines).encode("cp1251"))


@pytest.mark.parametrize("saved", [cells_of, as_russian_csv, as_workbook])
def test_squares_are_added_and_the_survey_stands(session, saved):
    saved(session)
    before = process(session)
    radii_km = before["radials"]["r_measured_km"].tolist()
    assert any("problem_areas" in str(line) for line in before.lines())
    planned = plan(session, problem_areas=True)
    after = process(session)
    assert set(after["areas"]["area"]) == {"Problem area A-1.2", "Problem area A-3.3"}
    assert (after["places"]["status"] == "planned").sum() == len(planned.places) >= 2 * 4
    assert after["radials"]["r_measured_km"].tolist() == radii_km
    assert not after["stations"]["provisional"].any()
    with pytest.raises(InputError, match="no problem area whose squares"):
        plan(session, problem_areas=True)


def test_nothing_typed_is_lost_and_a_later_plan_leaves_it_too(session):
    typed, data = cells_of(session), (session / "journal.csv").read_bytes()
    planned = plan(session, problem_areas=True)
    assert [now[: len(was)] for was, now in zip(typed, cells_of(session), strict=False)] == typed
    assert (planned.folder / "journal-before-1.csv").read_bytes() == data
    assert plan(session, radials=4).journal is None


def test_measuring_the_squares_settles_the_problem(session, tmp_path):
    places = plan(session, problem_areas=True, out=tmp_path / "elsewhere").places
    assert len(cells_of(session)) == 29
    read = {"field_dbuv_m": 90, "sigma_sp_db": 0.5, "lber": "0"}
    rows = places.rename(columns={"planned_lat": "lat", "planned_lon": "lon"})[
        ["place", "area", "square", "lat", "lon"]
    ]
    failed = edited(sound_rows(), "1-2", "3-3", lber="nolock")
    write_session(session, failed + [row | read for row in rows.to_dict("records")], calculated_km=20)
    assert "problem_area" not in codes(process(session))


def test_a_workbook_with_formulas_is_left_alone(session):
    path = as_workbook(session, A1="=1+1")
    data, planned = path.read_bytes(), plan(session, problem_areas=True)
    assert (planned.journal, path.read_bytes()) == (None, data)
    assert "Copy the rows" in planned.notices[0].en
