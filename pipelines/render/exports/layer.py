"""A map layer as every export and the web map take it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True, slots=True)
class Style:
    """A look. `title` is the legend's wording, `fill` an opacity from 0 to 1, `colour` `#rrggbb`."""

    title: str
    colour: str
    fill: float = 0.0
    width: float = 2.0
    dashed: bool = False
    marker: Literal["circle", "square", "triangle", "diamond", "cross", "cross2", "half_square"] = "circle"
    """By QGIS's names, in which `cross` is + and `cross2` is ×."""


@dataclass(frozen=True, slots=True)
class Feature:
    """A WGS84 shape. `properties` are its columns; `facts` are worded pairs for a balloon."""

    geometry: BaseGeometry
    label: str
    style: Style
    properties: Mapping[str, object] = field(default_factory=dict)
    facts: Sequence[tuple[str, str]] = ()
    link: str | None = None
    """The page of the web report that a click opens."""


@dataclass(frozen=True, slots=True)
class Layer:
    """`name` is an identifier for files and tables; `title` is for people."""

    name: str
    title: str
    features: Sequence[Feature]
    visible: bool = True

    def styles(self) -> list[Style]:
        """The styles used, each once."""
        return list(dict.fromkeys(feature.style for feature in self.features))
