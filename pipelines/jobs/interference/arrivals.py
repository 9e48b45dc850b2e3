"""The stations that arrive at a point, as rows and in words."""

import math
from collections.abc import Iterator

import numpy as np

from measure.compatibility.diagnosis import Arrival, Diagnosis, Observed, diagnose
from measure.compatibility.ratios import Ratio
from measure.compatibility.record_words import some
from measure.compatibility.records import OtherService, labelled
from measure.compatibility.suspects import Explanation, Suspect
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.jobs.interference import words
from pipelines.jobs.interference.answer import Row, ratio_origin
from pipelines.jobs.interference.scene import Scene
from pipelines.study.study import NotChecked

COLUMNS = (
    "id", "name", "administration", "sfn", "kind", "frequency_mhz", "relation", "checked", "distance_km",
    "bearing_deg", "sea_km", "field_dbuv_m", "field_50_dbuv_m", "ratio_db", "ratio_kind", "ratio_origin",
    "discrimination_db", "nuisance_dbuv_m", "share_percent", "delay_us", "rank", "strength", "excess_db",
    "off_bearing_deg", "on_bearing", "named",
)  # fmt: skip


def diagnosed(scene: Scene, observed: Observed) -> Diagnosis:
    """The scene at these points. With no other station, only an SFN has anything to ask."""
    if not scene.others and len(scene.subject.assignments) < 2:
        raise words.NO_OTHERS()
    return diagnose(
        scene.basis,
        scene.subject,
        scene.others,
        observed,
        lambda done, total: report_step(words.FIELDS, done, total),
    )


def arrival_rows(diagnosis: Diagnosis, at: int, explanation: Explanation | None) -> list[Row]:
    """The stations that arrive at one point: the unchecked first, then by their share of the sum."""
    ranked = enumerate(explanation.suspects if explanation else (), 1)
    suspects = {one.arrival.record.id: _suspect_cells(rank, one) for rank, one in ranked}
    rows: list[Row] = [
        dict.fromkeys(COLUMNS) | _cells(arrival, at, float(share)) | suspects.get(arrival.record.id, {})
        for arrival, share in zip(diagnosis.arrivals, diagnosis.shares[1:, at], strict=True)
        if arrival.present[at]
    ]
    return sorted(rows, key=lambda row: -row["share_percent"] if row["checked"] else -math.inf)


def _cells(arrival: Arrival, at: int, share: float) -> dict[str, object]:
    record, rare, ratio = arrival.record, arrival.rare, arrival.nuisance.ratio
    return {
        "id": record.id,
        "name": record.name,
        "administration": record.administration,
        "sfn": None if isinstance(record, OtherService) else record.sfn,
        "kind": record.code if isinstance(record, OtherService) else record.emission.system,
        "frequency_mhz": float(
            (record if isinstance(record, OtherService) else record.emission).frequency_mhz
        ),
        "relation": arrival.relation,
        "checked": not math.isnan(share),
        "distance_km": float(rare.distance_km[at]),
        "bearing_deg": float(rare.bearing_deg[at]),
        "sea_km": float(rare.sea_km[at]),
        "field_dbuv_m": float(rare.dbuv_m[at]),
        "field_50_dbuv_m": float(arrival.usual.dbuv_m[at]),
        "ratio_db": ratio.db,
        **ratio_origin(ratio.used if ratio.known else ()),
        "discrimination_db": float(rare.discrimination_db[at]),
        "nuisance_dbuv_m": float(arrival.nuisance_dbuv_m[at]),
        "share_percent": 100 * share,
        "delay_us": None if arrival.delay_us is None else float(arrival.delay_us[at]),
    }


def _suspect_cells(rank: int, suspect: Suspect) -> dict[str, object]:
    return {
        "rank": rank,
        "strength": suspect.strength,
        "excess_db": suspect.excess_db,
        "off_bearing_deg": suspect.off_bearing_deg,
        "on_bearing": suspect.on_bearing,
        "named": suspect.named,
    }


def unchecked_pairs(scene: Scene, diagnosis: Diagnosis, at: int) -> Iterator[NotChecked]:
    """Whatever is missing from the sum at one point."""
    wanted = scene.subject.id
    if diagnosis.untimed:
        yield NotChecked(wanted, wanted, words.UNTIMED)
    for arrival in diagnosis.arrivals:
        if np.isnan(arrival.nuisance_dbuv_m[at]):
            yield NotChecked(wanted, arrival.record.id, why_unchecked(arrival.nuisance.ratio))


def unheld_pairs(scene: Scene, explanation: Explanation) -> Iterator[NotChecked]:
    """The stations that could not be held against an observation."""
    for suspect in (one for one in explanation.suspects if one.strength == "unknown"):
        arrival = suspect.arrival
        yield NotChecked(scene.subject.id, arrival.record.id, why_unchecked(arrival.nuisance.ratio))


def why_unchecked(ratio: Ratio) -> Text | None:
    """Where the ratio is known, it is a field that is not."""
    return words.NO_SEA_CURVES if ratio.known else ratio.note


def label(row: Row) -> str:
    """A row's id, with its name if that says more."""
    return labelled(row["id"], row["name"])


def relation_text(row: Row) -> Text:
    """How a station's channel lies to the wanted one."""
    return words.RELATIONS[row["relation"]](delay_us=row["delay_us"])


def assessment(row: Row) -> Text:
    """A station's strength, its bearing and whether it was named."""
    bearing = {True: [words.ON_BEARING], False: [words.OFF_BEARING], None: []}[row["on_bearing"]]
    return Text.joined([words.STRENGTHS[row["strength"]], *bearing, *[words.NAMED] * row["named"]])


def verdict_text(explanation: Explanation) -> Text:
    """The verdict, with the station that it names and those that fit as well."""
    source = explanation.source
    if source is None:
        return words.VERDICTS[explanation.verdict]
    name = source.arrival.record.label
    late = source.arrival.relation == "own-late"
    told = words.OWN_LATE(label=name) if late else name
    if rivals := sorted(one.arrival.record.id for one in explanation.rivals):
        told = words.OR_RIVALS(source=told, ids=some(rivals))
    return words.VERDICTS[explanation.verdict](source=told)
