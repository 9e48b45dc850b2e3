"""Conditions on coverage: the share of the territory, of its people, and of each named settlement."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd
import shapely

from measure.readers.settlements.fields import UNIT_NAMES
from measure.shapes import Shape, areas_km2, difference, intersection, land_km2, union
from measure.territory.counting import People, Tally, evenly_spread, left_out
from measure.territory.grid import MIN_OVERLAP
from measure.text import Text
from pipelines.answers.wording import NOTHING, beside, figure
from pipelines.evidence.network import Network
from pipelines.jobs.comply.conditions import MAPPED, MEASURED, Condition, at_least
from pipelines.jobs.comply.land import LicensedLand
from pipelines.jobs.comply.licence import Terms
from pipelines.jobs.comply.settling import Doubts, Question

_AREA = Text("Territory served, %", "Охват территории, %")
_PEOPLE = Text("Population served ({unit}), %", "Охват населения ({unit}), %")
_SETTLEMENT = Text("Settlement served: {name}, %", "Охват населенного пункта {name}, %")
_AT_LEAST = Text("≥ {value}", "≥ {value}")
_POINT = Text(
    "It is given as a point, so only that point is checked.",
    "Пункт задан точкой, поэтому проверена только эта точка.",
)
_NOT_VISITED = Text(
    "No square was surveyed there. The boundary suggests {estimate} %, which decides nothing.",
    "Площадки там не обследованы. Оценка по границе — {estimate} %, но для вывода ее недостаточно.",
)
_NOT_VISITED_MAP = Text(
    "No square was surveyed there. The map suggests {estimate} %, which decides nothing.",
    "Площадки там не обследованы. Оценка по карте — {estimate} %, но для вывода ее недостаточно.",
)
_PROVISIONAL = Text(
    "The figure found rests on a boundary that measurement has not settled.",
    "Полученное значение опирается на границу, не подтвержденную измерениями.",
)
_MOST_LEFT_OVER = 0.05


@dataclass(frozen=True, slots=True)
class Served:
    """What one network serves of the licensed land. `settlements` has each one's `SHARES`."""

    signal: str
    network: Network
    area_km2: Tally | None
    people: Tally | None
    settlements: pd.DataFrame | None

    @property
    def left_out(self) -> pd.DataFrame:
        """The settlements that are not surely served whole, those with most people unserved first."""
        return left_out(self.settlements)


def served_by(signal: str, network: Network, land: LicensedLand) -> Served:
    """Counts the land and the people."""
    coverage, area = network.coverage, None
    if land.territory is not None:
        area = evenly_spread(land.territory, land_km2(land.territory)).tally(coverage)
    counted = land.settlements.people.counted(coverage) if land.settlements else None
    if land.settlements and counted is not None and land.people is land.settlements.people:
        return Served(signal, network, area, Tally.of(counted, coverage), counted)
    return Served(signal, network, area, land.people.tally(coverage) if land.people else None, counted)


def coverage_conditions(
    terms: Terms, land: LicensedLand, served: Served, doubts: Doubts
) -> Iterator[Condition]:
    """Each is judged by the least and the most that the evidence allows."""

    mapped = served.network.basis == "map"
    provisional = not mapped and any(not site.station.is_corrected for site in served.network.sites)

    def judged(key: str, title: Text, question: Question) -> Condition:
        tally, required = question.tally, question.required
        verdict = at_least(required, *tally.percent_range)
        low, high = tally.percent_range
        return Condition(
            key=key,
            subject=question.settlement,
            signal=served.signal,
            basis=MAPPED if mapped and question.settlement is None else MEASURED,
            required=required,
            found=tally.percent,
            low=low,
            high=high,
            verdict=verdict,
            title=title,
            required_words=_AT_LEAST(value=figure(required, 3, trim=True)),
            found_words=beside(tally.percent, required),
            remark=_PROVISIONAL if provisional and verdict == "undecided" else None,
            settle=doubts.remedies(question) if verdict == "undecided" else (),
        )

    if terms.min_area_percent is not None and land.territory is not None and served.area_km2:
        area = evenly_spread(land.territory, served.area_km2.total)
        yield judged("min_area_percent", _AREA, Question(area, served.area_km2, terms.min_area_percent))
    if terms.min_population_percent is not None and land.people and served.people:
        counted = served.settlements if land.settlements and land.people is land.settlements.people else None
        question = Question(land.people, served.people, terms.min_population_percent, counted)
        yield judged("min_population_percent", _PEOPLE(unit=UNIT_NAMES[terms.unit]), question)
    for row in land.must_serve.to_dict("records"):
        name, is_point = row["written"], shapely.get_dimensions(row["outline"]) == 0
        whole: People = evenly_spread(row["outline"] if is_point else _as_surveyed(row["outline"], served), 1)
        tally = whole.tally(served.network.by_squares)
        question = Question(whole, tally, terms.must_serve_percent, settlement=name)
        condition = judged("must_serve", _SETTLEMENT(name=name), question)
        if _has_surveyed_square(row["outline"], served):
            yield replace(condition, remark=_POINT if is_point else None)
        else:
            estimate = figure(whole.tally(served.network.coverage).percent, 0)
            remark = (_NOT_VISITED_MAP if mapped else _NOT_VISITED)(estimate=estimate)
            yield replace(condition, found=None, found_words=NOTHING, remark=remark)


def _has_surveyed_square(outline: Shape, served: Served) -> bool:
    squares = pd.concat([one.squares for one in served.network.evidence])
    surveyed = squares.loc[squares["state"] != "unsurveyed", "geometry"].to_numpy()
    return bool(shapely.intersects(outline, surveyed).any())


def _as_surveyed(outline: Shape, served: Served) -> Shape:
    """An outline without the corners too small for a square of their own, once all the rest has squares."""
    evidence = served.network.evidence
    squares = pd.concat([one.squares["geometry"] for one in evidence]).to_numpy()
    grid = union(squares[shapely.intersects(outline, squares)])
    corners_km2 = areas_km2(shapely.get_parts(difference(outline, grid)))
    square_km2 = (evidence[0].survey.session.profile.square_size_m / 1000) ** 2
    # A corner may run on across the edge between two such squares.
    small = (corners_km2 < 2 * MIN_OVERLAP * square_km2).all()
    return (
        intersection(outline, grid)
        if small and corners_km2.sum() < _MOST_LEFT_OVER * land_km2(outline)
        else outline
    )
