"""Gives drafted places their stations, radials, zones and areas."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.drive.clusters import area_labels, linked
from measure.drive.halts import Halt
from measure.drive.path import points_m
from measure.drive.radials import Bearings, RadialRules, find_radials, nearest_station, surveyed_stations
from measure.geodesy import inverse, mean_position
from pipelines.session.folder import Session, unknown_id

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True, slots=True)
class Role:
    """What a zone's places are for. With neither a radial nor an area they are spot checks."""

    station: str
    radial: str | None = None
    zone: str | None = None
    area: str | None = None


def lay_out(session: Session, places: Sequence[Halt], outlines: Mapping[str, "BaseGeometry"]) -> list[Role]:
    """The role of each place, given in the order visited."""
    settings, profile = session.settings.draft, session.profile
    if settings.station is not None and settings.station not in session.stations:
        raise session.refusal(unknown_id(settings.station, session.stations), "draft", "station")
    stations = [each for each in session.stations.values() if settings.station in (None, each.id)]
    lats, lons, levels_db = np.array([(place.lat, place.lon, place.level_db) for place in places]).T
    zone_of = linked(points_m(lats, lons), settings.zone_link_m)
    members = [zone_of == zone for zone in range(zone_of.max() + 1)]
    lat, lon = np.array([mean_position(lats[own], lons[own]) for own in members]).T
    zone_db = np.array([np.fmax.reduce(levels_db[own]) for own in members])
    seen = {each.id: Bearings(*inverse(each.lat, each.lon, lat, lon)[:2]) for each in stations}
    inside = _outline_of(lat, lon, outlines)
    stations_m = points_m(*np.array([(each.lat, each.lon) for each in stations]).T)
    areas = _area_names(area_labels(points_m(lat, lon), stations_m, inside, settings.area_link_m), inside)
    rules = RadialRules(
        profile.min_radial_gap_deg, profile.max_zone_off_radial_deg, settings.min_radial_zones
    )
    roles = _radial_roles(seen, [zone for zone, area in enumerate(areas) if area is None], zone_db, rules)
    for zone, area in enumerate(areas):
        roles.setdefault(zone, Role(nearest_station(seen, zone), area=area or inside[zone]))
    return [roles[zone] for zone in zone_of]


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
        import shapely

        names = list(outlines)
        for zone, outline in (
            shapely.STRtree(list(outlines.values())).query(shapely.points(lon, lat), "intersects").T
        ):
            inside[zone] = inside[zone] or names[outline]
    return inside


def _area_names(labels: IntArray, inside: list[str | None]) -> list[str | None]:
    """A square takes its own outline's name, else that of most of its area's squares, else the area's number."""
    names: dict[int, str | None] = {-1: None}
    for label in dict.fromkeys(labels[labels >= 0].tolist()):
        outlines = Counter(inside[zone] for zone in np.flatnonzero(labels == label) if inside[zone])
        names[label] = outlines.most_common(1)[0][0] if outlines else f"S{len(names)}"
    return [
        own if own and label >= 0 else names[label]
        for label, own in zip(labels.tolist(), inside, strict=True)
    ]
