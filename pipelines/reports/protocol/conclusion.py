"""The conclusion of a protocol: its result, where that falls short, and whatever qualifies it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from measure.method.verdicts import percent_range
from measure.shapes import Shape, difference, land_km2
from measure.text import Text
from pipelines.answers.wording import beside, figure, printed_difference, span
from pipelines.render.document.content import Bold, Content
from pipelines.render.document.model import Block, Heading, Paragraph
from pipelines.reports import values
from pipelines.reports.protocol import conclusion_words as words
from pipelines.reports.protocol import not_shown, notes, standing
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.words import AND_MORE, BORROWED, STATED
from pipelines.reports.signal_rows import Row, SignalRows, rows_by, shape_of

_MOST_NAMED = 30
_KEPT_WITH_SIGNATURES = 2


def _listed(names: Iterable[Text | str], separator: str = ", ") -> Text:
    every = list(names)
    more = [AND_MORE(count=len(every) - _MOST_NAMED)] if len(every) > _MOST_NAMED else []
    return Text.joined([*every[:_MOST_NAMED], *more], separator)


def _area_facts(calculated: Shape, corrected: Shape) -> Text:
    """Both areas, their difference as printed, and the loss that a gain elsewhere would hide."""
    before, after = round(land_km2(calculated), 1), round(land_km2(corrected), 1)
    change = printed_difference(after, before)
    facts = words.AREAS(
        calculated=figure(before, 1),
        corrected=figure(after, 1),
        change=figure(change, 1, signed=True),
        percent=figure(100 * (after - before) / before if before else None, 1, signed=True),
    )
    lost = round(land_km2(difference(calculated, corrected)), 1)
    return (
        Text.joined([facts, words.LOST(lost=figure(lost, 1))], "; ")
        if lost > -(change or 0) and lost
        else facts
    )


def _shortfall(radials: Sequence[Row]) -> Iterator[Text]:
    """Where the radius falls short, and the radials whose radius is weak or missing."""
    short = [row for row in radials if (values.delta_r(row).rounded or 0) > 0]
    if short:
        told = (
            words.SHORT_RADIAL(
                radial=row["radial"],
                azimuth=values.azimuth(row["azimuth_deg"]).rounded,
                delta=figure(values.delta_r(row).rounded, 1),
            )
            for row in short
        )
        yield words.SHORT(radials=_listed(told, "; "))
    elif deltas_km := [row["delta_r_km"] for row in radials if row["used"] and row["delta_r_km"] is not None]:
        yield words.NOT_SHORT_AS_ROUNDED if max(deltas_km) > 0 else words.NOT_SHORT
    for wording, names in (
        (words.UNUSED, [row["radial"] for row in radials if not row["used"]]),
        (words.CONTRADICTED, [row["radial"] for row in radials if row["contradicted"]]),
        (words.CUT, [row["radial"] for row in radials if row["cut"]]),
    ):
        if names:
            yield wording(radials=_listed(names))


def _shapes(survey: SignalRows, kind: str) -> dict[str, Shape]:
    return {row["station"]: shape_of(row) for row in survey.service_area if row["kind"] == kind}


def _service_area(survey: SignalRows) -> Iterator[Text]:
    """Where the squares make it differ from the land inside the boundary."""
    service, corrected = survey.area_km2("service"), survey.area_km2("corrected")
    if survey.squares and service is not None and corrected is not None and service != corrected:
        boundary = words.PROVISIONAL_BOUNDARY if survey.is_boundary_provisional else words.CORRECTED_BOUNDARY
        if not any(row["used"] for row in survey.radials):
            boundary = words.CALCULATED_BOUNDARY
        yield words.SERVICE_AREA(
            service=figure(service, 1), corrected=figure(corrected, 1), boundary=boundary
        )


def _coverage(survey: SignalRows) -> Iterator[Text]:
    calculated, corrected = _shapes(survey, "calculated"), _shapes(survey, "corrected")
    radials, boundary = rows_by(survey.radials, "station"), rows_by(survey.boundary, "station")
    is_corrected = any(row["used"] and row["station"] in corrected for row in survey.radials)
    if survey.is_sfn and calculated and is_corrected:
        whole = _area_facts(survey.land("calculated"), survey.land("corrected"))
        is_whole = len(calculated) == len(survey.stations)
        yield STATED(subject=words.NETWORK if is_whole else words.PART_OF_NETWORK, facts=whole)
    for station in survey.stations_in_order:
        name, own = station["station"], radials[station["station"]]
        unmeasured_deg = 0
        if name not in calculated:
            facts = words.NO_BOUNDARY
        elif name in corrected and any(row["used"] for row in own):
            facts = _area_facts(calculated[name], corrected[name])
            unmeasured_deg = sum(row["delta_r_km"] is None for row in boundary[name])
        else:
            facts = words.NOT_CORRECTED(calculated=figure(land_km2(calculated[name]), 1))
        told = [STATED(subject=words.STATION(name=values.station_name(station)), facts=facts)]
        told += _shortfall(own)
        told += [words.UNMEASURED(degrees=unmeasured_deg)] if unmeasured_deg else []
        yield Text.joined(told, " ")
    yield from _service_area(survey)
    if (people := survey.notes.people.get(survey.signal)) is None:
        return
    counts = {"file": people.file, "calculated": figure(people.calculated)}
    change = figure(printed_difference(people.corrected, people.calculated, 0), signed=True)
    both = words.PEOPLE(corrected=figure(people.corrected), change=change, **counts)
    missing = words.UNCOUNTED(count=people.missing) if people.missing else words.ALL_COUNTED
    counted = both if is_corrected else words.PEOPLE_CALCULATED(**counts)
    yield Text.joined([counted, words.ONLY_LISTED, missing], " ")


def _is_firm(square: Row) -> bool:
    """Whether the stored range of its settlement takes its verdict as settled."""
    is_open = values.is_short(square) or square["doubted"] or square["retry_due"]
    return square["served"] is not None and not is_open


def _with_marginal(area: Row, squares: Sequence[Row]) -> Iterator[Text]:
    """The range if the marginal squares may turn too (ruling R19), where that is wider."""
    if any(row["marginal"] and _is_firm(row) for row in squares):
        settled = [row["served"] for row in squares if _is_firm(row) and not row["marginal"]]
        surveyed = area["squares"]
        _, low, high = percent_range(sum(settled), surveyed - len(settled), surveyed, area["squares_total"])
        yield words.WITH_MARGINAL(span=values.interval(low, high))


def _settlement(area: Row, squares: Sequence[Row], survey: SignalRows) -> Iterator[Text]:
    low, high = area["percent_low"], area["percent_high"]
    if not area["squares"]:
        yield STATED(subject=area["area"], facts=words.NOT_SURVEYED)
        return
    facts = words.SERVED_SQUARES(
        served=area["squares_served"], count=area["squares"], percent=beside(area["percent_served"])
    )
    yield STATED(subject=area["area"], facts=facts)
    if left := area["squares_total"] - area["squares"]:
        yield words.LEFT_SQUARES(count=left)
    if low < high:
        yield words.POSSIBLE(span=values.interval(low, high))
    if people := area["population"]:
        served = span(people * low / 100, people * high / 100, 0)
        yield words.INHABITANTS(count=figure(people), served=served)
    for wording, own in (
        (words.FAILED_SQUARES, [row for row in squares if row["served"] is False]),
        (words.UNKNOWN_SQUARES, [row for row in squares if row["served"] is None]),
        (words.WEAK_SQUARES, [row for row in squares if not _is_firm(row)]),
        (words.MARGINAL_SQUARES, [row for row in squares if row["marginal"]]),
    ):
        if own:
            yield wording(names=_listed(map(survey.square_number, own)))
    yield from _with_marginal(area, squares)


def _areas(survey: SignalRows) -> Iterator[Text]:
    squares = rows_by(survey.squares, "area")
    for area in survey.areas:
        yield Text.joined(_settlement(area, squares[area["area"]], survey), " ")
    yield from _service_area(survey)


def _spot_checks(survey: SignalRows) -> Iterator[Text]:
    places = [rows[0] for rows in rows_by(survey.spot_checks, "place").values()]
    yield words.SPOT_CHECKS(count=len(places), served=sum(row["place_served"] is True for row in places))
    for wording, verdict in ((words.FAILED_PLACES, False), (words.UNKNOWN_PLACES, None)):
        if names := [row["place"] for row in places if row["place_served"] is verdict]:
            yield wording(names=_listed(names))


def _qualifiers(protocol: Protocol, measured: list[Row]) -> Iterator[Text]:
    survey = protocol.survey
    if not survey.is_under_the_method:
        yield BORROWED
    if standing.own_limits(survey) or any(one.code == "own_budget_terms" for one in survey.findings):
        yield words.OWN_FIGURES
    if notes.has_unnormalised(measured):
        yield words.UNNORMALISED
    counts: Counter[str] = Counter(finding.severity for finding in standing.listed_findings(protocol))
    if told := [
        wording(count=counts[kind]) for kind, wording in words.FINDING_COUNTS.items() if counts[kind]
    ]:
        yield words.FINDINGS(counts=Text.joined(told, "; "))


def conclusion(protocol: Protocol) -> list[Block]:
    """Its last paragraphs stay on the page of what follows, so that the signatures stand under them."""
    survey, kinds = protocol.survey, {protocol.kind}
    results = {"coverage": _coverage, "areas": _areas, "places": _spot_checks}[protocol.kind](survey)
    draft = standing.draft_notice(survey, kinds, briefly=True)
    measured = [row for row in protocol.places if row["status"] == "measured"]
    no_lock = not_shown.lock_notice(measured)
    service = not_shown.service_notice(survey) if protocol.kind == "coverage" else None
    lines: list[Content] = [
        *(
            Bold(line)
            for line in (words.SIMULATED if survey.simulated else None, draft, no_lock, service)
            if line
        ),
        *results,
        *standing.remarks(survey, kinds),
        *standing.open_findings(survey, kinds),
        *filter(None, [not_shown.unchecked_notice(measured)]),
    ]
    if qualifiers := list(_qualifiers(protocol, measured)):
        lines.append(Text.joined(qualifiers, " "))
    paragraphs = [
        Paragraph(line, keep=number > len(lines) - _KEPT_WITH_SIGNATURES)
        for number, line in enumerate(lines, 1)
    ]
    return [Heading(words.TITLE, 2), *paragraphs]
