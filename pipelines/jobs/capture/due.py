"""The work that `process` lists, put in the order in which a van would do it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

import shapely

from measure.findings import Where
from measure.geodesy import destination, inverse
from measure.text import Text
from pipelines.jobs.capture.result import NextPlace
from pipelines.session.folder import Session
from pipelines.stages.outcome import Tables
from pipelines.stages.todo import Record, Task, planned_position

PLACE = ("signal", "place")
ROW = (*PLACE, "station")
RADIAL = ("signal", "station", "radial")
ZONE = (*RADIAL, "zone")
SQUARE = ("signal", "area", "square")
_IDS = ("place", "station", "signal", "radial", "zone", "area", "square", "setup")
_IN_ZONE_KM = 0.035
_IN_SQUARE = 0.3
"""Of the square's side, from its centre."""
_GOLDEN_ANGLE_DEG = 137.5
_TRY_ANOTHER = Text(
    "Zone {zone} has had only interference. Try its next place (§12д); if you move on, it counts as blocked.",
    "В малой зоне {zone} пока везде помеха. Перейдите в ее следующее место (п. 12д); иначе она останется "
    "пораженной помехой.",
)
_LAST_NUMBER = re.compile(r"(.*?)(\d+)")


def same(one: Record | Where, other: Record | Where, keys: tuple[str, ...]) -> bool:
    """Whether both name the same place, zone, radial or square."""
    ours, theirs = (
        [getattr(each, key) if isinstance(each, Where) else each[key] for key in keys]
        for each in (one, other)
    )
    return None not in ours and ours == theirs


def following_id(last: str, taken: Collection[str]) -> str:
    """`1.2.3` gives `1.2.4`, or the first after it that is free."""
    found = _LAST_NUMBER.fullmatch(last)
    stem, digits = (found[1], found[2]) if found else (f"{last}.", "1")
    number = int(digits) + 1
    while (name := f"{stem}{number:0{len(digits)}}") in taken:
        number += 1
    return name


