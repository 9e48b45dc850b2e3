"""Ids are text. Spreadsheets turn them into dates and numbers, and what was typed is then lost."""

import re

from measure.errors import Refusal
from measure.readers.cells.numbers import became_date
from measure.readers.cells.words import Cell, cell_text, is_blank, is_sheet_error, refusal, unprotected
from measure.text import Text

_RETYPE = Text(
    "Give the column the Text format and type its ids again; a new session's journal has it.",
    "Задайте столбцу формат «Текстовый» и введите обозначения заново; в журнале новой сессии он задан.",
)
_DATE = Refusal(
    Text(
        "Excel has turned this id into the date or time {value}, and what was typed is lost.",
        "Excel превратил это обозначение в дату или время {value}, и введенный текст утерян.",
    ),
    _RETYPE,
)
_NUMBER = Refusal(
    Text(
        "Excel has turned this id into the number {value}, so ids such as 1.1 and 1.10 cannot be told apart.",
        "Excel превратил это обозначение в число {value}, поэтому, например, 1.1 и 1.10 уже не различить.",
    ),
    _RETYPE,
)
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?E[+-]\d\d")
_AS_TEXT = re.compile(r'="(.*)"')
_MAX_EXACT = 1e15
_TWINS = str.maketrans("АВЕКМНОРСТХІаеорсухёЁ", "ABEKMHOPCTXIaeopcyxeE")


def as_it_looks(text: str) -> str:
    """An id with Latin letters in place of the Cyrillic ones that nobody can tell from them."""
    return text.translate(_TWINS)


def parse_id(cell: Cell) -> str | None:
    """An id as typed. A workbook's whole number is that id; its fraction or date is refused."""
    if is_blank(cell):
        return None
    if isinstance(cell, str) and (quoted := _AS_TEXT.fullmatch(cell)):
        return quoted[1].strip() or None
    if became_date(cell):
        raise refusal(_DATE, cell)
    if isinstance(cell, str):
        if _EXPONENT.fullmatch(cell) or is_sheet_error(cell):
            raise refusal(_NUMBER, cell)
        return unprotected(" ".join(cell.split()))
    if isinstance(cell, float) and not (cell.is_integer() and abs(cell) < _MAX_EXACT):
        raise refusal(_NUMBER, cell)
    return cell_text(cell)
