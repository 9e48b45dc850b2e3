import numpy as np
import pytest
import shapely

from measure.compatibility.basis import Basis
from measure.compatibility.coordination import affected, reach
from measure.compatibility.fields import field
from measure.compatibility.geography import Region, holds
from measure.compatibility.homes import home_country
from measure.compatibility.records import requirement
from measure.compatibility.reductions import reductions_db
from measure.compatibility.screening import screened_db
from measure.compatibility.trigger_contour import sectors
from measure.errors import InputError
from pipelines.files.planning_figures import shipped_figures
from tests.support.compatibility import (
    HOME,
    allotment,
    assignment,
    away,
    basis,
    country,
    dvbt,
    made_up_sea_curves,
    real_curves,
    station,
)

OWN = country("Own", 46, 28, 48, 30)
NORTH = country("North", 48, 20, 56, 40)
EAST = country("East", 46, 30, 48, 40)
FAR = country("Far", 46, 10, 48, 20)


def on_land(*regions, **options):
    study = basis(*regions, **options)
    study.geography.all_land = True
    return study


def reached(study, source, trigger=None, patterns=False):
    trigger = trigger or study.figures.trigger(source.emission)
    return reach(study, source, trigger, home_country(study, source)[0], patterns=patterns)


def island(name, azimuth_deg, km, start=HOME):
    lat, lon = away(azimuth_deg, km, start)
    return country(name, lat - 0.001, lon - 0.001, lat + 0.001, lon + 0.001)


@pytest.mark.parametrize(
    ("source", "trigger_dbuv_m", "radius_km"),
    [(station(), 23, 203.4), (station(erp_dbw=17, height_m=37.5, emission=dvbt(1, 506)), 21, 51.0)],
)
def test_t8_radii(source, trigger_dbuv_m, radius_km):
    found = reached(on_land(OWN, curves=real_curves()), source)
    assert found.trigger.dbuv_m == trigger_dbuv_m
    assert found.contour.radius_km == pytest.approx(np.full(360, radius_km), abs=0.2)


def test_each_country_touched_has_the_field_at_its_nearest_point():
    study = on_land(OWN, NORTH, EAST, FAR)
    east, north = reached(study, station()).affected
    assert (east.name, north.name) == ("East", "North")
    assert north.field_dbuv_m == pytest.approx(float(field(study, station(), 48, 29).dbuv_m), abs=0.002)
    assert (north.lat, north.lon) == pytest.approx((48, 29), abs=0.01)
    assert north.excess_db == north.field_dbuv_m - 23
    assert affected(study, station()).names == ("East", "North")


def test_an_island_between_two_rays_is_found():
    found = reached(on_land(OWN, island("Rock", 100.5, 180)), station())
    assert [peak.name for peak in found.affected] == ["Rock"]
    assert found.affected[0].distance_km == pytest.approx(179.9, abs=0.1)


def test_a_country_just_outside_is_named_as_near_and_not_as_affected():
    study = on_land(OWN)
    radius_km = reached(study, station()).contour.radius_km[0]
    found = reached(on_land(OWN, island("Rock", 100.5, radius_km + 1)), station())
    assert (found.affected, [peak.name for peak in found.near]) == ((), ["Rock"])


def test_the_highest_field_of_a_beam_is_not_at_the_nearest_point():
    beam = station(attenuation_h_db=tuple(0.0 if step == 3 else 25.0 for step in range(36)))
    study = on_land(OWN, NORTH)
    (peak,) = reached(study, beam).affected
    along_border = field(study, beam, 48, np.linspace(28, 31, 30_001)).dbuv_m
    assert peak.azimuth_deg == pytest.approx(30, abs=0.05)
    assert peak.field_dbuv_m == pytest.approx(along_border.max(), abs=0.02)


