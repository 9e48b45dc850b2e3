"""Service areas, discrimination, and margins between broadcasters and with other services."""

import numpy as np
import pytest

from measure.compatibility.areas import service_area
from measure.compatibility.emission import emission
from measure.compatibility.fields import field
from measure.compatibility.margins import both_ways, nuisance, pair_margin, usable_field
from measure.compatibility.receivers import receivers_at
from measure.compatibility.records import Allotment, OtherService, requirement
from measure.compatibility.services import service_margin
from measure.compatibility.sphere import distance_km
from measure.compatibility.victims import Victims
from tests.support.compatibility import (
    HOME,
    allotment,
    assignment,
    away,
    basis,
    country,
    dvbt,
    made_up_sea_curves,
    station,
)

LAND = basis()
DAB = emission("t-dab", rpc=4, channel="9A")
ANALOGUE = emission("analogue", frequency_mhz=202)
COASTS = (country("South", 40, -32, 48, -18), country("North", 49, -32, 56, -18))


def codes(result):
    return {finding.code for finding in result.findings}


def service(code, frequency_mhz=650.0, at=None, **keys):
    lat, lon = at or away(0, 100)
    return OtherService(id="S", code=code, frequency_mhz=frequency_mhz, lat=lat, lon=lon, **keys)


@pytest.mark.parametrize(
    ("wanted", "unwanted", "azimuth_deg", "expected_db"),
    [
        ({}, {}, 0, 0),
        ({}, {}, 40, 8),
        ({}, {}, 320, 8),
        ({}, {}, 180, 16),
        ({}, {"polarisation": "V"}, 0, 16),
        ({}, {"polarisation": "V"}, 180, 16),
        ({}, {"polarisation": "U"}, 0, 0),
        ({"polarisation": "U"}, {"polarisation": "V"}, 0, 0),
        ({}, {"polarisation": "M", "erp_v_dbw": 40}, 0, 2.90),
        ({"polarisation": "M", "erp_v_dbw": 43}, {}, 0, 16),
        ({"polarisation": "M", "erp_v_dbw": 40}, {"polarisation": "V"}, 0, 0),
        ({"emission": dvbt(2)}, {"polarisation": "V"}, 180, 0),
    ],
)
def test_discrimination(wanted, unwanted, azimuth_deg, expected_db):
    receivers = receivers_at(LAND, station(at=away(0, 20), **wanted), *HOME)
    found = nuisance(LAND, receivers, station("B", away(azimuth_deg, 150), **unwanted))
    assert found.field.discrimination_db == pytest.approx(expected_db, abs=0.01)
    assert found.dbuv_m == pytest.approx(found.field.dbuv_m + found.ratio.db - expected_db, abs=0.01)


def test_the_wanted_field_of_a_mixed_station_is_its_larger_component():
    mixed, plain = station(polarisation="M", erp_v_dbw=37), station()
    assert service_area(LAND, mixed).radius_km == pytest.approx(service_area(LAND, plain).radius_km)


def test_the_usable_field_sums_noise_and_each_nuisance():
    receivers = receivers_at(LAND, station(), *away(180, 30))
    others = [
        station(),
        station("B", away(0, 150)),
        station("C", away(90, 150)),
        station("D", emission=dvbt(1, 658)),
    ]
    usable = usable_field(LAND, receivers, others)
    assert [one.source.id for one in usable.nuisances] == ["B", "C"] and not usable.not_checked
    power = 10**5.6 + sum(10 ** ((one.dbuv_m + 12.795) / 10) for one in usable.nuisances)
    assert usable.margin_db == pytest.approx(receivers.wanted_dbuv_m - 10 * np.log10(power), abs=0.01)
    noise, each = usable.shares()
    assert noise + each.sum() == pytest.approx(1)
    assert len(usable_field(LAND, receivers, others, adjacent=True).nuisances) == 3


