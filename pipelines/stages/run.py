"""Runs the stages in order: from a session to its tables, which are not stored here."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeAlias

import pandas as pd
import pyarrow as pa

from measure.findings import Finding, ranked
from pipelines.files.inputs import InputFiles
from pipelines.files.location import results_folder
from pipelines.session.folder import Session, open_session
from pipelines.session.journal.row import JournalRow
from pipelines.stages.areas.areas import make_areas
from pipelines.stages.areas.outlines import Outline, read_outlines
from pipelines.stages.areas.service_area import make_service_area
from pipelines.stages.areas.squares import make_squares
from pipelines.stages.ingest.logs import check_log_clock
from pipelines.stages.ingest.sweeps import NO_ROW, SpectraSink
from pipelines.stages.ingest.track import merged
from pipelines.stages.measurements import Measurements, measure_places
from pipelines.stages.places.place_checks import check_places
from pipelines.stages.places.places import judge_places
from pipelines.stages.places.session_checks import check_session, survey_days
from pipelines.stages.radials.boundary import make_boundaries
from pipelines.stages.radials.calculated import read_calculated
from pipelines.stages.radials.first_zone import check_first_zones
from pipelines.stages.radials.layout import check_layout, laid_out
from pipelines.stages.radials.predicted import predicted_tables
from pipelines.stages.radials.radials import make_radials
from pipelines.stages.radials.zones import make_zones
from pipelines.stages.todo import Task, still_to_measure
from pipelines.store.cache import CACHE_FILE, Cache
from pipelines.store.cached_reading import CachedReader
from pipelines.store.columns import frame_table, records_table
from pipelines.store.finding_rows import finding_row
from pipelines.store.results import to_frame
from pipelines.store.schemas import SCHEMAS


@dataclass(frozen=True, slots=True)
class Survey(Mapping[str, pd.DataFrame]):
    """Every table but `spectra`, by name, and what the manifest needs besides."""

    tables: dict[str, pa.Table]
    findings: list[Finding]
    """Worst first."""
    files: InputFiles
    simulated: bool
    days: tuple[date, date] | None
    drafted: list[JournalRow] | None

    def __getitem__(self, name: str) -> pd.DataFrame:
        return to_frame(self.tables[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def tasks(self) -> list[Task]:
        """What is still to be measured."""
        return still_to_measure(
            self.tables["places"].to_pylist(), self.tables["zones"].to_pylist(), self.findings
        )


def run_stages(session: Session, cache: Cache, sink: SpectraSink | None = None) -> Survey:
    """Work out a session's results. Spectra go to `sink` batch by batch, and are not kept."""
    files = session.opened.copy()
    outlines, findings = read_outlines(session, files)
    measured = measure_places(session, CachedReader(files, cache), outlines, sink)
    places, days = measured.places, survey_days(session, measured.places)
    findings += measured.findings + judge_places(session, places, days and days[0])
    findings += check_log_clock(session, measured.log_times, places)
    findings += [*check_session(session, places), *check_places(session, places)]
    parts = _judge_territory(session, measured, outlines, files, findings)
    parts |= _logs(session, measured, files, findings)
    findings = ranked([*findings, *measured.chains.findings()])
    tables = {
        name: _table(parts.get(name, []), shape) for name, shape in SCHEMAS.items() if name != "spectra"
    }
    tables["findings"] = pa.Table.from_pylist(
        [finding_row(finding) for finding in findings], SCHEMAS["findings"]
    )
    return Survey(tables, findings, files, measured.simulated, days, measured.drafted)


Part: TypeAlias = pa.Table | pd.DataFrame | Sequence[object]


def _judge_territory(
    session: Session,
    measured: Measurements,
    outlines: Mapping[str, Outline],
    files: InputFiles,
    findings: list[Finding],
) -> dict[str, Part]:
    """Zones, radials and the boundary; squares and areas; the service area. Adds to `findings`."""
    places = measured.places
    calculated, of_calculated = read_calculated(session, files)
    zones, of_zones = make_zones(session, places)
    radials, of_radials = make_radials(session, zones, calculated)
    stations, boundary, of_boundary = make_boundaries(session, radials, calculated)
    layout = laid_out(session, places, zones)
    of_layout = [
        *check_layout(session, layout, calculated),
        *check_first_zones(session, layout, radials, files),
    ]
    squares, of_squares = make_squares(session, places)
    areas, open_squares, of_areas = make_areas(session, squares, outlines)
    predicted, of_predicted = predicted_tables(session, places, radials, files)
    findings[:0] = of_calculated + of_boundary + of_radials + of_areas + of_layout + of_zones + of_squares
    findings += of_predicted
    return {
        "stations": stations,
        "places": places,
        "zones": zones,
        "radials": radials,
        "boundary": boundary,
        "squares": [square for square in squares if square.places],
        "open_squares": open_squares,
        "areas": areas,
        "service_area": make_service_area(session, boundary, squares),
        **predicted,
    }


def _logs(
    session: Session, measured: Measurements, files: InputFiles, findings: list[Finding]
) -> dict[str, Part]:
    """Sweeps and the track, and the routes driven between places. Adds to `findings`."""
    sweeps, track = measured.sweeps, merged(list(measured.tracks.values()))
    parts: dict[str, Part] = {
        "sweeps": sweeps.assign(row=sweeps["row"].where(sweeps["row"] != NO_ROW)),
        "track": pd.DataFrame({"time": track.times, "lat": track.lat, "lon": track.lon}),
    }
    if sweeps["in_log"].any() or not measured.readings.empty:
        from pipelines.stages.routes.route import route_tables

        routes, found = route_tables(
            session, measured.tracks, sweeps[sweeps["in_log"]], measured.readings, measured.chains, files
        )
        parts.update(routes)
        findings += found
    return parts


def _table(part: Part, shape: pa.Schema) -> pa.Table:
    if isinstance(part, pa.Table):
        return part
    return frame_table(part, shape) if isinstance(part, pd.DataFrame) else records_table(part, shape)


def compute(session: str | Path | Session) -> Survey:
    """The tables that `process` would store, but for `spectra`. Nothing is written."""
    opened = open_session(session)
    with closing(Cache(results_folder(opened.folder) / CACHE_FILE, read_only=True)) as cache:
        return run_stages(opened, cache)
