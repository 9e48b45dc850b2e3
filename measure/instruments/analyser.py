"""The spectrum analyser driver: one checked sweep at a time, for any model with a profile."""

import time
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.instruments.by_hand import Confirmations, by_hand
from measure.instruments.clock import Clock
from measure.instruments.faults import InstrumentError, garbled, overloaded, timed_out
from measure.instruments.instrument import Instrument, filled
from measure.instruments.profile import Sweep
from measure.instruments.replies import number, trace_points
from measure.instruments.setup import Request, Setup, make_settings, read_setup, set_up
from measure.text import Text

_SLOWEST_SWEEP = 3
"""A sweep may last this many times its nominal time: a FieldFox's lasts longer than it reports."""
_POLL_S = 0.05
_LEVEL_RANGE_DB = (-250.0, 250.0)
# Thermal noise in 1 kHz is −37 dBµV, and −25 dBm in every bin is 0 dBm in the channel.
_LOWEST_DBUV, _HIGHEST_DBM = -45.0, -25.0
_WRONG_UNIT = Refusal(
    Text(
        "Levels near {level:.0f} cannot be in {unit}: the analyser is set to another unit.",
        "Уровни около {level:.0f} не могут быть в {unit}: на анализаторе выбраны другие единицы.",
    ),
    Text(
        "Set the unit on the analyser, or state it as hand_set_unit in [capture].",
        "Установите единицы на анализаторе либо укажите их в ключе hand_set_unit в [capture].",
    ),
)
_CHANGED = Text(
    "The analyser's settings changed during the sweep: {names}.",
    "Во время развертки изменились настройки анализатора: {names}.",
)
_HANDS_OFF = Text("Leave its front panel alone.", "Не трогайте его переднюю панель.")
_NOT_ANALYSER = Refusal(
    Text("The profile of {title} has no [sweep] table.", "В профиле {title} нет таблицы [sweep]."),
    Text("Name an analyser's profile.", "Укажите профиль анализатора."),
)


@dataclass(frozen=True, slots=True)
class LiveSweep:
    """One finished sweep. Levels and channel power are in `setup.settings.unit`."""

    time: datetime
    frequency_hz: FloatArray
    levels: FloatArray
    channel_power: float | None
    setup: Setup


class Analyser:
    """Takes sweeps. After a fault the link is closed; the next call opens it and sets everything again."""

    def __init__(self, instrument: Instrument, clock: Clock) -> None:
        if instrument.profile.sweep is None:
            raise _NOT_ANALYSER(title=instrument.profile.title)
        self.instrument = instrument
        self.confirmations = Confirmations()
        self._commands: Sweep = instrument.profile.sweep
        self._clock = clock
        self._setup: Setup | None = None
        self._points: int | None = None

    @property
    def setup(self) -> Setup | None:
        """The settings last made."""
        return self._setup

    def set_up(self, request: Request) -> Setup:
        """Bring the analyser to these settings, unless it has them."""
        if not self.instrument.connected:
            self._setup = None
            self.instrument.connect()
        if self._setup is None or self._setup.request != request:
            self._setup = set_up(self.instrument, request, self._setup.request if self._setup else None)
        return self._setup

    def forget_settings(self) -> None:
        """Have the next call make every setting again, as after the instrument's use in another mode."""
        self._setup = None

    def set_again(self, request: Request) -> Setup:
        """Make the settings anew after work on the front panel, but for `prepare`, which may undo that."""
        self.set_up(request)
        self._setup = make_settings(self.instrument, request)
        return self._setup

    def sweep(self, request: Request) -> LiveSweep:
        """One sweep, with no error, overload or change of settings while it ran."""
        try:
            return self._sweep(self.set_up(request))
        except InstrumentError:
            self.instrument.disconnect()
            raise

    def _sweep(self, setup: Setup) -> LiveSweep:
        commands, link, started = self._commands, self.instrument.link, self._clock.now()
        values = setup.request.values
        nominal_s = max(setup.settings.sweep_time_s or 0.0, setup.request.sweep_time_s)
        extra_s = _SLOWEST_SWEEP * nominal_s / self._clock.speed
        for command in commands.start:
            link.send(filled(command, values), extra_s)
        if commands.busy or commands.done:
            # Asked at once, the status may still be that of the sweep before.
            self._clock.sleep(setup.request.sweep_time_s)
            self._await_end(extra_s)
        frequency_hz, levels = self._trace(link.ask(filled(commands.trace, values), extra_s), setup)
        power = None
        if (query := commands.channel_power) and setup.power_to_unit_db is not None:
            power = number(query, link.ask(query, extra_s)) + setup.power_to_unit_db
        if commands.overload and self.instrument.is_set(commands.overload):
            raise overloaded()
        self.instrument.heed_errors(commands.trace)
        self._check_unchanged(setup)
        _check_unit(levels, setup)
        unconfirmed = self.confirmations.lacking(by_hand(self.instrument.profile, setup))
        settings = replace(setup.settings, unconfirmed=unconfirmed)
        return LiveSweep(started, frequency_hz, levels, power, replace(setup, settings=settings))

    def _await_end(self, extra_s: float) -> None:
        flag = self._commands.busy or self._commands.done
        wait_s = self.instrument.port.timeout_s + extra_s
        deadline = time.monotonic() + wait_s
        while flag and self.instrument.is_set(flag, extra_s) == (flag is self._commands.busy):
            if time.monotonic() > deadline:
                raise timed_out(self.instrument.port.address, flag.query, wait_s)
            time.sleep(_POLL_S)

    def _trace(self, reply: bytes, setup: Setup) -> tuple[FloatArray, FloatArray]:
        """Frequencies and levels. A trace cut short would be stretched over the span, so it is refused."""
        commands = self._commands
        points = trace_points(commands, reply)
        levels = points[:, commands.level_at - 1]
        frequency_hz = np.linspace(setup.start_hz, setup.stop_hz, len(levels))
        sound = np.all((levels > _LEVEL_RANGE_DB[0]) & (levels < _LEVEL_RANGE_DB[1]))
        if commands.frequency_at:
            stated_hz = points[:, commands.frequency_at - 1]
            sound &= np.all(np.abs(stated_hz - frequency_hz) < np.ptp(frequency_hz) / len(levels) * 1.5)
            sound &= np.all(np.diff(stated_hz) > 0)
            frequency_hz = stated_hz
        if not sound or len(levels) < commands.min_points:
            raise garbled(commands.trace, reply)
        # A longer trace shows that the earlier ones were the damaged ones, or that the count was changed.
        expected, self._points = self._points, max(len(levels), self._points or 0)
        if expected not in (None, len(levels)):
            raise garbled(commands.trace, reply)
        return frequency_hz, levels

    def _check_unchanged(self, setup: Setup) -> None:
        now = read_setup(self.instrument, setup.request)
        before, after = ({item.name: item for item in each.read_back} for each in (setup, now))
        changed = [
            name
            for name in before | after
            # An analyser may report the time that its last sweep really took.
            if before.get(name) != after.get(name) and name != "sweep_time_s"
        ]
        if changed:
            raise InstrumentError(_CHANGED(names=", ".join(changed)), _HANDS_OFF)


def _check_unit(levels: FloatArray, setup: Setup) -> None:
    """dBm and dBµV lie 107 dB apart, so a trace shows which of them it cannot be in."""
    floor = float(np.percentile(levels, 5))
    unit = setup.settings.unit
    if (unit == "dBuV" and floor < _LOWEST_DBUV) or (unit == "dBm" and floor > _HIGHEST_DBM):
        raise _WRONG_UNIT(level=floor, unit=unit)
