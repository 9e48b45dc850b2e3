"""Finds people that a list of settlements holds twice, and leaves each in it once.

The table has `name`, `key` (the name as it is compared; empty where there is none), `region`, `count` and
`geometry`, and a `RangeIndex`.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import shapely

from measure.arrays import IntArray
from measure.errors import InputError
from measure.findings import Finding
from measure.geodesy import inverse
from measure.shapes import ShapeArray, difference, shape_array, union
from measure.territory import words
from measure.territory.coverage import are_slivers
from measure.text import Text

SAME_SETTLEMENT_KM = 10.0
_INSIDE_SHARE = 0.98
_NAMES_SHOWN = 8
# More rows than this share a label such as "house", which names none of them.
_MOST_NAMESAKES = 500


def listed(names: Iterable[object], most: int = _NAMES_SHOWN) -> Text:
    """The first few names, and how many more there are."""
    unique = list(dict.fromkeys(map(str, names)))
    shown = ", ".join(unique[:most])
    return words.MORE(names=shown, more=len(unique) - most) if len(unique) > most else Text(shown, shown)


def counted_once(table: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    """The table with repeats merged and nested figures separated. `outline` and `whole_count` keep all."""
    merged, repeated = _without_repeats(table)
    separate, findings = _without_nesting(
        merged.assign(outline=merged["geometry"], whole_count=merged["count"])
    )
    return separate, ([words.LISTED_TWICE(names=listed(repeated))] if repeated else []) + findings


def _without_repeats(table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Merges rows of one name that share a place, or that lie close and carry the same figure."""
    shapes, counts = np.array(table["geometry"], dtype=object), table["count"].to_numpy(copy=True)
    names, dropped = table["name"].to_numpy(), []
    namesakes = table[(table["key"] != "") & table.duplicated(["key", "region"], keep=False)]
    for rows in namesakes.groupby(["key", "region"], dropna=False).groups.values():
        if len(rows) > _MOST_NAMESAKES:
            continue
        # Outlines come first, so that a point gives way to its outline.
        order = np.asarray(rows)[np.argsort(-shapely.get_dimensions(shapes[rows]), kind="stable")]
        lons, lats = shapely.get_coordinates(shapely.point_on_surface(shapes[order])).T
        left = np.arange(len(order))
        while len(left) > 1:
            at, left = left[0], left[1:]
            first, others = order[at], order[left]
            near = inverse(lats[at], lons[at], lats[left], lons[left])[0] <= SAME_SETTLEMENT_KM
            same = shapely.equals(shapes[first], shapes[others])
            if (differing := counts[others][same & (np.abs(counts[others] - counts[first]) > 0)]).size:
                cause = words.TWO_FIGURES(name=names[first], first=counts[first], second=differing[0])
                raise InputError(cause, words.KEEP_ONE)
            points = shapely.get_dimensions(shapes[others]) == 0
            same |= points & shapely.intersects(shapes[first], shapes[others])
            same |= (near | shapely.intersects(shapes[first], shapes[others])) & (
                counts[others] == counts[first]
            )
            if (same & ~points).any():
                shapes[first] = union([shapes[first], *shapes[others[same & ~points]]])
            if np.isnan(counts[first]) and same.any():
                counts[first] = np.fmax.reduce(counts[others[same]])
            dropped += others[same].tolist()
            left = left[~same]
    kept = table.assign(geometry=shapes, count=counts).drop(index=dropped).reset_index(drop=True)
    return kept, names[dropped].tolist()


def _overlaps(shapes: ShapeArray) -> tuple[IntArray, IntArray]:
    """Pairs of a shape and a larger outline that holds its middle, the smallest such outline first."""
    areas = shapely.area(shapes)
    middles = shapely.STRtree(shapely.point_on_surface(shapes))
    outer, inner = middles.query(shapes, predicate="contains")
    larger = (areas[outer] > areas[inner]) | ((areas[outer] == areas[inner]) & (outer < inner))
    wanted = np.flatnonzero(larger & (areas[outer] > 0))
    wanted = wanted[np.lexsort((-outer[wanted], areas[outer[wanted]]))]
    return inner[wanted], outer[wanted]


def _without_nesting(table: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    """A city listed with its districts keeps only the people and the land that they leave."""
    given, counts = np.asarray(table["geometry"], dtype=object), table["count"].to_numpy()
    inner, outer = _overlaps(given)
    shared = shapely.area(shapely.intersection(given[inner], given[outer]))
    nested = (shared >= _INSIDE_SHARE * shapely.area(given[inner])) & (counts[inner] <= counts[outer])
    parents = pd.Series(outer[nested], index=inner[nested])
    parents = parents[~parents.index.duplicated()]
    shapes, remaining_counts = given.copy(), counts.copy()
    for parent, children in parents.groupby(parents).groups.items():
        at = np.array([parent])
        remaining_counts[at] = np.maximum(counts[at] - counts[children].sum(), 0.0)
        rest = shape_array([difference(given[at][0], union(given[children]))])
        shapes[at] = given[at] if are_slivers(rest)[0] else rest
    names = table["name"].to_numpy()
    findings = [
        check(names=listed(names[rows]))
        for check, rows in ((words.NESTED, parents.to_numpy()), (words.OVERLAPPING, inner[~nested]))
        if len(rows)
    ]
    return table.assign(geometry=shapes, count=remaining_counts), findings
