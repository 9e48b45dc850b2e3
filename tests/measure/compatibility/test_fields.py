"""Land, sea and fields. Made-up coasts stand on real seas, since deep inland is never sea."""

import numpy as np
import pytest
import shapely

from measure.compatibility.fields import contour_km, field
from measure.compatibility.geography import Geography, Region
from measure.compatibility.propagation import TABLE_TOLERANCE_DB, Propagation
from measure.compatibility.radials import crossing_km
from measure.compatibility.records import Allotment, requirement
from measure.compatibility.sphere import KM_PER_DEGREE
from measure.errors import InputError
from measure.propagation.p1546.model import Paths, p1546
from tests.support.compatibility import (
    allotment,
    assignment,
    away,
    basis,
    country,
    dvbt,
    made_up_sea_curves,
    station,
)

SOUTH, NORTH = country("South", 45, -28, 48, -22), country("Nörth", 49, -28, 52, -22, codes=("NRT",))
SHORE = (47.5, -25.0)


def codes(result):
    return {finding.code for finding in result.findings}


def test_countries_are_found_by_name_code_and_position():
    world = Geography(
        [SOUTH, NORTH, country("south", 40, -28, 41, -22), country("Bay", 48, -28, 49, -22, zone="4")]
    )
    assert [one.name for one in world.countries] == ["South", "Nörth"]
    assert world.named(" north").name == world.named("nrt").name == "Nörth" and world.named("") is None
    assert world.country_index([40.5, 48.5, 50], -25).tolist() == [0, -1, 1]
    assert world.country_at(48.03, -25).name == "South" and world.country_at(48.1, -25) is None
    (lost,) = world.site_findings([assignment("ashore", SHORE), assignment("afloat", (48.5, -25))])
    assert "afloat" in lost.message.en and "ashore" not in lost.message.en


def test_the_sea_length_of_paths():
    found = Geography([SOUTH, NORTH]).sea_km(*SHORE, [47.9, 48.005, 48.5, 51], -25)
    assert found == pytest.approx([0, 0, KM_PER_DEGREE / 2, KM_PER_DEGREE], abs=0.3)


def test_a_country_and_a_sea_across_the_antimeridian():
    world = Geography([Region("Isles", shapely.box(179, -1, 181, 1))])
    assert world.country_index(0, [179.5, -179.5, -178.5]).tolist() == [0, 0, -1]
    assert world.sea_km(0, 179.5, 0, [-179.5, -178]) == pytest.approx([0, KM_PER_DEGREE], abs=0.3)


@pytest.mark.parametrize(
    ("lat", "lon", "zone"),
    [
        (43, 34, "4"),
        (42, 50.5, "4"),
        (34, 18, "4"),
        (56, 19, "5"),
        (45, -5, "5"),
        (27, 51, "C"),
        (47, 29, None),
        (56, 38, None),
    ],
)
def test_what_a_file_leaves_uncovered_is_its_real_sea_or_land(lat, lon, zone):
    world = Geography([SOUTH])
    assert list(world.zones_km(lat, lon, lat + 0.2, lon)) == ([zone] if zone else [])
    assert world.unnamed_land(lat, lon) == (zone is None)


def test_without_borders_all_is_land_and_that_is_said():
    for world in (Geography(), Geography([SOUTH], "b.kml", all_land=True)):
        assert world.sea_km(43, 30, 43, 35) == 0
        assert [(one.code, one.severity) for one in world.findings] == [("all_land", "warning")]


@pytest.mark.parametrize(("time_percent", "receiver_m"), [(1, 10), (5, 1.5), (50, 50)])
@pytest.mark.parametrize("zone", ["4", "5"])
def test_fields_are_those_of_p1546(time_percent, receiver_m, zone):
    rng, curves = np.random.default_rng(1), made_up_sea_curves()
    km, heights_m = np.geomspace(1, 1000, 400), rng.uniform(-100, 900, 400)
    sea_km = km * rng.choice([0, 0.2, 0.9, 1], 400)
    paths = Paths(506, time_percent, km, heights_m, 120.0, receiver_m, sea_km=sea_km, warm_sea=zone == "4")
    found = Propagation(curves=curves).field_dbuv_m(
        506, time_percent, km, heights_m, 120.0, {zone: sea_km}, receiver_m
    )
    assert found == pytest.approx(p1546(paths, curves).field_1kw_dbuv_m, abs=1e-6)


def test_the_reports_weight_and_a_path_over_two_seas():
    def at_300_km(zones, **options):
        zones_km = {zone: np.array([km]) for zone, km in zones.items()}
        found = Propagation(curves=made_up_sea_curves(), **options)
        return found.field_dbuv_m(600, 1, np.array([300.0]), 150.0, 150.0, zones_km)[0]

    land, warm, cold = at_300_km({}), at_300_km({"4": 300}), at_300_km({"5": 300})
    by_the_report = land + 0.8 ** (1 + (warm - land) / 40) * (warm - land)
    assert at_300_km({"4": 240}, report_weight=True) == pytest.approx(by_the_report)
    assert land < at_300_km({"4": 240}) < by_the_report - 3
    assert at_300_km({"4": 100, "5": 200}) == pytest.approx((warm + 2 * cold) / 3)


