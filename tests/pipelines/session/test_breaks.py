"""Rows keep their radial, settlement and signal across text rows, sheets and pages."""

import io
from dataclasses import replace

import openpyxl
import pytest
import xlwt

from measure.errors import InputError
from pipelines.jobs.recheck.document import read_protocol
from pipelines.session.journal.reader import parse_journal
from tests.pipelines.session.test_layouts import names, read
from tests.support.office_tables import SAVERS, as_xlsx, ods_of

ZONES = ["Направление", "Малая зона", "№ места приема", "Широта", "Долгота", "Еизм, дБмкВ/м"]
SQUARES = ["Населенный пункт", "№ тестовой площадки", *ZONES[2:]]


def group(name, first=1):
    """Two zones or squares of two places, each named on its first row alone."""
    return [
        [None if at else name, None if at % 2 else 1 + at // 2, first + at, 57.01 + at // 2 / 10, 35.01, 60]
        for at in range(4)
    ]


def groups(sheets, kind="xlsx", known=None):
    rows, codes = read(SAVERS[kind](sheets), "radial", "zone", "area", "square", known=known)
    return " ".join("".join(filter(None, row)) or "-" for row in rows), codes


def rechecked(tmp_path, rows):
    path = tmp_path / "protocol.xlsx"
    path.write_bytes(as_xlsx({"a": rows}))
    lines = read_protocol(path).results
    columns = ("radial", "zone", "area", "square")
    return " ".join("".join(line[name].text for name in columns if name in line) or "-" for line in lines)


@pytest.mark.parametrize("head", [ZONES, SQUARES], ids=["radial", "area"])
@pytest.mark.parametrize("at", [1, 2])
@pytest.mark.parametrize(
    "text", ["Продолжение таблицы", "Окончание таблицы 1", "ул. Ленина", "Перерыв, дождь", "15.05"]
)
def test_a_remark_begins_no_group(tmp_path, head, at, text):
    rows = [head, *group("V")[:at], [text], *group("V")[at:]]
    assert groups({"a": rows}) == ("V1 V1 V2 V2", {"filled_down", "text_rows"})
    assert rechecked(tmp_path, rows) == "V1 V1 V2 V2"


@pytest.mark.parametrize(("head", "text"), [(ZONES, "II"), (ZONES, "Юг"), (SQUARES, "Грузины")])
def test_a_name_in_its_own_row_begins_a_group(tmp_path, head, text):
    rows = [head, *group("V"), [text], *group(None, 5)]
    wanted = f"V1 V1 V2 V2 {text}1 {text}1 {text}2 {text}2"
    assert groups({"a": rows})[0] == rechecked(tmp_path, rows) == wanted


@pytest.mark.parametrize(("head", "text"), [(ZONES, "Заречье"), (ZONES, 2), (SQUARES, "Заречье")])
def test_what_may_be_a_name_or_a_remark_is_refused_until_it_is_marked(tmp_path, head, text):
    def rows(line):
        return [head, *group("V")[:2], [line], *group("V")[2:]]

    with pytest.raises(InputError, match=r"line 4.*stands alone.*begin it with #"):
        groups({"a": rows(text)})
    with pytest.raises(InputError, match=r"a!A4.*stands alone"):
        rechecked(tmp_path, rows(text))
    for line, wanted in ((f"# {text}", "V1 V1 V2 V2"), (f"{head[0]} {text}", f"V1 V1 {text}2 {text}2")):
        assert groups({"a": rows(line)})[0] == rechecked(tmp_path, rows(line)) == wanted


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (["Контрольные точки"], "spot_checks"),
        ([None, None, "Дополнительные измерения (вне направлений)"], "spot_checks"),
        (["Школы"], "blank_in_doubt"),
    ],
)
def test_spot_checks_under_a_heading_stay_out_of_the_last_zone(line, code):
    found, codes = groups({"a": [ZONES, *group("V"), line, [None, None, 5, 57.11, 35.01, 80]]})
    assert found == "V1 V1 V2 V2 -" and code in codes


@pytest.mark.parametrize("kind", SAVERS)
@pytest.mark.parametrize("at", [1, 2])
@pytest.mark.parametrize("titles", [("14.05", "15.05"), ("Таблица 1", "Продолжение таблицы 1")])
def test_a_group_goes_on_over_a_sheet_or_page(kind, at, titles):
    sheets = dict(zip(titles, ([ZONES, *group("V")[:at]], [ZONES, *group("V")[at:]]), strict=True))
    assert groups(sheets, kind) == ("V1 V1 V2 V2", {"filled_down", "sheets_read"})


