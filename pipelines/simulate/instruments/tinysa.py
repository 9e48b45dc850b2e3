"""A simulated tinySA Ultra: a text shell that echoes each command and ends each reply with a prompt."""

import re
from collections.abc import Callable, Mapping
from math import log
from typing import Any, ClassVar

import numpy as np

from measure.arrays import FloatArray
from pipelines.simulate.instruments.analyser import SimulatedAnalyser
from pipelines.simulate.instruments.display import AVERAGING_BIAS_DB
from pipelines.simulate.instruments.server import HOST

_MAX_CHARACTERS = 47
_MAX_ARGUMENTS = 4
_MAX_POINTS = 450
_LEAST_SWEEP_S = 0.08
_OVERHEAD = 1.04
_ZERO_DB = 174
_FILTERS_KHZ = (0.2, 1, 3, 10, 30, 100, 300, 600, 850)
_UNITS = ("dBm", "dBmV", "dBuV", "V", "W")
_CALC = {"off": "clear_write", "minh": "min_hold", "maxh": "max_hold", "maxd": "max_hold"}
_CALC |= dict.fromkeys(("aver4", "aver16", "aver", "quasi"), "average")
_MULTIPLES = {"": 1.0, "m": 1e-3, "u": 1e-6, "k": 1e3, "M": 1e6, "G": 1e9}


def _number(text: str) -> float:
    """The firmware reads what digits it finds, and takes anything else for 0."""
    found = re.match(r"([-+]?\d+\.?\d*)([mukMG]?)", text)
    return float(found[1]) * _MULTIPLES[found[2]] if found else 0.0


def _exponent(value: float) -> str:
    """The firmware's `%e`, which prints a mantissa of 10 as the character after 9."""
    mantissa, exponent = f"{value:.6e}".split("e")
    if mantissa.lstrip("-") == "1.000000" and int(exponent) > 0:
        return f"{mantissa.replace('1', ':')}e{int(exponent) - 1:+03d}"
    return f"{mantissa}e{exponent}"


def _lines(*lines: str) -> str:
    return "".join(f"{line}\r\n" for line in lines)


