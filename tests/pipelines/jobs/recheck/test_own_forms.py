"""Our own four forms: nothing is found in them, and any changed result is named at its cell."""

import random
import re
from dataclasses import replace
from types import SimpleNamespace

import docx
import openpyxl
import pytest
from docx.oxml.ns import qn

import t2survey
from pipelines.jobs.recheck import recheck as job
from pipelines.jobs.recheck.document import read_protocol
from pipelines.jobs.recheck.printed import Printed, decimals_of
from pipelines.render.document.formats import render
from pipelines.reports.protocol.build import protocol_document
from pipelines.reports.protocol.forms import protocols_of
from pipelines.reports.signal_rows import rows_by_signal
from tests.support.contractor import sexagesimal
from tests.support.typed_sessions import STATION, place, table, typed_session

SECOND = {"id": "B", "name": "Hill", "lat": 47.3, "lon": 29.8}
SILENT = {"field_dbuv_m": "", "sigma_sp_db": "", "lber": "", "no_signal": "yes"}
SETTINGS = table("[method]", {"lber_limit": 1e-6, "max_arrival_error_deg": 20})
SETTINGS += table("[equipment]", {"antenna_factor": 20, "noise_floor_dbuv": 20, "declination_deg": 0})
VERDICTS = ("possible", "place_served", "zone_served", "square_served", "covered", "complete", "used")
FIGURES = (
    "calculated", "distance", "radial_azimuth", "radius", "percent", "zone_azimuth", "usable_places",
    "median", "levels", "n", "r_calculated", "delta_r", "interval", "total_interval", "squares",
    "squares_served", "squares_unknown", "percent_range",
)  # fmt: skip


def survey(sfn):
    """Radials and two villages with every kind of row that a protocol may hold."""
    dice, rows = random.Random(4), []

    def add(name, azimuth_deg, km, **columns):
        row = place(
            name, azimuth_deg + dice.uniform(-0.05, 0.05), km + dice.uniform(0, 0.05), station=STATION
        )
        level = float(row["field_dbuv_m"]) + dice.uniform(-2, 2)
        row |= {"field_dbuv_m": f"{level:.3f}", "sigma_sp_db": round(dice.uniform(1.5, 4), 2), "station": "A"}
        row |= {"compass_deg": (azimuth_deg + 183) % 360, "interference": "no", "artefacts": "no"}
        rows.append(row | columns)

    special = {
        "2.2.1": {"lber": "5e-7"},
        "2.2.2": {"lber": "3e-4"},
        "2.3.1": {"interference": "yes"},
        "2.3.2": {"compass_deg": 30},
        "2.3.3": {"compass_deg": 288},
        "2.4.1": {"lber_restart": "yes"},
        "2.5.3": {"field_dbuv_m": 41},
        "3.2.1": {"lber": "", "artefacts": ""},
        "3.2.2": {"lber": "", "artefacts": ""},
        "3.3.1": {"exclude": "cable loose"},
        "3.3.2": {"sigma_sp_db": ""},
        **{f"1.{zone}.{at}": SILENT for zone in (3, 4, 5) for at in (1, 2, 3)},
        **{f"3.4.{at}": {"interference": "yes"} for at in (1, 2, 3)},
    }
    for radial, azimuth_deg in enumerate((0, 90, 200), 1):
        for zone, km in enumerate((3, 18, 24, 31, 38), 1):
            for at in (1, 2, 3):
                name = f"{radial}.{zone}.{at}"
                add(f"P{name}", azimuth_deg, km, radial=radial, zone=zone, **special.get(name, {}))
    for number, more in enumerate(({}, {"artefacts": "yes"}, SILENT, {"lber": "", "artefacts": ""}, {}, {})):
        add(f"S{number}", 40 + 5 * number, 8, area="Ivanovka", square=f"Q{number}", **more)
    for at, more in enumerate(({"interference": "yes"}, {"compass_deg": 10}, {"lber": "nolock"}, {}, {})):
        add(f"T{at}", 300, 12 + at / 20, area="Лужки", square="1", **more)
    if sfn:
        for name in ("P2.2.2", "T2"):
            own = next(row for row in rows if row["place"] == name)
            retry = {key: own[key] for key in ("place", "lat", "lon", "area", "square") if key in own}
            rows.append(retry | {"station": "B", "field_dbuv_m": 66, "sigma_sp_db": 2, "lber": "1e-8"})
        for zone, km in enumerate((2, 20, 35), 1):
            rows.append(place(f"B{zone}", 45, km, SECOND, radial=1, zone=zone) | {"station": "B"})
    return rows


@pytest.fixture(scope="module")
def forms(tmp_path_factory):
    """Each form's session, and a file for each language and format. Pictures are left out, for speed."""
    found = {}
    for sfn in (False, True):
        folder = tmp_path_factory.mktemp("survey")
        results = typed_session(
            folder, survey(sfn), SETTINGS + (table("[[stations]]", SECOND) if sfn else "")
        )
        for protocol in protocols_of(rows_by_signal(results)):
            for lang in ("ru", "en"):
                lists = ("boundary_maps", "area_maps", "radial_plots", "spectrum_plots")
                figures = SimpleNamespace(lang=lang, **{name: [] for name in lists})
                document, _ = protocol_document(protocol, figures, None)
                for suffix in ("xlsx", "docx"):
                    found[protocol.form, lang, suffix] = folder / f"{protocol.form}_{lang}.{suffix}"
                    found[protocol.form, lang, suffix].write_bytes(render(document, suffix))
    return found


