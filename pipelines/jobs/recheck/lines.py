"""A table's rows as printed cells, each row with the radial, zone, settlement and square that it is in."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse
from typing import TypeAlias

from measure.readers.cells import cell_text
from measure.readers.cells.words import folded, is_totals_label
from measure.readers.table import Row, Sheet, cell_name
from pipelines.jobs.recheck.printed import Line, Printed, decimals_of
from pipelines.session.journal import captions
from pipelines.session.journal.entry import INNER, LAYOUT
from pipelines.session.journal.form_cells import is_ditto, without_azimuth
from pipelines.session.journal.words import NAME_OR_REMARK

Columns: TypeAlias = Mapping[str, int]

_NESTED = ("station", "radial", "zone", "area", "square", "place")
_INNER = {"station": ("radial", "zone", "place"), "radial": ("zone", "place"), "area": ("square", "place")}
_AS_TYPED = (*_NESTED, "lber", "signal")
_OBSERVED = ("lat", "lon", "field", "level", "lber", "interference", "place_served")
_OF_GROUPS = (
    "radial_azimuth", "distance", "median", "zone_served", "n", "r_calculated", "radius", "delta_r",
    "square_served", "percent",
)  # fmt: skip
_MOST_DECIMALS = 8
_FEWEST_NUMBERED = 10
_CONTINUED = re.compile(r"(?:продолжение|окончание) табл|table .*continued")
_AZIMUTH_LINE = re.compile(r"—|[\d.,]+°")
_LABEL = re.compile(
    r"^(?:направление|radial|малая зона|мз|тп|площадка)?[ :]*(?:№|no\.)? ?(?=\d)", re.IGNORECASE
)


def text_of(line: Line, name: str) -> str:
    """An id in a row; empty where the table has no such column."""
    return " ".join(line[name].text.split()) if name in line else ""


def _figure(number: float) -> str:
    return f"{number:.{_MOST_DECIMALS}f}".rstrip("0").rstrip(".")


def _usual_decimals(rows: Sequence[Row], column: int) -> int:
    """A workbook drops the zeros that end a number with no format, so its column's habit stands for them."""
    cells = (row.cell(column) for row in rows)
    counts = Counter(decimals_of(_figure(cell)) for cell in cells if isinstance(cell, float))
    return max(counts, key=lambda decimals: (counts[decimals], -decimals), default=0)


def _numbers_the_columns(row: Row) -> bool:
    """The form's row of 1, 2, 3…, even after columns were moved or added and it was not put right."""
    texts = [folded(cell) for cell in row.cells if cell != ""]
    numbers = {text for text in texts if text.isdecimal() and len(text) <= 2 and int(text) <= 2 * len(texts)}
    return len(texts) >= _FEWEST_NUMBERED and len(numbers) >= len(texts) - 2


def printed_lines(sheet: Sheet, rows: Sequence[Row], columns: Columns) -> Iterator[dict[str, Printed]]:
    """Numbers come with the digits that the sheet shows, unless they hold more."""
    first_lines, above = sheet.first_lines(), dict[str, Printed]()
    usual = {name: _usual_decimals(rows, at) for name, at in columns.items()}
    for row in filterfalse(_numbers_the_columns, rows):
        line = {}
        for name, at in columns.items():
            cell, top = row.cell(at), first_lines.get((row.line, at), row.line)
            text = cell_text(cell)
            if isinstance(cell, float) and name not in _AS_TYPED:
                own, shown = decimals_of(_figure(cell)), sheet.decimals.get((top, at))
                # A formula's result has every digit, and is stated only to those that are shown.
                decimals = (
                    shown
                    if shown is not None and own > shown + 3
                    else max(own, usual[name] if shown is None else shown)
                )
                text = f"{cell:.{decimals}f}"
            line[name] = Printed(text, cell_name(sheet.title, top, at))
            if name in above and is_ditto(cell):
                line[name] = Printed(above[name].text, line[name].where)
        above |= {name: cell for name, cell in line.items() if cell.text}
        yield line


def _spread(line: dict[str, Printed]) -> None:
    """A radial's cell may hold its azimuth too, and a place's the station that it was measured toward."""
    if (radial := line.get("radial")) and radial.text:
        head, _, tail = radial.text.rpartition("\n")
        name = head if head and _AZIMUTH_LINE.fullmatch(tail) else without_azimuth(radial.text)
        rest = Printed(radial.text[len(name) :], radial.where)
        line["radial"] = Printed(name, radial.where)
        if azimuth := rest.part(r"(\d+(?:[.,]\d+)?)"):
            line.setdefault("radial_azimuth", azimuth)
    for column in ("radial", "zone", "square"):
        if column in line:
            line[column] = Printed(_LABEL.sub("", line[column].text), line[column].where)
    if (place := line.get("place")) and "→" in place.text:
        name, _, toward = place.text.rpartition("→")
        line["place"], line["toward"] = (
            Printed(name.strip(), place.where),
            Printed(toward.strip(), place.where),
        )


def _is_taken(name: str, cell: Printed, results: Line, ids: Line) -> bool:
    """Whether a cell outside the places' rows is a group's result, or only repeats the id of its group."""
    return cell in results.values() or (name in ids and ids[name].text == cell.text)


