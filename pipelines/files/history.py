"""The steps that can be undone and redone, kept in a hidden folder of the session.

Every name in that folder begins with a dot, so no glob of the settings takes one for an input.
"""

import hashlib
import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from measure.text import Text
from pipelines.files.atomic import write_whole
from pipelines.files.read_only import remove

HISTORY_FOLDER = ".t2survey-edits"
ABSENT = ""
"""The version of a file that does not exist."""
MOST_STEPS = 100
MOST_BYTES = 64 << 20
_INDEX = ".steps"
_VERSION = re.compile(r"[0-9a-f]{64}")


def version_of(data: bytes) -> str:
    """The version of a file that holds these bytes."""
    return hashlib.sha256(data).hexdigest()


class Revision(NamedTuple):
    """One file's versions on either side of a step."""

    name: str
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Step:
    """Writes that are undone together."""

    label: Text
    at: datetime
    files: tuple[Revision, ...]

    @property
    def names(self) -> list[str]:
        """The files that it changed."""
        return [file.name for file in self.files]


@dataclass(frozen=True, slots=True)
class History:
    """The last of `done` is the next to undo, and the last of `undone` the next to redo."""

    done: tuple[Step, ...] = ()
    undone: tuple[Step, ...] = ()


class HistoryStore:
    """A history on disk: an index, and each version's bytes once. Its user holds the lock."""

    def __init__(self, session_folder: Path) -> None:
        self.folder = session_folder / HISTORY_FOLDER

    def load(self) -> History:
        """The history; an empty one if its index is lost or damaged."""
        try:
            done, undone = json.loads((self.folder / _INDEX).read_bytes())
            return History(tuple(map(_step, done)), tuple(map(_step, undone)))
        except (OSError, ValueError, TypeError):
            return History()

    def save(self, history: History) -> None:
        """Replace the index."""
        index = [
            [[step.label.en, step.label.ru, step.at.isoformat(), step.files] for step in steps]
            for steps in (history.done, history.undone)
        ]
        write_whole(self.folder / _INDEX, json.dumps(index).encode(), synced=True)

    def keep(self, data: bytes) -> None:
        """Store one version."""
        if self.kept(version := version_of(data)) is None:
            write_whole(self.folder / f".{version}", data, synced=True)

    def kept(self, version: str) -> bytes | None:
        """A version's bytes, unless they are lost or damaged."""
        with suppress(OSError):
            if _VERSION.fullmatch(version):
                data = (self.folder / f".{version}").read_bytes()
                return data if version_of(data) == version else None
        return None

    def trim(self, history: History) -> None:
        """Forget the oldest steps beyond the bounds, though never the last, and what no step needs."""
        with suppress(OSError):  # the edit itself is written
            sizes = {
                path.name[1:]: path.stat().st_size
                for path in self.folder.iterdir()
                if _VERSION.fullmatch(path.name[1:])
            }
            done = history.done[-MOST_STEPS:]
            while len(done) > 1 and sum(sizes.get(version, 0) for version in _versions(done)) > MOST_BYTES:
                done = done[1:]
            if len(done) < len(history.done):
                self.save(History(done, history.undone))
            for version in sizes.keys() - _versions((*done, *history.undone)):
                remove(self.folder / f".{version}")


def _versions(steps: Iterable[Step]) -> set[str]:
    return {version for step in steps for file in step.files for version in (file.before, file.after)}


def _step(stored: Any) -> Step:
    english, russian, at, files = stored
    revisions = tuple(Revision(*map(str, file)) for file in files)
    return Step(Text(str(english), str(russian)), datetime.fromisoformat(at), revisions)
