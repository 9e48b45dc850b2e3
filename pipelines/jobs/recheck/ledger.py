"""Holds each stated result against the recomputed one, and counts what was and was not checked."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from measure.findings import SESSION, Finding, Where
from measure.text import Text
from pipelines.answers.wording import figure
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.printed import Printed, Span, Verdict, decimals_of

_NO_VALUE = ("не определ", "not found", "нет сигнала", "no signal")


@dataclass(frozen=True, slots=True)
class Difference:
    """A stated result that no values which round to the document's own data give."""

    code: str
    """The kind of result, such as `radius`."""
    what: Text
    where: str
    """Its sheet or table and cell, such as `Results!N12`."""
    stated: float | str
    recomputed: float | str | None
    """A number, a verdict's sign, or None where the data give no value."""
    stated_text: str
    recomputed_text: Text
    rests_on: tuple[str, ...] = ()
    """The cells that it was recomputed from. The fault may lie in one of them."""


@dataclass(frozen=True, slots=True)
class NotChecked:
    """One kind of result that could not be checked, and why."""

    code: str
    what: Text
    why: Text
    where: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class About:
    """Whose results are being checked, and the cells that they follow from."""

    subject: Where = SESSION
    rests_on: Sequence[Printed] = ()


@dataclass(slots=True)
class Ledger:
    """`strict` is for our own protocols, which leave no result empty and tell unknown from no."""

    strict: bool
    differences: list[Difference] = field(default_factory=list)
    departures: list[Finding] = field(default_factory=list)
    checked: Counter[str] = field(default_factory=Counter)
    seen: set[str] = field(default_factory=set)
    """The cells that were held against something, or listed as not checked."""
    _skipped: dict[tuple[str, Text], dict[str, None]] = field(default_factory=dict)

    @property
    def not_checked(self) -> list[NotChecked]:
        """By kind of result and reason."""
        return [
            NotChecked(code, words.RESULTS[code], why, tuple(cells))
            for (code, why), cells in self._skipped.items()
        ]

    def skip(self, code: str, why: Text, cells: Iterable[Printed] | None = None) -> None:
        """List these cells as not checked; with None, a check that has no cells of its own."""
        wheres = dict.fromkeys(cell.where for cell in cells or ())
        self.seen.update(wheres)
        if wheres or cells is None:
            self._skipped.setdefault((code, why), {}).update(wheres)

    def number(
        self,
        code: str,
        about: About,
        cells: Iterable[Printed],
        span: Span | None,
        *,
        period: float | None = None,
        may_be_empty: bool = False,
        also: Span | None = None,
    ) -> list[Span]:
        """Hold figures against `span`, or `also` where another reading is fair. Gives those that agree."""
        agreed = []
        for cell in cells:
            self.seen.add(cell.where)
            stated, said_empty = cell.span, cell.is_blank or cell.plain.startswith(_NO_VALUE)
            if stated is None and (span is None or may_be_empty):
                if said_empty or not self.strict:
                    continue
            elif cell.is_blank and not self.strict:
                self.skip(code, words.LEFT_EMPTY, [cell])
                continue
            self.checked[code] += 1
            if stated and any(one and stated.meets(one, period) for one in (span, also)):
                agreed.append(stated)
                continue
            decimals = max(decimals_of(cell.figure or ""), words.DECIMALS.get(code, 1))
            value = None if span is None else round(span.middle, decimals)
            value = value % period if value and period else value
            shown = words.NO_VALUE if value is None else figure(value, decimals)
            written = cell.text if stated is None else float(str(cell.figure).replace(",", "."))
            self._differs(code, about, cell, written, value, shown)
        return agreed

    def verdict(
        self, code: str, about: About, cells: Iterable[Printed], possible: Collection[Verdict]
    ) -> set[Verdict]:
        """Hold verdicts against those that the data allow. Gives the stated ones that agree.

        The official forms have only + and −, so there a − may stand for an unknown or unusable place.
        """
        agreed: set[Verdict] = set()
        undecided = not self.strict and (None in possible or "unusable" in possible)
        for cell in cells:
            self.seen.add(cell.where)
            stated = cell.verdicts()
            if not stated and not self.strict and (undecided or cell.is_blank):
                if not undecided:
                    self.skip(code, words.LEFT_EMPTY, [cell])
                continue
            self.checked[code] += 1
            if stated.intersection(possible) or (undecided and stated and True not in stated):
                agreed |= stated
                continue
            shown = Text.joined([text for one, text in words.VERDICTS.items() if one in possible], " / ")
            self._differs(code, about, cell, cell.text, shown.en, shown)
        return agreed

    def _differs(
        self,
        code: str,
        about: About,
        cell: Printed,
        stated: float | str,
        recomputed: float | str | None,
        shown: Text,
    ) -> None:
        what = words.RESULTS[code]
        if about.subject != SESSION:
            what = Text.joined([what, about.subject.subject()], ": ")
        rests_on = tuple(dict.fromkeys(one.where for one in about.rests_on if one.where != cell.where))
        text = " ".join(cell.text.split())
        self.differences.append(Difference(code, what, cell.where, stated, recomputed, text, shown, rests_on))
