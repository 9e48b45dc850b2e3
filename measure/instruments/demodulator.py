"""The demodulator driver: LBER of one signal and PLP, with the tuning read back at every reading."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from measure.errors import InputError
from measure.instruments.clock import Clock
from measure.instruments.faults import InstrumentError, garbled
from measure.instruments.instrument import Instrument
from measure.instruments.lber_profile import SIGNAL_CHECKS, LberQuery, Lock, TuningCheck
from measure.instruments.replies import number, text_of
from measure.instruments.setup import Request
from measure.method.lber import NO_LOCK, Lber
from measure.text import Text

_SETTLE_S = 2.0
"""Just after tuning, the lock and the ratio may still be those of the multiplex before."""
_TUNING_TOLERANCE_HZ = 200e3
"""A demodulator may show a transmitter's offset of up to 1/6 MHz."""
_NAMES: dict[str, Text | str] = {
    "centre_hz": Text("frequency in Hz", "частота в Гц"),
    "standard": Text("standard", "стандарт"),
    "mode": Text("mode", "режим"),
    "input": Text("input", "вход"),
    "plp": "PLP",
}
_DIFFERS = Text("{name} is {found}, not {wanted}", "{name}: {found} вместо {wanted}")
_MISTUNED = Text(
    "The receiver is not on this signal: {wrong}.", "Приемник настроен не на этот сигнал: {wrong}."
)
_TUNE_IT = Text(
    "Set that on its front panel, and check the frequency and `plp` of the signal in the session.",
    "Установите это на его передней панели и проверьте частоту и `plp` сигнала в сессии.",
)


class MistunedError(InputError):
    """The demodulator reads back another tuning than the signal's."""

    by_hand = False
    """Only the PLP is wrong, and the profile has no command that chooses it."""


@dataclass(frozen=True, slots=True)
class Reading:
    """One look at the demodulator."""

    lber: Lber | None
    """None while the instrument has no value."""
    verified: bool
    """Whether the standard and the PLP are known to be the signal's. If not, someone must vouch for them."""
    plp: int | None = None
    """The PLP that the instrument says it decodes."""


