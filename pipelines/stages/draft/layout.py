"""Gives drafted places their stations, radials, zones and areas."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from measure.arrays import FloatArray, IntArray
from measure.drive.clusters import area_labels, linked
from measure.drive.halts import Halt
from measure.drive.path import points_m
from measure.drive.radials import (
    Bearings,
    RadialRules,
    find_radials,
    nearest_station,
    plain_radials,
    surveyed_stations,
)
from measure.geodesy import inverse, mean_position
from pipelines.session.folder import Session, unknown_id


@dataclass(frozen=True, slots=True)
class Role:
    """What a zone's places are for. With neither a radial nor an area they are spot checks."""

    station: str
    radial: str | None = None
    zone: str | None = None
    area: str | None = None


@dataclass(frozen=True, slots=True)
class _Zones:
    """Zones in the order visited, and what their layout alone shows."""

    seen: dict[str, Bearings]
    levels_db: FloatArray
    inside: list[str | None]
    areas: list[str | None]
    toward: dict[int, str]
    """The station of each zone that is plainly on a radial."""


def lay_out(session: Session, places: Sequence[Halt], outlines: Mapping[str, "BaseGeometry"]) -> list[Role]:
    """The role of each place, given in the order visited."""
    settings = session.settings.draft
    if settings.station is not None and settings.station not in session.stations:
        raise session.refusal(unknown_id(settings.station, session.stations), "draft", "station")
    spots = np.array([(place.lat, place.lon, place.level_db) for place in places])
    spot_of = linked(points_m(spots[:, 0], spots[:, 1]), settings.zone_link_m)
    visit_of = np.cumsum(np.diff(spot_of, prepend=-1) != 0) - 1
    zone_of = _revisits_joined(spot_of, visit_of, _zones(session, spots, visit_of, outlines))
    zones = _zones(session, spots, zone_of, outlines)
    apart = [zone for zone, area in enumerate(zones.areas) if area is None]
    roles = _radial_roles(zones.seen, apart, zones.levels_db, _rules(session))
    for zone, area in enumerate(zones.areas):
        roles.setdefault(zone, Role(nearest_station(zones.seen, zone), area=area or zones.inside[zone]))
    return [roles[zone] for zone in zone_of]


def _rules(session: Session) -> RadialRules:
    profile, fewest = session.profile, session.settings.draft.min_radial_zones
    return RadialRules(profile.min_radial_gap_deg, profile.max_zone_off_radial_deg, fewest)


def _zones(
    session: Session, spots: FloatArray, zone_of: IntArray, outlines: Mapping[str, "BaseGeometry"]
) -> _Zones:
    settings, (lats, lons, levels_db) = session.settings.draft, spots.T
    stations = [each for each in session.stations.values() if settings.station in (None, each.id)]
    members = [zone_of == zone for zone in range(zone_of.max() + 1)]
    lat, lon = np.array([mean_position(lats[own], lons[own]) for own in members]).T
    zone_db = np.array([np.fmax.reduce(levels_db[own]) for own in members])
    seen = {each.id: Bearings(*inverse(each.lat, each.lon, lat, lon)[:2]) for each in stations}
    inside = _outline_of(lat, lon, outlines)
    plain = plain_radials(seen, zone_db, _rules(session), settings.area_link_m / 1000)
    toward = {zone: station for station, run in plain for zone in run}
    labels, others = np.full(len(lat), -1), [zone for zone in range(len(lat)) if zone not in toward]
    stations_m = points_m(*np.array([(each.lat, each.lon) for each in stations]).T)
    labels[others] = area_labels(
        points_m(lat[others], lon[others]),
        stations_m,
        [inside[zone] for zone in others],
        settings.area_link_m,
    )
    return _Zones(seen, zone_db, inside, _area_names(labels, inside), toward)


def _revisits_joined(spot_of: IntArray, visit_of: IntArray, visits: _Zones) -> IntArray:
    """A return to a spot adds to its zone, unless it is part of another station's radial or of an area."""
    first_purposes: dict[int, tuple[str | None, bool]] = {}
    zones: dict[object, int] = {}
    zone_of = []
    for spot, visit in zip(spot_of.tolist(), visit_of.tolist(), strict=True):
        purpose = visits.toward.get(visit), visits.areas[visit] is not None
        first = first_purposes.setdefault(spot, purpose)
        zone_of.append(
            zones.setdefault((spot, purpose if any(purpose) and any(first) else first), len(zones))
        )
    return np.array(zone_of)


def _radial_roles(
    seen: dict[str, Bearings], zones: list[int], levels_db: FloatArray, rules: RadialRules
) -> dict[int, Role]:
    toward = surveyed_stations(seen, zones, levels_db, rules)
    return {
        zone: Role(station, str(radial_number), str(zone_number))
        for station, bearings in seen.items()
        for radial_number, radial in enumerate(
            find_radials(bearings, [zone for zone in zones if toward[zone] == station], rules), 1
        )
        for zone_number, zone in enumerate(radial, 1)
    }


def _outline_of(lat: FloatArray, lon: FloatArray, outlines: Mapping[str, "BaseGeometry"]) -> list[str | None]:
    """The name of the outline that holds each position."""
    inside: list[str | None] = [None] * len(lat)
    if outlines:
        names = list(outlines)
        for zone, outline in (
            shapely.STRtree(list(outlines.values())).query(shapely.points(lon, lat), "intersects").T
        ):
            inside[zone] = inside[zone] or names[outline]
    return inside


def _area_names(labels: IntArray, inside: list[str | None]) -> list[str | None]:
    """A square takes its own outline's name, else that of most of its area, else the area's number."""
    names: dict[int, str | None] = {-1: None}
    for label in dict.fromkeys(labels[labels >= 0].tolist()):
        outlines = Counter(inside[zone] for zone in np.flatnonzero(labels == label) if inside[zone])
        names[label] = outlines.most_common(1)[0][0] if outlines else f"S{len(names)}"
    return [
        own if own and label >= 0 else names[label]
        for label, own in zip(labels.tolist(), inside, strict=True)
    ]
