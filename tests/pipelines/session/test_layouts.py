"""Journals as engineers lay them out."""

from dataclasses import replace
from datetime import datetime

import pytest

from measure.errors import InputError
from measure.method.lber import Lber
from measure.readers.headings import OwnHeadings
from pipelines.session.journal.appending import with_rows
from pipelines.session.journal.names import Names
from pipelines.session.journal.reader import parse_journal
from pipelines.session.journal.row import JournalRow
from tests.support.office_tables import SAVERS, as_docx, as_xlsx


def names(signals=1, stations=1, **headings):
    called = {
        "signal": dict([("1", "РТРС-1"), ("2", "РТРС-2")][:signals]),
        "station": dict([("A", "Торжок"), ("B", "Тверь")][:stations]),
    }
    channels, frequencies = ({"1": "37", "2": "58"}, {"1": 602.0, "2": 770.0})
    own = [{key: table[key] for key in called["signal"]} for table in (channels, frequencies)]
    return Names(OwnHeadings(headings), called, *own)


def read(content, *columns, known=None):
    """These columns of each row, and the findings' codes."""
    data = content.encode() if isinstance(content, str) else content
    rows, findings = parse_journal(data, "j", known or names())
    cells = [tuple(getattr(row, name) for name in columns) for row in rows]
    return cells, {finding.code.removeprefix("journal_") for finding in findings}


FORM = [
    ["Журнал измерений, 58 ТВК"],
    ["№ направления, азимут, градус", "№ малой зоны", "№ места приема", "Координаты места приема", None,
     "Значения параметров сигнала передатчика", None, None, "Принадлежность МП зоне обслуживания, +/-"],
    [None, None, None, "Широта", "Долгота", "Еизм, дБмкВ/м", "Eнорм, дБ мкв/м", "LBER (для выбранного PLP)"],
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
    ["I (10°)", 1, 1, "57°03′45,0″ с. ш.", "34°30′00″ в. д.", 93.1, 94.4, "1·10⁻⁸", "+"],
    [None, None, 2, "57°03′46,0″ с. ш.", "34°30′00″ в. д.", 91.7, 94.2, "< 1·10⁻⁸", "+"],
    [None, 2, 1, "57°15′00,0″ с. ш.", "34°30′00″ в. д.", "нет сигнала", None, "нет синхр.", "-"],
    [None, None, 2, "57°15′01,0″ с. ш.", "34°30′00″ в. д.", 40, 41, "2,5·10⁻⁶", "-"],
    ["Измерения выполнил:", None, None, "Инженер"],
]  # fmt: skip
MERGED = ["A2:A3", "B2:B3", "C2:C3", "D2:E2", "F2:H2", "I2:I3", "A5:A8", "B5:B6", "B7:B8"]


@pytest.mark.parametrize("kind", [*SAVERS, "csv", "unmerged"])
def test_form_1_in_every_format(kind):
    if kind == "csv":
        data = "\n".join(";".join(str(cell or "") for cell in [*row, *[""] * 9][:9]) for row in FORM)
    else:
        data = as_xlsx({"Лист1": FORM}) if kind == "unmerged" else SAVERS[kind]({"Лист1": FORM}, MERGED)
    columns = ("place", "signal", "radial", "zone", "field_dbuv_m", "e_norm_dbuv_m", "no_signal", "lber")
    rows, codes = read(data, *columns, known=names(2))
    assert rows == [
        ("I.1.1", "2", "I", "1", 93.1, 94.4, None, Lber(1e-8)),
        ("I.1.2", "2", "I", "1", 91.7, 94.2, None, Lber(1e-8, True)),
        ("I.2.1", "2", "I", "2", None, None, True, Lber(None)),
        ("I.2.2", "2", "I", "2", 40, 41, None, Lber(2.5e-6)),
    ]
    assert read(data, "lat", "lon", known=names(2))[0][0] == (57.0625, 34.5)
    said = {"from_title", "numbered_by_zone", "results_not_read", "text_rows", "typed_e_norm"}
    assert codes == said | ({"filled_down"} if kind in ("csv", "unmerged") else set())


