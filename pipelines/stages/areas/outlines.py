"""The outlines of the surveyed areas: `[inputs] areas`."""

from dataclasses import dataclass

import pandas as pd

from measure.findings import Finding
from measure.readers.cells.words import name_key
from measure.territory.shapes import Shape, polygonal, union
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import register_named_file


@dataclass(frozen=True, slots=True)
class Outline:
    """A settlement. One given as a point has no shape."""

    name: str
    shape: "Shape | None"
    population: float | None


def read_outlines(session: Session, files: InputFiles) -> tuple[dict[str, Outline], list[Finding]]:
    """The file's outlines by `name_key`."""
    written = session.settings.inputs.areas
    if written is None:
        return {}, []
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
