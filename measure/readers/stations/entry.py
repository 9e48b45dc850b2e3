"""One station as a list or a notice gives it, before it is understood."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

from measure.compatibility.record_findings import about_records
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.cells import Cell, cell_text, is_blank, parse_number, split_quantity
from measure.readers.cells.words import folded, is_sheet_error, refusal, unprotected
from measure.readers.stations import words
from measure.text import Text

Value = TypeVar("Value")
_LEAST_MHZ = 100
_MAYBE_THOUSANDS = re.compile(r"[+-]?([1-9]\d{0,2})[.,](\d{3})(?![\d.,eE])")


@dataclass(slots=True)
class Entry:
    """Cells by the name of their field. An empty one is absent."""

    where: Where
    cells: dict[str, Cell]
    by_azimuth: dict[str, dict[int, Cell]] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)
    """What the file calls each field."""
    lines: Mapping[str, int] = field(default_factory=dict)
    """Of the cells that stand on a line of their own."""
    assumed: list[tuple[Check, tuple[tuple[str, object], ...]]] = field(default_factory=list)
    """What was taken for granted in reading it."""
    used: set[str] = field(default_factory=set)
    unread: Sequence[str] = ()
    """The headings of its filled cells that name no field."""

    def __post_init__(self) -> None:
        self.cells = {name: cell for name, cell in self.cells.items() if not is_blank(cell)}
        self.by_azimuth = {
            name: cells for name, cells in self.by_azimuth.items() if not all(map(is_blank, cells.values()))
        }

    def __contains__(self, name: str) -> bool:
        return name in self.cells or name in self.by_azimuth

    def note(self, check: Check, **values: object) -> None:
        """Remember an assumption, to be reported once for all the entries that share it."""
        self.assumed.append((check, tuple(values.items())))

    def lacks(self, *names: str) -> InputError:
        """The refusal for a missing field, which may stand under a heading that was not recognised."""
        if not self.unread or any(name in self.headings for name in names):
            return words.LACKS(names=", ".join(names))
        quoted = [Text(f"“{heading}”", f"«{heading}»") for heading in self.unread]
        return words.NO_COLUMN(names=", ".join(names), headings=Text.joined(quoted))

    def located(self, error: InputError, name: str | None = None) -> InputError:
        """An error with this entry's file and line, and the heading of the field that it is about."""
        name = name or error.key or ""
        key = ", ".join(filter(None, (self.where.sheet, self.headings.get(name, name))))
        line = self.lines.get(name, self.where.line)
        return InputError(error.cause, error.mend, self.where.file, line, key or None)

    @contextmanager
    def about(self, name: str) -> Iterator[None]:
        """Marks a field as read, and names it in any error."""
        self.used.add(name)
        try:
            yield
        except InputError as error:
            raise error.at(key=name) from None

    def parsed(self, name: str, parse: Callable[[Cell], Value]) -> Value | None:
        """A cell's value; None if it is empty."""
        if name not in self.cells:
            return None
        with self.about(name):
            return parse(self.cells[name])

    def choice(self, name: str, choices: Mapping[Value, str]) -> Value | None:
        """The first of the choices whose pattern of spellings a cell matches."""

        def chosen(cell: Cell) -> Value:
            for meant, spellings in choices.items():
                if re.fullmatch(spellings, folded(cell).rstrip(".")):
                    return meant
            raise refusal(words.NOT_A_CHOICE, cell, choices=", ".join(map(str, choices)))

        return self.parsed(name, chosen)

    def text(self, name: str) -> str | None:
        """A cell as one line of text."""
        return self.parsed(name, _text)

    def label(self, name: str) -> str | None:
        """As `text`, for what may be a number: `2.0` is `2`."""
        quantity = split_quantity(self.cells.get(name, ""))
        text = self.text(name)
        return cell_text(quantity[0]) if quantity and quantity[1] is None else text

    def channel_list(self, name: str) -> str | None:
        """A list of channels as text. A spreadsheet takes “21,30” for a fraction, and drops its zero."""
        cell = self.cells.get(name)
        if isinstance(cell, float) and not cell.is_integer() and cell < _LEAST_MHZ:
            raise words.CHANNELS_AS_NUMBER(value=cell).at(key=name)
        return self.text(name)

    def number(self, name: str, low: float, high: float, *units: str) -> float | None:
        """A cell's number, which must lie within limits."""
        return self.parsed(name, lambda cell: number_within(cell, low, high, *units))


def _text(cell: Cell) -> str:
    if is_sheet_error(cell):
        raise refusal(words.NOT_A_CHOICE, cell, choices="")
    return unprotected(" ".join(cell_text(cell).split()))


def check_not_thousands(cell: Cell, most: float) -> None:
    """Refuse `5,000` where five and five thousand are both possible."""
    found = _MAYBE_THOUSANDS.match(cell) if isinstance(cell, str) else None
    if found and int(found[1] + found[2]) <= most:
        raise refusal(words.MAYBE_THOUSANDS, cell)


def number_within(cell: Cell, low: float, high: float, *units: str) -> float:
    """A number that must be there, and within limits. One of `units` may stand beside it."""
    if {"m", "kHz"} & set(units):
        check_not_thousands(cell, high)
    if (value := parse_number(cell, units)) is None:
        raise words.EMPTY_CELL()
    if not low <= value <= high:
        raise words.OUT_OF_RANGE(value=value, low=float(low), high=float(high))
    return value


def assumptions(entries: Iterable[tuple[str, Entry]], file: str) -> list[Finding]:
    """One finding for each assumption, which names the records, by id, that it was made for."""
    ids: dict[tuple[Check, tuple[tuple[str, object], ...]], dict[str, None]] = {}
    for record_id, entry in entries:
        for assumption in entry.assumed:
            ids.setdefault(assumption, {})[record_id] = None
    return [
        about_records(check, list(its), Where(file=file), **dict(values))
        for (check, values), its in ids.items()
    ]
