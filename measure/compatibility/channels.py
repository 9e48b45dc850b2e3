"""The channel rasters of Bands III, IV and V (RRC-04, Annex 3.1), and channels as people write them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from measure.errors import Refusal
from measure.systems.channels import BANDS_MHZ, Band, band_of, centre_mhz
from measure.text import Text

BLOCK_WIDTH_MHZ = 1.536
_UHF_MHZ = (470.0, 862.0)
_ANALOGUE_VHF_MHZ = (162.0, 255.0)
"""Some analogue rasters reach beyond Band III."""
_LAST_DVBT2_CHANNEL = 60
_VISION_ABOVE_EDGE_MHZ = 1.25
_CHANNEL_OFFSET_MHZ, _CARRIER_OFFSET_MHZ = 0.5, 0.15

_NO_CHANNEL = Refusal(
    Text("“{written}” is not a channel of this system.", "«{written}» — не канал этой системы."),
    Text(
        "Use one of {channels}, or a centre frequency in MHz.",
        "Укажите один из каналов {channels} или центральную частоту в МГц.",
    ),
)
_OUT_OF_BAND = Refusal(
    Text(
        "{frequency_mhz} MHz is outside the bands planned for this system.",
        "Частота {frequency_mhz} МГц лежит вне полос, планируемых для этой системы.",
    ),
    Text(
        "Give the centre frequency in MHz, within {ranges}.",
        "Укажите центральную частоту в МГц, в пределах {ranges}.",
    ),
)
_NO_RASTER = Refusal(
    Text("Band III has no raster “{written}”.", "В диапазоне III нет растра «{written}»."),
    Text("Use one of: {choices}.", "Укажите одно из значений: {choices}."),
)
_BAD_WIDTH = Refusal(
    Text(
        "This channel cannot be {width_mhz} MHz wide.", "Ширина этого канала не может быть {width_mhz} МГц."
    ),
    Text("Give {widths} MHz, or leave the width out.", "Укажите {widths} МГц или не указывайте ширину."),
)
_BACKWARDS = Refusal(
    Text("The range “{written}” runs backwards.", "Диапазон «{written}» записан в обратном порядке."),
    Text("Write the lower channel first, as in 21-30.", "Сначала укажите нижний канал, например 21-30."),
)
_NO_CHANNELS = Refusal(
    Text("“{written}” names no channel of this system.", "В «{written}» нет ни одного канала этой системы."),
    Text(
        "List channels and ranges, as in 21-30, 35 or 5A-6D.",
        "Перечислите каналы и диапазоны, например 21-30, 35 или 5A-6D.",
    ),
)


@dataclass(frozen=True, slots=True)
class Channel:
    """A television channel or a T-DAB block. One that lies on no raster is named by its frequency."""

    name: str
    centre_mhz: float
    width_mhz: float
    raster: str = ""

    @property
    def uhf(self) -> bool:
        """Whether it lies in Band IV or V."""
        return self.centre_mhz > 300

    @property
    def band(self) -> Band:
        """Its band. The analogue channels just outside Band III count as within it."""
        return band_of(self.centre_mhz) or "III"

    @property
    def low_mhz(self) -> float:
        """The lower edge."""
        return round(self.centre_mhz - self.width_mhz / 2, 6)

    @property
    def high_mhz(self) -> float:
        """The upper edge."""
        return round(self.centre_mhz + self.width_mhz / 2, 6)


def _run(first: int, last: int, low_mhz: float, step_mhz: float) -> dict[str, float]:
    return {str(number): low_mhz + step_mhz * (number - first) for number in range(first, last + 1)}


# Tables A.3.1-1 to A.3.1-8: the width, and each channel's lower edge.
_BAND_III: Mapping[str, tuple[float, Mapping[str, float]]] = {
    "D": (8, {"6A": 173.0} | _run(6, 12, 174, 8)),
    "B": (7, _run(5, 13, 174, 7) | {"14": 246.18}),
    "B-Italy": (7, {"D": 174, "E": 182.5, "F": 191, "G": 200, "H": 209, "H1": 216, "H2": 223}),
    "B-Morocco": (7, _run(4, 10, 162, 8) | {"11": 216.0, "12": 223.0}),
    "B1": (8, _run(6, 12, 174, 8)),
    "K1": (8, _run(5, 11, 174, 8)),
    "I": (8, _run(5, 12, 174, 8) | {"13": 246.18}),
    "L": (8, _run(5, 10, 174.75, 8)),
    "G": (8, _run(5, 12, 174, 8) | {"13": 246.18}),
}
RASTERS: Mapping[str, tuple[Channel, ...]] = {
    raster: tuple(
        Channel(name, round(low_mhz + width_mhz / 2, 3), float(width_mhz), raster)
        for name, low_mhz in edges.items()
    )
    for raster, (width_mhz, edges) in _BAND_III.items()
}
"""The television rasters of Band III, by the analogue system that they were made for."""
_UHF = tuple(Channel(str(number), centre_mhz("dvb-t", number), 8.0, "UHF") for number in range(21, 70))
_BLOCKS = tuple(
    Channel(name, centre_mhz("t-dab", name), BLOCK_WIDTH_MHZ, "T-DAB")
    for name in (f"{number}{letter}" for number in range(5, 13) for letter in "ABCD")
)

_LOOK_ALIKES = str.maketrans("АВСДЕНКМ", "ABCDEHKM")
_RASTER_NAMES = {re.sub(r"\W", "", name).upper(): name for name in RASTERS} | {
    "D1": "D", "DK": "D", "K": "D", "OIRT": "D", "BG": "B", "CCIR": "B", "ITALY": "B-Italy",
    "MOROCCO": "B-Morocco",
}  # fmt: skip
_CHANNEL_WORDS = re.compile(r"channels?|chan|ch|blocks?|канал[ы]?|кан|блок[и]?|твк|тв|№|#|-?й", re.IGNORECASE)
_MEGAHERTZ = re.compile(r"\s*(?:mhz|мгц)\.?", re.IGNORECASE)
_BAND_WORDS: Mapping[str, Literal["III", "UHF", "IV", "V"] | None] = {
    "all": None, "any": None, "все": None, "любой": None, "*": None, "iii": "III", "vhf": "III",
    "овч": "III", "мв": "III", "uhf": "UHF", "увч": "UHF", "дмв": "UHF", "iv/v": "UHF", "iv-v": "UHF",
    "iv": "IV", "v": "V",
}  # fmt: skip


def raster_named(written: str) -> str | None:
    """The key of `RASTERS` that a name stands for, if any."""
    return _RASTER_NAMES.get(re.sub(r"[\W_]", "", written).upper().translate(_LOOK_ALIKES))


def _raster(raster: str | None, width_mhz: float | None) -> str:
    if not raster or raster in ("UHF", "T-DAB"):
        return "B" if width_mhz == 7 else "D"
    if (name := raster_named(raster)) is None:
        raise _NO_RASTER(written=raster, choices=", ".join(RASTERS))
    return name


def _inside_band_iii(channel: Channel) -> bool:
    return BANDS_MHZ["III"][0] <= channel.low_mhz and channel.high_mhz <= BANDS_MHZ["III"][1]


@cache
def _known(system: str, raster: str) -> tuple[Channel, ...]:
    if system == "t-dab":
        return _BLOCKS
    return (*(each for each in RASTERS[raster] if system == "analogue" or _inside_band_iii(each)), *_UHF)


def _of_width(channel: Channel, width_mhz: float | None) -> Channel:
    """Refuse a stated width that is not the channel's. The occupied width, such as 7.61, will do."""
    if width_mhz is not None and not -0.4 <= width_mhz - channel.width_mhz <= 0.22:
        raise _BAD_WIDTH(width_mhz=float(width_mhz), widths=channel.width_mhz)
    return channel


