"""What `coordinate` answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.compatibility.coordination import Peak, Reach, is_airborne
from measure.compatibility.low_antennas import has_low_antenna
from measure.compatibility.records import Assignment, OtherService, Source
from measure.compatibility.trigger_contour import Contour, Cover
from measure.findings import Finding
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.answers.wording import NOTHING, figure, span
from pipelines.jobs.coordinate import powers, words
from pipelines.study.study import Study

_COLUMNS = (
    "name", "field_dbuv_m", "excess_db", "reduction_db", "clearing_erp_dbw", "lat", "lon", "distance_km",
    "azimuth_deg",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Coordination:
    """The coordination contour of one station, SFN or allotment, and the other countries that it touches."""

    _source: Source
    _main: Reach
    _contour: Contour
    _cover: Cover
    _services: tuple[tuple[Reach, Cover | None], ...]
    _study: Study
    home: str | None
    """None if the borders do not tell it: every country reached is then listed."""
    files: Sequence[Path] = ()
    notices: Sequence[Text] = ()

    @property
    def trigger_dbuv_m(self) -> float:
        """The trigger that protects broadcasting."""
        return self._main.trigger.dbuv_m

    @property
    def radius_km(self) -> FloatArray:
        """The contour on each degree from north."""
        return self._contour.radius_km

    @property
    def affected(self) -> pd.DataFrame:
        """A row for each country, with the highest field first."""
        return pd.DataFrame([self._row(peak) for peak in self._main.affected], columns=list(_COLUMNS))

    @property
    def complete(self) -> bool:
        """False if the contour holds uncovered ground, and the borders are seen to be partial."""
        return self._cover.complete

    @property
    def reduction_db(self) -> float:
        """The cut in every power that would bring all the countries under the trigger."""
        return max((peak.reduction_db for peak in self._main.affected), default=0.0)

    @property
    def reductions_db(self) -> FloatArray | None:
        """The same by azimuth: 36 for each assignment. None for an allotment or another service."""
        if not self._stations:
            return None
        rows = [peak.reductions_db for peak in self._main.affected if peak.reductions_db is not None]
        return np.asarray(np.max([np.zeros((len(self._stations), 36)), *rows], axis=0))

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and notes."""
        return self._study.findings

    @property
    def _stations(self) -> tuple[Assignment, ...]:
        source = self._source
        return () if isinstance(source, OtherService) or source.allotments else source.assignments

    def lines(self) -> Iterator[Line]:
        """The answer in words."""
        yield from self._study.opening_lines()
        yield from conclusion_lines(self)
        if self.reduction_db and (by_azimuth_db := self.reductions_db) is not None:
            yield from powers.azimuth_lines(self._stations, by_azimuth_db)
        if self._services:
            yield from ("", *services_lines(self))
        yield from self._study.closing_lines()

    def remarks(self) -> Iterator[Text]:
        """The study's warning, and the files written."""
        yield from self._study.remarks()
        yield from written_lines(self.files, self.notices)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        source = self._source
        return {
            "id": source.id,
            "frequency_mhz": (source if isinstance(source, OtherService) else source.emission).frequency_mhz,
            "erp_dbw": powers.greatest_erp_dbw(source),
            "home": self.home,
            "centre": {"lat": self._contour.lat, "lon": self._contour.lon},
            **self._reach_json(self._main, self._cover, lang),
            "reduction_db": self.reduction_db,
            "clearing_erp_dbw": powers.lowered_erp_dbw(source, self.reduction_db),
            "clearing_components_dbw": powers.lowered_components_dbw(source, self.reduction_db),
            "by_azimuth": powers.azimuth_json(self._stations, self.reductions_db),
            "other_services": [self._reach_json(reach, cover, lang) for reach, cover in self._services],
            **self._study.as_json(lang),
            "files": [str(path) for path in self.files],
        }

    def _reach_json(self, reach: Reach, cover: Cover | None, lang: Lang) -> dict[str, Any]:
        trigger, contour = reach.trigger, reach.contour
        affected = [
            {**self._row(peak), "by_azimuth": powers.azimuth_json(self._stations, peak.reductions_db)}
            for peak in reach.affected
        ]
        return {
            "trigger_dbuv_m": trigger.dbuv_m,
            "trigger": {
                "protects": trigger.protects,
                "height_m": trigger.height_m,
                "time_percent": trigger.time_percent,
                "line_of_sight": is_airborne(trigger),
                "origin": trigger.used[0].origin.as_json(lang),
            },
            "radius_km": None if contour is None else contour.radius_km.round(2).tolist(),
            "affected": None if contour is None else affected,
            "near": [self._row(peak) for peak in reach.near],
            "complete": cover is not None and cover.complete,
            "taken_as_sea_km2": None if cover is None else round(cover.sea_km2),
        }

    def _row(self, peak: Peak) -> dict[str, Any]:
        values = (
            peak.name, round(peak.field_dbuv_m, 2), round(peak.excess_db, 2), peak.reduction_db,
            powers.lowered_erp_dbw(self._source, peak.reduction_db), round(peak.lat, 5), round(peak.lon, 5),
            round(peak.distance_km, 2), round(peak.azimuth_deg, 1) % 360,
        )  # fmt: skip
        return dict(zip(_COLUMNS, values, strict=True))


