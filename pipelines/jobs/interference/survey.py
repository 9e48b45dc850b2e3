"""The likely sources at every jammed place of a survey."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.compatibility.diagnosis import Diagnosis, Observed
from measure.compatibility.origins import Used
from measure.compatibility.suspects import Explanation, explain
from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import NOTHING, figure
from pipelines.jobs.interference import arrivals, jammed, words
from pipelines.jobs.interference.answer import InterferenceAnswer, Row, Section, frame
from pipelines.jobs.interference.scene import Scene
from pipelines.store.results import Results, open_results
from pipelines.study.study import NotChecked, study_of

PLACE_COLUMNS = (
    "place", "station", "lat", "lon", "marked", "failed", "anomaly", "interference_db", "interferers",
    "wanted_dbuv_m", "wanted_measured", "arrival_azimuth_deg", "arrival_points", "usable_dbuv_m", "margin_db",
    "complete", "verdict", "source", "finding",
)  # fmt: skip
SUSPECT_COLUMNS = ("place", "station", *arrivals.COLUMNS)
_MOST_PLACES, _MOST_SUSPECTS = 60, 3
_HEIGHT_M, _HEIGHT_SLACK_M = 10.0, 1.0


@dataclass(frozen=True, slots=True, kw_only=True)
class SurveyInterference(InterferenceAnswer):
    """The jammed places of a survey. `measured` counts all its measurements of the signal.

    `stale` is True where the stored results no longer follow from the session's files or today's rules.
    """

    measured: int
    stale: bool
    rows: Sequence[Row] = field(repr=False)
    suspect_rows: Sequence[Row] = field(repr=False)
    quiet: Sequence[tuple[float, float]] = field(repr=False)
    """The positions of the other measurements."""

    @property
    def places(self) -> pd.DataFrame:
        """Each measurement with signs of interference, and what explains it."""
        return frame(self.rows, PLACE_COLUMNS)

    @property
    def suspects(self) -> pd.DataFrame:
        """The stations that arrive at each of them, the most likely first."""
        return frame(self.suspect_rows, SUSPECT_COLUMNS)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        tables = {"places": self.rows, "suspects": self.suspect_rows}
        return self._json(lang, "survey", measured=self.measured, stale=self.stale, **tables)


def in_survey(scene: Scene, results: str | Path | None) -> SurveyInterference:
    """A place with only an anomalous azimuth is kept if a station that is strong enough lies on it."""
    stored, places = _measured(scene, results)
    signed = [(place, signs) for place in places if (signs := jammed.signs_of(place))]
    placed = [place for place, _ in signed if place["lat"] is not None]
    diagnosis = arrivals.diagnosed(scene, _observed(placed))
    names, outdated = jammed.Names(scene.records), _outdated(stored)
    findings = [*scene.findings, *(replace(words.STALE(), message=why) for why in outdated)]
    rows: list[Row] = []
    suspects: list[Row] = []
    used: list[Used] = []
    unchecked: list[NotChecked] = []
    at = -1
    for place, signs in signed:
        if place["lat"] is None:
            rows += [_place_row(place, signs)] * (signs != ["anomaly"])
            continue
        at += 1
        named = names.in_cell(place["interferers"])
        symptoms = jammed.symptoms_of(
            place, signs, scene.profile.interference_margin_db, set().union(*named.values())
        )
        explanation = explain(diagnosis, at, symptoms, scene.profile.max_arrival_error_deg)
        used += explanation.used
        if signs == ["anomaly"] and not (explanation.source and explanation.source.on_bearing):
            findings.append(words.ODD_BEARINGS(jammed.where_of(place)))
            continue
        unchecked += [
            *arrivals.unchecked_pairs(scene, diagnosis, at),
            *arrivals.unheld_pairs(scene, explanation),
        ]
        findings += _findings(place, named, explanation)
        rows.append(_place_row(place, signs) | _explained(diagnosis, at, explanation))
        ranked = sorted(arrivals.arrival_rows(diagnosis, at, explanation), key=lambda row: row["rank"])
        suspects += [{"place": place["place"], "station": place["station"], **row} for row in ranked]
    study = study_of(
        scene.inputs, scene.basis, diagnosis, used=used, findings=findings, not_checked=unchecked
    )
    kept = {(row["place"], row["station"]) for row in rows}
    others = [place for place in places if (place["place"], place["station"]) not in kept]
    unwatched = sum(not jammed.is_watched(place) for place in others)
    return SurveyInterference(
        id=scene.subject.id,
        study=replace(study, simulated=study.simulated or stored.simulated),
        conclusion=[
            *(words.STALE.message for _ in outdated[:1]),
            *_conclusion(scene, rows, len(places), unwatched),
        ],
        sections=_sections(rows, suspects, len(scene.subject.members) > 1),
        measured=len(places),
        stale=bool(outdated),
        rows=rows,
        suspect_rows=suspects,
        quiet=[(place["lat"], place["lon"]) for place in others if place["lat"] is not None],
    )


def _measured(scene: Scene, results: str | Path | None) -> tuple[Results, list[Row]]:
    session, signal = scene.inputs.session, scene.inputs.signal_id
    if session is None:
        raise words.NOT_A_SURVEY().at(key="--jammed")
    stored = open_results(session.folder, results)
    places: list[Row] = [
        place
        for place in stored.records("places")
        if (place["status"], place["signal"]) == ("measured", signal)
    ]
    if not places:
        raise words.NO_PLACES(signal=signal).at(stored.folder)
    return stored, places


def _outdated(stored: Results) -> list[Text]:
    earlier = None if stored.is_of_this_version else stored.earlier_version()
    return [why for why in (stored.staleness(), earlier) if why]


def _observed(places: Sequence[Row]) -> Observed:
    return Observed(
        np.array([place["lat"] for place in places], float),
        np.array([place["lon"] for place in places], float),
        np.array([jammed.measured_dbuv_m(place) for place in places], float),
        np.array([jammed.arrival_deg(place) for place in places], float),
        [place["station"] for place in places],
    )


def _findings(place: Row, named: dict[str, set[str]], explanation: Explanation) -> Iterator[Finding]:
    where, heard = jammed.where_of(place), {one.arrival.record.id for one in explanation.suspects}
    for name, ids in named.items():
        if not ids & heard:
            yield (words.NOT_HEARD if ids else words.NOT_LISTED)(where, name=name)
    height_m = place["height_m"]
    other = place["rooftop"] or (height_m is not None and abs(height_m - _HEIGHT_M) > _HEIGHT_SLACK_M)
    if other and jammed.measured_dbuv_m(place) is not None:
        yield words.OTHER_HEIGHT(where)


def _place_row(place: Row, signs: Sequence[jammed.Sign]) -> dict[str, Any]:
    """As it stands for a place with no position."""
    level_dbuv_m = jammed.measured_dbuv_m(place)
    return {name: place.get(name) for name in PLACE_COLUMNS} | {
        **{sign: sign in signs for sign in ("marked", "failed", "anomaly")},
        "source": None,
        "wanted_dbuv_m": level_dbuv_m,
        "wanted_measured": level_dbuv_m is not None,
        "arrival_azimuth_deg": jammed.arrival_deg(place),
        "complete": False,
        "verdict": "not-checked",
        "finding": words.NO_POSITION,
    }


def _explained(diagnosis: Diagnosis, at: int, explanation: Explanation) -> dict[str, Any]:
    wanted_dbuv_m, usable_dbuv_m = diagnosis.receivers.wanted_dbuv_m[at], diagnosis.usable_dbuv_m[at]
    return {
        "wanted_dbuv_m": float(wanted_dbuv_m),
        "arrival_points": explanation.pointing,
        "usable_dbuv_m": float(usable_dbuv_m),
        "margin_db": float(wanted_dbuv_m - usable_dbuv_m),
        "complete": not (diagnosis.untimed or np.isnan(diagnosis.shares[:, at]).any()),
        "verdict": explanation.verdict,
        "source": explanation.source.arrival.record.id if explanation.source else None,
        "finding": arrivals.verdict_text(explanation),
    }


def _conclusion(scene: Scene, rows: Sequence[Row], total: int, unwatched: int) -> Iterator[Line]:
    yield words.SUBJECT(label=scene.subject.label, emission=scene.subject.emission.description)
    yield words.JAMMED(count=len(rows), total=total)
    for finding, count in Counter(row["finding"] for row in rows).most_common():
        yield words.TALLY(count=count, verdict=finding)
    if any(row["verdict"] == "unexplained" for row in rows):
        yield words.LOOK_FURTHER
    if unwatched:
        yield words.UNWATCHED(count=unwatched)


def _sections(rows: Sequence[Row], suspects: Sequence[Row], sfn: bool) -> list[Section]:
    def named(row: Row) -> str:
        return f"{row['place']} → {row['station']}" if sfn else str(row["place"])

    if not rows:
        return []
    more = [words.MORE_ROWS(count=len(rows) - _MOST_PLACES)] * (len(rows) > _MOST_PLACES)
    places = Grid(words.PLACE_HEADINGS, [[named(row), *_place_cells(row)] for row in rows[:_MOST_PLACES]])
    sections = [Section(words.PLACES_HEADING, [places, *more, words.PLACES_KEY])]
    listed = set(map(named, rows[:_MOST_PLACES]))
    summed = {named(row) for row in rows if row["verdict"] == "together"}
    suspects = [row for row in suspects if named(row) in listed]
    if shown := [row for row in suspects if _worth_showing(row, named(row) in summed)]:
        headings = (words.PLACE, words.STATION, words.CHANNEL, words.DISTANCE, words.BEARING, words.USUAL)
        grid = Grid(
            [*headings, words.EXCESS, words.ASSESSMENT],
            [[named(row) if row["rank"] == 1 else "", *_suspect_cells(row)] for row in shown],
        )
        sections.append(Section(words.SUSPECTS_HEADING, [grid, words.SUSPECTS_KEY]))
    return sections


def _worth_showing(row: Row, summed: bool) -> bool:
    """The first always, and the next few unless they are too weak and not `summed` to explain the place."""
    counts = summed or row["strength"] != "weak"
    return bool(row["rank"] == 1 or row["named"] or (row["rank"] <= _MOST_SUSPECTS and counts))


def _place_cells(row: Row) -> list[Text]:
    signs = {sign: text for sign, text in words.SIGNS.items() if row[sign]}
    if row["marked"] and row["interference_db"] is not None:
        signs["marked"] = words.MARKED_BELOW(below=figure(row["interference_db"], 1, trim=True))
    wanted, arrival = figure(row["wanted_dbuv_m"], 1), figure(row["arrival_azimuth_deg"])
    margin = words.margin_text(row["margin_db"])
    known = row["margin_db"] is not None and math.isfinite(row["margin_db"])
    return [
        Text.joined(signs.values()),
        wanted if row["wanted_measured"] or wanted == NOTHING else Text.joined([wanted, "*"], ""),
        Text.joined(["(", arrival, ")"], "") if row["arrival_points"] == "wanted" else arrival,
        NOTHING if not known else margin if row["complete"] else Text.joined(["≤", margin], " "),
        row["finding"],
    ]


def _suspect_cells(row: Row) -> list[Text | str]:
    return [
        arrivals.label(row),
        arrivals.relation_text(row),
        figure(row["distance_km"], 1),
        figure(round(row["bearing_deg"]) % 360),
        figure(row["field_50_dbuv_m"], 1),
        figure(row["excess_db"], 1, signed=True),
        arrivals.assessment(row),
    ]
