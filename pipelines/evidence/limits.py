"""What keeps a whole survey from showing land to be served, or to be unserved."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import pandas as pd

from measure.method.antenna_height import height_departure_m, mast_height_m
from measure.territory.overlaps import listed
from measure.text import Text
from pipelines.evidence import words
from pipelines.evidence.station import is_true
from pipelines.evidence.survey import Survey

_MOST_AT_OTHER_HEIGHT = 0.2
"""Of the usable places."""


@dataclass(frozen=True, slots=True)
class Limit:
    """A reason why a survey cannot show land to be served, or cannot show it to be unserved."""

    code: str
    remedy: Text
    on_served: bool = True
    on_unserved: bool = True


def limits_of(survey: Survey, signal: str) -> tuple[Limit, ...]:
    """Stale results show nothing, so they need no other limit."""
    if survey.stale:
        return (Limit("stale", words.LIMIT_STALE(session=survey.label)),)
    places = survey.table("places", signal)
    return (
        *_unplaced(survey, signal, places),
        *_other_height(survey, signal, places),
        *_undated(survey, places),
    )


def _unplaced(survey: Survey, signal: str, places: pd.DataFrame) -> Iterator[Limit]:
    """A failure with no position could lie anywhere, unless its zone or its other rows have one."""
    open_rows = (places["status"] == "measured") & ~is_true(places["place_served"])
    lost = places[(open_rows | is_true(places["unanswered"])) & places["lat"].isna()]
    lost = lost[~lost["place"].isin(places.dropna(subset="lat")["place"])]
    zones = survey.table("zones", signal).dropna(subset="lat")
    located = set(zip(zones["station"], zones["radial"], zones["zone"], strict=True))
    names = [
        row["place"]
        for row in lost.to_dict("records")
        if (row["station"], row["radial"], row["zone"]) not in located
    ]
    if names:
        remedy = words.LIMIT_UNPLACED(session=survey.label, names=listed(dict.fromkeys(names)))
        yield Limit("unplaced", remedy, on_unserved=False)


def _other_height(survey: Survey, signal: str, places: pd.DataFrame) -> Iterator[Limit]:
    """A high mast hears what a viewer's antenna does not, and a low one misses what it does (§12в)."""
    profile = survey.session.profile
    mast_m = mast_height_m(profile, survey.session.plannings[signal].receiving_height_m)
    stated = places[(places["status"] == "measured") & is_true(places["usable"])].dropna(subset="height_m")
    departures_m = (
        height_departure_m(profile, mast_m, height_m, rooftop)
        for height_m, rooftop in zip(stated["height_m"], is_true(stated["rooftop"]), strict=True)
    )
    too_high = [departure_m > 0 for departure_m in departures_m if departure_m]
    most = _MOST_AT_OTHER_HEIGHT * is_true(places["usable"]).sum()
    for high, wording in ((True, words.LIMIT_TOO_HIGH), (False, words.LIMIT_TOO_LOW)):
        if (count := too_high.count(high)) > most:
            remedy = wording(session=survey.label, count=count)
            yield Limit("antenna_height", remedy, on_served=high, on_unserved=not high)


def _undated(survey: Survey, places: pd.DataFrame) -> Iterator[Limit]:
    """With no date at all, a verification that has ended by today may have ended before the survey."""
    if survey.days is not None:
        return
    setups = {None if pd.isna(name) else name for name in places.loc[places["status"] == "measured", "setup"]}
    ends = [
        instrument.valid_until
        for name in setups & survey.session.setups.keys()
        for instrument in survey.session.setups[name].instruments
        if instrument.valid_until is not None
    ]
    if ends and min(ends) < date.today():
        yield Limit("undated", words.LIMIT_UNDATED(session=survey.label, until=min(ends)))
