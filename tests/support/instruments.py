"""Instruments for tests: scripted ones that know no profile, and simulated ones with a flat signal."""

from contextlib import contextmanager

import numpy as np

from measure.instruments.analyser import Analyser
from measure.instruments.clock import Clock
from measure.instruments.instrument import Instrument
from measure.instruments.link import Port
from measure.instruments.profile import load_profile
from measure.instruments.setup import Request
from pipelines.files.config import config_path
from pipelines.jobs.capture.rehearsal import set_by_hand
from pipelines.simulate.instruments.families import simulator_for
from pipelines.simulate.instruments.scpi import Command
from pipelines.simulate.instruments.server import HOST, LoopbackServer, serve_lines

FAST = 2000
REQUEST = Request(498e6, 10e6, 30e3, 100e3, 2.0, 7.77e6)
SHIPPED = sorted(path.stem for path in config_path("instruments").glob("*.toml"))


def shipped(name):
    return load_profile(config_path("instruments", f"{name}.toml"))


def flat_signal(frequency_hz, rbw_hz, width_hz):
    """40 dBµV in the channel, 10 dBµV beside it, and a channel power of 64 dBµV, or less in a narrow band."""
    share = min(width_hz, np.ptp(frequency_hz) or width_hz, 7.61e6) / 7.61e6
    return np.where(np.abs(frequency_hz - 498e6) < 3.9e6, 40.0, 10.0), 64.0 + 10 * np.log10(share)


def flat_reception(frequency_hz):
    """At 498 MHz PLP 0 is clean, and PLP 1 has an LBER of 1e-4."""
    return {0: 10.0, 1: -0.5} if frequency_hz == 498e6 else {}


def simulator(profile, clock, unit="dBuV"):
    """The profile's family with the flat signal, as another user left it but for the hand settings."""
    simulated = simulator_for(profile, flat_signal, clock, flat_reception)
    set_by_hand(simulated, profile, unit, REQUEST.sweep_time_s)
    return simulated


def add_test_receiver(simulated):
    """Teaches a SCPI simulator the made-up commands of `TEST_LBER`, which show its `lber` attribute."""
    simulated.lber = None
    simulated.commands.extend(
        [
            Command("TEST:TUNE", lambda _: None),
            Command("TEST:LBER", ask=lambda _: str(simulated.lber or "---").replace("nolock", "0")),
            Command("TEST:LOCK", ask=lambda _: str(int(str(simulated.lber) != "nolock"))),
        ]
    )


def driver(profile, address, clock, timeout_s=5.0):
    return Analyser(Instrument(profile, Port(address, timeout_s=timeout_s, visa_library="@py")), clock)


@contextmanager
def bench(name="rs-etl", timeout_s=5.0, **options):
    """A driver, and the simulated analyser that it is connected to."""
    clock, profile = Clock(FAST), shipped(name)
    simulated = simulator(profile, clock, **options)
    analyser = driver(profile, simulated.address, clock, timeout_s)
    try:
        yield analyser, simulated
    finally:
        analyser.instrument.disconnect()
        simulated.server.close()


@contextmanager
def scripted(answer, ending=b"\n"):
    """The loopback port of a server that replies with `answer(line)`."""
    server = LoopbackServer(lambda client: serve_lines(client, ending, answer))
    try:
        yield server.port
    finally:
        server.close()


def visa_address(port):
    return f"TCPIP::{HOST}::{port}::SOCKET"


def replacing(command, reply, times=10**6, after=lambda: True):
    """A `tamper` hook that gives another reply to one command."""
    left = [times]

    def tamper(sent, original):
        if sent != command or not left[0] or not after():
            return original
        left[0] -= 1
        return reply(original) if callable(reply) else reply

    return tamper
