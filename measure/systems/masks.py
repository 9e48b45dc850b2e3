"""Spectrum masks: the limit on a transmitter's emission against the offset from its centre."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, FloatArray
from measure.errors import Refusal
from measure.text import Text

REFERENCE_HZ = 4000.0

_OFFSETS_MHZ = {8: (3.9, 4.2, 6.0, 12.0), 7: (3.35, 3.7, 5.25, 10.5)}
_LEVELS_DB = {"non-critical": (-32.8, -73.0, -85.0, -110.0), "sensitive": (-32.8, -83.0, -95.0, -120.0)}
_CASES = {
    "non-critical": Text("non-critical cases", "некритические случаи"),
    "sensitive": Text("sensitive cases", "случаи повышенной чувствительности"),
}
STANDARD_MASKS = tuple(_CASES)
_NAME = Text("RRC-04 Table 3.5-1, {width} MHz, {case}", "РКР-04, табл. 3.5-1, {width} МГц, {case}")
_NO_WIDTH = Refusal(
    Text("Table 3.5-1 has no mask for {width} MHz.", "В табл. 3.5-1 нет маски для {width} МГц."),
    Text("Use 7 or 8, or give a mask file.", "Укажите 7 или 8 либо файл маски."),
)
_TOP_WITHIN_DB = 0.5


@dataclass(frozen=True, slots=True)
class Mask:
    """Break points, with the limit linear between them."""

    name: Text
    offset_mhz: FloatArray
    """Ascending, on both sides of the centre."""
    level_db: FloatArray
    reference_hz: float | None = REFERENCE_HZ
    """Levels are power in this width against the whole output; None: against the level in the channel."""

    @property
    def top_mhz(self) -> tuple[float, float]:
        """The ends of the flat top. It holds the wanted signal, which is the reference and is not judged."""
        top = self.offset_mhz[self.level_db >= self.level_db.max() - _TOP_WITHIN_DB]
        return float(top[0]), float(top[-1])

    @property
    def width_mhz(self) -> float:
        """The width of the flat top."""
        return self.top_mhz[1] - self.top_mhz[0]

    def reaches(self, offset_mhz: FloatArray) -> BoolArray:
        """Which offsets lie between the outermost break points."""
        return (offset_mhz >= float(self.offset_mhz[0])) & (offset_mhz <= float(self.offset_mhz[-1]))

    @property
    def shoulders_mhz(self) -> tuple[float, float]:
        """Where the shoulders are read: the first break point beyond each end of the top."""
        low_mhz, high_mhz = self.top_mhz
        below, above = self.offset_mhz[self.offset_mhz < low_mhz], self.offset_mhz[self.offset_mhz > high_mhz]
        return float(below[-1]), float(above[0])


def mirrored(offset_mhz: FloatArray, values: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Both sides of a symmetrical curve, from its upper side."""
    return np.concatenate([-offset_mhz[::-1], offset_mhz]), np.concatenate([values[::-1], values])


def standard_mask(case: str = "non-critical", bandwidth_mhz: int = 8) -> Mask:
    """A symmetrical DVB-T mask (RRC-04, §3.5.2.1, Table 3.5-1)."""
    if bandwidth_mhz not in _OFFSETS_MHZ:
        raise _NO_WIDTH(width=bandwidth_mhz).at(key="bandwidth_mhz")
    points = mirrored(np.array(_OFFSETS_MHZ[bandwidth_mhz]), np.array(_LEVELS_DB[case]))
    return Mask(_NAME(width=bandwidth_mhz, case=_CASES[case]), *points)
