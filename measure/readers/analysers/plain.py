"""The plain sweeps file: `# key: value` lines, a heading `time,Hz,Hz…`, then one sweep a line.

It is read line by line, so a day's log needs little more memory than its levels.
"""

from collections.abc import Iterator
from datetime import UTC, datetime

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.readers.analysers import assemble, numbers, plain_header
from measure.readers.analysers.log_lines import Damage, filled_lines
from measure.readers.analysers.sheet import Keys, on_line
from measure.readers.cells import day_first, parse_time
from measure.readers.model import Sweeps, TraceFile, TraceSettings
from measure.readers.registry import RawFile

_CHUNK_VALUES = 200_000
_DETECTOR_WORDS = {"rms": "RMS"}


def header_text(settings: TraceSettings, frequency_hz: FloatArray, with_power: bool = False) -> str:
    """The lines that open a file, or a new block in it. Levels that follow are in `settings.unit`."""
    values: dict[str, object] = {
        "unit": settings.unit,
        **{key: getattr(settings, key) for key in plain_header.NUMBER_KEYS},
        "detector": settings.detector_written
        or _DETECTOR_WORDS.get(settings.detector or "", settings.detector),
        "trace_mode": settings.trace_mode,
        "level_offset_db": settings.level_offset_db,
        "transducer": settings.transducer,
        "instrument": settings.instrument,
        "unconfirmed": " ".join(settings.unconfirmed) or None,
        "simulated": "yes" if settings.simulated else None,
    }
    lines = [f"# {key}: {_worded(value)}" for key, value in values.items() if value is not None]
    columns = ["time", *(["channel_power"] if with_power else []), *(f"{hz:.13g}" for hz in frequency_hz)]
    return "\n".join([*lines, ",".join(columns), ""])


def _worded(value: object) -> str:
    if not isinstance(value, float):
        return " ".join(str(value).split())
    written = f"{value:.12g}"
    # Exactly three decimals would look like grouped thousands when read back.
    return f"{written}0" if written[-4:-3] == "." else written


def sweep_text(time: datetime | None, levels: FloatArray, power: float | None = None) -> str:
    """One sweep's line, to 0.01 dB. Under a heading with `channel_power`, give NaN for no figure."""
    values = levels.tolist() if power is None else [power, *levels.tolist()]
    return ("" if time is None else time.isoformat()) + (",%.2f" * len(values)) % tuple(values) + "\n"


class _Block:
    """The sweeps under one heading and one set of settings."""

    def __init__(self, heading: plain_header.Heading, settings: TraceSettings, damage: Damage) -> None:
        self.heading, self.settings, self.damage = heading, settings, damage
        self.waiting: list[tuple[int, str, str]] = []
        self.lines: list[int] = []
        self.times: list[str] = []
        self.values = bytearray()

    def add(self, number: int, line: str) -> None:
        delimiter = self.heading.delimiter
        cut = line.find(delimiter, line.find('"', 1) + 1 if line.startswith('"') else 0)
        time, rest = (line[:cut], line[cut + 1 :]) if cut >= 0 else (line, "")
        self.waiting.append((number, time.strip(' "\n'), rest.rstrip("\n")))
        if len(self.waiting) * self.heading.width >= _CHUNK_VALUES:
            self._convert()

    def _row(self, text: str) -> FloatArray:
        return np.array(numbers.cell_values(numbers.split(text, self.heading.delimiter), self.heading.width))

    def _convert(self) -> None:
        texts = [rest for _, _, rest in self.waiting]
        clean = numbers.clean_rows(texts, self.heading.delimiter, self.heading.width)
        for index, (number, time, rest) in enumerate(self.waiting):
            try:
                row = self._row(rest) if clean is None else clean[index]
            except InputError as error:
                self.damage.add(error, number)
                continue
            self.values += row.tobytes()
            self.lines.append(number)
            self.times.append(time)
        self.waiting.clear()

    def _moments(self) -> Iterator[tuple[int, datetime | None]]:
        order = day_first(self.times)
        for index, written in enumerate(self.times):
            try:
                yield index, parse_time(written, order)
            except InputError as error:
                self.damage.add(error, self.lines[index])

    def finish(self) -> list[Sweeps]:
        """Its sweeps: two blocks if some times have an offset from UTC and others have none."""
        self._convert()
        by_zone: dict[bool, dict[int, datetime | None]] = {}
        for index, time in self._moments():
            utc = time is not None and time.tzinfo is not None
            naive = time.astimezone(UTC).replace(tzinfo=None) if time and utc else time
            by_zone.setdefault(utc, {})[index] = naive
        return [self._sweeps(times, utc) for utc, times in by_zone.items()]

    def _sweeps(self, times: dict[int, datetime | None], utc: bool) -> Sweeps:
        values = np.frombuffer(self.values, np.float64).reshape(len(self.lines), self.heading.width)
        kept = slice(None) if len(times) == len(values) else np.array(list(times))
        with_power = self.heading.with_power
        return Sweeps(
            self.heading.frequency_hz,
            values[kept, int(with_power) :],
            np.array(list(times.values()), "datetime64[us]"),
            np.array(self.lines, np.int64)[kept],
            self.settings,
            utc,
            values[kept, 0] if with_power else None,
        )


def sniff(file: RawFile) -> bool:
    return plain_header.HEADING.search(file.head) is not None


def read(file: RawFile) -> TraceFile:
    """Settings hold until they are set again, and a new heading starts a new grid."""
    keys, damage = Keys(), Damage()
    heading, block = None, None
    blocks: list[_Block] = []
    for number, line, last in filled_lines(file):
        with on_line(number):
            if plain_header.COMMENT.match(line):
                if setting := ({} if last else plain_header.setting_of(line, number)):
                    keys, block = Keys(keys | setting), None
            elif last and _is_torn(line, heading):
                damage.torn_line = number
            elif new := plain_header.heading_of(line):
                heading, block = new, None
            elif heading:
                if block is None:
                    block = _Block(heading, plain_header.settings_of(keys), damage)
                    blocks.append(block)
                block.add(number, line)
    found = [sweeps for each in blocks for sweeps in each.finish()]
    if not found:
        raise damage.refusal()
    return assemble.log_file(found, damage.findings())


def _is_torn(last_line: str, heading: plain_header.Heading | None) -> bool:
    """A heading with no sweep under it was cut off too."""
    if heading is None or plain_header.HEADING.match(last_line):
        return True
    return numbers.sweep_looks_cut(last_line, heading.delimiter, heading.width + 1, 2)
