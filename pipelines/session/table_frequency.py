"""Which signal each row of a table of measurements belongs to, by its frequency or channel."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from measure.errors import InputError, Refusal, refuse_all
from measure.findings import Check, Finding, Where
from measure.readers.cells import is_blank
from measure.readers.cells.numbers import parse_quantity
from measure.readers.headings import Field
from measure.readers.table import Row, Table, cell_name
from measure.systems.channels import centre_mhz
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow

_HERTZ = "[kmg]?hz|[кмг]?гц"
TUNING_FIELDS = (
    Field(
        "frequency_mhz",
        units=("Hz", "kHz", "MHz", "GHz"),
        pattern=f"^(((cent(re|er)|центральная)? ?(freq(uency)?|частота)|f) ?({_HERTZ})?|mhz|мгц)$",
    ),
    Field("channel", pattern="^(tv|rf|тв|номер|no)? ?(ch|chan|channel|канала?|твк) ?(no|number)?$"),
)
_SAME_MHZ = 0.5
_HIGHEST_MHZ = 20_000
OTHER_FREQUENCY = Check(
    "note",
    "other_frequency_not_compared",
    "",
    Text(
        "Rows that are not on their signal's frequency are left out: {count} ({heading}: {values}).",
        "Строки не на частоте своего сигнала не учитываются: {count} ({heading}: {values}).",
    ),
    Text("To use them, add their signal to the session.", "Чтобы учесть их, добавьте сигнал в сессию."),
)
NO_OWN_FREQUENCY = Refusal(
    Text(
        "No row is on a frequency of this session ({heading}: {values}).",
        "Нет строк на частоте этой сессии ({heading}: {values}).",
    ),
    Text("Check the signal's channel, and that column.", "Проверьте канал сигнала и этот столбец."),
)


def of_own_frequency(
    session: Session,
    table: Table,
    positions: Mapping[str, int],
    read: list[tuple[Row, JournalRow]],
    name: str,
    findings: list[Finding],
) -> list[JournalRow]:
    """The rows on a frequency of the session, each with its signal where the frequency tells it.

    A row that states none is kept only if the table holds no other transmission.
    """
    at, is_own = _column(session, positions)
    if at is None:
        return [row for _, row in read]
    kept, unstated, others, problems = [], [], [], []
    for cells, row in read:
        if is_blank(cells.cell(at)):
            unstated.append(row)
            continue
        try:
            value = parse_quantity(cells.cell(at), ("Hz", "kHz", "MHz", "GHz"))[0]
        except InputError as error:
            problems.append(
                error.at(name, row.line, f"{cell_name(table.sheet, row.line, at)}, {table.headings[at]}")
            )
            continue
        signals = [signal for signal in session.signals if is_own(value, signal)]
        if not signals or (row.signal in session.signals and row.signal not in signals):
            others.append(f"{value:.10g}")
        else:
            kept.append(replace(row, signal=row.signal or (None if signals[1:] else signals[0])))
    refuse_all(problems)
    if not others:
        return sorted(kept + unstated, key=lambda row: row.line)
    found = {"heading": table.headings[at], "values": ", ".join(list(dict.fromkeys(others))[:8])}
    if not kept:
        raise NO_OWN_FREQUENCY(**found).at(name, table.heading_line)
    findings.append(OTHER_FREQUENCY(Where(file=name), count=len(others) + len(unstated), **found))
    return kept


def _column(
    session: Session, positions: Mapping[str, int]
) -> tuple[int | None, Callable[[float, str], bool]]:
    """The column of frequencies, or else of channels, and the test of its value against a signal."""

    def on_frequency(value: float, signal: str) -> bool:
        """Broadcast frequencies span under three decades, so the size tells the unit."""
        value = value * 1000 if value < _HIGHEST_MHZ / 1000 else value
        while value >= _HIGHEST_MHZ:
            value /= 1000
        return abs(value - session.plannings[signal].frequency_mhz) <= _SAME_MHZ

    def on_channel(value: float, signal: str) -> bool:
        own = session.signals[signal]
        try:
            return on_frequency(centre_mhz(own.system, round(value), own.bandwidth_mhz or 8), signal)
        except InputError:
            return on_frequency(value, signal)

    if "frequency_mhz" in positions:
        return positions["frequency_mhz"], on_frequency
    return positions.get("channel"), on_channel
