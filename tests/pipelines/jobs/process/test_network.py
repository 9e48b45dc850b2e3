"""Several stations, signals and setups; squares and the service area."""

import math

import pytest

from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from pipelines.stages.run import compute
from tests.support.licences import town, write_geojson
from tests.support.office import SIGNAL, codes, only, position, processed, ring, row, write_session

SECOND = '[[stations]]\nid = "B"\nlat = 47.3\nlon = 29.0'


def test_an_sfn_place_is_served_by_any_one_station(tmp_path):
    rows = [row("P", station="A", lber="1e-3"), row("P", station="B"), row("Q", station="A", lber="nolock")]
    results = processed(tmp_path, rows, station=SECOND)
    assert results["places"][["served", "place_served"]].to_numpy().tolist() == [
        [False, True],
        [True, True],
        [False, False],
    ]
    assert only(results, "findings", code="sfn_retry_due")["place"] == "Q"


def test_each_signal_has_its_own_threshold_and_each_setup_its_own_chain(tmp_path):
    rows = [
        row("P", None, signal="1", level_dbuv=45),
        row("P", None, signal="2", level_dbuv=45, setup="van2"),
    ]
    settings = write_session(tmp_path, rows, more="[setups.van2]\ncable_loss = 1.5") / "session.toml"
    both = f"[signals.2]\n{SIGNAL.replace('24', '60')}\n[signals.1]"
    settings.write_text(settings.read_text(encoding="utf-8").replace("[signal]", both), encoding="utf-8")
    places = process(tmp_path)["places"]
    assert places["e_dbuv_m"].tolist() == [57, 58.5]
    assert places["e_med_dbuv_m"].diff()[1] == pytest.approx(20 * math.log10(786 / 498))


def test_the_service_area_loses_failed_squares_and_gains_served_ones(tmp_path):
    squares = [row("in", 80, 45, 10, lber="1e-3"), row("out", 80, 45, 50), row("out2", 80, 45, 55)]
    results = processed(tmp_path, [*ring(), *(each | {"area": "Town"} for each in squares)])
    km2 = results["service_area"].set_index("kind")["area_km2"]
    assert km2["corrected"] == pytest.approx(math.pi * 30**2, rel=1e-3)
    assert km2["service"] - km2["corrected"] == pytest.approx(0.25, abs=0.002)


def test_an_unsurveyed_square_makes_the_percentage_provisional(tmp_path):
    planned = {f"planned_{key}": value for key, value in position(0, 14).items()}
    rows = [
        row("1", 80, 0, 10),
        row("2", 40, 0, 11),
        row("3", 80, 0, 12, lber=None),
        {"place": "4", **planned},
    ]
    results = processed(tmp_path, [each | {"area": "Town"} for each in rows])
    area = only(results, "areas")
    # The weak square has one place of its five, so it may still turn out served.
    assert (area["squares"], area["percent_low"], area["percent_high"]) == (3, 25, 100)
    assert {"area_provisional", "square_needs_places"} <= codes(results)


def test_a_captured_place_joins_the_draft_and_its_stop_is_not_drafted_twice(tmp_path):
    truth = write_campaign(tmp_path, Options(radials=1, places_per_zone=1, journal=False, points=41))
    drafted = compute(tmp_path)["places"]
    start = truth.places["start"].iloc[-1].isoformat()
    captured = f"place,start,field_dbuv_m,lat,lon\nspot,{start.removesuffix('+00:00')}Z,50,47.3,29.35\n"
    (tmp_path / "captures.csv").write_text(captured, encoding="utf-8")
    assert compute(tmp_path)["places"]["place"].tolist() == ["spot", *drafted["place"][:-1]]


def test_fractional_populations_do_not_stop_an_area_from_being_processed(tmp_path):
    write_geojson(tmp_path / "areas.geojson", [town("Town", 632.4, 0, 10, 0.1)])
    results = processed(tmp_path, [row("1", 80, 0, 10, area="Town")], more='areas = "areas.geojson"')
    assert only(results, "areas")["population"] is None
    assert "population_unclear" in codes(results)
