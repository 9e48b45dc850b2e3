"""Reads the tables of planning figures: the shipped ones, and a user's corrections to them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import pairwise
from typing import cast

from measure.compatibility.figures import Figures
from measure.compatibility.origins import Origin, OriginKind, Used, cited
from measure.compatibility.service_figures import plain_code
from measure.compatibility.tables import (
    ANALOGUE_SYSTEMS,
    CO_CHANNEL,
    CONSTANTS,
    LAYOUTS,
    NOT_KNOWN,
    OWN_CN,
    Column,
    Curve,
    Entry,
    Key,
    Tables,
    Value,
)
from measure.errors import InputError, Refusal, refuse_all
from measure.readers.cells import Cell, cell_text, is_blank
from measure.readers.cells.numbers import parse_quantity, split_quantity
from measure.readers.registry import RawFile
from measure.readers.table import Row, Sheet, read_sheets
from measure.readers.table.headed import body_below
from measure.text import Text

_REMARKS = ("origin", "source", "note")
_UNITS = {"_db": "dB", "_dbw": "dBW", "_dbuv_m": "dBuV/m", "_km": "km", "_mhz": "MHz", "_m": "m"}
_POINT = re.compile(r"\s*\(([^():]+):([^():]+)\)[\s,;]*")
_LOOK_ALIKES = str.maketrans("авсекмнорстх", "abcekmhopctx")
_SYNONYMS = {"неизвестно": NOT_KNOWN, "unknown": NOT_KNOWN, "analog": "analogue"}
_MOST_CHOICES = 12

_NO_TABLE = Refusal(
    Text("This is not one of the tables of planning figures.", "Это не таблица параметров планирования."),
    Text(
        "Copy a table of config/rrc04, and keep its row of headings.",
        "Скопируйте таблицу из config/rrc04 и сохраните ее строку заголовков.",
    ),
)
_UNREAD_SHEET = Refusal(
    Text(
        "The sheet “{title}” is hidden, or has lost its headings.",
        "Лист «{title}» скрыт или утратил заголовки.",
    ),
    Text(
        "Show it and restore its headings, or delete it to keep the shipped figures.",
        "Отобразите его и восстановите заголовки либо удалите, чтобы оставить поставляемые значения.",
    ),
)
_HEADINGS = Text("The headings of {table}.csv are: {headings}.", "Заголовки {table}.csv: {headings}.")
_STRANGE_COLUMN = Refusal(
    Text(
        "The column “{heading}” is not known, or stands twice.",
        "Столбец «{heading}» неизвестен или повторяется.",
    ),
    _HEADINGS,
)
_NO_COLUMN = Refusal(Text("The column {heading} is missing.", "Нет столбца {heading}."), _HEADINGS)
_NO_ROWS = Refusal(
    Text("The table has no rows.", "В таблице нет строк."),
    Text(
        "Put the rows that you correct below the headings.", "Поместите исправленные строки под заголовками."
    ),
)
_EMPTY = Refusal(
    Text("The cell is empty.", "Ячейка пуста."),
    Text(
        "Fill it in, or delete the row to keep the shipped figure.",
        "Заполните ее или удалите строку, чтобы оставить поставляемое значение.",
    ),
)
_NOT_A_CHOICE = Refusal(
    Text("“{value}” cannot stand here.", "«{value}» здесь недопустимо."),
    Text("Write, for example: {choices}.", "Запишите, например: {choices}."),
)
_OUTSIDE = Refusal(
    Text("{value} is not a possible value here.", "Значение {value} здесь невозможно."),
    Text("Give a number from {low} to {high}.", "Укажите число от {low} до {high}."),
)
_NOT_A_CURVE = Refusal(
    Text(
        "This is not a curve of two or more points in rising order.",
        "Это не кривая из двух и более точек в порядке возрастания.",
    ),
    Text(
        "Write each point in brackets, as in (-4: -40) (0: 0) (4: -40).",
        "Запишите каждую точку в скобках, например (-4: -40) (0: 0) (4: -40).",
    ),
)
_OFF_CENTRE = Refusal(
    Text("The curve does not reach 0.", "Кривая не доходит до нуля."),
    Text("Begin it at 0, or give both sides of 0.", "Начните ее с нуля или задайте по обе стороны от нуля."),
)
_NO_OWN_CN = Refusal(
    Text(
        "C/N can stand only for a digital signal on the same channel.",
        "C/N можно указать только для цифрового сигнала в совмещенном канале.",
    ),
    Text("Give a number, or “not known”.", "Укажите число или «not known»."),
)
_EMPTY_BAND = Refusal(
    Text("The band ends at or below its start.", "Конец полосы не выше ее начала."),
    Text("Make high_mhz greater than low_mhz.", "Задайте high_mhz больше low_mhz."),
)
_TWICE = Refusal(
    Text(
        "The same row has other figures in {where}.", "Та же строка с другими значениями есть здесь: {where}."
    ),
    Text("Keep one of the two.", "Оставьте одну из двух."),
)
_NO_SERVICE = Refusal(
    Text("The service type {code} has no row in services.csv.", "Типа службы {code} нет в services.csv."),
    Text("Correct the code, or add its row there.", "Исправьте код или добавьте туда его строку."),
)
_WHERE = Text("{file}, line {line}", "{file}, строка {line}")
_CHANGED = Text("{column} = {new} in place of {old}", "{column} = {new} вместо {old}")
_ADDED = Text("{column} = {new}", "{column} = {new}")
_OVERRIDE = Text("{table}, {key}: {changes}", "{table}, {key}: {changes}")


@dataclass(frozen=True, slots=True)
class _Written:
    """A row as a file has it. `cells` lacks the columns that the file lacks."""

    table: str
    key: Key
    cells: Mapping[str, Value]
    remarks: Mapping[str, str]
    file: str
    line: int


def _squeezed(text: str) -> str:
    plain = re.sub(r"[\W_]", "", text.lower())
    return re.sub(r"\W", "", _SYNONYMS.get(plain, plain)).translate(_LOOK_ALIKES)


_COLUMNS = {table: {**layout.keys, **layout.values} for table, layout in LAYOUTS.items()}
_KNOWN_HEADINGS = {_squeezed(name): name for names in (*_COLUMNS.values(), _REMARKS) for name in names}


def _number(cell: Cell, limits: tuple[float, float], name: str = "") -> float:
    units = [unit for ending, unit in _UNITS.items() if name.endswith(ending)]
    value = parse_quantity(cell, units)[0]
    if not limits[0] <= value <= limits[1]:
        raise _OUTSIDE(value=value, low=float(limits[0]), high=float(limits[1]))
    return value


def _curve(text: str, over: tuple[float, float], limits: tuple[float, float]) -> Curve:
    points = [] if _POINT.sub("", text) else _POINT.findall(text)
    x = tuple(_number(first.strip(), over) for first, _ in points)
    if len(x) < 2 or any(left >= right for left, right in pairwise(x)):
        raise _NOT_A_CURVE()
    if over[0] <= 0 and not x[0] <= 0 <= x[-1]:
        raise _OFF_CENTRE()
    return Curve(x, tuple(_number(second.strip(), limits) for _, second in points))


def _value(cell: Cell, name: str, column: Column) -> Value:
    text = cell_text(cell)
    if column.text:
        return text
    quantity = split_quantity(cell)
    if column.limits is None or quantity is None:
        plain = _squeezed(text) if quantity is None else f"{quantity[0]:g}"
        if word := next((word for word in column.words if _squeezed(word) == plain), None):
            return word
    if is_blank(cell) and not (column.code and text.isalpha()):
        if column.optional:
            return ""
        raise _EMPTY()
    if column.limits is not None and column.curve_over is not None:
        return _curve(text, column.curve_over, column.limits)
    if column.limits is not None:
        return _number(cell, column.limits, name)
    if column.code and re.fullmatch(r"[A-Z][A-Z0-9]{0,7}", plain_code(text)):
        return plain_code(text)
    near = get_close_matches(text, column.words, 5, 0.3) if len(column.words) > _MOST_CHOICES else []
    raise _NOT_A_CHOICE(
        value=text, choices=", ".join(near or column.words[:_MOST_CHOICES]) or "FK8, RN1, RUS"
    )


def _check_row(table: str, cells: Mapping[str, Value]) -> None:
    """Refuse cells that are each possible, and not together."""
    if table == "constants":
        limits, value = CONSTANTS[str(cells["name"])].limits, cast(float, cells["value"])
        if not limits[0] <= value <= limits[1]:
            raise _OUTSIDE(value=value, low=limits[0], high=limits[1]).at(key="value")
        if limits == (0, 1) and value not in limits:
            raise _NOT_A_CHOICE(value=value, choices="0, 1").at(key="value")
    if table == "broadcast_ratios" and cells["ratio_db"] == OWN_CN:
        analogue = cells["wanted"] in ("analogue", *ANALOGUE_SYSTEMS)
        if analogue or cells["relation"] != CO_CHANNEL:
            raise _NO_OWN_CN().at(key="ratio_db")
    if table == "triggers" and cast(float, cells["high_mhz"]) <= cast(float, cells["low_mhz"]):
        raise _EMPTY_BAND().at(key="high_mhz")


def _heading_row(sheet: Sheet) -> tuple[str, int] | None:
    """The table that a sheet holds and the place of its headings, told by the headings alone."""
    best: tuple[int, int, str, int] = (1, 0, "", 0)
    for at, row in enumerate(sheet.rows[:20]):
        names = {_KNOWN_HEADINGS.get(_squeezed(text)) for text in row.filled}
        for table, columns in _COLUMNS.items():
            fit = (len(names & columns.keys()), -len(columns.keys() - names), table, at)
            best = fit if fit[:2] > best[:2] else best
    return best[2:] if best[2] else None


def _missing(table: str, heading: str, refusal: Refusal = _NO_COLUMN) -> InputError:
    return refusal(heading=heading, table=table, headings=", ".join([*_COLUMNS[table], *_REMARKS]))


def _places(table: str, headings: Iterable[str], rows: list[Row]) -> dict[str, int]:
    """Where each column stands. One that is not understood is refused where it may hold the correction."""
    places: dict[str, int] = {}
    strange: list[tuple[str, list[Cell]]] = []
    for at, heading in enumerate(headings):
        name = _KNOWN_HEADINGS.get(_squeezed(heading), "")
        if name in (*_COLUMNS[table], *_REMARKS) and name not in places:
            places[name] = at
        elif cells := [row.cell(at) for row in rows if row.cell(at) != ""]:
            strange.append((heading, cells))
    for heading, cells in strange:
        figures = any(split_quantity(cell) or _POINT.match(cell_text(cell)) for cell in cells)
        if figures or not _COLUMNS[table].keys() <= places.keys():
            raise _missing(table, heading, _STRANGE_COLUMN)
    layout = LAYOUTS[table]
    for name in [name for name, column in layout.keys.items() if not column.optional]:
        if name not in places:
            raise _missing(table, name)
    if not places.keys() & layout.values.keys():
        raise _missing(table, next(iter(layout.values)))
    return places


def _row(table: str, row: Row, places: Mapping[str, int], file: str) -> _Written:
    cells: dict[str, Value] = dict.fromkeys(LAYOUTS[table].keys, "")
    for name, column in _COLUMNS[table].items():
        try:
            cells |= {name: _value(row.cell(places[name]), name, column)} if name in places else {}
        except InputError as error:
            raise error.at(key=name) from None
    _check_row(table, cells)
    remarks = {name: cell_text(row.cell(places[name])) for name in _REMARKS if name in places}
    return _Written(table, tuple(cells[name] for name in LAYOUTS[table].keys), cells, remarks, file, row.line)


def _rows(file: RawFile, errors: list[InputError]) -> Iterator[_Written]:
    """The rows of a file's tables. A workbook may hold one table on each sheet."""
    sheets = read_sheets(file.data, file.name, lambda heading: _squeezed(heading) in _KNOWN_HEADINGS)
    found = [(sheet, *heading) for sheet in sheets if (heading := _heading_row(sheet))]
    if not found:
        errors.append(_NO_TABLE().at(file.name))
    else:
        read = {sheet.title for sheet, _, _ in found}
        unread = [sheet.title for sheet in sheets if sheet.title in LAYOUTS and sheet.title not in read]
        errors += [_UNREAD_SHEET(title=title).at(file.name) for title in unread]
    for sheet, table, at in found:
        name = f"{file.name} ({sheet.title})" if len(found) > 1 else file.name
        try:
            headings, rows = body_below(sheet, at, name)
            places = _places(table, headings, rows)
            if not rows:
                raise _NO_ROWS()
        except InputError as error:
            errors.append(error.at(name, sheet.rows[at].line))
            continue
        for row in rows:
            try:
                yield _row(table, row, places, name)
            except InputError as error:
                errors.append(error.at(name, row.line))


