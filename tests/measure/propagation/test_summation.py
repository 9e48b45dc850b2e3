import numpy as np
import pytest

from measure.propagation.summation import (
    ReceivingAntenna,
    inside_guard,
    k_lnm,
    power_sum_db,
    protection_margin_db,
    wanted_sum,
)


def test_power_sum():
    assert power_sum_db([[60, 60, 60], [60, -np.inf, np.nan]]) == pytest.approx(
        [63.01, 60, np.nan], abs=0.001, nan_ok=True
    )


def test_plain_lnm_leaves_one_signal_as_it_is():
    assert k_lnm([60.0], 5.5, k=1) == pytest.approx((60, 5.5))


@pytest.mark.parametrize("fields_db", [[60, 60], [60, 60, 60], [60, 57, 55, 50]])
def test_k_lnm_is_near_a_simulated_sum_at_95_percent_of_locations(fields_db):
    drawn_db = np.random.default_rng(1).normal(np.array(fields_db)[:, None], 5.5, (len(fields_db), 100_000))
    median_db, sigma_db = k_lnm(np.array(fields_db, float), 5.5)
    assert median_db - 1.645 * sigma_db == pytest.approx(np.percentile(power_sum_db(drawn_db), 5), abs=1)


def test_a_lone_signal_gets_no_network_gain():
    median_db, sigma_db = wanted_sum(np.array([[60.0, 60], [30, 60]]), 5.5)
    assert (median_db[0], sigma_db[0]) == pytest.approx((60, 5.5), abs=0.01)
    assert median_db[1] > 63 and sigma_db[1] < 4


def test_the_window_is_placed_to_gather_the_most_power():
    arrival_us = np.array([[0.0, 0], [200, 200], [300, 300]])
    found = inside_guard(np.array([[60.0, 40], [50, 50], [40, 60]]), arrival_us, 224)
    assert found.T.tolist() == [[True, True, False], [False, True, True]]


def test_discrimination_is_by_angle_or_by_polarisation_and_never_both():
    antenna = ReceivingAntenna((0, 20, 60, 180), (0, 0, 16, 16), 15)
    found = antenna.discrimination_db(
        np.full(4, 350.0), np.array([5, 30, 170, 170.0]), np.array([0, 0, 0, 1], bool)
    )
    assert found.tolist() == [0, 8, 16, 15]


def test_the_margin_has_the_location_correction_once():
    wanted_db, mu = np.array([70.0]), 1.645
    assert protection_margin_db(wanted_db, 5.5, np.array([-np.inf]), 5.5, 45, mu) == pytest.approx(
        25 - mu * 5.5
    )
    assert protection_margin_db(wanted_db, 5.5, np.array([60.0]), 5.5, -100, mu) == pytest.approx(
        10 - mu * 5.5 * 2**0.5
    )
