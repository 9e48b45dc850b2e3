"""Edits of a user's own files: whole or not at all, never over somebody else's change, and undoable."""

import os
import re
import shutil
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from measure.file_errors import file_error
from measure.readers.limits import read_within
from measure.readers.registry import MAX_FILE_BYTES
from measure.text import Text
from pipelines.files import edit_errors as errors
from pipelines.files.atomic import sync
from pipelines.files.confined import check_new_name, confined
from pipelines.files.history import ABSENT, HISTORY_FOLDER, History, HistoryStore, Revision, Step, version_of
from pipelines.files.location import CAPTURES_FILE, CAPTURES_FOLDER
from pipelines.files.outputs import is_held

_WAIT_S = 10.0


@dataclass(frozen=True, slots=True)
class Snapshot:
    """A file as it was read. One that does not exist has no bytes, and the version `ABSENT`."""

    name: str
    data: bytes
    version: str

    @property
    def exists(self) -> bool:
        """Whether there was a file."""
        return self.version != ABSENT


@dataclass(frozen=True, slots=True)
class Change:
    """A file's new bytes, with the version that they were made from."""

    name: str
    data: bytes
    version: str


@dataclass(frozen=True, slots=True)
class _Swap:
    """What a file holds and is to hold. None is no file."""

    name: str
    path: Path
    old: bytes | None
    new: bytes | None


class Editor:
    """Reads and writes the files of one session. It keeps nothing in memory, so several may be open.

    Names are relative to `folder`, and must stay under `root`. `editable` lists the files that may be
    replaced; any other can only be made anew.
    """

    def __init__(self, root: Path, folder: Path, editable: Callable[[], Iterable[Path]]) -> None:
        self.root = Path(os.path.realpath(root))
        self.folder = Path(os.path.realpath(folder))
        if not self.folder.is_relative_to(self.root):
            raise errors.OutsideFolder(*errors.OUTSIDE, folder)
        self._editable = editable
        self._store = HistoryStore(self.folder)

    def path(self, name: str) -> Path:
        """The real path of a file, unless it lies outside the root."""
        with _named(name):
            return confined(self.root, self.folder, name)

    def read(self, name: str) -> Snapshot:
        """A file's bytes and version."""
        with _named(name):
            data = _bytes(self.path(name))
        return Snapshot(name, data or b"", _version(data))

    def version(self, name: str) -> str:
        """A file's version now."""
        return self.read(name).version

    def history(self) -> History:
        """What can be undone and redone."""
        return self._store.load()

    def write(self, label: Text, *changes: Change) -> None:
        """Write all the changes as one step of the history, or none of them."""
        with self._locked([change.name for change in changes if change.version != ABSENT]):
            swaps = [swap for swap in map(self._checked, changes) if swap.old != swap.new]
            if not swaps:
                return
            for swap in swaps:
                for data in (swap.old, swap.new):
                    if data is not None:
                        self._store.keep(data)
            files = tuple(Revision(swap.name, _version(swap.old), _version(swap.new)) for swap in swaps)
            before = self._store.load()
            after = History((*before.done, Step(label, datetime.now(UTC), files)))
            # The step comes first, so that a group that a power cut leaves half written can be undone.
            self._store.save(after)
            try:
                _swap_all(swaps)
            except BaseException:
                self._store.save(before)
                raise
            self._store.trim(after)

    def add(self, name: str, data: bytes, label: Text | None = None) -> str:
        """Make a new file, as `name (2)` and so on if another has the name, and give the name used.

        One that holds these very bytes is not copied again. With a label, the addition can be undone.
        """
        if re.split(r"[/\\]", name)[-1] in ("", ".", ".."):
            raise errors.OutsideFolder(*errors.BAD_NAME, name)
        for candidate in numbered_names(name):
            path = self.path(candidate)
            check_new_name(self.root, path, name)
            with _named(candidate), suppress(errors.FileChanged):
                if path.exists():
                    if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
                        break
                    continue
                if label is None:
                    _swap(_Swap(candidate, path, None, data))
                else:
                    self.write(label, Change(candidate, data, ABSENT))
                break
        return candidate

    def undo(self) -> Step:
        """Take back the last step."""
        return self._travel(back=True)

    def redo(self) -> Step:
        """Repeat the step last undone."""
        return self._travel(back=False)

    def _travel(self, back: bool) -> Step:
        while True:
            history = self._store.load()
            if not (steps := history.done if back else history.undone):
                raise errors.NoStep(*errors.NO_STEP)
            step = steps[-1]
            with self._locked(step.names):
                if self._store.load() != history:
                    continue
                files = step.files[::-1] if back else step.files
                _swap_all([swap for file in files if (swap := self._restoring(file, back))])
                self._store.save(
                    History(steps[:-1], (*history.undone, step))
                    if back
                    else History((*history.done, step), steps[:-1])
                )
                return step

    def _checked(self, change: Change) -> _Swap:
        path = self.path(change.name)
        with _named(change.name):
            old = _bytes(path)
        if _version(old) != change.version:
            raise errors.FileChanged(*errors.CHANGED, change.name)
        if old is None:
            check_new_name(self.root, path, change.name)
        elif path not in {Path(os.path.realpath(one)) for one in self._editable()}:
            raise errors.NotEditable(*errors.NOT_EDITABLE, change.name)
        return _Swap(change.name, path, old, change.data)

    def _restoring(self, file: Revision, back: bool) -> _Swap | None:
        expected, wanted = (file.after, file.before) if back else (file.before, file.after)
        path = self.path(file.name)
        with _named(file.name):
            old = _bytes(path)
        if _version(old) == wanted:
            return None
        if _version(old) != expected:
            raise errors.FileChanged(*errors.CHANGED_SINCE_STEP, file.name)
        new = self._store.kept(wanted)
        if new is None and wanted != ABSENT:
            raise errors.NoStep(*errors.NO_STEP, file.name)
        if old is not None:
            self._store.keep(old)
        return _Swap(file.name, path, old, new)

    @contextmanager
    def _locked(self, names: Sequence[str]) -> Iterator[None]:
        """Keep out other threads and processes, those of a session that shares a file, and a capture."""
        paths = [self.path(name) for name in names]
        folders = {self.folder, *(path.parent for path in paths if not path.is_relative_to(self.folder))}
        waits_s = {folder / HISTORY_FOLDER: _WAIT_S for folder in sorted(folders)}
        if any(path.parent == self.folder and path.name.lower() == CAPTURES_FILE for path in paths):
            waits_s[self.folder / CAPTURES_FOLDER] = 0
        with ExitStack() as held, _named(str(self.folder)):
            for folder, wait_s in waits_s.items():
                lock = self.path(str(folder / ".lock"))
                lock.parent.mkdir(parents=True, exist_ok=True)
                try:
                    held.enter_context(FileLock(lock, timeout=wait_s))
                except Timeout:
                    raise errors.FileHeld(*errors.BUSY, next(iter(names), None)) from None
            yield


