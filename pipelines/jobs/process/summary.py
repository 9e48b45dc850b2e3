"""A run in words: the radii, the areas, the worst findings and what is still to be measured."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from measure.findings import SEVERITIES, Finding
from measure.folding import folded
from measure.grouping import grouped
from measure.text import Text
from pipelines.answers.answer import Grid, Line, fold_line
from pipelines.answers.wording import NOTHING, figure
from pipelines.jobs.process import words
from pipelines.jobs.process.route_summary import route_lines
from pipelines.stages.todo import Task, condensed
from pipelines.store.inner_zones import inner_zones
from pipelines.store.results import Results

_KINDS_SHOWN = 8
_SUBJECTS_SHOWN = 6
_TASKS_SHOWN = 12


def summary_lines(results: Results, tasks: list[Task], everything: bool) -> Iterator[Line]:
    """Each signal in turn, and then what concerns them all."""
    for name, signal in results.manifest["signals"].items():
        threshold = {
            "name": signal["threshold_name"],
            "level": signal["e_med_dbuv_m"],
            "percent": signal["location_percent"],
        }
        yield words.SIGNAL(id=name, description=Text(**signal["description"]), **threshold)
        yield from _signal_lines(results, name)
        yield from route_lines(results, name)
        yield ""
    yield from _finding_lines(results.findings(), everything)
    yield ""
    yield from _task_lines(tasks, everything)
    yield ""
    if draft := results.manifest["journal_draft"]:
        yield words.DRAFT(path=results.folder / draft)
    yield words.STORED(folder=results.folder)


def _interval(low: float | None, high: float | None) -> Text:
    return NOTHING if low is None else Text.joined([figure(low, 1), figure(high, 1)], "–")


def radial_flags(row: dict[str, Any], normalisable: bool) -> list[Text]:
    """What qualifies a stored radius, in a word or two each."""
    flags = {
        words.INCOMPLETE: not row["complete"],
        words.UNUSED: not row["used"],
        words.CUT: row["cut"],
        words.CONTRADICTED: row["contradicted"],
        words.DOUBTED: row["doubted"],
        words.NOT_NORMALISED: normalisable and row["normalised"] is False,
    }
    return [flag for flag, raised in flags.items() if raised]


def _radial_cells(row: dict[str, Any], normalisable: bool) -> list[Text | str]:
    return [
        row["station"],
        row["radial"],
        figure(row["azimuth_deg"] and round(row["azimuth_deg"], 1) % 360, 1),
        figure(row["n"], 2),
        figure(row["r_measured_km"], 1),
        _interval(row["r_low_km"], row["r_high_km"]),
        _interval(row["r_total_low_km"], row["r_total_high_km"]),
        figure(row["r_calculated_km"], 1),
        figure(row["delta_r_km"], 1, signed=True),
        Text.joined(radial_flags(row, normalisable)),
    ]


def _mark(provisional: bool) -> Text | str:
    return words.PROVISIONAL if provisional else ""


def _signal_lines(results: Results, signal: str) -> Iterator[Line]:
    radials, stations, shapes, areas, zones, boundary = (
        [row for row in results.records(name) if row["signal"] == signal]
        for name in ("radials", "stations", "service_area", "areas", "zones", "boundary")
    )
    if radials:
        normalisable = results.manifest["signals"][signal]["cn"] is not None
        yield Grid(words.RADIAL_HEADINGS, [_radial_cells(row, normalisable) for row in radials])
    for station in stations:
        if km2 := {row["kind"]: row["area_km2"] for row in shapes if row["station"] == station["station"]}:
            wording = words.COVERAGE if station["radials_used"] else words.UNCORRECTED
            yield wording(station=station["station"], provisional=_mark(station["provisional"]), **km2)
    for row in shapes:
        if row["kind"] == "service":
            yield words.SERVICE(provisional=_mark(any(station["provisional"] for station in stations)), **row)
    served = [zone["served"] is True for zone in inner_zones(zones, radials, boundary)]
    if not all(served):
        yield words.UNSERVED_INSIDE(count=served.count(False), served=served.count(True))
    for row in areas:
        if row["squares"]:
            yield words.AREA(range=words.RANGE(**row) if row["provisional"] else "", **row)


def _finding_lines(findings: list[Finding], everything: bool) -> Iterator[Line]:
    """A line for each kind, worst first; with `everything`, for each wording. No error is left out."""
    counts = Counter(finding.severity for finding in findings)
    yield words.FINDINGS(**{severity: counts[severity] for severity in SEVERITIES})
    shown = [
        fold
        for index, fold in enumerate(folded(findings, None if everything else 1))
        if everything or index < _KINDS_SHOWN or fold.first.severity == "error"
    ]
    for fold in shown:
        yield Text.joined(["  ", fold_line(fold, None if everything else _SUBJECTS_SHOWN)], "")
    if left := len(findings) - sum(len(fold.members) for fold in shown):
        yield words.MORE(count=left)


def _task_lines(tasks: list[Task], everything: bool) -> Iterator[Line]:
    by_kind = grouped(tasks, lambda task: task.kind)
    mends, advised = by_kind.get("mend", []), by_kind.get("advised", [])
    to_measure = [task for task in tasks if task.kind not in ("mend", "advised")]
    if not tasks:
        yield words.NOTHING_LEFT
    sections = (
        (words.TO_MEND, mends),
        (words.TO_MEASURE, to_measure if everything else condensed(to_measure)),
        (words.ADVISED, advised),
    )
    keys = []
    for heading, listed in sections:
        shown = listed if everything else listed[:_TASKS_SHOWN]
        if listed:
            yield heading
        for task in shown:
            yield Text.joined(
                ["  ", task.where.subject(), ": ", task.text, f" [{task.key}]" if task.key else ""], ""
            )
        if len(listed) > len(shown):
            yield words.MORE(count=len(listed) - len(shown))
        keys += [task.key for task in shown if task.key]
    if advised:
        yield words.HOW_TO_PLAN()
    if keys:
        yield words.HOW_TO_ACCEPT(key=keys[0])
