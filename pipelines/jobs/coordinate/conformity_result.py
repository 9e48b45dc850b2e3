"""What the test of conformity with a plan entry answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.compatibility.conformity import DISTANCES_KM, Comparison
from measure.compatibility.low_antennas import has_low_antenna
from measure.compatibility.records import AZIMUTHS_DEG, Requirement
from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.answers.json import rows_json
from pipelines.answers.wording import figure
from pipelines.jobs.coordinate import powers, words
from pipelines.study.study import Study
from pipelines.study.words import AZIMUTH


@dataclass(frozen=True, slots=True)
class Conformity:
    """A station's or an SFN's interfering field against that of a plan entry."""

    _actual: Requirement
    _entry: Requirement
    _comparison: Comparison
    _study: Study
    files: Sequence[Path] = ()
    notices: Sequence[Text] = ()

    @property
    def conforms(self) -> bool:
        """Whether it is on the entry's channel, of its kind, and nowhere stronger."""
        return self._comparison.conforms

    @property
    def points(self) -> pd.DataFrame:
        """A row for each azimuth and distance. A field that does not arrive is NaN."""
        found = self._comparison
        distance_km, azimuth_deg = np.meshgrid(DISTANCES_KM, AZIMUTHS_DEG)
        columns = {
            "azimuth_deg": azimuth_deg,
            "distance_km": distance_km,
            "lat": found.lat.round(5),
            "lon": found.lon.round(5),
            "field_dbuv_m": found.actual_dbuv_m.round(2),
            "entry_dbuv_m": found.entry_dbuv_m.round(2),
            "excess_db": found.excess_db.round(2) + 0.0,
        }
        return pd.DataFrame({name: _finite(values).ravel() for name, values in columns.items()})

    @property
    def reduction_db(self) -> float:
        """The cut in every power that would remove every excess."""
        return self._comparison.reduction_db

    @property
    def reductions_db(self) -> FloatArray | None:
        """The same by azimuth: 36 for each assignment. None for an allotment."""
        return self._comparison.reductions_db

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and notes."""
        return self._study.findings

    def lines(self) -> Iterator[Line]:
        """The answer in words."""
        found = self._comparison
        yield from self._study.opening_lines()
        yield from verdict_lines(self)
        if found.over.any():
            if found.reductions_db is not None:
                yield from powers.azimuth_lines(self._actual.assignments, found.reductions_db)
            rows = [
                (figure(azimuth), *(figure(db, 2, signed=True) for db in _finite(excesses_db)))
                for azimuth, excesses_db, over in zip(AZIMUTHS_DEG, found.excess_db, found.over, strict=True)
                if over.any()
            ]
            headings = (AZIMUTH, *(words.AT_KM(km=float(km)) for km in DISTANCES_KM))
            yield from ("", words.EXCESSES, Grid(headings, rows, "  "))
        yield from self._study.closing_lines()

    def remarks(self) -> Iterator[Text]:
        """The study's warning, and the files written."""
        yield from self._study.remarks()
        yield from written_lines(self.files, self.notices)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        points, found = rows_json(self.points), self._comparison
        return {
            "id": self._actual.id,
            "entry": self._entry.id,
            "conforms": self.conforms,
            "obstacles": [obstacle[lang] for obstacle in found.obstacles],
            "worst": points[int(found.excess_db.argmax())],
            "reduction_db": self.reduction_db,
            "conforming_erp_dbw": (
                None if found.obstacles else powers.lowered_erp_dbw(self._actual, self.reduction_db)
            ),
            "conforming_components_dbw": (
                None if found.obstacles else powers.lowered_components_dbw(self._actual, self.reduction_db)
            ),
            "by_azimuth": powers.azimuth_json(self._actual.assignments, self.reductions_db),
            "points": points,
            **self._study.as_json(lang),
            "files": [str(path) for path in self.files],
        }


def _finite(values: FloatArray) -> FloatArray:
    return np.where(np.isfinite(values), values, np.nan)


def verdict_lines(answer: Conformity) -> Iterator[Text]:
    """What the terminal and the document both begin with."""
    found, names = answer._comparison, {"name": answer._actual.label, "entry": answer._entry.label}
    row, column = found.worst
    place = {"azimuth": float(AZIMUTHS_DEG[row]), "km": float(DISTANCES_KM[column])}
    excess_db, count = found.excess_db[row, column], found.excess_db.size
    yield words.CONFORMS(count=count, **names) if found.conforms else words.FAILS(**names)
    if has_low_antenna(found.findings):
        yield words.LOW_ANTENNA
    if found.conforms:
        yield words.LEAST_ROOM(db=figure(max(-excess_db, 0), 2), **place)
        return
    if found.obstacles:
        yield Text.joined([*found.obstacles, words.NO_POWER_MENDS], " ")
    if found.over.any():
        yield words.EXCEEDS(over=int(found.over.sum()), count=count, db=figure(excess_db, 2), **place)
        yield powers.lowering_line(answer._actual, found.reduction_db, words.LOWER, words.LOWER_ALIKE)
