"""Recognises a file by its content and hands it to its reader.

Each format is a `Reader`. The built-in ones are the `READERS` of one module for each kind, imported when
that kind is first asked for; others come from the entry point group `t2survey.readers`.
"""

import hashlib
import importlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, Literal, TypeAlias

from measure.errors import InputError, Refusal
from measure.readers.decode import decode_text
from measure.readers.resaved import is_resaved, restored
from measure.text import Text

Kind: TypeAlias = Literal["traces", "gnss", "receiver", "calibration", "pattern", "boundary", "terrain"]

ENTRY_POINT_GROUP = "t2survey.readers"
MAX_FILE_BYTES = 1024**3
HEAD_BYTES = 16_384

_MODULES: dict[Kind, str] = {
    "traces": "measure.readers.analysers",
    "gnss": "measure.readers.gnss",
    "receiver": "measure.readers.receivers",
    "calibration": "measure.readers.calibration",
    "pattern": "measure.readers.patterns",
    "boundary": "measure.readers.boundary",
    "terrain": "measure.readers.terrain.formats",
}
KINDS: tuple[Kind, ...] = tuple(_MODULES)
KIND_NAMES: dict[Kind, Text] = {
    "traces": Text("analyser traces", "спектры анализатора"),
    "gnss": Text("GNSS log", "журнал ГНСС"),
    "receiver": Text("receiver log", "журнал приемника"),
    "calibration": Text("calibration table", "калибровочная таблица"),
    "pattern": Text("antenna pattern", "диаграмма направленности"),
    "boundary": Text("boundary or outline", "граница или контур"),
    "terrain": Text("terrain or land cover", "рельеф или покров местности"),
}

_EMPTY = Refusal(
    Text("The file is empty.", "Файл пуст."),
    Text("Copy it again from where it was recorded.", "Скопируйте его заново с места записи."),
)
_TOO_LARGE = Refusal(
    Text("The file is larger than {limit} MB.", "Файл больше {limit} МБ."),
    Text("Split it into smaller files.", "Разделите его на файлы меньшего размера."),
)
_BINARY = Text(
    "The file is binary, in no format that can be read.", "Файл двоичный, и его формат не поддерживается."
)
_UNKNOWN = Text("The file is in no format that can be read.", "Формат файла не распознан.")
_EXPORT = Text(
    "Export it as text (CSV or ASCII); the manual lists the formats.{broken}",
    "Экспортируйте данные в текст (CSV или ASCII); список форматов есть в руководстве.{broken}",
)
_WRONG_KIND = Text(
    "Expected: {wanted}. The file is something else: {found} ({title}).",
    "Ожидалось: {wanted}. В файле другое: {found} ({title}).",
)
_CHECK_PATH = Text("Check which file is named here.", "Проверьте, какой файл здесь указан.")
_ADD_ON_FAILED = Refusal(
    Text(
        "The add-on reader {name} failed: {reason}.", "Сбой дополнительного модуля чтения {name}: {reason}."
    ),
    Text("Update or remove that add-on.", "Обновите или удалите этот модуль."),
)


