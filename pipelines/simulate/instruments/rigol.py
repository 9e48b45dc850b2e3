"""A simulated Rigol DSA815."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, ClassVar

from measure.arrays import FloatArray
from pipelines.simulate.instruments import scpi
from pipelines.simulate.instruments.scpi import Command, Reply
from pipelines.simulate.instruments.scpi_analyser import (
    DETECTORS,
    FORMATS,
    OFFSET,
    SPECTRUM,
    TRACE_MODES,
    UNITS,
    ScpiAnalyser,
)


class Dsa800(ScpiAnalyser):
    """Left on max hold at 75 Ω. Even a text trace has a block's header, and `SWE:POIN?` is unknown."""

    MODEL, MAKERS_IDENTITY = "DSA815", "Rigol Technologies,DSA815,DSA8A000000000,00.01.19"
    POINTS, BLOCK_DIGITS = 601, 9
    LEFT: ClassVar[Mapping[str, Any]] = {"format": "f4", "trace_mode": "max_hold", "impedance_ohm": 75.0}

    def _own_commands(self) -> Iterable[Command]:
        detectors = {**DETECTORS, "NORMal": "normal", "RMS": "rms", "VAVerage": "voltage", "QPEak": "quasi"}
        traces = {**TRACE_MODES, "VIDeoavg": "average", "POWeravg": "average"}
        yield self._word("[SENSe:]DETector[:FUNCtion]", "detector", detectors)
        yield self._word("TRACe#:MODE", "trace_mode", traces)
        yield self._word("UNIT:POWer", "unit", UNITS)
        yield self._word("FORMat[:TRACe][:DATA]", "format", {"ASCII": "ascii", **FORMATS})
        yield self._byte_order()
        yield self._number(OFFSET.replace("WINDow", "WINdow"), "offset_db", "DB")
        yield self._number("[SENSe:]SWEep:COUNt", "sweep_count", limits=(1, 9999))
        yield self._impedance("INPut:IMPedance")
        yield self._switch("[SENSe:]CORRection:CSET:ALL[:STATe]", "antenna_table")
        yield from self._input("[SENSe:]POWer[:RF]:ATTenuation", "[SENSe:]POWer[:RF]:GAIN[:STATe]")
        yield self._operation_register()
        yield self._trace_query("TRACe[:DATA]", "TRACE1")
        yield Command("CONFigure:SANalyzer", lambda _: self.state.update(measurement=SPECTRUM))
        yield Command("CONFigure:CHPower", lambda _: self.state.update(measurement="power"))
        yield self._number(
            "[SENSe:]CHPower:BANDwidth:INTegration", "channel_bandwidth_hz", "HZ", (100, 1.5e9)
        )
        yield self._number("[SENSe:]CHPower:FREQuency:SPAN", "span_hz", "HZ", (100, 1.5e9))
        yield self._switch("[SENSe:]CHPower:AVERage[:STATe]", "power_averaging")
        for verb in ("READ", "FETCh"):
            yield Command(f"{verb}:CHPower", ask=partial(self._power, verb == "READ", 2))
            yield Command(f"{verb}:CHPower:CHPower", ask=partial(self._power, verb == "READ", 1))

    def _unit(self) -> str:
        """It has no unit of field strength, so a correction shows in the level alone."""
        return str(self.state["unit"])

    def _power(self, sweeps: bool, values: int, _: str) -> str:
        if sweeps:
            self._start_sweep()
            self._wait()
        return ",".join(f"{value:.6e}" for value in self._power_and_density()[:values])

    def _text(self, values: FloatArray) -> Reply:
        return scpi.block(",".join(map(" {:.6e}".format, values.tolist())).encode(), self.BLOCK_DIGITS)
