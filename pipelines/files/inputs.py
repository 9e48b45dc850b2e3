"""Every input of a run is found and read through here, so that the manifest lists them all."""

import glob
import hashlib
import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from measure.file_errors import file_error
from measure.printable import legible_name, name_on_disk
from measure.readers.limits import check_limit
from measure.readers.registry import MAX_FILE_BYTES, RawFile
from measure.readers.toml_file import written_path
from pipelines.files.digests import file_digest

_LITTER = re.compile(r"\..*|~\$.*|thumbs\.db|desktop\.ini", re.IGNORECASE)
_DIGITS = re.compile(r"(\d+)")
_READ_BYTES = os.O_RDONLY | getattr(os, "O_BINARY", 0)
_SMALL_FILE_BYTES = 1 << 16


@lru_cache(maxsize=1024)
def natural_key(name: str) -> tuple[str | int, ...]:
    """Sorts `TRACE_2` before `TRACE_10`."""
    return tuple([int(part) if index % 2 else part for index, part in enumerate(_DIGITS.split(name))])


def _in_order(names: Iterable[str]) -> list[str]:
    """`1.csv` and `01.csv` are equal in natural order, and the disk must not choose between them."""
    return sorted(sorted(names), key=lambda name: natural_key(unicodedata.normalize("NFC", name)))


def folded_name(name: str) -> str:
    """A name without its letter case and Unicode form, which a copy to another system may change."""
    return unicodedata.normalize("NFC", name).casefold()


def resolved(folder: Path, name: str) -> Path:
    """`folder / name`. As on Windows, letter case is ignored where no file has the exact spelling."""
    for exact in (folder / name, folder / name_on_disk(name)):
        if exact.exists():
            return exact
    path = folder
    for part in Path(name).parts:
        siblings = path.iterdir() if path.is_dir() and not (path / part).exists() else iter(())
        alike = [sibling for sibling in siblings if folded_name(sibling.name) == folded_name(part)]
        path = alike[0] if len(alike) == 1 else path / part
    return path


def _any_case(pattern: str) -> str:
    """A glob that ignores case outside its [sets], as it would on Windows."""
    return re.sub(r"\[.*?\]|[^\W\d_]", lambda m: m[0] if m[0][1:] else f"[{m[0]}{m[0].swapcase()}]", pattern)


@dataclass(slots=True)
class InputFiles:
    """The files read so far. Names are relative to the session folder, with `/`."""

    folder: Path
    digests: dict[str, str] = field(default_factory=dict)
    """SHA-256 by name."""
    patterns: dict[str, None] = field(default_factory=dict)
    """Every file, folder and glob looked for, so that a file added later can be noticed."""

    def name_of(self, path: Path) -> str:
        """A path as the manifest and findings give it."""
        relative = path.relative_to(self.folder) if path.is_relative_to(self.folder) else path
        return legible_name(relative.as_posix())

    def find(self, written: str) -> list[str]:
        """The names of the files that a file, folder or glob stands for, in natural order."""
        pattern = written_path(written)
        self.patterns[pattern] = None
        path = resolved(self.folder, pattern)
        if path.is_file():
            return [self.name_of(path)]
        if path.is_dir():
            return self._listed(path)
        if not any(sign in pattern for sign in "*?["):
            return []
        spelled = pattern if Path(pattern).is_absolute() else _any_case(pattern)
        names = []
        matches = glob.glob(spelled, root_dir=self.folder, recursive=True)  # noqa: PTH207
        for match in _in_order(match.replace(os.sep, "/") for match in matches):
            if (self.folder / match).is_dir():
                names += self._listed(self.folder / match)
            elif not _LITTER.fullmatch(Path(match).name):
                names.append(self.name_of(self.folder / match))
        return list(dict.fromkeys(names))

    def _listed(self, folder: Path) -> list[str]:
        prefix = f"{self.name_of(folder)}/".removeprefix("./")
        with os.scandir(folder) as entries:
            names = [entry.name for entry in entries if entry.is_file() and not _LITTER.fullmatch(entry.name)]
        return [prefix + legible_name(name) for name in _in_order(names)]

    def read(self, file: str | Path, limit_bytes: int = MAX_FILE_BYTES) -> RawFile:
        """A file's bytes, given its path, or its name as `find` gives it or as the settings write it.

        One that is larger than `limit_bytes` is refused unread.
        """
        name = self.name_of(file) if isinstance(file, Path) else file
        try:
            try:
                data = self._bytes(name, name, limit_bytes)
            except OSError:
                path = resolved(self.folder, written_path(name))
                name = self.name_of(path)
                data = self._bytes(path.absolute(), name, limit_bytes)
        except OSError as error:
            raise file_error(error, name) from None
        self.digests[name] = hashlib.sha256(data).hexdigest()
        return RawFile(name, data)

    def _bytes(self, path: str | Path, name: str, limit_bytes: int) -> bytes:
        # Over ten thousand small files, pathlib and `open` each cost as much as the reading.
        handle = os.open(os.path.join(self.folder, path), _READ_BYTES)  # noqa: PTH118
        try:
            data = os.read(handle, _SMALL_FILE_BYTES)
            if not os.read(handle, 1):
                return data
            check_limit(os.fstat(handle).st_size, name, limit_bytes)
            with open(handle, "rb", buffering=0, closefd=False) as stream:
                stream.seek(0)
                return stream.readall()
        finally:
            os.close(handle)

    def register(self, path: Path) -> None:
        """List a file that a library reads by its path."""
        try:
            self.digests[self.name_of(path)] = file_digest(path)
        except OSError as error:
            raise file_error(error, self.name_of(path)) from None

    def copy(self) -> "InputFiles":
        """The same list, to be continued apart."""
        return InputFiles(self.folder, dict(self.digests), dict(self.patterns))
