"""An instrument's text export as lines and cells, with the line number in every refusal."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError, Refusal
from measure.readers.analysers import numbers
from measure.readers.analysers.vocabulary import multiplier
from measure.readers.decode import decode_text
from measure.readers.registry import HEAD_BYTES, RawFile
from measure.readers.resaved import is_resaved
from measure.text import Text

MAX_LINES = 5_000_000
MAX_COLUMNS = 200_000

NUMERIC_ROW = re.compile(r'[ "]*[-+\u2212]?\.?\d')
_QUANTITY = re.compile(r"([-+\u2212]?[\d.,][\d.,\s]*(?:e[-+]?\d+)?)(.*)", re.IGNORECASE)
_PLAIN_UNIT = re.compile(r"\s*(db|дб|ohms?|ом|[ωΩ?\ufffd])?", re.IGNORECASE)
SPLIT_FILE = Text("Split it into smaller files.", "Разделите его на файлы меньшего размера.")
_TOO_WIDE = Refusal(
    Text("The line has more than {limit} cells.", "В строке больше {limit} ячеек."), SPLIT_FILE
)
_TOO_LONG = Refusal(
    Text("The file has more than {limit} lines.", "В файле больше {limit} строк."), SPLIT_FILE
)
_CUT = Text("The file breaks off in the middle of this line.", "Файл обрывается посреди этой строки.")
_ENDS_EARLY = Text("The file ends before {what}.", "Файл заканчивается раньше, чем встречается {what}.")
_NO_POINTS = Text("The file holds no spectrum points.", "В файле нет точек спектра.")
_COUNT = Text(
    "The header announces {declared} points, but {found} follow: the file is cut short or damaged.",
    "В заголовке указано точек: {declared}, а записано {found}: файл оборван или поврежден.",
)
_BAD_SETTING = Text(
    "“{value}” is not a valid value of “{key}”.", "«{value}» — недопустимое значение «{key}»."
)


@contextmanager
def on_line(line: int | None) -> Iterator[None]:
    """Gives refusals raised inside it their line, counted from 1."""
    try:
        yield
    except InputError as error:
        raise error.at(line=line) from None


def text_lines(file: RawFile) -> Iterator[str]:
    """The lines, one by one, each with its LF if it had an end. Plain ASCII is never copied whole."""
    data = file.data
    plain = data.isascii() and b"\0" not in data and not data.endswith(b"\x1a")
    if not plain or is_resaved(data[:HEAD_BYTES].decode()):
        data = decode_text(data, file.name).encode()
    if max(data.count(b"\n"), data.count(b"\r") if b"\r" in data else 0) > MAX_LINES:
        raise _TOO_LONG(limit=MAX_LINES)
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline=None)


def delimiter_of(row: str) -> str:
    """The delimiter of a row of numbers. A comma beside another delimiter is the decimal sign."""
    bare = re.sub(r'"[^"]*"', "0", row).strip()
    found = next((sign for sign in ";\t|" if sign in bare), None)
    if found is None and "," in bare and not re.search(r"\d +[-+]?\d+,\d+$|^\S+,\d+ +[-+]?\d+$", bare):
        return ","
    return found or " "


def is_blank(line: str) -> bool:
    return not line.strip(' \t\n,;|"')


def key_of(cell: str) -> str:
    return " ".join(cell.lower().rstrip(": .").split())


@dataclass(frozen=True, slots=True)
class Entry:
    """The cells after a key, and the line that holds them."""

    line: int
    cells: list[str]


class Keys(dict[str, Entry]):
    """A header's settings by lower-case key. A setting that is absent or dashed out reads as None."""

    def text(self, *keys: str, column: int = 0) -> str | None:
        for key in keys:
            cells = self[key].cells if key in self else []
            if column < len(cells) and cells[column].strip("- "):
                return cells[column]
        return None

    def number(self, *keys: str, unit: str = "") -> float | None:
        """A value in hertz, seconds or dB. Its unit may follow in its cell or the next; else `unit`."""
        key = next((key for key in keys if self.text(key)), None)
        if key is None:
            return None
        written, following = [*self[key].cells, ""][:2]
        parts = _QUANTITY.fullmatch(written)
        value = numbers.number(parts[1].strip()) if parts and numbers.is_number(parts[1].strip()) else np.nan
        scale = multiplier(parts[2] or following or unit) if parts else None
        if not abs(value) < 1e15 or (scale is None and parts and not _PLAIN_UNIT.fullmatch(parts[2])):
            raise self.refusal(key)
        return float(f"{value * (scale or multiplier(unit) or 1.0):.15g}")

    def positive(self, *keys: str, unit: str = "") -> float | None:
        """As `number`, for a bandwidth or a count, where an instrument writes 0 for "none"."""
        value = self.number(*keys, unit=unit)
        if value is not None and value < 0:
            raise self.refusal(next(key for key in keys if self.text(key)))
        return value or None

    def line(self, key: str) -> int | None:
        return self[key].line if key in self else None

    def refusal(self, key: str) -> InputError:
        cause = _BAD_SETTING(value=(self.text(key) or "")[:40], key=key)
        return InputError(cause, numbers.EXPORT_AGAIN, line=self[key].line)


