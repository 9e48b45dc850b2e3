"""How each method of Report ITU-R SM.2504 spreads the people over the land."""

from pathlib import Path

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Finding
from measure.readers.settlements.settlements import missing_figures
from measure.territory.counting import People, Settlements, evenly_spread
from measure.territory.coverage import Coverage, are_slivers
from measure.territory.overlaps import counted_once
from measure.territory.shapes import Shape, difference, land_km2, shape_array, union
from measure.text import Text
from pipelines.evidence.land import Land, classified
from pipelines.evidence.station import is_true

URBAN_PER_KM2 = 100.0
_METHOD_NEEDS = Text("This method needs {what}.", "Для этого метода нужны {what}.")
_GIVE = Text("Give {options}.", "Укажите {options}.")
_TERRITORY = (Text("the territory", "границы территории"), "--territory / --regions")
_SETTLEMENTS = (Text("the settlements", "населенные пункты"), "--settlements")
_RASTER = (Text("a population raster", "данные растра населения"), "--raster")
_TOTAL = (
    Text("the territory's population", "данные о населении территории"),
    "--total / --density / --settlements",
)
_URBAN = (Text("to know the urban settlements", "сведения о том, какие пункты городские"), "--urban-from")
_TOO_FEW = (
    Text(
        "The urban settlements hold {urban:.0f} people, more than the territory's {total:.0f}.",
        "В городских пунктах {urban:.0f} жителей — больше, чем на всей территории ({total:.0f}).",
    ),
    Text("Check the total.", "Проверьте общую численность."),
)
_NO_COUNTRYSIDE = (
    Text("The urban outlines leave no rural land.", "Городские контуры не оставляют сельской территории."),
    Text("Check which settlements are urban.", "Проверьте, какие пункты отнесены к городским."),
)
_RURAL = "(rural)"

URBAN_BY_DENSITY = Check(
    "note",
    "urban_by_density",
    "",
    Text(
        "Settlements with {density} or more people per km² were taken as urban (SM.2504, §3).",
        "Городскими считаются пункты с плотностью от {density} чел./км² (SM.2504, п. 3).",
    ),
    Text(
        "An `urban` column or --urban-from says otherwise.",
        "Иное задают столбец `urban` или ключ --urban-from.",
    ),
)
EMPTY_CELLS = Check(
    "warning",
    "raster_incomplete",
    "",
    Text(
        "Part of the territory is beyond the raster or in NoData cells. The percentage leaves it out, "
        "and its "
        "range allows it any number of people.",
        "Часть территории лежит вне растра или в ячейках NoData. В процент она не входит, а интервал "
        "допускает "
        "для нее любую численность.",
    ),
    Text(
        "If NoData means that nobody lives there, say so with --nodata-is-zero (`nodata_is_zero` in a "
        "licence).",
        "Если NoData означает отсутствие жителей, укажите --nodata-is-zero (в лицензии — `nodata_is_zero`).",
    ),
)


class LacksInput(InputError):
    """A method cannot run on the inputs given. It is passed over where every method is asked for."""


def lacks(need: tuple[Text, str]) -> LacksInput:
    """The refusal of a method that lacks one of its inputs."""
    return LacksInput(_METHOD_NEEDS(what=need[0]), _GIVE(options=need[1]))


def _outline(land: Land) -> Shape:
    if land.outline is None:
        raise lacks(_TERRITORY)
    return land.outline


def by_settlements(land: Land) -> Settlements:
    """§6.1: each settlement's people lie within its outline."""
    if land.settlements is None:
        raise lacks(_SETTLEMENTS)
    return land.settlements.people


def by_raster(land: Land) -> People:
    """§6.1, with each cell of a raster as a settlement."""
    from measure.territory.raster import RasterPeople

    options = land.options
    if options.raster is None:
        raise lacks(_RASTER)
    return RasterPeople(Path(options.raster), _outline(land), options.raster_per_km2, options.nodata_is_zero)


def _stated_total(land: Land) -> float | None:
    """N_tot as an option gives it, or as the territory's own file does."""
    options = land.options
    if options.total is not None or options.density is not None:
        return options.total or (options.density or 0.0) * land_km2(_outline(land))
    if land.territory is not None and options.column is None:
        counts = land.territory.listing.counts(options.unit)
        separate = sum(map(land_km2, land.territory.shapes)) < 1.01 * land_km2(_outline(land))
        if separate and np.isfinite(counts).all():
            return float(counts.sum())
    return None


def by_density(land: Land, findings: list[Finding]) -> Settlements:
    """§3, eq. 2: one density over the territory, or one over each region that states its population."""
    outline, total, options = _outline(land), _stated_total(land), land.options
    if land.regions is not None and options.total is None and options.density is None:
        listing = land.regions.listing
        counts = listing.counts(options.unit, None if land.settlements else options.column)
        if np.isfinite(counts).any():
            table = pd.DataFrame({"name": listing.names(), "count": counts, "geometry": land.regions.shapes})
            table, nested = counted_once(table.assign(key=table["name"], region=""))
            findings += [finding.at(file=listing.path.name) for finding in nested + missing_figures(table)]
            return Settlements(table.drop(columns="region")).within(outline)
    if total is None:
        if land.settlements is None and options.raster is None:
            raise lacks(_TOTAL)
        people = by_raster(land) if land.settlements is None else land.settlements.people
        total = people.tally(Coverage.exact(outline)).total
    return evenly_spread(outline, total)


def by_urban_and_rural(land: Land, findings: list[Finding]) -> Settlements:
    """§6.2, eq. 8–10: the cities one by one, and one density over the land between them."""
    outline, table = _outline(land), by_settlements(land).table
    if table["urban"].isna().all():
        table = classified(table, None, URBAN_PER_KM2)
        if table["urban"].isna().all():
            raise lacks(_URBAN)
        findings.append(URBAN_BY_DENSITY(density=URBAN_PER_KM2))
    cities, villages = table[is_true(table["urban"])], table[~is_true(table["urban"])]
    countryside, urban = difference(outline, union(cities["geometry"])), float(cities["count"].sum())
    rural, total = [float(villages["count"].sum())], _stated_total(land)
    if land.options.rural_density is not None:
        rural = [land.options.rural_density * land_km2(countryside)]
    elif total is not None:
        if total < urban - 0.5:
            raise InputError(_TOO_FEW[0](urban=urban, total=total), _TOO_FEW[1])
        rural = [max(total - urban, 0.0)]
    elif villages["count"].isna().any():
        rural.append(np.nan)
    if are_slivers(shape_array([countryside]))[0]:
        if rural[0] > 0.5:
            raise LacksInput(*_NO_COUNTRYSIDE)
        return Settlements(cities.drop(columns="region"))
    rest = pd.DataFrame({"name": _RURAL, "count": rural, "geometry": [countryside] * len(rural)})
    rest["urban"] = pd.array([False] * len(rural), dtype="boolean")
    return Settlements(pd.concat([cities[rest.columns], rest], ignore_index=True))
