"""The terms that turned readings into field strengths and azimuths, for each setup that a protocol used."""

from collections.abc import Iterator, Sequence

from measure.text import Text
from pipelines.answers.wording import figure
from pipelines.reports.protocol import words
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.signal_rows import Row, rows_by


def _used(rows: Sequence[Row], column: str, signed: bool = False) -> Text | None:
    """The value that these places took, or its range where it differed between them."""
    used = [row[column] for row in rows if row[column] is not None]
    if not used:
        return None
    low, high = (figure(end, 1, signed=signed) for end in (min(used), max(used)))
    return low if low == high else words.FROM_TO(low=low, high=high)


def _chain(rows: Sequence[Row]) -> Iterator[Text]:
    factor, loss = _used(rows, "antenna_factor_db"), _used(rows, "cable_loss_db")
    if factor:
        yield words.ANTENNA_FACTOR(value=factor)
    if loss:
        yield words.CABLE_LOSS(value=loss)
    if any(row["preamp_gain_db"] for row in rows):
        yield words.PREAMPLIFIER(value=_used(rows, "preamp_gain_db"))
    if not factor:
        yield words.LEVELS_AS_FIELD if not loss else words.FACTOR_IN_READINGS
    elif direct := sum(row["e_dbuv_m"] is not None and row["antenna_factor_db"] is None for row in rows):
        yield words.SOME_AS_FIELD(count=direct)


def setup_lines(protocol: Protocol) -> Iterator[Text]:
    """The antenna factor, the cable loss and the declination, as the stored places used them."""
    settings = protocol.survey.settings
    by_setup = rows_by((row for row in protocol.places if row["status"] == "measured"), "setup")
    for setup, rows in by_setup.items():
        own = settings["setups"].get(setup)
        declination = words.NO_DECLINATION
        if value := _used(rows, "declination_deg", signed=True):
            given = any(one.get("declination_deg") is not None for one in (own or {}, settings["equipment"]))
            declination = (words.DECLINATION if given else words.MODEL_DECLINATION)(value=value)
        name = words.SETUP if own is None else words.NAMED_SETUP(name=setup)
        yield words.STATED(subject=name, facts=Text.joined([*_chain(rows), declination], "; "))
