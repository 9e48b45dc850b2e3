"""Positions on the ellipsoid."""

import numpy as np
import pytest

from measure.geodesy import angle_difference_deg, median_position, unwrapped_deg


@pytest.mark.parametrize("count", [1, 2, 7, 60])
def test_a_median_position_is_numpys_to_the_last_bit(count):
    lats, lons = np.random.default_rng(count).normal([[57.0], [34.5]], 1e-4, (2, count))
    assert median_position(lats, lons) == (
        np.median(lats),
        angle_difference_deg(np.median(unwrapped_deg(lons)), 0),
    )


def test_an_unknown_latitude_leaves_the_median_unknown():
    assert np.isnan(median_position([57.0, np.nan, 57.1], [34.0, 34.0, 34.0])[0])
