import numpy as np
import pytest

from measure.method import verdicts
from measure.method.boundary import between_radials, corrected_radius_km, is_provisional
from measure.method.enough import places_needed_in_square, places_needed_in_zone, radial_is_complete
from measure.method.lber import NO_LOCK, Lber, lber_passes
from pipelines.session.folder import default_profile

PROFILE = default_profile()


@pytest.mark.parametrize(
    ("lber", "restarted", "expected"),
    [
        (Lber(1e-7), False, True),
        (Lber(1.1e-7), False, False),
        (Lber(0), True, False),
        (Lber(1e-7, below=True), None, True),
        (Lber(1e-5, below=True), None, None),
        (NO_LOCK, None, False),
        (None, False, None),
    ],
)
def test_lber(lber, restarted, expected):
    assert lber_passes(lber, restarted, 1e-7) is expected


@pytest.mark.parametrize(
    ("covered", "lber", "artefacts", "expected"),
    [
        (True, True, None, True),
        (True, None, False, True),
        (True, None, None, None),
        (True, True, True, False),
        (False, True, False, False),
        (None, True, False, None),
        (None, False, None, False),
    ],
)
def test_served(covered, lber, artefacts, expected):
    assert verdicts.is_served(covered, lber, artefacts) is expected


@pytest.mark.parametrize(
    ("served", "expected"),
    [([True, True, False], True), ([True, False], False), ([True, None], None), ([], None)],
)
def test_the_majority(served, expected):
    assert verdicts.majority(served) is expected


def test_15_degrees_is_no_anomaly_across_north_either():
    assert [verdicts.is_anomalous(deg, 355, PROFILE) for deg in (10, 10.1, 340, 339.9)] == [False, True] * 2


def test_interference_counts_unless_more_than_30_db_down():
    assert [verdicts.interference_counts(db, PROFILE) for db in (0.0, 30.0, 30.1)] == [True, True, False]


def test_35_squares_of_37_are_94_59_percent():
    assert verdicts.percent_range(35, 0, 37, 37) == pytest.approx([94.59] * 3, abs=0.005)


def test_unknown_and_unsurveyed_squares_widen_the_percentage():
    assert verdicts.percent_range(6, 1, 8, 10) == (75, 60, 90)


@pytest.mark.parametrize(
    ("levels", "gauss", "needed"),
    [([60], True, 1), ([60, 66, 63], False, 3), ([60, 66.1, 63], False, 5), ([60, None, 61], False, 5)],
)
def test_places_needed_in_a_zone(levels, gauss, needed):
    assert places_needed_in_zone(levels, gauss, PROFILE) == needed


@pytest.mark.parametrize(
    ("first", "needed"),
    [
        ((False, 1, False, 15), 1),
        ((False, 1, False, 14.9), 5),
        ((False, 1, True, 30), 5),
        ((False, 1, False, None), 5),
        ((False, 2, True, 1), 1),
        ((True, 2, False, 30), 5),
    ],
)
def test_places_needed_in_a_square(first, needed):
    assert places_needed_in_square(*first, PROFILE) == needed


def test_a_radial_ends_outside_the_coverage_unless_the_printed_rule_is_asked_for():
    printed = PROFILE.model_copy(update={"stop_rule": "as-printed"})
    assert radial_is_complete([False, False, True], [True, False, None], PROFILE)
    assert not radial_is_complete([False] * 3, [False, None, False], PROFILE)
    assert not radial_is_complete([False] * 2, [True, True], PROFILE)
    assert radial_is_complete([False] * 2, [True, True], printed)


def test_delta_r_is_linear_across_north_and_unknown_in_a_wide_gap():
    deltas_km = between_radials([0, 20, 100, 180, 340], [340, 20, 180], [1, 3, 5], 150)
    np.testing.assert_allclose(deltas_km, [2, 3, np.nan, 5, 1])


def test_the_corrected_radius_is_never_negative_and_stands_where_unmeasured():
    assert corrected_radius_km(np.full(3, 10.0), np.array([4, 12, np.nan])).tolist() == [6, 0, 10]


@pytest.mark.parametrize(
    ("azimuths_deg", "expected"),
    [([0, 150, 200, 300], False), ([0, 151, 200, 300], True), ([0, 120, 240], True)],
)
def test_provisional(azimuths_deg, expected):
    assert is_provisional(azimuths_deg, 4, 150) is expected
