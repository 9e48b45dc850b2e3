"""The bundle's `sitecustomize`: keeps other programs' settings out, and caches in the user's own folder."""

import os
import site
import sys
from pathlib import Path

# QGIS, PostGIS and other Pythons leave these, and they point to data of other versions.
_FOREIGN = (
    "PYTHON", "CONDA_", "PROJ_", "PYPROJ_", "GDAL_", "CPL_", "OGR_", "OSM_", "GEOTIFF_", "GTIFF_", "NUMBA_",
    "MPL", "MATPLOTLIB", "TYPST_",
)  # fmt: skip


def start(home: Path) -> None:
    """`home` is the folder of `python.exe`."""
    for name in [name for name in os.environ if name.upper().startswith(_FOREIGN)]:
        del os.environ[name]
    build = (home / "build.txt").read_text(encoding="ascii")
    caches = Path(os.environ.get("LOCALAPPDATA") or Path.home(), "t2survey", build)
    os.environ["NUMBA_CACHE_DIR"] = str(caches / "numba")
    os.environ["MPLCONFIGDIR"] = str(caches / "matplotlib")
    try:
        (home / "writable").write_bytes(b"")
    except OSError:
        sys.pycache_prefix = str(caches / "pyc")
    site.addsitedir(str(home.parent / "lib"))


if __name__ == "sitecustomize":
    start(Path(sys.executable).parent)
