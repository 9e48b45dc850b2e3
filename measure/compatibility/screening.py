"""Spares a costly margin most of its points, where only its outermost zero on each radial is wanted."""

from collections.abc import Callable
from typing import Final

import numpy as np
from scipy.ndimage import maximum_filter, minimum_filter

from measure.arrays import BoolArray, FloatArray

_ROWS, _COLUMNS = 4, 6
_CLEAR_DB = 3.0
_EDGES: Final = ("wrap", "nearest")


def screened_db(margin_db: Callable[[BoolArray], FloatArray], shape: tuple[int, ...]) -> FloatArray:
    """The margin on a grid with a row for each degree, given `margin_db` of any chosen points of it.

    A coarse grid comes first. The rest is computed only round those of its points that are not well under
    zero, and not nearer than a stretch that is well over. Elsewhere a neighbour's margin stands in.
    """
    coarse = np.zeros(shape, bool)
    if shape[1] < 4 * _COLUMNS:
        return margin_db(~coarse).reshape(shape)
    coarse[::_ROWS, ::_COLUMNS] = True
    rough_db: FloatArray = margin_db(coarse).reshape(coarse[::_ROWS, ::_COLUMNS].shape)
    unknown = np.isnan(rough_db)
    most_db = maximum_filter(np.where(unknown, np.inf, rough_db), 3, mode=_EDGES)
    least_db = minimum_filter(np.where(unknown, -np.inf, rough_db), 3, mode=_EDGES)
    passed = np.logical_or.accumulate((least_db > _CLEAR_DB)[:, ::-1], axis=1)[:, ::-1]
    rows, columns = rough_db.shape
    nearest = np.ix_(
        np.rint(np.arange(shape[0]) / _ROWS).astype(np.int64) % rows,
        np.minimum(np.rint(np.arange(shape[1]) / _COLUMNS).astype(np.int64), columns - 1),
    )
    wanted = ((most_db > -_CLEAR_DB) & ~passed)[nearest]
    found_db = np.array(rough_db[nearest])
    found_db[wanted] = margin_db(wanted)
    return found_db
