"""A radial's first zone: where it lies (Method, §11в), and the power that its field implies (App. 5 §5)."""

from collections.abc import Iterator, Sequence

import numpy as np

from measure.antenna import Pattern
from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.method.first_zone import far_field_km, in_main_lobe
from measure.method.level import erp_from_field_dbw
from measure.readers.patterns import pattern_files, read_pattern
from pipelines.files.inputs import InputFiles
from pipelines.prediction.transmitter import depression_toward_deg, has_height, main_lobe_deg
from pipelines.session.folder import Session
from pipelines.stages.radials import words
from pipelines.stages.radials.calculated import register_named_file
from pipelines.stages.radials.sight import check_sight
from pipelines.stages.records import Radial, Zone


def station_pattern(session: Session, station: str, files: InputFiles) -> Pattern | None:
    """The station's antenna pattern, if it names one."""
    written = session.stations[station].pattern
    if written is None:
        return None
    path = register_named_file(
        session, written, files, "stations", list(session.stations).index(station), "pattern"
    )
    for part in pattern_files(path):
        files.register(part)
    declared = session.stations[station]
    return read_pattern(path, files.name_of(path), declared.pattern_name).rotated(
        declared.pattern_azimuth_deg
    )


def check_first_zones(
    session: Session, layout: Sequence[Radial], measured: Sequence[Radial], files: InputFiles
) -> Iterator[Finding]:
    """Check each first zone of the layout, and store the implied power with each measured radial."""
    located = (radial for radial in layout if radial.members)
    for (signal, station), own in grouped(located, lambda radial: (radial.signal, radial.station)).items():
        pattern, firsts = station_pattern(session, station, files), [radial.members[0] for radial in own]
        yield from pattern.findings if pattern else ()
        of_sight, over_terrain_deg = check_sight(session, firsts, files)
        yield from _check_positions(session, Where(signal, station), firsts, over_terrain_deg, files)
        yield from of_sight
        for radial in measured:
            if (radial.signal, radial.station) == (signal, station) and radial.members:
                yield from _check_power(session, radial, pattern)


def _check_positions(
    session: Session, where: Where, firsts: list[Zone], over_terrain_deg: FloatArray, files: InputFiles
) -> Iterator[Finding]:
    station, plan = session.stations[str(where.station)], session.plannings[str(where.signal)]
    tilt_deg, width_deg = main_lobe_deg(session, station, files) or (0.0, None)
    if station.antenna_size_m is None:
        yield words.NOT_CHECKED(where, what=words.FAR_FIELD, keys="`antenna_size_m`")
    given = {"`antenna_height_m`": has_height(station), "`vertical_beamwidth_deg`": width_deg is not None}
    if missing := [key for key, is_given in given.items() if not is_given]:
        yield words.NOT_CHECKED(where, what=words.MAIN_LOBE, keys=", ".join(missing))
    if station.erp_dbw_for(str(where.signal)) is None:
        yield words.NOT_CHECKED(where, what=words.POWER, keys="`erp_dbw`")
    distances_km, azimuths_deg = np.array(
        [(zone.distance_km or 0.0, zone.azimuth_deg or 0.0) for zone in firsts]
    ).T
    angles_deg = depression_toward_deg(
        station, plan.receiving_height_m, distances_km, azimuths_deg, over_terrain_deg
    )
    for zone, angle_deg, terrain_deg in zip(firsts, angles_deg.tolist(), over_terrain_deg, strict=True):
        distance_km = zone.distance_km or 0.0
        if distance_km < (far_km := far_field_km(station.antenna_size_m or 0, plan.frequency_mhz)):
            yield words.NEAR_FIELD(zone.where, distance_km=distance_km, far_km=far_km)
        if width_deg is not None and has_height(station) and not in_main_lobe(angle_deg, tilt_deg, width_deg):
            check = words.OFF_MAIN_LOBE if np.isnan(terrain_deg) else words.OFF_LOBE_OVER_TERRAIN
            yield check(zone.where, depression_deg=angle_deg, width_deg=width_deg, tilt_deg=tilt_deg)


def _check_power(session: Session, radial: Radial, pattern: Pattern | None) -> Iterator[Finding]:
    station, first = session.stations[radial.station], radial.members[0]
    if first.e_dbuv_m is None or first.azimuth_deg is None or not first.distance_km:
        return
    radial.first_zone_erp_dbw = found_dbw = erp_from_field_dbw(first.e_dbuv_m, first.distance_km)
    if (declared_dbw := station.erp_dbw_for(radial.signal)) is None:
        return
    if pattern is not None:
        declared_dbw -= float(pattern.attenuation_db(first.azimuth_deg))
    radial.declared_erp_dbw, difference_db = declared_dbw, found_dbw - declared_dbw
    if abs(difference_db) >= session.profile.first_zone_power_db:
        yield words.POWER_DIFFERS(
            first.where, found_dbw=found_dbw, declared_dbw=declared_dbw, difference_db=difference_db
        )
