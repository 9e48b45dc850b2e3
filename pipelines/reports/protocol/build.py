"""A protocol put together: items 1–9 of its form, then its annexes."""

from dataclasses import replace

from measure.text import Text
from pipelines.render.document.content import Bold
from pipelines.render.document.model import Block, Document, Heading, Letterhead, PageBreak, Paragraph
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.protocol import words
from pipelines.reports.protocol.annexes import Annex, annexes, boundary_origins
from pipelines.reports.protocol.choice import chosen_annexes
from pipelines.reports.protocol.conclusion import conclusion
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.items import Items
from pipelines.reports.protocol.notes import footnotes, place_notes
from pipelines.reports.protocol.results_table import RESULTS, results_table
from pipelines.reports.protocol.standing import draft_notice


def _maps(protocol: Protocol, figures: Illustrations) -> list[Block]:
    survey = protocol.survey
    if protocol.kind == "coverage":
        maps = figures.boundary_maps
    else:
        maps = figures.area_maps if protocol.kind == "areas" else figures.spot_maps
    blocks: list[Block] = [Paragraph(words.ITEM_7(percent=survey.location_percent), keep=True)]
    for number, figure in enumerate(maps, 1):
        blocks.append(replace(figure.picture, caption=(words.FIGURE(number=number), figure.picture.caption)))
    if protocol.kind == "coverage" or (maps and survey.boundary):
        blocks += [Paragraph(origin, small=True) for origin in boundary_origins(survey)]
    return blocks if maps else [*blocks, Paragraph(words.NO_MAP, indent=True)]


def _annex_pages(listed: list[Annex]) -> list[Block]:
    blocks: list[Block] = []
    for number, annex in enumerate(listed, 1):
        blocks += [] if annex.follows else [PageBreak(annex.sheet)]
        blocks += [Heading(words.ANNEX(number=number, title=annex.title)), *annex.blocks]
    return blocks


def protocol_document(
    protocol: Protocol, figures: Illustrations, letterhead: Letterhead | None
) -> tuple[Document, list[Text]]:
    """The document, and the blanks that it leaves to fill by hand."""
    items, listed = Items(protocol), chosen_annexes(protocol, annexes(protocol, figures))
    draft = draft_notice(protocol.survey, {protocol.kind}, briefly=True)
    blocks: list[Block] = [
        PageBreak(Text("Protocol", "Протокол")),
        *items.opening(),
        Paragraph(words.ITEM_6),
        *([Paragraph(Bold(draft))] if draft else []),
        PageBreak(RESULTS),
        Paragraph(words.TABLE, "right", keep=True),
        Paragraph(Bold(words.TABLE_TITLES[protocol.kind]), "center", keep=True),
        results_table(protocol),
        *footnotes(protocol),
        *place_notes(protocol),
        PageBreak(Text("Map", "Карта")),
        *_maps(protocol, figures),
        PageBreak(Text("Conclusion", "Заключение")),
        *conclusion(protocol),
        Paragraph(words.ITEM_8, keep=True),
        *(
            Paragraph(words.ANNEX(number=number, title=one.title), indent=True, keep=True)
            for number, one in enumerate(listed, 1)
        ),
        items.signatures(),
        *_annex_pages(listed),
    ]
    return Document(items.footer(), figures.lang, blocks, protocol.stamps, letterhead), items.blanks