def test_the_pair_margin_and_the_full_margin_reach_zero_together():
    area, b = service_area(LAND, station()), station("B", away(0, 150))
    just_allowed = b.raised(pair_margin(LAND, area, b).db)
    assert pair_margin(LAND, area, just_allowed).db == pytest.approx(0, abs=1e-9)
    assert usable_field(LAND, area.receivers, [just_allowed]).margin_db.min() == pytest.approx(0, abs=0.03)


def test_a_pair_with_no_known_ratio_is_never_compatible():
    old = station("old", away(0, 400), emission=ANALOGUE)
    area = service_area(LAND, station(emission=DAB, existing=True), [old])
    margin = pair_margin(LAND, area, old)
    assert (margin.state, margin.db, margin.worst, margin.passes(-99)) == ("not-checked", None, None, False)
    assert "not_checked" in codes(margin) & codes(area) and not area.complete
    assert usable_field(LAND, area.receivers, [old]).not_checked == ("old",)
    assert pair_margin(LAND, area, station("far", away(0, 1200), emission=ANALOGUE)).passes()


def test_a_pair_across_sea_without_curves_is_not_checked_unless_nothing_could_harm():
    world = basis(*COASTS)
    area = service_area(world, station(at=(47.6, -25)))
    margin = pair_margin(world, area, station("B", (49.1, -25)))
    assert margin.state == "not-checked" and not margin.passes() and "no_sea_curves" in codes(margin)
    faint = station("B", (53, -25), erp_dbw=10)
    bounded = pair_margin(world, area, faint)
    assert bounded.passes() and not codes(bounded)
    assert bounded.db < pair_margin(basis(*COASTS, curves=made_up_sea_curves()), area, faint).db


def test_other_channels_are_apart_unless_taken_as_one():
    area, b = service_area(LAND, station()), station("B", away(0, 20), emission=dvbt(1, 658))
    assert pair_margin(LAND, area, b).state == "apart" and pair_margin(LAND, area, b).passes()
    assert pair_margin(LAND, area, b, co_channel=True).overlap


def test_an_existing_station_is_held_to_its_usable_field_and_counts_only_near_interferers():
    near, faint = station("B", away(0, 150)), station("C", away(180, 400))
    area = service_area(LAND, station(existing=True), [near, faint])
    assert area.kind == "existing" and area.reference_dbuv_m[18] > 60
    assert area.area_km2 == service_area(LAND, station(existing=True), [near]).area_km2
    assert service_area(LAND, station(existing=True), [near, faint], always=["C"]).area_km2 < area.area_km2
    alone = service_area(LAND, station(existing=True))
    gain_db = pair_margin(LAND, area, faint).each_db[18] - pair_margin(LAND, alone, faint).each_db[18]
    assert gain_db > 3


def test_a_point_abroad_moves_back_to_the_border():
    world = basis(country("Home", 45, 27, 47.1, 31), country("Abroad", 47.1, 27, 49, 31))
    area = service_area(world, station())
    assert area.radius_km[[0, 6, 18]] == pytest.approx([11.12, 22.3, 33.1], abs=0.2)
    assert area.receivers.lat.max() <= 47.1 and area.receivers.wanted_dbuv_m[0] > 75
    assert area.reference_dbuv_m == pytest.approx(56)


def test_land_beyond_a_bay_is_protected_with_curves_and_missed_aloud_without():
    parts = country("Home", 40, -30, 47.1, -20), country("Home", 47.15, -30, 50, -20)
    source = station(at=(47, -25))
    with_curves, without = (
        service_area(basis(*parts, curves=one), source) for one in (made_up_sea_curves(), None)
    )
    assert with_curves.complete and with_curves.radius_km[0] > 33
    assert not without.complete and without.radius_km[0] < 12 and "area_cut_short" in codes(without)
    assert "area_cut_short" in codes(pair_margin(basis(*parts), without, station("B", (44, -25))))
    assert service_area(basis(parts[0]), source).complete


