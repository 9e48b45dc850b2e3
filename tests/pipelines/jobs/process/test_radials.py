"""Zones, radials and the boundary of sessions worked out by hand."""

import math

import pytest

from tests.support.office import E_MED, codes, only, processed, radial_rows, ring, row, three_places_each

NO_SIGNAL = {"field_dbuv_m": None, "sigma_sp_db": None, "lber": None, "no_signal": "yes"}


def in_zone(*cells):
    return [row(f"P{n}", radial="1", zone="1") | each for n, each in enumerate(cells)]


def test_delta_r_is_carried_round_the_circle(tmp_path):
    results = processed(tmp_path, three_places_each(ring((30, 34, 26, 28))))
    assert results["radials"]["delta_r_km"].tolist() == pytest.approx([2, -2, 6, 4], abs=1e-4)
    corrected_km = results["boundary"].set_index("azimuth_deg")["r_corrected_km"]
    assert corrected_km[[0, 45, 135, 330]].tolist() == pytest.approx([30, 32, 30, 29.3333], abs=1e-3)
    assert not only(results, "stations")["provisional"]


def test_the_total_interval_adds_the_calibration_error_over_n(tmp_path):
    radial = only(processed(tmp_path, radial_rows("1", 0, 30), equipment="uncertainty_db = 4"), "radials")
    assert (radial["r_low_km"], radial["r_high_km"]) == pytest.approx((30, 30), abs=1e-3)
    assert (radial["r_total_low_km"], radial["r_total_high_km"]) == pytest.approx(
        (30 / 10**0.1, 30 * 10**0.1), 1e-4
    )


def test_levels_with_no_sigma_are_marked_and_widen_the_total_interval(tmp_path):
    results = processed(tmp_path, [each | {"sigma_sp_db": None} for each in radial_rows("1", 0, 30)])
    radial = only(results, "radials")
    assert (radial["normalised"], radial["uncertainty_db"]) == (False, pytest.approx(2.6 + 1.65 * 2.5))
    assert "not_normalised" in codes(results)


def test_a_wide_gap_leaves_the_calculated_radius_standing(tmp_path):
    results = processed(
        tmp_path, [each for deg in (0, 60, 120, 180) for each in radial_rows(f"R{deg}", deg, 30)]
    )
    unmeasured = only(results, "boundary", azimuth_deg=270)
    assert (unmeasured["delta_r_km"], unmeasured["r_corrected_km"]) == (None, 32)
    assert only(results, "stations")["provisional"]


def test_a_radial_through_north_points_north(tmp_path):
    rows = [row("1", 90, 358, 2, radial="1", zone="1"), row("2", 50, 2, 20, radial="1", zone="2")]
    assert math.cos(math.radians(only(processed(tmp_path, rows), "radials")["azimuth_deg"])) == pytest.approx(
        1
    )


def test_a_lost_anchor_gives_no_radius_until_its_rows_are_excluded(tmp_path):
    first, *others = radial_rows("1", 0, 30)
    lost = processed(tmp_path, [first | {"interference": "yes"}, *others])
    assert only(lost, "radials")["r_measured_km"] is None
    assert "anchor_lost" in codes(lost)
    moved = only(processed(tmp_path, [first | {"exclude": "jammed"}, *others]), "radials")
    assert (moved["anchor_zone"], moved["r_measured_km"]) == ("2", pytest.approx(30, abs=1e-3))


def test_a_radius_far_beyond_the_zones_does_not_correct_the_boundary(tmp_path):
    results = processed(tmp_path, radial_rows("1", 0, 61))
    assert not only(results, "radials")["used"]
    assert {"radius_outside_span", "radial_incomplete"} <= codes(results)
    assert results["boundary"]["delta_r_km"].isna().all()


def test_unusable_places_enter_no_median(tmp_path):
    rows = in_zone({}, {"field_dbuv_m": 90, "compass_deg": 196}, {"field_dbuv_m": 90, "interference": 20})
    results = processed(tmp_path, rows)
    assert only(results, "zones")["e_norm_dbuv_m"] == 70
    assert [each["reason"] for each in results.records("places")] == [None, "anomaly", "interference"]
    assert only(results, "places", place="P1")["served"] is None


