"""An entry as a record: an assignment, an allotment or a station of another service."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal

from measure.compatibility.channels import Channel, channels_named
from measure.compatibility.emission import Emission, System, emission, system_named
from measure.compatibility.records import Allotment, Assignment, OtherService, Record
from measure.compatibility.sphere import middle
from measure.readers.cells import parse_yes_no
from measure.readers.cells.words import folded
from measure.readers.stations import antenna, positions, words
from measure.readers.stations.entry import Entry
from measure.systems.modes import spelled

_KINDS = {
    "assignment": "assignment|station|transmitter|присвоение|станция|передатчик",
    "allotment": "allotment|выделение",
    "service": "(?:other )?service|other|(?:другая )?служба",
}
_STATUSES = {
    "existing": "existing|operating|operational|on air|in (?:use|service|the plan)|recorded|сущ.*|действ.*"
    "|работа.*|в эфире|в плане|в работе|в эксплуатации|эксплуатируе.*|введена?(?: в эксплуатацию)?",
    "required": "required|requirement|new|proposed|треб.*|заяв.*|нов.*|проект.*",
    "planned": "planned|(?:за)?план.*",
}
_CLASSES: Mapping[Literal["base", "mobile"], str] = {
    "base": "base|fb|баз.*",
    "mobile": "mobile|ml|подв.*|моб.*",
}
_MODE = ("modulation", "code_rate", "pilot_pattern", "fft", "guard_interval", "system_variant")
_RPC_OF_RECEPTION = {"фикс|стац|fix|fx": 1, "внутри|в помещ|indoor|pi": 3, "": 2}
_BLOCK = re.compile(r"\d ?[a-dавсд]$")
_NO_SFN = re.compile(
    r"no|none|false|n/?a|mfn|single|(?:no|non|not)\W*sfn|нет|ложь|н/д|мчс|многочаст.*|одиночн.*|отсутств.*"
    r"|(?:не|нет|без|вне|не в) очс|не входит|[-–—]+"
)
_SOME_SFN = re.compile(r"yes|true|sfn|да|есть|истина|очс|входит|одночастотная(?: сеть)?|[+✓✔]")
_TRANSMITS_ONLY_DBUV_M = 999
_HIGHEST_MAST_M = 1000


def _bandwidth_mhz(entry: Entry) -> float | None:
    if (khz := entry.number("bandwidth_khz", 0.1, 1e5, "kHz")) is not None:
        return khz / 1000
    return entry.number("bandwidth_mhz", 1e-4, 100, "MHz")


def _system(entry: Entry) -> System:
    """As stated, or as the other cells show. Failing both, DVB-T, whose RPCs DVB-T2 shares."""
    if (written := entry.text("system")) is not None:
        return system_named(written)
    if "analogue_system" in entry or "system_variant" in entry:
        return "analogue" if "analogue_system" in entry else "dvb-t"
    if "pilot_pattern" in entry:
        return "dvb-t2"
    channels = folded(entry.cells.get("channel", entry.cells.get("channels", "")))
    if _BLOCK.search(channels) or spelled("rpc", entry.label("rpc") or "") in ("4", "5"):
        entry.note(words.SYSTEM_ASSUMED, system="T-DAB")
        return "t-dab"
    if "modulation" in entry:
        raise entry.lacks("system").at(key="system")
    entry.note(words.SYSTEM_ASSUMED, system="DVB-T")
    return "dvb-t"


def _configuration(entry: Entry, system: System) -> dict[str, str | None]:
    if system == "analogue":
        own = entry.text("system") or ""
        named = own if re.search("pal|secam|пал|секам", folded(own)) else None
        return {"analogue_system": entry.text("analogue_system") or named}
    rpc, reception = entry.label("rpc"), entry.text("reception")
    keys = {
        "rpc": rpc and re.sub(r"(?i)^экп\W*", "", rpc),
        "reception": reception,
        "mask": entry.text("mask"),
    }
    if system == "t-dab":
        if rpc is None and reception is None:
            entry.note(words.RPC_ASSUMED, rpc=4)
    elif rpc is None and any(name in entry for name in ("modulation", "code_rate", "system_variant")):
        keys |= {name: entry.text(name) for name in _MODE}
        if reception is None:
            entry.note(words.FIXED_ASSUMED)
    elif rpc is None:
        number = next(
            n for words_of, n in _RPC_OF_RECEPTION.items() if re.search(words_of, folded(reception or "fx"))
        )
        keys["rpc"] = str(number)
        entry.note(words.RPC_ASSUMED, rpc=number)
    return keys


@lru_cache(maxsize=1024)
def _emission_of(system: System, offset_khz: float | None, **keys: Any) -> Emission:
    sent = emission(system, **keys)
    if not offset_khz or (keys["frequency_mhz"] is None and keys["channel"] is None):
        return sent
    moved_mhz = round(sent.frequency_mhz + offset_khz / 1000, 6)
    keys.update(channel=None, frequency_mhz=moved_mhz)
    return emission(system, **keys)


def _emission(entry: Entry) -> Emission:
    system = _system(entry)
    return _emission_of(
        system,
        entry.number("offset_khz", -500, 500, "kHz"),
        channel=entry.label("channel"),
        frequency_mhz=entry.number("frequency_mhz", 30, 4000, "MHz"),
        bandwidth_mhz=_bandwidth_mhz(entry),
        raster=entry.text("raster"),
        **_configuration(entry, system),
    )


def _acceptable(entry: Entry, sent: Emission) -> tuple[Channel, ...] | None:
    if (written := entry.channel_list("channels")) is None:
        return None
    with entry.about("channels"):
        raster = entry.text("raster") or (None if sent.uhf else sent.channel.raster) or None
        return channels_named(written, sent.system, raster, _bandwidth_mhz(entry))


def _sfn(entry: Entry) -> str | None:
    """A column of yes and no is not one of ids: all its stations would become one network."""
    written = entry.text("sfn")
    key = folded(written or "").rstrip(".")
    if _SOME_SFN.fullmatch(key):
        raise words.WHICH_SFN(value=written).at(key="sfn")
    if is_zero := bool(re.fullmatch(r"0(?:[.,]0+)?", key)):
        entry.note(words.NO_SFN)
    return None if is_zero or _NO_SFN.fullmatch(key) else written


def _broadcast(entry: Entry) -> dict[str, Any]:
    """What an assignment and an allotment have in common."""
    sent, has_channel = _emission(entry), "channel" in entry or "frequency_mhz" in entry
    channels, status = _acceptable(entry, sent), entry.choice("status", _STATUSES)
    if status in (None, "planned"):
        status = "existing" if has_channel else "required"
        entry.note(words.TAKEN_AS_EXISTING if has_channel else words.TAKEN_AS_REQUIRED)
    if channels and not has_channel and channels[0].uhf != sent.uhf and not channels[-1].uhf:
        sent = sent.at(200.0)
    return {
        "emission": sent,
        "existing": status == "existing",
        "has_channel": has_channel,
        "channels": channels,
        "sfn": _sfn(entry),
    }


def _assignment(entry: Entry, common: dict[str, Any], pattern_file: antenna.PatternFile | None) -> Assignment:
    if (site := positions.site(entry)) is None:
        raise entry.lacks("lat", "lon")
    polarisation, h, v = antenna.components(entry, pattern_file)
    heights_m = antenna.effective_heights_m(entry)
    mast_m = entry.number("antenna_height_m", 0, _HIGHEST_MAST_M, "m")
    if mast_m is None:
        if not heights_m:
            raise entry.lacks("antenna_height_m", "effective_height_m")
        mast_m = max(*heights_m, 0.0)
        entry.note(words.MAST_ASSUMED)
    if not heights_m:
        entry.note(words.HEIGHT_ASSUMED)
    if not antenna.tells_of_pattern(entry):
        entry.note(words.OMNI_ASSUMED)
    return Assignment(
        **common,
        **_broadcast(entry),
        lat=site[0],
        lon=site[1],
        polarisation=polarisation,
        erp_h_dbw=h.erp_dbw if h else None,
        erp_v_dbw=v.erp_dbw if v else None,
        attenuation_h_db=h.attenuation_db if h else (),
        attenuation_v_db=v.attenuation_db if v else (),
        height_m=mast_m,
        effective_heights_m=heights_m,
        one_point=bool(entry.parsed("one_point", parse_yes_no)),
        delay_us=entry.number("delay_us", -1e6, 1e6) or 0.0,
    )


def _allotment(entry: Entry, common: dict[str, Any]) -> Allotment:
    broadcast, network = _broadcast(entry), entry.label("network")
    if network is None and broadcast["emission"].system != "t-dab":
        raise entry.lacks("network").at(key="network")
    if network is None:
        network = "RN6" if broadcast["emission"].rpc == 5 else "RN5"
        entry.note(words.NETWORK_ASSUMED, network=network)
    if (number := re.fullmatch(r"(?:rn|эс)?\W*([1-6])", folded(network))) is None:
        raise words.NOT_A_CHOICE(value=network, choices="RN1, RN2, RN3, RN4, RN5, RN6").at(key="network")
    if (polarisation := antenna.stated_polarisation(entry)) is None:
        entry.note(words.NO_POLARISATION)
    contours = positions.rings(entry, "contour")
    return Allotment(
        **common,
        **broadcast,
        polarisation=polarisation or "U",
        network=f"RN{number[1]}",
        contours=contours,
        country=None if contours else entry.text("national_border"),
    )


def _service(entry: Entry, common: dict[str, Any], pattern_file: antenna.PatternFile | None) -> OtherService:
    code, frequency_mhz = entry.text("service"), entry.number("frequency_mhz", 30, 4000, "MHz")
    if code is None or frequency_mhz is None:
        raise entry.lacks("service" if code is None else "frequency_mhz")
    points = tuple(each for ring in positions.rings(entry, "points") for each in ring)
    if (site := positions.site(entry)) is None:
        if not points:
            raise entry.lacks("lat", "lon")
        site = middle(*zip(*points, strict=True))
        entry.note(words.SITE_ASSUMED)
    beam = antenna.beam(entry, "erp", "eirp")
    if beam is None:
        entry.note(words.RECEIVER_ASSUMED)
    protected = entry.number("protected_dbuv_m", -100, _TRANSMITS_ONLY_DBUV_M, "dBuV/m")
    entry.used.add("status")
    return OtherService(
        **common,
        code=code,
        frequency_mhz=frequency_mhz,
        bandwidth_mhz=_bandwidth_mhz(entry),
        lat=site[0],
        lon=site[1],
        points=points,
        polarisation=antenna.stated_polarisation(entry) or "U",
        erp_dbw=beam.erp_dbw if beam and beam.erp_dbw > antenna.RECEIVES_ONLY_DBW else None,
        protected_dbuv_m=None if protected == _TRANSMITS_ONLY_DBUV_M else protected,
        transmits_only=protected == _TRANSMITS_ONLY_DBUV_M,
        time_percent=entry.number("time_percent", 1, 50, "%"),
        height_m=entry.number("antenna_height_m", 0, 30_000, "m"),
        effective_height_m=max(antenna.effective_heights_m(entry), default=None),
        station=entry.choice("station_class", _CLASSES),
        airborne=entry.parsed("airborne", parse_yes_no),
        azimuth_deg=entry.number("azimuth_deg", 0, 360, "deg"),
        gain_dbi=entry.number("gain_dbi", -30, 80, "dBi"),
        attenuation_db=antenna.common_pattern(entry, pattern_file) or (beam.attenuation_db if beam else ()),
    )


def record_of(entry: Entry, record_id: str, pattern_file: antenna.PatternFile | None = None) -> Record:
    """The record that an entry describes. Its kind follows from its cells, unless `kind` says it."""
    kind = entry.choice("kind", _KINDS)
    if kind is None:
        has_area = "contour" in entry or "national_border" in entry
        is_area = has_area and (
            "network" in entry or not {"lat", "position", "northing"} & entry.cells.keys()
        )
        kind = "service" if "service" in entry else "allotment" if is_area else "assignment"
    common = {
        "id": record_id,
        "name": entry.text("name") or "",
        "administration": entry.text("administration") or "",
        "where": entry.where,
    }
    if kind == "allotment":
        return _allotment(entry, common)
    return (_service if kind == "service" else _assignment)(entry, common, pattern_file)
