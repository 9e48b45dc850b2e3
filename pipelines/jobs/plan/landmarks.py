"""The named settlements by which a driver finds a stop."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from measure.errors import InputError
from measure.geodesy import inverse
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.jobs.plan.roads import Plane, names_of
from pipelines.session.folder import Session
from pipelines.session.osm import session_extract
from pipelines.stages.areas.outlines import read_outlines

_SIGNPOSTED = ("city", "town", "village", "hamlet")


@dataclass(frozen=True, slots=True)
class Landmark:
    """A settlement, and how far and which way a position lies from its centre."""

    name: Text
    km: float
    azimuth_deg: float


def nearest_settlements(
    session: Session, files: InputFiles, positions: Sequence[tuple[float, float]]
) -> list[Landmark]:
    """For each position, one of the extract's settlements, else of the areas. Empty with neither."""
    if (extract := session_extract(session)) is not None:
        places = extract.features("place", types=_SIGNPOSTED).query("name != ''")
        names, shapes = names_of(places), places["geometry"].tolist()
    else:
        outlines = []
        # A plan with no squares does not need the file of areas, which may not be drawn yet.
        with suppress(InputError):
            outlines = [outline for outline in read_outlines(session, files)[0].values() if outline.shape]
        names, shapes = [Text(one.name, one.name) for one in outlines], [one.shape for one in outlines]
    if not names:
        return []
    plane, (lats, lons) = Plane(*positions[0]), np.array(positions).T
    own_lons, own_lats = shapely.get_coordinates(shapely.point_on_surface(shapes)).T
    nearest = np.asarray(KDTree(plane.points(own_lats, own_lons)).query(plane.points(lats, lons))[1])
    distances_km, azimuths_deg, _ = inverse(own_lats[nearest], own_lons[nearest], lats, lons)
    return [
        Landmark(names[index], float(km), float(azimuth_deg))
        for index, km, azimuth_deg in zip(nearest, distances_km, azimuths_deg, strict=True)
    ]
