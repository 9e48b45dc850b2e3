"""What would settle an undecided condition: which radial or square to measure, or a better calibration."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import shapely

from measure.method.boundary import gaps_deg
from measure.shapes import Shape, difference, intersection, radial_polygon, union
from measure.territory.counting import People, Settlements, Tally
from measure.territory.coverage import Coverage
from measure.territory.overlaps import listed
from pipelines.answers.wording import figure, span
from pipelines.evidence.evidence import Evidence
from pipelines.evidence.network import Network, Site
from pipelines.evidence.station import AZIMUTHS_DEG, SurveyedStation, is_true
from pipelines.evidence.stretches import Stretch
from pipelines.jobs.comply import remedy_words as words
from pipelines.jobs.comply.conditions import NOISE, Remedy, at_least
from pipelines.render.numbering import listing_key, square_numbers

_CALIBRATIONS_DB = (2.5, 2.0, 1.5, 1.0, 0.5)
_WORTH_POINTS = 1.0
_MOST_RADIALS = 3
_MOST_SQUARES_NAMED = 12
_STRETCHES: dict[str, Callable[[Stretch], bool]] = {
    "short": lambda stretch: stretch.short,
    "unknown": lambda stretch: stretch.state == "unknown",
    "failed": lambda stretch: stretch.state in ("failed", "blocked"),
}


@dataclass(frozen=True, slots=True)
class Question:
    """Whether `required` per cent of `people` are served. `counted` has their settlements' shares."""

    people: People
    tally: Tally
    required: float
    counted: pd.DataFrame | None = None
    settlement: str | None = None

    @property
    def at_stake(self) -> People:
        """The people who are neither surely served nor surely not, where they can be told apart."""
        if self.counted is None:
            return self.people
        return Settlements(self.counted[self.counted["share_low"] < self.counted["share_high"]])

    def points_in(self, land: Shape) -> float:
        """The share of the whole that is at stake in this land, in points."""
        if land.is_empty or not self.tally.total:
            return 0.0
        return 100 * self.at_stake.tally(Coverage.exact(land)).covered / self.tally.total

    def touches(self, shapes: "pd.Series[Any]") -> "pd.Series[bool]":
        """Which of these squares hold any of the people at stake."""
        people = self.at_stake
        held = people.shapes if isinstance(people, Settlements) else [getattr(people, "land", None)]
        hits = shapely.STRtree(shapes.to_numpy()).query(
            np.asarray(held, dtype=object), predicate="intersects"
        )
        return pd.Series(np.isin(np.arange(len(shapes)), hits[1]), shapes.index)


