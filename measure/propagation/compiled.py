"""Compiling the loops over profile points, which arrays cannot express."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from measure.native_libraries import explaining_load_errors

with explaining_load_errors():  # numba's wheel for Windows does not bring the C++ runtime that it needs.
    import numba

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Machine code that runs without the interpreter's lock, kept on disk where there is room for it."""
    return _compile(function)


def compiled_reduction(function: _Function) -> _Function:
    """The same for a sum, whose terms may then be taken several at a time."""
    return _compile(function, fastmath={"reassoc", "nsz"})


def _compile(function: _Function, **options: Any) -> _Function:
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        return cast(_Function, numba.njit(function, cache=True, **options))
    except RuntimeError:  # No folder can be written to, so each run compiles afresh.
        return cast(_Function, numba.njit(function, **options))
