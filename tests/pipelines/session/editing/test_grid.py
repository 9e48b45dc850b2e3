"""The journal as a grid: edits in place, what stands in their way, and the copy in our layout."""

import io
import re
import shutil
from datetime import date
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.worksheet.table import Table
from pandas.testing import assert_frame_equal

from measure.errors import InputError
from pipelines.files.edit_errors import NotEditable
from pipelines.files.guarded import Change, Snapshot
from pipelines.jobs.process import process
from pipelines.jobs.verify.verify import verify
from pipelines.session.editing.conversion import convert_journal
from pipelines.session.editing.editor import open_editor, open_grid, open_grids, open_settings
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.grid_edits import Edited, add_rows, delete_rows, exclude_rows, set_cells
from pipelines.session.journal.reader import parse_journal
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes
from tests.pipelines.test_guarded_edits import LABEL
from tests.support.office_tables import as_docx, as_ods, as_xls, as_xlsx
from tests.support.tables import workbook, zipped
from tests.support.typed_sessions import radials, typed_session

TEXT = "Журнал измерений\nМесто;Уровень, дБмкВ;Примечание;Погода\n"
TEXT += '1.1; 54,30 ;"две\nстроки; ""да""";ясно\n\n1.2;5б,1;;\n'
ROWS = [["place", "level_dbuv", "note"], ["P1", 50.5, "a"], ["P2", 51, "b"], ["P3", 52, "c"]]
FILLED = [["place", "radial", "zone", "level_dbuv"], ["a", "I", 1, 50], ["b", "", 2, 51], ["c", "", 3, 52]]


def grid_of(data, name="journal"):
    return Grid(Snapshot(name, data.encode() if isinstance(data, str) else data, "seen"))


