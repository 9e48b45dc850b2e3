"""The report on the population covered: Table 1, a chart and a map (Report ITU-R SM.2504, §8)."""

from collections.abc import Iterator, Sequence

from measure.readers.settlements.fields import UNIT_NAMES
from measure.territory.counting import left_out
from measure.text import Lang, Text
from pipelines.evidence.documents import parts
from pipelines.evidence.documents.left_out import left_out_blocks
from pipelines.evidence.documents.maps import shortfall_map
from pipelines.evidence.measured_map import basis_words
from pipelines.evidence.survey import Survey
from pipelines.jobs.population.chart import coverage_chart
from pipelines.jobs.population.result import Population, sections
from pipelines.jobs.population.words import HEADINGS
from pipelines.render.document.content import Bold, Content
from pipelines.render.document.model import Block, Cell, Document, Heading, Paragraph, Table
from pipelines.render.figures.figure import picture, png_bytes

_TITLE = Text("Population covered", "Охват населения")
_BY = Text("By Report ITU-R SM.2504. {basis}", "По Отчету МСЭ-R SM.2504. {basis}")
_MEASURED = Text(
    "The coverage is the measured service area. The interval takes in the scatter of the zones, the "
    "calibration uncertainty, open squares and missing figures, but not the error of a method's own "
    "assumption about where people live.",
    "Зона обслуживания определена измерениями. Интервал учитывает разброс малых зон, погрешность калибровки, "
    "незавершенные площадки и пропуски в численности, но не погрешность допущений метода о размещении "
    "населения.",
)
_CALCULATED = Text("The coverage is calculated, not measured.", "Зона покрытия расчетная, а не измеренная.")
_GIVEN = Text("The coverage is taken as given.", "Зона покрытия принята по исходным данным.")
_TABLE = Text("Table 1. Results ({unit})", "Таблица 1. Результаты ({unit})")
_CHART = Text("Coverage by method and by part of the territory", "Охват по методам и частям территории")
_MAP = Text("The coverage and the settlements", "Зона покрытия и населенные пункты")
_OF_SIGNAL = Text("Signal {signal}", "Сигнал {signal}")


def chart_file(answer: Population, surveys: Sequence[Survey], lang: Lang) -> dict[str, bytes]:
    """The chart as a picture of its own."""
    stem, stamps = "population", parts.stamps(surveys)
    if answer.basis == "map":
        stem, stamps = "population_map", [*stamps, basis_words.LABEL]
    return {f"{stem}_chart_{lang}.png": png_bytes(coverage_chart(answer, lang, stamps))}


def population_document(answer: Population, surveys: Sequence[Survey], lang: Lang) -> Document:
    """Table 1, the chart, each signal's map and settlements left out, and the evidence."""
    basis = _GIVEN if not surveys else _MEASURED if answer.services[0].measured else _CALCULATED
    title = _TITLE
    if answer.basis == "map":
        title, basis = basis_words.TITLED(title=title), basis_words.RULE
    rows: list[list[Cell | Content]] = []
    for method, cells in sections(answer):
        rows.append([Cell(Bold(method), columns=len(HEADINGS), shaded=True)])
        rows += [[*row[:2], *parts.centred(*row[2:])] for row in cells]
    drawn = [path for service in answer.services for path in service.files]
    blocks: list[Block] = [
        Heading(title, 0),
        Paragraph(Bold(answer.sentence)),
        Paragraph(_BY(basis=basis), small=True),
        Heading(_TABLE(unit=UNIT_NAMES[answer.unit]), 2),
        Table.of(HEADINGS, rows, _TITLE),
        picture(coverage_chart(answer, lang, parts.stamps(surveys)), _CHART),
        *_maps(answer, surveys, lang),
        *parts.evidence_blocks([one.network for one in answer.services if one.network and one.measured]),
        *parts.file_blocks([*drawn, *(answer.land.files if answer.land else [])]),
        *parts.finding_blocks(answer.findings),
    ]
    return parts.document(title, lang, blocks, surveys)


def _maps(answer: Population, surveys: Sequence[Survey], lang: Lang) -> Iterator[Block]:
    land, unit = answer.land, UNIT_NAMES[answer.unit]
    if not answer.services:
        yield from left_out_blocks(left_out(answer.settlements), unit)
    for service in answer.services:
        if len(answer.services) > 1:
            yield Heading(_OF_SIGNAL(signal=service.signal))
        counted = land.settlements.people.counted(service.coverage) if land and land.settlements else None
        short, outline = left_out(counted), land.outline if land else None
        canvas = shortfall_map(service.coverage, outline, counted, short, service.network, lang)
        yield canvas.picture(_MAP, parts.stamps(surveys))
        if counted is not None:
            yield from left_out_blocks(short, unit)
