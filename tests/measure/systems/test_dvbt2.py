import csv
from pathlib import Path

import pytest

from measure.errors import InputError
from measure.systems.dvbt2_cn import required_cn
from measure.systems.planning import planning
from measure.systems.signal import Signal

MODE = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k", "extended": True}


def signal(**keys):
    return Signal(**MODE | ({} if "frequency_mhz" in keys else {"channel": 24}) | keys)


def codes(**keys):
    return [finding.code for finding in planning(signal(**keys)).findings]


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_all_141_cells_of_table_4_come_out_within_0_05_db():
    errors_db = []
    for row in rows(Path(__file__).with_name("method_app3_table4.csv")):
        for kind in ("gauss", "rice", "rayleigh"):
            plan = planning(signal(channel=row["tv_channel"], guard_interval="1/16"), 95, kind)
            assert (plan.frequency_mhz, plan.findings) == (float(row["frequency_mhz"]), ())
            errors_db.append(abs(plan.e_med_dbuv_m - float(row[kind])))
    assert len(errors_db) == 141
    assert max(errors_db) <= 0.05


def test_the_cn_tables_are_as_printed_but_for_ruling_r3(shared):
    columns = {1: "pp1_pp2", 2: "pp1_pp2", 3: "pp3_pp4", 4: "pp3_pp4", 5: "pp5_pp6", 6: "pp5_pp6"}
    differing = set()
    for row in rows(shared("tables/dvbt2_cn_db.csv")):
        for number in range(1, 9):
            mode = row["modulation"], row["code_rate"], f"PP{number}", int(row["ldpc_bits"])
            if required_cn(*mode).of(row["channel"]) != float(row[columns.get(number, f"pp{number}")]):
                differing.add((row["channel"], *mode))
    assert differing == {("rice", "16-QAM", "3/4", pattern, 64800) for pattern in ("PP3", "PP4")}


def test_the_misprinted_rice_cell_is_corrected_and_said_to_be():
    plan = planning(signal(modulation="16-QAM", code_rate="3/4"), 95, "rice")
    assert plan.cn.rice_db == 12.5
    assert [finding.code for finding in plan.findings] == ["corrected_cn"]


def test_the_threshold_is_the_unrounded_rayleigh_one_at_95_percent():
    plan = planning(signal())
    assert (plan.channel_type, plan.location_percent, plan.threshold_name) == ("rayleigh", 95, "E_med")
    assert plan.e_med_dbuv_m == pytest.approx(54.574, abs=0.002)


@pytest.mark.parametrize(("percent", "expected_db"), [(50, 0), (70, 2.9), (90, 7.1), (99, 12.8), (80, 4.629)])
def test_the_location_correction_is_table_2_or_else_5_5_q(percent, expected_db):
    plan = planning(signal(), percent)
    assert plan.location_correction_db == pytest.approx(expected_db, abs=0.001)
    assert plan.e_med_dbuv_m - planning(signal(), 50).e_med_dbuv_m == pytest.approx(expected_db, abs=0.001)


@pytest.mark.parametrize("percent", [0, 0.95, 100, float("nan")])
def test_an_impossible_percentage_is_refused(percent):
    with pytest.raises(InputError, match="location_percent"):
        planning(signal(), percent)


@pytest.mark.parametrize(
    ("fft", "extended", "expected_hz"),
    [
        ("32k", True, 7.77e6),
        ("16k", True, 7.77e6),
        ("8k", True, 7.71e6),
        ("32k", False, 7.61e6),
        ("2k", True, 7.61e6),
    ],
)
def test_the_bandwidth_follows_the_carrier_mode(fft, extended, expected_hz):
    assert planning(signal(fft=fft, extended=extended)).bandwidth_hz == expected_hz


def test_the_guard_interval_is_a_share_of_the_symbol():
    plan = planning(signal(guard_interval="1/16"))
    assert (plan.useful_symbol_us, plan.guard_interval_us) == (3584, 224)


@pytest.mark.parametrize(
    "keys",
    [
        {"guard_interval": "1/4"},
        {"guard_interval": "1/128"},
        {"pilot_pattern": "PP1"},
        {"fft": "2k"},
        {"fft": "1k", "extended": False, "guard_interval": "1/32"},
    ],
)
def test_a_combination_that_the_standard_forbids_is_a_warning(keys):
    (finding,) = planning(signal(**keys)).findings
    assert (finding.severity, finding.code) == ("warning", "forbidden_mode")


@pytest.mark.parametrize("frequency_mhz", [794, 470, 229])
def test_a_channel_beyond_the_edge_of_the_methods_bands_is_flagged(frequency_mhz):
    assert codes(frequency_mhz=frequency_mhz) == ["outside_method_bands"]


def test_portable_reception_is_flagged_and_takes_no_c_sigma():
    plan = planning(signal(reception="portable-outdoor"))
    assert (plan.cn, plan.sigma_half_width_hz) == (None, None)
    assert codes(reception="portable-outdoor") == ["reception_outside_method"]


def test_the_users_own_terms_move_the_threshold_and_are_flagged():
    own = planning(signal(noise_figure_db=6, feeder_loss_db=0))
    assert own.e_med_dbuv_m == pytest.approx(planning(signal()).e_med_dbuv_m - 4)
    assert "feeder_loss_db = 0" in own.findings[0].message.en
