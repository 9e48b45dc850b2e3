"""Checks one or several surveys against a licence."""

from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from pathlib import Path

from measure.findings import Finding, distinct
from measure.readers.toml_file import written_path
from measure.shapes import Shape, circle
from measure.text import Lang
from pipelines.answers.parameters import check_range
from pipelines.answers.progress import report_step
from pipelines.evidence.basis import Basis, check_basis, on_basis
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.evidence.evidence import read_evidence
from pipelines.evidence.measured_map.network import MappedNetwork
from pipelines.evidence.network import WORLD, Network
from pipelines.evidence.survey import Paths, Survey, open_surveys, signal_groups
from pipelines.evidence.words import EMPTY_CELLS
from pipelines.files.inputs import resolved
from pipelines.files.outputs import safe_name
from pipelines.jobs.batch.noted import note_verdict
from pipelines.jobs.comply import words
from pipelines.jobs.comply.assignments import (
    Assignment,
    check_assignments,
    match_stations,
    wanted_frequencies_mhz,
)
from pipelines.jobs.comply.basis import on_licensed_basis
from pipelines.jobs.comply.by_the_map import MapDoubts, road_points, second_opinion
from pipelines.jobs.comply.conditions import Condition
from pipelines.jobs.comply.declared import not_surveyed, station_conditions
from pipelines.jobs.comply.land import read_licensed_land
from pipelines.jobs.comply.licence import Licence, open_licence
from pipelines.jobs.comply.measured import coverage_conditions, served_by
from pipelines.jobs.comply.result import Compliance
from pipelines.jobs.comply.scope import mode_conditions, system_conditions, validity_conditions, within_scope
from pipelines.jobs.comply.settling import Doubts
from pipelines.reports.stored_verdict import store_verdict
from pipelines.store.results import Results

_MOST_PLACES = 50


def comply(
    sessions: Paths,
    licence: str | Path,
    *,
    results: Paths | None = None,
    signal: str | None = None,
    basis: Basis = "method",
    roads: str | Path | None = None,
    next_places: int = 5,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
) -> Compliance:
    """Judge each condition of a licence by the stored results of the sessions.

    Args:
        sessions: One session folder, or several.
        licence: The `licence.toml`.
        results: A results folder for each session, where they are not in `SESSION/results`.
        signal: One signal's id, where a session has several. By default, each.
        basis: `method` for the Method's boundary, or `map` for the measured map, which is outside it.
        roads: A GIS file of roads, on which the places to measure next are put. For the map's basis.
            Default: the roads of `osm` in the sessions' `[inputs]`.
        next_places: How many places to advise for each undecided condition, on the map's basis.
        out: The documents' folder. By default, the first session's `report`.
        lang: The documents' language, `en` or `ru`, or a list of both.
        formats: Some of `docx`, `pdf`, `html` and `xlsx`. With none, nothing is written.
    """
    output = Output.checked(out, lang, formats)
    check_basis(basis)
    check_range(1, _MOST_PLACES, next_places=next_places)
    if roads is not None and basis != "map":
        raise words.ROADS_NEED_THE_MAP().at(key="--roads")
    answer = _judged(
        open_licence(licence), open_surveys(sessions, results), signal, basis, roads, int(next_places)
    )
    if not output.formats:
        return answer
    # The renderers are loaded only where a document is asked for.
    from pipelines.jobs.comply.report import compliance_document

    stem = f"compliance_{safe_name(answer.licence.terms.number)}" + "_map" * (basis == "map")
    files, notices = output.write(answer.surveys, stem, lambda one: compliance_document(answer, one))
    if basis == "method" and not any(survey.stale for survey in answer.surveys):
        store_verdict(
            stem, answer.verdict, answer.sentence, _judged_signals(answer), licence_files(answer), files
        )
    if signal is None and out is None:
        note_verdict(answer, licence_files(answer))
    return replace(answer, files=files, notices=notices)


