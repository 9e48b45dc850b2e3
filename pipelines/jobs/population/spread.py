"""How each method of Report ITU-R SM.2504 spreads the people over the land."""

import numpy as np
import pandas as pd

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.readers.settlements.settlements import missing_figures
from measure.shapes import Shape, difference, land_km2, shape_array, union
from measure.territory.counting import People, Settlements, evenly_spread
from measure.territory.coverage import Coverage, are_slivers
from measure.territory.overlaps import counted_once
from pipelines.evidence.land import Land, classified, raster_people
from pipelines.evidence.station import is_true
from pipelines.jobs.population import words

URBAN_PER_KM2 = 100.0
_RURAL = "(rural)"


class LacksInput(InputError):
    """A method cannot run on the inputs given. It is passed over where every method is asked for."""


def lacks(refusal: Refusal) -> LacksInput:
    """The refusal of a method that lacks one of its inputs."""
    error = refusal()
    return LacksInput(error.cause, error.mend)


def _outline(land: Land) -> Shape:
    if land.outline is None:
        raise lacks(words.NEEDS_TERRITORY)
    return land.outline


def by_settlements(land: Land) -> Settlements:
    """§6.1: each settlement's people lie within its outline."""
    if land.settlements is None:
        raise lacks(words.NEEDS_SETTLEMENTS)
    return land.settlements.people


def by_raster(land: Land) -> People:
    """§6.1, with each cell of a raster as a settlement."""
    if land.options.raster is None:
        raise lacks(words.NEEDS_RASTER)
    return raster_people(land.options.raster, _outline(land), land.options)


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
            findings += [
                finding.at(file=listing.path.name)
                for finding in nested + listing.findings + missing_figures(table)
            ]
            return Settlements(table.drop(columns="region")).within(outline)
    if total is None:
        if land.settlements is None and options.raster is None:
            raise lacks(words.NEEDS_TOTAL)
        people = by_raster(land) if land.settlements is None else land.settlements.people
        total = people.tally(Coverage.exact(outline)).total
    return evenly_spread(outline, total)


def by_urban_and_rural(land: Land, findings: list[Finding]) -> Settlements:
    """§6.2, eq. 8–10: the cities one by one, and one density over the land between them."""
    outline, table = _outline(land), by_settlements(land).table
    if table["urban"].isna().all():
        table = classified(table, None, URBAN_PER_KM2)
        if table["urban"].isna().all():
            raise lacks(words.NEEDS_URBAN)
        findings.append(words.URBAN_BY_DENSITY(density=URBAN_PER_KM2))
    cities, villages = table[is_true(table["urban"])], table[~is_true(table["urban"])]
    countryside, urban = difference(outline, union(cities["geometry"])), float(cities["count"].sum())
    rural, total = [float(villages["count"].sum())], _stated_total(land)
    if land.options.rural_density is not None:
        rural = [land.options.rural_density * land_km2(countryside)]
    elif total is not None:
        if total < urban - 0.5:
            raise words.TOO_FEW(urban=urban, total=total)
        rural = [max(total - urban, 0.0)]
    elif villages["count"].isna().any():
        rural.append(np.nan)
    if are_slivers(shape_array([countryside]))[0]:
        if rural[0] > 0.5:
            raise lacks(words.NO_COUNTRYSIDE)
        return Settlements(cities.drop(columns="region"))
    rest = pd.DataFrame({"name": _RURAL, "count": rural, "geometry": [countryside] * len(rural)})
    rest["urban"] = pd.array([False] * len(rural), dtype="boolean")
    return Settlements(pd.concat([cities[rest.columns], rest], ignore_index=True))
