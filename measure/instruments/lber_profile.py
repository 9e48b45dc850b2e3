"""The `[lber]` table of a profile: how a demodulator is tuned, checked and read. See `docs/lber.md`."""

import re
from collections.abc import Iterator

from pydantic import Field

from measure.strict import Strict
from measure.text import Text

NUMBER_CHECKS = ("centre_hz", "plp")
"""The checks that are compared with the signal's own value, and so need no `expect`."""
SIGNAL_CHECKS = ("standard", "plp")
"""The checks that only a locked demodulator can answer."""

_BEFORE_LDPC = re.compile(r"\b(P?BERL(DPC)?|PRELDPCBER|CBER)\b")
_NOT_LBER = Text(
    "{name} is the ratio before the LDPC decoder. It is not LBER and must not be compared with its limit.",
    "{name} — коэффициент ошибок до декодера LDPC. Это не LBER, сравнивать его с порогом нельзя.",
)
_NO_EXPECT = Text(
    "A check other than centre_hz and plp needs `expect`.",
    "Для проверки, отличной от centre_hz и plp, нужен ключ `expect`.",
)
_NO_GROUP = Text("The pattern needs a group in round brackets.", "В шаблоне нужна группа в круглых скобках.")
_BOTH_WORDS = Text("Give both `yes` and `no`, or neither.", "Укажите оба ключа `yes` и `no` либо ни одного.")


class Lock(Strict):
    """How the lock is asked for. The reply is a word of `yes` or `no`, or else bits under `mask`."""

    query: str
    mask: int = Field(1, gt=0)
    yes: tuple[str, ...] = ()
    no: tuple[str, ...] = ()


class TuningCheck(Strict):
    """How one part of the tuning is read back."""

    query: str
    pattern: re.Pattern[str] | None = None
    """Its first group is the value, where the reply holds more than that."""
    expect: tuple[str, ...] = ()


class LberQuery(Strict):
    """How the bit error ratio after the LDPC decoder is asked for."""

    prepare: tuple[str, ...] = ()
    choose_plp: tuple[str, ...] = ()
    any_plp: tuple[str, ...] = ()
    """Sent in place of `choose_plp` for a signal that names no PLP."""
    standard_by_hand: bool = False
    """No command selects DVB-T2 and its bandwidth, so a lack of lock may be the operator's oversight."""
    checks: dict[str, TuningCheck] = Field(default_factory=dict)
    query: str
    locked: Lock | None = None
    no_value: tuple[str, ...] = ("---",)
    acknowledgement: str | None = None
    """The line with which the instrument answers a setting."""
    leave: tuple[str, ...] = ()
    """Takes an instrument that is also the analyser back to its spectrum mode."""

    def tuning(self, plp: int | None) -> list[str]:
        """The commands that tune to a signal with this PLP, or with none named."""
        return [*self.prepare, *(self.any_plp if plp is None and self.any_plp else self.choose_plp)]

    def queries(self) -> list[str]:
        """All that a reading may ask."""
        lock = [self.locked.query] if self.locked else []
        return [*(check.query for check in self.checks.values()), *lock, self.query]

    def commands(self) -> list[str]:
        """Every command of the table."""
        return [*self.prepare, *self.any_plp, *self.choose_plp, *self.queries(), *self.leave]

    def flaws(self) -> Iterator[tuple[str, Text]]:
        """What could give a wrong verdict, each with its key."""
        if before := _BEFORE_LDPC.search(self.query.upper()):
            yield "lber.query", _NOT_LBER(name=self.query[slice(*before.span())])
        if self.locked and bool(self.locked.yes) != bool(self.locked.no):
            yield "lber.locked", _BOTH_WORDS
        for name, check in self.checks.items():
            if name not in NUMBER_CHECKS and not check.expect:
                yield f"lber.checks.{name}", _NO_EXPECT
            if check.pattern and not check.pattern.groups:
                yield f"lber.checks.{name}.pattern", _NO_GROUP
