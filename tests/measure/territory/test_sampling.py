import numpy as np
import pytest
import shapely

from measure.shapes import circle, shape_array
from measure.territory.sampling import sample_land, sample_shapes


def test_land_is_weighed_in_square_kilometres_and_spread_evenly():
    sample = sample_land(circle(60, 30, 20))
    assert sample.weight.sum() == pytest.approx(np.pi * 400, rel=1e-3)
    assert sample.weight[sample.lons > 30].sum() == pytest.approx(np.pi * 200, rel=0.01)


def test_each_shape_keeps_its_count_whatever_its_form():
    two_parts = shapely.union(shapely.box(30, 50, 30.03, 50.01), shapely.box(31, 50, 31.01, 50.01))
    sliver = shapely.Polygon([(30, 50), (31, 51), (31, 51.0000001)])
    sample = sample_shapes(
        shape_array([shapely.Point(30, 50), two_parts, shapely.Polygon(), sliver]), [7, 400, 9, 3]
    )
    assert np.bincount(sample.owner, sample.weight) == pytest.approx([7, 400, 0, 3])
    assert sample.weight[(sample.owner == 1) & (sample.lons > 31)].sum() == pytest.approx(100)
