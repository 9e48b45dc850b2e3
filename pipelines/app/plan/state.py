"""All that the screen shows of a survey, as it was last read."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from measure.findings import Finding
from pipelines.jobs.plan.basis import Basis
from pipelines.jobs.plan.layout import Layout, ZoneId, zone_id
from pipelines.jobs.plan.route import Route
from pipelines.jobs.predict.stored import StoredPrediction

Mark: TypeAlias = Literal["planned", "measured", "departing", "unreached"]


@dataclass(frozen=True)
class State:
    """`basis` and `findings` are None until the boundaries are found."""

    layout: Layout
    route: Route | None = None
    basis: Basis | None = None
    findings: list[Finding] | None = None
    predicted: StoredPrediction | None = None

    @cached_property
    def differences(self) -> list[str]:
        """What the route's files have otherwise than the journal."""
        return self.route.differences(self.layout) if self.route else []

    @property
    def current_route(self) -> Route | None:
        """The route, if it is still that of the journal."""
        return None if self.differences else self.route

    @cached_property
    def departures(self) -> list[Finding]:
        """The findings that are more than notes."""
        return [finding for finding in self.findings or () if finding.severity != "note"]

    @cached_property
    def departing_radials(self) -> set[tuple[str | None, str | None]]:
        """Those with a departure of their own, by station and radial."""
        return {(one.where.station, one.where.radial) for one in self.departures if one.where.zone is None}

    @cached_property
    def marks(self) -> dict[ZoneId, Mark]:
        """How each zone is drawn."""
        departing = {zone_id(finding.where) for finding in self.departures}
        names, changed = self.route.unreached if self.route else {}, set(self.differences)
        unreached = {
            zone_id(stop)
            for stop in self.layout.stops_left
            if stop.name in names and changed.isdisjoint(stop.places)
        }
        marks: dict[ZoneId, Mark] = {}
        for key, zone in self.layout.zones.items():
            calm: Mark = "measured" if zone.places else "unreached" if key in unreached else "planned"
            marks[key] = "departing" if key in departing else calm
        return marks


def link_of(*ids: str | None) -> str:
    """A zone's or a radial's id on the map."""
    return json.dumps(ids)
