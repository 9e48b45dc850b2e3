"""Compares surveys, or a survey's calculated coverage with its corrected one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.findings import Finding, distinct
from measure.readers.settlements.fields import UNIT_NAMES, Unit
from measure.shapes import Shape, difference, intersection, land_km2, union
from measure.territory.counting import Tally, evenly_spread
from measure.territory.coverage import Coverage, Likely
from measure.text import Lang, Text
from pipelines.answers.parameters import check_choice, needed
from pipelines.answers.progress import report_step
from pipelines.evidence.basis import Basis, check_basis, on_basis
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.evidence.land import CountInputs, Land, Service, raster_people, read_land, surveyed_service
from pipelines.evidence.measured_map import basis_words
from pipelines.evidence.network import Network, read_network
from pipelines.evidence.station import AZIMUTHS_DEG
from pipelines.evidence.survey import Paths, Survey, open_surveys, signal_groups
from pipelines.evidence.warnings import in_session
from pipelines.evidence.words import EMPTY_CELLS
from pipelines.files.outputs import safe_name
from pipelines.jobs.compare import footing, levels, radii, trend, words
from pipelines.jobs.compare.result import Comparison

_CHANGES = ["signal", "quantity", "measure", "value", "low", "high", "significant"]
_SETTLEMENTS = ["signal", "name", "region", "count", "share_a", "share_b", "change", "significant"]
# A millionth of a km², or of a person, is the rounding of two shapes that share an edge.
_NOTHING = 1e-6


def compare(
    a: str | Path,
    b: str | Path | None = None,
    *later: str | Path,
    settlements: str | Path | None = None,
    census: str | Path | None = None,
    raster: str | Path | None = None,
    territory: str | Path | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    raster_per_km2: bool = False,
    nodata_is_zero: bool = False,
    same_calibration: bool = False,
    results: Paths | None = None,
    signal: str | None = None,
    basis: Basis = "method",
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Comparison:
    """What changed from survey `a` to survey `b`; with only `a`, from calculated to measured.

    Args:
        a: The earlier session.
        b: The later one. With none, `a`'s calculated coverage is set against its measured one.
        later: Still later sessions, in order. They give a trend, and the last is compared with `a`.
        settlements: A file of polygons or points, or a table, with names and numbers of people.
        census: A table of numbers, matched to `settlements` by name.
        raster: A GeoTIFF of the people in each cell. It needs `territory`.
        territory: A file of polygons: the land to count in.
        unit: What is counted: `inhabitants`, `households`, `houses`, `users` or `subscribers`.
        column: The heading of the numbers, if it is not a usual one.
        headings: What each heading holds that is not recognised, as a mapping or as `HEADING=name` texts.
            It adds to `[headings]` of the session.
        raster_per_km2: The raster holds people per km², not per cell.
        nodata_is_zero: The raster's NoData means that nobody lives there.
        same_calibration: One unchanged chain measured both surveys, so its error cancels.
        results: A results folder for each session, where they are not in `SESSION/results`.
        signal: One signal's id, where a session has several. By default, each.
        basis: `method` for the Method's boundary, or `map` for the measured map, which is outside it.
        out: The documents' folder. By default, the first session's `report`.
        lang: The documents' language, `en` or `ru`, or a list of both.
        formats: Some of `docx`, `pdf`, `html` and `xlsx`. With none, nothing is written.
    """
    output = Output.checked(out, lang, formats)
    check_basis(basis)
    check_choice("unit", unit, UNIT_NAMES)
    if (census and not settlements) or (raster and not territory):
        raise needed("settlements" if census and not settlements else "territory")
    surveys = open_surveys([one for one in (a, b, *later) if one is not None], results)
    if same_calibration and len(surveys) == 1:
        raise words.ONE_SURVEY().at(key="--same-calibration")
    options = CountInputs(
        settlements=settlements,
        census=census,
        raster=raster,
        territory=territory,
        unit=unit,
        column=column,
        headings=headings,
        raster_per_km2=raster_per_km2,
        nodata_is_zero=nodata_is_zero,
    )
    answer = _compared(surveys, options, signal, 0.0 if same_calibration else None, basis)
    if not output.formats:
        return answer
    # The renderers are loaded only where a document is asked for.
    from pipelines.jobs.compare.report import comparison_document

    stem = "comparison_" + (safe_name(surveys[-1].label) if len(surveys) > 1 else "calculated")
    stem += "_map" * (basis == "map")
    files, notices = output.write(surveys, stem, lambda one: comparison_document(answer, surveys, one))
    return replace(answer, files=files, notices=notices)


def _labels(surveys: list[Survey]) -> dict[Survey, str]:
    """Each survey's name; or its results' folder, where two have one name."""
    names = [one.label for one in surveys]
    return {one: str(one.results.folder) if names.count(one.label) > 1 else one.label for one in surveys}


def _names(surveys: list[Survey], basis: Basis) -> tuple[Text, Text]:
    first, last = (_labels(surveys)[one] for one in (surveys[0], surveys[-1]))
    measured = words.MAPPED if basis == "map" else words.CORRECTED
    return (measured if surveys[1:] else words.CALCULATED)(name=first), measured(name=last)


@dataclass(slots=True)
class _Stations:
    """What the stations of every signal showed, one after another."""

    azimuths: list[pd.DataFrame] = field(default_factory=list)
    places: list[pd.DataFrame] = field(default_factory=list)
    levels: list[dict[str, Any]] = field(default_factory=list)

    def add(
        self,
        signal: str,
        first: Network,
        second: Network,
        calibration_db: float | None,
        findings: list[Finding],
    ) -> Shape:
        """Compares one signal's stations. Gives the land on which a difference proves nothing."""
        alone, pairs = first is second, list(radii.paired(first, second, findings))
        everywhere, places, rows, lands = np.ones(len(AZIMUTHS_DEG), bool), [], [], []
        for site, other in pairs:
            own = []
            if not alone:
                places.append(levels.station_places(site.station, other.station, calibration_db is not None))
                own = list(levels.level_rows(signal, places[-1], site.station.id))
            rows += own
            unlike = footing.unlike_azimuths(site.station, other.station, own, findings)
            lands.append(footing.land_at(unlike, [(first, site), (second, other)]))
            sides = radii.radii_km(site, alone, calibration_db), radii.radii_km(other, False, calibration_db)
            self.azimuths.append(radii.changes(*sides, unlike).assign(signal=signal, station=site.station.id))
        lands += [
            footing.land_at(everywhere, [(network, site)])
            for network in (first, second)
            for site in network.sites
            if site.station.provisional and not any(site in pair for pair in pairs)
        ]
        if not alone:
            self.levels += [{"signal": signal} | asdict(levels.level_change(places)), *rows]
            self.places += places
        return footing.unlike_land(lands, first, second)


