"""The 500 m grid: a settlement's people are shared equally among its inhabited squares (SM.2504, §7.2)."""

import numpy as np
import pandas as pd
import shapely

from measure.arrays import BoolArray
from measure.findings import Finding
from measure.readers.cells.words import name_key
from measure.readers.settlements.layers import near_layer
from measure.shapes import ShapeArray, areas_km2
from measure.territory.counting import Settlements
from measure.territory.grid import SquareGrid
from measure.territory.overlaps import listed
from pipelines.evidence.land import Land, Service
from pipelines.jobs.population import words
from pipelines.jobs.population.spread import by_settlements, lacks

_SIZE_M = 500.0
_MOST_SQUARES = 2_000_000


def by_squares(land: Land, service: Service, findings: list[Finding]) -> Settlements:
    """Each inhabited square as a point at its centre, with its share of its settlement's people.

    A surveyed settlement has the squares that were measured or planned; any other has those of the grid.
    """
    surveyed, anchor = _surveyed(service), service.anchors[0]
    grid = SquareGrid(anchor.lat, anchor.lon, _SIZE_M)
    if land.settlements is None:
        if surveyed.empty or land.options.total is None:
            raise lacks(words.NEEDS_PEOPLE)
        table = pd.DataFrame({"name": [listed(surveyed["area"]).en], "count": [land.options.total]})
        squares = surveyed.assign(owner=0)
    else:
        table = by_settlements(land).table.reset_index(drop=True)
        surveyed = _with_owners(surveyed, table)
        findings += _partly_surveyed(surveyed, table)
        squares = pd.concat(
            [surveyed, _laid(grid, table.drop(index=surveyed["owner"].unique()))], ignore_index=True
        )
    inhabited = pd.Series(_inhabited(squares, grid, land, service))
    any_homes = inhabited.groupby(squares["owner"].to_numpy()).transform("any")
    if not any_homes.all():
        findings.append(words.NO_HOMES(names=listed(table["name"][squares["owner"][~any_homes.to_numpy()]])))
    squares = squares[(inhabited | ~any_homes).to_numpy()]
    spread = table.loc[squares["owner"]].reset_index(drop=True)
    sharing = squares.groupby("owner")["owner"].transform("size").to_numpy()
    return Settlements(spread.assign(count=spread["count"] / sharing, geometry=squares["centre"].to_numpy()))


def _surveyed(service: Service) -> pd.DataFrame:
    """`area`, `square`, `geometry` and `centre` of the surveys' squares, each once."""
    frames = [one.squares for one in service.network.evidence] if service.network and service.measured else []
    squares = pd.concat([pd.DataFrame(columns=["area", "square", "geometry"]), *frames], ignore_index=True)
    squares = squares[["area", "square", "geometry"]].drop_duplicates(["area", "square"], keep="last")
    return squares.assign(centre=shapely.point_on_surface(squares["geometry"].to_numpy())).reset_index(
        drop=True
    )


def _with_owners(squares: pd.DataFrame, table: pd.DataFrame) -> pd.DataFrame:
    """A square belongs to the nearest settlement of its area's name, else to the outline that holds it."""
    shapes, centres = table["geometry"].to_numpy(), squares["centre"].to_numpy()
    owners = np.full(len(squares), -1)
    held, holders = shapely.STRtree(shapes).query(centres, predicate="intersects")
    owners[held] = holders
    for area, rows in squares.groupby("area").groups.items():
        named = np.flatnonzero(table["key"] == name_key(str(area)))
        if len(named):
            owners[rows] = named[shapely.distance(shapes[named], centres[rows[0]]).argmin()]
    return squares.assign(owner=owners)[owners >= 0]


def _partly_surveyed(squares: pd.DataFrame, table: pd.DataFrame) -> list[Finding]:
    surveyed_km2 = squares["owner"].value_counts() * (_SIZE_M / 1000) ** 2
    owners = table.loc[surveyed_km2.index]
    small = surveyed_km2.to_numpy() < areas_km2(owners["geometry"].to_numpy()) / 2
    return [words.PARTLY_SURVEYED(names=listed(owners["name"][small]))] if small.any() else []


def _laid(grid: SquareGrid, table: pd.DataFrame) -> pd.DataFrame:
    if table.empty:
        return pd.DataFrame({"owner": np.array([], dtype=int), "cell": []})
    shapes: ShapeArray = table["geometry"].to_numpy()
    if areas_km2(shapely.envelope(shapely.get_parts(shapes))).sum() > _MOST_SQUARES * (_SIZE_M / 1000) ** 2:
        raise lacks(words.NEEDS_SMALLER)
    owners, centres, cells = grid.cells_centred_in(shapes)
    columns = {"area": table["name"].to_numpy()[owners], "square": [grid.name(cell) for cell in cells]}
    return pd.DataFrame({**columns, "cell": cells, "centre": centres, "owner": table.index[owners]})


def _inhabited(squares: pd.DataFrame, grid: SquareGrid, land: Land, service: Service) -> BoolArray:
    """A square is uninhabited if it is named so, or if the layer of homes has none in it."""
    inhabited = np.ones(len(squares), dtype=bool)
    for name in land.options.uninhabited or ():
        named = (squares["square"] == name) | (squares["area"] + "/" + squares["square"] == name)
        if not named.any():
            raise words.NO_SQUARE(name=name).at(key="--uninhabited")
        inhabited &= ~named.to_numpy()
    homes = near_layer(land.options.buildings, service.anchors, points=True)
    if homes is not None:
        shapes, laid = np.array(squares["geometry"], dtype=object), squares["geometry"].isna().to_numpy()
        if laid.any():
            shapes[laid] = grid.polygons(squares["cell"][laid].tolist())
        built = shapely.STRtree(homes.shapes).query(shapes, predicate="intersects")[0]
        inhabited &= np.isin(np.arange(len(squares)), built)
    return inhabited