class Demodulator:
    """An instrument as the receiver of one signal. It tunes at its first reading, on a link open or not.

    After a fault the link is closed, and the next reading opens it and tunes again.
    """

    def __init__(self, instrument: Instrument, clock: Clock, request: Request, plp: int | None) -> None:
        assert instrument.profile.lber is not None
        self.instrument = instrument
        self.request = replace(request, plp=plp or 0)
        self.plp = plp
        self._commands: LberQuery = instrument.profile.lber
        self._clock = clock
        self._tuned = False
        self._unacknowledged = 0

    @property
    def switches_mode(self) -> bool:
        """Whether the instrument, were it the analyser too, leaves its spectrum mode for this."""
        return bool(self._commands.leave)

    def read(self) -> Reading:
        """The present LBER. An unlocked demodulator's 0 is no pass, and another PLP's ratio is refused."""
        try:
            if not (self._tuned and self.instrument.connected):
                self._tune()
            return self._reading()
        except InstrumentError:
            self.instrument.disconnect()
            raise

    def retune(self) -> None:
        """Have the next reading send the tuning again."""
        self._tuned = False

    def leave(self) -> None:
        """Go back to the spectrum mode. The analyser's driver must then make its settings again."""
        self._tuned = False
        if not self.instrument.connected:
            self.instrument.connect()
        self._run(self._commands.leave)

    def _tune(self) -> None:
        if not self.instrument.connected:
            self.instrument.connect()
        self._run(self._commands.tuning(self.plp))
        self._clock.sleep(_SETTLE_S)
        self._tuned = True

    def _run(self, commands: Iterable[str]) -> None:
        for command in commands:
            self._unacknowledged += 1
            self.instrument.run([command], self.request.values)

    def _ask(self, query: str) -> bytes:
        """The reply, after the acknowledgements of the settings before it. A refusal comes as the reply."""
        reply = self.instrument.link.ask(query)
        while self._unacknowledged and text_of(reply) == self._commands.acknowledgement:
            self._unacknowledged -= 1
            reply = self.instrument.link.read(query)
        self._unacknowledged = 0
        return reply

    def _reading(self) -> Reading:
        commands = self._commands
        self._checked(name for name in commands.checks if name not in SIGNAL_CHECKS)
        if commands.locked and not self._is_locked(commands.locked):
            return Reading(NO_LOCK, verified=not commands.standard_by_hand)
        found = self._checked(name for name in commands.checks if name in SIGNAL_CHECKS)
        plp = int(float(found["plp"])) if "plp" in found else None
        # Where the standard cannot be asked for, a PLP's number shows it: DVB-T has none.
        is_t2 = (
            not commands.standard_by_hand or ("standard" if "standard" in commands.checks else "plp") in found
        )
        # With no error queue, a command that chooses the PLP could be refused unseen.
        heard = self.instrument.profile.error_query is not None
        chosen = "plp" not in commands.checks and self._chooses_plp() and heard
        return Reading(self._ratio(), is_t2 and (self.plp is None or plp is not None or chosen), plp)

    def _chooses_plp(self) -> bool:
        return any("{plp}" in command for command in self._commands.tuning(self.plp))

    def _is_locked(self, lock: Lock) -> bool:
        reply = self._ask(lock.query)
        if not lock.yes:
            return bool(int(number(lock.query, reply)) & lock.mask)
        if not _is_among(text_of(reply), (*lock.yes, *lock.no)):
            raise garbled(lock.query, reply)
        return _is_among(text_of(reply), lock.yes)

    def _checked(self, names: Iterable[str]) -> dict[str, str]:
        """The values that the instrument gave for these checks, all of them right."""
        checks = {name: self._commands.checks[name] for name in names}
        replies = {query: self._ask(query) for query in dict.fromkeys(each.query for each in checks.values())}
        found: dict[str, str] = {}
        wrong: dict[str, Text] = {}
        for name, check in checks.items():
            if (value := self._value(check, replies[check.query])) is None:
                if name in SIGNAL_CHECKS:
                    continue
                raise garbled(check.query, replies[check.query])
            found[name], wanted = self._compared(name, check, value)
            if wanted is not None:
                wrong[name] = _DIFFERS(name=_NAMES.get(name, name), found=found[name], wanted=wanted)
        if wrong:
            fault = MistunedError(_MISTUNED(wrong=Text.joined(list(wrong.values()), "; ")), _TUNE_IT)
            fault.by_hand = list(wrong) == ["plp"] and not self._chooses_plp()
            raise fault
        return found

    def _value(self, check: TuningCheck, reply: bytes) -> str | None:
        value = text_of(reply)
        if check.pattern:
            part = check.pattern.search(value)
            value = (part[1] or "").strip() if part else ""
        return None if not value or _is_among(value, self._commands.no_value) else value

    def _compared(self, name: str, check: TuningCheck, value: str) -> tuple[str, str | None]:
        """The value as it is shown, and the right one if it is wrong."""
        if name == "centre_hz":
            found_hz, wanted_hz = number(check.query, value.encode()), self.request.centre_hz
            return f"{found_hz:.0f}", None if abs(
                found_hz - wanted_hz
            ) <= _TUNING_TOLERANCE_HZ else f"{wanted_hz:.0f}"
        if name == "plp":
            plp = number(check.query, value.encode())
            return f"{plp:g}", None if self.plp in (None, plp) else str(self.plp)
        return value, None if _is_among(value, check.expect) else check.expect[0]

    def _ratio(self) -> Lber | None:
        query = self._commands.query
        reply = self._ask(query)
        self.instrument.heed_errors(query)
        text = text_of(reply)
        if _is_among(text, self._commands.no_value):
            return None
        # `number` would take the first of several values, and so read a decimal comma's 0,5 as 0.
        if "," in text or not 0 <= (ratio := number(query, text.removeprefix("<").strip().encode())) <= 1:
            raise garbled(query, reply)
        return Lber(ratio, below=text.startswith("<"))


def _is_among(word: str, words: Iterable[str]) -> bool:
    return word.upper() in (each.upper() for each in words)
