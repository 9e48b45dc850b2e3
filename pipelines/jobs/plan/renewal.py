"""Writes the route sheet and the navigator's files anew, for the places that the journal has left."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.parameters import check_range, parse_position
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan import words
from pipelines.jobs.plan.basis import Basis, boundary_shapes
from pipelines.jobs.plan.guides import write_guides
from pipelines.jobs.plan.journal import write_journals
from pipelines.jobs.plan.landmarks import nearest_settlements
from pipelines.jobs.plan.layout import read_layout, zone_id
from pipelines.jobs.plan.roads import Roads, find_roads
from pipelines.jobs.plan.route import read_route, write_route
from pipelines.jobs.plan.schedule import schedule_table
from pipelines.jobs.plan.stops import Stop, journal_rows
from pipelines.jobs.plan.tour import visiting_order
from pipelines.jobs.plan.trip import AT_THE_ROAD_KM, Workday, plan_trip
from pipelines.session.folder import Session


def renew_guides(session: Session, out: Path, start: str | None, workday: Workday, lang: Lang) -> list[Text]:
    """Order the stops that are left, and write their files into `out`. Gives the notices.

    No place moves, and the journal is not changed.
    """
    check_range(1, 24, day_hours=workday.day_hours)
    check_range(0, 600, place_minutes=workday.place_minutes)
    layout, home = read_layout(session), next(iter(session.stations.values()))
    origin = (home.lat, home.lon) if start is None else parse_position(start, "--start")
    if not layout.stops_left:
        raise words.NOTHING_LEFT()
    report_step(words.FINDING_BOUNDARIES)
    outlines = boundary_shapes(session, Basis(session).calculated)
    report_step(words.CHECKING)
    roads, outward = find_roads(session, None), {key: at for at, key in enumerate(layout.zones)}
    stops = sorted(_by_roads(layout.stops_left, roads), key=lambda stop: outward.get(zone_id(stop), 0))
    by_leg = grouped(
        stops, lambda stop: (stop.station, stop.radial) if stop.radial else stop.area or (stop.name,)
    )
    legs = visiting_order(list(by_leg.values()), origin)
    trip = plan_trip([stop for leg in legs for stop in leg], origin, roads, workday)
    landmarks = nearest_settlements(session, session.opened.copy(), [one.positions[0] for one in trip.stops])
    report_step(words.WRITING_GUIDES)
    folder, before = OutputFolder(out), read_route(out)
    write_journals(session, folder, journal_rows(trip.stops, "journal"), lang)
    schedule = schedule_table(session, trip)
    no_relief = write_guides(session, folder, outlines, legs, trip, schedule, roads, landmarks, lang)
    write_route(session, folder, trip, before.of_choice if before else [])
    return list(dict.fromkeys([*folder.notices, *filter(None, [no_relief])]))


def _by_roads(stops: Sequence[Stop], roads: Roads | None) -> list[Stop]:
    """Each with whether the van can stand at it."""
    if roads is None:
        return list(stops)
    points = roads.plane.points(*np.array([stop.positions[0] for stop in stops]).T)
    vans = roads.junctions.points(roads.junctions.nearest(points, roads.may_stop)[1])
    are_near = np.hypot(*(points - vans).T) <= AT_THE_ROAD_KM
    return [replace(stop, on_road=bool(near)) for stop, near in zip(stops, are_near, strict=True)]
