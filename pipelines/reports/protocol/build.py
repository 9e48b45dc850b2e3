"""A protocol put together: items 1–9 of its form, then its annexes."""

from dataclasses import replace

from measure.text import Text
from pipelines.render.document.content import Bold
from pipelines.render.document.model import Block, Document, Heading, Letterhead, PageBreak, Paragraph
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.protocol.annexes import Annex, annexes, boundary_origins
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.items import Items
from pipelines.reports.protocol.notes import footnotes, place_notes
from pipelines.reports.protocol.results_table import RESULTS, results_table
from pipelines.reports.survey import Survey
from pipelines.reports.values import joined

_ITEM_6 = Text(
    "6. The results of measurement are given in the Table.", "6. Результаты измерений представлены в Таблице."
)
_TABLE = Text("Table", "Таблица")
_TABLE_TITLES = {
    "coverage": Text("RESULTS OF MEASURING THE COVERAGE AREA", "РЕЗУЛЬТАТЫ ИЗМЕРЕНИЯ ЗОНЫ РАДИОПОКРЫТИЯ"),
    "areas": Text(
        "RESULTS OF SURVEYING THE GIVEN AREAS (SETTLEMENTS)",
        "РЕЗУЛЬТАТЫ ОБСЛЕДОВАНИЯ ЗАДАННЫХ ОБЛАСТЕЙ (НАСЕЛЕННЫХ ПУНКТОВ)",
    ),
    "places": Text("RESULTS AT THE RECEIVING PLACES", "РЕЗУЛЬТАТЫ ИЗМЕРЕНИЙ В МЕСТАХ ПРИЕМА"),
}
_ITEM_7 = Text(
    "7. Map of the terrain with the coverage area (coverage probability: {percent:g} % of locations).",
    "7. Карта местности с нанесенной зоной покрытия (вероятность охвата: {percent:g} % мест приема).",
)
_NO_MAP = Text(
    "No place has a position, so there is no map.", "Координаты мест приема неизвестны, поэтому карты нет."
)
_FIGURE = Text("Figure {number}. ", "Рисунок {number} – ")
_ITEM_8 = Text("8. Annexes:", "8. Приложения:")
_ANNEX = Text("Annex {number}. {title}", "Приложение {number}. {title}")
_DRAFT = Text("This is a draft: {reasons}.", "Документ является проектом: {reasons}.")
_ERRORS = Text("errors among the findings: {count}", "ошибок в перечне замечаний: {count}")
_STALE = Text("the input files have changed since processing", "исходные файлы изменились после обработки")
_FEW_RADIALS = Text(
    "the boundary is provisional, since too few radials correct it or they leave too wide a gap",
    "граница предварительна, так как корректирующих направлений мало или разрыв между ними слишком велик",
)
_OPEN_SQUARES = Text(
    "a percentage is provisional, since some squares are unknown or not surveyed",
    "процент охвата предварителен, так как часть площадок не обследована или не имеет результата",
)


def draft_notice(survey: Survey, kinds: set[str]) -> Text | None:
    """Why a document with these kinds of result is a draft; None if it is not."""
    reasons: list[Text | str] = [_ERRORS(count=len(survey.errors))] * bool(survey.errors)
    reasons += [_STALE] * survey.stale
    reasons += [_FEW_RADIALS] * ("coverage" in kinds and survey.is_boundary_provisional)
    reasons += [_OPEN_SQUARES] * ("areas" in kinds and survey.are_areas_provisional)
    return _DRAFT(reasons=joined(reasons, "; ")) if reasons else None


def _maps(protocol: Protocol, figures: Illustrations) -> list[Block]:
    survey = protocol.survey
    if protocol.kind == "coverage":
        maps = figures.boundary_maps
    else:
        maps = figures.area_maps if protocol.kind == "areas" else figures.spot_maps
    blocks: list[Block] = [Paragraph(_ITEM_7(percent=survey.location_percent), keep=True)]
    for number, figure in enumerate(maps, 1):
        blocks.append(replace(figure.picture, caption=(_FIGURE(number=number), figure.picture.caption)))
    if protocol.kind == "coverage" or (maps and survey.boundary):
        blocks += [Paragraph(origin, small=True) for origin in boundary_origins(survey)]
    return blocks if maps else [*blocks, Paragraph(_NO_MAP, indent=True)]


def _annex_pages(listed: list[Annex]) -> list[Block]:
    blocks: list[Block] = []
    for number, annex in enumerate(listed, 1):
        blocks += [] if annex.follows else [PageBreak(annex.sheet)]
        blocks += [Heading(_ANNEX(number=number, title=annex.title)), *annex.blocks]
    return blocks


def protocol_document(
    protocol: Protocol, figures: Illustrations, letterhead: Letterhead | None
) -> tuple[Document, list[Text]]:
    """The document, and the blanks that it leaves to fill by hand."""
    items, listed = Items(protocol), annexes(protocol, figures)
    notice = draft_notice(protocol.survey, {protocol.kind})
    blocks: list[Block] = [
        PageBreak(Text("Protocol", "Протокол")),
        *items.opening(),
        Paragraph(_ITEM_6),
        *([Paragraph(Bold(notice))] if notice else []),
        PageBreak(RESULTS),
        Paragraph(_TABLE, "right", keep=True),
        Paragraph(Bold(_TABLE_TITLES[protocol.kind]), "center", keep=True),
        results_table(protocol),
        *footnotes(protocol),
        *place_notes(protocol),
        PageBreak(Text("Map", "Карта")),
        *_maps(protocol, figures),
        PageBreak(Text("Signatures", "Подписи")),
        Paragraph(_ITEM_8, keep=True),
        *(
            Paragraph(_ANNEX(number=number, title=one.title), indent=True)
            for number, one in enumerate(listed, 1)
        ),
        items.signatures(),
        *_annex_pages(listed),
    ]
    return Document(items.footer(), figures.lang, blocks, protocol.stamps, letterhead), items.blanks
