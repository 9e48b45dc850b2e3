import numpy as np
import pytest

from measure.errors import InputError
from pipelines.prediction.network import network
from pipelines.prediction.predictor import Predictor
from tests.support.ground import SIGNAL, at, codes, station, write_session

SFN = SIGNAL | {"guard_interval": "1/16"}
AERIAL = [[0, 0], [20, 0], [60, 16], [180, 16]]


def midway(folder, others=(), signal=SFN, **prediction):
    """15 km east of A, in free space, with no directivity: the network, and A's field and margin alone."""
    write_session(
        folder,
        [station(polarisation="H"), *others],
        signal=signal,
        prediction={"model": "free-space", "receiving_antenna": [], **prediction},
    )
    predictor = Predictor(folder)
    txs = [predictor.transmitter(name, "1") for name in predictor.session.stations]
    fields = [predictor.fields(tx, *at([90], 15)) for tx in txs]
    return network(predictor, txs, fields), fields[0].field_dbuv_m[0], fields[0].margin_db[0]


def twin(**keys):
    return station("B", 90, 30, **keys)


def test_one_station_is_no_network(tmp_path):
    assert midway(tmp_path)[0] is None


def test_two_equal_signals_within_the_guard_interval_add(tmp_path):
    by_power, field, margin = midway(tmp_path, [twin()], summation="power")
    assert (by_power.wanted_dbuv_m[0], by_power.margin_db[0]) == pytest.approx(
        (field + 3.01, margin + 3.01), abs=0.01
    )
    by_lnm = midway(tmp_path, [twin()])[0]
    assert by_lnm.margin_db[0] > by_power.margin_db[0] + 3
    assert by_lnm.power_sum_dbuv_m == pytest.approx(by_power.wanted_dbuv_m)


def test_a_station_20_db_down_makes_no_step_and_k_lnm_is_kept_by_name(tmp_path):
    (below, _, alone_db), (above, _, _) = (midway(tmp_path, [twin(erp_dbw=dbw)]) for dbw in (-0.05, 0.05))
    assert alone_db < below.margin_db[0] < above.margin_db[0] < below.margin_db[0] + 0.02
    by_report = midway(tmp_path, [twin(erp_dbw=-30)], summation="k-lnm")[0]
    assert by_report.margin_db[0] - alone_db == pytest.approx(1.99, abs=0.01)


@pytest.mark.parametrize(("delay_us", "inside"), [(220, True), (228, False)])
def test_a_signal_outside_the_guard_interval_interferes(tmp_path, delay_us, inside):
    found, field, margin = midway(tmp_path, [twin(delay_us=delay_us, erp_dbw=10)], sfn_protection_ratio_db=20)
    if inside:
        assert found.margin_db[0] > margin
    else:
        assert found.wanted_dbuv_m[0] == pytest.approx(field)
        assert found.margin_db[0] == pytest.approx(10 - 20 - 9 * 2**0.5, abs=0.02)
        assert any("20.0 dB (your input)" in each.en for each in found.assumptions)


def test_with_no_guard_interval_nothing_is_summed_and_that_is_said(tmp_path):
    found, field, _ = midway(tmp_path, [twin(erp_dbw=19)], signal=SIGNAL)
    assert (found.wanted_dbuv_m[0], codes(found.findings)) == (pytest.approx(field), {"sfn_not_summed"})


@pytest.mark.parametrize(
    ("keys", "prediction", "discrimination_db"),
    [
        ({}, {"receiving_antenna": []}, 0),
        ({}, {"receiving_antenna": AERIAL}, 16),
        ({"polarisation": "V"}, {"receiving_antenna": AERIAL, "cross_polar_db": 12}, 12),
    ],
)
def test_an_interferer_counts_with_its_ratio_less_the_discrimination(
    tmp_path, keys, prediction, discrimination_db
):
    found, _, alone_db = midway(
        tmp_path, interferers=[twin(erp_dbw=0, protection_ratio_db=21, **keys)], **prediction
    )
    against_db = 20 - 21 + discrimination_db - 9 * 2**0.5
    assert found.margin_db[0] == pytest.approx(
        -10 * np.log10(10 ** (-against_db / 10) + 10 ** (-alone_db / 10)), abs=0.01
    )
    stated = " ".join(each.en for each in found.assumptions)
    assert "protection ratio 21.0 dB (your input)" in stated
    assert ("16 dB at 180° (your input)" in stated) == bool(prediction["receiving_antenna"])


def test_portable_reception_has_no_discrimination(tmp_path):
    signal = {"system": "dvb-t", "channel": 30, "rpc": 2, "reception": "portable-outdoor"}
    other = [twin(protection_ratio_db=21)]
    aimed, plain = (
        midway(tmp_path, signal=signal, interferers=other, receiving_antenna=each)[0]
        for each in (AERIAL, None)
    )
    assert aimed.margin_db == plain.margin_db


def test_interference_is_predicted_for_a_rare_time(tmp_path):
    far = [station("X", 90, 200, erp_dbw=50, protection_ratio_db=21)]
    rare, usual = (
        midway(tmp_path, model="p1546", interferers=far, interference_time_percent=p)[0] for p in (1, 50)
    )
    assert rare.margin_db < usual.margin_db - 3


RPC_1 = {"system": "dvb-t", "channel": 30, "rpc": 1}


@pytest.mark.parametrize(
    ("keys", "ratio_db", "origin"),
    [({}, 21, "taken as DVB-T; RRC-04, Table 3.6-2"), ({"system": "SECAM"}, 9, "second-hand: BT.1368")],
)
def test_what_the_user_leaves_out_comes_from_the_planning_figures_and_is_labelled(
    tmp_path, keys, ratio_db, origin
):
    usual = midway(tmp_path, signal=RPC_1, interferers=[twin(**keys)], receiving_antenna=None)[0]
    own = midway(
        tmp_path, signal=RPC_1, interferers=[twin(protection_ratio_db=ratio_db)], receiving_antenna=AERIAL
    )[0]
    assert usual.margin_db == own.margin_db
    stated = " ".join(each.en for each in usual.assumptions)
    assert origin in stated and "(second-hand: BT.419)" in stated and "your input" not in stated


def test_the_users_corrected_figures_are_used_and_listed(tmp_path):
    (tmp_path / "mine.csv").write_text("wanted,unwanted,relation,ratio_db\nRPC 1,digital,co-channel,25\n")
    found = midway(tmp_path, signal=RPC_1, interferers=[twin()], figures="mine.csv")[0]
    assert "25.0 dB (taken as DVB-T; the user's figure: mine.csv, line 2)" in found.assumptions[-1].en


def test_an_override_of_another_key_leaves_the_antenna_to_the_planning_figures(tmp_path):
    write_session(tmp_path, [station()])
    assert "receiving_antenna" not in Predictor(tmp_path, model="free-space").settings.model_fields_set


@pytest.mark.parametrize(
    ("signal", "keys"),
    [
        ({"system": "fm", "frequency_mhz": 100}, {}),
        ({"system": "t-dab", "channel": "12C"}, {"system": "PAL"}),
    ],
)
def test_an_interferer_with_no_known_ratio_needs_the_users(tmp_path, signal, keys):
    with pytest.raises(InputError, match=r"No protection ratio is known.*protection_ratio_db"):
        midway(tmp_path, signal=signal, interferers=[twin(**keys)])
