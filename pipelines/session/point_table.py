"""A plain table of points under the journal's headings, such as measurements made outside a session."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.readers.cells import word_key
from measure.readers.table import Row, Table, read_table
from measure.readers.table.sheet import MAX_TABLE_BYTES
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS, Column
from pipelines.session.journal.headings import column_headed
from pipelines.session.journal.row import JournalRow
from pipelines.session.table_frequency import of_own_frequency

_BY_NAME = {column.name: column for column in COLUMNS}
_MORE_HEADINGS = {
    "txid": "station",
    "tx": "station",
    "pointid": "place",
    "id": "place",
    "edbuvm": "field_dbuv_m",
}
_TOTALS = frozenset({"total", "totals", "sum", "average", "итого", "итог", "всего", "среднее"})
_FORM = Text("The table needs the columns {names}.", "В таблице нужны столбцы {names}.")
_NO_COLUMN = Refusal(Text("There is no column {name}.", "Нет столбца {name}."), _FORM)
_COLUMN_TWICE = Refusal(Text("Two columns hold {name}.", "Значение {name} записано в двух столбцах."), _FORM)


def read_points(
    session: Session,
    path: Path,
    files: InputFiles,
    needed: Sequence[Sequence[str]],
    optional: Sequence[str],
    findings: list[Finding] | None = None,
    own: Mapping[str, Column] | None = None,
) -> list[tuple[JournalRow, dict[str, object]]]:
    """A CSV or XLSX. A row with no `place` is named by its line. Other columns are ignored.

    The table must have one column of each group in `needed`. `own` adds columns that the journal lacks,
    by the `word_key` of their headings. Their values come beside each row. Given `findings`, it keeps only
    the rows on the session's frequencies, and tells there of the rest.
    """
    name, wanted = str(path), {"place", *optional, *(key for group in needed for key in group)}

    def column_of(heading: str) -> Column | None:
        key = word_key(heading)
        column = (own or {}).get(key) or column_headed(heading) or _BY_NAME.get(_MORE_HEADINGS.get(key, ""))
        return column if column and column.name in wanted else None

    table = read_table(
        files.read(path.resolve(), MAX_TABLE_BYTES).data, name, lambda heading: column_of(heading) is not None
    )
    columns: dict[str, tuple[int, Column]] = {}
    names = ", ".join(group[0] for group in needed)
    for at, heading in enumerate(table.headings):
        column = column_of(heading)
        if column and columns.setdefault(column.name, (at, column))[0] != at and column.name != "place":
            raise _COLUMN_TWICE(name=column.name, names=names).at(name, table.heading_line)
    for group in needed:
        if not columns.keys() & set(group):
            raise _NO_COLUMN(name=group[0], names=names).at(name, table.heading_line)
    body = [row for row in table.rows if word_key(str(row.cells[0])) not in _TOTALS]
    read = [_row(row, table, columns, name) for row in body]
    if findings is None:
        return read
    beside, paired = (
        {row.line: more for row, more in read},
        list(zip(body, (row for row, _ in read), strict=True)),
    )
    return [(row, beside[row.line]) for row in of_own_frequency(session, table, paired, name, findings)]


def _row(
    row: Row, table: Table, columns: Mapping[str, tuple[int, Column]], name: str
) -> tuple[JournalRow, dict[str, object]]:
    values: dict[str, object] = {}
    for key, (at, column) in columns.items():
        try:
            values[key] = parse_cell(column, row.cell(at), None, {})
        except InputError as error:
            raise error.at(name, row.line, table.headings[at]) from None
    values["place"] = values.get("place") or f"#{row.line}"
    more = {key: values.pop(key) for key in list(values) if key not in _BY_NAME}
    return JournalRow(name, row.line, **values), more  # type: ignore[arg-type]
