"""What is still to be measured. The office summary and the van's advice both come from here."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, TypeAlias

from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.text import Lang, Text

Kind: TypeAlias = Literal[
    "planned", "remeasure", "retry", "zone", "square", "radial", "boundary", "mend", "advised"
]
"""A `mend` is a value to correct or an instrument to verify; `advised` work holds up no result."""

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
    places: Iterable[Mapping[str, Any]], zones: Iterable[Mapping[str, Any]], findings: Iterable[Finding]
) -> list[Task]:
    """The work that the findings call for, then the planned places in journal order.

    `places` and `zones` are rows of those tables. A zone with enough places needs no planned ones.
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
    zone_keys = ("signal", "station", "radial", "zone")
    done = {
        tuple(zone[key] for key in zone_keys) for zone in zones if zone.get("finished", zone["enough_places"])
    }
    for place in places:
        if place["status"] == "planned" and tuple(place[key] for key in zone_keys) not in done:
            keys = {key: place[key] for key in (*zone_keys, "area", "square", "place", "line")}
            tasks.append(Task("planned", Where(file=place["source"], **keys), _PLANNED))
    return tasks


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