@pytest.mark.parametrize(
    "source",
    [
        station(effective_heights_m=tuple(np.linspace(50, 400, 36))),
        requirement(assignment("A", sfn="S"), assignment("B", away(20, 60), 33, sfn="S")),
    ],
)
def test_the_reductions_clear_the_country_and_less_does_not(source):
    study = on_land(OWN, NORTH)
    (peak,) = reached(study, source, patterns=True).affected
    assert affected(study, source.raised(-peak.reduction_db)).names == ()
    assert affected(study, source.raised(0.11 - peak.reduction_db)).names == ("North",)
    border = field(study, source.attenuated(peak.reductions_db), 48, np.linspace(24, 34, 20_001)).dbuv_m
    assert 22.5 < border.max() <= 23.001
    assert not peak.reductions_db[:, 12:25].any()


def test_a_weak_member_is_spared():
    members = [assignment("A", sfn="S"), assignment("B", erp_dbw=10, sfn="S")]
    lat, lon = away(15, 100)
    strong, weak = reductions_db(Basis(shipped_figures()), members, [lat], [lon], [6.0])
    assert (strong[1], strong[2], strong.sum(), weak.sum()) == (6.1, 6.1, 12.2, 0)


def test_an_allotment_radiates_from_its_boundary():
    study, area = on_land(OWN, NORTH), allotment(network="RN2", emission=dvbt(2))
    found = reached(study, area, patterns=True)
    (peak,) = found.affected
    assert peak.field_dbuv_m == pytest.approx(float(field(study, area, 48, 29).dbuv_m), abs=0.01)
    assert peak.reductions_db is None
    assert found.contour.radius_km[0] > found.contour.radius_km[45] + 5


def test_aircraft_are_reached_as_far_as_they_are_seen():
    study = on_land(OWN, island("Seen", 90, 455), island("Hidden", 270, 465))
    (trigger,) = (one for one in study.figures.service_triggers(dvbt()) if one.protects == "BD")
    found = reached(study, station(), trigger)
    assert found.contour.radius_km == pytest.approx(np.full(360, 460.2), abs=0.1)
    assert [peak.name for peak in found.affected] == ["Seen"]
    assert found.affected[0].field_dbuv_m == pytest.approx(116.9 - 20 * np.log10(455), abs=0.01)


def test_sea_carries_farther_and_is_never_taken_for_land():
    site = (50.0, -25.0)
    regions = country("Own", 49.9, -25.1, 50.1, -24.9), island("Rock", 90, 260, site)
    source = station(at=site)
    assert affected(on_land(*regions), source).names == ()
    assert affected(basis(*regions, curves=made_up_sea_curves()), source).names == ("Rock",)
    assert reached(basis(*regions), source).contour is None
    found = affected(basis(*regions), source)
    assert (found.names, found.not_checked) == ((), ("Rock",))


def test_a_sea_too_far_to_matter_needs_no_curves():
    site = (52.0, 30.0)
    found = reached(basis(country("Own", 46, 20, 58, 40)), station(at=site, erp_dbw=20))
    assert found.contour.radius_km.max() < 100


def test_across_the_antimeridian():
    study = on_land(country("Own", 60, 170, 70, 180), country("Over", 60, -180, 70, -170))
    found = reached(study, station(at=(65, 179)))
    assert [peak.name for peak in found.affected] == ["Over"]
    assert found.affected[0].distance_km == pytest.approx(47, abs=0.1)
    assert holds(found.contour.shape, 65, [177, -178, 0]).tolist() == [True, True, False]
    assert found.contour.cover(study.geography).complete


def test_ground_that_the_borders_lack_is_found():
    study = on_land(OWN, NORTH, EAST)
    cover = reached(study, station()).contour.cover(study.geography)
    assert not cover.complete
    assert cover.unnamed[[180, 270]].all() and not cover.unnamed[[0, 90]].any()
    assert cover.outside[180] and not cover.outside[270]


def test_a_sliver_between_borders_is_no_missing_country():
    study = on_land(country("Own", 40, 20, 47.5, 40), country("North", 47.501, 20, 55, 40))
    assert reached(study, station()).contour.cover(study.geography).complete