def test_a_tiny_station_is_one_point_and_a_measured_boundary_is_taken_as_given():
    for tiny in (station(erp_dbw=-20), station(one_point=True)):
        area = service_area(LAND, tiny)
        assert (area.kind, area.area_km2, area.receivers.wanted_dbuv_m.tolist()) == ("point", 0, [59])
        assert pair_margin(LAND, area, station("B", away(77, 150))).field.discrimination_db == 0
    area = service_area(LAND, station(boundary=tuple(away(azimuth, 20) for azimuth in (0, 90, 180, 270))))
    assert area.kind == "measured" and "measured_boundary" in codes(area)
    assert area.area_km2 == pytest.approx(800, rel=0.01) and area.radius_km == pytest.approx(20)


def test_an_sfn_is_tested_on_its_outer_boundary_and_not_against_itself():
    network = requirement(assignment(sfn="N"), assignment("B", away(0, 40), sfn="N"))
    area = service_area(LAND, network)
    for site in (HOME, away(0, 40)):
        assert distance_km(*site, area.receivers.lat, area.receivers.lon).min() > 32.9
    assert (
        40 < len(area.member) < 60 and set(area.member) == {0, 1} and area.receivers.wanted_dbuv_m.min() > 59
    )
    assert pair_margin(LAND, area, network).state == "apart"


def test_an_allotment_has_points_every_10_km_on_the_edge_that_its_contours_make():
    halves = tuple(((47, west), (47, west + 1), (48, west + 1), (48, west)) for west in (28, 29))
    area = service_area(LAND, requirement(Allotment(id="L", emission=dvbt(), network="RN1", contours=halves)))
    lat, lon = area.receivers.lat, area.receivers.lon
    assert distance_km(lat, lon, np.roll(lat, 1), np.roll(lon, 1)).max() < 10.01
    assert distance_km(47.5, 29, lat, lon).min() > 50
    assert pair_margin(LAND, area, station("B", away(0, 300))).field.discrimination_db == pytest.approx(0)


def test_areas_that_cross_or_hold_each_other_conflict_whatever_their_margins():
    big, speck = (service_area(LAND, one) for one in (allotment(radius_km=150), station("B", erp_dbw=-20)))
    inward, outward = both_ways(LAND, big, speck)
    assert inward.db > 0 and inward.overlap and outward.overlap and not inward.passes()
    bars = [
        ((47, 28), (47, 30), (47.01, 30), (47.01, 28)),
        ((46.04, 29.07), (48.1, 29.07), (48.1, 29.08), (46.04, 29.08)),
    ]
    a, b = (service_area(LAND, allotment(str(index), contours=(bar,))) for index, bar in enumerate(bars))
    assert not pair_margin(LAND, a, b.requirement).overlap and both_ways(LAND, a, b)[0].overlap


def test_the_antimeridian_changes_nothing():
    found = []
    for lon in (29.0, 179.9, -179.9):
        sources = (
            station(at=(47, lon)),
            allotment(at=away(80, 55, (47, lon))),
            station("C", away(280, 60, (47, lon))),
        )
        areas = [service_area(LAND, one) for one in sources]
        assert Victims(LAND, areas).overlapping().tolist() == [[0, 1], [0, 2]]
        assert areas[0].overlaps(areas[1]) and areas[0].overlaps(areas[2])
        found.append(
            [*(one.area_km2 for one in areas), *(one.db for one in both_ways(LAND, areas[1], areas[2]))]
        )
    assert found[1] == pytest.approx(found[0], abs=0.01) and found[2] == pytest.approx(found[0], abs=0.01)


