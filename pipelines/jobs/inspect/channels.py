"""Which channels to mark on a spectrum."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from measure.errors import InputError
from measure.readers.model import Sweeps
from measure.systems.channels import centre_mhz
from measure.text import Text
from pipelines.files.location import SETTINGS_FILE
from pipelines.session.folder import open_session

_NORMAL_WIDTH_MHZ = 7.61
_TELEVISION = (*range(6, 13), *range(21, 70))
_LAST_BELOW_MOBILE = 48
"""Above 694 MHz the strongest signal is usually a mobile network's."""
_NUMBERED = Text("Channel {number}, {centre:g} MHz", "Канал {number}, {centre:g} МГц")
_BY_FREQUENCY = Text("Channel at {centre:g} MHz", "Канал на частоте {centre:g} МГц")
_FROM_SESSION = Text("{name} (from session.toml)", "{name} (из session.toml)")
_STRONGEST = Text("{name} (the strongest in the span)", "{name} (самый сильный в обзоре)")


@dataclass(frozen=True, slots=True)
class Channel:
    centre_mhz: float
    width_mhz: float
    label: Text

    @property
    def edges_mhz(self) -> tuple[float, float]:
        return self.centre_mhz - self.width_mhz / 2, self.centre_mhz + self.width_mhz / 2


def _named(centre: float, number: int | str | None) -> Text:
    return _BY_FREQUENCY(centre=centre) if number is None else _NUMBERED(number=number, centre=centre)


def _of_session(file: Path) -> list[Channel]:
    """The signals of the session whose folder holds the file."""
    folder = next((each for each in file.resolve().parents if (each / SETTINGS_FILE).is_file()), None)
    try:
        session = None if folder is None else open_session(folder)
    except InputError:  # People look at their files while the settings are still half written.
        session = None
    if session is None:
        return []
    return [
        Channel(
            plan.frequency_mhz,
            plan.bandwidth_hz / 1e6,
            _FROM_SESSION(name=_named(plan.frequency_mhz, session.signals[name].channel)),
        )
        for name, plan in session.plannings.items()
    ]


def _strongest(block: Sweeps) -> list[Channel]:
    """The television channel with the highest median level, of those that the trace spans."""
    frequency_mhz, levels_by_number = block.frequency_hz / 1e6, {}
    for number in _TELEVISION:
        off_mhz = frequency_mhz - centre_mhz("dvb-t", number)
        inside = block.levels[:100, np.abs(off_mhz) <= _NORMAL_WIDTH_MHZ / 2]
        if min(-off_mhz[0], off_mhz[-1]) >= _NORMAL_WIDTH_MHZ / 2 and np.isfinite(inside).any():
            levels_by_number[number] = float(np.nanmedian(inside))
    if not levels_by_number:
        return []
    best = max(levels_by_number, key=lambda number: (number <= _LAST_BELOW_MOBILE, levels_by_number[number]))
    centre = centre_mhz("dvb-t", best)
    return [Channel(centre, _NORMAL_WIDTH_MHZ, _STRONGEST(name=_named(centre, best)))]


def channels_to_mark(
    file: Path, block: Sweeps, number: int | None, frequency_mhz: float | None
) -> list[Channel]:
    """The channel asked for; else the session's signals; else the strongest television channel."""
    if frequency_mhz is not None:
        return [Channel(frequency_mhz, _NORMAL_WIDTH_MHZ, _named(frequency_mhz, None))]
    if number is not None:
        centre = centre_mhz("dvb-t", number)
        return [Channel(centre, _NORMAL_WIDTH_MHZ, _named(centre, number))]
    signals = _of_session(file)
    low_mhz, high_mhz = block.frequency_hz[[0, -1]] / 1e6
    return (
        [each for each in signals if low_mhz <= each.centre_mhz <= high_mhz] or signals or _strongest(block)
    )