def _compared(
    surveys: list[Survey],
    options: CountInputs,
    signal: str | None,
    calibration_db: float | None,
    basis: Basis,
) -> Comparison:
    findings: list[Finding] = [] if calibration_db is None else [words.SAME_CALIBRATION()]
    findings += trend.check_order(surveys)
    folders, surveys = [one.session.folder.resolve() for one in surveys], list(surveys)
    for at, survey in enumerate(surveys):
        if folders[at] in folders[at + 1 :]:
            # The earlier run of a session is bound to be older than its files, and stands as it was stored.
            findings += survey.findings()
            surveys[at] = replace(survey, stale=None)
    groups, stations = signal_groups(surveys, signal), _Stations()
    pairs, unlike, series = list[tuple[Service, Service]](), [], []
    for done, (name, members) in enumerate(groups.items()):
        report_step(words.COMPARING, done, len(groups))
        networks = [read_network([member]) for member in members]
        services = [
            _service(name, on_basis(network, basis), calibration_db, len(surveys) > 1) for network in networks
        ]
        if surveys[2:]:
            series.append(list(zip(services, networks, strict=True)))
            findings += [finding for service in services for finding in service.findings]
        if members[0][0] is not surveys[0] or members[-1][0] is not surveys[-1]:
            findings.append(words.LONE_SIGNAL(signal=name))
            continue
        a = services[0] if surveys[1:] else surveyed_service(name, networks[0], True)
        pairs.append((a, services[-1]))
        findings += a.findings + services[-1].findings
        unlike.append(stations.add(name, networks[0], networks[-1], calibration_db, findings))
        if basis == "map":
            # A map's own interval already says how far each point lies from the measurements.
            unlike[-1] = union([])
            findings.append(basis_words.COMPARED())
    if not pairs:
        raise words.NOTHING_SHARED()
    report_step(words.COUNTING_CHANGES)
    land = read_land(options, [service for pair in reversed(pairs) for service in reversed(pair)])
    findings += land.findings
    counters, sides = _counters(land), [(*pair, shape) for pair, shape in zip(pairs, unlike, strict=True)]
    changes = [row for side in sides for row in _changes(*side, counters, land, findings)]
    years = [
        row
        for one in series
        for row in trend.trend_rows(one, _labels(surveys), counters, calibration_db is not None, findings)
    ]
    return Comparison(
        _names(surveys, basis),
        pd.concat(stations.azimuths or [pd.DataFrame()], ignore_index=True).reindex(columns=radii.COLUMNS),
        pd.DataFrame(changes, columns=_CHANGES).astype({"significant": "boolean"}),
        pd.concat([_settlements(*side, land) for side in sides], ignore_index=True),
        distinct(findings),
        pairs,
        land,
        unlike=unlike,
        level_change=levels.level_change(stations.places),
        levels=levels.level_table(stations.levels),
        trend=trend.trend_table(years),
    )


