"""The e.r.p. on each azimuth at which a station harms none of its victims."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray, IntArray
from measure.compatibility.areas import service_area
from measure.compatibility.basis import Basis
from measure.compatibility.fields import field
from measure.compatibility.harm import Harm, sites_within
from measure.compatibility.margins import Margin, pair_margin
from measure.compatibility.propagation import RECEIVER_M
from measure.compatibility.records import AZIMUTHS_DEG, OtherService, Requirement
from measure.compatibility.reductions import reductions_db, rounded_up_db
from measure.compatibility.services import service_margin
from measure.compatibility.sphere import destination, inverse

_MOST_ROUNDS = 12
_PARTS_OF_AN_EDGE = 8
_SPARE_DB = 1e-4
_IN_SIGHT_M = 100_000.0


@dataclass(frozen=True, slots=True)
class Clearing:
    """A reduction, and what a fresh calculation with it shows."""

    reductions_db: FloatArray
    """A row of 36 for each of the source's assignments."""
    margins_db: dict[str, float]
    """With the reduction, for each victim that it clears."""
    left: tuple[str, ...]
    """The victims that it does not."""
    uniform_db: float
    """The cut on every azimuth that clears the same victims."""


def clearing(basis: Basis, source: Requirement, harms: Sequence[Harm], least_db: float) -> Clearing:
    """Nothing is lowered for a victim in whose area the station stands, nor where the source is an allotment.

    An SFN may take several rounds, since a victim's antenna does not weigh its stations alike.
    """
    harmed = [harm for harm in harms if harm.outcome in ("harmed", "overlap")]
    within_reach = [
        harm
        for harm in harmed
        if not source.allotments and not (harm.area and sites_within(source, harm.area))
    ]
    total_db = np.zeros((len(source.assignments), len(AZIMUTHS_DEG)))
    lowered, margins = source, [harm.margin for harm in within_reach]
    for _ in range(_MOST_ROUNDS):
        steps_db = [
            _step_db(basis, lowered, harm, margin, least_db)
            for harm, margin in zip(within_reach, margins, strict=True)
            if margin.db is not None and margin.db < least_db
        ]
        if not steps_db:
            break
        total_db = np.round(total_db + np.max(steps_db, axis=0), 1)
        lowered = source.attenuated(total_db)
        margins = [margin_against(basis, lowered, harm) for harm in within_reach]
    cleared = _cleared(basis, lowered, within_reach, margins, least_db)
    left = tuple(harm.victim.id for harm in harmed if harm.victim.id not in cleared)
    mended = [harm for harm in within_reach if harm.victim.id in cleared]
    uniform_db = float(rounded_up_db(max([0.0, *(least_db - (harm.margin.db or 0.0) for harm in mended)])))
    evenly = source.raised(-uniform_db)
    margins = [margin_against(basis, evenly, harm) for harm in mended]
    if mended and len(_cleared(basis, evenly, mended, margins, least_db)) < len(mended):
        uniform_db = float(total_db.max())
    return Clearing(total_db, cleared, left, uniform_db)


def _cleared(
    basis: Basis, lowered: Requirement, harms: Sequence[Harm], margins: Sequence[Margin], least_db: float
) -> dict[str, float]:
    """The margins of the victims that a lowered source neither harms nor overlaps."""
    own_area = service_area(basis, lowered, limited=False)
    return {
        harm.victim.id: margin.db
        for harm, margin in zip(harms, margins, strict=True)
        if margin.db is not None
        and margin.passes(least_db)
        and not (harm.area and harm.area.overlaps(own_area))
    }


def margin_against(basis: Basis, source: Requirement, harm: Harm) -> Margin:
    """The victim's margin against another source than that of the harm."""
    if isinstance(harm.victim, OtherService):
        return service_margin(basis, harm.victim, source)
    assert harm.area is not None, "a broadcast victim has an area"
    return pair_margin(basis, harm.area, source)


def _step_db(basis: Basis, source: Requirement, harm: Harm, margin: Margin, least_db: float) -> FloatArray:
    """The fields only share the excess among the stations. Where they are not known, those in sight do it."""
    lat, lon, excess_db = margin.lat, margin.lon, least_db + _SPARE_DB - margin.each_db
    if harm.area is not None:
        lat, lon, excess_db = _along_edges(lat, lon, excess_db, harm.area.member)
    over = excess_db > 0
    lat, lon, excess_db = lat[over], lon[over], excess_db[over]
    airborne = not np.isfinite(field(basis, source, lat, lon).dbuv_m).all()
    height_m = _IN_SIGHT_M if airborne else RECEIVER_M
    return reductions_db(basis, source.assignments, lat, lon, excess_db, None, height_m, airborne)


def _along_edges(
    lat: FloatArray, lon: FloatArray, excess_db: FloatArray, member: IntArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """More points between neighbouring test points, which from near by can lie several azimuths apart."""
    following = np.arange(len(lat))
    for each in np.unique(member):
        following[member == each] = np.roll(np.flatnonzero(member == each), -1)
    km, azimuth_deg, _ = inverse(lat, lon, lat[following], lon[following])
    parts = np.arange(_PARTS_OF_AN_EDGE)[:, None] / _PARTS_OF_AN_EDGE
    finite_db = np.maximum(excess_db, -1000)
    between_db = finite_db + parts * (finite_db[following] - finite_db)
    lats, lons = destination(lat, lon, azimuth_deg, km * parts)
    return lats.ravel(), lons.ravel(), between_db.ravel()
