"""Run by the bundle's Python, among other programs' variables: all that it loads must be the bundle's own."""

import _winapi
import ctypes
import locale
import os
import sqlite3
import ssl
import sys
from pathlib import Path

import numba
import numpy as np
import pyproj
import rasterio.crs
import scipy.linalg

bundle = Path(sys.executable).parents[1]
assert not str(bundle).isascii() and " " in str(bundle), bundle
assert locale.getencoding() == "cp1251"
assert all(Path(entry).is_relative_to(bundle) for entry in sys.path), sys.path
assert not {"PYTHONPATH", "PROJ_DATA", "GDAL_DATA"} & os.environ.keys()
assert numba.njit(lambda number: number + 1)(1) == 2
assert "Pulkovo" in pyproj.CRS(28407).name and "Pulkovo" in rasterio.crs.CRS.from_epsg(28407).wkt
assert sqlite3.sqlite_version and ssl.OPENSSL_VERSION
# Each has an OpenBLAS of its own, and some releases of that crash on a large matrix, on some processors.
matrix = np.random.default_rng(0).normal(size=(1000, 1000))
assert all(np.allclose(invert(matrix) @ matrix, np.eye(1000)) for invert in (np.linalg.inv, scipy.linalg.inv))

module_handle = ctypes.WinDLL("kernel32").GetModuleHandleW
module_handle.restype = ctypes.c_void_p
for name in ("msvcp140.dll", "vcruntime140.dll", "vcruntime140_1.dll"):
    assert not Path(os.environ["SYSTEMROOT"], "system32", name).exists(), f"the system has {name}"
    loaded = Path(_winapi.GetModuleFileName(module_handle(name)))
    assert loaded.parent == bundle / "python", loaded
    print(loaded)
