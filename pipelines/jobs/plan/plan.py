"""`plan`: the radials, zones and squares of a survey, as a journal and a schedule (Method, §11, §16)."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from measure.shapes import union
from measure.text import Lang
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.parameters import at_most_one, check_range, parse_position, refusing_unknown_keywords
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan import inputs, words
from pipelines.jobs.plan.basis import boundary_shapes
from pipelines.jobs.plan.guides import write_guides
from pipelines.jobs.plan.journal import (
    RECORD,
    digest,
    extend_journal,
    fill_journal,
    last_copy,
    write_journals,
)
from pipelines.jobs.plan.landmarks import nearest_settlements
from pipelines.jobs.plan.layout import judge_rows, told_once
from pipelines.jobs.plan.problems import plan_problem_areas
from pipelines.jobs.plan.radials import RadialPlanner
from pipelines.jobs.plan.result import Plan
from pipelines.jobs.plan.roads import find_roads
from pipelines.jobs.plan.route import FOLDER, write_route
from pipelines.jobs.plan.schedule import day_table, radial_table, rounded, schedule_table
from pipelines.jobs.plan.spot_checks import plan_spot_checks
from pipelines.jobs.plan.squares import chosen_areas, plan_squares
from pipelines.jobs.plan.stops import Stop, journal_rows
from pipelines.jobs.plan.tour import visiting_order
from pipelines.jobs.plan.trip import Workday, plan_trip
from pipelines.prediction.predictor import Predictor
from pipelines.session.folder import Session, open_session
from pipelines.session.settings.prediction_settings import Interferer, ItmSettings
from pipelines.stages.areas.outlines import read_outlines
from pipelines.version import __version__

_PROBLEMS_FOLDER = "problem_areas"
_NEXT_FOLDER = "next_places"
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


@refusing_unknown_keywords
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
    problem_areas: bool = False,
    problem_radius_m: float = 500.0,
    licence: str | Path | None = None,
    next_places: int = 5,
    roads: str | Path | None = None,
    max_shift_m: float = 1000.0,
    beamwidth_deg: float = 60.0,
    start: str | tuple[float, float] | None = None,
    day_hours: float = 8.0,
    place_minutes: float = 10.0,
    return_daily: bool = False,
    signal: str | None = None,
    station: str | None = None,
    out: str | Path | None = None,
    lang: Lang = "en",
    model: str | None = None,
    terrain: str | Path | list[str] | None = None,
    curves: str | Path | None = None,
    time_percent: float | None = None,
    delta_n: float | None = None,
    n0: float | None = None,
    itm: ItmSettings | dict[str, object] | None = None,
    sea_tiles: str | list[str] | None = None,
    fill_voids: bool | None = None,
    profile_step_m: float | None = None,
    environment: str | None = None,
    land_cover: str | Path | list[str] | None = None,
    land_cover_classes: dict[int, str] | None = None,
    clutter_height_m: dict[str, float] | None = None,
    sea: str | None = None,
    null_fill_db: float | None = None,
    radius_km: float | None = None,
    resolution_m: float | None = None,
    boundary_rule: str | None = None,
    settlements: str | Path | None = None,
    summation: str | None = None,
    interference_time_percent: float | None = None,
    sfn_protection_ratio_db: float | None = None,
    receiving_antenna: list[tuple[float, float]] | None = None,
    cross_polar_db: float | None = None,
    interferers: Sequence[Interferer | dict[str, object]] | None = None,
) -> Plan:
    """Plan a survey into `SESSION/plan`, and into the session's journal while that is still blank.

    `model` and the arguments after it replace the keys of `[prediction]` with their names; None keeps the
    session's. A `Path` among them starts from the working folder, and a string from the session's.

    Args:
        session: The session folder, its `session.toml`, or an open session.
        radials: How many for each station; 0 plans squares alone. Default: 8.
        azimuths_deg: Radials of your own choice, in degrees from true north.
        zones: The fewest zones on a radial. Default: the Method's 7.
        places_per_zone: How many places a zone has. Default: the Method's 5.
        squares: Plan the test squares of the areas.
        areas: A file of outlines, in place of `areas` under `[inputs]`.
        area_names: The areas to plan. Default: all that reach into the coverage.
        min_population: Plan only areas with at least this many people.
        whole_coverage: Lay squares over the whole calculated coverage.
        problem_areas: Plan only squares over the problem areas found so far, and add them to the journal.
        problem_radius_m: How far around each problem the squares reach, in metres.
        licence: Plan only the spot checks that would most narrow this licence's undecided conditions on the
            measured map, and add them to the journal.
        next_places: How many of them for each condition.
        roads: A GIS file of roads to put the places on and to drive by. Default: those of `[inputs] osm`.
        max_shift_m: How far a zone may move to reach a road, in metres.
        beamwidth_deg: The measuring antenna's main lobe for an SFN, in degrees.
        start: Where the trip begins, as latitude and longitude in degrees. Default: the first station.
        day_hours: The longest working day, with the driving, in hours.
        place_minutes: How long the work at one place takes, in minutes.
        return_daily: Begin and end each day at `start`, and not where the day before ended.
        signal: One signal's id. Default: every signal.
        station: One station's id. Default: every station.
        out: Another folder to write. The session's own is then left as it is.
        lang: The language of the pictures and tables, `en` or `ru`.
        model: `p1546`, `p1812`, `itm`, `free-space`, `hata` or `cost231`.
        terrain: HGT or GeoTIFF files of heights in metres, or folders of them.
        curves: The table of P.1546's curves.
        time_percent: The per cent of time for which the field is exceeded.
        delta_n: The refractivity lapse rate ΔN, in N-units/km.
        n0: The sea-level refractivity for P.1812, in N-units.
        itm: Longley-Rice's settings, as in `[prediction.itm]`.
        sea_tiles: Tiles of open sea that have no file, such as `N43E031`.
        fill_voids: Interpolate the voids of the terrain.
        profile_step_m: The longest step along a profile, in metres.
        environment: `rural`, `suburban`, `urban` or `dense_urban`, where no land cover is known.
        land_cover: GeoTIFF files of land cover, or folders of them.
        land_cover_classes: The kind of surface that each class code stands for.
        clutter_height_m: The height of clutter by kind of surface, in metres.
        sea: `cold` or `warm`, for P.1546.
        null_fill_db: The deepest attenuation of a beam given by its vertical width, in dB.
        radius_km: The radius of a raster, in km.
        resolution_m: The side of a raster's cell, in metres.
        boundary_rule: `balanced`, `first` or `last`: which crossing of the threshold ends a radial.
        settlements: Outlines or points with name and population.
        summation: `log-normal`, `k-lnm` or `power`, for the useful signals of a network.
        interference_time_percent: The per cent of time for interfering fields.
        sfn_protection_ratio_db: Against the network's own signals outside the guard interval, in dB.
        receiving_antenna: Its discrimination, as pairs of degrees and dB.
        cross_polar_db: Its discrimination against the other polarisation, in dB.
        interferers: Other networks' stations, as in `[[prediction.interferers]]`.
    """
    overrides: dict[str, object] = {
        "model": model,
        "terrain": terrain,
        "curves": curves,
        "time_percent": time_percent,
        "delta_n": delta_n,
        "n0": n0,
        "itm": itm,
        "sea_tiles": sea_tiles,
        "fill_voids": fill_voids,
        "profile_step_m": profile_step_m,
        "environment": environment,
        "land_cover": land_cover,
        "land_cover_classes": land_cover_classes,
        "clutter_height_m": clutter_height_m,
        "sea": sea,
        "null_fill_db": null_fill_db,
        "radius_km": radius_km,
        "resolution_m": resolution_m,
        "boundary_rule": boundary_rule,
        "settlements": settlements,
        "summation": summation,
        "interference_time_percent": interference_time_percent,
        "sfn_protection_ratio_db": sfn_protection_ratio_db,
        "receiving_antenna": receiving_antenna,
        "cross_polar_db": cross_polar_db,
        "interferers": interferers,
    }
    opened = inputs.with_options(open_session(session), areas, overrides)
    check_range(10, 10_000, problem_radius_m=problem_radius_m)
    check_range(1, 24, day_hours=day_hours)
    check_range(0, 600, place_minutes=place_minutes)
    adding = problem_areas or licence is not None
    if adding:
        others: dict[str, object] = {
            "radials": radials,
            "azimuth": azimuths_deg,
            "area": area_names,
            "areas": areas,
        }
        others |= {"whole_coverage": whole_coverage, "min_population": min_population}
        at_most_one(
            problem_areas=problem_areas or None,
            licence=licence,
            **{name: value or None for name, value in others.items()},
        )
        radials = 0
    options = inputs.radial_options(
        opened.profile, radials, list(azimuths_deg), zones, places_per_zone, max_shift_m, beamwidth_deg
    )
    predictor, carried = Predictor(opened), inputs.on_air(opened, signal, station)
    home = opened.stations[next(iter(carried))]
    origin = (home.lat, home.lon) if start is None else parse_position(start, "--start")
    network = find_roads(opened, roads)
    report_step(words.FINDING_BOUNDARIES)
    calculated, findings = inputs.boundaries(predictor, carried, options.count > 0 or whole_coverage)
    of_boundaries = len(findings)
    outlines, legs = boundary_shapes(opened, calculated), list[list[Stop]]()
    for done, (name, signals) in enumerate(carried.items() if options.count else ()):
        report_step(words.LAYING_RADIALS, done, len(carried))
        boundaries = {signal_id: calculated[signal_id, name] for signal_id in signals}
        planner = RadialPlanner(predictor, opened.stations[name], boundaries, options, network)
        laid, of_radials = planner.plan()
        legs, findings = legs + laid, findings + of_radials
    if problem_areas:
        report_step(words.LAYING_SQUARES)
        legs = plan_problem_areas(predictor, carried, problem_radius_m, network, lang)
    elif licence is not None:
        legs = plan_spot_checks(opened, licence, carried, next_places, roads, network is not None)
    elif squares:
        report_step(words.LAYING_SQUARES)
        coverage = union(outlines) if len(calculated) == sum(map(len, carried.values())) else None
        if whole_coverage and coverage is not None:
            shapes = {words.WHOLE_COVERAGE[lang]: coverage}
        else:
            named, of_file = read_outlines(opened, predictor.files)
            shapes, of_choice = chosen_areas(named, area_names, min_population, coverage)
            findings += of_file + of_choice
        wanted = list(opened.signals) if signal is None else [signal]
        legs += plan_squares(predictor, shapes, list(carried), wanted, network)
    if not legs:
        raise words.NOTHING_TO_PLAN()
    report_step(words.CHECKING)
    legs = visiting_order(legs, origin)
    workday = Workday(day_hours, place_minutes, return_daily)
    trip = plan_trip([stop for leg in legs for stop in leg], origin, network, workday)
    rows, schedule = journal_rows(trip.stops, "journal"), schedule_table(opened, trip)
    landmarks = nearest_settlements(opened, predictor.files, [stop.positions[0] for stop in trip.stops])
    of_choice = told_once(findings[of_boundaries:])
    findings += [
        *judge_rows(opened, rows, calculated, predictor.files),
        *(network.findings if network else ()),
        *trip.findings,
    ]
    findings = told_once(findings)
    report_step(words.WRITING)  # The last step, so that a cancel never mixes the files of two plans.
    usual = opened.folder / FOLDER
    if adding:
        usual /= _PROBLEMS_FOLDER if problem_areas else _NEXT_FOLDER
    folder = OutputFolder(usual if out is None else out)
    journals = write_journals(opened, folder, rows, lang)
    no_relief = write_guides(opened, folder, outlines, legs, trip, schedule, network, landmarks, lang)
    write_route(opened, folder, trip, of_choice)
    journal, notices = None, [no_relief] if no_relief and no_relief not in folder.notices else []
    if out is None:
        journal, notice = (
            extend_journal(opened, rows, journals, folder.folder, lang)
            if adding
            else fill_journal(opened, journals, folder.folder)
        )
        notices.append(notice)
    if given := [key for key, value in {**overrides, "areas": areas}.items() if value is not None]:
        notices.append(words.NOT_IN_SETTINGS(keys=", ".join(given)))
    table = radial_table(schedule, calculated)
    record = {
        "product_version": __version__,
        "simulated": opened.settings.simulated,
        "options": asdict(options) | asdict(workday),
        "radials": rows_json(rounded(table)),
        "findings": findings_json(findings, lang),
        "inputs": predictor.files.digests,
        "journal_sha256": digest(journal) if journal and not adding else last_copy(folder.folder),
    }
    folder.write(RECORD, json.dumps(record, ensure_ascii=False, indent=2).encode("utf-8", "backslashreplace"))
    places = pd.DataFrame({name: [getattr(row, name) for row in rows] for name in _PLACE_COLUMNS})
    return Plan(
        places,
        schedule,
        table,
        journal,
        folder.folder,
        folder.written,
        findings,
        folder.notices + notices,
        day_table(trip),
    )
