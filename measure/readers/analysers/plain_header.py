"""The head of a plain sweeps file: its `# key: value` lines and its row of frequencies."""

import re
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError, Refusal
from measure.readers.analysers import numbers
from measure.readers.analysers.assemble import MAX_POINTS
from measure.readers.analysers.sheet import SPLIT_FILE, Entry, Keys, on_line
from measure.readers.analysers.vocabulary import describe, in_use
from measure.readers.cells import parse_yes_no, word_key
from measure.readers.model import TraceSettings
from measure.text import Text

HEADING = re.compile(
    r"""^[ "]*(?:time|время)[ "]*?(?P<delimiter>[,;\t|])[ "]*"""
    r"""(?P<power>(?:channel[ _-]?power|мощность[ _]в[ _]канале)[ "]*(?P=delimiter)[ "]*)?"""
    r"""\+?\d[^;\t|:\n]{0,40}?(?P=delimiter)[ "]*\+?\d""",
    re.IGNORECASE | re.MULTILINE,
)
COMMENT = re.compile(r'[ "]*#')
NUMBER_KEYS = ("rbw_hz", "vbw_hz", "sweep_time_s", "impedance_ohm", "bin_width_hz")
_OTHER_KEYS = (
    "unit",
    "detector",
    "trace_mode",
    "level_offset_db",
    "transducer",
    "instrument",
    "simulated",
    "unconfirmed",
)
_KEYS = {word_key(key): key for key in (*NUMBER_KEYS, *_OTHER_KEYS)} | {
    "units": "unit",
    "единица": "unit",
    "единицы": "unit",
    "rbw": "rbw_hz",
    "vbw": "vbw_hz",
    "детектор": "detector",
}
_SETTING = re.compile(r'[ "]*#\s*([\w -]+?)\s*[:=,;\t](.*)')
_MIN_HZ = 9e3
_NOT_HERTZ = Refusal(
    Text(
        "The frequencies in the heading end at {top:g}, so they are not in hertz.",
        "Частоты в заголовке заканчиваются на {top:g}, то есть они не в герцах.",
    ),
    Text("Write 498 MHz as 498000000.", "Запишите 498 МГц как 498000000."),
)
_TOO_WIDE = Text("The heading has more than {limit} frequencies.", "В заголовке больше {limit} частот.")
_MAYBE_THOUSANDS = Refusal(
    Text("“{value}” could be a fraction or thousands.", "«{value}» может быть и дробью, и тысячами."),
    Text("Write hertz in digits alone, such as 30000.", "Запишите герцы одними цифрами: 30000."),
)


@dataclass(frozen=True, slots=True)
class Heading:
    """The `time,…` line."""

    delimiter: str
    with_power: bool
    frequency_hz: FloatArray

    @property
    def width(self) -> int:
        """How many numbers follow the time on each line."""
        return len(self.frequency_hz) + self.with_power


def heading_of(line: str) -> Heading | None:
    """The heading, if this line is one."""
    match = HEADING.match(line)
    if match is None:
        return None
    if line.count(match["delimiter"]) > MAX_POINTS:
        raise InputError(_TOO_WIDE(limit=MAX_POINTS), SPLIT_FILE)
    cells = numbers.trimmed(numbers.split(line, match["delimiter"]))[2 if match["power"] else 1 :]
    frequency_hz = np.array([numbers.number(cell) for cell in cells])
    if len(cells) > 1 and frequency_hz.max() < _MIN_HZ:
        raise _NOT_HERTZ(top=float(frequency_hz.max()))
    return Heading(match["delimiter"], bool(match["power"]), frequency_hz)


def setting_of(line: str, number: int) -> Keys:
    """What a `#` line sets: nothing if it is a remark. A spreadsheet may have quoted and padded it."""
    match = _SETTING.match(line)
    key = _KEYS.get(word_key(match[1])) if match else None
    if match is None or key is None:
        return Keys()
    value = match[2].strip(' \t,;|"')
    if key.endswith("_hz") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", value):
        raise _MAYBE_THOUSANDS(value=value).at(key=key)
    return Keys({key: Entry(number, [value])})


def settings_of(keys: Keys) -> TraceSettings:
    with on_line(keys.line("simulated")):
        simulated = bool(parse_yes_no(keys.text("simulated") or ""))
    with on_line(keys.line("unit")):
        return describe(
            keys.text("unit"),
            keys.text("detector"),
            keys.text("trace_mode"),
            level_offset_db=keys.number("level_offset_db"),
            transducer=in_use(keys.text("transducer")),
            instrument=keys.text("instrument"),
            simulated=simulated,
            unconfirmed=tuple(re.findall(r"\w+", keys.text("unconfirmed") or "")),
            **{key: keys.positive(key) for key in NUMBER_KEYS},
        )
