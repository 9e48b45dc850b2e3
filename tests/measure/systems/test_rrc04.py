import csv
from pathlib import Path

import pytest

from measure.errors import InputError
from measure.systems.planning import planning
from measure.systems.signal import Signal

TABLES = Path(__file__).with_name("rrc04_app35.csv").read_text(encoding="utf-8")
"""The figures of RRC-04 Tables A.3.5-1 to A.3.5-12, as printed."""


def terms(percent=None, **keys):
    return {term.key: term.value for term in planning(Signal(**keys), percent).terms}


def printed_and_recomputed(term):
    for row in csv.DictReader(TABLES.splitlines()):
        for cn_db in (2, 8, 14, 20, 26, 32):
            if row["term"] == term and row[f"cn_{cn_db}"]:
                keys = {key: row[key] for key in ("reception", "frequency_mhz")}
                found = terms(float(row["location_percent"] or 95), system="dvb-t", cn_db=cn_db, **keys)
                yield (row["table"], row["location_percent"], cn_db), float(row[f"cn_{cn_db}"]), found


@pytest.mark.parametrize(
    ("term", "decimals", "cells", "misprints"),
    [
        ("e_med_dbuv_m", 0, 141, []),
        ("e_min_dbuv_m", 0, 62, []),
        ("min_power_dbw", 1, 62, []),
        ("median_flux_dbw_m2", 0, 141, [("8", "70", 8)]),
    ],
)
def test_the_dvbt_tables_of_app_3_5_come_out_to_their_printed_precision(term, decimals, cells, misprints):
    compared = list(printed_and_recomputed(term))
    assert len(compared) == cells
    assert [cell for cell, printed, found in compared if round(found[term], decimals) != printed] == misprints


def test_the_printed_minimum_flux_follows_from_the_rounded_rows_above_it():
    for _, printed, found in printed_and_recomputed("min_flux_dbw_m2"):
        rounded = (
            round(found["min_power_dbw"], 1) - round(found["aperture_dbm2"], 1) + found["feeder_loss_db"]
        )
        assert rounded == pytest.approx(printed)


@pytest.mark.parametrize(("reception", "flux", "field"), [("mobile", -86, 60), ("portable-indoor", -80, 66)])
def test_the_dab_table_a_3_5_13_comes_out_to_its_printed_precision(reception, flux, field):
    found = terms(system="t-dab", frequency_mhz=200, reception=reception)
    tenths = [round(found[key], 1) for key in ("min_power_dbw", "min_flux_dbw_m2", "e_min_dbuv_m")]
    assert tenths == [-120.1, -112.6, 33.2]
    assert (round(found["median_flux_dbw_m2"]), round(found["e_med_dbuv_m"])) == (flux, field)


def test_a_7_mhz_channel_needs_0_6_db_less():
    wide, narrow = (terms(system="dvb-t", frequency_mhz=200, cn_db=20, bandwidth_mhz=mhz) for mhz in (8, 7))
    assert round(wide["e_med_dbuv_m"] - narrow["e_med_dbuv_m"], 1) == 0.6


@pytest.mark.parametrize(
    ("reception", "cn_db", "percent"),
    [("fixed", 17.1, 95), ("portable-indoor", 19.3, 95), ("mobile", 19.3, 99)],
)
def test_the_reception_chooses_the_channel_type_and_the_percentage(reception, cn_db, percent):
    keys = {
        "system": "dvb-t",
        "channel": 30,
        "modulation": "64-QAM",
        "code_rate": "2/3",
        "reception": reception,
    }
    plan = planning(Signal(**keys))
    assert (terms(**keys)["cn_db"], plan.location_percent, plan.cn) == (cn_db, percent, None)


def test_mobile_dvbt_names_the_higher_cn_of_app_3_3():
    signal = Signal(system="dvb-t", channel=30, modulation="QPSK", code_rate="1/2", reception="mobile")
    assert "13 dB" in planning(signal).findings[0].message.en


def test_between_the_tabulated_frequencies_gain_and_losses_are_interpolated():
    fixed = terms(system="dvb-t", frequency_mhz=650, cn_db=20)
    portable = terms(system="dvb-t", frequency_mhz=650, cn_db=20, reception="portable-outdoor")
    assert (round(fixed["antenna_gain_db"], 2), fixed["feeder_loss_db"]) == (11.10, 4)
    assert portable["height_loss_db"] == 17


@pytest.mark.parametrize(
    ("rpc", "frequency_mhz", "expected"),
    [
        (1, 200, 50), (2, 200, 67), (3, 200, 76), (1, 650, 56), (2, 650, 78), (3, 650, 88), (4, 200, 60),
        (5, 200, 66), (1, 474, 53.26), (3, 858, 91.62), (4, 227.36, 61.67),
    ],
)  # fmt: skip
def test_reference_configurations_are_moved_in_frequency_by_20_or_30_lg(rpc, frequency_mhz, expected):
    found = terms(system="dvb-t" if rpc < 4 else "t-dab", rpc=rpc, frequency_mhz=frequency_mhz)
    assert found["e_med_dbuv_m"] == pytest.approx(expected, abs=0.005)


def test_a_configuration_keeps_its_own_percentage_and_says_so():
    plan = planning(Signal(system="dvb-t", rpc=1, frequency_mhz=650), 70)
    assert (plan.e_med_dbuv_m, plan.location_percent) == (56, 95)
    assert [finding.code for finding in plan.findings] == ["location_percent_not_applied"]


def test_a_channel_type_that_cannot_apply_is_refused():
    with pytest.raises(InputError, match="channel_type"):
        planning(Signal(system="t-dab", channel="12C"), None, "gauss")
