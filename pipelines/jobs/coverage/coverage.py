"""`coverage`: the prediction corrected by the measurements, as rasters, areas and people with intervals."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from measure.findings import Finding, Where, distinct, ranked
from measure.spelling import offers
from measure.text import Lang
from pipelines.answers.parameters import refusing_unknown_keywords
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.evidence.documents.output import FORMATS, Output
from pipelines.evidence.measured_map.build import CheckedMap, map_of
from pipelines.evidence.measured_map.measurements import Measurement, survey_measurements
from pipelines.evidence.measured_map.table import table_measurements
from pipelines.evidence.measured_map.words import OUTSIDE_THE_METHOD
from pipelines.evidence.survey import Survey, open_survey
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.coverage import words
from pipelines.jobs.coverage.disagreement import corrected_boundary
from pipelines.jobs.coverage.mapped import signal_map
from pipelines.jobs.coverage.outputs import RENEWED, write_signal
from pipelines.jobs.coverage.points import point_table, wanted_points
from pipelines.jobs.coverage.result import MeasuredCoverage
from pipelines.jobs.coverage.showing.show import STEM, Showing
from pipelines.jobs.predict.outputs import signal_prefix
from pipelines.jobs.predict.predict import session_settlements
from pipelines.jobs.predict.words import LEFT_OVER
from pipelines.prediction.words import PREDICTING_RASTER
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.reports.stored_map import FOLDER
from pipelines.session.folder import Session, open_session, unknown_id
from pipelines.session.osm import write_credit
from pipelines.version import __version__


@refusing_unknown_keywords
def coverage(
    session: str | Path,
    *,
    measurements: str | Path | None = None,
    at: str | Path | None = None,
    results: str | Path | None = None,
    signal: str | None = None,
    out: str | Path | None = None,
    lang: Lang | Sequence[Lang] = "en",
    formats: Sequence[str] = FORMATS,
    progress: Progress | None = None,
    model: str | None = None,
    terrain: str | Path | list[str] | None = None,
    curves: str | Path | None = None,
    radius_km: float | None = None,
    resolution_m: float | None = None,
    settlements: str | Path | None = None,
) -> MeasuredCoverage:
    """Map the field from the prediction and the measurements together, with its error.

    The map is outside the Method, and changes no result of `process`.

    `model` and the arguments after it replace the keys of `[prediction]` with their names; None keeps the
    session's. A `Path` among them starts from the working folder, and a string from the session's.

    Args:
        session: The session folder, or its `session.toml`.
        measurements: A table of `lat`, `lon` and `field_dbuv_m`, in place of the session's places and routes.
        at: A table of `lat` and `lon` at which to give the field.
        results: The folder of stored results. Default: `SESSION/results`.
        signal: One signal's id. Default: every signal that was measured.
        out: The folder to write. Default: `SESSION/coverage`.
        lang: The language of the files, `en` or `ru`. With both, each gets a document, and other files are
            in the first.
        formats: The document's: some of `docx`, `pdf`, `html` and `xlsx`. With none, there is no document.
        progress: Called with the batches of paths done and the batches in all.
        model: The prediction to start from: `p1546`, `p1812`, `itm`, `free-space`, `hata` or `cost231`.
        terrain: HGT or GeoTIFF files of heights in metres, or folders of them.
        curves: The table of P.1546's curves.
        radius_km: The radius of the raster, in km. Default: to where coverage becomes unlikely.
        resolution_m: The side of a raster's cell, in metres.
        settlements: Outlines or points with name and population.
    """
    output = Output.checked(out, lang, formats)
    survey = open_survey(session, results) if measurements is None or results is not None else None
    opened = open_session(session) if survey is None else survey.session
    if signal is not None and signal not in opened.signals:
        raise unknown_id(signal, opened.signals)
    files, findings = opened.opened.copy(), list[Finding]()
    of_survey = [] if survey is None else survey.findings()
    wanted = None if at is None else wanted_points(opened, Path(at), files, findings)
    gathered = (
        _of_survey(survey) if measurements is None else table_measurements(opened, Path(measurements), files)
    )
    overrides = {"model": model, "terrain": terrain, "curves": curves, "settlements": settlements}
    maps: dict[str, CheckedMap] = {}
    for name in _signals(opened, gathered, signal, measurements, findings):
        levels, of_levels = gathered[name][0], of_survey + gathered[name][1]
        maps[name] = map_of(
            opened,
            name,
            levels,
            of_levels,
            files,
            radius_km=radius_km,
            resolution_m=resolution_m,
            **overrides,
        )
    towns, of_towns = session_settlements(next(iter(maps.values())).baseline.predictor)
    signals = {}
    for name, measured in maps.items():
        with counting(PREDICTING_RASTER, progress):
            signals[name] = signal_map(
                measured, towns, None if survey is None else corrected_boundary(survey, name)
            )
        findings += signals[name].findings
    points = None if wanted is None else point_table(maps, wanted)
    if points is not None and (count := int(points["field_dbuv_m"].isna().sum())):
        findings.append(words.POINTS_UNMAPPED(Where(file=str(at)), count=count))
    folder = OutputFolder(opened.folder / FOLDER if out is None else out)
    simulated = opened.settings.simulated if survey is None else survey.simulated
    findings = ranked(distinct([*findings, *of_towns]))
    showing = Showing(
        signals, findings, opened, survey if measurements is None else None, simulated, files.digests
    )
    documents = showing.documents(output)
    report_step(words.WRITING)  # The last step, so that a cancel never mixes the files of two runs.
    showing.write(folder, documents, output.formats)
    write_credit(opened, folder)
    answer = MeasuredCoverage(signals, points, simulated, folder.folder, folder.written, findings, [])
    sources = {
        "inputs": files.digests,
        "results_inputs_digest": survey and survey.results.manifest["inputs_digest"],
    }
    return _written(answer, opened, folder, sources, output.langs[0])


def _of_survey(survey: Survey | None) -> dict[str, tuple[list[Measurement], list[Finding]]]:
    assert survey is not None, "results are opened where there is no table"
    stored = [name for name in survey.frequencies_mhz if name in survey.session.signals]
    return {name: survey_measurements(survey, name) for name in stored}


def _signals(
    session: Session,
    gathered: dict[str, tuple[list[Measurement], list[Finding]]],
    signal: str | None,
    table: str | Path | None,
    findings: list[Finding],
) -> list[str]:
    """Those that were measured, even if every measurement is in doubt."""
    asked = list(session.signals) if signal is None else [signal]
    measured = [
        name
        for name in asked
        if name in gathered and (gathered[name][0] or any(f.holds for f in gathered[name][1]))
    ]
    if not measured:
        or_table = words.OR_TABLE() if offers("measurements") else ""
        raise words.NOTHING_MEASURED(or_table=or_table).at(table or session.folder)
    findings += [words.SIGNAL_UNMEASURED(Where(name), id=name) for name in asked if name not in measured]
    return measured


def _written(
    answer: MeasuredCoverage, session: Session, folder: OutputFolder, sources: dict[str, object], lang: Lang
) -> MeasuredCoverage:
    left_over = []
    for name, mapped in answer.signals.items():
        stamps = [
            OUTSIDE_THE_METHOD,
            *[SIMULATED_STAMP] * answer.simulated,
            *[words.PROVISIONAL] * mapped.provisional,
        ]
        prefix = signal_prefix(session, name)
        write_signal(folder, prefix, mapped, lang, stamps)
        left_over += [path.name for pattern in RENEWED for path in folder.leftovers(prefix + pattern)]
    if answer.points is not None:
        write_csv(folder, "points.csv", answer.points.round(6), lang)
    left_over += [path.name for path in folder.leftovers("points.csv") + folder.leftovers(f"{STEM}_*")]
    record = {"product_version": __version__, **answer.as_json(lang), **sources}
    del record["files"]
    folder.write(
        "coverage.json", json.dumps(record, ensure_ascii=False, indent=2).encode("utf-8", "backslashreplace")
    )
    return replace(
        answer, notices=folder.notices + ([LEFT_OVER(names=", ".join(left_over))] if left_over else [])
    )
