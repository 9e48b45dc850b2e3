"""The evidence, the files and the findings that close each document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from measure.findings import SESSION, Finding
from measure.folding import folded
from measure.text import Lang, Text
from pipelines.answers.wording import NOTHING, period
from pipelines.evidence import words
from pipelines.evidence.network import Network
from pipelines.evidence.survey import Survey
from pipelines.files.digests import file_digest
from pipelines.render.document.content import Content, Number
from pipelines.render.document.model import (
    Block,
    Cell,
    Document,
    Heading,
    Paragraph,
    Table,
    stamps_for,
)
from pipelines.render.letterhead import session_letterhead
from pipelines.render.signed_words import fact_of
from pipelines.version import __version__

_MOST_LISTED = 6


def centred(*contents: Content) -> list[Cell]:
    """Cells for figures that are already worded."""
    return [Cell(content, align="center") for content in contents]


def stamps(surveys: Sequence[Survey]) -> list[Text]:
    """A document is a draft while any survey is stale or has errors."""
    draft = any(survey.stale or survey.errors for survey in surveys)
    return stamps_for(draft=draft, simulated=any(survey.simulated for survey in surveys))


def document(title: Text, lang: Lang, blocks: Sequence[Block], surveys: Sequence[Survey]) -> Document:
    """An upright document under the first session's letterhead."""
    letterhead = session_letterhead(surveys[0].session) if surveys else None
    return Document(title, lang, blocks, stamps(surveys), letterhead, landscape=False)


def _measuring_days(survey: Survey, signal: str) -> Text:
    """Only where the places have times: a protocol's date is no date of measurement."""
    timed = survey.table("places", signal)["start"].notna().any()
    return period(*survey.days) if timed and survey.days else NOTHING


def evidence_blocks(networks: Sequence[Network]) -> Iterator[Block]:
    """Each surveyed station, and the digest that ties the document to each session's files."""
    yield Heading(words.EVIDENCE_TITLE)
    stations = [one for network in networks for evidence in network.evidence for one in evidence.stations]
    rows: list[list[Content]] = [
        [
            one.survey.label,
            _measuring_days(one.survey, one.signal),
            one.id,
            Number(one.frequency_mhz, 0 if float(one.frequency_mhz).is_integer() else 3),
            Number(one.e_med_dbuv_m),
            Number(one.location_percent, 0 if float(one.location_percent).is_integer() else 1),
            Number(len(one.used), 0),
            Number(one.calibration_db),
            words.BOUNDARY_NONE
            if not one.has_boundary
            else words.BOUNDARY_PROVISIONAL
            if one.provisional
            else words.BOUNDARY_FINAL,
        ]
        for one in stations
    ]
    if rows:
        yield Table.of(words.EVIDENCE_HEADINGS, rows, words.EVIDENCE_TITLE)
    for survey in dict.fromkeys(one.survey for one in stations):
        digest = survey.results.manifest["inputs_digest"]
        yield Paragraph(words.INPUTS_DIGEST(session=survey.label, digest=digest), small=True)


def file_blocks(paths: Sequence[Path]) -> Iterator[Block]:
    """The digest of each other file that was read."""
    for path in dict.fromkeys(paths):
        if path.is_file():
            yield Paragraph(words.FILE_DIGEST(name=path.name, digest=file_digest(path)), small=True)
    yield Paragraph(words.MADE_BY(version=__version__), small=True)


def _subject(finding: Finding) -> Text:
    return NOTHING if finding.where == SESSION else finding.where.subject()


def finding_blocks(findings: Sequence[Finding]) -> Iterator[Block]:
    """The findings as a table of facts, if there are any."""
    facts = (replace(finding, message=fact_of(finding), action=NOTHING) for finding in findings)
    rows: list[list[Content]] = [
        [fold.subject(_subject, _MOST_LISTED, keyed=False), fold.message] for fold in folded(facts)
    ]
    if rows:
        yield Heading(words.FINDINGS_TITLE)
        yield Table.of(words.FINDING_HEADINGS, rows, words.FINDINGS_TITLE)