def test_a_zone_that_a_sheet_cuts_short_is_completed_and_a_whole_one_is_not():
    rows = [["V", 1 + at // 2, at, 57.01 + at // 2 / 10, 35.01, 60] for at in range(6)]
    rest = [ZONES, [None, None, 9, *rows[-1][3:]]]
    assert groups({"14.05": [ZONES, *rows[:5]], "15.05": rest})[0] == "V1 V1 V2 V2 V3 V3"
    found, codes = groups({"14.05": [ZONES, *rows], "15.05": rest})
    assert found == "V1 V1 V2 V2 V3 V3 -" and "blank_in_doubt" in codes


def test_a_radial_does_not_go_on_into_another_signal():
    sheets = {"РТРС-1": [ZONES, *group("V")[:2]], "РТРС-2": [ZONES, *group("V")[2:]]}
    with pytest.raises(InputError, match="but no “Направление”"):
        groups(sheets, known=names(2))


def sheet(place):
    return [["place", "field"], [place, 60]]


@pytest.mark.parametrize(
    ("first", "second", "wanted"),
    [
        ("Журнал", "Черновик", "P"),
        ("Лист1", "Лист2", "P"),
        ("14.05", "14.05 (2)", "P"),
        ("Журнал", "РТРС-1", "P"),
        ("РТРС-1", "РТРС-2", "P"),
        ("РТРС-2", "РТРС-1", "Q"),
        ("РТРС-1 14.05", "РТРС-2 15.05", "P"),
        ("37 ТВК", "58 ТВК", "P"),
        ("РТС Торжок", "РТС Старица 15.05", "P"),
        ("14.05", "15.05", "PQ"),
        ("День 1", "День 2", "PQ"),
        ("д. Мирный", "с. Грузины", "PQ"),
    ],
)
def test_a_further_sheet_is_read_only_if_it_says_what_it_is_of(first, second, wanted):
    rows, findings = parse_journal(as_xlsx({first: sheet("P"), second: sheet("Q")}), "j", names())
    assert "".join(row.place for row in rows) == wanted
    said = " ".join(finding.message.en for finding in findings)
    assert first in said and second in said
    assert any(finding.severity == "warning" for finding in findings) == (len(wanted) == 1)


def test_a_title_that_both_sheets_bear_does_not_set_them_apart():
    title = [["Журнал от 14.05.2026"]]
    assert read(as_xlsx({"a": title + sheet("P"), "b": title + sheet("Q")}), "place")[0] == [("P",)]


def test_listed_sheets_are_read_and_no_others():
    book = as_xlsx({"a": sheet("P"), "b": sheet("Q"), "Черновик": sheet("R")})
    assert read(book, "place", known=replace(names(), sheets=("B", "Черновик")))[0] == [("Q",), ("R",)]
    with pytest.raises(InputError, match=r"lists “c”.*It has: a, b, Черновик"):
        read(book, known=replace(names(), sheets=("c",)))


@pytest.mark.parametrize(
    ("title", "codes"),
    [("#1", set()), ("# журнал", set()), ("21 канал", {"other_channel"}), ("РТРС-2", {"other_title"})],
)
def test_the_only_sheet_is_read_whatever_its_name(title, codes):
    assert read(as_xlsx({title: sheet("P")}), "place") == ([("P",)], codes)


def test_signals_as_sub_headings():
    book = as_xlsx({"a": [ZONES, ["РТРС-1"], *group("V"), ["РТРС-2"], *group("V")]})
    assert read(book, "signal", "radial", known=names(2))[0] == [("1", "V")] * 4 + [("2", "V")] * 4
    with pytest.raises(InputError, match=r"line 7.*under “РТРС-2”, but the session has only 1"):
        read(book)


def _hidden_xlsx():
    book, saved = openpyxl.load_workbook(io.BytesIO(as_xlsx({"a": sheet("P")}))), io.BytesIO()
    book.active.row_dimensions[2].hidden = True
    book.save(saved)
    return saved.getvalue()


def _hidden_xls():
    book, saved = xlwt.Workbook(), io.BytesIO()
    table = book.add_sheet("a")
    table.write(0, 0, "place")
    table.write(1, 0, "P")
    table.row(1).hidden = True
    book.save(saved)
    return saved.getvalue()


def _hidden_ods():
    row = "<table:table-row{}><table:table-cell><text:p>{}</text:p></table:table-cell></table:table-row>"
    rows = row.format("", "place") + row.format(' table:visibility="filter"', "P")
    return ods_of(f'<table:table table:name="a">{rows}</table:table>')


@pytest.mark.parametrize("saved", [_hidden_xlsx, _hidden_xls, _hidden_ods])
def test_hidden_rows_count_and_are_named(saved):
    (row,), (finding,) = parse_journal(saved(), "j", names())
    assert (row.place, finding.severity, finding.code) == ("P", "warning", "journal_hidden_rows")
    assert finding.message.en.endswith("a, line 2.")
