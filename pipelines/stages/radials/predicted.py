"""The predicted field along each measured radial, for the E(R) plots."""

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Where
from measure.geodesy import destination
from measure.grouping import grouped
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction.boundary import can_predict
from pipelines.session.folder import Session
from pipelines.stages.outcome import Outcome
from pipelines.stages.radials.radials import Radials

_POINTS = 120
_PAST_FARTHEST = 1.15

NO_CURVE = Check(
    "warning",
    "no_predicted_curve",
    "",
    Text("The plots have no predicted curve. {cause}", "На графиках нет расчетной кривой. {cause}"),
    Text("{mend}", "{mend}"),
)


def predict_curves(session: Session, radials: Radials, files: InputFiles) -> Outcome:
    """`predicted_curves`, which is empty where the session asks for no prediction."""
    wanted = [
        radial
        for radial in radials.rows
        if radial.members
        and radial.azimuth_deg is not None
        and can_predict(session, radial.station, radial.signal)
    ]
    if not wanted:
        return Outcome({}, [])
    # The models load the compiler, which a session with no prediction should not wait for.
    from pipelines.prediction.predictor import Predictor

    predictor, curves, findings = Predictor(session, files), [], []
    for (signal, name), of_station in grouped(wanted, lambda radial: (radial.signal, radial.station)).items():
        station = session.stations[name]
        near_km, far_km = np.array(
            [[radial.members[at].distance_km or 1.0 for radial in of_station] for at in (0, -1)]
        )
        distances_km = np.linspace(near_km, far_km * _PAST_FARTHEST, _POINTS, axis=1)
        azimuths_deg = np.array([[radial.azimuth_deg] for radial in of_station], float)
        positions = destination(station.lat, station.lon, azimuths_deg, distances_km)
        try:
            fields = predictor.fields(predictor.transmitter(name, signal), *positions)
        except InputError as error:  # The curve only illustrates, so the Method's results stand without it.
            findings.append(NO_CURVE(Where(signal, name), cause=error.cause, mend=error.mend))
            continue
        findings += fields.findings
        keys = {
            "signal": signal,
            "station": name,
            "radial": np.repeat([radial.radial for radial in of_station], _POINTS),
        }
        titles = {"model": predictor.title.en, "model_ru": predictor.title.ru}
        levels = {"distance_km": distances_km.ravel(), "e_dbuv_m": fields.field_dbuv_m}
        curves.append(pd.DataFrame(keys | titles | levels))
    return Outcome({"predicted_curves": pd.concat(curves, ignore_index=True)} if curves else {}, findings)
