"""Setting an analyser up as App. 1 §3–4 asks, and reading every setting back."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from measure.errors import Refusal
from measure.instruments.instrument import Instrument
from measure.instruments.profile import NUMBERS, InstrumentProfile, Setting
from measure.instruments.replies import number, text_of
from measure.readers.model import Detector, TraceMode, TraceSettings, Unit
from measure.text import Text

_UNITS: dict[str, Unit] = {"DBUV": "dBuV", "DBM": "dBm", "DBMV": "dBmV", "DBUVM": "dBuV/m"}
_TUNING_TOLERANCE_HZ = 10e3
_NOT_DECIBELS = Refusal(
    Text("The analyser shows levels in «{unit}».", "Анализатор показывает уровни в единицах «{unit}»."),
    Text("Set its unit to dBµV.", "Установите на нем единицы дБмкВ."),
)
_BY_HAND = {
    "vbw_hz": Text("video bandwidth {vbw_khz} kHz", "полоса видеофильтра {vbw_khz} кГц"),
    "sweep_time_s": Text("sweep time {sweep_time_s} s", "время развертки {sweep_time_s} с"),
    "detector": Text("RMS detector", "среднеквадратический детектор (RMS)"),
    "trace_mode": Text("trace mode Clear/Write", "режим трассы «очистить/записать»"),
    "unit": Text("unit {unit}", "единицы {unit}"),
}


@dataclass(frozen=True, slots=True)
class Request:
    """The settings wanted. `limits` holds the range that may be read back, where not just the value."""

    centre_hz: float
    span_hz: float
    rbw_hz: float
    vbw_hz: float
    sweep_time_s: float
    channel_bandwidth_hz: float
    hand_set_unit: Unit = "dBuV"
    plp: int = 0
    limits: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def values(self) -> dict[str, float]:
        """The `{fields}` of commands."""
        edges = {"start_hz": self.centre_hz - self.span_hz / 2, "stop_hz": self.centre_hz + self.span_hz / 2}
        own = {name: getattr(self, name) for name in NUMBERS if name not in edges}
        return {
            **own,
            **edges,
            "centre_mhz": self.centre_hz / 1e6,
            "rbw_khz": self.rbw_hz / 1e3,
            "plp": self.plp,
        }

    def allows(self, name: str, found: float) -> bool:
        """Whether a value read back will do. Instruments round to their own steps."""
        asked = self.values[name]
        low, high = self.limits.get(name, (asked, asked))
        slack = _TUNING_TOLERANCE_HZ if asked > 1e6 else 0.05 * asked
        return abs(found - asked) <= slack or low <= found <= high


@dataclass(frozen=True, slots=True)
class ReadBack:
    """One setting: what was asked for, and what the instrument says. `found` is None if it cannot say."""

    name: str
    asked: float | str
    found: float | str | None
    right: bool


@dataclass(frozen=True, slots=True)
class Setup:
    """An analyser's state, as far as it is known."""

    request: Request
    read_back: tuple[ReadBack, ...]
    settings: TraceSettings
    start_hz: float
    stop_hz: float

    @property
    def wrong(self) -> list[ReadBack]:
        """The settings that the instrument did not take."""
        return [item for item in self.read_back if not item.right]


def by_hand(profile: InstrumentProfile, request: Request) -> list[Text]:
    """What the operator must set on the front panel, because the profile knows no command for it."""
    values = {"vbw_khz": request.vbw_hz / 1e3, "sweep_time_s": request.sweep_time_s}
    unit = Text("dBm", "дБм") if request.hand_set_unit == "dBm" else Text("dBµV", "дБмкВ")
    settled = set(profile.settings) | ({"detector"} if profile.sweep and profile.sweep.detector else set())
    missing = [text(**values, unit=unit) for name, text in _BY_HAND.items() if name not in settled]
    return [*missing, *(Text(*pair) for pair in profile.by_hand)]


def set_up(instrument: Instrument, request: Request, present: Request | None = None) -> Setup:
    """Make every setting, and only then read them back, since one may change another.

    Where the `present` ones differ only in sweep time, that alone is sent: `prepare` may undo what was set
    by hand.
    """
    profile, timing = instrument.profile, {"sweep_time_s": request.sweep_time_s}
    retimed = present is not None and present.values | timing == request.values
    instrument.run(() if retimed else profile.prepare, request.values)
    for name, setting in profile.settings.items():
        instrument.run(() if retimed and name not in timing else setting.set, request.values)
    return read_setup(instrument, request)


def read_setup(instrument: Instrument, request: Request) -> Setup:
    """Ask the instrument for every setting that its profile has a query for."""
    listed = {name: each for name, each in instrument.profile.settings.items() if each.set or each.query}
    read = {name: _read_back(instrument, name, setting, request) for name, setting in listed.items()}
    known = {name: item.asked for name, item in read.items() if listed[name].set}
    known |= {name: item.found for name, item in read.items() if item.found is not None}
    numbers = {name: float(known[name]) for name in NUMBERS if name in known}
    centre_hz, span_hz = numbers.get("centre_hz", request.centre_hz), numbers.get("span_hz", request.span_hz)
    unit = _unit(str(known["unit"])) if "unit" in known else request.hand_set_unit
    settings = TraceSettings(
        unit=unit,
        rbw_hz=numbers.get("rbw_hz"),
        vbw_hz=numbers.get("vbw_hz"),
        sweep_time_s=numbers.get("sweep_time_s"),
        detector=_detector(instrument.profile, read),
        trace_mode=_trace_mode(read),
        instrument=instrument.identity,
    )
    start_hz = numbers.get("start_hz", centre_hz - span_hz / 2)
    return Setup(
        request, tuple(read.values()), settings, start_hz, numbers.get("stop_hz", centre_hz + span_hz / 2)
    )


def _read_back(instrument: Instrument, name: str, setting: Setting, request: Request) -> ReadBack:
    word = "dBuV" if name == "unit" else "/".join(setting.expect or setting.set)
    asked = request.values[name] if name in NUMBERS else word
    if setting.query is None:
        return ReadBack(name, asked, None, True)
    reply = instrument.link.ask(setting.query)
    if setting.pattern:
        if (part := setting.pattern.search(text_of(reply))) is None:
            return ReadBack(name, asked, None, True)
        reply = (part[1] or "").encode()
    if name in NUMBERS:
        value = number(setting.query, reply)
        return ReadBack(name, asked, value, request.allows(name, value))
    found = text_of(reply)
    if name == "unit":
        return ReadBack(name, asked, _unit(found), True)
    return ReadBack(name, asked, found, found.upper() in (right.upper() for right in setting.expect))


def _unit(written: str) -> Unit:
    if unit := _UNITS.get(re.sub(r"[_/]", "", written.upper())):
        return unit
    raise _NOT_DECIBELS(unit=written)


def _detector(profile: InstrumentProfile, read: Mapping[str, ReadBack]) -> Detector | None:
    if "detector" not in read:
        return profile.sweep.detector if profile.sweep else None
    parts = [read[name] for name in ("detector", "averaging") if name in read]
    return "rms" if all(part.right for part in parts) else "other"


def _trace_mode(read: Mapping[str, ReadBack]) -> TraceMode | None:
    if "trace_mode" not in read:
        return None
    return "clear_write" if read["trace_mode"].right else "other"
