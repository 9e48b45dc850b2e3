"""`tune`: every model against the measurements, and the map of one of them corrected by them."""

import json
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from measure.errors import InputError
from measure.findings import Finding, Where, ranked
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.parameters import check_range, refusing_unknown_keywords
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.predict.outputs import NO_DATA, distinct_names, signal_prefix
from pipelines.jobs.tune import words
from pipelines.jobs.tune.comparison import Comparison, compare, located, predictors
from pipelines.jobs.tune.measured import session_places, table_places, without
from pipelines.jobs.tune.plots import distance_png, places_png
from pipelines.jobs.tune.result import Tuning
from pipelines.jobs.tune.support import far_out_findings, objections
from pipelines.jobs.tune.tuned import TunedPredictor, boundary_table, check_reach, tuned_png
from pipelines.prediction.coverage import signal_coverage
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.words import PREDICTING_RASTER
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.render.figures.basemap import BaseMap, session_base_map
from pipelines.session.folder import Session, unknown_id
from pipelines.session.settings.prediction_settings import Interferer, ItmSettings, ModelName
from pipelines.session.table_rows import with_reasons
from pipelines.store.results import Results, open_results
from pipelines.version import __version__

FOLDER = "tuning"
_RENEWED = ("*.png", "*.tif", "boundaries.csv", "csv_ru/boundaries.csv")


@refusing_unknown_keywords
def tune(
    session: str | Path | Session,
    *,
    measurements: str | Path | None = None,
    results: str | Path | None = None,
    signal: str | None = None,
    block_km: float | None = None,
    min_distance_km: float = 0.0,
    tuned_map: bool = True,
    out: str | Path | None = None,
    lang: Lang = "en",
    progress: Progress | None = None,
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
) -> Tuning:
    """Compare every model with the session's stored places or with a table, and map `model` tuned to them.

    Nothing here changes the calculated boundary or any result of `process`.

    `model` and the arguments after it replace the keys of `[prediction]` with their names; None keeps the
    session's. A `Path` among them starts from the working folder, and a string from the session's.

    Args:
        session: The session folder, its `session.toml`, or an open session.
        measurements: A table of `lat`, `lon` and `field_dbuv_m`, in place of the session's places.
        results: The folder of stored results. Default: `SESSION/results`.
        signal: One signal's id. Default: every signal.
        block_km: Leave out square blocks of this side in km, and not radials.
        min_distance_km: Compare no place nearer to its station than this, in km.
        tuned_map: Predict the tuned coverage.
        out: The folder to write. Default: `SESSION/tuning`.
        lang: The language of the pictures and tables, `en` or `ru`.
        progress: Called with the batches of paths done and the batches in all.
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
    check_range(0.05, 500, block_km=block_km)
    check_range(0, 1000, min_distance_km=min_distance_km)
    main = Predictor(session, None, **overrides)
    opened = main.session
    if signal is not None and signal not in opened.signals:
        raise unknown_id(signal, opened.signals)
    stored = open_results(opened.folder, results) if measurements is None or results is not None else None
    places, findings = _places(main, stored, measurements, signal, min_distance_km)
    models = predictors(opened, main.files, overrides)
    compared: list[Comparison] = []
    for _, station_places in places.groupby(["signal", "station"], sort=False):
        compared += compare(models, station_places, block_km, findings)
    if not compared:
        main.transmitter(places["station"].iloc[0], places["signal"].iloc[0])  # It refuses, and says why.
    by_signal = grouped(compared, lambda comparison: comparison.signal)
    mapped = {name: _mapped(main, of_signal, model is not None) for name, of_signal in by_signal.items()}
    simulated = opened.settings.simulated or bool(stored and stored.manifest["simulated"])
    stamps = [SIMULATED_STAMP] if simulated else []
    folder = OutputFolder(opened.folder / FOLDER if out is None else out)
    drawn, boundaries, base_map = {}, [], session_base_map(opened)
    for name, of_signal in by_signal.items():
        drawn[name] = pictures = _Pictures(models[mapped[name]], lang, stamps, base_map)
        chosen = {
            comparison.station: comparison for comparison in of_signal if comparison.model == mapped[name]
        }
        findings += [finding for one in chosen.values() for finding in far_out_findings(one)]
        report_step(words.DRAWING)
        pictures.residuals(chosen)
        if tuned_map:
            with counting(PREDICTING_RASTER, progress):
                boundaries += pictures.tuned(name, chosen, stored, findings)
    report_step(words.WRITING)  # The last step, so that a cancel never mixes the files of two runs.
    left_over = []
    for name, pictures in drawn.items():
        prefix = signal_prefix(opened, name)
        pictures.write(folder, prefix)
        left_over += [path.name for pattern in _RENEWED for path in folder.leftovers(prefix + pattern)]
    table = pd.DataFrame([comparison.figures for comparison in compared]).astype({"block_km": float})
    residuals = pd.concat([comparison.residuals for comparison in compared], ignore_index=True)
    statements = list(dict.fromkeys(comparison.description for comparison in compared))
    findings = ranked(findings, _once_for_each_model)
    write_csv(folder, "models.csv", table.round(3), lang)
    write_csv(folder, "residuals.csv", residuals.round(6), lang)
    record = {
        "product_version": __version__,
        "simulated": simulated,
        "models": rows_json(table.round(3)),
        "mapped": mapped,
        "statements": [statement[lang] for statement in statements],
        "findings": findings_json(findings, lang),
        "inputs": main.files.digests,
        "results_inputs_digest": stored and stored.manifest["inputs_digest"],
    }
    folder.write(
        "tuning.json", json.dumps(record, ensure_ascii=False, indent=2).encode("utf-8", "backslashreplace")
    )
    notices = folder.notices + ([words.LEFT_OVER(names=", ".join(left_over))] if left_over else [])
    if stored is not None and (stale := stored.staleness()):
        notices.append(stale)
    if base_map and (no_relief := base_map.relief_notice()):
        notices.append(no_relief)
    radii = pd.concat(boundaries or [pd.DataFrame()], ignore_index=True)
    return Tuning(
        table, residuals, radii, dict(mapped), statements, folder.folder, folder.written, findings, notices
    )


def _places(
    main: Predictor, stored: Results | None, table: str | Path | None, signal: str | None, nearest_km: float
) -> tuple[pd.DataFrame, list[Finding]]:
    if table is not None:
        places, findings = table_places(main.session, Path(table), main.files)
    else:
        assert stored is not None, "results are opened where there is no table"
        places, findings = session_places(main.session, stored)
    places = located(main.session, places if signal is None else places[places["signal"] == signal])
    places = without(
        places, places["distance_km"] < nearest_km, findings, words.TOO_NEAR(km=float(nearest_km))
    )
    if without(places, places["no_signal"], findings, None).empty:
        raise with_reasons(words.NOTHING_TO_COMPARE(), findings).at(table)
    return places, findings


def _mapped(main: Predictor, compared: Sequence[Comparison], asked: bool) -> ModelName:
    """The session's model. If that cannot run, the one with the most places, and then the least error."""
    by_model = grouped(compared, lambda comparison: comparison.model)
    if main.model in by_model:
        return main.model
    if asked:
        first = compared[0]
        main.fields(
            main.transmitter(first.station, first.signal), first.residuals["lat"], first.residuals["lon"]
        )

    def rank(model: ModelName) -> tuple[int, float]:
        of_model = by_model[model]
        return -sum(len(comparison.residuals) for comparison in of_model), sum(
            len(comparison.residuals) * comparison.rmse_db**2 for comparison in of_model
        )

    return min(by_model, key=rank)


