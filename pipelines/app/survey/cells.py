"""What the grid in the browser is sent. Cells go column by column, and an empty column sends none."""

import re
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from measure.errors import InputError
from measure.text import Lang, Text
from pipelines.answers.wording import figure
from pipelines.app.survey import words
from pipelines.jobs.review.naming import signal_labels
from pipelines.jobs.review.pointing import cells_of
from pipelines.jobs.review.review import Review
from pipelines.render.document.content import plain
from pipelines.reports import values
from pipelines.reports.reasons import place_verdict
from pipelines.reports.signal_rows import Row
from pipelines.session.editing.grid import Grid, GridCell, GridColumn
from pipelines.session.journal.columns import COLUMNS, LBER_CHOICES, NO, YES, Column
from pipelines.session.journal.headings import BY_NAME

Mark: TypeAlias = tuple[int, str | None, str, str]
"""Row, column, tone and the reason."""

_FIGURES = ("number", "count", "lat", "lon")
_TO_BEGIN_WITH = ("radial", "zone", "lat", "lon", "level_dbuv", "field_dbuv_m", "sigma_sp_db", "lber")
_QUOTED = Text("“{name}”", "«{name}»")
_TONES = {True: "good", False: "bad", None: "open"}
_WORKED_OUT = (
    ("=distance", words.DISTANCE, 104),
    ("=field", words.FIELD, 96),
    ("=normalised", words.NORMALISED, 96),
    ("=verdict", words.VERDICT, 150),
)


def heading(column: Column) -> Text:
    """A column's title, with its unit."""
    english = words.HEADINGS_EN.get(column.name, column.name.replace("_", " ").capitalize())
    if column.name == "level_dbuv":
        english = ", ".join([english, *column.units]).replace("uV", "µV")
    return Text(english, column.heading_ru + (", °" if column.holds in ("lat", "lon") else ""))


def with_headings(text: str, lang: Lang) -> str:
    """A message that calls the journal's columns by their titles in the grid."""

    def titled(found: re.Match[str]) -> str:
        return _QUOTED(name=heading(BY_NAME[found[1]]) if found[1] in BY_NAME else found[1])[lang]

    return re.sub(r"`([^`\n]+)`", titled, text)


def grid_data(grid: Grid, lang: Lang, is_editable: bool) -> dict[str, Any]:
    """The file's columns in its own order, then those that it lacks, then the results' own."""
    present = {column.key for column in grid.columns}
    lacking = [GridColumn(one.name, "", one) for one in COLUMNS if one.name not in present and is_editable]
    filled = set[str]().union(*(row.cells for row in grid.rows))
    wanted = filled | {"place"} | set(_TO_BEGIN_WITH if filled <= {"place"} else ())
    wanted |= {kind for kind, known in grid.names.called.items() if len(known) > 1 and not grid.rows}
    columns = [
        _column(column, grid, lang)
        | {
            "cells": [row.cells.get(column.key, "") for row in grid.rows] if column.key in filled else [],
            "shown": column.key in wanted,
        }
        for column in (*grid.columns, *lacking)
    ]
    has_sheets = len({row.sheet for row in grid.rows}) > 1
    labels = signal_labels(grid.names.called.get("signal", {}))
    lines = [
        " · ".join(
            filter(
                None,
                [row.sheet if has_sheets else None, str(row.line), labels.get(row.signal or "", row.signal)],
            )
        )
        for row in grid.rows
    ]
    results = [
        {"key": key, "title": title[lang], "hint": words.WORKED_OUT[lang], "width": width}
        for key, title, width in _WORKED_OUT
    ]
    return {
        "name": grid.name,
        "lines": lines,
        "columns": columns,
        "results": results,
        "editable": is_editable,
        "grows": is_editable and not grid.is_captures,
    }


def packed(texts: list[str]) -> str | list[str]:
    """As one text, which the browser takes in far faster than a list; unless one of them holds the bar."""
    joined = "|".join(texts)
    return joined if joined.count("|") == len(texts) - 1 else texts


