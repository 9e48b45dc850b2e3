"""Item 6: the table of results, with the cells of a radial, zone, area or square merged down their rows."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import groupby

from measure.text import Text
from pipelines.render.document.content import NO_VALUE, Bold, Content, Number
from pipelines.render.document.model import Cell, Table
from pipelines.render.numbering import listing_key
from pipelines.reports import values
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.headings import head
from pipelines.reports.signal_rows import Row, SignalRows, rows_by

RESULTS = Text("Results", "Результаты")
_NO_RADIUS = Text("not found", "не определено")
_UNUSABLE = Text("unusable:\n{obstacle}", "непригодно:\n{obstacle}")
_PROVISIONAL = Text("\n(provisional: {span})", "\n(предварительно: {span})")
_POSSIBLE = Text("\n(possible: {span})", "\n(возможно: {span})")
_AT_PLACE = ("place", "position", "azimuths", "interference")


@dataclass(frozen=True, slots=True)
class _Shared:
    """A cell that neighbouring rows share as long as its key stays the same."""

    key: Hashable
    content: Content


def _merged(lines: Sequence[Sequence[_Shared | Cell | Content]]) -> list[list[Cell | Content]]:
    """Each shared cell once, in its first row. Every line of a table has the same shared columns."""
    keys = [[item.key for item in line if isinstance(item, _Shared)] for line in lines]
    spans = [
        [rows for _, run in groupby(column) for rows in _span_then_zeros(len(list(run)))]
        for column in zip(*keys, strict=True)
    ]
    merged: list[list[Cell | Content]] = []
    for line, row_spans in zip(lines, map(iter, zip(*spans, strict=True)), strict=True):
        cells = [Cell(item.content, next(row_spans)) if isinstance(item, _Shared) else item for item in line]
        merged.append([cell for cell in cells if not isinstance(cell, Cell) or cell.rows])
    return merged


def _span_then_zeros(rows: int) -> list[int]:
    return [rows] + [0] * (rows - 1)


def _shared(key: Hashable, *contents: Content) -> list[_Shared]:
    return [_Shared(key, content) for content in contents]


def _with_marks(content: Content, marks: Sequence[Text]) -> Content:
    return (content, "\n(", Text.joined(marks, ";\n"), ")") if marks else content


def _group_verdict(row: Row | None) -> Content:
    if row is None:
        return Bold(values.UNKNOWN)
    return _with_marks(Bold(values.verdict(row["served"])), values.group_marks(row))


def _azimuths(row: Row) -> list[Content]:
    return [values.azimuth(row["azimuth_to_station_deg"]), values.azimuth(row["arrival_azimuth_deg"])]


def _signal(row: Row, survey: SignalRows, with_restarts: bool = False) -> list[Cell | Content]:
    """E measured, E normalised, LBER and artefacts."""
    levels: list[Cell | Content] = [Cell(values.NO_SIGNAL, columns=2)]
    if not row["no_signal"]:
        levels = [
            values.measured_level(row, survey),
            values.normalised_level(row, survey),
        ]
    lber = values.lber_with_restart(row)
    if with_restarts and (row["lber"] is not None or row["lber_restart"] is not None):
        lber = values.joined([values.lber(row), values.observed(row["lber_restart"])], "; ")
    return [*levels, lber, values.observed(row["artefacts"])]


def _served(row: Row) -> Content:
    if row["usable"] is False:
        return _UNUSABLE(obstacle=values.obstacle(row, briefly=True))
    return Bold(values.verdict(row["place_served"]))


def _possible(row: Row) -> str:
    return values.verdict(row["usable"]) + (f" ({row['interferers']})" if row["interferers"] else "")


def _directions(row: Row, survey: SignalRows) -> list[Row]:
    """A measurement, then those at the same place toward other stations, which its verdict also rests on."""
    return [row, *(other for other in survey.by_place[row["place"]] if other["station"] != row["station"])]


def _coverage(survey: SignalRows) -> Table:
    places = rows_by(survey.measured, "station", "radial", "zone")
    zones, lines = rows_by(survey.zones, "station", "radial"), []
    for radial in (one for radials in rows_by(survey.radials, "station").values() for one in radials):
        key = radial["station"], radial["radial"]
        named = _Shared(key, (Bold(radial["radial"]), "\n", values.azimuth(radial["azimuth_deg"], "°")))
        radius = _NO_RADIUS if radial["r_measured_km"] is None else values.radius(radial)
        radius = _with_marks(radius, values.radial_marks(radial, survey))
        for zone in zones[key]:
            zone_key = (*key, zone["zone"])
            before = [*_shared(key, Bold(key[0])), named] if survey.is_sfn else [named]
            before += _shared(zone_key, zone["zone"], Number(zone["distance_km"]))
            after = [_Shared(zone_key, _group_verdict(zone)), _Shared(key, radius)]
            lines += [
                [*before, *line, *after]
                for place_row in places[zone_key]
                for line in _on_radial(place_row, survey)
            ]
    columns = ["radial", "zone", "distance", *_AT_PLACE]
    if survey.is_sfn:
        columns = ["station", *columns, "possible"]
    return _table(survey, [*columns, "signal", "place_served", "zone_served", "radius"], lines)


def _on_radial(place_row: Row, survey: SignalRows) -> list[list[_Shared | Cell | Content]]:
    return [
        [
            row["place"] if row is place_row else f"{row['place']} → {row['station']}",
            *_shared(id(place_row), *values.coordinates(place_row, survey)),
            *_azimuths(row),
            values.observed(row["interference"]),
            *([_possible(row)] if survey.is_sfn else []),
            *_signal(row, survey),
            _Shared(id(place_row), _served(place_row)),
        ]
        for row in _directions(place_row, survey)
    ]


def _at_place(place_row: Row, survey: SignalRows, key: Hashable) -> list[list[_Shared | Cell | Content]]:
    """A place's one line in form 3, or in form 4 its line for each transmitter."""
    where = _shared(key, place_row["place"], *values.coordinates(place_row, survey))
    if not survey.is_sfn:
        return [
            [
                *where,
                *_azimuths(place_row),
                values.observed(place_row["interference"]),
                *_signal(place_row, survey),
                _served(place_row),
            ]
        ]
    rows = _directions(place_row, survey)
    seen = [row["interference"] for row in rows if row["interference"] is not None]
    where += _shared(key, values.observed(any(seen) if seen else None))
    return [
        [
            *where,
            row["station"],
            *_azimuths(row),
            *_signal(row, survey, True),
            _Shared(key, _served(place_row)),
        ]
        for row in rows
    ]


