"""The predicted field along each measured radial, for the E(R) plots."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from measure.findings import Finding
from measure.geodesy import destination
from pipelines.prediction.field import can_predict
from pipelines.session.folder import Session
from pipelines.stages.records import Place, Radial
from pipelines.store.inputs import InputFiles

_POINTS = 60
_PAST_FARTHEST = 1.15


def predicted_tables(
    session: Session, places: Sequence[Place], radials: Sequence[Radial], files: InputFiles
) -> tuple[dict[str, pd.DataFrame], list[Finding]]:
    """`predicted_curves`, which is empty where the session asks for no prediction."""
    wanted = [
        radial
        for radial in radials
        if radial.azimuth_deg is not None and can_predict(session, radial.station)
    ]
    if not wanted:
        return {}, []
    from pipelines.prediction.predictor import Predictor

    predictor, curves = Predictor(session, files), []
    for radial in wanted:
        station = session.stations[radial.station]
        near_km, far_km = (radial.members[index].distance_km or 1.0 for index in (0, -1))
        distances_km = np.geomspace(near_km, far_km * _PAST_FARTHEST, _POINTS)
        positions = destination(station.lat, station.lon, radial.azimuth_deg or 0.0, distances_km)
        fields = predictor.fields(predictor.transmitter(radial.station, radial.signal), *positions)
        keys = {
            "signal": radial.signal,
            "station": radial.station,
            "radial": radial.radial,
            "model": predictor.title.en,
        }
        curves.append(pd.DataFrame({"distance_km": distances_km, "e_dbuv_m": fields.field_dbuv_m, **keys}))
    return {"predicted_curves": pd.concat(curves, ignore_index=True)}, []
