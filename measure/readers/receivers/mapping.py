"""Which column of a meter's table holds what: a mapping file, or the headings that need none."""

import datetime
from typing import Annotated, Literal, TypeAlias

import pydantic
from pydantic import PositiveFloat, PositiveInt

from measure.readers.headings import ANY_GLOSS, Field, Vocabulary
from measure.strict import Strict

Quantity: TypeAlias = Literal[
    "date", "time", "frequency_hz", "frequency_khz", "frequency_mhz", "channel",
    "locked", "restart", "restart_count", "lber", "other_ber", "integration_s", "mer_db", "snr_db",
    "level_dbuv", "level_dbmv", "level_dbm", "field_dbuv_m", "relative_db", "lat", "lon",
]  # fmt: skip


class Mapping(Strict):
    """A file of `config/meters/`, or the user's own. See `docs/receivers.md`."""

    title: str | None = None
    columns: dict[Quantity, PositiveInt | str] = pydantic.Field(default_factory=dict)
    """A heading, or a column's number from 1. Empty: the standard headings."""
    time_format: str | None = None
    day_first: bool | None = None
    date: datetime.date | None = None
    """The day of the first reading, for a log with only times of day."""
    locked_words: list[str] = pydantic.Field(default_factory=list)
    unlocked_words: list[str] = pydantic.Field(default_factory=list)
    missing: list[str] = pydantic.Field(default_factory=list)
    frequency_mhz: PositiveFloat | None = None
    integration_s: Annotated[float, pydantic.Field(gt=0, le=3600)] | None = None
    """The time over which the meter counts each LBER figure."""
    impedance_ohm: PositiveFloat | None = None
    post_ber_is_lber: bool = False
    """For a dvbv5 log: its driver is known to count postBER after LDPC and before BCH."""
    driver: str | None = None
    """That driver's name in Linux."""


_LEVEL = (
    "level; signal; signal level; power; channel power; rf level; rssi; rss; u; received power; "
    "received level; received signal; signal strength; уровень; уровень сигнала; мощность"
)
_FIELD = "field; field strength; e; level; уровень; напряженность; напряженность поля"
_FREQUENCY = "frequency; freq; f; частота"
_TIME = "time; timestamp; date time; date and time; время; дата и время; дата время"


def _in_unit(name: Quantity, aliases: str, unit: str, russian: str, needs_unit: bool = True) -> Field:
    """A field whose unit may also be run together with its heading, as in `LeveldBm`."""
    joined = [f"{alias}, {spelled}" for alias in aliases.split(";") for spelled in (unit, russian)]
    return Field(name, ";".join([aliases, *joined]), (unit,), needs_unit=needs_unit)


# fmt: off
VOCABULARY = Vocabulary([
    Field("date", "дата"),
    Field("time", ";".join([_TIME, "utc; utc time", *(f"{alias} {clock}" for alias in _TIME.split(";")
                                                     for clock in ("utc", "local"))])),
    _in_unit("frequency_mhz", _FREQUENCY, "MHz", "МГц", needs_unit=False),
    _in_unit("frequency_khz", _FREQUENCY, "kHz", "кГц"),
    _in_unit("frequency_hz", _FREQUENCY, "Hz", "Гц"),
    Field("channel", "ch; канал; твк"),
    Field("locked", "lock; lock status; sync; захват; синхронизация"),
    Field("restart", "lber restart; перезапуск; сбой; сбой lber"),
    Field("restart_count", "restarts; перезапуски; число перезапусков"),
    Field("lber", "ber after ldpc; post ldpc ber; ber post ldpc; ber before bch; pre bch ber; "
          "ber после ldpc; ber до bch"),
    Field("other_ber", pattern=r"^(?: ?\w){0,10} ?ber(?: ?\w){0,12}(?<!number)$", glosses=ANY_GLOSS),
    Field("integration_s", "duration, s; длительность, с", ("s",), needs_unit=True),
    _in_unit("mer_db", "mer", "dB", "дБ", needs_unit=False),
    _in_unit("snr_db", "snr; cn; cnr; сш; осш", "dB", "дБ", needs_unit=False),
    _in_unit("relative_db", f"{_LEVEL}; relative; " + _LEVEL.replace(";", " dBFS;") + " dBFS", "dB", "дБ",
             needs_unit=False),
    _in_unit("level_dbuv", _LEVEL, "dBuV", "дБмкВ"),
    _in_unit("level_dbmv", _LEVEL, "dBmV", "дБмВ"),
    _in_unit("level_dbm", _LEVEL, "dBm", "дБм"),
    _in_unit("field_dbuv_m", _FIELD, "dBuV/m", "дБмкВ/м"),
    _in_unit("lat", "lat; latitude; широта", "deg", "град", needs_unit=False),
    _in_unit("lon", "lon; long; lng; longitude; долгота", "deg", "град", needs_unit=False),
])
"""The headings that need no mapping. A level with no unit is relative; a plain `BER` is not LBER."""
# fmt: on
