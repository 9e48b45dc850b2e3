"""Finds room on a map for every label, the most important first. Lengths are millimetres on paper."""

import math
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties

from measure.arrays import FloatArray
from pipelines.render.figures.figure import DPI

_CELL_MM = 0.25
_MARGIN_MM = 0.25
_SAME_PLACE_MM = 15.0
_LINE_HEIGHT = 1.1 * 25.4 / 72
_SIDES_DEG = (45, 315, 135, 225, 0, 180, 90, 270)
_FINE_SIDES_DEG = (*_SIDES_DEG, *np.arange(22.5, 360, 45))
_LEADERS_MM = (2.5, 4.5, 7.0, 10.0, 14.0, 19.0, 25.0, 32.0, 40.0)


class Priority(IntEnum):
    """Who chooses a spot first. Labels of one priority choose in the order given."""

    BACKGROUND = 0
    DETAIL = 1
    RESULT = 2
    STATION = 3
    NUMBER = 4
    """A number says nothing unless it stands right beside its mark."""


@dataclass(frozen=True, slots=True)
class Label:
    """Text for the point `at`, from the frame's lower left corner.

    It stands `gap_mm` away, or up to `reach_mm` farther on a leader line. `side_deg`, anticlockwise from
    the right, is the side to try first. `style` has matplotlib's keywords.
    """

    text: str
    at: tuple[float, float]
    style: dict[str, Any]
    priority: int = Priority.DETAIL
    gap_mm: float = 1.0
    reach_mm: float = 0.0
    side_deg: float | None = None


@dataclass(frozen=True, slots=True)
class Placed:
    """A label's centre, and the two ends of its leader line if it needs one."""

    label: Label
    centre: FloatArray
    leader: FloatArray | None


@lru_cache(maxsize=4096)
def text_size_mm(
    text: str, size_pt: float, weight: str = "normal", slant: Any = "normal"
) -> tuple[float, float]:
    """The width and height of one line of text, by the font's own measures."""
    font = FontProperties(size=size_pt, weight=weight, style=slant)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        renderer: Any = RendererAgg(1, 1, DPI)  # type: ignore[no-untyped-call]
        width, height, _ = renderer.get_text_width_height_descent(text, font, False)
    return width / DPI * 25.4, max(height / DPI * 25.4, size_pt * _LINE_HEIGHT)


class LabelPlacer:
    """Keeps the taken paper as a fine grid, so that a label's cost does not grow with their number."""

    def __init__(self, frame_mm: FloatArray) -> None:
        self._frame_mm = frame_mm
        shape = tuple(np.ceil(frame_mm / _CELL_MM).astype(int) + 1)
        self._written, self._marked, self._curves = (np.zeros(shape, bool) for _ in range(3))

    def reserve(self, centre: FloatArray, size: FloatArray) -> None:
        """Keep every label and leader line out of a box."""
        self._written[_cells(centre, size)] = True

    def mark(self, centres: FloatArray, size_mm: float) -> None:
        """Keep labels off markers. One that may go far covers them only as a last resort."""
        reach = round(size_mm / 2 / _CELL_MM)
        for x, y in np.unique(self._indices(centres), axis=0):
            self._marked[max(x - reach, 0) : x + reach + 1, max(y - reach, 0) : y + reach + 1] = True

    def avoid(self, line: FloatArray) -> None:
        """Prefer spots that are off this line."""
        line = line[np.isfinite(line).all(axis=1)]
        if len(line) > 1:
            along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
            steps = np.linspace(0, along[-1], min(int(along[-1] / _CELL_MM), 50_000) + 2)
            points = np.column_stack([np.interp(steps, along, axis) for axis in line.T])
            self._curves[tuple(self._indices(points).T)] = True

    def _indices(self, points: FloatArray) -> Any:
        return (points[((points >= 0) & (points <= self._frame_mm)).all(axis=1)] / _CELL_MM).astype(int)

    def place(self, labels: Iterable[Label]) -> Iterator[Placed]:
        """Those that there is room for. No label ever covers another, and the base map repeats none."""
        named: dict[str, list[tuple[float, float]]] = {}
        for label in sorted(labels, key=lambda label: -label.priority):
            if not label.text or not len(self._indices(np.array([label.at]))):
                continue
            twins = named.setdefault(label.text, [])
            if label.priority < Priority.DETAIL and any(
                math.dist(label.at, at) < _SAME_PLACE_MM for at in twins
            ):
                continue
            style = label.style
            font = style["fontsize"], style.get("fontweight", "normal"), style.get("fontstyle", "normal")
            size = np.array(text_size_mm(label.text, *font)) + 2 * _MARGIN_MM
            placed = self._best(label, size, over_marks=False)
            if placed is None and label.reach_mm >= _LEADERS_MM[-1]:
                placed = self._best(label, size, over_marks=True)
            if placed is not None:
                twins.append(label.at)
                self.reserve(placed.centre, size)
                if placed.leader is not None:
                    self._marked[self._under(placed.leader)] = True
                yield placed

    def _under(self, leader: FloatArray) -> tuple[Any, ...]:
        steps = int(np.hypot(*(leader[1] - leader[0])) / _CELL_MM) + 2
        return tuple(self._indices(np.linspace(leader[0], leader[1], steps)).T)

    def _best(self, label: Label, size: FloatArray, over_marks: bool) -> Placed | None:
        """The nearest free spot; at one distance, the first that is off every curve."""
        at = np.array(label.at)
        for extra_mm in (0.0, *(length for length in _LEADERS_MM if length <= label.reach_mm)):
            on_a_curve = None
            for toward in _directions(label.side_deg, fine=label.reach_mm > 0):
                near = at + toward * (label.gap_mm + extra_mm)
                centre = near + np.clip(toward * math.sqrt(2), -1, 1) * size / 2
                cells = _cells(centre, size)
                if (centre < size / 2).any() or (centre + size / 2 > self._frame_mm).any():
                    continue
                if self._written[cells].any() or (not over_marks and self._marked[cells].any()):
                    continue
                leader = np.array([at + toward * min(label.gap_mm, 0.8), near]) if extra_mm else None
                if leader is not None and not over_marks and self._written[self._under(leader)].any():
                    continue
                if not self._curves[cells].any():
                    return Placed(label, centre, leader)
                on_a_curve = on_a_curve or Placed(label, centre, leader)
            if on_a_curve:
                return on_a_curve
        return None


def _directions(first_deg: float | None, fine: bool) -> FloatArray:
    sides = np.array(_FINE_SIDES_DEG if fine else _SIDES_DEG, float)
    if first_deg is not None:
        sides = np.append(
            [first_deg, first_deg + 180], sides[np.argsort(np.abs((sides - first_deg + 180) % 360 - 180))]
        )
    return np.column_stack([np.cos(np.radians(sides)), np.sin(np.radians(sides))])


def _cells(centre: FloatArray, size: FloatArray) -> tuple[slice, slice]:
    left, bottom = np.maximum((centre - size / 2) / _CELL_MM, 0).astype(int)
    right, top = np.maximum((centre + size / 2) / _CELL_MM + 1, 0).astype(int)
    return slice(left, right), slice(bottom, top)
