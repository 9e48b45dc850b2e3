import csv
from itertools import product
from math import log10, pi

import numpy as np
import pytest

from measure.compatibility.emission import emission, emission_of
from measure.compatibility.origins import distinct
from measure.compatibility.patterns import link_discrimination_db
from measure.compatibility.tables import CONSTANTS, LAYOUTS
from measure.errors import InputError
from measure.systems.masks import standard_mask
from measure.systems.planning import planning
from measure.systems.signal import Signal
from pipelines.files.planning_figures import load_figures, shipped_figures

FIGURES = shipped_figures()
T2 = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}


def dvbt(rpc=1, channel=6, **keys):
    return emission("dvb-t", rpc=rpc, channel=channel, **keys)


def dab(channel="5B"):
    return emission("t-dab", channel=channel)


def analogue(channel=6, name="analogue"):
    return emission(name, channel=channel)


def kinds(result):
    return {used.origin.kind for used in result.used}


@pytest.mark.parametrize(
    ("sent", "e_med", "sigma", "term"),
    [
        (dvbt(1, 43), 56, 5.5, 12.79),
        (dvbt(3, 43), 88, 7.8, 18.14),
        (dvbt(3).at(200), 76, 6.3, 14.65),
        (dab().at(200), 60, 5.5, 18.09),
        (analogue(21), 65, 0, 0),
        (analogue(35), 70, 0, 0),
        (analogue("6A"), 55, 0, 0),
    ],
)
def test_thresholds(sent, e_med, sigma, term):
    found = FIGURES.threshold(sent)
    assert (found.e_med_dbuv_m, found.sigma_db, found.location_term_db) == pytest.approx(
        (e_med, sigma, term), abs=0.01
    )


def test_a_sessions_signal_keeps_its_own_threshold_and_a_guessed_pilot_pattern_is_the_worst():
    signal = Signal(channel=34, extended=True, noise_figure_db=5, **T2)
    own = FIGURES.threshold(emission_of(signal, 70))
    assert own.e_med_dbuv_m == planning(signal, 70).e_med_dbuv_m
    assert "user" in kinds(own)
    each = [FIGURES.threshold(emission("t2", **T2 | {"pilot_pattern": f"PP{n}"})) for n in range(1, 9)]
    guessed = FIGURES.threshold(emission("t2", modulation="64-QAM", code_rate="4/5"))
    assert guessed.e_med_dbuv_m == max(one.e_med_dbuv_m for one in each)
    assert "PP2" in guessed.used[-1].what.en


@pytest.mark.parametrize(
    ("wanted", "unwanted", "ratio_db", "origins"),
    [
        (dvbt(1), dvbt(3), 21, {"report"}),
        (dvbt(2), emission("t2", channel=6, **T2), 19, {"report"}),
        (dvbt(3), dvbt(1), 17, {"report"}),
        (dab(), dab(), 15, {"report"}),
        (dab(), dvbt(), 8.05, {"report", "ruling"}),
        (dvbt(), dab(), 27.95, {"report", "ruling"}),
        # 174.195–181.805 MHz against 181.17–187.83 MHz.
        (dvbt(), dvbt(channel="E6"), 21 + 10 * log10(7.61 / 6.66 * 0.635 / 6.66), {"report", "ruling"}),
        (dvbt(), dvbt().at(185.60999), -30, {"report", "ruling"}),
        (dvbt(None, modulation="64-QAM", code_rate="2/3"), dvbt(), 17.1, {"ruling"}),
        (emission("t2", channel=6, **T2), dvbt(), 21.6, {"ruling"}),
        (analogue(), dvbt(), 41, {"report"}),
        (analogue(), dvbt(channel="E6"), 41, {"report", "ruling"}),
        (dvbt(1), analogue(), 9, {"second-hand", "report"}),
        (dvbt(2), analogue(), 3, {"second-hand", "report"}),
        (dvbt(3), analogue(), -3, {"second-hand", "report"}),
        (emission("t2", channel=6, **T2), analogue(), 9, {"second-hand", "ruling"}),
    ],
)
def test_protection_ratios(wanted, unwanted, ratio_db, origins):
    ratio = FIGURES.ratio(wanted, unwanted)
    assert (ratio.db, kinds(ratio)) == (pytest.approx(ratio_db, abs=0.005), origins)


