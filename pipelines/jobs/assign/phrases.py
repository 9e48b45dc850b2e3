"""Channels, margins and reasons in words, the same for one requirement and for a plan."""

import math
from collections.abc import Iterator, Sequence

from measure.compatibility.assigning.availability import NOBODY, Limit, Verdict
from measure.compatibility.assigning.guard import GuardCheck
from measure.compatibility.channels import Channel
from measure.compatibility.declarations import Declaration
from measure.compatibility.records import Requirement
from measure.text import Text
from pipelines.answers.answer import Grid, Line
from pipelines.answers.wording import figure
from pipelines.jobs.assign import words

_MOST_REASONS, _MOST_NAMES, _MOST_DECIMALS = 3, 6, 4
_HOPELESS_DB = -200.0


def plain_name(channel: Channel) -> int | str:
    """A channel's number, or else its name, such as `12C`."""
    return int(channel.name) if channel.name.isdigit() else channel.name


def label(requirement: Requirement) -> str:
    """Its id, with its name unless the id holds that."""
    return requirement.id if requirement.members[0].name in requirement.id else requirement.label


def channel_cells(channel: Channel) -> list[Text | str]:
    """Its name and its centre frequency."""
    return [channel.name, figure(channel.centre_mhz, 3, trim=True)]


def margin(db: float, least_db: float = 0.0) -> Text:
    """To one decimal, or to as many as tell it from the limit."""
    if math.isnan(db):
        return words.UNKNOWN
    if db == math.inf or db < _HOPELESS_DB:
        return Text.joined(["∞" if db > 0 else "-∞"])
    decimals = (n for n in range(1, _MOST_DECIMALS) if round(db, n) != least_db or db == least_db)
    return figure(db, next(decimals, _MOST_DECIMALS), signed=True)


def few(names: Sequence[str]) -> Text:
    """The first names, and how many more there are."""
    shown = ", ".join(names[:_MOST_NAMES])
    return (
        words.AND_MORE(first=shown, count=len(names) - _MOST_NAMES)
        if len(names) > _MOST_NAMES
        else Text(shown, shown)
    )


def who(one: Limit) -> Text:
    """The other station, and which way the interference goes."""
    return words.WAYS[one.way](other=one.other)


def limit(one: Limit, least_db: float) -> Text:
    """The same with the margin, where there is one."""
    if not one.has_margin:
        return who(one)
    return words.WITH_MARGIN(what=who(one), margin=margin(one.margin_db, least_db))


def reason(verdict: Verdict) -> Text:
    """Why the calculation does not clear a channel. Each station is named once, for its worst."""
    if verdict.declared is False:
        return words.FORBIDDEN
    parts: dict[str, Text] = {}
    for one in (*verdict.failing, *verdict.waived * verdict.by_declaration):
        parts.setdefault(one.other, limit(one, verdict.least_db))
    reasons = list(parts.values()) or [
        one.reason
        if one.unwanted == NOBODY
        else words.PAIR_UNKNOWN(wanted=one.wanted, unwanted=one.unwanted, reason=one.reason)
        for one in verdict.unchecked
    ]
    shown = Text.joined(reasons[:_MOST_REASONS], "; ")
    return (
        words.AND_MORE(first=shown, count=len(reasons) - _MOST_REASONS)
        if len(reasons) > _MOST_REASONS
        else shown
    )


def own_network(verdict: Verdict) -> Text:
    """What the guard interval makes of the channel of a requirement's own SFN."""
    guard = verdict.guard
    assert guard is not None
    head = words.NETWORK_CHANNEL(
        channel=verdict.channel.name, network=guard.network_id, state=words.STATES[verdict.state]
    )
    if any(one.way != "echo" for one in verdict.failing):
        head = Text.joined([head, words.REASON(reason=reason(verdict))], " ")
    return Text.joined([head, echoes(guard, verdict.least_db)], " ")


def echoes(guard: GuardCheck, least_db: float) -> Text:
    """Their margin, and the delay that would mend it."""
    if guard.margin_db is None:
        return words.GUARD_UNKNOWN(reason=guard.why_not)
    wording = words.NO_ECHOES if guard.margin_db == math.inf else words.ECHOES
    parts = [wording(guard=guard.guard_us, margin=margin(guard.margin_db, least_db))]
    if guard.better_delay_us is not None:
        parts.append(words.BETTER_DELAY(delay=guard.better_delay_us))
    return Text.joined(parts, " ")


def declared(entries: Sequence[Declaration]) -> Iterator[tuple[Text, list[Line]]]:
    """The section that lists the declarations, if there are any."""
    if entries:
        rows: list[list[Text | str]] = [[one.description, one.reason or "—"] for one in entries]
        yield words.DECLARATIONS, [Grid(words.DECLARATION_HEADINGS, rows)]


def declarations_json(entries: Sequence[Declaration]) -> list[dict[str, object]]:
    """The declarations as plain values."""
    return [
        {
            "kind": one.kind,
            "first": one.first,
            "second": one.second,
            "channels": list(one.channels),
            "reason": one.reason,
        }
        for one in entries
    ]
