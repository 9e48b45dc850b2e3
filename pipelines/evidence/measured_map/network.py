"""A network whose coverage comes from the measured maps of its surveys."""

from dataclasses import dataclass
from functools import cached_property

from measure.findings import Finding, Where
from measure.territory.coverage import Coverage
from measure.territory.sampling import sample_land, thinned
from pipelines.evidence.limits import Limit
from pipelines.evidence.measured_map import basis_words as words
from pipelines.evidence.measured_map.land_findings import land_findings
from pipelines.evidence.measured_map.outlines import MappedCoverage, mapped_coverage
from pipelines.evidence.measured_map.service import Layer, MappedService, mapped_service
from pipelines.evidence.network import Network, Site
from pipelines.evidence.warnings import bearing_on_verdicts, in_session

_POINTS_TRIED = 2000


@dataclass(frozen=True, eq=False)
class MappedNetwork(Network):
    """It answers what a `Network` does. What the squares alone show stays the Method's (ruling R19)."""

    basis = "map"

    @cached_property
    def service(self) -> MappedService:
        """The maps, with the checks of reception."""
        return mapped_service(self)

    @property
    def limits(self) -> list[Limit]:
        """Those of the evidence, and of the maps' support."""
        return [limit for layer in self.service.layers for limit in layer.evidence.limits]

    @cached_property
    def coverage(self) -> MappedCoverage:
        """The service area by the maps."""
        stations = [
            (layer, name)
            for layer in self.service.layers
            for name in layer.map.stations
            if name not in layer.superseded
        ]
        return mapped_coverage(self.service, stations, len(stations))

    def calibrated(self, calibration_db: float | None) -> Coverage:
        """A map keeps the calibration's error, which is part of what it has learnt."""
        return self.coverage

    def own_coverage(self, site: Site) -> Coverage:
        """One station's service with no other on the air."""
        layer, name = self._layer_of(site), site.station.id
        if len(self.sites) == 1:
            return self.coverage
        stations = [(layer, name)] if name in layer.map.stations else []
        return mapped_coverage(self.service.only(layer, name), stations, len(self.sites))

    @cached_property
    def by_squares(self) -> Coverage:
        """What the squares alone show."""
        return Network(self.evidence, self.unsurveyed).by_squares

    def findings(self) -> list[Finding]:
        """That it is outside the Method, and what weakens the maps."""
        findings = [words.ON_THE_MAP()]
        land = thinned(sample_land(self.coverage.extent), _POINTS_TRIED)
        estimates = self.service.at(land.lats, land.lons).estimates
        for layer, estimate in zip(self.service.layers, estimates, strict=True):
            survey, sites = layer.evidence.survey, layer.reception.sites
            own = [*layer.map.findings, *bearing_on_verdicts(survey.own_findings, layer.evidence.signal)]
            own += [*land_findings(estimate, layer.minds_interference), *estimate.summed.findings]
            own += [
                words.UNDECIDING(Where(layer.evidence.signal), remedy=limit.remedy)
                for limit in layer.evidence.limits
                if limit.code.startswith("map_")
            ]
            if count := int((sites["unproven"] > 0).sum()):
                own.append(words.RECEPTION(Where(layer.evidence.signal), count=count, all=len(sites)))
            findings += [in_session(one, survey.label) if self.evidence[1:] else one for one in own]
        return findings

    def _layer_of(self, site: Site) -> Layer:
        return next(one for one in self.service.layers if one.evidence.survey is site.station.survey)
