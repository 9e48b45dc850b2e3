"""Recognises one file and says what was read from it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.findings import Finding
from measure.readers import registry
from measure.readers.archive import is_zip
from measure.readers.table import read_table
from measure.text import Lang, Text
from pipelines.jobs.inspect.facts import facts_of, journal_facts
from pipelines.session.journal.headings import column_headed, looks_like_heading
from pipelines.session.journal.reader import read_journal

JOURNAL = "journal"
KIND_NAMES: dict[str, Text] = {kind: registry.KIND_NAMES[kind] for kind in registry.KINDS}
KIND_NAMES[JOURNAL] = Text("journal", "журнал измерений")
_HEADING_LINES = 20
_TABLE = Text("CSV or XLSX", "CSV или XLSX")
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

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """What `inspect --json` prints."""
        findings = [
            {
                "severity": finding.severity,
                "code": finding.code,
                "line": finding.where.line,
                "message": finding.message[lang],
                "action": finding.action[lang],
            }
            for finding in self.findings
        ]
        return {
            "file": str(self.path),
            "kind": self.kind,
            "format": self.format,
            **self.facts,
            "findings": findings,
        }


def _is_journal(file: registry.RawFile) -> bool:
    """A meter's table may name its places too, but most of its headings are not the journal's."""
    start = file.data if is_zip(file.data) else "\n".join(file.head.split("\n")[:_HEADING_LINES]).encode()
    try:
        headings = read_table(start, file.name, looks_like_heading).headings
    except InputError as error:
        # A journal with a broken row is still a journal, and its own reader says what to mend.
        lines = file.head.split("\n")[: max((error.line or 0) - 1, 0)]
        return bool(lines) and _is_journal(registry.RawFile(file.name, "\n".join(lines).encode()))
    columns = [column_headed(heading) for heading in headings if heading]
    known = [column.name for column in columns if column]
    return "place" in known and len(known) > len(columns) / 2


def _load(path: Path) -> registry.RawFile:
    if path.is_dir():
        raise _FOLDER().at(path)
    try:
        return registry.RawFile.load(path)
    except OSError as error:
        raise file_error(error, path) from error


def inspect(file: str | Path, *, kind: str | None = None) -> Inspection:
    """What a file is, judged by its content. `kind` settles it for bare columns of numbers."""
    if kind is not None and kind not in KIND_NAMES:
        raise _NO_SUCH_KIND(kind=kind, kinds=", ".join(KIND_NAMES)).at(key="--kind")
    path = Path(file)
    raw = _load(path)
    if kind == JOURNAL or (kind is None and _is_journal(raw)):
        rows, found = read_journal(path, raw.name)
        return Inspection(path, JOURNAL, JOURNAL, _TABLE, journal_facts(rows), tuple(found), rows)
    reader = registry.recognise(raw, next((each for each in registry.KINDS if each == kind), None))
    try:
        value = reader.read(raw)
    except InputError as error:
        raise error.at(raw.name) from None
    findings = tuple(finding.at(file=raw.name) for finding in getattr(value, "findings", ()))
    return Inspection(path, reader.kind, reader.format, reader.title, facts_of(value), findings, value)
