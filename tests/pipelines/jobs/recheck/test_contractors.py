"""Protocols that others wrote."""

import json

import docx
import openpyxl
import pytest

import t2survey
from measure.errors import InputError
from pipelines.cli.app import main
from tests.support import contractor
from tests.support.contractor import AREA_HEAD, COVERAGE_HEAD, ITEMS, area_rows, coverage_rows
from tests.support.typed_sessions import SIGNAL, table

BARE = [line for line in ITEMS if "Емед" not in line and "с.ш." not in line]
MODE = "Режим: 64-КАМ, скорость кода 4/5, РР4, 32К расширенный"
SITE = "{:.6f},{:.6f}".format(*contractor.SITE)


def checked(tmp_path, rows=None, head=COVERAGE_HEAD, items=ITEMS, **keys):
    """The answer, and the sheet's row of the first place."""
    first = contractor.write_xlsx(tmp_path / "p.xlsx", head, coverage_rows() if rows is None else rows, items)
    return t2survey.recheck(tmp_path / "p.xlsx", formats=(), **keys), first


def codes(findings):
    return {one.code for one in findings}


@pytest.mark.parametrize("seed", range(5))
def test_an_honest_form_1_has_no_differences(tmp_path, seed):
    answer, _ = checked(tmp_path, coverage_rows(seed))
    assert answer.differences == [] and answer.complete and answer.forms == [1]
    assert codes(answer.not_checked) == {"threshold", "level", "span"}
    assert answer.checked == {
        "azimuth": 85, "place_served": 85, "zone_served": 28, "distance": 28, "radial_azimuth": 4,
        "radius": 4,
    }  # fmt: skip


def test_a_word_table_that_runs_on_into_another_is_one_table(tmp_path):
    rows = coverage_rows()
    rows[64][-1] = "35,0"
    contractor.write_docx(tmp_path / "p.docx", COVERAGE_HEAD, rows, break_at=31)
    answer = t2survey.recheck(tmp_path / "p.docx", formats=())
    assert [(one.code, one.where) for one in answer.differences] == [("radius", "Таблица 2!P35")]
    assert answer.checked["place_served"] == 85


@pytest.mark.parametrize(
    ("column", "value", "code"),
    [
        ("B", "1 (5°)", "radial_azimuth"),
        ("D", "2,70", "distance"),
        ("H", 170, "azimuth"),
        ("O", "-", "place_served"),
        ("P", "-", "zone_served"),
        ("Q", "27,9", "radius"),
        ("Q", "около тридцати", "radius"),
    ],
)
def test_a_wrong_result_is_named_at_its_own_cell_alone(tmp_path, column, value, code):
    rows = coverage_rows()
    rows[0][ord(column) - ord("B")] = value
    answer, first = checked(tmp_path, rows)
    assert [(one.code, one.where) for one in answer.differences] == [(code, f"Лист1!{column}{first}")]


def test_column_numbers_left_out_of_order_are_no_place(tmp_path):
    rows = coverage_rows()
    rows.insert(30, [1, 2, 3, 4, 6, 5, "6а", *range(7, 16)])
    answer, _ = checked(tmp_path, rows)
    assert answer.ok and answer.checked["azimuth"] == 85


def test_a_jammed_place_may_not_be_called_served(tmp_path):
    rows = coverage_rows()
    at = next(at for at, row in enumerate(rows) if row[8] == "+")
    rows[at][13] = "+"
    answer, first = checked(tmp_path, rows)
    assert [(one.where, one.recomputed) for one in answer.differences] == [
        (f"Лист1!O{first + at}", "unusable")
    ]


def test_form_3_with_the_methods_own_percentage(tmp_path):
    rows = area_rows()
    answer, first = checked(tmp_path, rows, AREA_HEAD)
    assert answer.ok and answer.forms == [3] and answer.checked["percent"] == 2
    assert [one.where.square for one in answer.departures] == ["36", "37", "3"]
    assert codes(answer.departures) == {"square_needs_places"}
    rows[0][-1] = "97,3"
    (wrong,) = checked(tmp_path, rows, AREA_HEAD)[0].differences
    assert (wrong.where, wrong.stated, wrong.recomputed) == (f"Лист1!P{first}", 97.3, 94.6)


