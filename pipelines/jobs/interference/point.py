"""Who interferes at one point."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from measure.compatibility.diagnosis import MEDIAN_TIME_PERCENT, Diagnosis, Observed
from measure.compatibility.fields import field as field_of
from measure.compatibility.record_words import some
from measure.compatibility.suspects import Explanation, Symptoms, Verdict, explain
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import figure
from pipelines.jobs.interference import arrivals, words
from pipelines.jobs.interference.answer import Footnotes, InterferenceAnswer, Row, Section, frame
from pipelines.jobs.interference.scene import Scene
from pipelines.study.study import study_of

_MOST_ROWS = 30


@dataclass(frozen=True, slots=True, kw_only=True)
class PointInterference(InterferenceAnswer):
    """Who interferes at a point.

    While `complete` is False, `usable_dbuv_m` is a lower bound and `margin_db` an upper one. `protected` and
    `limited_by` are then None, unless the stations that were checked settle them. `verdict` and `source` say
    what explains a measured bearing.
    """

    lat: float
    lon: float
    wanted_dbuv_m: float
    wanted_measured: bool
    calculated_dbuv_m: float
    e_med_dbuv_m: float
    location_term_db: float
    usable_dbuv_m: float
    margin_db: float
    noise_share_percent: float
    complete: bool
    protected: bool | None
    limited_by: Literal["noise", "interference"] | None
    bearing_deg: float | None
    verdict: Verdict | None
    source: str | None
    rows: Sequence[Row] = field(repr=False)

    @property
    def stations(self) -> pd.DataFrame:
        """Each station on or beside the channel."""
        return frame(self.rows, arrivals.COLUMNS)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        figures = {name: getattr(self, name) for name in PointInterference.__annotations__ if name != "rows"}
        return self._json(lang, "point", **figures, stations=self.rows)


def at_point(
    scene: Scene, lat: float, lon: float, field_dbuv_m: float | None, bearing_deg: float | None
) -> PointInterference:
    """The antenna faces the station that was chosen, or else the SFN's strongest."""
    own, subject = scene.inputs.own, scene.subject
    lats, lons = np.array([lat]), np.array([lon])
    wanted = field_of(scene.basis, subject, lats, lons, MEDIAN_TIME_PERCENT)
    if np.isneginf(wanted.dbuv_m[0]):
        raise words.OUT_OF_REACH(id=subject.id).at(key="--to")
    if field_dbuv_m is None and subject.allotments:
        raise words.NO_WANTED_FIELD(id=subject.id).at(key="--field-dbuv-m")
    if field_dbuv_m is None:
        wanted.known()
    facing = [own[0].id if len(own) == 1 else None]
    observed = Observed(lats, lons, np.array([field_dbuv_m], float), np.array([np.nan]), facing)
    diagnosis = arrivals.diagnosed(scene, observed)
    explanation = None
    if bearing_deg is not None:
        symptoms = Symptoms(
            below_db=scene.profile.interference_margin_db, bearing_deg=bearing_deg, of_interferer=True
        )
        explanation = explain(diagnosis, 0, symptoms, scene.profile.max_arrival_error_deg)
    missing = list(arrivals.unchecked_pairs(scene, diagnosis, 0))
    study = study_of(
        scene.inputs,
        scene.basis,
        diagnosis,
        used=explanation.used if explanation else (),
        findings=scene.findings,
        not_checked=[*missing, *(arrivals.unheld_pairs(scene, explanation) if explanation else ())],
    )
    receivers, complete = diagnosis.receivers, not missing
    margin_db = float(receivers.wanted_dbuv_m[0] - diagnosis.usable_dbuv_m[0])
    noise_percent = 100 * float(diagnosis.shares[0, 0])
    answer = PointInterference(
        id=subject.id,
        study=study,
        conclusion=(),
        sections=(),
        lat=lat,
        lon=lon,
        wanted_dbuv_m=float(receivers.wanted_dbuv_m[0]),
        wanted_measured=field_dbuv_m is not None,
        calculated_dbuv_m=math.nan if subject.allotments else float(diagnosis.predicted_dbuv_m[0]),
        e_med_dbuv_m=receivers.e_med_dbuv_m,
        location_term_db=receivers.location_term_db,
        usable_dbuv_m=float(diagnosis.usable_dbuv_m[0]),
        margin_db=margin_db,
        noise_share_percent=noise_percent,
        complete=complete,
        protected=False if margin_db < 0 else complete or None,
        limited_by="interference" if noise_percent < 50 else "noise" if complete else None,
        bearing_deg=bearing_deg,
        verdict=explanation.verdict if explanation else None,
        source=explanation.source.arrival.record.id if explanation and explanation.source else None,
        rows=arrivals.arrival_rows(diagnosis, 0, explanation),
    )
    return replace(
        answer,
        conclusion=list(_conclusion(scene, answer, diagnosis, explanation)),
        sections=[Section(words.STATIONS_HEADING, list(_table(answer)))] if answer.rows else [],
    )


