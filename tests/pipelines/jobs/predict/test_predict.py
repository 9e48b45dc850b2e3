import json
import math
import subprocess
import sys

import numpy as np
import pytest
import rasterio
import shapely
from pyproj import Transformer

from pipelines.answers.json import rows_json
from pipelines.jobs.path.path import path
from pipelines.jobs.predict.predict import predict
from pipelines.jobs.process import process
from pipelines.prediction.field import field_at
from pipelines.stages.run import compute
from tests.support.ground import (
    SIGNAL,
    SMALL_RASTER,
    at,
    codes,
    over_terrain,
    ridge,
    station,
    write_session,
)
from tests.support.land import write_geojson


def town(name, people, azimuth_deg, distance_km):
    lat, lon = at(azimuth_deg, distance_km)
    return shapely.Point(lon, lat).buffer(0.01), {"name": name, "population": people}


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("network")
    towns = [
        town("West", 1000, 270, 5),
        town("Both", 200, 90, 8),
        town("Halves", 40, 90, 10),
        town("Far", 3, 0, 90),
    ]
    write_geojson(folder / "towns.geojson", towns)
    prediction = {"settlements": "towns.geojson", "resolution_m": 250}
    signal = SIGNAL | {"guard_interval": "1/16"}
    write_session(
        folder, [station(), station("Б/2", 90, 20)], signal=signal, prediction=prediction, simulated=True
    )
    return folder, predict(folder, lang="en")


