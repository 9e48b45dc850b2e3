"""The signs of interference in a survey's stored places."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from measure.compatibility.records import Record
from measure.compatibility.suspects import Symptoms
from measure.findings import Where
from measure.readers.cells.words import folded
from pipelines.jobs.interference.answer import Row

Sign: TypeAlias = Literal["marked", "failed", "anomaly"]


def signs_of(place: Row) -> list[Sign]:
    """Interference that the journal notes; a failure with enough level; an anomalous azimuth of arrival.

    In an SFN a failure toward one station is no sign where the place is served from another (ruling R7).
    """
    marked = place["interference"] or (place["interference"] is None and place["interferers"])
    level_dbuv_m = place["e_dbuv_m"] if place["e_norm_dbuv_m"] is None else place["e_norm_dbuv_m"]
    enough = measured_dbuv_m(place) is not None and level_dbuv_m >= place["e_med_dbuv_m"]
    failed = enough and (place["lber_passed"] is False or place["artefacts"]) and not place["place_served"]
    found: dict[Sign, object] = {"marked": marked, "failed": failed, "anomaly": place["anomaly"]}
    return [sign for sign, shown in found.items() if shown]


def is_watched(place: Row) -> bool:
    """Whether anything was recorded that could have shown interference."""
    return any(place[name] is not None for name in ("interference", "lber_passed", "artefacts"))


def measured_dbuv_m(place: Row) -> float | None:
    """The wanted field as it was measured, not normalised. A bound at the noise floor is no measurement."""
    if place["no_signal"] or place["at_noise"]:
        return None
    level_dbuv_m: float | None = place["e_norm_dbuv_m"] if place["e_dbuv_m"] is None else place["e_dbuv_m"]
    return level_dbuv_m


def arrival_deg(place: Row) -> float:
    """The azimuth of the strongest signal, which the antenna then faced; NaN if there is none."""
    unknown = place["arrival_azimuth_deg"] is None or place["no_signal"]
    return math.nan if unknown else float(place["arrival_azimuth_deg"])


def symptoms_of(place: Row, signs: Sequence[Sign], seen_below_db: float, named: Iterable[str]) -> Symptoms:
    """A station that alone draws the antenna off the wanted one must be as strong as the level measured."""
    below_db = 0.0 if list(signs) == ["anomaly"] else None
    if "marked" in signs:
        below_db = seen_below_db if place["interference_db"] is None else place["interference_db"]
    return Symptoms("failed" in signs, below_db, arrival_deg(place), named=frozenset(named))


def where_of(place: Row) -> Where:
    """The place, as the subject of a finding."""
    return Where(signal=place["signal"], station=place["station"], place=place["place"])


class Names:
    """Finds the records that a journal's cell names: by id, name or SFN, in any letter case."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._ids: dict[str, set[str]] = {}
        for record in records:
            for name in filter(None, (record.id, record.name, getattr(record, "sfn", None))):
                self._ids.setdefault(folded(name), set()).add(record.id)

    def in_cell(self, cell: str | None) -> dict[str, set[str]]:
        """The ids for each name in a cell. A name may itself hold commas or spaces."""
        text = (cell or "").strip()
        if folded(text) in self._ids:
            return {text: self._ids[folded(text)]}
        found: dict[str, set[str]] = {}
        for part in filter(None, map(str.strip, re.split(r"[,;\n]", text))):
            apart = folded(part) not in self._ids and any(folded(word) in self._ids for word in part.split())
            found |= {
                name: self._ids.get(folded(name), set()) for name in (part.split() if apart else [part])
            }
        return found
