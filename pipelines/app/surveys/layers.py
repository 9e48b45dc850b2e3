"""The surveys as the map's layers."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from measure.text import Lang
from pipelines.app.surveys import words
from pipelines.app.surveys.rows import standing_of
from pipelines.jobs.batch.verdicts import Standing
from pipelines.jobs.status.listing import Listed
from pipelines.render.exports.layer import Feature, Layer, Style

_MOST_NAMED = 12
_MARKS: dict[Standing | None, Style] = {
    "not_met": Style("", "#c0182b", 1, marker="cross2"),
    "overdue": Style("", "#c0182b", 1, marker="square"),
    "undecided": Style("", "#e08a00", 1, marker="diamond"),
    "met": Style("", "#1b7f4b", 1),
    None: Style("", "#6b7685"),
}


def network_layers(sessions: Sequence[Listed], lang: Lang) -> list[Layer]:
    """Coverage under stations. A few stations are drawn as masts, which the map names."""
    firm = Style(words.COVERAGE[lang], "#0b4a8f", 0.12, 1.2)
    provisional = Style(words.PROVISIONAL[lang], "#b26a00", 0.08, 1.2, dashed=True)
    read = [(one.name, one.status) for one in sessions if one.status]
    is_roomy = sum(len(status.stations) for _, status in read) <= _MOST_NAMED
    areas, stations = [], []
    for name, status in read:
        areas += [
            Feature(shape, name, provisional if status.provisional else firm) for shape in status.coverage
        ]
        title = words.ON_THE_MAP(standing=standing_of(status)) if status.has_licence else words.NO_LICENCE
        mark = replace(_MARKS[status.judged.standing if status.judged else None], title=title[lang])
        mark = replace(mark, marker="triangle") if is_roomy else mark
        for station in status.stations:
            label = name if len(status.stations) == 1 else f"{name} · {station.id}"
            stations.append(Feature(shapely.Point(station.lon, station.lat), label, mark, link=name))
    return [Layer("coverage", words.COVERAGE[lang], areas), Layer("stations", words.STATIONS[lang], stations)]