def test_the_geotiff_holds_the_field_where_it_belongs(network):
    folder, found = network
    with rasterio.open(found.folder / "field_A.tif") as raster:
        rows, columns = [raster.height // 2, raster.height // 3], [raster.width // 5, raster.width // 2]
        lons, lats = Transformer.from_crs(raster.crs, 4326, always_xy=True).transform(
            *raster.xy(rows, columns)
        )
        assert raster.read(1)[rows, columns] == pytest.approx(
            field_at(folder, "A", "1", lats, lons), abs=1e-3
        )
        assert raster.read(1)[0, 0] == raster.nodata
        assert "closed-form" in raster.tags()["model"] and "SIMULATED" in raster.tags()["statements"]


def test_the_covered_area_is_that_inside_the_boundary(network):
    for row in rows_json(network[1].stations):
        assert row["covered_km2"] == pytest.approx(math.pi * row["r_median_km"] ** 2, rel=0.01)


def test_people_count_for_each_station_that_covers_them_and_once_for_the_best(network):
    found = network[1]
    assert found.stations["population_gross"].tolist() == [1240, 240]
    assert found.stations["population_dpsa"].tolist() == pytest.approx([1220, 20], abs=4)
    totals = found.signals["1"].totals
    assert (totals["population"], totals["population_served"], totals["population_not_predicted"]) == (
        1243,
        1240,
        3,
    )
    assert totals["served_km2"] > found.stations["dpsa_km2"].sum()


def test_every_file_is_written_and_the_record_names_the_inputs(network):
    found = network[1]
    names = {file.name for file in found.files}
    assert {
        "map.png",
        "map_margin.png",
        "map_best_server.png",
        "best_server.tif",
        "boundary_Б_2.csv",
    } <= names
    assert set(json.loads((found.folder / "prediction.json").read_bytes())["inputs"]) == {
        "session.toml",
        "towns.geojson",
    }


def test_the_boundary_file_can_be_given_back_to_process(network, tmp_path):
    boundary = (network[1].folder / "boundary_A.csv").as_posix()
    tables = compute(
        write_session(tmp_path, [station(calculated_boundary=boundary, effective_height_m=None)])
    )
    assert "P.1546-6" in tables["stations"]["boundary_model"][0]
    assert tables["boundary"]["r_calculated_km"][0] == pytest.approx(
        network[1].stations["r_median_km"][0], abs=0.001
    )


def measured(folder, **keys):
    lines = ["place,radial,zone,lat,lon,field_dbuv_m"]
    lines += [
        f"p{km},1,{km},{at(90, km)[0]},{at(90, km)[1]},{95 - 35 * math.log10(km)}" for km in (2, 10, 15, 20)
    ]
    (folder / "journal.csv").write_text("\n".join(lines), encoding="utf-8")
    prediction = keys.pop("prediction", None)
    return write_session(folder, [station(**keys)], inputs={"journal": "journal.csv"}, prediction=prediction)


def test_process_predicts_a_missing_boundary_and_the_curve_of_each_radial(network, tmp_path):
    tables = compute(measured(tmp_path))
    (radial,), (site,) = rows_json(tables["radials"]), rows_json(tables["stations"])
    assert radial["r_calculated_km"] == pytest.approx(network[1].stations["r_median_km"][0])
    assert radial["delta_r_km"] == pytest.approx(radial["r_calculated_km"] - radial["r_measured_km"])
    assert (site["boundary_source"], site["boundary_location_percent"]) == ("predicted", 95)
    assert "P.1546-6 (closed-form" in site["boundary_model"] and "МСЭ-R" in site["boundary_model_ru"]
    curve = tables["predicted_curves"]
    assert curve["e_dbuv_m"].to_numpy() == pytest.approx(
        field_at(tmp_path, "A", "1", *at(90, curve["distance_km"]))
    )


def test_a_model_that_cannot_run_does_not_stop_a_survey_that_has_its_boundary(tmp_path):
    (tmp_path / "b.csv").write_text("azimuth_deg,radius_km\n0,15\n90,15\n180,15\n270,15\n", encoding="utf-8")
    tables = compute(measured(tmp_path, calculated_boundary="b.csv", prediction={"model": "p1812"}))
    assert (tables["radials"]["r_calculated_km"][0], len(tables["predicted_curves"])) == (15, 0)
    assert "no_predicted_curve" in codes(tables.findings)


@pytest.mark.parametrize("height_m", [None, 100])
def test_process_loads_no_compiler_and_no_gdal_without_terrain(tmp_path, height_m):
    script = (
        "import sys; from pipelines.jobs.process import process; process(sys.argv[1]); print(*sys.modules)"
    )
    folder = measured(tmp_path, effective_height_m=height_m)
    loaded = subprocess.run(
        [sys.executable, "-c", script, folder], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"numba", "rasterio"} & set(loaded)
    assert ("pipelines.prediction.predictor" in loaded) == bool(height_m)


def test_each_signal_has_its_own_folder_and_a_short_raster_is_flagged(cli, tmp_path):
    signals = {"one": SIGNAL, "two": SIGNAL | {"channel": 50}}
    write_session(
        tmp_path, [station(erp_dbw={"one": 20, "two": 10})], signals=signals, prediction=SMALL_RASTER
    )
    run = cli("predict", tmp_path, "--radius-km", 12, "--json")
    one, two = (each["stations"][0]["r_median_km"] for each in json.loads(run.out)["signals"])
    assert two < 12 < one
    assert [each["code"] for each in json.loads(run.out)["findings"]] == ["raster_inside_boundary"]
    assert (tmp_path / "prediction" / "signal_two" / "map.png").is_file()


def test_the_real_tile(shared, cli, tmp_path):
    write_session(tmp_path, [station(lat=44.5706, lon=-71.9, effective_height_m=None, erp_dbw=27)])
    terrain, towns = shared("corpus_field/N44W072.hgt"), shared("corpus_field/vermont_towns.geojson")
    run = cli("predict", tmp_path, "--terrain", terrain, "--settlements", towns, "--resolution-m", 400)
    assert run.status == 0 and "P.1812-8" in run.out and "N44W073" in run.err
    (found,) = json.loads((tmp_path / "prediction" / "prediction.json").read_bytes())["signals"]
    assert found["population"] == 31_227 + 6_246
    assert 0 < found["population_served"] < found["population"] - found["population_not_predicted"]
    assert found["not_predicted_km2"] > 0 and found["stations"][0]["azimuths_cut_short"] > 0


def test_path_finds_the_obstacle(cli, tmp_path):
    over_terrain(tmp_path, ridge)
    lat, lon = map(float, at(90, 10))
    found = path(tmp_path, (lat, lon))
    assert (found.line_of_sight, found.obstacle_km) == (False, pytest.approx(5, abs=0.11))
    assert found.clearance_m == pytest.approx(155 - 400 - 1.5, abs=8)
    assert found.field_dbuv_m == pytest.approx(field_at(tmp_path, "A", "1", lat, lon))
    assert np.isfinite(found.profile["field_dbuv_m"][1:]).all()
    assert [file.suffix for file in found.files] == [".png", ".csv"]
    run = cli("path", tmp_path, "--to", "47,5;29,46", "--json")
    assert json.loads(run.out)["line_of_sight"] and json.loads(run.out)["fresnel_clearance"] > 0.6


@pytest.mark.parametrize(
    ("to", "said"),
    [("48.2,29.5", "N48E029"), ("29.5,47.5", "latitude comes first"), ("there", "not a position")],
)
def test_path_refuses_what_it_cannot_trace(cli, tmp_path, to, said):
    run = cli("path", over_terrain(tmp_path), "--to", to)
    assert run.status == 2 and said in run.err


def test_path_without_terrain_says_that_its_profile_is_not_real(cli, tmp_path):
    run = cli("path", write_session(tmp_path), "--to", "47.6,29.5")
    assert run.status == 0 and "smooth earth" in run.err


def test_the_area_within_the_boundary_is_the_one_that_process_gives(tmp_path):
    found = predict(write_session(tmp_path, prediction=SMALL_RASTER))
    stored = process(tmp_path)["service_area"].set_index("kind")["area_km2"]
    assert found.stations["boundary_km2"][0] == pytest.approx(stored["calculated"], rel=1e-3)
