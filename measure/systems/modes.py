"""Which keys each system takes, the values they may have, and how people spell them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from measure.text import Text

System: TypeAlias = Literal["dvb-t2", "dvb-t", "t-dab", "fm", "drm"]
Reception: TypeAlias = Literal[
    "fixed", "portable-outdoor", "portable-indoor", "mobile", "handheld-outdoor", "handheld-indoor"
]

RECEPTION_NAMES: Mapping[Reception, Text] = {
    "fixed": Text("fixed reception", "фиксированный прием"),
    "portable-outdoor": Text("portable outdoor reception", "портативный прием вне помещений"),
    "portable-indoor": Text("portable indoor reception", "портативный прием внутри помещений"),
    "mobile": Text("mobile reception", "подвижный прием"),
    "handheld-outdoor": Text("handheld outdoor reception", "прием на носимый приемник вне помещений"),
    "handheld-indoor": Text("handheld indoor reception", "прием на носимый приемник внутри помещений"),
}
DRM_CODE_RATES = {"4-QAM": ("0.25", "0.33", "0.40", "0.50"), "16-QAM": ("0.33", "0.411", "0.50", "0.625")}
"""Protection levels PL0–PL3 of each modulation, as the drive-test paper's Table 1 writes them."""

_FOUR_RECEPTIONS = tuple(RECEPTION_NAMES)[:4]
WITH_QUALITY_TEST = ("dvb-t2", "dvb-t")
"""The systems for which the journal records a test of reception: the error ratio, or the picture."""
BUDGET_KEYS = ("cn_db", "noise_figure_db", "antenna_gain_db", "feeder_loss_db")


@dataclass(frozen=True, slots=True)
class Modes:
    """The keys of one system, beyond its channel or frequency."""

    name: Text
    choices: Mapping[str, tuple[object, ...]]
    required: tuple[str, ...] = ()
    free_keys: tuple[str, ...] = ()


MODES: Mapping[System, Modes] = {
    "dvb-t2": Modes(
        Text("DVB-T2", "DVB-T2"),
        {
            "reception": _FOUR_RECEPTIONS,
            "bandwidth_mhz": (8,),
            "modulation": ("QPSK", "16-QAM", "64-QAM", "256-QAM"),
            "code_rate": ("1/2", "3/5", "2/3", "3/4", "4/5", "5/6"),
            "pilot_pattern": tuple(f"PP{number}" for number in range(1, 9)),
            "fft": ("1k", "2k", "4k", "8k", "16k", "32k"),
            "ldpc_bits": (64800, 16200),
            "guard_interval": ("1/128", "1/32", "1/16", "19/256", "1/8", "19/128", "1/4"),
        },
        required=("modulation", "code_rate", "pilot_pattern", "fft"),
        free_keys=("extended", "plp", *BUDGET_KEYS),
    ),
    "dvb-t": Modes(
        Text("DVB-T", "DVB-T"),
        {
            "reception": _FOUR_RECEPTIONS,
            "bandwidth_mhz": (7, 8),
            "modulation": ("QPSK", "16-QAM", "64-QAM"),
            "code_rate": ("1/2", "2/3", "3/4", "5/6", "7/8"),
            "fft": ("2k", "8k"),
            "guard_interval": ("1/32", "1/16", "1/8", "1/4"),
            "rpc": (1, 2, 3),
        },
        required=("modulation", "code_rate"),
        free_keys=BUDGET_KEYS,
    ),
    "t-dab": Modes(
        Text("T-DAB", "T-DAB"), {"reception": _FOUR_RECEPTIONS, "rpc": (4, 5)}, free_keys=BUDGET_KEYS
    ),
    "fm": Modes(Text("FM", "ЧМ"), {"reception": tuple(RECEPTION_NAMES)}),
    "drm": Modes(
        Text("DRM", "DRM"),
        {"reception": tuple(RECEPTION_NAMES), "modulation": tuple(DRM_CODE_RATES)},
        required=("modulation", "code_rate"),
        free_keys=("code_rate",),
    ),
}

_SYSTEMS = {re.sub(r"\W", "", system): system for system in MODES} | {
    "t2": "dvb-t2", "dab": "t-dab", "чм": "fm",
}  # fmt: skip
_RECEPTIONS = {name.replace("-", ""): name for name in RECEPTION_NAMES} | {
    "fx": "fixed", "po": "portable-outdoor", "pi": "portable-indoor", "mo": "mobile",
    "poh": "handheld-outdoor", "pih": "handheld-indoor",
    "portableoutdoorhandheld": "handheld-outdoor", "portableindoorhandheld": "handheld-indoor",
}  # fmt: skip
_LOOK_ALIKES = str.maketrans("авсктр", "abcktp")


def _squeezed(written: str) -> str:
    return re.sub(r"[\W_]", "", written.lower())


def spelled(key: str, written: str) -> str:
    """A value in its usual spelling: `qam64` and `64-КАМ` are `64-QAM`. What is unknown stays as written."""
    plain = _squeezed(written)
    latin = plain.translate(_LOOK_ALIKES)
    if key == "system":
        return _SYSTEMS.get(plain) or _SYSTEMS.get(latin, written)
    if key == "reception":
        return _RECEPTIONS.get(plain, written)
    if key == "modulation" and (qam := re.fullmatch(r"(\d+)(?:qam|кам)|(?:qam|кам)(\d+)", plain)):
        return f"{qam[1] or qam[2]}-QAM"
    if key == "modulation" and plain in ("qpsk", "кфмн"):
        return "QPSK"
    if key == "pilot_pattern" and re.fullmatch(r"(pp)?\d", written.strip().lower().translate(_LOOK_ALIKES)):
        return f"PP{latin[-1]}"
    if key == "fft" and re.fullmatch(r"\d+k", latin):
        return latin
    if key == "channel" and re.fullmatch(r"\d+[a-f]", latin):
        return latin.upper()
    if key == "rpc":
        return written.strip().lower().removeprefix("rpc").strip(" -")
    return "".join(written.split())


def drm_code_rate(modulation: str, written: str) -> str | None:
    """The table's code rate that `1/3`, `0,333` or `PL1` stands for; None if it has no such rate."""
    rates = DRM_CODE_RATES[modulation]
    if level := re.fullmatch(r"pl([0-3])", written.lower()):
        return rates[int(level[1])]
    try:
        value = Fraction(written.replace(",", "."))
    except (ValueError, ZeroDivisionError):
        return None
    return next((rate for rate in rates if abs(value - Fraction(rate)) <= Fraction(5, 1000)), None)
