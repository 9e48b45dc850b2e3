"""Each place's azimuths and verdict, from its own rows (Method, §12д, §14а–г, §19а)."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from measure.findings import Where
from measure.geodesy import angle_difference_deg
from measure.method import verdicts
from measure.method.channel import rayleigh_correction_db
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.geometry import sighting
from pipelines.jobs.recheck.given import LONE, Given
from pipelines.jobs.recheck.items import Position
from pipelines.jobs.recheck.ledger import About, Ledger
from pipelines.jobs.recheck.lines import text_of
from pipelines.jobs.recheck.printed import Line, Span, Verdict, cells_of
from pipelines.jobs.recheck.readings import Reading, read_row
from pipelines.session.journal.row import JournalRow
from pipelines.stages.place import Filling, Place, begin, new_place
from pipelines.stages.places import words as of_places
from pipelines.stages.places.places import covered_if

_ANY_LEVEL = Span(-1000.0, 1000.0)
_WORST_FIRST = (False, None, True)
_SIGMA_SLACK_DB = 0.25
"""E_meas, E_norm and σ_sp are three separate medians, so the first two tell the third only roughly."""
_OBSERVED = ("field", "level", "lber", "restart", "artefacts", "interference", "arrival")


@dataclass(slots=True)
class Direction:
    """One row: a measurement toward one station. `ends` holds it at the worst and best of its rounding."""

    line: Line
    reading: Reading
    ends: tuple[Place, Place]
    sigma_db: Span | None
    """σ_sp as far as the row shows it; None where it shows nothing."""


@dataclass(slots=True)
class Visit:
    """A place, with its row toward each station."""

    directions: list[Direction]
    usable: bool
    judged: bool
    """Whether its verdict is either recomputed or stated."""

    @property
    def own(self) -> Direction:
        """The row that its zone counts."""
        return self.directions[0]

    @property
    def position(self) -> Position | None:
        """Where it is."""
        return self.own.reading.position


def check_places(lines: Sequence[Line], where: Where, given: Given, ledger: Ledger) -> list[Visit]:
    """The places of one zone or square."""
    return [_check_place(rows, where, given, ledger) for rows in _by_place(lines)]


def _by_place(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """A row that repeats a place's number at the same position is one more direction at that place."""
    places: dict[tuple[str, str, str], list[Line]] = {}
    key = None
    for line in lines:
        name, lat, lon = (text_of(line, column) for column in ("place", "lat", "lon"))
        if key is None or name != key[0] or lat or lon:
            key = name, lat, lon
        places.setdefault(key, []).append(line)
    yield from places.values()


def _check_place(lines: list[Line], within: Where, given: Given, ledger: Ledger) -> Visit:
    readings = [read_row(line, given.profile, ledger) for line in lines]
    on_radial, name = within.radial is not None, text_of(lines[0], "place")
    stated = cells_of(lines, "place_served")
    set_aside = any(cell.verdicts() == {"unusable"} for cell in stated)
    directions: list[Direction] = []
    for line, reading in zip(lines, readings, strict=True):
        reading.position = reading.position or readings[0].position
        station: str | None = text_of(line, "toward") or text_of(line, "station") or LONE
        if on_radial and directions and "toward" not in line:
            station = None  # a retry that does not say toward which station
        entry = JournalRow("", 0, name, station or None, None, radial=within.radial, zone=within.zone,
                           area=within.area, square=within.square)  # fmt: skip
        about = About(Where(station=station or None, place=_full_name(within, name)), cells_of([line], "lat"))
        direction = _direction(line, reading, entry, len(directions), given)
        _check_level(direction, about, given, ledger)
        anomalies = _check_azimuths(direction, station, about, given, ledger)
        says_no = set_aside or any(cell.verdicts() == {False} for cell in cells_of([line], "possible"))
        anomaly = anomalies == {True} or (True in anomalies and (says_no or reading.level is None))
        # In a square an obstacle leaves the place usable, unless it lies on a radial too.
        usable = not ((anomaly or reading.interference) and (on_radial or (set_aside and ledger.strict)))
        ledger.verdict("possible", about, cells_of([line], "possible"), {usable})
        for end in direction.ends:
            end.anomaly, end.usable = anomaly, usable
        directions.append(direction)
    visit = Visit(directions, bool(directions[0].ends[0].usable), True)
    about = About(
        Where(place=_full_name(within, name)),
        [line[key] for line in lines for key in _OBSERVED if key in line],
    )
    _check_verdict(visit, about, given, ledger)
    return visit


