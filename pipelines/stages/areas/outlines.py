"""The outlines of the surveyed areas: `[inputs] areas`, or else the settlements of `[inputs] osm`."""

from dataclasses import dataclass

import pandas as pd

from measure.findings import Finding, Where
from measure.readers.cells.words import name_key
from measure.shapes import Shape, polygonal, union
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import register_named_file


@dataclass(frozen=True, slots=True)
class Outline:
    """A settlement. One given as a point has no shape."""

    name: str
    shape: "Shape | None"
    population: float | None


def read_outlines(
    session: Session, files: InputFiles, from_osm: bool = True, cached: bool = True
) -> tuple[dict[str, Outline], list[Finding]]:
    """The outlines by `name_key`. Unless `cached`, an extract is read afresh."""
    written = session.settings.inputs.areas
    if written is None:
        return _osm_outlines(session, files, cached) if from_osm and session.settings.inputs.osm else ({}, [])
    # These load GDAL, which a session with no outlines should not wait for.
    from measure.readers.settlements.layers import Anchor
    from measure.readers.settlements.settlements import read_settlements

    path = register_named_file(session, written, files, "inputs", "areas")
    reach_km = session.profile.max_distance_km
    anchors = [Anchor(each.lat, each.lon, reach_km / 2, reach_km) for each in session.stations.values()]
    read = read_settlements(path, anchors, need_counts=False, own=session.headings)
    table, outlines = read.listed, {}
    for key, own in table.groupby(table["name"].map(name_key)):
        shape, people = polygonal(union(own["outline"])), own["count"].sum(skipna=False)
        outlines[str(key)] = Outline(
            own["name"].iloc[0], None if shape.is_empty else shape, None if pd.isna(people) else float(people)
        )
    return outlines, list(read.findings)


def _osm_outlines(
    session: Session, files: InputFiles, cached: bool
) -> tuple[dict[str, Outline], list[Finding]]:
    """Namesakes are kept apart by their titles. A settlement is also found by its Russian or English name."""
    # As above: only a session with an extract waits for these.
    from measure.readers.osm import words
    from measure.readers.osm.places import other_names, settlements
    from pipelines.session.osm import osm_path, session_extract

    path, extract = osm_path(session), session_extract(session, cached=cached)
    assert path is not None and extract is not None, "asked only of a session with an extract"
    files.register(path)
    places, outlines = settlements(extract), {}
    for title, shape, people in zip(places["title"], places["geometry"], places["count"], strict=True):
        outlines[name_key(title)] = Outline(
            title, None if shape.geom_type == "Point" else shape, None if pd.isna(people) else float(people)
        )
    outlines |= {other: outlines[own] for other, own in other_names(places).items() if own in outlines}
    return outlines, [words.OUTLINES(Where(file=files.name_of(path)))]