@pytest.mark.parametrize("suffix", ["xlsx", "docx"])
@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize("form", [1, 2, 3, 4])
def test_nothing_is_found(forms, form, lang, suffix):
    answer = t2survey.recheck(forms[form, lang, suffix], formats=())
    assert answer.differences == [] and answer.complete and answer.forms == [form]
    assert {one.code for one in answer.not_checked} <= {
        "level", "r_calculated", "total_interval", "span", "squares_total", "provisional", "conclusion",
        "table",
    }  # fmt: skip
    assert "method_overridden" in {one.code for one in answer.departures}
    assert answer.checked["threshold"] == 2
    assert answer.checked["r_fit_km" if form < 3 else "percent"]


def _changed(cell, name):
    if name in VERDICTS:
        return "−" if cell.verdicts() == {True} else "+"
    if cell.figure is None:
        return "12"
    decimals = decimals_of(cell.figure)
    step = 3 if "interval" in name else max(4 / 10**decimals, 0.6 if "r" in name and decimals else 0)
    return f"{cell.span.middle + step:.{decimals}f}" + re.sub(r"^[−-]?[\d.,]+", "", cell.text)


@pytest.mark.parametrize(
    ("form", "lang", "suffix"), [(1, "ru", "xlsx"), (2, "en", "docx"), (3, "en", "xlsx"), (4, "ru", "docx")]
)
def test_a_change_in_any_result_column_is_named_at_its_cell_alone(forms, monkeypatch, form, lang, suffix):
    path = forms[form, lang, suffix]
    protocol, tried = read_protocol(path), set()
    tables = {name: getattr(protocol, name) for name in ("results", "radii", "medians", "settlements")}
    for lines in tables.values():
        for name in (*VERDICTS, *FIGURES):
            cells = [line[name] for line in lines if name in line]
            if not cells:
                continue
            cell = random.Random(name).choice([one for one in cells if not one.is_blank or name in VERDICTS])
            new = Printed(_changed(cell, name), cell.where)
            edited = {
                key: [{k: new if v == cell and k == name else v for k, v in line.items()} for line in rows]
                for key, rows in tables.items()
            }
            monkeypatch.setattr(job, "read_protocol", lambda _, edited=edited: replace(protocol, **edited))
            answer = t2survey.recheck(path, session=path.parent, formats=())
            assert {one.where for one in answer.differences} == {cell.where}, (name, cell, new)
            tried.add(name)
    assert len(tried) >= (17 if form < 3 else 8)


def test_a_workbook_edited_in_place(forms, tmp_path):
    book = openpyxl.load_workbook(forms[1, "en", "xlsx"])
    sheet = book["Results"]
    columns = {str(cell.value)[:12]: cell.column for row in sheet.iter_rows(max_row=8) for cell in row}
    first = next(cell.row for row in sheet.iter_rows() for cell in row if cell.value == "P1.1.1")
    azimuth, level = (sheet.cell(first + 1, columns[key]) for key in ("Calculated a", "Enorm, dB(µV"))
    azimuth.value, level.value = round(azimuth.value + 1), level.value + 12
    book.save(tmp_path / "edited.xlsx")
    found = {
        one.where: one.code for one in t2survey.recheck(tmp_path / "edited.xlsx", formats=()).differences
    }
    assert found[f"Results!{azimuth.coordinate}"] == "azimuth"
    assert found[f"Results!{level.coordinate}"] == "level_bound"


def _sexagesimal(degrees, hemisphere):
    return f"{sexagesimal(float(degrees.replace(',', '.')))} {hemisphere}".replace("'", "′").replace('"', "″")


def test_other_ways_to_print_the_same_protocol_change_nothing(forms, tmp_path):
    document = docx.Document(forms[2, "ru", "docx"])
    for run in document.element.body.iter(qn("w:t")):
        text = (run.text or "").replace("<1e-8", "< 1·10⁻⁸").replace("3e-4", "3·10⁻⁴")
        text = re.sub(r"\b(4[67],\d{5})°?", lambda found: _sexagesimal(found[1], "с. ш."), text)
        run.text = re.sub(r"\b((?:29|30),\d{5})°?", lambda found: _sexagesimal(found[1], "в. д."), text)
    document.add_paragraph("Заключение: радиусы составляют от 21,0 до 30,0 км.")
    document.save(tmp_path / "other.docx")
    answer, usual = (
        t2survey.recheck(one, formats=()) for one in (tmp_path / "other.docx", forms[2, "ru", "docx"])
    )
    assert answer.ok and answer.complete and answer.checked == usual.checked
    assert "conclusion" in {one.code for one in answer.not_checked}


def test_a_changed_threshold_in_a_document_is_the_only_difference(forms, tmp_path):
    document = docx.Document(forms[1, "ru", "docx"])
    paragraph = next(one for one in document.paragraphs if one.text.startswith("Пороговая"))
    paragraph.text = re.sub(r": \d\d,\d ", ": 50,0 ", paragraph.text)
    document.save(tmp_path / "edited.docx")
    (wrong,) = t2survey.recheck(tmp_path / "edited.docx", formats=()).differences
    assert (wrong.code, wrong.stated) == ("threshold", 50.0) and "Пороговая" in wrong.where
