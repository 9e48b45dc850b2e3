"""A simulated analyser that speaks the dialect of any profile.

It shows that a profile is whole and the drivers work, not that a real model has those commands.
"""

import re
import socket
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from measure.arrays import FloatArray
from measure.instruments.clock import Clock
from measure.instruments.profile import FIELD, NUMBERS, Flag, InstrumentProfile, Setting, Sweep, commands_of
from measure.method.lber import Lber
from measure.method.level import to_dbuv_db
from pipelines.simulate.instruments.server import HOST, LoopbackServer, serve_lines

Source: TypeAlias = Callable[[FloatArray, float], tuple[FloatArray, float]]
"""From frequencies and the RBW in Hz to one sweep's levels and its channel power, in dBµV."""

SIMULATED_IDENTITY = "t2survey,Simulated analyser"
_POINTS = 501
_SHELL_POINTS = 290


def _matcher(template: str) -> re.Pattern[str]:
    """Matches a command made from this template, with a group for each field."""
    parts = FIELD.split(template)
    return re.compile(
        "".join(f"(?P<{p}>[-+.\\deE]+)" if i % 2 else re.escape(p) for i, p in enumerate(parts))
    )


class SimulatedAnalyser:
    """Keeps the settings that it is sent, and takes a sweep in its sweep time."""

    def __init__(self, profile: InstrumentProfile, source: Source, clock: Clock, unit: str = "dBuV") -> None:
        self.profile = profile
        self.identity = f"{SIMULATED_IDENTITY},{profile.identity[0]},0"
        self.state = {"centre_hz": 1e9, "span_hz": 2e9, "rbw_hz": 3e6, "sweep_time_s": 0.02}
        self.unit = unit
        self.impedance_ohm = 50.0
        self.transducer = False
        """Whether a correction table forces the unit to dBµV/m."""
        self.errors: list[str] = []
        self.overload = False
        self.lber: Lber | None = None
        self.sweeps = 0
        self.tamper: Callable[[str, bytes], bytes] = lambda command, reply: reply
        """Every reply passes through this, so that faults can be injected."""
        self._source = source
        self._clock = clock
        self._known = [(command, _matcher(command)) for command in commands_of(profile)]
        self._frequency_hz = self._levels = np.zeros(0)
        self._power = 0.0
        self._shell = profile.link == "shell"
        self.server = LoopbackServer(self._serve)
        port = self.server.port
        self.address = f"socket://{HOST}:{port}" if self._shell else f"TCPIP::{HOST}::{port}::SOCKET"

    def _serve(self, client: socket.socket) -> None:
        serve_lines(
            client, b"\r" if self._shell else b"\n", lambda line: self.tamper(line, self._framed(line))
        )

    def _framed(self, command: str) -> bytes:
        reply = self._answer(command)
        data = reply.encode() if isinstance(reply, str) else reply or b""
        if self._shell:
            return command.encode() + b"\r\n" + (data and data + b"\r\n") + self.profile.prompt.encode()
        return data + b"\n" if data else b"1\n" if reply is None and "?" in command else b""

    def _answer(self, command: str) -> str | bytes | None:
        """The reply; None for a known command with nothing to say."""
        for template, matcher in self._known:
            if found := matcher.fullmatch(command):
                self._take({name: float(value) for name, value in found.groupdict().items()})
                return self._reply(template)
        self.errors.append('-113,"Undefined header"')
        return f"{command.partition(' ')[0]}?" if self._shell else ""

    def _take(self, values: dict[str, float]) -> None:
        state = self.state
        start_hz, stop_hz = self._edges_hz()
        state.update(values)
        if "rbw_khz" in values:
            state["rbw_hz"] = values["rbw_khz"] * 1e3
        if values.keys() & {"start_hz", "stop_hz"}:
            start_hz, stop_hz = values.get("start_hz", start_hz), values.get("stop_hz", stop_hz)
            state.update(centre_hz=(start_hz + stop_hz) / 2, span_hz=stop_hz - start_hz)
        state["start_hz"], state["stop_hz"] = self._edges_hz()

    def _edges_hz(self) -> tuple[float, float]:
        centre_hz, span_hz = self.state["centre_hz"], self.state["span_hz"]
        return centre_hz - span_hz / 2, centre_hz + span_hz / 2

    def _reply(self, template: str) -> str | bytes | None:
        profile = self.profile
        if template == profile.identify:
            return self.identity
        if template == profile.error_query:
            return self.errors.pop(0) if self.errors else '0,"No error"'
        for name, setting in profile.settings.items():
            if template == setting.query:
                return self._setting(name, setting)
            if name == "unit" and template in setting.set:
                self.unit = "dBm" if "DBM" in template.upper() else "dBuV"
        if (lber := profile.lber) and template == lber.query:
            return lber.no_value[0] if self.lber is None else str(self.lber).replace("nolock", "0")
        if lber and lber.locked and template == lber.locked.query:
            return _bits(lber.locked, self.lber is None or self.lber.ratio is not None)
        return self._measurement(template, profile.sweep) if profile.sweep else None

    def _setting(self, name: str, setting: Setting) -> str:
        if name == "unit" and self.transducer:
            return "DBUV_M"
        if name == "unit":
            return f"1: {self.unit} 80.0 10.0" if self._shell else self.unit.upper()
        if name not in NUMBERS:
            return setting.expect[0]
        value = self.state.get(name, 0.0)
        if not self._shell:
            return f"{value:.9E}"
        usage = f"usage: {setting.query}\r\n"
        worded = {"rbw_hz": f"{usage}{value / 1e3:.1f}kHz", "sweep_time_s": f"{usage}{value:.3f}s"}
        return worded.get(name, "{:.0f} {:.0f} {}".format(*self._edges_hz(), _SHELL_POINTS))

    def _measurement(self, template: str, sweep: Sweep) -> str | bytes | None:
        if template == (sweep.start[-1] if sweep.start else sweep.trace):
            self._sweep(waits=not (sweep.busy or sweep.done))
        for flag, is_set in ((sweep.busy, False), (sweep.done, True), (sweep.overload, self.overload)):
            if flag and template == flag.query:
                return _bits(flag, is_set)
        offset_db = to_dbuv_db(self.unit, self.impedance_ohm)
        if template == sweep.channel_power:
            return f"{self._power - offset_db:.6E}"
        return self._trace(sweep, self._levels - offset_db) if template == sweep.trace else None

    def _sweep(self, waits: bool) -> None:
        if waits:
            self._clock.sleep(self.state["sweep_time_s"])
        self.sweeps += 1
        self._frequency_hz = np.linspace(*self._edges_hz(), _SHELL_POINTS if self._shell else _POINTS).round()
        self._levels, self._power = self._source(self._frequency_hz, self.state["rbw_hz"])

    def _trace(self, sweep: Sweep, levels: FloatArray) -> bytes:
        points = np.zeros((len(levels), sweep.values_per_point))
        points[:, sweep.level_at - 1] = levels
        if sweep.frequency_at:
            points[:, sweep.frequency_at - 1] = self._frequency_hz
        if sweep.encoding == "text":
            within, between = (" ", " \r\n") if self._shell else (",", ",")
            return between.join(within.join(f"{value:.10g}" for value in row) for row in points).encode()
        kind = np.dtype(sweep.encoding).newbyteorder("<" if sweep.byte_order == "little" else ">")
        payload = points.astype(kind).tobytes()
        return f"#{len(str(len(payload)))}{len(payload)}".encode() + payload


def _bits(flag: Flag, is_set: bool) -> str:
    return str(flag.mask if is_set else 0)
