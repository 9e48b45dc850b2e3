"""Each radial's azimuth, n, radius and ΔR, and the layout of them all (Method, §11, §14ж–з, App. 4 §2)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from measure.findings import Finding, Where
from measure.geodesy import mean_azimuth_deg
from measure.grouping import grouped
from measure.method.boundary import around_circle
from measure.method.channel import rayleigh_correction_db
from measure.method.verdicts import is_covered
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.document import Protocol
from pipelines.jobs.recheck.given import LONE, Given
from pipelines.jobs.recheck.ledger import About, Ledger
from pipelines.jobs.recheck.lines import text_of
from pipelines.jobs.recheck.printed import NUMBER, Line, Printed, Span, cells_of
from pipelines.jobs.recheck.zones import CheckedZone, check_one_zone
from pipelines.stages.radials.layout import check_directions, check_span, check_zones
from pipelines.stages.radials.radials import find_radius, lay_radial
from pipelines.stages.records import Radial

_CURVATURE = 1.05
"""Allows for the terms of second order, which moving one input at a time does not show."""
_REMARKS = {
    "r_fit_km": rf"(?:curve|по кривой): ({NUMBER})",
    "last_covered_km": rf"(?:last covered|последняя покрытая): ({NUMBER})",
    "first_failed_km": rf"(?:first failed|первая непокрытая): ({NUMBER})",
}
_FITTED = ("radius", "n", "delta_r", "interval", "total_interval", "levels", "complete", "used")


@dataclass(frozen=True, slots=True)
class _Trials:
    """A radial at the printed values, with each input at either end, and at the radius's extremes."""

    middle: Radial
    moved: list[tuple[Radial, Radial]]
    extremes: list[Radial]

    @property
    def all(self) -> list[Radial]:
        return [self.middle, *self.extremes, *(one for pair in self.moved for one in pair)]

    def span(self, name: str) -> Span | None:
        """Every value that rounding allows one of the radial's figures."""
        values, middle = [getattr(one, name) for one in self.all], getattr(self.middle, name)
        if middle is not None:
            moves = [[getattr(one, name) for one in pair] for pair in self.moved]
            reach = sum(max((abs(v - middle) for v in pair if v is not None), default=0.0) for pair in moves)
            values += [middle - _CURVATURE * reach, middle + _CURVATURE * reach]
        return Span.over(values)

    def may_lack(self, name: str) -> bool:
        """Whether rounding allows that it has no such figure."""
        return any(getattr(one, name) is None for one in self.all)


def check_radials(protocol: Protocol, given: Given, ledger: Ledger) -> None:
    """Forms 1 and 2, with their annexes of medians and radii."""

    def key(line: Line) -> tuple[str, str]:
        return text_of(line, "station") if protocol.stations else LONE, text_of(line, "radial")

    by_radial = grouped((line for line in protocol.results if text_of(line, "radial")), key)
    radii = grouped(protocol.radii, key)
    medians = grouped(protocol.medians, lambda line: (*key(line), text_of(line, "zone")))
    radials = []
    for (station, name), lines in by_radial.items():
        where = Where(station=station or None, radial=name)
        zones = [
            check_one_zone(
                replace(where, zone=zone), rows, medians.pop((station, name, zone), []), given, ledger
            )
            for zone, rows in grouped(lines, lambda line: text_of(line, "zone")).items()
        ]
        radials.append(_check_radial(where, zones, [*lines, *radii.pop((station, name), [])], given, ledger))
    for code, left in (("radius", radii), ("median", medians)):
        ledger.skip(code, words.NOT_IN_RESULTS, [line["radial"] for lines in left.values() for line in lines])
    for station, own in grouped(radials, lambda radial: radial.station).items():
        aimed = (
            own
            if all(radial.azimuth_deg is not None for radial in own)
            else [replace(one, azimuth_deg=None) for one in own]
        )
        ledger.departures += check_directions(Where(station=station or None), aimed, given.profile)


