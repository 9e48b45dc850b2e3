"""Simulated Rohde & Schwarz analysers: FSV, FSL, ETL and FSH."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import inf, log10
from typing import Any, ClassVar

from pipelines.simulate.instruments import scpi
from pipelines.simulate.instruments.demodulator import Decoded
from pipelines.simulate.instruments.scpi import Command, ScpiError
from pipelines.simulate.instruments.scpi_analyser import (
    DETECTORS,
    FORMATS,
    OFFSET,
    SPECTRUM,
    TRACE_MODES,
    UNITS,
    ScpiAnalyser,
)

_FUNCTION = "CALCulate#:MARKer#:FUNCtion"
_POWER = f"{_FUNCTION}:POWer"
_POWER_KINDS = {"CPOWer": "CPOW", "ACPower": "ACP", "MCACpower": "MCAC"}
_CHANNELS = "[SENSe#:]POWer:ACHannel"
_TRANSDUCER = "[SENSe#:]CORRection:TRANsducer"
_ANTENNA = "ANTENNA"
_CABLE_TABLE_DB = 2.0
_TELEVISION = "television"
_NO_VALUE = "---"


class _RohdeSchwarz(ScpiAnalyser):
    """The data format stays as the last user left it, and binary floats are little-endian."""

    FIELD_UNIT = "DBUV_M"
    PRESET: ClassVar[Mapping[str, Any]] = {"detector": "autopeak", "power_kind": "CPOW", "adjacent": 1}
    MODES: ClassVar[Mapping[str, str]] = {"SANalyzer": SPECTRUM}

    def _own_commands(self) -> Iterable[Command]:
        detectors = {**DETECTORS, "APEak": "autopeak", "RMS": "rms", "AVERage": "voltage", "QPEak": "quasi"}
        units = {**UNITS, "VOLT": "V", "WATT": "W"}
        yield self._word("INSTrument[:SELect]", "mode", self.MODES, None)
        yield self._word("[SENSe#:][WINDow#:]DETector#[:FUNCtion]", "detector", detectors)
        yield self._switch("[SENSe#:][WINDow#:]DETector#[:FUNCtion]:AUTO", "detector_auto")
        yield self._word("DISPlay[:WINDow#]:TRACe#:MODE", "trace_mode", {**TRACE_MODES, "AVERage": "average"})
        yield self._word("[CALCulate#:]UNIT#:POWer", "unit", units, None)
        yield self._word("FORMat[:DATA]", "format", {"ASCii,0": "ascii", **FORMATS}, None)
        yield self._number(OFFSET, "offset_db", "DB")
        yield self._number("[SENSe#:]SWEep:COUNt", "sweep_count", limits=(0, 32767))
        yield self._impedance("INPut#:IMPedance")
        yield from self._input("INPut#:ATTenuation", "INPut#:GAIN:STATe")
        yield self._overload_register("STATus:QUEStionable:POWer:CONDition", 0)
        yield self._operation_register()
        yield self._trace_query("TRACe#[:DATA]", "TRACe1")
        yield self._switch("SYSTem:DISPlay:UPDate", "display_update", None)
        yield Command(f"{_POWER}:SELect", self._choose_power, lambda _: self.state["power_kind"], SPECTRUM)
        yield Command(f"{_POWER}:RESult", ask=self._power, mode=SPECTRUM)
        yield Command(
            f"{_POWER}[:STATe]",
            lambda text: self.state.update(measurement="power" if scpi.boolean(text) else SPECTRUM),
            lambda _: str(int(self.state["measurement"] == "power")),
            SPECTRUM,
        )

    def _choose_power(self, text: str) -> None:
        self.state.update(power_kind=scpi.choice(text, _POWER_KINDS), measurement="power")

    def _power(self, text: str) -> str:
        """The channel's power, and after ACP those of the adjacent channels, in dB against it."""
        kind = scpi.choice(text, _POWER_KINDS) if text else self.state["power_kind"]
        adjacent = 0 if kind == "CPOW" else int(self.state["adjacent"])
        return ",".join([f"{self._power_and_density()[0]:.8E}", *["-3.0E+01"] * 2 * adjacent])