def test_dvbt2_beyond_every_dvbt_mode_gets_the_excess_against_analogue_and_a_warning():
    ratio = FIGURES.ratio(emission_of(Signal(channel=6, cn_db=25, **T2)), analogue())
    assert ratio.db == 20 + 25 - 21
    assert "64-QAM 7/8" in ratio.note.en


def test_bt2033_is_an_option_for_dvbt2s_modes_alone():
    figures = load_figures("bt2033")
    fixed, portable = (emission("t2", channel=6, reception=how, **T2) for how in ("FX", "PO"))
    assert [figures.ratio(each, dvbt()).db for each in (fixed, portable, dvbt())] == [18.1, 20.9, 21]
    assert kinds(figures.ratio(fixed, dvbt())) == {"second-hand"}


@pytest.mark.parametrize(
    ("wanted", "unwanted"), [(dab(), analogue()), (analogue(), dab()), (analogue(),) * 2]
)
def test_a_ratio_that_is_not_known_is_no_number_and_not_apart(wanted, unwanted):
    for ratio in (FIGURES.ratio(wanted, unwanted), FIGURES.co_channel_ratio(wanted, unwanted)):
        assert (ratio.state, ratio.db) == ("not-known", None)
        assert "not checked" in ratio.note.en


@pytest.mark.parametrize(
    ("wanted", "unwanted", "ratio_db"),
    [
        (dvbt(1, 34), dvbt(1, 35), -30),
        (dab("5D"), dab("6A"), -30),
        (dvbt(None, 34, system_variant="C2"), analogue(33), -35),
        (dvbt(None, 34, system_variant="C2"), analogue(33, "PAL I"), -34),
        (dvbt(None, 34, system_variant="C2"), analogue(35), -38),
        (analogue(34, "SECAM K"), dvbt(1, 33), -5),
        (analogue(34, "SECAM K"), dvbt(1, 35), -8),
        (analogue(34, "PAL D/K"), dvbt(1, 35), None),
    ],
)
def test_adjacent_channels_count_in_diagnosis_alone(wanted, unwanted, ratio_db):
    assert FIGURES.ratio(wanted, unwanted).apart
    ratio = FIGURES.ratio(wanted, unwanted, adjacent=True)
    assert (ratio.db, ratio.relation) == (ratio_db, "adjacent")
    assert ("unverified" in kinds(ratio)) == (ratio_db == -30)


def test_the_second_channel_is_apart_even_in_diagnosis():
    assert FIGURES.ratio(dvbt(1, 34), dvbt(1, 36), adjacent=True).apart
    assert FIGURES.ratio(dab("5A"), dab("5C"), adjacent=True).apart


def test_the_roof_antenna():
    angles = [0, 20, -40, 320, 60, 180]
    assert FIGURES.receiving_pattern(dvbt(1, 34)).discrimination_db(angles).tolist() == [0, 0, 8, 8, 16, 16]
    assert FIGURES.receiving_pattern(dvbt()).discrimination_db([27, 43.5, 90]).tolist() == [0, 6, 12]
    portable = FIGURES.receiving_pattern(dvbt(2, 34))
    assert (portable.discrimination_db(angles).max(), portable.cross_polar_db) == (0, 0)


def test_a_fixed_links_pattern_has_f699s_four_parts_and_no_step():
    # At 27.7 dBi, D/λ is 10 and the first side lobe 17 dBi.
    gain = 27.7 - link_discrimination_db(27.7, [0, 4, -8, 20, 180])
    assert gain == pytest.approx([27.7, 23.7, 17, 42 - 25 * log10(20), -7])
    for gain_dbi in (0, 15, 40):
        assert np.abs(np.diff(link_discrimination_db(gain_dbi, np.linspace(0, 180, 18001)))).max() < 0.2


def test_a_reference_networks_power_has_its_margin_and_follows_e_med():
    restored = FIGURES.reference_network("rn 1", dvbt(2, 43))
    assert (restored.erp_dbw, restored.transmitters, kinds(restored)) == (49.7, 7, {"ruling"})
    for sent in (dvbt(1, 21), dvbt(3, 12), dab()):
        name, there = "RN5" if sent.system == "t-dab" else "4", sent.at(sent.reference_mhz)
        above = [
            FIGURES.reference_network(name, each).erp_dbw - FIGURES.threshold(each).e_med_dbuv_m
            for each in (sent, there)
        ]
        assert above[0] == pytest.approx(above[1])
    with pytest.raises(InputError, match="RN5"):
        FIGURES.reference_network("RN1", dab())


