"""Where each place is, and its distance and azimuths to its station (Method, §12г)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from measure.arrays import BoolArray, IntArray
from measure.findings import Finding
from measure.geodesy import apart_m, inverse, median_position
from measure.grouping import grouped
from measure.readers.model import Track
from pipelines.session.folder import Session
from pipelines.stages.ingest.clock_hint import clock_finding
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places import words

_FIX_SLACK = np.timedelta64(5, "s")
_MOST_FIXES = 0.9


def set_positions(
    session: Session, places: Sequence[Place], tracks: Mapping[str | None, Track]
) -> list[Finding]:
    """The journal's position, else the median fix from the first sweep to the last."""
    begin(Filling.POSITION, places)
    findings = []
    for place in places:
        place.lat, place.lon = place.entry.lat, place.entry.lon
        place.position_from = place.position and "journal"
    timed = [place for place in places if place.start is not None]
    for setup, of_setup in grouped(
        timed, lambda place: place.setup if place.setup in tracks else None
    ).items():
        track = tracks[setup]
        needy = [place for place in of_setup if place.counts and place.position is None]
        standing = partial(_standing, track, session.profile.max_place_drift_m)
        if (mismatch := clock_finding(session, needy, track.times, words.LOG, standing)) is not None:
            findings.append(mismatch)  # the fixes that do match belong to other places, so none is taken
            continue
        for place in of_setup:
            of_place = list(_locate(session, place, track))
            findings += of_place if place.counts else []
    homes = {
        (place.signal, place.place): place for place in reversed(places) if place.counts and place.position
    }
    for place in places:
        if place.retry and place.position is None and (home := homes.get((place.signal, place.place))):
            place.lat, place.lon, place.position_from = home.lat, home.lon, home.position and "place"
        of_place = list(_aim(session, place))
        findings += of_place if place.counts else []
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
        yield words.MOVING(place.where, drift_m=drift_m)
    if place.position is None:
        place.lat, place.lon, place.position_from, place.fixes = lat, lon, "gnss", len(lats)
    elif (gap_m := float(apart_m(lat, lon, *place.position))) > limit_m:
        yield words.POSITION_DIFFERS(place.where, gap_m=gap_m)


def _aim(session: Session, place: Place) -> Iterator[Finding]:
    """Distance and azimuths as WGS84 geodesics; the azimuth to the station is taken at the place."""
    if place.position is None:
        yield words.NO_POSITION(
            place.where, why=words.NO_TIME if place.start is None else words.NO_FIX(start=place.start.item())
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
    yield words.FAR_PLACE(
        place.where, lat=lat, lon=lon, distance_km=distance_km, swap=words.SWAPPED if swapped else ""
    )
