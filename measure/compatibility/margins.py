"""The pair margin: how much more e.r.p. one interferer may take (RRC-04, §5.3.1.1.1; ruling C7)."""

from dataclasses import dataclass, replace

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility import margin_words as words
from measure.compatibility.areas import ServiceArea
from measure.compatibility.basis import Basis
from measure.compatibility.fields import Field, footprint
from measure.compatibility.nuisances import Nuisance, State, Usable, nuisance, usable_field
from measure.compatibility.origins import Used
from measure.compatibility.ratios import Ratio
from measure.compatibility.records import Source
from measure.findings import Finding

__all__ = ["Margin", "Nuisance", "State", "Usable", "both_ways", "nuisance", "pair_margin", "usable_field"]


@dataclass(frozen=True, slots=True)
class Margin:
    """One victim against one source, at each of the victim's test points."""

    victim_id: str
    source_id: str
    state: State
    ratio: Ratio
    lat: FloatArray
    lon: FloatArray
    each_db: FloatArray
    """+∞ where nothing arrives, and NaN where it is not known."""
    field: Field | None = None
    overlap: bool = False
    """The two share ground, which no margin at the edge makes good."""
    relief_db: float | None = None
    """What a narrowband victim gains if only the power within its own bandwidth counts (ruling C17)."""
    findings: tuple[Finding, ...] = ()
    used: tuple[Used, ...] = ()

    @property
    def db(self) -> float | None:
        """The least; None unless the pair was checked."""
        return float(self.each_db.min()) if self.state == "checked" else None

    @property
    def worst(self) -> int | None:
        """The point of the least margin; None unless the pair was checked and something arrives."""
        return None if self.db in (None, np.inf) else int(self.each_db.round(9).argmin())

    @property
    def worst_point(self) -> tuple[float, float] | None:
        """Its latitude and longitude."""
        return None if self.worst is None else (float(self.lat[self.worst]), float(self.lon[self.worst]))

    def passes(self, least_db: float = 0.0) -> bool:
        """Whether the pair is known to be compatible in this direction."""
        return self.state == "apart" or (self.db is not None and self.db >= least_db and not self.overlap)


def pair_margin(basis: Basis, victim: ServiceArea, source: Source, *, co_channel: bool = False) -> Margin:
    """M = E_ref − E_n − CF: one interferer, and no noise. `co_channel` disregards their channels."""
    receivers = victim.receivers
    found = nuisance(basis, receivers, source, co_channel=co_channel)
    each_db = victim.reference_dbuv_m - found.dbuv_m - receivers.location_term_db
    margin = Margin(
        victim.requirement.id, source.id, found.state, found.ratio, receivers.lat, receivers.lon, each_db
    )
    if found.field is None:
        return margin
    overlap = bool(found.field.inside.any() or victim.contains(*footprint(basis, source)).any())
    used = (*victim.used, *found.used, words.PAIR_MARGIN)
    findings = (*found.findings, *(one for one in victim.findings if one.code in words.ABOUT_THE_AREA))
    return replace(margin, field=found.field, overlap=overlap, findings=findings, used=used)


def both_ways(
    basis: Basis, a: ServiceArea, b: ServiceArea, *, co_channel: bool = False
) -> tuple[Margin, Margin]:
    """With `a` as the victim, then with `b`. Both tell whether the areas overlap."""
    first = pair_margin(basis, a, b.requirement, co_channel=co_channel)
    second = pair_margin(basis, b, a.requirement, co_channel=co_channel)
    if first.state == second.state == "apart" or not (first.overlap or second.overlap or a.overlaps(b)):
        return first, second
    return replace(first, overlap=first.state != "apart"), replace(second, overlap=second.state != "apart")
