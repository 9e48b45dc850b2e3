"""Checks a station's site against the terrain."""

import numpy as np

from measure.errors import InputError
from measure.findings import Check, Finding
from measure.readers.terrain.tiles import tile_name
from measure.text import Text
from pipelines.prediction.land import Loaded
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.folder import Session

_GROUND_TOLERANCE_M = 30
_OFF_TERRAIN = (
    Text(
        "Station {id} at {lat:.4f}, {lon:.4f} is outside the terrain: it needs the tile {tile}.",
        "Станция {id} ({lat:.4f}; {lon:.4f}) лежит вне рельефа: для неё нужен тайл {tile}.",
    ),
    Text(
        "Add that tile to `terrain` under [prediction], or check the station's latitude and longitude.",
        "Добавьте этот тайл в `terrain` раздела [prediction] или проверьте широту и долготу станции.",
    ),
)
_IN_VOID = (
    Text(
        "Station {id} at {lat:.4f}, {lon:.4f} stands in a void of the tile {tile}.",
        "Станция {id} ({lat:.4f}; {lon:.4f}) стоит в пропуске высот тайла {tile}.",
    ),
    Text(
        "Use void-filled terrain, or set `fill_voids = true` under [prediction] and give its "
        "`ground_height_m`.",
        "Возьмите рельеф без пропусков либо задайте `fill_voids = true` в [prediction] и `ground_height_m` "
        "станции.",
    ),
)
GROUND_DIFFERS = Check(
    "warning",
    "ground_height_differs",
    "",
    Text(
        "The station's ground is stated as {stated:.0f} m, which was used, but the terrain has {found:.0f} "
        "m.",
        "Отметка земли у станции задана как {stated:.0f} м и принята в расчёт, но по рельефу она "
        "{found:.0f} м.",
    ),
    Text("Check `ground_height_m` and the position.", "Проверьте `ground_height_m` и координаты."),
)


def site_findings(session: Session, tx: Transmitter, loaded: Loaded) -> list[Finding]:
    """Refuses a station with no terrain under it, since no path from it could be predicted."""
    assert loaded.terrain is not None, "asked only of models that use terrain"
    station = tx.station
    position = np.array([station.lat]), np.array([station.lon])
    found_m, stated_m = float(loaded.terrain.grid.at(*position)[0]), station.ground_height_m
    if np.isnan(found_m):
        missing = loaded.terrain.gaps_at(*position).missing
        cause, mend = _OFF_TERRAIN if missing else _IN_VOID
        tile = ", ".join(sorted(missing)) or tile_name(station.lat, station.lon)
        error = InputError(cause(id=station.id, lat=station.lat, lon=station.lon, tile=tile), mend)
        raise session.refusal(error, *tx.key, "lat")
    if stated_m is not None and abs(stated_m - found_m) > _GROUND_TOLERANCE_M:
        return [GROUND_DIFFERS(tx.where, stated=stated_m, found=found_m)]
    return []
