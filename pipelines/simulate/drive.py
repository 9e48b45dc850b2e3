"""The van's days: when each place is measured, and the road between places."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, timezone

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import destination, inverse
from pipelines.simulate.analyser import SWEEP_S
from pipelines.simulate.visit import Visit
from pipelines.simulate.world import World

_SPEED_KM_S = 60 / 3600
_MANOEUVRE_S = 20
_MAST_S = 60
LBER_S = 60
_TRAFFIC_STOP_S = 40
_DAY_S, _WORKING_S = 86_400, 9 * 3600
_GNSS_ERROR_KM = 0.001


@dataclass(frozen=True, slots=True)
class Fixes:
    """Positions by seconds from the first morning."""

    seconds: FloatArray
    lat: FloatArray
    lon: FloatArray


class Drive:
    """A timetable for the visits, and the track that goes with it. Days start at 08:00 and last 9 hours."""

    def __init__(self, world: World, visits: list[Visit]) -> None:
        self._world, self._random = world, world.random("drive")
        self.utc_offset_h = round(world.options.lon / 15)
        zone = timezone(timedelta(hours=self.utc_offset_h))
        self.first_morning = datetime.combine(world.options.first_day, time(8), zone)
        self.sweeping_s = max(60, round(SWEEP_S * world.options.sweeps))
        self._now_s = 0.0
        self._at = (world.options.lat, world.options.lon)
        self.stretches: list[Fixes] = []
        self.starts_s = [self._visit(visit) for visit in visits]
        self.route = self._route() if world.options.route_km else None

    def time(self, seconds: float) -> datetime:
        """The local time, with its offset."""
        return self.first_morning + timedelta(seconds=seconds)

    def utc(self, seconds: float) -> datetime:
        """The same moment in UTC."""
        return self.time(seconds).astimezone(UTC)

    def day(self, seconds: float) -> str:
        """The working day that a moment belongs to, which names its logs."""
        return (self.first_morning + timedelta(days=seconds // _DAY_S)).date().isoformat()

    def _rest_if_late(self) -> None:
        if self._now_s % _DAY_S > _WORKING_S:
            self._now_s += _DAY_S - self._now_s % _DAY_S

    def _visit(self, visit: Visit) -> float:
        if (visit.lat, visit.lon) != self._at:
            self._rest_if_late()
            self._travel(visit.lat, visit.lon, self._world.options.drive_fix_s, traffic=True)
        start_s = self._now_s + _MAST_S
        end_s = start_s + self.sweeping_s
        self._now_s = end_s + LBER_S + _MAST_S
        seconds = np.arange(start_s, end_s + 1, SWEEP_S)
        if (step_s := self._world.options.drive_fix_s) is not None:
            before, after = (
                np.arange(start_s - _MAST_S, start_s, step_s),
                np.arange(self._now_s, end_s, -step_s),
            )
            seconds = np.concatenate([before, seconds, after[:0:-1]])
        self._log(seconds, np.full(len(seconds), visit.lat), np.full(len(seconds), visit.lon))
        return start_s

    def _travel(self, lat: float, lon: float, step_s: float | None, traffic: bool = False) -> None:
        """A winding road to a position. A long one has a halt at traffic lights half way."""
        distance_km, azimuth_deg, _ = map(float, inverse(*self._at, lat, lon))
        moving_s = float(np.ceil(distance_km / _SPEED_KM_S)) + _MANOEUVRE_S
        halt_s = _TRAFFIC_STOP_S if traffic and distance_km > 10 else 0
        orders = np.arange(1, 9)[:, None]
        bends = self._random.normal(0, 0.025, orders.shape) / orders
        if step_s is not None:
            elapsed_s = np.arange(0, moving_s + halt_s, step_s)
            knots_s = (0, moving_s / 2, moving_s / 2 + halt_s, moving_s + halt_s)
            along = np.interp(elapsed_s, knots_s, (0, 0.5, 0.5, 1))
            aside = (bends * np.sin(np.pi * orders * along)).sum(axis=0)
            bearing_deg = azimuth_deg + np.degrees(np.arctan2(aside, along))
            self._log(
                self._now_s + elapsed_s,
                *destination(*self._at, bearing_deg, distance_km * np.hypot(along, aside)),
            )
        self._now_s += moving_s + halt_s
        self._at = (lat, lon)

    def _route(self) -> Fixes:
        world = self._world
        azimuth_deg = world.stations["A"].ridge_deg + 160
        self._rest_if_late()
        self._travel(*world.position("A", azimuth_deg, world.clear_km), world.options.drive_fix_s)
        self._travel(*world.position("A", azimuth_deg, world.clear_km + world.options.route_km), SWEEP_S)
        return self.stretches[-1]

    def _log(self, seconds: FloatArray, lat: FloatArray, lon: FloatArray) -> None:
        count = len(seconds)
        error = self._random.uniform(0, 360, count), self._random.rayleigh(_GNSS_ERROR_KM, count)
        self.stretches.append(Fixes(seconds, *destination(lat, lon, *error)))