def test_departures_from_the_layout_are_no_differences(tmp_path):
    rows = coverage_rows()[:43]
    del rows[4]
    rows[0][-1] = rows[3][2] = rows[3][-2] = None
    answer, _ = checked(tmp_path, rows, items=[*ITEMS, MODE])
    assert answer.ok and not answer.complete
    assert {"radial_count", "radial_gap", "zone_needs_places"} <= codes(answer.departures)


def test_what_is_not_stated_is_not_checked_until_it_is_given(tmp_path):
    answer, _ = checked(tmp_path, items=BARE)
    assert answer.ok and not answer.complete
    assert {"azimuth", "distance", "radius", "place_served"} <= codes(answer.not_checked)
    assert checked(tmp_path, items=BARE, station=SITE, e_med_dbuv_m=56.2)[0].complete
    strict, _ = checked(tmp_path, items=BARE, station=SITE, e_med_dbuv_m=59.1)
    assert sum(one.code == "radius" for one in strict.differences) == 4


def test_a_session_gives_the_station_and_the_mode(tmp_path):
    site = {"id": "Z", "lat": contractor.SITE[0], "lon": contractor.SITE[1]}
    settings = table("[signal]", SIGNAL | {"channel": 37}) + table("[[stations]]", site)
    (tmp_path / "session.toml").write_text(settings, encoding="utf-8")
    answer, _ = checked(tmp_path, items=BARE, session=tmp_path)
    assert answer.ok and answer.complete


def test_the_threshold_is_held_against_the_stated_mode(tmp_path):
    assert checked(tmp_path, items=[*ITEMS, MODE])[0].checked["threshold"] == 1
    items = [line.replace("56,2", "53,0") for line in ITEMS]
    (wrong,) = checked(tmp_path, items=[*items, MODE])[0].differences
    assert (wrong.code, wrong.where, wrong.recomputed) == ("threshold", "Лист1!B9", 56.2)


@pytest.mark.parametrize(
    "line",
    [
        "1. Объект: РТПС, N 54°12′31″ E 37°36′05″",
        "Координаты станции (WGS-84): 54,20861; 37,60139",
        "Широта: 54°12'31'', долгота: 37°36'05''",
        "1. Object: Zarechye, 54.20861 N, 37.60139 E",
    ],
)
def test_the_station_is_found_however_it_is_written(tmp_path, line):
    answer, _ = checked(tmp_path, area_rows(), AREA_HEAD, [line, *BARE])
    assert answer.ok and answer.checked["azimuth"] == 40


def test_an_unreadable_level_leaves_its_radius_unchecked(tmp_path):
    rows = coverage_rows()
    rows[0][10] = "#REF!"
    answer, first = checked(tmp_path, rows)
    assert answer.ok and not answer.complete and answer.checked["radius"] == 3
    assert [one.where for one in answer.not_checked if one.code == "cell"] == [(f"Лист1!L{first}",)]


def test_lber_decides_unless_its_column_is_not_recognised(tmp_path):
    rows = coverage_rows()
    rows[0][11] = "3·10⁻⁵"
    answer, first = checked(tmp_path, rows)
    assert [one.where for one in answer.differences] == [f"Лист1!O{first}"]
    rows[0][13] = "-"
    head = [(None, "Ошибки") if "LBER" in str(lower) else (upper, lower) for upper, lower in COVERAGE_HEAD]
    answer, _ = checked(tmp_path, rows, head)
    assert answer.ok and not answer.complete


def test_form_4_with_a_line_for_each_transmitter(tmp_path):
    rows, items = contractor.network_rows(), contractor.NETWORK_ITEMS
    answer, first = checked(tmp_path, rows, contractor.NETWORK_HEAD, items)
    assert answer.ok and answer.complete and answer.forms == [4] and answer.checked["azimuth"] == 8
    rows[3][11] = "<1E-8; +"
    answer, _ = checked(tmp_path, rows, contractor.NETWORK_HEAD, items)
    wheres = [f"Лист1!O{first + 2}", f"Лист1!P{first + 2}", f"Лист1!Q{first}"]
    assert [one.where for one in answer.differences] == wheres


