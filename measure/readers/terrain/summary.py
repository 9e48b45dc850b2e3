"""What a file of terrain holds: where it lies, how fine it is, and its range of heights."""

from pathlib import Path

import numpy as np
from pyproj import CRS

from measure.errors import Refusal
from measure.findings import Check, Where
from measure.readers.model import TerrainSummary
from measure.readers.terrain.sources import METRES_PER_DEGREE, open_sources
from measure.readers.terrain.tiles import SEA_BED_DEPTH_M
from measure.text import Text

_MOST_SIDE = 4000
_NO_TERRAIN = Refusal(
    Text("The archive holds no HGT or GeoTIFF file.", "В архиве нет файлов HGT или GeoTIFF."),
    Text("If it holds other archives, unpack it.", "Если в нем другие архивы, распакуйте его."),
)
BELOW_ZERO = Check(
    "note",
    "terrain_has_depths",
    "",
    Text(
        "The heights go down to {lowest:.0f} m, which may be the sea bed.",
        "Высоты опускаются до {lowest:.0f} м; возможно, это морское дно.",
    ),
    Text(
        'Set `below_sea_level` under [prediction] to "sea" or "land".',
        'Задайте `below_sea_level` в разделе [prediction]: "sea" (море) или "land" (суша).',
    ),
)


def summarise(path: Path) -> TerrainSummary:
    """Read every tile of a file, one at a time."""
    sources = open_sources(path)
    if not sources:
        raise _NO_TERRAIN().at(path)
    extremes, nodes, voids = list[float](), 0, 0
    for source in sources:
        heights = source.overview(_MOST_SIDE)
        known = heights[np.isfinite(heights)]
        extremes += [float(known.min()), float(known.max())] if len(known) else []
        nodes, voids = nodes + heights.size, voids + heights.size - len(known)
    wests, souths, easts, norths = zip(*(source.bounds for source in sources), strict=True)
    deep = min(extremes, default=0) < -SEA_BED_DEPTH_M
    return TerrainSummary(
        tuple(Path(source.member or path).name for source in sources),
        ", ".join(dict.fromkeys(CRS.from_wkt(source.crs.to_wkt()).name for source in sources)),
        (min(wests), min(souths), max(easts), max(norths)),
        min(source.steps_deg[0] for source in sources) * METRES_PER_DEGREE,
        min(extremes, default=None),
        max(extremes, default=None),
        100 * voids / nodes,
        (BELOW_ZERO(Where(), lowest=min(extremes)),) if deep else (),
    )
