"""The last prediction of a session, read back from its folder."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import rasterio
import shapely
from affine import Affine
from pyproj import Transformer
from rasterio.errors import RasterioError
from rasterio.features import shapes
from shapely.geometry import shape

from measure.shapes import Shape
from pipelines.files.digests import file_digest
from pipelines.files.inputs import resolved
from pipelines.jobs.predict.outputs import signal_prefix
from pipelines.jobs.predict.predict import FOLDER
from pipelines.session.folder import Session

_MOST_CELLS_ACROSS = 400


@dataclass(frozen=True, slots=True)
class StoredSignal:
    """One signal's totals and files."""

    signal: str
    served_km2: float
    not_predicted_km2: float
    people: tuple[float, float] | None
    """Those served and those counted, where any were."""
    served: Shape
    """For a screen: a large raster is thinned first."""
    files: list[Path]


@dataclass(frozen=True, slots=True)
class StoredPrediction:
    """It has no signals once any of its inputs has changed."""

    signals: list[StoredSignal]
    is_stale: bool = False


def stored_prediction(session: Session) -> StoredPrediction | None:
    """None where nothing has been predicted."""
    folder = session.folder / FOLDER
    if not (path := folder / "prediction.json").is_file():
        return None
    try:
        record = json.loads(path.read_bytes())
        own = session.settings.prediction.model_dump(mode="json")
        is_own = all(record["settings"].get(key) == value for key, value in own.items() if value is not None)
        inputs = record["inputs"].items()
        if is_own and all(file_digest(resolved(session.folder, name)) == then for name, then in inputs):
            signals = []
            for one in record["signals"]:
                place = folder / signal_prefix(session, one["signal"])
                files = [file for name in ("map.png", "boundaries.kmz") if (file := place / name).is_file()]
                totals = one["served_km2"], one["not_predicted_km2"]
                served = _served(place / "margin.tif")
                people = (one["population_served"], one["population"]) if one["population"] else None
                signals.append(StoredSignal(one["signal"], *totals, people, served, files))
            return StoredPrediction(signals)
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RasterioError):
        pass
    return StoredPrediction([], is_stale=True)


def _served(path: Path) -> Shape:
    with rasterio.MemoryFile(path.read_bytes()) as file, file.open() as raster:
        step = math.ceil(max(raster.shape) / _MOST_CELLS_ACROSS)
        is_served = raster.read(1)[::step, ::step] >= 0
        cell = raster.transform
        transform = Affine(cell.a * step, 0, cell.c, 0, cell.e * step, cell.f)
        to_wgs84 = Transformer.from_crs(raster.crs.to_wkt(), "EPSG:4326", always_xy=True)
    patches = [shape(one) for one, _ in shapes(is_served.astype("uint8"), is_served, transform=transform)]
    whole = shapely.MultiPolygon(list(shapely.get_parts(patches)))
    return shapely.transform(whole, lambda points: np.column_stack(to_wgs84.transform(*points.T)))
