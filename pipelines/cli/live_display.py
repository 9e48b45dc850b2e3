"""The live display of `capture`, as lines of text that fit 80 columns by 24."""

import math

import numpy as np

from measure.terms import LEVEL_UNITS
from measure.text import Text
from pipelines.cli.console import worded
from pipelines.jobs.capture.legs import Leg
from pipelines.jobs.capture.view_lines import (
    SIMULATED,
    level_line,
    position_line,
    result_lines,
    step_line,
    title_line,
    way_text,
    whereabouts_lines,
)
from pipelines.jobs.capture.views import Spectrum, View

_BLOCKS = " ▁▂▃▄▅▆▇█"
_PLAIN_BLOCKS = "   ...:##"
_METER_SPAN_DB = 40.0
_AXIS_WIDTH = 7
_MHZ = Text("{mhz:.2f} MHz", "{mhz:.2f} МГц")
_NOTHING_DUE = Text("No place is due.", "Мест, которые осталось измерить, нет.")
_STOP = Text(
    "Next place {place}{mark}; signals: {signals}", "Следующее место {place}{mark}; сигналы: {signals}"
)
_WAY = Text("Drive to  ", "Ехать к   ")
_ARRIVED = Text("The van is at the place.", "Машина на месте.")
_COUNTS = Text("Measured today: {done}. After it: {places}", "Измерено сегодня: {done}. Затем: {places}")
_ORDERS = Text(
    "Enter: start.  s: skip.  g ID: go to that place.  q: end the day",
    "Enter — начать; п — пропустить; м НОМЕР — к этому месту; к — закончить",
)
_PLACES_SHOWN = 4


def leg_lines(leg: Leg) -> list[tuple[str, str]]:
    """The display between places, each line with its style."""
    lost = leg.gnss is not None and leg.gnss.fix is None
    lines: list[tuple[Text, str]] = [(_NOTHING_DUE, "bold")]
    if stop := leg.stop:
        mark = Text.joined([" [", SIMULATED, "]"], "") if leg.simulated else ""
        signals = ", ".join(dict.fromkeys(due.signal for due in stop.due))
        lines = [(_STOP(place=stop.place, mark=mark, signals=signals), "bold"), (stop.due[0].reason, "")]
    lines.append((position_line(leg.position, leg.gnss), "bold red" if lost else ""))
    if leg.way:
        lines.append((way_text(leg.way, _WAY), "bold"))
    if leg.arrived:
        lines.append((_ARRIVED, "bold green"))
    places = [other.place for other in leg.others]
    shown = ", ".join(places[:_PLACES_SHOWN]) + "…" * (len(places) > _PLACES_SHOWN)
    lines += [(_COUNTS(done=leg.measured, places=shown or "—"), ""), (_ORDERS, "reverse")]
    return [(worded(line), style) for line, style in lines]


def screen_lines(view: View, width: int, height: int, blocks: bool) -> list[tuple[str, str]]:
    """Each line of the display with its style. `blocks` is False on a console with no block characters."""
    glyphs = _BLOCKS if blocks else _PLAIN_BLOCKS
    lost = view.gnss is not None and view.gnss.fix is None
    where, *ways = map(worded, whereabouts_lines(view))
    title = worded(title_line(view))
    lines = [(title, "bold"), (where, "bold red" if lost else ""), *((way, "") for way in ways)]
    if view.spectrum:
        lines += [
            (row, "cyan") for row in _spectrum(view.spectrum, width, min(10, max(3, height - 15)), glyphs)
        ]
    if view.spectrum and view.spectrum.e_dbuv_m is not None and view.peak_dbuv_m is not None:
        lines.append((worded(level_line(view.spectrum.e_dbuv_m, view.peak_dbuv_m)), "bold"))
        lines.append((_meter(view.spectrum.e_dbuv_m, view.peak_dbuv_m, width, glyphs[-1]), "yellow"))
    if medians := view.medians:
        levels, margin = map(worded, result_lines(view, medians))
        colour = "bold green" if (medians.margin_db or 0) >= 0 else "bold red"
        lines += [(levels, ""), (margin, colour)]
    return [*lines, (worded(step_line(view)), "reverse")]


def _meter(level_db: float, peak_db: float, width: int, full: str) -> str:
    """A bar whose scale ends just above the peak, which is marked."""
    top_db = 10 * math.ceil((peak_db + 2) / 10)
    cells = max(10, width - 12)

    def cell_of(value_db: float) -> int:
        return min(cells - 1, max(0, round((1 + (value_db - top_db) / _METER_SPAN_DB) * cells)))

    bar = (full * cell_of(level_db)).ljust(cell_of(peak_db), ".") + "|"
    return f"{top_db - _METER_SPAN_DB:4.0f} [{bar.ljust(cells)}] {top_db}"


def _spectrum(spectrum: Spectrum, width: int, rows: int, glyphs: str) -> list[str]:
    columns = max(10, min(width - _AXIS_WIDTH - 1, len(spectrum.levels)))
    levels = np.array([part.mean() for part in np.array_split(spectrum.levels, columns)])
    top_db = 5 * math.ceil(levels.max() / 5)
    bottom_db = min(top_db - 20, 5 * math.floor(levels.min() / 5 - 0.2))
    eighths = np.round((levels - bottom_db) / (top_db - bottom_db) * rows * 8).astype(int)
    labels = {
        rows - 1: str(top_db),
        rows // 2: worded(LEVEL_UNITS.get(spectrum.unit, spectrum.unit)),
        0: str(bottom_db),
    }
    drawn = [
        labels.get(row, "").rjust(_AXIS_WIDTH)
        + "|"
        + "".join(glyphs[n] for n in np.clip(eighths - 8 * row, 0, 8))
        for row in reversed(range(rows))
    ]
    start_hz, stop_hz = (float(hz) for hz in spectrum.frequency_hz[[0, -1]])
    left, middle, right = (worded(_MHZ(mhz=hz / 1e6)) for hz in (start_hz, (start_hz + stop_hz) / 2, stop_hz))
    return [*drawn, " " * (_AXIS_WIDTH + 1) + left + middle.center(columns - len(left) - len(right)) + right]
