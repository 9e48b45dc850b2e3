"""What a protocol holds beside its table of results: small summaries, and figures that nothing reads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from measure.readers.cells import cell_text, split_quantity
from measure.readers.cells.words import folded
from measure.readers.table import Row, Sheet, cell_name
from pipelines.jobs.recheck.headings import meaning
from pipelines.jobs.recheck.printed import Printed
from pipelines.session.journal.blocks import Block, without_numbering

_OF_RESULTS = re.compile(
    r"радиус|направлен|границ|охват|покрыти|radi(?:us|i|al)|boundary|coverage|\b(?:км|km)\b"
)
_RESULT_IN_WORDS = re.compile(r"\d ?(?:км|km)\b|\d ?%(?! (?:мест|of locations|\(|interval))")


def _has_figure(text: str) -> bool:
    return any(letter.isdigit() for letter in text)


def _heads_a_summary(row: Row) -> bool:
    names = {meaning(text) for text in row.filled} - {None}
    return len(names) > 1 and bool(names & {"radial", "area"}) and not any(map(split_quantity, row.cells))


def with_summaries(block: Block) -> Iterator[Block]:
    """The table, and each one below it that has too few columns for the journal's reader to tell it apart."""
    starts = [at for at, row in enumerate(block.rows) if _heads_a_summary(row)]
    ends = [*starts, len(block.rows)]
    yield replace(block, rows=block.rows[: ends[0]])
    for start, end in zip(starts, ends[1:], strict=True):
        head, rows = block.rows[start], without_numbering(block.rows[start + 1 : end])
        headings: list[tuple[str, ...]] = [(cell_text(cell),) if cell != "" else () for cell in head.cells]
        yield Block(block.sheet, [head], headings, rows, [])


def tables_among(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Each run of adjacent rows that have several cells."""
    run: list[Row] = []
    for row in (row for row in rows if len(set(row.filled)) > 1):
        if run and row.line > run[-1].line + 1:
            yield run
            run = []
        run.append(row)
    if run:
        yield run


def figures_in(sheet: Sheet, rows: Sequence[Row]) -> list[Printed]:
    """The cells that hold a figure."""
    return [
        Printed(cell_text(cell), cell_name(sheet.title, row.line, at))
        for row in rows
        for at, cell in enumerate(row.cells)
        if _has_figure(cell_text(cell))
    ]


def may_state_results(rows: Sequence[Row]) -> bool:
    """Whether a table of numbers speaks of radii or coverage."""
    has_numbers = any(split_quantity(cell) for row in rows for cell in row.cells[1:])
    return has_numbers and any(_OF_RESULTS.search(folded(text)) for row in rows for text in row.filled)


def states_a_result(text: Printed) -> bool:
    """Whether running text gives a distance or a percentage."""
    return _RESULT_IN_WORDS.search(text.plain) is not None