def test_form_4_names_a_village_and_a_place_once():
    rows, _ = read(
        "Наименование населенного пункта;№ тестовой площадки;№ места приема;Широта;Долгота;ID передатчика;E "
        "изм\n"
        "Село;1;1;57;35;Торжок;60\n;;;;;Тверь;50\n;;2;57,001;35;А;61\n;;;;;B;51\n;2;1;57,02;35;A;62"
        "\n;;;;;B;52",
        "place", "station", "area", "square", "lat", known=names(1, 2),
    )  # fmt: skip
    assert rows[::2] == [
        ("Село.1.1", "A", "Село", "1", 57),
        ("Село.1.2", "A", "Село", "1", 57.001),
        ("Село.2.1", "A", "Село", "2", 57.02),
    ]
    assert [row[:2] for row in rows[1::2]] == [("Село.1.1", "B"), ("Село.1.2", "B"), ("Село.2.1", "B")]


ZONES = "radial,zone,place,lat,lon,field\n"
AREAS = "area,square,place,lat,lon,field\n"
UNPLACED = "radial,zone,place,traces\n"


@pytest.mark.parametrize(
    ("text", "groups", "codes"),
    [
        (ZONES + "I,1,1,57,35,9\n,,2,57.0003,35,9\n,2,3,57.1,35,9\n,,4,57.1003,35,9",
         "I1 I1 I2 I2", "filled_down"),
        (ZONES + 'I,1,1,57,35,9\n-//-,то же,2,57,35,9\n"""",2,3,57.1,35,9', "I1 I1 I2", "ditto"),
        # Spot checks: far away, of another series, dashed, or in a journal that is otherwise filled in.
        (ZONES + "I,1,1,57,35,9\n,,2,57,35,9\n,,3,57.5,35,9", "I1 I1 -", "filled_down spot_checks"),
        (ZONES + "I,1,1,57,35,9\n,,2,57,35,9\n,,S1,57,35,9", "I1 I1 -", "filled_down blank_in_doubt"),
        (ZONES + "I,1,1,57,35,9\n-,-,2,57,35,9", "I1 -", ""),
        (ZONES + "I,1,1,57,35,9\nI,1,2,57,35,9\n,,3,57,35,9", "I1 I1 -", "blank_in_doubt"),
        (UNPLACED + "I,1,1,a\n,,2,b\nI,2,3,c\n,,4,d\n,,S1,e", "I1 I1 I2 I2 -", "filled_down spot_checks"),
        (UNPLACED + "I,1,1,a\nI,2,2,b\nI,3,3,c\n,,4,d", "I1 I2 I3 -", "blank_in_doubt"),
        (AREAS + "V,1,1,57,35,9\n,1,2,57,35,9\nV,2,3,58,35,9\n,2,4,58,35,9", "V1 V1 V2 V2", "filled_down"),
        (AREAS + "V,1,1,57,35,9\n,,2,57,35,9\nV,2,3,58,35,9\n,,4,58,35,9", "V1 V1 V2 V2", "filled_down"),
        (AREAS + "V,,1,57,35,9\n,,2,57.01,35,9\n,,3,57.5,35,9", "V V -", "filled_down spot_checks"),
        (ZONES + "А,1,1,57,35,9\nA,2,2,57.1,35,9", "А1 A2", "twin_letters"),
        (ZONES + "I,1,1,57,35,9\n,,Медиана по зоне,,,9\nTotal,1,1,57,35,9", "I1", "totals_row"),
        (AREAS + "Среднее,1,1,57,35,9\nИтого,1,1,57,35,9", "Среднее1", "totals_row"),
        ("zone,place,field\nНаправление 2 (90°)\n1,1,9\n2,2,9", "21 22", "from_title text_rows"),
    ],
    ids=range(15),
)  # fmt: skip
def test_a_blank_cell_never_changes_a_row_in_silence(text, groups, codes):
    rows, found = read(text, "radial", "zone", "area", "square")
    assert " ".join("".join(filter(None, row)) or "-" for row in rows) == groups
    assert found == set(codes.split())


