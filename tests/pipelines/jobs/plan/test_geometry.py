from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.geodesy import inverse
from measure.method.boundary import gaps_deg
from pipelines.jobs.plan.directions import choose_directions
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.tour import visiting_order
from pipelines.jobs.plan.zones import outer_distances_km
from pipelines.session.folder import default_profile
from tests.support.ground import LAT, LON, at

PROFILE = default_profile()
DEGREES = np.arange(360.0)


@given(st.floats(0.5, 200), st.floats(1, 2), st.floats(0.02, 0.58))
def test_zones_keep_the_methods_steps_and_span_for_any_radius(radius_km, ratio, first):
    found = outer_distances_km(PROFILE, 6, first * radius_km, (radius_km, ratio * radius_km))
    assert len(found) >= 6
    assert 1 - 1e-9 <= np.diff(found).min() <= np.diff(found).max() <= 10 + 1e-9
    assert first * radius_km < found[0] <= 0.75 * radius_km
    assert found[-1] >= 1.35 * ratio * radius_km - 1e-9


@pytest.mark.parametrize("count", [4, 36])
def test_with_nothing_to_prefer_radials_are_even_from_north(count):
    assert choose_directions(DEGREES, np.zeros(360), count, 10, 150).tolist() == list(
        range(0, 360, 360 // count)
    )


def test_a_bad_sector_is_avoided_but_never_by_a_forbidden_gap():
    for width_deg, inside in ((140, 0), (200, 1)):
        costs = 1000.0 * (width_deg > DEGREES)
        chosen = choose_directions(DEGREES, costs, 5, 10, 150)
        assert (costs[chosen] > 0).sum() == inside
        assert 10 <= gaps_deg(chosen)[1].min() <= gaps_deg(chosen)[1].max() <= 150


def test_the_choice_is_the_best_of_all_sets():
    random = np.random.default_rng(4)
    azimuths_deg, costs = random.uniform(0, 360, 16), random.uniform(0, 10, 16)

    def cost(chosen):
        gaps = gaps_deg(azimuths_deg[list(chosen)])[1]
        return (
            costs[list(chosen)].sum() + 8 * ((gaps / 90 - 1) ** 2).sum()
            if gaps.min() >= 10 and gaps.max() <= 150
            else np.inf
        )

    assert cost(choose_directions(azimuths_deg, costs, 4, 10, 150)) == pytest.approx(
        min(map(cost, combinations(range(16), 4)))
    )


def test_radials_are_driven_out_along_one_and_back_along_the_next():
    def leg(azimuth):
        return [
            Stop(f"{azimuth}/{km}", "A", ("1",), (tuple(map(float, at(azimuth, km))),), None)
            for km in (2, 20, 40)
        ]

    order = visiting_order([leg(azimuth) for azimuth in (0, 180, 30, 210)], (LAT, LON))
    assert [each[0].name.partition("/")[2] for each in order] == ["2", "40", "2", "40"]
    assert max(inverse(*one[-1].centre, *other[0].centre)[0] for one, other in pairwise(order)) < 21
