"""Moves a planned zone: an edit of its places' planned positions, which the caller writes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import destination, inverse
from pipelines.answers.parameters import check_range
from pipelines.files.edit_errors import CHANGED, FileChanged
from pipelines.jobs.plan import words
from pipelines.jobs.plan.layout import Layout, Position, ZoneId, position_of, read_layout, zone_id
from pipelines.jobs.plan.roads import Plane, find_roads
from pipelines.jobs.plan.stops import POSITION_DECIMALS
from pipelines.jobs.plan.zones import ZoneRules
from pipelines.session.attempts import is_measured
from pipelines.session.editing.editor import SessionEditor, journal_name, open_grid
from pipelines.session.editing.grid_edits import Edited, set_cells
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.folder import Session, open_session
from pipelines.stages.place import Place

_NEAREST_KM = 0.01
_ROAD_WITHIN_KM = 2.0


def position_from(session: Session, station: str, distance_km: float, azimuth_deg: float) -> Position:
    """The point at a distance and an azimuth from a station."""
    check_range(_NEAREST_KM, session.profile.max_distance_km, distance_km=distance_km)
    check_range(0, 360, azimuth_deg=azimuth_deg)
    site = session.stations[station]
    lat, lon = destination(site.lat, site.lon, azimuth_deg, distance_km)
    return float(lat), float(lon)


def move_zone(editor: SessionEditor, zone: ZoneId, to: Position | None) -> Edited | Obstacle:
    """Centre a zone on a position, keeping the pattern of its places, for every signal.

    With None, the places are spread along the nearest road. A zone with a measured place is refused.
    """
    session, name = open_session(editor.folder), journal_name(editor)
    subject = words.ZONE_NAME(station=zone[0], radial=zone[1], zone=zone[2])
    if name is None:
        raise words.NO_SUCH_ZONE(zone=subject)
    grid, layout = open_grid(editor, name), read_layout(session)
    if editor.version(name) != grid.version:
        raise FileChanged(*CHANGED, name)
    places = _planned_places(layout, zone)
    positions = {place.place: position for place in places if (position := position_of(place))}
    plane = Plane(*next(iter(positions.values())))
    points = plane.points(*np.array(list(positions.values())).T)
    if to is None:
        lats, lons = plane.positions(_along_road(session, plane, points))
    else:
        station = session.stations[zone[0]]
        away_km = float(inverse(station.lat, station.lon, *to)[0])
        check_range(_NEAREST_KM, session.profile.max_distance_km, distance_km=round(away_km, 3))
        lats, lons = Plane(*to).positions(points - points.mean(axis=0))
    moved, texts = dict(zip(positions, zip(lats, lons, strict=True), strict=True)), {}
    for place in (place for place in places if place.place in moved):
        if (cell := grid.locate(place.entry.where)) is None:
            raise words.ZONE_MEASURED(zone=subject, place=place.place)
        for key, degrees in zip(("planned_lat", "planned_lon"), moved[place.place], strict=True):
            texts[cell.row, key] = f"{degrees:.{POSITION_DECIMALS}f}"
    edited = set_cells(grid, texts)
    return edited if isinstance(edited, Obstacle) else replace(edited, label=words.ZONE_MOVED(zone=subject))


def _planned_places(layout: Layout, zone: ZoneId) -> Sequence[Place]:
    """Every row of the zone's places, those toward other stations too."""
    subject = words.ZONE_NAME(station=zone[0], radial=zone[1], zone=zone[2])
    if zone not in layout.zones:
        raise words.NO_SUCH_ZONE(zone=subject)
    names = {one.place for one in layout.places if zone_id(one) == zone and one.status != "excluded"}
    places = [place for place in layout.places if place.place in names]
    for place in places:
        if is_measured(place.entry):
            raise words.ZONE_MEASURED(zone=subject, place=place.place)
        if place.typed_position:
            raise words.ZONE_FIXED(zone=subject, place=place.place).at(place.entry.source, place.entry.line)
    return places


def _along_road(session: Session, plane: Plane, points: FloatArray) -> FloatArray:
    roads, reach_km = find_roads(session, None), 2 * _ROAD_WITHIN_KM
    near = None if roads is None else roads.on(plane, (-reach_km, -reach_km, reach_km, reach_km))
    if near is None or not len(found := near.near(points.mean(axis=0), _ROAD_WITHIN_KM)):
        raise words.NO_ROAD_NEAR(km=_ROAD_WITHIN_KM)
    return ZoneRules(session.profile, 1, len(points), near, _ROAD_WITHIN_KM, 0).site(found[0], True).places
