"""Units as they are spelled in headings and beside numbers, in both languages."""

from measure.readers.cells.words import word_key

_SPELLINGS = {
    "Hz": "hz гц",
    "kHz": "khz кгц",
    "MHz": "mhz мгц",
    "GHz": "ghz ггц",
    "dB": "db дб",
    "dBi": "dbi дби",
    "dBd": "dbd дбд",
    "dBm": "dbm дбм дбмвт",
    "dBmV": "dbmv дбмв",
    "dB/m": "db1m dbperm dbm1 дб1м дбм1",
    "dBuV": "dbuv дбмкв",
    "dBuV/m": "dbuvm дбмквм",
    "deg": "deg degree degrees град градус градусы градусов гр градусах вградусах",
    "rad": "rad radians рад",
    "m": "m metres meters м метры метров",
    "km": "km kilometres kilometers км",
    "ft": "ft feet",
    "mi": "mi miles",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}

FREQUENCY_UNITS_MHZ = {"Hz": 1e-6, "kHz": 1e-3, "MHz": 1.0, "GHz": 1e3}
LENGTH_UNITS_KM = {"m": 1e-3, "km": 1.0, "ft": 0.0003048, "mi": 1.609344}


def unit_named(text: str) -> str | None:
    """The unit that the text spells, such as `dBuV/m` for `дБ(мкВ/м)`; None if it is not a unit."""
    key = word_key(text)
    if not key:
        if "%" in text:
            return "%"
        return "deg" if "°" in text else None
    unit = _UNITS.get(key)
    return "dB/m" if unit == "dBm" and ("/" in text or "_m" in text.lower()) else unit
