"""The rows of the result: one count for the whole territory, and one for each of its parts."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import pandas as pd
import shapely

from measure.shapes import Shape, intersection, land_km2, union
from measure.territory.counting import People, Settlements, Tally, evenly_spread
from measure.territory.coverage import Coverage
from pipelines.evidence.land import Land, Service

Group: TypeAlias = tuple[str, str | None, Tally]
"""The kind of part, its name, and its count."""

COLUMNS = [
    "signal",
    "technology",
    "method",
    "group",
    "name",
    "total",
    "covered",
    "covered_low",
    "covered_high",
    "percent",
    "percent_low",
    "percent_high",
]
_KINDS = {True: "urban", False: "rural"}


def row(signal: str | None, technology: str | None, method: str, group: Group) -> dict[str, Any]:
    """One line of Table 1 of the Report, with its range."""
    kind, name, tally = group
    figures = (tally.total, tally.covered, tally.low, tally.high, tally.percent, *tally.percent_range)
    return dict(zip(COLUMNS, (signal, technology, method, kind, name, *figures), strict=True))


def column_groups(
    counted: pd.DataFrame, by_region: bool = True, coverage: Coverage | None = None
) -> Iterator[Group]:
    """All settlements, then those of each kind, and of each value of their `region` column."""
    yield "all", None, Tally.of(counted, coverage)
    if "urban" in counted and counted["urban"].notna().any():
        kinds = counted["urban"].astype(object).map(_KINDS).fillna("unclassified")
        for kind in ("urban", "rural", "unclassified"):
            if (kinds == kind).any():
                yield "kind", kind, Tally.of(counted[kinds == kind], coverage)
    if by_region and "region" in counted and (counted["region"] != "").any():
        for name, rows in counted.groupby("region"):
            yield "region", str(name) or "—", Tally.of(rows, coverage)


def _regions(land: Land) -> dict[str, Shape]:
    """Each region's land within the territory. Features of one name are one region."""
    if land.regions is None or land.outline is None:
        return {}
    named = pd.Series(land.regions.shapes).groupby(land.regions.listing.names(), sort=False)
    inside = {str(name): intersection(union(shapes.to_numpy()), land.outline) for name, shapes in named}
    return {name: shape for name, shape in inside.items() if not shape.is_empty}


def people_groups(people: People, land: Land, coverage: Coverage) -> Iterator[Group]:
    """One method's counts. A point on the border of two regions belongs to the first."""
    if isinstance(people, Settlements):
        yield from column_groups(people.counted(coverage), land.regions is None, coverage)
    else:
        yield "all", None, people.tally(coverage)
    placed: set[int] = set()
    for name, shape in _regions(land).items():
        in_region = people.within(shape)
        if isinstance(in_region, Settlements):
            on_border = in_region.table.index[shapely.touches(shape, in_region.shapes)]
            in_region = Settlements(
                in_region.table.drop(index=[index for index in on_border if index in placed])
            )
            placed.update(on_border)
        yield "region", name, in_region.tally(coverage)


def area_groups(land: Land, coverage: Coverage) -> Iterator[Group]:
    """The land itself, in km²: the Report's geographic coverage."""
    if land.outline is not None:
        yield from people_groups(evenly_spread(land.outline, land_km2(land.outline)), land, coverage)


def gross_groups(people: People, service: Service) -> Iterator[Group]:
    """§7.1: all who could use each station; and each person once, under the most powerful in reach."""
    yield "all", None, people.tally(service.coverage)
    for name, coverage in service.stations.items():
        yield "station", name, people.tally(coverage)
    if len(service.stations) > 1:
        stronger: list[Coverage] = []
        for name, coverage in service.stations.items():
            yield "station_share", name, people.tally(coverage.without(Coverage.together(stronger)))
            stronger.append(coverage)
