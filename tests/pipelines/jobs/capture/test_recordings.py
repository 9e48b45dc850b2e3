import json
import re
from contextlib import closing
from pathlib import Path

import pytest

from measure.errors import InputError
from measure.instruments.faults import InstrumentError
from measure.instruments.link import Port
from measure.instruments.replay import Replay
from measure.instruments.tape import RECEIVED, TIMEOUT, Event, Tape, as_lines, parse_lines
from measure.instruments.visa_link import VisaLink
from pipelines.files.config import config_path
from pipelines.jobs.capture import devices as job
from pipelines.jobs.capture.devices import devices
from pipelines.jobs.capture.recording import load_recording
from tests.support.instruments import replacing, scripted, visa_address
from tests.support.van import rig

FOLDER = Path(__file__).parents[3] / "recordings"
ETL = FOLDER / "rs-etl.simulated.toml"


def said(tried, status):
    return " ".join(check.text.en for check in tried.checks if check.status == status)


def mended(tmp_path, name, old, new):
    text = config_path("instruments", f"{name}.toml").read_text(encoding="utf-8")
    assert old in text
    (path := tmp_path / "mended.toml").write_text(text.replace(old, new), encoding="utf-8")
    return path


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_recording_proves_the_shipped_profile_that_it_is_named_after(path):
    tried = devices(replay=path, profile=path.name.partition(".")[0])
    assert tried.ready, said(tried, "failed")
    assert not re.search("is now read as|holds no answer", said(tried, "warning"))
    assert re.search(r"Sweep at|answers: <?\d", said(tried, "ok"))
    assert (
        tried.simulated == ("simulated" in path.name) == ("simulated instruments" in said(tried, "warning"))
    )


def test_every_byte_survives_the_text():
    events = [Event(0.5, RECEIVED, data, 1) for data in (bytes(range(256)), b" \\x41 ''' \\n ", b" ", b"")]
    assert [parse_lines(as_lines([event]), 1)[0] for event in events] == events
    assert as_lines(events).isascii() and "'" not in as_lines(events)


def test_reply_cut_short_is_kept_and_times_out_again_in_the_replay():
    tape, replies = Tape(), {"A?": b"#14\n\r'\xff\n", "B?": b"1.5,2."}

    def talk(tap, address):
        with closing(VisaLink(Port(address, timeout_s=0.5, visa_library="@py", tap=tap))) as link:
            assert link.ask("A?") == b"#14\n\r'\xff"
            with pytest.raises(InstrumentError, match="Time-out"):
                link.ask("B?")

    with scripted(replies.get) as port:
        talk(tape, visa_address(port))
    assert b"".join(event.data for event in tape.events if event.kind == RECEIVED) == b"".join(
        replies.values()
    )
    assert tape.events[-2].kind == TIMEOUT
    talk(Replay(parse_lines(as_lines(tape.events), 1)), visa_address(port))


def test_recording_of_a_failed_check_is_enough_to_mend_the_profile(tmp_path, cli, monkeypatch):
    path = tmp_path / "запись.toml"
    with rig(tmp_path, profile="rs-fsl", gnss=False, capture="timeout_s = 0.5") as van:
        monkeypatch.setattr(job, "Clock", lambda: van.clock)
        van.analyser.tamper = replacing("SYST:ERR?", b"")
        run = cli("devices", tmp_path, "--record", path)
    assert run.status == 1 and "Saved to" in run.out
    recording, _ = load_recording(path)
    assert "analyser, failed: Time-out" in recording.checks[0]
    assert recording.instruments[0].shipped_profile == "rs-fsl"
    assert "did not answer «SYST:ERR?»" in said(devices(replay=path), "failed")
    mend = mended(tmp_path, "rs-fsl", 'error_query = "SYST:ERR?"', "")
    run = cli("devices", "--replay", path, "--profile", mend, "--json")
    assert run.status == 0 and json.loads(run.out)["replayed"]
    assert "501 points" in run.out


def test_replay_names_every_command_that_the_recording_lacks(tmp_path):
    tried = devices(replay=ETL, profile=mended(tmp_path, "rs-etl", "BAND:VID", "BWID:VID"))
    assert re.search(
        r"«BWID:VID 100000».*line \d+.*nearest there is «BAND:VID 100000»", said(tried, "failed")
    )
    assert "«BWID:VID?»" in said(tried, "warning")


def test_replay_tells_of_a_reading_that_has_changed(tmp_path):
    tried = devices(
        replay=ETL, profile=mended(tmp_path, "rs-etl", "leave =", 'no_value = ["---", "0.0E+00"]\nleave =')
    )
    assert "LBER» is now read as —, and was 0" in said(tried, "warning")


def test_recording_holds_the_gnss_and_replaces_no_other_file(tmp_path, monkeypatch):
    with rig(tmp_path, profile="tinysa") as van:
        monkeypatch.setattr(job, "Clock", lambda: van.clock)
        with pytest.raises(InputError, match="not a recording"):
            devices(tmp_path, record=tmp_path / "session.toml")
        assert devices(tmp_path, record=tmp_path / "van.toml").ready
    tried = devices(replay=tmp_path / "van.toml")
    assert tried.ready and "fix at 47.1" in said(tried, "ok") and not said(tried, "warning")


def test_damaged_recording_is_refused_by_its_line(tmp_path):
    lines = ETL.read_text(encoding="utf-8").split("\n")
    at = next(at for at, line in enumerate(lines) if "> INST SAN" in line)
    lines[at] += "\\q"
    (path := tmp_path / "sent.toml").write_bytes("\r\n".join(lines).encode("utf-8-sig"))
    with pytest.raises(InputError, match=f"sent.toml, line {at + 1}: "):
        devices(replay=path)
    with pytest.raises(InputError, match="not a recording"):
        devices(replay=config_path("instruments", "rs-etl.toml"))