def _place_columns(survey: SignalRows) -> list[str]:
    measured = (
        ["place", "position", "interference", "sfn_signal"] if survey.is_sfn else [*_AT_PLACE, "signal"]
    )
    return [*measured, "place_served"]


def _percent(area: Row) -> Content:
    percent = Number(area["percent_served"])
    span = values.interval(area["percent_low"], area["percent_high"])
    if area["provisional"]:
        return percent, _PROVISIONAL(span=span)
    return (percent, _POSSIBLE(span=span)) if area["percent_low"] < area["percent_high"] else percent


def _areas(survey: SignalRows) -> Table:
    areas = {area["area"]: area for area in survey.areas}
    squares = {(square["area"], square["square"]): square for square in survey.squares}
    lines = []
    in_areas = sorted(
        (row for row in survey.measured if row["area"] is not None),
        key=lambda row: [*map(listing_key, (row["area"], survey.square_number(row), row["place"]))],
    )
    for name, in_area in rows_by(in_areas, "area").items():
        percent = _percent(areas[name]) if name in areas else NO_VALUE
        for square, in_square in rows_by(in_area, "square").items():
            key = name, square
            before = [_Shared(name, Bold(name)), _Shared(key, survey.square_number(in_square[0]) or NO_VALUE)]
            after = [_Shared(key, _group_verdict(squares.get(key))), _Shared(name, percent)]
            for place, rows in rows_by(in_square, "place").items():
                lines += [[*before, *line, *after] for line in _at_place(rows[0], survey, (*key, place))]
    return _table(survey, ["area", "square", *_place_columns(survey), "square_served", "percent"], lines)


def _spot_checks(survey: SignalRows) -> Table:
    firsts = [rows[0] for rows in rows_by(survey.spot_checks, "place").values()]
    return _table(
        survey,
        _place_columns(survey),
        [line for place_row in firsts for line in _at_place(place_row, survey, id(place_row))],
    )


def _table(
    survey: SignalRows, columns: Sequence[str], lines: Sequence[Sequence[_Shared | Cell | Content]]
) -> Table:
    return Table(head(survey, columns), _merged(lines), RESULTS, "center")


def results_table(protocol: Protocol) -> Table:
    """The table of the protocol's form."""
    return {"coverage": _coverage, "areas": _areas, "places": _spot_checks}[protocol.kind](protocol.survey)
