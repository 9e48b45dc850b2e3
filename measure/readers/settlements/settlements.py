"""Settlements from polygons, points or a table, with their numbers from the same file or from a census."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.readers.cells import parse_coordinate, parse_number, parse_yes_no
from measure.readers.cells.words import name_key
from measure.readers.headings import NO_OWN, OwnHeadings, Problem
from measure.readers.settlements import words
from measure.readers.settlements.columns import Listing
from measure.readers.settlements.fields import Unit
from measure.readers.settlements.layers import Anchor, Layer, check_near, read_layer
from measure.shapes import Shape, ShapeArray
from measure.territory.counting import SHARES, Settlements
from measure.territory.overlaps import counted_once, listed
from measure.territory.words import LISTED_TWICE

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True, slots=True)
class SettlementFile:
    """`listed` is every settlement, once; `people` are their parts within the territory.

    Both have `name`, `key`, `region`, `urban`, `count`, `geometry`, and the uncut
    `outline` and `whole_count`.
    """

    listed: pd.DataFrame
    people: Settlements
    findings: list[Finding]
    other_keys: Mapping[str, str] = field(default_factory=dict)
    """The `key` that a settlement's name in another language stands for."""


def _table_of(listing: Listing, counts: FloatArray) -> pd.DataFrame:
    keys = [name_key(name) for name in listing.texts("name")]
    columns = {"name": listing.names(), "key": keys, "region": listing.texts("region")}
    return pd.DataFrame({**columns, "urban": listing.urban(), "count": counts})


def _table_points(listing: Listing) -> ShapeArray:
    lats = listing.parsed("lat", partial(parse_coordinate, axis="lat"), needed=True)
    lons = listing.parsed("lon", partial(parse_coordinate, axis="lon"), needed=True)
    if not listing.has("lat") and not listing.has("lon"):
        listing.note(Problem(words.AS_CENSUS()))
    return np.asarray(shapely.points(np.where(lons > 180, lons - 360, lons), lats))


