"""The addresses of the web report's pages, which map features, tables and findings point to."""

from collections.abc import Mapping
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


def link(kind: str, row: Mapping[str, Any]) -> str | None:
    """The page of the place, zone, radial, square, area or station that a row belongs to, if it has one."""
    ids = [row.get(key) for key in KEYS[kind]]
    return None if None in ids else address(row["signal"], kind, *map(str, ids))
