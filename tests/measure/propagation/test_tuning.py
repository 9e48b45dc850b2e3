import math

import numpy as np
import pytest

from measure.propagation.tuning import errors, fit_correction, left_out_db

KM = np.tile([1.0, 10, 100], 4)
GROUPS = np.repeat(np.arange(4), 3)


def test_bias_deviation_and_rmse():
    found = errors(np.array([1.0, 3, 5]))
    assert (found.bias_db, found.deviation_db, found.rmse_db) == pytest.approx((3, 2, math.sqrt(35 / 3)))
    assert math.isnan(errors(np.array([1.0])).deviation_db)


def test_finds_an_offset_and_a_slope_and_does_not_extrapolate_the_slope():
    found = fit_correction(KM, 2 - 5 * np.log10(KM), "offset+slope")
    assert (found.offset_db, found.slope_db_decade, found.reference_km) == pytest.approx((-3, -5, 10))
    assert found.at(np.array([0.01, 1, 100, 1000])) == pytest.approx([2, 2, -8, -8])


def test_places_at_one_distance_give_no_slope():
    assert (
        fit_correction(np.array([10, 10.1, 10.2]), np.array([0, 5, 10.0]), "offset+slope").slope_db_decade
        == 0
    )


def test_a_group_takes_no_part_in_its_own_correction():
    residual_db = np.where(GROUPS == 0, 12.0, 0)
    assert left_out_db(KM, residual_db, GROUPS, "offset") == pytest.approx([12] * 3 + [-4] * 9)
