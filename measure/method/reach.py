"""A radial's radius held against its own zones (rulings R15 and R18)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby


@dataclass(frozen=True, slots=True)
class ZoneSeen:
    """What one zone showed. `margin_db` is E_norm − E_med, and None where it has no level."""

    distance_km: float
    covered: bool | None
    margin_db: float | None

    @property
    def silent(self) -> bool:
        """Whether no signal was found there."""
        return self.covered is False and self.margin_db is None


def silence_km(zones: Sequence[ZoneSeen]) -> tuple[float, float] | None:
    """The distances between which the signal ends for good (ruling R15).

    They are those of the nearest silent zone with no covered zone beyond it, and of the zone before it.
    The zones come nearest first.
    """
    last_covered = max((at for at, zone in enumerate(zones) if zone.covered), default=0)
    for at in range(last_covered + 1, len(zones)):
        if zones[at].silent:
            return zones[at - 1].distance_km, zones[at].distance_km
    return None


def is_contradicted(zones: Sequence[ZoneSeen], radius_km: float, clear_db: float) -> bool:
    """Whether two or more neighbouring zones lie on the wrong side of the radius, one clearly (ruling R18).

    A zone with no verdict parts no neighbours.
    """
    judged = [zone for zone in zones if zone.covered is not None]
    for wrong, run in groupby(judged, lambda zone: zone.covered != (zone.distance_km <= radius_km)):
        margins_db = [zone.margin_db for zone in run]
        if wrong and len(margins_db) >= 2 and any(db is None or abs(db) > clear_db for db in margins_db):
            return True
    return False
