"""Instrument profiles: all that differs between models, as data. See `docs/instruments.md`."""

import re
from pathlib import Path
from typing import Literal

from pydantic import Field

from measure.errors import InputError
from measure.instruments.lber_profile import LberQuery
from measure.readers.model import Detector
from measure.readers.toml_file import load_toml, parse_toml
from measure.strict import Strict
from measure.text import Text

NUMBERS = (
    "centre_hz", "span_hz", "start_hz", "stop_hz", "rbw_hz", "vbw_hz", "sweep_time_s", "channel_bandwidth_hz",
)  # fmt: skip
"""Settings that are read back as numbers. Each is also a `{field}` of commands."""
FIELDS = (*NUMBERS, "centre_mhz", "rbw_khz", "plp", "impedance_ohm")
FIELD = re.compile(r"\{([^{}]*)\}")


class Setting(Strict):
    """How one setting is made and read back."""

    set: tuple[str, ...] = ()
    query: str | None = None
    pattern: re.Pattern[str] | None = None
    """Its first group is the value, where the reply holds more than that."""
    expect: tuple[str, ...] = ()
    """The right replies, for a setting that is a word or a fixed number. They may hold `{fields}`."""
    partial: bool = False
    """The commands reach only a part of it, so the operator is still asked."""


class Flag(Strict):
    """Bits of a status register."""

    query: str
    mask: int = Field(1, gt=0)


class Sweep(Strict):
    """How one sweep is taken and read."""

    start: tuple[str, ...] = ()
    busy: Flag | None = None
    done: Flag | None = None
    trace: str
    encoding: Literal["text", "float32", "float64"] = "text"
    byte_order: Literal["little", "big"] = "little"
    values_per_point: int = Field(1, ge=1)
    level_at: int = Field(1, ge=1)
    frequency_at: int | None = Field(None, ge=1)
    min_points: int = Field(20, ge=20)
    """A shorter trace was cut short on its way."""
    channel_power: str | None = None
    overload: Flag | None = None
    detector: Detector | None = None
    """For an instrument whose detector cannot be chosen."""


class InstrumentProfile(Strict):
    """One model or series."""

    title: str
    link: Literal["visa", "shell"] = "visa"
    prompt: str = Field("ch> ", min_length=1)
    identify: str = "*IDN?"
    identity: tuple[str, ...] = Field(min_length=1)
    """The reply to `identify` holds one of these."""
    tried_on_hardware: bool = False
    error_query: str | None = None
    prepare: tuple[str, ...] = ()
    finish: tuple[str, ...] = ()
    by_hand: tuple[tuple[str, str], ...] = ()
    """More that the operator must set, in English and Russian."""
    settings: dict[str, Setting] = Field(default_factory=dict)
    sweep: Sweep | None = None
    lber: LberQuery | None = None


_SEE = Text("See docs/instruments.md.", "См. docs/instruments.md.")
_NO_FIELD = Text(
    "«{command}» is not plain ASCII, or has a field other than {fields}.",
    "В «{command}» есть символы не из ASCII либо поле не из списка: {fields}.",
)
_NO_EXPECT = Text(
    "A setting other than {names} and unit needs both `query` and `expect`, or neither.",
    "Для настройки, отличной от {names} и unit, нужны оба ключа `query` и `expect` либо ни одного.",
)
_NO_GROUP = Text("The pattern needs a group in round brackets.", "В шаблоне нужна группа в круглых скобках.")
_NO_AXIS = Text(
    "An analyser needs rbw_hz, and centre_hz with span_hz or start_hz with stop_hz.",
    "Анализатору нужны rbw_hz, а также centre_hz и span_hz либо start_hz и stop_hz.",
)
_NO_BANDWIDTH = Text(
    "Channel power needs the setting channel_bandwidth_hz.",
    "Для мощности в канале нужна настройка channel_bandwidth_hz.",
)
_BEYOND_POINT = Text(
    "level_at and frequency_at cannot exceed values_per_point.",
    "level_at и frequency_at не могут быть больше values_per_point.",
)


def commands_of(profile: InstrumentProfile) -> list[str]:
    """Every command that a profile may send."""
    found: list[str | Flag | None] = [
        profile.identify,
        profile.error_query,
        *profile.prepare,
        *profile.finish,
    ]
    for setting in profile.settings.values():
        found += [*setting.set, setting.query]
    if sweep := profile.sweep:
        found += [*sweep.start, sweep.busy, sweep.done, sweep.trace, sweep.channel_power, sweep.overload]
    if lber := profile.lber:
        found += lber.commands()
    return [item.query if isinstance(item, Flag) else item for item in found if item]


def load_profile(path: Path) -> InstrumentProfile:
    """Read a profile, and refuse one that could give a wrong level."""
    return _sound(load_toml(path, InstrumentProfile), str(path))


def parse_profile(data: bytes, name: str) -> InstrumentProfile:
    """The same, from a profile's text."""
    return _sound(parse_toml(data, name).validated(InstrumentProfile), name)


def _sound(profile: InstrumentProfile, name: str) -> InstrumentProfile:
    for key, cause in _flaws(profile):
        raise InputError(cause, _SEE, name, key=key)
    return profile


def _flaws(profile: InstrumentProfile) -> list[tuple[str | None, Text]]:
    expected = [word for setting in profile.settings.values() for word in setting.expect if "{" in word]
    flaws: list[tuple[str | None, Text]] = [
        (None, _NO_FIELD(command=command.replace("\xa0", "<U+00A0>"), fields=", ".join(FIELDS)))
        for command in (*commands_of(profile), *expected)
        if not command.isascii() or not set(FIELD.findall(command)) <= set(FIELDS)
    ]
    for name, setting in profile.settings.items():
        if name not in (*NUMBERS, "unit") and bool(setting.query) != bool(setting.expect):
            flaws.append((f"settings.{name}", _NO_EXPECT(names=", ".join(NUMBERS))))
        if setting.pattern and not setting.pattern.groups:
            flaws.append((f"settings.{name}.pattern", _NO_GROUP))
    if sweep := profile.sweep:
        names = set(profile.settings)
        axis = sweep.frequency_at or {"centre_hz", "span_hz"} <= names or {"start_hz", "stop_hz"} <= names
        if not axis or "rbw_hz" not in names:
            flaws.append(("settings", _NO_AXIS))
        if sweep.channel_power and "channel_bandwidth_hz" not in names:
            flaws.append(("sweep.channel_power", _NO_BANDWIDTH))
        if max(sweep.level_at, sweep.frequency_at or 1) > sweep.values_per_point:
            flaws.append(("sweep.values_per_point", _BEYOND_POINT))
    flaws += profile.lber.flaws() if profile.lber else ()
    return flaws
