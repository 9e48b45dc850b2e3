"""Each square's verdict and each settlement's percentage (Method, §17д, §19в–д)."""

from collections.abc import Sequence
from dataclasses import replace

from measure.findings import Where
from measure.grouping import grouped
from measure.method.channel import channel_type
from measure.method.verdicts import percent_range
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.document import Protocol
from pipelines.jobs.recheck.given import Given
from pipelines.jobs.recheck.ledger import About, Ledger
from pipelines.jobs.recheck.lines import text_of
from pipelines.jobs.recheck.places import Visit, check_places
from pipelines.jobs.recheck.printed import Line, Printed, Span, cells_of, decimals_of
from pipelines.jobs.recheck.zones import check_majority
from pipelines.stages.areas.squares import MORE_PLACES, places_needed

_Ends = tuple[bool | None, bool | None]
_NOT_FIRM = "too few places|мало мест|doubted|под сомнением"


def check_areas(protocol: Protocol, given: Given, ledger: Ledger) -> None:
    """Forms 3 and 4, with their annex of settlements."""
    annex = grouped(protocol.settlements, lambda line: text_of(line, "area"))
    in_areas = (line for line in protocol.results if not text_of(line, "radial"))
    for area, lines in grouped(in_areas, lambda line: text_of(line, "area")).items():
        squares, firm = [], []
        for name, rows in grouped(lines, lambda line: text_of(line, "square")).items():
            where = Where(area=area or None, square=name or None)
            visits = check_places(rows, where, given, ledger)
            cells = cells_of(rows, "square_served")
            if not name or rows[0]["square"].is_blank:
                ledger.skip("square_served", words.NO_SQUARE, cells)
                continue
            ends = check_majority("square_served", where, visits, cells, ledger)
            if usable := [visit for visit in visits if visit.usable]:
                squares.append(ends)
                firm += [] if any(cell.part(f"({_NOT_FIRM})") for cell in cells) else [ends]
                _check_places_enough(where, usable, given, ledger)
        if area or cells_of(lines, "percent"):
            _check_area(Where(area=area or None), squares, firm, [*lines, *annex.pop(area, [])], ledger)
    left = [line["percent"] for lines in annex.values() for line in lines if line["percent"].span]
    ledger.skip("percent", words.NOT_IN_RESULTS, left)


def _check_places_enough(where: Where, usable: Sequence[Visit], given: Given, ledger: Ledger) -> None:
    """The author has the benefit of the rounding, and of a channel that may not have been Rayleigh."""
    for direction in usable[0].directions:
        if direction.sigma_db is not None:
            direction.ends[1].channel_type = channel_type(direction.sigma_db.low, given.profile)
    needed, found = places_needed([one.ends[1] for one in usable[0].directions], given.profile), len(usable)
    if found < needed:
        ledger.departures.append(MORE_PLACES(where, found=found, needed=needed, more=needed - found))
    elif given.threshold is None and found < given.profile.places_per_square:
        ledger.skip("enough_places", words.NO_THRESHOLD, [usable[0].own.line["square"]])


def _counted(squares: Sequence[_Ends], verdict: bool | None) -> Span:
    """How many squares surely have this verdict, and how many may."""
    return Span(sum(set(ends) == {verdict} for ends in squares), sum(verdict in ends for ends in squares))


def _count(lines: Sequence[Line], name: str) -> int | None:
    return next((round(cell.span.middle) for cell in cells_of(lines, name) if cell.span), None)


def _check_area(
    where: Where, squares: Sequence[_Ends], firm: Sequence[_Ends], lines: Sequence[Line], ledger: Ledger
) -> None:
    about, served = About(where, cells_of(lines, "square_served")), _counted(squares, True)
    counts = {
        "squares": Span.around(len(squares)),
        "squares_served": served,
        "squares_unknown": _counted(squares, None),
    }
    for code, span in counts.items():
        ledger.number(code, about, cells_of(lines, code), span)
    cells = cells_of(lines, "percent")
    if not squares:
        ledger.skip("percent", words.NO_SQUARE, [cell for cell in cells if cell.span])
        return
    percent = Span.over(
        percent_range(int(end), 0, len(squares), len(squares))[0] for end in (served.low, served.high)
    )
    if served.half_width and not ledger.strict:
        ledger.skip("percent", words.NO_PLACE_VERDICTS, cells)
        return
    for cell in cells:
        ledger.number(
            "percent", about, [cell], percent, also=None if ledger.strict else _cut_short(percent, cell)
        )
    if ledger.strict:
        _check_range(about, len(squares), firm, lines, ledger)


def _cut_short(percent: Span | None, cell: Printed) -> Span | None:
    """The Method's own example prints 35 of 37 as 94.5, so a last digit may be dropped and not rounded."""
    scale = 10 ** decimals_of(cell.figure or "")
    return percent and Span.around(int(percent.low * scale) / scale)


def _check_range(
    about: About, surveyed: int, firm: Sequence[_Ends], lines: Sequence[Line], ledger: Ledger
) -> None:
    """The lowest and highest percentage (ruling R13).

    A square that is not served may also be open for a retry, which only the annex's count tells.
    """
    ledger.skip("squares_total", words.NO_OUTLINE, cells_of(lines, "squares_total"))
    served, failed = (int(_counted(firm, verdict).low) for verdict in (True, False))
    least = surveyed - served - failed
    most = least + failed if any("toward" in line or "station" in line for line in lines) else least
    agreed = ledger.number("squares_open", about, cells_of(lines, "squares_open"), Span(least, most))
    total = _count(lines, "squares_total")
    if total is None or total < surveyed:
        ledger.number("squares_total", about, cells_of(lines, "squares_total"), Span.around(surveyed))
        return
    opens = [round(agreed[0].middle)] if agreed else [least, most]
    ranges = [percent_range(served, count, surveyed, total)[1:] for count in opens]
    about = replace(about, rests_on=[*about.rests_on, *cells_of(lines, "squares_total")])
    for cell in (
        *cells_of(lines, "percent_range"),
        *filter(None, (one.part(r"\((.*\d-\d.*)\)") for one in cells_of(lines, "percent"))),
    ):
        for end, values in zip(cell.ends(), zip(*ranges, strict=True), strict=True):
            ledger.number("percent_range", about, [end], Span.over(values))
