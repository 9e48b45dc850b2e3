"""What all simulated instruments share: a socket, settings, sweeps that take time, and hooks for faults.

Each family's commands are written from its maker's documents. None is taken from a profile.
"""

import socket
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import log10
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np

from measure.arrays import FloatArray
from measure.instruments.clock import Clock
from measure.method.lber import Lber
from pipelines.simulate.instruments import display
from pipelines.simulate.instruments.demodulator import Decoded, Demodulator, Reception
from pipelines.simulate.instruments.server import HOST, LoopbackServer, serve_lines

Source: TypeAlias = Callable[[FloatArray, float, float], tuple[FloatArray, float]]
"""From frequencies, the RBW and a channel's width in Hz to true levels and channel power, in dBµV."""

SIMULATED_IDENTITY = "t2survey,Simulated analyser"
_ANTENNA_TABLE_DB = 14.0
"""What another user's antenna table adds."""
_STALE_DBM = -95.0
_PRESET: Mapping[str, Any] = {
    "mode": "spectrum",
    "measurement": "spectrum",
    "centre_hz": 1e9,
    "span_hz": 100e6,
    "rbw_hz": 1e6,
    "vbw_hz": 1e6,
    "sweep_time_s": 0.02,
    "rbw_auto": False,
    "vbw_auto": False,
    "sweep_time_auto": False,
    "sweep_count": 1,
    "continuous": True,
    "detector": "peak",
    "average_type": "log",
    "trace_mode": "clear_write",
    "unit": "dBm",
    "offset_db": 0.0,
    "external_gain_db": 0.0,
    "impedance_ohm": 50.0,
    "antenna_table": False,
    "format": "ascii",
    "byte_order": "<",
    "channel_bandwidth_hz": 2e6,
    "power_averaging": False,
    "plp": None,
}
_RESTARTS_HOLD = ("centre_hz", "span_hz", "rbw_hz", "detector", "trace_mode", "measurement")


@dataclass(frozen=True, slots=True)
class Trace:
    """One sweep in dBm, as the detector and the trace mode leave it."""

    frequency_hz: FloatArray
    levels_dbm: FloatArray
    power_dbm: float
    settings: tuple[object, ...] = ()


