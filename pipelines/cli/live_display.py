"""The live display of `capture`, as lines of text that fit 80 columns by 24."""

import math

import numpy as np

from measure.text import Text
from pipelines.cli.console import worded
from pipelines.jobs.capture.operator import Bearing, Medians, Spectrum, View

_BLOCKS = " ▁▂▃▄▅▆▇█"
_PLAIN_BLOCKS = "   ...:##"
_METER_SPAN_DB = 40.0
_AXIS_WIDTH = 7
SIMULATED = Text("SIMULATED", "МОДЕЛИРОВАНИЕ")
CHANNEL_NAMES = {
    "gauss": Text("Gauss", "Гаусса"),
    "rice": Text("Rice", "Райса"),
    "rayleigh": Text("Rayleigh", "Рэлея"),
}
_UNITS = {"dBuV": Text("dBµV", "дБмкВ"), "dBm": Text("dBm", "дБм"), "dBuV/m": Text("dBµV/m", "дБ(мкВ/м)")}
_POSITION = Text("Position  {lat:.5f}°  {lon:.5f}°   {fix}", "Место     {lat:.5f}°  {lon:.5f}°   {fix}")
_NO_POSITION = Text("Position  unknown   {fix}", "Место     неизвестно   {fix}")
_FIX = Text("GNSS fix", "ГНСС в норме")
_QUALITY = Text("GNSS fix, {count} satellites, HDOP {hdop:.1f}", "ГНСС: спутников {count}, HDOP {hdop:.1f}")
_LOST, _NO_GNSS = Text("NO GNSS FIX", "НЕТ КООРДИНАТ ГНСС"), Text("no GNSS receiver", "без приемника ГНСС")
_WAY = Text("{label}{name}: {far}, {deg:03d}° {north}", "{label}{name}: {far}, {north} азимут {deg:03d}°")
_MAGNETIC, _TRUE = Text("magnetic", "магнитный"), Text("true", "истинный")
_KM, _M = Text("{km:.2f} km", "{km:.2f} км"), Text("{m:.0f} m", "{m:.0f} м")
_STATION, _PLANNED = Text("Station   ", "Станция   "), Text("Planned   ", "По плану  ")
_NEXT = Text("Next      ", "Далее     ")
_LEVEL = Text("Level     {e:.1f} dBµV/m, peak {peak:.1f}", "Уровень   {e:.1f} дБ(мкВ/м), максимум {peak:.1f}")
_MEDIANS = Text("E {e:.2f}, E_norm {e_norm:.2f} dBµV/m", "E {e:.2f}, E_норм {e_norm:.2f} дБ(мкВ/м)")
_SIGMA = Text("{medians}, σ_sp {sigma:.2f} dB ({kind})", "{medians}, σ_sp {sigma:.2f} дБ (канал {kind})")
_MEDIANS_LABEL, _MARGIN_LABEL = Text("Medians   ", "Медианы   "), Text("Margin    ", "Запас     ")
_MARGIN = Text("{margin:+.2f} dB to {name} {e_med:.2f}", "{margin:+.2f} дБ к {name} {e_med:.2f}")
_NO_LEVEL = Text("no field strength", "напряженность поля не определена")
_MHZ = Text("{mhz:.2f} MHz", "{mhz:.2f} МГц")


def medians_text(medians: Medians) -> Text:
    """The medians on one line."""
    if medians.e_dbuv_m is None or medians.e_norm_dbuv_m is None:
        return _NO_LEVEL
    levels = _MEDIANS(e=medians.e_dbuv_m, e_norm=medians.e_norm_dbuv_m)
    if medians.sigma_sp_db is None or medians.channel_type is None:
        return levels
    return _SIGMA(medians=levels, sigma=medians.sigma_sp_db, kind=CHANNEL_NAMES[medians.channel_type])


def margin_text(margin_db: float | None, name: str, e_med_dbuv_m: float) -> Text:
    """The margin to the threshold."""
    return Text("—", "—") if margin_db is None else _MARGIN(margin=margin_db, name=name, e_med=e_med_dbuv_m)


def step_line(view: View) -> str:
    """The step and how far it has come."""
    return worded(view.step) + (" {}/{}".format(*view.progress) if view.progress else "")


def whereabouts_lines(view: View) -> list[str]:
    """Position and fix, and the ways to the station and to planned places."""
    gnss = view.gnss
    fix = _NO_GNSS if gnss is None else _LOST if gnss.fix is None else _FIX
    if gnss and gnss.fix and gnss.satellites and gnss.hdop:
        fix = _QUALITY(count=gnss.satellites, hdop=gnss.hdop)
    where = _NO_POSITION(fix=fix)
    if view.position:
        where = _POSITION(lat=view.position[0], lon=view.position[1], fix=fix)
    ways = ((_STATION, view.to_station), (_PLANNED, view.to_place), (_NEXT, view.to_next))
    return [worded(where), *(worded(way_text(way, label)) for label, way in ways if way)]


def way_text(way: Bearing, label: Text | str = "") -> Text:
    """Distance and magnetic bearing."""
    far = _KM(km=way.distance_km) if way.distance_km >= 1 else _M(m=way.distance_km * 1000)
    north = _MAGNETIC if way.magnetic else _TRUE
    return _WAY(label=label, name=way.name, far=far, deg=round(way.azimuth_deg) % 360, north=north)


def screen_lines(view: View, width: int, height: int, blocks: bool) -> list[tuple[str, str]]:
    """Each line of the display with its style. `blocks` is False on a console with no block characters."""
    glyphs = _BLOCKS if blocks else _PLAIN_BLOCKS
    lost = view.gnss is not None and view.gnss.fix is None
    where, *ways = whereabouts_lines(view)
    title = worded(view.title) + (f"  [{worded(SIMULATED)}]" if view.simulated else "")
    lines = [(title, "bold"), (where, "bold red" if lost else ""), *((way, "") for way in ways)]
    if view.spectrum:
        lines += [
            (row, "cyan") for row in _spectrum(view.spectrum, width, min(10, max(3, height - 15)), glyphs)
        ]
    if view.spectrum and view.spectrum.e_dbuv_m is not None and view.peak_dbuv_m is not None:
        lines.append((worded(_LEVEL(e=view.spectrum.e_dbuv_m, peak=view.peak_dbuv_m)), "bold"))
        lines.append((_meter(view.spectrum.e_dbuv_m, view.peak_dbuv_m, width, glyphs[-1]), "yellow"))
    if medians := view.medians:
        margin = margin_text(medians.margin_db, view.threshold_name, view.e_med_dbuv_m)
        colour = "bold green" if (medians.margin_db or 0) >= 0 else "bold red"
        lines.append((worded(_MEDIANS_LABEL) + worded(medians_text(medians)), ""))
        lines.append((worded(_MARGIN_LABEL) + worded(margin), colour))
    return [*lines, (step_line(view), "reverse")]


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
        rows // 2: worded(_UNITS.get(spectrum.unit, spectrum.unit)),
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
