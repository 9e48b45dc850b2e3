"""A simulated Siglent SSA3021X, with the gaps of firmware 1.3.9.10."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from measure.arrays import FloatArray
from pipelines.simulate.instruments.scpi import Command, Reply
from pipelines.simulate.instruments.scpi_analyser import (
    DETECTORS,
    OFFSET,
    SPECTRUM,
    TRACE_MODES,
    UNITS,
    ScpiAnalyser,
)


class Ssa3000x(ScpiAnalyser):
    """Left on max hold and log averaging, with an offset. It has no RMS detector, and reports no error."""

    MODEL, MAKERS_IDENTITY = "SSA3021X", "Siglent Technologies,SSA3021X,SSA3XA00000000,1.3.9.10"
    POINTS, NUMBER_FORMAT = 751, "{:.9E}"
    LEFT: ClassVar[Mapping[str, Any]] = {"format": "f4", "trace_mode": "max_hold", "offset_db": 10.0}

    def _own_commands(self) -> Iterable[Command]:
        detectors = {**DETECTORS, "AVERage": "average", "NORMAL": "normal", "QUASi": "quasi"}
        scales = {"LOGPower": "log", "POWer": "power", "VOLTage": "voltage"}
        yield Command("SYSTem:ERRor[:NEXT]", ask=lambda _: None)
        yield Command("TRACe:SWEep:STATe", ask=lambda _: None)
        yield self._word("[SENSe:]DETector:TRACe#[:FUNCtion]", "detector", detectors)
        yield self._word("[SENSe:]AVERage:TYPE", "average_type", scales)
        yield self._word("TRACe#:MODE", "trace_mode", {**TRACE_MODES, "AVERage": "average"})
        yield self._word("UNIT:POWer", "unit", UNITS)
        yield self._word("FORMat[:TRACe][:DATA]", "format", {"ASCii": "ascii", "REAL": "f4"})
        yield self._number(OFFSET, "offset_db", "DB")
        yield self._number("[SENSe:]SWEep:COUNt", "sweep_count", limits=(1, 99999))
        yield self._impedance("[SENSe:]CORRection:IMPedance[:INPut][:MAGNitude]", "OHM")
        yield self._switch("[SENSe:]CORRection:CSET:ALL[:STATe]", "antenna_table")
        yield Command("[SENSe:]CORRection:OFF", lambda _: self.state.update(antenna_table=False))
        yield from self._input("[SENSe:]POWer[:RF]:ATTenuation", "[SENSe:]POWer[:RF]:GAIN[:STATe]")
        yield self._trace_query("TRACe[:DATA]", "1")
        yield self._word("INSTrument:MEASure", "measurement", {"OFF": SPECTRUM, "CHPower": "power"})

    def _unit(self) -> str:
        return str(self.state["unit"])

    def _text(self, values: FloatArray) -> Reply:
        return "".join(map("{:.6e},".format, values.tolist()))
