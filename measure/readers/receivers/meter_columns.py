"""Finds the columns of a meter's table, by its mapping or by the standard headings."""

from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import cast, get_args

from measure.errors import InputError, Refusal
from measure.findings import Check, Finding
from measure.readers.cells import Cell, cell_text, split_quantity, word_key
from measure.readers.cells.words import is_totals_label
from measure.readers.headings import NO_OWN, OwnHeadings, Problem, doubtful_glosses, heading_key
from measure.readers.headings.spelling import readings
from measure.readers.headings.tables import read_headed
from measure.readers.receivers.mapping import VOCABULARY, Mapping, Quantity
from measure.readers.table import Row, Table, cell_name, read_sheets
from measure.text import Text

MEASURED = frozenset(get_args(Quantity)) - {
    *("date", "time", "lat", "lon", "integration_s"),
    *("frequency_hz", "frequency_khz", "frequency_mhz", "channel"),
}
_BY_UNIT: dict[str | None, Quantity] = {
    "dBuV": "level_dbuv",
    "dBmV": "level_dbmv",
    "dBm": "level_dbm",
    "dBuV/m": "field_dbuv_m",
    "Hz": "frequency_hz",
    "kHz": "frequency_khz",
    "MHz": "frequency_mhz",
}
_LEVELS = ("relative_db", "level_dbuv", "level_dbm", "level_dbmv", "field_dbuv_m")
_READINGS = (*_LEVELS, *sorted(MEASURED - set(_LEVELS)))
_NO_READINGS = Text(
    "No column of readings was recognised by its heading: {headings}.",
    "Ни один столбец с отсчетами не распознан по заголовку: {headings}.",
)
_OTHER_NAMES = Text(
    "{advice}\nOther names of readings: {names}. For a whole layout, copy config/meters/template.toml and "
    "give "
    "it as `mapping` in `[inputs] receiver`.",
    "{advice}\nДругие имена отсчетов: {names}. Чтобы описать всю таблицу, скопируйте "
    "config/meters/template.toml и укажите его в ключе `mapping` в `[inputs] receiver`.",
)
NO_LEVEL_UNIT = Check(
    "note",
    "meter_level_unit",
    "§7",
    Text(
        "The column “{heading}” states no unit, so its levels are only relative.",
        "В столбце «{heading}» не указана единица, поэтому уровни считаются относительными.",
    ),
    Text(
        "The unit may be stated as level_dbuv, field_dbuv_m or level_dbm. For dBm, {how}",
        "Единицу задает имя level_dbuv, field_dbuv_m или level_dbm. Для дБм {how}",
    ),
)
UNREAD_COLUMN = Check(
    "warning",
    "meter_column_unread",
    "§7",
    Text(
        "The column “{heading}” was not read, though it resembles {name}.",
        "Столбец «{heading}» не прочитан, хотя похож на {name}.",
    ),
    Text("{advice}", "{advice}"),
)
_NO_COLUMN = Refusal(
    Text(
        "The mapping takes {quantity} from the column “{heading}”, which the table does not have.",
        "По описанию столбцов {quantity} берется из столбца «{heading}», но в таблице его нет.",
    ),
    Text(
        "Mend the mapping. The nearest headings: {headings}.",
        "Исправьте описание. Похожие заголовки: {headings}.",
    ),
)
_TWICE = Refusal(
    Text(
        "Both “{first}” and “{second}” could hold {quantity}.",
        "{quantity} может быть и в «{first}», и в «{second}».",
    ),
    Text("Give the column's number in the mapping.", "Укажите в описании столбцов номер столбца."),
)
_OTHER_UNIT = Refusal(
    Text(
        "The mapping takes “{heading}” as {quantity}, but its heading says {unit}.",
        "По описанию столбцов «{heading}» — это {quantity}, но в заголовке указано {unit}.",
    ),
    Text("Name that column under the key {key}.", "Укажите этот столбец в ключе {key}."),
)


@dataclass(frozen=True, slots=True)
class Columns:
    """The data rows of a table, and where each quantity is in them."""

    rows: list[Row]
    index: dict[Quantity, int]
    headings: tuple[str, ...] = ()
    other_sheets: tuple[str, ...] = ()
    sheet: str | None = None
    problems: list[InputError] = field(default_factory=list)
    """What is wrong with the headings. The reader tells it together with what is wrong with the cells."""
    findings: list[Finding] = field(default_factory=list)

    def cells(self, quantity: Quantity) -> list[Cell]:
        """One column; empty cells if the table has no such column."""
        column = self.index.get(quantity)
        return [""] * len(self.rows) if column is None else [row.cell(column) for row in self.rows]

    def heading(self, quantity: Quantity) -> str:
        """What a message calls the column."""
        return self.headings[self.index[quantity]] if self.headings else quantity

    def cell_name(self, quantity: Quantity, line: int) -> str:
        """Where one of its cells is."""
        return cell_name(self.sheet, line, self.index[quantity])