@dataclass(frozen=True)
class RawFile:
    """A file's bytes, and the name by which messages call it."""

    name: str
    data: bytes

    @classmethod
    def load(cls, path: str | Path, name: str | None = None) -> "RawFile":
        """Read a file from disk. One past `MAX_FILE_BYTES` is refused unread."""
        name = name or str(path)
        if Path(path).stat().st_size > MAX_FILE_BYTES:
            raise _TOO_LARGE(limit=MAX_FILE_BYTES // 1024**2).at(name)
        return cls(name, Path(path).read_bytes())

    @cached_property
    def head(self) -> str:
        """The start of the file for sniffers: LF line ends, no BOM, no NUL."""
        start = self.data[:HEAD_BYTES]
        try:
            return decode_text(start, self.name)
        except InputError:  # Empty, or binary with perhaps some text in it.
            text = start.decode("utf-8-sig", "replace")
            text = text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")
            return restored(text) if is_resaved(text) else text


@dataclass(frozen=True, slots=True)
class Reader:
    """One file format. `sniff` must be quick and never raise; `read` raises only `InputError`."""

    format: str
    kind: Kind
    title: Text
    version: int
    """Raise it whenever the same bytes would be read differently: it keys the cache."""
    sniff: Callable[[RawFile], bool]
    read: Callable[[RawFile], Any]
    read_many: Callable[[Sequence[RawFile]], Sequence[Any]] | None = None
    """Reads a batch faster than `read` would, giving a value or an `InputError` for each file."""
    real_files: bool = False
    """Whether it was tried on files that a real instrument or program wrote."""
    untried: str = ""
    """The layouts, in English, that are known from descriptions only."""
    fallback: bool = False
    """True where the format has no signature, so that every other reader is asked first."""
    refines: bool = False
    """True where the format adds to one of another kind, and so is asked before it."""


@dataclass(frozen=True, slots=True)
class AddOns:
    """The readers of other installed packages, and the entry points that could not be loaded."""

    readers: tuple[Reader, ...]
    failures: tuple[Text, ...]


def _add_on_error(name: str, error: Exception) -> InputError:
    return _ADD_ON_FAILED(name=name, reason=f"{type(error).__name__}: {error}")


def _guarded(name: str, function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def call(argument: Any) -> Any:
        try:
            return function(argument)
        except InputError:
            raise
        except Exception as error:
            raise _add_on_error(name, error) from error

    return call


def _adopt(reader: Reader) -> Reader:
    """Another package's reader, whose faults become errors that name it."""
    kinds = [kind for kind in KINDS if kind != "terrain"]  # Prediction opens terrain by itself.
    if not isinstance(reader, Reader) or reader.kind not in kinds:
        raise TypeError(f"expected a Reader of one of the kinds {', '.join(kinds)}")
    many = reader.read_many and _guarded(reader.format, reader.read_many)
    sniff, read_one = _guarded(reader.format, reader.sniff), _guarded(reader.format, reader.read)
    return replace(reader, sniff=sniff, read=read_one, read_many=many)


@cache
def add_ons() -> AddOns:
    """Load the entry points, each a `Reader` or several. A broken one does not stop the others."""
    found: list[Reader] = []
    failures = []
    for point in sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda point: point.name):
        try:
            given = point.load()
            found += [_adopt(reader) for reader in (given if isinstance(given, Iterable) else [given])]
        except Exception as error:  # noqa: BLE001 - importing another package can raise anything
            failures.append(_add_on_error(point.name, error).cause)
    return AddOns(tuple(found), tuple(failures))


def built_in(kind: Kind) -> tuple[Reader, ...]:
    """Our own readers of one kind."""
    return tuple(importlib.import_module(_MODULES[kind]).READERS)


def readers(kind: Kind | None = None) -> list[Reader]:
    """The readers of one kind, or of all, in the order in which they are asked."""
    kinds = KINDS if kind is None else (kind,)
    found = [reader for wanted in kinds for reader in built_in(wanted)]
    found += [reader for reader in add_ons().readers if reader.kind in kinds]
    return sorted(found, key=lambda reader: (reader.fallback, not reader.refines))


def fingerprint(kind: Kind) -> str:
    """Changes when a reader of this kind is added, removed or given a new version."""
    listed = ";".join(f"{reader.format}={reader.version}" for reader in readers(kind))
    return hashlib.sha256(listed.encode()).hexdigest()[:16]


def _first(file: RawFile, candidates: Iterable[Reader]) -> Reader | None:
    return next((reader for reader in candidates if reader.sniff(file)), None)


def _unrecognised(file: RawFile, kind: Kind | None) -> InputError:
    if not file.head.strip():
        return _EMPTY()
    if is_resaved(file.data[:HEAD_BYTES].decode("utf-8-sig", "replace")):
        try:
            decode_text(file.data, file.name)
        except InputError as error:  # The sniffers kept this cause to themselves.
            return error
    other = _first(file, readers()) if kind else None
    if kind and other:
        cause = _WRONG_KIND(wanted=KIND_NAMES[kind], found=KIND_NAMES[other.kind], title=other.title)
        return InputError(cause, _CHECK_PATH)
    failures = add_ons().failures
    broken = Text("".join(f" {text.en}" for text in failures), "".join(f" {text.ru}" for text in failures))
    binary = sum(letter < "\t" for letter in file.head) > len(file.head) / 100
    return InputError(_BINARY if binary else _UNKNOWN, _EXPORT(broken=broken))


def _recognise(file: RawFile, kind: Kind | None, candidates: Iterable[Reader]) -> Reader:
    if len(file.data) > MAX_FILE_BYTES:
        raise _TOO_LARGE(limit=MAX_FILE_BYTES // 1024**2)
    reader = _first(file, candidates)
    if reader is None:
        raise _unrecognised(file, kind)
    return reader


def recognise(file: RawFile, kind: Kind | None = None) -> Reader:
    """The reader of this file, or an `InputError` that says what the file is instead."""
    try:
        return _recognise(file, kind, readers(kind))
    except InputError as error:
        raise error.at(file.name) from None


def _attempt(reader: Reader, file: RawFile) -> Any:
    try:
        return reader.read(file)
    except InputError as error:
        return error.at(file.name)


def _read_batch(reader: Reader, files: Sequence[RawFile]) -> Sequence[Any]:
    if reader.read_many is not None:
        try:
            return reader.read_many(files)
        except InputError:
            pass  # The whole batch was refused: reading one by one shows which file is at fault.
    return [_attempt(reader, file) for file in files]


def read_many(files: Sequence[RawFile], kind: Kind) -> list[Any]:
    """For each file, in order, its value or its `InputError`. One bad file never spoils its batch."""
    candidates = readers(kind)
    results: list[Any] = [None] * len(files)
    batches: dict[int, tuple[Reader, list[int]]] = {}
    for index, file in enumerate(files):
        try:
            reader = _recognise(file, kind, candidates)
            batches.setdefault(id(reader), (reader, []))[1].append(index)
        except InputError as error:
            results[index] = error.at(file.name)
    for reader, indices in batches.values():
        for index, value in zip(indices, _read_batch(reader, [files[i] for i in indices]), strict=True):
            results[index] = value.at(files[index].name) if isinstance(value, InputError) else value
    return results


def read(file: RawFile, kind: Kind) -> Any:
    """One file's value. Raises `InputError`."""
    (value,) = read_many([file], kind)
    if isinstance(value, InputError):
        raise value
    return value
