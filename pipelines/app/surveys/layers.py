"""The surveys as the map's layers."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from measure.grouping import grouped
from measure.text import Lang
from pipelines.app.surveys import words
from pipelines.app.surveys.rows import standing_of
from pipelines.jobs.batch.verdicts import Standing
from pipelines.jobs.status.listing import Listed
from pipelines.jobs.status.status import Status
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.session.settings.station import Station

_MOST_NAMED = 12
_MARKS: dict[Standing | None, Style] = {
    "not_met": Style("", "#c0182b", 1, marker="cross2"),
    "overdue": Style("", "#c0182b", 1, marker="square"),
    "undecided": Style("", "#e08a00", 1, marker="diamond"),
    "met": Style("", "#1b7f4b", 1),
    None: Style("", "#6b7685"),
}


def _sites(sessions: Sequence[Listed]) -> list[list[tuple[str, Status, Station]]]:
    """The surveys at each site, in the order given. One station is surveyed year after year."""
    placed = [(one.name, one.status, at) for one in sessions if one.status for at in one.status.stations]
    return list(grouped(placed, lambda one: (round(one[2].lat, 3), round(one[2].lon, 3))).values())


def mark_of(sessions: Sequence[Listed], name: str) -> str | None:
    """The link of the mark that stands for a survey."""
    return next((site[0][0] for site in _sites(sessions) if any(one[0] == name for one in site)), None)


def network_layers(sessions: Sequence[Listed], lang: Lang) -> list[Layer]:
    """Coverage under sites, each marked as its first survey. A few are drawn as masts, with names."""
    firm = Style(words.COVERAGE[lang], "#0b4a8f", 0.12, 1.2)
    provisional = Style(words.PROVISIONAL[lang], "#b26a00", 0.08, 1.2, dashed=True)
    areas = [
        Feature(shape, one.name, provisional if one.status.provisional else firm)
        for one in sessions
        if one.status
        for shape in one.status.coverage
    ]
    sites, marks = _sites(sessions), []
    for (name, status, station), *others in sites:
        title = words.ON_THE_MAP(standing=standing_of(status)) if status.has_licence else words.NO_LICENCE
        style = replace(_MARKS[status.judged.standing if status.judged else None], title=title[lang])
        style = replace(style, marker="triangle") if len(sites) <= _MOST_NAMED else style
        label = name + f" · {station.id}" * (len(status.stations) > 1) + f" (+{len(others)})" * bool(others)
        marks.append(Feature(shapely.Point(station.lon, station.lat), label, style, link=name))
    return [Layer("coverage", words.COVERAGE[lang], areas), Layer("stations", words.STATIONS[lang], marks)]