@pytest.mark.parametrize(
    ("cells", "level", "covered"),
    [([{}, {"field_dbuv_m": 60}, NO_SIGNAL], 60, True), ([{}, NO_SIGNAL], None, False)],
)
def test_no_signal_ranks_below_every_level(tmp_path, cells, level, covered):
    zone = only(processed(tmp_path, in_zone(*cells)), "zones")
    assert (zone["e_norm_dbuv_m"], zone["covered"]) == (level, covered)


def test_the_threshold_is_not_rounded(tmp_path):
    results = processed(tmp_path, [row("under", E_MED - 0.001), row("over", E_MED + 0.001)])
    assert results["places"]["covered"].tolist() == [False, True]


def test_the_last_attempt_not_excluded_counts(tmp_path):
    rows = [row("P", 60, attempt=1), row("P", 70, attempt=2), row("P", 80, attempt=3, exclude="mast down")]
    results = processed(tmp_path, [*rows, {"place": "Q", "planned_lat": 47.1, "planned_lon": 29}])
    assert results["places"]["status"].tolist() == ["superseded", "measured", "excluded", "planned"]


def test_ids_are_text(tmp_path):
    assert processed(tmp_path, [row("1.10"), row("1.1")])["places"]["place"].tolist() == ["1.10", "1.1"]


def test_a_place_due_west_is_at_270_degrees(tmp_path):
    place = only(processed(tmp_path, [row("P", lat=46.85, lon=29.5)], lat=46.85, lon=29.625), "places")
    assert (round(place["distance_km"], 3), round(place["azimuth_deg"], 2)) == (9.534, 270.05)


def test_swapped_coordinates_are_named_and_not_used(tmp_path):
    results = processed(tmp_path, [row("P", lat=29.1, lon=47.1)])
    assert only(results, "places")["distance_km"] is None
    assert "swapped" in only(results, "findings", code="position_far")["message"]


@pytest.mark.parametrize(
    ("rows", "parts", "code"),
    [
        (radial_rows("1", 0, 30), {}, "radial_count"),
        (radial_rows("1", 0, 30) + radial_rows("2", 5, 30), {}, "radial_gap"),
        (radial_rows("1", 0, 30, (2, 20, 40)), {}, "few_zones"),
        (radial_rows("1", 0, 30, (2, 20, 40)), {}, "zone_step"),
        (radial_rows("1", 0, 30, (2, 28, 30, 32)), {}, "zone_span"),
        (radial_rows("1", 0, 30), {"station": "antenna_size_m = 40"}, "first_zone_near_field"),
        (radial_rows("1", 0, 30), {"station": "erp_dbw = 50"}, "first_zone_power"),
        (in_zone({}, {"lat": 47.1}), {}, "zone_spread"),
        ([row("P", height_m=6)], {}, "antenna_height"),
        ([row("P", sfn_margin_db=9)], {}, "sfn_margin_low"),
        ([row("P", lber=None)], {}, "service_not_checked"),
        ([row("P", lber=None, artefacts="no")], {"equipment": "test_receivers = 2"}, "few_test_receivers"),
        ([row("P", None, level_dbuv=50)], {"equipment": "cable_loss = 3.5"}, "cable_loss_high"),
        (
            [row("P", start="2026-05-14 09:00")],
            {"equipment": 'instruments = [{ type = "Analyser", valid_until = 2026-05-13 }]'},
            "verification_lapsed",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_departure_is_a_finding_with_its_clause_and_a_mend(tmp_path, rows, parts, code):
    found = [each for each in processed(tmp_path, rows, **parts).findings() if each.code == code]
    assert found
    assert all(each.clause and each.action.en and each.action.ru for each in found)


def test_a_survey_by_the_method_has_no_error_and_no_warning(tmp_path):
    sound = {"sigma_sp_db": 0.9, "interference": "no", "height_m": 10}
    rows = [
        each | sound | {"compass_deg": (int(each["radial"][1]) * 90 + 90) % 360} for each in ring((26,) * 4)
    ]
    findings = processed(tmp_path, rows, calculated_km=30).findings()
    assert [each.code for each in findings if each.severity != "note"] == []