def _nominal(width_mhz: float | None) -> float | None:
    return float(round(width_mhz)) if width_mhz is not None and 6.6 <= width_mhz <= 8 else width_mhz


def channels_of(
    system: str,
    band: Literal["III", "UHF", "IV", "V"] | None = None,
    raster: str | None = None,
    width_mhz: float | None = None,
) -> tuple[Channel, ...]:
    """The channels that a plan may give to a system, by rising frequency. DVB-T2 ends at channel 60."""
    width_mhz = _nominal(width_mhz)
    return tuple(
        channel
        for channel in _known(system, _raster(raster, width_mhz))
        if (band is None or channel.band == band or (band == "UHF" and channel.uhf))
        and (channel.uhf or _inside_band_iii(channel))
        and not (channel.uhf and system == "dvb-t2" and int(channel.name) > _LAST_DVBT2_CHANNEL)
    )


def channel_at(
    frequency_mhz: float, system: str, raster: str | None = None, width_mhz: float | None = None
) -> Channel:
    """The channel centred on a frequency. A small offset keeps the channel's name.

    Analogue television may be given by its vision carrier. With neither raster nor width, a centre of the
    7 MHz raster means that raster.
    """
    vhf_mhz = _ANALOGUE_VHF_MHZ if system == "analogue" else BANDS_MHZ["III"]
    ranges = (vhf_mhz,) if system == "t-dab" else (vhf_mhz, _UHF_MHZ)
    if not any(low <= frequency_mhz <= high for low, high in ranges):
        listed = ", ".join(f"{low:g}–{high:g}" for low, high in ranges)
        raise _OUT_OF_BAND(frequency_mhz=float(frequency_mhz), ranges=listed)
    width_mhz = _nominal(width_mhz)
    known = _known(system, _raster(raster, width_mhz))
    if not raster and width_mhz is None:
        known += _known(system, "B")
    nearest = min(known, key=lambda channel: abs(channel.centre_mhz - frequency_mhz))
    off_mhz = abs(nearest.centre_mhz - frequency_mhz)
    if system == "analogue" and off_mhz > _CARRIER_OFFSET_MHZ:
        for channel in known:
            if abs(channel.low_mhz + _VISION_ABOVE_EDGE_MHZ - frequency_mhz) <= _CARRIER_OFFSET_MHZ:
                return _of_width(channel, width_mhz)
    if off_mhz <= (_CARRIER_OFFSET_MHZ if system == "t-dab" else _CHANNEL_OFFSET_MHZ) + 1e-9:
        return _of_width(replace(nearest, centre_mhz=float(frequency_mhz)), width_mhz)
    usual = nearest if system == "t-dab" or nearest.uhf else known[0]
    return _of_width(Channel(f"{frequency_mhz:g} MHz", float(frequency_mhz), usual.width_mhz), width_mhz)


