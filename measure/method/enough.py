"""When a zone, a square and a radial have been measured enough."""

from collections.abc import Sequence

from measure.method.profile import Profile

_ROUNDING_DB = 1e-9


def places_needed_in_zone(
    levels_dbuv_m: Sequence[float | None], first_is_gauss: bool, profile: Profile
) -> int:
    """5; or 1 if the first is Gauss; or 3 while the first three can still span 6 dB at most (§12б, з).

    `levels_dbuv_m` holds E_norm of the usable places so far, in journal order.
    """
    if first_is_gauss:
        return 1
    first = levels_dbuv_m[: profile.steady_places]
    known = [level for level in first if level is not None]
    span_db = max(known) - min(known) if known else 0.0
    steady = len(known) == len(first) and span_db <= profile.steady_span_db + _ROUNDING_DB
    return min(profile.steady_places, profile.places_per_zone) if steady else profile.places_per_zone


def places_needed_in_square(
    disturbed: bool, heard: int, rayleigh: bool, margin_db: float | None, profile: Profile
) -> int:
    """1; but 5 after an anomaly or interference (§17д), or where a lone signal is Rayleigh or weak (§19в).

    The arguments describe the first place, toward its strongest station. With no level it counts as weak.
    """
    weak = margin_db is None or margin_db < profile.square_margin_db
    return profile.places_per_square if disturbed or (heard <= 1 and (rayleigh or weak)) else 1


def radial_is_complete(blocked: Sequence[bool], covered: Sequence[bool | None], profile: Profile) -> bool:
    """Whether each of the two farthest zones is blocked or not covered (§14ж; ruling R11).

    The zones come nearest first. The `as-printed` rule asks for covered zones instead.
    """
    ending = profile.stop_rule == "as-printed"
    last_two = list(zip(blocked, covered, strict=True))[-2:]
    return len(last_two) == 2 and all(
        is_blocked or is_covered is ending for is_blocked, is_covered in last_two
    )
