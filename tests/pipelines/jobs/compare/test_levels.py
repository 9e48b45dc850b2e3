import csv
import json
import math
import shutil

import numpy as np
import pandas as pd
import pytest

from measure.territory.grid import SquareGrid
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.compare.levels import level_change
from pipelines.jobs.population.count import population
from pipelines.jobs.process import process
from tests.support.land import write_geojson
from tests.support.licences import EIGHT, LAT, LON, at, square_rows, town, write_survey


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return write_survey(tmp_path_factory.mktemp("surveys") / "first")


def again(first, folder, edit):
    """The same survey, with `edit` giving each row's new cells."""
    shutil.copytree(first, folder, ignore=shutil.ignore_patterns("results"))
    with (first / "journal.csv").open(encoding="utf-8", newline="") as stream:
        rows = [row | {"no_signal": ""} | edit(row) for row in csv.DictReader(stream)]
    pd.DataFrame(rows).to_csv(folder / "journal.csv", index=False)
    process(folder)
    return folder


def by(db, row):
    return {"field_dbuv_m": float(row["field_dbuv_m"]) + db}


@pytest.fixture(scope="module")
def weaker(first):
    return again(first, first.with_name("weaker"), lambda row: by(-4, row) | {"place": row["place"][::-1]})


def places(change_db, side=0.0, per_zone=1):
    zones = np.arange(len(change_db)) // per_zone
    columns = {"lat": 47 + 0.01 * np.arange(len(zones)), "lon": 29.0, "zone": zones.astype(str)}
    return [pd.DataFrame(columns).assign(change_db=change_db, side=side, calibration_db=0.0, stale=False)]


def test_places_are_paired_by_position_and_both_calibrations_count(first, weaker):
    answer = compare(first, weaker, formats=())
    found, reach_db = answer.level_change, math.hypot(2, 2)
    reach_db = math.hypot(reach_db, 2.004045 * 0.5 / math.sqrt(56))  # The least scatter, over 56 zones.
    assert (found.db, found.low_db, found.high_db) == pytest.approx((-4, -4 - reach_db, -4 + reach_db))
    assert (found.places, found.zones, found.significant) == (168, 56, True)
    assert answer.levels["sector_deg"].dropna().tolist() == list(EIGHT)


def test_a_change_in_one_sector_that_calibration_could_explain(first, tmp_path):
    second = again(first, tmp_path / "b", lambda row: by(-2 * (row["radial"] == "90"), row))
    apart, together = (compare(first, second, same_calibration=same, formats=()) for same in (False, True))
    assert not apart.levels["significant"].any()
    assert "calibrations could account for it" in list(apart.level_sentences("1"))[-1].en
    sectors = together.levels.dropna(subset="sector_deg").query("significant")
    assert sectors[["sector_deg", "db"]].to_numpy().tolist() == [[90, pytest.approx(-2)]]


def test_a_sector_that_fell_silent_is_a_loss(first, tmp_path):
    silent = {"field_dbuv_m": "", "sigma_sp_db": "", "lber": "nolock", "no_signal": "yes"}
    second = again(
        first, tmp_path / "b", lambda row: silent if row["radial"] == "90" and row["zone"] != "1" else {}
    )
    answer = compare(first, second, same_calibration=True, formats=())
    sector = answer.levels.query("sector_deg == 90").iloc[0]
    assert (answer.level_change.lost, answer.level_change.significant) == (18, True)
    assert (sector["bound"], sector["db"] < -5, np.isnan(sector["low_db"])) == ("upper", True, True)


def test_places_of_one_zone_count_once():
    alone, repeated = (level_change(places(np.repeat([1.0, 5, 0, 2], n), per_zone=n)) for n in (1, 10))
    assert alone.scatter_db == pytest.approx(3.182 * np.std([1, 5, 0, 2], ddof=1) / 2, rel=1e-3)
    assert (repeated.scatter_db, repeated.significant) == (pytest.approx(alone.scatter_db), False)
    assert level_change(places(np.full(5, 9.0), per_zone=5)).significant is None


def test_two_readings_that_are_rounded_alike_prove_no_change():
    found = level_change(places(np.array([-1.0, -1.0])))
    assert (found.scatter_db, found.significant) == (pytest.approx(12.706 * 0.5 / 2**0.5, rel=1e-3), False)


def test_lost_signals_do_not_flatter_the_change():
    true_db = np.random.default_rng(1).normal(-6, 5, 1000)
    found = level_change(places(np.maximum(true_db, -8), -1.0 * (true_db < -8)))
    assert found.db == pytest.approx(true_db.mean(), abs=0.25)


def test_other_radials_prove_no_change(first, tmp_path):
    turned = write_survey(tmp_path / "b", 20, azimuths=[azimuth + 20 for azimuth in EIGHT])
    towns = write_geojson(tmp_path / "t.geojson", [town("Lost", 30, 0, 25)])
    answer = compare(first, turned, settlements=towns, formats=())
    assert (answer.level_change.places, answer.level_change.db) == (0, None)
    assert answer.azimuths["significant"].isna().all() and answer.settlements["significant"].isna().all()
    assert not answer.changes["significant"].any()
    assert "radials_differ" in {one.code for one in answer.findings}


def test_a_radial_left_out_unsettles_only_its_own_sector(first, tmp_path):
    answer = compare(first, write_survey(tmp_path, 20, azimuths=EIGHT[:2] + EIGHT[3:]), formats=())
    assert np.flatnonzero(answer.azimuths["significant"].isna()).tolist() == list(range(46, 135))
    assert answer.changes.set_index("measure").loc["net", "significant"]


def test_a_square_shows_a_change_only_if_both_measured_it_and_it_turned_clearly(first, tmp_path):
    threshold = compare(first, formats=()).pairs[0][1].network.sites[0].station.e_med_dbuv_m
    levels = {"good": 80, "bad": 30, "over": threshold + 0.05, "under": threshold - 0.05}
    for name, level in levels.items():
        rows = square_rows(
            "V", [SquareGrid(LAT, LON).cell_of(*at(20, 10))], lambda _, name=name: name != "bad"
        )
        write_survey(tmp_path / name, rows=[row | {"field_dbuv_m": level} for row in rows])
    for a, b, real in (("good", "bad", True), (first, "bad", False), ("over", "under", False)):
        lost = compare(tmp_path / a, tmp_path / b, formats=()).changes.set_index("measure").loc["lost"]
        assert (lost["value"], lost["low"]) == pytest.approx((0.25, 0.25 * real), abs=0.01)


def test_a_trend_of_subscribers(cli, first, weaker, tmp_path):
    last = again(first, tmp_path / "last", lambda row: by(-8, row))
    towns = [town("Near", 600, 0, 5, абоненты=60, users=6), town("Far", 400, 0, 21, абоненты=20, users=1)]
    options = ("--settlements", write_geojson(tmp_path / "t.geojson", towns), "--unit", "subscribers")
    run = cli("compare", first, weaker, last, *options, "--json", "--out", tmp_path, "--format", "html")
    found = json.loads(run.out)
    assert [(row["survey"], row["people"], row["level_change_db"]) for row in found["trend"]] == [
        ("first", 80, 0),
        ("weaker", 80, pytest.approx(-4)),
        ("last", 60, pytest.approx(-8)),
    ]
    assert found["level_change"]["db"] == pytest.approx(-8)
    page = next(tmp_path.glob("comparison_last_*.html")).read_text(encoding="utf-8")
    assert page.count("data:image/png") == 5
    assert population(last, settlements=options[1], unit="users", formats=()).percent == pytest.approx(
        600 / 7
    )
