"""What follows the table of results: the key to its signs, and the notes on single places."""

from collections.abc import Sequence

from measure.findings import Where
from measure.grouping import grouped
from measure.text import Text
from pipelines.render.document.content import Content
from pipelines.render.document.model import Block, Heading, Paragraph, Table
from pipelines.reports import values
from pipelines.reports.protocol import words
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.signal_rows import Row

PLACE, STATION = Text("Place", "Место приема"), Text("Station", "Станция")
_REMARK, _JOURNAL = Text("Remark", "Отметка"), Text("Note in the journal", "Запись в журнале")


def remark(row: Row) -> Text | None:
    """Why a row of the journal is special, if it is."""
    if row["status"] != "measured":
        return words.STATUSES[row["status"]](attempt=row["attempt"] or 1, exclude=row["exclude"] or "")
    obstacle = values.obstacle(row)
    parts: list[Text | str] = []
    if obstacle.en:
        parts.append(values.UNUSABLE(obstacle=obstacle) if row["usable"] is False else obstacle)
    if row["no_signal"]:
        parts.append(values.NO_SIGNAL)
    if row["at_noise"]:
        parts.append(values.AT_NOISE)
    if row["doubted"]:
        parts.append(values.DOUBTED)
    if row["rooftop"]:
        parts.append(words.ROOFTOP)
    return values.joined(parts, "; ") if parts else None


def has_unnormalised(rows: list[Row]) -> bool:
    """Whether any of these places or zones has a level that was not normalised."""
    return any(
        row["e_norm_dbuv_m"] is not None and not (row["normalised"] or row.get("at_noise")) for row in rows
    )


def has_unused_radius(radials: list[Row]) -> bool:
    """Whether any radius was found but does not count."""
    return any(radial["r_measured_km"] is not None and not radial["used"] for radial in radials)


def evidence_notes(rows: Sequence[Row]) -> list[Text]:
    """The key to the marks on these places, zones, radials or squares."""
    by_column = {
        "at_noise": words.AT_NOISE,
        "cut": words.CUT,
        "contradicted": words.CONTRADICTED,
        "marginal": words.MARGINAL,
    }
    needed = [note for column, note in by_column.items() if any(row.get(column) for row in rows)]
    return (
        [*needed, words.OPEN] if any(row.get("doubted") or values.is_short(row) for row in rows) else needed
    )


def footnotes(protocol: Protocol) -> list[Block]:
    """The key to the signs that this table uses."""
    survey, coverage = protocol.survey, protocol.kind == "coverage"
    rows = [row for row in protocol.places if row["status"] == "measured"]
    groups = {"coverage": survey.zones, "areas": survey.squares, "places": []}[protocol.kind]
    verdicts = [row["place_served"] for row in rows if row["usable"]] + [row["served"] for row in groups]
    notes: list[tuple[Content, bool]] = [
        (words.SIGNS(unit=words.SEXAGESIMAL if survey.notes.sexagesimal else words.DEGREES), True),
        (words.UNKNOWN, None in verdicts),
        (words.UNUSABLE, any(row["usable"] is False for row in rows)),
        (words.RETRY, coverage and any(len(survey.by_place[row["place"]]) > 1 for row in rows)),
        (words.NOT_NORMALISED, has_unnormalised(rows)),
        (words.NOT_USED, coverage and has_unused_radius(survey.radials)),
    ]
    notes += [
        (note, True) for note in evidence_notes([*rows, *groups, *(survey.radials if coverage else ())])
    ]
    return [Paragraph(note, small=True) for note, needed in notes if needed]


def place_notes(protocol: Protocol) -> list[Block]:
    """Unusable, no-signal, repeated and excluded places with their reason, journal notes, and work due."""
    ids = {"place": PLACE, "station": STATION} if protocol.survey.is_sfn else {"place": PLACE}
    rows = [
        [*(row[key] for key in ids), why, row["note"]]
        for row in protocol.places
        if row["status"] != "planned" and ((why := remark(row)) or row["note"])
    ]
    blocks: list[Block] = [Table.of([*ids.values(), _REMARK, _JOURNAL], rows, words.SHEET)] if rows else []
    blocks += _still_due(protocol)
    return [Heading(words.NOTES, 2), *blocks] if blocks else []


def _still_due(protocol: Protocol) -> list[Block]:
    """The planned places that are still needed, counted by radial or settlement. Spares are left out."""
    survey = protocol.survey

    def group(row: Row) -> Where:
        if protocol.kind == "coverage":
            return Where(station=row["station"] if survey.is_sfn else None, radial=row["radial"])
        return Where(area=row["area"]) if protocol.kind == "areas" else Where(place=row["place"])

    due = [
        words.DUE_AT(subject=where.subject(), count=len({row["place"] for row in rows}))
        for where, rows in grouped(filter(survey.is_due, protocol.places), group).items()
    ]
    return [Paragraph(words.STILL_DUE(listed=values.joined(due, "; ")), small=True)] if due else []
