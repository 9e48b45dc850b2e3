"""Setting an analyser up as App. 1 §3–4 asks, and reading every setting back."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from measure.errors import Refusal
from measure.instruments.instrument import Instrument, filled
from measure.instruments.profile import NUMBERS, InstrumentProfile, Setting
from measure.instruments.replies import means, number, text_of
from measure.method.level import to_dbuv_db
from measure.readers.model import Detector, TraceMode, TraceSettings, Unit
from measure.text import Text

_UNITS: dict[str, Unit] = {"DBUV": "dBuV", "DBM": "dBm", "DBMV": "dBmV", "DBUVM": "dBuV/m"}
_CORRECTIONS = ("transducer", "level_offset", "external_gain", "impedance")
_UNNAMED_TABLE = "transducer"
_TUNING_TOLERANCE_HZ = 10e3
_NOT_DECIBELS = Refusal(
    Text("The analyser shows levels in «{unit}».", "Анализатор показывает уровни в единицах «{unit}»."),
    Text("Set its unit to dBµV.", "Установите на нем единицы дБмкВ."),
)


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
    impedance_ohm: float = 50.0
    own_table: bool = False
    """The session has no antenna factor and relies on the analyser's table, which is then left on."""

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
            "impedance_ohm": self.impedance_ohm,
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
    power_to_unit_db: float | None = 0.0
    """What turns channel power, where it has a unit of its own, into that of the trace; None if unknown."""
    overridden: tuple[ReadBack, ...] = ()
    """Corrections as they were found, where the settings have changed them."""

    @property
    def wrong(self) -> list[ReadBack]:
        """The settings that the instrument did not take."""
        return [item for item in self.read_back if not item.right]


def set_up(instrument: Instrument, request: Request, present: Request | None = None) -> Setup:
    """Make every setting, and only then read them back, since one may change another.

    Where the `present` ones differ only in sweep time, that alone is sent: `prepare` may undo what was set
    by hand.
    """
    profile, timing = instrument.profile, {"sweep_time_s": request.sweep_time_s}
    if present is None or present.values | timing != request.values or present.own_table != request.own_table:
        instrument.run(profile.prepare, request.values)
        return make_settings(instrument, request)
    instrument.run(profile.settings.get("sweep_time_s", Setting()).set, request.values)
    return read_setup(instrument, request)


def make_settings(instrument: Instrument, request: Request) -> Setup:
    """Send the profile's `[settings]`, and note which corrections that overrides."""
    settings, found = _settings_for(instrument.profile, request), []
    for name, setting in settings.items():
        if name in _CORRECTIONS and setting.set:
            found.append(_read_back(instrument, name, setting, request))
        # While a table forces dBµV/m, the unit cannot be chosen and the command is an error.
        if name not in ("unit", "power_unit") or not _shows_field(instrument):
            instrument.run(setting.set, request.values)
    setup = read_setup(instrument, request)
    still_wrong = {item.name for item in setup.wrong}
    overridden = tuple(item for item in found if not item.right and item.name not in still_wrong)
    return replace(setup, overridden=overridden)


def _settings_for(profile: InstrumentProfile, request: Request) -> dict[str, Setting]:
    return {
        name: setting
        for name, setting in profile.settings.items()
        if (setting.set or setting.query) and not (name == "transducer" and request.own_table)
    }


def _shows_field(instrument: Instrument) -> bool:
    unit = instrument.profile.settings.get("unit")
    reply = None if unit is None else _reply(instrument, unit)
    return reply is not None and _known_unit(text_of(reply)) == "dBuV/m"


def read_setup(instrument: Instrument, request: Request) -> Setup:
    """Ask the instrument for every setting that its profile has a query for."""
    listed = _settings_for(instrument.profile, request)
    read = {name: _read_back(instrument, name, setting, request) for name, setting in listed.items()}
    known = {name: item.asked for name, item in read.items() if listed[name].set}
    known |= {name: item.found for name, item in read.items() if item.found is not None}
    numbers = {name: float(known[name]) for name in NUMBERS if name in known}
    centre_hz, span_hz = numbers.get("centre_hz", request.centre_hz), numbers.get("span_hz", request.span_hz)
    unit = _unit(str(known["unit"])) if "unit" in known else request.hand_set_unit
    if unit == "dBuV/m":
        read.pop("power_unit", None)
    wrong = {name for name, item in read.items() if not item.right}
    settings = TraceSettings(
        unit=unit,
        rbw_hz=numbers.get("rbw_hz"),
        vbw_hz=numbers.get("vbw_hz"),
        sweep_time_s=numbers.get("sweep_time_s"),
        detector=_detector(instrument.profile, read),
        trace_mode=_trace_mode(read),
        # Recorded, so that processing does not add K to levels that hold it already.
        transducer=_UNNAMED_TABLE if "transducer" in wrong else None,
        instrument=instrument.identity,
    )
    start_hz = numbers.get("start_hz", centre_hz - span_hz / 2)
    stop_hz = numbers.get("stop_hz", centre_hz + span_hz / 2)
    shift_db = _power_to_unit_db(known["power_unit"], unit, request) if "power_unit" in known else 0.0
    return Setup(request, tuple(read.values()), settings, start_hz, stop_hz, shift_db)


def _power_to_unit_db(written: float | str, unit: Unit, request: Request) -> float | None:
    own = _known_unit(str(written))
    if own is None or (own == "dBuV/m") != (unit == "dBuV/m"):
        return None
    return to_dbuv_db(own, request.impedance_ohm) - to_dbuv_db(unit, request.impedance_ohm)


def _reply(instrument: Instrument, setting: Setting) -> bytes | None:
    """The value's part of the reply. None if there is no query, or its reply lacks the pattern."""
    if setting.query is None:
        return None
    reply = instrument.link.ask(setting.query)
    if setting.pattern is None:
        return reply
    part = setting.pattern.search(text_of(reply))
    return None if part is None else (part[1] or "").encode()


def _read_back(instrument: Instrument, name: str, setting: Setting, request: Request) -> ReadBack:
    expected = [filled(word, request.values) for word in setting.expect]
    word = "dBuV" if name == "unit" else "/".join(expected or setting.set)
    asked = request.values[name] if name in NUMBERS else word
    if (reply := _reply(instrument, setting)) is None:
        return ReadBack(name, asked, None, True)
    if name in NUMBERS:
        value = number(str(setting.query), reply)
        return ReadBack(name, asked, value, request.allows(name, value))
    found = text_of(reply)
    if name == "unit":
        return ReadBack(name, asked, _unit(found), True)
    return ReadBack(name, asked, found, any(means(found, right) for right in expected))


def _known_unit(written: str) -> Unit | None:
    return _UNITS.get(re.sub(r"[_/]", "", written.upper()))


def _unit(written: str) -> Unit:
    if unit := _known_unit(written):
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
