"""A study's document: the conclusion first, then its map and tables, then all that it rests on."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from measure.compatibility.records import Allotment, Assignment, Record
from measure.folding import MOST_LISTED
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import figure, span
from pipelines.render.document.content import NO_VALUE, Bold, Content, Number
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Table
from pipelines.study import words
from pipelines.study.study import Study
from pipelines.version import __version__

_FIGURE = re.compile(r"[-+−–—\d.]+")


def study_document(
    study: Study,
    title: Text,
    lang: Lang,
    conclusion: Sequence[Line | Block],
    body: Sequence[Line | Block] = (),
    *,
    studied: Sequence[Record] = (),
) -> Document:
    """An answer's lines become paragraphs and tables. `studied` are listed among the inputs."""
    blocks: list[Block] = [Heading(title, 0), Paragraph(words.A_STUDY, align="center")]
    if study.land_warning:
        blocks.append(Paragraph(Bold(study.land_warning)))
    blocks += [Heading(words.CONCLUSION), *_blocks(conclusion), *_blocks(body)]
    if study.not_checked:
        blocks += [Heading(words.NOT_CHECKED_HEADING), *_blocks(study.unchecked_lines())]
    if study.findings:
        blocks += [Heading(words.WARNINGS), *(Paragraph(line, small=True) for line in study.finding_lines())]
    blocks += [*_inputs(study, studied), *_figures(study)]
    return Document(title, lang, blocks, study.stamps)


def by_azimuth(
    azimuths_deg: ArrayLike,
    columns: Mapping[Text, ArrayLike],
    decimals: int = 1,
    across: int = 3,
    bold_above: float = np.inf,
) -> Table:
    """Values for each azimuth, in `across` groups of columns side by side."""

    def cell(value: float) -> Cell:
        number = Number(value, decimals)
        return Cell(Bold(number) if value > bold_above else number, align="center")

    values = np.column_stack([np.asarray(column, float) for column in columns.values()])
    entries: list[list[Cell | Content]] = [
        [Cell(Number(azimuth, 0), shaded=True), *map(cell, row)]
        for azimuth, row in zip(np.asarray(azimuths_deg, float), values, strict=True)
    ]
    height = -(-len(entries) // across)
    entries += [[None] * (len(columns) + 1)] * (height * across - len(entries))
    rows = [[cell for entry in entries[start::height] for cell in entry] for start in range(height)]
    return Table.of([words.AZIMUTH, *columns] * across, rows)


def _blocks(lines: Iterable[Line | Block]) -> Iterator[Block]:
    for line in lines:
        if isinstance(line, Grid):
            yield Table.of(line.headings, [list(map(_centred_if_figure, row)) for row in line.rows])
        elif not isinstance(line, Text | str):
            yield line
        elif line:
            yield Paragraph(line)


def _centred_if_figure(content: Text | str) -> Cell | Text | str:
    is_figure = isinstance(content, Text) and _FIGURE.fullmatch(content.en)
    return Cell(content, align="center") if is_figure else content


def _inputs(study: Study, studied: Sequence[Record]) -> Iterator[Block]:
    yield Heading(words.INPUTS)
    if studied:
        yield Table.of(words.RECORD_HEADINGS, map(_record_row, studied[:MOST_LISTED]), words.INPUTS)
    if len(studied) > MOST_LISTED:
        yield Paragraph(words.AND_MORE(count=len(studied) - MOST_LISTED), small=True)
    sentences = [
        words.PROPAGATION(time=float(study.time_percent), curves=study.curves or words.CLOSED_FORM),
        *([words.BORDERS(file=study.borders)] if study.borders else []),
        words.PROGRAM(version=__version__),
    ]
    yield Paragraph(Text.joined(sentences, " "), small=True)
    if study.files:
        yield Table.of(words.FILE_HEADINGS, study.files.items())


def _record_row(record: Record) -> list[Content]:
    named: list[Content] = [record.label, record.administration or NO_VALUE]
    if isinstance(record, Assignment | Allotment):
        frequency = figure(record.emission.frequency_mhz, 3, trim=True) if record.has_channel else NO_VALUE
        named += [record.emission.description, frequency]
    else:
        named += [record.code, figure(record.frequency_mhz, 3, trim=True)]
    if isinstance(record, Allotment):
        return [*named, words.ALLOTMENT_OF(network=record.network), *[NO_VALUE] * 3, record.polarisation]
    named += [Text.joined([figure(record.lat, 5), figure(record.lon, 5)], "; "), Number(record.erp_dbw)]
    if not isinstance(record, Assignment):
        return [*named, Number(record.height_m, 0), Number(record.effective_height_m, 0), record.polarisation]
    heights_m = record.effective_heights_m or (record.height_m,)
    directional = any(record.attenuation_h_db) or any(record.attenuation_v_db)
    antenna = (words.DIRECTIONAL if directional else words.OMNIDIRECTIONAL)(polarisation=record.polarisation)
    if record.erp_h_dbw is not None and record.erp_v_dbw is not None:
        h, v = figure(record.erp_h_dbw, 1), figure(record.erp_v_dbw, 1)
        named[-1] = words.SUM_OF(erp=figure(record.erp_dbw, 1), h=h, v=v)
    return [*named, figure(record.height_m, 1, trim=True), span(min(heights_m), max(heights_m), 0), antenna]


def _figures(study: Study) -> Iterator[Block]:
    if not study.used:
        return
    rows = [
        (entry.what, Bold(entry.origin.label) if entry.origin.flagged else entry.origin.label)
        for entry in study.used
    ]
    yield from (Heading(words.FIGURES), Paragraph(words.ORIGINS, small=True, keep=True))
    yield Table.of(words.FIGURE_HEADINGS, rows)
