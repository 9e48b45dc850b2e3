import json

import numpy as np
import pytest
import rasterio

from measure.errors import InputError
from pipelines.jobs.process import process
from pipelines.jobs.tune.tune import tune
from pipelines.prediction.field import field_at
from tests.support.ground import SIGNAL, SMALL_RASTER, at, codes, station, write_session

AZIMUTHS_DEG, KM = (
    grid.ravel() for grid in np.meshgrid([0, 90, 180, 270], [2, 5, 8, 12, 16, 20, 25], indexing="ij")
)
COTONOU = [
    {"id": "COTO", "lat": 6.352268, "lon": 2.402957, "antenna_height_m": 100, "effective_height_m": 100},
    {"id": "ABCA", "lat": 6.4302, "lon": 2.3471, "antenna_height_m": 150, "effective_height_m": 150},
]


def write_survey(folder, error_db, more=(), **tables):
    """Four radials whose fields are the model's, and this much more."""
    write_session(folder, inputs={"journal": "journal.csv"}, prediction=SMALL_RASTER, **tables)
    lats, lons = at(AZIMUTHS_DEG, KM)
    fields = field_at(folder, "A", "1", lats, lons) + error_db
    lines = ["place,radial,zone,lat,lon,field_dbuv_m,sigma_sp_db,interference,no_signal,height_m"]
    for azimuth, km, *cells in zip(AZIMUTHS_DEG, KM, lats, lons, fields, strict=True):
        lines.append(f"p{azimuth}-{km},{azimuth},{km},{','.join(map(str, cells))},0.5,,,")
    (folder / "journal.csv").write_text("\n".join([*lines, *more]), encoding="utf-8")
    return folder / "journal.csv"


def row(found, model="p1546", name="A"):
    return found.models.set_index(["model", "station"]).loc[model, name]


@pytest.fixture(scope="module")
def tuned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tuned")
    others = [
        "jammed,0,5,47.545,29.5,20,,yes,,",
        "silent,0,30,47.77,29.5,,,,yes,",
        "low,,,47.6,29.6,20,,,,1.5",
    ]
    write_survey(folder, 4 - 8 * np.log10(KM), others)
    results = process(folder)
    return results, tune(folder, lang="en")


def test_finds_the_error_that_was_put_in(tuned):
    found, error_db = row(tuned[1]), 4 - 8 * np.log10(KM)
    assert (found["places"], found["groups"], found["tuning"]) == (28, 4, "offset+slope")
    expected = (error_db.mean(), error_db.std(ddof=1), np.sqrt(np.mean(error_db**2)), -8, 0)
    assert found[
        ["bias_db", "deviation_db", "rmse_db", "slope_db_decade", "tuned_rmse_db"]
    ].tolist() == pytest.approx(expected, abs=1e-6)
    assert tuned[1].residuals.query("model == 'p1546'")["residual_db"].to_numpy() == pytest.approx(error_db)


def test_names_the_places_and_the_models_that_it_left_out(tuned):
    said = " ".join(each.message.en for each in tuned[1].findings)
    assert all(name in said for name in ("(jammed)", "(silent)", "(low)", "p1812", "itm", "cost231"))
    assert set(tuned[1].models["model"]) == {"p1546", "free-space", "hata"}
    assert row(tuned[1], "hata")["outside_range"] >= 4


def test_the_tuned_boundary_stands_beside_the_methods_and_changes_nothing(tuned):
    results, found = tuned
    radius_km = found.boundaries["r_tuned_km"][0]
    there = field_at(results.session_folder, "A", "1", *at(0, radius_km)) + 4 - 8 * np.log10(radius_km)
    assert there == pytest.approx(results["stations"]["e_med_dbuv_m"][0], abs=0.01)
    assert found.boundaries["r_corrected_km"].tolist() == results["boundary"]["r_corrected_km"].tolist()
    assert results.staleness() is None
    assert {file.parent.name for file in found.files} == {"tuning"}
    with rasterio.open(found.folder / "field_tuned_A.tif") as raster:
        assert "tuned" in raster.tags()["model"]


def test_a_correction_that_fails_on_the_radials_left_out_is_not_made(tmp_path):
    table = write_survey(tmp_path, np.where(AZIMUTHS_DEG == 0, 12.0, -2.0))
    found = tune(tmp_path, measurements=table)
    assert (row(found)["tuning"], row(found)["offset_db"]) == ("none", 0)
    assert row(found)["rmse_offset_db"] > row(found)["rmse_db"] > row(found)["deviation_db"]
    assert "no_tuned_map" in codes(found.findings) and found.boundaries.empty


