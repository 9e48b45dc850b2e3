"""What a survey has not shown: service inside the boundary, a receiver's lock, and checks not made."""

from collections import Counter
from collections.abc import Callable, Sequence

from measure.text import Text
from pipelines.reports.protocol import words
from pipelines.reports.signal_rows import Row, SignalRows

_IS_UNCHECKED: dict[Text, Callable[[Row], bool]] = {
    words.INTERFERENCE: lambda row: row["interference"] is None,
    words.ARRIVAL: lambda row: row["arrival_azimuth_deg"] is None and not row["no_signal"],
    words.RECEPTION: lambda row: bool(row["covered"]) and row["place_served"] is None,
}


def service_notice(survey: SignalRows) -> Text | None:
    """The count of zones within the boundary by their verdict, unless all are served (ruling R17)."""
    if not survey.unserved_zones:
        return None
    counts = Counter("blocked" if zone["blocked"] else zone["served"] for zone in survey.inner_zones)
    told = (wording(count=counts[state]) for state, wording in words.ZONE_COUNTS.items() if counts[state])
    return words.SERVICE_NOT_SHOWN(
        verdict=words.NOT_EVERYWHERE if counts[True] else words.NOWHERE,
        count=len(survey.inner_zones),
        counts=Text.joined(told, "; "),
    )


def lock_notice(measured: Sequence[Row]) -> Text | None:
    """That the receiver locked at none of these places, if it was tried and did not."""
    tried = [row for row in measured if row["lber"] is not None]
    if not tried or any(row["lber"] != "nolock" for row in tried) or any(row["served"] for row in measured):
        return None
    return words.NO_LOCK(count=len({row["place"] for row in tried}))


def unchecked_notice(measured: Sequence[Row]) -> Text | None:
    """The checks behind a verdict that were not made at the usable ones of these places."""
    usable = [row for row in measured if row["usable"]]
    whole, told = len({row["place"] for row in measured}), []
    for what, is_unchecked in _IS_UNCHECKED.items():
        if count := len({row["place"] for row in usable if is_unchecked(row)}):
            wording = words.AT_NO_PLACE if count == whole else words.AT_SOME_PLACES
            told.append(wording(what=what, count=count, whole=whole))
    return words.NOT_CHECKED(listed=Text.joined(told, "; ")) if told else None
