"""The calculation sheet: what it shows unopened, and what LibreOffice makes of its formulas alone."""

import re
import shutil
import subprocess

import openpyxl
import pytest

from pipelines.render.formulas.workbook import workbook_bytes
from pipelines.reports.calculation.sheets import calculation_sheets
from pipelines.reports.calculation.words import TITLE
from pipelines.reports.signal_rows import rows_by_signal
from tests.support.typed_sessions import MARKUP, place, table, typed_session

SILENT = {"field_dbuv_m": None, "sigma_sp_db": None, "lber": None, "no_signal": "yes"}
NOISE = {"field_dbuv_m": 31}
ODD = {
    "1.2.1": {"interference": "yes", "field_dbuv_m": 90},
    "1.3.1": {"sigma_sp_db": None},
    "1.3.2": SILENT,
    "1.4.1": {"e_norm_dbuv_m": 52.0},
    "1.4.2": NOISE,
    **{f"1.5.{n}": {"interference": "yes"} for n in (1, 2, 3)},
    # Cut at the silence; silence with coverage beyond it; a lost anchor; a rising level; too far; one level.
    **{f"2.{zone}.{n}": cells for zone, cells in ((3, SILENT), (4, NOISE), (5, SILENT)) for n in (1, 2)},
    **{f"3.2.{n}": SILENT for n in (1, 2)},
    **{f"4.1.{n}": SILENT for n in (1, 2)},
    **{
        f"5.{zone}.{n}": {"field_dbuv_m": 99} if zone < 5 else SILENT for zone in (2, 3, 4, 5) for n in (1, 2)
    },
    **{f"6.{zone}.{n}": {"field_dbuv_m": 80} for zone in (2, 3, 4, 5) for n in (1, 2)},
    **{f"7.{zone}.{n}": SILENT for zone in (2, 3, 4, 5) for n in (1, 2)},
    **{f"8.1.{n}": {"lat": None, "lon": None} for n in (1, 2, 3)},
    **{f"9.3.{n}": {"lat": None, "lon": None} for n in (1, 2, 3)},
}
SETTINGS = table("[[stations]]", {"id": "B", "lat": 47.05, "lon": 30.0})
SETTINGS += table("[equipment]", {"antenna_factor": 20, "noise_floor_dbuv": 10})
EXCEL_2010 = {"ABS", "AND", "COUNT", "COUNTIF", "IF", "INDEX", "ISNUMBER"}
EXCEL_2010 |= {"LOG10", "MAX", "MEDIAN", "MIN", "OR", "ROUND", "SUM"}


def survey(folder, odd):
    rows = [
        place(name := f"{radial}.{zone}.{n}", 40 * radial - 35, km + n / 100)
        | {"station": "A", "radial": radial, "zone": zone, "sigma_sp_db": 1 + n + zone / 3}
        | odd.get(name, {})
        for radial in range(1, 10)
        for zone, km in ((1, 3), (3, 26), (2, 20), (4, 34), (5, 40))
        for n in (1, 2, 3)
    ]
    kinds = [{}, {"lber": "1e-3"}, SILENT, {"lber": None}, NOISE, {"lber": None, "artefacts": "no"}]
    for square, cells in enumerate(kinds, 1):
        own = {"station": "A", "area": MARKUP, "square": square}
        rows += [
            place(f"={square}+{n}", 60, 9 + square + n / 50) | own | (cells if n else {}) for n in (0, 1)
        ]
    rows.append({"place": "=2+1", "station": "B", "field_dbuv_m": 70, "sigma_sp_db": 2, "lber": "1e-9"})
    return typed_session(folder, rows, SETTINGS)


def written(results, path, lang):
    (rows,) = rows_by_signal(results)
    title = TITLE(survey=MARKUP, signal="")
    path.write_bytes(workbook_bytes(title, calculation_sheets(rows), lang, rows.stamps()))
    return path


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    results = survey(folder, ODD)
    return results, {lang: written(results, folder / f"{lang}.xlsx", lang) for lang in ("en", "ru")}


