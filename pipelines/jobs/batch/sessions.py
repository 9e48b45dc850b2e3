"""Finds the sessions under some folders, and gives each a name of its own."""

import glob
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from measure.printable import legible_name
from pipelines.files.inputs import natural_key
from pipelines.files.location import SETTINGS_FILE, namesakes, settings_path


def find_sessions(folders: Iterable[str | Path]) -> dict[str, Path]:
    """Settings files by name. A folder with no session in it is listed too, to be refused by name."""
    depths: dict[Path, int] = {}
    for given in _expanded(folders):
        root = given.parent if given.is_file() else given
        for settings in list(_settings_under(given)) or [settings_path(given)]:
            depths.setdefault(settings, max(1, len(settings.parent.relative_to(root).parts)))
    while True:
        names = {settings: _name(settings, depth) for settings, depth in depths.items()}
        shared = Counter(name.casefold() for name in names.values())
        longer = [
            at for at, name in names.items() if shared[name.casefold()] > 1 and depths[at] < len(at.parts)
        ]
        if not longer:
            return {name: at for at, name in sorted(names.items(), key=lambda pair: natural_key(pair[1]))}
        depths |= {at: depths[at] + 1 for at in longer}


def _expanded(folders: Iterable[str | Path]) -> Iterator[Path]:
    """A Windows shell hands wildcards over as they were typed."""
    for folder in folders:
        matches = [] if Path(folder).exists() else sorted(glob.glob(str(folder)))  # noqa: PTH207
        yield from (Path(match).resolve() for match in matches or [str(folder)])


def _settings_under(given: Path) -> Iterator[Path]:
    if given.is_file():
        yield given
    for folder, inner, files in os.walk(given):
        if any(name.casefold().startswith(SETTINGS_FILE) for name in files) and namesakes(
            Path(folder, SETTINGS_FILE)
        ):
            inner.clear()
            yield settings_path(folder)
        inner[:] = [name for name in inner if not name.startswith(".")]


def _name(settings: Path, depth: int) -> str:
    """The last folders of its path; a settings file of another name is part of it."""
    file_name = [] if settings == settings_path(settings.parent) else [settings.name]
    return legible_name("/".join([*settings.parent.parts[-depth:], *file_name]))