def test_triggers():
    channels = (6, 34, 35, 51, 52)
    assert [FIGURES.trigger(emission("t2", rpc=1, channel=n)).dbuv_m for n in channels] == [
        17,
        21,
        23,
        23,
        25,
    ]
    assert [FIGURES.trigger(dvbt(1, n), "rrc04").dbuv_m for n in channels] == [14, 24, 29, 29, 29]
    assert [FIGURES.trigger(each).dbuv_m for each in (dab(), analogue(13, "PAL B"))] == [12, 10]
    assert "second-hand" in kinds(FIGURES.trigger(dvbt()))
    assert [[each.protects for each in FIGURES.service_triggers(dvbt(1, n))] for n in (34, 35, 36)] == [
        [], ["AB"], ["XG", "AB"],
    ]  # fmt: skip
    with pytest.raises(InputError, match="ge06"):
        FIGURES.trigger(dab(), "rrc04")


@pytest.mark.parametrize(("width", "mask"), list(product((7, 8), ("non-critical", "sensitive"))))
def test_t4_the_generic_ratios_are_the_mask_plus_32_8_db(width, mask):
    limit, sent = standard_mask(mask, width), dvbt(1, 9, bandwidth_mhz=width, mask=mask)
    offsets = [*range(-10, 11), *([-12, 12] if width == 8 else [])]
    ratios = [
        FIGURES.service_protection("FK7", sent, sent.frequency_mhz + at, 0.1).ratio.db for at in offsets
    ]
    assert ratios == pytest.approx(np.interp(offsets, limit.offset_mhz, limit.level_db) + 32.8, abs=0.6)


def field_dbuv_m(power_dbm, frequency_mhz, gain_dbi):
    return power_dbm - 30 - gain_dbi - 10 * log10((299.79 / frequency_mhz) ** 2 / (4 * pi)) + 145.76


@pytest.mark.parametrize(
    ("code", "frequency_mhz", "printed", "from_inputs", "recomputed"),
    [
        ("FK8", 800, -44 + 20 * log10(800), field_dbuv_m(-114, 800, 15 - 8), -43.8 + 20 * log10(800)),
        ("XA8", 611, -39, -253 + 68 + 145.76, -39.2),
        ("XB8", 611, 3, -212 + 68 + 145.76, 1.8),
        ("FF", 862, 35, field_dbuv_m(-95, 862, 15 - 8), 33.9),
        ("FH", 833, 18, field_dbuv_m(-100, 833, 17 - 3), 21.6),
    ],
)
def test_t6_the_printed_protected_fields_are_used_though_their_inputs_give_others(
    code, frequency_mhz, printed, from_inputs, recomputed
):
    assert from_inputs == pytest.approx(recomputed, abs=0.06)
    found = FIGURES.service_protection(code, dvbt(1, 38), frequency_mhz, 1)
    assert found.protected_dbuv_m == pytest.approx(printed)


@pytest.mark.parametrize(
    ("code", "sent", "offset", "width", "ratio_db"),
    [
        ("FF", dvbt(1, 60), 4.5, 2, -16),
        ("AA8", dvbt(1, 60), 8, 1, -27),
        ("AA8", dvbt(1, 60), -8, 1, -27),
        ("DA", dab(), -9, 0.025, 6),
        ("YC", dab(), 0, 0.025, -4),
        ("FK8", dvbt(1, 60), 6, 7, 0),
        ("NR8", dvbt(channel="E7"), 0, 0.2, 13),
        ("XA8", dvbt(1, 38, mask="sensitive"), 7, 6, -45.8),
        ("XA8", dvbt(1, 38), 7, 6, -35.8),
        ("XA8", dvbt(1, 38), 1, 6, -1.2),
    ],
)
def test_another_services_ratio(code, sent, offset, width, ratio_db):
    found = FIGURES.service_protection(code, sent, sent.frequency_mhz + offset, width)
    assert found.ratio.db == pytest.approx(ratio_db)


