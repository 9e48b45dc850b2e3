from dataclasses import replace

import numpy as np
import pytest

from measure.errors import InputError
from measure.propagation.basics import free_space_loss_db, from_basic_loss, knife_edge_db
from measure.propagation.contour import covered_radius_km, cut_short
from measure.propagation.hata import cost231_hata, okumura_hata
from measure.propagation.itm import ItmLink, itm_area, itm_point_to_point
from measure.propagation.profiles import join_profiles
from measure.propagation.sight import beam_attenuation_db, clearance
from measure.propagation.surface import Surface

KM = np.array([1.0, 10.0])


def test_a_kilowatt_gives_222_mv_per_metre_at_a_kilometre():
    found = from_basic_loss(free_space_loss_db(498, KM), 498).field_1kw_dbuv_m
    assert found == pytest.approx(20 * np.log10(221_800 / KM), abs=0.01)


def test_a_grazing_knife_edge_halves_the_field():
    assert knife_edge_db(np.array([-1.0, 0.0])) == pytest.approx([0, 6.03], abs=0.01)


@pytest.mark.parametrize(
    ("model", "mhz", "surface", "at_1_km_db"),
    [
        (okumura_hata, 900, Surface.urban, 126.40),
        (okumura_hata, 900, Surface.dense_urban, 126.42),
        (okumura_hata, 900, Surface.suburban, 116.46),
        (okumura_hata, 900, Surface.rural, 97.90),
        (cost231_hata, 1800, Surface.urban, 136.20),
        (cost231_hata, 1800, Surface.dense_urban, 139.20),
    ],
)
def test_hata_for_a_30_m_mast_and_a_handset(model, mhz, surface, at_1_km_db):
    assert model(mhz, KM, 30.0, 1.5, surface).basic_loss_db == pytest.approx(
        [at_1_km_db, at_1_km_db + 35.22], abs=0.01
    )


def test_hata_refuses_other_frequencies_and_flags_other_distances_and_masts():
    for model, mhz in ((okumura_hata, 100), (cost231_hata, 600)):
        with pytest.raises(InputError, match="frequency_mhz"):
            model(mhz, KM, 50.0, 10, Surface.urban)
    found = okumura_hata(500, np.array([0.5, 5, 25]), np.array([100, 250, 100.0]), 10, Surface.urban)
    assert [beyond.tolist() for beyond in found.outside.values()] == [
        [True, False, True],
        [False, True, False],
    ]


def test_hata_on_open_land_with_high_antennas_is_held_to_free_space():
    found = okumura_hata(500, KM, 150.0, 10, Surface.rural)
    assert found.basic_loss_db == pytest.approx(free_space_loss_db(500, KM))
    assert [beyond.all() for beyond in found.outside.values()] == [True]


def test_longley_rice_is_near_free_space_in_the_clear_and_far_below_it_behind_a_hill():
    km, link = np.linspace(0, 5, 51), ItmLink(500, 150, 30, False)
    clear, hidden = itm_point_to_point(
        link, join_profiles([km, km], [0 * km, 300.0 * (km == 4)])
    ).basic_loss_db
    assert clear == pytest.approx(free_space_loss_db(500, 5), abs=1)
    assert hidden > clear + 20


@pytest.mark.parametrize(
    "change", [{"time_percent": 99}, {"location_percent": 95}, {"situation_percent": 90}, {"climate": 4}]
)
def test_each_of_longley_rices_settings_reaches_the_model(change):
    link, km = ItmLink(95.7, 100, 10, True, permittivity=20), np.array([120.0])
    harder = itm_area(replace(link, **change), km, 90, (2, 0))
    assert harder.basic_loss_db > itm_area(link, km, 90, (2, 0)).basic_loss_db + 1


def test_the_fresnel_zone_is_that_of_the_method():
    km = np.linspace(0, 20, 21)
    ray = clearance(km, np.where(km == 15, 80.0, 0), (100, 100), 500)
    assert ray.fresnel_m[5] == pytest.approx(550 * np.sqrt(5 * 15 / (20 * 500)), rel=0.005)
    assert ray.bulge_m[10] == pytest.approx(5.89, abs=0.01)
    assert (ray.worst, ray.clearance_m[15]) == (15, pytest.approx(20 - 4.41, abs=0.01))


def test_a_beam_is_3_db_down_at_half_its_width():
    assert beam_attenuation_db(np.array([0, -1.5, 30]), 3, 20).tolist() == [0, 3, 20]


@pytest.mark.parametrize(
    ("rule", "radius_km"), [("first", 6**0.5), ("balanced", 42**0.5), ("last", 110**0.5)]
)
def test_rules_for_a_field_that_crosses_the_threshold_several_times(rule, radius_km):
    margin_db = np.array([[1, 1, -1, 1, 1, 1, -1, -1, -1, 1, -1, -1.0]])
    assert covered_radius_km(np.arange(1, 13.0), margin_db, rule)[0] == pytest.approx([radius_km])


def test_a_radial_that_meets_unknown_ground_is_only_a_lower_bound():
    margin_db = np.array([[5, 3, np.nan, 1, -1], [5, 1, -1, -3, -5], [-1, -2, -3, -4, -5.0]])
    radius_km, known_km = covered_radius_km(np.arange(1, 6.0), margin_db, "balanced")
    assert (radius_km[0], radius_km[2]) == (2, 0)
    assert cut_short(radius_km, known_km).tolist() == [True, False, False]
