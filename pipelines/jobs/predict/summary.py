"""A prediction's figures, and the record of how they were made."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.answers.json import findings_json, rows_json
from pipelines.prediction.coverage import Coverage
from pipelines.prediction.predictor import Predictor
from pipelines.version import __version__

_BY_THRESHOLD = Text(
    "Fields are medians. {p.threshold_name} = {p.e_med_dbuv_m:.1f} dBµV/m holds for {p.location_percent} % "
    "of locations, with its location correction of {p.location_correction_db:.1f} dB.",
    "Поля медианные. {p.threshold_name} = {p.e_med_dbuv_m:.1f} дБ(мкВ/м) относится к {p.location_percent} "
    "% мест и включает поправку на местоположение {p.location_correction_db:.1f} дБ.",
)
_BY_MODEL = Text(
    "Fields are medians. For each station alone, Longley-Rice's own allowance for {percent} % of locations "
    "replaces the {p.location_correction_db:.1f} dB in {p.threshold_name} = {p.e_med_dbuv_m:.1f} dBµV/m.",
    "Поля медианные. Для каждой станции в отдельности поправка {p.location_correction_db:.1f} дБ в "
    "{p.threshold_name} = {p.e_med_dbuv_m:.1f} дБ(мкВ/м) заменена запасом модели Лонгли — Райса для "
    "{percent} % мест.",
)


@dataclass(frozen=True, slots=True)
class SignalPrediction:
    """One signal's rasters, its table of stations and of settlements, and the network's totals."""

    coverage: Coverage
    stations: pd.DataFrame
    settlements: pd.DataFrame | None
    totals: dict[str, float]

    @property
    def statements(self) -> list[Text]:
        """The model, the threshold and every assumption that the figures rest on."""
        coverage, boundaries = self.coverage, [station.boundary for station in self.coverage.stations]
        percent = boundaries[0].model_location_percent
        threshold = (_BY_THRESHOLD if percent is None else _BY_MODEL)(p=coverage.planning, percent=percent)
        models = dict.fromkeys(boundary.description for boundary in boundaries)
        return [*models, threshold, *(coverage.network.assumptions if coverage.network else [])]


def signals_json(signals: Mapping[str, SignalPrediction], lang: Lang) -> list[dict[str, Any]]:
    """Each signal's figures, with null where one is unknown."""
    return [
        {
            "signal": name,
            "model": found.coverage.model[lang],
            "frequency_mhz": found.coverage.planning.frequency_mhz,
            "e_med_dbuv_m": found.coverage.planning.e_med_dbuv_m,
            "resolution_m": found.coverage.area.resolution_m,
            "statements": [statement[lang] for statement in found.statements],
            **{key: None if math.isnan(value) else round(value, 3) for key, value in found.totals.items()},
            "stations": rows_json(found.stations.round(3)),
        }
        for name, found in signals.items()
    ]


def summary_bytes(
    predictor: Predictor, signals: Mapping[str, SignalPrediction], findings: Sequence[Finding], lang: Lang
) -> bytes:
    """`prediction.json`: the figures, the settings in force and the SHA-256 of every input."""
    record = {
        "product_version": __version__,
        "simulated": predictor.session.settings.simulated,
        "signals": signals_json(signals, lang),
        "findings": findings_json(findings, lang),
        "settings": predictor.settings.model_dump(mode="json") | {"model": predictor.model},
        "inputs": predictor.files.digests,
    }
    return json.dumps(record, ensure_ascii=False, indent=2, allow_nan=False).encode()