def parts(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def read(edited):
    return parse_journal(edited.change.data, "journal")[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_refused_cell_is_found_and_mended_and_nothing_else_changes(encoding, end):
    grid = grid_of(TEXT.replace("\n", end).encode(encoding))
    assert [column.key for column in grid.columns] == ["place", "level_dbuv", "note", "?Погода"]
    with pytest.raises(InputError) as refusal:
        parse_journal(grid.data, "journal")
    cell = grid.locate(refusal.value)
    assert [found for found, _ in grid.problems()] == [cell]
    assert (grid.rows[cell.row].cells[cell.key], grid.spot(*cell)[:3]) == ("5б,1", (None, 6, 1))
    edited = set_cells(grid, {cell: "56.1", (0, "?Погода"): "дождь; снег"})
    wanted = TEXT.replace("5б,1", "56,1").replace("ясно", '"дождь; снег"')
    assert edited.change == Change("journal", wanted.replace("\n", end).encode(encoding), "seen")


def test_rows_of_a_text_file_are_added_deleted_and_excluded():
    grid = delete_rows(grid_of(TEXT.rstrip()), [0]).grid
    grid = add_rows(grid, [{"place": "1.10", "level_dbuv": "-3.5", "lat": "47.5"}, {}]).grid
    grid = exclude_rows(grid, [0], "=гроза").grid
    assert grid.data.decode() == (
        "Журнал измерений\nМесто;Уровень, дБмкВ;Примечание;Погода;Широта;Исключить\n\n"
        "1.2;5б,1;;;;'=гроза\n1.10;-3.5;;;47.5;\n"
    )
    assert grid.rows[0].cells["exclude"] == "=гроза"
    assert "exclude" not in exclude_rows(grid, [0], "").grid.rows[0].cells
    with pytest.raises(InputError, match="would not set"):
        exclude_rows(grid, [0], "нет")


def test_a_comma_file_gets_a_point_and_a_mark_for_its_first_russian_letter():
    edited = set_cells(
        grid_of("place,level_dbuv,note\nP1,50,\n"), {(0, "level_dbuv"): "5,5", (0, "note"): "я"}
    )
    assert edited.change.data == "place,level_dbuv,note\nP1,5.5,я\n".encode("utf-8-sig")


@given(st.text(), st.sampled_from(["place", "level_dbuv", "note"]))
def test_no_text_spills_into_another_cell(text, key):
    grid = grid_of("place,level_dbuv,note\nP1,50,a\nP2,51,b\n")
    edited = set_cells(grid, {(0, key): text})
    if isinstance(edited, Edited):
        assert edited.grid.rows[1] == grid.rows[1]
        assert edited.grid.rows[0].cells | {key: ""} == grid.rows[0].cells | {key: ""}
    else:
        assert edited.kind == "misread"


def test_an_id_that_would_make_its_row_a_remark_is_not_written():
    assert set_cells(grid_of(workbook(ROWS)), {(0, "place"): "# 1"}).kind == "misread"


def test_our_own_workbook_keeps_its_lists_and_text_stays_text():
    grid = grid_of(journal_bytes([], ".xlsx", "ru"))
    rows = [{"place": name, "level_dbuv": "54,5", "note": "=1+1"} for name in ("1.1", "1.2", "1.10")]
    edited = delete_rows(add_rows(grid, rows).grid, [1])
    assert [(row.line, row.place, row.level_dbuv, row.note) for row in read(edited)] == [
        (2, "1.1", 54.5, "=1+1"),
        (3, "1.10", 54.5, "=1+1"),
    ]
    before, after = (load_workbook(io.BytesIO(data)).active for data in (grid.data, edited.change.data))
    assert after.data_validations == before.data_validations
    assert {cell.data_type for cell in after[3] if cell.value is not None} == {"s", "n"}
    assert after["A3"].number_format == "@"


def test_what_excel_spoiled_is_typed_again():
    grid = grid_of(workbook([ROWS[0], [1.1, date(2026, 5, 12), "a"]]))
    assert [cell for cell, _ in grid.problems()] == [(0, "place"), (0, "level_dbuv")]
    (row,) = read(set_cells(grid, {(0, "place"): "1.1", (0, "level_dbuv"): "12,5"}))
    assert (row.place, row.level_dbuv) == ("1.1", 12.5)


def with_results(data):
    """As a spreadsheet saves it: each formula with a result."""
    return zipped(
        {name: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>77</v>", xml) for name, xml in parts(data).items()}
    )


def test_charts_other_sheets_and_stored_results_survive():
    def decorate(sheet):
        chart = BarChart()
        chart.add_data(Reference(sheet, 2, 2, 2, 4))
        sheet.add_chart(chart, "F2")
        sheet.add_table(Table(displayName="Places", ref="A1:C4"))
        sheet["B4"] = "=70+7"

    data = with_results(workbook(ROWS, decorate, Sums=[["=SUM(1,2)"]]))
    grid = add_rows(set_cells(grid_of(data), {(0, "level_dbuv"): "60"}).grid, [{"place": "P4"}]).grid
    edited = exclude_rows(delete_rows(grid, [1]).grid, [0], "rain")
    assert [(row.line, row.level_dbuv, row.exclude) for row in read(edited)] == [
        (2, 60, "rain"),
        (4, 77, None),
        (5, None, None),
    ]
    before, after = parts(data), parts(edited.change.data)
    assert before.keys() == after.keys()
    touched = {name.rpartition("/")[2] for name in before if before[name] != after[name]}
    assert touched <= {"sheet2.xml", "styles.xml", "workbook.xml", "table1.xml"}
    assert b'ref="A1:C5"' in after["xl/tables/table1.xml"]
    assert b'fullCalcOnLoad="1"' in after["xl/workbook.xml"]


@pytest.mark.parametrize(
    ("formula", "is_free"),
    [
        ("=B2+1", False),
        ("=Sums!A1", False),
        ("=SUM($B$2:B3)", False),
        ('=INDIRECT("B2")', False),
        ("=own", False),
        ("=B3", True),
    ],
)
def test_no_formula_of_the_journal_is_left_with_a_stale_result(formula, is_free):
    def change(sheet):
        sheet.title, sheet["B4"] = "My log", formula

    grid = grid_of(with_results(workbook(ROWS, change, Sums=[["='My log'!B2"]])))
    for answer in (set_cells(grid, {(0, "level_dbuv"): "60"}), delete_rows(grid, [0])):
        assert isinstance(answer, Edited) if is_free else answer.kind == "formula"
    assert set_cells(grid, {(2, "level_dbuv"): "60"}).kind == delete_rows(grid, [2]).kind == "formula"


@pytest.mark.parametrize(("last", "is_free"), [(["Итого", ""], True), (["", "second try"], False)])
def test_only_a_row_of_totals_may_wait_for_recalculation(last, is_free):
    rows = [["place", "note", "level_dbuv"], ["P1", "", 50], [*last, "=C2"]]
    answer = set_cells(grid_of(with_results(workbook(rows))), {(0, "level_dbuv"): "60"})
    assert isinstance(answer, Edited) == is_free


def test_a_refusal_finds_its_sheet():
    data = as_xlsx({"Направление 1": ROWS, "Направление 2": [ROWS[0], ["Q1", "x", ""]]})
    grid = grid_of(data)
    ((cell, _),) = grid.problems()
    assert grid.spot(*cell)[:3] == ("Направление 2", 2, 1)
    rows = read(set_cells(grid, {cell: "9"}))
    assert (rows[0].level_dbuv, rows[3].level_dbuv) == (50.5, 9)
    assert grid.locate(rows[3].where) == (3, None)
    assert grid.find("other.xlsx", 2) is None


@pytest.mark.parametrize("saved", [as_xls, as_ods, as_docx])
def test_other_formats_are_shown_and_never_rewritten(saved):
    grid = grid_of(saved({"Log": ROWS}))
    assert grid.rows[0].cells == {"place": "P1", "level_dbuv": "50.5", "note": "a"}
    answers = [set_cells(grid, {(0, "note"): "x"}), add_rows(grid, [{"place": "x"}]), delete_rows(grid, [0])]
    assert answers == [grid.obstacle] * 3
    assert (grid.obstacle.kind, grid.obstacle.convertible) == ("format", True)


def test_a_cell_that_stands_for_other_rows_is_not_changed():
    filled = grid_of(workbook(FILLED))
    merged = grid_of(workbook(FILLED, lambda sheet: sheet.merge_cells("B2:B4")))
    for grid, kind in ((filled, "filled_down"), (merged, "merged")):
        assert set_cells(grid, {(0, "radial"): "II"}).kind == delete_rows(grid, [0]).kind == kind
        rows = read(set_cells(grid, {(0, "level_dbuv"): "60"}))
        assert [(row.radial, row.level_dbuv) for row in rows] == [("I", 60), ("I", 51), ("I", 52)]
    ditto = grid_of("place;height_m;level_dbuv\na;10;50\nb;то же;51\n")
    assert set_cells(ditto, {(0, "height_m"): "3"}).kind == "filled_down"


def test_protection_totals_and_signals_side_by_side_stand_in_the_way():
    assert grid_of(workbook(ROWS, lambda sheet: sheet.protection.enable())).obstacle.kind == "protected"
    assert add_rows(grid_of(workbook([*ROWS, ["Итого", 153]])), [{"place": "x"}]).kind == "layout"
    both = grid_of("place;One;;Two;\n;level;lber;level;lber\nP1;50;1e-8;60;1e-8\n")
    assert [(row.signal, row.cells["level_dbuv"]) for row in both.rows] == [("One", "50"), ("Two", "60")]
    assert exclude_rows(both, [0], "rain").kind == delete_rows(both, [0]).kind == "layout"
    assert set_cells(both, {(1, "level_dbuv"): "61"}).change.data.endswith(b"P1;50;1e-8;61;1e-8\n")


def test_a_track_named_as_the_journal_takes_no_edit():
    assert set_cells(grid_of("time,lat,lon\n09:30:00,47,29\n"), {(0, "lat"): "48"}).kind == "no_place"


def test_a_captured_row_is_excluded_beside_a_torn_line():
    data = journal_bytes([JournalRow("", 0, "P1", level_dbuv=50.0, simulated=False)], ".csv") + b'P2,"cut'
    grid = grid_of(data, "captures.csv")
    edited = exclude_rows(grid, [0], "rain")
    rows, findings = parse_journal(edited.change.data, "captures.csv")
    assert ([row.exclude for row in rows], len(findings)) == (["rain"], 1)
    assert add_rows(grid, [{"place": "x"}]).kind == "captures"
    assert grid_of(b"", "captures.csv").rows == ()


def numbers(processed):
    names = ("places", "zones", "radials")
    return [processed[name].drop(columns=["source", "line", "sheet"], errors="ignore") for name in names]


def assert_same(processed, before):
    """A workbook holds 15 digits of a coordinate, which moves a distance by nanometres."""
    for table, other in zip(numbers(processed), before, strict=True):
        assert len(table)
        assert_frame_equal(table, other, rtol=0, atol=1e-7)


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_a_converted_journal_gives_the_same_tables(tmp_path, suffix):
    rows = radials(weather="clear")
    for row in rows:
        row["radial"] = row["radial"] if row["zone"] == 1 else ""
    rows[2]["field_dbuv_m"] = "≤40"
    before = numbers(typed_session(tmp_path, rows))
    editor, original = open_editor(tmp_path, tmp_path), (tmp_path / "journal.csv").read_bytes()
    converted = convert_journal(editor, "ru", suffix)
    assert (converted.rows, converted.left_out) == (12, ("weather",))
    assert_same(process(tmp_path), before)
    (grid,) = open_grids(editor)
    assert grid.name == converted.name == {".xlsx": "journal.xlsx", ".csv": "journal (2).csv"}[suffix]
    assert grid.rows[2].cells["field_dbuv_m"].startswith("≤")
    edited = set_cells(grid, {(0, "radial"): "9"})
    editor.write(edited.label, edited.change)
    editor.undo()
    assert verify(tmp_path).ok
    editor.undo()
    assert [(grid.name, grid.data) for grid in open_grids(editor)] == [("journal.csv", original)]
    assert not (tmp_path / converted.name).exists()


def test_a_journal_opens_under_refused_settings_but_a_log_is_no_journal(tmp_path):
    (tmp_path / "j.csv").write_text("place,Mine\nP1,50\n")
    (tmp_path / "session.toml").write_text('[inputs]\njournal = "j.csv"\n[headings]\nMine = "level_dbuv"\n')
    editor = open_editor(tmp_path, tmp_path)
    grid = open_grid(editor, "j.csv")
    assert grid.rows[0].cells == {"place": "P1", "level_dbuv": "50"}
    editor.write(LABEL, open_settings(editor).set(("inputs", "receiver"), ["*.csv"]).change())
    with pytest.raises(NotEditable):
        editor.write(LABEL, delete_rows(grid, [0]).change)


@pytest.mark.parametrize("case", ["form_layout", "blank_means_same"])
def test_engineers_own_layouts_convert(tmp_path, shared, case):
    folder = shutil.copytree(
        shared(f"faults/journals/{case}"), tmp_path / case, copy_function=shutil.copyfile
    )
    folder.chmod(0o755)
    before = numbers(process(folder))
    convert_journal(open_editor(folder, folder), "ru")
    assert_same(process(folder), before)