class Work:
    """A survey's state, as the van needs it."""

    def __init__(self, session: Session, survey: Tables) -> None:
        self.session, self.survey = session, survey
        self.tasks = survey.tasks()
        self.places, self.zones, self.radials, self.squares = (
            survey.arrow[name].to_pylist() for name in ("places", "zones", "radials", "squares")
        )
        self._measured = [place for place in self.places if place["status"] == "measured"]
        self._lost_anchors = {
            finding.where: finding.values["zone"]
            for finding in survey.findings
            if finding.code == "anchor_lost"
        }
        self._taken = {place["place"] for place in self.places}

    def measured(self, where: Record | Where) -> Record | None:
        """The attempt that counts."""
        return next((place for place in self._measured if same(place, where, ROW)), None)

    def home(self, where: Record | Where) -> Record | None:
        """The row that puts a place on a radial or in an area. An SFN retry has neither of its own."""
        own = [place for place in self.places if same(place, where, PLACE) and not place["retry"]]
        own.sort(key=lambda place: (not same(place, where, ROW), place["status"] != "measured"))
        return next(iter(own), None)

    def radial_is_done(self, where: Record | Where) -> bool:
        """Whether a radial has been measured, meets the stop rule and has zones enough."""
        begun = any(same(radial, where, RADIAL) for radial in self.radials)
        return begun and not any(
            task.kind == "radial" and same(task.where, where, RADIAL) for task in self.tasks
        )

    def left_on_radial(self, where: Record | Where) -> list[Task]:
        """The repeats and retries that are due at the places of a radial."""
        own = {place["place"] for place in self._measured if same(place, where, RADIAL)}
        signal = where.signal if isinstance(where, Where) else where["signal"]
        due = (*self._of_kind("remeasure"), *self._of_kind("retry"))
        return [task for task in due if task.where.signal == signal and task.where.place in own]

    def open_squares(self) -> Iterator[tuple[Record, Task]]:
        """Each square with no usable place, and the task of its area. An accepted area has none."""
        tasks = {(t.where.signal, t.where.area): t for t in self._of_kind("square") if t.where.square is None}
        for square in self.survey.arrow["open_squares"].to_pylist() if tasks else ():
            if task := tasks.get((square["signal"], square["area"])):
                yield square, task

    def planned(self) -> list[NextPlace]:
        """The journal's planned rows that are still needed."""
        tasks = {
            (t.where.signal, t.where.place, t.where.station): t for t in self.tasks if t.kind == "planned"
        }
        return [
            _next(place, tasks[key].text, *planned_position(place))
            for place in self.places
            if place["status"] == "planned" and (key := tuple(place[name] for name in ROW)) in tasks
        ]

    def after_interference(self, home: Record | None) -> list[NextPlace]:
        """The next place of a blocked zone while the van is in it (§12д). No result waits for it."""
        zone = next((zone for zone in self.zones if home is not None and same(zone, home, ZONE)), None)
        if zone is None or not zone["blocked"] or zone["places"] >= self.session.profile.places_per_zone:
            return []
        reason = _TRY_ANOTHER(zone=zone["zone"])
        for place in self.places:
            if place["status"] == "planned" and same(place, zone, ZONE):
                return [_next(place, reason, *planned_position(place))]
        return [self._another_place(zone, ZONE, reason, _IN_ZONE_KM)]

    def due(self, last: Where | None, every_signal: bool = False) -> list[NextPlace]:
        """All that is due: at the last place, in its zone or square, on its radial, then the rest.

        With `every_signal`, what other signals need in that zone, square or radial is as near.
        """
        planned = self.planned()
        home = self.home(last) if last else None
        signals = self.session.signals if every_signal else [last.signal if last else ""]
        homes: list[Record] = [{**home, "signal": signal} for signal in signals] if home else []
        due = [
            *self._retries(),
            *(place for each in homes for place in self.after_interference(each)),
            *planned,
            *self._more_places(planned),
            *self._more_zones(planned),
            *self._more_squares(planned),
        ]

        def remoteness(each: NextPlace) -> tuple[bool, ...]:
            at = each.where
            if last is None or home is None:
                return (each not in planned,)
            near = (ZONE, SQUARE, RADIAL, ("signal", "area"))
            away = (not any(same(at, own, keys) for own in homes) for keys in near)
            return each.place != last.place, *away, each not in planned

        # Repeats come last, so that a place which cannot be mended today does not hold the van.
        return [*sorted(due, key=remoteness), *self._repeats()]

    def _zones_of(self, where: Record | Where) -> list[Record]:
        located = [
            zone for zone in self.zones if same(zone, where, RADIAL) and zone["distance_km"] is not None
        ]
        return sorted(located, key=lambda zone: zone["distance_km"])

    def _of_kind(self, kind: str) -> list[Task]:
        return [task for task in self.tasks if task.kind == kind]

    def _retries(self) -> Iterator[NextPlace]:
        """The nearest station not yet tried, where LBER failed (§14г)."""
        for task in self._of_kind("retry"):
            own = [place for place in self._measured if same(place, task.where, PLACE)]
            untried = [name for name in self.session.stations if all(p["station"] != name for p in own)]
            lat, lon = own[0]["lat"], own[0]["lon"]
            if untried:
                station = untried[0] if lat is None else nearest_station(self.session, (lat, lon), untried)
                ids = {key: own[0][key] for key in (*PLACE, "setup")}
                yield NextPlace(**ids, station=station, reason=task.text, lat=lat, lon=lon)

    def _more_places(self, planned: list[NextPlace]) -> Iterator[NextPlace]:
        """A new place in each zone or square that needs one and has none planned."""
        square_km = _IN_SQUARE * self.session.profile.square_size_m / 1000
        needs: list[tuple[Record | Where, Text, tuple[str, ...], list[Record], float]] = [
            *((task.where, task.text, ZONE, self.zones, _IN_ZONE_KM) for task in self._of_kind("zone")),
            *((task.where, task.text, SQUARE, self.squares, square_km) for task in self._of_kind("square")),
        ]
        for where, reason, keys, groups, away_km in needs:
            if self._tried(where, keys) and not any(same(each.where, where, keys) for each in planned):
                centre = next(group for group in groups if same(group, where, keys))
                yield self._another_place(centre, keys, reason, away_km)

    def _tried(self, where: Record | Where, keys: tuple[str, ...]) -> list[Record]:
        return [place for place in self._measured if same(place, where, keys) and not place["retry"]]

    def _another_place(
        self, centre: Record, keys: tuple[str, ...], reason: Text, away_km: float
    ) -> NextPlace:
        tried = self._tried(centre, keys)
        position = _moved(centre, _GOLDEN_ANGLE_DEG * len(tried), away_km)
        return replace(
            _next(tried[-1], reason, *position), place=following_id(tried[-1]["place"], self._taken)
        )

    def _more_squares(self, planned: list[NextPlace]) -> Iterator[NextPlace]:
        """A place in the middle of each open square that has none planned."""
        coming = {(each.signal, each.area, each.square) for each in planned}
        for square, task in self.open_squares():
            if tuple(square[key] for key in SQUARE) in coming or square["geometry"] is None:
                continue
            middle = shapely.from_wkb(bytes(square["geometry"])).centroid
            lat, lon = round(middle.y, 6), round(middle.x, 6)
            yield NextPlace(
                place=following_id(f"{square['square']}.0", self._taken),
                station=nearest_station(self.session, (lat, lon), self.session.stations),
                **{key: square[key] for key in SQUARE},
                reason=task.text,
                lat=lat,
                lon=lon,
            )

    def _repeats(self) -> Iterator[NextPlace]:
        """Each place that is to be measured again. A radial with no anchor needs its first zone again."""
        offered = set()
        for task in self._of_kind("remeasure"):
            if task.where.place is not None:
                place = self.measured(task.where)
            else:
                own = [place for place in self._measured if same(place, task.where, RADIAL)]
                firsts = [place for place in own if place["zone"] == self._lost_anchors.get(task.where)]
                place = next(iter(firsts), None)
            if place is not None and place["row"] not in offered:
                offered.add(place["row"])
                yield _next(place, task.text, place["lat"], place["lon"])

    def _more_zones(self, planned: list[NextPlace]) -> Iterator[NextPlace]:
        """One step farther out on each radial that is unfinished and has nothing planned (§14ж)."""
        profile = self.session.profile
        tasks = {
            (t.where.signal, t.where.station, t.where.radial): t for t in reversed(self._of_kind("radial"))
        }
        for task in reversed(tasks.values()):
            zones = self._zones_of(task.where)
            if not zones or any(same(each.where, task.where, RADIAL) for each in planned):
                continue
            far, station = zones[-1], self.session.stations[zones[-1]["station"]]
            step_km = far["distance_km"] - (zones[-2]["distance_km"] if len(zones) > 1 else 0)
            step_km = min(max(step_km, profile.min_zone_step_km), profile.max_zone_step_km)
            site = {"lat": station.lat, "lon": station.lon}
            position = _moved(site, far["azimuth_deg"], far["distance_km"] + step_km)
            own = [place for place in self.places if same(place, far, RADIAL)]
            zone = following_id(far["zone"], {place["zone"] for place in own})
            name = following_id(f"{station.id}-{far['radial']}.{zone}.0", self._taken)
            yield replace(_next(own[-1], task.text, *position), place=name, zone=zone, area=None, square=None)


def nearest_station(session: Session, here: tuple[float, float], among: Collection[str]) -> str:
    """The id of the nearest of some stations."""
    stations = session.stations
    return min(among, key=lambda name: float(inverse(*here, stations[name].lat, stations[name].lon)[0]))


def _next(place: Record, reason: Text, lat: float | None, lon: float | None) -> NextPlace:
    return NextPlace(**{key: place[key] for key in _IDS}, reason=reason, lat=lat, lon=lon)


def _moved(start: Record, azimuth_deg: float, distance_km: float) -> tuple[float | None, float | None]:
    if start["lat"] is None:
        return None, None
    lat, lon = destination(start["lat"], start["lon"], azimuth_deg, distance_km)
    return round(float(lat), 6), round(float(lon), 6)
