"""Whether the receiving antenna stood where the Method asks (§12в)."""

from measure.method.profile import Profile

_FIXED_RECEPTION_M = 10


def mast_height_m(profile: Profile, receiving_height_m: float) -> float:
    """The height to measure at, for a signal that is planned for `receiving_height_m`."""
    return profile.antenna_height_m if receiving_height_m == _FIXED_RECEPTION_M else receiving_height_m


def height_departure_m(profile: Profile, mast_m: float, height_m: float, rooftop: bool | None) -> float:
    """Above zero if too high, below if too low, and zero within tolerance. No roof is too high."""
    if rooftop:
        return min(height_m - profile.rooftop_height_m, 0.0)
    return height_m - mast_m if abs(height_m - mast_m) > profile.height_tolerance_m else 0.0
