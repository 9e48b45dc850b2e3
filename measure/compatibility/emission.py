"""What a station sends and how it is to be received: a system, a channel, and a configuration or mode."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from pydantic import ValidationError

from measure.compatibility.channels import BLOCK_WIDTH_MHZ, Channel, channel_at, channel_named, raster_named
from measure.compatibility.origins import Used, ruling
from measure.errors import InputError, Refusal
from measure.systems.channels import Band
from measure.systems.cn import ChannelType
from measure.systems.modes import MODES, RECEPTION_NAMES, Reception, spelled
from measure.systems.signal import Signal
from measure.text import Text

System: TypeAlias = Literal["dvb-t2", "dvb-t", "t-dab", "analogue"]
Mask: TypeAlias = Literal["non-critical", "sensitive"]

SYSTEM_NAMES: Mapping[System, Text] = {
    "dvb-t2": MODES["dvb-t2"].name,
    "dvb-t": MODES["dvb-t"].name,
    "t-dab": MODES["t-dab"].name,
    "analogue": Text("analogue television", "аналоговое телевидение"),
}
VHF_REFERENCE_MHZ, UHF_REFERENCE_MHZ = 200.0, 650.0

_OCCUPIED_MHZ = {8.0: 7.61, 7.0: 6.66}
_ANALOGUE = re.compile(r"analog.*|аналог.*|atv|атв|(?:pal|secam|пал|секам).*")
_OTHER_SPELLINGS: Mapping[str, System] = {"dabplus": "t-dab", "tdabplus": "t-dab", "t": "dvb-t"}
_RUSSIAN_RECEPTIONS = {
    "внутри|в помещ": "portable-indoor", "портатив|перенос": "portable-outdoor", "фикс|стацион": "fixed",
    "подвиж|мобил": "mobile",
}  # fmt: skip
_MASKS: Mapping[str, Mask] = {
    "n|non-? ?critical|некрит.*": "non-critical", "s|sensitive|critical|чувств.*|крит.*": "sensitive",
}  # fmt: skip
# Table 3.4-1 names a DVB-T variant by a letter for width and modulation, and the code rate's numerator.
_VARIANT_LETTERS = {
    "A": (8, "QPSK"), "B": (8, "16-QAM"), "C": (8, "64-QAM"),
    "D": (7, "QPSK"), "E": (7, "16-QAM"), "F": (7, "64-QAM"),
}  # fmt: skip
_LOOK_ALIKES = str.maketrans("АВСЕДКН", "ABCEDKH")

_CHOOSE = Text("Use one of: {choices}.", "Укажите одно из значений: {choices}.")
_NO_SYSTEM = Refusal(
    Text(
        "The system “{written}” is not one that RRC-04 plans.",
        "Система «{written}» не относится к планируемым по РКР-04.",
    ),
    _CHOOSE,
)
_NO_MASK = Refusal(Text("There is no mask “{written}”.", "Маски «{written}» нет."), _CHOOSE)
_NO_VARIANT = Refusal(
    Text("“{written}” is not a variant of DVB-T.", "«{written}» — не вариант системы DVB-T."),
    Text(
        "Give a letter from A to F and one of 1, 2, 3, 5 and 7, as in C2.",
        "Укажите букву от A до F и одну из цифр 1, 2, 3, 5, 7, например C2.",
    ),
)
_NO_ANALOGUE_SYSTEM = Refusal(
    Text("The analogue system “{written}” is not known.", "Аналоговая система «{written}» неизвестна."),
    Text("Write it like SECAM D/K or PAL G.", "Запишите ее по образцу SECAM D/K или PAL G."),
)
_NO_MODE = Refusal(
    Text(
        "{system} has neither a reference planning configuration nor a mode.",
        "Для {system} не указаны ни эталонная конфигурация планирования, ни режим.",
    ),
    Text(
        "Give rpc (1, 2 or 3), or modulation and code_rate.",
        "Укажите rpc (1, 2 или 3) либо modulation и code_rate.",
    ),
)
_DISAGREE = Refusal(
    Text("{first} and {second} do not agree.", "Значения {first} и {second} не согласуются."),
    Text("Correct one of them, or leave it out.", "Исправьте или удалите одно из них."),
)
_CHANNEL = Text("channel {name} ({frequency_mhz} MHz)", "канал {name} ({frequency_mhz} МГц)")
_BLOCK = Text("block {name} ({frequency_mhz} MHz)", "блок {name} ({frequency_mhz} МГц)")
_FREQUENCY = Text("{frequency_mhz} MHz", "{frequency_mhz} МГц")
_WORST_PILOTS = Used(
    Text(
        "DVB-T2 with no stated pilot pattern takes PP2, which needs the highest C/N",
        "Для DVB-T2 без указанной схемы пилот-сигналов принята PP2, требующая наибольшего C/N",
    ),
    ruling("C4"),
)


@dataclass(frozen=True, slots=True)
class Emission:
    """Make one with `emission` or `emission_of`. `Figures` gives its threshold and protection ratios."""

    system: System
    channel: Channel
    signal: Signal | None = None
    """What the threshold is computed from. DVB-T2 under an RPC has DVB-T's; analogue television has none."""
    analogue_system: str | None = None
    mask: Mask = "non-critical"
    assumed: tuple[Used, ...] = ()
    location_percent: float | None = None
    channel_type: ChannelType | None = None
    """These two are a session's own choices for its threshold; None is the system's usual one."""

    @property
    def rpc(self) -> int | None:
        """The reference planning configuration; None for a stated mode and for analogue television."""
        return None if self.signal is None else self.signal.rpc

    @property
    def frequency_mhz(self) -> float:
        """The centre frequency."""
        return self.channel.centre_mhz

    @property
    def width_mhz(self) -> float:
        """The channel's width."""
        return self.channel.width_mhz

    @property
    def occupied_mhz(self) -> float:
        """The width that the signal fills (§A.3.5.1). Analogue television counts with its whole channel."""
        return _OCCUPIED_MHZ.get(self.width_mhz, self.width_mhz) if self.digital else self.width_mhz

    @property
    def band(self) -> Band:
        """III, IV or V."""
        return self.channel.band

    @property
    def uhf(self) -> bool:
        """Whether it lies in Band IV or V."""
        return self.channel.uhf

    @property
    def digital(self) -> bool:
        """Whether it is an OFDM signal."""
        return self.system != "analogue"

    @property
    def reception(self) -> Reception:
        """How it is to be received."""
        return "fixed" if self.signal is None else self.signal.reception

    @property
    def fixed_reception(self) -> bool:
        """Whether a roof antenna receives it, and so discriminates by direction and polarisation."""
        return self.reception == "fixed"

    @property
    def reference_mhz(self) -> float:
        """The reference frequency of its band (§3.6.2.2)."""
        return UHF_REFERENCE_MHZ if self.uhf else VHF_REFERENCE_MHZ

    @property
    def kind(self) -> Text:
        """The system with its configuration or mode, and no channel."""
        name = SYSTEM_NAMES[self.system]
        if self.signal is None:
            return Text.joined([name, *filter(None, [self.analogue_system])], " ")
        if self.rpc is not None:
            return Text.joined([name, f"RPC {self.rpc}"], " ")
        mode = filter(None, (self.signal.modulation, self.signal.code_rate, self.signal.pilot_pattern))
        return Text.joined([Text.joined([name, *mode], " "), RECEPTION_NAMES[self.reception]])

    @property
    def description(self) -> Text:
        """The kind and the channel."""
        where = _FREQUENCY if not self.channel.raster else _BLOCK if self.system == "t-dab" else _CHANNEL
        return Text.joined([self.kind, where(name=self.channel.name, frequency_mhz=self.frequency_mhz)])

    def differs_in(self, other: "Emission", *keys: str) -> bool:
        """Whether both state one of these keys of the mode, and not alike."""
        stated = ((getattr(self.signal, key, None), getattr(other.signal, key, None)) for key in keys)
        return any(None not in pair and pair[0] != pair[1] for pair in stated)

    def on(self, channel: Channel) -> "Emission":
        """The same emission on another channel."""
        if (channel.width_mhz == BLOCK_WIDTH_MHZ) != (self.system == "t-dab"):
            raise _DISAGREE(first=SYSTEM_NAMES[self.system], second=channel.name).at(key="channel")
        if self.signal is None:
            return replace(self, channel=channel)
        moved: dict[str, object] = {"name": None, "channel": None, "frequency_mhz": channel.centre_mhz}
        if self.signal.system == "dvb-t":
            moved["bandwidth_mhz"] = round(channel.width_mhz)
        return replace(self, channel=channel, signal=self.signal.model_copy(update=moved))

    def at(self, frequency_mhz: float) -> "Emission":
        """The same emission centred on any frequency of the bands. It keeps its width within its band."""
        same_band = (frequency_mhz > 300) == self.uhf
        return self.on(channel_at(frequency_mhz, self.system, None, self.width_mhz if same_band else None))


