"""The measured map, from a survey's rows to the command's files."""

import csv
import json

import numpy as np
import pytest
import rasterio
import shapely

from measure.errors import InputError
from measure.shapes import circle
from measure.territory.sampling import sample_land
from pipelines.evidence.measured_map.baseline import Baseline
from pipelines.evidence.measured_map.build import map_of, survey_map
from pipelines.evidence.measured_map.measurements import Measurement, Scale, survey_measurements
from pipelines.evidence.measured_map.narrowing import best_places
from pipelines.evidence.measured_map.shares import weigh
from pipelines.evidence.survey import open_survey
from pipelines.jobs.coverage.coverage import coverage
from pipelines.jobs.process import process
from pipelines.session.folder import open_session
from pipelines.simulate.hills import HillSite, HillWorld
from tests.support import ground, typed_sessions
from tests.support.ground import LAT, LON, SIGNAL, at, codes, station, write_session

AZIMUTHS, DISTANCES = (each.ravel() for each in np.meshgrid(np.arange(0, 360, 45), [2, 4, 7, 10, 13]))
LATS, LONS = at(AZIMUTHS, DISTANCES)
SCATTER = np.random.default_rng(0).normal(0, 2, len(LATS))
COARSE = {"radius_km": 20, "resolution_m": 1000}


@pytest.fixture
def session(tmp_path):
    return open_session(write_session(tmp_path))


def predicted(session, lats=LATS, lons=LONS):
    return Baseline(session, "1", set()).at(lats, lons).field_dbuv_m


def measured(levels, lats=LATS, lons=LONS, name="A", **keys):
    return [
        Measurement(f"P{n}", name, *each, **keys)
        for n, each in enumerate(zip(lats, lons, levels, strict=True))
    ]


def table(path, **columns):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values(), strict=True)])
    return path


@pytest.mark.parametrize("offset_db", [-8, 60])
def test_many_measurements_give_their_offset_everywhere(session, offset_db):
    mapped = map_of(session, "1", measured(predicted(session)[0] + offset_db + SCATTER))
    between = at(np.arange(20, 360, 45), 8)
    assert mapped.at(*between).field_dbuv_m - predicted(session, *between)[0] == pytest.approx(
        offset_db, abs=1.5
    )
    assert mapped.validation.rmse_db < 2.5 < mapped.validation.prediction_rmse_db
    assert ("map_large_offset" in codes(mapped.findings)) == (offset_db == 60)


def test_a_cluster_moves_its_own_place_and_little_else(session):
    lats, lons = at(90 + np.arange(5) / 10, 5 + np.arange(5) / 50)
    mapped = map_of(session, "1", measured(predicted(session, lats, lons)[0] + 12 + np.arange(5), lats, lons))
    places = at([90, 270, 270], [5, 1, 40])
    estimate = mapped.at(*places)
    here, *elsewhere = estimate.field_dbuv_m - predicted(session, *places)[0]
    assert here > 11
    assert all(0 < change < 7 for change in elsewhere)
    assert estimate.sd_db[0] < 3 < 7 < estimate.sd_db[2]
    assert "map_few_places" in codes(mapped.findings)


def test_calibration_never_averages_out_but_two_setups_share_it(tmp_path):
    session = open_session(write_session(tmp_path, equipment={"uncertainty_db": 8}, setups={"van2": {}}))
    levels = predicted(session)[0] - 6 + SCATTER / 10
    one = map_of(session, "1", measured(levels)).at(LATS[:1], LONS[:1])
    both = map_of(session, "1", measured(levels) + measured(levels, scale=Scale("van2"))).at(
        LATS[:1], LONS[:1]
    )
    assert one.sd_db == pytest.approx(4, abs=0.15)
    assert one.field_dbuv_m == pytest.approx(levels[0], abs=0.5)
    assert one.reading_sd_db() < 1.5
    assert both.sd_db == pytest.approx(4 / np.sqrt(2), abs=0.15)


def test_no_signal_lowers_the_map_and_rows_set_aside_do_not(tmp_path):
    def mapped(name, **columns):
        extra = typed_sessions.place("X", 45, 22, **columns)
        typed_sessions.typed_session(tmp_path / name, [*typed_sessions.radials(), extra])
        return survey_map(open_survey(tmp_path / name), "1").at(float(extra["lat"]), float(extra["lon"]))

    silent = mapped("silent", no_signal="yes", field_dbuv_m="", sigma_sp_db="", lber="")
    excluded = mapped("excluded", field_dbuv_m=20, exclude="cable")
    assert len(excluded.map.measurements) == 12
    assert silent.probability < 0.4 < 0.7 < excluded.probability


def test_places_in_doubt_stay_out_and_make_the_map_provisional(tmp_path):
    lapsed = '[[equipment.instruments]]\ntype = "X"\nvalid_until = 2020-01-01\n'
    typed_sessions.typed_session(tmp_path, typed_sessions.radials(start="2026-05-12T09:00:00+03:00"), lapsed)
    mapped = coverage(tmp_path, **COARSE).signals["1"]
    assert mapped.provisional
    assert not mapped.map.measurements
    assert {"map_doubted_left_out", "map_station_unmeasured"} <= codes(mapped.findings)


