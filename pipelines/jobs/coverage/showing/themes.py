"""The map's rasters in classes, with the colours that paper, the web report and the exports share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from measure.arrays import IntArray
from measure.propagation.ground import Raster
from measure.text import Text
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.coverage.showing import words

_PERCENTS = (5, 25, 50, 75, 95)
_FROM_THRESHOLD_DB = (-20, -10, 0, 10, 20, 30)
_DEVIATION_STEPS_DB, _MOST_STEPS = (0.5, 1, 2, 5, 10, 20, 50, 100), 5


@dataclass(frozen=True, slots=True)
class Theme:
    """Class i runs from `edges[i - 1]` up to `edges[i]`; the first and the last are open."""

    name: str
    title: Text
    caption: Text
    unit: Text
    raster: Raster
    edges: Sequence[float]
    palette: str
    """One of matplotlib's whose lightness only falls, so that its classes keep their order in grey."""

    @property
    def colours(self) -> list[str]:
        return [to_hex(colormaps[self.palette](at)) for at in np.linspace(0.02, 0.8, len(self.edges) + 1)]

    @property
    def labels(self) -> list[Text]:
        edges, unit = self.edges, self.unit
        between = (words.BETWEEN(low=low, high=high, unit=unit) for low, high in pairwise(edges))
        return [words.BELOW(high=edges[0], unit=unit), *between, words.ABOVE(low=edges[-1], unit=unit)]

    def classes(self, values: Raster) -> IntArray:
        """-1 where there is no value."""
        return np.where(np.isfinite(values), np.digitize(values, self.edges), -1)


def themes(mapped: SignalMap) -> list[Theme]:
    """The probability, unless the levels are relative; the field; and its deviation."""
    area, estimate, relative = mapped.area, mapped.estimate, mapped.map.relative
    field, sd_db = area.spread(estimate.field_dbuv_m), area.spread(estimate.sd_db)
    middle = round(float(np.nanmedian(field)), -1) if relative else round(mapped.map.threshold_dbuv_m, 1)
    levels = [round(middle + step, 1) for step in _FROM_THRESHOLD_DB]
    unit, spreads = words.DB if relative else words.FIELD_UNIT, _deviation_edges(sd_db)
    always = [
        Theme("field", words.FIELD, words.FIELD_CAPTION, unit, field, levels, "viridis_r"),
        Theme("deviation", words.DEVIATION, words.DEVIATION_CAPTION, words.DB, sd_db, spreads, "magma_r"),
    ]
    if relative:
        return always
    worded = (words.PROBABILITY, words.PROBABILITY_CAPTION, words.PERCENT)
    return [Theme("probability", *worded, 100 * mapped.probability, _PERCENTS, "YlGnBu"), *always]


def _deviation_edges(sd_db: Raster) -> list[float]:
    low, high = np.nanpercentile(sd_db, [0.5, 99]).tolist() if np.isfinite(sd_db).any() else (0, 0)
    step = next((step for step in _DEVIATION_STEPS_DB if high - low <= step * _MOST_STEPS), 100)
    first = math.floor(low / step) + 1
    return [step * count for count in range(first, max(first + 1, math.ceil(high / step)))]
