"""The service area of one or several surveys, with the least and the most that it can be."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.readers.settlements.layers import Anchor
from measure.territory.coverage import Coverage
from measure.territory.shapes import Shape, circle, difference, intersection, union
from pipelines.evidence import words
from pipelines.evidence.evidence import Evidence, read_evidence
from pipelines.evidence.station import SurveyedStation, numbers
from pipelines.evidence.survey import Survey

SAME_SITE_KM = 0.5


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    """One transmitter, with each survey that holds it."""

    views: list[tuple[SurveyedStation, Evidence]]

    @property
    def station(self) -> SurveyedStation:
        """The last survey of it whose boundary is final; else the last."""
        return max(reversed([station for station, _ in self.views]), key=lambda one: not one.provisional)

    def distance_km(self, lat: float, lon: float) -> float:
        """To a position."""
        return float(inverse(self.station.lat, self.station.lon, lat, lon)[0])

    def bounds(self, calibration_db: float | None = None) -> tuple[Shape, Shape]:
        """The land within every survey's lower radii, and the land within any survey's upper radii."""
        lows, highs = [], []
        for station, evidence in self.views:
            low_km, high_km = station.bounds_km(calibration_db)
            if evidence.shows_served and not station.provisional:
                lows.append(station.polygon(np.maximum(low_km, 0)))
            if evidence.shows_unserved and not station.provisional:
                highs.append(station.polygon(np.fmin(high_km, station.reach_km)))
        everywhere = [] if highs else [circle(self.station.lat, self.station.lon, self.station.reach_km)]
        return reduce(intersection, lows or [union([])]), union(highs or everywhere)


@dataclass(frozen=True, eq=False)
class Network:
    """Surveys of one service. `unsurveyed` is the land that stations in none of them might serve."""

    evidence: Sequence[Evidence]
    unsurveyed: Sequence[Shape] = ()

    @cached_property
    def sites(self) -> list[Site]:
        """The transmitters. Stations of different sessions within 500 m of each other are one."""
        sites: list[Site] = []
        for evidence in self.evidence:
            for station in evidence.stations:
                near = [
                    site
                    for site in sites
                    if site.distance_km(station.lat, station.lon) <= SAME_SITE_KM
                    and all(other is not evidence for _, other in site.views)
                ]
                if near:
                    max(near, key=lambda site: site.station.id == station.id).views.append(
                        (station, evidence)
                    )
                else:
                    sites.append(Site([(station, evidence)]))
        return sites

    @property
    def surveys(self) -> list[Survey]:
        """Each survey, in the order given."""
        return [evidence.survey for evidence in self.evidence]

    def name_of(self, site: Site) -> str:
        """A station's id, with its session's name where two stations share one."""
        shared = sum(other.station.id == site.station.id for other in self.sites) > 1
        return f"{site.station.survey.label}/{site.station.id}" if shared else site.station.id

    def anchors(self) -> list[Anchor]:
        """Each station, with the largest radius that it was found to serve."""
        stations = [site.station for site in self.sites]
        radii_km = [np.nanmax([1.0, *one.radii_km(), *numbers(one.zones["distance_km"])]) for one in stations]
        return [
            Anchor(one.lat, one.lon, km, one.reach_km) for one, km in zip(stations, radii_km, strict=True)
        ]

    def technology(self) -> str:
        """The broadcast systems, such as DVB-T2."""
        systems = (row for one in self.evidence for row in one.survey.table("stations", one.signal)["system"])
        return ", ".join(dict.fromkeys(system.upper() for system in systems))

    @cached_property
    def coverage(self) -> Coverage:
        """The service area (Method, section 6), between the bounds of the total interval."""
        return self.calibrated(None)

    def calibrated(self, calibration_db: float | None) -> Coverage:
        """The coverage that a calibration this good would have given."""
        coverages = [self.site_coverage(site, calibration_db) for site in self.sites]
        return Coverage.together(
            coverages + [Coverage(union([]), union([]), land) for land in self.unsurveyed]
        )

    def site_coverage(self, site: Site, calibration_db: float | None = None) -> Coverage:
        """One station's coverage, less and plus the squares of the sessions that hold it.

        A square found unserved says nothing of another session's stations. Where two sessions disagree on a
        square, it is neither certain nor impossible.
        """
        best = site.station.polygon(site.station.radii_km())
        for _, evidence in site.views:
            found_served, found_failed = self._found[evidence]
            best = union([difference(best, found_failed), found_served])
        served, failed, may_fail, may_serve = map(
            union, zip(*(self._settled[evidence] for _, evidence in site.views), strict=True)
        )
        low, high = site.bounds(calibration_db)
        certain = difference(union([difference(low, may_fail), served]), failed)
        return Coverage(best, certain, union([difference(union([high, may_serve]), failed), served]))

    def own_coverage(self, site: Site) -> Coverage:
        """One station's coverage by its boundary alone: the squares do not say which station serves them."""
        return Coverage(site.station.polygon(site.station.radii_km()), *site.bounds())

    def calculated(self) -> Coverage:
        """The union of the calculated boundaries, taken as exact."""
        return Coverage.exact(
            union(site.station.polygon(site.station.radii_km("calculated")) for site in self.sites)
        )

    def findings(self) -> list[Finding]:
        """What weakens the coverage as a whole."""
        findings = []
        for site in self.sites:
            where = Where(station=self.name_of(site))
            if not site.station.has_boundary:
                findings.append(words.NO_BOUNDARY(where))
            elif site.station.provisional:
                findings.append(words.PROVISIONAL(where))
            if len(site.views) > 1:
                findings.append(
                    words.SURVEYED_TWICE(where, sessions=", ".join(one.survey.label for one, _ in site.views))
                )
        return findings

    @cached_property
    def _found(self) -> dict[Evidence, tuple[Shape, Shape]]:
        return {evidence: evidence.found() for evidence in self.evidence}

    @cached_property
    def _settled(self) -> dict[Evidence, tuple[Shape, Shape, Shape, Shape]]:
        return {evidence: evidence.settled() for evidence in self.evidence}


def read_network(members: Sequence[tuple[Survey, str]]) -> Network:
    """The network of one of `signal_groups`."""
    return Network([read_evidence(survey, signal) for survey, signal in members])