def system_named(written: str) -> System:
    """A system in any usual spelling: `DVB-T2`, `T2`, `DAB+`, `SECAM`, `аналог`."""
    plain = re.sub(r"[\W_]", "", written.lower())
    usual = spelled("system", written)
    for system in SYSTEM_NAMES:
        if system in (usual, _OTHER_SPELLINGS.get(plain)):
            return system
    if _ANALOGUE.fullmatch(plain):
        return "analogue"
    raise _NO_SYSTEM(written=written, choices="DVB-T2, DVB-T, T-DAB, analogue").at(key="system")


def _analogue_named(written: str) -> str:
    """`secam-dk` is `SECAM D/K`. The colour system or the letters may stand alone."""
    plain = re.sub(r"[\W_]", "", written.upper()).replace("СЕКАМ", "SECAM").replace("ПАЛ", "PAL")
    colour = next((name for name in ("PAL", "SECAM") if name in plain), "")
    rest = plain.replace(colour, "").translate(_LOOK_ALIKES)
    letters = re.findall(r"[BDIK]1|[BDGHIKL]", rest)
    if "".join(letters) != rest or not (colour or letters):
        raise _NO_ANALOGUE_SYSTEM(written=written).at(key="analogue_system")
    return f"{colour} {'/'.join(letters)}".strip()


