"""Plans one station's radials (Method, §11): lays one on every azimuth, and keeps the best set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.findings import Check, Finding
from measure.geodesy import mean_azimuth_deg
from measure.method.boundary import around_circle
from measure.propagation.ground import Rays
from measure.propagation.surface import Surface
from measure.readers.model import CalculatedBoundary
from measure.text import Text
from pipelines.jobs.plan.directions import choose_directions
from pipelines.jobs.plan.first_zones import DEPARTURE, FirstZones
from pipelines.jobs.plan.neighbours import Separation, check_separation, separation
from pipelines.jobs.plan.roads import Plane, Roads, polar
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.zones import Site, ZoneRules
from pipelines.prediction.land import Land
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import main_lobe_deg
from pipelines.session.settings.station import Station
from pipelines.stages.radials.layout import check_layout
from pipelines.stages.radials.words import RADIAL_COUNT
from pipelines.stages.records import Radial, Zone

_RELAYINGS = 4
_IN_BEAM, _IN_WATER, _UNKNOWN_GROUND, _OFF_ROAD, _RAGGED = 60.0, 60.0, 5.0, 3.0, 3.0
_WEAK_DB = 15.0
"""A zone this far short of its margin over the other stations costs 1."""
_NEIGHBOURS_DEG = np.array([-2, -1, 1, 2])

IN_WATER = Check(
    "warning",
    "zone_in_water",
    "§11г",
    Text("By the land cover, the zone lies in water.", "По карте покрова малая зона попадает на воду."),
    Text(
        "Move it to the shore, or give other {option.azimuth} values.",
        "Перенесите ее на берег или задайте другие {option.azimuth}.",
    ),
)


@dataclass(frozen=True, slots=True)
class RadialOptions:
    """What the user asked of the radials."""

    count: int
    azimuths_deg: Sequence[float]
    """Given in place of a count."""
    zones: int
    places_per_zone: int
    max_shift_m: float
    beamwidth_deg: float


@dataclass(frozen=True, slots=True)
class _Laid:
    sites: list[Site]
    azimuth_deg: float
    cost: float


class RadialPlanner:
    """`boundaries` are the station's, by signal. One set of zones serves them all."""

    def __init__(
        self,
        predictor: Predictor,
        station: Station,
        boundaries: Mapping[str, CalculatedBoundary],
        options: RadialOptions,
        roads: Roads | None,
    ) -> None:
        self._predictor, self._session, self._station = predictor, predictor.session, station
        self._boundaries, self._options, self._plane = boundaries, options, Plane(station.lat, station.lon)
        self._land = Land(self._session, predictor.settings, predictor.files)
        profile = self._session.profile
        reach_km = profile.span_to * max(boundary.radius_km.max() for boundary in boundaries.values())
        reach_km += options.zones * profile.min_zone_step_km + options.max_shift_m / 1000
        points = None if roads is None else roads.on(self._plane, (-reach_km, -reach_km, reach_km, reach_km))
        spare_deg = max(360 / options.count - profile.min_radial_gap_deg, 0)
        off_deg = min(0.45 * profile.max_zone_off_radial_deg, spare_deg / 2)
        self._rules = ZoneRules(
            profile, options.zones, options.places_per_zone, points, options.max_shift_m / 1000, off_deg
        )

    def plan(self) -> tuple[list[list[Stop]], list[Finding]]:
        """The stops of each radial from the station outward, and what `process` would not notice."""
        session, options, profile = self._session, self._options, self._session.profile
        azimuths_deg = (
            np.sort(np.mod(options.azimuths_deg, 360.0)) if options.azimuths_deg else np.arange(360.0)
        )
        plannings = [session.plannings[signal] for signal in self._boundaries]
        lobe_deg = main_lobe_deg(session, self._station, self._predictor.files)
        firsts = FirstZones(
            self._station, plannings, lobe_deg, self._plane, self._rules, self._land, self._predictor.settings
        ).find(azimuths_deg, self._radii_km(azimuths_deg).min(axis=0))
        laid = [self._lay(azimuth, *first) for azimuth, first in zip(azimuths_deg, firsts, strict=True)]
        centres = np.array([site.centre for candidate in laid for site in candidate.sites])
        apart = separation(
            self._predictor, self._station, list(self._boundaries), *self._plane.positions(centres)
        )
        water, unknown = self._ground(centres)
        by_ground = _IN_WATER * water + _UNKNOWN_GROUND * unknown
        spans = [
            slice(*ends) for ends in pairwise(np.cumsum([0, *(len(candidate.sites) for candidate in laid)]))
        ]
        costs = [
            candidate.cost + self._cost(apart[at]) + by_ground[at].sum()
            for candidate, at in zip(laid, spans, strict=True)
        ]
        chosen = np.arange(len(laid))
        if not options.azimuths_deg:
            means_deg = np.array([round(candidate.azimuth_deg, 3) % 360 for candidate in laid])
            gaps_deg = profile.min_radial_gap_deg, profile.max_radial_gap_deg
            chosen = choose_directions(means_deg, np.array(costs), options.count, *gaps_deg)
        radials, kept = [], [apart[spans[index]] for index in chosen]
        findings = list(check_separation(session, self._station.id, kept, options.beamwidth_deg))
        for number, index in enumerate(chosen, 1):
            radials.append(stops := self._stops(str(number), laid[index].sites))
            findings += [
                IN_WATER(stop.where) for stop, wet in zip(stops, water[spans[index]], strict=True) if wet
            ]
        return radials, findings

    def _radii_km(self, azimuths_deg: FloatArray | float) -> FloatArray:
        """Signals run along the first axis."""
        boundaries = self._boundaries.values()
        return np.array(
            [around_circle(azimuths_deg, boundary.azimuth_deg, boundary.radius_km) for boundary in boundaries]
        )

    def _lay(self, azimuth_deg: float, first: Site, first_cost: float) -> _Laid:
        """Roads turn a radial, and its radius is read at its mean azimuth: so it is laid until they agree."""
        radii_km = self._radii_km(azimuth_deg)
        for _ in range(_RELAYINGS):
            span_km = float(radii_km.min()), float(radii_km.max())
            sites = [first, *self._rules.outer_sites(azimuth_deg, first.distance_km, span_km)]
            distances_km, azimuths_deg = polar(np.array([site.centre for site in sites]))
            mean_deg = mean_azimuth_deg(azimuths_deg)
            departures = self._departures(distances_km, azimuths_deg, mean_deg) + (span_km[0] <= 0)
            if not departures or self._rules.roads is None:
                break
            radii_km = np.append(radii_km, self._radii_km(mean_deg))
        # A radius that leaps from one degree to the next would make a poor ΔR for the azimuths around it.
        here_km, around_km = self._radii_km(mean_deg)[:, None], self._radii_km(mean_deg + _NEIGHBOURS_DEG)
        cost = (
            first_cost
            + DEPARTURE * departures
            + _RAGGED * np.abs(np.log((around_km + 0.1) / (here_km + 0.1))).max()
        )
        if self._rules.roads is not None:
            cost += sum(
                site.shift_km / self._rules.max_shift_km if site.on_road else _OFF_ROAD for site in sites[1:]
            )
        return _Laid(sites, mean_deg, float(cost))

    def _departures(self, distances_km: FloatArray, azimuths_deg: FloatArray, mean_deg: float) -> int:
        """By the checks of `process` itself."""
        radials, name = [], self._station.id
        for signal in self._boundaries:
            zones = [
                Zone(signal=signal, station=name, radial="", zone="", distance_km=km, azimuth_deg=azimuth)
                for km, azimuth in zip(distances_km.tolist(), azimuths_deg.tolist(), strict=True)
            ]
            radials.append(
                Radial(
                    signal=signal,
                    station=name,
                    radial="",
                    members=zones,
                    zones=len(zones),
                    azimuth_deg=mean_deg,
                )
            )
        calculated = {(signal, name): boundary for signal, boundary in self._boundaries.items()}
        return sum(
            finding.code != RADIAL_COUNT.code for finding in check_layout(self._session, radials, calculated)
        )

    def _cost(self, apart: Separation) -> float:
        in_beam = apart.angle_deg <= self._options.beamwidth_deg / 2
        short_db = np.fmax(self._session.profile.sfn_margin_db - apart.margin_db, 0)
        weak = np.minimum((short_db / _WEAK_DB) ** 2, _IN_BEAM).sum()
        return float(_IN_BEAM * in_beam.sum() + weak)

    def _ground(self, points: FloatArray) -> tuple[BoolArray, BoolArray]:
        """Which points lie in water, and which beyond the terrain, where the boundary is cut short."""
        lats, lons = self._plane.positions(points)
        rays = Rays(self._station.lat, self._station.lon, lats, lons, *polar(points))
        ground = self._land.around(rays, bool(self._predictor.settings.terrain)).ground
        unknown = (
            np.zeros(len(lats), bool) if ground.terrain is None else np.isnan(ground.terrain.at(lats, lons))
        )
        return np.isin(ground.surface_at(lats, lons), (Surface.water, Surface.sea)), unknown

    def _stops(self, radial: str, sites: Sequence[Site]) -> list[Stop]:
        stops, name = [], self._station.id
        for zone, site in enumerate(sites, 1):
            lats, lons = self._plane.positions(site.places)
            positions = tuple(zip(lats.tolist(), lons.tolist(), strict=True))
            on_road = None if self._rules.roads is None else site.on_road
            stops.append(
                Stop(
                    f"{name}-R{radial}-Z{zone}",
                    name,
                    tuple(self._boundaries),
                    positions,
                    on_road,
                    radial,
                    str(zone),
                )
            )
        return stops
