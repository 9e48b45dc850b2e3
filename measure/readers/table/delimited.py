"""Splits a text table into cells, finding its separator."""

import csv
import re
from collections.abc import Callable, Iterator

from measure.errors import Refusal
from measure.readers.cells.words import tidy
from measure.readers.table.sheet import Row, Sheet, check_shape
from measure.text import Text

# A comma comes late because it is also a decimal mark, and stands in headings such as `Уровень, дБ`.
_SEPARATORS = ("\t", ";", ",", "|")
_SPACES = " "
_SAMPLE_LINES = 200
_DECLARED = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_FIGURE = r"[+-]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?"
_SPACED_FIGURES = re.compile(rf"\s*{_FIGURE}(?: +{_FIGURE})+\s*")
_BETWEEN_WORDS = re.compile(r"(?<![,\s])\s+(?![\s(\[])")

_OPEN_QUOTE = Refusal(
    Text(
        "A quotation mark opens a cell and is not closed, so the cells after it would be lost.",
        "Кавычка в начале ячейки не закрыта, поэтому следующие за ней ячейки были бы потеряны.",
    ),
    Text("Close the quotation mark or remove it.", "Закройте кавычку или удалите ее."),
)
_LONG_CELL = Refusal(
    Text("A cell is too long for this to be a table.", "Ячейка слишком длинная: это не похоже на таблицу."),
    Text(
        "Check that it is the right file, and that every quotation mark is closed.",
        "Проверьте, тот ли это файл и все ли кавычки закрыты.",
    ),
)


def split_text(text: str, name: str, known: Callable[[str], bool] | None = None) -> Sheet:
    """The rows of a text table. Empty rows, a `sep=` line and a code fence are left out."""
    check_shape(text.count("\n"), 0, name)
    lines = ["" if line.startswith("```") else line for line in text.split("\n")]
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0], separator = "", declared[1]
    else:
        separator = _find_separator([line for line in lines if line.strip()][:_SAMPLE_LINES], known)
    records = _spaced_records(lines) if separator == _SPACES else _records(lines, separator, name)
    rows = []
    for line, record in records:
        check_shape(0, len(record), name)
        cells = tuple([tidy(cell) if cell else "" for cell in record])
        if any(cells):
            rows.append(Row(line, cells))
    return Sheet(rows, separator=separator)


def _find_separator(lines: list[str], known: Callable[[str], bool] | None) -> str:
    """The one that gives the most known headings; then the one that most lines of figures hold."""
    bare = [re.sub(r'"[^"]*"', "0", line) for line in lines if not line.startswith("#")]
    figures = [line for line in bare if re.match(r"[\s,;|+-]*\d", line)]
    bare = figures if 2 * len(figures) >= len(bare) or (figures and known is None) else bare

    def headings(separator: str) -> int:
        rows = (line.split(separator)[:100] for line in lines if separator in line)
        return max((sum(known(cell.strip(' "')) for cell in row) for row in rows), default=0) if known else 0

    best = max(_SEPARATORS, key=lambda mark: (headings(mark), sum(mark in line.rstrip(" ") for line in bare)))
    if not headings(best) and 2 * sum(bool(_SPACED_FIGURES.fullmatch(line)) for line in bare) > len(bare):
        return _SPACES
    return best


def _spaced_records(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Columns aligned with spaces. A unit in brackets or after a comma stays with its heading."""
    for number, line in enumerate(map(str.strip, lines), 1):
        wide = "  " in line and not _SPACED_FIGURES.fullmatch(line)
        yield number, re.split(r"\s{2,}", line) if wide else _BETWEEN_WORDS.split(line)


def _records(lines: list[str], separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    # The extra line lets a quotation mark left open on the last line show as a record of two lines.
    ended = [f"{line}\n" for line in (*lines, "")]
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for record in reader:
            if reader.line_num > start + 1 and not _well_quoted(ended[start : reader.line_num], separator):
                raise _OPEN_QUOTE().at(name, start + 1)
            yield start + 1, record
            start = reader.line_num
    except csv.Error as error:
        raise _LONG_CELL().at(name, start + 1) from error


def _well_quoted(lines: list[str], separator: str) -> bool:
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