class Doubts:
    """The reasons why one network's coverage is an interval. `missing` are those known beforehand."""

    def __init__(self, network: Network, missing: Sequence[Remedy] = ()) -> None:
        self.network, self.missing = network, missing
        self._calibrated: dict[float, Coverage] = {}

    def remedies(self, question: Question) -> tuple[Remedy, ...]:
        """Gaps in the evidence first, then what would narrow the interval."""
        limits = (limit for one in self.network.evidence for limit in one.limits)
        blocking = [Remedy(limit.code, limit.remedy) for limit in limits]
        if any(remedy.code in ("stale", "reception") for remedy in blocking):
            return tuple(dict.fromkeys(blocking))
        if question.settlement is not None:
            by_squares = [remedy for one in self.network.evidence for remedy in _open_squares(one, question)]
            by_squares += _by_squares(question, self.network.evidence)
            return tuple(dict.fromkeys([*blocking, *by_squares])) or (Remedy("squares", words.ANY_SQUARES),)
        remedies = [
            *blocking,
            *self.missing,
            *missing_people(question),
            *(remedy for site in self.network.sites for remedy in self._boundary_gaps(site, question)),
            *(remedy for site in self.network.sites for remedy in self._open_stretches(site, question)),
            *(remedy for one in self.network.evidence for remedy in _open_squares(one, question)),
            *(remedy for one in self.network.evidence for remedy in self._spots(one, question)),
            *self._calibration(question),
            *_by_squares(question, self.network.evidence),
            *self._radials(question),
        ]
        return tuple(dict.fromkeys(remedies)) or (Remedy("squares", words.ANY_SQUARES),)

    @cached_property
    def _open(self) -> Shape:
        return difference(self.network.coverage.possible, self.network.coverage.certain)

    @cached_property
    def _sectors(self) -> list[tuple[str, "pd.Series[float]", Shape]]:
        """Each used radial, with the land in doubt that is nearer to it than to another."""
        sectors = []
        for site in self.network.sites:
            station = site.station
            if not station.is_corrected:
                continue
            low_km, high_km = station.bounds_km()
            nearest, inner = station.nearest_radial(), station.polygon(low_km)
            for at, (_, radial) in enumerate(station.used.iterrows()):
                in_wedge = (nearest == at) | np.roll(nearest == at, 1)
                wedge = station.polygon(np.where(in_wedge, np.fmin(high_km, station.reach_km), 0.0))
                land = intersection(difference(wedge, inner), self._open)
                sectors.append((self.network.name_of(site), radial, land))
        return sectors

    def _boundary_gaps(self, site: Site, question: Question) -> Iterator[Remedy]:
        station, name = site.station, self.network.name_of(site)
        if not station.has_boundary:
            yield Remedy("boundary_missing", words.NO_BOUNDARY(station=name), (name,))
        elif not station.is_corrected:
            azimuths = [f"{azimuth_deg:.0f}°" for azimuth_deg in missing_azimuths_deg(station)]
            action = words.PROVISIONAL(station=name, azimuths=", ".join(azimuths))
            yield Remedy("boundary_provisional", action, tuple(f"{name}/{one}" for one in azimuths))
            for radial in station.radials[~is_true(station.radials["used"])]["radial"]:
                yield Remedy(
                    "radial_unused", words.UNUSED(station=name, radial=radial), (f"{name}/{radial}",)
                )
        else:
            bare = station.used[station.used["r_total_low_km"].isna()].to_dict("records")
            for code, wording, radials in (
                ("radial_without_interval", words.NO_INTERVAL, bare),
                ("radial_unused", words.CONTRADICTS, station.contradicting),
            ):
                for row in radials:
                    radii_km = station.resting_on(row["azimuth_deg"])
                    wedge = radial_polygon(
                        station.lat, station.lon, AZIMUTHS_DEG, radii_km * station.reach_km
                    )
                    if question.points_in(intersection(wedge, self._open)) > 0:
                        yield Remedy(
                            code, wording(station=name, radial=row["radial"]), (f"{name}/{row['radial']}",)
                        )

    def _open_stretches(self, site: Site, question: Question) -> Iterator[Remedy]:
        """The zones and radials that leave land at stake open, by what each lacks."""
        station, name = site.station, self.network.name_of(site)
        land = next(evidence.lands[view] for view, evidence in site.views if view is station)

        def matters(shape: Shape) -> bool:
            return question.points_in(intersection(shape, self._open)) > NOISE

        if station.doubted or is_true(station.radials["doubted"]).any():
            yield Remedy("doubted", words.DOUBTED(station=name), (name,))
        if not station.is_laid_out:
            return
        unfinished = [
            one.radial for one in station.sectors if not one.finished and matters(land.beyond_last_zone(one))
        ]
        if unfinished:
            action = words.UNFINISHED(station=name, names=listed(unfinished))
            yield Remedy("radial_unfinished", action, tuple(f"{name}/{radial}" for radial in unfinished))
        for reason, chosen in _STRETCHES.items():
            zones = [
                f"{sector.radial}/{stretch.zone}"
                for sector in station.sectors
                if any(map(chosen, sector.stretches)) and matters(land.where(chosen, [sector]))
                for stretch in filter(chosen, sector.stretches)
            ]
            if zones:
                action = words.STRETCHES[reason](station=name, names=listed(zones, _MOST_SQUARES_NAMED))
                yield Remedy(f"zones_{reason}", action, tuple(f"{name}/{zone}" for zone in zones))

    def _spots(self, evidence: Evidence, question: Question) -> Iterator[Remedy]:
        spots, good = evidence.spots, is_true(evidence.spots["served"])
        inside = shapely.intersects(self._bounds[0], spots["geometry"].to_numpy())
        beyond = ~shapely.covers(self._bounds[1], spots["geometry"].to_numpy())
        spots = spots[np.where(good, beyond, inside)]
        spots = spots[
            question.touches(spots["geometry"]) & shapely.intersects(self._open, spots["geometry"].to_numpy())
        ]
        if len(spots):
            yield Remedy("spot_disagrees", words.SPOTS(names=listed(spots["name"])), tuple(spots["name"]))

    @cached_property
    def _bounds(self) -> tuple[Shape, Shape]:
        lows, highs = zip(*(site.bounds() for site in self.network.sites), strict=True)
        return union(lows), union(highs)

    def _calibration(self, question: Question) -> Iterator[Remedy]:
        """The loosest of a few calibrations that would decide, if the levels stayed as they are."""
        stations = [site.station for site in self.network.sites if site.station.is_corrected]
        now_db = max((station.calibration_db for station in stations), default=0.0)
        deciding = None
        for calibration_db in reversed([one for one in _CALIBRATIONS_DB if one < now_db]):
            if calibration_db not in self._calibrated:
                self._calibrated[calibration_db] = self.network.calibrated(calibration_db)
            low, high = question.people.tally(self._calibrated[calibration_db]).percent_range
            if at_least(question.required, low, high) == "undecided":
                if deciding is None and high - low < np.ptp(question.tally.percent_range) - _WORTH_POINTS:
                    helps = words.CALIBRATION_HELPS(wanted=calibration_db, now=now_db, span=span(low, high))
                    yield Remedy("calibration_helps", helps)
                break
            deciding = words.CALIBRATION(wanted=calibration_db, now=now_db, span=span(low, high))
        if deciding is not None:
            yield Remedy("calibration", deciding)

    def _radials(self, question: Question) -> Iterator[Remedy]:
        weighed = [(question.points_in(land), name, radial) for name, radial, land in self._sectors]
        for points, name, radial in sorted(weighed, key=lambda one: -one[0])[:_MOST_RADIALS]:
            if points > NOISE and pd.notna(radial["r_low_km"]):
                action = words.RADIAL(
                    station=name,
                    radial=radial["radial"],
                    azimuth=radial["azimuth_deg"],
                    span=span(radial["r_total_low_km"], radial["r_total_high_km"]),
                    points=figure(max(points, 0.1), 1),
                )
                yield Remedy("radial", action, (f"{name}/{radial['radial']}",))


