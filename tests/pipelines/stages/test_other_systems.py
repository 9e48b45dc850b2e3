"""Simulated surveys of every system through `process`."""

import pytest

from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from pipelines.stages.run import compute

DVBT2 = {"channel": 24, "modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
DVBT = {"system": "dvb-t", "modulation": "16-QAM", "code_rate": "2/3"}
DRM = {"system": "drm", "frequency_mhz": 95.7, "modulation": "4-QAM", "code_rate": "0.33"}
SIGNALS = {
    "DVB-T2, fixed": DVBT2,
    "DVB-T2, portable": DVBT2 | {"reception": "portable-outdoor"},
    "DVB-T, 8 MHz": DVBT | {"channel": 40},
    "DVB-T, 7 MHz, indoor": DVBT | {"channel": 7, "bandwidth_mhz": 7, "reception": "portable-indoor"},
    "T-DAB": {"system": "t-dab", "channel": "12C", "rpc": 4},
    "FM": {"system": "fm", "frequency_mhz": 95.7},
    "DRM, mobile": DRM | {"reception": "mobile"},
}


@pytest.mark.parametrize("name", SIGNALS)
def test_a_survey_finds_the_true_field_and_radius_with_c_sigma_only_where_defined(tmp_path, name):
    options = Options(signal=SIGNALS[name], radials=1, places_per_zone=1, sweeps=10, shadowing_db=0)
    truth = write_campaign(tmp_path, options)
    survey = compute(tmp_path)
    places, radial = survey["places"], survey["radials"].iloc[0]
    assert places["e_dbuv_m"].tolist() == pytest.approx(truth.places["e_dbuv_m"].tolist(), abs=0.5)
    assert radial["r_measured_km"] == pytest.approx(
        truth.world.radius_km("A", radial["azimuth_deg"]), rel=0.03
    )
    assert survey["stations"]["e_med_dbuv_m"][0] == truth.world.planning.e_med_dbuv_m
    has_c_sigma = name == "DVB-T2, fixed"
    assert (survey["sweeps"]["c_sigma_db"] != 0).any() == has_c_sigma
    assert (places["e_norm_dbuv_m"] != places["e_dbuv_m"]).any() == has_c_sigma
    assert not [finding.code for finding in survey.findings if finding.severity == "error"]
