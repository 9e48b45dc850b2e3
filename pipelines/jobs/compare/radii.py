"""ΔR by azimuth, and whether it exceeds its uncertainty."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from measure.arrays import BoolArray, FloatArray
from measure.findings import Finding, Where
from pipelines.evidence.land import Service
from pipelines.evidence.measured_map.network import MappedNetwork
from pipelines.evidence.network import Network, Site
from pipelines.evidence.station import AZIMUTHS_DEG
from pipelines.evidence.survey import SAME_SITE_KM
from pipelines.jobs.compare import words

COLUMNS = [
    "signal",
    "station",
    "azimuth_deg",
    "r_a_km",
    "r_b_km",
    "delta_r_km",
    "delta_r_low_km",
    "delta_r_high_km",
    "significant",
]

_SAME_THRESHOLD_DB = 0.05


def paired(first: Network, second: Network, findings: list[Finding]) -> Iterator[tuple[Site, Site]]:
    """Each station of the first with the second's at the same site, or else with that of the same id."""
    left, pairs = list(second.sites), dict[Site, Site]()
    for by_position in (True, False):
        for site in (one for one in first.sites if one not in pairs):
            station = site.station
            near = [
                one
                for one in left
                if one.distance_km(station.lat, station.lon) <= SAME_SITE_KM or not by_position
            ]
            named = [one for one in near if one.station.id == station.id]
            if found := named or (near if by_position else []):
                pairs[site] = left.pop(left.index(found[0]))
    for lone in (site.station for site in (*first.sites, *left) if site not in pairs):
        findings.append(words.ONE_SIDE(Where(station=lone.id), session=lone.survey.label))
    for site in (one for one in first.sites if one in pairs):
        station, other = site.station, pairs[site].station
        if (distance_km := site.distance_km(other.lat, other.lon)) > SAME_SITE_KM:
            findings.append(words.MOVED(Where(station=station.id), distance_km=distance_km))
        if abs(station.e_med_dbuv_m - other.e_med_dbuv_m) > _SAME_THRESHOLD_DB:
            frequencies = {"first_mhz": station.frequency_mhz, "second_mhz": other.frequency_mhz}
            findings.append(
                words.OTHER_THRESHOLD(first=station.e_med_dbuv_m, second=other.e_med_dbuv_m, **frequencies)
            )
        yield site, pairs[site]


def radii_km(site: Site, calculated: bool, calibration_db: float | None) -> tuple[FloatArray, ...]:
    """A boundary with its least and its most. The calculated one is taken as exact."""
    station = site.station
    if calculated:
        return (station.radii_km("calculated"),) * 3
    if station.survey.stale:
        return station.radii_km(), *(np.full(len(AZIMUTHS_DEG), np.nan),) * 2
    return station.radii_km(), *station.bounds_km(calibration_db)


def is_bounded(service: Service) -> bool:
    """Whether measurement limits every station's coverage on both sides."""
    if isinstance(service.network, MappedNetwork):
        doubted = (layer.reception.places["doubted"].any() for layer in service.network.service.layers)
        return not service.network.limits and not any(doubted)
    sites = service.network.sites if service.network and service.measured else []
    return all(np.isfinite(radii_km(site, False, None)).all() for site in sites)


def changes(first: tuple[FloatArray, ...], second: tuple[FloatArray, ...], unlike: BoolArray) -> pd.DataFrame:
    """ΔR = R_A − R_B, with the Method's sign (§14з 8). It is significant where its interval excludes 0.

    At the `unlike` azimuths it has no interval.
    """
    (a_km, a_low_km, a_high_km), (b_km, b_low_km, b_high_km) = first, second
    low_km, high_km = np.where(unlike, np.nan, [a_low_km - b_high_km, a_high_km - b_low_km])
    beyond = (low_km > 0) | (high_km < 0)
    significant = pd.arrays.BooleanArray(beyond, ~beyond & np.isnan(low_km + high_km))
    columns = (AZIMUTHS_DEG.astype(int), a_km, b_km, a_km - b_km, low_km, high_km, significant)
    return pd.DataFrame(dict(zip(COLUMNS[2:], columns, strict=True)))
