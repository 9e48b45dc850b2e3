"""Results against the truth of simulated worlds."""

import numpy as np
import pytest

from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import TABLE_4_SIGNAL, Options
from pipelines.stages.run import compute

VHF = {"channel": 7, "modulation": "QPSK", "code_rate": "1/2", "pilot_pattern": "PP2", "fft": "8k"}
TOP = {"channel": 60, "modulation": "256-QAM", "code_rate": "3/5", "pilot_pattern": "PP7", "extended": False}


@pytest.mark.parametrize(
    ("mode", "lat", "lon"),
    [(VHF, -33.9, -70.6), (TOP, 69.3, 88.2), ({"ldpc_bits": 16200, "code_rate": "2/3"}, -16.8, 179.95)],
    ids=["band III, south-west", "band V, arctic", "short frames, antimeridian"],
)
def test_other_channels_modes_and_hemispheres(tmp_path, mode, lat, lon):
    options = Options(signal={**TABLE_4_SIGNAL, **mode}, lat=lat, lon=lon, shadowing_db=0, places_per_zone=1)
    truth, survey = write_campaign(tmp_path, options), compute(tmp_path)
    places = survey["places"].merge(truth.places, on="place", suffixes=("", "_true"))
    assert len(places) == 28
    np.testing.assert_allclose(places["e_norm_dbuv_m"], places["e_norm_dbuv_m_true"], atol=0.6)
    np.testing.assert_allclose(places[["lat", "lon"]], places[["lat_true", "lon_true"]], atol=2e-4)
    for radial in survey["radials"].itertuples():
        assert radial.r_measured_km == pytest.approx(truth.world.radius_km("A", radial.azimuth_deg), rel=0.02)
    corrected = survey["service_area"].set_index("kind").loc["corrected", "area_km2"]
    assert corrected == pytest.approx(np.pi * np.mean(survey["boundary"]["r_corrected_km"] ** 2), rel=0.002)


def test_the_90_percent_interval_holds_the_true_radius_over_360_radials(tmp_path):
    held = []
    for seed in range(10):
        options = Options(seed=seed, radials=36, traces="typed", places_per_zone=1, drive_fix_s=None)
        truth = write_campaign(tmp_path / str(seed), options)
        for radial in compute(truth.folder)["radials"].itertuples():
            held.append(radial.r_low_km <= truth.world.radius_km("A", radial.azimuth_deg) <= radial.r_high_km)
    assert len(held) == 360
    assert 0.85 <= np.mean(held) <= 0.95