@dataclass(frozen=True, slots=True)
class Rows:
    """A table of numbers, and the first and last lines that it came from."""

    values: FloatArray
    line: int
    last_line: int


class Sheet:
    """The lines of one export. Indices count from 0; `line` numbers in results count from 1."""

    def __init__(self, file: RawFile, delimiter: str | None = None) -> None:
        text = "".join(text_lines(file))
        self.lines = text.split("\n")
        self.terminated = is_blank(self.lines[-1])
        while self.lines and is_blank(self.lines[-1]):
            self.lines.pop()
        self.end = len(self.lines)
        self.delimiter = delimiter or self._delimiter()

    def _delimiter(self) -> str:
        last = [line for line in self.lines[-5000:] if NUMERIC_ROW.match(line)] or self.lines[:1] or [","]
        return delimiter_of(last[(len(last) - 1) // 2])

    def cells(self, index: int) -> list[str]:
        """A line's cells up to the last that is filled; none past the end of the file."""
        return numbers.trimmed(numbers.split(self.lines[index], self.delimiter)) if index < self.end else []

    def cell(self, index: int, column: int = 0) -> str:
        return "".join(self.cells(index)[column : column + 1])

    def matches(self, pattern: str, start: int = 0, stop: int | None = None) -> Iterator[int]:
        """The indices of the lines that begin with `pattern`, in any letter case."""
        match = re.compile(rf'[ "]*(?:{pattern})', re.IGNORECASE).match
        return (
            index for index in range(start, self.end if stop is None else stop) if match(self.lines[index])
        )

    def find(self, pattern: str, start: int = 0) -> int:
        """The index of the first such line from `start` on, or `end`."""
        return next(self.matches(pattern, start), self.end)

    def require(self, pattern: str, shown: str, start: int = 0) -> int:
        """As `find`, but a file that ends before the line `shown` is refused."""
        index = self.find(pattern, start)
        if index >= self.end:
            what = Text("the line “{line}”", "строка «{line}»")(line=shown)
            raise InputError(_ENDS_EARLY(what=what), numbers.EXPORT_AGAIN, line=self.end or None)
        return index

    def keys(self, start: int, stop: int) -> Keys:
        """The `key, value, unit` lines in a range. The last of a repeated key counts."""
        rows = ((index, self.cells(index)) for index in range(start, stop))
        return Keys({key_of(cells[0]): Entry(index + 1, cells[1:]) for index, cells in rows if cells})

    def filled(self, start: int, stop: int) -> list[int]:
        """The indices of the lines in a range that are not blank; refuses a range with none."""
        indices = [index for index in range(start, min(stop, self.end)) if not is_blank(self.lines[index])]
        if not indices:
            raise InputError(_NO_POINTS, numbers.EXPORT_AGAIN, line=min(start + 1, self.end) or None)
        return indices

    def rows(self, start: int, stop: int, width: int | None = None, declared: float | None = None) -> Rows:
        """Every line in a range as `width` numbers (by default, as many as the first holds)."""
        indices = self.filled(start, stop)
        width = width or len(self.cells(indices[0]))
        if width > MAX_COLUMNS:
            raise _TOO_WIDE(limit=MAX_COLUMNS).at(line=indices[0] + 1)
        self.check_whole(indices, declared)
        values = numbers.clean_rows([self.lines[index] for index in indices], self.delimiter, width)
        if values is None:
            values = np.array(list(self._row_by_row(indices, width)))
        return Rows(values, indices[0] + 1, indices[-1] + 1)

    def _row_by_row(self, indices: Iterable[int], width: int) -> Iterator[list[float]]:
        for index in indices:
            with on_line(index + 1):
                yield numbers.cell_values(numbers.split(self.lines[index], self.delimiter), width)

    def check_whole(self, indices: list[int], declared: float | None = None) -> None:
        """Refuses rows that are fewer or more than declared, or whose last was cut by the file's end."""
        if declared is not None and declared != len(indices):
            cause = _COUNT(declared=f"{declared:.0f}", found=len(indices))
            raise InputError(cause, numbers.EXPORT_AGAIN, line=indices[-1] + 1)
        if not self.terminated and indices[-1] == self.end - 1 and len(indices) > 1:
            last = numbers.split(self.lines[indices[-1]], self.delimiter)
            before = [numbers.split(self.lines[index], self.delimiter) for index in indices[-200:-1]]
            closed = not last[-1] and len(numbers.trimmed(last)) >= len(numbers.trimmed(before[-1]))
            column = ["".join(cells[len(last) - 1 : len(last)]) for cells in before]
            if not closed and any(map(numbers.is_number, column)) and numbers.looks_cut(last[-1], column):
                raise InputError(_CUT, numbers.EXPORT_AGAIN, line=self.end)
