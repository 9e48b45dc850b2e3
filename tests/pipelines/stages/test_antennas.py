"""The measuring antenna against Table 1, and first zones against the transmitting antenna's lobe."""

import pytest

from measure.errors import InputError
from pipelines.jobs.plan.plan import plan
from tests.support.office import SIGNAL, codes, processed, row, write_session
from tests.support.verdicts import sound_rows

AT_THE_LIMITS = {"gain_dbd": 10, "beamwidth_deg": 40, "front_to_back_db": 16, "vswr": 2.5}


def antenna_findings(folder, figures, channel=24, rows=(), more=""):
    equipment = "".join(f"antenna_{key} = {value}\n" for key, value in (AT_THE_LIMITS | figures).items())
    signal = SIGNAL.replace("24", str(channel))
    results = processed(folder, rows or [row("P")], equipment=equipment, signal=signal, more=more)
    return [one for one in results.findings() if one.code in ("antenna_departs", "antenna_not_checked")]


@pytest.mark.parametrize(
    ("figures", "channel", "departs"),
    [
        ({}, 24, []),
        ({"gain_dbd": 9.9, "vswr": 2.6}, 24, ["antenna_gain_dbd", "antenna_vswr"]),
        ({"beamwidth_deg": 41}, 24, ["antenna_beamwidth_deg"]),
        ({"beamwidth_deg": 24}, 24, ["antenna_beamwidth_deg"]),
        ({"front_to_back_db": 15}, 24, ["antenna_front_to_back_db"]),
        ({}, 50, ["antenna_gain_dbd"]),
        ({"gain_dbd": "{ IV = 3, V = 12 }"}, 50, []),
    ],
)
def test_each_figure_is_held_against_the_limit_of_its_band(tmp_path, figures, channel, departs):
    assert [one.values["key"] for one in antenna_findings(tmp_path, figures, channel)] == departs


def test_a_figure_given_for_another_band_is_not_checked(tmp_path):
    (finding,) = antenna_findings(tmp_path, {"gain_dbd": "{ V = 12 }"})
    assert finding.message.en == "Not checked for the measuring antenna in band IV: gain."


def test_a_setup_with_another_antenna_inherits_no_figures(tmp_path):
    setups = "[setups.cable]\ncable_loss = 1\n[setups.whip]\nantenna_factor = 25"
    rows = [row("P", setup="cable"), row("Q", setup="whip", distance_km=12)]
    (finding,) = antenna_findings(tmp_path, {}, rows=rows, more=setups)
    assert (finding.code, "setup whip" in finding.message.en) == ("antenna_not_checked", True)


@pytest.mark.parametrize("figures", [{"vswr": 0.5}, {"gain_dbd": "{ UHF = 12 }"}])
def test_an_impossible_figure_or_band_is_refused(tmp_path, figures):
    with pytest.raises(InputError, match="antenna_"):
        antenna_findings(tmp_path, figures)


@pytest.mark.parametrize(
    ("heights", "radials"),
    [
        ("antenna_height_m = 50", []),
        ("antenna_height_m = 50\neffective_height_m = 800", ["1", "2", "3", "4"]),
        ("effective_height_m = [50, 800, 50, 50]", ["2"]),
    ],
)
def test_the_main_lobe_is_judged_from_the_effective_height(tmp_path, heights, radials):
    results = processed(tmp_path, sound_rows(), station=f"vertical_beamwidth_deg = 6\n{heights}")
    off = [one for one in results.findings() if one.code == "first_zone_off_main_lobe"]
    assert [one.where.radial for one in off] == radials
    assert [one.values["depression_deg"] for one in off] == pytest.approx([21.55] * len(radials), abs=0.01)
    assert "first_zone_not_checked" in codes(results)


def test_a_plan_puts_the_first_zone_where_the_hilltop_lobe_meets_the_ground(tmp_path):
    station = "vertical_beamwidth_deg = 6\nantenna_height_m = 50\neffective_height_m = 400"
    planned = plan(write_session(tmp_path, [], station=station), radials=4)
    assert planned.schedule["distance_km"].min() > 7.44  # 390 m / tan 3°
    assert "first_zone_off_main_lobe" not in {finding.code for finding in planned.findings}
