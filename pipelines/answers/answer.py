"""What a job's result says. A front end shows it and adds nothing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeAlias

from measure.findings import SESSION, SEVERITY_NAMES, Finding
from measure.folding import MOST_LISTED, Fold, folded
from measure.text import Lang, Text, clause_text

_WRITTEN = Text("Written: {path}", "Записан файл: {path}")


@dataclass(frozen=True, slots=True)
class Grid:
    """Rows of plain text under headings."""

    headings: Sequence[Text | str]
    rows: Sequence[Sequence[Text | str]]
    indent: str = ""


Line: TypeAlias = Text | str | Grid
"""A plain string stands in both languages, and an empty one parts paragraphs."""


class Answer(Protocol):
    """The result of any job."""

    def lines(self) -> Iterable[Line]:
        """The answer in words."""

    def as_json(self, lang: Lang = "en") -> object:
        """The answer as plain values."""

    def remarks(self) -> Iterable[Text]:
        """What goes with the answer in either form: warnings, and the files written."""


def finding_line(finding: Finding) -> Text:
    """A finding on one line: severity, subject, clause, message and what to do."""
    return fold_line(Fold([finding]))


def fold_line(fold: Fold, most: int | None = MOST_LISTED) -> Text:
    """Findings that read alike on one line, which names at most `most` of those that have no key."""
    parts: list[Text | str] = [SEVERITY_NAMES[fold.first.severity]]
    if any(finding.where != SESSION or finding.key for finding in fold.members):
        parts += [": ", fold.subject(most=most)]
    if fold.first.clause:
        parts += [" [", clause_text(fold.first.clause), "]"]
    return Text.joined([*parts, ": ", fold.message, " ", fold.first.action], "")


def finding_lines(findings: Iterable[Finding]) -> list[Text]:
    """A line for each finding, with the repeated ones folded."""
    return [fold_line(fold) for fold in folded(findings)]


def written_lines(files: Iterable[Path], notices: Iterable[Text] = ()) -> Iterator[Text]:
    """Names each file written, and then each that was kept."""
    yield from (_WRITTEN(path=str(path)) for path in files)
    yield from notices
