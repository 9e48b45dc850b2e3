"""What is still to be measured. The office summary and the van's advice both come from here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, TypeAlias

from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.grouping import grouped
from measure.text import Lang, Text

Kind: TypeAlias = Literal[
    "planned", "remeasure", "retry", "zone", "square", "radial", "boundary", "mend", "advised"
]
"""A `mend` is a value to correct or an instrument to verify; `advised` work holds up no result."""

Record: TypeAlias = Mapping[str, Any]

_RADIAL = ("signal", "station", "radial")
_ZONE, _SQUARE = (*_RADIAL, "zone"), ("signal", "area", "square")
_KINDS: dict[str, Kind] = {
    "no_level": "remeasure",
    "service_not_checked": "remeasure",
    "noise_hides_threshold": "remeasure",
    "anchor_lost": "remeasure",
    "sfn_retry_due": "retry",
    "zone_needs_places": "zone",
    "square_needs_places": "square",
    "squares_not_surveyed": "square",
    "radial_incomplete": "radial",
    "few_zones": "radial",
    "first_zone_not_measured": "remeasure",
    "boundary_provisional": "boundary",
    "problem_area": "advised",
}
_PLANNED = Text("Planned, and not measured yet.", "Запланировано, но еще не измерено.")
_MANY_PLANNED = Text(
    "Planned places: {count}, beginning with {first}.", "Запланировано мест: {count}, начиная с {first}."
)


@dataclass(frozen=True, slots=True)
class Task:
    """One piece of field work."""

    kind: Kind
    where: Where
    text: Text
    key: str | None = None
    """What accepts it in `[accepted]`, where it can be."""

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The task in words, with the ids of where it is."""
        subject = self.where.subject()[lang]
        return {
            "kind": self.kind,
            "subject": subject,
            "text": self.text[lang],
            "key": self.key,
            **asdict(self.where),
        }


def still_to_measure(
    places: Sequence[Record], zones: Sequence[Record], stations: Sequence[Record], findings: Iterable[Finding]
) -> list[Task]:
    """The work that the findings call for, then the planned places that are still needed, in journal order.

    `places`, `zones` and `stations` are rows of those tables.
    """
    tasks = [
        Task(
            _KINDS.get(finding.code, "mend"),
            finding.where,
            Text.joined([finding.message, finding.action], " "),
            finding.key,
        )
        for finding in findings
        if finding.accepted is None and (finding.code in _KINDS or finding.holds)
    ]
    for place in _still_planned(places, zones, stations, tasks):
        keys = {key: place[key] for key in (*_ZONE, "area", "square", "place", "line", "sheet")}
        tasks.append(Task("planned", Where(file=place["source"], **keys), _PLANNED))
    return tasks


def is_field_work(finding: Finding) -> bool:
    """Whether measuring is what mends it."""
    return finding.code in _KINDS


def _still_planned(
    places: Sequence[Record], zones: Sequence[Record], stations: Sequence[Record], tasks: Sequence[Task]
) -> Iterator[Record]:
    """Not those of a finished zone or square, nor beyond the end of a finished radial (ruling R16)."""

    def called_for(keys: tuple[str, ...], kind: Kind) -> set[tuple[object, ...]]:
        return {_ids(asdict(task.where), keys) for task in tasks if task.kind == kind}

    measured = [place for place in places if place["status"] == "measured"]
    begun = {(place["signal"], place["place"]) for place in measured}
    short_zones = called_for(_ZONE, "zone")
    done_zones = {_ids(zone, _ZONE) for zone in zones} - short_zones
    surveyed = {_ids(place, _SQUARE) for place in measured if place["usable"] and place["square"] is not None}
    done_squares = surveyed - called_for(_SQUARE, "square")
    unfinished = called_for(_RADIAL, "radial")
    ends_km = {
        radial: max(zone["distance_km"] or 0.0 for zone in own)
        for radial, own in grouped(zones, lambda zone: _ids(zone, _RADIAL)).items()
        if radial not in unfinished
    }
    sites = {station["station"]: (station["lat"], station["lon"]) for station in stations}

    def is_beyond_the_end(place: Record) -> bool:
        (lat, lon), end_km = planned_position(place), ends_km.get(_ids(place, _RADIAL))
        if lat is None or lon is None or not end_km or _ids(place, _ZONE) in short_zones:
            return False
        return bool(inverse(*sites[place["station"]], lat, lon)[0] > end_km)

    for place in (place for place in places if place["status"] == "planned"):
        # A place that is begun is still measured toward its other stations.
        in_done_square = (
            _ids(place, _SQUARE) in done_squares and (place["signal"], place["place"]) not in begun
        )
        if not (in_done_square or _ids(place, _ZONE) in done_zones or is_beyond_the_end(place)):
            yield place


def _ids(row: Record, keys: tuple[str, ...]) -> tuple[object, ...]:
    return tuple(row[key] for key in keys)


def planned_position(place: Record) -> tuple[float | None, float | None]:
    """Where a row of `places` was planned; else where it is said to be."""
    prefix = "" if place["planned_lat"] is None else "planned_"
    return place[f"{prefix}lat"], place[f"{prefix}lon"]


def condensed(tasks: list[Task]) -> list[Task]:
    """One task for the planned places of each radial or area, and no call for what those will bring."""

    def group(task: Task) -> Where:
        return Where(task.where.signal, task.where.station, task.where.radial, area=task.where.area)

    planned = grouped((task for task in tasks if task.kind == "planned"), group)
    radials = {where for where in planned if where.radial is not None}
    coming = {"radial": radials, "boundary": {replace(where, radial=None) for where in radials}}
    kept = [task for task in tasks if task.kind != "planned" and group(task) not in coming.get(task.kind, ())]
    return kept + [
        Task("planned", where, _MANY_PLANNED(count=len(alike), first=alike[0].where.place))
        if alike[1:]
        else alike[0]
        for where, alike in planned.items()
    ]
