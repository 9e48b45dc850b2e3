"""What a document prints, and the values that would round to it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, Self, TypeAlias

from measure.readers.cells import parse_coordinate
from measure.readers.cells.coordinates import Axis
from measure.readers.cells.words import folded, is_blank, yes_or_no

Verdict: TypeAlias = bool | Literal["unusable"] | None
NUMBER = r"-?\d+(?:[.,]\d+)?"

_SLACK = 1e-7
_FIGURE = re.compile(rf"[≤<≈~+ ]*({NUMBER})(?![.,]?\d|[-/]\d)")
_RANGE = re.compile(rf"({NUMBER}) ?(?:-|\.\.\.) ?({NUMBER})")
_UNUSABLE = re.compile("unusable|не ?пригод|не учит|исключ")
_IN_WORDS = {"принадлежит": True, "не принадлежит": False, "served": True, "not served": False}


@dataclass(frozen=True, slots=True)
class Span:
    """Every value from `low` to `high`."""

    low: float
    high: float

    @classmethod
    def around(cls, value: float, half_width: float = 0.0) -> Self:
        """A value, give or take so much."""
        return cls(value - half_width, value + half_width)

    @classmethod
    def over(cls, values: Iterable[float | None]) -> Self | None:
        """The least span that holds these values; None if there are none."""
        known = [float(value) for value in values if value is not None]
        return cls(min(known), max(known)) if known else None

    @classmethod
    def rounding_to(cls, figure: str) -> Self:
        """12.3 stands for 12.25 to 12.35."""
        return cls.around(float(figure.replace(",", ".")), 0.5 / 10 ** decimals_of(figure))

    @property
    def middle(self) -> float:
        """Its midpoint."""
        return (self.low + self.high) / 2

    @property
    def half_width(self) -> float:
        """From its midpoint to either end."""
        return (self.high - self.low) / 2

    def meets(self, other: "Span", period: float | None = None) -> bool:
        """Whether some value lies in both. Angles have a `period`."""
        apart = self.middle - other.middle
        if period is not None:
            apart = (apart + period / 2) % period - period / 2
        return abs(apart) <= self.half_width + other.half_width + _SLACK

    def with_value(self, value: float) -> "Span":
        """The span, widened to hold a value."""
        return Span(min(self.low, value), max(self.high, value))


def decimals_of(figure: str) -> int:
    """The digits after the decimal mark."""
    return len(figure.replace(",", ".").partition(".")[2])


@dataclass(frozen=True, slots=True)
class Printed:
    """A cell or a paragraph as the reader sees it. `where` is such as `Results!N12`."""

    text: str
    where: str

    @property
    def plain(self) -> str:
        """In lower case, on one line, with plain signs."""
        return " ".join(folded(self.text).split())

    @property
    def is_blank(self) -> bool:
        """Whether it is empty, or a dash or `n/a`."""
        return is_blank(self.text)

    @property
    def figure(self) -> str | None:
        """The number that it begins with."""
        found = _FIGURE.match(self.plain)
        return found[1] if found else None

    @property
    def span(self) -> Span | None:
        """The values that round to that number."""
        return None if (figure := self.figure) is None else Span.rounding_to(figure)

    def part(self, pattern: str) -> "Printed | None":
        """What the pattern's group matches in it."""
        found = re.search(pattern, self.plain)
        return Printed(found[1], self.where) if found else None

    def ends(self) -> "tuple[Printed, Printed]":
        """The two ends of the range that it holds; with no range, itself twice."""
        found = _RANGE.search(self.plain)
        return (Printed(found[1], self.where), Printed(found[2], self.where)) if found else (self, self)

    def coordinate(self, axis: Axis) -> Span | None:
        """Degrees, to the last digit of its degrees, minutes or seconds."""
        degrees = parse_coordinate(self.text, axis)
        if degrees is None:
            return None
        parts = re.findall(r"\d+(?:[.,]\d+)?", self.plain)
        rank = 2 if len(parts) == 2 and len(parts[1].replace(",", ".").split(".")[0]) == 4 else len(parts) - 1
        return Span.around(degrees, 0.5 / 10 ** decimals_of(parts[-1]) / 60**rank)

    def verdicts(self) -> set[Verdict]:
        """The verdict that it states, without its remarks; none if it states none."""
        word = self.plain.partition("(")[0].strip(" *.")
        if _UNUSABLE.match(word):
            return {"unusable"}
        if word == "?":
            return {None}
        answer = _IN_WORDS.get(word, yes_or_no(re.split("[ ,;]", word)[0]))
        return set() if answer is None or word == "нет данных" else {answer}


Line: TypeAlias = Mapping[str, Printed]
"""A table's row, by what each column means. A merged cell stands in each of its rows."""


def cells_of(lines: Iterable[Line], name: str) -> list[Printed]:
    """What a group of rows states in one column: each filled cell once, or else the first empty one."""
    cells = list(dict.fromkeys(line[name] for line in lines if name in line))
    filled = [cell for cell in cells if cell.text]
    return filled or cells[:1]
