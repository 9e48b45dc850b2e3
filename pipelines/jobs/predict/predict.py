"""`predict`: the calculated coverage of a session, as rasters, boundaries, tables and maps."""

from collections.abc import Sequence
from pathlib import Path

from measure.findings import Finding
from measure.readers.settlements.layers import Anchor
from measure.readers.settlements.settlements import read_settlements
from measure.territory.counting import Settlements
from measure.text import Lang
from pipelines.answers.parameters import refusing_unknown_keywords
from pipelines.answers.progress import Progress, counting, report_step
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.predict import words
from pipelines.jobs.predict.maps import CoverageMaps
from pipelines.jobs.predict.outputs import SignalFiles, signal_prefix
from pipelines.jobs.predict.people import settlement_shares, station_table, totals
from pipelines.jobs.predict.result import Prediction
from pipelines.jobs.predict.summary import SignalPrediction, summary_bytes
from pipelines.prediction.coverage import Coverage, signal_coverage
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.words import PREDICTING_RASTER
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.figures.basemap import session_base_map
from pipelines.session.folder import Session, unknown_id
from pipelines.session.osm import REACH_KM, osm_path, write_credit
from pipelines.session.osm_settlements import osm_settlements
from pipelines.session.settings.prediction_settings import Interferer, ItmSettings

FOLDER = "prediction"
_PREDICTED = (
    "*.tif",
    "boundary_*",
    "boundaries.*",
    "map*.png",
    "stations.csv",
    "settlements.csv",
    "csv_ru/*",
)


@refusing_unknown_keywords
def predict(
    session: str | Path | Session,
    *,
    out: str | Path | None = None,
    signal: str | None = None,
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
    figures: str | Path | None = None,
) -> Prediction:
    """Predict the coverage of every signal, or of one. It needs no journal.

    `model` and the arguments after it replace the keys of `[prediction]` with their names; None keeps the
    session's. A `Path` among them starts from the working folder, and a string from the session's.

    Args:
        session: The session folder, its `session.toml`, or an open session.
        out: The folder to write. Default: `SESSION/prediction`.
        signal: One signal's id. Default: every signal.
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
        figures: Your corrections to the planning figures: a table, a folder of tables, or `bt2033`.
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
        "figures": figures,
    }
    predictor = Predictor(session, None, **overrides)
    opened = predictor.session
    if signal is not None and signal not in opened.signals:
        raise unknown_id(signal, opened.signals)
    towns, findings = session_settlements(predictor)
    base_map, stamps = session_base_map(opened), [SIMULATED_STAMP] if opened.settings.simulated else []
    folder = OutputFolder(opened.folder / FOLDER if out is None else out)
    signals = {}
    for name in opened.signals if signal is None else [signal]:
        with counting(PREDICTING_RASTER, progress):
            coverage = signal_coverage(predictor, name)
        report_step(words.COUNTING)
        signals[name] = _counted(coverage, towns)
        findings += [finding for finding in coverage.findings if finding not in findings]
    report_step(words.WRITING)  # The last step, so that a cancel never mixes the files of two runs.
    left_over = []
    for name, predicted in signals.items():
        prefix = signal_prefix(opened, name)
        maps = CoverageMaps(predicted.coverage, lang, base_map, towns, stamps)
        SignalFiles(folder, prefix, predicted, lang, stamps).write(maps)
        left_over += [path for pattern in _PREDICTED for path in folder.leftovers(prefix + pattern)]
    write_credit(opened, folder)
    folder.write("prediction.json", summary_bytes(predictor, signals, findings, lang))
    notices = [words.LEFT_OVER(names=", ".join(path.name for path in left_over))] if left_over else []
    if base_map and (no_relief := base_map.relief_notice()):
        notices.append(no_relief)
    return Prediction(signals, folder.folder, folder.written, findings, folder.notices + notices)


def _counted(coverage: Coverage, settlements: Settlements | None) -> SignalPrediction:
    shares = None if settlements is None else settlement_shares(coverage, settlements)
    return SignalPrediction(coverage, station_table(coverage, shares), shares, totals(coverage, shares))


def session_settlements(predictor: Predictor) -> tuple[Settlements | None, list[Finding]]:
    """Those of `[prediction]`, or else the survey's own areas, or else those of its map extract."""
    session = predictor.session
    written = predictor.settings.settlements or session.settings.inputs.areas
    if written is None:
        return _mapped_settlements(predictor)
    path, reach_km = session.path(written), session.profile.max_distance_km
    predictor.files.register(path)
    anchors = [
        Anchor(station.lat, station.lon, reach_km / 4, reach_km) for station in session.stations.values()
    ]
    listed = read_settlements(
        path, anchors, need_counts=predictor.settings.settlements is not None, own=session.headings
    )
    return listed.people, listed.findings


def _mapped_settlements(predictor: Predictor) -> tuple[Settlements | None, list[Finding]]:
    session, radius_km = predictor.session, predictor.settings.radius_km or REACH_KM
    if (path := osm_path(session)) is None:
        return None, []
    predictor.files.register(path)
    anchors = [Anchor(one.lat, one.lon, radius_km, radius_km) for one in session.stations.values()]
    listed = osm_settlements(session, anchors)
    return (None, []) if listed is None else (listed.people, listed.findings)
