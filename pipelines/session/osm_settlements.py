"""The settlements of the session's OpenStreetMap extract, for a job that is given no others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.findings import Where
from measure.geodesy import inverse
from measure.readers.cells.words import name_key
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.osm import words
from measure.readers.osm.places import other_names, settlements
from measure.readers.settlements.fields import Unit
from measure.readers.settlements.layers import Anchor
from measure.readers.settlements.settlements import SettlementFile, settlements_of
from measure.shapes import Shape
from measure.territory.coverage import cut_to
from pipelines.session.folder import Session
from pipelines.session.osm import osm_path, session_extract


def osm_settlements(
    session: Session,
    anchors: Sequence[Anchor],
    territory: Shape | None = None,
    unit: Unit = "inhabitants",
    column: str | None = None,
    census: Path | None = None,
    own: OwnHeadings = NO_OWN,
) -> SettlementFile | None:
    """Those in the territory, or without one those within the anchors' radii. None where there are none."""
    path = osm_path(session)
    extract = session_extract(session, anchors, None if territory is None else territory.bounds)
    if path is None or extract is None or (places := settlements(extract)).empty:
        return None
    if territory is None:
        near = [
            inverse(one.lat, one.lon, places["lat"], places["lon"])[0] <= one.radius_km for one in anchors
        ]
        places = places[np.any(near, axis=0)].reset_index(drop=True)
        where = words.WITHIN_RADIUS(radius_km=max(one.radius_km for one in anchors))
    else:
        inside = cut_to(np.asarray(places["geometry"], dtype=object), territory)[0] > 0
        places, where = places[inside].reset_index(drop=True), words.IN_TERRITORY
    if places.empty:
        return None
    table = pd.DataFrame(
        {
            "name": places["title"],
            "key": places["name"].map(name_key),
            "region": places["region"],
            "urban": places["type"].isin(("city", "town")).astype("boolean"),
            "count": places["count"] if unit == "inhabitants" else np.nan,
            "geometry": places["geometry"],
        }
    )
    read = settlements_of(table, path, (), territory, unit, column, census, False, own)
    known = int(read.listed["count"].notna().sum())
    source = words.SETTLEMENTS(Where(file=path.name), count=len(read.listed), scope=where, known=known)
    return replace(read, findings=[source, *read.findings], other_keys=other_names(places))
