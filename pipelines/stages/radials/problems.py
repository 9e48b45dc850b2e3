"""Problem areas: where reception failed inside the boundary (Method, §16а; ruling R17)."""

from collections.abc import Iterator

import shapely

from measure.findings import Finding
from measure.geodesy import inverse
from measure.method.boundary import is_inside
from measure.shapes import union
from pipelines.session.folder import Session
from pipelines.stages.areas.squares import Squares
from pipelines.stages.outcome import Outcome
from pipelines.stages.place import spot_checks
from pipelines.stages.places.places import Places
from pipelines.stages.radials import words
from pipelines.stages.radials.radials import Radials


def find_problem_areas(session: Session, places: Places, radials: Radials, squares: Squares) -> Outcome:
    """Failed or jammed zones and failed spot checks, but for those that surveyed squares have looked into."""
    findings: list[Finding] = []
    for signal in session.signals:
        findings += _of_signal(session, signal, places, radials, squares)
    return Outcome({}, findings)


def _of_signal(
    session: Session, signal: str, places: Places, radials: Radials, squares: Squares
) -> Iterator[Finding]:
    surveyed = union(
        square.shape for square in squares.rows if square.signal == signal and square.places and square.shape
    )
    boundaries = dict(list(radials.boundary[radials.boundary["signal"] == signal].groupby("station")))

    def lies_inside(
        station: str, lat: float, lon: float, covered: bool = False, radial_km: float | None = None
    ) -> bool:
        site, boundary = session.stations[station], boundaries[station]
        distance_km, azimuth_deg, _ = inverse(site.lat, site.lon, lat, lon)
        outline = boundary["azimuth_deg"], boundary["r_corrected_km"]
        return is_inside(
            float(distance_km), float(azimuth_deg), *outline, covered=covered, radial_km=radial_km
        )

    for radial in (radial for radial in radials.rows if radial.signal == signal):
        for zone in radial.members:
            if zone.lat is None or zone.lon is None or not (zone.served is False or zone.blocked):
                continue
            zone.problem = lies_inside(
                zone.station, zone.lat, zone.lon, bool(zone.covered), radial.r_measured_km
            )
            if zone.problem and not shapely.intersects_xy(surveyed, zone.lon, zone.lat):
                why = (
                    words.JAMMED
                    if zone.blocked
                    else words.FAILED_WITH_LEVEL
                    if zone.covered
                    else words.TOO_WEAK
                )
                yield words.PROBLEM_AREA(zone.where, why=why, lat=zone.lat, lon=zone.lon)

    checks = spot_checks(place for place in places.rows if place.signal == signal)
    first_rows = {place.place: place for place in reversed(checks)}
    for place in reversed(first_rows.values()):
        if place.place_served is False and place.position is not None:
            lat, lon = place.position
            inside = any(lies_inside(station, lat, lon) for station in session.stations)
            if inside and not shapely.intersects_xy(surveyed, lon, lat):
                why = words.FAILED_WITH_LEVEL if place.covered else words.TOO_WEAK
                yield words.PROBLEM_AREA(place.where, why=why, lat=lat, lon=lon)
