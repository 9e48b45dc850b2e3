"""What a cell is, and the words in it: blanks, yes and no."""

import re
import unicodedata
from datetime import date, datetime, time
from functools import lru_cache
from typing import TypeAlias

from measure.errors import InputError, Refusal
from measure.text import Text

Cell: TypeAlias = str | float | datetime | date | time
"""Trimmed text, "" if empty. Only a workbook gives numbers, dates and times."""

_LOOK_ALIKES = str.maketrans({**dict.fromkeys("−–—‐‑‒", "-"), "ё": "е", "μ": "u"})
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060"
    "\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_ODD_SPACES = str.maketrans("\xa0\v\f", "   ")
_BLANKS = frozenset({"", "-", "--", "---", "n/a", "н/д", "нет данных"})
_YES = frozenset({"yes", "y", "true", "да", "д", "есть", "истина", "+", "1", "1.0", "1,0", "✓", "✔"})
_NO = frozenset({"no", "n", "false", "none", "нет", "н", "отсутствует", "отсутствуют", "ложь"})
_NO_SIGNS = frozenset({"-", "0", "0.0", "0,0"})
_TOTALS = frozenset({"total", "totals", "sum", "average", "итого", "итог", "всего", "среднее"})
_RAISED = str.maketrans("0123456789-−–oо", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻°°")
_SHOWN_LETTERS = 60
_FORMULA_SIGNS = ("=", "+", "-", "@")

_NOT_YES_NO = Refusal(
    Text("“{value}” is neither yes nor no.", "«{value}» — это не «да» и не «нет»."),
    Text(
        "Write yes or no (+ or -), or leave it empty.",
        "Напишите «да» или «нет» (+ или -) либо оставьте пустым.",
    ),
)
_SHEET_ERROR = Refusal(
    Text("The cell holds the spreadsheet error {value}.", "В ячейке ошибка электронной таблицы {value}."),
    Text("Mend the formula, or type the value.", "Исправьте формулу или введите значение."),
)
_FORMULA = Refusal(
    Text(
        "The cell holds the formula {value}, and the file does not hold its result.",
        "В ячейке формула {value}, а ее результат в файле не сохранен.",
    ),
    Text(
        "Open the file in a spreadsheet and save it, or type the value.",
        "Откройте файл в редакторе таблиц и сохраните его либо введите значение.",
    ),
)
_SHEET_ERRORS = re.compile(r"#(?:N/A|Н/Д|[A-ZА-Я]+(?:/0)?[!?]|#{2,})")


class Formula(str):
    """A workbook's formula whose result is not in the file."""


def tidy(text: str) -> str:
    """Text with no outer spaces or invisible characters, and with accents joined to their letters."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).translate(_ODD_SPACES)
    return text.strip()


def raised(text: str) -> str:
    """Text set as a superscript, so that a power or a footnote's mark does not join the figure before it."""
    return text.translate(_RAISED) if len(text.strip()) <= 3 else text


def cell_text(cell: Cell) -> str:
    """The cell as text: a whole number has no `.0`."""
    if isinstance(cell, str):
        return cell
    return f"{cell:.15g}" if isinstance(cell, int | float) else str(cell)


def folded(cell: Cell) -> str:
    """The cell in lower case, with plain digits, spaces and minus signs."""
    text = cell_text(cell)
    return text.strip().lower() if text.isascii() else _folded_letters(text)


@lru_cache(maxsize=4096)
def _folded_letters(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().lower().translate(_LOOK_ALIKES)


@lru_cache(maxsize=4096)
def word_key(text: str) -> str:
    """Only the letters and digits, so that `Level, dBµV` and `level_dbuv` are the same word."""
    return "".join(filter(str.isalnum, folded(text).replace("σ", "sigma")))


def name_key(name: str) -> str:
    """A name as it is compared: whatever its case, spacing, dashes, and е for ё."""
    return " ".join(folded(name).split())


def is_blank(cell: Cell) -> bool:
    """Whether the cell is empty, or holds a dash or `n/a` in place of a value."""
    return isinstance(cell, str) and folded(cell) in _BLANKS


def is_totals_label(cell: Cell) -> bool:
    """Whether the cell is the word that opens a spreadsheet's row of totals."""
    return isinstance(cell, str) and word_key(cell) in _TOTALS


def refusal(wording: Refusal, cell: Cell, **values: object) -> InputError:
    """The error that quotes a cell. A spreadsheet's own error or formula is named as the cause."""
    text = cell_text(cell)
    if _SHEET_ERRORS.fullmatch(text):
        wording = _SHEET_ERROR
    elif isinstance(cell, Formula):
        wording = _FORMULA
    shown = text if len(text) <= _SHOWN_LETTERS else f"{text[:_SHOWN_LETTERS]}…"
    return wording(value=shown, **values)


def is_sheet_error(cell: Cell) -> bool:
    """Whether the cell is a spreadsheet's error, such as `#REF!`, or a formula with no result."""
    return isinstance(cell, Formula) or _SHEET_ERRORS.fullmatch(cell_text(cell)) is not None


def protected(text: str) -> str:
    """Text for a CSV cell, with the apostrophe that keeps a spreadsheet from running it as a formula."""
    return f"'{text}" if text.startswith(_FORMULA_SIGNS) else text


def unprotected(text: str) -> str:
    """The text that `protected` was given."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_SIGNS) else text


def yes_or_no(cell: Cell) -> bool | None:
    """True or False if the cell says so, in either language or by a sign; else None."""
    word = folded(cell).rstrip(".")
    if word in _YES:
        return True
    return False if word in _NO or word in _NO_SIGNS else None


def parse_yes_no(cell: Cell) -> bool | None:
    """yes / no, да / нет, + / -, 1 / 0, true / false."""
    answer = yes_or_no(cell)
    if answer is None and not is_blank(cell):
        raise refusal(_NOT_YES_NO, cell)
    return answer
