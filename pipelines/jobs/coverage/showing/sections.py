"""One signal's text and tables, which the document and the web report share."""

from __future__ import annotations

from collections.abc import Iterator

from measure.grouping import grouped
from measure.shapes import land_km2
from measure.text import Text
from pipelines.answers.wording import NOTHING
from pipelines.evidence.documents.parts import centred
from pipelines.evidence.measured_map.words import OUTSIDE_THE_METHOD
from pipelines.jobs.coverage import words as said
from pipelines.jobs.coverage.disagreement import Disagreement
from pipelines.jobs.coverage.mapped import NEARLY_ALL, SignalMap
from pipelines.jobs.coverage.result import amounts, counts, error_lines, learnt_grid
from pipelines.jobs.coverage.showing import words
from pipelines.jobs.predict.words import PEOPLE_NOT_COUNTED
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import Block, Cell, Heading, Paragraph, Table

PREAMBLE = Paragraph(Bold(Text.joined([OUTSIDE_THE_METHOD, words.NO_PROTOCOL], " ")))


def answer(mapped: SignalMap) -> Iterator[Block]:
    """Area and people with their intervals, beside the Method's area, and whatever puts them in doubt."""
    yield Heading(words.ANSWER, 2)
    if mapped.provisional:
        yield Paragraph(Bold(said.PROVISIONAL))
    yield from [Paragraph(words.NO_COVERAGE)] if mapped.land is None else _figures(mapped)
    warnings = grouped([one for one in mapped.findings if one.severity != "note"], lambda one: one.code)
    for first, *others in warnings.values():
        more: list[Content] = [" ", words.MORE_ALIKE(count=len(others))] if others else []
        yield Paragraph((first.message, *more), small=True)


def _figures(mapped: SignalMap) -> Iterator[Block]:
    def row(title: Text, figures: dict[str, float], key: str, decimals: int) -> list[Cell | Content]:
        interval = words.PERCENT_RANGE if decimals else said.RANGE
        ends = interval(low=figures[f"{key}_low"], high=figures[f"{key}_high"])
        return [title, Number(figures[key], decimals), *centred(ends)]

    assert mapped.land is not None, "a relative map has no figures"
    land, people = amounts(mapped.land), mapped.people and amounts(mapped.people)
    decimals = int(land["covered_high"] < 100)
    rows = [row(words.MAP_AREA, land, "covered", decimals)]
    if mapped.disagreement is not None:
        method_km2 = land_km2(mapped.disagreement.boundary)
        rows.append([words.METHOD_AREA, Number(method_km2, decimals), *centred(NOTHING)])
    if people:
        rows.append(row(words.PEOPLE(total=people["total"]), people, "covered", 0))
        rows.append(row(words.PEOPLE_PERCENT, people, "percent", 1))
    yield Table.of(words.ANSWER_HEADINGS, rows, words.ANSWER)
    yield Paragraph(
        words.COVERED_MEANS(
            threshold=mapped.map.threshold_dbuv_m,
            network=words.IN_NETWORK if len(mapped.map.stations) > 1 else "",
            total=land["total"],
            step=mapped.area.resolution_m,
        )
    )
    if not people:
        yield Paragraph(PEOPLE_NOT_COUNTED)
    elif round(people["unknown"]):
        yield Paragraph(said.PEOPLE_UNKNOWN(**people))
    if mapped.disagreement is None:
        yield Paragraph(words.NO_BOUNDARY)


def disagreement(against: Disagreement) -> Iterator[Block]:
    """The land of each kind."""
    agreed_km2 = against.boundary_km2 - against.km2("boundary_only")
    rows: list[list[Content]] = [[words.AGREED, Number(agreed_km2)]]
    rows += [[said.PATCHES[patch.kind, patch.sure], Number(patch.km2)] for patch in against.patches]
    yield Heading(words.DISAGREEMENT, 2)
    yield Table.of(words.PATCH_HEADINGS, rows, words.DISAGREEMENT)
    yield Paragraph(words.SURELY_MEANS, small=True)


def settlements(mapped: SignalMap) -> Iterator[Block]:
    """Every settlement, the least covered first."""
    if mapped.settlements is None or not len(mapped.settlements):
        return
    table = mapped.settlements.sort_values("probability", kind="stable")
    spare = 100 * (1 - NEARLY_ALL)  # With more than this unmapped, nearly all cannot be told.
    beyond = bool((table["percent_unmapped"] > 0).any())
    rows: list[list[Cell | Content]] = [
        [
            str(row["name"]),
            Number(row["population"], 0),
            Number(100 * row["probability"], 0),
            *centred(said.RANGE(low=row["percent_low"], high=row["percent_high"])),
            Number(100 * row["probability_nearly_all"] if row["percent_unmapped"] <= spare else None, 0),
            *[Number(row["percent_unmapped"], 0)] * beyond,
        ]
        for row in table.to_dict("records")
    ]
    *first, last = words.SETTLEMENT_HEADINGS
    yield Heading(words.SETTLEMENTS, 2)
    headings = [*first, last(percent=100 * NEARLY_ALL), *[words.UNMAPPED] * beyond]
    yield Table.of(headings, rows, words.SETTLEMENTS)
    yield Paragraph(words.SETTLEMENTS_NOTE, small=True)


def learnt_and_error(mapped: SignalMap) -> Iterator[Block]:
    """The corrections to the prediction, and the error of measurements left out."""
    grid = learnt_grid(mapped)
    yield Heading(words.LEARNT, 2)
    yield Table.of(said.LEARNT_HEADINGS, [centred(*row) for row in grid.rows], words.LEARNT)
    yield Paragraph(words.LEARNT_NOTE, small=True)
    yield Heading(words.ERROR, 2)
    yield Paragraph(Text.joined(error_lines(mapped), " "))


def basis(mapped: SignalMap) -> Iterator[Block]:
    """The prediction and the measurements."""
    yield Heading(words.BASIS, 2)
    yield from map(Paragraph, [*mapped.statements, said.RESTS_ON(**counts(mapped))])


def limits() -> Iterator[Block]:
    """What holds for every map."""
    yield Heading(words.LIMITS_TITLE)
    yield from map(Paragraph, words.LIMITS)
