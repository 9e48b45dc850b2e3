"""`captures.csv` is appended to in the field, so a power cut can leave part of a line in it."""

import csv
from itertools import islice

from measure.findings import Check, Finding, Where
from measure.readers.cells.words import yes_or_no
from measure.readers.decode import decode_text
from measure.text import Text
from pipelines.session.journal.headings import looks_like_heading

TORN_LINE = Check(
    "warning",
    "torn_capture_line",
    "",
    Text(
        "The line is cut short, as when power fails during a capture, and was not read: {start}",
        "Строка оборвана, как при отключении питания во время записи, и не прочитана: {start}",
    ),
    Text(
        "Capture that place again, or complete the line.",
        "Повторите измерение в этом месте или допишите строку.",
    ),
)


def without_torn_lines(data: bytes, source: str) -> tuple[bytes, list[Finding]]:
    """The file with its unfinished lines left blank, and a finding for each. Empty if no row is left."""
    if not data.strip(b"\xef\xbb\xbf\0\r\n "):
        return b"", []
    lines = decode_text(data, source).split("\n")
    if len(lines) == 1:
        return b"", []
    separator = max(",;\t", key=lines[0].count)
    headings = lines[0].split(separator)
    if not any(looks_like_heading(heading) for heading in headings):
        return data, []
    findings = []
    at = 1
    while at < len(lines):
        line, spanned = lines[at], _lines_spanned(lines, at, len(headings), separator)
        unended = at == len(lines) - 1
        if spanned == 1 and line.strip(f" {separator}") and _is_torn(line, headings, separator, unended):
            findings.append(TORN_LINE(Where(file=source, line=at + 1), start=line[:40]))
            lines[at] = ""
        at += spanned
    return "\n".join(lines).encode(), findings


def _lines_spanned(lines: list[str], at: int, width: int, separator: str) -> int:
    """More than 1 for a whole row with a line break in a cell, as a spreadsheet may save a note."""
    reader = csv.reader(islice(lines, at, None), delimiter=separator, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return 1
    return reader.line_num if len(cells) == width else 1


def _is_torn(line: str, headings: list[str], separator: str, unended: bool) -> bool:
    """A whole line has every cell. One with no line end must also finish with a whole `simulated` cell."""
    try:
        cells = next(csv.reader([line], delimiter=separator, strict=True))
    except csv.Error:
        return True
    if len(cells) < len(headings):
        return True
    cut = yes_or_no(cells[-1]) is None or cells[-1] in ("y", "n")
    return unended and headings[-1].strip('" ') == "simulated" and cut
