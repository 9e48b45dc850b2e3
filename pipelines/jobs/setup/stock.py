"""The files in a survey's folder, each with its roles."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from measure.errors import InputError
from measure.grouping import grouped
from measure.readers.headings import OwnHeadings
from measure.readers.toml_file import written_path
from pipelines.files.guarded import Snapshot
from pipelines.files.inputs import InputFiles, natural_key
from pipelines.files.location import CAPTURES_FILE, CAPTURES_FOLDER, RESULTS_FOLDER, SETTINGS_FILE
from pipelines.jobs.setup.draft import Document, opened
from pipelines.jobs.setup.readings import own_headings
from pipelines.jobs.setup.roles import JOURNAL, Role, files_in, roles_in
from pipelines.session.editing.editor import SessionEditor
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.journal.names import Names

OWN_FOLDERS = (RESULTS_FOLDER, CAPTURES_FOLDER, "report", "plan", "prediction", "tuning", "coverage")
"""Those that jobs write. A file of theirs is listed only where the settings name it."""
SIDECARS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qmd", ".tfw", ".pgw", ".jgw", ".hdr")
"""Endings of files that are read only together with another of the same stem."""
_MOST_APART = 6


@dataclass(frozen=True, slots=True)
class Lot:
    """One file, or a folder's many files of one ending and the same roles."""

    title: str
    names: tuple[str, ...]
    roles: tuple[Role, ...] = ()
    is_in_journal: bool = False
    """The journal's rows give these files by their paths, so they need no role."""

    @property
    def kind(self) -> str | None:
        """What the survey will read them as."""
        return self.roles[0].kinds[0] if self.roles else "traces" if self.is_in_journal else None


@dataclass(frozen=True, slots=True)
class Stock:
    """All that the settings, the licence and the folder say of files."""

    lots: tuple[Lot, ...]
    roles: tuple[Role, ...]
    headings: dict[str, str]

    @property
    def names(self) -> list[str]:
        """Of every file."""
        return [name for lot in self.lots for name in lot.names]


def traces_named(journal: Path, headings: Mapping[str, str]) -> set[str]:
    """The cells of a journal's column of spectra. None where it cannot be read, which others report."""
    with suppress(InputError, OSError):
        grid = Grid(Snapshot(journal.name, journal.read_bytes(), ""), Names(OwnHeadings(headings)))
        return {written_path(row.cells["traces"]) for row in grid.rows if "traces" in row.cells}
    return set()


def spectra_of_rows(folder: Path, journals: Iterable[str], headings: Mapping[str, str]) -> set[str]:
    """The files that these journals give by their paths."""
    cells = {cell for name in journals for cell in traces_named(folder / name, headings)}
    return {name for cell in cells for name in InputFiles(folder).find(cell)}


def texts_of(editor: SessionEditor) -> dict[Document, SettingsText]:
    """The settings, and the licence unless its syntax is broken."""
    texts: dict[Document, SettingsText] = {"session": opened(editor, "session")}
    with suppress(InputError):
        licence = opened(editor, "licence")
        licence.get(())
        texts["licence"] = licence
    return texts


def stock_of(editor: SessionEditor) -> Stock:
    """List the folder. Only the settings and the journal are read."""
    texts, folder = texts_of(editor), editor.folder
    headings = own_headings(texts["session"].get(("headings",)))
    roles = tuple(role for role in roles_in(texts["session"]) if role.document in texts)
    used: dict[str, tuple[Role, ...]] = dict.fromkeys(_listed(folder), ())
    for role in roles:
        for name in dict.fromkeys(files_in(role, texts[role.document], folder)):
            with suppress(InputError):
                editor.path(name)
                used[name] = (*used.get(name, ()), role)
    named = spectra_of_rows(folder, [name for name in used if JOURNAL in used[name]], headings)
    lots = []
    for (own, is_named), names in grouped(used, lambda name: (used[name], name in named)).items():
        lots += [Lot(title, alike, own, is_named) for title, alike in gathered(names)]
    return Stock(tuple(sorted(lots, key=lambda lot: natural_key(lot.title.casefold()))), roles, headings)


def gathered(names: list[str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each file under its name; or, where a folder has many of one ending, all of them under a mask."""

    def mask(name: str) -> str:
        top, slash, _ = name.partition("/")
        return f"{top if slash else ''}{slash}*{PurePosixPath(name).suffix}"

    for title, alike in grouped(sorted(names, key=natural_key), mask).items():
        if len(alike) > _MOST_APART:
            yield title, tuple(alike)
        else:
            yield from ((name, (name,)) for name in alike)


def _listed(folder: Path) -> Iterator[str]:
    for above, folders, files in os.walk(folder):
        here = Path(above)
        folders[:] = [
            name
            for name in folders
            if not name.startswith(".")
            and not (here == folder and name in OWN_FOLDERS)
            and not (here / name / SETTINGS_FILE).exists()
        ]
        for name in files:
            is_own = name == CAPTURES_FILE or name.lower().endswith((".toml", *SIDECARS))
            if not (is_own or name.startswith((".", "~$")) or (here / name).is_symlink()):
                yield InputFiles(folder).name_of(here / name)
