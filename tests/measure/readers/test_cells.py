import contextlib
from datetime import UTC, date, datetime, time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.method.lber import NO_LOCK, Lber
from measure.readers import cells


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("12,5", 12.5), ("−3.5", -3.5), ("1,2E+01", 12), ("1\xa0234,5", 1234.5), ("1,234.5", 1234.5),
        ("1.234,5", 1234.5), ("470,000,000", 4.7e8), ("１２", 12), ("12,5 дБ", 12.5), (",5", 0.5), (7.0, 7),
        ("", None), ("—", None), ("н/д", None),
    ],
)  # fmt: skip
def test_numbers_as_people_type_them(cell, value):
    assert cells.parse_number(cell, ["dB"]) == value


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        *(
            (text, "not a number")
            for text in ("nan", "inf", "1e999", "about 5", "1_0", "5-", "(5)", "1.2.3", "5 6")
        ),
        ("-50 dBm", "in dBm"),
        ("#DIV/0!", "spreadsheet error"),
        ("#ЗНАЧ!", "spreadsheet error"),
        ("03.май", "into the date"),
        ("мар.45", "into the date"),
        (date(2026, 5, 3), "into the date"),
    ],
)
def test_what_is_not_plainly_a_number_is_refused_with_its_cause(cell, cause):
    with pytest.raises(InputError, match=cause):
        cells.parse_number(cell, ["dB"])


def test_yes_and_no_in_both_languages_and_as_signs():
    assert {cells.parse_yes_no(cell) for cell in ("Да", "YES.", "+", "ИСТИНА", 1.0)} == {True}
    assert {cells.parse_yes_no(cell) for cell in ("НЕТ", "no", "-", "–", "false", 0.0)} == {False}
    assert cells.parse_yes_no("") is None
    with pytest.raises(InputError, match="neither yes nor no"):
        cells.parse_yes_no("?")


@pytest.mark.parametrize(
    "cell",
    [
        "47,0525", "47.0525°", "47°03'09\"", "47° 03′ 09,0″ N", "N47 03.15", "47 03 09 с.ш.", "47º03’09”С",
        "47:03:09", "47-03-09", "47N0309", "47d03m09s", "47 град. 03 мин. 09 сек.", "47.0525N",
        "с. ш. 47°3'9''",
    ],
)  # fmt: skip
def test_degrees_minutes_and_seconds(cell):
    assert cells.parse_coordinate(cell, "lat") == pytest.approx(47.0525)


@pytest.mark.parametrize(
    ("cell", "axis"),
    [("0°30' S", "lat"), ("-0°30'", "lat"), ("0 30 ю.ш.", "lat"), ("W0.5", "lon"), ("0°30' з.д.", "lon")],
)
def test_south_and_west_are_negative_within_the_first_degree_too(cell, axis):
    assert cells.parse_coordinate(cell, axis) == -0.5


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("29°21' E", "swapped"), ("131.9", "swapped"), ("47°63'", "cannot be read"),
        ("47.5°30'", "cannot be read"),
        ("-47°03' N", "cannot be read"), ("4703.15", "beyond"), ("47.03.09", "cannot be read"),
    ],
)  # fmt: skip
def test_a_doubtful_latitude_is_refused(cell, cause):
    with pytest.raises(InputError, match=cause):
        cells.parse_coordinate(cell, "lat")


@pytest.mark.parametrize(
    "cell",
    [
        "2026-05-14T21:30:00", "14.05.2026 21:30", "14.5.26 21:30:00", "14.05.2026 г. 21:30",
        "2026/05/14 21:30",
        "14/05/2026 21:30", "5/14/2026 9:30 PM", "14 May 2026 21:30", "14 мая 2026, 21:30",
        "May 14, 2026 9:30pm",
        "46156,8958333333", 46156.8958333333, datetime(2026, 5, 14, 21, 30),
    ],
)  # fmt: skip
def test_times_as_people_and_excel_write_them(cell):
    assert cells.parse_time(cell) == datetime(2026, 5, 14, 21, 30)


@pytest.mark.parametrize(
    "cell",
    ["2026-05-14T06:30:00Z", "14.05.2026 09:30 +0300", "2026-05-14 01:00-05:30", "14.05.2026 9:30 UTC+3"],
)
def test_an_offset_is_kept(cell):
    assert cells.parse_time(cell) == datetime(2026, 5, 14, 6, 30, tzinfo=UTC)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("03/04/2026 10:00", "ambiguous"), ("10:00", "no date"), (time(10), "no date"),
        ("14.05.2026", "no time"),
        ("31.02.2026 10:00", "not a date"), ("12", "not a date"), ("14.05.2026 10:00 +99", "not a date"),
    ],
)  # fmt: skip
def test_a_doubtful_time_is_refused(cell, cause):
    with pytest.raises(InputError, match=cause):
        cells.parse_time(cell)


@pytest.mark.parametrize(("other", "month"), [("13/04/2026", 4), ("04/13/2026", 3)])
def test_another_date_of_the_column_settles_day_and_month(other, month):
    assert cells.parse_day("03/04/2026", cells.day_first([other, "03/04/2026"])).month == month


@pytest.mark.parametrize(
    "cell", ["1.10", "1.1.1", "007", "1-2", "Б36.4", "8 Марта", "MAR-12", "#12", "10.11.12"]
)
def test_ids_stay_as_typed(cell):
    assert cells.parse_id(cell) == cell


@pytest.mark.parametrize(
    "cell",
    ["01.окт", "1-Oct", "янв.15", "01.02.2003", "1/2/2003", date(2026, 10, 1), time(1, 10), 1.1, "1,00E+05"],
)
def test_an_id_that_excel_changed_is_refused(cell):
    with pytest.raises(InputError, match="Excel has turned this id"):
        cells.parse_id(cell)


@pytest.mark.parametrize(
    ("cell", "lber"),
    [
        ("2e-7", Lber(2e-7)), ("2,00E-07", Lber(2e-7)), ("2·10⁻⁷", Lber(2e-7)), ("2*10^-7", Lber(2e-7)),
        ("2е-7", Lber(2e-7)), (2e-7, Lber(2e-7)), ("0", Lber(0)), ("< 1E-8", Lber(1e-8, True)),
        ("≤10^-8", Lber(1e-8, True)), (">1e-3", Lber(1e-3)), ("No Lock", NO_LOCK), ("нет захвата", NO_LOCK),
        ("-", None),
    ],
)  # fmt: skip
def test_lber_as_meters_show_it(cell, lber):
    assert cells.parse_lber(cell) == lber


@pytest.mark.parametrize("cell", ["1e7", "-7", "ok", "нет", ">1e-9", "0.1%", "<"])
def test_a_doubtful_lber_is_refused(cell):
    with pytest.raises(InputError, match="not an LBER"):
        cells.parse_lber(cell)


PARSERS = [
    cells.parse_number, cells.parse_integer, cells.parse_yes_no, cells.parse_id, cells.parse_lber,
    cells.parse_time,
    cells.parse_day, lambda cell: cells.parse_coordinate(cell, "lon"),
]  # fmt: skip


@given(
    st.text("0123456789.,:-+/ eE°'\"NSWвд<T٣²", max_size=24)
    | st.text(max_size=9)
    | st.floats()
    | st.datetimes()
)
def test_any_cell_gives_a_value_or_our_error(cell):
    for parse in PARSERS:
        with contextlib.suppress(InputError):
            value = parse(cell)
            assert value == value  # not NaN
