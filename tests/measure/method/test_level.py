import numpy as np
import pytest

from measure.method.channel import channel_type, rayleigh_correction_db, sigma_sp_db
from measure.method.level import (
    channel_power_db,
    columns_within,
    erp_from_field_dbw,
    interpolated_db,
    mean_power_db,
    spans_channel,
    to_dbuv_db,
)
from measure.method.median import NO_SIGNAL_DB, median
from measure.systems.dvbt2_cn import required_cn
from pipelines.session.folder import default_profile

GRID_HZ = np.linspace(493e6, 503e6, 201)


def test_levels_are_averaged_in_power_over_the_points_present():
    means = mean_power_db(np.array([[0, 10, 20], [10, np.nan, 10], [np.nan] * 3]))
    np.testing.assert_allclose(means, [10 * np.log10(37), 10, np.nan])


def test_the_channel_power_grows_by_the_ratio_of_bandwidths():
    assert channel_power_db(np.array([30.0]), 7.61e6, 76.1e3) == pytest.approx([50])


def test_dbm_is_107_dbuv_at_50_ohm_and_108_75_at_75():
    assert [to_dbuv_db("dBm", 50), to_dbuv_db("dBm", 75)] == pytest.approx([106.99, 108.75], abs=0.005)


def test_both_ends_of_the_flat_top_are_included():
    assert columns_within(GRID_HZ[None], GRID_HZ, 498e6, 3.8e6)[0, [0, -1]].tolist() == [494.2e6, 501.8e6]


def test_sigma_is_the_sample_deviation_of_the_points_present():
    levels = np.array([[1, 2, 3, 6], [1, np.nan, 3, 8], [1, np.nan, np.nan, np.nan]])
    np.testing.assert_allclose(
        sigma_sp_db(levels), [np.std([1, 2, 3, 6], ddof=1), np.std([1, 3, 8], ddof=1), np.nan]
    )


@pytest.mark.parametrize(
    ("sigma_db", "kind"), [(1, "gauss"), (1.001, "rice"), (3, "rice"), (3.001, "rayleigh")]
)
def test_the_ends_belong_to_the_cleaner_channel(sigma_db, kind):
    assert channel_type(sigma_db, default_profile()) == kind


def test_the_correction_is_zero_at_3_db_and_is_not_clamped():
    corrections = rayleigh_correction_db(
        np.array([1.0, 3.0, 9.0]), required_cn("64-QAM", "4/5", "PP4", 64800)
    )
    assert corrections == pytest.approx([-3.3, 0, 9.9])


def test_a_grid_must_reach_both_edges_with_no_hole():
    assert spans_channel(GRID_HZ, 498e6, 7.77e6)
    assert not spans_channel(GRID_HZ, 500e6, 7.77e6)
    assert not spans_channel(np.delete(GRID_HZ, range(80, 120)), 498e6, 7.77e6)


def test_a_calibration_is_linear_and_never_extrapolated():
    table = np.array([400.0, 600.0]), np.array([10.0, 14.0])
    assert [interpolated_db(*table, mhz) for mhz in (399, 450, 600, 601)] == [None, 11, 14, None]


def test_106_9_dbuv_m_at_1_km_is_1_kw_erp():
    assert erp_from_field_dbw(106.92, 1) == pytest.approx(30, abs=0.01)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([5, 1, 9], 5),
        ([4, 1, 9, 6], 5),
        ([None, float("nan"), 2], 2),
        ([], None),
        ([NO_SIGNAL_DB, 50, 60], 50),
        ([NO_SIGNAL_DB, 60], NO_SIGNAL_DB),
    ],
)
def test_the_median(values, expected):
    assert median(values) == expected
