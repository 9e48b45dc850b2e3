"""Putting all of a profile's commands to an instrument whatever it answers, so that a recording is whole.

A check stops at its first fault. A profile mended there would then ask for all that the recording lacks.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from measure.errors import InputError
from measure.instruments.clock import Clock
from measure.instruments.instrument import Instrument, filled
from measure.instruments.profile import InstrumentProfile, commands_of
from measure.instruments.replies import text_of
from measure.instruments.setup import Request

_SLOWEST_SWEEP = 3
_MOST_ERRORS = 5


def sweep_steps(profile: InstrumentProfile) -> list[list[str]]:
    """The analyser's commands in the order of a measurement. Time must pass between one list and the next."""
    settings = profile.settings.values()
    queries = [setting.query for setting in settings if setting.query]
    sets = [command for setting in settings for command in setting.set]
    start = [*profile.prepare, *queries, *sets, *queries, *(profile.sweep.start if profile.sweep else ())]
    others = {profile.identify, profile.error_query, *profile.finish, *start}
    results = commands_of(profile.model_copy(update={"lber": None}))
    return [start, [*(command for command in results if command not in others), *queries]]


def lber_steps(profile: InstrumentProfile, plp: int | None, is_analyser: bool) -> list[list[str]]:
    """The demodulator's commands, likewise."""
    if (lber := profile.lber) is None:
        return []
    return [lber.tuning(plp), [*lber.queries(), *(lber.leave if is_analyser else ())]]


class Interview:
    """Asks on after a fault. An instrument that has not given the profile's identity is sent nothing."""

    def __init__(self, instrument: Instrument, clock: Clock) -> None:
        self._known = instrument
        self._clock = clock
        # The error query may be the very thing that fails, and must not keep the link from opening.
        self._instrument = Instrument(
            instrument.profile.model_copy(update={"error_query": None}), instrument.port
        )
        self._failed: set[str] = set()

    def put(self, runs: Iterable[tuple[Request, Sequence[Sequence[str]]]]) -> None:
        """Send each signal's steps, and hand the instrument back. It ends early if the link stays down."""
        if not self._known.identity:
            return
        self._known.disconnect()
        with suppress(InputError):
            for request, steps in runs:
                for number, commands in enumerate(steps):
                    self._clock.sleep(request.sweep_time_s if number else 0)
                    for command in commands:
                        self._try(filled(command, request.values), _SLOWEST_SWEEP * request.sweep_time_s)
        self._instrument.close()

    def _try(self, command: str, extra_s: float) -> None:
        if command in self._failed:
            return
        self._reply(command, extra_s / self._clock.speed)
        query = self._known.profile.error_query
        if not query or query in self._failed:
            return
        for _ in range(_MOST_ERRORS):
            if self._reply(query, 0.0).lstrip("+").partition(",")[0].strip() in ("", "0"):
                return

    def _reply(self, command: str, extra_s: float) -> str:
        instrument, lber = self._instrument, self._instrument.profile.lber
        if not instrument.connected:
            instrument.connect()
        try:
            if "?" not in command and instrument.profile.link != "shell":
                instrument.link.send(command, extra_s)
                return ""
            reply = text_of(instrument.link.ask(command, extra_s))
            while lber and reply == lber.acknowledgement:
                reply = text_of(instrument.link.read(command))
        except InputError:
            self._failed.add(command)
            instrument.disconnect()
            return ""
        return reply
