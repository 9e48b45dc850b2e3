"""Where each place is, and its distance and azimuths to its station (Method, §12г)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from measure.arrays import BoolArray, IntArray
from measure.findings import Check, Finding
from measure.geodesy import apart_m, inverse, median_position
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.ingest.clock_hint import clock_finding
from pipelines.stages.records import Place, grouped

_LOG = Text("the GNSS log, with the van standing", "журнале ГНСС на стоянках")
_FIX_SLACK = np.timedelta64(5, "s")
_MOST_FIXES = 0.9

NO_POSITION = Check(
    "error",
    "no_position",
    "§12г",
    Text("The place has no position: {why}.", "У места приёма нет координат: {why}."),
    Text(
        "Type `lat` and `lon`, or give `start` and a GNSS log that covers it.",
        "Запишите широту и долготу либо укажите время начала и журнал ГНСС за это время.",
    ),
)
_NO_TIME = Text("it has no time to find a GNSS fix by", "нет времени, по которому можно найти отсчёт ГНСС")
_NO_FIX = Text("no GNSS fix matches {start} UTC", "нет отсчёта ГНСС на {start} UTC")
MOVING = Check(
    "warning",
    "position_drifts",
    "§12г",
    Text(
        "The GNSS fixes of this place scatter by {drift_m:.0f} m: the van moved, or a clock is wrong.",
        "Отсчёты ГНСС этого места разбросаны на {drift_m:.0f} м: машина двигалась или часы неверны.",
    ),
    Text("Check `timezone` and `clock_offset_s`.", "Проверьте `timezone` и `clock_offset_s`."),
)
POSITION_DIFFERS = Check(
    "warning",
    "position_differs",
    "§12г",
    Text(
        "The journal's position was used, but GNSS puts the van {gap_m:.0f} m from it.",
        "Использованы координаты из журнала, но по ГНСС машина стояла в {gap_m:.0f} м от них.",
    ),
    Text("Check the typed coordinates and the time.", "Проверьте записанные координаты и время."),
)
FAR_PLACE = Check(
    "error",
    "position_far",
    "§12г",
    Text(
        "The position {lat:.5f}, {lon:.5f} is {distance_km:.0f} km from the station, and was not used.{swap}",
        "Точка {lat:.5f}; {lon:.5f} удалена от станции на {distance_km:.0f} км и не использована.{swap}",
    ),
    Text("Check the coordinates of the place and of the station.", "Проверьте координаты места и станции."),
)
_SWAPPED = Text(" Latitude and longitude look swapped.", " Похоже, широта и долгота переставлены.")


def set_positions(
    session: Session, places: Sequence[Place], tracks: Mapping[str | None, Track]
) -> list[Finding]:
    """The journal's position, else the median fix from the first sweep to the last."""
    findings = []
    for place in places:
        place.position_from = place.position and "journal"
    timed = [place for place in places if place.start is not None]
    for setup, own in grouped(timed, lambda place: place.setup if place.setup in tracks else None).items():
        track = tracks[setup]
        needy = [place for place in own if place.counts and place.position is None]
        standing = partial(_standing, track, session.profile.max_place_drift_m)
        if (mismatch := clock_finding(session, needy, track.times, _LOG, standing)) is not None:
            findings.append(mismatch)  # the fixes that do match belong to other places, so none is taken
            continue
        for place in own:
            found = list(_locate(session, place, track))
            findings += found if place.counts else []
    homes = {
        (place.signal, place.place): place for place in reversed(places) if place.counts and place.position
    }
    for place in places:
        if place.retry and place.position is None and (home := homes.get((place.signal, place.place))):
            place.lat, place.lon, place.position_from = home.lat, home.lon, home.position and "place"
        found = list(_aim(session, place))
        findings += found if place.counts else []
    return findings


def _standing(track: Track, drift_m: float, first: IntArray, last: IntArray) -> BoolArray:
    return apart_m(track.lat[first], track.lon[first], track.lat[last], track.lon[last]) <= drift_m


def _locate(session: Session, place: Place, track: Track) -> Iterator[Finding]:
    assert place.start is not None and place.end is not None
    for slack in (0 * _FIX_SLACK, _FIX_SLACK):
        first = np.searchsorted(track.times, place.start - slack)
        after = np.searchsorted(track.times, place.end + slack, side="right")
        if after > first:
            break
    else:
        return
    lats, lons = track.lat[first:after], track.lon[first:after]
    lat, lon = median_position(lats, lons)
    limit_m = session.profile.max_place_drift_m
    drift_m = float(np.sort(apart_m(lat, lon, lats, lons))[int(_MOST_FIXES * (len(lats) - 1))])
    if drift_m > limit_m:
        yield MOVING(place.where, drift_m=drift_m)
    if place.position is None:
        place.lat, place.lon, place.position_from, place.fixes = lat, lon, "gnss", len(lats)
    elif (gap_m := float(apart_m(lat, lon, *place.position))) > limit_m:
        yield POSITION_DIFFERS(place.where, gap_m=gap_m)


def _aim(session: Session, place: Place) -> Iterator[Finding]:
    """Distance and azimuths as WGS84 geodesics; the azimuth to the station is taken at the place."""
    if place.position is None:
        yield NO_POSITION(
            place.where, why=_NO_TIME if place.start is None else _NO_FIX(start=place.start.item())
        )
        return
    station, (lat, lon) = session.stations[place.station], place.position
    distance_km, out_deg, back_deg = map(float, inverse(station.lat, station.lon, lat, lon))
    if distance_km <= session.profile.max_distance_km:
        place.distance_km, place.azimuth_deg, place.azimuth_to_station_deg = distance_km, out_deg, back_deg
        return
    swapped = (
        abs(lon) <= 90
        and apart_m(station.lat, station.lon, lon, lat) <= session.profile.max_distance_km * 1e3
    )
    place.lat = place.lon = place.position_from = None
    yield FAR_PLACE(place.where, lat=lat, lon=lon, distance_km=distance_km, swap=_SWAPPED if swapped else "")
