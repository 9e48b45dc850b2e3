"""KML and KMZ for Google Earth (OGC KML 2.2). A KMZ holds its own icons, so it works offline."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from html import escape

import shapely
from PIL import Image, ImageDraw
from shapely.geometry.base import BaseGeometry

from measure.printable import printable
from pipelines.render.exports.layer import Feature, Layer, Style

_CORNERS = {
    "square": [(20, 20), (108, 20), (108, 108), (20, 108)],
    "triangle": [(64, 8), (122, 116), (6, 116)],
    "diamond": [(64, 6), (122, 64), (64, 122), (6, 64)],
    "half_square": [(20, 20), (64, 20), (64, 108), (20, 108)],
}
_STROKES = {
    "cross": [(64, 8, 64, 120), (8, 64, 120, 64)],
    "cross2": [(14, 14, 114, 114), (14, 114, 114, 14)],
}


def kml_bytes(title: str, layers: Sequence[Layer]) -> bytes:
    """Layers as folders, in their order. Points get the viewer's own pins, with their labels."""
    numbers = _numbered_styles(layers)
    styles = "".join(_style(style, number, with_icon=False) for style, number in numbers.items())
    return _document(title, styles + "".join(_folder(layer, numbers) for layer in layers))


def kmz_bytes(title: str, folders: Mapping[str, Sequence[Layer]], stamps: Sequence[str] = ()) -> bytes:
    """Layers as styled folders, grouped under the keys of `folders` where there are several."""
    numbers = _numbered_styles([layer for group in folders.values() for layer in group])
    styles = "".join(_style(style, number, with_icon=True) for style, number in numbers.items())
    groups = []
    for name, group in folders.items():
        inner = "".join(_folder(layer, numbers) for layer in reversed(group))
        groups.append(f"<Folder><name>{_text(name)}</name>{inner}</Folder>" if len(folders) > 1 else inner)
    kml = _document(" · ".join([title, *stamps]), styles + "".join(groups))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        icons = {f"icons/{number}.png": _icon(style) for style, number in numbers.items()}
        for name, data in {"doc.kml": kml, **icons}.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _numbered_styles(layers: Sequence[Layer]) -> dict[Style, int]:
    styles = dict.fromkeys(style for layer in layers for style in layer.styles())
    return {style: number for number, style in enumerate(styles)}


def _document(title: str, content: str) -> bytes:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
        f"<name>{_text(title)}</name><open>1</open>{content}</Document></kml>\n"
    ).encode()


def _text(text: str) -> str:
    return escape(printable(text))


def _colour(colour: str, opacity: float = 1.0) -> str:
    """KML writes aabbggrr."""
    return f"{round(opacity * 255):02x}{colour[5:7]}{colour[3:5]}{colour[1:3]}"


def _icon(style: Style) -> bytes:
    image = Image.new("RGBA", (128, 128), f"{style.colour}00")
    draw, fill = ImageDraw.Draw(image), style.colour if style.fill else "white"
    if style.marker == "circle":
        draw.ellipse((20, 20, 108, 108), fill, style.colour, 14)
    elif style.marker in _STROKES:
        for stroke in _STROKES[style.marker]:
            draw.line(stroke, style.colour, 26)
    else:
        draw.polygon(_CORNERS[style.marker], fill, style.colour, 14)
    buffer = io.BytesIO()
    image.reduce(2).save(buffer, "PNG")
    return buffer.getvalue()


def _style(style: Style, number: int, with_icon: bool) -> str:
    named = style.marker == "triangle"
    icon = (
        f"<IconStyle><scale>{1.0 if named else 0.55}</scale>"
        f"<Icon><href>icons/{number}.png</href></Icon></IconStyle>"
        f"<LabelStyle><scale>{int(named)}</scale></LabelStyle>"
    )
    return (
        f'<Style id="s{number}">{icon if with_icon else ""}'
        f"<LineStyle><color>{_colour(style.colour)}</color><width>{style.width:g}</width></LineStyle>"
        f"<PolyStyle><color>{_colour(style.colour, style.fill)}</color><fill>{int(style.fill > 0)}</fill>"
        f"<outline>{int(style.width > 0)}</outline></PolyStyle>"
        "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
    )


def _folder(layer: Layer, numbers: Mapping[Style, int]) -> str:
    shown = f"<visibility>{int(layer.visible)}</visibility>"
    marks = (
        f'<Placemark><name>{_text(feature.label)}</name>{shown}<Snippet maxLines="0"/>'
        f"<description>{escape(_balloon(feature))}</description><styleUrl>#s{numbers[feature.style]}</styleUrl>"
        f"{_geometry(shapely.orient_polygons(feature.geometry))}</Placemark>\n"
        for feature in layer.features
    )
    return f"<Folder><name>{_text(layer.title)}</name>{shown}\n{''.join(marks)}</Folder>"


def _balloon(feature: Feature) -> str:
    """A description is HTML inside XML, so a user's text is escaped once for each."""
    rows = "".join(f"<tr><td>{_text(name)}</td><td>{_text(value)}</td></tr>" for name, value in feature.facts)
    return f"<b>{_text(feature.label)}</b><br>{_text(feature.style.title)}<table>{rows}</table>"


def _coordinates(geometry: BaseGeometry) -> str:
    points = " ".join(f"{lon:.7f},{lat:.7f}" for lon, lat in shapely.get_coordinates(geometry).tolist())
    return f"<coordinates>{points}</coordinates>"


def _geometry(geometry: BaseGeometry) -> str:
    if isinstance(geometry, shapely.Point):
        return f"<Point>{_coordinates(geometry)}</Point>"
    if isinstance(geometry, shapely.LineString):
        return f"<LineString><tessellate>1</tessellate>{_coordinates(geometry)}</LineString>"
    if isinstance(geometry, shapely.Polygon):
        rings = [("outer", geometry.exterior), *(("inner", hole) for hole in geometry.interiors)]
        inner = "".join(
            f"<{side}BoundaryIs><LinearRing>{_coordinates(ring)}</LinearRing></{side}BoundaryIs>"
            for side, ring in rings
        )
        return f"<Polygon><tessellate>1</tessellate>{inner}</Polygon>"
    return f"<MultiGeometry>{''.join(map(_geometry, shapely.get_parts(geometry)))}</MultiGeometry>"
