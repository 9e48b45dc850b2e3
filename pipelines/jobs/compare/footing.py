"""Where two surveys do not stand on the same footing, so that a difference between them proves nothing."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from measure.arrays import BoolArray, FloatArray
from measure.findings import Finding, Where
from measure.geodesy import angle_difference_deg
from measure.shapes import Shape, difference, intersection, ring_sector, union
from pipelines.evidence.network import Network, Site
from pipelines.evidence.station import AZIMUTHS_DEG, SurveyedStation, numbers
from pipelines.jobs.compare import words
from pipelines.jobs.compare.levels import sector_of

_SAME_RADIAL_DEG = 5.0


def unlike_azimuths(
    first: SurveyedStation, second: SurveyedStation, levels: Sequence[dict[str, Any]], findings: list[Finding]
) -> BoolArray:
    """The azimuths at which a change of radius cannot be called real. `levels` are the station's rows."""
    where = Where(station=first.id)
    if provisional := [one.survey.label for one in (first, second) if one.provisional]:
        findings.append(words.NOT_FINAL(where, sessions=", ".join(dict.fromkeys(provisional))))
        return np.ones(len(AZIMUTHS_DEG), bool)
    used = [numbers(one.used["azimuth_deg"]) for one in (first, second)]
    driven = [np.array([sector.azimuth_deg for sector in one.sectors]) for one in (first, second)]
    unlike = _resting_on_lone(*used) | _resting_on_lone(*driven)
    if unlike.any():
        findings.append(words.OTHER_RADIALS(where, degrees=int(unlike.sum())))
    against = _against_levels(first, second, levels) & ~unlike
    if against.any():
        findings.append(words.AGAINST_LEVELS(where, degrees=int(against.sum())))
    return unlike | against


def _resting_on_lone(first_deg: FloatArray, second_deg: FloatArray) -> BoolArray:
    """From each radial that the other survey lacks, as far as the shared ones on either side."""
    twins = np.abs(angle_difference_deg(first_deg[:, None], second_deg)) <= _SAME_RADIAL_DEG
    shared_deg, unlike = first_deg[twins.any(axis=1)], np.zeros(len(AZIMUTHS_DEG), bool)
    for lone_deg in (*first_deg[~twins.any(axis=1)], *second_deg[~twins.any(axis=0)]):
        turns_deg, turned_deg = (np.round(shared_deg) - lone_deg) % 360, (AZIMUTHS_DEG - lone_deg) % 360
        unlike |= (turned_deg < turns_deg.min(initial=360)) | (turned_deg > turns_deg.max(initial=0))
    return unlike


def _against_levels(
    first: SurveyedStation, second: SurveyedStation, levels: Sequence[dict[str, Any]]
) -> BoolArray:
    """Where the radius went one way, and the margin at the same places surely went the other."""
    by_sector = {row["sector_deg"]: row for row in levels}
    threshold_db, grown_km = second.e_med_dbuv_m - first.e_med_dbuv_m, second.radii_km() - first.radii_km()
    against = []
    for sector_deg, km in zip(sector_of(AZIMUTHS_DEG), grown_km, strict=True):
        row = by_sector.get(sector_deg, by_sector.get(None))
        against.append(
            row is not None
            and row["scatter_db"] is not None
            and (row["db"] - threshold_db) * np.sign(km) < -row["scatter_db"] - 1e-6
        )
    return np.array(against, bool)


def land_at(azimuths: BoolArray, views: Iterable[tuple[Network, Site]]) -> Shape:
    """All the land that a station may serve at these azimuths, by any of its surveys."""
    if not azimuths.any():
        return union([])
    listed = list(views)
    own = [network.own_coverage(site) for network, site in listed]
    land = union(shape for one in own for shape in (one.best, one.possible))
    return land if azimuths.all() else intersection(land, union(_wedges(listed[0][1].station, azimuths)))


def _wedges(station: SurveyedStation, azimuths: BoolArray) -> Iterator[Shape]:
    for chosen, run in groupby(range(len(azimuths)), lambda degree: bool(azimuths[degree])):
        if chosen:
            degrees = list(run)
            width_deg = min(len(degrees) + 1, 360)
            yield ring_sector(station.lat, station.lon, degrees[0] - 1, width_deg, 0, station.reach_km)


def unlike_land(radial_land: Sequence[Shape], first: Network, second: Network) -> Shape:
    """That land and the squares that only one survey measured, less the squares that both did."""
    a, b = (union(shape for one in side.evidence for shape in one.found()) for side in (first, second))
    if first.surveys == second.surveys:
        return difference(union(radial_land), a)
    return difference(union([*radial_land, shapely.symmetric_difference(a, b)]), intersection(a, b))
