"""Channel numbers, centre frequencies and bands."""

from typing import Literal, TypeAlias

from measure.errors import InputError
from measure.systems.modes import MODES, System
from measure.text import Text

Band: TypeAlias = Literal["III", "IV", "V"]

BAND_II_MHZ = (87.5, 108.0)
BANDS_MHZ: dict[Band, tuple[float, float]] = {
    "III": (174.0, 230.0),
    "V": (582.0, 862.0),
    "IV": (470.0, 582.0),
}
_TELEVISION_MHZ = (BANDS_MHZ["III"], (470.0, 862.0))
_RANGES_MHZ: dict[System, tuple[tuple[float, float], ...]] = {
    "dvb-t2": _TELEVISION_MHZ,
    "dvb-t": _TELEVISION_MHZ,
    "t-dab": (BANDS_MHZ["III"],),
    "fm": ((65.8, 74.0), BAND_II_MHZ),
    "drm": (BAND_II_MHZ,),
}
_DAB_BLOCK_A_MHZ = {
    5: 174.928,
    6: 181.936,
    7: 188.928,
    8: 195.936,
    9: 202.928,
    10: 209.936,
    11: 216.928,
    12: 223.936,
}

_NO_CHANNEL = Text("{system} has no channel {channel}.", "В системе {system} нет канала {channel}.")
_USE_CHANNELS = Text(
    "Use one of {channels}, or give frequency_mhz.", "Укажите один из каналов {channels} или frequency_mhz."
)
_USE_FREQUENCY = Text("Give frequency_mhz instead.", "Укажите вместо него frequency_mhz.")
_OUT_OF_BAND = Text(
    "There is no {system} threshold for {frequency_mhz} MHz.",
    "Для частоты {frequency_mhz} МГц порог {system} не определен.",
)
_USE_BANDS = Text(
    "Give the centre frequency in MHz, within {ranges}.",
    "Укажите центральную частоту в МГц, в пределах {ranges}.",
)


def band_of(frequency_mhz: float) -> Band | None:
    """The television band of a frequency; IV and V meet at 582 MHz."""
    return next((band for band, (low, high) in BANDS_MHZ.items() if low <= frequency_mhz <= high), None)


def _raster(system: System, bandwidth_mhz: int | None) -> tuple[dict[int | str, float], str]:
    if system == "t-dab":
        blocks: dict[int | str, float] = {
            f"{number}{letter}": round(first_mhz + 1.712 * index, 3)
            for number, first_mhz in _DAB_BLOCK_A_MHZ.items()
            for index, letter in enumerate("ABCD")
        }
        return blocks, "5A–12D"
    if system in ("fm", "drm"):
        return {}, ""
    if bandwidth_mhz == 7:
        return {number: 177.5 + 7 * (number - 5) for number in range(5, 13)}, "5–12 (7 MHz)"
    last = 60 if system == "dvb-t2" else 69
    centres: dict[int | str, float] = {number: 178.0 + 8 * (number - 6) for number in range(6, 13)}
    centres.update({number: 474.0 + 8 * (number - 21) for number in range(21, last + 1)})
    return centres, f"6–12, 21–{last}"


def centre_mhz(system: System, channel: int | str, bandwidth_mhz: int | None = 8) -> float:
    """The centre of a channel (Method, App. 3, Table 4; RRC-04, Tables A.3.1-1, A.3.1-5 and A.3.1-9)."""
    centres, listed = _raster(system, bandwidth_mhz)
    if channel not in centres:
        mend = _USE_CHANNELS(channels=listed) if centres else _USE_FREQUENCY
        raise InputError(_NO_CHANNEL(system=MODES[system].name, channel=channel), mend, key="channel")
    return centres[channel]


def refuse_out_of_band(system: System, frequency_mhz: float) -> None:
    """Refuse a frequency for which no source gives this system a threshold."""
    ranges = _RANGES_MHZ[system]
    if not any(low <= frequency_mhz <= high for low, high in ranges):
        cause = _OUT_OF_BAND(system=MODES[system].name, frequency_mhz=float(frequency_mhz))
        listed = ", ".join(f"{low:g}–{high:g}" for low, high in ranges)
        raise InputError(cause, _USE_BANDS(ranges=listed), key="frequency_mhz")
