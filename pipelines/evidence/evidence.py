"""What one signal of one survey shows: its stations' boundaries, its squares, and which way they count."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
import shapely

from measure.geodesy import inverse
from measure.shapes import Shape, shape_array, union
from measure.territory.grid import SquareGrid
from pipelines.evidence.limits import Limit, limits_of
from pipelines.evidence.station import SurveyedStation, is_false, is_true, numbers, surveyed_stations
from pipelines.evidence.station_land import Cuts, StationLand
from pipelines.evidence.survey import Survey


@dataclass(frozen=True, eq=False)
class Evidence:
    """`squares` has `area`, `square`, `served`, `state` and `geometry`.

    A square's state is `served`, `failed`, or why it is open: `unsurveyed`, `unknown`, `too_few_places`,
    `retry_due`, `doubted`, `marginal`. `spots` are squares around zones, spot checks and failures set aside,
    with `name`, `served`, `is_check`, `lat`, `lon` and `geometry`.
    """

    survey: Survey
    signal: str
    stations: list[SurveyedStation]
    squares: pd.DataFrame
    spots: pd.DataFrame
    limits: tuple[Limit, ...] = ()

    def limited(self, limit: Limit) -> Self:
        """The same evidence, with one more limit on what it shows."""
        return replace(self, limits=(*self.limits, limit))

    @property
    def shows_served(self) -> bool:
        """Whether land that it finds served may be taken as served."""
        return not any(limit.on_served for limit in self.limits)

    @property
    def shows_unserved(self) -> bool:
        """Whether land that it finds unserved may be taken as unserved."""
        return not any(limit.on_unserved for limit in self.limits)

    @cached_property
    def lands(self) -> dict[SurveyedStation, StationLand]:
        """What each station's boundary and stretches show."""
        return {station: StationLand(station) for station in self.stations}

    @cached_property
    def cuts(self) -> Cuts:
        """What the stretches take from every station of this survey."""
        return Cuts.together(land.cuts for land in self.lands.values())

    def found(self) -> tuple[Shape, Shape]:
        """The squares found served and those found not served, as the Method's service area takes them."""
        served, shapes = self.squares["served"], self.squares["geometry"]
        return union(shapes[is_true(served)]), union(shapes[is_false(served)])

    def settled(self) -> tuple[Shape, Shape, Shape, Shape]:
        """Land surely served, surely not served, that may be unserved, and that may be served."""
        state, shapes = self.squares["state"], self.squares["geometry"]
        served = (state == "served") & self.shows_served
        failed = (state == "failed") & self.shows_unserved
        spots, good = self.spots["geometry"], is_true(self.spots["served"])
        may_fail = [*shapes[~served & (state != "served")], *spots[~good], self._outvoted]
        may_serve = [*shapes[~failed & (state != "failed")], *spots[good]]
        return union(shapes[served]), union(shapes[failed]), union(may_fail), union(may_serve)

    @cached_property
    def _outvoted(self) -> Shape:
        """The stretches where failed spot checks are as many as the zone and the served ones together.

        A spot check that lies in a surveyed square leaves the matter to that square.
        """
        checks = self.spots[self.spots["is_check"]]
        surveyed = union(self.squares.loc[self.squares["served"].notna(), "geometry"])
        lats, lons = numbers(checks["lat"]), numbers(checks["lon"])
        votes = np.where(is_true(checks["served"]), 1, -1) * ~shapely.intersects_xy(surveyed, lons, lats)
        if not (votes < 0).any():
            return union([])
        parts = []
        for station, land in self.lands.items():
            distances_km, azimuths_deg, _ = inverse(station.lat, station.lon, lats, lons)
            for sector in station.sectors:
                in_sector = sector.holds(np.asarray(azimuths_deg))
                for stretch in sector.stretches:
                    inside = in_sector & (stretch.near_km <= distances_km) & (distances_km < stretch.far_km)
                    if votes[inside].sum() < 0:
                        parts.append(land.part(sector, stretch.near_km, stretch.far_km))
        return union(parts)


def read_evidence(survey: Survey, signal: str) -> Evidence:
    """One signal's stored results. Stale ones show nothing."""
    stations = surveyed_stations(survey, signal)
    spots = _spots(survey, signal, stations[0])
    return Evidence(survey, signal, stations, _squares(survey, signal), spots, limits_of(survey, signal))


def _squares(survey: Survey, signal: str) -> pd.DataFrame:
    parts = [survey.table(name, signal) for name in ("squares", "open_squares")]
    stored = pd.concat(parts, ignore_index=True).dropna(subset="geometry")
    state = np.select(
        [
            stored["places"].fillna(0).to_numpy() == 0,
            stored["served"].isna().to_numpy(),
            ~is_true(stored["enough_places"]),
            is_true(stored["retry_due"]),
            is_true(stored["doubted"]),
            ~is_false(stored["marginal"]),
            is_true(stored["served"]),
        ],
        ["unsurveyed", "unknown", "too_few_places", "retry_due", "doubted", "marginal", "served"],
        "failed",
    )
    shapes = shapely.from_wkb(np.asarray(stored["geometry"], dtype=object))
    return stored[["area", "square", "served"]].assign(state=state, geometry=shapes)


def _spots(survey: Survey, signal: str, first: SurveyedStation) -> pd.DataFrame:
    """A spot check casts doubt on its own square, and so does a zone, which may lie outside its stretch.

    A zone that is only too weak says nothing of other stations, and is left to its stretch.
    """
    zones, places = survey.table("zones", signal), survey.table("places", signal)
    checks = places[places["radial"].isna() & places["area"].isna() & (places["status"] == "measured")]
    checks = checks[
        ~checks["place"].isin(places.loc[places["radial"].notna() | places["area"].notna(), "place"])
    ]
    columns = ["name", "served", "is_check", "lat", "lon"]
    zones = zones[~is_false(zones["covered"])]
    zones = zones.assign(name=zones["station"] + "/" + zones["radial"] + "/" + zones["zone"], is_check=False)
    checks = checks.assign(name=checks["place"], served=checks["place_served"], is_check=True)
    # A failure that is set aside on a radial has a stretch of its own.
    aside = places[is_true(places["unanswered"]) & places["radial"].isna()]
    aside = aside.assign(name=aside["place"], served=False, is_check=True)
    spots = pd.concat([zones[columns], checks[columns], aside[columns]], ignore_index=True)
    spots = spots.dropna().drop_duplicates(["name", "served"]).astype({"is_check": bool})
    grid = SquareGrid(first.lat, first.lon, survey.session.profile.square_size_m)
    return spots.assign(geometry=shape_array(map(grid.centred_polygon, spots["lat"], spots["lon"])))
