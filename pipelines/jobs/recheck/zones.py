"""Each zone's distance, median and verdict (Method, §12з, §14д–е)."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from itertools import product

from measure.findings import Where
from measure.method.channel import channel_type
from measure.method.verdicts import majority
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.geometry import centre, sighting
from pipelines.jobs.recheck.given import LONE, Given
from pipelines.jobs.recheck.ledger import About, Ledger
from pipelines.jobs.recheck.places import Direction, Visit, check_places
from pipelines.jobs.recheck.printed import Line, Printed, Span, cells_of
from pipelines.stages.place import Place
from pipelines.stages.radials.zones import check_zone, set_zone_level, spread_m
from pipelines.stages.records import Zone


@dataclass(slots=True)
class CheckedZone:
    """A zone as the fit takes it. `ends` holds it at the worst and the best of its rounding."""

    ends: tuple[Zone, Zone]
    distance_km: Span | None
    azimuth_deg: Span | None
    level: Span | None
    unreadable: bool
    may_be_raw: bool
    """Whether a place's level may not have been normalised."""
    rests_on: list[Printed]


def check_majority(
    code: str, where: Where, visits: Sequence[Visit], cells: Sequence[Printed], ledger: Ledger
) -> tuple[bool | None, bool | None]:
    """A zone's or a square's verdict, at worst and at best (§14д, §19г)."""
    usable = [visit for visit in visits if visit.usable]
    worst, best = (majority([visit.own.ends[end].place_served for visit in usable]) for end in (0, 1))
    stated = {one for cell in cells for one in cell.verdicts()}
    if worst != best and not all(visit.judged for visit in usable):
        ledger.skip(code, words.NO_PLACE_VERDICTS, cells)
    else:
        about = About(where, cells_of([visit.own.line for visit in usable], "place_served"))
        stated = ledger.verdict(code, about, cells, {worst, best})
    if len(stated) == 1 and (only := stated.pop()) != "unusable":
        return only, only
    return worst, best


def check_one_zone(
    where: Where, lines: Sequence[Line], annex: Sequence[Line], given: Given, ledger: Ledger
) -> CheckedZone:
    """`lines` are its rows in the table of results, and `annex` those in a table of medians."""
    visits = check_places(lines, where, given, ledger)
    usable = [visit for visit in visits if visit.usable]
    stated = [*lines, *annex]
    ends = _zone(where, visits, 0), _zone(where, visits, 1)
    unreadable = any(visit.own.reading.unreadable for visit in visits)
    own_lines = [visit.own.line for visit in usable]
    levels = cells_of(own_lines, "level") or cells_of(own_lines, "field")
    level, about = Span.over(zone.e_norm_dbuv_m for zone in ends), About(where, levels)
    if unreadable:
        ledger.skip("median", words.RESTS_ON_UNREAD, cells_of(stated, "median"))
    else:
        for agreed in ledger.number("median", about, cells_of(stated, "median"), level):
            level = level and level.with_value(agreed.middle)
        ledger.number("usable_places", about, cells_of(annex, "usable_places"), Span.around(len(usable)))
    if unreadable or given.threshold is None:
        why = words.RESTS_ON_UNREAD if unreadable else words.NO_THRESHOLD
        ledger.skip("covered", why, cells_of(annex, "covered"))
    else:
        ledger.verdict("covered", about, cells_of(annex, "covered"), {zone.covered for zone in ends})
    check_majority("zone_served", where, visits, cells_of(stated, "zone_served"), ledger)
    distance_km, azimuth_deg = _locate(where, usable or visits, stated, given, ledger)
    _check_places_enough(ends[1], visits, cells_of(annex, "enough_places"), given, ledger)
    may_be_raw = any(one.level and one.level == one.field for one in (visit.own.reading for visit in usable))
    rests_on = [*cells_of(lines, "distance"), *levels]
    return CheckedZone(ends, distance_km, azimuth_deg, level, unreadable, may_be_raw, rests_on)


def _zone(where: Where, visits: Sequence[Visit], end: int) -> Zone:
    tried = [visit.own.ends[end] for visit in visits]
    usable = [place for place in tried if place.usable]
    zone = Zone(
        signal="",
        station=where.station or LONE,
        radial=str(where.radial),
        zone=str(where.zone),
        places=len(tried),
        usable_places=len(usable),
        blocked=all(place.interference for place in tried),
    )
    set_zone_level(zone, usable)
    return zone


def _locate(
    where: Where, members: Sequence[Visit], stated: Sequence[Line], given: Given, ledger: Ledger
) -> tuple[Span | None, Span | None]:
    """The distance and azimuth that the fit takes. An author may have fitted the rounded distance."""
    distances, azimuths = cells_of(stated, "distance"), cells_of(stated, "zone_azimuth")
    site = given.stations.get(where.station or LONE)
    positions = [visit.position for visit in members if visit.position]
    if site is None or not positions or (len(positions) < len(members) and not ledger.strict):
        why = words.NO_POSITION if site else words.NO_STATION
        ledger.skip("distance", why, distances)
        ledger.skip("zone_azimuth", why, azimuths)
        spans = [cell.span for cell in distances if cell.span]
        return Span.over(end for span in spans for end in (span.low, span.high)), None
    seen, lines = sighting(site, centre(positions)), [visit.own.line for visit in members]
    about = About(where, [*cells_of(lines, "lat"), *cells_of(lines, "lon")])
    distance_km = seen.distance_km
    agreed = ledger.number("distance", about, distances, distance_km)
    if agreed and agreed[0].half_width < distance_km.half_width:
        distance_km = agreed[0]
    elif agreed and not ledger.strict:
        distance_km = distance_km.with_value(agreed[0].middle)
    ledger.number("zone_azimuth", about, azimuths, seen.azimuth_deg, period=360)
    return distance_km, seen.azimuth_deg


def _check_places_enough(
    zone: Zone, visits: Sequence[Visit], cells: Sequence[Printed], given: Given, ledger: Ledger
) -> None:
    """A departure is judged in the table's order. A stated verdict may follow another order of measuring."""
    usable = [visit.own for visit in visits if visit.usable]
    positions = [visit.position.middle for visit in visits if visit.position and (visit.usable or not usable)]
    zone.spread_m = spread_m(positions) if positions else None
    possible = set()
    for first, lenient in product(reversed(range(len(usable) or 1)), (False, True)):
        places = _as_measured([*usable[first:], *usable[:first]], lenient, given)
        findings = list(check_zone(zone, places, given.profile))
        possible.add(zone.enough_places)
    ledger.departures += findings
    if given.plan is None and len(possible) > 1:
        ledger.skip("enough_places", words.NO_CHANNEL_TYPE, cells_of([visits[0].own.line], "zone"))
    else:
        about = About(Where(None, zone.station or None, zone.radial, zone.zone))
        ledger.verdict("enough_places", about, cells, possible)


def _as_measured(usable: Sequence[Direction], lenient: bool, given: Given) -> list[Place]:
    """`lenient` gives the author the benefit of the rounding, and of a channel that may have been Gauss."""
    first = (one.reading.level for one in usable[: given.profile.steady_places])
    between = Span.over(level.middle for level in first if level)
    places = [copy(one.ends[0]) for one in usable]
    for place, one in zip(places, usable, strict=True):
        if (level := one.reading.level) and between:
            place.e_norm_dbuv_m = level.low if (level.middle > between.middle) == lenient else level.high
        if lenient and one.sigma_db:
            place.channel_type = channel_type(one.sigma_db.low, given.profile)
        elif lenient and level and given.plan is None:
            place.channel_type = "gauss"
    return places
