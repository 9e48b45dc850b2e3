"""Predicted fields at given positions, for tuning, routes and plans."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.findings import Finding
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session


def field_at(
    session: str | Path | Session,
    station_id: str,
    signal_id: str,
    lats: ArrayLike,
    lons: ArrayLike,
    model: str | None = None,
    files: InputFiles | None = None,
    findings: list[Finding] | None = None,
) -> FloatArray:
    """The median field in dBµV/m, in the shape of the positions; NaN where terrain is missing.

    Missing tiles and uses beyond the model's range are appended to `findings`.
    """
    # A session with no prediction should not wait for the models to load.
    from pipelines.prediction.predictor import Predictor

    predictor = Predictor(session, files, model=model)
    predicted = predictor.fields(predictor.transmitter(station_id, signal_id), lats, lons)
    if findings is not None:
        findings.extend(predicted.findings)
    return predicted.field_dbuv_m.reshape(np.broadcast(lats, lons).shape)
