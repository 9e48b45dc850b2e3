"""The service area of one or several surveys, with the least and the most that it can be."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import ClassVar

import numpy as np
import shapely

from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.readers.settlements.layers import Anchor
from measure.shapes import Shape, circle, difference, intersection, union
from measure.territory.coverage import Coverage
from pipelines.evidence import words
from pipelines.evidence.evidence import Evidence, read_evidence
from pipelines.evidence.station import SurveyedStation, numbers
from pipelines.evidence.survey import SAME_SITE_KM, Survey
from pipelines.evidence.warnings import bearing_on_verdicts, in_session
from pipelines.session.settings.equipment import Equipment

WORLD = shapely.box(-180, -90, 180, 90)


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

    @property
    def best(self) -> Shape:
        """Its corrected coverage, less the stretches that any survey of it found not served."""
        own = next(evidence.lands[station] for station, evidence in self.views if station is self.station)
        return difference(own.best, union(evidence.cuts.best for _, evidence in self.views))

    def bounds(self, calibration_db: float | None = None) -> tuple[Shape, Shape]:
        """The land that every survey shows to be served, and the land that any allows to be.

        Where some survey of it is final, one that is not only takes away.
        """
        laid_out = [(station, evidence) for station, evidence in self.views if station.is_laid_out]
        views = [(station, evidence) for station, evidence in laid_out if not station.provisional] or laid_out
        lows, highs = [], []
        for station, evidence in views:
            if evidence.shows_served:
                lows.append(evidence.lands[station].low(calibration_db))
            if evidence.shows_unserved:
                highs.append(difference(evidence.lands[station].high(calibration_db), evidence.cuts.high))
        everywhere = [] if highs else [circle(self.station.lat, self.station.lon, self.station.reach_km)]
        against = [evidence.cuts.low for _, evidence in self.views]
        against += [evidence.lands[station].weak for station, evidence in self.views]
        low = difference(reduce(intersection, lows or [union([])]), union(against))
        return low, union(highs or everywhere)


@dataclass(frozen=True, eq=False)
class Network:
    """Surveys of one service. `unsurveyed` is the land that stations in none of them might serve."""

    evidence: Sequence[Evidence]
    unsurveyed: Sequence[Shape] = ()
    basis: ClassVar[str] = "method"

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
        best = site.best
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
        """One station's coverage without the squares, which do not say which station serves them."""
        return Coverage(site.best, *site.bounds())

    @cached_property
    def by_squares(self) -> Coverage:
        """What the squares alone show. Land that has none may be served or not (ruling R19)."""
        coverage = self.coverage
        found = union(served for served, _ in self._found.values())
        served, failed = (union(sides[at] for sides in self._settled.values()) for at in (0, 1))
        unserved = difference(failed, coverage.possible)
        return Coverage(
            intersection(found, coverage.best),
            intersection(served, coverage.certain),
            difference(WORLD, unserved),
        )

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
            elif not site.station.is_corrected:
                findings.append(words.PROVISIONAL(where))
            if len(site.views) > 1:
                findings.append(
                    words.SURVEYED_TWICE(where, sessions=", ".join(one.survey.label for one, _ in site.views))
                )
        for evidence in self.evidence:
            own_db = min(setup.uncertainty_db for setup in evidence.survey.session.setups.values())
            if own_db < (usual_db := Equipment().uncertainty_db):
                where = Where(file=evidence.survey.label)
                findings.append(words.OWN_UNCERTAINTY(where, own_db=own_db, usual_db=usual_db))
            for finding in bearing_on_verdicts(evidence.survey.own_findings, evidence.signal):
                findings.append(in_session(finding, evidence.survey.label) if self.evidence[1:] else finding)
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
