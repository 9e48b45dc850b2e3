"""The report that goes back to the protocol's author."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from measure.text import Lang, Text
from pipelines.evidence.documents.parts import centred, document, file_blocks
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.result import Recheck, departure_rows, heading, listed, verdict
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Signatures, Table

_MOST_INPUTS = 4


def _section(
    title: Text, headings: Sequence[Text], rows: Sequence[Sequence["Cell | Content"]]
) -> Iterator[Block]:
    if rows:
        yield from (Heading(title), Table.of(headings, rows, title))


def _block_of(cells: Sequence[str]) -> Content:
    """A few cells by name, or the rectangle that holds many cells of one sheet."""
    sheets = {cell.rpartition("!")[0] for cell in cells}
    if len(cells) <= _MOST_INPUTS or len(sheets) > 1:
        return listed(cells)
    names = [cell.rpartition("!")[2] for cell in cells]
    columns = sorted({name.rstrip("0123456789") for name in names}, key=lambda column: (len(column), column))
    rows = sorted(int(name.lstrip("".join(columns))) for name in names)
    return f"{sheets.pop()}!{columns[0]}{rows[0]}:{columns[-1]}{rows[-1]}"


def report_document(answer: Recheck, lang: Lang) -> Document:
    """The verdict first, then what the author is to mend."""
    differing = Counter(one.code for one in answer.differences)
    differences: list[list[Cell | Content]] = [
        [one.where, one.what, *centred(one.stated_text, Bold(one.recomputed_text)), _block_of(one.rests_on)]
        for one in answer.differences
    ]
    counts: list[list[Content]] = [
        [what, Number(answer.checked[code], 0), Number(differing[code], 0)]
        for code, what in words.RESULTS.items()
        if answer.checked.get(code)
    ]
    left_out = [[one.what, one.why, listed(one.where)] for one in answer.not_checked]
    blocks = [
        Heading(words.TITLE, 0),
        Paragraph(heading(answer)),
        Paragraph(Bold(verdict(answer))),
        *([Paragraph(words.REQUEST)] if differences else []),
        *_section(words.DIFFERENCES, (*words.DIFFERENCE_HEADINGS, words.RESTS_ON), differences),
        *_section(words.DEPARTURES, words.DEPARTURE_HEADINGS, departure_rows(answer.departures)),
        *_section(words.NOT_CHECKED, words.NOT_CHECKED_HEADINGS, left_out),
        *_section(words.CHECKED, words.CHECKED_HEADINGS, counts),
        *_section(words.BASIS, words.BASIS_HEADINGS, answer.basis),
        Paragraph(words.HOW, small=True, keep=True),
        *(replace(one, keep=True) for one in file_blocks([answer.file]) if isinstance(one, Paragraph)),
        Signatures(words.CHECKED_BY, [""]),
    ]
    return document(words.TITLE, lang, blocks, [])
