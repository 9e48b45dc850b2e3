"""A whole radial of two multiplexes in one run, over one connection, against the scene's truth."""

import zlib
from types import SimpleNamespace

import pytest

from measure.geodesy import inverse
from pipelines.jobs.process import process
from pipelines.session.folder import open_session
from pipelines.simulate.instruments.demodulator import lber_at
from pipelines.simulate.instruments.scene import Multiplex, Reach, Scene
from tests.support.day import Driver, radial_journal, two_multiplexes
from tests.support.van import K_DB, SITE, rig

PLANNED_KM = (2, 14, 17, 20, 23, 26, 28)
RADII_KM = {"one": 30, "two": 24}
"""The plan stops too soon for the first multiplex."""
SWEEPS = 2


class Surveyor(Driver):
    """Takes the air along, and notes what was in it."""

    def __init__(self, van):
        answers = {"Compass": ["173"] * 60, "Interference": ["no"] * 120, "Picture": ["no"] * 120}
        super().__init__(van, ["drive"] * 60, answers)
        self.session, self.scene, self.truth = open_session(van.folder), Scene([]), {}
        van.analyser.source, van.analyser.reception = self.scene.sweep, self.scene.reception

    def arrive(self, stop):
        super().arrive(stop)
        distance_km = float(inverse(*SITE, *stop.position)[0])
        for name, radius_km in RADII_KM.items():
            self.truth[stop.place, name] = Multiplex(
                self.session.signals[name],
                self.session.plannings[name],
                Reach(distance_km, radius_km, None),
                K_DB,
                seed=zlib.crc32(f"{stop.place} {name}".encode()),
            )
        if stop.place == "1.3.1":  # an echo leaves the second multiplex only just decodable
            echoed = self.truth[stop.place, "two"]
            echoed.e_min_dbuv_m = echoed.e_norm_dbuv_m - 0.2
        self.scene.multiplexes = [self.truth[stop.place, name] for name in RADII_KM]


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    folder, journal, connections = tmp_path_factory.mktemp("radial"), radial_journal(PLANNED_KM), []
    with rig(folder, journal, sweeps=SWEEPS, lber="own") as van:
        two_multiplexes(folder, "places_per_zone = 2\nsteady_places = 2")
        for server in (van.analyser.server, van.sky.server):
            server._serve = lambda client, serve=server._serve: connections.append(client) or serve(client)
        operator = Surveyor(van)
        day = operator.run()
    assert (folder / "journal.csv").read_text(encoding="utf-8") == journal
    results = process(folder, strict=True)
    stored = {(place["place"], place["signal"]): place for place in results.records("places")}
    return SimpleNamespace(day=day, operator=operator, results=results, stored=stored, links=len(connections))


def test_each_instrument_is_connected_once_and_nothing_is_left(drive):
    day = drive.day
    assert drive.links == 2
    assert (day.ended_by, day.due, day.doubted, day.unfinished) == ("nothing_due", (), (), ())
    assert sorted(drive.stored) == sorted((each.place, each.signal) for each in day.captured)
    assert list(day.captured) == drive.operator.advised


def test_levels_and_lber_are_the_scenes(drive):
    for key, place in drive.stored.items():
        truth = drive.operator.truth[key]
        assert place["e_norm_dbuv_m"] == pytest.approx(truth.e_norm_dbuv_m, abs=0.6), key
        lber = lber_at(truth.e_norm_dbuv_m - truth.e_min_dbuv_m)
        assert place["lber"] == ("0" if lber.below else str(lber)), key  # an ETL shows no errors as 0
        assert (place["sweeps"], place["level_from"], place["compass_deg"]) == (SWEEPS, "channel_power", 173)
    assert [float(drive.stored["1.3.1", name]["lber"]) for name in RADII_KM] == [0, 6.3e-9]
    radii = {radial["signal"]: radial["r_measured_km"] for radial in drive.results.records("radials")}
    assert radii == pytest.approx(RADII_KM, rel=0.1)


def test_a_stop_is_driven_to_once_and_aimed_once(drive):
    places = [each.place for each in drive.day.captured]
    asked = [question.name for question in drive.operator.questions]
    assert places == sorted(places, key=places.index)
    assert asked.count("compass_deg") == len(set(places)) < len(places) == asked.count("interference")
    assert sum(view.phase == "aiming" for view in drive.operator.views) == len(set(places))
    assert "lber" not in asked
    zones = [int(drive.stored[each.place, each.signal]["zone"]) for each in drive.day.captured]
    assert zones == sorted(zones)


def test_process_agrees_with_the_live_display(drive):
    views = {(view.place, view.signal): view for view in drive.operator.views}
    for captured in drive.day.captured:
        place, view = (each[captured.place, captured.signal] for each in (drive.stored, views))
        for name in ("sweeps", "e_dbuv_m", "e_norm_dbuv_m", "sigma_sp_db", "channel_type"):
            assert getattr(view.medians, name) == pytest.approx(place[name], abs=1e-9)
        assert view.medians.margin_db == pytest.approx(place["e_norm_dbuv_m"] - place["e_med_dbuv_m"])
        assert (view.medians.margin_db >= 0) == place["covered"] == captured.covered
        assert view.to_station.distance_km == pytest.approx(place["distance_km"], abs=0.01)
        assert view.to_station.azimuth_deg == pytest.approx(place["azimuth_to_station_deg"] - 7, abs=0.3)


def test_advice_leads_to_a_complete_radial(drive):
    visits = [each for each in drive.day.captured if each.signal == "one"]
    kinds = [[advice.kind for advice in captured.advice] for captured in visits]
    radials, zones = drive.results.records("radials"), drive.results.records("zones")
    (radial,) = (each for each in radials if each["signal"] == "one")
    assert kinds[0] == ["move_on"]
    assert ["more_places"] in kinds and ["move_on", "add_zones"] in kinds
    assert kinds[-1] == ["move_on", "radial_complete"]
    assert sum("radial_complete" in each for each in kinds) == 1
    assert f"{radial['r_measured_km']:.1f} km" in visits[-1].advice[-1].text.en
    assert sum(zone["signal"] == "one" for zone in zones) > len(PLANNED_KM)
    assert all(each["complete"] for each in radials) and all(zone["enough_places"] for zone in zones)


def test_van_is_guided_to_the_next_planned_place(drive):
    way = next(leg.way for leg in drive.operator.legs if leg.measured == 2 and leg.way)
    assert (way.name, way.distance_km, way.azimuth_deg) == (
        "1.2.1",
        pytest.approx(12, abs=0.02),
        pytest.approx(353, abs=0.2),
    )


def test_captures_holds_one_row_for_each_finished_measurement(drive):
    folder = drive.results.folder.parent
    lines = (folder / "captures.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line.split(",")[0] for line in lines[1:]] == [each.place for each in drive.day.captured]
    assert not [*folder.rglob("*.bak"), *folder.rglob("pending*")]