@pytest.mark.parametrize("coasts", [(), COASTS])
def test_many_victims_at_once_agree_with_each_pair(coasts):
    world, rng = basis(*coasts, curves=made_up_sea_curves()), np.random.default_rng(3)
    sources = [allotment(at=(47, -24), network="RN2"), station("point", (46, -26), one_point=True)]
    for index in range(8):
        at = (rng.uniform(44, 47.9) + 5 * (index % 2), rng.uniform(-28, -22))
        keys = {"emission": dvbt(1 + index % 3 // 2), "polarisation": "HVU"[index % 3]}
        sources.append(station(str(index), at, rng.uniform(10, 45), rng.uniform(20, 400), **keys))
    areas, pruned = [service_area(world, source) for source in sources], 0
    victims = Victims(world, areas)
    for source in sources[:5]:
        each = [pair_margin(world, area, source) for area in areas]
        true_db = np.array(
            [np.inf if one.db is None else -np.inf if one.field.inside.any() else one.db for one in each]
        )
        ratios_db = np.array([one.ratio.db or 0 for one in each])
        assert victims.margins_db(source, ratios_db) == pytest.approx(true_db)
        quick_db = victims.margins_db(source, ratios_db, exact_below_db=0)
        assert (quick_db <= true_db + 1e-9).all() and quick_db[true_db <= 0] == pytest.approx(
            true_db[true_db <= 0]
        )
        pruned += (quick_db < true_db - 0.1).sum()
    assert pruned > 5 and np.isnan(victims.margins_db(sources[2], np.nan)[0])


def test_a_service_is_protected_at_its_own_height_time_and_points():
    telescope = service("XA8", 611, points=(away(0, 200), away(0, 100)))
    source = station(emission=dvbt(1, 610))
    margin = service_margin(LAND, telescope, source)
    arriving = field(LAND, source, *away(0, 100), 10, height_m=50).dbuv_m
    assert margin.worst == 1 and margin.db == pytest.approx(-39 - arriving - margin.ratio.db)
    often = service_margin(LAND, service("XA8", 611, time_percent=1, height_m=10), source)
    assert often.field.dbuv_m[0] == pytest.approx(field(LAND, source, *away(0, 100)).dbuv_m)
    assert service_margin(LAND, telescope, station()).state == "apart"
    assert service_margin(LAND, service("XA8", 611, erp_dbw=0, transmits_only=True), source).state == "apart"
    assert not service_margin(
        LAND, telescope, station(emission=emission("analogue", frequency_mhz=610))
    ).passes()


def test_a_fixed_link_discriminates_and_a_mobile_does_not():
    def d_db(polarised="H", **keys):
        source = station(polarisation=polarised, **({"erp_v_dbw": 40} if polarised == "M" else {}))
        return service_margin(LAND, service("FF", **keys), source).field.discrimination_db[0]

    assert d_db(gain_dbi=15, azimuth_deg=180) == pytest.approx(0, abs=1e-6)
    assert d_db(gain_dbi=15, azimuth_deg=0) == pytest.approx(18.825)
    assert d_db(gain_dbi=15, azimuth_deg=0, polarisation="V") == pytest.approx(18.825)
    assert d_db(attenuation_db=tuple(range(36))) == pytest.approx(18)
    assert [d_db(one, polarisation="V") for one in "HVM"] == pytest.approx([10, 0, 0])
    assert d_db("V", polarisation="H") == d_db(station="mobile", gain_dbi=15, azimuth_deg=0) == 0


def test_an_aircraft_is_safe_only_out_of_sight():
    near, far = (service("AA8", 800, away(0, km), height_m=10_000) for km in (450, 470))
    source = station(emission=dvbt(1, 802))
    assert service_margin(LAND, near, source).field.dbuv_m == pytest.approx(116.9 - 20 * np.log10(450))
    assert service_margin(LAND, far, source).db == np.inf and service_margin(LAND, far, source).passes()


def test_a_service_as_the_interferer():
    area = service_area(LAND, station())
    keys = {"erp_dbw": 20, "bandwidth_mhz": 0.025, "height_m": 40}
    base, mobile = (
        pair_margin(LAND, area, service("NB8", station=one, **keys)) for one in ("base", "mobile")
    )
    twin = pair_margin(LAND, area, station("B", away(0, 100), 20, 40, "U"))
    assert base.db == pytest.approx(twin.db + twin.ratio.db - base.ratio.db) and mobile.db > base.db + 2
    assert pair_margin(LAND, area, service("NB8", bandwidth_mhz=0.025)).state == "apart"
    assert pair_margin(LAND, area, service("NB8", at=away(0, 5), **keys)).overlap
