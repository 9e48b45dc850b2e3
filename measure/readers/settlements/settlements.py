"""Settlements from polygons, points or a table, with their numbers from the same file or from a census."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.geodesy import inverse
from measure.readers.cells import parse_coordinate, parse_number, parse_yes_no
from measure.readers.cells.words import name_key
from measure.readers.settlements.columns import Listing, Unit
from measure.readers.settlements.layers import Anchor, Layer, check_near, read_layer
from measure.territory.counting import SHARES, Settlements
from measure.territory.overlaps import LISTED_TWICE, counted_once, listed
from measure.territory.shapes import Shape, ShapeArray
from measure.text import Text

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_NO_POSITION = (
    Text("The settlement has no position.", "У населенного пункта нет координат."),
    Text("Fill in its latitude and longitude.", "Заполните широту и долготу."),
)
_NO_POSITIONS = (
    Text("The table has no columns `lat` and `lon`.", "В таблице нет столбцов `lat` и `lon`."),
    Text(
        "Add them; or give a layer as the settlements and this table as the census.",
        "Добавьте их либо укажите слой населенных пунктов, а эту таблицу — как данные переписи (census).",
    ),
)
_NO_VERDICTS = (
    Text(
        "No coverage is given, and the table does not say what is covered.",
        "Зона покрытия не задана, а в таблице не указано, что охвачено.",
    ),
    Text(
        "Give a session or a coverage file; or add `covered`, `covered_percent`, `covered_km2` with "
        "`area_km2`, "
        "or `squares_covered` with `squares`.",
        "Укажите сессию или файл зоны либо добавьте столбцы `covered`, `covered_percent`, `covered_km2` с "
        "`area_km2` или `squares_covered` со `squares`.",
    ),
)
_BAD_SHARE = (
    Text(
        "The covered part is not between none and the whole.",
        "Охваченная часть меньше нуля или больше целого.",
    ),
    Text("Check the figures.", "Проверьте числа."),
)
_CENSUS_TWICE = (
    Text(
        "The name belongs to several settlements, so its number cannot be placed.",
        "Это название носят несколько населенных пунктов, и численность нельзя отнести к одному.",
    ),
    Text(
        "Give both files a `region` column, or make the names differ.",
        "Добавьте в оба файла столбец `region` или сделайте названия разными.",
    ),
)
_NOBODY_INSIDE = (
    Text("No settlement lies in the territory.", "На территории нет ни одного населенного пункта."),
    Text("Check that both files describe the same land.", "Проверьте, к одной ли местности относятся файлы."),
)

NO_FIGURE = Check(
    "warning",
    "population_missing",
    "",
    Text(
        "The population is missing for {names}. The percentage leaves them out, and its range allows "
        "them any "
        "number.",
        "Не указана численность: {names}. В процент они не входят, а интервал допускает для них любое число.",
    ),
    Text("Fill in the numbers.", "Укажите численность."),
)
NO_SHARE = Check(
    "warning",
    "coverage_missing",
    "",
    Text(
        "The table does not say whether these are covered: {names}. The percentage counts them as not "
        "covered, and its range allows any share.",
        "В таблице не указано, охвачены ли: {names}. В проценте они учтены как неохваченные, а интервал "
        "допускает любую долю.",
    ),
    Text("Fill in the cells.", "Заполните ячейки."),
)
NOT_ON_MAP = Check(
    "warning",
    "census_unmatched",
    "",
    Text(
        "These rows match no settlement, and their people are not counted: {names}.",
        "Этим строкам не соответствует ни один населенный пункт, их жители не учтены: {names}.",
    ),
    Text("Check the spelling in both files.", "Сверьте написание в обоих файлах."),
)
OUTSIDE = Check(
    "note",
    "settlements_outside",
    "",
    Text("Outside the territory, and not counted: {names}.", "Вне территории и не учтены: {names}."),
    Text("", ""),
)
OUT_OF_REACH = Check(
    "warning",
    "settlements_far",
    "",
    Text("Out of every station's reach: {names}.", "Вне досягаемости всех станций: {names}."),
    Text("Check their coordinates.", "Проверьте их координаты."),
)


@dataclass(frozen=True, slots=True)
class SettlementFile:
    """`listed` is every settlement, once; `people` are their parts within the territory.

    Both have `name`, `key`, `region`, `urban`, `count`, `geometry`, and the uncut
    `outline` and `whole_count`.
    """

    listed: pd.DataFrame
    people: Settlements
    findings: list[Finding]


def _table_of(listing: Listing, counts: FloatArray) -> pd.DataFrame:
    keys = [name_key(name) for name in listing.texts("name")]
    columns = {"name": listing.names(), "key": keys, "region": listing.texts("region")}
    return pd.DataFrame({**columns, "urban": listing.urban(), "count": counts})


def _table_points(listing: Listing) -> ShapeArray:
    lat, lon = listing.heading("lat"), listing.heading("lon")
    if lat is None or lon is None:
        raise InputError(*_NO_POSITIONS, listing.path)
    lats = np.array(listing.parsed(lat, partial(parse_coordinate, axis="lat")), dtype=np.float64)
    lons = np.array(listing.parsed(lon, partial(parse_coordinate, axis="lon")), dtype=np.float64)
    for row in np.flatnonzero(np.isnan(lats + lons)):
        raise listing.refusal(InputError(*_NO_POSITION), int(row))
    return np.asarray(shapely.points(np.where(lons > 180, lons - 360, lons), lats))


def read_settlements(
    path: Path,
    anchors: Sequence[Anchor] = (),
    territory: Shape | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    census: Path | None = None,
    need_counts: bool = True,
) -> SettlementFile:
    """A layer or a table of settlements, checked to lie near `anchors`, with nobody in it twice."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        listing = Listing.of_table(path)
        layer = Layer(_table_points(listing), listing, [])
    else:
        layer = read_layer(path, points=True)
    check_near(layer.shapes, anchors, path)
    own = np.full(len(layer.shapes), np.nan) if census else layer.listing.counts(unit, column, need_counts)
    table, findings = _table_of(layer.listing, own).assign(geometry=layer.shapes), list(layer.findings)
    if census is not None:
        table = _with_census(table, Listing.of_table(census), unit, column, findings)
    try:
        table, repeats = counted_once(table)
    except InputError as error:
        raise error.at(path) from None
    people = Settlements(table) if territory is None else Settlements(table).within(territory)
    if people.table.empty and need_counts:
        raise InputError(*_NOBODY_INSIDE, path)
    findings += repeats + missing_figures(people.table) + _far(people, anchors)
    if len(people.table) < len(table):
        findings.append(OUTSIDE(names=listed(table["name"].drop(people.table.index))))
    return SettlementFile(table, people, [finding.at(file=path.name) for finding in findings])