def analogue_parts(analogue_system: str | None) -> tuple[str | None, tuple[str, ...]]:
    """The colour system and the letters of `Emission.analogue_system`."""
    words = re.findall(r"\w+", analogue_system or "")
    colour = words[0] if words and words[0] in ("PAL", "SECAM") else None
    return colour, tuple(words[1:] if colour else words)


def _mask_named(written: str | None) -> Mask:
    for pattern, mask in _MASKS.items():
        if re.fullmatch(pattern, (written or "n").strip().lower()):
            return mask
    raise _NO_MASK(written=written, choices="non-critical, sensitive").at(key="mask")


def _reception_named(written: str | None) -> str | None:
    plain = (written or "").lower()
    return next((name for stem, name in _RUSSIAN_RECEPTIONS.items() if re.search(stem, plain)), written)


def _variant(written: str) -> tuple[int, str, str]:
    """A variant's width, modulation and code rate. A third sign gives only carriers and guard interval."""
    named = re.fullmatch(r"([A-F])([12357])[A-H]?", written.strip().upper().translate(_LOOK_ALIKES))
    if named is None:
        raise _NO_VARIANT(written=written).at(key="system_variant")
    return *_VARIANT_LETTERS[named[1]], f"{named[2]}/{int(named[2]) + 1}"


def system_variant(sent: Emission) -> str | None:
    """The name of a DVB-T mode in Table 3.4-1, such as `C2`; None for anything else."""
    if sent.system != "dvb-t" or sent.signal is None or sent.signal.code_rate is None:
        return None
    mode = (round(sent.width_mhz), sent.signal.modulation)
    letters = (letter for letter, its_mode in _VARIANT_LETTERS.items() if its_mode == mode)
    return next((letter + sent.signal.code_rate[0] for letter in letters), None)


def _channel(
    system: System,
    channel: Channel | str | float | None,
    frequency_mhz: float | None,
    raster: str | None,
    width_mhz: float | None,
) -> Channel:
    try:
        if channel is None:
            vhf = system == "t-dab" or (width_mhz is not None and width_mhz < 7.5)
            usual_mhz = VHF_REFERENCE_MHZ if vhf else UHF_REFERENCE_MHZ
            return channel_at(
                usual_mhz if frequency_mhz is None else frequency_mhz, system, raster, width_mhz
            )
        centred = None if frequency_mhz is None else channel_at(frequency_mhz, system, raster, width_mhz)
        if isinstance(channel, Channel):
            named = channel
        else:
            named = channel_named(channel, system, raster or (centred.raster if centred else None), width_mhz)
    except InputError as error:
        raise error.at(key="frequency_mhz" if channel is None else "channel") from None
    if centred is not None and centred.name != named.name:
        first = _CHANNEL(name=named.name, frequency_mhz=named.centre_mhz)
        second = _FREQUENCY(frequency_mhz=frequency_mhz)
        raise _DISAGREE(first=first, second=second).at(key="frequency_mhz")
    return centred or named


