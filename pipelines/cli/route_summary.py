"""What `process` prints about moving routes."""

from collections.abc import Iterator
from typing import Any

from measure.text import Text
from pipelines.cli.console import show
from pipelines.store.results import Results
from pipelines.store.route_schemas import series_title

_ROUTE = Text(
    "Route “{series}” (outside the Method): {length_km:.1f} km, median {level_db:.1f} {unit}{more}.",
    "Маршрут «{series}» (вне Методики): {length_km:.1f} км, медиана {level_db:.1f} {unit}{more}.",
)
_UNITS = {"dB": Text("dB (relative)", "дБ (отн.)"), "dBuV/m": Text("dBµV/m", "дБ(мкВ/м)")}
_FIGURES = {
    "percent_above": Text("; {value:.1f} % at or above the threshold", "; не ниже порога {value:.1f} %"),
    "exponent": Text("; n = {value:.2f}", "; n = {value:.2f}"),
}
_AGAINST_PREDICTION = Text(
    "  Measured − predicted: mean {error_mean_db:+.1f} dB, RMS {error_rms_db:.1f} dB.",
    "  Измерение − расчет: среднее {error_mean_db:+.1f} дБ, среднеквадратичное {error_rms_db:.1f} дБ.",
)
_EDGE = Text(
    "  Station {station}, toward {azimuth_deg:.0f}°: the edge is at {radius_km:.1f} km.",
    "  Станция {station}, азимут {azimuth_deg:.0f}°: граница на {radius_km:.1f} км.",
)


def show_routes(results: Results, signal: str) -> None:
    """Print a line for each series measured on the move, and the edges that it crossed."""
    for route in results.records("route_summary"):
        for line in _lines(results, route) if route["signal"] == signal else ():
            show(line)


def _lines(results: Results, route: dict[str, Any]) -> Iterator[Text]:
    more = Text.joined(
        (text(value=route[key]) for key, text in _FIGURES.items() if route[key] is not None), ""
    )
    yield _ROUTE(
        **route | {"series": series_title(route["series"]), "unit": _UNITS[route["unit"]], "more": more}
    )
    if route["error_rms_db"] is not None:
        yield _AGAINST_PREDICTION(**route)
    for sector in results.records("route_radii"):
        if (sector["signal"], sector["series"], sector["edge"]) == (
            route["signal"],
            route["series"],
            "crossed",
        ):
            yield _EDGE(**sector)
