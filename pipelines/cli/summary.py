"""What `process` prints: the radii, the areas, the worst findings and what is still to be measured."""

from collections import Counter
from typing import Any

from measure.findings import SEVERITIES, Finding
from measure.grouping import grouped
from measure.text import Text
from pipelines.answers.answer import finding_line
from pipelines.answers.wording import NOTHING, figure
from pipelines.cli.console import show, show_table
from pipelines.cli.route_summary import show_routes
from pipelines.stages.todo import Task, condensed, still_to_measure
from pipelines.store.results import Results

_KINDS_SHOWN = 8
_TASKS_SHOWN = 12
_SIGNAL = Text(
    "Signal {id}: {description}. {name} = {level:.2f} dBµV/m for {percent} % of locations.",
    "Сигнал {id}: {description}. {name} = {level:.2f} дБ(мкВ/м) для {percent} % мест.",
)
_RADIAL_HEADINGS = [
    Text("station", "станция"),
    Text("radial", "напр."),
    Text("azimuth", "азимут"),
    Text("n", "n"),
    Text("R, km", "R, км"),
    Text("scatter", "по разбросу"),
    Text("total interval", "полный интервал"),
    Text("R calc.", "R расч."),
    Text("ΔR", "ΔR"),
    Text("", ""),
]
_INCOMPLETE, _UNUSED = Text("incomplete", "не закончено"), Text("not used", "не учтено")
_NOT_NORMALISED, _PROVISIONAL = (
    Text("not normalised", "не нормировано"),
    Text(" (provisional)", " (предварительно)"),
)
_COVERAGE = Text(
    "Station {station}: {corrected:.1f} km² corrected, {calculated:.1f} km² calculated{provisional}.",
    "Станция {station}: {corrected:.1f} км² после коррекции, {calculated:.1f} км² по расчету{provisional}.",
)
_UNCORRECTED = Text(
    "Station {station}: {calculated:.1f} km² calculated; no radial corrects it yet.",
    "Станция {station}: {calculated:.1f} км² по расчету; направлений для коррекции пока нет.",
)
_SERVICE = Text(
    "Service area: {area_km2:.1f} km²{provisional}.", "Зона обслуживания: {area_km2:.1f} км²{provisional}."
)
_AREA = Text(
    "{area}: {squares_served} of {squares} squares served, {percent_served:.1f} %{range}.",
    "{area}: обслуживается площадок {squares_served} из {squares}, {percent_served:.1f} %{range}.",
)
_RANGE = Text(
    " (provisional: {percent_low:.1f}–{percent_high:.1f} %)",
    " (предварительно: {percent_low:.1f}–{percent_high:.1f} %)",
)
_FINDINGS = Text(
    "Findings: errors {error}, warnings {warning}, notes {note}.",
    "Замечания: ошибок {error}, предупреждений {warning}, примечаний {note}.",
)
_ALIKE = Text(" (and {count} more of this kind)", " (и еще {count} таких же)")
_MORE = Text("  … and {count} more; --all prints them.", "  … и еще {count}; все выводит ключ --all.")
_TO_MEASURE = Text("Still to be measured:", "Осталось измерить:")
_NOTHING_LEFT = Text("Nothing is left to measure.", "Все измерения выполнены.")
_STORED = Text("Results: {folder}", "Результаты: {folder}")
_DRAFT = Text(
    "The journal was drafted from the logs: check {path}, and name your copy in [inputs].",
    "Журнал составлен по записям приборов: проверьте {path} и укажите свою копию в [inputs].",
)


def show_summary(results: Results, everything: bool = False) -> None:
    """Print the outcome of a run."""
    for name, signal in results.manifest["signals"].items():
        threshold = {
            "name": signal["threshold_name"],
            "level": signal["e_med_dbuv_m"],
            "percent": signal["location_percent"],
        }
        show(_SIGNAL(id=name, description=Text(**signal["description"]), **threshold))
        _show_signal(results, name)
        show_routes(results, name)
        show()
    findings = results.findings()
    _show_findings(findings, everything)
    show()
    _show_tasks(still_to_measure(results.records("places"), results.records("zones"), findings), everything)
    show()
    if draft := results.manifest["journal_draft"]:
        show(_DRAFT(path=results.folder / draft))
    show(_STORED(folder=results.folder))


def _interval(low: float | None, high: float | None) -> Text:
    return NOTHING if low is None else Text.joined([figure(low, 1), figure(high, 1)], "–")


def _radial_cells(row: dict[str, Any], normalisable: bool) -> list[Text | str]:
    flags = {
        _INCOMPLETE: not row["complete"],
        _UNUSED: not row["used"],
        _NOT_NORMALISED: normalisable and row["normalised"] is False,
    }
    return [
        row["station"],
        row["radial"],
        figure(row["azimuth_deg"], 1),
        figure(row["n"], 2),
        figure(row["r_measured_km"], 1),
        _interval(row["r_low_km"], row["r_high_km"]),
        _interval(row["r_total_low_km"], row["r_total_high_km"]),
        figure(row["r_calculated_km"], 1),
        figure(row["delta_r_km"], 1, signed=True),
        Text.joined(flag for flag, raised in flags.items() if raised),
    ]


def _mark(provisional: bool) -> Text | str:
    return _PROVISIONAL if provisional else ""


def _show_signal(results: Results, signal: str) -> None:
    radials, stations, shapes, areas = (
        [row for row in results.records(name) if row["signal"] == signal]
        for name in ("radials", "stations", "service_area", "areas")
    )
    if radials:
        normalisable = results.manifest["signals"][signal]["cn"] is not None
        show_table(_RADIAL_HEADINGS, [_radial_cells(row, normalisable) for row in radials])
    for station in stations:
        if km2 := {row["kind"]: row["area_km2"] for row in shapes if row["station"] == station["station"]}:
            wording = _COVERAGE if station["radials_used"] else _UNCORRECTED
            show(wording(station=station["station"], provisional=_mark(station["provisional"]), **km2))
    for row in shapes:
        if row["kind"] == "service":
            show(_SERVICE(provisional=_mark(any(station["provisional"] for station in stations)), **row))
    for row in areas:
        if row["squares"]:
            show(_AREA(range=_RANGE(**row) if row["provisional"] else "", **row))


def _show_findings(findings: list[Finding], everything: bool) -> None:
    """The first of each kind, worst first. No kind of error is left out."""
    counts = Counter(finding.severity for finding in findings)
    show(_FINDINGS(**{severity: counts[severity] for severity in SEVERITIES}))
    kinds = (
        [[finding] for finding in findings]
        if everything
        else list(grouped(findings, lambda f: f.code).values())
    )
    shown = [
        kind
        for index, kind in enumerate(kinds)
        if everything or index < _KINDS_SHOWN or kind[0].severity == "error"
    ]
    for first, *others in shown:
        show(Text.joined(["  ", finding_line(first), _ALIKE(count=len(others)) if others else ""], ""))
    if left := len(findings) - sum(map(len, shown)):
        show(_MORE(count=left))


def _show_tasks(tasks: list[Task], everything: bool) -> None:
    show(_TO_MEASURE if tasks else _NOTHING_LEFT)
    tasks = tasks if everything else condensed(tasks)
    shown = tasks if everything else tasks[:_TASKS_SHOWN]
    for task in shown:
        show(Text.joined(["  ", task.where.subject(), ": ", task.text], ""))
    if len(tasks) > len(shown):
        show(_MORE(count=len(tasks) - len(shown)))
