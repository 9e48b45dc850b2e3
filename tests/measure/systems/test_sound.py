import pytest

from measure.systems.modes import DRM_CODE_RATES, RECEPTION_NAMES
from measure.systems.planning import planning
from measure.systems.signal import Signal

SNR_DB = {"4-QAM": (2.27, 2.71, 2.93, 4.09), "16-QAM": (7.64, 9.22, 10.24, 11.40)}
"""The paper's Table 2."""


def drm(modulation, code_rate, reception):
    keys = {"modulation": modulation, "code_rate": code_rate, "reception": reception}
    return planning(Signal(system="drm", frequency_mhz=95.7, **keys))


@pytest.mark.parametrize(
    ("reception", "expected", "height_m"),
    [
        ("FX", 3.41, 10),
        ("PI", 10.239, 1.5),
        ("PI-H", 27.439, 1.5),
        ("PO", 10.239, 1.5),
        ("PO-H", 27.439, 1.5),
        ("MO", 8.713, 1.5),
    ],
)
def test_drm_is_looked_up_for_each_of_its_six_receptions(reception, expected, height_m):
    plan = drm("4-QAM", "0.33", reception)
    assert (plan.threshold_name, plan.e_med_dbuv_m, plan.receiving_height_m) == ("E_min", expected, height_m)
    assert (plan.cn, plan.location_correction_db) == (None, 0)


def test_code_rates_differ_by_the_papers_table_2_in_all_cells_but_one():
    odd = [
        (modulation, rate, reception)
        for modulation, rates in DRM_CODE_RATES.items()
        for reception in RECEPTION_NAMES
        for rate, snr_db in zip(rates, SNR_DB[modulation], strict=True)
        if drm(modulation, rate, reception).e_med_dbuv_m - drm(modulation, rates[0], reception).e_med_dbuv_m
        != pytest.approx(snr_db - SNR_DB[modulation][0], abs=0.001)
    ]
    assert odd == [("16-QAM", "0.625", "mobile")]
    assert "doubtful_e_min" in [finding.code for finding in drm(*odd[0]).findings]


def test_fm_is_54_whatever_percentage_is_asked_and_says_so():
    plan = planning(Signal(system="fm", frequency_mhz=101.5), 95)
    assert (plan.threshold_name, plan.e_med_dbuv_m, plan.location_percent) == ("E_min", 54, 50)
    assert [finding.code for finding in plan.findings] == ["location_percent_not_applied"]