def find_columns(data: bytes, name: str, mapping: Mapping, own: OwnHeadings = NO_OWN) -> Columns:
    """The columns that the mapping names, or with none named, those with standard or the user's headings."""
    named = {heading_key(column) for column in mapping.columns.values() if isinstance(column, str)}
    if mapping.columns and not named:
        return _numbered(data, name, {quantity: int(at) - 1 for quantity, at in mapping.columns.items()})
    is_standard = VOCABULARY.knows(own)
    table = read_headed(
        data, name, lambda heading: not named.isdisjoint(_keys(heading)) or is_standard(heading)
    )
    findings: list[Finding] = []
    index, problems = _mapped(table.headings, mapping) if named else _standard(table, own, findings)
    rows = list(table.rows)
    while rows and is_totals_label(rows[-1].cells[0]):
        rows.pop()
    errors = [problem.at(name, table) for problem in problems]
    findings = [finding.at(file=name, line=table.heading_line) for finding in findings]
    return Columns(rows, index, table.headings, table.other_sheets, table.sheet, errors, findings)


def _keys(heading: str) -> set[str]:
    return {heading_key(heading), *(heading_key(reading.stem) for reading in readings(heading))}


def _numbered(data: bytes, name: str, index: dict[Quantity, int]) -> Columns:
    """A table read by position. Its data start at the first row with a figure in a measured column."""
    rows = next((sheet.rows for sheet in read_sheets(data, name) if sheet.rows), [])
    measured = [column for quantity, column in index.items() if quantity in MEASURED | {"time"}]
    has_figure = (any(cell_text(row.cell(at)).lstrip("<+-")[:1].isdigit() for at in measured) for row in rows)
    return Columns(rows[next((at for at, found in enumerate(has_figure) if found), len(rows)) :], index)


def _mapped(headings: tuple[str, ...], mapping: Mapping) -> tuple[dict[Quantity, int], list[Problem]]:
    index: dict[Quantity, int] = {}
    problems = []
    for quantity, column in mapping.columns.items():
        if isinstance(column, int):
            found = [column - 1] if column <= len(headings) else []
        else:
            key = heading_key(column)
            found = [at for at, heading in enumerate(headings) if heading_key(heading) == key]
            found = found or [at for at, heading in enumerate(headings) if key in _keys(heading)]
        if not found:
            nearest = ", ".join(get_close_matches(str(column), headings, 3, 0))
            problems.append(Problem(_NO_COLUMN(quantity=quantity, heading=column, headings=nearest)))
            continue
        unit = readings(heading := headings[found[0]])[-1].unit
        if len(found) > 1:
            error = _TWICE(first=heading, second=headings[found[1]], quantity=quantity)
            problems.append(Problem(error, found[1]))
        elif quantity in _BY_UNIT.values() and (suited := _BY_UNIT.get(unit, quantity)) != quantity:
            error = _OTHER_UNIT(heading=heading, quantity=quantity, unit=unit, key=suited)
            problems.append(Problem(error, found[0]))
        else:
            index[quantity] = found[0]
    return index, problems


def _standard(
    table: Table, own: OwnHeadings, findings: list[Finding]
) -> tuple[dict[Quantity, int], list[Problem]]:
    found = VOCABULARY.match(table.headings, _with_typed_units(table, own), several=("other_ber",))
    problems = list(found.problems)
    if MEASURED.isdisjoint(found.candidates):
        absence = VOCABULARY.absence(_READINGS, found.unread, own)
        mend = _OTHER_NAMES(advice=absence.error.mend, names=", ".join(_READINGS))
        cause = _NO_READINGS(headings=", ".join(table.headings[:20]))
        problems.append(Problem(InputError(cause, mend), absence.column))
    if (at := found.positions.get("relative_db")) is not None:
        heading = table.headings[at]
        if "db" not in word_key(heading).replace("дб", "db") and own.name_of(heading) != "relative_db":
            findings.append(NO_LEVEL_UNIT(heading=heading, how=own.how(heading, "level_dbm")))
    findings += VOCABULARY.passed_over(found, own)
    for heading in found.unread.values():
        near = VOCABULARY.resembled(heading)
        if near is None or near.name in found.candidates or not near.suits(heading):
            continue
        if near.name in ("locked", "lber", "lat", "lon") and not doubtful_glosses(heading):
            findings.append(
                UNREAD_COLUMN(heading=heading, name=near.name, advice=own.advice(heading, near.name))
            )
    return cast("dict[Quantity, int]", found.positions), problems


def _with_typed_units(table: Table, own: OwnHeadings) -> OwnHeadings:
    """A level or frequency whose heading has no unit takes the one typed beside its first figure."""
    names = {}
    for at, heading in enumerate(table.headings):
        known = VOCABULARY.field_of(heading)
        if known and known.name in ("relative_db", "frequency_mhz") and readings(heading)[-1].unit is None:
            typed = next(
                filter(None, (split_quantity(row.cell(at)) for row in table.rows[:100])), (0.0, None)
            )
            if typed[1] in _BY_UNIT:
                names[heading] = _BY_UNIT[typed[1]]
    return replace(own, names={**names, **own.names})
