"""`predict`: the calculated coverage of a session, as rasters, boundaries, tables and maps."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from measure.findings import Finding
from measure.readers.settlements.layers import Anchor
from measure.readers.settlements.settlements import read_settlements
from measure.territory.counting import Settlements
from measure.text import Lang, Text
from pipelines.answers.progress import Progress, counting
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.predict.maps import CoverageMaps
from pipelines.jobs.predict.outputs import SignalFiles, distinct_names
from pipelines.jobs.predict.people import settlement_shares, station_table, totals
from pipelines.jobs.predict.summary import SignalPrediction, summary_bytes
from pipelines.prediction.coverage import Coverage, signal_coverage
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.words import PREDICTING
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.figures.basemap import session_base_map
from pipelines.session.folder import Session, unknown_id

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
_LEFT_OVER = Text(
    "These files are from an earlier prediction and were not renewed: {names}",
    "Эти файлы остались от прежнего расчета и не обновлены: {names}",
)


@dataclass(frozen=True, slots=True)
class Prediction:
    """What `predict` found and wrote."""

    signals: dict[str, SignalPrediction]
    folder: Path
    files: list[Path]
    findings: list[Finding]
    notices: list[Text]

    @property
    def stations(self) -> pd.DataFrame:
        """One row for each signal and station."""
        tables = {name: each.stations for name, each in self.signals.items()}
        return pd.concat(tables, names=["signal", None]).reset_index("signal").reset_index(drop=True)


def predict(
    session: str | Path | Session,
    *,
    out: str | Path | None = None,
    signal: str | None = None,
    lang: Lang = "en",
    progress: Progress | None = None,
    **overrides: object,
) -> Prediction:
    """Predict every signal, or one, into `SESSION/prediction`. It needs no journal.

    `overrides` replace keys of `[prediction]`, such as `model`, `terrain`, `radius_km` and `resolution_m`.
    """
    predictor = Predictor(session, None, **overrides)
    opened = predictor.session
    if signal is not None and signal not in opened.signals:
        raise unknown_id(signal, opened.signals)
    settlements, findings = _settlements(predictor)
    base_map, stamps = session_base_map(opened), [SIMULATED_STAMP] if opened.settings.simulated else []
    folder = OutputFolder(opened.folder / FOLDER if out is None else out)
    signals, left_over = {}, []
    for name, subfolder in distinct_names(opened.signals).items():
        if signal in (None, name):
            prefix = f"signal_{subfolder}/" if len(opened.signals) > 1 else ""
            with counting(PREDICTING, progress):
                signals[name] = found = _counted(signal_coverage(predictor, name), settlements)
            maps = CoverageMaps(found.coverage, lang, base_map, settlements, stamps)
            SignalFiles(folder, prefix, found, lang, stamps).write(maps)
            left_over += [path for pattern in _PREDICTED for path in folder.leftovers(prefix + pattern)]
            findings += [finding for finding in found.coverage.findings if finding not in findings]
    folder.write("prediction.json", summary_bytes(predictor, signals, findings, lang))
    notices = [_LEFT_OVER(names=", ".join(path.name for path in left_over))] if left_over else []
    return Prediction(signals, folder.folder, folder.written, findings, folder.notices + notices)


def _counted(coverage: Coverage, settlements: Settlements | None) -> SignalPrediction:
    shares = None if settlements is None else settlement_shares(coverage, settlements)
    return SignalPrediction(coverage, station_table(coverage, shares), shares, totals(coverage, shares))


def _settlements(predictor: Predictor) -> tuple[Settlements | None, list[Finding]]:
    session = predictor.session
    written = predictor.settings.settlements or session.settings.inputs.areas
    if written is None:
        return None, []
    path, reach_km = session.path(written), session.profile.max_distance_km
    predictor.files.register(path)
    anchors = [
        Anchor(station.lat, station.lon, reach_km / 4, reach_km) for station in session.stations.values()
    ]
    found = read_settlements(path, anchors, need_counts=predictor.settings.settlements is not None)
    return found.people, found.findings