@pytest.mark.parametrize(
    ("azimuths_deg", "km", "error_db", "silent", "said"),
    [
        ([0, 90, 180, 270], [5, 12, 25], -6, 0, "12 places"),
        ([0, 10, 20, 30], [2, 5, 8, 12, 16, 25], -6, 0, "no measurement within 60°"),
        ([0, 90, 180, 270], [20, 21, 22, 23, 24, 25], -6, 0, "span only"),
        ([0, 90, 180, 270], [0.5, 1, 1.5, 2, 2.5, 3], 6, 0, "less than half-way"),
        ([0, 90, 180, 270], [2, 5, 8, 12, 16, 25], [[12], [9], [8], [0]], 0, "may be chance"),
        ([0, 90, 180, 270], [2, 5, 8, 12, 16, 25], 6, 10, "no signal (10)"),
    ],
)
def test_a_map_that_its_evidence_cannot_support_is_withheld(
    tmp_path, azimuths_deg, km, error_db, silent, said
):
    write_session(tmp_path, prediction=SMALL_RASTER)
    azimuths_deg, km = np.meshgrid(azimuths_deg, km, indexing="ij")
    lats, lons = at(azimuths_deg.ravel(), km.ravel())
    fields = field_at(tmp_path, "A", "1", lats, lons) + np.broadcast_to(error_db, km.shape).ravel()
    rows = [f"{a},{b},{c},{d}," for a, b, c, d in zip(azimuths_deg.ravel(), lats, lons, fields, strict=True)]
    rows += ["0,{},{},,yes".format(*at(36 * number, 6)) for number in range(silent)]
    (tmp_path / "t.csv").write_text("\n".join(["radial,lat,lon,field_dbuv_m,no_signal", *rows]), "utf-8")
    found = tune(tmp_path, measurements=tmp_path / "t.csv")
    assert said in next(one.message.en for one in found.findings if one.code == "correction_not_supported")
    assert found.boundaries.empty and not list(found.folder.glob("*.tif"))


@pytest.mark.parametrize(
    ("heading", "own", "other"),
    [("frequency_mhz", 546, 682), ("Частота (кГц)", 546_000, 682_000), ("ТВК", 30, 47)],
)
def test_only_the_rows_of_its_own_frequency_are_taken(tmp_path, heading, own, other):
    write_session(tmp_path, signal=SIGNAL | {"channel": 30})
    level, table = float(field_at(tmp_path, "A", "1", 47.6, 29.5)), tmp_path / "t.csv"
    lines = [f"{heading},lat,lon,field_dbuv_m", f"{other},47.6,29.5,20", ",47.6,29.5,20"]
    table.write_text("\n".join([*lines, f"{own},47.6,29.5,{level}"]), "utf-8")
    found = tune(tmp_path, measurements=table)
    assert row(found)[["places", "bias_db"]].tolist() == pytest.approx([1, 0])
    assert "other_frequency_not_compared" in codes(found.findings)
    table.write_text("\n".join(lines), "utf-8")
    with pytest.raises(InputError, match="No row is on a frequency"):
        tune(tmp_path, measurements=table)


def test_a_table_as_russian_excel_saves_it(cli, tmp_path):
    write_session(tmp_path, [station(), station("B", 90, 40)])
    lines = [
        "Протокол замеров",
        "Широта;Долгота;Напряжённость поля, дБмкВ/м",
        "47,51;29,5;80,5",
        "47,5;29,99;70",
        "47,52;29,5;",
    ]
    (tmp_path / "t.csv").write_bytes("\r\n".join(lines).encode("cp1251"))
    run = cli("tune", tmp_path, "--measurements", tmp_path / "t.csv", "--json")
    found = json.loads(run.out)
    first = found["models"][0]
    assert first["bias_db"] == pytest.approx(80.5 - field_at(tmp_path, "A", "1", 47.51, 29.5))
    assert (first["tuning"], first["rmse_offset_db"]) == ("none", None)
    assert {"nearest_station_taken", "too_few_groups_to_tune", "places_not_compared"} <= {
        each["code"] for each in found["findings"]
    }


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("lat,lon,level_dbuv\n47.6,29.5,50", "line 1: There is no column of field_dbuv_m.*Add one"),
        ("lat,lon,field_dbuv_m\n47.6,29.5,50\n47.6,29.5,high", "line 3, C3, field_dbuv_m"),
        ("lat,lon,field_dbuv_m\n47.6,29.5,50\n29.5,47.6,50", "line 3.*swapped"),
        ("lat,lon,field_dbuv_m,tx_id\n47.6,29.5,50,Z", "line 2.*does not define 'Z'"),
        ("lat,lon,field_dbuv_m\n", "No measured place"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(tmp_path, text, said):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=said):
        tune(write_session(tmp_path), measurements=tmp_path / "t.csv")
    assert not (tmp_path / "tuning").exists()


def test_refuses_a_model_that_was_asked_for_and_cannot_run_and_a_session_with_no_results(tmp_path):
    table = write_survey(tmp_path, 0)
    with pytest.raises(InputError, match="no terrain"):
        tune(tmp_path, measurements=table, model="p1812")
    with pytest.raises(InputError, match=r"`t2survey\.process\(\)`"):
        tune(tmp_path)


def test_cotonou(shared, cli, tmp_path):
    """The bias and deviation are those that the ITU's reference software gives for these points."""
    stations, signal = [each | {"erp_kw": 21.238} for each in COTONOU], SIGNAL | {"channel": 33}
    write_session(tmp_path, stations, signal=signal, prediction={"environment": "urban", **SMALL_RASTER})
    found = tune(tmp_path, measurements=shared("corpus_field/benin_cotonou_dtt.csv"), min_distance_km=1)
    figures = ["places", "bias_db", "deviation_db"]
    assert row(found, name="COTO")[figures].tolist() == pytest.approx([181, -19.7, 11.7], abs=0.05)
    assert row(found, name="ABCA")[figures].tolist() == pytest.approx([25, -9.1, 7.3], abs=0.05)
    assert row(found, name="COTO")[["block_km", "tuned_rmse_db"]].tolist() == pytest.approx(
        [2, 9.3], abs=0.05
    )
    assert "correction_not_supported" in codes(found.findings) and found.boundaries.empty