def test_results_in_rows_and_a_table_of_their_own(tmp_path):
    rows = coverage_rows()
    radius, rows[0][-1] = rows[0][-1], None
    rows.insert(21, ["Итого", *[None] * 14, radius])
    rows += [
        [],
        ["Направление", "Показатель n", "Rрасч, км", "Rизм, км", "ΔR, км"],
        [1, 4.4, 30, radius, "9,9"],
    ]
    answer, first = checked(tmp_path, rows)
    assert [(one.code, one.where) for one in answer.differences] == [
        ("n", f"Лист1!C{first + 88}"),
        ("delta_r", f"Лист1!F{first + 88}"),
    ]
    assert answer.checked["radius"] == 5 and answer.checked["n"] == 1


def test_a_document_with_nothing_to_check_is_refused(tmp_path):
    blank = [[None, 1, 1, *[None] * 12]]
    with pytest.raises(InputError, match="None of the document's results"):
        checked(tmp_path, blank, AREA_HEAD)
    with pytest.raises(InputError, match="No table of results"):
        checked(tmp_path, [["a", 1]], [("Прибор", None), ("Год", None)])


def test_the_command_answers_no_and_writes_both_reports(tmp_path, capsys):
    rows = coverage_rows()
    rows[0][-1] = "31,0"
    first = contractor.write_xlsx(tmp_path / "p.xlsx", COVERAGE_HEAD, rows)
    with pytest.raises(SystemExit) as ended:
        main(
            [
                "recheck",
                str(tmp_path / "p.xlsx"),
                "--json",
                "--format",
                "html",
                "--lang",
                "ru",
                "--lang",
                "en",
            ]
        )
    (difference,) = json.loads(capsys.readouterr().out)["differences"]
    assert ended.value.code == 1 and (difference["where"], difference["stated"]) == (f"Лист1!Q{first}", 31.0)
    for lang, what in (("ru", "измеренный радиус: направление 1"), ("en", "measured radius: radial 1")):
        page = (tmp_path / f"recheck_p_{lang}.html").read_text(encoding="utf-8")
        assert what in page and f"Лист1!Q{first}" in page


@pytest.mark.parametrize("suffix", ["xlsx", "docx"])
@pytest.mark.parametrize(
    ("head", "is_known"),
    [
        (["Направление", "Радиус, км"], True),
        (["Направление", "Дальность, км"], False),
        (["Румб", "Итог, км"], False),
    ],
)
def test_a_summary_of_radii_is_checked_or_listed(tmp_path, suffix, head, is_known):
    path, summary = tmp_path / f"p.{suffix}", [head, ["1", "40,0"]]
    if suffix == "xlsx":
        contractor.write_xlsx(path, COVERAGE_HEAD, [*coverage_rows(), [], *summary])
        cell = f"Лист1!C{openpyxl.load_workbook(path).active.max_row - 2}"
    else:
        contractor.write_docx(path, COVERAGE_HEAD, coverage_rows())
        document, cell = docx.Document(path), "Таблица 2!B2"
        document.add_paragraph("Дальность приема достигает 40 км.")
        for row, texts in zip(document.add_table(2, 2).rows, summary, strict=True):
            row.cells[0].text, row.cells[1].text = texts
        document.save(path)
    answer = t2survey.recheck(path, formats=())
    assert [one.where for one in answer.differences] == [cell] * is_known
    assert answer.complete == is_known
    assert is_known or any(cell in one.where for one in answer.not_checked)
    assert suffix == "xlsx" or "conclusion" in codes(answer.not_checked)


def test_a_page_break_inside_a_radial_begins_no_other(tmp_path):
    rows = coverage_rows()
    rows.insert(10, ["Продолжение таблицы"])
    answer, _ = checked(tmp_path, rows)
    assert answer.ok and answer.complete
