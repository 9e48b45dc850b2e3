"""Levels that no path can give: above free space, or decoded below the thermal noise."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from measure.arrays import FloatArray
from measure.findings import Finding
from measure.geodesy import apart_m
from measure.grouping import grouped
from measure.method.level import erp_from_field_dbw
from pipelines.session.folder import Session
from pipelines.stages.doubts import words
from pipelines.stages.doubts.evidence import Evidence
from pipelines.stages.place import Place

_NEAREST_KM = 0.01
_COMMON_CAUSE = 3
"""So many places above free space point to the e.r.p. or the calibration, and make one finding."""
_THERMAL_DBUV_HZ = -67.0
"""kT at 290 K across 50 Ω."""
_ISOTROPIC_FACTOR_DB = -29.8
"""The factor of an isotropic antenna into 50 Ω at 1 MHz."""
_BEST_GAIN_DBI = 20.0


def check_possible(evidence: Evidence) -> Iterator[Finding]:
    """Both limits, for every level that enters a result."""
    session = evidence.session
    for signal, places in grouped(evidence.levelled(evidence.places), lambda place: place.signal).items():
        located = [place for place in places if place.position]
        levels = np.array([place.e_dbuv_m for place in located], float)
        excess_db = levels - free_space_dbuv_m(session, signal, located)
        over = np.flatnonzero(excess_db > session.profile.free_space_excess_db)
        stated = all(station.erp_dbw_for(signal) is not None for station in session.stations.values())
        power = words.STATED_POWER if stated else words.ANY_POWER(erp_dbw=session.profile.max_erp_dbw)
        for some in [over] if len(over) >= _COMMON_CAUSE else over[:, None]:
            named, most_db = [located[at] for at in some], float(excess_db[some].max())
            yield evidence.doubt(words.ABOVE_FREE_SPACE, named, excess_db=most_db, power=power)
        least = _least_decoded_dbuv_m(session, signal)
        for place in places:
            if place.lber_passed and place.e_dbuv_m is not None and place.e_dbuv_m < least:
                yield evidence.doubt(words.DECODED_IN_NOISE, [place], level=place.e_dbuv_m, least=least)


def free_space_dbuv_m(session: Session, signal: str, places: Sequence[Place]) -> FloatArray:
    """The power sum of every station's field in free space, since an antenna hears the whole network."""
    lats, lons = np.array([place.position for place in places], float).reshape(-1, 2).T
    power = np.zeros(len(places))
    for station in session.stations.values():
        erp_dbw = station.erp_dbw_for(signal)
        at_1_km = (session.profile.max_erp_dbw if erp_dbw is None else erp_dbw) - erp_from_field_dbw(0, 1)
        distance_km = np.maximum(apart_m(station.lat, station.lon, lats, lons) / 1000, _NEAREST_KM)
        power += 10 ** (at_1_km / 10) / distance_km**2
    return np.asarray(10 * np.log10(power))


def _least_decoded_dbuv_m(session: Session, signal: str) -> float:
    """The field that a noiseless receiver on a very large antenna would find equal to the thermal noise."""
    plan = session.plannings[signal]
    factor_db = _ISOTROPIC_FACTOR_DB + 20 * math.log10(plan.frequency_mhz) - _BEST_GAIN_DBI
    return _THERMAL_DBUV_HZ + 10 * math.log10(plan.bandwidth_hz) + factor_db
