"""The files that each journal row names: by their path, or by bare name in the folders of `[inputs]`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from itertools import takewhile
from pathlib import PurePosixPath

from measure.findings import Check, Finding
from measure.grouping import grouped
from measure.readers.cells.words import folded
from measure.readers.toml_file import written_path
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.session.settings.settings import LogInput
from pipelines.stages.ingest.copies import listed
from pipelines.stages.place import Place

_WILDCARDS = frozenset("*?[")

TRACES_NOT_FOUND = Check(
    "error",
    "traces_not_found",
    "§13б",
    Text("No file matches {traces}.", "Не найдено файлов {traces}."),
    Text(
        "Correct the path in `traces`, or copy the files in.",
        "Исправьте путь к спектрам или скопируйте файлы.",
    ),
)
TRACES_AMBIGUOUS = Check(
    "error",
    "traces_ambiguous",
    "§13б",
    Text(
        "{traces} may be any of these, so none was used: {names}.",
        "Под именем {traces} найдено несколько вариантов, и ни один не использован: {names}.",
    ),
    Text("Write the path in `traces`, such as {first}.", "Укажите путь к спектрам, например {first}."),
)
FOUND_BY_NAME = Check(
    "note",
    "traces_found_by_name",
    "",
    Text(
        "Rows whose files were found by name alone: {count}, in {folders}.",
        "Строк, файлы которых найдены только по имени: {count}, в {folders}.",
    ),
    Text("", ""),
)


@dataclass(slots=True)
class NamedFiles:
    """What the column `traces` stands for."""

    by_row: dict[int, list[str]] = field(default_factory=dict)
    by_name: dict[str, LogInput] = field(default_factory=dict)
    """The files that a bare name may mean, each with its entry of `[inputs]`. They are no logs."""
    findings: list[Finding] = field(default_factory=list)


class _Folders:
    """Every file in and below the folders of `[inputs]`, by its name, its stem and its folder."""

    def __init__(self, session: Session, files: InputFiles) -> None:
        self.entries: dict[str, LogInput] = {}
        for entry, pattern in _searched(session):
            for name in files.find(pattern):
                self.entries.setdefault(name, entry)
        paths = [PurePosixPath(name) for name in self.entries]
        self._by_name = grouped(paths, lambda path: folded(path.name))
        self._by_stem = grouped(paths, lambda path: folded(path.stem))
        self._by_folder = grouped(paths, lambda path: folded(path.parent.name))

    def meanings(self, bare: str, setup: str | None) -> dict[str, list[str]]:
        """Each path that a name may mean, with its files. Those of another setup are none of them."""
        key = folded(bare)
        if key in self._by_name or _WILDCARDS.isdisjoint(key):
            named = self._by_name.get(key) or self._by_stem.get(key, [])
            found = {str(path): [path] for path in named}
            if key not in self._by_name:
                found |= grouped(self._by_folder.get(key, []), lambda path: str(path.parent))
        else:
            masked = [
                path for name, paths in self._by_name.items() if fnmatchcase(name, key) for path in paths
            ]
            found = grouped(masked, lambda path: str(path.parent / bare))
        return {
            meaning: list(map(str, paths))
            for meaning, paths in found.items()
            if self.entries[str(paths[0])].setup in (None, setup)
        }


def _searched(session: Session) -> Iterator[tuple[LogInput, str]]:
    """The session's own folder is never searched in depth, since results and reports are in it."""
    inputs = session.settings.inputs
    others = [LogInput(path=entry.path, setup=entry.setup) for entry in (*inputs.receiver, *inputs.gnss)]
    for entry in (*inputs.traces, *others):
        parts = PurePosixPath(written_path(entry.path)).parts
        folder = PurePosixPath(*takewhile(_WILDCARDS.isdisjoint, parts))
        folder = folder.parent if session.path(str(folder)).is_file() else folder
        if not session.folder.resolve().is_relative_to(session.path(str(folder)).resolve()):
            yield entry, f"{folder}/**/*"


def find_named_files(session: Session, places: Sequence[Place], files: InputFiles) -> NamedFiles:
    """A path that exists is taken as it stands. Two files of one bare name are never chosen between."""
    named, folders, found_in = NamedFiles(), None, []
    for place in places:
        written = place.entry.traces
        named.by_row[place.row] = files.find(written) if written else []
        if not written or named.by_row[place.row]:
            continue
        meanings: dict[str, list[str]] = {}
        if "/" not in written_path(written):
            folders = folders or _Folders(session, files)
            meanings = folders.meanings(written.strip(), place.setup)
            named.by_name |= {name: folders.entries[name] for names in meanings.values() for name in names}
        if len(meanings) == 1:
            (named.by_row[place.row],) = meanings.values()
            found_in.append(str(PurePosixPath(next(iter(meanings))).parent))
        elif place.counts and meanings:
            paths = list(meanings)
            named.findings.append(
                TRACES_AMBIGUOUS(place.where, traces=written, names=listed(paths), first=paths[0])
            )
        elif place.counts:
            named.findings.append(TRACES_NOT_FOUND(place.where, traces=written))
    if found_in:
        named.findings.append(
            FOUND_BY_NAME(count=len(found_in), folders=listed(list(dict.fromkeys(found_in))))
        )
    return named
