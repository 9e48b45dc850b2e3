"""The commands that SCPI analysers have in common, and the means for a family to add its own."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from math import log, log10
from typing import Any, ClassVar

import numpy as np

from measure.arrays import FloatArray
from pipelines.simulate.instruments import scpi
from pipelines.simulate.instruments.analyser import SimulatedAnalyser, Trace
from pipelines.simulate.instruments.scpi import Command, Reply, ScpiError

SPECTRUM = "spectrum"
BANDWIDTH = "[SENSe#:]BANDwidth|BWIDth"
UNITS = {"DBM": "dBm", "DBMV": "dBmV", "DBUV": "dBuV", "V": "V", "W": "W"}
DETECTORS = {"POSitive": "peak", "NEGative": "negative", "SAMPle": "sample"}
TRACE_MODES = {
    "WRITe": "clear_write",
    "MAXHold": "max_hold",
    "MINHold": "min_hold",
    "VIEW": "view",
    "BLANk": "blank",
}
FORMATS = {"ASCii": "ascii", "ASCii,0": "ascii", "REAL,32": "f4", "REAL": "f4"}
OFFSET = "DISPlay[:WINDow#]:TRACe#:Y[:SCALe]:RLEVel:OFFSet"
_ONE_THREE_HZ = tuple(digit * 10.0**power for power in range(8) for digit in (1, 3))
_QUEUE = 30
_HIGHEST_HZ = 3e9


class ScpiAnalyser(SimulatedAnalyser):
    """An unknown header puts -113 in the error queue, and an unknown query gets no reply."""

    FILTERS_HZ: ClassVar[tuple[float, ...]] = _ONE_THREE_HZ
    """The bandwidths that there are; empty where the steps are too fine to matter."""
    NUMBER_FORMAT: ClassVar[str] = "{:.12g}"
    FIELD_UNIT: ClassVar[str] = "DBUVM"
    BLOCK_DIGITS: ClassVar[int] = 0

    @cached_property
    def commands(self) -> list[Command]:
        """The first that fits a header is taken."""
        return [*self._own_commands(), *self._system_commands(), *self._sweep_commands()]

    def answer(self, line: str) -> bytes:
        replies = []
        for header, parameters in scpi.units_of(line):
            try:
                reply = self._execute(header, parameters)
            except ScpiError as error:
                self.errors[_QUEUE:] = []
                self.errors.append(str(error))
                continue
            if reply is not None:
                replies.append(reply.encode() if isinstance(reply, str) else reply)
        return b";".join(replies) + b"\n" if replies else b""

    @cached_property
    def _found(self) -> dict[str, Command | None]:
        return {}

    def _execute(self, header: str, parameters: str) -> Reply:
        name = header.removesuffix("?")
        if name not in self._found:
            self._found[name] = next((c for c in self.commands if scpi.matches(c.notation, name)), None)
        command = self._found[name]
        if command is None or command.mode not in (None, self.state["mode"]):
            return self._unknown(header, parameters)
        if name != header:
            return command.ask(parameters) if command.ask else self._unknown(header, parameters)
        if command.do is None:
            return self._unknown(header, parameters)
        command.do(parameters)
        self._couple()
        return None

    def _unknown(self, header: str, parameters: str) -> Reply:
        raise ScpiError(-113)

    def _own_commands(self) -> Iterable[Command]:
        raise NotImplementedError

    def _system_commands(self) -> Iterable[Command]:
        yield Command("*IDN", ask=lambda _: self.identity)
        yield Command("*RST", lambda _: self._preset())
        yield Command("SYSTem:PRESet", lambda _: self._preset())
        yield Command("*CLS", lambda _: self.errors.clear())
        yield Command("*WAI", lambda _: self._wait())
        yield Command("*OPC", lambda _: None, self._complete)
        yield Command("SYSTem:ERRor[:NEXT]", ask=lambda _: (self.errors or ['0,"No error"']).pop(0))
        yield Command("ABORt", lambda _: setattr(self, "_running", None))
        yield Command("INITiate#[:IMMediate]", lambda _: self._start_sweep())
        yield self._switch("INITiate#:CONTinuous", "continuous", mode=None)

    def _sweep_commands(self) -> Iterable[Command]:
        yield self._number("[SENSe#:]FREQuency:CENTer", "centre_hz", "HZ", (0, _HIGHEST_HZ))
        yield self._number("[SENSe#:]FREQuency:SPAN", "span_hz", "HZ", (0, _HIGHEST_HZ))
        yield self._edge("[SENSe#:]FREQuency:STARt", 0)
        yield self._edge("[SENSe#:]FREQuency:STOP", 1)
        yield from self._coupled(f"{BANDWIDTH}[:RESolution]", "rbw_hz", "HZ", (1, 10e6))
        yield from self._coupled(f"{BANDWIDTH}:VIDeo", "vbw_hz", "HZ", (1, 10e6))
        yield from self._coupled("[SENSe#:]SWEep:TIME", "sweep_time_s", "S", (1e-6, 1000))

    def _preset(self) -> None:
        self.state.update(self.preset_state())

    def _complete(self, _: str) -> str:
        self._wait()
        return "1"

    def _couple(self) -> None:
        """Settings that follow others. The span gives way so that the sweep starts above 0 Hz."""
        state = self.state
        state["span_hz"] = min(state["span_hz"], 2 * state["centre_hz"])
        if state["rbw_auto"]:
            state["rbw_hz"] = self._filter_hz(min(max(state["span_hz"] / 100, 1), 3e6))
        if state["vbw_auto"]:
            state["vbw_hz"] = state["rbw_hz"]
        if state["sweep_time_auto"]:
            state["sweep_time_s"] = max(2.5 * state["span_hz"] / state["rbw_hz"] ** 2, 0.02)

    def _filter_hz(self, asked_hz: float) -> float:
        return min(self.FILTERS_HZ, key=lambda hz: abs(log(hz / asked_hz)), default=asked_hz)

    def _number(
        self,
        notation: str,
        key: str,
        unit: str = "",
        limits: tuple[float, float] = (-300, 300),
        store: Callable[[], dict[str, Any]] | None = None,
    ) -> Command:
        """A numeric setting. Setting it ends its coupling."""
        kept = store or (lambda: self.state)

        def do(text: str) -> None:
            value = scpi.number(text, unit)
            if not limits[0] <= value <= limits[1]:
                raise ScpiError(-222)
            kept()[key] = self._filter_hz(value) if key in ("rbw_hz", "vbw_hz") else value
            if (auto := _auto(key)) in kept():
                kept()[auto] = False

        return Command(notation, do, lambda _: self.NUMBER_FORMAT.format(kept()[key]), SPECTRUM)

    def _coupled(
        self,
        notation: str,
        key: str,
        unit: str,
        limits: tuple[float, float],
        store: Callable[[], dict[str, Any]] | None = None,
    ) -> Iterable[Command]:
        yield self._number(notation, key, unit, limits, store)
        yield self._switch(f"{notation}:AUTO", _auto(key), store=store)

    def _switch(
        self,
        notation: str,
        key: str,
        mode: str | None = SPECTRUM,
        store: Callable[[], dict[str, Any]] | None = None,
    ) -> Command:
        kept = store or (lambda: self.state)
        return Command(
            notation,
            lambda text: kept().update({key: scpi.boolean(text)}),
            lambda _: str(int(kept().get(key, False))),
            mode,
        )

    def _word(
        self,
        notation: str,
        key: str,
        choices: Mapping[str, str],
        mode: str | None = SPECTRUM,
        store: Callable[[], dict[str, Any]] | None = None,
    ) -> Command:
        """A setting that is one of several words. A query returns the short form of the first that fits."""
        kept = store or (lambda: self.state)

        def ask(_: str) -> str:
            value = self._unit() if key == "unit" else kept()[key]
            if value == "dBuV/m":
                return self.FIELD_UNIT
            return next((scpi.short(word) for word in choices if choices[word] == value), str(value).upper())

        return Command(notation, lambda text: kept().update({key: scpi.choice(text, choices)}), ask, mode)

    def _edge(self, notation: str, side: int) -> Command:
        def do(text: str) -> None:
            hz, (start_hz, stop_hz) = scpi.number(text, "HZ"), self._edges_hz()
            self._set_edges(*((min(start_hz, hz), hz) if side else (hz, max(stop_hz, hz))))

        return Command(notation, do, lambda _: self.NUMBER_FORMAT.format(self._edges_hz()[side]), SPECTRUM)

    def _impedance(self, notation: str, prefix: str = "") -> Command:
        def do(text: str) -> None:
            if not text.upper().startswith(prefix):
                raise ScpiError(-141)
            if (ohm := scpi.number(text[len(prefix) :], "OHM")) not in (50, 75):
                raise ScpiError(-222)
            self.state["impedance_ohm"] = ohm

        return Command(notation, do, lambda _: f"{prefix}{self.state['impedance_ohm']:.0f}")

    def _input(self, attenuation: str, preamplifier: str) -> Iterable[Command]:
        """Settings that the instrument allows for, so that they leave the level as it is."""
        panel = {"attenuation_db": 10.0, "attenuation_auto": True, "reference_db": 0.0}
        yield from self._coupled(attenuation, "attenuation_db", "DB", (0, 70), lambda: panel)
        yield self._switch(preamplifier, "preamplifier", None, lambda: panel)
        yield Command(
            OFFSET.removesuffix(":OFFSet"),
            lambda text: panel.update(reference_db=scpi.number(text.upper().partition("DB")[0].strip())),
            lambda _: self.NUMBER_FORMAT.format(panel["reference_db"]),
        )

    def _byte_order(self) -> Command:
        return self._word("FORMat:BORDer", "byte_order", {"NORMal": ">", "SWAPped": "<"}, None)

    def _overload_register(self, notation: str, bit: int) -> Command:
        return Command(notation, ask=lambda _: str(self.overload << bit))

    def _operation_register(self) -> Command:
        """Bit 3 is set while a sweep runs."""
        return Command("STATus:OPERation:CONDition", ask=lambda _: str(self._sweeping() << 3))

    def _trace_query(self, notation: str, name: str) -> Command:
        """The first trace, which the parameter must name in this way."""

        def ask(text: str) -> Reply:
            if not scpi.matches(name, text):
                raise ScpiError(-141)
            return self._values(self._shown(self._last_trace().levels_dbm))

        return Command(notation, ask=ask, mode=SPECTRUM)

    def _values(self, values: FloatArray) -> Reply:
        """Numbers in the data format that is in force."""
        if self.state["format"] == "ascii":
            return self._text(values)
        kind = np.dtype(self.state["byte_order"] + self.state["format"])
        return scpi.block(values.astype(kind).tobytes(), self.BLOCK_DIGITS)

    def _text(self, values: FloatArray) -> Reply:
        return ",".join(map("{:.8E}".format, values.tolist()))

    def _require_power(self) -> None:
        if self.state["measurement"] != "power":
            raise ScpiError(-221)

    def _power_and_density(self, trace: Trace | None = None) -> FloatArray:
        self._require_power()
        power_dbm = (trace or self._last_trace()).power_dbm
        return self._shown(np.array([power_dbm, power_dbm - 10 * log10(self.state["channel_bandwidth_hz"])]))


def _auto(key: str) -> str:
    return f"{key.rpartition('_')[0] or key}_auto"


class MeasurementsAnalyser(ScpiAnalyser):
    """An analyser whose spectrum and channel-power measurements each keep their own settings."""

    OWN: ClassVar[tuple[str, ...]]

    @cached_property
    def _parked(self) -> dict[str, Any]:
        """The settings of the measurement that is not running."""
        return self._defaults("power")

    def _defaults(self, measurement: str) -> dict[str, Any]:
        preset = self.preset_state()
        if measurement == "power":
            preset.update(span_hz=3e6, rbw_hz=27e3, detector="average", power_averaging=True)
            preset.update(average_type="power")
        return {key: preset[key] for key in self.OWN}

    def _settings_of(self, measurement: str) -> dict[str, Any]:
        return self.state if self.state["measurement"] == measurement else self._parked

    def _select(self, measurement: str) -> None:
        if self.state["measurement"] != measurement:
            running = {key: self.state[key] for key in self.OWN}
            self.state.update(self._parked, measurement=measurement)
            self._parked.update(running)

    def _preset(self) -> None:
        super()._preset()
        self._parked.update(self._defaults("power"))
