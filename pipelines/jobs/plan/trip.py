"""The trip: the stops in their order, the drive to each, and the days that they fall into."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.text import Text
from pipelines.jobs.plan import words
from pipelines.jobs.plan.road_graph import RoadGraph, Stretch
from pipelines.jobs.plan.road_tour import road_order
from pipelines.jobs.plan.roads import Roads, polar
from pipelines.jobs.plan.squares import listed
from pipelines.jobs.plan.stops import Stop

WALK_KMH, LONGEST_WALK_KM = 3.0, 2.0
AT_THE_ROAD_KM = 0.02
_FAR_START_KM = 0.5
_LEAST_RUN_KM, _LEAST_RUN_SHARE = 0.3, 0.1


@dataclass(frozen=True, slots=True)
class Workday:
    """How the crew works."""

    day_hours: float
    place_minutes: float
    return_daily: bool


@dataclass(frozen=True, slots=True)
class Run:
    """A part of a drive along one road, as the driver knows it: by its number or name."""

    name: Text
    km: float
    heading_deg: float
    unpaved: bool
    middle: tuple[float, float]
    named: bool


@dataclass(frozen=True, slots=True)
class Drive:
    """From one halt to the next. `track` has a latitude and a longitude in each row."""

    km: float
    minutes: float
    runs: list[Run]
    track: FloatArray


@dataclass(frozen=True, slots=True)
class Walk:
    """The straight line from where the van is left to a stop that it cannot reach."""

    van: tuple[float, float]
    km: float
    azimuth_deg: float


@dataclass(frozen=True, slots=True)
class Visit:
    """`stay_minutes` is the measuring, and a walk there and back of up to `LONGEST_WALK_KM` each way."""

    number: int
    stop: Stop
    drive: Drive
    walk: Walk | None
    stay_minutes: float


@dataclass(frozen=True, slots=True)
class Day:
    """`back` is the drive to the start, on a day that ends there."""

    number: int
    visits: list[Visit]
    back: Drive | None

    @property
    def drives(self) -> list[Drive]:
        return [visit.drive for visit in self.visits] + ([self.back] if self.back else [])

    @property
    def km(self) -> float:
        return sum(drive.km for drive in self.drives)

    @property
    def driving_minutes(self) -> float:
        return sum(drive.minutes for drive in self.drives)

    @property
    def minutes(self) -> float:
        return self.driving_minutes + sum(visit.stay_minutes for visit in self.visits)

    @property
    def track(self) -> FloatArray:
        return np.vstack([drive.track for drive in self.drives])


@dataclass(frozen=True, slots=True)
class Trip:
    """With no roads to follow there are no `days`, and the order is by straight lines."""

    start: tuple[float, float]
    stops: list[Stop]
    workday: Workday
    days: Sequence[Day] = ()
    findings: Sequence[Finding] = ()

    @property
    def visits(self) -> list[Visit]:
        return [visit for day in self.days for visit in day.visits]


def plan_trip(stops: list[Stop], start: tuple[float, float], roads: Roads | None, workday: Workday) -> Trip:
    """`stops` come in the order by straight lines, which stays unless roads join most of those on a road."""
    if roads is None:
        return Trip(start, stops, workday)
    points = roads.plane.points(*np.array([start, *(stop.positions[0] for stop in stops)]).T)
    on_road = np.array([False, *(bool(stop.on_road) for stop in stops)])
    pieces = roads.pieces[roads.junctions.nearest(points, roads.may_stop)[0]]
    found, counts = np.unique(pieces[on_road], return_counts=True)
    if 2 * counts.max(initial=0) <= on_road.sum():
        findings = [*_off_road(stops, {}), words.NO_NETWORK(Where())]
        return Trip(start, stops, workday, findings=findings)
    main = found[counts.argmax()]
    halts = roads.junctions.nearest(points, roads.may_stop & (roads.pieces == main))
    graph, vans = RoadGraph(roads.junctions, halts), roads.junctions.points(halts[1])
    walks = [
        Walk((float(lat), float(lon)), float(km), float(azimuth_deg)) if km > AT_THE_ROAD_KM else None
        for lat, lon, km, azimuth_deg in zip(*roads.plane.positions(vans), *polar(points - vans), strict=True)
    ]
    order = road_order(graph, vans).tolist()
    stays = {halt: _stay_minutes(stops[halt - 1], walks[halt], workday) for halt in order}
    days = []
    numbers = {halt: number for number, halt in enumerate(order, 1)}
    for number, (halts_of_day, drives) in enumerate(_days(graph, roads, vans, order, stays, workday), 1):
        visits = [
            Visit(numbers[halt], stops[halt - 1], drive, walks[halt], stays[halt])
            for halt, drive in zip(halts_of_day, drives, strict=False)
        ]
        days.append(Day(number, visits, drives[-1] if len(drives) > len(visits) else None))
    ordered = [stops[halt - 1] for halt in order]
    return Trip(start, ordered, workday, days, list(_findings(days, walks[0], workday)))


def _stay_minutes(stop: Stop, walk: Walk | None, workday: Workday) -> float:
    walked_km = 2 * walk.km if walk and walk.km <= LONGEST_WALK_KM else 0.0
    return len(stop.positions) * workday.place_minutes + 60 * walked_km / WALK_KMH


def _days(
    graph: RoadGraph,
    roads: Roads,
    vans: FloatArray,
    order: list[int],
    stays: dict[int, float],
    workday: Workday,
) -> Iterator[tuple[list[int], list[Drive]]]:
    """Each day's halts, as many as fit, with the drives to them and any drive back to the start."""

    def driven(*halts: int) -> list[Drive]:
        ways = graph.drives(np.array(halts))
        return [_drive(roads, way, vans[halt]) for way, halt in zip(ways, halts, strict=False)]

    home_minutes = graph.to_halt(0)
    halts, drives, spent = list[int](), list[Drive](), 0.0
    for halt, onward in zip(order, driven(0, *order), strict=True):
        drive = onward
        home = home_minutes[halt] if workday.return_daily or halt == order[-1] else 0.0
        if halts and spent + drive.minutes + stays[halt] + home > 60 * workday.day_hours:
            if workday.return_daily:
                back, drive = driven(halts[-1], 0, halt)
                drives.append(back)
            yield halts, drives
            halts, drives, spent = [], [], 0.0
        halts.append(halt)
        drives.append(drive)
        spent += drive.minutes + stays[halt]
    yield halts, drives + driven(order[-1], 0)


