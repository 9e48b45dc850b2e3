"""The quick reading of a plain sheet gives what openpyxl's parser gives."""

from datetime import date, datetime, time, timedelta

import pytest

from measure.readers.table import read_sheets, workbook
from tests.support import tables

CELLS = [
    ["a & <b> &lt;", " spaced ", None, "две\nстроки", 1.10, -3, 1e-9],
    [],
    [
        None,
        date(2026, 5, 14),
        datetime(2026, 5, 14, 9, 30),
        time(9, 30),
        timedelta(hours=25),
        0.5,
        54.3,
        54.3,
    ],
]


def formats(sheet):
    sheet["F3"].number_format, sheet["G3"].number_format, sheet["H3"].number_format = "0%", '0.0"*"', "0.00"
    sheet["AB9"] = "far"
    sheet["C12"].number_format = "@"


@pytest.mark.parametrize(
    ("odd", "is_plain"), [("text", True), (True, False), ("=1+1", False), ("#REF!", False)]
)
def test_both_ways_agree(monkeypatch, odd, is_plain):
    data, quick, taken = tables.workbook([*CELLS, [odd]], formats), workbook._plain_grid, []
    monkeypatch.setattr(workbook, "_plain_grid", lambda *given: taken.append(quick(*given)) or taken[-1])
    sheets = read_sheets(data, "book")
    assert (taken[0] is not None) == is_plain
    monkeypatch.setattr(workbook, "_plain_grid", lambda *_: None)
    assert sheets == read_sheets(data, "book")
    assert sheets[0].decimals == {(3, 7): 2}
