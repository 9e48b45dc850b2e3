"""The Method's stages in order: from a session to its tables, which are not stored here."""

from contextlib import closing
from pathlib import Path

from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.location import results_folder
from pipelines.session.folder import Session, open_session
from pipelines.stages.areas.areas import count_areas
from pipelines.stages.areas.squares import judge_squares
from pipelines.stages.doubts.doubts import find_doubts
from pipelines.stages.finality import weigh_evidence
from pipelines.stages.ingest.sweeps import SpectraSink
from pipelines.stages.measurements import check_equipment, measure, trace_routes
from pipelines.stages.outcome import Tables
from pipelines.stages.places.places import judge_places
from pipelines.stages.radials.layout import check_radials
from pipelines.stages.radials.predicted import predict_curves
from pipelines.stages.radials.problems import find_problem_areas
from pipelines.stages.radials.radials import fit_radials
from pipelines.stages.radials.zones import judge_zones
from pipelines.store.cache import CACHE_FILE, Cache
from pipelines.store.cached_reading import CachedReader

JUDGING = Text("Working out radii and areas", "Расчет радиусов и территорий")


def run_stages(session: Session, cache: Cache, sink: SpectraSink | None = None) -> Tables:
    """Work out a session's results. Spectra go to `sink` batch by batch, and are not kept."""
    files = session.opened.copy()
    measured = measure(session, CachedReader(files, cache), sink)  # raw files → levels and positions
    report_step(JUDGING)
    places = judge_places(session, measured)  # usable, covered, served (§12д, §14а–г)
    zones = judge_zones(session, places)  # medians and majorities (§14д–е)
    radials = fit_radials(session, zones, files)  # radii → ΔR → boundary (§14ж–з)
    layout = check_radials(session, places, radials, files)  # §11, App. 5
    squares = judge_squares(session, places)  # §17–19
    areas = count_areas(session, squares, radials, measured.outlines)  # per cent served, service area
    problems = find_problem_areas(session, places, radials, squares)  # §16а
    curves = predict_curves(session, radials, files)
    routes = trace_routes(session, measured)
    equipment = check_equipment(measured)  # §8
    doubts = find_doubts(session, measured, radials, squares)  # ruling R22
    # The reader meets the findings about the result first, and then those about what it rests on.
    stages = (radials, areas, problems, layout, zones, squares, measured, places, curves, routes, equipment)
    weighed = weigh_evidence(session, places, radials, squares, areas, doubts, *stages)  # final or not
    return Tables.of(measured.origin, weighed)


def compute(session: str | Path | Session) -> Tables:
    """The tables that `process` would store, but for `spectra`. Nothing is written."""
    opened = open_session(session)
    with closing(Cache(results_folder(opened.folder) / CACHE_FILE, read_only=True)) as cache:
        return run_stages(opened, cache)