class _Bench(_RohdeSchwarz):
    """The FSV, FSL and ETL. A transducer command acts on the selected table alone."""

    def preset_state(self) -> dict[str, Any]:
        return super().preset_state() | {"table": _ANTENNA, "cable_tables": frozenset()}

    def _own_commands(self) -> Iterable[Command]:
        yield from super()._own_commands()
        width = f"{_CHANNELS}:BANDwidth|BWIDth[:CHANnel#]"
        yield self._number(width, "channel_bandwidth_hz", "HZ", (100, 1e9))
        yield self._number(f"{_CHANNELS}:ACPairs", "adjacent", limits=(0, 12))
        yield self._number("[SENSe#:]SWEep:POINts", "points", limits=(101, 32001))
        yield Command(f"{_POWER}:PRESet", lambda text: scpi.choice(text, {"NONE": ""}), mode=SPECTRUM)
        yield Command("CALCulate#:MARKer#:AOFF", lambda _: None)
        yield Command(
            "[SENSe#:]AVERage[:STATe#]",
            lambda text: self.state.update(trace_mode="average" if scpi.boolean(text) else "clear_write"),
            lambda _: str(int(self.state["trace_mode"] == "average")),
            SPECTRUM,
        )
        scales = {"VIDeo": "log", "LINear": "voltage", "POWer": "power"}
        yield self._word("[SENSe#:]AVERage:TYPE", "average_type", scales)
        yield Command(
            f"{_TRANSDUCER}:SELect",
            lambda text: self.state.update(table=text.strip("'\"")),
            lambda _: f"'{self.state['table']}'",
        )
        yield Command(f"{_TRANSDUCER}[:STATe]", self._switch_table, self._table_is_on)

    def _switch_table(self, text: str) -> None:
        state, on = self.state, scpi.boolean(text)
        if state["table"] == _ANTENNA:
            state["antenna_table"] = on
        else:
            others = state["cable_tables"] - {state["table"]}
            state["cable_tables"] = others | {state["table"]} if on else others

    def _table_is_on(self, _: str) -> str:
        state = self.state
        on = state["antenna_table"] if state["table"] == _ANTENNA else state["table"] in state["cable_tables"]
        return str(int(on))

    def _correction_db(self) -> float:
        """A table in dB, as for a cable, changes the level and leaves the unit."""
        return super()._correction_db() + _CABLE_TABLE_DB * len(self.state["cable_tables"])


class Fsv(_Bench):
    """Left on max hold behind a 10 dB attenuator, with binary traces."""

    MODEL, MAKERS_IDENTITY = "FSV", "Rohde&Schwarz,FSV-7,1321.3008K07/100000,3.40"
    POINTS = 691
    FILTERS_HZ = tuple(digit * 10.0**power for power in range(8) for digit in (1, 2, 3, 5))
    LEFT: ClassVar[Mapping[str, Any]] = {"format": "f4", "trace_mode": "max_hold", "offset_db": 10.0}


class Fsl(_Bench):
    """Left averaging ten sweeps of the sample detector, with binary traces."""

    MODEL, MAKERS_IDENTITY = "FSL", "Rohde&Schwarz,FSL-6,100000/006,2.30"
    LEFT: ClassVar[Mapping[str, Any]] = {
        "format": "f4",
        "detector": "sample",
        "trace_mode": "average",
        "sweep_count": 10,
    }


