"""The report on moving routes: a document of its own, since they never enter the Method's protocols."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.render.document.content import Content, Number
from pipelines.render.document.formats import DOCUMENT_FORMATS, write_document
from pipelines.render.document.model import Block, Document, Heading, Letterhead, Paragraph, Table
from pipelines.render.figures.basemap import BaseMap
from pipelines.reports.routes.figures import route_pictures
from pipelines.reports.routes.layers import Route, routes_of
from pipelines.store.results import Results

_STAMP = Text("OUTSIDE THE METHOD", "ВНЕ МЕТОДИКИ")
_TITLE = Text("Measurements on the move", "Измерения в движении")
_SIGNAL = Text("Signal {signal}", "Сигнал {signal}")
PREAMBLE = Text(
    "These results are outside the Method, which measures standing still with the antenna at 10 m. "
    "They are for information, are not normalised to a Rayleigh channel, and enter no protocol, boundary or "
    "verdict.",
    "Эти результаты получены вне Методики, которая требует измерений на стоянке с антенной на высоте 10 м. "
    "Они носят справочный характер, не нормированы к каналу Рэлея и не входят в протоколы, границу и "
    "заключения.",
)
_SERIES = Text("Route “{series}”", "Маршрут «{series}»")
_SUMMARY, _VALUE = Text("Summary", "Сводка"), Text("Value", "Значение")
_NO_CORRECTION = Text("none applied", "не вводилась")
_CORRECTION = Text(
    "+{correction_db:.1f} dB, from {low_m} m to {high_m} m ({origin})",
    "+{correction_db:.1f} дБ, с {low_m} м на {high_m} м ({origin})",
)
_HEIGHT_CORRECTION = Text("Height correction", "Поправка на высоту антенны")
_FIGURES = (
    ("length_km", 1, Text("Length, km", "Длина, км")),
    ("samples", 0, Text("Samples", "Отсчётов")),
    ("window_m", 1, Text("Averaging window, m", "Окно усреднения, м")),
    ("percent_sparse", 1, Text("Length sampled too sparsely, %", "Доля длины с редкими отсчётами, %")),
    ("level_db", 1, Text("Median level, {unit}", "Медианный уровень, {unit}")),
    ("threshold_dbuv_m", 1, Text("Threshold, {unit}", "Порог, {unit}")),
    (
        "percent_above",
        1,
        Text("Length at or above the threshold, %", "Доля длины с уровнем не ниже порога, %"),
    ),
    ("exponent", 2, Text("Path-loss exponent n", "Показатель затухания n")),
    (
        "error_mean_db",
        1,
        Text("Measured − predicted{offset}: mean, dB", "Измерение − расчёт{offset}: среднее, дБ"),
    ),
    ("error_sd_db", 1, Text("Measured − predicted: standard deviation, dB", "Измерение − расчёт: СКО, дБ")),
    ("error_rms_db", 1, Text("Measured − predicted: RMS, dB", "Измерение − расчёт: среднеквадратичное, дБ")),
)
_OFFSET = Text(" (with the unknown offset)", " (с неизвестным смещением)")
_STATION = Text("Station", "Станция")
_BY_DIRECTION = Text("Radius by direction", "Радиус по направлениям")
_RADIUS_HEAD = (
    _STATION,
    Text("Azimuth, °", "Азимут, °"),
    Text("Driven, km from the station", "Пройдено, км от станции"),
    Text("n", "n"),
    Text("Radius, km", "Радиус, км"),
    Text("Predicted radius, km", "Расчётный радиус, км"),
)
_RANGE = Text("{low:{form}}–{high:{form}}", "{low:{form}}–{high:{form}}")
_BEYOND, _NEARER = Text("over {km:.1f}", "более {km:.1f}"), Text("under {km:.1f}", "менее {km:.1f}")
_BY_DISTANCE = Text("Level against distance", "Уровень в зависимости от расстояния")
_DISTANCE = Text("Distance, km", "Расстояние, км")
_DISTANCE_COLUMNS = {
    "level_db": Text("Median, {unit}", "Медиана, {unit}"),
    "level_low_db": Text("Exceeded in 90 %", "Превышен в 90 %"),
    "level_high_db": Text("Exceeded in 10 %", "Превышен в 10 %"),
    "percent_above": Text("Above the threshold, %", "Выше порога, %"),
    "snr_db": Text("SNR, dB", "ОСШ, дБ"),
    "mer_db": Text("MER, dB", "MER, дБ"),
    "predicted_dbuv_m": Text("Predicted, dB(µV/m)", "Расчёт, дБ(мкВ/м)"),
}
_NOTES = Text("Notes", "Замечания")


def write_route_outputs(
    results: Results,
    folder: OutputFolder,
    lang: Lang,
    formats: Collection[str],
    letterhead: Letterhead | None = None,
    base_map: BaseMap | None = None,
    stamps: Sequence[Text] = (),
) -> list[Path]:
    """For each signal measured on the move, `route_SIGNAL_LANG` in each document format, and its pictures."""
    documents, stamps = [suffix for suffix in DOCUMENT_FORMATS if suffix in formats], [_STAMP, *stamps]
    if not documents and "png" not in formats:
        return []
    written = []
    for signal in results["route_summary"]["signal"].unique():
        stem = f"route_{safe_name(signal)}_{lang}"
        blocks: list[Block] = [
            Heading(_TITLE, 0),
            Paragraph(_SIGNAL(signal=signal), "center"),
            Paragraph(PREAMBLE),
        ]
        blocks += _notes(results, signal)
        for number, route in enumerate(routes_of(results, signal), 1):
            pictures = dict(route_pictures(route, lang, base_map, stamps))
            blocks += [*route_tables(route), *pictures.values()]
            for name, picture in pictures.items() if "png" in formats else ():
                written.append(folder.write(f"{stem}_{number}_{safe_name(name)}.png", picture.png))
        written += write_document(folder, stem, Document(_TITLE, lang, blocks, stamps, letterhead), documents)
    return written


def _notes(results: Results, signal: str) -> list[Block]:
    own = [
        each for each in results.findings() if each.code.startswith("route_") and each.where.signal == signal
    ]
    return (
        [Heading(_NOTES), *(Paragraph((each.message, " ", each.action), small=True) for each in own)]
        if own
        else []
    )


def route_tables(route: Route) -> Iterator[Block]:
    """The summary, the radii and the rings of distance, each under its heading."""
    yield Heading(_SERIES(series=route.name))
    yield Table.of([_SUMMARY, _VALUE], _summary_rows(route), _SUMMARY)
    if route.threshold_dbuv_m is not None:
        yield Heading(_BY_DIRECTION, 2)
        yield Table.of(
            _RADIUS_HEAD, map(_radius_row, route.table("route_radii").to_dict("records")), _BY_DIRECTION
        )
    rings = route.table("route_distances")
    keys = [key for key in _DISTANCE_COLUMNS if rings[key].notna().any()]
    head = [_STATION, _DISTANCE, *(_DISTANCE_COLUMNS[key](unit=route.unit) for key in keys)]
    rows: list[list[Content]] = [
        [
            ring["station"],
            _RANGE(low=ring["from_km"], high=ring["to_km"], form="g"),
            *(Number(ring[key]) for key in keys),
        ]
        for ring in rings.to_dict("records")
    ]
    yield Heading(_BY_DISTANCE, 2)
    yield Table.of(head, rows, _BY_DISTANCE)


def _summary_rows(route: Route) -> Iterator[list[Content]]:
    summary, relative = route.summary, route.threshold_dbuv_m is None
    for key, decimals, label in _FIGURES:
        if summary[key] is not None:
            yield [label(unit=route.unit, offset=_OFFSET if relative else ""), Number(summary[key], decimals)]
    correction = _CORRECTION(
        correction_db=summary["height_correction_db"],
        low_m=summary["antenna_height_m"],
        high_m=summary["reference_height_m"],
        origin=summary["height_correction_from"],
    )
    yield [_HEIGHT_CORRECTION, correction if summary["height_correction_from"] else _NO_CORRECTION]


def _radius_row(sector: dict[Any, Any]) -> list[Content]:
    radius: Content = Number(sector["radius_km"])
    if sector["edge"] != "crossed":
        beyond = sector["edge"] == "beyond"
        radius = _BEYOND(km=sector["radius_low_km"]) if beyond else _NEARER(km=sector["radius_high_km"])
    driven = _RANGE(low=sector["nearest_km"], high=sector["farthest_km"], form=".1f")
    azimuth = Number(round(sector["azimuth_deg"]) % 360, 0)
    return [
        sector["station"],
        azimuth,
        driven,
        Number(sector["exponent"]),
        radius,
        Number(sector["predicted_radius_km"]),
    ]
