"""The predicted field along each measured radial, for the E(R) plots."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.geodesy import destination
from measure.grouping import grouped
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction.boundary import can_predict
from pipelines.session.folder import Session
from pipelines.stages.records import Place, Radial

_POINTS = 120
_PAST_FARTHEST = 1.15

NO_CURVE = Check(
    "warning",
    "no_predicted_curve",
    "",
    Text("The plots have no predicted curve. {cause}", "На графиках нет расчетной кривой. {cause}"),
    Text("{mend}", "{mend}"),
)


def predicted_tables(
    session: Session, places: Sequence[Place], radials: Sequence[Radial], files: InputFiles
) -> tuple[dict[str, pd.DataFrame], list[Finding]]:
    """`predicted_curves`, which is empty where the session asks for no prediction."""
    wanted = [
        radial
        for radial in radials
        if radial.members
        and radial.azimuth_deg is not None
        and can_predict(session, radial.station, radial.signal)
    ]
    if not wanted:
        return {}, []
    from pipelines.prediction.predictor import Predictor

    predictor, curves, findings = Predictor(session, files), [], []
    for (signal, name), own in grouped(wanted, lambda radial: (radial.signal, radial.station)).items():
        station = session.stations[name]
        near_km, far_km = np.array([[each.members[at].distance_km or 1.0 for each in own] for at in (0, -1)])
        distances_km = np.linspace(near_km, far_km * _PAST_FARTHEST, _POINTS, axis=1)
        azimuths_deg = np.array([[radial.azimuth_deg] for radial in own], float)
        positions = destination(station.lat, station.lon, azimuths_deg, distances_km)
        try:
            found = predictor.fields(predictor.transmitter(name, signal), *positions)
        except InputError as error:  # The curve only illustrates, so the Method's results stand without it.
            findings.append(NO_CURVE(Where(signal, name), cause=error.cause, mend=error.mend))
            continue
        findings += found.findings
        keys = {
            "signal": signal,
            "station": name,
            "radial": np.repeat([each.radial for each in own], _POINTS),
        }
        titles = {"model": predictor.title.en, "model_ru": predictor.title.ru}
        levels = {"distance_km": distances_km.ravel(), "e_dbuv_m": found.field_dbuv_m}
        curves.append(pd.DataFrame(keys | titles | levels))
    return {"predicted_curves": pd.concat(curves, ignore_index=True)} if curves else {}, findings
