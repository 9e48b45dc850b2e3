"""`route.json`: what the route sheet and the navigator's files were made from, to tell when they lapse."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from measure.findings import Finding, Where
from measure.text import Text
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan.layout import Layout, Position
from pipelines.jobs.plan.stops import POSITION_DECIMALS
from pipelines.jobs.plan.trip import Trip, Workday
from pipelines.session.folder import Session

FOLDER = "plan"
_FILE = "route.json"
_TRACK_TOLERANCE_DEG = 5e-5
_SAME_DEG = 2e-6


@dataclass(frozen=True, slots=True)
class Route:
    """The trip as it was last written."""

    start: Position
    workday: Workday
    stations: dict[str, Position]
    places: dict[str, Position]
    unreached: dict[str, float | None]
    """The stops that the van cannot reach, by name, with the walk in km where it is known."""
    tracks: list[list[Position]]
    """One for each day. None with no roads to follow."""
    road_km: float
    files: list[Path]
    of_trip: list[Finding]
    of_choice: list[Finding]
    """What was found as the zones and squares were chosen, and is not judged again after a move."""

    def differences(self, layout: Layout) -> list[str]:
        """The stations and places that these files lack, misplace, or have while the journal does not."""
        held = {name for stop in layout.stops for name in stop.places}
        left = {name: position for stop in layout.stops_left for name, position in stop.places.items()}
        moved = [
            name
            for now, then in ((_stations(layout.session), self.stations), (left, self.places))
            for name, (lat, lon) in now.items()
            if name not in then or max(abs(lat - then[name][0]), abs(lon - then[name][1])) > _SAME_DEG
        ]
        return moved + [name for name in self.places if name not in held]


def write_route(session: Session, folder: OutputFolder, trip: Trip, of_choice: Sequence[Finding]) -> None:
    """Call it once the guides are written."""
    walks_km = {visit.stop.name: visit.walk.km for visit in trip.visits if visit.walk}
    record = {
        "start": trip.start,
        "workday": asdict(trip.workday),
        "stations": _stations(session),
        "places": {
            name: [round(degrees, POSITION_DECIMALS) for degrees in position]
            for stop in trip.stops
            for name, position in stop.places.items()
        },
        "unreached": {stop.name: None for stop in trip.stops if stop.on_road is False} | walks_km,
        "tracks": [_thinned(day.track) for day in trip.days],
        "road_km": sum(day.km for day in trip.days),
        "files": [path.name for path in folder.written if path.parent == folder.folder],
        "of_trip": list(map(_stored, trip.findings)),
        "of_choice": list(map(_stored, of_choice)),
    }
    folder.write(_FILE, json.dumps(record).encode("ascii"))


def read_route(folder: Path) -> Route | None:
    """Of a plan's folder. None where there is none that can be read."""
    try:
        record = json.loads((folder / _FILE).read_bytes())
        return Route(
            _position(record["start"]),
            Workday(**record["workday"]),
            {name: _position(one) for name, one in record["stations"].items()},
            {name: _position(one) for name, one in record["places"].items()},
            dict(record["unreached"]),
            [list(map(_position, track)) for track in record["tracks"]],
            float(record["road_km"]),
            [path for name in record["files"] if (path := folder / Path(name).name).is_file()],
            list(map(_finding, record["of_trip"])),
            list(map(_finding, record["of_choice"])),
        )
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _stations(session: Session) -> dict[str, Position]:
    return {name: (station.lat, station.lon) for name, station in session.stations.items()}


def _position(pair: Sequence[float]) -> Position:
    return float(pair[0]), float(pair[1])


def _thinned(track: Any) -> Any:
    line = shapely.LineString(np.vstack([track, track[-1:]])).simplify(_TRACK_TOLERANCE_DEG)
    return shapely.get_coordinates(line).round(5).tolist()


def _stored(finding: Finding) -> list[object]:
    parts = (finding.message, finding.action, finding.where)
    return [finding.severity, finding.code, finding.clause, *(asdict(part) for part in parts)]


def _finding(stored: Sequence[Any]) -> Finding:
    severity, code, clause, message, action, where = stored
    return Finding(severity, code, clause, Text(**message), Text(**action), Where(**where))
