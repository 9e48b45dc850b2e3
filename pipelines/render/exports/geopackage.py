"""A GeoPackage with a table for each layer, and in `layer_styles` the look that QGIS opens it with."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pyarrow as pa
import pyogrio
import shapely

from measure.printable import printable
from pipelines.render.exports.layer import Layer, Style

_KINDS = ("Point", "MultiLineString", "MultiPolygon")
_SYMBOLS = (("marker", "SimpleMarker"), ("line", "SimpleLine"), ("fill", "SimpleFill"))


def geopackage_bytes(layers: Sequence[Layer], stamps: Sequence[str] = ()) -> bytes:
    """Layers, none of them empty, as one file. Stamps go in each table's description."""
    with tempfile.TemporaryDirectory(prefix="t2survey-") as folder:
        path = Path(folder) / "layers.gpkg"
        for layer in layers:
            _write_layer(path, layer, ". ".join([layer.title, *stamps]))
        pyogrio.write_arrow(
            pa.Table.from_pylist([_style_row(layer) for layer in layers]), path, "layer_styles"
        )
        return path.read_bytes()


def _dimensions(layer: Layer) -> int:
    return int(shapely.get_dimensions(layer.features[0].geometry))


def _write_layer(path: Path, layer: Layer, description: str) -> None:
    dimensions = _dimensions(layer)
    gather = (None, shapely.multilinestrings, shapely.multipolygons)[dimensions]
    rows = []
    for feature in layer.features:
        geometry = gather(shapely.get_parts(feature.geometry)) if gather else feature.geometry
        row = {**feature.properties, "label": feature.label, "legend": feature.style.title}
        shown = {key: printable(value) if isinstance(value, str) else value for key, value in row.items()}
        rows.append({**shown, "geom": shapely.to_wkb(geometry)})
    table = pa.Table.from_pylist(rows)
    typed = [
        field.with_type(pa.string()) if pa.types.is_null(field.type) else field for field in table.schema
    ]
    pyogrio.write_arrow(
        table.cast(pa.schema(typed)),
        path,
        layer.name,
        geometry_name="geom",
        geometry_type=_KINDS[dimensions],
        crs="EPSG:4326",
        # Version 1.4, the default, makes older QGIS warn.
        dataset_options={"VERSION": "1.2"},
        layer_options={"DESCRIPTION": printable(description)},
    )


def _style_row(layer: Layer) -> dict[str, object]:
    styles = list(enumerate(layer.styles()))
    categories = "".join(
        f'<category symbol="{number}" value={quoteattr(printable(style.title))} '
        f'label={quoteattr(printable(style.title))} render="true"/>'
        for number, style in styles
    )
    symbols = "".join(_symbol(style, number, _dimensions(layer)) for number, style in styles)
    qml = (
        '<qgis version="3.16" styleCategories="Symbology">'
        '<renderer-v2 type="categorizedSymbol" attr="legend">'
        f"<categories>{categories}</categories><symbols>{symbols}</symbols></renderer-v2></qgis>"
    )
    where = {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": layer.name,
        "f_geometry_column": "geom",
    }
    rest = dict.fromkeys(("styleSLD", "description", "owner", "ui", "update_time"), "")
    return {**where, "styleName": layer.name, "styleQML": qml, "useAsDefault": True, **rest}


def _symbol(style: Style, number: int, dimensions: int) -> str:
    rgb = ",".join(str(part) for part in bytes.fromhex(style.colour[1:]))
    stroke = "line" if dimensions == 1 else "outline"
    settings = {
        f"{stroke}_color": f"{rgb},255",
        f"{stroke}_width": f"{style.width * 0.26:.2f}",
        f"{stroke}_style": "no" if not style.width else "dash" if style.dashed else "solid",
        "color": f"{rgb},{round(style.fill * 255)}",
        "name": style.marker,
        "size": "4" if style.marker == "triangle" else "2.2",
    }
    inner = "".join(f'<prop k="{key}" v="{value}"/>' for key, value in settings.items())
    kind, drawn_by = _SYMBOLS[dimensions]
    layer = f'<layer class="{drawn_by}" enabled="1">{inner}</layer>'
    return f'<symbol name="{number}" type="{kind}" alpha="1">{layer}</symbol>'
