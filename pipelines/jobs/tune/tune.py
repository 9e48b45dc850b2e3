"""`tune`: every model against the measurements, and the map of one of them corrected by them."""

import json
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from measure.errors import InputError
from measure.findings import Finding, Where, ranked
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.answers.json import findings_json, rows_json
from pipelines.answers.parameters import check_range
from pipelines.answers.progress import Progress, counting
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.predict.outputs import NO_DATA, distinct_names
from pipelines.jobs.tune import words
from pipelines.jobs.tune.comparison import NOT_RUN, Comparison, compare, located, predictors
from pipelines.jobs.tune.measured import session_places, table_places, without
from pipelines.jobs.tune.plots import distance_png, places_png
from pipelines.jobs.tune.tuned import TunedPredictor, boundary_table, check_reach, tuned_png
from pipelines.prediction.coverage import signal_coverage
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.words import PREDICTING
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.session.folder import Session, unknown_id
from pipelines.session.settings.prediction_settings import ModelName
from pipelines.store.results import Results, open_results
from pipelines.version import __version__

FOLDER = "tuning"
_RENEWED = ("*.png", "*.tif", "boundaries.csv", "csv_ru/boundaries.csv")


@dataclass(frozen=True, slots=True)
class Tuning:
    """What `tune` found and wrote. Residuals are measured less predicted."""

    models: pd.DataFrame
    """A row for each signal, station and model. Its `tuned_` errors are on places left out of the fit."""
    residuals: pd.DataFrame
    """A row for each place and model."""
    boundaries: pd.DataFrame
    """The tuned radius by azimuth, beside the Method's. Empty where there is no tuned map."""
    mapped: dict[str, str]
    """By signal, the model of the pictures."""
    statements: list[Text]
    """Each model, with its settings."""
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]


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
    **overrides: object,
) -> Tuning:
    """Compare the models with the session's stored places, or with a table, into `SESSION/tuning`.

    `overrides` replace keys of `[prediction]`. Its `model` is the one that is mapped. Nothing here changes
    the calculated boundary or any result of `process`.
    """
    check_range(0.05, 500, block_km=block_km)
    check_range(0, 1000, min_distance_km=min_distance_km)
    main = Predictor(session, None, **overrides)
    opened = main.session
    if signal is not None and signal not in opened.signals:
        raise unknown_id(signal, opened.signals)
    stored = open_results(opened.folder, results) if measurements is None or results is not None else None
    places, findings = _places(main, stored, measurements, signal, min_distance_km)
    models = predictors(opened, main.files, overrides)
    groups = places.groupby(["signal", "station"], sort=False)
    compared = [each for _, own in groups for each in compare(models, own, block_km, findings)]
    if not compared:
        main.transmitter(places["station"].iloc[0], places["signal"].iloc[0])  # It refuses, and says why.
    by_signal = grouped(compared, lambda each: each.signal)
    mapped = {name: _mapped(main, own, overrides.get("model") is not None) for name, own in by_signal.items()}
    simulated = opened.settings.simulated or bool(stored and stored.manifest["simulated"])
    folder, boundaries, left_over = OutputFolder(opened.folder / FOLDER if out is None else out), [], []
    for name, own in by_signal.items():
        prefix = f"signal_{distinct_names(opened.signals)[name]}/" if len(opened.signals) > 1 else ""
        pictures = _Pictures(models[mapped[name]], folder, prefix, lang, [SIMULATED_STAMP] * simulated)
        chosen = {each.station: each for each in own if each.model == mapped[name]}
        pictures.residuals(chosen)
        if tuned_map:
            with counting(PREDICTING, progress):
                boundaries += pictures.tuned(name, chosen, stored, findings)
        left_over += [path.name for pattern in _RENEWED for path in folder.leftovers(prefix + pattern)]
    table = pd.DataFrame([each.figures for each in compared]).astype({"block_km": float})
    residuals = pd.concat([each.residuals for each in compared], ignore_index=True)
    statements = list(dict.fromkeys(each.description for each in compared))
    findings = ranked(findings, _once_for_each_model)
    write_csv(folder, "models.csv", table.round(3), lang)
    write_csv(folder, "residuals.csv", residuals.round(6), lang)
    record = {
        "product_version": __version__,
        "simulated": simulated,
        "models": rows_json(table.round(3)),
        "mapped": mapped,
        "statements": [each[lang] for each in statements],
        "findings": findings_json(findings, lang),
        "inputs": main.files.digests,
        "results_inputs_digest": stored and stored.manifest["inputs_digest"],
    }
    folder.write("tuning.json", json.dumps(record, ensure_ascii=False, indent=2).encode())
    notices = folder.notices + ([words.LEFT_OVER(names=", ".join(left_over))] if left_over else [])
    if stored is not None and (stale := stored.staleness()):
        notices.append(stale)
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
    if places.empty:
        raise words.NOTHING().at(table)
    return places, findings