def test_beyond_its_table_a_service_is_clear_with_a_note_and_with_no_table_it_is_not_checked():
    beyond = FIGURES.service_protection("FF", dvbt(1, 60), 792.5, 2)
    assert beyond.ratio.apart and "beyond the table" in beyond.notes[-1].en
    for code, sent in [
        ("NV", dab()),
        ("CA", dvbt()),
        ("NV", dvbt(channel="E5")),
        ("XE", dab()),
        ("BA", dvbt()),
    ]:
        assert FIGURES.service_protection(code, sent, 177, 0.025).ratio.not_known
        assert FIGURES.service_protection(code, sent, 600, 0.025).ratio.apart


def test_a_services_defaults():
    base, mobile = (FIGURES.service_protection("NV", dvbt(), 177, station=each) for each in (None, "mobile"))
    assert [(each.protected_dbuv_m, each.height_m, each.time_percent) for each in (base, mobile)] == [
        (7, 20, 10), (15, 1.5, 10),
    ]  # fmt: skip
    assert "base station" in base.notes[0].en and not mobile.notes
    generic = FIGURES.service_protection("NB8", dvbt(1, 41), 630, 0.1, station="mobile")
    assert (generic.protected_dbuv_m, generic.relief_db) == pytest.approx((16, 18.81), abs=0.01)
    rare, usual = (FIGURES.service_protection("YZ", dab(), 176.64, time_percent=p) for p in (None, 50))
    assert [(each.ratio.db, each.time_percent) for each in (rare, usual)] == [(42, 1), (48, 50)]
    with pytest.raises(InputError, match="bandwidth"):
        FIGURES.service_protection("FK8", dvbt(), 177)


def test_misprinted_codes_are_mended_and_lost_ones_refused():
    assert [FIGURES.service_code(code) for code in ("SA", "yp", "YU", "ХА8")] == ["CA", "YH", "YY", "XA8"]
    for code in ("AA", "AL", "MU", "M1", "M2"):
        with pytest.raises(InputError, match="lost"):
            FIGURES.service_code(code)
    with pytest.raises(InputError, match="not known"):
        FIGURES.service_code("QQ")


def test_broadcasting_against_another_service():
    printed = dvbt(None, 34, system_variant="C2")
    cases = [(578, 0.025), (582.2, 0.025), (578, 2), (584.25, 7)]
    assert [FIGURES.ratio_against_service(printed, *case).db for case in cases] == pytest.approx(
        [-3, -18, 4, 1]
    )
    assert [FIGURES.ratio_against_service(dvbt(rpc, 34), 578, 0.025).db for rpc in (1, 3)] == pytest.approx(
        [0.9, -3]
    )
    assert FIGURES.ratio_against_service(printed, 591, 0.025).apart
    assert FIGURES.ratio_against_service(dab(), 177, 0.025).not_known


def test_every_row_has_a_source_and_every_constant_reads_in_both_languages():
    assert all(FIGURES.tables.rows[table] for table in LAYOUTS)
    assert all(row.origin.source.en for rows in FIGURES.tables.rows.values() for row in rows.values())
    used = distinct(FIGURES.used(name) for name in [*CONSTANTS, *CONSTANTS])
    assert [each.origin.flagged for each in used] == sorted(
        (each.origin.flagged for each in used), reverse=True
    )
    assert len({each.line.ru for each in used} - {each.line.en for each in used}) == len(CONSTANTS)
    assert (FIGURES.country_of("REU"), FIGURES.symbol_of("FRA"), FIGURES.symbol_of("")) == ("FRA", "F", None)


def test_the_service_curves_are_the_reports(shared):
    curves = FIGURES.tables.rows["service_ratios"]
    for name in ("Annex4.1_ratios_against_t-dab", "Annex4.2_ratios_against_dvb-t"):
        for row in csv.DictReader(
            shared(f"tables/rrc04/{name}.csv").read_text(encoding="utf-8").splitlines()
        ):
            unwanted = f"DVB-T {row['dvb_t_bandwidth_mhz']} MHz" if "ratio_db" in row else "T-DAB"
            if row["code"] != "XE":
                curve = curves[row["code"], unwanted, row.get("dvb_t_mask", "")].curve(
                    "ratio_db_by_offset_mhz"
                )
                printed = float(row.get("ratio_db") or row["ratio_1_percent_time_db"])
                assert curve.at(float(row["offset_mhz"])) == printed