def _drive(roads: Roads, stretches: Sequence[Stretch], van: FloatArray) -> Drive:
    points = roads.junctions.trace(stretches) if stretches else van[None]
    return Drive(
        sum(stretch.km for stretch in stretches),
        sum(60 * stretch.km / roads.driving[stretch.road].speed_kmh for stretch in stretches),
        list(_runs(roads, stretches)),
        np.column_stack(roads.plane.positions(points)),
    )


def _runs(roads: Roads, stretches: Sequence[Stretch]) -> Iterator[Run]:
    """A few metres of another road, such as a roundabout, count with the road before them."""

    def known_as(stretch: Stretch) -> tuple[Text, bool]:
        return roads.name(stretch.road), roads.driving[stretch.road].unpaved

    parts = [(key, list(own)) for key, own in groupby(stretches, known_as)]
    least_km = min(_LEAST_RUN_KM, _LEAST_RUN_SHARE * sum(stretch.km for stretch in stretches))
    runs: list[tuple[tuple[Text, bool], list[Stretch]]] = []
    for at, (key, own) in enumerate(parts):
        km = sum(stretch.km for stretch in own)
        # The last turn is told however short it is: the stop is there.
        slight = km < (AT_THE_ROAD_KM if at == len(parts) - 1 else least_km)
        if runs and (slight or key == runs[-1][0]):
            runs[-1][1].extend(own)
        elif km >= AT_THE_ROAD_KM:
            runs.append((key, own))
    for (name, unpaved), own in runs:
        points = roads.junctions.trace(own)
        lat, lon = roads.plane.positions(shapely.get_coordinates(_middle(points))[0])
        heading_deg, named = float(polar(points[-1] - points[0])[1]), roads.is_named(own[0].road)
        yield Run(
            name, sum(stretch.km for stretch in own), heading_deg, unpaved, (float(lat), float(lon)), named
        )


def _middle(points: FloatArray) -> shapely.Point:
    return shapely.LineString(points).interpolate(0.5, normalized=True)


def _findings(days: Sequence[Day], to_start: Walk | None, workday: Workday) -> Iterator[Finding]:
    visits = [visit for day in days for visit in day.visits]
    walks_km = {visit.stop.name: visit.walk.km for visit in visits if visit.walk}
    yield from _off_road([visit.stop for visit in visits], walks_km)
    if cut_off := [visit.stop for visit in visits if visit.walk and visit.stop.on_road]:
        yield words.CUT_OFF(Where(), names=_on_foot(cut_off, walks_km))
    if to_start and to_start.km > _FAR_START_KM:
        yield words.START_OFF_ROAD(Where(), km=to_start.km)
    if long := [str(day.number) for day in days if day.minutes > 60 * workday.day_hours + 1e-6]:
        yield words.LONG_DAYS(Where(), days=listed(long), hours=workday.day_hours)


def _off_road(stops: Sequence[Stop], walks_km: dict[str, float]) -> Iterator[Finding]:
    if off := [stop for stop in stops if stop.on_road is False]:
        yield words.OFF_ROAD(Where(), count=len(off), total=len(stops), names=_on_foot(off, walks_km))


def _on_foot(stops: Sequence[Stop], walks_km: dict[str, float]) -> Text:
    """The farthest first: every zone and spot check, and a few of what may be thousands of squares."""
    stops = sorted(stops, key=lambda stop: -walks_km.get(stop.name, 0.0))
    unnamed = {stop.name for stop in [stop for stop in stops if stop.area][words.SQUARES_NAMED :]}
    names: list[Text | str] = [
        words.ON_FOOT(name=stop.name, km=walks_km[stop.name]) if stop.name in walks_km else stop.name
        for stop in stops
        if stop.name not in unnamed
    ]
    return Text.joined(names + [words.MORE_SQUARES(count=len(unnamed))] * bool(unnamed))
