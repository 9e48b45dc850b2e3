"""The measured map in a licence check: as a second opinion, and in what would settle a condition."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import shapely

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.territory.counting import People, evenly_spread
from measure.territory.sampling import thinned
from measure.text import Text
from pipelines.answers.wording import span
from pipelines.evidence.measured_map.basis_words import CHECK_RECEPTION, OPEN_UNSPANNED
from pipelines.evidence.measured_map.network import MappedNetwork
from pipelines.evidence.measured_map.next_places import NextPlace, next_places, spanning_places
from pipelines.evidence.measured_map.service import mapped_service
from pipelines.evidence.measured_map.words import INTERFERED, SPAN_IT
from pipelines.evidence.network import Network
from pipelines.evidence.station import is_true
from pipelines.jobs.comply import remedy_words
from pipelines.jobs.comply.conditions import Condition, Remedy, at_least
from pipelines.jobs.comply.land import LicensedLand
from pipelines.jobs.comply.settling import Doubts, Question, missing_people
from pipelines.jobs.plan.roads import find_roads
from pipelines.session.folder import Session

_CHECKED_POINTS, _CLEAR_POINTS, _ROAD_STEP_DEG = 400, 1.0, 0.001
_NOTICED, _LEAST_NARROWING_POINTS = 0.01, 0.1
_CONTRADICTS = Check(
    "warning",
    "map_contradicts",
    "",
    Text(
        "{title}: the measured map, which is outside the Method, contradicts the verdict. It gives {span}, "
        "against the {required:g} required.",
        "{title}: карта по измерениям (вне Методики) противоречит выводу. По ней получается {span} при "
        "требуемых {required:g}.",
    ),
    Text(
        "Check the licence on the map's basis too, and measure where the two disagree before you sign.",
        "Прежде чем подписывать, проверьте лицензию и по карте и проведите измерения там, где они "
        "расходятся.",
    ),
)
_NOT_CHECKED = Check(
    "note",
    "map_not_checked",
    "",
    Text(
        "The verdicts were not checked against the measured map. {reason}",
        "Выводы не сверены с картой по измерениям. {reason}",
    ),
    Text("The verdicts by the Method stand.", "Выводы по Методике остаются в силе."),
)
_UNSOLVED = Text("Its equations have no solution.", "Ее уравнения не имеют решения.")
_PLACES = Text(
    "Make spot checks at these places: {places}. The interval should then be about {span}, if the estimate "
    "stays as it is.",
    "Проведите измерения в отдельных местах: {places}. Ожидаемый интервал после них — около {span}, если "
    "оценка не изменится.",
)
_PLACES_ALONE = Text(
    "Make spot checks at these places: {places}.", "Проведите измерения в отдельных местах: {places}."
)
_PLACE = Text("{lat}, {lon} (station {station})", "{lat}, {lon} (станция {station})")


def second_opinion(
    signal: str, network: Network, land: LicensedLand, conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Holds each decided share against the map, at a few hundred points."""
    counted: dict[str, People | None] = {
        "min_area_percent": None if land.territory is None else evenly_spread(land.territory, 1),
        "min_population_percent": land.people,
    }
    decided = [one for one in conditions if one.key in counted and one.verdict != "undecided"]
    if network.basis == "map" or not decided:
        return
    try:
        service = mapped_service(network)
        limits = [
            one for layer in service.layers for one in layer.evidence.limits if one.code == "map_support"
        ]
        if limits:
            yield _NOT_CHECKED(Where(signal), reason=limits[0].remedy)
            return
        for condition in decided:
            people, required = counted[condition.key], float(condition.required or 0)
            assert people is not None, "a condition is judged only where its land or people are given"
            _, low, high = (100 * end for end in service.shares(thinned(people.sample(), _CHECKED_POINTS)))
            verdict = at_least(required, low - _CLEAR_POINTS, high + _CLEAR_POINTS)
            if verdict not in (condition.verdict, "undecided"):
                yield _CONTRADICTS(
                    Where(signal), title=condition.title, span=span(low, high), required=required
                )
    except InputError as error:
        yield _NOT_CHECKED(Where(signal), reason=error.cause)
    except np.linalg.LinAlgError:
        yield _NOT_CHECKED(Where(signal), reason=_UNSOLVED)


