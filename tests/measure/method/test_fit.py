import numpy as np
import pytest

from measure.method.fit import fit_path_loss, radius_bounds_km


def test_the_data_of_appendix_4_give_4_5476():
    fit = fit_path_loss(range(1, 29, 3), [-0.8, -31, -36, -48, -49, -57, -58, -64, -63, -67])
    assert fit.n == pytest.approx(4.5476, abs=5e-5)


def test_20_db_a_decade_is_free_space():
    fit = fit_path_loss([100, 1, 10], [60, 100, 80])
    assert (fit.n, fit.d1_km, fit.radius_km(70)) == pytest.approx((2, 1, 10**1.5))


@pytest.mark.parametrize("distances_km", [[], [5], [5, 5], [0, 5]])
def test_a_fit_needs_two_distances(distances_km):
    assert fit_path_loss(distances_km, [60] * len(distances_km)) is None


@pytest.mark.parametrize("far_dbuv_m", [60, 65, 59.999999])
def test_a_field_that_does_not_fall_has_no_radius(far_dbuv_m):
    assert fit_path_loss([1, 10], [60, far_dbuv_m]).radius_km(50) is None


def test_two_levels_give_no_interval():
    assert fit_path_loss([1, 10], [90, 60]).half_width_db(10, 90) is None


def test_the_scatter_interval_holds_the_truth_nine_times_in_ten():
    chance, distances_km, held = np.random.default_rng(1), np.array([2, 21, 25, 30, 34, 39, 43]), []
    for _ in range(3000):
        fit = fit_path_loss(distances_km, 55 - 35 * np.log10(distances_km / 32) + chance.normal(0, 3, 7))
        low_km, high_km = radius_bounds_km(fit.radius_km(55), fit.half_width_db(fit.radius_km(55), 90))
        held.append(low_km <= 32 <= high_km)
    assert np.mean(held) == pytest.approx(0.90, abs=0.02)


@pytest.mark.parametrize(("levels", "t"), [(3, 6.314), (4, 2.920), (7, 2.015), (12, 1.812)])
def test_the_interval_at_the_anchor_is_the_tabled_t_for_two_degrees_of_freedom_fewer(levels, t):
    distances_km = np.arange(1, levels + 1)
    fit = fit_path_loss(distances_km, 90 - 35 * np.log10(distances_km) + (-1) ** distances_km)
    assert fit.half_width_db(1, 90) / (fit.residual_db / fit.n) == pytest.approx(t, abs=5e-4)
