"""The footing of a study: its inputs, the figures that it used, and what it could not check."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, Protocol

from measure.compatibility.basis import Basis
from measure.compatibility.field_words import NO_BORDERS
from measure.compatibility.origins import Used, distinct
from measure.compatibility.propagation import Propagation
from measure.findings import Finding, ranked
from measure.folding import MOST_LISTED, folded
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, fold_line
from pipelines.answers.json import findings_json
from pipelines.answers.parameters import check_range
from pipelines.render.document.model import stamps_for
from pipelines.study import words
from pipelines.study.inputs import StudyInputs

_MOST_WORDINGS = 5


class Sourced(Protocol):
    """Any result of the calculation."""

    @property
    def findings(self) -> Sequence[Finding]:
        """Its warnings and notes."""

    @property
    def used(self) -> Sequence[Used]:
        """The figures and rulings that went into it."""


@dataclass(frozen=True, slots=True)
class NotChecked:
    """A pair whose margin is not known, by the ids of its records."""

    wanted: str
    unwanted: str
    reason: Text | None = None

    @property
    def why(self) -> Text:
        """The reason in words."""
        return self.reason or words.NO_RATIO


@dataclass(frozen=True, slots=True)
class Study:
    """What an answer rests on. Its words, its JSON and its document all say this."""

    files: Mapping[str, str]
    """SHA-256 by name."""
    borders: str | None
    curves: str | None
    all_land: bool
    time_percent: float
    simulated: bool
    used: tuple[Used, ...]
    findings: tuple[Finding, ...]
    not_checked: tuple[NotChecked, ...]

    @property
    def stamps(self) -> list[Text]:
        """What every page and picture is stamped with."""
        return stamps_for(draft=False, simulated=self.simulated)

    @property
    def land_warning(self) -> Text | None:
        """Set where no sea was looked for."""
        if not self.all_land:
            return None
        return words.NO_BORDERS if self.borders is None else words.DECLARED_LAND

    @property
    def map_notes(self) -> list[Text]:
        """What stays with a map or a layer that is copied elsewhere."""
        land = [words.ALL_LAND_SHORT] if self.all_land else []
        borders = [words.BORDERS_SHORT(file=PurePath(self.borders).name)] if self.borders else []
        return [*self.stamps, words.A_STUDY_SHORT, *land, *borders]

    def opening_lines(self) -> list[Line]:
        """What a reader must know before the answer."""
        borders = self.borders and words.BORDERS(file=self.borders)
        return [line for line in (*self.stamps, self.land_warning, borders) if line]

    def unchecked_lines(self) -> list[Line]:
        """The pairs that were not checked, with the reasons."""
        if not self.not_checked:
            return []
        rows = [(pair.wanted, pair.unwanted, pair.why) for pair in self.not_checked[:MOST_LISTED]]
        left = len(self.not_checked) - len(rows)
        more = [words.AND_MORE(count=left)] if left else []
        return [words.NOT_CHECKED(count=len(self.not_checked)), Grid(words.PAIR_HEADINGS, rows, "  "), *more]

    def finding_lines(self) -> list[Text]:
        """The warnings and notes, with those of one kind folded. That of all land is told apart."""
        others = [finding for finding in self.findings if finding.code != NO_BORDERS.code]
        return [fold_line(fold) for fold in folded(others, _MOST_WORDINGS)]

    def closing_lines(self) -> list[Line]:
        """What follows the answer: unchecked pairs, labelled figures, warnings, and that it is a study."""
        flagged = [Text.joined(["  ", entry.line], "") for entry in self.used if entry.origin.flagged]
        parts: list[Sequence[Line]] = [
            self.unchecked_lines(),
            [words.FLAGGED, *flagged] if flagged else [],
            self.finding_lines(),
            [words.A_STUDY],
        ]
        return [line for part in parts if part for line in ("", *part)]

    def remarks(self) -> list[Text]:
        """The one warning that goes with the answer in either form."""
        return [words.ALL_LAND_REMARK] if self.all_land else []

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The keys that the JSON of every study has."""
        return {
            "study": words.A_STUDY[lang],
            "simulated": self.simulated,
            "all_land": self.all_land,
            "borders": self.borders,
            "curves": self.curves,
            "inputs": [{"file": name, "sha256": digest} for name, digest in self.files.items()],
            "time_percent": self.time_percent,
            "figures_used": [entry.as_json(lang) for entry in self.used],
            "not_checked": [
                {"wanted": pair.wanted, "unwanted": pair.unwanted, "reason": pair.why[lang]}
                for pair in self.not_checked
            ],
            "findings": findings_json(self.findings, lang),
        }


def study_basis(
    inputs: StudyInputs,
    *,
    time_percent: float | None = None,
    report_weight: bool = False,
    tabulated: bool = False,
) -> Basis:
    """The figures and the propagation that these inputs give."""
    check_range(1, 50, time_percent=time_percent)
    propagation = Propagation(
        inputs.geography, inputs.curves, report_weight=report_weight, tabulated=tabulated
    )
    return Basis(inputs.figures, propagation, time_percent)


def study_of(
    inputs: StudyInputs,
    basis: Basis,
    *parts: Sourced,
    used: Iterable[Used] = (),
    findings: Iterable[Finding] = (),
    not_checked: Iterable[NotChecked] = (),
    time_percent: float | None = None,
) -> Study:
    """Gathers the notes of the inputs and of the results `parts`, each once.

    `time_percent` is that of a study which does not use the basis's. A figure of the user's is listed only if
    the calculation asked for it; any other gives a warning.
    """
    geography = inputs.geography
    found = [*inputs.findings, *geography.site_findings(inputs.own), *findings, *basis.findings]
    figures = [*used, *(basis.used if time_percent is None else basis.curves_used)]
    for part in parts:
        found += part.findings
        figures += part.used
    overrides, taken = inputs.figures.overrides, inputs.figures.tables.taken
    found += [words.FIGURE_NOT_USED(figure=one.line) for one in overrides if one.origin not in taken]
    figures = [*(one for one in overrides if one.origin in taken), *figures]
    return Study(
        files=dict(inputs.files.digests),
        borders=inputs.borders_name,
        curves=inputs.curves_name,
        all_land=geography.all_land,
        time_percent=time_percent or basis.interfering_time_percent,
        simulated=inputs.simulated or (inputs.session is not None and inputs.session.settings.simulated),
        used=distinct(figures),
        findings=tuple(ranked(found)),
        not_checked=tuple(dict.fromkeys(not_checked)),
    )
