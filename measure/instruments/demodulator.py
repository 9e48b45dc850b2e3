"""LBER from an instrument whose profile names a query for it."""

from measure.instruments.faults import garbled
from measure.instruments.instrument import Instrument
from measure.instruments.profile import LberQuery
from measure.instruments.replies import number, text_of
from measure.method.lber import NO_LOCK, Lber


def read_lber(instrument: Instrument, commands: LberQuery) -> Lber | None:
    """One reading; None while the instrument has no value. An unlocked demodulator's 0 is no pass."""
    if commands.locked and not instrument.is_set(commands.locked):
        return NO_LOCK
    reply = instrument.link.ask(commands.query)
    instrument.heed_errors(commands.query)
    text = text_of(reply)
    if text in commands.no_value:
        return None
    ratio = number(commands.query, text.removeprefix("<").encode())
    if not 0 <= ratio <= 1:
        raise garbled(commands.query, reply)
    return Lber(ratio, below=text.startswith("<"))
