"""What only the operator knows. Flags and typed answers are read by the journal's own rules."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from measure.errors import InputError
from measure.readers.cells import parse_yes_no
from measure.text import Text
from pipelines.jobs.capture.operator import Operator
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import COLUMNS
from pipelines.session.journal.row import JournalRow

GIVEN_COLUMNS = (
    "place", "station", "signal", "setup", "radial", "zone", "area", "square", "lat", "lon", "compass_deg",
    "interference", "lber", "lber_restart", "artefacts", "no_signal", "sfn_margin_db", "transmitters_heard",
    "interferers", "height_m", "rooftop", "note",
)  # fmt: skip
_BY_NAME = {column.name: column for column in COLUMNS}
_QUESTIONS = {
    "lat": Text("Latitude, WGS84", "Широта, WGS84"),
    "lon": Text("Longitude, WGS84", "Долгота, WGS84"),
    "compass_deg": Text(
        "Compass: magnetic azimuth of the boom, °", "Компас: магнитный азимут стрелы антенны, °"
    ),
    "interference": Text(
        "Interference: yes, no, or dB below the signal", "Помеха: да, нет или на сколько дБ слабее сигнала"
    ),
    "sfn_margin_db": Text("dB above the other SFN stations", "Превышение над другими станциями ОЧС, дБ"),
    "transmitters_heard": Text("Transmitters heard here", "Сколько передатчиков принимается"),
    "no_signal": Text(
        "The spectrum looks like noise. Is there no signal at all: yes or no",
        "Спектр похож на шум. Сигнала нет совсем: да или нет",
    ),
    "lber": Text(
        "LBER after the LDPC decoder over 60 s: 2e-8, <1e-8 or nolock",
        "LBER после декодера LDPC за 60 с: 2e-8, <1e-8 или «нет захвата»",
    ),
    "lber_restart": Text(
        "Did the LBER count restart: yes or no", "Начинался ли счёт LBER заново: да или нет"
    ),
    "artefacts": Text(
        "Picture: artefacts on any test receiver, yes or no",
        "Изображение: есть ли артефакты хотя бы на одном приёмнике, да или нет",
    ),
}
_SKIPPABLE = Text("{question} (Enter: not checked)", "{question} (Enter — не проверялось)")
_YES_BY_DEFAULT = Text("{question} [yes]", "{question} [да]")


def parse_given(cells: Mapping[str, object]) -> dict[str, Any]:
    """The values of the journal's columns that the caller supplied."""
    if unknown := cells.keys() - set(GIVEN_COLUMNS):
        raise TypeError(f"capture() takes no {sorted(unknown)}; its columns are {GIVEN_COLUMNS}")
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
            typed = operator.ask(_SKIPPABLE(question=_QUESTIONS[name]))
            return replace(row, **{name: _parsed(name, typed)}) if typed.strip() else row
        except InputError as error:
            operator.tell(as_text(error))
    return row


def agrees(question: Text, operator: Operator) -> bool:
    """Whether the operator says yes, as Enter and a script do."""
    while True:
        try:
            return parse_yes_no(operator.ask(_YES_BY_DEFAULT(question=question)).strip()) is not False
        except InputError as error:
            operator.tell(as_text(error))


def as_text(error: InputError) -> Text:
    """A fault that does not stop the capture, as a message."""
    return Text(error.worded("en"), error.worded("ru"))