def test_sectors_may_pass_north():
    assert sectors(np.isin(np.arange(360), [359, 0, 1, 90])) == [(90, 90), (359, 1)]


def homed(regions, source, given=None):
    home, findings = home_country(on_land(*regions), source, given)
    return home and home.name, [finding.code for finding in findings]


def test_the_home_country():
    coded = Region("Own", shapely.box(28, 46, 30, 48), ("OWN",))
    abroad = station(at=(48.01, 29), administration="OWN")
    split = requirement(assignment("A", sfn="S"), assignment("B", (49, 29), sfn="S"))
    assert homed([OWN, NORTH], station()) == ("Own", [])
    assert homed([OWN, NORTH], allotment()) == ("Own", [])
    assert homed([coded, NORTH], abroad) == ("Own", ["site_abroad"])
    assert homed([OWN, NORTH], split) == (None, ["several_home_countries"])
    assert homed([OWN, NORTH], station(at=(45.9, 29)), "own") == ("Own", [])
    with pytest.raises(InputError, match=r"no country “Onw”.*Own"):
        homed([OWN, NORTH], station(), "Onw")


def test_a_neighbour_beside_the_site_is_not_taken_for_home():
    source = station(at=(47.99, 29))
    assert homed([NORTH], source) == (None, ["no_home_country"])
    assert affected(on_land(NORTH), source).names == ("North",)


def test_screening_keeps_the_outermost_crossing_for_a_fraction_of_the_points():
    azimuth, step = np.meshgrid(np.radians(np.arange(360)), np.arange(240), indexing="ij")
    far_hump_db = 30 * np.exp(-(((step - 190) / 15) ** 2) - ((azimuth - 2) / 0.3) ** 2)
    margins_db = 40 - 0.35 * step + 6 * np.sin(3 * azimuth) + far_hump_db * 1.2
    asked = []
    found_db = screened_db(lambda chosen: asked.append(chosen.sum()) or margins_db[chosen], margins_db.shape)
    outermost, exact = (((db >= 0) * step).max(axis=1) for db in (found_db, margins_db))
    assert (outermost == exact).all() and exact.max() > 190
    assert sum(asked) < margins_db.size / 4


def test_a_country_with_a_seas_zone_stays_a_country():
    marked = country("North", 48, 20, 55, 40, zone="4"), country("Чёрное море", 40, 20, 46, 40, zone="4")
    study = basis(OWN, *marked, curves=made_up_sea_curves())
    assert affected(study, station()).names == ("North",)
    assert {"marked_seas", "countries_with_sea_zone"} < {finding.code for finding in study.findings}


@pytest.mark.parametrize(("east", "complete"), [(60, True), (40, False)])
def test_sea_is_in_doubt_where_the_borders_lack_land_nearby(east, complete):
    land = shapely.box(20, 30, east, 56) - shapely.box(37, 42.5, 39.9, 43.4)
    study = basis(Region("Own", land), country("Far", 0, 59, 1, 60), curves=made_up_sea_curves())
    cover = reached(study, station(at=(43.45, 39.5), erp_dbw=-5, height_m=20)).contour.cover(study.geography)
    assert (cover.sea_km2 > 0, cover.unnamed.any(), cover.complete) == (True, False, complete)


def test_a_country_that_the_reports_method_could_reach_from_a_low_antenna_is_not_cleared():
    low, at_10_m = (station(effective_heights_m=(height_m,)) for height_m in (-200.0, 10.0))
    low_km, most_km = (reached(on_land(OWN), one).contour.radius_km[0] for one in (low, at_10_m))
    study = on_land(OWN, island("Rock", 0, (low_km + most_km) / 2))
    assert [(peak.name, peak.by_the_report) for peak in reached(study, low).near] == [("Rock", True)]
    assert (affected(study, low).names, affected(study, low).not_checked) == ((), ("Rock",))
