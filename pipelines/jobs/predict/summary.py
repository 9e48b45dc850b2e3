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
from pipelines.jobs.predict import words
from pipelines.prediction.coverage import Coverage
from pipelines.prediction.predictor import Predictor
from pipelines.version import __version__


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
        threshold = (words.LOCATIONS_IN_THRESHOLD if percent is None else words.LOCATIONS_IN_MODEL)(
            p=coverage.planning, percent=percent
        )
        models = dict.fromkeys(boundary.description for boundary in boundaries)
        return [*models, threshold, *(coverage.network.assumptions if coverage.network else [])]


def signals_json(signals: Mapping[str, SignalPrediction], lang: Lang) -> list[dict[str, Any]]:
    """Each signal's figures, with null where one is unknown."""
    return [
        {
            "signal": name,
            "model": predicted.coverage.model[lang],
            "frequency_mhz": predicted.coverage.planning.frequency_mhz,
            "e_med_dbuv_m": predicted.coverage.planning.e_med_dbuv_m,
            "resolution_m": predicted.coverage.area.resolution_m,
            "statements": [statement[lang] for statement in predicted.statements],
            **{
                key: None if math.isnan(value) else round(value, 3) for key, value in predicted.totals.items()
            },
            "stations": rows_json(predicted.stations.round(3)),
        }
        for name, predicted in signals.items()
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
    return json.dumps(record, ensure_ascii=False, indent=2, allow_nan=False).encode(
        "utf-8", "backslashreplace"
    )