def read_shipped(files: Iterable[RawFile]) -> Figures:
    """The tables of `config/rrc04`, each row with the origin that it states."""
    errors: list[InputError] = []
    tables: dict[str, dict[Key, Entry]] = {table: {} for table in LAYOUTS}
    kinds = Column(("report", "second-hand", "ruling", "unverified", "user"))
    for row in (row for file in files for row in _rows(file, errors)):
        try:
            kind = cast(OriginKind, _value(row.remarks.get("origin", ""), "origin", kinds))
            origin = Origin(kind, cited(row.remarks.get("source", "")))
            tables[row.table][row.key] = Entry(_completed(row, None), origin)
        except InputError as error:
            errors.append(error.at(row.file, row.line, "origin"))
    refuse_all(errors)
    return Figures(Tables(tables))


def _completed(row: _Written, shipped: Entry | None) -> dict[str, Value]:
    """A row's cells, with the shipped ones for the columns that its file lacks."""
    blanks = {name: "" for name, column in _COLUMNS[row.table].items() if column.optional}
    cells: dict[str, Value] = {**blanks, **(shipped.cells if shipped else {}), **row.cells}
    for name in _COLUMNS[row.table]:
        if name not in cells:
            raise _missing(row.table, name).at(key=name)
    return cells


def _shown(value: Value) -> Value:
    return "—" if value == "" else str(value) if isinstance(value, Curve) else value