def _once_for_each_model(finding: Finding) -> Hashable:
    """A model that cannot run is named once."""
    return (
        str(finding.values["model"])
        if finding.code == words.NOT_RUN.code
        else (finding.where, finding.message)
    )


@dataclass(frozen=True, slots=True)
class _Pictures:
    """Draws one signal's pictures and rasters into `files`. Comparisons are of one model, by station."""

    predictor: Predictor
    lang: Lang
    stamps: list[Text]
    base_map: BaseMap | None
    files: dict[str, bytes | pd.DataFrame] = field(default_factory=dict)

    def write(self, folder: OutputFolder, prefix: str) -> None:
        for name, content in self.files.items():
            if isinstance(content, bytes):
                folder.write(prefix + name, content)
            else:
                write_csv(folder, prefix + name, content, self.lang)

    def residuals(self, chosen: Mapping[str, Comparison]) -> None:
        session, common = self.predictor.session, (self.predictor.title, self.lang, self.stamps)
        for station, comparison in chosen.items():
            name = distinct_names(session.stations)[station]
            self.files[f"residuals_{name}.png"] = distance_png(comparison, *common)
        residuals = pd.concat([comparison.residuals for comparison in chosen.values()])
        self.files["map_residuals.png"] = places_png(session, self.base_map, residuals, *common)

    def tuned(
        self,
        signal: str,
        chosen: Mapping[str, Comparison],
        stored: Results | None,
        findings: list[Finding],
    ) -> list[pd.DataFrame]:
        """The table of boundaries, if there is a map."""
        fitted = {station: one for station, one in chosen.items() if one.figures["tuning"] != "none"}
        tuned = {}
        for station, candidate in fitted.items():
            if reasons := objections(self.predictor, candidate):
                findings.append(words.UNSUPPORTED(Where(signal, station), reasons=Text.joined(reasons, "; ")))
            else:
                tuned[station] = candidate
        if not tuned:
            findings.append(words.NO_MAP(Where(signal), **(words.NO_SUPPORT if fitted else words.NO_GAIN)))
            return []
        corrections = {(signal, station): of_station.correction for station, of_station in tuned.items()}
        try:
            coverage = signal_coverage(TunedPredictor(self.predictor, corrections), signal)
        except InputError as error:
            findings.append(words.NO_MAP(Where(signal), cause=error.cause, mend=error.mend))
            return []
        findings += [*coverage.findings, *check_reach(coverage, tuned)]
        boundaries = boundary_table(coverage, None if stored is None else stored["boundary"])
        session = self.predictor.session
        tags = {"model": coverage.model.en, "statements": " | ".join(stamp.en for stamp in self.stamps)}
        for of_station in coverage.stations:
            raster = coverage.area.geotiff(
                of_station.field_dbuv_m, NO_DATA, "tuned median field strength", "dBuV/m", tags
            )
            self.files[f"field_tuned_{distinct_names(session.stations)[of_station.tx.station.id]}.tif"] = (
                raster
            )
        self.files["boundaries.csv"] = boundaries.round(3)
        self.files["map.png"] = tuned_png(
            session, self.base_map, coverage, boundaries, tuned, self.lang, self.stamps
        )
        return [boundaries]
