from datetime import timedelta

import pytest

from measure.method.lber import NO_LOCK, Lber
from pipelines.jobs.capture.visit import CaptureStoppedError
from tests.support.instruments import replacing
from tests.support.van import Script, places, rig

CLEAN = Lber(1e-9, below=True)


def receiving(van, lber_at):
    """Makes the simulated receiver's LBER a function of how many readings it has given."""
    readings, sent = [], []
    van.analyser.lber = lber_at(0)

    def tamper(command, reply):
        sent.append(command)
        if command == "TEST:LBER?" or (command, reply) == ("TEST:LOCK?", b"0\n"):
            readings.append(van.clock.seconds())
            van.analyser.lber = lber_at(len(readings))
        return reply

    van.analyser.tamper = tamper
    return readings, sent


@pytest.mark.parametrize(
    ("lber_at", "expected"),
    [
        (lambda n: CLEAN, ("<1e-9", False, True)),
        (lambda n: NO_LOCK if n < 5 else CLEAN, ("<1e-9", False, True)),
        (lambda n: Lber(3e-6) if n == 30 else CLEAN, ("3e-6", False, False)),
        (lambda n: NO_LOCK if n == 30 else CLEAN, ("nolock", True, False)),
        (lambda n: None if n == 30 else CLEAN, ("<1e-9", True, False)),
        (lambda n: NO_LOCK, ("nolock", False, False)),
        (lambda n: None, (None, None, None)),
    ],
    ids=["clean", "locks late", "one bad second", "loses lock", "count restarts", "never locks", "no value"],
)
def test_query_is_watched_for_a_minute_and_its_worst_counts(tmp_path, lber_at, expected):
    with rig(tmp_path, lber=True, gnss=False, sweeps=2) as van:
        readings, sent = receiving(van, lber_at)
        captured = van.capture(lat=47.1, lon=29.35)
    (place,) = places(tmp_path)
    assert (place["lber"], place["lber_restart"], place["served"]) == expected
    assert readings[-1] - readings[0] >= 59
    assert sent.count("TEST:TUNE 498000000,0") == 1
    assert len((captured.folder / "logs/lber.csv").read_text().splitlines()) == len(readings) + 1


def test_link_fault_in_the_minute_is_no_verdict_and_only_the_minute_is_repeated(tmp_path):
    with rig(tmp_path, lber=True, sweeps=2) as van:
        van.analyser.lber, van.analyser.tamper = CLEAN, replacing("TEST:LBER?", b"\xff\n")
        with pytest.raises(CaptureStoppedError, match=r"Garbled.*2 of 2"):
            van.capture()
        assert places(tmp_path)[0]["served"] is None
        van.analyser.tamper = lambda command, reply: reply
        assert van.capture().served
    assert van.analyser.sweeps == 2


class Logger(Script):
    """Stands for the receiver's own program, which writes a line each second."""

    def __init__(self, van, row_at, offset=timedelta()):
        super().__init__({})
        self.van, self.row_at, self.offset, self.count = van, row_at, offset, 0

    def show(self, view):
        if "LBER" in view.step.en:
            with (self.van.folder / "meter.csv").open("a") as log:
                time = (self.van.clock.now() + self.offset).isoformat()
                log.write("time,lock,lber\n" * (not self.count) + f"{time},{self.row_at(self.count)}\n")
            self.count += 1


@pytest.mark.parametrize(
    ("row_at", "expected"),
    [
        (lambda n: "yes,2e-8", ("2e-8", True)),
        (lambda n: "no,0" if n < 12 else "yes,2e-8", ("2e-8", True)),
        (lambda n: "no,0", ("nolock", False)),
    ],
    ids=["clean", "locks late", "unlocked with a BER of 0"],
)
def test_receiver_log_is_read_as_process_reads_it(tmp_path, row_at, expected):
    with rig(tmp_path, inputs='receiver = ["meter.csv"]', sweeps=2) as van:
        operator = Logger(van, row_at)
        captured = van.capture(operator=operator)
    assert (captured.lber, captured.served) == expected
    assert not any("LBER after" in question for question in operator.asked)
    assert "lber_log_disagrees" not in [finding.code for finding in captured.findings]


def test_log_on_another_clock_is_not_used_and_the_operator_is_asked(tmp_path):
    with rig(tmp_path, inputs='receiver = ["meter.csv"]', sweeps=2) as van:
        operator = Logger(van, lambda n: "yes,2e-8", timedelta(hours=3))
        operator.answers = {"LBER after": ["5e-6"]}
        captured = van.capture(operator=operator)
    assert "holds no LBER for this minute" in operator.told
    assert (captured.lber, captured.served) == ("5e-6", False)


def on_plp(folder, plp):
    path = folder / "session.toml"
    path.write_text(
        path.read_text(encoding="utf-8").replace("[signal]", f"[signal]\nplp = {plp}"), encoding="utf-8"
    )


def test_etl_gives_the_lber_of_the_signals_plp_and_gets_its_settings_back(tmp_path):
    with rig(tmp_path, lber="own", gnss=False, sweeps=2) as van:
        on_plp(tmp_path, 1)
        sent = []
        van.analyser.tamper = lambda command, reply: sent.append(command) or reply
        captured = van.capture(lat=47.1, lon=29.35)
    assert (captured.lber, captured.served) == ("1e-4", False)
    after = sent[len(sent) - sent[::-1].index("CALC:DTV:RES? BBCH") :]
    assert after.index("INST SAN") < after.index("DET RMS") < after.index("DET?")


@pytest.mark.parametrize(
    ("query", "reply", "answers", "expected", "told"),
    [
        ("CALC:DTV:RES:L1Post? DPLP", b"---\n", None, None, "is not used"),
        ("CALC:DTV:RES:L1Post? DPLP", b"---\n", {"screen show": ["yes"]}, "0", ""),
        ("CALC:DTV:RES:L1Post? DPLP", b"1,QAM64\n", {}, None, "PLP is 1, not 0"),
        ("CALC:DTV:RES:DEM:SYNC?", b"0\n", {}, None, "is not used"),
        ("CALC:DTV:RES:DEM:SYNC?", b"0\n", {"did not lock": ["да"]}, "nolock", ""),
    ],
    ids=["PLP unread", "PLP confirmed", "another PLP", "no lock, and only Enter", "no lock, confirmed"],
)
def test_unverified_tuning_gives_a_verdict_only_on_the_operators_word(
    tmp_path, query, reply, answers, expected, told
):
    with rig(tmp_path, lber="own", gnss=False, sweeps=2) as van:
        on_plp(tmp_path, 0)
        van.analyser.tamper, operator = replacing(query, reply), Script(answers)
        captured = van.capture(operator=operator, lat=47.1, lon=29.35)
    assert captured.lber == expected
    assert told in operator.told
