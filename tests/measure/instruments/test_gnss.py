import time
from contextlib import closing, contextmanager
from datetime import UTC, datetime, timedelta
from queue import Empty, Queue

import pytest

from measure.instruments.clock import Clock
from measure.instruments.gnss import GnssReceiver
from measure.instruments.link import Port
from measure.readers.gnss.nmea import read_nmea
from pipelines.simulate.instruments.gnss import SimulatedGnss, epoch_sentences
from tests.support.instruments import FAST
from tests.support.terminal import serial_device, write_all

NOON = datetime(2026, 5, 14, 12, tzinfo=UTC)
THERE, HERE = (46.0, 29.0), (46.85, 29.625)


def epochs(seconds, position, start=NOON):
    return b"".join(epoch_sentences(start + timedelta(seconds=second), position) for second in seconds)


@contextmanager
def receiver_on_a_terminal(clock):
    """A receiver, and a function that sends it bytes and waits until it has read them."""
    queue = Queue()

    def behave(descriptor, stop):
        while not stop.is_set():
            try:
                write_all(descriptor, queue.get(timeout=0.02), stop)
            except Empty:
                continue

    def send(data):
        queue.put(data)
        left, deadline = len(data), time.monotonic() + 60
        while left and time.monotonic() < deadline:
            left -= len(receiver.take_raw())
            time.sleep(0.002)

    with serial_device(behave) as path, closing(GnssReceiver(Port(path), clock)) as receiver:
        yield receiver, send


def test_real_drive_on_a_serial_port_gives_the_fixes_of_its_log(shared):
    data = shared("corpus/gnss/nmea_drive/ublox_f9k_drive.nmea").read_bytes()
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        start_s = clock.seconds()
        clock.sleep(1000)
        send(data)
        fixes = receiver.fixes_since(start_s)
    track = read_nmea(data, "drive")
    assert len(fixes) == 815
    assert [fix.time.replace(tzinfo=None) for fix in fixes] == track.times.tolist()
    assert [fix.lat for fix in fixes] == pytest.approx(track.lat, abs=1e-9)
    assert [fix.lon for fix in fixes] == pytest.approx(track.lon, abs=1e-9)


def test_old_fixes_that_arrive_after_the_start_are_left_out_by_their_time():
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        start_s = clock.seconds()
        send(epochs(range(-900, -600), THERE))
        for second in range(3):
            clock.sleep(1)
            send(epochs([second], HERE))
        assert [(fix.lat, fix.lon) for fix in receiver.fixes_since(start_s)] == [HERE] * 3


def test_old_fixes_from_a_receiver_that_fell_silent_are_no_fix():
    with receiver_on_a_terminal(Clock()) as (receiver, send):
        send(epochs(range(5), THERE))
        assert receiver.await_fix(0.1) is None


def test_void_sentences_are_no_fix_and_no_zero_position():
    with receiver_on_a_terminal(Clock()) as (receiver, send):
        assert "No NMEA sentence" in str(receiver.why_no_fix())
        send(b"$GNGGA,081500.00,,,,,0,00,,,,,,,*5A\r\n")
        assert receiver.status().fix is None
        assert "has no fix" in str(receiver.why_no_fix())


def test_fix_goes_stale():
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        send(b"\xfe\x9c$GNRMC,081501.00,A,4651.0000,N,02937.5000,E,0.0,,140526,,,A*6B\r\n")
        assert (receiver.status().fix.lat, receiver.status().fix.lon) == HERE
        clock.sleep(10)
        assert receiver.status().fix is None


def test_fix_after_midnight_takes_the_next_day():
    with receiver_on_a_terminal(Clock()) as (receiver, send):
        send(b"$GNRMC,235959.00,A,4651.0000,N,02937.5000,E,0.0,,311225,,,A*65\r\n")
        send(b"$GNGGA,000001.00,4651.0000,N,02937.5000,E,1,09,0.9,41.0,M,31.0,M,,*48\r\n")
        assert receiver.status().fix.time == datetime(2026, 1, 1, 0, 0, 1, tzinfo=UTC)


def test_week_rollover_is_not_taken_for_a_wrong_computer_clock():
    clock = Clock()
    with receiver_on_a_terminal(clock) as (receiver, send):
        send(epochs([-3600], HERE, clock.now() - timedelta(weeks=1024)))
        assert receiver.computer_ahead_s() == pytest.approx(3600, abs=30)


def test_receiver_is_found_again_after_a_pulled_cable():
    clock = Clock(FAST)
    simulated = SimulatedGnss((-33.5, -70.25), clock)
    with closing(simulated.server), closing(GnssReceiver(Port(simulated.address), clock)) as receiver:
        assert receiver.await_fix(10)
        simulated.server.unplug()
        clock.sleep(10)
        assert receiver.await_fix(0.1) is None
        assert "No connection" in str(receiver.why_no_fix())
        simulated.server.plugged = True
        fix = receiver.await_fix(10)
    assert (fix.lat, fix.lon) == pytest.approx((-33.5, -70.25), abs=2e-4)


def test_fixes_held_back_during_a_silence_are_no_present_position():
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        send(epochs([0], THERE))
        clock.sleep(1800)
        for second in (1, 2, 3):
            send(epochs([second], THERE))
            clock.sleep(1)
        assert receiver.await_fix(0) is None
        send(epochs([1803], HERE))
        assert receiver.await_fix(0).lat == HERE[0]


def test_a_day_of_fixes_across_midnight_keeps_only_the_last_hour():
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        for second in range(0, 14 * 3600, 1700):
            send(epochs([second], HERE))
            last = receiver.status().fix
            clock.sleep(1700)
        assert last.time == NOON + timedelta(seconds=second) and last.time.day == 15
        assert len(receiver.fixes_since(0)) == 3


def test_rollover_in_the_middle_of_a_run_loses_no_fix():
    clock = Clock(1e9)
    with receiver_on_a_terminal(clock) as (receiver, send):
        send(epochs([0], THERE, clock.now()))
        assert receiver.rollover() is None
        clock.sleep(2)
        now = clock.now()
        send(epochs([0], HERE, now - timedelta(weeks=1024)))
        assert receiver.status().fix.lat == HERE[0]
        assert (receiver.rollover().fixes, receiver.rollover().corrected) == (1, now.date())


def test_receiver_that_falls_silent_is_told_from_one_with_no_sky(monkeypatch):
    with receiver_on_a_terminal(Clock()) as (receiver, send):
        send(b"$GNGGA,081500.00,,,,,0,00,,,,,,,*5A\r\n")
        assert not receiver.status().is_dead
        monkeypatch.setattr("measure.instruments.gnss._SILENT_S", 0.0)
        assert receiver.status().is_dead and "has stopped sending" in str(receiver.why_no_fix())
