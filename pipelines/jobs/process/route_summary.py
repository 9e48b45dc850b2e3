"""What `process` says about moving routes."""

from collections.abc import Iterator
from typing import Any

from measure.text import Text
from pipelines.jobs.process import words
from pipelines.store.results import Results
from pipelines.store.route_schemas import series_title


def route_lines(results: Results, signal: str) -> Iterator[Text]:
    """A line for each series measured on the move, and the edges that it crossed."""
    for route in results.records("route_summary"):
        if route["signal"] == signal:
            yield from _lines(results, route)


def _lines(results: Results, route: dict[str, Any]) -> Iterator[Text]:
    lacking = [text(value=route[key]) for key, text in words.LACKING.items() if route.get(key)]
    figures = [text(value=route[key]) for key, text in words.FIGURES.items() if route[key] is not None]
    median: list[Text | str] = []
    if route["level_db"] is not None:
        level = words.MEDIAN(level_db=route["level_db"], unit=words.UNITS[route["unit"]])
        median = [level, words.WHERE_MEASURED if lacking else ""]
    yield words.ROUTE(
        series=series_title(route["series"]),
        length_km=route["length_km"],
        median=Text.joined(median, ""),
        more=Text.joined([*figures, *lacking], ""),
    )
    if route["error_rms_db"] is not None:
        yield words.AGAINST_PREDICTION(**route)
    for sector in results.records("route_radii"):
        if (sector["signal"], sector["series"], sector["edge"]) == (
            route["signal"],
            route["series"],
            "crossed",
        ):
            yield words.EDGE(**sector)
