"""A plain table of points under the journal's headings, such as measurements made outside a session."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from measure.errors import InputError, refuse_all
from measure.findings import Finding
from measure.readers.cells.words import is_totals_label
from measure.readers.headings import Field, Vocabulary
from measure.readers.headings.tables import read_headed
from measure.readers.table import Row, Table, cell_name
from measure.readers.table.sheet import MAX_TABLE_BYTES
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS, Column
from pipelines.session.journal.headings import VOCABULARY
from pipelines.session.journal.row import JournalRow
from pipelines.session.table_frequency import TUNING_FIELDS, of_own_frequency

_BY_NAME = {column.name: column for column in COLUMNS}
_TUNING = Vocabulary(TUNING_FIELDS)
_MORE_HEADINGS = {"station": "tx id; tx", "place": "point id; id", "field_dbuv_m": "E, dBuV/m"}


def read_points(
    session: Session,
    path: Path,
    files: InputFiles,
    needed: Sequence[Sequence[str]],
    optional: Sequence[str],
    findings: list[Finding],
    own: Sequence[Column] = (),
    any_frequency: bool = False,
) -> list[tuple[JournalRow, dict[str, object]]]:
    """A CSV or XLSX. A row with no `place` is named by its line. Other columns are ignored.

    The table must have one column of each group in `needed`. `own` adds columns that the journal lacks,
    whose values come beside each row. Without `any_frequency`, it keeps only
    the rows on the session's frequencies, and tells of the rest in `findings`.
    """
    name, wanted = str(path), {"place", *optional, *(key for group in needed for key in group)}

    known = {column.name: column for column in (*COLUMNS, *own) if column.name in wanted}
    vocabulary = Vocabulary([*map(_field, sorted(known.values(), key=_has_loosest_pattern)), *TUNING_FIELDS])
    data = files.read(path.resolve(), MAX_TABLE_BYTES).data
    table = read_headed(data, name, vocabulary.knows(session.headings))
    several = ["place", *(field.name for field in TUNING_FIELDS)]
    found = vocabulary.match(table.headings, session.headings, needed, several)
    problems = [problem.at(name, table) for problem in found.problems]
    columns = {at: known[key] for key, at in found.positions.items() if key in known}
    body = [row for row in table.rows if not is_totals_label(row.cells[0])]
    read = [_row(row, table, columns, name, problems) for row in body]
    refuse_all(problems)
    findings += [finding.at(file=name) for finding in vocabulary.passed_over(found, session.headings)]
    if any_frequency:
        return read
    beside = {row.line: more for row, more in read}
    paired = list(zip(body, (row for row, _ in read), strict=True))
    kept = of_own_frequency(session, table, found.positions, paired, name, findings)
    return [(row, beside[row.line]) for row in kept]


def _has_loosest_pattern(column: Column) -> bool:
    """As in a journal, `E норм` is tried before a plain field strength."""
    return column.name == "field_dbuv_m"


def _field(column: Column) -> Field:
    """Here a channel tells a row's frequency, and not its signal. A level with no unit stays in dBµV."""
    aliases = ";".join([column.heading_ru, column.synonyms, _MORE_HEADINGS.get(column.name, "")]).split(";")
    kept = ";".join(alias for alias in aliases if _TUNING.field_of(alias.strip()) is None)
    return replace(VOCABULARY.fields.get(column.name, Field(column.name)), aliases=kept)


def _row(
    row: Row, table: Table, columns: Mapping[int, Column], name: str, problems: list[InputError]
) -> tuple[JournalRow, dict[str, object]]:
    values: dict[str, object] = {}
    for at, column in columns.items():
        try:
            values[column.name] = parse_cell(column, row.cell(at), None, {})
        except InputError as error:
            cell = cell_name(table.sheet, row.line, at)
            problems.append(error.at(name, row.line, f"{cell}, {table.headings[at]}"))
    values["place"] = values.get("place") or f"#{row.line}"
    more = {key: values.pop(key) for key in list(values) if key not in _BY_NAME}
    return JournalRow(name, row.line, **values), more  # type: ignore[arg-type]