def test_a_map_of_results_whose_journal_has_changed_is_provisional(tmp_path):
    typed_sessions.typed_session(tmp_path, typed_sessions.radials())
    assert not coverage(tmp_path, formats=(), **COARSE).signals["1"].provisional
    with (tmp_path / "journal.csv").open("a", encoding="utf-8") as journal:
        journal.write("late,47.1,29.4\n")
    assert coverage(tmp_path, formats=(), **COARSE).signals["1"].provisional


def test_a_route_gives_levels_at_the_receiving_height_and_bounds_where_it_lost_lock(tmp_path):
    lats, lons = at(90, 5 + np.arange(60) * 0.025)
    locked, times = np.arange(60) < 40, [f"2026-05-12 08:00:{second:02d}" for second in range(60)]
    level = {"Level, dBuV/m": np.where(locked, "50", ""), "Lock": np.where(locked, "yes", "no")}
    write_session(tmp_path, timezone="UTC", inputs={"journal": "journal.csv", "receiver": ["meter.csv"]})
    table(tmp_path / "meter.csv", Time=times, Latitude=lats, Longitude=lons, **level)
    table(tmp_path / "journal.csv", place=["1"], lat=LATS[:1], lon=LONS[:1], field_dbuv_m=[80])
    process(tmp_path)
    levels, findings = survey_measurements(open_survey(tmp_path), "1")
    route = [each for each in levels if each.moving]
    assert [each.level_db for each in route if not each.upper] == pytest.approx([66] * 40, abs=0.1)
    assert [each.level_db for each in route if each.upper] == pytest.approx([69] * 20, abs=0.1)
    assert "map_route_height" in codes(findings)


def test_a_level_that_its_neighbours_contradict_is_named(session):
    levels = predicted(session)[0] + SCATTER + 40 * (np.arange(len(LATS)) == 17)
    assert map_of(session, "1", measured(levels)).validation.far_out == ("P17",)


def test_relative_levels_give_the_shape_and_the_prediction_the_level(tmp_path, session):
    truth, places = predicted(session)[0] + 5 * np.sin(np.radians(AZIMUTHS)), at([90, 270], 7)
    levels = table(tmp_path / "levels.csv", lat=LATS, lon=LONS, relative_db=truth - 150)
    wanted = table(tmp_path / "at.csv", lat=places[0], lon=places[1])
    found = coverage(tmp_path, measurements=levels, at=wanted, formats=(), **COARSE)
    assert list(found.points["field_dbuv_m"] - found.points["predicted_dbuv_m"]) == pytest.approx(
        [5, -5], abs=1
    )
    assert (found.points["field_sd_db"] > 5).all()
    assert "map_shape_only" in codes(found.findings)

    write_session(tmp_path / "bare", [{"id": "A", "lat": LAT, "lon": LON}])
    bare = coverage(tmp_path / "bare", measurements=levels, at=wanted, **COARSE)
    assert list(bare.points["field_dbuv_m"]) == pytest.approx(list(found.points["field_dbuv_m"] - 150), abs=1)
    assert bare.points["probability"].isna().all()
    assert bare.as_json()["signals"]["1"]["area_km2"] is None
    assert not (bare.folder / "probability.tif").exists()


def test_each_station_of_a_network_is_corrected_by_its_own_rows(tmp_path):
    stations = [station(), station("B", 90, 20)]
    session = open_session(write_session(tmp_path, stations, signal=SIGNAL | {"guard_interval": "1/16"}))
    own = predicted(session) + SCATTER
    mapped = map_of(session, "1", measured(own[0] - 6) + measured(own[1] + 5, name="B"))
    assert [each.offset_db for each in mapped.learnt] == pytest.approx([-6, 5], abs=1)
    middle = mapped.at(*at(90, 7.5))
    assert 0.5 < middle.field_dbuv_m - middle.station_field_dbuv_m.max() < 6
    whole = weigh([mapped], sample_land(circle(LAT, LON, 30))[np.arange(0, 39_000, 40)]).share()
    assert whole.draws.mean() == pytest.approx(whole.best, abs=0.01)
    assert whole.low < whole.best < whole.high


def test_the_best_next_place_is_in_the_undecided_land(session):
    mapped = map_of(session, "1", measured(predicted(session)[0] + SCATTER * 3))
    rings_km = np.arange(1.0, 40)
    edge_km = rings_km[np.abs(mapped.at(*at(200, rings_km)).margin_db).argmin()]
    village = weigh([mapped], sample_land(circle(*map(float, at(200, edge_km)), 0.4)))
    picks = best_places(village, mapped.at(*at([20, 200, 200], [edge_km, edge_km, 2])), 2)
    assert picks[0].candidate == 1
    assert village.share().draws.var() > picks[0].variance > 5 * picks[1].variance


