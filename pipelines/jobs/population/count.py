"""Counts the population covered."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from measure.findings import Finding, distinct
from measure.readers.headings import OwnHeadings
from measure.readers.settlements.fields import UNIT_NAMES, Unit
from measure.readers.settlements.settlements import read_judged
from measure.territory.counting import SHARES, People
from measure.text import Lang
from pipelines.answers.parameters import at_most_one, check_choice, check_range, needed
from pipelines.answers.progress import report_step
from pipelines.evidence.basis import Basis, check_basis
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.evidence.land import CountInputs, Land, Service, classified, read_land
from pipelines.evidence.measured_map import basis_words
from pipelines.evidence.survey import Paths, as_paths
from pipelines.evidence.words import EMPTY_CELLS
from pipelines.jobs.population import rows, spread, words
from pipelines.jobs.population.result import Population
from pipelines.jobs.population.services import open_services
from pipelines.jobs.population.squares import by_squares

_SETTLEMENT_COLUMNS = ["signal", "name", "region", "urban", "count", *SHARES]


def population(
    coverage: Paths | None = None,
    *,
    settlements: str | Path | None = None,
    census: str | Path | None = None,
    raster: str | Path | None = None,
    territory: str | Path | None = None,
    regions: str | Path | None = None,
    methods: str | Sequence[str] | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    total: float | None = None,
    density: float | None = None,
    rural_density: float | None = None,
    urban_from: float | None = None,
    urban_density: float | None = None,
    buildings: str | Path | None = None,
    uninhabited: Sequence[str] | None = None,
    raster_per_km2: bool = False,
    nodata_is_zero: bool = False,
    calculated: bool = False,
    results: Paths | None = None,
    signal: str | None = None,
    basis: Basis = "method",
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Population:
    """The population that sessions, or GIS files of coverage, serve (Report ITU-R SM.2504).

    Args:
        coverage: Sessions, or GIS files of covered land. With none, `settlements` says itself what is
            covered.
        settlements: A file of polygons or points, or a table, with names and numbers of people.
        census: A table of numbers, matched to `settlements` by name.
        raster: A GeoTIFF of the people in each cell. It needs `territory` or `regions`.
        territory: A file of polygons: the land to count in.
        regions: A file of named polygons, each also counted by itself.
        methods: Some of `settlements`, `raster`, `urban-rural`, `grid`, `density` and `gross`. By default,
            all that the inputs allow.
        unit: What is counted: `inhabitants`, `households`, `houses`, `users` or `subscribers`.
        column: The heading of the numbers, if it is not a usual one.
        headings: What each heading holds that is not recognised, as a mapping or as `HEADING=name` texts.
            It adds to `[headings]` of the session.
        total: The territory's whole population, in `unit`.
        density: Or its mean density, per km².
        rural_density: The density outside the cities, per km².
        urban_from: A settlement with this many people or more is urban.
        urban_density: Or one with this many per km².
        buildings: A GIS file of homes. A square with none is uninhabited.
        uninhabited: Squares to leave out, each as SQUARE or AREA/SQUARE.
        raster_per_km2: The raster holds people per km², not per cell.
        nodata_is_zero: The raster's NoData means that nobody lives there.
        calculated: Count within the calculated boundary, not the measured one.
        results: A results folder for each session, where they are not in `SESSION/results`.
        signal: One signal's id, where a session has several. By default, each.
        basis: `method` for the Method's boundary, or `map` for the measured map, which is outside it.
        out: The folder of the documents and the chart. By default, the first session's `report`; with no
            session either, nothing is written.
        lang: The documents' language, `en` or `ru`, or a list of both.
        formats: Some of `docx`, `pdf`, `html` and `xlsx`. With none, nothing is written.
    """
    output = Output.checked(out, lang, formats)
    check_basis(basis)
    given = CountInputs(
        settlements=settlements,
        census=census,
        raster=raster,
        territory=territory,
        regions=regions,
        unit=unit,
        column=column,
        headings=headings,
        total=total,
        density=density,
        rural_density=rural_density,
        urban_from=urban_from,
        urban_density=urban_density,
        buildings=buildings,
        uninhabited=[uninhabited] if isinstance(uninhabited, str) else uninhabited,
        raster_per_km2=raster_per_km2,
        nodata_is_zero=nodata_is_zero,
    )
    asked = [methods] if isinstance(methods, str) else list(methods or ())
    at_most_one(calculated=calculated or None, basis=basis if basis == "map" else None)
    answer = _counted(coverage, given, asked, results, signal, calculated, basis)
    if answer.basis != basis:
        raise basis_words.NEEDS_SESSIONS().at(key="--basis")
    surveys = list(
        dict.fromkeys(
            survey for service in answer.services if service.network for survey in service.network.surveys
        )
    )
    if not output.formats or (out is None and not surveys):
        return answer
    # The renderers are loaded only where a document is asked for.
    from pipelines.jobs.population.report import chart_file, population_document

    files, notices = output.write(
        surveys,
        "population" + "_map" * (basis == "map"),
        lambda one: population_document(answer, surveys, one),
        lambda one: chart_file(answer, surveys, one),
    )
    return replace(answer, files=files, notices=notices)


def _counted(
    coverage: Paths | None,
    given: CountInputs,
    asked: Sequence[str],
    results: Paths | None,
    signal: str | None,
    calculated: bool,
    basis: Basis,
) -> Population:
    _check(given, asked)
    if not as_paths(coverage):
        if set(asked) - {"settlements"}:
            raise words.NO_COVERAGE().at(key="--method")
        return _from_table(given)
    services = open_services(as_paths(coverage), results, signal, calculated, basis)
    land = read_land(given, services)
    if given.census is not None and land.settlements is None:
        raise needed("settlements")
    findings = [finding for service in services for finding in service.findings] + land.findings
    counts = [row for service in services for row in _counts(service, land, asked, findings)]
    if not counts:
        raise words.NO_PEOPLE()
    areas = [
        rows.row(service.signal, service.technology, "area", group)
        for service in services
        for group in rows.area_groups(land, service.coverage)
    ]
    people = land.settlements.people if land.settlements else None
    shares = [people.counted(one.coverage).assign(signal=one.signal) for one in services] if people else []
    return Population(
        given.unit,
        pd.DataFrame(counts, columns=rows.COLUMNS),
        pd.DataFrame(areas, columns=rows.COLUMNS),
        pd.concat(shares or [pd.DataFrame()], ignore_index=True).reindex(columns=_SETTLEMENT_COLUMNS),
        distinct(findings),
        any(finding.code == "simulated" for finding in findings),
        services,
        land,
    )


def _check(options: CountInputs, methods: Sequence[str]) -> None:
    for method in methods:
        check_choice("method", method, words.METHOD_NAMES)
    check_choice("unit", options.unit, UNIT_NAMES)
    at_most_one(total=options.total, density=options.density)
    at_most_one(urban_from=options.urban_from, urban_density=options.urban_density)
    check_range(1e-6, 1e10, total=options.total, density=options.density)
    check_range(0, 1e10, urban_from=options.urban_from, urban_density=options.urban_density)
    check_range(0, 1e6, rural_density=options.rural_density)
    if options.raster is not None and options.territory is None and options.regions is None:
        raise needed("territory", "regions")


def _from_table(options: CountInputs) -> Population:
    if options.settlements is None:
        raise needed("settlements")
    if any((options.territory, options.regions, options.raster, options.census, options.buildings)):
        raise words.NO_COVERAGE()
    counted, findings = read_judged(
        Path(options.settlements), options.unit, options.column, OwnHeadings.given(options.headings)
    )
    if options.urban_from is not None:
        counted = classified(counted.assign(whole_count=counted["count"]), options.urban_from, None)
    table = pd.DataFrame(
        [rows.row(None, None, "settlements", group) for group in rows.column_groups(counted)]
    )
    shares = counted.reindex(columns=_SETTLEMENT_COLUMNS)
    return Population(
        options.unit, table, table.iloc[:0], shares, findings, land=Land(options, None, None, None, None, [])
    )


def _counts(
    service: Service, land: Land, asked: Sequence[str], findings: list[Finding]
) -> Iterator[dict[str, Any]]:
    methods = list(dict.fromkeys(asked) or words.METHOD_NAMES)
    for done, method in enumerate(methods):
        report_step(words.COUNTING, done, len(methods))
        if not asked and not _worth_running(method, service, land):
            continue
        try:
            people = _spread(method, service, land, findings)
        except spread.LacksInput:
            if asked:
                raise
            continue
        if method == "gross":
            groups = list(rows.gross_groups(people, service))
        else:
            groups = list(rows.people_groups(people, land, service.coverage))
        if method == "raster" and groups[0][2].unknown_shares:
            findings.append(EMPTY_CELLS().at(file=Path(land.options.raster or "").name))
        yield from (rows.row(service.signal, service.technology, method, group) for group in groups)


def _worth_running(method: str, service: Service, land: Land) -> bool:
    """Unasked, a method runs only where it has something of its own to work from."""
    options = land.options
    if method == "gross":
        return len(service.stations) > 1
    if method == "urban-rural":
        classed = land.settlements is not None and land.settlements.people.table["urban"].notna().any()
        return bool(classed or options.rural_density is not None)
    if method == "grid":
        surveyed = (
            service.measured and service.network and any(len(one.squares) for one in service.network.evidence)
        )
        # With a territory, `total` is the territory's population, not that of the surveyed squares.
        has_people = land.settlements is not None or land.outline is None
        return bool(has_people and (surveyed or options.buildings or options.uninhabited))
    return True


def _spread(method: str, service: Service, land: Land, findings: list[Finding]) -> People:
    if method == "gross":
        method = "settlements" if land.settlements else "raster" if land.options.raster else "density"
    if method == "settlements":
        return spread.by_settlements(land)
    if method == "raster":
        return spread.by_raster(land)
    if method == "grid":
        return by_squares(land, service, findings)
    return (spread.by_density if method == "density" else spread.by_urban_and_rural)(land, findings)
