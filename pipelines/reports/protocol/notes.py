"""What follows the table of results: the key to its signs, and the notes on single places."""

from measure.text import Text
from pipelines.render.document.content import Content, Marked
from pipelines.render.document.model import Block, Heading, Paragraph, Table
from pipelines.reports import values
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.survey import Row

_SIGNS = Text(
    "“+” yes; “−” no; “n/a” not checked or not recorded; “—” no value. Coordinates are WGS 84 degrees; "
    "levels are medians over the sweeps at a place.",
    "«+» — да; «−» — нет; «н/д» — не проверялось или не записано; «—» — значения нет. МП — место приема; МЗ "
    "— малая зона; ПРД — передатчик. Координаты — в градусах WGS 84; уровни — медианы по замерам в месте "
    "приема.",
)
_UNKNOWN = Text(
    "“?” the verdict is unknown: a test that it needs was not made, or too few places have a verdict.",
    "«?» — принадлежность не определена: не выполнена нужная проверка либо недостаточно мест приема с "
    "результатом.",
)
_UNUSABLE = Text(
    "An unusable place enters no median and no majority (§12д of the Method).",
    "Непригодное место приема не учитывается ни в медиане, ни в большинстве (п. 12д Методики).",
)
NOT_NORMALISED = Marked(
    Text(
        "* Not normalised: the channel correction C~σ~ was not applied, since σ~sp~ is unknown or does not "
        "apply.",
        "* Не нормировано: поправка на тип канала C~σ~ не внесена, так как σ~sp~ неизвестно или не "
        "применяется.",
    )
)
NOT_USED = Text(
    "** This radius lies too far beyond the measured zones, and does not correct the boundary (ruling R14).",
    "** Радиус лежит слишком далеко за измеренными зонами и не корректирует границу (толкование R14).",
)
_RETRY = Text(
    "“→” marks a measurement at the same place toward another station of the SFN (§14г of the Method).",
    "«→» — измерение в том же месте приема в направлении другой станции ОЧС (п. 14г Методики).",
)
_NOTES = Text("Notes on receiving places", "Примечания к местам приема")
_SHEET = Text("Notes", "Примечания")
PLACE, STATION = Text("Place", "Место приема"), Text("Station", "Станция")
_REMARK, _JOURNAL = Text("Remark", "Отметка"), Text("Note in the journal", "Запись в журнале")
_STATUSES = {
    "planned": Text("planned, not yet measured", "запланировано, не измерено"),
    "superseded": Text("attempt {attempt}, replaced by a later one", "попытка {attempt}, заменена повторной"),
    "excluded": Text("excluded: {exclude}", "исключено: {exclude}"),
}
_ROOFTOP = Text("measured on a roof", "измерение на крыше")


def remark(row: Row) -> Text | None:
    """Why a row of the journal is special, if it is."""
    if row["status"] != "measured":
        return _STATUSES[row["status"]](attempt=row["attempt"] or 1, exclude=row["exclude"] or "")
    obstacle = values.obstacle(row)
    parts: list[Text | str] = [
        values.UNUSABLE(obstacle=obstacle) if row["usable"] is False else obstacle
    ] * bool(obstacle.en)
    parts += [values.NO_SIGNAL] * bool(row["no_signal"]) + [_ROOFTOP] * bool(row["rooftop"])
    return values.joined(parts, "; ") if parts else None


def has_unnormalised(rows: list[Row]) -> bool:
    """Whether any of these places or zones has a level that was not normalised."""
    return any(row["e_norm_dbuv_m"] is not None and not row["normalised"] for row in rows)


def has_unused_radius(radials: list[Row]) -> bool:
    """Whether any radius was found but does not count."""
    return any(radial["r_measured_km"] is not None and not radial["used"] for radial in radials)


def footnotes(protocol: Protocol) -> list[Block]:
    """The key to the signs that this table uses."""
    survey, coverage = protocol.survey, protocol.kind == "coverage"
    rows = [row for row in protocol.places if row["status"] == "measured"]
    groups = {"coverage": survey.zones, "areas": survey.squares, "places": []}[protocol.kind]
    verdicts = [row["place_served"] for row in rows if row["usable"]] + [row["served"] for row in groups]
    notes: list[tuple[Content, bool]] = [
        (_SIGNS, True),
        (_UNKNOWN, None in verdicts),
        (_UNUSABLE, any(row["usable"] is False for row in rows)),
        (_RETRY, coverage and any(len(survey.by_place[row["place"]]) > 1 for row in rows)),
        (NOT_NORMALISED, has_unnormalised(rows)),
        (NOT_USED, coverage and has_unused_radius(survey.radials)),
    ]
    return [Paragraph(note, small=True) for note, needed in notes if needed]


def place_notes(protocol: Protocol) -> list[Block]:
    """Unusable, no-signal, repeated, excluded and planned places with their reason, and journal notes."""
    sfn = protocol.survey.is_sfn
    rows = [
        [row["place"], *[row["station"]] * sfn, why, row["note"]]
        for row in protocol.places
        if (why := remark(row)) or row["note"]
    ]
    table = Table.of([PLACE, *[STATION] * sfn, _REMARK, _JOURNAL], rows, _SHEET)
    return [Heading(_NOTES, 2), table] if rows else []
