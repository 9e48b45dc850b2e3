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
