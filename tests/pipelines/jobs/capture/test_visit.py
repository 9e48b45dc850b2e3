from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from measure.errors import InputError
from measure.readers.gnss.nmea import read_nmea
from pipelines.jobs.capture.capture import capture
from pipelines.simulate.instruments.gnss import epoch_sentences
from pipelines.stages.run import compute
from tests.support.instruments import replacing
from tests.support.terminal import serial_device, write_all
from tests.support.van import K_DB, STATION_B, SWEEPS, Script, north, places, rig, write_session

PLANNED = "place,radial,zone,planned_lat,planned_lon,interference,height_m\nP,1,1,{},{},no,10\n".format(
    *north(10)
)


def test_operator_aims_answers_and_completes_the_planned_row(tmp_path):
    answers = {
        "Compass": ["south", "17", "173,5"],
        "reading right": ["нет"],
        "Interference": ["35"],
        "LBER after": ["<1e-8"],
        "restart": ["no"],
        "Picture": ["no"],
    }
    operator, sent = Script(answers), []
    with rig(tmp_path, PLANNED) as van:
        van.analyser.tamper = lambda command, reply: sent.append(command) or reply
        captured = van.capture(operator=operator)
    (place,) = places(tmp_path)
    assert "is not a number" in operator.told and "156° off the station" in operator.told
    assert "RBW 30 kHz; VBW 100 kHz; sweep 2 s" in operator.told
    assert "has not been tried on hardware" in operator.told
    assert (place["radial"], place["height_m"], place["simulated"]) == ("1", 10, False)
    assert (place["compass_deg"], place["interference_db"], place["served"]) == (173.5, 35, True)
    assert captured.medians.e_dbuv_m == place["e_dbuv_m"] == 64 + K_DB
    assert (place["sweeps"], van.analyser.sweeps) == (SWEEPS, SWEEPS + 2)
    assert [each for each in sent if each.startswith("SWE:TIME ")] == [f"SWE:TIME {s}" for s in (2, 0.2, 2)]
    assert sent.count("INST SAN") == 1


def test_unusable_place_on_a_radial_needs_no_sweeps(tmp_path):
    with rig(tmp_path, PLANNED) as van:
        captured = van.capture(operator=Script({"Interference": ["yes"]}))
    assert (captured.usable, captured.folder, captured.medians.sweeps) == (False, None, 0)
    assert [advice.kind for advice in captured.advice] == ["more_places"]
    assert (captured.next_place.place, captured.next_place.zone) == ("P.2", "1")


def test_noise_is_queried_and_recorded_as_no_signal(tmp_path):
    operator = Script({"no signal at all": ["yes"]})
    with rig(tmp_path) as van:
        van.analyser.source = lambda frequency_hz, *_: (np.full(len(frequency_hz), -10.0), 13.9)
        captured = van.capture(operator=operator)
    assert (captured.covered, places(tmp_path)[0]["no_signal"]) == (False, True)
    assert not any("LBER" in question for question in operator.asked)


def test_failed_lber_in_an_sfn_leads_to_the_other_station(tmp_path):
    with rig(
        tmp_path, PLANNED.replace("place", "station,place").replace("\nP", "\nA,P"), more=STATION_B
    ) as van:
        failed = van.capture(lber="nolock")
        retried = van.capture(None, lber="1e-9")
    assert [advice.kind for advice in failed.advice] == ["other_station"]
    assert (retried.place, retried.station, retried.advice[0].kind) == ("P", "B", "move_on")
    assert [(place["retry"], place["place_served"]) for place in places(tmp_path)] == [
        (False, True),
        (True, True),
    ]


def test_spot_check_in_an_sfn_looks_toward_the_nearest_station(tmp_path):
    with rig(tmp_path, more=STATION_B) as van:
        van.sky.position = north(25)
        assert van.capture("complaint 7/б").station == "B"
    assert [(place["radial"], place["sweeps"]) for place in places(tmp_path)] == [(None, SWEEPS)]


def test_finished_place_is_taken_up_to_add_what_it_lacks(tmp_path):
    with rig(tmp_path) as van:
        assert [advice.kind for advice in van.capture().advice] == ["remeasure"]
        assert van.capture(attempt="resume", lber="<1e-8").served
    assert (van.analyser.sweeps, len((tmp_path / "captures.csv").read_bytes().splitlines())) == (SWEEPS, 2)


def test_setting_that_did_not_take_is_refused_unless_forced(tmp_path):
    with rig(tmp_path) as van:
        van.analyser.tamper = replacing("DET?", b"POS\n")
        with pytest.raises(InputError, match=r"detector is POS, not RMS.*`force`"):
            van.capture()
        assert "detector_departs" in [finding.code for finding in van.capture(force=True).findings]


def test_channel_power_in_another_unit_is_not_believed(tmp_path):
    operator = Script()
    with rig(tmp_path) as van:
        van.analyser.tamper = replacing("CALC:MARK:FUNC:POW:RES? ACP", b"-43.0\n")
        captured = van.capture(operator=operator)
    (place,) = places(tmp_path)
    assert "differs from its own trace" in operator.told
    assert place["level_from"] == "integrated"
    assert captured.medians.e_dbuv_m == place["e_dbuv_m"] == pytest.approx(63.86 + K_DB, abs=0.01)


