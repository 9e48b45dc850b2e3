"""Kinds of ground cover, and the heights that ITU-R P.1812 takes for their clutter."""

from enum import IntEnum
from typing import Literal, TypeAlias

SurfaceName: TypeAlias = Literal["rural", "suburban", "urban", "dense_urban", "forest", "water", "sea"]


class Surface(IntEnum):
    """`water` is inland water, which the models take as open land."""

    rural = 0
    suburban = 1
    urban = 2
    dense_urban = 3
    forest = 4
    water = 5
    sea = 6


CLUTTER_HEIGHT_M: dict[SurfaceName, float] = {
    "rural": 0, "suburban": 10, "urban": 15, "dense_urban": 20, "forest": 15, "water": 0, "sea": 0,
}  # fmt: skip

WORLDCOVER_CLASSES: dict[int, SurfaceName] = {
    10: "forest", 20: "rural", 30: "rural", 40: "rural", 50: "urban", 60: "rural", 70: "rural",
    80: "water", 90: "rural", 95: "forest", 100: "rural",
}  # fmt: skip
"""The legend of ESA WorldCover."""
