"""What `coverage` found, and how it answers."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.kriging.shares import CONFIDENCE_PERCENT, Share
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.wording import figure
from pipelines.evidence.measured_map.words import OUTSIDE_THE_METHOD
from pipelines.jobs.coverage import words
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.predict.words import PEOPLE_NOT_COUNTED, SIGNAL_HEADING

_LISTED = 15


@dataclass(frozen=True, slots=True)
class MeasuredCoverage:
    """What `coverage` found and wrote. It is outside the Method."""

    signals: dict[str, SignalMap]
    points: pd.DataFrame | None
    """The rows of `at`, in their order."""
    simulated: bool
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]

    def lines(self) -> Iterator[Line]:
        """For each signal: what the map rests on, its own error, and what it shows."""
        yield OUTSIDE_THE_METHOD
        for mapped in self.signals.values():
            yield ""
            yield from _basis_lines(mapped)
            yield from _coverage_lines(mapped)
        if self.points is not None:
            yield ""
            yield _point_grid(self.points)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """Each signal's figures, the points, the findings and the files."""
        return {
            "method": "outside the Method",
            "simulated": self.simulated,
            "confidence_percent": CONFIDENCE_PERCENT,
            "signals": {name: _signal_json(mapped, lang) for name, mapped in self.signals.items()},
            "points": [] if self.points is None else rows_json(self.points),
            "findings": findings_json(self.findings, lang),
            "files": [str(file) for file in self.files],
        }

    def remarks(self) -> list[Text]:
        """The findings, and where the files are."""
        return [*map(finding_line, self.findings), *self.notices, words.WRITTEN_TO(folder=str(self.folder))]


def amounts(share: Share) -> dict[str, float]:
    """A share in its own unit, and in per cent."""
    parts = {"": share.best, "_low": share.low, "_high": share.high}
    return {
        "total": share.total,
        "unknown": share.total * share.unknown,
        **{f"covered{end}": share.total * part for end, part in parts.items()},
        **{f"percent{end}": 100 * part for end, part in parts.items()},
    }


def counts(mapped: SignalMap) -> dict[str, int]:
    """The measurements of each kind."""
    seen = mapped.map.seen
    return {
        "places": int((~seen.moving).sum()),
        "route_points": int(seen.moving.sum()),
        "bounds": int(seen.upper.sum()),
    }


def _against(mapped: SignalMap) -> dict[str, float] | None:
    if (against := mapped.disagreement) is None:
        return None
    return {
        "boundary_km2": against.boundary_km2,
        "boundary_only_km2": against.km2("boundary_only"),
        "boundary_only_sure_km2": against.km2("boundary_only", only_sure=True),
        "map_only_km2": against.km2("map_only"),
        "map_only_sure_km2": against.km2("map_only", only_sure=True),
    }


def _signal_json(mapped: SignalMap, lang: Lang) -> dict[str, Any]:
    measured, table = mapped.map, mapped.settlements
    return {
        "e_med_dbuv_m": measured.threshold_dbuv_m,
        "relative": measured.relative,
        "provisional": mapped.provisional,
        "resolution_m": mapped.area.resolution_m,
        "statements": [statement[lang] for statement in mapped.statements],
        "measurements": counts(mapped),
        "stations": [asdict(learnt) for learnt in measured.learnt],
        "shadowing_db": measured.posterior.model.shadow_variance**0.5,
        "single_reading_db": measured.single_reading_db,
        "cross_validation": asdict(measured.validation) | {"far_out": list(measured.validation.far_out)},
        "area_km2": mapped.land and amounts(mapped.land),
        "people": mapped.people and amounts(mapped.people),
        "settlements": [] if table is None else rows_json(table.drop(columns="geometry")),
        "disagreement": _against(mapped),
    }


def _basis_lines(mapped: SignalMap) -> Iterator[Line]:
    measured = mapped.map
    yield SIGNAL_HEADING(id=measured.signal, description=measured.baseline.txs[0].planning.description)
    yield from mapped.statements
    yield words.RESTS_ON(**counts(mapped))
    yield learnt_grid(mapped)
    yield from error_lines(mapped)


def learnt_grid(mapped: SignalMap) -> Grid:
    """How each station's prediction errs."""
    measured = mapped.map
    rows: list[list[Text | str]] = [
        [
            each.station,
            str(each.measurements),
            "—"
            if each.station in measured.baseline.unknown_power
            else words.OFFSET(mean=each.offset_db, sd=each.offset_sd_db, km=each.reference_km),
            words.SLOPE(mean=each.slope_db_decade, sd=each.slope_sd_db_decade),
            "—"
            if each.diffraction_share is None
            else words.SHARE(mean=each.diffraction_share, sd=each.diffraction_share_sd),
        ]
        for each in measured.learnt
    ]
    return Grid(words.LEARNT_HEADINGS, rows)


def error_lines(mapped: SignalMap) -> Iterator[Text]:
    """The map's cross-validated error, and the prediction's."""
    checked = mapped.map.validation
    if checked.rmse_db is None:
        yield words.NOT_CHECKED
    else:
        yield words.CHECKED(**asdict(checked))
    if checked.prediction_rmse_db is not None:
        yield words.PREDICTION_ERROR(rmse=checked.prediction_rmse_db)


def _coverage_lines(mapped: SignalMap) -> Iterator[Line]:
    if mapped.land is None:
        return
    yield words.AREA(**amounts(mapped.land), step=mapped.area.resolution_m)
    yield PEOPLE_NOT_COUNTED if mapped.people is None else words.PEOPLE(**amounts(mapped.people))
    if mapped.people and round(mapped.people.unknown * mapped.people.total):
        yield words.PEOPLE_UNKNOWN(**amounts(mapped.people))
    if against := _against(mapped):
        yield words.AGAINST_BOUNDARY(**against)
    if mapped.settlements is not None and len(mapped.settlements):
        table = mapped.settlements
        worst = table.assign(lost=table["population"] * (1 - table["probability"]))
        worst = worst.sort_values(["lost", "probability"], ascending=[False, True]).head(_LISTED)
        columns = (worst[key] for key in ("name", "population", "probability", "percent_low", "percent_high"))
        rows: list[list[Text | str]] = [
            [str(name), figure(people), figure(chance, 2), words.RANGE(low=low, high=high)]
            for name, people, chance, low, high in zip(*columns, strict=True)
        ]
        yield Grid(words.SETTLEMENT_HEADINGS, rows)
        if len(table) > _LISTED:
            yield words.MORE_SETTLEMENTS(count=len(table) - _LISTED)


def _point_grid(points: pd.DataFrame) -> Grid:
    columns = (points[key] for key in ("place", "signal", "field_dbuv_m", "sd_db", "probability"))
    rows = [
        [place, signal, figure(level, 1), figure(sd, 1), figure(chance, 2)]
        for place, signal, level, sd, chance in zip(*columns, strict=True)
    ]
    return Grid(words.POINT_HEADINGS, rows)
