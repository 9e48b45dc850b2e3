"""The Python, the system and the libraries that results are worked out with."""

import platform
import re
import sys
import sysconfig
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

# Those that read an input or take part in a stored value. The others only draw, print or reach instruments.
_LIBRARIES = (
    *("itmlogic", "numba", "numpy", "openpyxl", "pandas", "pyarrow", "pydantic", "pygeomag", "pynmea2"),
    *("pyogrio", "pyproj", "pyubx2", "rasterio", "scipy", "shapely", "tzdata", "xlrd"),
)
_COMPILED_INTO = {
    "PROJ": ("pyproj", "proj_version_str"),
    "GEOS": ("shapely", "geos_version_string"),
    "GDAL": ("rasterio", "__gdal_version__"),
}
_RECORD = re.compile(r"([^-]+)-([^-]+)\.dist-info")


def environment() -> dict[str, Any]:
    """The manifest's `environment`. Nothing is imported for it, so GDAL is listed only if it was loaded."""
    compiled = {
        name: str(version)
        for name, (module, attribute) in _COMPILED_INTO.items()
        if (version := getattr(sys.modules.get(module), attribute, None))
    }
    return {
        "python": platform.python_version(),
        "system": sysconfig.get_platform(),
        "libraries": _installed() | compiled,
    }


@cache
def _installed() -> dict[str, str]:
    """A wheel's record is a folder named NAME-VERSION.dist-info, which spares parsing what it holds."""
    found: dict[str, str] = {}
    for folder in sys.path:
        with suppress(OSError):
            for entry in Path(folder).iterdir():
                if record := _RECORD.fullmatch(entry.name):
                    found.setdefault(record[1].lower(), record[2])
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[name] = found.get(name) or metadata.version(name)
    return {name: found[name] for name in _LIBRARIES if name in found}