def _listed(channels: tuple[Channel, ...]) -> str:
    parts = ([each for each in channels if each.uhf == uhf] for uhf in (False, True))
    return ", ".join(f"{part[0].name}–{part[-1].name}" for part in parts if part)


def channel_named(
    written: str | float, system: str, raster: str | None = None, width_mhz: float | None = None
) -> Channel:
    """A channel by its number or name (`34`, `К34`, `34 ТВК`, `12C`), or by its frequency (`578 MHz`)."""
    bare = _CHANNEL_WORDS.sub("", _MEGAHERTZ.sub("", str(written)))
    name = re.sub(r"\s", "", bare).strip(".:").upper().translate(_LOOK_ALIKES).replace(",", ".")
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", name):
        number = float(name)
        if number >= 100 or _MEGAHERTZ.search(str(written)):
            return channel_at(number, system, raster, width_mhz)
        name = f"{number:g}"
    if prefixed := re.fullmatch(r"([CEKR]?)[.-]?0*([0-9]+[A-D]?)", name):
        name = prefixed[2]
        # E5 to E12 are the West European channels of 7 MHz.
        raster = raster or ("B" if prefixed[1] == "E" else None)
    known = _known(system, _raster(raster, _nominal(width_mhz)))
    for channel in known:
        if channel.name == name:
            return _of_width(channel, width_mhz)
    raise _NO_CHANNEL(written=written, channels=_listed(known))


def channels_named(
    written: str, system: str, raster: str | None = None, width_mhz: float | None = None
) -> tuple[Channel, ...]:
    """A list of channels, ranges and bands, such as `21-30, 35`, `5A-6D` or `UHF`, by rising frequency."""
    plain = re.sub(r"(?i)\bbands?\b|диапазоны?", " ", _CHANNEL_WORDS.sub(" ", written))
    plain = re.sub(r"\s*(?:[-‐‑–—−…]|\.\.+)\s*", "-", _MEGAHERTZ.sub("", plain))
    plain = re.sub(r"(?<=[0-9]{3}),(?=[0-9]{1,2}\b)", ".", plain)
    plain = re.sub(r"(?<=\b[12][0-9]{2}),(?=[0-9]{3}\b)", ".", plain) if system == "t-dab" else plain
    found: list[Channel] = []
    for part in re.findall(r"[^\s,;]+", plain):
        if part.lower() in _BAND_WORDS:
            found += channels_of(system, _BAND_WORDS[part.lower()], raster, width_mhz)
        elif re.fullmatch(r"[^-]+-[^-]+", part):
            first, last = (channel_named(end, system, raster, width_mhz) for end in part.split("-"))
            if first.centre_mhz > last.centre_mhz:
                raise _BACKWARDS(written=part)
            known = _known(system, _raster(raster or first.raster, _nominal(width_mhz)))
            found += [each for each in known if first.centre_mhz <= each.centre_mhz <= last.centre_mhz]
        else:
            found.append(channel_named(part, system, raster, width_mhz))
    if not found:
        raise _NO_CHANNELS(written=written)
    return tuple(sorted(set(found), key=lambda channel: (channel.centre_mhz, channel.width_mhz)))


def overlap_mhz(centre_a_mhz: float, width_a_mhz: float, centre_b_mhz: float, width_b_mhz: float) -> float:
    """How much spectrum two signals share. It is negative by the gap between them where they share none."""
    reach_mhz = (width_a_mhz + width_b_mhz) / 2 - abs(centre_a_mhz - centre_b_mhz)
    return round(min(reach_mhz, width_a_mhz, width_b_mhz), 6)
