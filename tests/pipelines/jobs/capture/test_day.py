"""A day's run: its orders, its guards, and what it survives."""

import json
from threading import Event

import pytest

from measure.errors import InputError
from pipelines.answers.progress import JobCancelled, watching
from pipelines.cli.console import choose_language
from pipelines.cli.live_display import leg_lines
from pipelines.cli.terminal_operator import parse_order
from pipelines.jobs.capture.day import capture_day
from pipelines.jobs.capture.legs import Order
from tests.support.day import Driver, radial_journal, two_multiplexes
from tests.support.van import K_DB, Script, north, places, rig, write_session

START = Order("start")
THREE = radial_journal((10, 14, 18), signals=("1",))
PLAIN = {"sweeps": 2, "profile": "rs-fsl"}


def measured(folder):
    return {place["place"]: place for place in places(folder) if place["status"] == "measured"}


def test_operator_skips_chooses_and_ends(tmp_path):
    steps = [Order("skip"), Order("choose", "1.3.1"), "drive", Order("choose", "school"), START]
    with rig(tmp_path, THREE, **PLAIN) as van:
        steps.insert(-1, lambda: setattr(van.sky, "position", north(19)))
        driver = Driver(van, steps)
        day = driver.run()
    assert [each.place for each in day.captured] == ["1.3.1", "school"] == list(measured(tmp_path))
    assert (day.ended_by, day.skipped, driver.day) == ("operator", ("1.1.1",), day)
    assert {"1.1.1", "1.2.1"} <= {due.place for due in day.due}
    assert driver.legs[-1].stop.place != "1.1.1" == driver.legs[-1].others[-1].place
    for lang in ("ru", "en"):
        choose_language(lang)
        lines = [line for line, _ in leg_lines(next(leg for leg in driver.legs if leg.way))]
        assert len(lines[-1]) <= 80 and any("353°" in line or " m" in line or " м" in line for line in lines)


@pytest.mark.parametrize("answer", ["", "yes"])
def test_van_that_has_not_moved_on_measures_only_if_the_operator_insists(tmp_path, answer):
    with rig(tmp_path, THREE, **PLAIN) as van:
        driver = Driver(van, ["drive", Order("choose", "1.2.1"), START], {"all the same": [answer]})
        day = driver.run()
    (question,) = (each for each in driver.questions if each.name == "measure_here")
    assert "has not moved on" in question.text.en and "4.00 km from where" in question.text.en
    assert (question.kind, question.default) == ("yes_no", False)
    if answer:
        note = measured(tmp_path)["1.2.1"]["note"]
        assert "measured where place 1.1.1 was; measured 4.00 km from the plan" in note
        assert [each.place for each in day.doubted] == ["1.2.1"] * 2
    else:
        assert list(measured(tmp_path)) == ["1.1.1"] and not day.doubted
        assert driver.legs[-1].stop.place == "1.2.1" and len(driver.legs[-1].doubts) == 2


def test_with_nobody_to_ask_a_place_off_the_plan_is_noted_and_a_van_that_stands_is_refused(tmp_path):
    with rig(tmp_path, THREE, **PLAIN) as van:
        van.sky.position = north(11)
        driver = Driver(van, [START, START])
        day = driver.run()
    assert [each.place for each in (*day.captured, *day.doubted)] == ["1.1.1"] * 2
    assert "1.00 km from the plan" in measured(tmp_path)["1.1.1"]["note"]
    assert "has not moved on" in driver.told and len(measured(tmp_path)) == 1


def test_van_that_drives_off_between_signals_does_not_keep_its_aim(tmp_path):
    with rig(tmp_path, radial_journal([10]), **PLAIN) as van:
        two_multiplexes(tmp_path)

        def drive_off():
            van.sky.position = north(10.15)
            van.clock.sleep(10)

        driver = Driver(van, ["drive"], after_sweep={2: drive_off})
        day = driver.run()
    assert [each.signal for each in day.captured] == ["one"] and "aim afresh" in driver.told


