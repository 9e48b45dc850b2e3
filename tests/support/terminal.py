"""Pseudo-terminals that stand for serial ports."""

import os
import select
import threading
from contextlib import contextmanager, suppress

import pytest


@contextmanager
def serial_device(behave):
    """The path of a port at whose far end `behave(descriptor, stop)` runs."""
    tty = pytest.importorskip("tty", reason="pseudo-terminals need POSIX")
    master, slave = os.openpty()
    tty.setraw(slave)
    os.set_blocking(master, False)
    stop = threading.Event()
    thread = threading.Thread(target=behave, args=(master, stop), daemon=True)
    thread.start()
    try:
        yield os.ttyname(slave)
    finally:
        stop.set()
        thread.join()
        os.close(master)
        os.close(slave)


def write_all(descriptor, data, stop):
    while data and not stop.is_set():
        if select.select([], [descriptor], [], 0.02)[1]:
            with suppress(BlockingIOError):
                data = data[os.write(descriptor, data) :]


def answering(answer, ending):
    """A far end that replies to each line."""

    def behave(descriptor, stop):
        pending = b""
        while not stop.is_set():
            if select.select([descriptor], [], [], 0.02)[0]:
                *lines, pending = (pending + os.read(descriptor, 4096)).split(ending)
                for line in lines:
                    write_all(descriptor, answer(line.decode()), stop)

    return behave