def _laid(where: Where, zones: Sequence[CheckedZone], values: Sequence[float], e_med: float) -> Radial:
    """The radial with these values for its zones' distances and levels, in their order."""
    laid, left = [], iter(values)
    for one in zones:
        distance_km = next(left) if one.distance_km else None
        level = next(left) if one.level else None
        worst, best = one.ends
        covered = worst.covered
        if level is not None and worst.covered != best.covered:
            covered = is_covered(level, e_med)
        azimuth_deg = one.azimuth_deg.middle % 360 if one.azimuth_deg else None
        laid.append(
            replace(
                worst, distance_km=distance_km, azimuth_deg=azimuth_deg, e_norm_dbuv_m=level, covered=covered
            )
        )
    return lay_radial("", where.station or LONE, str(where.radial), laid)


def _try(where: Where, zones: Sequence[CheckedZone], given: Given) -> tuple[_Trials, list[Finding]]:
    """The trials, and the findings that all of them share. With no threshold only n means anything."""
    spans = [span for zone in zones for span in (zone.distance_km, zone.level) if span]
    least_db = most_db = given.uncertainty_db or 0.0
    if given.plan and given.plan.cn and any(zone.may_be_raw for zone in zones if zone.level):
        most_db += abs(rayleigh_correction_db(given.profile.unnormalised_sigma_db, given.plan.cn))
    spans += [Span(least_db, most_db), given.threshold or Span.around(0.0)]
    findings = []

    def worked_out(values: Sequence[float]) -> Radial:
        *of_zones, uncertainty_db, e_med_dbuv_m = values
        radial = _laid(where, zones, of_zones, e_med_dbuv_m)
        findings.append(find_radius(radial, given.profile, e_med_dbuv_m, uncertainty_db))
        return radial

    printed = [span.middle for span in spans]
    middle = worked_out(printed)
    moved = [
        (
            worked_out([*printed[:at], span.low, *printed[at + 1 :]]),
            worked_out([*printed[:at], span.high, *printed[at + 1 :]]),
        )
        for at, span in enumerate(spans)
    ]
    rising = [(high.r_fit_km or 0) > (low.r_fit_km or 0) for low, high in moved]
    extremes = [
        worked_out(
            [span.high if rises == upward else span.low for span, rises in zip(spans, rising, strict=True)]
        )
        for upward in (False, True)
    ]
    shared = set.intersection(*({finding.code for finding in found} for found in findings))
    return _Trials(middle, moved, extremes), [finding for finding in findings[0] if finding.code in shared]


def _check_radial(
    where: Where, zones: Sequence[CheckedZone], lines: Sequence[Line], given: Given, ledger: Ledger
) -> Radial:
    trials, findings = _try(where, zones, given)
    radial = trials.middle
    azimuth_deg = _check_azimuth(where, zones, cells_of(lines, "radial_azimuth"), given, ledger)
    ledger.departures += check_zones(radial, given.profile)
    radial.azimuth_deg = azimuth_deg.middle % 360 if azimuth_deg else None
    calculated_km = _check_calculated(where, azimuth_deg, cells_of(lines, "r_calculated"), given, ledger)
    if calculated_km is None:
        ledger.skip("span", words.NO_CALCULATED, cells_of(lines[:1], "radial"))
    else:
        ledger.departures += check_span(radial, calculated_km.middle, given.profile)

    about = About(where, [cell for zone in zones for cell in zone.rests_on])
    why = words.NO_THRESHOLD if given.threshold is None else None
    if any(zone.unreadable for zone in zones):
        why = words.RESTS_ON_UNREAD
    elif not ledger.strict and any(zone.distance_km is None for zone in zones):
        why = words.NO_DISTANCE
    if why in (None, words.NO_THRESHOLD):
        ledger.number("n", about, cells_of(lines, "n"), trials.span("n"), may_be_empty=trials.may_lack("n"))
        ledger.number("levels", about, cells_of(lines, "levels"), Span.around(radial.levels))
    if why is not None:
        for code in _FITTED:
            if why != words.NO_THRESHOLD or code not in ("n", "levels"):
                ledger.skip(code, why, cells_of(lines, code))
        return radial
    ledger.departures += findings
    _check_radius(about, trials, lines, calculated_km, ledger)
    _check_intervals(about, trials, lines, given, ledger)
    return radial


