import numpy as np
import pytest
from scipy.special import ndtri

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
    median_db, sigma_db = wanted_sum(np.array([[60.0, 60], [0, 60]]), 5.5)
    assert (median_db[0], sigma_db[0]) == pytest.approx((60, 5.5), abs=0.01)
    assert median_db[1] > 63 and sigma_db[1] < 4.5


def test_absent_and_unknown_signals():
    median_db, sigma_db = wanted_sum(np.array([[60, -np.inf, np.nan], [-np.inf, -np.inf, 60]]), 5.5)
    assert median_db == pytest.approx([60, -np.inf, np.nan], nan_ok=True)
    assert sigma_db[:2].tolist() == [5.5, 5.5]


def test_signals_that_do_not_fade_add_by_power():
    assert wanted_sum(np.array([60.0, 60, 57]), 0.0)[0] == pytest.approx(power_sum_db([60, 60, 57]), abs=0.01)


@pytest.mark.parametrize("sigma_db", [5.5, 8.1])
def test_the_sum_is_within_half_a_decibel_of_a_simulated_one(sigma_db):
    rng, percents = np.random.default_rng(2), np.array([50, 70, 90, 95, 99])
    fading = 10 ** (rng.normal(0, sigma_db, (20, 100_000)) / 10)
    networks = [
        np.concatenate([[0], -rng.uniform(*drop_db, count - 1), np.full(20 - count, -np.inf)])
        for count in range(2, 21)
        for drop_db in ((0, 0), (0, 10), (0, 40), (10, 12), (18, 25))
    ]
    simulated_db = 10 * np.log10(np.percentile(10 ** (np.array(networks) / 10) @ fading, 100 - percents, 1))
    for mu, expected_db in zip(ndtri(percents / 100), simulated_db, strict=True):
        median_db, spread_db = wanted_sum(np.transpose(networks), sigma_db, mu)
        assert median_db - mu * spread_db == pytest.approx(expected_db, abs=0.5)


@pytest.mark.parametrize("mu", [0, 0.524, 1.645, 2.326])
@pytest.mark.parametrize("others_db", [[60], [60, 60, 45], [60] + [40] * 18])
def test_the_sum_rises_with_a_stations_power_and_has_no_step(others_db, mu):
    rising_db = np.arange(10, 100, 0.05)
    median_db, sigma_db = wanted_sum(np.array(np.broadcast_arrays(rising_db, *others_db)), 5.5, mu)
    for nuisance_db in (-np.inf, 50):
        steps_db = np.diff(protection_margin_db(median_db, sigma_db, np.array(nuisance_db), 5.5, 45, mu))
        assert 0 < steps_db.min() < steps_db.max() < 0.0501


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
