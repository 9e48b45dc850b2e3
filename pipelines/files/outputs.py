"""Writing files for people: whole or not at all, and never over one that they edited or have open."""

import hashlib
import json
import re
import stat
from collections import defaultdict
from itertools import count
from pathlib import Path

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files.atomic import write_whole
from pipelines.files.fence import make_folder, writable
from pipelines.files.read_only import make_writable

LEDGER = ".t2survey-files"
_LONGEST_STEM = 60
_DEVICE_NAMES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_EDITED = Text("was edited or is not this program's file", "изменен или создан не этой программой")
_OPEN = Text("is open in another program or read-only", "открыт в другой программе или защищен от записи")
_INSTEAD = Text(
    "{name} {reason}, so it is left as it is. Written instead: {instead}",
    "{name} {reason}, поэтому оставлен как есть. Вместо него записан файл {instead}",
)
_NOT_A_FOLDER = Refusal(
    Text("This is a file, and a folder is needed.", "Это файл, а нужна папка."),
    Text("Rename the file, or choose another folder.", "Переименуйте файл или укажите другую папку."),
)


def safe_name(text: str) -> str:
    """A user's id or name as part of a file name that Windows accepts. Different texts can give one name."""
    name = re.sub(r"[^\w.+-]+", "_", text)[:_LONGEST_STEM].strip("._") or "_"
    return f"_{name}" if _DEVICE_NAMES.match(name) else name


def is_held(path: Path) -> bool:
    """Read-only, or with the lock file of Office, LibreOffice or SQLite (QGIS) beside it."""
    name = path.name
    # Word drops up to two letters of a long name to make room for its mark.
    locks = [f"~${name[cut:]}" for cut in range(3 if path.suffix == ".docx" else 1)]
    locks += [f".~lock.{name}#", f"{name}-wal"]
    return not path.stat().st_mode & stat.S_IWUSR or any(path.with_name(lock).exists() for lock in locks)


def replace_unless_held(path: Path, data: bytes) -> bool:
    """Replace a file atomically, whoever wrote it. False if it is read-only or open in another program."""
    return not (path.exists() and is_held(path)) and _replaced(path, data)


def _replaced(path: Path, data: bytes) -> bool:
    try:
        write_whole(path, data)
    except PermissionError:
        # Windows refuses to replace a file that any program holds open.
        if not path.exists():
            raise
        return False
    return True


class OutputFolder:
    """A folder that remembers, by their digests, which of its files this program wrote.

    `written` lists the files of this run. `notices` says which names were kept and what was written instead.
    """

    def __init__(self, folder: str | Path) -> None:
        self.folder = writable(Path(folder))
        if self.folder.is_file():
            raise _NOT_A_FOLDER().at(self.folder)
        self.written: list[Path] = []
        self.notices: list[Text] = []
        self._digests = self._read_ledger()

    def write(self, name: str, data: bytes) -> Path:
        """Write `name` (it may hold `/`), or `name (2)` and so on where that would lose someone's work."""
        wanted = self.folder / name
        try:
            make_folder(wanted.parent)
            path, numbers = wanted, count(2)
            first_obstacle = obstacle = self._put(path, data)
            while obstacle is not None:
                path = wanted.with_stem(f"{wanted.stem} ({next(numbers)})")
                obstacle = self._put(path, data)
        except OSError as error:
            raise file_error(error, wanted) from error
        if first_obstacle is not None:
            self.notices.append(_INSTEAD(name=name, reason=first_obstacle, instead=self._key(path)))
        self.written.append(path)
        return path

    def leftovers(self, pattern: str) -> list[Path]:
        """Unedited files of earlier runs that match a glob and that this run has not renewed."""
        renewed = set(self.written)
        return [
            path for path in sorted(self.folder.glob(pattern)) if path not in renewed and self._is_ours(path)
        ]

    def _put(self, path: Path, data: bytes) -> Text | None:
        """Write one file atomically, or say what stands in the way."""
        if path.exists():
            try:
                if is_held(path):
                    return _OPEN
                if path.is_file() and path.read_bytes() == data:
                    self._record(path, data)
                    return None
                if not self._is_ours(path):
                    return _EDITED
            except PermissionError:
                return _OPEN
        self._record(path, data)
        return None if _replaced(path, data) else _OPEN

    def _key(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def _is_ours(self, path: Path) -> bool:
        known = self._digests[self._key(path)]
        return bool(known) and path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() in known

    def _record(self, path: Path, data: bytes) -> None:
        """Note a digest before its file is written, so that a crash between the two disowns nothing."""
        key, digest = self._key(path), hashlib.sha256(data).hexdigest()
        if digest not in self._digests[key]:
            make_writable(writable(self.folder / LEDGER))
            with (self.folder / LEDGER).open("a", encoding="ascii") as ledger:
                ledger.write(f"\n{json.dumps([key, digest])}")
            self._digests[key].add(digest)

    def _read_ledger(self) -> defaultdict[str, set[str]]:
        digests: defaultdict[str, set[str]] = defaultdict(set)
        ledger = self.folder / LEDGER
        for line in ledger.read_bytes().splitlines() if ledger.is_file() else []:
            try:
                key, digest = json.loads(line)
                digests[key].add(digest)
            except (ValueError, TypeError):
                continue  # A torn line only makes its file count as edited.
        return digests
