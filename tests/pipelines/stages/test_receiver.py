"""Simulated receiver logs, matched to a place whose sweeps ran from 0 to 60 s."""

import pandas as pd
import pytest

from measure.errors import InputError
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from pipelines.stages.run import compute
from tests.support.drives import SIGNAL, Van, codes, stamp, write_session

GOOD, LOST = "yes,<1e-9,no", "no,0,no"
PLACE = f"place,start,field_dbuv_m,lat,lon\n1,{stamp(0)},80,47.1,29.35\n"


def meter(*stretches, step_s=2):
    rows = {at: cells for first, last, cells in stretches for at in range(first, last + 1, step_s)}
    return "Time,Lock,LBER,Restart,MER\n" + "".join(
        f"{stamp(at)},{cells},28\n" for at, cells in sorted(rows.items())
    )


def processed(folder, log, entry="", journal=PLACE, inputs="", **session):
    (folder / "journal.csv").write_text(journal, encoding="utf-8")
    (folder / "meter.log").write_text(log, encoding="utf-8")
    tables = f'[inputs]\njournal = "journal.csv"\nreceiver = [{{ path = "meter.log"{entry} }}]\n{inputs}'
    return compute(write_session(folder, tables, **session))


def served(survey):
    return survey.arrow["places"]["served"].to_pylist()


@pytest.mark.parametrize(
    ("stretches", "verdict", "finding"),
    [
        pytest.param([(60, 120, GOOD)], True, None, id="a clean minute after the sweeps"),
        pytest.param([(80, 140, GOOD)], True, None, id="a minute begun late"),
        pytest.param([(0, 58, GOOD)], True, "lber_with_sweeps", id="a minute during the sweeps"),
        pytest.param(
            [(0, 68, LOST), (70, 130, GOOD)], True, "lber_after_lock", id="antenna moved to the receiver"
        ),
        pytest.param([(0, 120, GOOD), (122, 170, LOST)], True, None, id="mast lowered after the minute"),
        pytest.param([(-60, -2, LOST), (0, 120, GOOD)], True, None, id="mast raised before the sweeps"),
        pytest.param([(60, 64, "yes,<1e-5,no"), (66, 120, GOOD)], True, None, id="a bound that tightens"),
        pytest.param([(60, 120, "yes,1e-7,no")], True, None, id="exactly the limit"),
        pytest.param([(60, 90, GOOD)], None, "lber_too_short", id="half a minute"),
        pytest.param([(60, 70, GOOD), (110, 120, GOOD)], None, "lber_too_short", id="a hole in the minute"),
        pytest.param([(90, 90, GOOD)], None, "lber_too_short", id="one reading"),
        pytest.param([(60, 120, "yes,<1e-5,no")], None, None, id="a bound above the limit"),
        pytest.param(
            [(60, 120, GOOD), (90, 90, "yes,?,no")], None, "lber_unreadable", id="an unreadable cell"
        ),
        pytest.param([(600, 700, GOOD)], None, None, id="another time"),
        pytest.param(
            [(60, 120, GOOD), (118, 118, "yes,2e-7,no")], False, None, id="one reading over the limit"
        ),
        pytest.param([(60, 62, "yes,1e-3,no")], False, None, id="a failure needs no full minute"),
        pytest.param([(60, 120, GOOD), (90, 90, LOST)], False, None, id="lock lost"),
        pytest.param([(60, 120, GOOD), (60, 62, LOST)], False, None, id="a late lock and no full minute"),
        pytest.param([(60, 120, LOST)], False, None, id="unlocked with BER 0"),
        pytest.param([(60, 120, GOOD), (90, 90, "yes,<1e-9,yes")], False, None, id="a restart"),
        pytest.param(
            [(0, 120, GOOD), (30, 30, LOST)], False, "lber_with_sweeps", id="lock lost during the sweeps"
        ),
    ],
)
def test_the_log_decides_the_verdict(tmp_path, stretches, verdict, finding):
    survey = processed(tmp_path, meter(*stretches))
    assert served(survey) == [verdict]
    about_the_log = {"lber_with_sweeps", "lber_after_lock", "lber_too_short", "lber_unreadable"}
    assert codes(survey) & about_the_log == ({finding} if finding else set())


def test_readings_after_the_next_place_starts_are_that_places(tmp_path):
    journal = PLACE + f"2,{stamp(70)},80,47.1,29.3505\n"
    survey = processed(tmp_path, meter((0, 68, GOOD), (70, 190, "yes,1e-3,no")), journal=journal)
    assert served(survey) == [True, False]


def test_readings_after_the_van_has_left_do_not_count(tmp_path):
    Van().stand(70).drive(90, 3).write(tmp_path)
    survey = processed(tmp_path, meter((0, 78, GOOD), (80, 120, LOST)), inputs='gnss = ["van.nmea"]')
    assert served(survey) == [True]


def test_a_window_that_holds_both_minutes_is_not_followed_by_a_third(tmp_path):
    journal = f"place,start,end,field_dbuv_m,lat,lon\n1,{stamp(0)},{stamp(120)},80,47.1,29.35\n"
    assert served(processed(tmp_path, meter((0, 120, GOOD), (130, 180, LOST)), journal=journal)) == [True]


