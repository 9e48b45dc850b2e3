"""Which column of a meter's table holds what: a mapping file, or the headings that need none."""

import datetime
import re
from typing import Annotated, Literal, TypeAlias

from pydantic import Field, PositiveFloat, PositiveInt

from measure.readers.cells import word_key
from measure.strict import Strict

Quantity: TypeAlias = Literal[
    "date", "time", "frequency_hz", "frequency_khz", "frequency_mhz", "channel",
    "locked", "restart", "restart_count", "lber", "other_ber", "integration_s", "mer_db", "snr_db",
    "level_dbuv", "level_dbmv", "level_dbm", "field_dbuv_m", "relative_db", "lat", "lon",
]  # fmt: skip


class Mapping(Strict):
    """A file of `config/meters/`, or the user's own. See `docs/receivers.md`."""

    title: str | None = None
    columns: dict[Quantity, PositiveInt | str] = Field(default_factory=dict)
    """A heading, or a column's number from 1. Empty: the standard headings."""
    time_format: str | None = None
    day_first: bool | None = None
    date: datetime.date | None = None
    """The day of the first reading, for a log with only times of day."""
    locked_words: list[str] = Field(default_factory=list)
    unlocked_words: list[str] = Field(default_factory=list)
    missing: list[str] = Field(default_factory=list)
    frequency_mhz: PositiveFloat | None = None
    integration_s: Annotated[float, Field(gt=0, le=3600)] | None = None
    """The time over which the meter counts each LBER figure."""
    impedance_ohm: PositiveFloat | None = None
    post_ber_is_lber: bool = False
    """For a dvbv5 log: its driver is known to count postBER after LDPC and before BCH."""


_LEVEL = "(?:level|signal|signallevel|power|channelpower|rflevel|rssi|rss|u|уровень|уровеньсигнала|мощность)"
_FREQUENCY = "(?:frequency|freq|f|частота)"
_HEADINGS: dict[Quantity, str] = {
    "date": "date|дата",
    "time": "(?:time|timestamp|datetime|dateandtime|время|датаивремя|датавремя)(?:utc|local)?|utc|utctime",
    "frequency_hz": f"{_FREQUENCY}(?:hz|гц)",
    "frequency_khz": f"{_FREQUENCY}(?:khz|кгц)",
    "frequency_mhz": f"{_FREQUENCY}(?:mhz|мгц)?",
    "channel": "channel|ch|канал|твк",
    "locked": "lock|locked|lockstatus|sync|захват|синхронизация",
    "restart": "restart|lberrestart|перезапуск|сбой|сбойlber",
    "restart_count": "restarts|restartcount|перезапуски|числоперезапусков",
    "lber": "lber|berafterldpc|postldpcber|berpostldpc|berbeforebch|prebchber|berпослеldpc|berдоbch",
    "other_ber": r"\w{0,10}ber\w{0,12}(?<!number)",
    "integration_s": "integrations|durations|длительностьс",
    "mer_db": "mer(?:db|дб)?",
    "snr_db": "(?:snr|cn|cnr|сш|осш)(?:db|дб)?",
    "level_dbuv": f"{_LEVEL}(?:dbuv|дбмкв)",
    "level_dbmv": f"{_LEVEL}(?:dbmv|дбмв)",
    "level_dbm": f"{_LEVEL}(?:dbm|дбм|дбмвт)",
    "field_dbuv_m": "(?:field|fieldstrength|e|level|уровень|напряженность|напряженностьполя)(?:dbuvm|дбмквм)",
    "relative_db": f"(?:{_LEVEL}|relative)(?:db|дб|dbfs)?",
    "lat": "(?:lat|latitude|широта)(?:deg|град)?",
    "lon": "(?:lon|long|lng|longitude|долгота)(?:deg|град)?",
}
_PATTERNS = {quantity: re.compile(pattern) for quantity, pattern in _HEADINGS.items()}


def standard_quantity(heading: str) -> Quantity | None:
    """What a standard heading names. A level with no unit is relative; a plain `BER` is not LBER."""
    key = word_key(heading)
    if "%" in heading:
        return None
    return next((quantity for quantity, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None)
