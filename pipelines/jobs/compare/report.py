"""The report of a comparison: the changes, a map, and ΔR by azimuth."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from measure.shapes import Shape, difference, intersection, outline_of
from measure.text import Lang, Text
from pipelines.answers.wording import printed_difference
from pipelines.evidence.documents import parts
from pipelines.evidence.documents.maps import centres, draw_stations, new_map
from pipelines.evidence.land import Land, Service
from pipelines.evidence.measured_map import basis_words
from pipelines.evidence.station import is_true, numbers
from pipelines.evidence.survey import Survey
from pipelines.jobs.compare import words
from pipelines.jobs.compare.result import Comparison, significance
from pipelines.jobs.compare.trend_chart import trend_pictures
from pipelines.render.document.content import Content, Number
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Picture, Table
from pipelines.render.figures.canvas import BACKING, MapCanvas
from pipelines.render.figures.figure import BLUE, ORANGE, PALE_BLUE, legend_below, new_plot, picture

_CHANGES, _RADII = Text("Gained and lost", "Прирост и потеря"), Text("ΔR by azimuth", "ΔR по азимутам")
_INTERVAL, _BEYOND = Text("interval", "интервал"), Text("exceeds its uncertainty", "превышает погрешность")
_BOTH, _TERRITORY = (
    Text("Served before and after", "Обслуживается до и после"),
    Text("Territory", "Территория"),
)
_ROUNDED_APART = Text(
    "The net change is “after” less “before”. Gain and loss are rounded separately, so their difference may "
    "depart from it in the last digit.",
    "Итог равен разности значений «после» и «до». Прирост и потеря округлены порознь, поэтому их разность "
    "может отличаться от итога в последнем знаке.",
)
_SETTLEMENT_HEADINGS = (
    Text("Settlement", "Населенный пункт"),
    Text("In all", "Всего"),
    Text("Before, %", "До, %"),
    Text("After, %", "После, %"),
    Text("Served before", "Охвачено до"),
    Text("Served after", "Охвачено после"),
    Text("Change", "Изменение"),
    words.CHANGE_HEADINGS[3],
)
_STEP_DEG, _MOST_LISTED, _MOST_LABELS = 15, 200, 25


def comparison_document(answer: Comparison, surveys: Sequence[Survey], lang: Lang) -> Document:
    """For each signal: the totals, the map, ΔR, and the settlements."""
    blocks: list[Block] = [
        Heading(words.TITLE, 0),
        Paragraph(answer.sides),
        Paragraph(words.RULE, small=True),
    ]
    if answer.basis == "map":
        blocks[0] = Heading(basis_words.TITLED(title=words.TITLE), 0)
        blocks.append(Paragraph(basis_words.RULE, small=True))
    if answer.land.territory is not None:
        blocks.append(Paragraph(words.WITHIN(file=answer.land.territory.listing.path.name), small=True))
    if len(answer.trend):
        headings, cells = answer.trend_cells()
        blocks += [Heading(words.TREND, 2), Table([headings], cells, words.TREND, "center")]
        blocks += [*trend_pictures(answer.trend, lang, parts.stamps(surveys))]
        blocks.append(Paragraph(words.TREND_KEY, small=True))
    for (a, b), unlike in zip(answer.pairs, answer.unlike, strict=True):
        blocks += [Heading(words.OF_SIGNAL(signal=a.signal))] if len(answer.pairs) > 1 else []
        blocks += _signal_blocks(answer, a, b, unlike, lang, parts.stamps(surveys))
    networks = [one.network for pair in answer.pairs for one in pair if one.network and one.measured]
    blocks += [*parts.evidence_blocks(networks), *parts.file_blocks(answer.land.files)]
    return parts.document(words.TITLE, lang, [*blocks, *parts.finding_blocks(answer.findings)], surveys)


def _signal_blocks(
    answer: Comparison, a: Service, b: Service, unlike: Shape, lang: Lang, stamps: list[Text]
) -> Iterator[Block]:
    changed = answer.settlements[answer.settlements["signal"] == a.signal]
    if sentences := list(answer.level_sentences(a.signal)):
        yield Heading(words.LEVELS, 2)
        yield from map(Paragraph, sentences)
    if cells := answer.level_cells(a.signal):
        yield Table([words.LEVEL_HEADINGS], cells, words.LEVELS, "center")
    yield Heading(_CHANGES, 2)
    totals: list[list[Cell | Content]] = [
        [row[0], *parts.centred(*row[1:])] for row in answer.change_cells(a.signal)
    ]
    yield Table.of(words.CHANGE_HEADINGS, totals, _CHANGES)
    yield Paragraph(_ROUNDED_APART, small=True)
    yield _map(a, b, unlike, answer.land, lang).picture(words.MAP, stamps)
    stations = answer.azimuths[answer.azimuths["signal"] == a.signal].dropna(subset="delta_r_km")
    if len(stations):
        yield Heading(_RADII, 2)
        yield from map(Paragraph, answer.sentences(a.signal))
        yield from (_curve(str(name), rows, lang) for name, rows in stations.groupby("station", sort=False))
        yield Table([words.RADIUS_HEADINGS], answer.radius_cells(a.signal, _STEP_DEG), _RADII, "center")
    if len(changed):
        rows = list(map(_settlement_row, changed.head(_MOST_LISTED).to_dict("records")))
        yield Heading(words.SETTLEMENTS, 2)
        yield Table.of(_SETTLEMENT_HEADINGS, rows, _SETTLEMENT_HEADINGS[0])
    if len(changed) > _MOST_LISTED:
        yield Paragraph(words.MORE_SETTLEMENTS(more=len(changed) - _MOST_LISTED), small=True)


def _settlement_row(row: Mapping[Any, Any]) -> list[Content]:
    """The change is the difference of the two counts beside it; shares to 0.1 % are too coarse to give it."""
    before, after = row["count"] * row["share_a"], row["count"] * row["share_b"]
    return [
        row["name"],
        Number(row["count"], 0),
        Number(100 * row["share_a"]),
        Number(100 * row["share_b"]),
        Number(before, 0),
        Number(after, 0),
        Number(printed_difference(after, before, 0), 0),
        significance(row["significant"]),
    ]


def _map(a: Service, b: Service, unlike: Shape, land: Land, lang: Lang) -> MapCanvas:
    networks = [one.network for one in (a, b) if one.network]
    canvas = new_map([a.coverage.best, b.coverage.best], networks, lang)
    canvas.shape(intersection(a.coverage.best, b.coverage.best), _BOTH, facecolor="#00000014", linewidth=0)
    for change, (sure, unsure), colour, hatch in (
        (b.coverage.without(a.coverage), words.GAINED, "#2f7fd0", None),
        (a.coverage.without(b.coverage), words.LOST, "#e2683c", "////"),
    ):
        certain = difference(change.certain, unlike)
        look = {"linewidth": 0, "edgecolor": "#8a2b12"}
        canvas.shape(intersection(change.best, certain), sure, facecolor=f"{colour}cc", hatch=hatch, **look)
        canvas.shape(difference(change.best, certain), unsure, facecolor=f"{colour}55", **look)
    canvas.shape(outline_of(a.coverage.best), words.EDGES[0], linestyle=(0, (5, 2.5)), zorder=3)
    canvas.shape(outline_of(b.coverage.best), words.EDGES[1], edgecolor=BLUE, linewidth=1.3, zorder=3)
    if land.outline is not None:
        canvas.shape(outline_of(land.outline), _TERRITORY, linestyle=(0, (1, 1.5)), linewidth=1.1, zorder=3)
    for network in networks[-1:]:
        draw_stations(canvas, network)
    if land.settlements is not None:
        first, second = (land.settlements.people.counted(one.coverage) for one in (a, b))
        changed = first[(first["share"] - second["share"]).abs() > 0].nlargest(_MOST_LISTED, "count")
        canvas.points(*centres(changed["geometry"]), words.CHANGED, markersize=3, markerfacecolor="white")
        named = changed.head(_MOST_LABELS)
        canvas.labels(*centres(named["geometry"]), named["name"], fontsize=6.5, bbox=BACKING)
    return canvas


def _curve(station: str, rows: pd.DataFrame, lang: Lang) -> Picture:
    figure, axes = new_plot(words.RADIUS_HEADINGS[1], words.RADIUS_HEADINGS[4], lang, 180, 65)
    azimuths_deg, delta_km = numbers(rows["azimuth_deg"]), numbers(rows["delta_r_km"])
    low_km, high_km = numbers(rows["delta_r_low_km"]), numbers(rows["delta_r_high_km"])
    axes.fill_between(azimuths_deg, low_km, high_km, color=PALE_BLUE, linewidth=0, label=_INTERVAL[lang])
    axes.axhline(0, color="black", linewidth=0.7)
    axes.plot(azimuths_deg, delta_km, color=BLUE, linewidth=1.2, label="ΔR")
    if (beyond := is_true(rows["significant"])).any():
        axes.plot(
            azimuths_deg[beyond], delta_km[beyond], "o", color=ORANGE, markersize=2.5, label=_BEYOND[lang]
        )
    axes.set(xlim=(0, 360), xticks=range(0, 361, 30))
    legend_below(axes)
    return picture(figure, words.CURVE(station=station))
