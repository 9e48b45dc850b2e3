"""A new transmitter on its own SFN's channel helps within the guard interval, and harms outside it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility.areas import ServiceArea
from measure.compatibility.assigning import words
from measure.compatibility.basis import Basis
from measure.compatibility.fields import field
from measure.compatibility.origins import Used
from measure.compatibility.receivers import receivers_at
from measure.compatibility.records import Assignment, Requirement
from measure.compatibility.sphere import destination, distance_km
from measure.propagation.basics import LIGHT_KM_PER_US
from measure.propagation.summation import inside_guard, power_sum_db
from measure.systems.planning import planning
from measure.text import Text

_RAYS, _RINGS, _GRID = 72, 48, 40
_UNCHANGED_DB = 0.01
_MODE = ("fft", "guard_interval", "pilot_pattern", "modulation", "code_rate")


@dataclass(frozen=True, slots=True)
class GuardCheck:
    """`margin_db` is how much stronger the echoes might be: ∞ with none, and None if it is not known."""

    network_id: str
    margin_db: float | None = None
    why_not: Text | None = None
    guard_us: float | None = None
    point: tuple[float, float] | None = None
    better_delay_us: float | None = None
    """Where it fails: the delay of the network's own signal at the new site, if that one would pass."""
    used: tuple[Used, ...] = ()


@dataclass(frozen=True, slots=True)
class _Signals:
    """Transmitters by points, as antennas that face the strongest receive them."""

    usual_db: FloatArray
    rare_db: FloatArray
    flight_us: FloatArray

    @classmethod
    def at(cls, basis: Basis, members: Sequence[Assignment], lat: FloatArray, lon: FloatArray) -> "_Signals":
        antennas = receivers_at(basis, Requirement("", tuple(members)), lat, lon).antennas
        usual, rare = (
            [field(basis, Requirement(one.id, (one,)), lat, lon, time, antennas=antennas) for one in members]
            for time in (basis.wanted_time_percent, basis.interfering_time_percent)
        )
        return cls(
            np.array([one.received_dbuv_m for one in usual]),
            np.array([one.received_dbuv_m for one in rare]),
            np.array([one.distance_km for one in usual]) / LIGHT_KM_PER_US,
        )

    def margins_db(
        self, delays_us: Sequence[float], guard_us: float, e_med_dbuv_m: float, protection_db: float
    ) -> FloatArray:
        """What each point can bear beside the noise, less its echoes (§5.3.1.2.1). Each echo counts whole."""
        useful = inside_guard(self.usual_db, self.flight_us + np.array(delays_us)[:, None], guard_us)
        over_noise = 10 ** ((power_sum_db(np.where(useful, self.usual_db, -np.inf)) - e_med_dbuv_m) / 10)
        bearable_db = e_med_dbuv_m + 10 * np.log10(np.maximum(over_noise - 1, 1))
        return np.asarray(bearable_db - power_sum_db(np.where(useful, -np.inf, self.rare_db)) - protection_db)


def guard_check(basis: Basis, new: ServiceArea, network: ServiceArea, least_db: float) -> GuardCheck:
    """Over the new area, and over the network's wherever the new transmitters make its margin worse."""
    name, emission = network.requirement.id, network.requirement.emission
    old, added = network.requirement.assignments, new.requirement.assignments
    if network.requirement.allotments or new.requirement.allotments:
        return GuardCheck(name, why_not=words.NO_SITES)
    if emission.differs_in(new.requirement.emission, *_MODE):
        return GuardCheck(name, why_not=words.OTHER_MODE)
    signals = [one.signal for one in (emission, new.requirement.emission) if one.signal is not None]
    guard_us = next(filter(None, (planning(signal).guard_interval_us for signal in signals)), None)
    ratio = basis.figures.co_channel_ratio(emission, emission)
    if guard_us is None or ratio.db is None:
        return GuardCheck(name, why_not=words.NO_GUARD)
    lat, lon = _points(new, network)
    before, after = _Signals.at(basis, old, lat, lon), _Signals.at(basis, (*old, *added), lat, lon)
    if np.isnan(after.rare_db).any():
        return GuardCheck(name, why_not=words.NO_CURVES)
    threshold = basis.figures.threshold(emission)
    terms = (float(guard_us), threshold.e_med_dbuv_m, ratio.db + threshold.location_term_db)
    old_us = [one.delay_us for one in old]
    before_db, own = before.margins_db(old_us, *terms), new.contains(lat, lon)
    own[: len(new.receivers.lat)] = True

    def margins_db(added_us: Sequence[float]) -> FloatArray:
        found = after.margins_db([*old_us, *added_us], *terms)
        return np.where(own | ((before_db >= least_db) & (found < before_db - _UNCHANGED_DB)), found, np.inf)

    each_db, better_us = margins_db([one.delay_us for one in added]), None
    worst = int(each_db.argmin())
    if each_db[worst] < least_db and len(added) == 1:
        here = _Signals.at(basis, old, np.array([added[0].lat]), np.array([added[0].lon]))
        donor = int(here.usual_db.argmax())
        heard_us = float(round(here.flight_us[donor, 0] + old_us[donor]))
        better_us = heard_us if margins_db([heard_us]).min() >= least_db else None
    point = (float(lat[worst]), float(lon[worst])) if np.isfinite(each_db[worst]) else None
    used = (words.GUARD_RULE, *ratio.used, *threshold.used)
    return GuardCheck(name, float(each_db[worst]), None, float(guard_us), point, better_us, used)


def _points(new: ServiceArea, network: ServiceArea) -> tuple[FloatArray, FloatArray]:
    """The test points of both, the new ones first; then a grid and rings round the new sites."""
    edge_lat, edge_lon = (
        np.concatenate([getattr(area.receivers, name) for area in (new, network)]) for name in ("lat", "lon")
    )
    west, south, east, north = network.shape.bounds
    parts = [tuple(np.meshgrid(np.linspace(south, north, _GRID), np.linspace(west, east, _GRID)))]
    for site in new.requirement.assignments:
        farthest_km = max(float(distance_km(site.lat, site.lon, edge_lat, edge_lon).max()), 1.0)
        rays = np.meshgrid(np.arange(_RAYS) * 360 / _RAYS, np.geomspace(0.5, farthest_km, _RINGS))
        parts.append(destination(site.lat, site.lon, *rays))
    lat, lon = (np.concatenate([part[axis].ravel() for part in parts]) for axis in (0, 1))
    served = new.contains(lat, lon) | network.contains(lat, lon)
    return np.append(edge_lat, lat[served]), np.append(edge_lon, lon[served])
