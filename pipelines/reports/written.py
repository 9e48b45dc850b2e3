"""The documents in a session's report folder, and whether each still follows from the results."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeAlias

from measure.errors import InputError
from measure.file_errors import file_error
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.files.atomic import write_whole
from pipelines.files.digests import file_digest
from pipelines.files.location import LICENCE_FILE, as_saved
from pipelines.reports.stored_verdict import StoredVerdict, origin_of, verdict_documents
from pipelines.reports.web.answer import CALCULATION, COMPLIANCE, GIS, ROUTES, asked_stem, protocol_title
from pipelines.reports.writer import ProtocolFiles
from pipelines.session.folder import open_session
from pipelines.store.results import Results

State: TypeAlias = Literal["current", "outdated", "older", "unknown"]
"""With no record of its origin, a document is `older` than its sources, or else `unknown`."""

_RECORD = ".written.json"
_SUFFIXES = (".pdf", ".docx", ".xlsx", ".html", ".kmz", ".gpkg")
_ON_LETTERHEAD = ("protocol", "route")
_TITLES = {
    "protocol": Text("Protocol", "Протокол"),
    "report": Text("Web report", "Веб-отчет"),
    "calculation": CALCULATION,
    "compliance": COMPLIANCE,
    "route": ROUTES,
    "comparison": Text("Comparison", "Сравнение"),
    "population": Text("Population", "Население"),
    "survey": GIS,
}
"""By the first word of a file's name, in the order of the list."""


@dataclass(frozen=True, slots=True)
class Written:
    """One document in its formats. `draft` and `blanks` are a protocol's, as it was written."""

    kind: str
    title: Text
    lang: str
    files: list[Path]
    at: datetime
    state: State
    draft: Text | None
    blanks: list[Text]

    @property
    def pdf(self) -> Path | None:
        """Its PDF, if it has one."""
        return next((path for path in self.files if path.suffix == ".pdf"), None)

    def blank_keys(self) -> list[tuple[Text, str]]:
        """What each blank is, and the setting that fills it."""
        parts = [(one.en.rpartition(" ("), one.ru.rpartition(" (")) for one in self.blanks]
        return [(Text(en[0], ru[0]), en[2].removesuffix(")")) for en, ru in parts]


def note_written(
    folder: Path,
    files: Sequence[Path],
    results: Results | None,
    protocols: Sequence[ProtocolFiles],
    quoted: Sequence[StoredVerdict],
) -> None:
    """Record what a report's documents were made from. `results` is None where they were stale."""
    record, origin = _read(folder), None if results is None else origin_of(results)
    documents = [path for path in files if path.suffix in _SUFFIXES]
    for path in documents:
        verdicts = [one.sentence.en for one in quoted] if path.suffix == ".html" else []
        record[path.relative_to(folder).as_posix()] = {"origin": origin, "verdicts": verdicts}
    head = None if results is None else _letterhead_of(results.session_folder)
    for path in documents:
        if _kind(path) in _ON_LETTERHEAD:
            record[path.relative_to(folder).as_posix()]["letterhead"] = head
    for one in protocols:
        for path in one.files:
            record[path.name] |= {
                "title": asdict(protocol_title(one.form, one.number)),
                "draft": one.draft and asdict(one.draft),
                "blanks": list(map(asdict, one.blanks)),
            }
    try:
        if documents:
            write_whole(folder / _RECORD, json.dumps(record).encode())
    except OSError as error:
        raise file_error(error, folder / _RECORD) from error


def written_documents(
    folder: Path, results: Results | None, stale: bool, verdicts: Sequence[StoredVerdict], first: Lang
) -> list[Written]:
    """Those in the language `first` lead, and protocols lead the rest. `verdicts` are the current ones."""
    record, judged = _read(folder), verdict_documents(folder)
    origin = None if results is None or stale else origin_of(results)
    sentences = {one.sentence.en for one in verdicts}

    @cache
    def head() -> str | None:
        return None if results is None else _letterhead_of(results.session_folder)

    def state(path: Path) -> State:
        if (entry := record.get(path.relative_to(folder).as_posix())) is not None:
            follows = origin and entry.get("origin") == origin and sentences >= set(entry["verdicts"])
            follows = follows and ("letterhead" not in entry or entry["letterhead"] == head())
            return "current" if follows else "outdated"
        if path in judged:
            return "current" if any(path in one.documents for one in verdicts) else "outdated"
        if results is None or stale:
            return "older"
        sources = [datetime.fromisoformat(results.manifest["created"])]
        licence = as_saved(results.session_folder / LICENCE_FILE)
        sources += [_time(licence)] if _kind(path) == "compliance" and licence.is_file() else []
        return "older" if _time(path) < max(sources) else "unknown"

    alike = grouped(_files(folder), lambda path: (path.parent, asked_stem(path), state(path)))
    found = [_written(paths, record.get(paths[0].name, {}), own) for (_, _, own), paths in alike.items()]
    order = [*_TITLES]
    return sorted(found, key=lambda one: (one.lang != first, order.index(one.kind), one.state != "current"))


def _letterhead_of(session_folder: Path) -> str | None:
    """A digest of the letterhead's and the template's contents, which are no inputs of the results."""
    with suppress(InputError, OSError):
        session = open_session(session_folder)
        look = session.settings.report
        files = [name and file_digest(session.path(name)) for name in (look.letterhead, look.template)]
        return hashlib.sha256(json.dumps(files).encode()).hexdigest()
    return None


def _files(folder: Path) -> Iterator[Path]:
    paths = sorted([*folder.glob("*"), *folder.glob("exports_*/survey*")])
    for suffix in _SUFFIXES:
        yield from (path for path in paths if path.suffix == suffix and _kind(path) in _TITLES)


def _kind(path: Path) -> str:
    return asked_stem(path).partition("_")[0]


def _written(paths: list[Path], entry: Mapping[str, Any], state: State) -> Written:
    kind = _kind(paths[0])
    named = paths[0].parent.name if kind == "survey" else asked_stem(paths[0])
    return Written(
        kind,
        Text(**entry["title"]) if "title" in entry else _TITLES[kind],
        named.rpartition("_")[2],
        paths,
        max(map(_time, paths)),
        state,
        Text(**entry["draft"]) if entry.get("draft") else None,
        [Text(**one) for one in entry.get("blanks", ())],
    )


def _time(path: Path) -> datetime:
    return datetime.fromtimestamp(path.stat().st_mtime, UTC)


def _read(folder: Path) -> dict[str, Any]:
    """A damaged record vouches for nothing."""
    try:
        record = json.loads((folder / _RECORD).read_bytes())
        return {name: entry for name, entry in record.items() if isinstance(entry["verdicts"], list)}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}
