"""What is final (rulings R13 and R16), and accepted departures."""

import json

import pytest

from measure.errors import InputError
from tests.support.office import E_MED, codes, only, processed, row, write_session
from tests.support.verdicts import edited, is_final, sound_rows, without

LAPSED = '[[equipment.instruments]]\ntype = "FPH"\nverified_on = 2025-05-14\nvalid_until = 2026-05-13\n'
STATION_B = '[[stations]]\nid = "B"\nlat = 47.5\nlon = 30.0\n'


def accepting(*keys, reason="A lake begins there"):
    return "[accepted]\n" + "".join(f'{key} = "{reason}"\n' for key in keys)


def open_keys(results):
    return [finding.key for finding in results.findings() if finding.is_open]


def test_a_sound_survey_is_final_and_has_nothing_left(tmp_path, cli):
    results = processed(tmp_path, sound_rows())
    assert results["radials"]["r_measured_km"].tolist() == pytest.approx([20] * 4, abs=0.01)
    assert (is_final(results), results.tasks()) == (True, [])
    assert "Nothing is left to measure." in cli("process", tmp_path).out


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        (without(sound_rows(), "1-3"), "few_zones"),
        (sound_rows(distances_km=(2, 8, 11, 14, 17, 19, 22)), "radial_incomplete"),
        (edited(sound_rows(), "1-3", sigma_sp_db=2), "zone_needs_places"),
        (edited(sound_rows(), "1-3", lber=None), "service_not_checked"),
        (edited(sound_rows(), "1-3", field_dbuv_m=None), "no_level"),
        (edited(sound_rows(), "1-3", lat=None, lon=None), "no_position"),
    ],
)
def test_work_that_the_method_requires_keeps_the_boundary_provisional(tmp_path, rows, code):
    results = processed(tmp_path, rows)
    assert code in {finding.code for finding in results.findings() if finding.is_open}
    assert only(results, "radials", radial="1")["provisional"]
    assert not is_final(results)


def test_a_blocked_zone_and_one_where_five_places_were_tried_need_no_more(tmp_path):
    rows = edited(sound_rows(), "1-3", interference="yes")
    (home,) = [each for each in rows if each["place"] == "2-3"]
    jammed = [
        home | {"place": f"J{n}", "interference": "yes", "lat": home["lat"] + n / 1e4} for n in range(1, 5)
    ]
    results = processed(tmp_path, [*edited(rows, "2-3", sigma_sp_db=2), *jammed])
    assert [only(results, "zones", radial=radial, zone="3")["enough_places"] for radial in "12"] == [
        False,
        False,
    ]
    assert is_final(results)


def test_spare_planned_places_do_not_count(tmp_path):
    spare = [
        {"place": "spare", "radial": "1", "zone": 3, "planned_lat": 47.14, "planned_lon": 29.0},
        {"place": "other", "radial": "5", "zone": 1, "planned_lat": 47.01, "planned_lon": 29.01},
    ]
    results = processed(tmp_path, [*sound_rows(), *spare])
    assert (is_final(results), open_keys(results)) == (True, [])


def test_a_lapsed_verification_holds_only_what_was_measured_after_it(tmp_path):
    rows = [
        each | {"start": f"2026-05-{13 + (each['radial'] == '2')} 09:{n:02}"}
        for n, each in enumerate(sound_rows())
    ]
    results = processed(tmp_path, rows, equipment=LAPSED)
    assert results["radials"]["provisional"].tolist() == [False, True, False, False]
    assert not is_final(results)


def test_a_square_short_of_places_keeps_its_area_provisional_and_its_range_open(tmp_path):
    results = processed(tmp_path, [row("P", E_MED + 1, area="Town")])
    area = only(results, "areas")
    assert [area[key] for key in ("percent_served", "percent_low", "percent_high", "provisional")] == [
        100,
        0,
        100,
        True,
    ]


@pytest.mark.parametrize(
    ("level", "toward_b", "needed"),
    [
        (1, {"field_dbuv_m": E_MED - 5}, 1),
        (1, {"field_dbuv_m": None, "sigma_sp_db": None, "no_signal": "yes"}, 5),
        (20, {"field_dbuv_m": E_MED - 5, "interference": "yes"}, 5),
    ],
)
def test_a_square_counts_only_stations_that_gave_a_level_and_any_interference(
    tmp_path, level, toward_b, needed
):
    rows = [row("P", E_MED + level, area="Town", station="A"), row("P", area="Town", station="B") | toward_b]
    assert only(processed(tmp_path, rows, more=STATION_B), "squares")["places_needed"] == needed


def test_an_accepted_departure_is_final_until_what_it_covers_changes(tmp_path):
    rows = without(sound_rows(), "1-3")
    (key,) = open_keys(processed(tmp_path, rows))
    accepted = processed(tmp_path, [row("a spot check, which moves every line"), *rows], more=accepting(key))
    assert (is_final(accepted), accepted.tasks()) == (True, [])
    assert only(accepted, "findings", code="few_zones")["accepted"] == "A lake begins there"
    shorter = processed(tmp_path, without(rows, "1-4"), more=accepting(key))
    assert not is_final(shorter)
    assert "acceptance_lapsed" in codes(shorter)


def test_an_acceptance_covers_one_radial_alone(tmp_path):
    rows = without(sound_rows(), "1-3", "2-3")
    first, _ = open_keys(processed(tmp_path, rows))
    assert processed(tmp_path, rows, more=accepting(first))["radials"]["provisional"].tolist() == [
        False,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize("reason", ["", " ", "…", "1"])
def test_an_acceptance_with_no_reason_is_refused(tmp_path, reason):
    with pytest.raises(InputError, match="only with a reason"):
        processed(tmp_path, sound_rows(), more=accepting("few_zones-00000000", reason=reason))


def test_the_summary_and_the_json_give_the_key_to_accept_by(tmp_path, cli):
    write_session(tmp_path, without(sound_rows(), "1-3"))
    (task,) = json.loads(cli("process", tmp_path, "--json").out)["tasks"]
    assert f"under [accepted] in session.toml: {task['key']} = " in cli("process", tmp_path).out


def test_limits_of_the_sessions_own_are_named(tmp_path):
    results = processed(tmp_path, sound_rows(), more="[method]\nmin_zones = 3\nmin_radials = 4")
    assert only(results, "findings", code="method_overridden")["message"].endswith(
        "min_zones = 3 in place of 7."
    )
