"""What only the operator knows. Flags and typed answers are read by the journal's own rules."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from measure.errors import InputError
from measure.readers.cells import parse_yes_no
from measure.text import Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.operator import Operator
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS
from pipelines.session.journal.row import JournalRow

_BY_NAME = {column.name: column for column in COLUMNS}


def parse_given(cells: Mapping[str, object]) -> dict[str, Any]:
    """The values of the journal's columns that the caller supplied."""
    values = {name: _parsed(name, cell) for name, cell in cells.items() if cell is not None}
    return {name: value for name, value in values.items() if value is not None}


def _parsed(name: str, cell: object) -> Any:
    written = ("yes" if cell else "no") if isinstance(cell, bool) else str(cell).strip()
    try:
        return parse_cell(_BY_NAME[name], written, None, {})
    except InputError as error:
        raise error.at(key=name) from None


def answered(row: JournalRow, name: str, operator: Operator) -> JournalRow:
    """The row with one more cell, if that is empty and the operator can fill it."""
    while operator.present and getattr(row, name) is None:
        try:
            typed = operator.ask(words.SKIPPABLE(question=words.QUESTIONS[name]))
            return replace(row, **{name: _parsed(name, typed)}) if typed.strip() else row
        except InputError as error:
            operator.tell(as_text(error))
    return row


def agrees(question: Text, operator: Operator) -> bool:
    """Whether the operator says yes, as Enter and a script do."""
    while True:
        try:
            return parse_yes_no(operator.ask(words.YES_BY_DEFAULT(question=question)).strip()) is not False
        except InputError as error:
            operator.tell(as_text(error))


def as_text(error: InputError) -> Text:
    """A fault that does not stop the capture, as a message."""
    return Text(error.worded("en"), error.worded("ru"))
