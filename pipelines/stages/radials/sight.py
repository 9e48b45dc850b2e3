"""Whether a station's first zones are in its line of sight, over terrain (Method, §11в)."""

import math
from collections.abc import Sequence

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.propagation.sight import FRESNEL_CLEAR
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.radials import words
from pipelines.stages.records import Zone


def check_sight(
    session: Session, firsts: Sequence[Zone], files: InputFiles
) -> tuple[list[Finding], FloatArray]:
    """The findings, and how far below the horizontal each zone lies: NaN where the terrain does not tell.

    The first zones are all of one signal and station.
    """
    where, settings = Where(firsts[0].signal, firsts[0].station), session.settings.prediction
    station, planning = session.stations[firsts[0].station], session.plannings[firsts[0].signal]
    near = [
        at for at, zone in enumerate(firsts) if (zone.distance_km or 0) <= session.profile.max_distance_km
    ]
    zones, depressions_deg = [firsts[at] for at in near], np.full(len(firsts), np.nan)
    if not (settings.terrain and zones) or station.antenna_height_m is None:
        return [words.SIGHT_NOT_CHECKED(where)], depressions_deg
    # These load the compiler and GDAL, which a session with no terrain should not wait for.
    from pipelines.prediction.land import Land
    from pipelines.prediction.sighting import sighting

    lats, lons = np.array([[zone.lat for zone in zones], [zone.lon for zone in zones]], float)
    try:
        seen = sighting(Land(session, settings, files), settings, station, planning, lats, lons)
    except InputError as error:
        return [words.TERRAIN_LACKING(where, cause=error.cause, mend=error.mend)], depressions_deg
    depressions_deg[near] = seen.depression_deg
    findings = []
    for at, zone in enumerate(zones):
        share, obstacle_km = float(seen.fresnel_share[at]), float(seen.obstacle_km[at])
        if math.isnan(share):
            # Ground below sea level is no gap in the terrain.
            for gap in (finding for finding in seen.findings if finding.code != "terrain_below_sea"):
                findings.append(words.TERRAIN_LACKING(zone.where, cause=gap.message, mend=gap.action))
        elif share <= 0:
            findings.append(
                words.OUT_OF_SIGHT(zone.where, obstacle_km=obstacle_km, above_m=-float(seen.clearance_m[at]))
            )
        elif share < FRESNEL_CLEAR:
            findings.append(
                words.GRAZING(zone.where, obstacle_km=obstacle_km, share=share, wanted=FRESNEL_CLEAR)
            )
    return findings, depressions_deg
