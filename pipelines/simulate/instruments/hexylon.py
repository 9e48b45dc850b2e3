"""A simulated Gsertel Hexylon meter. Its commands look like SCPI, but have no long forms or error queue."""

import re
from collections.abc import Mapping
from typing import Any, ClassVar

from pipelines.simulate.instruments.analyser import SimulatedAnalyser

_FREQUENCY = re.compile(r"(\d+(?:\.\d+)?) ?(GHZ|MHZ|KHZ)")
_MULTIPLES = {"GHZ": 1e9, "MHZ": 1e6, "KHZ": 1e3}
_BANDS = {"TV": ("TER", "SAT"), "RADIO": ("FM", "DAB")}
_INPUTS = ("RF", "FO", "IP", "ASI", "CVBS", "TSP", "ETI", "EDI")
_NO_VALUE = "NVAL"
_USUAL_CN_DB = 20.0


class Hexylon(SimulatedAnalyser):
    """Left on the FM band, and on PLP 1. No command chooses the PLP, which is `state["plp"]`."""

    MODEL, MAKERS_IDENTITY = "Hexylon", "HEXYLON,901620,000000000,1.40,2026-01-01"
    PRESET: ClassVar[Mapping[str, Any]] = {"mode": "TV", "band": "TER", "input": "RF"}
    LEFT: ClassVar[Mapping[str, Any]] = {"mode": "RADIO", "band": "FM", "centre_hz": 101.2e6, "plp": 1}

    def answer(self, line: str) -> bytes:
        name, _, value = line.upper().partition(" ")
        if name.endswith("?"):
            reply = self._readings().get(name[:-1])
            return b"" if reply is None else f"{reply}\n".encode()
        if changes := self._changes(name, value.strip()):
            self.state.update(changes)
            self.demodulator.restart()
        return b""

    def _changes(self, name: str, value: str) -> dict[str, Any]:
        """A frequency needs its unit, and a band its own mode."""
        mode = value.partition(" ")[0]
        if name == "FREQ" and (found := _FREQUENCY.fullmatch(value)):
            return {"centre_hz": float(found[1]) * _MULTIPLES[found[2]]}
        if name == "MODE" and mode in _BANDS and mode != self.state["mode"]:
            return {"mode": mode, "band": _BANDS[mode][0]}
        if name == "BAND" and value in _BANDS[self.state["mode"]]:
            return {"band": value}
        return {"input": value} if name == "INPUT" and value in _INPUTS else {}

    def _readings(self) -> dict[str, str]:
        state = self.state
        now = self._decoded(state["centre_hz"] if (state["band"], state["input"]) == ("TER", "RF") else None)
        readings = {
            "IDN": self.identity,
            "FREQ": f"{state['centre_hz'] / 1e6:.2f}MHz",
            "MODE": f"{state['mode']} 1",
            "BAND": state["band"],
            "INPUT": state["input"],
            "LOCK": str(now.locked).upper(),
            **dict.fromkeys(("BCHBER", "PREBCHBER", "CBER", "PRELDPCBER", "VBER", "MER", "LKM"), _NO_VALUE),
        }
        if now.lber is not None:
            lber = f"{'<' * now.lber.below}{now.lber.ratio:.1E}"
            readings.update(BCHBER=lber, PREBCHBER=lber, LKM=f"{now.margin_db:.1f}dB")
            readings.update(dict.fromkeys(("CBER", "PRELDPCBER"), f"{now.before_ldpc:.1E}"))
            readings["MER"] = f"{_USUAL_CN_DB + now.margin_db:.1f}dB"
        return readings
