"""What `recheck` answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from measure.findings import SESSION, Finding
from measure.folding import folded
from measure.text import Lang, Text, clause_text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.answers.wording import NOTHING
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.ledger import Difference, NotChecked

_MAIN = (
    "azimuth",
    "distance",
    "place_served",
    "zone_served",
    "radius",
    "square_served",
    "percent",
    "cell",
    "summary",
)
_MOST_CELLS = 4
_MOST_SUBJECTS = 8


@dataclass(frozen=True, slots=True)
class Recheck:
    """A protocol's stated results against those recomputed from its own data."""

    file: Path
    forms: list[int]
    """The forms of App. 6 that its tables follow."""
    differences: list[Difference]
    departures: list[Finding]
    """From the Method's rules on layout and places. They are no differences."""
    not_checked: list[NotChecked]
    checked: Mapping[str, int]
    """How many results of each kind were checked."""
    basis: list[tuple[Text, Text, Text]]
    """Each station, the mode and the threshold: what it is, its value and its source."""
    files: list[Path] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Whether every result that was checked agrees."""
        return not self.differences

    @property
    def complete(self) -> bool:
        """Whether every azimuth, distance, verdict, radius and percentage of the form was checked."""
        return not any(one.code in _MAIN for one in self.not_checked)

    def lines(self) -> Iterator[Line]:
        """The differences, the departures, what was not checked, and the verdict."""
        yield heading(self)
        yield from (
            Text.joined(["  ", what, ": ", value, " (", source, ")"], "")
            for what, value, source in self.basis
        )
        if self.differences:
            rows = [(one.where, one.what, one.stated_text, one.recomputed_text) for one in self.differences]
            yield from ("", words.DIFFERENCES, Grid(words.DIFFERENCE_HEADINGS, rows, "  "))
        if self.departures:
            yield from ("", words.DEPARTURES)
        for clause, subject, message in departure_rows(self.departures):
            yield Text.joined(["  ", subject, " [", clause, "]: ", message], "")
        if self.not_checked:
            yield from ("", words.NOT_CHECKED)
        for one in self.not_checked:
            cells: list[Text | str] = [" (", listed(one.where), ")"] if one.where else []
            yield Text.joined(["  ", one.what, *cells, ": ", one.why], "")
        yield from ("", verdict(self))

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """Every difference and departure, unfolded."""
        return {
            "file": str(self.file),
            "forms": self.forms,
            "ok": self.ok,
            "complete": self.complete,
            "differences": [
                {
                    "what": one.what[lang],
                    "where": one.where,
                    "stated": one.stated,
                    "recomputed": one.recomputed,
                    "code": one.code,
                    "rests_on": list(one.rests_on),
                }
                for one in self.differences
            ],
            "departures": [
                {"code": one.code, "clause": one.clause, "message": one.message[lang]}
                | {
                    key: value
                    for key, value in asdict(one.where).items()
                    if key not in ("signal", "file", "line")
                }
                for one in self.departures
            ],
            "not_checked": [
                {"code": one.code, "what": one.what[lang], "why": one.why[lang], "where": list(one.where)}
                for one in self.not_checked
            ],
            "checked": dict(self.checked),
            "basis": [
                {"what": what[lang], "value": value[lang], "source": source[lang]}
                for what, value, source in self.basis
            ],
            "files": [str(file) for file in self.files],
        }

    def advice(self) -> Iterator[Text]:
        """How to check more."""
        if any(one.why in (words.NO_STATION, words.NO_THRESHOLD) for one in self.not_checked):
            yield words.SUPPLY()

    def remarks(self) -> Iterator[Text]:
        """The advice, and the files written."""
        yield from self.advice()
        yield from written_lines(self.files, self.notices)


def heading(answer: Recheck) -> Text:
    """The file and its form."""
    return words.FILE(name=answer.file.name, forms=", ".join(map(str, answer.forms)) or NOTHING)


def verdict(answer: Recheck) -> Text:
    """How many results differ, and whether the check is partial."""
    said = words.DIFFER if answer.differences else words.AGREE
    counted = said(count=len(answer.differences), checked=sum(answer.checked.values()))
    return counted if answer.complete else Text.joined([counted, words.PARTLY], " ")


def listed(cells: Sequence[str]) -> Text:
    """The first few cells, with each sheet named once, and how many more there are."""
    shown: list[Text | str] = []
    sheet = None
    for cell in cells[:_MOST_CELLS]:
        own_sheet, _, name = cell.rpartition("!")
        shown.append(name if own_sheet == sheet else cell)
        sheet = own_sheet
    more = [words.AND_MORE(count=len(cells) - len(shown))] if len(cells) > len(shown) else []
    return Text.joined([Text.joined(shown), *more], " ")


def _subject(finding: Finding) -> Text:
    return words.DOCUMENT if finding.where == SESSION else finding.where.subject()


def departure_rows(departures: Sequence[Finding]) -> list[tuple[Text, Text, Text]]:
    """Clause, subject and message, with the repeated ones folded."""
    return [
        (
            clause_text(fold.first.clause) if fold.first.clause else NOTHING,
            fold.subject(_subject, _MOST_SUBJECTS),
            fold.message,
        )
        for fold in folded(departures)
    ]
