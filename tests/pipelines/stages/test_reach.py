"""A radius against its own zones (rulings R15, R17, R18 and R21)."""

import pytest

from tests.support.office import E_MED, codes, only, processed, radial_rows, row
from tests.support.verdicts import NO_SIGNAL, edited, gauss, is_final, sound_rows

FAR_ZONES = ("1-4", "1-5", "1-6", "1-7")
NOISY = "noise_floor_dbuv = 38"
"""With K = 12 dB, the noise reads as 50 dBµV/m."""


def radial(folder, rows, **parts):
    return only(processed(folder, rows, **parts), "radials", radial="1")


def test_a_radius_is_cut_halfway_to_the_first_silent_zone_and_its_intervals_with_it(tmp_path):
    cut = radial(tmp_path, edited(sound_rows(26), *FAR_ZONES, **NO_SIGNAL))
    keys = ("r_fit_km", "r_measured_km", "r_low_km", "r_high_km", "r_total_low_km", "r_total_high_km")
    assert [cut[key] for key in keys] == pytest.approx([26, 17.5, 16, 19, 16, 19], abs=0.01)
    assert (cut["cut"], cut["used"]) == (True, True)


def test_a_covered_zone_beyond_the_silence_leaves_the_radius_to_the_curve(tmp_path):
    whole = radial(tmp_path, edited(sound_rows(24), "1-4", **NO_SIGNAL))
    assert (whole["cut"], whole["r_measured_km"]) == (False, pytest.approx(24, abs=0.01))


def test_a_radius_short_of_the_silence_stands_and_its_interval_stops_there(tmp_path):
    near = radial(tmp_path, edited(sound_rows(18), *FAR_ZONES, **NO_SIGNAL))
    assert (near["cut"], near["r_measured_km"], near["r_total_high_km"]) == pytest.approx(
        (False, 18, 19), abs=0.01
    )


def test_a_curve_that_never_falls_is_cut_too(tmp_path):
    rows = edited(edited(sound_rows(), "1-1", "1-2", "1-3", field_dbuv_m=70), *FAR_ZONES, **NO_SIGNAL)
    cut = radial(tmp_path, rows)
    assert (cut["r_fit_km"], cut["r_measured_km"], cut["used"]) == (None, pytest.approx(17.5, abs=0.01), True)


def test_a_cut_radius_far_beyond_the_last_level_corrects_nothing(tmp_path):
    rows = gauss(radial_rows("1", 0, 60, (2, 4, 6, 30, 33)))
    cut = radial(tmp_path, edited(rows, "1-4", "1-5", **NO_SIGNAL))
    assert (cut["r_measured_km"], cut["used"]) == (pytest.approx(18, abs=0.01), False)


@pytest.mark.parametrize(
    ("margins_db", "contradicted"),
    [({"1-2": -4, "1-3": -1}, True), ({"1-2": -2, "1-3": -1}, False), ({"1-2": -9}, False)],
)
def test_two_neighbours_on_the_wrong_side_contradict_a_radius_if_one_clearly_does(
    tmp_path, margins_db, contradicted
):
    rows = sound_rows(24)
    for place, margin_db in margins_db.items():
        rows = edited(rows, place, field_dbuv_m=E_MED + margin_db, sigma_sp_db=3)
    found = radial(tmp_path, rows)
    assert found["r_measured_km"] > 16
    assert (found["contradicted"], found["first_failed_km"], found["last_covered_km"]) == pytest.approx(
        (contradicted, 13, 22), abs=0.01
    )


@pytest.mark.parametrize("cells", [{"field_dbuv_m": 52.9}, {"field_dbuv_m": None, "level_dbuv": 40.9}])
def test_noise_earns_no_correction_covers_nothing_and_enters_no_fit(tmp_path, cells):
    results = processed(tmp_path, edited(sound_rows(15), "1-3", *FAR_ZONES, **cells), equipment=NOISY)
    place = only(results, "places", place="1-5")
    assert (place["at_noise"], place["e_norm_dbuv_m"], place["covered"]) == (True, pytest.approx(52.9), False)
    assert only(results, "zones", radial="1", zone="5")["e_norm_dbuv_m"] is None
    assert only(results, "radials", radial="1")["levels"] == 2


def test_noise_above_the_threshold_leaves_a_place_and_its_zone_unknown(tmp_path):
    rows = [row("P", 60, radial=1, zone=1)]
    results = processed(tmp_path, rows, equipment="noise_floor_dbuv = 47")
    assert [only(results, table)["covered"] for table in ("places", "zones")] == [None, None]
    assert "noise_hides_threshold" in codes(results)


def test_a_failed_zone_inside_the_boundary_is_advised_work_and_holds_up_nothing(tmp_path, cli):
    results = processed(tmp_path, edited(sound_rows(), "1-2", "1-6", lber="nolock"))
    assert [(task.kind, task.where.zone) for task in results.tasks()] == [("advised", "2")]
    assert is_final(results)
    printed = cli("process", tmp_path).out
    assert "Advised:" in printed
    assert "Nothing is left" not in printed


def test_a_failed_spot_check_is_a_problem_area_until_a_square_is_surveyed_there(tmp_path):
    rows = [*sound_rows(), row("complaint", 80, 40, 9, lber="nolock")]
    assert "problem_area" in codes(processed(tmp_path, rows))
    assert "problem_area" not in codes(processed(tmp_path, [*rows, row("S", 80, 40, 9.001, area="Town")]))