def _override(row: _Written, cells: Mapping[str, Value], shipped: Entry | None) -> Used | None:
    """What a row changes, under the user's name; None if it changes no figure."""
    changes = [
        _CHANGED(column=name, new=_shown(cells[name]), old=_shown(shipped.cells[name]))
        if shipped
        else _ADDED(column=name, new=_shown(cells[name]))
        for name, column in LAYOUTS[row.table].values.items()
        if not column.text and cells[name] != (shipped.cells[name] if shipped else "")
    ]
    if not changes:
        return None
    source = row.remarks.get("source", "")
    own_source = [source] if source and not (shipped and source == shipped.origin.source.en) else []
    key = " / ".join(f"{part:g}" if isinstance(part, float) else str(part) for part in row.key if part != "")
    what = _OVERRIDE(table=row.table, key=key, changes=Text.joined(changes, "; "))
    return Used(what, Origin("user", Text.joined([_WHERE(file=row.file, line=row.line), *own_source], "; ")))


def read_corrections(shipped: Figures, files: Iterable[RawFile]) -> Figures:
    """The shipped figures with a user's rows laid over them.

    A row that differs from the shipped one, or is new, is the user's, whatever its `origin` says.
    """
    errors: list[InputError] = []
    tables = {table: dict(rows) for table, rows in shipped.tables.rows.items()}
    seen: dict[tuple[str, Key], _Written] = {}
    overrides = list(shipped.overrides)
    for row in (row for file in files for row in _rows(file, errors)):
        before, first = (
            shipped.tables.rows[row.table].get(row.key),
            seen.setdefault((row.table, row.key), row),
        )
        try:
            cells = _completed(row, before)
            if first is not row and first.cells != row.cells:
                raise _TWICE(where=_WHERE(file=first.file, line=first.line))
        except InputError as error:
            errors.append(error.at(row.file, row.line))
            continue
        if first is row and (override := _override(row, cells, before)):
            overrides.append(override)
            tables[row.table][row.key] = Entry(cells, override.origin)
        elif first is row and before is not None:
            tables[row.table][row.key] = replace(before, cells=cells)
    codes = {key[0] for key in tables["services"]}
    orphans = [row for row in seen.values() if row.table == "service_ratios" and row.key[0] not in codes]
    refuse_all(errors or [_NO_SERVICE(code=row.key[0]).at(row.file, row.line, "code") for row in orphans])
    return Figures(Tables(tables), tuple(overrides))
