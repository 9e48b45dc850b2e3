"""The bit error ratio after the LDPC decoder, and its test (Method, §14б–в, §19а)."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Lber:
    """A ratio, an upper bound (`below`), or no lock at all (`ratio` is None)."""

    ratio: float | None
    below: bool = False

    def __str__(self) -> str:
        if self.ratio is None:
            return "nolock"
        if self.ratio == 0:
            return "0"
        mantissa, exponent = f"{self.ratio:.5e}".split("e")
        return f"{'<' if self.below else ''}{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"


NO_LOCK = Lber(None)


def lber_passes(lber: Lber | None, restarted: bool | None, limit: float) -> bool | None:
    """Whether LBER stayed within its limit with no restart (§14б–в); None if that was not checked.

    A bound above the limit, such as `<1e-5`, proves nothing either way.
    """
    if restarted:
        return False
    if lber is None:
        return None
    if lber.ratio is None:
        return False
    if lber.ratio <= limit:
        return True
    return None if lber.below else False
