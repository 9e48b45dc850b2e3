import json

import pytest

MODE = (
    "--modulation",
    "64-QAM",
    "--code-rate",
    "4/5",
    "--pilot-pattern",
    "PP4",
    "--fft",
    "32k",
    "--extended",
)


def test_json_has_the_threshold_and_terms_that_add_up_to_it(cli):
    run = cli("threshold", "--channel", 6, *MODE, "--channel-type", "rice", "--json")
    found = json.loads(run.out)
    assert (run.status, run.err, round(found["e_med_dbuv_m"], 1)) == (0, "", 45.9)
    added = ("cn_db", "noise_power_dbw", "feeder_loss_db", "man_made_noise_db", "location_correction_db")
    assert sum(found[key] for key in added) - found["aperture_dbm2"] + 145.8 == pytest.approx(
        found["e_med_dbuv_m"]
    )


def test_missing_mode_keys_are_assumed_aloud(cli):
    run = cli("threshold", "--channel", 24, "--code-rate", "4/5")
    assert "E_med = 54.57" in run.out
    assert "modulation = 64-QAM" in run.err
    assert "code_rate" not in run.err


def test_a_forbidden_mode_warns_on_standard_error_and_still_answers(cli):
    run = cli("threshold", "--channel", 24, *MODE, "--guard-interval", "1/4", "--json")
    assert (run.status, json.loads(run.out)["findings"][0]["code"]) == (0, "forbidden_mode")
    assert "GI 1/4" in run.err


def test_a_frequency_in_no_band_is_refused(cli):
    run = cli("threshold", "--frequency-mhz", 300, *MODE, "--json")
    assert (run.status, run.out) == (2, "")
    assert "174–230" in run.err


def test_drm_is_labelled_e_min_in_russian_too(cli):
    run = cli("--lang", "ru", "threshold", "--system", "drm", "--modulation", "16-QAM", "--code-rate", "0,5")
    assert "E_min = 10,01 дБ(мкВ/м)" in run.out
    assert "E_med" not in run.out
