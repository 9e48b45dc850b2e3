"""Counts the population covered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from measure.errors import InputError
from measure.findings import Finding
from measure.territory.counting import SHARES, People
from measure.text import Lang, Text
from pipelines.territory.files.columns import UNIT_NAMES, Unit
from pipelines.territory.files.settlements import read_judged
from pipelines.territory.json_values import findings_json, rows_json
from pipelines.territory.option_checks import at_most_one, check_choice, check_range, needed
from pipelines.territory.population import rows, spread
from pipelines.territory.population.inputs import Land, Options, Service, classified, open_services, read_land
from pipelines.territory.population.squares import by_squares
from pipelines.territory.surveyed.survey import Paths, as_paths

METHOD_NAMES = {
    "settlements": Text("Counting settlements (§6.1)", "Подсчет по населенным пунктам (п. 6.1)"),
    "raster": Text("Counting raster cells (§6.1)", "Подсчет по растру населения (п. 6.1)"),
    "urban-rural": Text("Cities plus rural density (§6.2)", "Города и плотность сельского населения (п. 6.2)"),
    "grid": Text("500 m grid (§7.2)", "Сетка 500 м (п. 7.2)"),
    "density": Text("Mean density (§3)", "Средняя плотность (п. 3)"),
    "gross": Text("Gross count by station (§7.1)", "Общая численность по станциям (п. 7.1)"),
}
_SETTLEMENT_COLUMNS = ["signal", "name", "region", "urban", "count", *SHARES]
_NO_PEOPLE = (
    Text("Nothing says where the people are.", "Не указано, где живет население."),
    Text(
        "Give --settlements; or --territory with --raster, --total or --density.",
        "Укажите --settlements либо --territory вместе с --raster, --total или --density.",
    ),
)


@dataclass(frozen=True, slots=True)
class Population:
    """The people covered.

    `table` has a row for each signal, method and part of the territory; its first row is the headline.
    `areas` is the same for land, in km². `settlements` has each settlement's covered share, from 0 to 1.
    """

    unit: Unit
    table: pd.DataFrame
    areas: pd.DataFrame
    settlements: pd.DataFrame
    findings: list[Finding]
    simulated: bool = False
    services: list[Service] = field(default_factory=list, repr=False)
    land: Land | None = field(default=None, repr=False)

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """What `--json` prints."""
        counts, areas = rows_json(self.table), rows_json(self.areas)
        headline = {key: value for key, value in counts[0].items() if key not in ("group", "name")}
        return {
            **headline,
            "unit": self.unit,
            "area_percent": areas[0]["percent"] if areas else None,
            "simulated": self.simulated,
            "counts": counts,
            "areas_km2": areas,
            "findings": findings_json(self.findings, lang),
        }


def population(
    coverage: Paths | None = None,
    *,
    methods: str | Sequence[str] | None = None,
    results: Paths | None = None,
    signal: str | None = None,
    calculated: bool = False,
    **options: Any,
) -> Population:
    """The population that sessions, or GIS files of coverage, serve. `options` are the fields of `Options`.

    With no `methods`, every method that the inputs allow is run. With no coverage, `settlements` is a table
    that says itself what is covered.
    """
    given, asked = Options(**options), [methods] if isinstance(methods, str) else list(methods or ())
    _check(given, asked)
    if not as_paths(coverage):
        return _from_table(given)
    services = open_services(as_paths(coverage), results, signal, calculated)
    land = read_land(given, services)
    findings = [finding for service in services for finding in service.findings] + land.findings
    counts = [row for service in services for row in _counts(service, land, asked, findings)]
    if not counts:
        raise InputError(*_NO_PEOPLE)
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
        list({(finding.message, finding.where): finding for finding in findings}.values()),
        any(finding.code == "simulated" for finding in findings),
        services,
        land,
    )


def _check(options: Options, methods: Sequence[str]) -> None:
    for method in methods:
        check_choice("method", method, METHOD_NAMES)
    check_choice("unit", options.unit, UNIT_NAMES)
    at_most_one(total=options.total, density=options.density)
    at_most_one(urban_from=options.urban_from, urban_density=options.urban_density)
    check_range(1e-6, 1e10, total=options.total, density=options.density)
    check_range(0, 1e10, urban_from=options.urban_from, urban_density=options.urban_density)
    check_range(0, 1e6, rural_density=options.rural_density)
    if options.census is not None and options.settlements is None:
        raise needed("settlements")
    if options.raster is not None and options.territory is None and options.regions is None:
        raise needed("territory", "regions")


def _from_table(options: Options) -> Population:
    if options.settlements is None:
        raise needed("settlements")
    counted, findings = read_judged(Path(options.settlements), options.unit, options.column)
    if options.urban_from is not None:
        counted = classified(counted.assign(whole_count=counted["count"]), options.urban_from, None)
    table = pd.DataFrame([rows.row(None, None, "settlements", group) for group in rows.column_groups(counted)])
    shares = counted.reindex(columns=_SETTLEMENT_COLUMNS)
    return Population(options.unit, table, table.iloc[:0], shares, findings)


def _counts(service: Service, land: Land, asked: Sequence[str], findings: list[Finding]) -> Iterator[dict[str, Any]]:
    for method in dict.fromkeys(asked) or METHOD_NAMES:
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
            findings.append(spread.EMPTY_CELLS().at(file=Path(land.options.raster or "").name))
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
        surveyed = service.measured and service.network and any(len(one.squares) for one in service.network.evidence)
        # With a territory, --total is the territory's population, not that of the surveyed squares.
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
