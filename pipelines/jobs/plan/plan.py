"""`plan`: the radials, zones and squares of a survey, as a journal and a schedule (Method, §11, §16)."""

import json
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import pandas as pd

from measure.findings import Finding, Where, ranked
from measure.territory.shapes import Shape, radial_polygon, union
from measure.text import Lang, Text
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.parameters import parse_position
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan import inputs, words
from pipelines.jobs.plan.journal import RECORD, digest, fill_journal, last_copy, session_journal
from pipelines.jobs.plan.navigation import gpx_bytes, kml_bytes
from pipelines.jobs.plan.plan_map import plan_png
from pipelines.jobs.plan.radials import RadialPlanner
from pipelines.jobs.plan.roads import Roads, read_roads
from pipelines.jobs.plan.schedule import radial_table, rounded, schedule_table
from pipelines.jobs.plan.squares import chosen_areas, listed, plan_squares
from pipelines.jobs.plan.stops import Stop, journal_rows
from pipelines.jobs.plan.tour import visiting_order
from pipelines.prediction.predictor import Predictor
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.session.folder import Session, open_session
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes
from pipelines.stages.areas.outlines import read_outlines
from pipelines.stages.ingest.rows import make_places
from pipelines.stages.radials.calculated import Calculated
from pipelines.stages.radials.first_zone import check_first_zones
from pipelines.stages.radials.layout import check_layout, laid_out
from pipelines.version import __version__

FOLDER = "plan"
_PLACE_COLUMNS = (
    "place",
    "station",
    "signal",
    "radial",
    "zone",
    "area",
    "square",
    "planned_lat",
    "planned_lon",
)


@dataclass(frozen=True, slots=True)
class Plan:
    """What `plan` laid out and wrote."""

    places: pd.DataFrame
    """The planned journal: a row for each place and signal."""
    schedule: pd.DataFrame
    """A row for each zone and square, in the visiting order."""
    radials: pd.DataFrame
    journal: Path | None
    """The session's own journal, where the plan could be put into it."""
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]


def plan(
    session: str | Path | Session,
    *,
    radials: int | None = None,
    azimuths_deg: Sequence[float] = (),
    zones: int | None = None,
    places_per_zone: int | None = None,
    squares: bool = True,
    areas: str | Path | None = None,
    area_names: Sequence[str] = (),
    min_population: float | None = None,
    whole_coverage: bool = False,
    roads: str | Path | None = None,
    max_shift_m: float = 1000.0,
    beamwidth_deg: float = 60.0,
    start: str | tuple[float, float] | None = None,
    signal: str | None = None,
    station: str | None = None,
    out: str | Path | None = None,
    lang: Lang = "en",
    **overrides: object,
) -> Plan:
    """Plan a survey into `SESSION/plan`, and into the session's journal while that is still blank.

    `radials=0` plans squares alone. `overrides` replace keys of `[prediction]`. With `out`, the session's
    folder is left as it is.
    """
    opened = inputs.with_options(open_session(session), areas, overrides)
    options = inputs.radial_options(
        opened.profile, radials, list(azimuths_deg), zones, places_per_zone, max_shift_m, beamwidth_deg
    )
    predictor, carried = Predictor(opened), inputs.on_air(opened, signal, station)
    home = opened.stations[next(iter(carried))]
    origin = (home.lat, home.lon) if start is None else parse_position(start, "--start")
    network = None if roads is None else read_roads(Path(roads), (home.lat, home.lon))
    calculated, findings = inputs.boundaries(predictor, carried, options.count > 0 or whole_coverage)
    outlines, legs = _outlines(opened, calculated), list[list[Stop]]()
    for name, signals in carried.items() if options.count else ():
        own = {each: calculated[each, name] for each in signals}
        laid, found = RadialPlanner(predictor, opened.stations[name], own, options, network).plan()
        legs, findings = legs + laid, findings + found
    if squares:
        coverage = union(outlines) if len(calculated) == sum(map(len, carried.values())) else None
        if whole_coverage and coverage is not None:
            shapes = {words.WHOLE[lang]: coverage}
        else:
            named, of_file = read_outlines(opened, predictor.files)
            shapes, found = chosen_areas(named, area_names, min_population, coverage)
            findings += of_file + found
        wanted = [each for each in opened.signals if signal in (None, each)]
        legs += plan_squares(predictor, shapes, list(carried), wanted, network)
    if not legs:
        raise words.NOTHING()
    legs = visiting_order(legs, origin)
    stops = [stop for leg in legs for stop in leg]
    rows, schedule = journal_rows(stops, "journal"), schedule_table(opened, stops, origin)
    findings = ranked(
        [*findings, *_checked(predictor, stops, rows, calculated, network)], _whatever_the_signal
    )
    folder = OutputFolder(opened.folder / FOLDER if out is None else out)
    journals = _write_journals(opened, folder, rows, lang)
    _write_guides(opened, folder, outlines, legs, schedule, network, lang)
    journal, notices = None, []
    if out is None:
        journal, notice = fill_journal(opened, journals, folder.folder)
        notices.append(notice)
    if given := [key for key, value in {**overrides, "areas": areas}.items() if value is not None]:
        notices.append(words.NOT_IN_SETTINGS(keys=", ".join(given)))
    table = radial_table(schedule, calculated)
    record = {
        "product_version": __version__,
        "simulated": opened.settings.simulated,
        "options": asdict(options),
        "radials": rows_json(rounded(table)),
        "findings": findings_json(findings, lang),
        "inputs": predictor.files.digests,
        "journal_sha256": digest(journal) if journal else last_copy(folder.folder),
    }
    folder.write(RECORD, json.dumps(record, ensure_ascii=False, indent=2).encode())
    places = pd.DataFrame({name: [getattr(row, name) for row in rows] for name in _PLACE_COLUMNS})
    return Plan(
        places, schedule, table, journal, folder.folder, folder.written, findings, folder.notices + notices
    )


