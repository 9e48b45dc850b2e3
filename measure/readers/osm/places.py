"""An extract's settlements: their names, their people where it states them, and their outlines."""

import re

import numpy as np
import pandas as pd
import shapely

from measure.geodesy import inverse
from measure.readers.cells.words import name_key
from measure.readers.osm.extract import PLACES, Bounds, Extract
from measure.shapes import ShapeArray, polygonal, union

_WHOLE_NUMBER = re.compile(r"\d+|\d{1,3}(?:[\s,.']\d{3})+", re.ASCII)
_BUILT_WITHIN_KM = {"city": 8.0, "town": 3.0, "village": 1.5, "hamlet": 0.6, "isolated_dwelling": 0.2}
"""Residential land this near to a settlement's point may be its own."""
_KM_PER_DEG = 111.0


def stated_population(tag: str) -> float:
    """NaN unless the tag is one whole number: "about 500" and "120;140" are not."""
    tag = " ".join(tag.split())
    return float(re.sub(r"\D", "", tag)) if _WHOLE_NUMBER.fullmatch(tag) else np.nan


def named_places(extract: Extract, bounds: Bounds | None = None) -> pd.DataFrame:
    """Each once, largest first, with `lat`, `lon`, `count`, and its own outline or else its point."""
    points, outlines = (_named(extract.features(kind, bounds)) for kind in ("place", "outline"))
    outlines["geometry"] = _valid(outlines)
    outlines = outlines[~shapely.is_empty(_shapes(outlines))].reset_index(drop=True)
    places = pd.concat([points, outlines], ignore_index=True)
    lons, lats = shapely.get_coordinates(shapely.point_on_surface(_shapes(places))).T
    shapes, counts = (
        _shapes(places).copy(),
        np.array([stated_population(tag) for tag in places["population"]]),
    )
    names, kept = [name_key(name) for name in places["name"]], np.ones(len(places), bool)
    for outline, point in shapely.STRtree(_shapes(points)).query(_shapes(outlines), "intersects").T:
        outline += len(points)
        if names[outline] == names[point]:
            shapes[point], kept[outline] = polygonal(union([shapes[point], shapes[outline]])), False
            counts[point] = counts[outline] if np.isnan(counts[point]) else counts[point]
    places = places.assign(lat=lats, lon=lons, count=counts, geometry=shapes)[kept]
    ranked = places.assign(rank=places["type"].map(PLACES.index))
    return ranked.sort_values(["rank", "count", "name"], ascending=[True, False, True], ignore_index=True)


def _named(features: pd.DataFrame) -> pd.DataFrame:
    name = features["name"]
    for other in ("name:ru", "name:en"):
        name = name.where(name != "", features[other])
    return features.assign(name=name)[name != ""].reset_index(drop=True)


def _shapes(features: pd.DataFrame) -> ShapeArray:
    return np.asarray(features["geometry"], dtype=object)


def _valid(features: pd.DataFrame) -> ShapeArray:
    return np.asarray(shapely.make_valid(_shapes(features), method="structure", keep_collapsed=False))


def settlements(extract: Extract) -> pd.DataFrame:
    """`named_places` without suburbs, with `region`, and with `title`: a name that no other has.

    One with no outline of its own takes the residential land that is nearer to it than to any other.
    """
    places = named_places(extract)
    places = places[places["type"].isin(_BUILT_WITHIN_KM)].reset_index(drop=True)
    places = places.assign(geometry=_with_built_land(places, extract), region=_regions(places, extract))
    title = places["name"]
    at = [f"{lat:.3f} {lon:.3f}" for lat, lon in zip(places["lat"], places["lon"], strict=True)]
    for mark in (places["region"], pd.Series(at, dtype=str)):
        twice = title.map(name_key).duplicated(keep=False) & (mark != "")
        title = title.where(~twice, places["name"] + " (" + mark + ")")
    return places.assign(title=title)


def _with_built_land(places: pd.DataFrame, extract: Extract) -> ShapeArray:
    shapes, built = _shapes(places).copy(), _valid(extract.features("built"))
    built = built[~shapely.is_empty(built)]
    outlined = shapely.get_dimensions(shapes) == 2
    taken = shapely.STRtree(shapely.point_on_surface(built)).query(shapes[outlined], "contains")[1]
    built, bare = np.delete(built, taken), np.flatnonzero(~outlined)
    if not (len(built) and len(bare)):
        return shapes
    lats, lons = places["lat"].to_numpy(), places["lon"].to_numpy()
    reach_km = places["type"].map(_BUILT_WITHIN_KM).to_numpy(float)
    reach_deg = reach_km[bare] / _KM_PER_DEG / np.cos(np.radians(lats[bare]))
    near, patch = shapely.STRtree(built).query(shapes[bare], "dwithin", reach_deg)
    place = bare[near]
    edge_lons, edge_lats = shapely.get_coordinates(shapely.shortest_line(built[patch], shapes[place]))[::2].T
    # Distance counts in reaches, so that a city's outskirts do not go to the hamlet beyond them.
    apart = inverse(lats[place], lons[place], edge_lats, edge_lons)[0] / reach_km[place]
    pairs = pd.DataFrame({"place": place, "patch": patch, "apart": apart})[apart <= 1]
    for _, own in pairs.sort_values(["apart", "place"]).drop_duplicates("patch").groupby("place"):
        shapes[own["place"].iloc[0]] = polygonal(union(built[own["patch"]]))
    return shapes


def _regions(places: pd.DataFrame, extract: Extract) -> "pd.Series[str]":
    """The name of the smallest district that holds each."""
    districts = _named(extract.features("district")).sort_values("type", kind="stable")
    points = shapely.STRtree(np.asarray(shapely.points(places["lon"].to_numpy(), places["lat"].to_numpy())))
    regions = np.full(len(places), "", object)
    for name, shape in zip(districts["name"], _valid(districts), strict=True):
        regions[points.query(shape, "contains")] = name
    return pd.Series(regions, dtype=str)


def other_names(places: pd.DataFrame) -> dict[str, str]:
    """The key of each English or Russian name that means one settlement alone, with that of its own name."""
    own = [name_key(name) for name in places["name"]]
    pairs = {
        (name_key(name), key)
        for column in ("name:en", "name:ru")
        for name, key in zip(places[column], own, strict=True)
    }
    table = pd.DataFrame(sorted(pairs), columns=["other", "own"]).drop_duplicates("other", keep=False)
    table = table[~table["other"].isin(["", *own])]
    return dict(zip(table["other"], table["own"], strict=True))
