"""The service that the measured maps of a network show, at any points and over any sample."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from measure.arrays import BoolArray, FloatArray
from measure.shapes import Shape, circle, union
from measure.territory.sampling import Sample
from pipelines.evidence.evidence import Evidence
from pipelines.evidence.limits import Limit
from pipelines.evidence.measured_map import basis_words as words
from pipelines.evidence.measured_map.build import CheckedMap, survey_map
from pipelines.evidence.measured_map.field_map import Estimate
from pipelines.evidence.measured_map.reception import Reception, in_space_km, read_reception
from pipelines.evidence.measured_map.shares import Weighed
from pipelines.evidence.network import Network
from pipelines.evidence.station import numbers

SURE = 0.95
_DECIDED = 1e-4
_UNSUPPORTED = ("map_few_places", "map_too_sure", "map_shape_only")


@dataclass(frozen=True, eq=False)
class Layer:
    """One survey's map, with the limits that the map's own support adds to its evidence."""

    evidence: Evidence
    map: CheckedMap
    reception: Reception
    superseded: frozenset[str]
    """Its stations that another of the network's surveys speaks for."""

    @property
    def minds_interference(self) -> bool:
        """Whether service is asked for, and not coverage alone."""
        return self.evidence.survey.session.quality != "ignored"


def read_layer(evidence: Evidence, network: Network) -> Layer:
    """A prediction that cannot be made is an `InputError`."""
    survey = evidence.survey
    if evidence.signal not in survey.session.signals:
        raise words.SIGNAL_GONE(signal=evidence.signal).at(survey.session.folder)
    measured = survey_map(survey, evidence.signal)
    codes = {finding.code for finding in measured.findings}
    if measured.relative or not measured.validation.blocks or codes.intersection(_UNSUPPORTED):
        evidence = evidence.limited(Limit("map_support", words.LITTLE_SUPPORT(session=survey.label)))
    if "map_station_left_out" in codes:
        remedy = words.STATION_UNMAPPED(session=survey.label)
        evidence = evidence.limited(Limit("map_station", remedy, on_served=False))
    road = survey.table("route_windows", evidence.signal).dropna(subset=["lat", "lon"])
    if (numbers(road["no_lock_m"]) > 0).any():
        road = road[measured.at(numbers(road["lat"]), numbers(road["lon"])).probability >= 0.5]
    superseded = frozenset(
        station.id
        for site in network.sites
        for station, _ in site.views
        if station.survey is survey and station is not site.station
    )
    return Layer(evidence, measured, read_reception(evidence, road), superseded)


@dataclass(frozen=True, slots=True)
class Chances:
    """Of service at each point. Each array has rows for the best estimate, the low end and the high end."""

    expected: FloatArray
    bounds: FloatArray
    """Each point by itself: its chance, whether it is surely served, and whether it may be."""
    estimates: list[Estimate]
    proven: list[Estimate]
    """The same maps, as far as they count toward the low end."""
    unspanned: FloatArray
    """How much of each point is left open because no measurements span it."""