def missing_figures(table: pd.DataFrame) -> list[Finding]:
    """The finding for rows whose number of people is missing."""
    names = table.loc[table["count"].isna(), "name"]
    return [NO_FIGURE(names=listed(names))] if len(names) else []


def _far(people: Settlements, anchors: Sequence[Anchor]) -> list[Finding]:
    lons, lats = shapely.get_coordinates(shapely.point_on_surface(people.shapes)).T
    far = np.full(len(lats), bool(anchors))
    for anchor in anchors:
        far[far] = inverse(anchor.lat, anchor.lon, lats[far], lons[far])[0] > anchor.reach_km
    return [OUT_OF_REACH(names=listed(people.table["name"][far]))] if far.any() else []


def _with_census(
    table: pd.DataFrame, listing: Listing, unit: Unit, column: str | None, findings: list[Finding]
) -> pd.DataFrame:
    """Takes the numbers, and what else the layer lacks, from the census rows of the same name."""
    if listing.heading("name") is None:
        raise listing.lacks("name", "name")
    census = _table_of(listing, listing.counts(unit, column, needed=True)).drop_duplicates()
    by_region = (table["region"] != "").any() and (census["region"] != "").any()
    own, theirs = (
        rows["key"] + "\n" + rows["region"].map(name_key) * int(by_region) for rows in (table, census)
    )
    twice = (theirs.duplicated() & theirs.isin(own)) | theirs.isin(own[own.duplicated()])
    for row in census.index[twice]:
        raise listing.refusal(InputError(*_CENSUS_TWICE), int(row))
    if not theirs.isin(own).all():
        findings.append(
            NOT_ON_MAP(Where(file=listing.path.name), names=listed(census["name"][~theirs.isin(own)]))
        )
    matched = census.set_index(theirs)[~theirs.duplicated().to_numpy()].reindex(own).set_index(table.index)
    region = table["region"].where(table["region"] != "", matched["region"].fillna(""))
    return table.assign(count=matched["count"], urban=table["urban"].fillna(matched["urban"]), region=region)


def read_judged(path: Path, unit: Unit, column: str | None) -> tuple[pd.DataFrame, list[Finding]]:
    """A table that says itself how much of each settlement is covered. An empty cell may be any share."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        raise InputError(*_NO_VERDICTS, path)
    listing = Listing.of_table(path)
    shares = _stated_shares(listing)
    for row in np.flatnonzero((shares < 0) | (shares > 1)):
        raise listing.refusal(InputError(*_BAD_SHARE), int(row))
    ends = (np.nan_to_num(shares), np.nan_to_num(shares), np.nan_to_num(shares, nan=1.0))
    table = _table_of(listing, listing.counts(unit, column, needed=True))
    table = table.assign(**dict(zip(SHARES, ends, strict=True)))
    repeated = table.duplicated() & (table["key"] != "")
    findings = [LISTED_TWICE(names=listed(table["name"][repeated]))] if repeated.any() else []
    findings += [NO_SHARE(names=listed(table["name"][np.isnan(shares)]))] if np.isnan(shares).any() else []
    return table[~repeated], [finding.at(file=path.name) for finding in findings + missing_figures(table)]


def _stated_shares(listing: Listing) -> FloatArray:
    def figures(column: str) -> FloatArray:
        heading = listing.heading(column)
        parse = parse_yes_no if column == "covered" else partial(parse_number, units=("%",))
        return np.array(
            listing.parsed(heading, parse) if heading else [None] * listing.length, dtype=np.float64
        )

    if not any(map(listing.heading, ("covered", "covered_percent", "covered_km2", "squares_covered"))):
        raise InputError(*_NO_VERDICTS, listing.path)
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = figures("squares_covered") / figures("squares")
        for other in (
            figures("covered_km2") / figures("area_km2"),
            figures("covered_percent") / 100,
            figures("covered"),
        ):
            shares = np.where(np.isnan(shares), other, shares)
    return np.asarray(shares)