def column(sheet, heading):
    top = next(cell for row in sheet.iter_rows() for cell in row if cell.value == heading)
    return [row[0] for row in sheet.iter_rows(top.row + 1, None, top.column, top.column)]


def radii(path):
    cells = column(openpyxl.load_workbook(path, data_only=True)["Radii"], "R measured, km")
    return [cell.value or None for cell in cells]


def stored_radii(results):
    return pytest.approx([radial["r_measured_km"] for radial in results.records("radials")], abs=1e-9)


def differing(path):
    *_, last = openpyxl.load_workbook(path, data_only=True).worksheets[0].values
    return [count for count in last[4:] if count is not None]


def shown(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    }


def test_it_shows_the_stored_results_without_being_recalculated(awkward, simulated):
    results, files = awkward
    radials = results.records("radials")
    assert [one["radial"] for one in radials if one["cut"]] == ["2", "5"]
    assert [one["radial"] for one in radials if one["r_measured_km"] is None] == ["4", "7", "8"]
    assert radii(files["en"]) == stored_radii(results) and differing(files["ru"]) == [0] * 6
    swept = simulated.file("calculation_en.xlsx")
    assert radii(swept) == stored_radii(simulated.results) and differing(swept) == [0] * 6
    assert all("SIMULATED DATA" in sheet["A1"].value for sheet in openpyxl.load_workbook(swept))


def test_squares_of_the_grid_have_the_protocols_numbers(tmp_path):
    rows = [place(name, 0, km, area="Село") for name, km in (("South", 9), ("North", 11))]
    results = typed_session(tmp_path, rows)
    assert all(square.startswith("E") for square in results["squares"]["square"])
    book = openpyxl.load_workbook(written(results, tmp_path / "sheet.xlsx", "en"))
    for sheet in ("Places in squares", "Squares"):
        assert [cell.value for cell in column(book[sheet], "Square")] == ["1", "2"]
    assert [cell.value for cell in column(book["Places in squares"], "Place")] == ["North", "South"]


def test_users_text_stays_text_and_every_function_is_an_old_one(awkward):
    book = openpyxl.load_workbook(awkward[1]["en"])
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value in (MARKUP, "=2+1")} == {"s"}
    formulas = " ".join(cell.value for cell in cells if cell.data_type == "f")
    assert set(re.findall(r"([\w.]+)\(", formulas)) == EXCEL_2010 and "script" not in formulas


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_works_out_the_stored_radii_and_follows_a_changed_level(awkward, simulated, tmp_path):
    results, files = awkward
    files = files | {"swept": simulated.file("calculation_en.xlsx")}
    for name, path in files.items():
        openpyxl.load_workbook(path).save(tmp_path / f"{name}.xlsx")  # openpyxl keeps no formula's value
    assert not any(radii(tmp_path / "en.xlsx"))
    book, levels = (
        openpyxl.load_workbook(files["en"]),
        {"1.1.2": 95.0, "1.1.3": 96.0, "3.5.1": 70.0, "3.5.2": 71.0},
    )
    for name, level in zip(*(column(book["Places"], one) for one in ("Place", "E_u, dB(µV/m)")), strict=True):
        level.value = levels.get(name.value, level.value)
    book.save(tmp_path / "changed.xlsx")
    profile, out = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", tmp_path / "out"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", out]
    subprocess.run([*command, *tmp_path.glob("*.xlsx")], check=True, capture_output=True, timeout=300)
    assert radii(out / "en.xlsx") == stored_radii(results)
    for name, path in files.items():
        assert shown(out / f"{name}.xlsx") == pytest.approx(shown(path), abs=1e-9), name
    again = survey(
        tmp_path / "again", ODD | {name: {"field_dbuv_m": level} for name, level in levels.items()}
    )
    assert radii(out / "changed.xlsx") == stored_radii(again) != radii(out / "en.xlsx")
    assert differing(out / "changed.xlsx")[0] == len(levels)