def numbered_names(name: str) -> Iterator[str]:
    """`a.csv`, `a (2).csv`, `a (3).csv` and so on."""
    yield name
    suffix = Path(name).suffix
    yield from (f"{name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))


@contextmanager
def _named(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise file_error(error, name) from error


def _bytes(path: Path) -> bytes | None:
    return read_within(path, MAX_FILE_BYTES) if path.exists() else None


def _version(data: bytes | None) -> str:
    return ABSENT if data is None else version_of(data)


def _swap_all(swaps: Sequence[_Swap]) -> None:
    for swap in swaps:
        if swap.old is not None and is_held(swap.path):
            raise errors.FileHeld(*errors.HELD, swap.name)
    with ExitStack() as taking_back:
        for swap in swaps:
            _swap(swap)
            taking_back.callback(_swap, _Swap(swap.name, swap.path, swap.new, swap.old))
        taking_back.pop_all()


def _swap(swap: _Swap) -> None:
    """Excel heeds no lock of ours, so the file is compared once more, just before the rename."""
    path, draft = swap.path, swap.path.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    with _named(swap.name), ExitStack() as tidying:
        if swap.new is not None:
            path.parent.mkdir(parents=True, exist_ok=True)
            tidying.callback(draft.unlink, missing_ok=True)
            draft.write_bytes(swap.new)
            sync(draft)
        if swap.old is None:
            if not _put_new(draft, path):
                raise errors.FileChanged(*errors.CHANGED, swap.name)
            return
        try:
            if _bytes(path) != swap.old:
                raise errors.FileChanged(*errors.CHANGED, swap.name)
            if swap.new is None:
                path.unlink()
            else:
                with suppress(OSError):  # a memory stick keeps no modes
                    shutil.copymode(path, draft)
                draft.replace(path)
        except PermissionError:
            # Windows refuses to replace a file that any program holds open.
            raise errors.FileHeld(*errors.HELD, swap.name) from None


def _put_new(draft: Path, path: Path) -> bool:
    """Give the draft a name that nothing has. False if something has."""
    try:
        try:
            os.link(draft, path)
        except FileExistsError:
            raise
        except OSError:  # FAT and some shares have no links
            path.touch(exist_ok=False)
            draft.replace(path)
    except FileExistsError:
        return False
    return True
