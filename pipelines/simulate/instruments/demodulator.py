"""A simulated DVB-T2 demodulator: the time that it takes to lock, and its error ratios."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from measure.instruments.clock import Clock
from measure.method.lber import NO_LOCK, Lber

Reception: TypeAlias = Callable[[float], Mapping[int, float]]
"""From a frequency in Hz to the PLPs there, each with its C/N above what it needs, in dB."""

LOCK_S = 2.0
FIRST_COUNT_S = 4.0
_LOCK_MARGIN_DB = -0.7
_DECADES_PER_DB = 6.0
_LEAST_RATIO = 1e-9
_USUAL_CN_DB = 20.0


def lber_at(margin_db: float) -> Lber:
    """LDPC's cliff, as a model: 1e-7 at the required C/N, and no lock from 0.7 dB below it."""
    if margin_db < _LOCK_MARGIN_DB:
        return NO_LOCK
    ratio = float(f"{10 ** (-7 - _DECADES_PER_DB * margin_db):.1e}")
    return Lber(ratio) if ratio >= _LEAST_RATIO else Lber(_LEAST_RATIO, below=True)


@dataclass(frozen=True, slots=True)
class Decoded:
    """What a demodulator shows. None is a value that it does not have."""

    locked: bool
    plp: int | None = None
    lber: Lber | None = None
    margin_db: float = 0.0

    @property
    def before_ldpc(self) -> float:
        """The ratio before the LDPC decoder, which is far above 1e-7 even in good reception."""
        return 0.04 * 10 ** (-self.margin_db / 8)

    @property
    def mer_db(self) -> float:
        """For a mode that needs a usual C/N."""
        return _USUAL_CN_DB + self.margin_db


class Demodulator:
    """Locks some seconds after each tuning, and has its first count some seconds later."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._tuned_s = clock.seconds() - FIRST_COUNT_S

    def restart(self) -> None:
        """Search afresh."""
        self._tuned_s = self._clock.seconds()

    def decode(self, margins_db: Mapping[int, float], plp: int | None) -> Decoded:
        """The state for one PLP; with none chosen, for the first."""
        elapsed_s = self._clock.seconds() - self._tuned_s
        if not margins_db or elapsed_s < LOCK_S:
            return Decoded(False)
        plp = min(margins_db) if plp is None else plp
        if plp not in margins_db:
            return Decoded(max(margins_db.values()) >= _LOCK_MARGIN_DB)
        lber = lber_at(margins_db[plp])
        if lber.ratio is None:
            return Decoded(False)
        return Decoded(True, plp, lber if elapsed_s >= FIRST_COUNT_S else None, margins_db[plp])
