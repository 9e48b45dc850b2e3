"""What a protocol states beyond the stored tables: the planned places still due, and the people inside."""

from collections.abc import Iterator

import shapely

from measure.readers.headings import OwnHeadings
from measure.readers.settlements.layers import Anchor
from measure.readers.settlements.settlements import read_settlements
from measure.shapes import union
from measure.territory.coverage import Coverage
from pipelines.files.inputs import InputFiles
from pipelines.reports.signal_rows import People, rows_by, shape_of
from pipelines.reports.stored_verdict import with_parts
from pipelines.session.folder import Session
from pipelines.stages.todo import still_to_measure
from pipelines.store.results import Results

_USUAL_RADIUS_KM = 50.0


def places_due(results: Results) -> frozenset[tuple[str | None, str | None]]:
    """The (signal, place) of each planned place that `process` still calls for."""
    places, zones, stations = (results.records(name) for name in ("places", "zones", "stations"))
    tasks = still_to_measure(places, zones, stations, results.findings())
    return frozenset((task.where.signal, task.where.place) for task in tasks if task.kind == "planned")


def people_inside(results: Results, session: Session) -> Iterator[tuple[str, People]]:
    """Each signal's inhabitants within both boundaries, where the session's settlements give any."""
    written = session.settings.prediction.settlements
    reach_km = results.manifest["profile"]["max_distance_km"]
    shapes = rows_by(results.records("service_area"), "signal", "kind")
    for signal, stations in rows_by(results.records("stations"), "signal").items():
        if written is None or not shapes[signal, "calculated"]:
            continue
        inside = [union(map(shape_of, shapes[signal, kind])) for kind in ("calculated", "corrected")]
        path, own = session.path(written), OwnHeadings.given(None, session.headings)
        anchors = [Anchor(row["lat"], row["lon"], _USUAL_RADIUS_KM, reach_km) for row in stations]
        people = read_settlements(path, anchors, need_counts=False, own=own).people
        unknown = people.table["count"].isna().to_numpy()
        if not unknown.all():
            calculated, corrected = (people.tally(Coverage.exact(shape)).covered for shape in inside)
            missing = int(shapely.intersects(people.shapes[unknown], union(inside)).sum())
            files = InputFiles(session.folder)
            for part in with_parts([path]):
                files.register(part)
            yield signal, People(path.name, calculated, corrected, missing, files.digests)
