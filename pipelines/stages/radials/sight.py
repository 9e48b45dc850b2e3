"""Whether a station's first zones are in its line of sight and main lobe, over terrain (Method, §11в)."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.method.first_zone import depression_deg, in_main_lobe
from measure.propagation.sight import FRESNEL_CLEAR
from pipelines.files.inputs import InputFiles
from pipelines.prediction.transmitter import main_lobe_deg
from pipelines.session.folder import Session
from pipelines.stages.radials import words
from pipelines.stages.records import Zone


def check_sight(session: Session, firsts: Sequence[Zone], files: InputFiles) -> Iterator[Finding]:
    """The first zones are all of one signal and station."""
    where, settings = Where(firsts[0].signal, firsts[0].station), session.settings.prediction
    station, planning = session.stations[firsts[0].station], session.plannings[firsts[0].signal]
    zones = [zone for zone in firsts if (zone.distance_km or 0) <= session.profile.max_distance_km]
    if not (settings.terrain and zones) or station.antenna_height_m is None:
        yield words.SIGHT_NOT_CHECKED(where)
        return
    # These load the compiler and GDAL, which a session with no terrain should not wait for.
    from pipelines.prediction.land import Land
    from pipelines.prediction.sighting import sighting

    lats, lons = np.array([[zone.lat for zone in zones], [zone.lon for zone in zones]], float)
    try:
        seen = sighting(Land(session, settings, files), settings, station, planning, lats, lons)
    except InputError as error:
        yield words.TERRAIN_LACKING(where, cause=error.cause, mend=error.mend)
        return
    lobe = main_lobe_deg(session, station, files)
    for at, zone in enumerate(zones):
        share, obstacle_km = float(seen.fresnel_share[at]), float(seen.obstacle_km[at])
        if math.isnan(share):
            for gap in seen.findings:
                yield words.TERRAIN_LACKING(zone.where, cause=gap.message, mend=gap.action)
            continue
        if share <= 0:
            yield words.OUT_OF_SIGHT(
                zone.where, obstacle_km=obstacle_km, above_m=-float(seen.clearance_m[at])
            )
        elif share < FRESNEL_CLEAR:
            yield words.GRAZING(zone.where, obstacle_km=obstacle_km, share=share, wanted=FRESNEL_CLEAR)
        level_deg = depression_deg(
            station.antenna_height_m - planning.receiving_height_m, zone.distance_km or 0
        )
        real_deg = float(seen.depression_deg[at])
        # A zone that is off the lobe on level ground too has its finding already.
        if lobe and in_main_lobe(level_deg, *lobe) and not in_main_lobe(real_deg, *lobe):
            yield words.OFF_LOBE_OVER_TERRAIN(
                zone.where, depression_deg=real_deg, tilt_deg=lobe[0], width_deg=lobe[1]
            )