def _outlines(session: Session, calculated: Calculated) -> list[Shape]:
    sites = ((session.stations[station], boundary) for (_, station), boundary in calculated.items())
    shapes = (radial_polygon(site.lat, site.lon, each.azimuth_deg, each.radius_km) for site, each in sites)
    return [shape for shape in shapes if not shape.is_empty]


def _checked(
    predictor: Predictor,
    stops: Sequence[Stop],
    rows: Sequence[JournalRow],
    calculated: Calculated,
    roads: Roads | None,
) -> Iterator[Finding]:
    """What `process` will say of the layout, and the stops that no road reaches."""
    session = predictor.session
    layout = laid_out(session, make_places(session, [row for row in rows if row.radial])[0], [])
    yield from check_layout(session, layout, calculated)
    yield from check_first_zones(session, layout, [], predictor.files)
    yield from roads.findings if roads else ()
    if names := [stop.name for stop in stops if stop.on_road is False]:
        yield words.OFF_ROAD(Where(), count=len(names), total=len(stops), names=listed(names))


def _whatever_the_signal(finding: Finding) -> Hashable:
    """A finding that several signals share is told once."""
    return finding.code, finding.where.subject(), finding.message


def _write_journals(
    session: Session, folder: OutputFolder, rows: Sequence[JournalRow], lang: Lang
) -> dict[str, Path]:
    """By suffix. A file of this folder that the session itself uses as its journal is not written over."""
    in_use, written = session_journal(session), {}
    for suffix in (".xlsx", ".csv"):
        taken = in_use is not None and in_use.resolve() == (folder.folder / f"journal{suffix}").resolve()
        written[suffix] = folder.write(f"journal{'_new' * taken}{suffix}", journal_bytes(rows, suffix, lang))
    return written


def _write_guides(
    session: Session,
    folder: OutputFolder,
    outlines: Sequence[Shape],
    legs: Sequence[Sequence[Stop]],
    schedule: pd.DataFrame,
    roads: Roads | None,
    lang: Lang,
) -> None:
    stamps = [*([SIMULATED_STAMP] if session.settings.simulated else []), words.TITLE]
    title = " · ".join(filter(None, [*(stamp[lang] for stamp in stamps), session.settings.name]))
    write_csv(folder, "schedule.csv", rounded(schedule), lang)
    folder.write("plan.gpx", gpx_bytes(title, session.stations.values(), legs, lang))
    folder.write("plan.kml", kml_bytes(title, session.stations.values(), outlines, legs, lang))
    folder.write("map.png", plan_png(session, outlines, legs, roads, lang, stamps))