def _is_summary(cell: Printed) -> bool:
    return is_totals_label(cell.text) or cell.plain.startswith("медиан")


@dataclass(slots=True)
class Grouping:
    """Carries ids down the rows that leave them blank, across tables too."""

    has_begun: bool = False
    strays: list[Printed] = field(default_factory=list)
    """Results that stand in no place's row, and fit no neighbouring one."""
    _loose: list[Printed] = field(default_factory=list)
    _ids: dict[str, Printed] = field(default_factory=dict)
    _waiting: dict[str, Printed] = field(default_factory=dict)
    _lone: list[tuple[str, Printed]] = field(default_factory=list)
    """Texts alone in their rows since the last place, each with its column."""
    _passed: list[str] = field(default_factory=list)
    """The zones or squares of the latest radial or settlement."""

    def _take_lone(self, line: dict[str, Printed]) -> None:
        """A text above this row begins a group only if it is a name, and no remark or page mark."""
        for name, cell in self._lone:
            if captions.heads_spot_checks(cell.text):
                self._ids = {key: one for key, one in self._ids.items() if key not in LAYOUT}
            elif name not in INNER:
                if not captions.is_remark(cell.text) and not captions.is_sentence(cell.text):
                    self._carry({name: cell} | ({"radial": Printed("", "")} if "radial" in line else {}))
            elif not text_of(line, name):
                label = captions.labelled(cell.text).get(name)
                inner = text_of(line, INNER[name]) or text_of(dict(self._lone), INNER[name]) or None
                role = captions.role_of(cell.text, name, inner, self._passed if name in self._ids else None)
                if label or role is captions.Role.NAME:
                    own = {name: Printed(label or cell.text, cell.where)}
                    _spread(own)
                    self._carry(own)
                    self._waiting |= {key: one for key, one in own.items() if key != name}
                elif role is captions.Role.UNCLEAR:
                    raise NAME_OR_REMARK[name](text=cell.text).at(None, None, cell.where)
        self._lone = []

    @property
    def unplaced(self) -> list[Printed]:
        """The figures in rows of no place that no place's row took up, as in a table below the results."""
        return [cell for cell in self._loose if any(map(str.isdigit, cell.text))]

    def _carry(self, line: dict[str, Printed]) -> bool:
        """Fills the row's blank ids, and tells whether it begins a group."""
        begins = False
        for name in _NESTED:
            if name not in line or (name == "station" and "radial" not in line):
                continue
            if not line[name].text:
                line[name] = self._ids.get(name, line[name])
            elif name not in self._ids or self._ids[name].text != line[name].text:
                for inner in _INNER.get(name, ("place",)):
                    self._ids.pop(inner, None)
                self._ids[name], begins = line[name], True
                if name in INNER:
                    self._passed = []
                elif name in INNER.values() and line[name].text not in self._passed:
                    self._passed.append(line[name].text)
        return begins

    def placed(self, lines: Iterable[dict[str, Printed]]) -> list[Line]:
        """The rows of places. Results in a row of their own join the group that the row opens or closes."""
        self.has_begun = True
        placed: list[dict[str, Printed]] = []
        for line in lines:
            written = [(name, cell) for name, cell in line.items() if cell.text]
            if len(written) == 1 and not _is_summary(written[0][1]):
                if written[0][0] not in INNER:
                    _spread(line)
                self._lone.append((written[0][0], line[written[0][0]]))
                continue
            _spread(line)
            self._take_lone(line)
            filled = {name: cell for name, cell in line.items() if cell.text}
            is_summary = any(map(_is_summary, filled.values()))
            is_observed = len(filled) > 1 and any(name in filled for name in _OBSERVED)
            if is_observed and not is_summary:
                before = dict(self._ids)
                self._carry(line)
                opened = [cell for name, cell in before.items() if self._ids.get(name) == cell]
                self._join(line, self._waiting)
                self._waiting = {}
                self._loose = [cell for cell in self._loose if cell not in (*opened, *line.values())]
                placed.append(line)
                continue
            results = {name: cell for name, cell in filled.items() if name in _OF_GROUPS and len(filled) > 1}
            if is_summary and "level" in filled and "zone" in line:
                results["median"] = filled["level"]
            if len({cell.text for cell in filled.values()}) > 1:
                self._loose += [
                    cell for name, cell in filled.items() if not _is_taken(name, cell, results, self._ids)
                ]
            is_title = any(_CONTINUED.match(cell.plain) for cell in filled.values())
            if not is_summary and not is_title and self._carry(line):
                self.strays += [cell for name, cell in self._waiting.items() if name in results]
                self._waiting |= results
                self._loose += results.values()
            elif placed:
                self._join(placed[-1], results)
        return list(placed)

    def _join(self, line: dict[str, Printed], results: Mapping[str, Printed]) -> None:
        for name, cell in results.items():
            if name not in line or not line[name].text:
                line[name] = cell
            elif line[name] != cell:
                self.strays.append(cell)

    def summarised(self, lines: Iterable[dict[str, Printed]]) -> Iterator[Line]:
        """The rows of a table of zones, radials or settlements, without its footnotes and totals."""
        for line in lines:
            filled = [cell for cell in line.values() if cell.text]
            if len(filled) > 1 and not is_totals_label(filled[0].text):
                _spread(line)
                self._carry(line)
                yield line