def _open_squares(evidence: Evidence, question: Question) -> Iterator[Remedy]:
    numbers = square_numbers(zip(evidence.squares["area"], evidence.squares["square"], strict=True))
    squares = evidence.squares[evidence.squares["state"].isin(list(words.SQUARES))]
    squares = squares[question.touches(squares["geometry"])]
    for (area, state), group in squares.groupby(["area", "state"], sort=False):
        names = sorted((numbers[str(area), name] for name in group["square"]), key=listing_key)
        action = words.SQUARES[str(state)](area=area, names=listed(names, _MOST_SQUARES_NAMED))
        yield Remedy(f"squares_{state}", action, tuple(f"{area}/{name}" for name in group["square"]))


def missing_azimuths_deg(station: SurveyedStation) -> list[float]:
    """Radials that would make a boundary final: each halves the widest gap that is left."""
    profile, added = station.survey.session.profile, list[float]()
    azimuths_deg = station.used["azimuth_deg"].tolist()
    while True:
        starts, gaps = gaps_deg(azimuths_deg + added or [180.0])
        if (
            len(azimuths_deg + added) >= profile.min_radials
            and gaps.max() <= profile.max_radial_gap_deg + NOISE
        ):
            return sorted(added)
        added.append(float(starts[gaps.argmax()] + gaps.max() / 2) % 360)


def missing_people(question: Question) -> Iterator[Remedy]:
    """The figures of population that are wanted."""
    if question.counted is not None and question.tally.unknown_shares:
        names = question.counted.loc[question.counted["count"].isna(), "name"]
        yield Remedy("population_missing", words.NO_FIGURE(names=listed(names)), tuple(names))
    elif question.tally.unknown_shares:
        yield Remedy("population_missing", words.NO_CELLS)


def _by_squares(question: Question, evidence: Sequence[Evidence]) -> Iterator[Remedy]:
    """A square's verdict has no interval. The fewest settlements whose survey could decide."""
    tally = question.tally
    if question.settlement is not None:
        if not any(question.touches(one.squares["geometry"]).any() for one in evidence):
            yield Remedy("squares", words.THIS_SETTLEMENT(name=question.settlement), (question.settlement,))
        elif all(
            one.squares["state"][question.touches(one.squares["geometry"])].isin(["served", "failed"]).all()
            for one in evidence
        ):
            yield Remedy("squares", words.THE_REST(name=question.settlement), (question.settlement,))
    elif question.counted is not None and tally.total:
        table, needed = question.counted, question.required / 100 * tally.total
        likely_met = tally.covered >= needed
        gains = table["share"] - table["share_low"] if likely_met else table["share_high"] - table["share"]
        gains = (gains * table["count"]).dropna().sort_values(ascending=False, kind="stable")
        gap = needed - tally.low if likely_met else tally.high - needed
        if 0 < gap <= gains.sum():
            names = table.loc[gains.index[: int(np.searchsorted(gains.cumsum(), gap)) + 1], "name"]
            wording = words.SETTLEMENTS_TO_MEET if likely_met else words.SETTLEMENTS_TO_FAIL
            yield Remedy("squares", wording(names=listed(names)), tuple(names))
