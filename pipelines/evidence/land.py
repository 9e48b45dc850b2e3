"""What a count of population starts from: the coverage, the land and the people."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.findings import Finding
from measure.readers.headings import OwnHeadings
from measure.readers.settlements.fields import Unit
from measure.readers.settlements.layers import Anchor, Layer, near_layer
from measure.readers.settlements.settlements import SettlementFile, read_settlements
from measure.shapes import Shape, areas_km2
from measure.territory.counting import People, Settlements
from measure.territory.coverage import Coverage
from pipelines.evidence import words
from pipelines.evidence.network import Network
from pipelines.session.folder import Session
from pipelines.session.osm import osm_path
from pipelines.session.osm_settlements import osm_settlements


@dataclass(frozen=True, slots=True, kw_only=True)
class CountInputs:
    """Where the people are, and how to count them. `docs/territory.md` explains each."""

    settlements: str | Path | None = None
    census: str | Path | None = None
    raster: str | Path | None = None
    territory: str | Path | None = None
    regions: str | Path | None = None
    unit: Unit = "inhabitants"
    column: str | None = None
    total: float | None = None
    density: float | None = None
    rural_density: float | None = None
    urban_from: float | None = None
    urban_density: float | None = None
    buildings: str | Path | None = None
    uninhabited: Sequence[str] | None = None
    raster_per_km2: bool = False
    nodata_is_zero: bool = False
    headings: Mapping[str, str] | Sequence[str] | None = None


@dataclass(frozen=True, slots=True)
class Service:
    """One network's coverage. `stations` are its transmitters' own, the most powerful first."""

    signal: str | None
    technology: str
    coverage: Coverage
    stations: dict[str, Coverage]
    anchors: list[Anchor]
    network: Network | None = None
    measured: bool = False
    findings: list[Finding] = field(default_factory=list)
    files: Sequence[Path] = ()

    @property
    def basis(self) -> str:
        """`map` where the coverage is the measured map's, else `method`."""
        return self.network.basis if self.network and self.measured else "method"


@dataclass(frozen=True, slots=True)
class Land:
    """The files of `CountInputs`, read."""

    options: CountInputs
    territory: Layer | None
    regions: Layer | None
    settlements: SettlementFile | None
    outline: Shape | None
    """The territory; else the regions together."""
    findings: list[Finding]

    @property
    def files(self) -> list[Path]:
        """The files that the options name."""
        keys = ("territory", "regions", "settlements", "census", "raster", "buildings")
        return [Path(path) for key in keys if (path := getattr(self.options, key))]


def surveyed_service(signal: str, network: Network, calculated: bool) -> Service:
    """A network's service area; or, with `calculated`, the union of its calculated boundaries."""
    stations = {}
    for site in sorted(
        network.sites, key=lambda site: np.inf if site.station.erp_dbw is None else -site.station.erp_dbw
    ):
        one, name = site.station, network.name_of(site)
        drawn = Coverage.exact(one.polygon(one.radii_km("calculated"))) if calculated else None
        stations[name] = drawn or network.own_coverage(site)
    coverage = network.calculated() if calculated else network.coverage
    if calculated and coverage.best.is_empty:
        raise words.NO_CALCULATED().at(network.surveys[0].session.folder)
    findings = [finding for survey in network.surveys for finding in survey.findings()]
    findings += [] if calculated else network.findings()
    anchors = network.anchors()
    return Service(
        signal, network.technology(), coverage, stations, anchors, network, not calculated, findings
    )


def read_land(options: CountInputs, services: Sequence[Service]) -> Land:
    """Reads each file once, and refuses one that lies far from the coverage."""
    anchors = [anchor for service in services for anchor in service.anchors]
    network = services[0].network
    own = OwnHeadings.given(options.headings, network.surveys[0].session.headings if network else None)
    territory, regions = (near_layer(path, anchors, own=own) for path in (options.territory, options.regions))
    findings = [finding for layer in (territory, regions) if layer for finding in layer.findings]
    outline = next((layer.land for layer in (territory, regions) if layer), None)
    session_file = None if options.settlements else _session_settlements(options, services)
    census = None if options.census is None else Path(options.census)
    settlements, path = None, options.settlements or session_file
    if path is not None:
        settlements = read_settlements(
            Path(path), anchors, outline, options.unit, options.column, census, not session_file, own
        )
    elif session := _session_of(options, services):
        path = osm_path(session)
        settlements = osm_settlements(session, anchors, outline, options.unit, options.column, census, own)
    if settlements is None or (not options.settlements and settlements.people.table["count"].isna().all()):
        return Land(options, territory, regions, None, outline, findings)
    table = classified(settlements.people.table, options.urban_from, options.urban_density)
    settlements = replace(settlements, people=Settlements(table))
    findings += [words.SESSION_SETTLEMENTS(file=session_file.name, count=len(table))] if session_file else []
    findings += settlements.findings
    return Land(replace(options, settlements=path), territory, regions, settlements, outline, findings)


def _session_of(options: CountInputs, services: Sequence[Service]) -> Session | None:
    """The session whose own settlements count, where nothing else says how many people there are."""
    network = services[0].network
    stated = (options.raster, options.total, options.density, options.regions)
    if network is None or any(value is not None for value in stated):
        return None
    return network.surveys[0].session


def _session_settlements(options: CountInputs, services: Sequence[Service]) -> Path | None:
    if (session := _session_of(options, services)) is None:
        return None
    written = session.settings.prediction.settlements or (
        None if options.territory else session.settings.inputs.areas
    )
    return None if written is None else session.path(written)


def classified(table: pd.DataFrame, urban_from: float | None, urban_density: float | None) -> pd.DataFrame:
    """Settlements with `urban` set by their size or by their density, where one of those is given."""
    if urban_from is None and urban_density is None:
        return table
    figures = table["whole_count"]
    if urban_from is None:
        figures = figures / pd.Series(areas_km2(table["outline"].to_numpy()), table.index).replace(0, np.nan)
    urban = figures >= (urban_density if urban_from is None else urban_from)
    return table.assign(urban=urban.astype("boolean").mask(figures.isna()))


def raster_people(path: str | Path, outline: Shape, options: CountInputs) -> People:
    """The people of a population raster within an outline."""
    # rasterio is loaded only where a raster is given.
    from measure.territory.raster import RasterPeople

    return RasterPeople(Path(path), outline, options.raster_per_km2, options.nodata_is_zero)