@pytest.mark.parametrize(("frequency_mhz", "time_percent"), [(200, 50), (650, 1), (862, 10)])
def test_tabulated_fields_agree_with_the_exact_ones(frequency_mhz, time_percent):
    rng = np.random.default_rng(2)
    km, heights_m = 10 ** rng.uniform(-0.2, 3.05, 20_000), 10 ** rng.uniform(0.7, 3.5, 20_000) - 8
    exact, tabulated = (
        Propagation(tabulated=flag).field_dbuv_m(frequency_mhz, time_percent, km, heights_m, 300.0)
        for flag in (False, True)
    )
    np.testing.assert_allclose(tabulated, exact, rtol=0, atol=TABLE_TOLERANCE_DB)
    assert (tabulated != exact).any()


def test_under_1_km_is_1_km_and_nothing_arrives_beyond_1000():
    found = field(basis(), station(), *np.transpose([away(0, km) for km in (0, 0.4, 1, 999, 1001)])).dbuv_m
    assert found[:2] == pytest.approx([found[2]] * 2) and np.isfinite(found[3]) and found[4] == -np.inf


def test_sea_without_curves_is_unknown_bounded_and_refused():
    source, points = station(at=SHORE), ([47.9, 48.2, 49.5, 51.5], -25)
    found, true = (
        field(basis(SOUTH, NORTH, curves=one), source, *points) for one in (None, made_up_sea_curves())
    )
    assert np.isnan(found.dbuv_m).tolist() == [False, True, True, True] and codes(found) == {"no_sea_curves"}
    assert (true.dbuv_m[1:] > field(basis(), source, *points).dbuv_m[1:]).all()
    assert (found.most_dbuv_m >= true.known().dbuv_m).all()
    with pytest.raises(InputError, match="A: Paths that cross sea"):
        found.known()


def test_a_contour_tells_where_sea_without_curves_may_hide_more():
    radius_km, cut_short = contour_km(
        basis(country("Wide", 30, -40, 48, -10)), station(at=SHORE), 23, [0, 180]
    )
    assert cut_short.tolist() == [True, False] and radius_km == pytest.approx([57, 203.4], abs=2)


def test_a_zone_without_curves_is_refused_until_they_are_given():
    desert, curves = country("Desert", 47.5, 20, 50, 40, zone="2"), made_up_sea_curves()
    with pytest.raises(InputError, match="zone 2"):
        field(basis(desert, curves=curves), station(), 48, 29).known()
    given = field(basis(desert, zone_curves={"2": curves}), station(), 48, 29)
    assert given.dbuv_m == pytest.approx(field(basis(), station(), 48, 29).dbuv_m)


def test_low_and_missing_effective_heights_are_flagged():
    valley = station(effective_heights_m=(-50.0, *[150.0] * 35))
    assert codes(field(basis(), valley, *away(0, 50))) == {"low_antenna"}
    assert not field(basis(), valley, *away(90, 50)).findings
    (used,) = field(basis(), station(effective_heights_m=()), 48, 29).used
    assert used.origin.flagged and "no effective height" in used.what.en


def test_an_sfn_and_two_polarisations_are_power_summed():
    one = field(basis(), station(), *away(0, 50)).dbuv_m
    pair = requirement(assignment(sfn="N"), assignment("B", away(0, 100), sfn="N"))
    assert field(basis(), pair, *away(0, 50)).dbuv_m == pytest.approx(one + 3.0103, abs=1e-4)
    assert field(basis(), station(polarisation="M", erp_v_dbw=40), *away(0, 50)).dbuv_m == pytest.approx(
        one + 3.0103, abs=1e-4
    )
    near_b = field(basis(), pair, *away(0, 90))
    assert (near_b.member, near_b.distance_km, near_b.bearing_deg % 359.9) == pytest.approx(
        (1, 10, 0), abs=0.11
    )


def test_an_allotment_is_worst_from_where_the_path_is_over_sea():
    # The nearest corner looks along a spit of land. The next looks over open water.
    world = basis(
        country("Main", 44, -28, 47.6, -22),
        country("Spit", 47, -25.1, 52, -24.9),
        curves=made_up_sea_curves(),
    )
    source = allotment(at=(47.2, -25), radius_km=40)
    over_land, found = field(basis(), source, 50, -25), field(world, source, 50, -25)
    assert found.dbuv_m > over_land.dbuv_m + 1 and found.sea_km > 100
    assert field(world, source, [47.2, 50], -25).inside.tolist() == [True, False]


def test_an_allotment_sends_its_total_power_to_an_aircraft():
    found = field(basis(), allotment(), *away(0, 130), height_m=10_000, airborne=True)
    assert found.dbuv_m == pytest.approx(66.9 + 42.8 + 10 * np.log10(7) - 30, abs=0.01)


def test_an_allotment_of_a_whole_country_needs_its_border():
    whole = requirement(Allotment(id="L", emission=dvbt(), network="RN1", country="Inland"))
    found = field(basis(country("Inland", 50, 28, 51, 30)), whole, *away(180, 100, (50, 29)))
    assert found.dbuv_m == pytest.approx(42.5, abs=0.3)
    with pytest.raises(InputError, match="“Inland”, whose border is not given"):
        field(basis(), whole, 47, 29)


def test_the_first_and_the_last_crossing():
    def margin_db(km):
        rows = [np.where((km[0] < 12.345) | (abs(km[0] - 500) < 5), 1.0, -1.0), -km[1], km[2]]
        return np.array([*rows, np.where(km[3] < 30, 1, np.nan)])

    for rule, outer_km in (("first", 12.345), ("last", 505)):
        radius_km, cut_short = crossing_km(margin_db, 4, rule=rule)
        assert radius_km == pytest.approx([outer_km, 0, 1000, 30], abs=0.01)
        assert cut_short.tolist() == [False, False, False, True]