def test_a_radial_left_out_where_the_zones_begin_again_is_refused():
    with pytest.raises(InputError, match=r"line 4, radial: .*no “radial”"):
        read(UNPLACED + "I,1,1,a\n,2,2,b\n,1,3,c")


def test_one_id_typed_twice_is_no_numbering_by_zone():
    with pytest.raises(InputError, match=r"line 6, place: Place 2 is already listed"):
        read(UNPLACED + "I,1,1,a\nI,1,2,b\nI,2,3,c\nI,2,4,d\nI,3,2,e")


def test_a_repeat_keeps_the_id_of_its_place_numbered_by_zone():
    text = "radial,zone,place,attempt,field\nI,1,1,,9\nI,2,1,,9\n,,1,2,9"
    assert read(text, "place")[0] == [("I.1.1",), ("I.2.1",), ("I.2.1",)]


@pytest.mark.parametrize("written", ["2", "ртрс 2", "PTPC-2", "58", "58 ТВК", "ch58", "770 МГц"])
def test_a_signal_by_its_id_name_channel_or_frequency(written):
    assert read(f"place;signal;field\nP;{written};9", "signal", known=names(2))[0] == [("2",)]


@pytest.mark.parametrize(
    "head",
    [
        "Место;РТРС-1;;РТРС-2;\n;U, дБмкВ;LBER;U, дБмкВ;LBER",
        ";37 ТВК;;58 ТВК;\nМесто;U, дБмкВ;LBER;U, дБмкВ;LBER",
        "Место;U, дБмкВ;;LBER;\n;РТРС-1;РТРС-2;РТРС-1;РТРС-2",
        "Место;U РТРС-1, дБмкВ;LBER (РТРС-1);U РТРС-2, дБмкВ;LBER (РТРС-2)",
    ],
    ids=range(4),
)
def test_signals_side_by_side(head):
    cells = "P;60;50;0;1e-3" if ";;LBER" in head else "P;60;0;50;1e-3"
    rows, codes = read(f"{head}\n{cells}", "signal", "level_dbuv", "lber", known=names(2))
    assert (rows, codes) == ([("1", 60, Lber(0)), ("2", 50, Lber(1e-3))], {"side_by_side"})


def test_columns_of_a_signal_that_the_session_lacks_are_refused():
    with pytest.raises(InputError, match="does not define 'РТРС-2'"):
        read("Место;РТРС-1;РТРС-2\n;U, дБмкВ;U, дБмкВ\nP;60;50")


def test_a_sheet_for_each_signal_and_day_and_the_rest_named():
    def sheet(place):
        return [["Место", "Время", "Е, дБмкВ/м"], [place, "9:30", 60]]

    sheets = {"Титул": [["Отчет"]], "РТРС-1 14.05.2026": sheet("P"), "58 ТВК 15.05.2026": sheet("P")}
    rows, findings = parse_journal(as_xlsx(sheets | {"# копия": sheet("P")}), "j", names(2))
    assert [(row.signal, row.start, row.sheet) for row in rows] == [
        ("1", datetime(2026, 5, 14, 9, 30), "РТРС-1 14.05.2026"),
        ("2", datetime(2026, 5, 15, 9, 30), "58 ТВК 15.05.2026"),
    ]
    assert findings[-1].message.en == "Skipped, as no part of the journal: Титул, # копия."
    assert read(as_xlsx(sheets), "sheet")[0] == [("РТРС-1 14.05.2026",)]


def test_tables_one_below_another_may_differ_in_their_columns():
    text = "РТРС-1\nplace;field;lber\nP;60;0\n\nРТРС-2\nplace;lber;field\nP;0;50"
    assert read(text, "signal", "field_dbuv_m", known=names(2))[0] == [("1", 60), ("2", 50)]


