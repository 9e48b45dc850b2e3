"""Simulated Keysight analysers: the FieldFox and the X-series."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, ClassVar

import numpy as np

from measure.arrays import FloatArray
from pipelines.simulate.instruments import display, scpi
from pipelines.simulate.instruments.scpi import Command, Reply, ScpiError
from pipelines.simulate.instruments.scpi_analyser import (
    BANDWIDTH,
    DETECTORS,
    FORMATS,
    OFFSET,
    SPECTRUM,
    TRACE_MODES,
    UNITS,
    MeasurementsAnalyser,
)

_FORMATS = {**FORMATS, "REAL,64": "f8"}
_DETECTORS = {**DETECTORS, "NORMal": "normal", "AVERage": "average"}
_POWER = "[SENSe:]CHPower"
_RF = "[SENSe:]POWer[:RF]"
_COUPLED = ("span_hz", "rbw_hz", "rbw_auto", "vbw_hz", "vbw_auto", "power_averaging")
_CABLE_TABLE_DB = 2.0


class FieldFox(MeasurementsAnalyser):
    """Left as a network analyser; its spectrum mode is on max hold with an antenna correction."""

    MODEL, MAKERS_IDENTITY = "FieldFox", "Keysight Technologies,N9918A,MY00000000,A.12.45"
    POINTS, FILTERS_HZ, NUMBER_FORMAT, OWN = 401, (), "{:+.11E}", _COUPLED
    PRESET: ClassVar[Mapping[str, Any]] = {"detector": "normal", "acquisition": 1, "cable_table": False}
    LEFT: ClassVar[Mapping[str, Any]] = {
        "mode": "network",
        "format": "f4",
        "trace_mode": "max_hold",
        "antenna_table": True,
    }
    late = False
    """Set it, and the next reply comes only when another query follows, before that query's own."""
    _held = b""

    def answer(self, line: str) -> bytes:
        reply = super().answer(line)
        if reply and self.late:
            self.late, self._held, reply = False, reply, b""
        elif reply:
            self._held, reply = b"", self._held + reply
        return reply

    def _own_commands(self) -> Iterable[Command]:
        traces = {"CLRW": "clear_write", "AVG": "average", **TRACE_MODES}
        del traces["WRITe"]
        kinds = {"NONE": SPECTRUM, "CHPower": "power"}
        yield Command("INSTrument[:SELect]", self._enter, self._mode)
        yield self._word("[SENSe:]DETector:FUNCtion", "detector", {**_DETECTORS, "AUTO": "normal"})
        yield self._word("TRACe#:TYPE", "trace_mode", traces)
        yield self._word("[SENSe:]AMPLitude:UNIT", "unit", UNITS)
        yield self._word("[SENSe:]AVERage:TYPE", "average_type", {"LOG": "log", "POWer": "power"})
        yield self._number("[SENSe:]AVERage:COUNt", "sweep_count", limits=(1, 10000))
        yield self._word("FORMat[:DATA]", "format", {"ASCii,0": "ascii", **_FORMATS}, None)
        yield self._byte_order()
        yield self._switch("[SENSe:]AMPLitude:CORRections:ANTenna[:STATe]", "antenna_table")
        yield self._switch("[SENSe:]AMPLitude:CORRections:CABLe[:STATe]", "cable_table")
        yield self._number(f"{_RF}:EXTGain", "external_gain_db", "DB")
        yield from self._input(f"{_RF}:ATTenuation", f"{_RF}:GAIN[:STATe]")
        yield self._number("[SENSe:]SWEep:POINts", "points", limits=(2, 10001))
        yield from self._coupled("[SENSe:]SWEep:ACQuisition", "acquisition", "", (1, 5000))
        yield Command("[SENSe:]SWEep:MTIMe", ask=lambda _: self.NUMBER_FORMAT.format(self._duration_s()))
        yield self._trace_query("TRACe#:DATA", "")
        yield Command(
            "[SENSe:]MEASurement:CHANnel",
            lambda text: self._select(scpi.choice(text, kinds)),
            self._word("", "measurement", kinds).ask,
            SPECTRUM,
        )
        yield self._number("[SENSe:]CMEasurement:IBW", "channel_bandwidth_hz", "HZ", (100, 1e9))
        yield self._switch("[SENSe:]CMEasurement:AVERage:ENABle", "power_averaging")
        yield Command("CALCulate:MEASurement:DATA", ask=lambda _: self._values(self._power_and_density()))
        yield self._overload_register("CALCulate:MEASurement:WAOR", 0)

    def _enter(self, text: str) -> None:
        """The mode's name is a string, and so needs its quotes."""
        if not text.startswith(("'", '"')):
            raise ScpiError(-104)
        self.state["mode"] = scpi.choice(text.strip("'\""), {"SA": SPECTRUM, "NA": "network"})

    def _mode(self, _: str) -> str:
        return '"SA"' if self.state["mode"] == SPECTRUM else '"NA"'

    def _duration_s(self) -> float:
        """Longer than the sweep time that it reports."""
        return float(1.5 * super()._duration_s() + 0.02 * self.state["acquisition"] + 0.3)

    def _detected_db(self, samples: float, points: int) -> FloatArray:
        """Its average detector is an RMS one."""
        return display.detected_db(self.state["detector"], "power", samples, points, self._random)

    def _correction_db(self) -> float:
        return super()._correction_db() + _CABLE_TABLE_DB * bool(self.state["cable_table"])


