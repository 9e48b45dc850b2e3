"""An answer about interference as a document."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.jobs.interference.answer import InterferenceAnswer
from pipelines.jobs.interference.scene import Scene
from pipelines.render.document.content import Content, Marked
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Picture, Table
from pipelines.study.document import study_document

_SYMBOL = re.compile(r"\bE_(w|u|i|n|med)\b")
_FIGURE = re.compile(r"[-+−≤(—]? ?[\d.,;*) \[\]]*")


def document(
    scene: Scene, answer: InterferenceAnswer, title: Text, pictures: Sequence[Picture], lang: Lang
) -> Document:
    """The conclusion with the first table, then the maps and the other tables. Keys are in small type."""
    tables = [[Heading(one.heading), *_blocks(one.lines, small=True)] for one in answer.sections]
    body: list[Block] = [*chain(*tables[:1]), *pictures, *chain(*tables[1:])]
    conclusion = list(_blocks(answer.conclusion, small=False))
    return study_document(answer.study, title, lang, conclusion, body, studied=scene.subject.members)


def _blocks(lines: Sequence[Line], small: bool) -> Iterator[Block]:
    for line in lines:
        if isinstance(line, Grid):
            yield Table.of(
                list(map(_subscripted, line.headings)), [list(map(_cell, row)) for row in line.rows]
            )
        else:
            yield Paragraph(_subscripted(line), small=small)


def _cell(content: Text | str) -> Cell:
    return Cell(
        content, align="center" if isinstance(content, Text) and _FIGURE.fullmatch(content.en) else None
    )


def _subscripted(text: Text | str) -> Content:
    """A user's own `~` must stay as it is, so such a line goes without subscripts."""
    if isinstance(text, str) or "~" in text.en or not _SYMBOL.search(text.en):
        return text
    return Marked(Text(_SYMBOL.sub(r"E~\1~", text.en), _SYMBOL.sub(r"E~\1~", text.ru)))
