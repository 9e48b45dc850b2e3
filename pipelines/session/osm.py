"""`[inputs] osm`: the session's OpenStreetMap extract, cut to the land around its stations and cached."""

import hashlib
import math
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from measure.file_errors import file_error
from measure.geodesy import unwrapped_deg
from measure.readers.osm import words
from measure.readers.osm.cutting import CUT_VERSION, cut_extract
from measure.readers.osm.extract import SCHEMA, Bounds, Extract
from measure.readers.settlements.layers import Anchor
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.atomic import write_whole
from pipelines.files.digests import file_digest
from pipelines.files.fence import may_write
from pipelines.files.outputs import OutputFolder
from pipelines.files.read_only import remove
from pipelines.session.folder import Session

REACH_KM = 120.0
"""How far from the stations the extract is read, unless `[prediction] radius_km` is more."""

_KM_PER_DEG = 111.0
_STEP_DEG = 0.25
_CUTS_KEPT = 3
_CUTTING = Text("Cutting the OpenStreetMap extract", "Вырезка из выгрузки OpenStreetMap")


def osm_path(session: Session) -> Path | None:
    """The extract that the session names, if any."""
    written = session.settings.inputs.osm
    if written is None:
        return None
    if not (path := session.path(written)).is_file():
        raise session.refusal(words.MISSING(name=written), "inputs", "osm")
    return path


def session_extract(
    session: Session, anchors: Sequence[Anchor] = (), land: Bounds | None = None, cached: bool = True
) -> Extract | None:
    """The land around the stations, if the session names an extract. One of another land is refused.

    The cut grows to hold `anchors`, which may be other sessions' stations, and `land`. Unless `cached`, the
    file itself is read and nothing is written.
    """
    if (path := osm_path(session)) is None:
        return None
    reach_km = max(REACH_KM, session.settings.prediction.radius_km or 0.0)
    stations = [(one.lat, one.lon) for one in session.stations.values()]
    bounds = _around([*stations, *((one.lat, one.lon) for one in anchors)], reach_km, land)
    status = path.stat()
    if cached:
        extract = _cached_cut(path, (status.st_size, status.st_mtime_ns), bounds, session.folder)
    else:
        extract = _cut(path, bounds)
    if not (extract.chosen("road").any() or extract.chosen("place").any()):
        raise words.ELSEWHERE(reach_km=reach_km).at(path)
    return extract


def _around(stations: list[tuple[float, float]], reach_km: float, land: Bounds | None) -> Bounds:
    """Rounded outward, so that a station's corrected coordinates seldom ask for a new cut."""
    lats, lons = [lat for lat, _ in stations], unwrapped_deg([lon for _, lon in stations])
    reach_deg = reach_km / _KM_PER_DEG
    south, north = max(min(lats) - reach_deg, -90.0), min(max(lats) + reach_deg, 90.0)
    across_deg = min(reach_deg / math.cos(math.radians(max(-south, north))), 180.0)
    west, east = lons.min() - across_deg, lons.max() + across_deg
    if land is not None:
        west, south, east, north = (
            min(west, land[0]),
            min(south, land[1]),
            max(east, land[2]),
            max(north, land[3]),
        )
    west, south = (math.floor(edge / _STEP_DEG) * _STEP_DEG for edge in (west, south))
    east, north = (math.ceil(edge / _STEP_DEG) * _STEP_DEG for edge in (east, north))
    return west, south, east, north


def _cut(path: Path, bounds: Bounds) -> Extract:
    return Extract(cut_extract(path, bounds, lambda done, total: report_step(_CUTTING, done, total)), bounds)


@lru_cache(maxsize=1)
def _cached_cut(path: Path, _size_and_time: tuple[int, int], bounds: Bounds, folder: Path) -> Extract:
    """The cut, from the cache if it is there and sound. Losing the cache costs time and nothing else."""
    try:
        key = hashlib.sha256(f"{file_digest(path)} {bounds} {CUT_VERSION}".encode()).hexdigest()[:16]
    except OSError as error:
        raise file_error(error, str(path)) from None
    cache = folder / ".cache"
    for cached in cache.glob(f"osm-{key}-*.parquet"):
        with suppress(OSError, pa.ArrowException):
            if cached.name == _cached_name(key, data := cached.read_bytes()):
                return Extract(pq.read_table(pa.BufferReader(data), schema=SCHEMA), bounds)
    extract = _cut(path, bounds)
    if not may_write(cache):
        return extract
    stream = pa.BufferOutputStream()
    pq.write_table(extract.table, stream, compression="zstd")
    with suppress(OSError):
        cache.mkdir(exist_ok=True)
        data = stream.getvalue().to_pybytes()
        write_whole(cache / _cached_name(key, data), data)
        for old in sorted(cache.glob("osm-*.parquet"), key=lambda cut: -cut.stat().st_mtime)[_CUTS_KEPT:]:
            remove(old)
    return extract


def _cached_name(key: str, data: bytes) -> str:
    return f"osm-{key}-{hashlib.sha256(data).hexdigest()[:16]}.parquet"


def write_credit(session: Session, folder: OutputFolder) -> None:
    """Put the credit beside tables and layers that may hold the extract's data and have no room for it."""
    if session.settings.inputs.osm is not None:
        folder.write("OpenStreetMap.txt", f"{words.CREDIT.en}\n{words.CREDIT.ru}\n{words.TERMS}\n".encode())
