"""One station's boundary with what its stretches add to it and take from it (rulings R16 and R17)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from measure.shapes import Shape, circle, difference, intersection, ring_sector, union
from pipelines.evidence.station import AZIMUTHS_DEG, SurveyedStation
from pipelines.evidence.stretches import Sector, Stretch

# Neighbouring sectors overlap by this much, so that rounding leaves no sliver between them.
_OVERLAP_DEG = 0.01


@dataclass(frozen=True, slots=True)
class Cuts:
    """Land that no station of the same network serves: by the best estimate, surely, and possibly."""

    best: Shape
    low: Shape
    high: Shape

    @classmethod
    def together(cls, cuts: Iterable["Cuts"]) -> "Cuts":
        """All of them."""
        listed = list(cuts)
        return cls(*(union(getattr(one, end) for one in listed) for end in ("best", "low", "high")))


@dataclass(frozen=True, eq=False)
class StationLand:
    """A stretch that failed for want of level trims this station alone. Any other failure is in `cuts`."""

    station: SurveyedStation

    def where(self, chosen: Callable[[Stretch], bool], sectors: Iterable[Sector] | None = None) -> Shape:
        """The land of the chosen stretches."""
        runs = (
            (sector, list(run))
            for sector in (self.station.sectors if sectors is None else sectors)
            for wanted, run in groupby(sector.stretches, chosen)
            if wanted
        )
        return union(self.part(sector, run[0].near_km, run[-1].far_km) for sector, run in runs)

    def part(self, sector: Sector, near_km: float, far_km: float) -> Shape:
        """A sector's land between two distances."""
        from_deg, width_deg = sector.from_deg - _OVERLAP_DEG, sector.width_deg + 2 * _OVERLAP_DEG
        return ring_sector(self.station.lat, self.station.lon, from_deg, width_deg, near_km, far_km)

    def beyond_last_zone(self, sector: Sector) -> Shape:
        """Where an unfinished radial has not been."""
        return self.part(sector, sector.stretches[-1].distance_km, self.station.reach_km)

    @cached_property
    def cuts(self) -> Cuts:
        """Where reception failed with enough level, was jammed or was never checked."""
        dead = self._dead if self.station.is_laid_out else set()
        return Cuts(
            best=self.where(lambda stretch: stretch.state == "failed"),
            low=self.where(lambda stretch: stretch.state in ("failed", "blocked", "unknown")),
            high=self.where(lambda stretch: id(stretch) in dead and not stretch.retry_due),
        )

    @cached_property
    def weak(self) -> Shape:
        """The stretches that failed for want of level."""
        return self.where(lambda stretch: stretch.state == "weak")

    @cached_property
    def best(self) -> Shape:
        """The corrected boundary, less its weak stretches and all beyond a radial that ends in one."""
        station = self.station
        ended = [
            sector for sector in station.sectors if sector.finished and sector.stretches[-1].state == "weak"
        ]
        tails = [self._tail(sector, sector.stretches[-1].distance_km) for sector in ended]
        return difference(station.polygon(station.radii_km()), union([self.weak, *tails]))

    def low(self, calibration_db: float | None = None) -> Shape:
        """The served stretches within the total interval's lower radii.

        On an unfinished radial, and where there are no such radii, those served by a clear margin stand in.
        """
        station = self.station
        if not station.is_laid_out:
            return union([])
        low_km, _ = station.interval_km(calibration_db)
        unbounded = np.isnan(low_km)
        within = [station.polygon(np.maximum(low_km, 0))]
        for sector in station.sectors:
            if not sector.finished:
                within.append(self._clearly_served(sector))
            elif unbounded[sector.holds(AZIMUTHS_DEG)].any():
                # A degree to either side, since a polygon's edge falls to the station between two of them.
                widened = unbounded | np.roll(unbounded, 1) | np.roll(unbounded, -1)
                limit = station.polygon(np.where(widened, station.own_low_km(sector.radial), 0.0))
                within.append(intersection(self._clearly_served(sector), limit))
        return intersection(difference(union(within), self._not_shown), self.best)

    def high(self, calibration_db: float | None = None) -> Shape:
        """The total interval's upper radii, and every stretch that may be served or is left to measure."""
        station = self.station
        if not station.is_laid_out:
            return circle(station.lat, station.lon, station.reach_km)
        _, high_km = station.interval_km(calibration_db)
        within = station.polygon(np.fmin(high_km, station.reach_km))
        return difference(union([within, self._may_be_served]), self._dead_land)

    @cached_property
    def _dead(self) -> set[int]:
        return {id(stretch) for sector in self.station.sectors for stretch in sector.dead_stretches()}

    @cached_property
    def _dead_land(self) -> Shape:
        return self.where(lambda stretch: id(stretch) in self._dead)

    @cached_property
    def _may_be_served(self) -> Shape:
        unfinished = [self.beyond_last_zone(sector) for sector in self.station.sectors if not sector.finished]
        return union([self.where(lambda stretch: stretch.may_be_served), *unfinished])

    @cached_property
    def _not_shown(self) -> Shape:
        tails = []
        for sector in self.station.sectors:
            last = sector.stretches[-1]
            tails.append(
                self._tail(sector, last.far_km if sector.finished and last.is_served else last.distance_km)
            )
        return union([self.where(lambda stretch: not stretch.is_served), *tails])

    def _clearly_served(self, sector: Sector) -> Shape:
        return self.where(lambda stretch: stretch.is_served and stretch.clear, [sector])

    def _tail(self, sector: Sector, near_km: float) -> Shape:
        """A sector's land from a distance out past the whole boundary."""
        return self.part(sector, near_km, float(np.nanmax([0.0, *self.station.radii_km()])) + 1)
