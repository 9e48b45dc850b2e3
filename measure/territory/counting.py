"""Counts the people in covered land (Report ITU-R SM.2504, §3 and §6.1)."""

from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np
import pandas as pd
import shapely

from measure.shapes import Shape, ShapeArray, polygonal
from measure.territory.coverage import Coverage, Likely, cut_to
from measure.territory.sampling import Sample, sample_shapes

SHARES = ["share", "share_low", "share_high"]


@dataclass(frozen=True, slots=True)
class Tally:
    """N_tot and N_cov over the people whose number is known, with the least and the most N_cov can be."""

    total: float = 0.0
    covered: float = 0.0
    low: float = 0.0
    high: float = 0.0
    unknown_shares: tuple[float, ...] = ()
    """The least and the most covered share of any place whose number of people is missing."""

    @classmethod
    def of(cls, counted: pd.DataFrame, coverage: Coverage | None = None) -> Self:
        """From rows of `count` and `SHARES` (eq. 3–7). A `Likely` coverage weighs the rows together."""
        missing = counted["count"].isna()
        known, unknown = counted[~missing], counted[missing]
        sums = (float((known["count"] * known[share]).sum()) for share in SHARES)
        extremes = (float(unknown["share_low"].min()), float(unknown["share_high"].max()))
        if isinstance(coverage, Likely):
            shares = coverage.shares_of(Settlements(counted).sample())
            sums = (float(known["count"].sum()) * share for share in shares)
        covered, low, high = sums
        return cls(float(known["count"].sum()), covered, low, high, extremes if len(unknown) else ())

    @property
    def percent(self) -> float | None:
        """C% = N_cov / N_tot · 100 (eq. 1); None where nobody is known to live."""
        return 100 * (self.covered / self.total) if self.total else None

    @property
    def percent_range(self) -> tuple[float, float]:
        """The least and the most C% can be.

        A missing number may be any number, so it can pull C% all the way to that place's own share.
        """
        known = (self.low / self.total, self.high / self.total) if self.total else ()
        shares = (*known, *self.unknown_shares) or (0.0, 1.0)
        return 100 * min(shares), 100 * max(shares)


class People(Protocol):
    """Where people live, in whatever form that is known."""

    def within(self, land: Shape) -> "People":
        """Those who live in `land`."""

    def tally(self, coverage: Coverage) -> Tally:
        """How many there are, and how many of them are covered."""

    def sample(self) -> Sample:
        """Them, as weighted points."""


@dataclass(frozen=True, slots=True)
class Settlements:
    """Places whose people are spread evenly over an outline, or stand at a point.

    `table` has `geometry` and `count` (NaN where it is missing), and any other columns.
    """

    table: pd.DataFrame

    @property
    def shapes(self) -> ShapeArray:
        """The geometry of each row."""
        return np.asarray(self.table["geometry"], dtype=object)

    def within(self, land: Shape) -> "Settlements":
        """The parts inside `land`. One that its edge crosses keeps its people by area."""
        shares, parts = cut_to(self.shapes, land)
        for index in np.flatnonzero(shapely.get_type_id(parts) == shapely.GeometryType.GEOMETRYCOLLECTION):
            parts[index] = polygonal(parts[index])
        cut = self.table.assign(geometry=parts, count=self.table["count"] * shares)
        return Settlements(cut[shares > 0])

    def counted(self, coverage: Coverage) -> pd.DataFrame:
        """The table with each row's `SHARES`."""
        return self.table.assign(**dict(zip(SHARES, coverage.shares(self.shapes), strict=True)))

    def tally(self, coverage: Coverage) -> Tally:
        """Whole settlements count whole, and partly covered ones by area."""
        return Tally.of(self.counted(coverage), coverage)

    def sample(self) -> Sample:
        """A missing number weighs nothing."""
        return sample_shapes(self.shapes, self.table["count"].to_numpy(np.float64, na_value=0.0))


def evenly_spread(land: Shape, count: float) -> Settlements:
    """People at one density over `land` (eq. 2). With `count` in km², it measures the land itself."""
    return Settlements(pd.DataFrame({"count": [float(count)], "geometry": [land]}))


def left_out(counted: pd.DataFrame | None) -> pd.DataFrame:
    """Counted settlements that are not surely covered whole, with `unserved`: the most people first."""
    if counted is None:
        return pd.DataFrame(columns=["name", "region", "count", *SHARES, "geometry", "unserved"])
    table = counted[counted["share_low"] < 1]
    unserved, in_doubt = (table["count"] * (1 - table[share]) for share in ("share", "share_low"))
    table = table.assign(unserved=unserved, short=table["share"] < 1, in_doubt=in_doubt)
    ordered = table.sort_values(["short", "unserved", "in_doubt"], ascending=False, na_position="first")
    return ordered.drop(columns=["short", "in_doubt"])