def _signal(keys: Mapping[str, object]) -> Signal:
    """Every key here is checked by `Signal`'s own rules, whose refusals pydantic wraps."""
    try:
        return Signal.model_validate(keys)
    except ValidationError as failure:
        raise failure.errors()[0].get("ctx", {}).get("error", failure) from None


def emission(
    system: str,
    *,
    channel: Channel | str | float | None = None,
    frequency_mhz: float | None = None,
    bandwidth_mhz: float | None = None,
    raster: str | None = None,
    rpc: int | str | None = None,
    reception: str | None = None,
    modulation: str | None = None,
    code_rate: str | None = None,
    pilot_pattern: str | None = None,
    fft: str | None = None,
    guard_interval: str | None = None,
    system_variant: str | None = None,
    analogue_system: str | None = None,
    mask: str | None = None,
) -> Emission:
    """An emission from values as people write them. A contradiction raises `InputError` with its key.

    With no channel or frequency it stands at 650 MHz, or at 200 MHz if it fits Band III only. An RPC goes
    before a mode. T-DAB with neither RPC nor reception is RPC 4.
    """
    named = system_named(system)
    if named == "analogue":
        if not analogue_system and re.match(r"(?i)\W*(pal|secam|пал|секам)", system):
            analogue_system = system
        standard = _analogue_named(analogue_system) if analogue_system else None
        letters = analogue_parts(standard)[1]
        raster = raster or (raster_named(letters[0]) if letters else None)
        return Emission(named, _channel(named, channel, frequency_mhz, raster, bandwidth_mhz), None, standard)
    if system_variant:
        width_mhz, *mode = _variant(system_variant)
        for key, given, meant in (("modulation", modulation, mode[0]), ("code_rate", code_rate, mode[1])):
            if given and spelled(key, given) != meant:
                raise _DISAGREE(first=system_variant, second=given).at(key=key)
        if bandwidth_mhz is not None and round(bandwidth_mhz) != width_mhz:
            raise _DISAGREE(first=system_variant, second=float(bandwidth_mhz)).at(key="bandwidth_mhz")
        bandwidth_mhz, (modulation, code_rate) = width_mhz, mode
    placed = _channel(named, channel, frequency_mhz, raster, bandwidth_mhz)
    reception = _reception_named(reception) or None
    if named == "t-dab" and rpc is None:
        rpc = {"mobile": 4, "portable-indoor": 5}.get(spelled("reception", reception or "mobile"))
    keys: dict[str, object] = {"system": named, "rpc": rpc, "reception": reception}
    assumed: tuple[Used, ...] = ()
    if named == "dvb-t2" and rpc is not None:
        keys["system"] = "dvb-t"
    elif named != "t-dab":
        if rpc is None and not (modulation or code_rate):
            raise _NO_MODE(system=SYSTEM_NAMES[named]).at(key="rpc")
        if named == "dvb-t2":
            assumed = () if pilot_pattern else (_WORST_PILOTS,)
            pilot_pattern, fft = pilot_pattern or "PP2", fft or "32k"
        keys |= {"modulation": modulation, "code_rate": code_rate, "pilot_pattern": pilot_pattern}
        keys |= {"fft": fft, "guard_interval": guard_interval}
    signal = _signal(keys | {"frequency_mhz": placed.centre_mhz})
    return Emission(named, placed, signal, None, _mask_named(mask), assumed).on(placed)


def emission_of(
    signal: Signal, location_percent: float | None = None, channel_type: ChannelType | None = None
) -> Emission:
    """A session's signal as an emission, with its own mode and link budget. FM and DRM are refused."""
    system = system_named(signal.system)
    channel = channel_at(signal.centre_mhz, system, None, signal.bandwidth_mhz)
    own = Emission(system, channel, signal, location_percent=location_percent, channel_type=channel_type)
    return own.on(channel)