class XSeries(MeasurementsAnalyser):
    """Left in another mode; its spectrum is on max hold, log averaging and an antenna correction."""

    MODEL, MAKERS_IDENTITY = "X-series", "Keysight Technologies,N9020A,MY00000000,A.25.08"
    POINTS, FILTERS_HZ, NUMBER_FORMAT = 1001, (), "{:+.9E}"
    OWN = (*_COUPLED, "sweep_time_s", "sweep_time_auto", "detector", "average_type", "trace_mode", "points")
    PRESET: ClassVar[Mapping[str, Any]] = {"detector": "normal", "byte_order": ">"}
    LEFT: ClassVar[Mapping[str, Any]] = {
        "mode": "basic",
        "external_gain_db": 6.0,
        "format": "f8",
        "trace_mode": "max_hold",
        "antenna_table": True,
    }

    def _own_commands(self) -> Iterable[Command]:
        yield self._word("INSTrument[:SELect]", "mode", {"SA": SPECTRUM, "BASIC": "basic"}, None)
        yield self._word("UNIT:POWer", "unit", UNITS)
        yield self._word("FORMat[:TRACe][:DATA]", "format", {"ASCii,8": "ascii", **_FORMATS}, None)
        yield self._byte_order()
        yield self._number(OFFSET, "offset_db", "DB")
        yield self._number("[SENSe:]CORRection:SA[:RF]:GAIN", "external_gain_db", "DB")
        yield self._impedance("[SENSe:]CORRection:IMPedance[:INPut][:MAGNitude]")
        yield self._switch("[SENSe:]CORRection:CSET:ALL[:STATe]", "antenna_table", None)
        yield self._switch("[SENSe:]CORRection:CSET#[:STATe]", "antenna_table", None)
        yield from self._input(f"{_RF}:ATTenuation", f"{_RF}:GAIN[:STATe]")
        yield self._operation_register()
        yield self._overload_register("STATus:QUEStionable:INTegrity:CONDition", 4)
        yield Command("CONFigure", ask=lambda _: "CHP" if self.state["measurement"] == "power" else "SAN")
        yield self._trace_query("TRACe[:DATA]", "TRACE1")
        yield from self._measurement("SANalyzer", SPECTRUM, "[SENSe:]", "TRACe#")
        yield from self._measurement("CHPower", "power", f"{_POWER}:", "TRACe:CHPower")
        spectrum = partial(self._settings_of, SPECTRUM)
        scales = {"RMS": "power", "LOG": "log", "SCALar": "voltage"}
        yield self._word("[SENSe:]AVERage:TYPE", "average_type", scales, store=spectrum)
        yield self._word("[SENSe:]DETector:TRACe#", "detector", _DETECTORS, store=spectrum)
        yield Command(
            f"{_POWER}:BANDwidth|BWIDth:INTegration",
            self._integrate,
            lambda _: self.NUMBER_FORMAT.format(self.state["channel_bandwidth_hz"]),
            SPECTRUM,
        )

    def _measurement(self, name: str, measurement: str, node: str, trace: str) -> Iterable[Command]:
        """A measurement's own settings, and the commands that start and read it."""
        own = partial(self._settings_of, measurement)
        bandwidth = node + BANDWIDTH.partition("]")[2]
        yield self._number(f"{node}FREQuency:SPAN", "span_hz", "HZ", (0, 3e9), own)
        yield from self._coupled(f"{bandwidth}[:RESolution]", "rbw_hz", "HZ", (1, 8e6), own)
        yield from self._coupled(f"{bandwidth}:VIDeo", "vbw_hz", "HZ", (1, 50e6), own)
        yield from self._coupled(f"{node}SWEep:TIME", "sweep_time_s", "S", (1e-6, 4000), own)
        yield self._number(f"{node}SWEep:POINts", "points", "", (1, 40001), own)
        yield self._word(f"{node}DETector[:FUNCtion]", "detector", _DETECTORS, store=own)
        yield self._switch(f"{node}AVERage[:STATe]", "power_averaging", store=own)
        yield self._word(f"{trace}:TYPE", "trace_mode", {**TRACE_MODES, "AVERage": "average"}, store=own)
        yield Command(f"CONFigure:{name}", lambda _: self._configure(measurement), mode=SPECTRUM)
        yield Command(f"CONFigure:{name}:NDEFault", lambda _: self._select(measurement), mode=SPECTRUM)
        yield Command(f"INITiate:{name}", lambda _: self._initiate(measurement), mode=SPECTRUM)
        for verb in ("MEASure", "READ", "FETCh"):
            for suffix in ("#", "2") if measurement == "power" else ("1",):
                read = partial(self._read, verb, measurement, suffix)
                yield Command(f"{verb}:{name}{suffix}", ask=read, mode=SPECTRUM)

    def _configure(self, measurement: str) -> None:
        """Choose a measurement, and restore its defaults."""
        self._select(measurement)
        self.state.update(self._defaults(measurement))
        if measurement == "power":
            self.state["channel_bandwidth_hz"] = self.preset_state()["channel_bandwidth_hz"]

    def _initiate(self, measurement: str) -> None:
        self._select(measurement)
        self._start_sweep()

    def _integrate(self, text: str) -> None:
        """The span keeps its ratio to the integration bandwidth."""
        if (width_hz := scpi.number(text, "HZ")) < 100:
            raise ScpiError(-222)
        self._settings_of("power")["span_hz"] *= width_hz / self.state["channel_bandwidth_hz"]
        self.state["channel_bandwidth_hz"] = width_hz

    def _read(self, verb: str, measurement: str, suffix: str, _: str) -> Reply:
        """The swept spectrum comes as pairs of frequency and level."""
        if verb == "MEASure":
            self._configure(measurement)
        if verb != "FETCh":
            self._initiate(measurement)
        elif self.state["measurement"] != measurement:
            raise ScpiError(-221)
        trace = self._last_trace() if self._running is None else self._running
        self._wait()
        levels = self._shown(trace.levels_dbm)
        if measurement == SPECTRUM:
            return self._values(np.column_stack([trace.frequency_hz, levels]).ravel())
        return self._values(levels if suffix == "2" else self._power_and_density(trace))

    def _preset(self) -> None:
        """Corrections and the input impedance outlast a preset."""
        kept = {key: self.state[key] for key in ("antenna_table", "impedance_ohm")}
        super()._preset()
        self.state.update(kept)
