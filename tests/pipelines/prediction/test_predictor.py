import numpy as np
import pytest

from measure.errors import InputError
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.radials import trace_boundary
from tests.support.ground import (
    VOID,
    at,
    codes,
    flat,
    over_terrain,
    ridge,
    station,
    write_geotiff,
    write_session,
)


def fields(folder, azimuth_deg, distance_km, **overrides):
    predictor = Predictor(folder, **overrides)
    return predictor.fields(predictor.transmitter("A", "1"), *at(azimuth_deg, distance_km))


def boundary(folder, **overrides):
    predictor = Predictor(folder, **overrides)
    return trace_boundary(predictor, predictor.transmitter("A", "1"))


def holed(east_km, north_km):
    return np.where(np.hypot(east_km - 5, north_km) < 0.4, VOID, flat(east_km, north_km))


def test_free_space_follows_the_power(tmp_path):
    found = fields(write_session(tmp_path), 0, [10, 100], model="free-space")
    assert found.field_dbuv_m == pytest.approx([76.92, 56.92], abs=0.01)


def test_stated_effective_heights_run_clockwise_from_north(tmp_path):
    write_session(tmp_path, [station(effective_height_m=[100, 300, 100, 40])])
    north, between, east, west = fields(tmp_path, [0, 45, 90, 270], 30).field_dbuv_m
    assert west < north < between < east
    assert between == pytest.approx(
        fields(write_session(tmp_path, [station(effective_height_m=200)]), 0, 30).field_dbuv_m[0]
    )


def test_the_pattern_is_turned_and_the_beam_is_tilted(tmp_path):
    (tmp_path / "p.csv").write_text(
        "azimuth_deg,attenuation_db\n0,0\n90,10\n180,20\n270,10\n", encoding="utf-8"
    )
    write_session(tmp_path, [station(pattern="p.csv", pattern_azimuth_deg=90)])
    assert fields(tmp_path, [90, 180, 270], 20).antenna_db == pytest.approx([0, 10, 20], abs=1e-6)
    write_session(tmp_path, [station(tilt_deg=2, vertical_beamwidth_deg=2)])
    on_axis, edge = fields(tmp_path, 0, 0.09 / np.tan(np.radians([2, 3]))).antenna_db
    assert (on_axis, edge) == pytest.approx((0, 3), abs=0.05)
    assert "tilt_not_applied" in codes(fields(write_session(tmp_path, [station(tilt_deg=2)]), 0, 5).findings)


@pytest.mark.parametrize("model", ["p1546", "p1812", "itm"])
def test_a_ridge_casts_its_shadow_on_the_right_side(tmp_path, model):
    east, west = fields(over_terrain(tmp_path, ridge), [90, 270], 8, model=model).field_dbuv_m
    assert east < west - 15


@pytest.mark.parametrize("model", ["p1546", "p1812"])
def test_land_cover_brings_clutter(tmp_path, model):
    write_geotiff(tmp_path / "c.tif", lambda east, north: np.where(east + 0 * north > 3, 50, 30), "uint8")
    town, open_land = fields(
        over_terrain(tmp_path, land_cover="c.tif"), [90, 270], 10, model=model
    ).field_dbuv_m
    assert town < open_land - 8


def test_nothing_is_predicted_on_or_behind_a_void_or_a_missing_tile(tmp_path):
    found = fields(over_terrain(tmp_path, holed), [90, 90, 90, 0, 0], [3, 5, 9, 9, 70])
    assert np.isnan(found.field_dbuv_m).tolist() == [False, True, True, False, True]
    told = {each.code: each.message.en for each in found.findings}
    assert "N48E029" in told["terrain_missing"] and "N47E029 (47.5" in told["terrain_voids"]


def test_voids_are_filled_and_sea_is_level_only_when_asked(tmp_path):
    found = fields(
        over_terrain(tmp_path, holed, fill_voids=True, sea_tiles="N48E029"), [90, 270, 0], [9, 9, 70]
    )
    assert found.field_dbuv_m[0] == pytest.approx(found.field_dbuv_m[1], abs=0.01)
    assert np.isfinite(found.field_dbuv_m[2])
    assert codes(found.findings) == {"terrain_voids_filled"}


def test_a_boundary_stopped_by_a_void_is_an_error_and_marked_a_lower_bound(tmp_path):
    found = boundary(over_terrain(tmp_path, holed), model="p1546")
    assert (found.lower_bound[90], found.lower_bound[270]) == (True, False)
    assert codes(found.calculated.findings) == {"predicted_boundary_cut_short", "terrain_voids"}


