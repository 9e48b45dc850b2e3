"""Stand-ins for commands and models that no simulator knows, so that any profile can be rehearsed."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar

from pipelines.simulate.instruments import scpi
from pipelines.simulate.instruments.scpi import Command, Reply, ScpiError
from pipelines.simulate.instruments.scpi_analyser import FORMATS, UNITS, ScpiAnalyser

_LOWEST_CHANNEL_HZ = 30e6


class Lenient(ScpiAnalyser):
    """Accepts any other setting and reads it back, and guesses a query's meaning from its name."""

    _tuned_hz: float | None = None

    @cached_property
    def _others(self) -> dict[str, str]:
        return {}

    def _require_power(self) -> None:
        """The operator may have switched it on."""

    def _unknown(self, header: str, parameters: str) -> Reply:
        name = header.removesuffix("?").removeprefix("SENSE:").removeprefix("SENS:")
        if not header.endswith("?"):
            self._others[name] = parameters
            self._tune(name, parameters)
            return None
        return self._others.get(name) or self._guess(f"{name} {parameters.upper()}")

    def _tune(self, name: str, parameters: str) -> None:
        with suppress(ScpiError):
            value = scpi.number(parameters.partition(",")[0], "HZ")
            if "PLP" in name:
                self.state["plp"] = int(value)
            elif value >= _LOWEST_CHANNEL_HZ:
                self._tuned_hz = value

    def _guess(self, query: str) -> Reply:
        def has(*words: str) -> bool:
            return any(word in query for word in words)

        if has("IDN"):
            return self.identity
        if has("LOCK", "SYNC", "BER", "BCH"):
            now = self._decoded(self._tuned_hz or self.state["centre_hz"])
            return str(int(now.locked)) if has("LOCK", "SYNC") else str(now.lber or "---")
        if has("CHP", "POW:RES", "POWER:RES", "MEAS:DATA"):
            return self._text(self._power_and_density()[:1])
        if has("TRAC") and not has("MODE", "TYPE", "STAT", "DET"):
            return self._values(self._shown(self._last_trace().levels_dbm))
        return "0"


class PlainScpi(Lenient):
    """Starts well set. It shows nothing about the real model."""

    MODEL, MAKERS_IDENTITY = "SCPI", "0"
    FILTERS_HZ = ()
    PRESET: ClassVar[Mapping[str, Any]] = {
        "detector": "rms",
        "unit": "dBuV",
        "measurement": "power",
        "channel_bandwidth_hz": 7.77e6,
    }

    def _own_commands(self) -> Iterable[Command]:
        formats = {**FORMATS, "REAL,64": "f8"}
        width = "BANDwidth|BWIDth"
        yield self._word("[SENSe:][AMPLitude:][CALCulate:]UNIT[:POWer]", "unit", UNITS)
        yield self._word("FORMat[:TRACe][:DATA]", "format", formats)
        yield self._byte_order()
        yield self._operation_register()
        for notation in (
            f"[SENSe:]POWer:ACHannel:{width}[:CHANnel#]",
            f"[SENSe:]CHPower:{width}:INTegration",
            f"CALCulate:MARKer:FUNCtion:CPOWer:{width}",
        ):
            yield self._number(notation, "channel_bandwidth_hz", "HZ", (100, 1e9))
