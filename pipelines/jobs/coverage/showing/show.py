"""The document of `coverage`, and the file from which `report` shows the map."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.evidence.documents import parts
from pipelines.evidence.documents.output import Output
from pipelines.evidence.survey import Survey
from pipelines.evidence.words import FILE_DIGEST, INPUTS_DIGEST
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.coverage.showing import sections, words
from pipelines.jobs.coverage.showing.layers import map_layers, merged_cells
from pipelines.jobs.coverage.showing.pictures import Maps, error_plot
from pipelines.jobs.coverage.showing.themes import themes
from pipelines.jobs.predict.words import SIGNAL_HEADING
from pipelines.render.document.formats import write_document
from pipelines.render.document.model import Block, Document, Heading, PageBreak, Paragraph, stamps_for
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.letterhead import session_letterhead
from pipelines.reports.stored_map import FILE, signal_record, stored_bytes
from pipelines.session.folder import Session

STEM = "measured_map"


@dataclass(frozen=True, slots=True)
class Showing:
    """`survey` is None where a table of measurements stands in for it. `inputs` are digests by name."""

    signals: Mapping[str, SignalMap]
    findings: Sequence[Finding]
    session: Session
    survey: Survey | None
    simulated: bool
    inputs: Mapping[str, str]

    def documents(self, output: Output) -> list[Document]:
        """One for each language, with every signal; none where no format is asked for."""
        stale = self.survey is not None and bool(self.survey.stale or self.survey.errors)
        draft = stale or any(mapped.provisional for mapped in self.signals.values())
        stamps = [words.STAMP, *stamps_for(draft=draft, simulated=self.simulated)]
        return [
            Document(
                words.TITLE,
                lang,
                list(self._blocks(lang, stamps)),
                stamps,
                session_letterhead(self.session),
                landscape=False,
            )
            for lang in (output.langs if output.formats else ())
        ]

    def write(self, folder: OutputFolder, documents: Sequence[Document], formats: Sequence[str]) -> None:
        """The documents, and what `report` reads."""
        written = {one.lang: write_document(folder, f"{STEM}_{one.lang}", one, formats) for one in documents}
        signals = {
            name: signal_record(map_layers(mapped), list(_page(mapped)))
            for name, mapped in self.signals.items()
        }
        results = None if self.survey is None else self.survey.results
        folder.write(FILE, stored_bytes(signals, results, self.inputs, written))

    def _blocks(self, lang: Lang, stamps: Sequence[Text]) -> Iterator[Block]:
        yield Heading(words.TITLE, 0)
        if self.survey is not None:
            yield Paragraph(self.survey.label, "center")
        yield sections.PREAMBLE
        base_map = session_base_map(self.session)
        for number, mapped in enumerate(self.signals.values()):
            yield from [PageBreak()] if number else []
            yield from _signal_blocks(mapped, Maps(mapped, lang, base_map, stamps))
        yield from sections.limits()
        yield from parts.finding_blocks(self.findings)
        known: Mapping[str, str] = {} if self.survey is None else self.survey.results.manifest["inputs"]
        if self.survey is not None:
            digest = self.survey.results.manifest["inputs_digest"]
            yield Paragraph(INPUTS_DIGEST(session=self.survey.label, digest=digest), small=True)
        for name, digest in self.inputs.items():
            if known.get(name) != digest:
                yield Paragraph(FILE_DIGEST(name=name.rpartition("/")[2], digest=digest), small=True)
        yield from parts.file_blocks([])


def _signal_blocks(mapped: SignalMap, maps: Maps) -> Iterator[Block]:
    description = mapped.map.baseline.txs[0].planning.description
    yield Heading(SIGNAL_HEADING(id=mapped.map.signal, description=description))
    yield from sections.answer(mapped)
    yield from map(maps.of_theme, themes(mapped))
    if mapped.disagreement is not None:
        yield from sections.disagreement(mapped.disagreement)
        yield maps.of_disagreement(mapped.disagreement)
    yield from sections.settlements(mapped)
    yield from sections.learnt_and_error(mapped)
    if mapped.map.validation.rmse_db is not None:
        yield error_plot(mapped, maps.lang, maps.stamps)
    yield from sections.basis(mapped)


def _page(mapped: SignalMap) -> Iterator[Block]:
    yield sections.PREAMBLE
    yield from sections.answer(mapped)
    if mapped.disagreement is not None:
        yield from sections.disagreement(mapped.disagreement)
    yield from sections.settlements(mapped)
    yield from sections.learnt_and_error(mapped)
    yield from sections.basis(mapped)
    yield from sections.limits()
    if (merged := merged_cells(mapped.area)) > 1:
        yield Paragraph(words.GENERALISED(step=merged * mapped.area.resolution_m), small=True)
