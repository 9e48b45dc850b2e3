"""The columns of a list of settlements or regions, under their English and Russian headings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.readers.cells import Cell, cell_text, is_blank, parse_number, word_key
from measure.readers.cells.words import folded, tidy, yes_or_no
from measure.readers.limits import read_within
from measure.readers.settlements import words
from measure.readers.table import read_table
from measure.readers.table.sheet import MAX_TABLE_BYTES
from measure.text import Text

Unit: TypeAlias = Literal["inhabitants", "households", "houses", "users", "subscribers"]
Value = TypeVar("Value")

UNIT_NAMES: dict[Unit, Text] = {
    "inhabitants": Text("inhabitants", "жители"),
    "households": Text("households", "домохозяйства"),
    "houses": Text("houses", "дома"),
    "users": Text("users", "пользователи"),
    "subscribers": Text("subscribers", "абоненты"),
}
# By `word_key`, the likeliest first.
_HEADINGS = {
    "name": "name название наименование населенныйпункт settlement nameru nameen имя town village нп "
    "названиенаселенногопункта наименованиенаселенногопункта settlementname",
    "region": "region регион район область county district oblast raion округ",
    "urban": "urban городской город type тип place kind статус категория",
    "lat": "lat latitude широта latdeg latitudedeg широтаград",
    "lon": "lon lng long longitude долгота londeg longitudedeg долготаград",
    "covered": "covered served охвачен охвачено обслуживается",
    "covered_percent": "coveredpercent охватпроцент процентохвата",
    "area_km2": "areakm2 площадькм2",
    "covered_km2": "coveredkm2 охваченокм2",
    "squares": "squares площадок участков",
    "squares_covered": "squarescovered squaresserved охваченоплощадок охваченоучастков",
    "inhabitants": "population inhabitants pop people население численность жители жителей насел",
    "households": "households household домохозяйства домохозяйств домох",
    "houses": "houses dwellings дома домов",
    "users": "users пользователи пользователей",
    "subscribers": "subscribers абоненты абонентов",
}
_KEYS = {column: keys.split() for column, keys in _HEADINGS.items()}
_COUNT_WORDS: dict[Unit, str] = {
    "inhabitants": r"populat|inhabit|^pop\d|населени|жител|^численность(?!абонент|пользоват)",
    "households": r"household|домохоз",
    "houses": r"houses|домов",
    "users": r"users|пользовател",
    "subscribers": r"subscriber|абонент",
}
_NOT_A_COUNT = re.compile(r"dens|плотн|percent|процент|date|дата|source|источник")
_THOUSANDS = re.compile(r"тыс|thousand")
_URBAN = re.compile(r"urban|city|town|suburb|город.*|г|пгт|рп|поселокгородскоготипа|рабочийпоселок")
_RURAL = re.compile(r"rural|village|hamlet|farm|сельск.*|село|с|деревня|д|поселок|п|пос|хутор|х|станица|аул")
_MISSING_WORDS = frozenset({"na", "nan", "null", "none", "unknown", "?", "...", "неизвестно"})
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_TOTAL_ROW = re.compile(r"(итого|всего|total|grand total|sum)\b.*")


def _is_heading(heading: str) -> bool:
    key = word_key(heading)
    counts = any(re.search(words, key) for words in _COUNT_WORDS.values())
    return counts or any(key in keys for keys in _KEYS.values())


def _as_cell(value: Any) -> Cell:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | float | np.number):
        return "" if np.isnan(value) else float(value)
    return "" if value is None or value is pd.NA or value is pd.NaT else tidy(str(value))


@dataclass(frozen=True, slots=True)
class Listing:
    """The rows of a table or the properties of a layer, by heading."""

    path: Path
    cells: dict[str, list[Cell]]
    length: int
    lines: Sequence[int] | None = None
    """Of each row, in a table."""

    @classmethod
    def of_layer(cls, path: Path, properties: pd.DataFrame, length: int) -> "Listing":
        """A layer's properties."""
        cells = {
            str(name): [_as_cell(value) for value in column.tolist()] for name, column in properties.items()
        }
        return cls(path, cells, length)

    @classmethod
    def of_table(cls, path: Path) -> "Listing":
        """A CSV or XLSX table. A row of totals is left out, since its people are in the other rows."""
        table = read_table(read_within(path, MAX_TABLE_BYTES), str(path), _is_heading)
        rows = [
            row
            for row in table.rows
            if not any(_TOTAL_ROW.fullmatch(folded(word)) for word in row.filled[:1])
        ]
        if not rows:
            raise words.NO_ROWS().at(path)
        cells = {name: [row.cell(at) for row in rows] for at, name in enumerate(table.headings)}
        return cls(path, cells, len(rows), [row.line for row in rows])

    def heading(self, column: str) -> str | None:
        """The heading that one of our columns has here."""
        written = {word_key(heading): heading for heading in self.cells}
        return next((written[key] for key in _KEYS[column] if key in written), None)

    def texts(self, column: str) -> list[str]:
        """A column as text; empty where it or a value is absent."""
        cells = self.cells.get(self.heading(column) or "\n", [""] * self.length)
        texts = {cell: "" if is_blank(cell) else cell_text(cell) for cell in set(cells)}
        return [texts[cell] for cell in cells]

    def names(self) -> list[str]:
        """Each row's name, or its number where it has none."""
        return [name or f"#{number}" for number, name in enumerate(self.texts("name"), 1)]

    def refusal(self, error: InputError, row: int) -> InputError:
        """An error about one row, with its name, and its line in a table."""
        return error.at(self.path, self.lines[row] if self.lines else None, self.names()[row])

    def parsed(self, heading: str, parse: Callable[[Cell], Value]) -> list[Value]:
        """A column through a parser of cells."""
        values = []
        for row, cell in enumerate(self.cells[heading]):
            try:
                values.append(parse(cell))
            except InputError as error:
                raise self.refusal(error, row) from None
        return values

    def count_heading(self, unit: Unit, column: str | None = None) -> str | None:
        """The heading of the number of inhabitants, or of another unit."""
        if column is not None:
            named = [heading for heading in self.cells if word_key(heading) == word_key(column)]
            if not named:
                raise self.lacks(column, column)
            return named[0]
        keys = {heading: word_key(heading) for heading in self.cells}
        likely = [name for name, key in keys.items() if re.search(_COUNT_WORDS[unit], key)]
        likely = [name for name in likely if not _NOT_A_COUNT.search(keys[name])]
        if (exact := self.heading(unit)) or len(likely) < 2:
            return exact or next(iter(likely), None)
        raise words.SEVERAL_COLUMNS(what=UNIT_NAMES[unit], columns=", ".join(likely)).at(self.path)

    def lacks(self, what: Text | str, heading: str) -> InputError:
        """The refusal of a file without a column that is needed."""
        mend = words.NAME_THE_COLUMN(columns=", ".join(filter(None, self.cells)) or "—", heading=heading)
        return InputError(words.NO_COLUMN(what=what), mend, self.path)

    def counts(self, unit: Unit, column: str | None = None, needed: bool = False) -> FloatArray:
        """Each row's number of people; NaN, never 0, where it is missing."""
        heading = self.count_heading(unit, column)
        if heading is None:
            if needed:
                raise self.lacks(UNIT_NAMES[unit], _KEYS[unit][0])
            return np.full(self.length, np.nan)
        scale = 1000 if _THOUSANDS.search(word_key(heading)) else 1
        return scale * np.array(self.parsed(heading, lambda cell: _count(cell, scale)), dtype=np.float64)

    def urban(self) -> "pd.arrays.BooleanArray":
        """Whether each row is urban, by yes or no or by its kind; null where neither is said."""
        plain = word_key(self.heading("urban") or "") in _KEYS["urban"][:3]
        written = self.texts("urban")
        kinds = {text: _is_urban(text, plain) for text in set(written)}
        return pd.array([kinds[text] for text in written], dtype="boolean")


def _is_urban(text: str, yes_or_no_column: bool) -> bool | None:
    key = word_key(text)
    if _URBAN.fullmatch(key) or _RURAL.fullmatch(key):
        return bool(_URBAN.fullmatch(key))
    return yes_or_no(text) if yes_or_no_column else None


def _count(cell: Cell, scale: int) -> float | None:
    if isinstance(cell, str) and folded(cell) in _MISSING_WORDS:
        return None
    if scale == 1 and isinstance(cell, str) and _AMBIGUOUS.fullmatch(cell):
        raise words.THOUSANDS_MARK(value=cell)
    count = parse_number(cell)
    if count is not None and count < 0:
        raise words.NEGATIVE_COUNT(value=count)
    return count