class SimulatedAnalyser:
    """Starts as another user left it. `state` is the front panel, with the same keys for every family."""

    MODEL: ClassVar[str]
    MAKERS_IDENTITY: ClassVar[str]
    POINTS: ClassVar[int] = 501
    PRESET: ClassVar[Mapping[str, Any]] = {}
    """Where the family's preset differs from the common one."""
    LEFT: ClassVar[Mapping[str, Any]] = {}
    """What the last user changed."""
    ENDING: ClassVar[bytes] = b"\n"

    def __init__(self, source: Source, clock: Clock, reception: Reception = lambda frequency_hz: {}) -> None:
        self.source, self.reception = source, reception
        self.identity = f"{SIMULATED_IDENTITY},{self.MODEL},{self.MAKERS_IDENTITY}"
        self.state = self.preset_state() | dict(self.LEFT)
        self.impedance_ohm = 50.0
        """That of the cable, whatever is selected on the instrument."""
        self.transducer = False
        """Whether the source is a field strength, shown in dBµV/m whatever is sent."""
        self.errors: list[str] = []
        self.overload = False
        self.lber: Lber | Literal["received"] | None = "received"
        """Anything but "received" is shown at once, whatever is tuned."""
        self.sweeps = 0
        self.tamper: Callable[[str, bytes], bytes] = lambda command, reply: reply
        """Every reply passes through this, so that faults can be injected."""
        self.demodulator = Demodulator(clock)
        self._clock = clock
        self._random = np.random.default_rng(0)
        self._trace = Trace(self._axis_hz(), np.full(len(self._axis_hz()), _STALE_DBM), _STALE_DBM)
        self._running: Trace | None = None
        self._ends_s = clock.seconds()
        self.server = LoopbackServer(self._serve)

    @property
    def address(self) -> str:
        """As a session would name it."""
        return f"TCPIP::{HOST}::{self.server.port}::SOCKET"

    def preset_state(self) -> dict[str, Any]:
        """The settings after a preset."""
        return {**_PRESET, "points": self.POINTS, **self.PRESET}

    def answer(self, line: str) -> bytes:
        """All that the instrument sends after one line."""
        raise NotImplementedError

    def _serve(self, client: socket.socket) -> None:
        serve_lines(client, self.ENDING, lambda line: self.tamper(line, self.answer(line)))

    def _edges_hz(self) -> tuple[float, float]:
        centre_hz, span_hz = self.state["centre_hz"], self.state["span_hz"]
        return centre_hz - span_hz / 2, centre_hz + span_hz / 2

    def _set_edges(self, start_hz: float, stop_hz: float) -> None:
        self.state.update(centre_hz=(start_hz + stop_hz) / 2, span_hz=stop_hz - start_hz)

    def _axis_hz(self) -> FloatArray:
        return np.linspace(*self._edges_hz(), int(self.state["points"])).round()

    def _duration_s(self) -> float:
        return float(self.state["sweep_time_s"] * max(self.state["sweep_count"], 1))

    def _start_sweep(self, frequency_hz: FloatArray | None = None) -> None:
        """The trace stays the old one until the sweep has ended."""
        self._settle()
        self.sweeps += 1
        self._running = self._measure(self._axis_hz() if frequency_hz is None else frequency_hz)
        self._ends_s = self._clock.seconds() + self._duration_s()

    def _settle(self) -> None:
        if self._running is not None and self._clock.seconds() >= self._ends_s:
            self._trace, self._running = self._running, None

    def _wait(self) -> None:
        if self._running is not None:
            self._clock.sleep(self._ends_s - self._clock.seconds())
            self._trace, self._running = self._running, None

    def _sweeping(self) -> bool:
        """For a client that polls. A fast clock moves only when someone waits on it, so this does."""
        self._settle()
        busy = self._running is not None
        if self._clock.speed > 1:
            self._wait()
        return busy

    def _last_trace(self) -> Trace:
        self._settle()
        if self.state["continuous"] and self._running is None:
            self._start_sweep()
            self._wait()
        return self._trace

    def _measure(self, frequency_hz: FloatArray) -> Trace:
        state, last = self.state, self._trace
        if state["trace_mode"] in ("view", "blank"):
            return last
        true_dbuv, power_dbuv = self.source(frequency_hz, state["rbw_hz"], state["channel_bandwidth_hz"])
        to_dbm_db = -90 - 10 * log10(self.impedance_ohm)
        samples = state["sweep_time_s"] / len(frequency_hz) * state["rbw_hz"]
        settings = (len(frequency_hz), *(state[key] for key in _RESTARTS_HOLD))
        true_dbm = true_dbuv + to_dbm_db
        levels = true_dbm + self._detected_db(samples, len(frequency_hz))
        earlier = last.levels_dbm if last.settings == settings else None
        levels = display.held(state["trace_mode"], levels, earlier, samples, self._random)
        # Channel power is summed from the trace, and so shares its bias.
        bias_db = 10 * log10(np.sum(10 ** (levels / 10)) / np.sum(10 ** (true_dbm / 10)))
        power_dbm = power_dbuv + to_dbm_db + bias_db
        if state["power_averaging"] and earlier is not None:
            power_dbm = (power_dbm + 9 * last.power_dbm) / 10
        return Trace(frequency_hz, levels, power_dbm, settings)

    def _detected_db(self, samples: float, points: int) -> FloatArray:
        state = self.state
        return display.detected_db(state["detector"], state["average_type"], samples, points, self._random)

    def _unit(self) -> str:
        return "dBuV/m" if self.transducer or self.state["antenna_table"] else str(self.state["unit"])

    def _correction_db(self) -> float:
        state = self.state
        table_db = _ANTENNA_TABLE_DB if state["antenna_table"] and not self.transducer else 0.0
        return float(state["offset_db"] - state["external_gain_db"] + table_db)

    def _shown(self, levels_dbm: FloatArray | float, unit: str | None = None) -> FloatArray:
        corrected = np.atleast_1d(levels_dbm) + self._correction_db()
        return display.in_unit(corrected, unit or self._unit(), self.state["impedance_ohm"])

    def _decoded(self, frequency_hz: float | None) -> Decoded:
        """What is decoded at a frequency; None is a receiver that does not listen to DVB-T2."""
        if self.lber == "received":
            margins_db = {} if frequency_hz is None else self.reception(frequency_hz)
            return self.demodulator.decode(margins_db, self.state["plp"])
        if self.lber is not None and self.lber.ratio is None:
            return Decoded(False)
        return Decoded(True, self.state["plp"] or 0, self.lber)
