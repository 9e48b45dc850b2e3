"""Which rows of a table of measurements count, by the journal's rules, and its column of E_norm."""

from collections.abc import Sequence

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.grouping import grouped
from measure.method.verdicts import interference_counts
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow

STANDING = ("exclude", "attempt", "interference")
_LISTED = 8
_LEFT_OUT = Check(
    "note",
    "rows_left_out",
    "",
    Text(
        "Rows {reason} are left out: {count} ({names}).",
        "Не учитываются строки, {reason}: {count} ({names}).",
    ),
    Text("The figures rest on the other rows.", "Результаты получены по остальным строкам."),
)
_EXCLUDED = Text("marked as excluded", "помеченные как исключенные")
_SUPERSEDED = Text("replaced by a later attempt", "замененные более поздней попыткой")
_JAMMED = Text("with interference", "в которых отмечена помеха")


def counting(session: Session, rows: Sequence[JournalRow], findings: list[Finding]) -> list[bool]:
    """Whether each row counts. The others are named. Rows that number no attempt replace nothing."""
    attempts = grouped((row for row in rows if row.exclude is None), lambda row: row.key)
    last = {key: max(row.attempt_number for row in own) for key, own in attempts.items()}

    def reason(row: JournalRow) -> Text | None:
        if row.exclude is not None:
            return _EXCLUDED
        if row.attempt_number < last[row.key]:
            return _SUPERSEDED
        return _JAMMED if interference_counts(row.interference, session.profile) else None

    for why, own in grouped(rows, reason).items():
        if why is not None:
            names = ", ".join(row.place for row in own[:_LISTED]) + "…" * (len(own) > _LISTED)
            findings.append(_LEFT_OUT(Where(file=own[0].source), reason=why, count=len(own), names=names))
    return [reason(row) is None for row in rows]


def with_reasons(error: InputError, findings: Sequence[Finding]) -> InputError:
    """A refusal for want of measurements, which also says why they were left out."""
    return InputError(Text.joined([error.cause, *(one.message for one in findings)], " "), error.mend)
