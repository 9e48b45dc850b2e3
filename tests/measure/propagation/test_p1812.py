import math
from dataclasses import replace

import numpy as np
import pytest

from measure.errors import InputError
from measure.propagation.p1812.model import Link, p1812
from measure.propagation.profiles import INLAND, SEA, join_profiles

LINK = Link(500.0, 50.0, 100.0, 100.0, False, 47.0, 29.0, 47.1, 29.0)
KM = np.linspace(0, 10, 101)


def loss(ground_m=0 * KM, km=KM, clutter_m=(), zone=(), **changes):
    profiles = join_profiles([km], [ground_m], [clutter_m], [zone])
    return float(p1812(replace(LINK, **changes), profiles).basic_loss_db[0])


def test_a_clear_path_has_the_loss_of_free_space():
    assert loss() == pytest.approx(92.4 + 20 * math.log10(0.5 * 10), abs=0.01)


@pytest.mark.parametrize("edge_m", [100, 150, 300])
def test_one_edge_costs_the_knife_edge_loss_with_bullingtons_allowance(edge_m):
    above_m = edge_m + 500 * 5 * 5 / LINK.radius_km - 100
    nu = above_m * math.sqrt(2 / (0.2998 / 0.5) * (2 / 5000))
    knife_db = 6.9 + 20 * math.log10(math.hypot(nu - 0.1, 1) + nu - 0.1)
    expected_db = knife_db + (1 - math.exp(-knife_db / 6)) * (10 + 0.02 * 10)
    assert loss(np.where(KM == 5, edge_m, 0)) - loss() == pytest.approx(expected_db, abs=0.02)


def test_clutter_on_the_way_is_an_obstacle():
    wall = np.where(KM == 5, 150.0, 0)
    assert loss(clutter_m=wall) == pytest.approx(loss(wall), abs=0.01)


def test_the_loss_is_the_same_both_ways():
    ground_m = np.cumsum(np.random.default_rng(2).normal(0, 12, len(KM)))
    there = loss(ground_m, tx_height_m=60.0, rx_height_m=10.0, time_percent=10.0)
    assert there == pytest.approx(
        loss(ground_m[::-1], tx_height_m=10.0, rx_height_m=60.0, time_percent=10.0), abs=1e-6
    )


def test_rare_times_and_sea_bring_ducting():
    far = {"km": 20 * KM, "rx_height_m": 10.0}
    median, rare = loss(**far), loss(**far, time_percent=1.0)
    assert rare < median - 5
    assert (
        loss(**far, time_percent=1.0, zone=[SEA] * 101)
        < loss(**far, time_percent=1.0, zone=[INLAND] * 101) - 5
    )


def test_locations_add_their_deviate():
    far = {"km": 6 * KM, "rx_height_m": 10.0}
    assert loss(**far, location_percent=95.0, location_sigma_db=5.5) - loss(**far) == pytest.approx(
        9.05, abs=0.01
    )


def test_a_batch_of_unlike_paths_gives_what_each_gives_alone():
    random = np.random.default_rng(3)
    kms = [np.linspace(0, random.uniform(1, 200), count) for count in (5, 300, 17, 120, 64)]
    grounds = [300 + np.cumsum(random.normal(0, 10, len(km))) for km in kms]
    together = p1812(replace(LINK, time_percent=5.0), join_profiles(kms, grounds)).basic_loss_db
    assert together == pytest.approx(
        [loss(z, x, time_percent=5.0) for x, z in zip(kms, grounds, strict=True)]
    )


@pytest.mark.parametrize(
    "changes", [{"frequency_mhz": 7000.0}, {"time_percent": 90.0}, {"tx_lat": 81.0}, {"rx_height_m": 0.5}]
)
def test_refuses_what_the_recommendation_does_not_cover(changes):
    with pytest.raises(InputError, match="holds for"):
        loss(**changes)


def test_flags_a_path_under_250_m():
    (beyond,) = p1812(LINK, join_profiles([KM / 50, KM], [0 * KM] * 2)).outside.values()
    assert beyond.tolist() == [True, False]
