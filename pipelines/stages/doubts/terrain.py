"""The field that the terrain leads one to expect at each place."""

import math
from collections.abc import Sequence

import numpy as np

from measure.errors import InputError
from measure.grouping import grouped
from pipelines.files.inputs import InputFiles
from pipelines.prediction.boundary import can_predict
from pipelines.session.folder import Session
from pipelines.stages.place import Place


def expected_levels(session: Session, places: Sequence[Place], files: InputFiles) -> dict[int, float]:
    """By row, from ITU-R P.1812. A place whose path has no terrain is left out."""
    wanted = [
        place for place in places if place.position and can_predict(session, place.station, place.signal)
    ]
    if not (session.settings.prediction.terrain and wanted):
        return {}
    # The models load the compiler, which a session with no terrain should not wait for.
    from pipelines.prediction.predictor import Predictor

    predictor, expected = Predictor(session, files, model="p1812"), dict[int, float]()
    for (signal, station), own in grouped(wanted, lambda place: (place.signal, place.station)).items():
        lats, lons = np.array([place.position for place in own], float).T
        try:
            fields = predictor.fields(predictor.transmitter(station, signal), lats, lons)
        except InputError:  # The findings then say that they were judged without the terrain.
            continue
        levels = zip(own, fields.field_dbuv_m.tolist(), strict=True)
        expected |= {place.row: level for place, level in levels if math.isfinite(level)}
    return expected
