"""Whom a station interferes with."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from measure.compatibility.clearing import Clearing, clearing
from measure.compatibility.harm import Harm, Harms, harms_of, is_cut_short
from measure.compatibility.record_words import some
from measure.compatibility.records import AZIMUTHS_DEG, OtherService, Requirement
from measure.propagation.summation import power_sum_db
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.progress import report_step
from pipelines.answers.wording import NOTHING, figure
from pipelines.jobs.interference import arrivals, words
from pipelines.jobs.interference.answer import (
    Footnotes,
    InterferenceAnswer,
    Row,
    Section,
    frame,
    ratio_origin,
)
from pipelines.jobs.interference.own_sfn import own_sfn
from pipelines.jobs.interference.scene import Scene
from pipelines.study.study import NotChecked, study_of

VICTIM_COLUMNS = (
    "id", "name", "administration", "kind", "frequency_mhz", "outcome", "margin_db", "lat", "lon",
    "from_station", "distance_km", "azimuth_deg", "field_dbuv_m", "discrimination_db", "ratio_db",
    "ratio_kind", "ratio_origin", "relief_db", "rise_db", "area_km2", "area_lost_km2", "area_lost_percent",
    "margin_reduced_db",
)  # fmt: skip
REDUCTION_COLUMNS = ("station", "azimuth_deg", "erp_dbw", "reduction_db", "allowed_erp_dbw")
_MOST_CLEAR_ROWS, _ACROSS = 15, 3


@dataclass(frozen=True, slots=True, kw_only=True)
class StationInterference(InterferenceAnswer):
    """Whom a station harms.

    `clear` is False if it harms any listed station or its own SFN, and None if it harms none of those
    checked but some were not.
    `clear_reduced` says the same of the station with its e.r.p. lowered as in `reductions`.
    """

    least_margin_db: float
    clear: bool | None
    clear_reduced: bool | None
    echo_margin_db: float | None
    """Of a station chosen out of its SFN or new to it: ∞ with no echo, and None if it is not judged."""
    rows: Sequence[Row] = field(repr=False)
    reduction_rows: Sequence[Row] = field(repr=False)

    @property
    def victims(self) -> pd.DataFrame:
        """Each station that shares its frequencies, the worst first."""
        return frame(self.rows, VICTIM_COLUMNS)

    @property
    def reductions(self) -> pd.DataFrame:
        """The e.r.p. of each of its transmitters on 36 azimuths, and how far it must be lowered."""
        return frame(self.reduction_rows, REDUCTION_COLUMNS)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        return self._json(
            lang,
            "station",
            least_margin_db=self.least_margin_db,
            clear=self.clear,
            clear_reduced=self.clear_reduced,
            echo_margin_db=self.echo_margin_db,
            victims=self.rows,
            reductions=self.reduction_rows,
        )


def from_station(scene: Scene, least_db: float | None) -> tuple[StationInterference, Harms]:
    """The answer, and the areas for its map."""
    if not scene.others and not scene.joining:
        raise words.NO_OTHERS()
    basis, source = scene.basis, scene.subject
    used = [basis.figures.used("conflict_below_db")] if least_db is None else []
    least_db = float(basis.figures.constant("conflict_below_db").value if least_db is None else least_db)
    harms = harms_of(
        basis, source, scene.others, least_db, lambda done, total: report_step(words.VICTIMS, done, total)
    )
    report_step(words.CLEARING)
    cleared = clearing(basis, source, harms.victims, least_db)
    unchecked = [
        NotChecked(harm.victim.id, source.id, arrivals.why_unchecked(harm.margin.ratio))
        for harm in harms.victims
        if harm.outcome == "not-checked" or (harm.area and is_cut_short(harm.area))
    ]
    own = own_sfn(scene, harms.victims, cleared, least_db)
    if own.guard is not None and scene.joining:
        used += own.guard.used
        unchecked += [NotChecked(source.id, scene.joining[0].id, own.guard.why_not)] * (own.margin_db is None)
    rows = [_victim_row(source, harm, cleared) for harm in harms.victims]
    reductions = list(_reduction_rows(source, cleared))
    answer = StationInterference(
        id=source.id,
        study=study_of(scene.inputs, basis, harms, used=used, findings=scene.findings, not_checked=unchecked),
        conclusion=[*_conclusion(source, rows, cleared, least_db), *_cut_short(harms), *own.lines],
        sections=[*_victims_section(rows, least_db), *_reduction_sections(source, reductions)],
        least_margin_db=least_db,
        clear=False if cleared.margins_db or cleared.left else _clear(own.margin_db, least_db, unchecked),
        clear_reduced=False if cleared.left else _clear(own.reduced_db, least_db, unchecked),
        echo_margin_db=None if own.guard is None else own.margin_db,
        rows=rows,
        reduction_rows=reductions,
    )
    return answer, harms


def _clear(echo_db: float | None, least_db: float, unchecked: Sequence[NotChecked]) -> bool | None:
    """Of a station that harms none of the others that were checked."""
    if echo_db is not None and echo_db < least_db:
        return False
    return None if unchecked or echo_db is None else True


def _victim_row(source: Requirement, harm: Harm, cleared: Clearing) -> Row:
    victim, margin = harm.victim, harm.margin
    service = isinstance(victim, OtherService)
    area_km2 = harm.area.area_km2 if harm.area else None
    row: dict[str, Any] = dict.fromkeys(VICTIM_COLUMNS) | {
        "id": victim.id,
        "name": victim.name if isinstance(victim, OtherService) else _name(victim),
        "administration": victim.administration,
        "kind": victim.code if isinstance(victim, OtherService) else victim.emission.system,
        "frequency_mhz": float(
            (victim if isinstance(victim, OtherService) else victim.emission).frequency_mhz
        ),
        "outcome": harm.outcome,
        "margin_db": margin.db,
        "ratio_db": margin.ratio.db,
        **ratio_origin(margin.ratio.used if margin.ratio.known else ()),
        "relief_db": margin.relief_db if service else None,
        "rise_db": harm.rise_db,
        "area_km2": area_km2,
        "area_lost_km2": harm.lost_km2,
        "area_lost_percent": 100 * harm.lost_km2 / area_km2
        if area_km2 and harm.lost_km2 is not None
        else None,
        "margin_reduced_db": cleared.margins_db.get(victim.id),
    }
    if harm.outcome == "not-checked":
        return row | {"margin_db": None}
    if margin.worst is None or margin.field is None:
        return row
    at, found = margin.worst, margin.field
    return row | {
        "lat": float(margin.lat[at]),
        "lon": float(margin.lon[at]),
        "from_station": source.members[found.member[at]].id,
        "distance_km": float(found.distance_km[at]),
        "azimuth_deg": float(found.azimuth_deg[at]),
        "field_dbuv_m": float(found.dbuv_m[at]),
        "discrimination_db": float(found.discrimination_db[at]),
    }


def _name(victim: Requirement) -> str:
    return victim.members[0].name if victim.members[0].id == victim.id else ""


def _reduction_rows(source: Requirement, cleared: Clearing) -> Iterator[Row]:
    for station, row_db in zip(source.assignments, cleared.reductions_db, strict=True):
        erp_dbw = power_sum_db(station.erp_toward_dbw(AZIMUTHS_DEG))
        for values in np.column_stack([AZIMUTHS_DEG, erp_dbw, row_db, erp_dbw - row_db]).tolist():
            yield dict(zip(REDUCTION_COLUMNS, [station.id, *values], strict=True))


def _conclusion(
    source: Requirement, rows: Sequence[Row], cleared: Clearing, least_db: float
) -> Iterator[Line]:
    yield words.SUBJECT(label=source.label, emission=source.emission.description)
    if len(source.members) > 1:
        yield words.SUMMED_SFN(ids=some([one.id for one in source.members]))
    harmed = [row for row in rows if row["outcome"] in ("harmed", "overlap")]
    unchecked = [row["id"] for row in rows if row["outcome"] == "not-checked"]
    least = figure(least_db, 2, trim=True)
    if not rows:
        yield words.NO_VICTIMS
    elif harmed:
        yield words.HARMED(count=len(harmed), total=len(rows), least=least)
    else:
        yield (words.NONE_OF_THE_CHECKED if unchecked else words.ALL_CLEAR)(total=len(rows), least=least)
    if worst := min((row for row in harmed if row["margin_db"] < least_db), key=_margin_db, default=None):
        yield words.WORST(label=arrivals.label(worst), margin=words.margin_text(worst["margin_db"], least_db))
    if cleared.margins_db:
        most, uniform = figure(cleared.reductions_db.max(), 1), figure(cleared.uniform_db, 1)
        yield words.REDUCE(most=most, uniform=uniform, ids=some(list(cleared.margins_db)))
    if cleared.left:
        yield words.FIXED_POWER if source.allotments else words.UNCLEARED(ids=some(list(cleared.left)))
    if unchecked:
        yield words.SOME_UNCHECKED(ids=some(unchecked))


def _cut_short(harms: Harms) -> list[Text]:
    """Those that are harmed where they were checked, and may be so beyond."""
    cut = [harm for harm in harms.victims if harm.area and is_cut_short(harm.area)]
    ids = [harm.victim.id for harm in cut if harm.outcome != "not-checked"]
    return [words.PARTLY_CHECKED(ids=some(ids))] if ids else []


def _margin_db(row: Row) -> float:
    return float(row["margin_db"])


def _victims_section(rows: Sequence[Row], least_db: float) -> Iterator[Section]:
    """Only the clear ones are ever left off."""
    if not rows:
        return
    notes = Footnotes()
    shown = rows[: sum(row["outcome"] != "clear" for row in rows) + _MOST_CLEAR_ROWS]
    cells: list[list[Text | str]] = [
        [
            arrivals.label(row),
            words.STATES[row["outcome"]],
            words.margin_text(row["margin_db"], least_db),
            NOTHING
            if row["lat"] is None
            else Text.joined([figure(row["lat"], 3), figure(row["lon"], 3)], "; "),
            NOTHING if row["lat"] is None else figure(round(row["azimuth_deg"]) % 360),
            notes.cited(figure(row["ratio_db"], 1), row["ratio_origin"]),
            figure(row["rise_db"], 1),
            figure(row["area_lost_km2"], 1),
            figure(row["area_lost_percent"], 1),
        ]
        for row in shown
    ]
    more = [words.MORE_ROWS(count=len(rows) - len(shown))] * (len(rows) > len(shown))
    reliefs = [
        words.RELIEF(label=arrivals.label(row), relief=figure(row["relief_db"], 1))
        for row in shown
        if row["relief_db"]
    ]
    grid = Grid(words.VICTIM_HEADINGS, cells)
    yield Section(words.VICTIMS_HEADING, [grid, *more, *notes.lines(), *reliefs, words.VICTIMS_KEY])


def _reduction_sections(source: Requirement, rows: Sequence[Row]) -> Iterator[Section]:
    """The e.r.p. allowed is rounded down, so that the printed figure is safe."""
    for station in source.assignments:
        own = [row for row in rows if row["station"] == station.id]
        if not any(row["reduction_db"] for row in own):
            continue
        entries = [
            [
                figure(row["azimuth_deg"]),
                figure(row["reduction_db"] or None, 1),
                figure(np.floor(row["allowed_erp_dbw"] * 10 + 1e-6) / 10, 1),
            ]
            for row in own
        ]
        height = len(entries) // _ACROSS
        cells = [[cell for entry in entries[start::height] for cell in entry] for start in range(height)]
        grid = Grid([words.AZIMUTH, words.REDUCTION, words.ALLOWED] * _ACROSS, cells)
        yield Section(words.REDUCTION_HEADING(label=station.label), [grid])