def test_a_document_s_table_goes_on_with_no_headings():
    head, numbers = ["Направление", "Зона", "Место", "Е изм"], [1, 2, 3, 4]
    pages = {"Таблица": [head, numbers, ["I", 1, "a", 60]], "Продолжение": [numbers, [None, 2, "b", 50]]}
    rows, codes = read(as_docx(pages), "radial", "field_dbuv_m")
    assert (rows, codes) == ([("I", 60), ("I", 50)], {"table_continued", "filled_down", "sheets_read"})


def test_planned_or_calculated_values_are_not_taken_for_measured_ones():
    text = "Место;Прогноз;;План;\n;Напряженность поля;LBER;Широта;Долгота\nP;60;0;57;35"
    with pytest.raises(InputError, match="“Прогноз Напряженность поля” is not known"):
        read(text)
    rows, _ = read(text, "field_dbuv_m", "lat", "planned_lat", known=names(Прогноз="ignore"))
    assert rows == [(None, None, 57)]


def test_all_problems_come_at_once_with_their_cells_and_causes_first():
    head = ["Место", "Шерота", "Долгота", "Уровень", "Сигнал"]
    first = [head, ["P", 57, 35, "x", 1], ["Q", 57, 35, 5, "РТРС-3"], ["R", 57, 35, 5, "РТРС-3"]]
    second = [["Место", "Уровень", "Сигнал"], ["S", 500, 1], ["T", 5, 1], ["T", 5, 1], [None, 5, 1]]
    with pytest.raises(InputError) as refused:
        read(as_xlsx({"Лист1": first, "Лист2": second}), known=replace(names(2), sheets=("Лист1", "Лист2")))
    lines = str(refused.value).split("\n")
    cells = ["Лист1!B1", "Лист1!E3", "Лист1!D2", "Лист2!B2", "Лист2!A5", "Лист2!A4"]
    assert [line.split(", ")[2].partition(":")[0] for line in lines] == cells
    assert lines[0].endswith('"Шерота" = "lat"') and "Likewise: Лист1!E4." in lines[1]


def test_an_unknown_level_is_refused_until_it_is_mapped():
    text = "Место;Показание, дБмкВ/м\nP;60"
    with pytest.raises(InputError, match=r'"Показание, дБмкВ/м" = "field_dbuv_m"$'):
        read(text)
    assert read(text, "field_dbuv_m", known=names(**{"Показание, дБмкВ/м": "field_dbuv_m"})) == (
        [(60,)],
        set(),
    )


@pytest.mark.parametrize(("compass_deg", "wanted"), [(190, (None, 190)), (179, (179, None))])
def test_a_compass_column_is_true_only_where_it_agrees_with_the_calculated_one(compass_deg, wanted):
    text = "Место;Расчетный азимут;Компас\n" + "".join(f"P{n};190;{compass_deg}\n" for n in range(10))
    assert read(text, "compass_deg", "arrival_azimuth_deg")[0][0] == wanted
    assert read(text, "compass_deg", known=names(Компас="compass_deg"))[0][0] == (compass_deg,)


@pytest.mark.parametrize("kind", SAVERS)
def test_rows_are_added_only_to_a_plain_table(kind):
    plain, row = [["place", "field"], ["P", 60]], [JournalRow("j", 0, "Q")]
    assert (with_rows(SAVERS[kind]({"a": plain}), "j", row, "en") is not None) == (kind == "xlsx")
    for own in (SAVERS[kind]({"a": FORM}, MERGED), SAVERS[kind]({"a": plain, "b": plain})):
        assert with_rows(own, "j", row, "en") is None


def test_a_heading_is_read_anew_once_the_session_maps_it_otherwise():
    text, columns = "place;lat;lon;Alpha\nP1;57.1;34.5;60\n", ("field_dbuv_m", "level_dbuv")
    assert read(text, *columns, known=names(Alpha="field_dbuv_m"))[0] == [(60, None)]
    assert read(text, *columns, known=names(Alpha="level_dbuv"))[0] == [(None, 60)]