def test_day_survives_a_power_cycle_a_pulled_cable_and_a_place_that_fails(tmp_path):
    with rig(tmp_path, THREE, sweeps=2, capture="retries = 0\ntimeout_s = 0.3") as van:
        analyser = van.analyser

        def switch_off():
            analyser.server.unplug()
            analyser.state = analyser.preset_state()
            van.sky.server.unplug()
            van.clock.sleep(60)

        def switch_on():
            analyser.server.plugged = van.sky.server.plugged = True

        def fail_in_the_next_place():
            driver.after_sweep[1] = analyser.server.unplug

        steps = ["drive", switch_off, switch_on, "drive", fail_in_the_next_place, "drive", switch_on, "drive"]
        driver = Driver(van, steps)
        day = driver.run()
    assert any(leg.measured == 1 and leg.position is None for leg in driver.legs)
    assert "stopped answering on the way" in driver.told and "1 of 2" in driver.told
    assert "Resuming attempt 1" in driver.told and not day.unfinished
    stored = list(measured(tmp_path).values())
    assert [place["distance_km"] for place in stored] == pytest.approx([10, 14, 18], abs=0.01)
    assert [place["e_dbuv_m"] for place in stored] == pytest.approx([64 + K_DB] * 3, abs=0.2)
    assert [place["sweeps"] for place in stored] == [2] * 3


def test_place_is_broken_off_and_a_cancel_still_gives_the_summary(tmp_path):
    cancel = Event()
    with rig(tmp_path, THREE, **PLAIN) as van:
        driver = Driver(van, ["drive", Order("skip"), "drive", cancel.set, "drive"])
        driver.breaks_off = lambda: (driver.views[-1].place, driver.views[-1].progress) == ("1.1.1", (1, 2))
        with watching(cancel=cancel), pytest.raises(JobCancelled):
            driver.run()
    day = driver.day
    assert (day.ended_by, [each.place for each in day.captured]) == ("stopped", ["1.2.1"])
    assert [(each.place, "broke" in each.text.en) for each in day.unfinished] == [("1.1.1", True)]


def test_rehearsal_of_a_day_from_the_command_line(tmp_path, cli):
    two_multiplexes(write_session(tmp_path, radial_journal((2, 14)), sweeps=2))
    flags = ("capture", tmp_path, "--day", "--simulate", "--speed", 5000)
    run = cli(*flags, "--zone", 1, "--height-m", 10, "--json")
    day = json.loads(run.out)
    assert (run.status, day["ended_by"], day["simulated"]) == (0, "nothing_due", True)
    assert [(each["place"], each["signal"]) for each in day["captured"]] == [
        ("1.1.1", "one"),
        ("1.1.1", "two"),
    ]
    refused = cli(*flags, "--lber", "<1e-8")
    assert refused.status == 2 and "--lber" in refused.err and "every row" in refused.err


def test_real_day_needs_somebody_to_start_it(tmp_path):
    with rig(tmp_path, THREE) as van, pytest.raises(InputError, match="when the mast is up"):
        capture_day(tmp_path, operator=Script())
    assert van.analyser.sweeps == 0


def test_typed_orders():
    typed = ["\n", "S\n", "к\n", "м Школа 2\n", "g\n", "1.2.1\n", "s 1\n"]
    orders = [START, Order("skip"), Order("end"), Order("choose", "Школа 2"), None, None, None]
    assert list(map(parse_order, typed)) == orders


def test_height_notes_and_no_signal_reach_the_rows(tmp_path):
    journal = THREE.replace("planned_lon", "planned_lon,note").replace("\n1.2.1", ",by the mill\n1.2.1")
    steps = [Order("height", text="6,5"), Order("height", text="high"), Order("note", text=" wet, \n road")]
    steps += ["drive", Order("note_last", text="a lorry passed"), Order("height"), "drive"]
    with rig(tmp_path, journal, **PLAIN) as van:
        driver = Driver(van, steps, answers={})
        driver.finds_no_signal = lambda: bool(driver.advised)
        driver.run()
    first, second = measured(tmp_path).values()
    assert first["height_m"] == 6.5
    assert first["note"].startswith("by the mill; wet, road; ") and first["note"].endswith("; a lorry passed")
    assert (second["height_m"], second["note"], second["no_signal"], second["served"]) == (
        None,
        None,
        True,
        False,
    )
    assert not second["sweeps"] and "high" in driver.told
    assert [question.name for question in driver.questions].count("compass_deg") == 1
    assert (driver.legs[3].height_m, driver.legs[3].note) == (6.5, "wet, road")


def test_sweeps_at_two_heights_are_not_joined(tmp_path):
    def stop():
        raise KeyboardInterrupt

    with rig(tmp_path, **PLAIN) as van:
        with pytest.raises(KeyboardInterrupt):
            van.capture(operator=Script(after_sweep={1: stop}), height_m=10)
        assert van.capture(operator=(operator := Script()), height_m=6).attempt == 2
    assert "another height" in operator.told