@dataclass(frozen=True, eq=False)
class MappedService:
    """The maps say where the level is enough, and the checks of reception how much of that is served."""

    layers: Sequence[Layer]
    unmapped: Shape
    """Land that may be served, whatever the maps say."""
    squares: tuple[Shape, Shape, Shape, Shape]
    """Surveyed land: surely served, found not served, not shown to be served, and surely not served."""
    silent: Mapping[Layer, frozenset[str]] = field(default_factory=dict)
    _estimates: dict[bytes, list[Estimate]] = field(default_factory=dict, repr=False)

    def only(self, layer: Layer, station: str) -> "MappedService":
        """One station with no other on the air, and without the squares, which name no station."""
        silent = {
            one: frozenset(one.map.stations) - ({station} if one is layer else set()) for one in self.layers
        }
        return replace(self, silent=silent, squares=(union([]),) * 4)

    def at(self, lats: FloatArray, lons: FloatArray) -> Chances:
        """The same positions are predicted only once."""
        if (key := lats.tobytes() + lons.tobytes()) not in self._estimates:
            self._estimates[key] = [layer.map.at(lats, lons) for layer in self.layers]
        points_km, estimates, proven = in_space_km(lats, lons), [], []
        unspanned = np.zeros(len(lats))
        missed, missed_bounds = np.ones((2, 3, len(lats)))
        open_, earlier = _inside(self.unmapped, lats, lons), np.ones(len(lats))
        for layer, whole in zip(self.layers, self._estimates[key], strict=True):
            stations = layer.map.stations
            off = layer.superseded | self.silent.get(layer, frozenset())
            estimates.append(_without(whole, off))
            proven.append(_proven(layer, estimates[-1]))
            heard = _without(whole, self.silent.get(layer, frozenset()))
            strongest = np.nan_to_num(heard.station_field_dbuv_m, nan=-np.inf).argmax(axis=0)
            credit, doubted = (
                layer.reception.credit(points_km, stations, strongest),
                layer.reception.in_doubt(points_km),
            )
            if layer.superseded:
                # What another survey of a station found against reception still stands.
                spoken_for = np.isin(np.array(stations)[strongest], list(layer.superseded))
                earlier = np.where(
                    spoken_for & (heard.probability >= 0.5), np.fmin(earlier, credit[1]), earlier
                )
            credit[1] *= layer.evidence.shows_served & ~doubted
            on_air, within = ~np.isin(stations, list(off)), _inside(reach_of(layer.evidence), lats, lons)
            covers, lacks = (rows[on_air] for rows in whole.spanned)
            chance, unrefuted = _chance(estimates[-1]), ~lacks.all(axis=0)
            least = np.minimum(_chance(proven[-1]), chance)
            open_ |= (doubted | np.isnan(estimates[-1].probability)) & within
            # Reception that failed where the level is enough still counts against the high end.
            most = np.where(unrefuted & within, 1.0, chance)
            unspanned = np.maximum(unspanned, most - chance * covers.any(axis=0))
            missed *= 1 - credit * np.array([chance, least, most])
            missed_bounds *= 1 - credit * np.array([chance, least >= SURE, most > 1 - SURE])
        served, failed, unproven, surely_failed = (_inside(shape, lats, lons) for shape in self.squares)
        expected, bounds = 1 - missed, 1 - missed_bounds
        for rows in (expected, bounds):
            rows[1] *= earlier
            rows[2, open_] = 1
            rows[:, served] = 1
            rows[0, failed], rows[1, unproven], rows[2, surely_failed & ~served] = 0, 0, 0
        return Chances(expected, bounds, estimates, proven, unspanned)

    def shares(self, sample: Sample) -> tuple[float, float, float]:
        """The served part of a sample's weight: its best estimate, its least and its most.

        The map's own error comes from joint draws of the field, which no check of reception changes. So a
        worse check can only lower the ends.
        """
        weight = np.nan_to_num(sample.weight)
        if weight.sum() <= 0:
            return 0.0, 0.0, 1.0
        chances, weight = self.at(sample.lats, sample.lons), weight / weight.sum()
        covered = Weighed(sample, chances.estimates).share()
        same = all(one is other for one, other in zip(chances.proven, chances.estimates, strict=True))
        proven = covered if same else Weighed(sample, chances.proven).share()
        best, low, high = (chances.expected @ weight).tolist()
        floor = float(np.minimum(chances.expected[1], chances.bounds[1]) @ weight)
        ceiling = float(np.maximum(chances.expected[2], chances.bounds[2]) @ weight)
        low = max(low - (proven.best - proven.low), floor)
        high = min(high + max(covered.high - covered.unknown - covered.best, 0), ceiling, 1.0)
        return min(max(best, low), high), min(low, high), high


def _without(estimate: Estimate, stations: frozenset[str]) -> Estimate:
    return estimate.without(np.isin(estimate.map.stations, list(stations))[:, None])


def _proven(layer: Layer, estimate: Estimate) -> Estimate:
    """What the low end rests on: each station where it is spanned, less the predicted interference."""
    spanned = estimate.without(~estimate.spanned[0])
    return (
        replace(spanned, interfered=True) if layer.minds_interference and estimate.at_risk.any() else spanned
    )


def _chance(estimate: Estimate) -> FloatArray:
    chance = np.nan_to_num(estimate.probability)
    return np.where(np.minimum(chance, 1 - chance) < _DECIDED, chance.round(), chance)


def _inside(shape: Shape, lats: FloatArray, lons: FloatArray) -> BoolArray:
    shapely.prepare(shape)
    return np.asarray(shapely.intersects_xy(shape, lons, lats))


def reach_of(evidence: Evidence) -> Shape:
    """All the land that a survey's stations might serve."""
    return union(circle(one.lat, one.lon, one.reach_km) for one in evidence.stations)


def mapped_service(network: Network) -> MappedService:
    """Makes each survey's map. It predicts only at the measurements."""
    layers = [read_layer(evidence, network) for evidence in network.evidence]
    unmapped = [reach_of(layer.evidence) for layer in layers if not layer.evidence.shows_unserved]
    sides = []
    for evidence in network.evidence:
        served, failed, _, _ = evidence.settled()
        unproven = union(
            evidence.squares["geometry"][~evidence.squares["state"].isin(["served", "unsurveyed"])]
        )
        # A square says nothing of another session's stations.
        alone = len(network.evidence) == 1
        sides.append(
            (served, evidence.found()[1] if alone else union([]), unproven, failed if alone else union([]))
        )
    served, failed, unproven, surely_failed = map(union, zip(*sides, strict=True))
    return MappedService(
        layers, union([*network.unsurveyed, *unmapped]), (served, failed, unproven, surely_failed)
    )