def packed_data(data: dict[str, Any]) -> dict[str, Any]:
    """A `grid_data` as it is sent."""
    columns = [column | {"cells": packed(column["cells"])} for column in data["columns"]]
    return data | {"lines": packed(data["lines"]), "columns": columns}


def differences(old: dict[str, Any], new: dict[str, Any]) -> list[tuple[int, str, str]] | None:
    """The cells that make one `grid_data` the other. None where more than cells differs."""

    def frame(data: dict[str, Any]) -> object:
        return data | {"columns": [column | {"cells": len(column["cells"])} for column in data["columns"]]}

    if frame(old) != frame(new):
        return None
    return [
        (at, now["key"], text)
        for was, now in zip(old["columns"], new["columns"], strict=True)
        if was["cells"] != now["cells"]
        for at, text in enumerate(now["cells"])
        if text != was["cells"][at]
    ]


def _column(own: GridColumn, grid: Grid, lang: Lang) -> dict[str, Any]:
    column = own.column
    if column is None:
        return {"key": own.key, "title": own.heading, "hint": words.NOT_READ[lang], "unread": True}
    hints = [
        words.HINTS.get(column.name, column.hint) if column is BY_NAME[column.name] else words.OTHER_LEVEL
    ]
    hints += [words.IN_THE_FILE(heading=own.heading)] if own.heading else []
    answers = [YES[lang], NO[lang]]
    choices = {
        "station": grid.names.ids("station"),
        "signal": grid.names.ids("signal"),
        "setup": list(grid.names.setups),
    }
    return {
        "key": own.key,
        "title": heading(column)[lang],
        "hint": Text.joined(hints, " ")[lang],
        "figure": column.holds in _FIGURES,
        "degrees": column.holds in ("lat", "lon"),
        "choices": answers if column.holds == "yes_no" else choices.get(column.name, []),
        "suggested": {"lber": LBER_CHOICES[lang].split(","), "interference": answers}.get(column.holds, []),
    }


@dataclass(slots=True)
class Worked:
    """Each row's cells under `results`, then its tone and its reason; None where it has no result."""

    rows: list[list[str] | None] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)


def worked_out(grid: Grid, review: Review, lang: Lang) -> Worked:
    """What current results say of each row and cell."""
    places = (review.place_of(grid, at) for at in range(len(grid.rows)))
    marks = [
        (*cell, "bad" if finding.severity == "error" else "open", with_headings(finding.message[lang], lang))
        for finding in review.findings
        if finding.severity != "note"
        for cell in cells_of(finding, grid)
    ]
    return Worked([_results(place, review, lang) if place else None for place in places], marks)


def refused(problems: list[tuple[GridCell, InputError]], lang: Lang) -> Worked:
    """No results, and the cells that stand in their way."""
    return Worked(
        marks=[
            (*cell, "bad", with_headings(f"{error.cause[lang]} {error.mend[lang]}", lang))
            for cell, error in problems
        ]
    )


def _results(place: Row, review: Review, lang: Lang) -> list[str]:
    survey, counts = review.signals[place["signal"]], place["status"] == "measured"
    distance = "" if place["distance_km"] is None else figure(place["distance_km"], 2)[lang]
    levels = [
        "" if place[key] is None else plain(shown(place, survey), lang)
        for key, shown in (("e_dbuv_m", values.measured_level), ("e_norm_dbuv_m", values.normalised_level))
    ]
    verdict = place_verdict(place) if counts else words.STATUSES[place["status"]]
    tone = _TONES[place["place_served"]] if counts and place["usable"] else "plain"
    caution = words.DOUBTED if place["doubted"] else words.PROVISIONAL if place["provisional"] else None
    reason = Text.joined([review.reason(place), *filter(None, [caution])], " ")
    return [distance, *levels, verdict[lang] + (" ?" if place["doubted"] else ""), tone, reason[lang]]
