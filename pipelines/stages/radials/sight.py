"""Whether a station's first zones are in its line of sight and main lobe, over terrain (Method, §11в)."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.method.first_zone import depression_deg, in_main_lobe
from measure.propagation.sight import FRESNEL_CLEAR
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction.transmitter import main_lobe_deg
from pipelines.session.folder import Session
from pipelines.stages.records import Zone

SIGHT_NOT_CHECKED = Check(
    "note",
    "line_of_sight_not_checked",
    "§11в",
    Text(
        "Not checked for the first zones: the line of sight.",
        "Для первых малых зон не проверена прямая видимость.",
    ),
    Text(
        "Give `terrain` in [prediction] and the station's `antenna_height_m`, or confirm it on site.",
        "Укажите рельеф в [prediction] и `antenna_height_m` станции или проверьте на месте.",
    ),
)
TERRAIN_LACKING = Check(
    "warning",
    SIGHT_NOT_CHECKED.code,
    "§11в",
    Text("The line of sight is not checked. {cause}", "Прямая видимость не проверена. {cause}"),
    Text("{mend}", "{mend}"),
)
OUT_OF_SIGHT = Check(
    "warning",
    "first_zone_out_of_sight",
    "§11в",
    Text(
        "The first zone is not in line of sight: {obstacle_km:.2f} km from the station an obstacle stands "
        "{above_m:.1f} m above the ray.",
        "Первая малая зона вне прямой видимости: в {obstacle_km:.2f} км от станции препятствие выше луча "
        "на {above_m:.1f} м.",
    ),
    Text(
        "Move the first zone to where the antenna is seen: the whole fit rests on it.",
        "Перенесите первую малую зону туда, где видна антенна: на неё опирается вся кривая.",
    ),
)
GRAZING = Check(
    "note",
    "first_zone_grazing",
    "§11в, App. 5 §5",
    Text(
        "The first zone is in sight, but {obstacle_km:.2f} km from the station only {share:.2f} of the first "
        "Fresnel zone is clear; an open path has {wanted}.",
        "Первая малая зона в прямой видимости, но в {obstacle_km:.2f} км от станции свободно лишь "
        "{share:.2f} первой зоны Френеля; для открытой трассы нужно {wanted}.",
    ),
    Text(
        "Expect up to 6 dB less than in free space.",
        "Поле может быть до 6 дБ ниже, чем в свободном пространстве.",
    ),
)
OFF_LOBE_OVER_TERRAIN = Check(
    "warning",
    "first_zone_off_main_lobe",
    "§11в",
    Text(
        "With the ground's heights, the first zone is {depression_deg:.1f}° below the horizontal, outside a "
        "main lobe {width_deg:.1f}° wide and tilted {tilt_deg}°.",
        "С учётом рельефа первая малая зона видна под углом {depression_deg:.1f}° вниз, вне главного "
        "лепестка шириной {width_deg:.1f}° с наклоном {tilt_deg}°.",
    ),
    Text("Move the first zone into the main lobe.", "Перенесите первую малую зону в главный лепесток."),
)


def check_sight(session: Session, firsts: Sequence[Zone], files: InputFiles) -> Iterator[Finding]:
    """The first zones are all of one signal and station."""
    where, settings = Where(firsts[0].signal, firsts[0].station), session.settings.prediction
    station, planning = session.stations[firsts[0].station], session.plannings[firsts[0].signal]
    zones = [zone for zone in firsts if (zone.distance_km or 0) <= session.profile.max_distance_km]
    if not (settings.terrain and zones) or station.antenna_height_m is None:
        yield SIGHT_NOT_CHECKED(where)
        return
    # These load the compiler and GDAL, which a session with no terrain should not wait for.
    from pipelines.prediction.land import Land
    from pipelines.prediction.sighting import sighting

    lats, lons = np.array([[zone.lat for zone in zones], [zone.lon for zone in zones]], float)
    try:
        seen = sighting(Land(session, settings, files), settings, station, planning, lats, lons)
    except InputError as error:
        yield TERRAIN_LACKING(where, cause=error.cause, mend=error.mend)
        return
    lobe = main_lobe_deg(session, station, files)
    for at, zone in enumerate(zones):
        share, obstacle_km = float(seen.fresnel_share[at]), float(seen.obstacle_km[at])
        if math.isnan(share):
            for gap in seen.findings:
                yield TERRAIN_LACKING(zone.where, cause=gap.message, mend=gap.action)
            continue
        if share <= 0:
            yield OUT_OF_SIGHT(zone.where, obstacle_km=obstacle_km, above_m=-float(seen.clearance_m[at]))
        elif share < FRESNEL_CLEAR:
            yield GRAZING(zone.where, obstacle_km=obstacle_km, share=share, wanted=FRESNEL_CLEAR)
        level_deg = depression_deg(
            station.antenna_height_m - planning.receiving_height_m, zone.distance_km or 0
        )
        real_deg = float(seen.depression_deg[at])
        # A zone that is off the lobe on level ground too has its finding already.
        if lobe and in_main_lobe(level_deg, *lobe) and not in_main_lobe(real_deg, *lobe):
            yield OFF_LOBE_OVER_TERRAIN(
                zone.where, depression_deg=real_deg, tilt_deg=lobe[0], width_deg=lobe[1]
            )
