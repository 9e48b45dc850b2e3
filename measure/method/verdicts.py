"""Verdicts on places, zones and squares. None is "unknown", and never counts as a pass."""

from collections.abc import Sequence

from measure.geodesy import angle_difference_deg
from measure.method.profile import Profile

_ROUNDING = 1e-9


def arrival_azimuth_deg(compass_deg: float, declination_deg: float, boom_offset_deg: float) -> float:
    """A = A_m + γ + Δψ (§12д)."""
    return (compass_deg + declination_deg + boom_offset_deg) % 360.0


def is_anomalous(arrival_deg: float, to_station_deg: float, profile: Profile) -> bool:
    """Whether the signal arrives from more than 15° off the station (§12д)."""
    return (
        abs(float(angle_difference_deg(arrival_deg, to_station_deg)))
        > profile.max_arrival_error_deg + _ROUNDING
    )


def interference_counts(interference: bool | float | None, profile: Profile) -> bool | None:
    """Interference counts unless it is more than 30 dB below the wanted signal (§12д)."""
    if interference is None or isinstance(interference, bool):
        return interference
    return interference <= profile.interference_margin_db


def is_covered(e_norm_dbuv_m: float | None, e_med_dbuv_m: float) -> bool | None:
    """E_norm ≥ E_med, unrounded (§14а; ruling R5)."""
    return None if e_norm_dbuv_m is None else e_norm_dbuv_m >= e_med_dbuv_m


def is_served(covered: bool | None, lber_passed: bool | None, artefacts: bool | None) -> bool | None:
    """Covered, and passing whichever of LBER and the picture were checked (§14б–в, §19а; ruling R6)."""
    if covered is False or lber_passed is False or artefacts:
        return False
    return True if covered and (lber_passed or artefacts is False) else None


def served_by_any(toward_each_station: Sequence[bool | None]) -> bool | None:
    """A place in an SFN is served when one direction passes every test (§14г, §19а; ruling R7)."""
    if True in toward_each_station:
        return True
    return None if None in toward_each_station else False


def majority(served: Sequence[bool | None]) -> bool | None:
    """Served needs more than half; half or more not served is not served (§14д, §19г; ruling R8)."""
    if 2 * served.count(True) > len(served):
        return True
    return False if served and 2 * served.count(False) >= len(served) else None


def percent_range(served: int, unknown: int, surveyed: int, total: int) -> tuple[float | None, float, float]:
    """P over the surveyed squares, and the lowest and highest P over all squares (§19д; ruling R13)."""
    percent = 100 * served / surveyed if surveyed else None
    return percent, 100 * served / total, 100 * (served + unknown + total - surveyed) / total
