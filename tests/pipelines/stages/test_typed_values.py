"""E_norm and true azimuths typed in the journal, and findings that name a sheet."""

import shutil

import pytest

from pipelines.jobs.explain.explain import explain
from pipelines.jobs.process import process
from tests.support.office import codes, only, processed, radial_rows, row, write_session
from tests.support.office_tables import as_xlsx


def test_a_typed_e_norm_counts_only_where_there_is_no_sigma(tmp_path):
    rows = [
        row("typed", 54, sigma_sp_db=None, e_norm_dbuv_m=56),
        row("alone", None, e_norm_dbuv_m=56),
        row("differs", 54, e_norm_dbuv_m=56),
        row("impossible", 54, sigma_sp_db=None, e_norm_dbuv_m=65),
    ]
    results = processed(tmp_path, rows)
    places = [(one["e_dbuv_m"], one["covered"], one["doubted"]) for one in results.records("places")]
    assert places == [(54, True, False), (None, True, False), (54, False, False), (54, True, True)]
    assert [one["e_norm_typed"] for one in results.records("places")] == [True, True, False, True]
    assert {"e_norm_differs", "e_norm_impossible"} <= codes(results) and "not_normalised" not in codes(
        results
    )
    for place in ("typed", "alone"):
        assert "56.00 dBµV/m, typed in the journal" in " ".join(
            map(str, explain(tmp_path, place=place).lines())
        )


def test_a_true_azimuth_gets_no_correction(tmp_path):
    rows = [row("true", arrival_azimuth_deg=180), row("off", arrival_azimuth_deg=200)]
    rows += [row(f"P{n}", compass_deg=180) for n in range(10)]
    results = processed(tmp_path, rows, equipment="boom_offset_deg = 20")
    assert [only(results, "places", place=name)["anomaly"] for name in ("true", "off", "P1")] == [
        False,
        True,
        True,
    ]
    assert "compass_looks_true" in codes(results) and "no_compass" not in codes(results)
    assert "a true azimuth" in " ".join(map(str, explain(tmp_path, place="true").lines()))


def test_a_doubt_names_its_sheet_and_cell_and_keeps_its_key(tmp_path):
    rows = radial_rows("R", 0, 30)
    rows[3]["field_dbuv_m"] += 40
    (in_text,) = [one for one in processed(tmp_path, rows).findings() if one.holds == "doubt"]
    write_session(tmp_path, rows)
    lines = [list(rows[0]), *(list(one.values()) for one in rows)]
    (tmp_path / "journal.csv").write_bytes(as_xlsx({"День 1": lines[:3], "День 2": [lines[0], *lines[3:]]}))
    (in_book,) = [one for one in process(tmp_path).findings() if one.holds == "doubt"]
    assert "День 2!B3" in in_book.message.en and (in_book.where.sheet, in_book.key) == ("День 2", in_text.key)


@pytest.mark.parametrize(
    "case",
    [
        "form_layout",
        "places_numbered_by_zone",
        "true_azimuth_and_e_norm",
        "cyrillic_headings",
        "blank_means_same",
    ],
)
def test_one_survey_in_five_layouts(shared, tmp_path, case):
    for file in shared(f"faults/journals/{case}").iterdir():
        shutil.copyfile(file, tmp_path / file.name)
    results = process(tmp_path)
    radii_km = [radial["r_measured_km"] for radial in results.records("radials")]
    wanted_km = [32.8, 26.6, 37.9, 30.7, 24.5, 20.1, 27.8, 22.7][: 4 * len(results.manifest["signals"])]
    assert radii_km == pytest.approx(wanted_km, abs=0.06) and "anomaly" not in codes(results)
