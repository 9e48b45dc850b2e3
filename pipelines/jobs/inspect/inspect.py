"""Recognises one file and says what was read from it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.findings import Finding
from measure.readers import registry
from measure.readers.archive import is_zip
from measure.readers.headings import OwnHeadings
from measure.readers.table.old_workbook import is_old_workbook
from measure.readers.terrain.formats import is_tiff
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json
from pipelines.answers.progress import report_step
from pipelines.jobs.inspect import planning
from pipelines.jobs.inspect.facts import facts_of, journal_facts
from pipelines.jobs.inspect.tables import reader_of
from pipelines.jobs.inspect.wording import fact_lines
from pipelines.session.journal.names import Names
from pipelines.session.journal.notes import Notes
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.tables import journal_tables
from pipelines.session.settings.equipment import Equipment

JOURNAL = "journal"
KIND_NAMES: dict[str, Text] = {kind: registry.KIND_NAMES[kind] for kind in registry.KINDS}
KIND_NAMES[JOURNAL] = Text("journal", "журнал измерений")
KIND_NAMES |= planning.KIND_NAMES
_HEADING_LINES = 20
_TABLE = Text("a table", "таблица")
_DRAWN = Text("Picture: {path}", "Рисунок: {path}")
_WHAT = Text("{file}: {kind}", "{file}: {kind}")
_FORMAT = Text("Format", "Формат")
_TITLE = Text("{title} [{format}]", "{title} [{format}]")
_READING = Text("Reading the file", "Чтение файла")
_FOLDER = Refusal(
    Text("This is a folder.", "Это папка."), Text("Name one file in it.", "Укажите один файл из нее.")
)
_NO_SUCH_KIND = Refusal(
    Text("There is no kind of file “{kind}”.", "Нет такого вида файлов: «{kind}»."),
    Text("Use one of: {kinds}.", "Укажите один из: {kinds}."),
)


@dataclass(frozen=True, slots=True)
class Inspection:
    """One file's kind and format, its facts (None where it is silent), and the reader's own value."""

    path: Path
    kind: str
    format: str
    title: Text
    facts: dict[str, Any]
    findings: tuple[Finding, ...]
    value: Any
    plot: Path | None = None
    """The picture that goes with the answer, if one was drawn."""

    def lines(self) -> Iterator[Line]:
        """The kind, the format and the facts."""
        yield _WHAT(file=self.path, kind=KIND_NAMES[self.kind])
        yield Grid((_FORMAT, _TITLE(title=self.title, format=self.format)), list(fact_lines(self.facts)))

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The same as plain values."""
        return {
            "file": str(self.path),
            "kind": self.kind,
            "format": self.format,
            **self.facts,
            "findings": findings_json(self.findings, lang),
            **({"plot": str(self.plot)} if self.plot else {}),
        }

    def remarks(self) -> Iterator[Text]:
        """The findings, and where the picture is."""
        yield from map(finding_line, self.findings)
        if self.plot:
            yield _DRAWN(path=self.plot)


def _is_journal(file: registry.RawFile, names: Names) -> bool:
    """A meter's table may name its places too, but most of its headings are not the journal's."""
    is_text = not (is_zip(file.data) or is_old_workbook(file.data))
    start = "\n".join(file.head.split("\n")[:_HEADING_LINES]).encode() if is_text else file.data
    try:
        tables = journal_tables(start, names, Notes(file.name))
    except InputError as error:
        # A journal with a broken row is still a journal, and its own reader says what to mend.
        lines = file.head.split("\n")[: max((error.line or 0) - 1, 0)]
        return bool(lines) and _is_journal(registry.RawFile(file.name, "\n".join(lines).encode()), names)
    known = [heading.name for heading in tables[0].layout.headings if heading.text]
    return "place" in known and known.count(None) < len(known) / 2


def _load(path: Path) -> registry.RawFile:
    if path.is_dir():
        raise _FOLDER().at(path)
    try:
        with path.open("rb") as stream:
            start = stream.read(registry.HEAD_BYTES)
        # A GeoTIFF may be of any size, and its reader goes to the disk itself.
        return registry.RawFile(str(path), start) if is_tiff(start) else registry.RawFile.load(path)
    except OSError as error:
        raise file_error(error, path) from error


def inspect(
    file: str | Path, *, kind: str | None = None, headings: Mapping[str, str] | Sequence[str] | None = None
) -> Inspection:
    """What a file is, judged by its content.

    Args:
        file: Any file that a session can name.
        kind: Settles what bare columns of numbers are: "traces", "gnss", "receiver", "calibration",
            "pattern", "boundary", "terrain", "journal", "stations" or "declarations".
        headings: What each heading of a journal or another table holds that is not recognised, as a
            mapping or as `HEADING=name` texts.
    """
    if kind is not None and kind not in KIND_NAMES:
        raise _NO_SUCH_KIND(kind=kind, kinds=", ".join(KIND_NAMES)).at(key="--kind")
    path = Path(file)
    report_step(_READING)
    raw = _load(path)
    names = Names(OwnHeadings.given(headings), impedances_ohm={None: Equipment().impedance_ohm})
    kind = kind or planning.planning_kind(raw, names.headings)
    if kind is not None and kind in planning.KIND_NAMES:
        read = planning.read_planning_file(path, raw, kind, names.headings)
        return Inspection(path, kind, read.format, read.title, read.facts, read.findings, read.value)
    if kind == JOURNAL or (kind is None and _is_journal(raw, names)):
        rows, row_findings = read_journal(path, raw.name, names)
        return Inspection(path, JOURNAL, JOURNAL, _TABLE, journal_facts(rows), tuple(row_findings), rows)
    reader = reader_of(raw, next((known for known in registry.KINDS if known == kind), None), names.headings)
    try:
        value = reader.read(raw)
    except InputError as error:
        raise error.at(raw.name) from None
    findings = tuple(finding.at(file=raw.name) for finding in getattr(value, "findings", ()))
    return Inspection(path, reader.kind, reader.format, reader.title, facts_of(value), findings, value)