def _conclusion(
    scene: Scene, answer: PointInterference, diagnosis: Diagnosis, explanation: Explanation | None
) -> Iterator[Line]:
    emission = scene.subject.emission
    yield words.POINT(
        label=scene.subject.label, emission=emission.description, lat=answer.lat, lon=answer.lon
    )
    wanted = words.WANTED_MEASURED if answer.wanted_measured else words.WANTED_CALCULATED
    yield wanted(field=figure(answer.wanted_dbuv_m, 1), calculated=figure(answer.calculated_dbuv_m, 1))
    boresight_deg = float(diagnosis.receivers.antennas.boresight_deg[0])
    if emission.fixed_reception and not math.isnan(boresight_deg):
        yield words.FACING(azimuth=figure(round(boresight_deg) % 360))
    yield (words.USABLE if answer.complete else words.USABLE_AT_LEAST)(
        usable=figure(answer.usable_dbuv_m, 1),
        e_med=figure(answer.e_med_dbuv_m, 1),
        margin=words.margin_text(answer.margin_db),
    )
    yield words.PROTECTED[answer.protected]
    if answer.wanted_dbuv_m < answer.e_med_dbuv_m:
        yield words.TOO_WEAK_ANYWAY
    if answer.limited_by == "noise":
        yield words.NOISE_LIMITS(percent=figure(answer.noise_share_percent))
    elif answer.limited_by == "interference":
        greatest = arrivals.label(next(row for row in answer.rows if row["checked"]))
        yield words.INTERFERENCE_LIMITS(percent=figure(100 - answer.noise_share_percent), label=greatest)
    if not answer.rows:
        yield words.NOBODY
    if explanation is not None:
        verdict = arrivals.verdict_text(explanation)
        yield words.MEASURED_BEARING(bearing=figure(answer.bearing_deg), verdict=verdict)
        weak = [one.arrival.record.id for one in explanation.suspects if one.on_bearing]
        if weak and explanation.verdict == "unexplained":
            yield words.WEAK_ON_BEARING(ids=some(weak))
        if explanation.pointing == "wanted":
            yield words.WANTED_BEARING


def _nuisance(row: Row) -> Text:
    """Over sea without curves, a bound that is harmless stands in for the field."""
    level = figure(row["nuisance_dbuv_m"], 1)
    return Text.joined(["≤", level], " ") if row["checked"] and math.isnan(row["field_dbuv_m"]) else level


def _table(answer: PointInterference) -> Iterator[Line]:
    """However long the list is, a station that was not checked or lies on the bearing is shown."""
    notes, held = Footnotes(), answer.bearing_deg is not None
    shown = [
        row
        for at, row in enumerate(answer.rows)
        if at < _MOST_ROWS or not row["checked"] or row["on_bearing"]
    ]
    headings: list[Text | str] = [
        *(words.STATION, words.CHANNEL, words.DISTANCE, words.BEARING),
        *(
            words.RARE(time=float(answer.study.time_percent)),
            words.USUAL,
            "PR",
            "D",
            words.NUISANCE,
            words.SHARE,
        ),
    ]
    yield Grid(
        [*headings, *[words.ASSESSMENT] * held],
        [
            [
                arrivals.label(row),
                arrivals.relation_text(row),
                figure(row["distance_km"], 1),
                figure(round(row["bearing_deg"]) % 360),
                figure(row["field_dbuv_m"], 1),
                figure(row["field_50_dbuv_m"], 1),
                notes.cited(figure(row["ratio_db"], 1), row["ratio_origin"]),
                figure(row["discrimination_db"], 1),
                _nuisance(row),
                figure(row["share_percent"], 1) if row["checked"] else words.NOT_CHECKED,
                *([arrivals.assessment(row)] if held else []),
            ]
            for row in shown
        ],
    )
    if left := len(answer.rows) - len(shown):
        yield words.MORE_ROWS(count=left)
    yield from notes.lines()
    yield words.POINT_KEY(term=float(answer.location_term_db))