def licence_files(answer: Compliance) -> list[Path]:
    """The licence, and the files that it names."""
    licence = answer.licence
    patterns = [written_path(one.pattern) for one in licence.stations if one.pattern]
    return [licence.file, *answer.land.files, *(resolved(licence.file.parent, one) for one in patterns)]


def _judged_signals(answer: Compliance) -> list[tuple[Results, list[str]]]:
    evidence = [one for served in answer.served for one in served.network.evidence]
    return [
        (survey.results, [one.signal for one in evidence if one.survey.results is survey.results])
        for survey in answer.surveys
    ]


def _judged(
    licence: Licence,
    surveys: list[Survey],
    signal: str | None,
    basis: Basis,
    roads: str | Path | None,
    places: int,
) -> Compliance:
    terms = licence.terms
    check_assignments(licence, surveys)
    surveys = [on_licensed_basis(survey, licence) for survey in surveys]
    findings = [finding for survey in surveys for finding in survey.findings()]
    networks = _networks(licence, surveys, signal, findings)
    assignments, of_stations = match_stations(licence, networks)
    anchors = [anchor for one in networks.values() for anchor in one.anchors()]
    land = read_licensed_land(licence, anchors, [survey.session for survey in surveys])
    findings += of_stations + land.findings
    known = ", ".join(dict.fromkeys(one.name_of(site) for one in networks.values() for site in one.sites))
    absent = _absent(assignments)
    remedies = [remedy for one in absent for remedy in not_surveyed(one.licensed, known).settle]
    on_roads = road_points(roads, [one.session for one in surveys], findings) if basis == "map" else None
    conditions, served = list[Condition](), []
    for done, (name, surveyed) in enumerate(networks.items()):
        report_step(words.JUDGING, done, len(networks))
        network = on_basis(Network(surveyed.evidence, [_reach(one, surveys[0]) for one in absent]), basis)
        served.append(served_by(name, network, land))
        doubts = (
            MapDoubts(network, remedies, places, on_roads)
            if isinstance(network, MappedNetwork)
            else Doubts(network, remedies)
        )
        shares = list(coverage_conditions(terms, land, served[-1], doubts))
        conditions += shares
        findings += second_opinion(name, network, land, shares)
        conditions += system_conditions(terms, network.evidence, name)
        conditions += mode_conditions(terms, network.evidence, name)
        findings += network.findings()
        if terms.population_raster and (people := served[-1].people) and people.unknown_shares:
            findings.append(EMPTY_CELLS().at(file=terms.population_raster))
    conditions += [
        one for assignment in assignments for one in station_conditions(licence, assignment, known)
    ]
    conditions += validity_conditions(terms, surveys)
    if len(networks) == 1:
        conditions = [replace(condition, signal=None) for condition in conditions]
    if not conditions:
        findings.append(words.NO_CONDITIONS())
    return Compliance(conditions, distinct(findings), licence, land, served, surveys)


def _networks(
    licence: Licence, surveys: list[Survey], signal: str | None, findings: list[Finding]
) -> dict[str, Network]:
    groups = signal_groups(surveys, signal or licence.terms.signal, wanted_frequencies_mhz(licence, surveys))
    return {
        name: Network([within_scope(read_evidence(*member), licence, findings) for member in members])
        for name, members in groups.items()
    }


def _absent(assignments: list[Assignment]) -> list[Assignment]:
    """Licensed stations that no session holds, on any signal. They may serve land that the others do not."""
    station = attrgetter("licensed.id", "licensed.session", "licensed.lat", "licensed.lon")
    held = {station(one) for one in assignments if one.sites}
    return [one for one in assignments if station(one) not in held]


def _reach(assignment: Assignment, survey: Survey) -> Shape:
    lat, lon = assignment.licensed.lat, assignment.licensed.lon
    if lat is None or lon is None:
        return WORLD
    return circle(lat, lon, survey.session.profile.max_distance_km)
