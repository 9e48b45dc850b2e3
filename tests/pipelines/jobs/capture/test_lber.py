from datetime import timedelta

import pytest

from measure.method.lber import NO_LOCK, Lber
from pipelines.jobs.capture.visit import CaptureStoppedError
from pipelines.stages.run import compute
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


class BreakingLogger(Logger):
    """Breaks off after so many lines. A `late` log reaches the disk only afterwards, as after a kill."""

    def __init__(self, van, row_at, lines, late=False):
        super().__init__(van, row_at)
        self.lines, self.late = lines, late

    def show(self, view):
        super().show(view)
        if self.count == self.lines:
            if self.late:
                (self.van.folder / "meter.csv").rename(self.van.folder / "held")
            raise KeyboardInterrupt


def resumed_on_a_clean_log(van, **cells):
    operator = Logger(van, lambda n: "yes,2e-8")
    operator.count = 1
    return van.capture(operator=operator, attempt="resume", **cells)


@pytest.mark.parametrize(
    ("row_at", "late", "cells", "expected"),
    [
        (lambda n: "yes,3e-5" if n == 3 else "yes,2e-8", False, {}, ("3e-5", False)),
        (lambda n: "no,0" if n == 3 else "yes,2e-8", True, {}, ("nolock", False)),
        (lambda n: "yes,3e-5" if n == 3 else "yes,2e-8", True, {"lber": "<1e-9"}, ("3e-5", False)),
        (lambda n: "no,0" if n < 3 else "yes,2e-8", False, {}, ("2e-8", True)),
    ],
    ids=["one bad second", "lost lock, logged late", "a pass typed over it", "only locking"],
)
def test_logged_failure_outlasts_a_break(tmp_path, row_at, late, cells, expected):
    with rig(tmp_path, inputs='receiver = ["meter.csv"]', sweeps=2) as van:
        with pytest.raises(KeyboardInterrupt):
            van.capture(operator=BreakingLogger(van, row_at, 6, late))
        if late:
            (tmp_path / "held").rename(tmp_path / "meter.csv")
        captured = resumed_on_a_clean_log(van, **cells)
    assert (captured.lber, captured.served) == expected


def test_long_wait_for_a_lock_before_a_break_is_a_doubt(tmp_path):
    with rig(tmp_path, inputs='receiver = ["meter.csv"]', sweeps=2) as van:
        with pytest.raises(KeyboardInterrupt):
            van.capture(operator=BreakingLogger(van, lambda n: "no,0", 25))
        captured = resumed_on_a_clean_log(van)
    assert "lber_failure_unused" in [finding.code for finding in captured.findings]


def test_failure_logged_with_the_sweeps_before_a_break_stands(tmp_path):
    with rig(tmp_path, inputs='receiver = ["meter.csv"]', sweeps=4) as van:

        def log():
            line = f"time,lock,lber\n{van.clock.now().isoformat()},yes,3e-5\n"
            (tmp_path / "meter.csv").write_text(line, encoding="utf-8")

        def stop():
            raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            van.capture(operator=Script(after_sweep={1: log, 3: stop}))
        captured = resumed_on_a_clean_log(van)
    assert (captured.lber, captured.served) == ("3e-5", False)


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
    assert ("operator confirmed" if expected else "not used") in places(tmp_path)[0]["note"]


def replying(van, sequences):
    """Gives each query its replies in turn, and then the last for ever."""

    def tamper(command, reply):
        if not (replies := sequences.get(command)):
            return reply
        return (replies.pop(0) if len(replies) > 1 else replies[0]) + b"\n"

    van.analyser.tamper = tamper


SYNC, PLP, BBCH = "CALC:DTV:RES:DEM:SYNC?", "CALC:DTV:RES:L1Post? DPLP", "CALC:DTV:RES? BBCH"


@pytest.mark.parametrize(
    ("sequences", "expected"),
    [
        ({SYNC: [b"1", b"1", b"0", b"1"], PLP: [b"0", b"0", b"---", b"0"], BBCH: [b"0"]}, "nolock"),
        ({PLP: [b"0", b"---", b"0"], BBCH: [b"1e-3"]}, "1e-3"),
        ({PLP: [b"---", b"0"], BBCH: [b"0", b"1e-3", b"\xff"]}, "1e-3"),
    ],
    ids=["relocks", "one unread PLP", "link fails"],
)
def test_failure_on_the_confirmed_plp_stands_whatever_follows(tmp_path, sequences, expected):
    with rig(tmp_path, lber="own", gnss=False, sweeps=2) as van:
        on_plp(tmp_path, 0)
        replying(van, sequences)
        captured = van.capture(lat=47.1, lon=29.35, artefacts=False)
    assert (captured.lber, captured.served) == (expected, False)


class Interrupter(Script):
    def show(self, view):
        if "LBER nolock" in view.step.en:
            raise KeyboardInterrupt


def test_loss_of_lock_outlasts_an_interruption_and_a_resume(tmp_path):
    with rig(tmp_path, lber=True, sweeps=2) as van:
        receiving(van, lambda n: NO_LOCK if n == 3 else CLEAN)
        with pytest.raises(KeyboardInterrupt):
            van.capture(operator=Interrupter(), artefacts=False)
        assert places(tmp_path)[0]["served"] is False
        captured = van.capture(attempt="resume", lber="<1e-9", lber_restart=False)
        assert (captured.lber, captured.served) == ("nolock", False)
        assert van.capture(attempt="new", artefacts=False).served


def test_discarded_failure_is_a_doubt_until_it_is_accepted(tmp_path):
    with rig(tmp_path, "place,note\nP,by the mill\n", lber="own", gnss=False, sweeps=2) as van:
        replying(van, {SYNC: [b"0"]})
        van.capture(lat=47.1, lon=29.35, artefacts=False)
        (doubt,) = [each for each in compute(tmp_path).findings if each.code == "lber_failure_unused"]
        assert "did not lock" in doubt.message.en and places(tmp_path)[0]["doubted"]
        with (tmp_path / "session.toml").open("a", encoding="utf-8") as file:
            file.write(f'\n[accepted]\n{doubt.key} = "The cable was off"\n')
        assert not places(tmp_path)[0]["doubted"]
        van.analyser.tamper = lambda command, reply: reply
        van.capture(attempt="new", lat=47.1, lon=29.35, artefacts=False)
    assert "lber_failure_unused" not in [each.code for each in compute(tmp_path).findings]


def test_locked_receiver_with_no_value_is_said_to_be_so_and_leaves_a_finding(tmp_path):
    with rig(tmp_path, lber=True, sweeps=2) as van:
        receiving(van, lambda n: None)
        van.capture(operator=(operator := Script()))
    assert not any("to lock" in view.step.en for view in operator.views)
    assert "lber_minute_unused" in [each.code for each in compute(tmp_path).findings]
