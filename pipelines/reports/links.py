"""The addresses of the web report's pages, which map features, tables and findings point to."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

KEYS = {
    "place": ("place",),
    "zone": ("station", "radial", "zone"),
    "radial": ("station", "radial"),
    "square": ("area", "square"),
    "area": ("area",),
    "station": ("station",),
}
"""The columns that name each kind of thing, narrowest kind first."""


def address(*parts: str) -> str:
    """A page's address after `#`. It is ASCII, so that every browser gives it back unchanged."""
    return "/".join(quote(part, safe="") for part in parts)


def path_from(folder: Path, path: Path) -> str:
    """A path that holds while the two move together."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On Windows, another drive has no relative path.
        return str(path.resolve())


def file_address(folder: Path, path: Path) -> str:
    """A file's address from a page in `folder`."""
    way = path_from(folder, path)
    return Path(way).as_uri() if Path(way).is_absolute() else quote(os.fsencode(way))


def link(kind: str, row: Mapping[str, Any]) -> str | None:
    """The page of the place, zone, radial, square, area or station that a row belongs to, if it has one."""
    ids = [row.get(key) for key in KEYS[kind]]
    return None if None in ids else address(row["signal"], kind, *map(str, ids))