def conclusion_lines(answer: Coordination) -> Iterator[Line]:
    """What the terminal and the document both begin with."""
    source, main, contour = answer._source, answer._main, answer._contour
    signal = source.code if isinstance(source, OtherService) else source.emission.description
    home = words.NO_HOME if answer.home is None else words.HOME(name=answer.home)
    yield Text.joined([words.SUBJECT(name=source.label, signal=signal), home], " ")
    yield Text.joined([main.trigger.used[0].line, _radius_line(source, contour)], ". ")
    yield ""
    names = ", ".join(peak.name for peak in main.affected)
    verdict = [words.COORDINATE_WITH(names=names) if names else words.NOBODY]
    if answer._cover.sea_km2:
        percent = 100 * answer._cover.sea_km2 / (np.pi * np.mean(contour.radius_km**2))
        verdict.append(words.TAKEN_AS_SEA(percent=figure(max(percent, 0.1), 1, trim=True)))
    if not answer.complete:
        verdict.append(words.INCOMPLETE)
    yield Text.joined(verdict, " ")
    if has_low_antenna(main.findings):
        reached = [peak for peak in main.near if peak.by_the_report]
        more = [words.BY_THE_REPORT(names=_shortfalls(reached))] if reached else []
        yield Text.joined([words.LOW_ANTENNA, *more], " ")
    if main.affected:
        yield _peaks_grid(source, main.affected)
    if enclosed := ", ".join(peak.name for peak in main.affected if peak.excess_db < 0):
        yield words.ONLY_ENCLOSED(names=enclosed)
    if near := [peak for peak in main.near if not peak.by_the_report]:
        yield words.NEAR(names=_shortfalls(near))
    if answer.reduction_db:
        yield powers.lowering_line(source, answer.reduction_db, words.CLEARS_ALL, words.CLEARS_ALL_ALIKE)


def _shortfalls(peaks: Sequence[Peak]) -> Text:
    return Text.joined([words.NEAR_ONE(name=one.name, db=figure(-one.excess_db, 2)) for one in peaks], "; ")


def _radii(contour: Contour) -> Text:
    return span(round(contour.radius_km.min(), 1), round(contour.radius_km.max(), 1))


def _radius_line(source: Source, contour: Contour) -> Text:
    if not contour.radius_km.any():
        return words.NO_CONTOUR
    if powers.is_lone_station(source):
        return words.RADIUS(radius=_radii(contour))
    return words.RADIUS_FROM(radius=_radii(contour), lat=figure(contour.lat, 4), lon=figure(contour.lon, 4))


def _peaks_grid(source: Source, peaks: Sequence[Peak]) -> Grid:
    lone = powers.is_lone_station(source)
    rows = [
        (
            peak.name,
            figure(peak.field_dbuv_m, 1),
            figure(peak.excess_db, 1, signed=True),
            figure(peak.distance_km, 1),
            figure(round(peak.azimuth_deg) % 360),
            figure(powers.lowered_erp_dbw(source, peak.reduction_db) if lone else peak.reduction_db, 1),
        )
        for peak in peaks
    ]
    clearing = words.CLEARING_SUM if powers.lowered_components_dbw(source, 0) else words.CLEARING_ERP
    return Grid((*words.PEAK_HEADINGS, clearing if lone else words.REDUCTION), rows, "  ")


def services_lines(answer: Coordination) -> list[Line]:
    """A row for each trigger of another service, under the triggers' origins."""
    rows = []
    for reach, cover in answer._services:
        trigger = reach.trigger
        found: list[Text] = [
            Text.joined([peak.name, " (", figure(peak.excess_db, 1, signed=True), ")"], "")
            for peak in reach.affected
        ]
        found += [words.PERHAPS(name=peak.name) for peak in reach.near if peak.by_the_report]
        found += [words.MAYBE_MORE] if cover is not None and not cover.complete else []
        rows.append(
            (
                trigger.protects,
                figure(trigger.dbuv_m, 2, trim=True),
                figure(trigger.height_m, 1, trim=True),
                words.IN_SIGHT if is_airborne(trigger) else figure(trigger.time_percent, 1, trim=True),
                NOTHING if reach.contour is None else _radii(reach.contour),
                words.NOT_COMPUTED if reach.contour is None else Text.joined(found or [words.NONE], "; "),
            )
        )
    origins = dict.fromkeys(reach.trigger.used[0].origin.label for reach, _ in answer._services)
    lead = words.SERVICES_LEAD(origins=Text.joined(origins, "; "))
    kinds = grouped((reach.trigger for reach, _ in answer._services), lambda trigger: trigger.service)
    meanings = [
        words.CODE(codes=Text.joined(dict.fromkeys(one.protects for one in same)), service=service)
        for service, same in kinds.items()
        if service
    ]
    key = [words.CODES(codes=Text.joined(meanings, "; "))] if meanings else []
    return [lead, Grid(words.SERVICE_HEADINGS, rows, "  "), *key]
