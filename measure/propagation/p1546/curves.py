"""The field-strength curves: the user's exact table, or the closed form of the land curves."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from measure.arrays import FloatArray

PATH_TYPES = ("land", "cold_sea", "warm_sea")
FREQUENCIES_MHZ = (100, 600, 2000)
TIMES_PERCENT = (50, 10, 1)
HEIGHTS_M = np.array([10, 20, 37.5, 75, 150, 300, 600, 1200])
DISTANCES_KM = np.r_[1:20, 20:100:5, 100:200:10, 200:1001:25].astype(np.float64)

# ITU-R P.1546-1, Annex 8. The columns are 100, 600 and 2000 MHz, each at 50, 10 and 1 % of the time.
_COEFFICIENTS = {
    "a0": (0.0814, 0.0814, 0.0776, 0.0946, 0.0913, 0.0870, 0.0946, 0.0941, 0.0918),
    "a1": (0.761, 0.761, 0.726, 0.8849, 0.8539, 0.8141, 0.8849, 0.8805, 0.8584),
    "a2": (-30.444, -30.444, -29.028, -35.399, -34.160, -32.567, -35.399, -35.222, -34.337),
    "a3": (90.226, 90.226, 90.226, 92.778, 92.778, 92.778, 94.493, 94.493, 94.493),
    "b0": (33.6238, 40.4554, 45.577, 51.6386, 35.3453, 36.8836, 30.0051, 25.0641, 31.3878),
    "b1": (10.8917, 12.8206, 14.6752, 10.9877, 15.7595, 13.8843, 15.4202, 22.1011, 15.6683),
    "b2": (2.3311, 2.2048, 2.2333, 2.2113, 2.2252, 2.3469, 2.2978, 2.3183, 2.3941),
    "b3": (0.4427, 0.4761, 0.5439, 0.5384, 0.5285, 0.5246, 0.4971, 0.5636, 0.5633),
    "b4": (1.256e-7, 7.788e-7, 1.050e-6, 4.323e-6, 1.704e-7, 5.169e-7, 1.677e-7, 3.126e-8, 1.439e-7),
    "b5": (1.775, 1.68, 1.65, 1.52, 1.76, 1.69, 1.762, 1.86, 1.77),
    "b6": (49.39, 41.78, 38.02, 49.52, 49.06, 46.5, 55.21, 54.39, 49.18),
    "b7": (103.01, 94.3, 91.77, 97.28, 98.93, 101.59, 101.89, 101.39, 100.39),
    "c0": (5.4419, 5.4877, 4.7697, 6.4701, 5.8636, 4.7453, 6.9657, 6.5809, 6.0398),
    "c1": (3.7364, 2.4673, 2.7487, 2.9820, 3.0122, 2.9581, 3.6532, 3.547, 2.5951),
    "c2": (1.9457, 1.7566, 1.6797, 1.7604, 1.7335, 1.9286, 1.7658, 1.7750, 1.9153),
    "c3": (1.845, 1.9104, 1.8793, 1.7508, 1.7452, 1.7378, 1.6268, 1.7321, 1.6542),
    "c4": (415.91, 510.08, 343.24, 198.33, 216.91, 247.68, 114.39, 219.54, 186.67),
    "c5": (0.1128, 0.1622, 0.2642, 0.1432, 0.1690, 0.1842, 0.1309, 0.1704, 0.1019),
    "c6": (2.3538, 2.1963, 1.9549, 2.2690, 2.1985, 2.0873, 2.3286, 2.1977, 2.3954),
    "d0": (10, 5.5, 3, 5, 5, 8, 8, 8, 8),
    "d1": (-1, 1, 2, 1.2, 1.2, 0, 0, 0, 0),
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Curves:
    """Fields for 1 kW e.r.p., by path type, frequency, time, distance and height. NaN where not given."""

    field_dbuv_m: FloatArray
    file: str | None = None
    """The table's file; None for the closed form."""

    @property
    def has_sea(self) -> bool:
        return not np.isnan(self.field_dbuv_m[1:]).any()


def _soft_minimum(first: FloatArray, second: FloatArray, width_db: FloatArray | float) -> FloatArray:
    return np.asarray(-width_db * np.log10(10 ** (-first / width_db) + 10 ** (-second / width_db)))


@cache
def closed_form_curves() -> Curves:
    """The land curves from the formulas of ITU-R P.1546-1, Annex 8: within 1.25 dB of the table, 0.09 RMS."""
    c = {name: np.reshape(values, (3, 3, 1, 1)) for name, values in _COEFFICIENTS.items()}
    k, u = np.log2(HEIGHTS_M / 9.375), np.log10(DISTANCES_KM)[:, None]
    near = (c["a0"] * k**2 + c["a1"] * k + c["a2"]) * u + 0.1995 * k**2 + 1.8671 * k + c["a3"]
    far = c["b0"] * (np.exp(-c["b4"] * 10 ** (u ** c["b5"])) - 1) - c["b6"] * u + c["b7"]
    far += c["b1"] * np.exp(-(((u - c["b2"]) / c["b3"]) ** 2))
    horizon = np.tanh(c["c1"] * (u - c["c2"] - c["c3"] ** k / c["c4"]))
    offset = c["c0"] / 2 * k * (1 - horizon) + c["c5"] * k ** c["c6"]
    unlimited = _soft_minimum(near, far + offset, c["d0"] + c["d1"] * np.sqrt(k))
    table = np.full((len(PATH_TYPES), *unlimited.shape), np.nan)
    table[0] = _soft_minimum(unlimited, 106.9 - 20 * u, 8)
    return Curves(table)
