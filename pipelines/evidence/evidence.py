"""What one signal of one survey shows: its stations' boundaries, its squares, and which way they count."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
import shapely

from measure.territory.grid import SquareGrid
from measure.territory.overlaps import listed
from measure.territory.shapes import Shape, shape_array, union
from measure.text import Text
from pipelines.evidence.station import SurveyedStation, is_false, is_true, surveyed_stations
from pipelines.evidence.station_land import Cuts, StationLand
from pipelines.evidence.survey import Survey

_STALE = Text(
    "The results of {session} are older than its files. Process it again.",
    "Результаты сессии {session} старше ее файлов. Повторите ее обработку.",
)
_UNPLACED = Text(
    "In {session}, places that are not shown to be served have no position, and could lie anywhere. Give "
    "their positions: {names}.",
    "В сессии {session} у мест, где обслуживание не подтверждено, нет координат: они могут быть где угодно. "
    "Укажите координаты: {names}.",
)


@dataclass(frozen=True, slots=True)
class Limit:
    """A reason why a survey cannot show land to be served, or cannot show it to be unserved."""

    code: str
    remedy: Text
    on_served: bool = True
    on_unserved: bool = True


@dataclass(frozen=True, eq=False)
class Evidence:
    """`squares` has `area`, `square`, `served`, `state` and `geometry`.

    A square's state is `served`, `failed`, or why it is open: `unsurveyed`, `unknown`, `too_few_places`,
    `doubted`, `marginal`. `spots` are squares around zones and spot checks,
    with `name`, `served` and `geometry`.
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
        may_fail = [*shapes[~served & (state != "served")], *spots[~good]]
        may_serve = [*shapes[~failed & (state != "failed")], *spots[good]]
        return union(shapes[served]), union(shapes[failed]), union(may_fail), union(may_serve)


def read_evidence(survey: Survey, signal: str) -> Evidence:
    """One signal's stored results. Stale ones show nothing."""
    stations = surveyed_stations(survey, signal)
    evidence = Evidence(
        survey, signal, stations, _squares(survey, signal), _spots(survey, signal, stations[0])
    )
    if survey.stale:
        return evidence.limited(Limit("stale", _STALE(session=survey.label)))
    places = survey.table("places", signal)
    lost = places[(places["status"] == "measured") & places["lat"].isna() & ~is_true(places["place_served"])]
    lost = lost[lost["radial"].isna() & ~lost["place"].isin(places.dropna(subset="lat")["place"])]
    if lost.empty:
        return evidence
    remedy = _UNPLACED(session=survey.label, names=listed(lost["place"].unique()))
    return evidence.limited(Limit("unplaced", remedy, on_unserved=False))


def _squares(survey: Survey, signal: str) -> pd.DataFrame:
    parts = [survey.table(name, signal) for name in ("squares", "open_squares")]
    stored = pd.concat(parts, ignore_index=True).dropna(subset="geometry")
    state = np.select(
        [
            stored["places"].fillna(0).to_numpy() == 0,
            stored["served"].isna().to_numpy(),
            ~is_true(stored["enough_places"]),
            is_true(stored["doubted"]),
            ~is_false(stored["marginal"]),
            is_true(stored["served"]),
        ],
        ["unsurveyed", "unknown", "too_few_places", "doubted", "marginal", "served"],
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
    columns = ["name", "served", "lat", "lon"]
    zones = zones[~is_false(zones["covered"])]
    zones = zones.assign(name=zones["station"] + "/" + zones["radial"] + "/" + zones["zone"])
    checks = checks.assign(name=checks["place"], served=checks["place_served"])
    spots = pd.concat([zones[columns], checks[columns]], ignore_index=True).dropna().drop_duplicates("name")
    grid = SquareGrid(first.lat, first.lon, survey.session.profile.square_size_m)
    return spots.assign(geometry=shape_array(map(grid.centred_polygon, spots["lat"], spots["lon"])))