class TinySa(SimulatedAnalyser):
    """Left on max hold in dBm, with an external gain entered. It has no detector, VBW or error queue."""

    MODEL, MAKERS_IDENTITY = "tinySA", "tinySA4_v1.4-143\r\nHW Version:V0.4.5.1"
    POINTS, ENDING = _MAX_POINTS, b"\r"
    PRESET: ClassVar[Mapping[str, Any]] = {"rbw_hz": 300e3, "sweep_time_s": 0.0, "swept_s": _LEAST_SWEEP_S}
    LEFT: ClassVar[Mapping[str, Any]] = {"trace_mode": "max_hold", "external_gain_db": 10.0}
    prompt = "ch> "

    @property
    def address(self) -> str:
        return f"socket://{HOST}:{self.server.port}"

    def answer(self, line: str) -> bytes:
        line = line[:_MAX_CHARACTERS]
        return f"{line}\r\n{self._run(*line.split()) if line else ''}{self.prompt}".encode("latin-1")

    def _run(self, name: str, *arguments: str) -> str:
        commands: dict[str, Callable[[tuple[str, ...]], str | None]] = {
            "version": lambda _: _lines(self.identity),
            "info": lambda _: _lines("tinySA ULTRA", self.identity),
            "sweep": self._sweep,
            "rbw": self._rbw,
            "sweeptime": self._sweep_time,
            "calc": self._calc,
            "trace": self._trace_unit,
            "ext_gain": self._external_gain,
            "scan": self._scan,
            "scanraw": self._scan_raw,
            "data": self._data,
            "frequencies": lambda _: _lines(*(f"{hz:.0f}" for hz in self._axis_hz())),
            "zero": lambda _: _lines("usage: zero {level}", f"{_ZERO_DB}dBm"),
            "pause": lambda _: self.state.update(continuous=False),
            "resume": lambda _: self.state.update(continuous=True),
        }
        # These change nothing that the instrument does not allow for.
        for plain in ("attenuate", "spur", "lna", "mode", "repeat", "trigger"):
            commands[plain] = lambda given: None if given else _lines(f"usage: {name}")
        if len(arguments) > _MAX_ARGUMENTS:
            return _lines(f"too many arguments, max {_MAX_ARGUMENTS}")
        return (commands[name](arguments) or "") if name in commands else _lines(f"{name}?")

    def _sweep(self, given: tuple[str, ...]) -> str | None:
        start_hz, stop_hz = self._edges_hz()
        match given:
            case ():
                return _lines(f"{start_hz:.0f} {stop_hz:.0f} {self.state['points']}")
            case ("center", hz):
                self.state.update(centre_hz=_number(hz), span_hz=min(stop_hz - start_hz, 2 * _number(hz)))
            case ("span", hz):
                self.state.update(
                    span_hz=_number(hz), centre_hz=max(self.state["centre_hz"], _number(hz) / 2)
                )
            case ("start", hz):
                self._set_edges(_number(hz), max(stop_hz, _number(hz)))
            case ("stop", hz):
                self._set_edges(min(start_hz, _number(hz)), _number(hz))
            case ("normal" | "precise" | "fast" | "noise",):
                pass
            case (start, stop, *points) if start[0].isdigit():
                self._set_edges(_number(start), _number(stop))
                if points and 0 < _number(points[0]) <= _MAX_POINTS:
                    self.state["points"] = int(_number(points[0]))
            case _:
                return _lines("usage: sweep {start(Hz)} [stop(Hz)] [points]")
        return None

    def _rbw(self, given: tuple[str, ...]) -> str | None:
        if len(given) == 1:
            khz = max(self.state["span_hz"] / 1e5, 3) if given[0] == "auto" else _number(given[0])
            if given[0] == "auto" or _FILTERS_KHZ[0] <= khz <= _FILTERS_KHZ[-1]:
                self.state["rbw_hz"] = 1e3 * min(_FILTERS_KHZ, key=lambda each: abs(log(each / khz)))
                return None
        rbw_hz = self.state["rbw_hz"]
        return _lines(
            "usage: rbw 0.2..850|auto", f"{rbw_hz / 1e3:g}kHz" if rbw_hz >= 1e3 else f"{rbw_hz:g}Hz"
        )

    def _sweep_time(self, given: tuple[str, ...]) -> str | None:
        """Read back, it is the time that the last sweep took, not the one set."""
        if len(given) == 1 and given[0] != "?":
            self.state["sweep_time_s"] = _number(given[0])
            return None
        swept_s = self.state["swept_s"]
        shown = f"{swept_s:5.3f}s" if swept_s >= 1 else f"{swept_s * 1e3:4.0f}ms"
        return _lines("usage: sweeptime 0.003..60", shown)

    def _calc(self, given: tuple[str, ...]) -> str | None:
        match given[1:] if given[:1] == ("1",) else given:
            case (word,) if word in _CALC:
                self.state["trace_mode"] = _CALC[word]
            case ("log" | "lin" as word,):
                self.state["average_type"] = "log" if word == "log" else "power"
            case _:
                now = next(word for word, mode in _CALC.items() if mode == self.state["trace_mode"])
                return _lines(f"usage: calc [{{trace#}}] {'|'.join(_CALC)}|log|lin", now.upper())
        return None

    def _trace_unit(self, given: tuple[str, ...]) -> str | None:
        """The µ of dBµV is printed as byte 0x1D, its place in the screen's font."""
        match given:
            case () | ("1",):
                return _lines(f"1: {self.state['unit'].replace('u', chr(0x1D))} 0.000000000 10.000000000 ")
            case (unit,) if unit in _UNITS:
                self.state["unit"] = unit
            case ("scale" | "reflevel", _):
                pass
            case _:
                return _lines("trace {dBm|dBmV|dBuV|RAW|V|Vpp|W}", "trace {scale|reflevel} auto|{value}")
        return None

    def _external_gain(self, given: tuple[str, ...]) -> str | None:
        if len(given) != 1 or given[0] == "?":
            return _lines("usage: ext_gain -100.0..+100.0")
        self.state["external_gain_db"] = _number(given[0])
        return None

    def _scan(self, given: tuple[str, ...]) -> str | None:
        """Leaves sweeping paused, and prints only what the mask asks for."""
        if len(given) == 1:
            return _lines("usage: scan {start(Hz)} {stop(Hz)} [points] [outmask]")
        defaults = (*self._edges_hz(), self.state["points"], 0)
        numbers = [*map(_number, given), *defaults[len(given) :]]
        start_hz, stop_hz, points, mask = numbers
        if start_hz > stop_hz:
            return _lines("frequency range is invalid")
        if not 0 < points <= _MAX_POINTS:
            return _lines(f"sweep points exceeds range {_MAX_POINTS}")
        self.state["continuous"] = False
        frequency_hz = np.linspace(start_hz, stop_hz, int(points)).round()
        rows = zip(frequency_hz.tolist(), self._shown(self._swept_dbm(frequency_hz)).tolist(), strict=True)
        with_hz, with_level = int(mask) & 1, int(mask) >> 1 & 1
        lines = (
            f"{hz:.0f} " * with_hz + f"{_exponent(level)} 0.000000000 " * with_level for hz, level in rows
        )
        return _lines(*lines) if mask else None

    def _scan_raw(self, given: tuple[str, ...]) -> str:
        """Always in 1/32 dBm above the zero level. The last point falls one step short of the stop."""
        if len(given) < 2:
            return _lines("usage: scanraw {start(Hz)} {stop(Hz)} [points] [options]")
        start_hz, stop_hz, points = [*map(_number, given), self.state["points"]][:3]
        levels_dbm = self._swept_dbm(np.linspace(start_hz, stop_hz, max(int(points), 1), endpoint=False))
        raw = np.round((self._shown(levels_dbm, "dBm") + _ZERO_DB) * 32).astype(int).tolist()
        return "{" + "".join(f"x{chr(value & 255)}{chr(value >> 8 & 255)}" for value in raw) + "}"

    def _data(self, given: tuple[str, ...]) -> str:
        """Only `data 2` is the measured trace."""
        levels_dbm = self._last_trace().levels_dbm
        shown = self._shown(levels_dbm if given == ("2",) else np.zeros_like(levels_dbm))
        return _lines(*map(_exponent, shown.tolist()))

    def _swept_dbm(self, frequency_hz: FloatArray) -> FloatArray:
        self._start_sweep(frequency_hz)
        self._wait()
        self.state["swept_s"] = self._duration_s()
        return self._trace.levels_dbm

    def _duration_s(self) -> float:
        return float(max(self.state["sweep_time_s"] * _OVERHEAD, _LEAST_SWEEP_S))

    def _detected_db(self, samples: float, points: int) -> FloatArray:
        """How its own detection reads a noise-like signal is not documented, so only averaging has a bias."""
        averaged = self.state["trace_mode"] == "average"
        return np.full(points, AVERAGING_BIAS_DB[self.state["average_type"]] if averaged else 0.0)