@pytest.mark.parametrize("profile", ["rigol-dsa800", "keysight-fieldfox", "tinysa"])
def test_other_dialects_give_the_same_field_over_the_same_time(tmp_path, profile):
    with rig(tmp_path, profile=profile, gnss=False) as van:
        van.capture(lat=47.1, lon=29.35)
    (place,) = places(tmp_path)
    assert place["e_dbuv_m"] == pytest.approx(64 + K_DB, abs=0.2)
    assert (place["end"] - place["start"]).total_seconds() > 2 * (SWEEPS - 1) - 0.1


def test_wrong_place_is_pointed_out(tmp_path):
    operator = Script()
    with rig(tmp_path, PLANNED) as van:
        van.sky.position = north(13)
        van.capture(operator=operator)
    assert "km from where place P is planned" in operator.told


def test_place_is_measured_though_the_office_has_something_to_mend(tmp_path):
    operator = Script()
    with rig(
        tmp_path, "place,level_dbuv,setup\nQ,50,vhf\n", more='[setups.vhf]\ncable_loss = "lost.csv"'
    ) as van:
        captured = van.capture(operator=operator)
    assert "lost.csv is not there" in operator.told
    assert (captured.medians.sweeps, captured.advice) == (SWEEPS, ())


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"station": "Z"}, "does not define 'Z'"),
        ({"compass_deg": 400}, "outside the possible range"),
        ({"lat": 47.1}, "no “lon”"),
        ({"height_m": 3}, r"journal\.csv, line 2, height_m: The journal has 10"),
        ({"attempt": "resume"}, "no captured attempt"),
        ({"speed": 10}, "for simulated instruments"),
        ({}, "names no analyser"),
    ],
)
def test_bad_request_is_refused_before_anything_is_recorded(tmp_path, cells, words):
    with pytest.raises(InputError, match=words):
        capture(write_session(tmp_path, PLANNED), "P", **cells)
    assert not (tmp_path / "captures.csv").exists()


def test_place_with_no_way_to_a_position_is_refused(tmp_path):
    with rig(tmp_path, gnss=False) as van, pytest.raises(InputError, match="would have no position"):
        van.capture()
    assert van.analyser.sweeps == 0


def test_port_holding_300_old_fixes_gives_the_present_position(tmp_path):
    vans = []

    def receiver(descriptor, stop):
        def epochs(seconds, position):
            return b"".join(epoch_sentences(datetime.fromtimestamp(at, UTC), position) for at in seconds)

        # The port is open by the time the analyser has been given its frequency.
        while not (vans and vans[0].analyser.state["centre_hz"] == 498e6):
            if stop.wait(0.002):
                return
        sent = int(vans[0].clock.now().timestamp())
        write_all(descriptor, epochs(range(sent - 900, sent - 600), north(3)), stop)
        while not stop.wait(0.002):
            due = int(vans[0].clock.now().timestamp())
            write_all(descriptor, epochs(range(sent, due), north(10)), stop)
            sent = due

    with serial_device(receiver) as port, rig(tmp_path, gnss=port, sweeps=15) as van:
        vans.append(van)
        van.capture()
    assert places(tmp_path)[0]["distance_km"] == pytest.approx(10, abs=0.001)


def test_real_drive_replayed_on_a_pseudo_terminal_gives_the_position(tmp_path, shared):
    data = shared("corpus/gnss/nmea_drive/ublox_f9k_drive.nmea").read_bytes()
    track, vans = read_nmea(data, "drive"), []
    epochs = [b"$GNRMC" + epoch for epoch in data.split(b"$GNRMC")[1:]]
    step_s = float(np.median(np.diff(track.times)) / np.timedelta64(1, "s"))

    def replay(descriptor, stop):
        sent = 0
        while not stop.wait(0.002):
            due = int((vans[0].clock.seconds() - vans[1]) / step_s) if vans else 0
            write_all(descriptor, b"".join(epochs[sent:due]), stop)
            sent = due

    operator = Script()
    with serial_device(replay) as port, rig(tmp_path, gnss=port, sweeps=15) as van:
        vans += [van, van.clock.seconds()]
        captured = van.capture(operator=operator)
    heard = read_nmea((captured.folder / "logs/gnss.nmea").read_bytes(), "kept")
    assert len(heard.times) >= 25 / step_s and np.isin(heard.times, track.times).all()
    assert (captured.lat, captured.lon) == pytest.approx(
        (np.median(heard.lat), np.median(heard.lon)), abs=1e-4
    )
    assert "from GNSS time" in operator.told
    assert "position_far" in [finding.code for finding in compute(tmp_path).findings]


def test_live_week_rollover_gives_a_finding_and_the_right_position(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "pipelines.simulate.instruments.gnss.epoch_sentences",
        lambda time, position: epoch_sentences(time - timedelta(weeks=1024), position),
    )
    operator = Script()
    with rig(tmp_path, sweeps=2, profile="rs-fsl") as van:
        captured = van.capture(operator=operator)
    (place,) = places(tmp_path)
    assert "gps_week_rollover" in [finding.code for finding in captured.findings]
    assert "gps_week_rollover" in [finding.code for finding in compute(tmp_path).findings]
    assert "1024-week rollover" in place["note"] and "from GNSS time" not in operator.told
    assert place["distance_km"] == pytest.approx(10, abs=0.01)