def read_settlements(
    path: Path,
    anchors: Sequence[Anchor] = (),
    territory: Shape | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    census: Path | None = None,
    need_counts: bool = True,
    own: OwnHeadings = NO_OWN,
) -> SettlementFile:
    """A layer or a table of settlements, checked to lie near `anchors`, with nobody in it twice."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        listing = Listing.of_table(path, own)
        layer = Layer(_table_points(listing), listing, [])
    else:
        layer = read_layer(path, points=True, own=own)
    layer_counts = (
        np.full(len(layer.shapes), np.nan)
        if census
        else layer.listing.counts(unit, column, need_counts, incidental=not need_counts)
    )
    layer.listing.check()
    check_near(layer.shapes, anchors, path)
    table = _table_of(layer.listing, layer_counts).assign(geometry=layer.shapes)
    findings = [*layer.findings, *layer.listing.findings]
    return settlements_of(table, path, anchors, territory, unit, column, census, need_counts, own, findings)


def settlements_of(
    table: pd.DataFrame,
    path: Path,
    anchors: Sequence[Anchor],
    territory: Shape | None,
    unit: Unit,
    column: str | None,
    census: Path | None,
    need_counts: bool,
    own: OwnHeadings,
    of_file: Sequence[Finding] = (),
) -> SettlementFile:
    """From the rows that `path` gave: `name`, `key`, `region`, `urban`, `count` and `geometry`."""
    findings = list(of_file)
    if census is not None:
        table = _with_census(table, Listing.of_table(census, own), unit, column, findings)
    try:
        table, repeats = counted_once(table)
    except InputError as error:
        raise error.at(path) from None
    people = Settlements(table) if territory is None else Settlements(table).within(territory)
    if people.table.empty and need_counts:
        raise words.NOBODY_INSIDE().at(path)
    findings += repeats + missing_figures(people.table) + _far(people, anchors)
    if len(people.table) < len(table):
        findings.append(words.OUTSIDE(names=listed(table["name"].drop(people.table.index))))
    return SettlementFile(table, people, [finding.at(file=path.name) for finding in findings])


def missing_figures(table: pd.DataFrame) -> list[Finding]:
    """The finding for rows whose number of people is missing."""
    names = table.loc[table["count"].isna(), "name"]
    return [words.NO_FIGURE(names=listed(names))] if len(names) else []


def _far(people: Settlements, anchors: Sequence[Anchor]) -> list[Finding]:
    lons, lats = shapely.get_coordinates(shapely.point_on_surface(people.shapes)).T
    far = np.full(len(lats), bool(anchors))
    for anchor in anchors:
        far[far] = inverse(anchor.lat, anchor.lon, lats[far], lons[far])[0] > anchor.reach_km
    return [words.OUT_OF_REACH(names=listed(people.table["name"][far]))] if far.any() else []


def _with_census(
    table: pd.DataFrame, listing: Listing, unit: Unit, column: str | None, findings: list[Finding]
) -> pd.DataFrame:
    """Takes the numbers, and what else the layer lacks, from the census rows of the same name."""
    listing.position("name", needed=True)
    census = _table_of(listing, listing.counts(unit, column, needed=True)).drop_duplicates()
    by_region = (table["region"] != "").any() and (census["region"] != "").any()
    layer_keys, census_keys = (
        rows["key"] + "\n" + rows["region"].map(name_key) * int(by_region) for rows in (table, census)
    )
    twice = (census_keys.duplicated() & census_keys.isin(layer_keys)) | census_keys.isin(
        layer_keys[layer_keys.duplicated()]
    )
    for row in census.index[twice]:
        listing.fault(words.CENSUS_TWICE(), int(row))
    listing.check()
    if not census_keys.isin(layer_keys).all():
        findings.append(
            words.NOT_ON_MAP(
                Where(file=listing.path.name), names=listed(census["name"][~census_keys.isin(layer_keys)])
            )
        )
    matched = (
        census.set_index(census_keys)[~census_keys.duplicated().to_numpy()]
        .reindex(layer_keys)
        .set_index(table.index)
    )
    region = table["region"].where(table["region"] != "", matched["region"].fillna(""))
    return table.assign(count=matched["count"], urban=table["urban"].fillna(matched["urban"]), region=region)


def read_judged(
    path: Path, unit: Unit, column: str | None, own: OwnHeadings = NO_OWN
) -> tuple[pd.DataFrame, list[Finding]]:
    """A table that says itself how much of each settlement is covered. An empty cell may be any share."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        raise words.NO_VERDICTS().at(path)
    listing = Listing.of_table(path, own)
    shares = _stated_shares(listing)
    for row in np.flatnonzero((shares < 0) | (shares > 1)):
        listing.fault(words.BAD_SHARE(), int(row))
    ends = (np.nan_to_num(shares), np.nan_to_num(shares), np.nan_to_num(shares, nan=1.0))
    table = _table_of(listing, listing.counts(unit, column, needed=True))
    table = table.assign(**dict(zip(SHARES, ends, strict=True)))
    repeated = table.duplicated() & (table["key"] != "")
    findings = [LISTED_TWICE(names=listed(table["name"][repeated]))] if repeated.any() else []
    findings += (
        [words.NO_SHARE(names=listed(table["name"][np.isnan(shares)]))] if np.isnan(shares).any() else []
    )
    return table[~repeated], [finding.at(file=path.name) for finding in findings + missing_figures(table)]


def _stated_shares(listing: Listing) -> FloatArray:
    def figures(column: str) -> FloatArray:
        return listing.parsed(
            column, parse_yes_no if column == "covered" else partial(parse_number, units=("%",))
        )

    if not any(map(listing.has, ("covered", "covered_percent", "covered_km2", "squares_covered"))):
        listing.note(Problem(words.NO_VERDICTS()))
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = figures("squares_covered") / figures("squares")
        for other in (
            figures("covered_km2") / figures("area_km2"),
            figures("covered_percent") / 100,
            figures("covered"),
        ):
            shares = np.where(np.isnan(shares), other, shares)
    return np.asarray(shares)
