"""Compiling the loops over profile points, which arrays cannot express."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Machine code that runs without the interpreter's lock, kept on disk where there is room for it."""
    try:
        return cast(_Function, numba.njit(function, nogil=True, error_model="numpy", cache=True))
    except RuntimeError:  # No folder can be written to, so each run compiles afresh.
        return cast(_Function, numba.njit(function, nogil=True, error_model="numpy"))
