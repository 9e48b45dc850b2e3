"""Numbers as people type them: decimal commas, grouped thousands, a unit beside the figure."""

import math
import re
from collections.abc import Collection

from measure.errors import Refusal
from measure.readers.cells.units import unit_named
from measure.readers.cells.words import Cell, folded, is_blank, refusal
from measure.text import Text

_PLAIN = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eе][+-]?\d{1,3})?"
# One comma or point alone is always the decimal mark; it groups thousands only beside another mark.
_GROUPED = {
    " ": r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?",
    "'": r"[1-9]\d{0,2}(?:'\d{3})+(?:[.,]\d+)?",
    ",": r"[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})",
    ".": r"[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})",
}
_QUANTITY = re.compile(
    r"([+-]?) ?(?:" + "|".join(f"({form})" for form in (*_GROUPED.values(), _PLAIN)) + r") ?([^\d.,].*)?",
    re.ASCII,
)
_RAISED_DIGIT = re.compile(r"\d[¹²³⁴-⁹]|\d⁰.")
_MAX_LETTERS = 80

_NOT_NUMBER = Refusal(
    Text("“{value}” is not a number.", "«{value}» — не число."),
    Text("Write one number, such as 12.5.", "Запишите одно число, например 12,5."),
)
_EMPTY = Refusal(Text("A number is missing.", "Пропущено число."), _NOT_NUMBER.mend)
_BECAME_DATE = Refusal(
    Text(
        "The spreadsheet has turned this number into the date {value}.",
        "Редактор таблиц превратил это число в дату {value}.",
    ),
    Text(
        "Give the column a number format, and type the number again with your system's decimal mark.",
        "Задайте столбцу числовой формат и введите число заново, с десятичной запятой.",
    ),
)
_WRONG_UNIT = Refusal(
    Text("“{value}” is in {unit}, which does not suit here.", "«{value}»: единица {unit} здесь не подходит."),
    Text("Convert the value, and write the number alone.", "Пересчитайте значение и запишите только число."),
)
_NOT_WHOLE = Refusal(
    Text("“{value}” is not a whole number.", "«{value}» — не целое число."),
    Text("Write a whole number, such as 2.", "Запишите целое число, например 2."),
)
_RUSSIAN_MONTH = "(?:янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)"
_ENGLISH_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
# How Excel writes to CSV a cell that it took for a date: 01.фев, фев.45, 1-Feb, 01.02.2003, 1/2/2003.
_EXCEL_DATE = re.compile(
    rf"\d\d?\.{_RUSSIAN_MONTH}(?:\.\d\d)?|{_RUSSIAN_MONTH}\.\d\d"
    rf"|\d\d?-{_ENGLISH_MONTH}(?:-\d\d)?|{_ENGLISH_MONTH}-\d\d"
    r"|(?:[0-3]\d\.[01]\d\.(?:19|20)\d\d|[0-3]?\d/[0-3]?\d/(?:19|20)\d\d)(?: 0?0:00(?::00)?)?"
    r"|\d{4}-\d\d-\d\d[ T]00:00:00"
)


def became_date(cell: Cell) -> bool:
    """Whether the cell is a date or a time, or the text that Excel saves for one."""
    if isinstance(cell, str):
        return _EXCEL_DATE.fullmatch(cell) is not None
    return not isinstance(cell, int | float)


def split_quantity(cell: Cell) -> tuple[float, str | None] | None:
    """A finite number and the unit typed beside it; None if the cell holds anything else."""
    if isinstance(cell, int | float):
        return (float(cell), None) if math.isfinite(cell) else None
    if not isinstance(cell, str) or len(cell) > _MAX_LETTERS:
        return None
    if not cell.isascii():
        if _RAISED_DIGIT.search(cell):
            return None
        cell = cell.replace("⁰", "°")
    match = _QUANTITY.fullmatch(folded(cell))
    if match is None:
        return None
    sign, *forms, rest = match.groups()
    mark, digits = next(pair for pair in zip((*_GROUPED, ""), forms, strict=True) if pair[1])
    value = float(sign + digits.replace(mark, "").replace(",", ".").replace("е", "e"))
    unit = unit_named(rest) if rest else None
    return None if (rest and unit is None) or not math.isfinite(value) else (value, unit)


def parse_quantity(cell: Cell, units: Collection[str]) -> tuple[float, str | None]:
    """A number that must be there, and which of `units` stands beside it, if any."""
    quantity = split_quantity(cell)
    if quantity is None:
        raise refusal(_BECAME_DATE if became_date(cell) else _EMPTY if cell == "" else _NOT_NUMBER, cell)
    if quantity[1] is not None and quantity[1] not in units:
        raise refusal(_WRONG_UNIT, cell, unit=quantity[1])
    return quantity


def parse_number(cell: Cell, units: Collection[str] = ()) -> float | None:
    """A finite number. One of `units` may be typed beside it; any other unit is refused."""
    return None if is_blank(cell) else parse_quantity(cell, units)[0]


def parse_integer(cell: Cell) -> int | None:
    """A whole number, which may be written as `2.0`."""
    value = parse_number(cell)
    if value is not None and not value.is_integer():
        raise refusal(_NOT_WHOLE, cell)
    return None if value is None else int(value)