def test_the_files_agree_with_the_answer_and_with_the_boundary(tmp_path):
    towns = [
        {
            "type": "Feature",
            "properties": {"name": name, "population": people},
            "geometry": shape.__geo_interface__,
        }
        for name, people, shape in (
            ("Near", 900, circle(*map(float, typed_sessions.destination(47.05, 29.35, 45, 8)), 1)),
            ("Far", 100, shapely.Point(29.35, 47.7)),
        )
    ]
    typed_sessions.typed_session(tmp_path, typed_sessions.radials())
    (tmp_path / "towns.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": towns}))
    found = coverage(tmp_path, settlements=tmp_path / "towns.geojson", resolution_m=1000, lang="ru")
    answer = json.loads(json.dumps(found.as_json(), allow_nan=False))["signals"]["1"]
    area, against = answer["area_km2"], answer["disagreement"]
    with rasterio.open(found.folder / "probability.tif") as raster:
        probability = raster.read(1, masked=True)
        assert "outside the Method" in raster.tags()["statements"]
    assert probability.sum() == pytest.approx(area["covered"], rel=1e-3)
    assert area["covered_low"] < np.pi * 30**2 < area["covered_high"]
    assert against["boundary_km2"] == pytest.approx(np.pi * 30**2, rel=0.1)
    likely_km2 = against["boundary_km2"] - against["boundary_only_km2"] + against["map_only_km2"]
    assert likely_km2 == pytest.approx((probability >= 0.5).sum(), abs=2)
    assert answer["people"]["percent"] == pytest.approx(90, abs=1)
    assert [round(town["probability"]) for town in answer["settlements"]] == [1, 0]
    assert {"field_A.tif", "field_sd_A.tif", "settlements.csv"} <= {path.name for path in found.files}
    assert list(found.lines())


def test_each_signal_takes_the_rows_of_its_own_frequency(tmp_path, session):
    write_session(
        tmp_path, signals={"one": SIGNAL, "two": SIGNAL | {"channel": 40}, "idle": SIGNAL | {"channel": 50}}
    )
    levels = np.concatenate([predicted(session)[0] + change for change in (5, -10, 40)])
    rows = {"lat": np.tile(LATS, 3), "lon": np.tile(LONS, 3), "channel": np.repeat([24, 40, 31], len(LATS))}
    found = coverage(tmp_path, measurements=table(tmp_path / "m.csv", **rows, field_dbuv_m=levels), **COARSE)
    assert [each.map.learnt[0].offset_db for each in found.signals.values()] == pytest.approx([5, -10], abs=1)
    assert {"other_frequency_not_compared", "map_signal_unmeasured"} <= codes(found.findings)
    assert (found.folder / "signal_two" / "probability.tif").is_file()


@pytest.mark.parametrize(
    ("option", "text", "told"),
    [
        ("measurements", "lat,lon,note\n47.5,29.6,x\n", "no column of field_dbuv_m"),
        ("measurements", "lat,lon,field_dbuv_m\n29.6,47.5,60\n", "swapped"),
        ("measurements", "lat,lon,field_dbuv_m\n47.5,29.6,\n", "no usable measurement"),
        ("at", "id,lat,lon\n1,47.5,\n", "no latitude or no longitude"),
    ],
)
def test_a_bad_table_is_refused_and_nothing_is_written(tmp_path, session, option, text, told):
    (tmp_path / "bad.csv").write_text(text)
    good = table(tmp_path / "good.csv", lat=LATS, lon=LONS, field_dbuv_m=predicted(session)[0])
    with pytest.raises(InputError, match=told):
        coverage(tmp_path, **{"measurements": good, option: tmp_path / "bad.csv"})
    assert not (tmp_path / "coverage").exists()


def test_in_hills_the_map_beats_the_prediction_and_land_off_the_terrain_stays_open(tmp_path):
    ground.write_hgt(tmp_path / "terrain", ground.hills)
    site = HillSite(tmp_path / "site", tmp_path / "terrain", LAT, LON, erp_dbw=15, reach_km=20)
    land, errors = sample_land(circle(LAT, LON, 15))[np.arange(0, 39_000, 20)], []
    for seed in range(3):
        world = HillWorld(site, seed)
        site.write_session(tmp_path / str(seed), world.survey())
        process(tmp_path / str(seed))
        mapped = survey_map(open_survey(tmp_path / str(seed)), "1")
        estimate = mapped.at(land.lats, land.lons)
        true_db = world.field_dbuv_m(estimate.predicted.fields[0])
        error_db = estimate.field_dbuv_m - true_db
        errors.append(
            [
                error_db**2,
                (estimate.predicted.field_dbuv_m[0] - true_db) ** 2,
                (error_db / estimate.sd_db) ** 2,
            ]
        )
    of_map, of_prediction, in_deviations = np.sqrt(np.mean(errors, axis=(0, 2)))
    assert of_map < 0.9 * of_prediction
    assert 0.8 < in_deviations < 1.25
    off = weigh([mapped], sample_land(circle(48.2, LON, 1))).share()
    assert (off.low, off.high, off.unknown) == pytest.approx((0, 1, 1))
