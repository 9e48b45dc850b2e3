"""What only the operator knows. Flags and typed answers are read by the journal's own rules."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from measure.errors import InputError
from measure.readers.cells import parse_yes_no
from measure.text import Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.views import Question
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS
from pipelines.session.journal.row import JournalRow

_BY_NAME = {column.name: column for column in COLUMNS}
_YES_OR_NO = ("no_signal", "lber_restart", "artefacts")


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
        typed = operator.answer(
            Question(name, "yes_no" if name in _YES_OR_NO else "value", words.QUESTIONS[name])
        )
        try:
            return replace(row, **{name: _parsed(name, typed)}) if typed.strip() else row
        except InputError as error:
            operator.tell(Text.joined([error.cause, error.mend], " "))
    return row


def agrees(name: str, question: Text, operator: Operator, default: bool = True) -> bool:
    """Whether the operator says yes. Enter and a script give the default."""
    while True:
        typed = operator.answer(Question(name, "yes_no", question, default))
        try:
            said = parse_yes_no(typed.strip())
            return default if said is None else said
        except InputError as error:
            operator.tell(as_text(error))


def noted(row: JournalRow, remark: Text | str, operator: Operator) -> JournalRow:
    """The row with a remark added to its note, once."""
    words_said = remark if isinstance(remark, str) else remark[operator.lang]
    if not words_said or f"; {words_said}; " in f"; {row.note or ''}; ":
        return row
    return replace(row, note="; ".join(filter(None, (row.note, words_said))))


def as_text(error: InputError) -> Text:
    """A fault that does not stop the capture, as a message."""
    return Text(error.worded("en"), error.worded("ru"))