def test_a_users_mapping_gives_level_mer_and_a_figure_counted_over_a_minute(tmp_path):
    mapping = 'integration_s = 60\n[columns]\ntime = "Т"\nlber = "Ошибки"\nlevel_dbm = "P"\nmer_db = "Q"'
    (tmp_path / "own.toml").write_text(mapping, encoding="utf-8")
    entry = ', mapping = "own.toml", timezone = "+03:00", level_offset_db = 1'
    journal = f"place,start,lat,lon\n1,{stamp(0)},47.1,29.35\n"
    survey = processed(tmp_path, "Т;Ошибки;P;Q\n14.05.2026 09:02:00;2,0E-8;-50;31,5\n", entry, journal)
    place = survey["places"].iloc[0]
    assert (place["lber"], place["mer_db"], place["served"]) == ("2e-8", 31.5, True)
    assert place["e_dbuv_m"] == pytest.approx(-50 + 106.99 + 1 + 20, abs=0.01)
    assert "own.toml" in survey.origin.files.digests


def test_an_unknown_mapping_is_refused_with_the_known_ones(tmp_path):
    with pytest.raises(InputError, match=r"session\.toml.*dvbv5-lber"):
        processed(tmp_path, meter((60, 120, GOOD)), ', mapping = "nothing"')


def test_post_ber_counts_as_lber_only_when_the_user_says_so(tmp_path):
    log = "".join(f"{stamp(at)} Lock   (0x1f) Signal= 71.00% postBER= 0\n" for at in range(60, 121))
    unsaid = processed(tmp_path, log)
    assert (served(unsaid), "receiver_no_lber" in codes(unsaid)) == ([None], True)
    assert served(processed(tmp_path, log, ', mapping = "dvbv5-lber"')) == [True]


@pytest.mark.parametrize(
    ("device", "mapping", "verdict", "code"),
    [
        ("", "dvbv5-lber", True, "post_ber_on_trust"),
        ("", "dvbv5-cxd2880", True, None),
        ("Sony CXD2880", "dvbv5-lber", True, None),
        ("Silicon Labs Si2168", "dvbv5-cxd2880", True, "post_ber_on_trust"),
        ("Sony CXD2841ER DVB-T/T2/C demodulator", "dvbv5-cxd2880", None, "post_ber_before_ldpc"),
    ],
)
def test_post_ber_is_lber_in_silence_only_from_the_driver_known_to_give_it(
    tmp_path, device, mapping, verdict, code
):
    log = f"Device {device} (/dev/dvb/adapter0/frontend0) capabilities:\n"
    log += "".join(f"{stamp(at)} Lock   (0x1f) postBER= 0\n" for at in range(60, 121))
    survey = processed(tmp_path, log, f', mapping = "{mapping}"')
    assert served(survey) == [verdict]
    assert {each for each in codes(survey) if each.startswith("post_ber")} == {code} - {None}


def test_an_unlocked_tuner_line_with_ber_0_fails_the_place(tmp_path):
    log = f"{stamp(70)} Lock   (0x1f) postBER= 0\n{stamp(71)}        (0x00) postBER= 0\n"
    assert served(processed(tmp_path, log)) == [False]


def test_a_tuners_percentage_gives_no_field_strength(tmp_path):
    journal = f"place,start,lat,lon\n1,{stamp(0)},47.1,29.35\n"
    survey = processed(tmp_path, f"{stamp(30)} Lock   (0x1f) Signal= 71.00%\n", journal=journal)
    assert survey["places"]["e_dbuv_m"].isna().all()


@pytest.mark.parametrize(
    ("log", "code"),
    [
        ("Lock   (0x1f) Signal= -39.00dBm\n", "receiver_untimed"),
        (f"Time,Frequency MHz,LBER\n{stamp(70)},506,1e-2\n", "receiver_other_frequency"),
        ("a,b\n1,2\n", "damaged_file"),
    ],
)
def test_a_log_that_cannot_be_matched_says_why(tmp_path, log, code):
    survey = processed(tmp_path, log)
    assert (served(survey), code in codes(survey)) == ([None], True)


def test_with_several_signals_a_log_must_say_which(tmp_path):
    signals = f"[signals.1]\n{SIGNAL}[signals.2]\n{SIGNAL.replace('24', '30')}"
    journal = "place,signal,start,field_dbuv_m,lat,lon\n" + "".join(
        f"1,{id},{stamp(0)},80,47.1,29.35\n" for id in "12"
    )
    unsaid = processed(tmp_path, meter((60, 120, GOOD)), journal=journal, signal=signals)
    assert (served(unsaid), "receiver_which_signal" in codes(unsaid)) == ([None, None], True)
    assert served(processed(tmp_path, meter((60, 120, GOOD)), ', signal = "2"', journal, signal=signals)) == [
        None,
        True,
    ]


def test_a_campaigns_receiver_log_gives_the_lber_verdicts_of_its_journal(tmp_path):
    places = []
    for logged in (False, True):
        options = Options(
            traces="continuous", points=41, radials=1, mishaps=("restart",), receiver_log=logged
        )
        write_campaign(tmp_path / str(logged), options)
        places.append(compute(tmp_path / str(logged))["places"][["place", "lber_passed", "served"]])
    assert set(places[1]["lber_passed"]) == {True, False}
    pd.testing.assert_frame_equal(*places)
