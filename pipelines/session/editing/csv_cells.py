"""Changes cells of a text table. Every other cell keeps its very characters."""

import re
from collections.abc import Sequence

from measure.readers.cells.words import is_blank, protected
from measure.readers.table import Sheet
from pipelines.session.editing import obstacles
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.editing.patch import Patch, Typed
from pipelines.session.editing.text_form import end_of, text_form

_FRACTION = re.compile(r"[+-]?\d+([.,])\d+")
_SIGNED_FIGURE = re.compile(r"[+-](?:[\d.,° '\"′″]*|[\d.,]+ ?[^\W\d]+)")
_SAMPLE_ROWS = 500


def csv_obstacle(data: bytes, sheets: Sequence[Sheet]) -> Obstacle | None:
    """Why a file that is no ZIP takes no edit: it is XLS, aligned with spaces, or read only after repairs."""
    is_plain = all(sheet.separator not in (None, " ") for sheet in sheets) and text_form(data) is not None
    return None if is_plain else obstacles.FORMAT


def csv_patched(data: bytes, sheet: Sheet, patch: Patch, figures: Sequence[int]) -> bytes | Obstacle:
    """The file with the patch made. The columns `figures` tell its decimal mark."""
    form, separator = text_form(data), sheet.separator
    if form is None or separator is None:
        return obstacles.FORMAT
    lines, mark = list(form.lines), _decimal_mark(sheet, figures)
    between = re.escape(separator)
    field = re.compile(rf'(?: *"(?:[^"]|"")*")?[^{between}\r\n]*')
    new = []
    for line in sorted({*patch.cells, *patch.deleted, *patch.widened}):
        fields, count = ([""], 0) if line in patch.added else _record(lines, line - 1, field, separator)
        cells = patch.cells.get(line, {})
        fields += [""] * (max([patch.widened.get(line, 0), *(at + 1 for at in cells)]) - len(fields))
        for at, typed in cells.items():
            fields[at] = _written(typed, mark, separator, fields[at].startswith('"'))
        if line in patch.added:
            new.append(separator.join(fields) + form.end)
        else:
            text = "" if line in patch.deleted else separator.join(fields) + end_of(lines[line + count - 2])
            lines[line - 1 : line + count - 1] = [text, *[""] * (count - 1)]
    if new:
        last = sheet.rows[-1].line - 1
        at = last + _record(form.lines, last, field, separator)[1]
        lines[at:at] = new if end_of(form.lines[at - 1]) else [form.end, *new]
    encoded = form.encoded(lines)
    # Excel takes UTF-8 with no mark for the system's code page.
    return "".join(lines).encode("utf-8-sig") if data.isascii() and _is_new_utf8(encoded, data) else encoded


def _is_new_utf8(encoded: bytes, data: bytes) -> bool:
    return not encoded.isascii() and b"\0" not in data


def _record(
    lines: Sequence[str], first: int, field: re.Pattern[str], separator: str
) -> tuple[list[str], int]:
    """A row's cells as they are written, and how many lines it takes."""
    text, count, at = lines[first], 1, 0
    fields = []
    while True:
        is_open = text[at:].lstrip(" ").startswith('"') and re.fullmatch(r' *"(?:[^"]|"")*', text[at:])
        if is_open and first + count < len(lines):
            text += lines[first + count]
            count += 1
            continue
        found = field.match(text, at)
        fields.append(found[0] if found else "")
        at += len(fields[-1]) + 1
        if text[at - 1 : at] != separator:
            return fields, count


def _decimal_mark(sheet: Sheet, figures: Sequence[int]) -> str | None:
    """The one that most of the file's fractions have; None while it has none."""
    cells = (str(row.cell(at)) for row in sheet.rows[:_SAMPLE_ROWS] for at in figures)
    marks = [found[1] for cell in cells if (found := _FRACTION.fullmatch(cell))]
    return max(".,", key=marks.count) if marks else "." if sheet.separator == "," else None


def _written(typed: Typed, mark: str | None, separator: str, was_quoted: bool) -> str:
    text = typed.text
    if typed.is_number:
        text = re.sub("[.,]", mark, text) if mark else text
    elif not is_blank(text) and (typed.is_words or not _SIGNED_FIGURE.fullmatch(text)):
        text = protected(text)
    is_quoted = was_quoted or '"' in text or separator in text
    return '"' + text.replace('"', '""') + '"' if is_quoted else text
