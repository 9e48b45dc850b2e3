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
_REFUSED = "CMD ERROR"
_LEAST_LBER = 1e-8
_LEAST_BEFORE_LDPC = 1e-6


class Hexylon(SimulatedAnalyser):
    """Left on the FM band, and on PLP 1. No command chooses the PLP or the standard."""

    MODEL, MAKERS_IDENTITY = "Hexylon", "Model HEXYLON | Reference 901622 | Serial 0 | Vs 1.39.00019"
    PRESET: ClassVar[Mapping[str, Any]] = {"mode": "TV", "band": "TER", "input": "RF", "standard": "DVB-T2"}
    LEFT: ClassVar[Mapping[str, Any]] = {"mode": "RADIO", "band": "FM", "centre_hz": 101.2e6, "plp": 1}

    def answer(self, line: str) -> bytes:
        """It answers settings too. The words of its refusal are not documented."""
        name, _, value = line.upper().partition(" ")
        if name.endswith("?"):
            return f"{self._readings().get(name[:-1], _REFUSED)}\n".encode()
        changes = self._changes(name, value.strip())
        if changes and any(self.state[key] != changes[key] for key in changes):
            self.state.update(changes)
            self.demodulator.restart()
        return f"{'CMD OK' if changes else _REFUSED}\n".encode()

    def _changes(self, name: str, value: str) -> dict[str, Any]:
        """A frequency needs its unit, and a band its own mode."""
        mode = value.partition(" ")[0]
        if name == "FREQ" and (found := _FREQUENCY.fullmatch(value)):
            return {"centre_hz": round(float(found[1]) * _MULTIPLES[found[2]])}
        if name == "MODE" and mode in _BANDS:
            return {"mode": mode} if mode == self.state["mode"] else {"mode": mode, "band": _BANDS[mode][0]}
        if name == "BAND" and value in _BANDS[self.state["mode"]]:
            return {"band": value}
        return {"input": value} if name == "INPUT" and value in _INPUTS else {}

    def _readings(self) -> dict[str, str]:
        state = self.state
        listens = (state["band"], state["input"], state["standard"]) == ("TER", "RF", "DVB-T2")
        now = self._decoded(state["centre_hz"] if listens else None)
        plp = "- - -" if now.plp is None else now.plp
        readings = {
            "IDN": self.identity,
            "FREQ": f"FREQ {state['centre_hz'] / 1e3:.0f} kHz",
            "MODE": f"{state['mode']} 1",
            "BAND": state["band"],
            "INPUT": state["input"],
            "LOCK": str(now.locked).upper(),
            "PAR": f"Standard {state['standard']} | BW 8.0 MHz | N. Carriers 32K | PLP ID {plp} | TxID - - -",
            **dict.fromkeys(("BCHBER", "PREBCHBER", "CBER", "PRELDPCBER", "VBER", "MER", "LKM"), _NO_VALUE),
        }
        if now.lber is not None and now.lber.ratio is not None:
            lber = _ratio(0.0 if now.lber.below else now.lber.ratio, _LEAST_LBER)
            readings.update(BCHBER=lber, PREBCHBER=lber, LKM=f"{now.margin_db:.1f} dB")
            readings.update(
                dict.fromkeys(("CBER", "PRELDPCBER"), _ratio(now.before_ldpc, _LEAST_BEFORE_LDPC))
            )
            readings["MER"] = f"{now.mer_db:.1f} dB"
        return readings


def _ratio(ratio: float, least: float) -> str:
    return f"{'<' * (ratio < least)}{max(ratio, least):.1E}".replace("E-0", "E-")