def _service(signal: str, network: Network, calibration_db: float | None, among_others: bool) -> Service:
    service, survey = surveyed_service(signal, network, False), network.surveys[0]
    if among_others:
        named = [in_session(finding, survey.label) for finding in network.findings()]
        service = replace(service, findings=survey.findings() + named)
    return (
        service if calibration_db is None else replace(service, coverage=network.calibrated(calibration_db))
    )


def _counters(land: Land) -> dict[str, Callable[[Coverage], Tally]]:
    def area(coverage: Coverage) -> Tally:
        if isinstance(coverage, Likely):
            within = coverage.extent if land.outline is None else land.outline
            tally = evenly_spread(within, land_km2(within)).tally(coverage)
            return replace(tally, total=0.0)
        shapes = (coverage.best, coverage.certain, coverage.possible)
        best, low, high = (
            land_km2(one if land.outline is None else intersection(one, land.outline)) for one in shapes
        )
        return Tally(0.0, best, min(low, best), max(high, best))

    counters: dict[str, Callable[[Coverage], Tally]] = {"area": area}
    if land.options.raster and land.outline is not None:
        counters["people"] = raster_people(land.options.raster, land.outline, land.options).tally
    elif land.settlements:
        counters["people"] = land.settlements.people.tally
    return counters


def _outside(coverage: Coverage, land: Shape) -> Coverage:
    return Coverage(*(difference(one, land) for one in (coverage.best, coverage.certain, coverage.possible)))


def _tallies(a: Coverage, b: Coverage, count: Callable[[Coverage], Tally]) -> dict[str, Tally]:
    first, second = count(a), count(b)
    net = Tally(0.0, second.covered - first.covered, second.low - first.high, second.high - first.low)
    return {"a": first, "b": second, "gained": count(b.without(a)), "lost": count(a.without(b)), "net": net}


def _changes(
    a: Service,
    b: Service,
    unlike: Shape,
    counters: dict[str, Callable[[Coverage], Tally]],
    land: Land,
    findings: list[Finding],
) -> Iterator[list[Any]]:
    """A change is sure only as far as it also holds without the `unlike` land."""
    bounded = {"a": radii.is_bounded(a), "b": radii.is_bounded(b)}
    for quantity, count in counters.items():
        tallies = firm = _tallies(a.coverage, b.coverage, count)
        if not unlike.is_empty:
            firm = _tallies(_outside(a.coverage, unlike), _outside(b.coverage, unlike), count)
        missing = tallies["a"].unknown_shares
        if land.options.raster and missing:
            findings.append(EMPTY_CELLS().at(file=Path(land.options.raster).name))
        for measure, tally in tallies.items():
            if measure == "net" and missing:
                yield [a.signal, quantity, measure, tally.covered, None, None, None]
                continue
            # A missing number may be any number, and an open boundary may lie anywhere.
            sure = bounded.get(measure, all(bounded.values())) and not missing
            other = tally if measure in bounded else firm[measure]
            low, high = min(tally.low, other.low), max(tally.high, other.high)
            beyond, seeming = _excludes_zero(low, high), _excludes_zero(tally.low, tally.high)
            verdict = None if measure in bounded or (not beyond and (seeming or not sure)) else beyond
            ends = low if sure or measure != "net" else None, high if sure else None
            yield [a.signal, quantity, measure, tally.covered, *ends, verdict]


def _excludes_zero(low: float, high: float) -> bool:
    return low > _NOTHING or high < -_NOTHING


def _shares_apart(first: pd.DataFrame, second: pd.DataFrame) -> "pd.Series[bool]":
    return (second["share_low"] > first["share_high"]) | (second["share_high"] < first["share_low"])


def _settlements(a: Service, b: Service, unlike: Shape, land: Land) -> pd.DataFrame:
    if land.settlements is None:
        return pd.DataFrame(columns=_SETTLEMENTS)
    counted = land.settlements.people.counted
    first, second = counted(a.coverage), counted(b.coverage)
    beyond = seeming = _shares_apart(first, second)
    if not unlike.is_empty:
        beyond = seeming & _shares_apart(*(counted(_outside(one.coverage, unlike)) for one in (a, b)))
    unbounded = not (radii.is_bounded(a) and radii.is_bounded(b))
    table = first.assign(
        signal=a.signal,
        share_a=first["share"],
        share_b=second["share"],
        change=first["count"] * (second["share"] - first["share"]),
        significant=beyond.astype("boolean").mask(~beyond & (seeming | unbounded)),
    )
    table = table[(table["share_b"] - table["share_a"]).abs() > _NOTHING]
    return table.sort_values("change", key=abs, ascending=False, na_position="first", kind="stable")[
        _SETTLEMENTS
    ]
