"""Names of tiles, and boxes of degrees: what can be said of terrain without opening any."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from measure.errors import Refusal
from measure.geodesy import angle_difference_deg
from measure.text import Text

HGT_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz")
TAR_SUFFIXES = (".tar", ".tar.gz", ".tgz")
ARCHIVE_SUFFIXES = (".zip", *TAR_SUFFIXES)
MEMBER_SUFFIXES = (".hgt", ".tif", ".tiff")
SUFFIXES = (*HGT_SUFFIXES, *MEMBER_SUFFIXES, *ARCHIVE_SUFFIXES)
SEA_BED_DEPTH_M = 5.0
"""Ground less far below the sea may be the noise of a shoreline."""
_TILE = re.compile(r"([NS])(\d\d)([EW])(\d\d\d)", re.IGNORECASE)

_NOT_A_TILE = Refusal(
    Text("{name!r} does not name a tile.", "{name!r} — не имя тайла."),
    Text(
        "A tile is named after its south-west corner, as N47E029.",
        "Тайл называется по своему юго-западному углу, например N47E029.",
    ),
)


def tile_name(lat: float, lon: float) -> str:
    """The 1° SRTM tile that holds a position."""
    south, west = math.floor(lat), math.floor(float(angle_difference_deg(lon, 0)))
    return f"{'NS'[south < 0]}{abs(south):02d}{'EW'[west < 0]}{abs(west):03d}"


def names_tile(name: str) -> bool:
    """Whether a file's name says which tile it is."""
    return _TILE.search(name) is not None


def tile_corner(name: str) -> tuple[int, int]:
    """The latitude and longitude of a tile's south-west corner."""
    match = _TILE.search(name)
    if match is None:
        raise _NOT_A_TILE(name=name)
    return int(match[2]) * (-1 if match[1] in "Ss" else 1), int(match[4]) * (-1 if match[3] in "Ww" else 1)


@dataclass(frozen=True, slots=True)
class Box:
    """In degrees. Longitudes may pass ±180°."""

    west: float
    south: float
    east: float
    north: float

    def holds(self, other: "Box") -> bool:
        across = self.west <= other.west and other.east <= self.east
        return across and self.south <= other.south and other.north <= self.north

    def overlap(self, bounds: tuple[float, float, float, float]) -> "tuple[Box, float] | None":
        """The part shared with other bounds, and the whole turns of longitude that bring those here."""
        west, south, east, north = bounds
        turn = 360.0 * round((self.west + self.east - west - east) / 720)
        part = Box(
            max(self.west, west + turn),
            max(self.south, south),
            min(self.east, east + turn),
            min(self.north, north),
        )
        return (part, turn) if part.west < part.east and part.south < part.north else None


@dataclass(frozen=True, slots=True)
class Gaps:
    """Where heights were needed and not found."""

    missing: frozenset[str] = frozenset()
    """Tiles that the files do not cover, or cover in part."""
    voids: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """For each tile with voids, the position of one."""
    below_sea: frozenset[str] = frozenset()
    """Tiles where the ground is below the sea, and nothing says whether it is land."""
