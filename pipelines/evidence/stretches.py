"""The land that each zone speaks for, and what it says of it (ruling R17)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any, Literal, TypeAlias

import numpy as np

from measure.geodesy import mean_azimuth_deg
from measure.grouping import grouped
from measure.method.boundary import gaps_deg
from measure.method.profile import Profile

Row: TypeAlias = Mapping[str, Any]
State: TypeAlias = Literal["served", "weak", "failed", "blocked", "unknown"]
"""`weak` failed for want of level; `failed` failed otherwise."""


@dataclass(frozen=True, slots=True)
class Stretch:
    """One zone's part of its radial's sector."""

    zone: str
    distance_km: float
    near_km: float
    far_km: float
    state: State
    covered: bool | None
    short: bool
    """Whether the zone needs more places."""
    doubted: bool
    retry_due: bool
    clear: bool
    """Whether its level is above the threshold by its whole uncertainty."""

    @property
    def is_open(self) -> bool:
        """Whether it may turn out either way."""
        return self.short or self.doubted

    @property
    def is_served(self) -> bool:
        """Whether it was shown to be served."""
        return self.state == "served" and not self.is_open

    @property
    def may_be_served(self) -> bool:
        """Whether it belongs to the high end, wherever the boundary lies."""
        return self.is_open or self.state == "served" or (self.state == "unknown" and bool(self.covered))

    @property
    def failed_with_level(self) -> bool:
        """Whether reception was shown to fail for another reason than the level."""
        return self.state == "failed" and bool(self.covered) and not self.is_open


@dataclass(frozen=True, slots=True)
class Sector:
    """A radial's land: halfway to its neighbours, clockwise from `from_deg`. Stretches come nearest first."""

    radial: str
    azimuth_deg: float
    from_deg: float
    width_deg: float
    finished: bool
    stretches: list[Stretch]

    def holds(self, azimuths_deg: np.ndarray) -> np.ndarray:
        """Which azimuths lie in it."""
        return np.asarray((azimuths_deg - self.from_deg) % 360 <= self.width_deg)

    def dead_stretches(self) -> list[Stretch]:
        """Two or more neighbours that failed with enough level."""
        runs = (list(run) for failed, run in groupby(self.stretches, _failed_with_level) if failed)
        return [stretch for run in runs if len(run) >= 2 for stretch in run]


def _failed_with_level(stretch: Stretch) -> bool:
    return stretch.failed_with_level


def sectors_of(
    radials: Iterable[Row], zones: Iterable[Row], e_med_dbuv_m: float, profile: Profile
) -> list[Sector]:
    """One station's sectors, by azimuth. None is wider than the Method lets radials lie apart."""
    located = sorted(
        (zone for zone in zones if zone["distance_km"] is not None), key=lambda zone: zone["distance_km"]
    )
    by_radial = grouped(located, lambda zone: zone["radial"])
    aimed = sorted(
        (
            (_azimuth_deg(radial, by_radial[radial["radial"]]), radial)
            for radial in radials
            if radial["radial"] in by_radial
        ),
        key=lambda pair: pair[0],
    )
    _, gaps = gaps_deg([azimuth_deg for azimuth_deg, _ in aimed])
    halves_deg = np.minimum(gaps, profile.max_radial_gap_deg) / 2
    sectors = []
    for at, (azimuth_deg, radial) in enumerate(aimed):
        stretches = list(_stretches(by_radial[radial["radial"]], e_med_dbuv_m))
        before_deg, after_deg = float(halves_deg[at - 1]), float(halves_deg[at])
        sectors.append(
            Sector(
                radial["radial"],
                azimuth_deg,
                azimuth_deg - before_deg,
                before_deg + after_deg,
                radial["finished"],
                stretches,
            )
        )
    return sectors


def _azimuth_deg(radial: Row, zones: list[Row]) -> float:
    """A radial with no usable place has no azimuth of its own, but its zones still lie somewhere."""
    if radial["azimuth_deg"] is not None:
        return float(radial["azimuth_deg"]) % 360
    return mean_azimuth_deg([zone["azimuth_deg"] for zone in zones]) % 360


def _stretches(zones: list[Row], e_med_dbuv_m: float) -> Iterator[Stretch]:
    """The first starts at the station, and the last ends half a step beyond its zone."""
    distances_km = [zone["distance_km"] for zone in zones]
    last_step_km = distances_km[-1] - (distances_km[-2] if len(zones) > 1 else 0.0)
    edges_km = [
        0.0,
        *((near + far) / 2 for near, far in pairwise(distances_km)),
        distances_km[-1] + last_step_km / 2,
    ]
    for zone, (near_km, far_km) in zip(zones, pairwise(edges_km), strict=True):
        level_dbuv_m = zone["e_norm_dbuv_m"]
        yield Stretch(
            zone=zone["zone"],
            distance_km=zone["distance_km"],
            near_km=near_km,
            far_km=far_km,
            state=state_of(zone),
            covered=zone["covered"],
            short=not zone["finished"],
            doubted=bool(zone["doubted"]),
            retry_due=bool(zone["retry_due"]),
            clear=level_dbuv_m is not None and level_dbuv_m - zone["uncertainty_db"] >= e_med_dbuv_m,
        )


def state_of(zone: Row) -> State:
    """What a zone's verdicts come to."""
    if zone["blocked"]:
        return "blocked"
    if zone["served"]:
        return "served"
    if zone["covered"] is False:
        return "weak"
    return "unknown" if zone["served"] is None else "failed"
