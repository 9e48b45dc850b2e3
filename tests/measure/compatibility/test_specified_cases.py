"""The report's printed figures (T1–T3), and cases worked out apart from this code (T7, T8)."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from measure.compatibility import networks
from measure.compatibility.areas import service_area
from measure.compatibility.emission import emission
from measure.compatibility.fields import contour_km, field
from measure.compatibility.margins import both_ways, pair_margin
from measure.compatibility.propagation import sight_km
from measure.compatibility.receivers import receivers_at
from measure.compatibility.records import AZIMUTHS_DEG
from measure.propagation.summation import k_lnm
from tests.support.compatibility import allotment, away, basis, country, dvbt, real_curves, station


@pytest.fixture(params=["tabulated curves", "built-in curves"])
def study(request):
    """A basis, and a factor on the stated tolerances: the built-in curves are an approximation."""
    return (basis(curves=real_curves()), 1) if request.param == "tabulated curves" else (basis(), 4)


@pytest.mark.parametrize(("zone", "km"), [("1", 123.5), ("4", 670.4), ("5", 476.8)])
def test_t1_coordination_distances(zone, km):
    world = basis(country("All", 30, 0, 65, 60, zone=zone), curves=real_curves())
    source = station(erp_dbw=30, height_m=300, emission=dvbt(frequency_mhz=600))
    radius_km, cut_short = contour_km(world, source, 29, [0, 200])
    assert radius_km == pytest.approx(km, abs=0.5) and not cut_short.any()


def test_t2_an_aircraft_is_reached_within_sight_and_not_beyond():
    assert sight_km([95, 150], 10_000) == pytest.approx([450, 460], abs=0.5)
    points = np.transpose([away(0, km) for km in (100, 460, 461)])
    found = field(basis(), station(), *points, height_m=10_000, airborne=True).dbuv_m
    assert found == pytest.approx([76.9, 116.9 - 20 * np.log10(460), -np.inf])


@pytest.mark.parametrize("name", ["RN1", "RN2", "RN4"])
@pytest.mark.parametrize("rpc", [2, 3])
@pytest.mark.parametrize("frequency_mhz", [200, 650])
def test_t3_a_reference_network_just_covers_its_hexagon(name, rpc, frequency_mhz):
    land, wanted = basis(), dvbt(rpc, frequency_mhz)
    network, threshold = land.figures.reference_network(name, wanted), land.figures.threshold(wanted)
    corners = network.diameter_km / 2 * np.exp(1j * np.radians(np.arange(30, 391, 60)))
    edge = np.hstack([np.linspace(a, b, 20) for a, b in pairwise(corners)])
    points = np.outer(np.linspace(0, 0.99 if name == "RN4" else 1, 30), edge).ravel()
    km, erp_dbw = networks.toward(network, points.real, points.imag)
    per_kw = [land.propagation.field_dbuv_m(frequency_mhz, 50, row, 150.0, 150.0) for row in km]
    median_db, sigma_db = k_lnm(per_kw + erp_dbw - network.margin_db - 30, threshold.sigma_db)
    margin_db = median_db - 1.645 * sigma_db - (threshold.e_med_dbuv_m - 1.645 * threshold.sigma_db)
    assert margin_db.min() == pytest.approx(0, abs=2)


@pytest.mark.parametrize(
    ("network", "sent", "fields", "gap_km"),
    [
        ("RN1", dvbt(1), (64.9, 53.6, 42.5, 29.1), 266),
        ("RN2", dvbt(2), (78.0, 54.1, 40.3, 25.6), 75),
        ("RN4", dvbt(2), (72.6, 48.0, 34.7, 20.3), 55),
        ("RN5", emission("t-dab", rpc=4, frequency_mhz=200), (46.9, 37.1, 26.2, 14.5), 95),
    ],
)
def test_t7_the_field_of_an_allotment_and_the_gap_between_two(study, network, sent, fields, gap_km):
    land, slack = study
    source = allotment(network=network, emission=sent)
    points = np.transpose([away(0, 30 + km) for km in (10, 50, 100, 200)])
    assert field(land, source, *points).dbuv_m == pytest.approx(fields, abs=0.1 * slack)
    for km, compatible in ((gap_km - slack, False), (gap_km + slack, True)):
        other = service_area(land, allotment("M", away(0, 60 + km), network=network, emission=sent))
        assert [one.passes() for one in both_ways(land, service_area(land, source), other)] == [
            compatible
        ] * 2


def test_t8_contours(study):
    land, slack = study
    assert service_area(land, station()).radius_km == pytest.approx(33.08, abs=0.2 * slack)
    assert service_area(land, station(existing=True)).radius_km == pytest.approx(37.18, abs=0.2 * slack)
    small = station(erp_dbw=17, height_m=37.5, emission=dvbt(frequency_mhz=506))
    assert contour_km(land, station(), 23, [0])[0] == pytest.approx(203.4, abs=0.2 * slack**2)
    assert contour_km(land, small, 21, [0])[0] == pytest.approx(51.0, abs=0.2 * slack)


def test_t8_pair_margins(study):
    land, slack = study
    area, b = service_area(land, station()), station("B", away(0, 150))
    margin = pair_margin(land, area, b)
    assert area.receivers.location_term_db == pytest.approx(12.80, abs=0.01)
    assert margin.each_db[[0, 9, 18]] == pytest.approx([2.64, 8.71, -3.30], abs=0.1 * slack)
    assert margin.db == pytest.approx(-3.51, abs=0.1 * slack) and AZIMUTHS_DEG[margin.worst] == 160
    assert margin.worst_point == pytest.approx(away(160, area.radius_km[16]))
    aimless = receivers_at(land, station(), area.receivers.lat, area.receivers.lon, boresight_deg=np.nan)
    assert pair_margin(land, replace(area, receivers=aimless), b).db == pytest.approx(-13.36, abs=0.1 * slack)
    vertical = station("B", away(0, 150), polarisation="V")
    assert pair_margin(land, area, vertical).db == pytest.approx(2.64, abs=0.1 * slack)
    step_km = 0.2 * slack**2
    spaced = [station("B", away(0, km)) for km in (178.6 - step_km, 178.6 + step_km)]
    assert [pair_margin(land, area, one).passes() for one in spaced] == [False, True]


def test_t8_radii_limited_by_an_interferer(study):
    land, slack = study
    area = service_area(land, station(existing=True), [station("B", away(0, 150))])
    assert area.radius_km[[0, 9, 18]] == pytest.approx([34.47, 36.44, 30.25], abs=0.2 * slack)
    assert area.receivers.wanted_dbuv_m == pytest.approx(area.reference_dbuv_m, abs=0.01)
