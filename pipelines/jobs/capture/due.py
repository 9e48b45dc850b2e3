"""The work that `process` lists, put in the order in which a van would do it."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from measure.findings import Where
from measure.geodesy import destination, inverse
from measure.text import Text
from pipelines.jobs.capture.result import NextPlace
from pipelines.session.folder import Session
from pipelines.stages.outcome import Tables
from pipelines.stages.todo import Task

Record: TypeAlias = Mapping[str, Any]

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
_LAST_NUMBER = re.compile(r"(.*?)(\d+)")
BLOCKED_SO_FAR = Text(
    "Every place of the zone so far had interference. Try another of its places.",
    "Во всех измеренных местах малой зоны была помеха. Попробуйте другое ее место.",
)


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

    def untried_blocked(self, home: Record | None) -> list[Record]:
        """A place's zone, if all its places had interference but they are fewer than §12б lays out."""
        wanted = self.session.profile.places_per_zone
        return [
            z for z in self.zones if home and same(z, home, ZONE) and z["blocked"] and z["places"] < wanted
        ]

    def planned(self) -> list[NextPlace]:
        """The journal's planned rows that are still needed."""
        tasks = {
            (t.where.signal, t.where.place, t.where.station): t for t in self.tasks if t.kind == "planned"
        }
        return [
            _next(place, tasks[key].text, *_planned_position(place))
            for place in self.places
            if place["status"] == "planned"
            and (key := tuple(place[name] for name in ROW)) in tasks
            and not self._is_spare(place)
        ]

    def due(self, last: Where | None) -> list[NextPlace]:
        """All that is due: at the last place, in its zone or square, on its radial, then the rest."""
        planned = self.planned()
        home = self.home(last) if last else None
        due = [*self._retries(), *planned, *self._more_places(planned, home), *self._more_zones(planned)]

        def remoteness(each: NextPlace) -> tuple[bool, ...]:
            at = each.where
            if last is None or home is None:
                return (each not in planned,)
            near = (ZONE, SQUARE, RADIAL, ("signal", "area"))
            return each.place != last.place, *(not same(at, home, keys) for keys in near), each not in planned

        return sorted(due, key=remoteness)

    def _is_spare(self, place: Record) -> bool:
        """Planned in a square that has places enough, or beyond the end of a finished radial."""
        if any(same(square, place, SQUARE) and square["enough_places"] for square in self.squares):
            return not any(same(other, place, PLACE) for other in self._measured)
        lat, lon = _planned_position(place)
        if lat is None or lon is None or not self.radial_is_done(place):
            return False
        if any(same(zone, place, ZONE) for zone in self.zones):
            return False
        station = self.session.stations[place["station"]]
        end_km = self._zones_of(place)[-1]["distance_km"]
        return bool(inverse(station.lat, station.lon, lat, lon)[0] > end_km)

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

    def _more_places(self, planned: list[NextPlace], home: Record | None) -> Iterator[NextPlace]:
        """A new place in each zone or square that needs one and has none planned."""
        square_km = _IN_SQUARE * self.session.profile.square_size_m / 1000
        needs: list[tuple[Record | Where, Text, tuple[str, ...], list[Record], float]] = [
            *((task.where, task.text, ZONE, self.zones, _IN_ZONE_KM) for task in self._of_kind("zone")),
            *((zone, BLOCKED_SO_FAR, ZONE, self.zones, _IN_ZONE_KM) for zone in self.untried_blocked(home)),
            *((task.where, task.text, SQUARE, self.squares, square_km) for task in self._of_kind("square")),
        ]
        for where, reason, keys, groups, away_km in needs:
            own = [place for place in self._measured if same(place, where, keys) and not place["retry"]]
            if own and not any(same(each.where, where, keys) for each in planned):
                centre = next(group for group in groups if same(group, where, keys))
                position = _moved(centre, _GOLDEN_ANGLE_DEG * len(own), away_km)
                name = following_id(own[-1]["place"], self._taken)
                yield replace(_next(own[-1], reason, *position), place=name)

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


def _planned_position(place: Record) -> tuple[float | None, float | None]:
    prefix = "" if place["planned_lat"] is None else "planned_"
    return place[f"{prefix}lat"], place[f"{prefix}lon"]


def _moved(start: Record, azimuth_deg: float, distance_km: float) -> tuple[float | None, float | None]:
    if start["lat"] is None:
        return None, None
    lat, lon = destination(start["lat"], start["lon"], azimuth_deg, distance_km)
    return round(float(lat), 6), round(float(lon), 6)
