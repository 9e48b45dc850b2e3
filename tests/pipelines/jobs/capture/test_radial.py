"""A whole radial from the simulators, each place taken as `capture` offers it."""

import pytest

from pipelines.jobs.capture.capture import capture, next_place
from pipelines.jobs.process import process
from tests.support.van import Script, north, write_session

PLANNED_KM = (2, 14, 17, 20, 23, 26, 28)
"""The simulated field meets the threshold near 30 km, so the plan stops too soon."""


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("radial")
    journal = "place,radial,zone,planned_lat,planned_lon\n" + "".join(
        "1.{0}.1,1,{0},{1:.6f},{2:.6f}\n".format(zone, *north(km)) for zone, km in enumerate(PLANNED_KM, 1)
    )
    write_session(folder, journal, sweeps=30)
    visits = []
    while next_place(folder) if not visits else visits[-1][0].next_place:
        assert len(visits) < 40
        operator = Script()
        cells = {"compass_deg": 173, "interference": False, "artefacts": False}
        visits.append((capture(folder, simulate=True, speed=5000, operator=operator, **cells), operator))
    assert (folder / "journal.csv").read_text(encoding="utf-8") == journal
    return visits, process(folder, strict=True)


def test_process_agrees_with_the_live_display(drive):
    visits, results = drive
    stored = {place["place"]: place for place in results.records("places")}
    assert sorted(stored) == sorted(captured.place for captured, _ in visits)
    for captured, operator in visits:
        place, view = stored[captured.place], operator.views[-1]
        assert (place["sweeps"], place["level_from"], place["simulated"]) == (30, "channel_power", True)
        for name in ("sweeps", "e_dbuv_m", "e_norm_dbuv_m", "sigma_sp_db", "channel_type"):
            assert getattr(view.medians, name) == pytest.approx(place[name], abs=1e-9)
        assert view.medians.margin_db == pytest.approx(place["e_norm_dbuv_m"] - place["e_med_dbuv_m"])
        assert (view.medians.margin_db >= 0) == place["covered"] == captured.covered
        assert view.to_station.distance_km == pytest.approx(place["distance_km"], abs=0.01)
        assert view.to_station.azimuth_deg == pytest.approx(place["azimuth_to_station_deg"] - 7, abs=0.3)


def test_advice_leads_to_a_complete_radial(drive):
    visits, results = drive
    kinds = [[advice.kind for advice in captured.advice] for captured, _ in visits]
    (radial,), zones = results.records("radials"), results.records("zones")
    assert kinds[0] == ["move_on"]
    assert ["more_places"] in kinds and ["move_on", "add_zones"] in kinds
    assert kinds[-1] == ["move_on", "radial_complete"]
    assert sum("radial_complete" in each for each in kinds) == 1
    assert f"{radial['r_measured_km']:.1f} km" in visits[-1][0].advice[-1].text.en
    assert radial["complete"] and len(zones) > len(PLANNED_KM)
    assert all(zone["enough_places"] for zone in zones)
    assert (radial["r_measured_km"], radial["n"]) == pytest.approx((30, 3.5), rel=0.1)


def test_display_points_to_the_next_planned_place(drive):
    way = drive[0][0][1].views[-1].to_next
    assert (way.name, way.distance_km, way.azimuth_deg) == (
        "1.2.1",
        pytest.approx(12, abs=0.02),
        pytest.approx(353, abs=0.2),
    )


def test_captures_holds_one_row_for_each_finished_place(drive):
    visits, results = drive
    lines = (results.folder.parent / "captures.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line.split(",")[0] for line in lines[1:]] == [captured.place for captured, _ in visits]
    assert results.manifest["simulated"]
    assert not list(results.folder.parent.rglob("*.bak"))
