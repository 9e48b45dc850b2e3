import json
import shutil
from dataclasses import replace
from datetime import date

import pytest

from pipelines.cli.console import choose_language
from pipelines.cli.live_display import screen_lines
from pipelines.jobs.capture.capture import capture
from pipelines.jobs.capture.devices import devices
from pipelines.jobs.init import init
from pipelines.jobs.process import process
from tests.support.van import STATION_B, TEST_LBER, Script, north, places, rig, write_session

FAST = ("--simulate", "--speed", 5000)


def test_fresh_session_is_rehearsed_with_no_settings_and_no_terminal(tmp_path, cli):
    init(tmp_path)
    run = cli("capture", tmp_path, "--place", "1.10", *FAST, "--compass", "12,5", "--lber", "<1e-8", "--json")
    answer, (place,) = json.loads(run.out), process(tmp_path, strict=True).records("places")
    assert run.status == 0 and "Sweep 30/30" in run.err and "Enter" not in run.err
    assert (place["place"], place["compass_deg"], place["simulated"], place["sweeps"]) == (
        "1.10",
        12.5,
        True,
        30,
    )
    assert (answer["e_norm_dbuv_m"], answer["served"]) == (pytest.approx(place["e_norm_dbuv_m"]), True)
    assert "# simulated: yes" in (tmp_path / "captures/1.10_A-1/part-1.csv").read_text(encoding="utf-8")
    assert "No place is due" in cli("capture", tmp_path, *FAST).err


def test_shared_case_takes_a_repeat_and_keeps_the_first_attempt(tmp_path, shared, cli):
    folder = shutil.copytree(shared("cases/sfn"), tmp_path / "sfn", copy_function=shutil.copyfile)
    folder.chmod(0o755)
    run = cli("--lang", "ru", "capture", folder, "--place", "A-1.1.1", *FAST)
    assert run.status == 0 and "попытка 2 [МОДЕЛИРОВАНИЕ]" in run.out
    assert [p["status"] for p in places(folder) if p["place"] == "A-1.1.1"] == ["superseded", "measured"]


def test_rehearsal_uses_the_sessions_profiles_and_none_of_its_addresses(tmp_path):
    (tmp_path / "receiver.toml").write_text('title = "R"\nidentity = ["R"]' + TEST_LBER, encoding="utf-8")
    operator, sent = Script(), []
    with rig(
        tmp_path, profile="rigol-dsa800", capture='receiver = { profile = "receiver.toml", address = "-" }'
    ) as van:
        van.analyser.tamper = lambda command, reply: sent.append(command) or reply
        captured = capture(tmp_path, "P", simulate=True, speed=2000, operator=operator)
    assert "Simulated analyser,DSA8" in operator.told
    assert (captured.lber, captured.served, sent) == ("<1e-9", True, [])


@pytest.mark.parametrize(
    "signal", ['system = "fm"\nfrequency_mhz = 101.2', 'system = "t-dab"\nfrequency_mhz = 225.648']
)
def test_sound_system_is_captured_and_no_lber_is_asked(tmp_path, signal):
    text = (write_session(tmp_path) / "session.toml").read_text(encoding="utf-8")
    text = text[: text.index("channel = 24")] + signal + "\n" + text[text.index("[[stations]]") :]
    (tmp_path / "session.toml").write_text(text, encoding="utf-8")
    operator = Script({})
    captured = capture(tmp_path, "P", simulate=True, speed=2000, operator=operator)
    assert captured.medians.e_dbuv_m == pytest.approx(places(tmp_path)[0]["e_dbuv_m"]) and captured.covered
    assert not any("LBER" in question for question in operator.asked)


def test_stop_is_told_with_status_2(tmp_path, cli):
    with rig(tmp_path, gnss=False, capture="retries = 0") as van:
        van.analyser.tamper = lambda command, reply: b"?\n" if van.analyser.sweeps > 1 and reply else reply
        run = cli("capture", tmp_path, "--place", "P", "--lat", 47.1, "--lon", 29.35)
    assert run.status == 2 and "Stopped: Garbled reply" in run.err and "1 of 6" in run.err


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_display_fits_a_small_terminal(tmp_path, lang):
    journal = "place,radial,zone,planned_lat,planned_lon\nP,1,1,{},{}\nQ,1,2,{},{}\n".format(
        *north(10), *north(15)
    )
    operator = Script()
    with rig(tmp_path, journal, sweeps=2) as van:
        van.capture(operator=operator)
    choose_language(lang)
    view = operator.views[-1]
    lines = [line for line, _ in screen_lines(view, 80, 24, blocks=True)]
    assert len(lines) < 24 and max(map(len, lines)) <= 80
    shown = "\n".join(lines).replace(",", ".")
    assert all(
        part in shown for part in ("173°", "353°", "79.0", "498.00", "2/2", f"{view.medians.margin_db:+.2f}")
    )
    lost = screen_lines(replace(view, gnss=replace(view.gnss, fix=None)), 80, 24, blocks=False)
    assert lost[1][1] == "bold red" and "█" not in str(lost)


def test_devices_tries_the_whole_set_up_and_records_nothing(tmp_path, cli, monkeypatch):
    lapsed = f'[[setups.old.instruments]]\ntype = "Antenna"\nvalid_until = {date(2020, 1, 1)}\n'
    with rig(tmp_path, profile="rs-fsl", lber=True, more=STATION_B + lapsed) as van:
        monkeypatch.setattr("pipelines.jobs.capture.devices.Clock", lambda: van.clock)
        run = cli("devices", tmp_path)
    assert run.status == 0 and run.out.endswith("Ready to measure.\n")
    for words in (
        "Test bench,FSL",
        "E = 78.9",
        "level offset 0 dB",
        "fix at 47.1",
        "K = 15.00",
        "no value",
        "2020-01-01",
    ):
        assert words in run.out
    assert not (tmp_path / "captures.csv").exists()


def test_devices_reports_each_failure(tmp_path, cli):
    with rig(tmp_path, capture="fix_timeout_s = 0.3\ntimeout_s = 0.5") as van:
        van.sky.position = None
        van.analyser.server.unplug()
        run = cli("devices", tmp_path, "--json")
    failed = [check["subject"] for check in json.loads(run.out)["checks"] if check["status"] == "failed"]
    assert (run.status, failed) == (1, ["analyser", "gnss"])


def test_devices_with_no_session_only_lists_ports():
    assert devices().checks == ()


def test_session_file_cannot_make_pyserial_write_a_file(tmp_path):
    write_session(tmp_path, capture=f'gnss = {{ address = "spy://none?file={tmp_path.as_posix()}/spied" }}')
    assert any("is not a serial port" in check.text.en for check in devices(tmp_path).checks)
    assert not (tmp_path / "spied").exists()
