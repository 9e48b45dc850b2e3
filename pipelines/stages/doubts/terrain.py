"""The field that the terrain leads one to expect at each place, by ITU-R P.1812."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.geodesy import destination
from measure.grouping import grouped
from pipelines.files.inputs import InputFiles
from pipelines.prediction.boundary import can_predict
from pipelines.session.folder import Session
from pipelines.stages.place import Place

if TYPE_CHECKING:
    from pipelines.prediction.predictor import Predictor

_AROUND_DEG = np.arange(0, 360, 45)
_AROUND_KM = 0.06
"""Two cells of a 1″ tile: about what a position and the terrain under it are known to."""


class Terrain:
    """`expected` holds a level for each row whose path has terrain."""

    def __init__(self, session: Session, places: Sequence[Place], files: InputFiles) -> None:
        self._session, self._files = session, files
        self.expected: dict[int, float] = {}
        for (signal, station), own in grouped(places, lambda place: (place.signal, place.station)).items():
            if session.settings.prediction.terrain and can_predict(session, station, signal):
                levels = self._fields(own[0], *np.array([place.position for place in own], float).T)
                pairs = zip(own, levels.tolist(), strict=True)
                self.expected |= {place.row: level for place, level in pairs if np.isfinite(level)}

    def swing_db(self, places: Sequence[Place]) -> float:
        """How much the expected field varies just around these places, as it does on the edge of a shadow."""
        lats, lons = np.array([place.position for place in places], float).T
        levels = self._fields(places[0], *destination(lats[:, None], lons[:, None], _AROUND_DEG, _AROUND_KM))
        known = levels[np.isfinite(levels)]
        return float(np.ptp(known)) if len(known) else 0.0

    @cached_property
    def _predictor(self) -> "Predictor":
        # The models load the compiler, which a session with no terrain should not wait for.
        from pipelines.prediction.predictor import Predictor

        return Predictor(self._session, self._files, model="p1812")

    def _fields(self, place: Place, lats: FloatArray, lons: FloatArray) -> FloatArray:
        try:
            transmitter = self._predictor.transmitter(place.station, place.signal)
            return self._predictor.fields(transmitter, lats, lons).field_dbuv_m
        except InputError:  # The findings then say that they were judged without the terrain.
            return np.full(lats.size, np.nan)
