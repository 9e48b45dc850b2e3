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
from pipelines.reports.routes import words
from pipelines.reports.routes.figures import route_pictures
from pipelines.reports.routes.layers import Route, routes_of
from pipelines.store.results import Results

_THRESHOLD_SOURCE = Text("Source of the threshold", "Источник порога")
_SUMMARY, _VALUE = Text("Summary", "Сводка"), Text("Value", "Значение")
_BEYOND, _NEARER = Text("over {km:.1f}", "более {km:.1f}"), Text("under {km:.1f}", "менее {km:.1f}")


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
    documents, stamps = [suffix for suffix in DOCUMENT_FORMATS if suffix in formats], [words.STAMP, *stamps]
    if not documents and "png" not in formats:
        return []
    written = []
    for signal in results["route_summary"]["signal"].unique():
        stem = f"route_{safe_name(signal)}_{lang}"
        blocks: list[Block] = [
            Heading(words.TITLE, 0),
            Paragraph(words.SIGNAL(signal=signal), "center"),
            Paragraph(words.PREAMBLE),
        ]
        blocks += _notes(results, signal)
        for number, route in enumerate(routes_of(results, signal), 1):
            pictures = dict(route_pictures(route, lang, base_map, stamps))
            blocks += [*route_tables(route), *pictures.values()]
            for name, picture in pictures.items() if "png" in formats else ():
                written.append(folder.write(f"{stem}_{number}_{safe_name(name)}.png", picture.png))
        written += write_document(
            folder, stem, Document(words.TITLE, lang, blocks, stamps, letterhead), documents
        )
    return written


def _notes(results: Results, signal: str) -> list[Block]:
    route_findings = [
        finding
        for finding in results.findings()
        if finding.code.startswith("route_") and finding.where.signal == signal
    ]
    return (
        [
            Heading(words.NOTES),
            *(Paragraph((finding.message, " ", finding.action), small=True) for finding in route_findings),
        ]
        if route_findings
        else []
    )


def route_tables(route: Route) -> Iterator[Block]:
    """The summary, the radii and the rings of distance, each under its heading."""
    yield Heading(words.SERIES(series=route.name))
    yield Table.of([_SUMMARY, _VALUE], _summary_rows(route), _SUMMARY)
    if route.threshold_dbuv_m is not None:
        yield Heading(words.BY_DIRECTION, 2)
        yield Table.of(
            words.RADIUS_HEAD,
            map(_radius_row, route.table("route_radii").to_dict("records")),
            words.BY_DIRECTION,
        )
    rings = route.table("route_distances")
    keys = [key for key in words.DISTANCE_COLUMNS if rings[key].notna().any()]
    head = [words.STATION, words.DISTANCE, *(words.DISTANCE_COLUMNS[key](unit=route.unit) for key in keys)]
    rows: list[list[Content]] = [
        [
            ring["station"],
            words.RANGE(low=ring["from_km"], high=ring["to_km"], form="g"),
            *(Number(ring[key]) for key in keys),
        ]
        for ring in rings.to_dict("records")
    ]
    yield Heading(words.BY_DISTANCE, 2)
    yield Table.of(head, rows, words.BY_DISTANCE)


def _summary_rows(route: Route) -> Iterator[list[Content]]:
    summary, relative = route.summary, route.threshold_dbuv_m is None
    for key, decimals, label in words.FIGURES:
        if summary.get(key) is not None:
            yield [
                label(unit=route.unit, offset=words.OFFSET if relative else ""),
                Number(summary[key], decimals),
            ]
    if not relative:
        source = route.results.manifest["signals"][summary["signal"]]["source"]
        yield [_THRESHOLD_SOURCE, Text(**source)]
    correction = words.CORRECTION(
        correction_db=summary["height_correction_db"],
        low_m=summary["antenna_height_m"],
        high_m=summary["reference_height_m"],
        origin=summary["height_correction_from"],
    )
    yield [words.HEIGHT_CORRECTION, correction if summary["height_correction_from"] else words.NO_CORRECTION]


def _radius_row(sector: dict[Any, Any]) -> list[Content]:
    radius: Content = Number(sector["radius_km"])
    if sector["edge"] in ("beyond", "nearer"):
        beyond = sector["edge"] == "beyond"
        radius = _BEYOND(km=sector["radius_low_km"]) if beyond else _NEARER(km=sector["radius_high_km"])
    driven = words.RANGE(low=sector["nearest_km"], high=sector["farthest_km"], form=".1f")
    azimuth = Number(round(sector["azimuth_deg"]) % 360, 0)
    return [
        sector["station"],
        azimuth,
        driven,
        Number(sector["exponent"]),
        radius,
        Number(sector["predicted_radius_km"]),
    ]
