"""Checks a station's site against the terrain."""

import numpy as np

from measure.findings import Finding
from measure.readers.terrain.tiles import tile_name
from pipelines.prediction import words
from pipelines.prediction.land import Loaded
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.folder import Session

_GROUND_TOLERANCE_M = 30


def site_findings(session: Session, tx: Transmitter, loaded: Loaded) -> list[Finding]:
    """Refuses a station with no terrain under it, since no path from it could be predicted."""
    assert loaded.terrain is not None, "asked only of models that use terrain"
    station = tx.station
    position = np.array([station.lat]), np.array([station.lon])
    terrain_m, stated_m = float(loaded.terrain.grid.at(*position)[0]), station.ground_height_m
    if np.isnan(terrain_m):
        missing = loaded.terrain.gaps_at(*position).missing
        refusal = words.OFF_TERRAIN if missing else words.IN_VOID
        tile = ", ".join(sorted(missing)) or tile_name(station.lat, station.lon)
        error = refusal(id=station.id, lat=station.lat, lon=station.lon, tile=tile)
        raise session.refusal(error, *tx.key, "lat")
    if stated_m is not None and abs(stated_m - terrain_m) > _GROUND_TOLERANCE_M:
        return [words.GROUND_DIFFERS(tx.where, stated=stated_m, found=terrain_m)]
    return []