def _full_name(within: Where, name: str) -> str:
    """Places are often numbered anew in each zone or square, and such a number alone names nothing."""
    outer = [within.radial, within.zone] if within.radial is not None else [within.area, within.square]
    return "/".join([*filter(None, outer), name]) if name.isdecimal() else name


def _direction(line: Line, reading: Reading, entry: JournalRow, row: int, given: Given) -> Direction:
    threshold = given.threshold or _ANY_LEVEL
    level = _ANY_LEVEL if reading.unreadable else reading.level
    ends = tuple(new_place(entry, row, "measured", e_med) for e_med in (threshold.high, threshold.low))
    for step in list(Filling)[1:]:
        begin(step, ends)
    for end, value in zip(ends, (level.low, level.high) if level else (None, None), strict=True):
        end.e_dbuv_m = end.e_norm_dbuv_m = value
        end.no_signal, end.at_noise, end.interference = (
            reading.no_signal,
            reading.at_noise,
            reading.interference,
        )
    return Direction(line, reading, (ends[0], ends[1]), _sigma_db(line, reading, given))


def _sigma_db(line: Line, reading: Reading, given: Given) -> Span | None:
    """As stated, or from E_meas − E_norm = C_σ, which is linear in σ_sp (App. 2 §2г)."""
    if "sigma" in line and (stated := line["sigma"].span):
        return stated
    if not (given.plan and given.plan.cn and reading.field and reading.level):
        return None
    at_0, at_1 = (rayleigh_correction_db(sigma_db, given.plan.cn) for sigma_db in (0.0, 1.0))
    correction_db, slope = reading.field.middle - reading.level.middle, at_1 - at_0
    rounding_db = reading.field.half_width + reading.level.half_width
    return Span.around((correction_db - at_0) / slope, rounding_db / slope + _SIGMA_SLACK_DB)


def _check_level(direction: Direction, about: About, given: Given, ledger: Ledger) -> None:
    """E_norm follows from σ_sp. With none stated, it is bounded by σ_sp = 0."""
    line, field, cn = direction.line, direction.reading.field, given.plan and given.plan.cn
    cells = [cell for cell in cells_of([line], "level") if cell.span]
    if field is None or not cells:
        if field is not None and cn:
            ledger.departures.append(words.NOT_NORMALISED(about.subject))
        return
    about = About(about.subject, [line[key] for key in ("field", "sigma") if key in line])
    sigma_db = line["sigma"].span if "sigma" in line else None
    if direction.reading.at_noise or (ledger.strict and cells[0].text.endswith("*")):
        ledger.number("level", about, cells, field)
    elif cn and sigma_db:
        low, high = (rayleigh_correction_db(end, cn) for end in (sigma_db.high, sigma_db.low))
        ledger.number("level", about, cells, Span(field.low - low, field.high - high))
    elif cn and direction.sigma_db and direction.sigma_db.high < _SIGMA_SLACK_DB:
        ledger.number(
            "level_bound", about, cells, Span.around(field.middle - rayleigh_correction_db(0.0, cn))
        )
    else:
        ledger.skip("level", words.NO_SIGMA, cells)
        if direction.sigma_db and direction.sigma_db.low > given.profile.sigma_warning_db:
            limit_db = given.profile.sigma_warning_db
            ledger.departures.append(
                of_places.SIGMA_HIGH(about.subject, sigma_db=direction.sigma_db.middle, limit_db=limit_db)
            )