def _mapped(main: Predictor, compared: Sequence[Comparison], asked: bool) -> ModelName:
    """The session's model. If that cannot run, the one with the most places, and then the least error."""
    by_model = grouped(compared, lambda each: each.model)
    if main.model in by_model:
        return main.model
    if asked:
        first = compared[0]
        main.fields(
            main.transmitter(first.station, first.signal), first.residuals["lat"], first.residuals["lon"]
        )

    def rank(model: ModelName) -> tuple[int, float]:
        own = by_model[model]
        return -sum(len(each.residuals) for each in own), sum(
            len(each.residuals) * each.rmse_db**2 for each in own
        )

    return min(by_model, key=rank)


def _once_for_each_model(finding: Finding) -> Hashable:
    """A model that cannot run is named once."""
    return str(finding.values["model"]) if finding.code == NOT_RUN.code else (finding.where, finding.message)


@dataclass(frozen=True, slots=True)
class _Pictures:
    """Writes one signal's pictures and rasters. Comparisons are of one model, by station."""

    predictor: Predictor
    folder: OutputFolder
    prefix: str
    lang: Lang
    stamps: list[Text]

    def residuals(self, chosen: Mapping[str, Comparison]) -> None:
        session, common = self.predictor.session, (self.predictor.title, self.lang, self.stamps)
        for station, found in chosen.items():
            name = distinct_names(session.stations)[station]
            self.folder.write(f"{self.prefix}residuals_{name}.png", distance_png(found, *common))
        residuals = pd.concat([found.residuals for found in chosen.values()])
        self.folder.write(f"{self.prefix}map_residuals.png", places_png(session, residuals, *common))

    def tuned(
        self,
        signal: str,
        chosen: Mapping[str, Comparison],
        stored: Results | None,
        findings: list[Finding],
    ) -> list[pd.DataFrame]:
        """The table of boundaries, if there is a map."""
        tuned = {station: each for station, each in chosen.items() if each.figures["tuning"] != "none"}
        if not tuned:
            findings.append(words.NO_MAP(Where(signal), **words.NO_GAIN))
            return []
        corrections = {(signal, station): each.correction for station, each in tuned.items()}
        try:
            coverage = signal_coverage(TunedPredictor(self.predictor, corrections), signal)
        except InputError as error:
            findings.append(words.NO_MAP(Where(signal), cause=error.cause, mend=error.mend))
            return []
        findings += [*coverage.findings, *check_reach(coverage, tuned)]
        boundaries = boundary_table(coverage, None if stored is None else stored["boundary"])
        session, put = self.predictor.session, self.folder.write
        tags = {"model": coverage.model.en, "statements": " | ".join(stamp.en for stamp in self.stamps)}
        for each in coverage.stations:
            raster = coverage.area.geotiff(
                each.field_dbuv_m, NO_DATA, "tuned median field strength", "dBuV/m", tags
            )
            put(
                f"{self.prefix}field_tuned_{distinct_names(session.stations)[each.tx.station.id]}.tif", raster
            )
        write_csv(self.folder, f"{self.prefix}boundaries.csv", boundaries.round(3), self.lang)
        put(f"{self.prefix}map.png", tuned_png(session, coverage, boundaries, tuned, self.lang, self.stamps))
        return [boundaries]
