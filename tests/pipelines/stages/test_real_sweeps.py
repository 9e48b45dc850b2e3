"""Real sweeps of the corpus through `process`."""

import shutil

import numpy as np
import pytest

from pipelines.stages.run import compute
from tests.support.drives import SIGNAL, codes, write_session

SDR = "corpus/analyser/two_column/sdr_400-610mhz_two_tv_multiplexes.csv"


def processed(folder, sweep, channel, equipment=""):
    shutil.copyfile(sweep, folder / "sweep")
    (folder / "journal.csv").write_text("place,traces,lat,lon\n1,sweep,47.1,29.35\n", encoding="utf-8")
    signal = f"[signal]\n{SIGNAL.replace('24', str(channel))}"
    return compute(
        write_session(folder, '[inputs]\njournal = "journal.csv"', signal=signal, equipment=equipment)
    )


def test_the_sdr_sweep_gives_a_field_and_a_sigma_that_its_narrow_bins_inflate(tmp_path, shared):
    keys = 'trace_unit = "dBm"\nbin_width_hz = 2500\ncalibration_offset_db = 10\n'
    survey = processed(tmp_path, shared(SDR), 30, keys)
    mhz, dbm = np.loadtxt(shared(SDR), delimiter=",", usecols=(0, 1), unpack=True)
    in_channel_mw = 10 ** (dbm[np.abs(mhz - 546) <= 7.77 / 2] / 10)
    power_dbm = 10 * np.log10(in_channel_mw.mean() * 7.77e6 / 2500)
    place = survey["places"].iloc[0]
    assert place["e_dbuv_m"] == pytest.approx(power_dbm + 10 + 106.99 + 20, abs=0.02)
    assert place["sigma_sp_db"] == pytest.approx(dbm[np.abs(mhz - 546) <= 3.8].std(ddof=1), abs=0.05)
    assert place["sigma_sp_db"] == pytest.approx(6, abs=0.5)
    assert {"narrow_bins", "calibration_offset"} <= codes(survey)


def test_the_sdr_sweep_alone_gives_no_field_and_asks_for_the_keys(tmp_path, shared):
    survey = processed(tmp_path, shared(SDR), 30)
    asked = " ".join(finding.action.en for finding in survey.findings if finding.severity == "error")
    assert survey["places"]["e_dbuv_m"].isna().all()
    assert all(key in asked for key in ("trace_unit", "calibration_offset_db", "bin_width_hz"))


def test_the_anritsu_sweep_with_four_points_to_a_channel_gives_no_sigma(tmp_path, shared):
    survey = processed(tmp_path, shared("corpus/analyser/anritsu_spa/ms2724c_0-1000mhz_tv.spa"), 28)
    (finding,) = (finding for finding in survey.findings if finding.code.startswith("too_few_points"))
    assert "channel: 4." in finding.message.en
    assert survey["places"]["sigma_sp_db"].isna().all() and survey["sweeps"]["sigma_sp_db"].isna().all()


def test_a_real_rtl_power_log_gives_a_field_only_with_a_stated_offset(tmp_path, shared):
    log = shared("corpus/analyser/rtl_power/80-1000mhz_tv.csv")
    unstated = processed(tmp_path, log, 26)
    assert unstated["places"]["e_dbuv_m"].isna().all() and "uncalibrated" in codes(unstated)
    low, high = (processed(tmp_path, log, 26, f"calibration_offset_db = {db}\n")["places"] for db in (40, 50))
    assert high["e_dbuv_m"][0] - low["e_dbuv_m"][0] == pytest.approx(10)
