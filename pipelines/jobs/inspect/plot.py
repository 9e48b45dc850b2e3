"""A picture of what was read from a file: a spectrum, a track, or the curve of a table."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from measure.antenna import Pattern
from measure.errors import Refusal
from measure.readers.gis import Features
from measure.readers.model import CalculatedBoundary, Calibration, ReceiverLog, TraceFile, Track
from measure.terms import DB
from measure.text import Lang, Text
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.inspect.channels import channels_to_mark
from pipelines.jobs.inspect.facts import LEAST_STOP_S, RECEIVER_LEVELS, stops_of
from pipelines.jobs.inspect.frame import titled_plot
from pipelines.jobs.inspect.inspect import Inspection
from pipelines.jobs.inspect.spectrum_plot import spectrum_figure
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, ORANGE, PALE_BLUE, png_bytes

_NOTHING = Refusal(
    Text("The file holds nothing to draw.", "В файле нечего показать на графике."),
    Text("Inspect it without a picture.", "Просмотрите его без рисунка."),
)
_NOT_PNG = Refusal(
    Text("The picture is a PNG.", "Рисунок сохраняется в формате PNG."),
    Text("Give a name that ends in .png, or a folder.", "Укажите имя с расширением .png или папку."),
)
_SIMULATED = Text("{name} (simulated)", "{name} (смоделировано)")
_TRACK = Text("Track; valid fixes: {count}", "Трек; достоверных точек: {count}")
_STOPS = Text("Stops of {least_s:.0f} s or more: {count}", "Остановок от {least_s:.0f} с: {count}")
_SECONDS = Text("{s:.0f} s", "{s:.0f} с")
_ENDS = (Text("Start, {time} UTC", "Начало, {time} UTC"), Text("End, {time} UTC", "Конец, {time} UTC"))
_AZIMUTH = Text("Azimuth, °", "Азимут, °")
_RECEIVER_AXES = {
    **dict(
        zip(
            RECEIVER_LEVELS,
            (
                Text("Field strength, dBµV/m", "Напряженность поля, дБ(мкВ/м)"),
                Text("Level, dBµV", "Уровень, дБмкВ"),
                Text("Level, dBm", "Уровень, дБм"),
                Text("Level, dB (uncalibrated)", "Уровень, дБ (без калибровки)"),
            ),
            strict=True,
        )
    ),
    "mer_db": Text("MER, dB", "MER, дБ"),
    "snr_db": Text("C/N, dB", "C/N, дБ"),
    "signal_percent": Text("Signal, % of the driver's scale", "Сигнал, % шкалы драйвера"),
}
_DRAWING = Text("Drawing the picture", "Построение рисунка")
_GAP = np.timedelta64(60, "s")


def _curves(value: object) -> Iterator[tuple[Text, Any, Text, Any]]:
    """The label and values of each axis, for whatever can be shown as one curve."""
    if isinstance(value, Calibration):
        yield Text("Frequency, MHz", "Частота, МГц"), value.frequency_mhz, DB, value.value_db
    if isinstance(value, CalculatedBoundary):
        yield _AZIMUTH, value.azimuth_deg, Text("Radius, km", "Радиус, км"), value.radius_km
    if isinstance(value, Pattern):
        relative, degrees = Text("Relative level, dB", "Относительный уровень, дБ"), np.arange(361.0)
        if value.vertical and len(value.horizontal.angle_deg) == 1:
            depression = Text("Depression, °", "Угол ниже горизонта, °")
            yield depression, value.vertical.angle_deg, relative, -value.vertical.attenuation_db
        yield _AZIMUTH, degrees, relative, -value.attenuation_db(degrees)
    if isinstance(value, ReceiverLog):
        readings = value.readings.dropna(axis="columns", how="all")
        for name in (name for name in _RECEIVER_AXES if name in readings):
            levels = readings[name].astype(float)
            yield Text("Line of the file", "Строка файла"), readings["line"], _RECEIVER_AXES[name], levels


def _track_map(track: Track, lang: Lang) -> MapCanvas:
    """Where fixes are lacking for over a minute the line is broken, since nobody knows the way taken."""
    canvas = MapCanvas(track.lat, track.lon, lang, least_span_m=100.0)
    gaps = np.flatnonzero(np.diff(track.times) > _GAP) + 1
    lats, lons = np.insert(track.lat, gaps, np.nan), np.insert(track.lon, gaps, np.nan)
    canvas.line(lats, lons, _TRACK(count=len(track.lat)), color=BLUE, marker=".", markersize=2)
    stops = stops_of(track)
    lats, lons = np.array([(stop.lat, stop.lon) for stop in stops]).reshape(-1, 2).T
    label = _STOPS(least_s=LEAST_STOP_S, count=len(stops))
    canvas.points(lats, lons, label, markersize=11, markerfacecolor="none", markeredgewidth=1.2)
    canvas.labels(lats, lons, [_SECONDS(s=stop.end_s - stop.start_s)[lang] for stop in stops], gap_mm=2.5)
    for at, label, marker in zip((0, -1), _ENDS, "os", strict=True):
        when = label(time=track.times[at].item())
        canvas.points([track.lat[at]], [track.lon[at]], when, marker=marker, markersize=7, color=ORANGE)
    return canvas


def _map(value: object, lang: Lang) -> MapCanvas | None:
    if isinstance(value, Track):
        return _track_map(value, lang) if len(value.lat) else None
    shapes = [shape for shape in value.geometries if shape] if isinstance(value, Features) else []
    if not shapes:
        return None
    canvas = MapCanvas.around(shapes, lang)
    canvas.shape(shapes, facecolor=PALE_BLUE, edgecolor=BLUE)
    lons, lats = shapely.get_coordinates([shape for shape in shapes if "Point" in shape.geom_type]).T
    canvas.points(lats, lons, color=BLUE)
    return canvas


def _picture(inspection: Inspection, channel: int | None, frequency_mhz: float | None, lang: Lang) -> bytes:
    name = inspection.path.name
    title = _SIMULATED(name=name)[lang] if inspection.facts.get("simulated") else name
    if isinstance(inspection.value, TraceFile):
        block = inspection.value.blocks[0]
        channels = channels_to_mark(inspection.path, block, channel, frequency_mhz)
        return png_bytes(spectrum_figure(block, channels, title, lang))
    for x_label, xs, y_label, ys in _curves(inspection.value):
        figure, axes = titled_plot(title, x_label, y_label, lang)
        axes.plot(xs, ys, color=BLUE, linewidth=1, marker="." if len(xs) < 100 else "")
        return png_bytes(figure)
    canvas = _map(inspection.value, lang)
    if canvas is None:
        raise _NOTHING().at(inspection.path)
    return canvas.picture(stamps=[Text(name, name)]).png


def plot_inspection(
    found: Inspection,
    out: str | Path = ".",
    *,
    channel: int | None = None,
    frequency_mhz: float | None = None,
    lang: Lang = "en",
) -> Path:
    """Write a PNG of what was read, and give its path. Another's file is never overwritten.

    Args:
        found: What `inspect` returned.
        out: The PNG, or its folder.
        channel: The TV channel to mark on a spectrum. Default: the session's.
        frequency_mhz: The channel's centre in MHz, in place of its number.
        lang: "en" or "ru", for the labels.
    """
    target = Path(out)
    if target.is_dir() or not target.suffix:
        target /= f"{found.path.stem}.png"
    if target.suffix.lower() != ".png":
        raise _NOT_PNG().at(target)
    report_step(_DRAWING)
    return OutputFolder(target.parent).write(target.name, _picture(found, channel, frequency_mhz, lang))