class Etl(_Bench):
    """Left in its TV mode on another channel and PLP, at 75 Ω and with an antenna table on."""

    MODEL, MAKERS_IDENTITY = "ETL", "Rohde&Schwarz,ETL-3,100000/003,3.50"
    MODES: ClassVar[Mapping[str, str]] = {"SANalyzer": SPECTRUM, "CATV": _TELEVISION}
    PRESET: ClassVar[Mapping[str, Any]] = {
        **_Bench.PRESET,
        "rf_hz": 650e6,
        "view": "DSP",
        "manual_plp": 0,
        "channel_width": "B8MHZ",
    }
    LEFT: ClassVar[Mapping[str, Any]] = {
        "mode": _TELEVISION,
        "format": "f4",
        "trace_mode": "average",
        "sweep_count": 10,
        "impedance_ohm": 75.0,
        "antenna_table": True,
        "plp": 1,
        "manual_plp": 1,
    }

    def _own_commands(self) -> Iterable[Command]:
        state = self.state
        views = ("OVERview", "DSPectrum", "MERRors", "CONStellation", "EPATtern", "L1PRe")
        plp = "[SENSe#:]DDEMod:DECPlp"
        yield Command("INSTrument[:SELect]", self._enter, self._word("", "mode", self.MODES).ask)
        yield Command("[SENSe#:]FREQuency:RF", self._tune, lambda _: f"{state['rf_hz']:.0f}", _TELEVISION)
        yield self._word("CONFigure:DTV:MEASurement", "view", {v: scpi.short(v) for v in views}, _TELEVISION)
        yield Command(f"{plp}:MODE", self._plp_mode, self._ask_plp_mode, _TELEVISION)
        yield Command(f"{plp}:MANual", self._choose_plp, lambda _: str(state["manual_plp"]), _TELEVISION)
        yield Command("CALCulate#:DTV:RESult:DEModulator|DEMod:SYNC", ask=self._lock, mode=_TELEVISION)
        yield Command("CALCulate#:DTV:RESult:L1Post", ask=self._decoded_plp, mode=_TELEVISION)
        yield Command("CALCulate#:DTV:RESult", ask=self._result, mode=_TELEVISION)
        widths = {f"B{mhz}MHZ": f"B{mhz}MHZ" for mhz in (5, 6, 7, 8)}
        yield self._word("[SENSe#:]DTV:BANDwidth:CHANnel", "channel_width", widths, _TELEVISION)
        yield from super()._own_commands()

    def _sweep_commands(self) -> Iterable[Command]:
        """The TV mode has a span too."""
        for command in super()._sweep_commands():
            yield replace(command, mode=None) if command.notation.endswith("SPAN") else command

    def _enter(self, text: str) -> None:
        mode = scpi.choice(text, self.MODES)
        if mode != self.state["mode"]:
            self.state["mode"] = mode
            self.demodulator.restart()

    def _tune(self, text: str) -> None:
        self.state["rf_hz"] = scpi.number(text, "HZ")
        self.demodulator.restart()

    def _plp_mode(self, text: str) -> None:
        manual = scpi.choice(text, {"MANual": "manual", "AUTO": ""})
        self.state["plp"] = self.state["manual_plp"] if manual else None
        self.demodulator.restart()

    def _ask_plp_mode(self, _: str) -> str:
        return "AUTO" if self.state["plp"] is None else "MAN"

    def _choose_plp(self, text: str) -> None:
        """The number counts only while the choice is manual."""
        if not 0 <= (plp := int(scpi.number(text))) <= 255:
            raise ScpiError(-222)
        self.state["manual_plp"] = plp
        if self.state["plp"] is not None:
            self._plp_mode("MAN")

    def _now(self) -> Decoded:
        return self._decoded(self.state["rf_hz"])

    def _lock(self, _: str) -> str:
        return str(int(self._now().locked))

    def _decoded_plp(self, text: str) -> str:
        """The PLP's number comes first, its modulation second and its code rate fifth."""
        scpi.choice(text, {"DPLP": ""})
        plp = self._now().plp
        return _NO_VALUE if plp is None else f"{plp},QAM64,ON,NORM,R4_5"

    def _result(self, text: str) -> str:
        """BERLdpc is the ratio before the LDPC decoder, and BBCH the one after it."""
        names = ("BERLdpc", "BBCH", "MRPLp", "PERatio")
        name, now = scpi.choice(text, {name: name for name in names}), self._now()
        if now.lber is None or self.state["view"] != ("MERR" if name == "MRPLp" else "OVER"):
            return _NO_VALUE
        return {
            "BERLdpc": f"{now.before_ldpc:.1E}",
            "BBCH": f"{0.0 if now.lber.below else now.lber.ratio:.1E}",
            "MRPLp": f"{now.mer_db:.1f}",
            "PERatio": "n/a (HEM)",
        }[name]


class Fsh(_RohdeSchwarz):
    """The FSH4 and FSH8. Channel power has a unit of its own, and must be switched on once chosen."""

    MODEL, MAKERS_IDENTITY = "FSH", "Rohde&Schwarz,FSH8,100000/008,V3.30"
    POINTS = 631
    MODES: ClassVar[Mapping[str, str]] = {"SANalyzer": SPECTRUM, "NAN": "network"}
    PRESET: ClassVar[Mapping[str, Any]] = {**_RohdeSchwarz.PRESET, "power_unit": "dBm", "power_mode": "clear"}
    LEFT: ClassVar[Mapping[str, Any]] = {
        "mode": "network",
        "format": "f4",
        "trace_mode": "max_hold",
        "power_mode": "hold",
    }
    _held_dbm = -inf

    def _own_commands(self) -> Iterable[Command]:
        yield from super()._own_commands()
        channel = f"{_FUNCTION}:CPOWer"
        yield self._number(f"{channel}:BANDwidth", "channel_bandwidth_hz", "HZ", (100, 1e9))
        yield self._word(f"{channel}:UNIT", "power_unit", UNITS)
        yield self._word(f"{channel}:MODE", "power_mode", {"CLR": "clear", "MAX": "hold"})
        yield self._switch(f"{_POWER}:RESult:PHZ", "per_hertz")
        yield self._switch(f"{_TRANSDUCER}#[:STATe]", "antenna_table")
        yield self._switch(f"{_TRANSDUCER}2[:STATe]", "cable_table")

    def _correction_db(self) -> float:
        return super()._correction_db() + _CABLE_TABLE_DB * bool(self.state.get("cable_table"))

    def _choose_power(self, text: str) -> None:
        self.state["power_kind"] = scpi.choice(text, _POWER_KINDS)

    def _power(self, text: str) -> str:
        self._require_power()
        state, power_dbm = self.state, self._last_trace().power_dbm
        self._held_dbm = max(self._held_dbm, power_dbm) if state["power_mode"] == "hold" else power_dbm
        per_hertz_db = 10 * log10(state["channel_bandwidth_hz"]) if state.get("per_hertz") else 0.0
        return f"{self._shown(self._held_dbm - per_hertz_db, state['power_unit'])[0]:.8E}"
