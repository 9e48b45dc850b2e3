"""What a file was read as, or why it was not, and the columns of a table that nobody recognised."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.findings import Finding
from measure.readers.calibration.columns import VOCABULARY as CALIBRATION
from measure.readers.headings import OwnHeadings, Vocabulary
from measure.readers.osm.framing import check_sound
from measure.readers.receivers.mapping import VOCABULARY as METER
from measure.readers.registry import RawFile
from measure.readers.table import read_table
from measure.text import Text
from pipelines.files.guarded import Snapshot
from pipelines.jobs.inspect.inspect import KIND_NAMES, inspect
from pipelines.jobs.inspect.wording import fact_lines
from pipelines.jobs.setup.column_titles import CALIBRATION_COLUMNS, JOURNAL_COLUMNS, METER_COLUMNS
from pipelines.session.editing.grid import UNREAD, Grid
from pipelines.session.journal.headings import VOCABULARY as JOURNAL
from pipelines.session.journal.names import Names

_KIND_NAMES = KIND_NAMES | {
    "shapes": KIND_NAMES["boundary"],
    "osm": Text("OpenStreetMap extract", "выгрузка OpenStreetMap"),
    "document": Text("Word document", "документ Word"),
    "picture": Text("picture", "изображение"),
}
_BY_ENDING = {".pbf": "osm", ".osm": "osm", ".dotx": "document", ".docx": "document"} | dict.fromkeys(
    (".png", ".jpg", ".jpeg"), "picture"
)
_TELLING = ("sweeps", "unit", "rows", "places", "valid_fixes", "readings", "features", "tiles", "timestamp")
_OF_A_TABLE = ("points", "start_hz", "stop_hz", "min_radius_km", "max_radius_km")
_READ_LATER = Text("not read until it is used", "будет прочитан при использовании")
_FACT = Text("{label}: {value}", "{label}: {value}")
TABLES: dict[str, tuple[Vocabulary, Mapping[str, Text]]] = {
    "journal": (JOURNAL, JOURNAL_COLUMNS),
    "receiver": (METER, METER_COLUMNS),
    "calibration": (CALIBRATION, CALIBRATION_COLUMNS),
}
"""The kinds of table whose columns can be matched, each with the titles of what a column may hold."""


@dataclass(frozen=True, slots=True)
class Reading:
    """An inspection without the file's data, so that thousands can be kept."""

    kind: str | None
    format: Text | None = None
    facts: dict[str, Any] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()
    refusal: InputError | None = None

    @property
    def title(self) -> Text:
        """The kind and the format."""
        return Text.joined(filter(None, [_KIND_NAMES.get(self.kind or ""), self.format]), " · ")

    @property
    def summary(self) -> Text:
        """The few facts that tell whether it is the right file."""
        keys = _OF_A_TABLE if self.kind in ("calibration", "boundary") else _TELLING
        facts = {key: value for key, value in self.facts.items() if key in (*keys, "last_timestamp")}
        return Text.joined([_FACT(label=label, value=value) for label, value in fact_lines(facts)], " · ")


def own_headings(written: object) -> dict[str, str]:
    """The `[headings]` table, however it is typed."""
    return {key: str(name) for key, name in written.items()} if isinstance(written, dict) else {}


def reading_of(path: Path, kind: str | None, headings: Mapping[str, str]) -> Reading:
    """Read a file as the kind that its role takes; with none, as whatever its content shows."""
    try:
        if by_ending := _BY_ENDING.get(path.suffix.lower()):
            if by_ending == "osm":
                check_sound(path)
            return Reading(by_ending)
        known = kind if kind in KIND_NAMES else None
        # With no kind given, the headings of one table would settle the kind of every other file.
        found = inspect(path, kind=known, headings=headings if known in TABLES else None)
    except InputError as error:
        is_unread_here = kind is not None and kind not in KIND_NAMES and kind != "osm"
        return Reading(None, _READ_LATER) if is_unread_here else Reading(None, refusal=error)
    return Reading(
        "shapes" if "features" in found.facts else found.kind, found.title, found.facts, found.findings
    )


def open_headings(path: Path, kind: str, headings: Mapping[str, str]) -> dict[str, str | None]:
    """The headings to ask about, each with what the user said it holds: all, unless a journal can be read."""
    vocabulary, own, data = TABLES[kind][0], OwnHeadings(headings), RawFile.load(path).data
    written: list[str] = []
    if kind == "journal":
        with suppress(InputError):
            columns = Grid(Snapshot(path.name, data, ""), Names(own)).columns
            written = [
                one.heading for one in columns if one.key.startswith(UNREAD) or own.name_of(one.heading)
            ]
            return {heading: own.name_of(heading) for heading in written if heading}
    try:
        written = list(read_table(data, path.name, vocabulary.knows(own)).headings)
    except InputError:
        written = list(read_table(data, path.name).headings)
    return {heading: own.name_of(heading) for heading in written if heading}