@pytest.mark.parametrize(
    ("keys", "said"),
    [({"lat": 46.5}, "needs the tile N46E029"), ({"distance_km": 5, "azimuth_deg": 90}, "in a void")],
)
def test_a_station_with_no_ground_under_it_is_refused(tmp_path, keys, said):
    with pytest.raises(InputError, match=said):
        fields(over_terrain(tmp_path, holed, [station(**keys)]), 0, 5)


def test_a_stated_ground_height_is_used_and_questioned(tmp_path):
    level = fields(over_terrain(tmp_path), 0, 30)
    raised = fields(over_terrain(tmp_path, stations=[station(ground_height_m=300)]), 0, 30)
    assert raised.field_dbuv_m > level.field_dbuv_m + 3
    assert codes(raised.findings) == {"ground_height_differs"}


@pytest.mark.parametrize(
    ("keys", "model", "said"),
    [
        ({"erp_dbw": None}, None, "without erp_dbw"),
        ({"effective_height_m": None}, None, "Add `effective_height_m = 100`"),
        ({}, "p1812", "N47E029.hgt"),
        ({}, "itm", "irregularity_m"),
        ({}, "cost231", "from 1500 to 2000"),
        ({}, "p1564", "p1546"),
    ],
)
def test_a_model_that_lacks_something_says_what(tmp_path, keys, model, said):
    with pytest.raises(InputError, match=said):
        fields(write_session(tmp_path, [station(**keys)]), 0, 5, model=model)


def test_a_use_beyond_the_models_range_is_flagged(tmp_path):
    (finding,) = fields(write_session(tmp_path), 0, [5, 30, 40], model="hata", environment="urban").findings
    assert "2 of 3 points, 30.0–40.0 km" in finding.message.en


def test_the_location_correction_is_in_the_threshold_and_not_in_the_field(tmp_path):
    at_50, at_95 = (fields(write_session(tmp_path, location_percent=percent), 0, 20) for percent in (50, 95))
    assert at_50.field_dbuv_m == at_95.field_dbuv_m
    assert at_50.margin_db - at_95.margin_db == pytest.approx(9.0)
    radius_km = boundary(tmp_path).calculated.radius_km
    assert fields(tmp_path, 77, radius_km[77]).field_dbuv_m == pytest.approx(at_95.threshold_dbuv_m, abs=0.01)


def test_longley_rices_own_locations_replace_the_correction_in_the_threshold(tmp_path):
    def run(percent, own):
        itm = {"irregularity_m": 90, "location_percent": own}
        return fields(
            write_session(tmp_path, location_percent=percent, prediction={"model": "itm", "itm": itm}), 0, 30
        )

    median, by_model, by_both = run(50, 50), run(50, 95), run(95, 95)
    assert by_both.field_dbuv_m == pytest.approx(median.field_dbuv_m)
    assert by_both.margin_db == pytest.approx(by_model.margin_db)
    assert 9 < median.margin_db - by_model.margin_db < 18


@pytest.mark.parametrize(
    ("signal", "height_m"),
    [
        (
            {
                "system": "dvb-t",
                "channel": 30,
                "modulation": "16-QAM",
                "code_rate": "2/3",
                "reception": "portable-indoor",
            },
            10,
        ),
        ({"system": "t-dab", "channel": "11C"}, 10),
        ({"system": "fm", "frequency_mhz": 95.7}, 10),
        (
            {
                "system": "drm",
                "frequency_mhz": 95.7,
                "modulation": "16-QAM",
                "code_rate": "0.50",
                "reception": "MO",
            },
            1.5,
        ),
    ],
)
def test_other_systems_are_predicted_at_their_own_threshold_and_height(tmp_path, signal, height_m):
    found = boundary(write_session(tmp_path, signal=signal))
    planning = Predictor(tmp_path).session.plannings["1"]
    assert fields(tmp_path, 0, found.calculated.radius_km[0]).field_dbuv_m == pytest.approx(
        planning.e_med_dbuv_m, abs=0.02
    )
    assert f"receiving antenna at {height_m} m" in found.description.en


def test_terrain_across_the_antimeridian(tmp_path):
    (tmp_path / "terrain").mkdir()
    for name in ("N65E179", "N65W180"):
        (tmp_path / "terrain" / f"{name}.hgt").write_bytes(np.full((1201, 1201), 50, ">i2").tobytes())
    predictor = Predictor(
        write_session(tmp_path, [station(lat=65.5, lon=179.95)], prediction={"terrain": "terrain"})
    )
    east, west = predictor.fields(
        predictor.transmitter("A", "1"), *at([90, 270], 15, 65.5, 179.95)
    ).field_dbuv_m
    assert east == pytest.approx(west, abs=0.01)