def road_points(
    path: str | Path | None, sessions: Sequence[Session], findings: list[Finding]
) -> tuple[FloatArray, FloatArray] | None:
    """Latitudes and longitudes 100 m apart where a van may stop: on a file's roads, else the extracts'."""
    found = [
        roads for session in (sessions[:1] if path else sessions) if (roads := find_roads(session, path))
    ]
    if not found:
        return None
    findings += found[0].findings
    lines = np.concatenate([roads.lines[roads.may_stop] for roads in found])
    lons, lats = shapely.get_coordinates(shapely.segmentize(lines, _ROAD_STEP_DEG)).T
    return lats, lons


class MapDoubts(Doubts):
    """The reasons why a map's share is an interval, and the `count` places that would narrow it most."""

    def __init__(
        self,
        network: MappedNetwork,
        missing: Sequence[Remedy],
        count: int,
        roads: tuple[FloatArray, FloatArray] | None,
    ) -> None:
        super().__init__(network, missing)
        self.mapped, self.count, self.roads = network, count, roads

    def remedies(self, question: Question) -> tuple[Remedy, ...]:
        """A named settlement is left to its squares."""
        remedies = [Remedy(limit.code, limit.remedy) for limit in self.mapped.limits]
        if question.settlement is not None or any(one.code in ("stale", "reception") for one in remedies):
            return super().remedies(question)
        remedies += [*self.missing, *missing_people(question)]
        for layer in self.mapped.service.layers:
            reception = layer.reception
            for name in reception.places.loc[is_true(reception.places["doubted"]), "station"].unique():
                remedies.append(Remedy("doubted", remedy_words.DOUBTED(station=name), (name,)))
            unchecked = reception.needs_checks and set(layer.map.stations) - set(reception.sites["station"])
            unproven = reception.sites.loc[reception.sites["unproven"] > 0, "site"]
            if unchecked or len(unproven) or reception.dropout_share:
                remedies.append(Remedy("reception_unproven", CHECK_RECEPTION, tuple(unproven)))
        remedies += self._of_the_land(question)
        return tuple(dict.fromkeys(remedies)) or (Remedy("squares", remedy_words.ANY_SQUARES),)

    def _of_the_land(self, question: Question) -> Iterator[Remedy]:
        """Land that is not spanned comes first. What measuring it will bring cannot be foretold."""
        service, sample = self.mapped.service, question.people.sample()
        weight = np.nan_to_num(sample.weight)
        if weight.sum() <= 0:
            return
        chances, weight = service.at(sample.lats, sample.lons), weight / weight.sum()
        for layer, estimate in zip(service.layers, chances.estimates, strict=True):
            if layer.minds_interference and (at_risk := float(weight @ estimate.at_risk)) > _NOTICED:
                part = at_risk / float(weight @ np.nan_to_num(estimate.probability))
                told = INTERFERED(percent=100 * part, cause=layer.map.baseline.interference)
                yield Remedy("interference_predicted", Text.joined([told.message, told.action], " "))
        if (unspanned := float(weight @ chances.unspanned)) <= _NOTICED:
            yield from self._places(question)
            return
        yield Remedy("unspanned", OPEN_UNSPANNED(percent=100 * unspanned, mend=SPAN_IT))
        if places := spanning_places(service, sample, self.count, self.roads):
            yield Remedy("next_places", _PLACES_ALONE(places=_listed(places)), places=tuple(places))

    def _places(self, question: Question) -> Iterator[Remedy]:
        advice = next_places(self.mapped.service, question.people.sample(), self.count, self.roads)
        if not advice.places:
            return
        low, high = question.tally.percent_range
        best = question.tally.percent or 0.0
        # An end that something else holds open does not move.
        if low > 0 and all(not limit.on_served for limit in self.mapped.limits):
            low = min(low + 100 * advice.low_gain, best)
        if self.mapped.service.unmapped.is_empty and not question.tally.unknown_shares:
            high = max(high - 100 * advice.high_gain, best)
        before = question.tally.percent_range
        if before[1] - before[0] - (high - low) < _LEAST_NARROWING_POINTS:
            if any(limit.code == "map_support" for limit in self.mapped.limits):
                action = _PLACES_ALONE(places=_listed(advice.places))
                yield Remedy("next_places", action, places=tuple(advice.places))
            return
        action = _PLACES(places=_listed(advice.places), span=span(low, high))
        yield Remedy("next_places", action, places=tuple(advice.places), expected=(low, high))


def _listed(places: Sequence[NextPlace]) -> Text:
    named = (_PLACE(lat=f"{one.lat:.5f}", lon=f"{one.lon:.5f}", station=one.station) for one in places)
    return Text.joined(named, "; ")
