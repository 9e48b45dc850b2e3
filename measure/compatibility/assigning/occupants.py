"""The stations and services that keep their channels, as victims and as sources."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from measure.arrays import FloatArray
from measure.compatibility.areas import ServiceArea, service_area
from measure.compatibility.assigning.notes import Notes
from measure.compatibility.basis import Basis
from measure.compatibility.channels import Channel, overlap_mhz
from measure.compatibility.emission import Emission
from measure.compatibility.fields import field, footprint
from measure.compatibility.margins import Margin, pair_margin
from measure.compatibility.records import OtherService, Requirement, Source
from measure.compatibility.services import service_margin
from measure.compatibility.sphere import destination

_SLACK_DB = 3.0
"""For what may lie between the screened points: a narrow beam, or a bay."""
_FRACTIONS = np.array([[2 / 3], [1 / 3]])


def overlap(first: Channel, second: Channel) -> bool:
    """Whether two channels share any spectrum."""
    return overlap_mhz(first.centre_mhz, first.width_mhz, second.centre_mhz, second.width_mhz) > 0


class Occupants:
    """An existing station's area depends on all the others, so it is worked out only where it matters."""

    def __init__(
        self, basis: Basis, stations: Sequence[Requirement], services: Sequence[OtherService], notes: Notes
    ) -> None:
        self.basis, self.stations, self.services, self.notes = basis, tuple(stations), tuple(services), notes
        sources: list[Source] = [*self.stations, *self.services]
        self.by_id = {one.id: one for one in sources}
        self.on = cache(self._on)
        self.area = cache(self._area)
        self._quiet = cache(self._quiet_area)
        self._screen = cache(self._screened_points)

    def _on(self, channel: Channel) -> tuple[Requirement, ...]:
        return tuple(one for one in self.stations if overlap(one.emission.channel, channel))

    def sources(self, channel: Channel) -> tuple[Source, ...]:
        """The stations whose channels overlap this one, and the services that transmit."""
        return (*self.on(channel), *(one for one in self.services if one.erp_dbw is not None))

    def _station(self, name: str) -> Requirement:
        found = self.by_id[name]
        assert isinstance(found, Requirement)
        return found

    def _area(self, name: str) -> ServiceArea:
        """As the other existing stations limit it (ruling C9)."""
        station = self._station(name)
        others = [one for one in self.sources(station.emission.channel) if one.id != name]
        return self.notes(service_area(self.basis, station, others))

    def _quiet_area(self, name: str) -> ServiceArea:
        """As noise alone limits it, which holds the other."""
        return service_area(self.basis, self._station(name), limited=True)

    def may_overlap(self, name: str, area: ServiceArea) -> bool:
        """False if a station's area cannot overlap this one, whatever interferes with it."""
        return area.overlaps(self._quiet(name))

    def cut_short(self, name: str) -> bool:
        """Whether a station's area may reach farther than is known, across a sea without curves."""
        return isinstance(self.by_id[name], Requirement) and not self._quiet(name).complete

    def _screened_points(self, name: str) -> FloatArray:
        """Latitudes and longitudes: its sites, its noise-limited contour, and two rings between."""
        area = self._quiet(name)
        parts = [footprint(self.basis, area.requirement), (area.receivers.lat, area.receivers.lon)]
        if not area.requirement.allotments:
            sites = np.array([(one.lat, one.lon) for one in area.requirement.assignments])[area.member]
            inner = destination(sites[:, 0], sites[:, 1], area.azimuth_deg, area.radius_km * _FRACTIONS)
            parts.append((inner[0][np.isfinite(inner[0])], inner[1][np.isfinite(inner[0])]))
        return np.hstack([np.array(part) for part in parts])

    def floors_db(self, source: Requirement) -> dict[str, float]:
        """For each station and service that a source shares spectrum with, a margin that it has at least.

        A station's is on E_med, with no discrimination. It is −∞ where only `margin` can tell.
        """
        floors = {
            one.id: -math.inf if found.db is None else found.db
            for one in self.services
            if (found := self.margin(one.id, source)).state != "apart"
        }
        stations = self.on(source.emission.channel)
        if not stations:
            return floors
        points = [self._screen(one.id) for one in stations]
        arriving = field(self.basis, source, *np.hstack(points))
        starts = np.cumsum([0, *(one.shape[1] for one in points[:-1])])
        highest = np.maximum.reduceat(np.where(arriving.inside, np.inf, arriving.most_dbuv_m), starts)
        sites = footprint(self.basis, source)
        for one, dbuv_m in zip(stations, highest.tolist(), strict=True):
            if (bearable_db := self._bearable_db(one.emission, source.emission)) is None:
                continue
            quiet = self._quiet(one.id)
            sure = (
                quiet.complete and not math.isnan(bearable_db - dbuv_m) and not quiet.contains(*sites).any()
            )
            floors[one.id] = bearable_db - dbuv_m - _SLACK_DB if sure else -math.inf
        return floors

    def _bearable_db(self, wanted: Emission, unwanted: Emission) -> float | None:
        """The interfering field at which the pair margin on E_med is 0. NaN if not known; None if apart."""
        ratio, threshold = self.basis.figures.ratio(wanted, unwanted), self.basis.figures.threshold(wanted)
        if ratio.db is None:
            return None if ratio.apart else math.nan
        return threshold.e_med_dbuv_m - threshold.location_term_db - ratio.db

    def margin(self, name: str, source: Requirement) -> Margin:
        """The pair margin of one station or service against a source."""
        victim = self.by_id[name]
        if isinstance(victim, OtherService):
            return self.notes(service_margin(self.basis, victim, source))
        return self.notes(pair_margin(self.basis, self.area(name), source))