def _check_azimuth(
    where: Where, zones: Sequence[CheckedZone], cells: Sequence[Printed], given: Given, ledger: Ledger
) -> Span | None:
    """The mean over the zones that have a usable place (§14з 1); else as stated."""
    counted = [zone for zone in zones if zone.ends[0].usable_places]
    spans = [zone.azimuth_deg for zone in counted if zone.azimuth_deg]
    if not spans or (len(spans) < len(counted) and not ledger.strict):
        why = words.NO_POSITION if (where.station or LONE) in given.stations else words.NO_STATION
        ledger.skip("radial_azimuth", why, [cell for cell in cells if cell.span])
        return next((cell.span for cell in cells if cell.span), None)
    half_deg = sum(span.half_width for span in spans) / len(spans)
    azimuth_deg = Span.around(mean_azimuth_deg([span.middle for span in spans]), half_deg)
    ledger.number("radial_azimuth", About(where), cells, azimuth_deg, period=360)
    return azimuth_deg


def _check_calculated(
    where: Where, azimuth_deg: Span | None, cells: Sequence[Printed], given: Given, ledger: Ledger
) -> Span | None:
    """R_calculated from a session's boundary; else as stated."""
    boundary = given.boundaries.get(where.station or LONE)
    if boundary is None or azimuth_deg is None:
        ledger.skip("r_calculated", words.NO_BOUNDARY, [cell for cell in cells if cell.span])
        return next((cell.span for cell in cells if cell.span), None)
    at_deg = [azimuth_deg.low, azimuth_deg.middle, azimuth_deg.high]
    radius_km = Span.over(around_circle(at_deg, boundary.azimuth_deg, boundary.radius_km))
    agreed = ledger.number("r_calculated", About(where), cells, radius_km)
    return agreed[0] if agreed and not ledger.strict else radius_km


def _parts(cells: Iterable[Printed], pattern: str) -> list[Printed]:
    return [part for cell in cells if (part := cell.part(pattern))]


def _check_radius(
    about: About, trials: _Trials, lines: Sequence[Line], calculated_km: Span | None, ledger: Ledger
) -> None:
    """The cut of ruling R15 is ours, so another author's uncut radius is a departure and no difference."""
    cells, radius_km = cells_of(lines, "radius"), trials.span("r_measured_km")
    uncut_km, may_lack = None if ledger.strict else trials.span("r_fit_km"), trials.may_lack("r_measured_km")
    agreed = ledger.number("radius", about, cells, radius_km, may_be_empty=may_lack, also=uncut_km)
    for name, pattern in _REMARKS.items():
        ledger.number(name, about, _parts([*cells, *cells_of(lines, "remark")], pattern), trials.span(name))
    for code in ("complete", "used"):
        ledger.verdict(code, about, cells_of(lines, code), {getattr(one, code) for one in trials.all})
    deltas = cells_of(lines, "delta_r")
    if calculated_km is None and not ledger.strict:
        ledger.skip("delta_r", words.NO_CALCULATED, deltas)
        return
    if agreed and radius_km and not ledger.strict:
        radius_km = radius_km.with_value(agreed[0].middle) if radius_km.meets(agreed[0]) else agreed[0]
    delta_km = None
    if calculated_km and radius_km:
        delta_km = Span(calculated_km.low - radius_km.high, calculated_km.high - radius_km.low)
    about = About(about.subject, [*cells_of(lines, "r_calculated"), *cells])
    ledger.number("delta_r", about, deltas, delta_km, may_be_empty=may_lack)


def _check_intervals(
    about: About, trials: _Trials, lines: Sequence[Line], given: Given, ledger: Ledger
) -> None:
    """They are no part of the Method, so only our own protocols' are known to follow our formula."""
    for code, stem in (("interval", "r"), ("total_interval", "r_total")):
        cells = cells_of(lines, code)
        if not ledger.strict or (code == "total_interval" and given.uncertainty_db is None):
            ledger.skip(code, words.NO_UNCERTAINTY if ledger.strict else words.OWN_FORMULA, cells)
            continue
        for cell in cells:
            for end, name in zip(cell.ends(), (f"{stem}_low_km", f"{stem}_high_km"), strict=True):
                ledger.number(code, about, [end], trials.span(name), may_be_empty=trials.may_lack(name))