def _check_azimuths(
    direction: Direction, station: str | None, about: About, given: Given, ledger: Ledger
) -> set[bool]:
    """Checks the calculated azimuth, and gives whether the signal's arrival may be anomalous."""
    line, position = direction.line, direction.reading.position
    cells = cells_of([line], "calculated")
    site = None if station is None else given.stations.get(station)
    azimuths = [span for cell in cells if (span := cell.span)]
    if site is None or position is None:
        ledger.skip("azimuth", words.NO_POSITION if site else words.NO_STATION, [c for c in cells if c.span])
    else:
        recomputed = sighting(site, position).to_station_deg
        about = About(about.subject, [line[key] for key in ("lat", "lon") if key in line])
        azimuths = ledger.number("azimuth", about, cells, recomputed, period=360) or [recomputed]
    arrival = line["arrival"].span if "arrival" in line else None
    if arrival is None or not azimuths or direction.reading.no_signal:
        return {False}
    off_deg = abs(float(angle_difference_deg(arrival.middle, azimuths[0].middle)))
    rounding_deg = arrival.half_width + azimuths[0].half_width
    ends_deg = max(off_deg - rounding_deg, 0.0), min(off_deg + rounding_deg, 180.0)
    return {verdicts.is_anomalous(end, 0.0, given.profile) for end in ends_deg}


def _possible(direction: Direction) -> set[bool | None]:
    covered = {covered_if(end, 0.0) for end in direction.ends}
    tests = product(covered, direction.reading.lber_passed, direction.reading.artefacts)
    return {verdicts.is_served(*outcome) for outcome in tests}


def _check_verdict(visit: Visit, about: About, given: Given, ledger: Ledger) -> None:
    """Leaves in each end the verdict that a majority is to count: the stated one, if it can be right."""
    cells = cells_of([direction.line for direction in visit.directions], "place_served")
    usable = [direction for direction in visit.directions if direction.ends[0].usable]
    if not visit.usable:
        ledger.verdict("place_served", about, cells, {"unusable"})
        return
    possible = {verdicts.served_by_any(each) for each in product(*map(_possible, usable[:8]))}
    blind = given.threshold is None or any(direction.reading.unreadable for direction in usable)
    stated: Collection[Verdict] = {one for cell in cells for one in cell.verdicts()}
    if blind and len(possible) > 1 and possible.issuperset(stated):
        ledger.skip("place_served", words.RESTS_ON_UNREAD if given.threshold else words.NO_THRESHOLD, cells)
        visit.judged = bool(stated)
    elif len(cells) > 1 and len(usable) > 1 and not ledger.strict:
        stated = _check_each_direction(visit, about, possible, ledger)
    else:
        stated = ledger.verdict("place_served", about, cells, possible)
    counted = [one for one in _WORST_FIRST if one in stated] or [
        one for one in _WORST_FIRST if one in possible
    ]
    for direction in usable:
        direction.ends[0].place_served, direction.ends[1].place_served = counted[0], counted[-1]
    if possible == {None}:
        ledger.departures.append(words.NO_VERDICT(about.subject))
    failed = any(direction.reading.lber_passed == {False} for direction in usable)
    if failed and True not in possible and len(visit.directions) < len(given.stations):
        ledger.departures.append(words.RETRY_DUE(about.subject))


def _check_each_direction(
    visit: Visit, about: About, of_place: set[bool | None], ledger: Ledger
) -> set[Verdict]:
    """With a verdict in each row of a place, each may be that row's own or the whole place's."""
    agreed: set[Verdict] = set()
    for direction in visit.directions:
        own: set[Verdict] = {*_possible(direction)} if direction.ends[0].usable else {"unusable"}
        cells = [cell for cell in cells_of([direction.line], "place_served") if cell.text]
        agreed |= ledger.verdict("place_served", about, cells, own | of_place)
    return {True} if True in agreed else agreed & of_place
