"""Shapefile, GeoPackage and MapInfo, through GDAL."""

import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

import pandas as pd
import shapely
from shapely.errors import ShapelyError

from measure.errors import Refusal
from measure.readers.decode import decode_text
from measure.readers.gis.features import Layer
from measure.readers.gis.words import DAMAGED
from measure.text import Text

FORMAT_NAMES = {".shp": "Shapefile", ".gpkg": "GeoPackage", ".tab": "MapInfo TAB", ".mif": "MapInfo MIF"}
_NEEDED = {".shp": (".shx",), ".tab": (".map", ".id")}
_DBF_LANGUAGE_BYTE = 29
_DBF_CYRILLIC = (b"\x26", b"\x65", b"\xc9")
_NAMED_CHARSET = re.compile(rb'charset\s+"?(?!neutral|windowslatin1)\w', re.IGNORECASE)
_BYTES_AS_LETTERS = "ISO-8859-1"

_MISSING = Refusal(
    Text("Its {suffix} file is not beside it.", "Рядом с ним нет файла {suffix}."),
    Text(
        "Copy all the files of that name together, or their ZIP archive.",
        "Скопируйте вместе все файлы с этим именем или их архив ZIP.",
    ),
)
_CUT_SHORT = Text("it is cut short", "он обрезан")


def read_with_gdal(parts: dict[str, bytes], main: str, name: str) -> list[Layer]:
    """The layers that have geometry. `parts` holds the files of one data set by suffix, `main` among them.

    GDAL works on a copy, since it may write beside a GeoPackage and gives `!` in a path a meaning.
    """
    # GDAL is slow to load, so only a file that needs it does.
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    for suffix in _NEEDED.get(main, ()):
        if suffix not in parts:
            raise _MISSING(suffix=suffix).at(name)
    if main == ".shp" and 2 * int.from_bytes(parts[main][24:28], "big") > len(parts[main]):
        raise DAMAGED(format=FORMAT_NAMES[main], reason=_CUT_SHORT).at(name)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for suffix, data in parts.items():
            Path(folder, f"layer{suffix}").write_bytes(data)
        path = Path(folder, f"layer{main}")
        try:
            titles = [title for title, geometry_type in pyogrio.list_layers(path) if geometry_type]
            return [_read_layer(path, title, _states_encoding(parts, main)) for title in titles]
        except (DataSourceError, DataLayerError, ShapelyError, ValueError, IndexError) as error:
            reason = str(error).replace(str(path), name).replace(folder, "").split(";")[0][:200].rstrip(". ")
            raise DAMAGED(format=FORMAT_NAMES[main], reason=reason).at(name) from None


def _states_encoding(parts: dict[str, bytes], main: str) -> bool:
    if main == ".shp":
        language = parts.get(".dbf", b"")[_DBF_LANGUAGE_BYTE : _DBF_LANGUAGE_BYTE + 1]
        return bool(parts.get(".cpg", b"").strip()) or language in _DBF_CYRILLIC
    return main == ".gpkg" or _NAMED_CHARSET.search(parts[main][:2000]) is not None


def _read_layer(path: Path, title: str, encoding_stated: bool) -> Layer:
    # GDAL is loaded on first use, as above.
    from pyogrio.raw import read

    encoding = None if encoding_stated else _BYTES_AS_LETTERS
    meta, _, wkb, columns = read(path, layer=title, force_2d=True, encoding=encoding)
    names = list(meta["fields"])
    if not encoding_stated:
        names, *columns = _decoded([names, *columns])
    geometries = shapely.from_wkb(wkb, on_invalid="fix")
    crs = None if re.search("Undefined|^LOCAL_CS|^ENGCRS", meta["crs"] or "Undefined") else meta["crs"]
    return Layer(title, geometries, pd.DataFrame(dict(zip(names, columns, strict=True))), crs)


def _decoded(columns: list[Any]) -> list[Any]:
    """Text that was read byte for byte, through the one decoder, which sees all of it at once."""
    texts = list(
        {text for column in columns for text in column if isinstance(text, str) and not text.isascii()}
    )
    if not texts or max(map(max, texts)) > "\xff":
        return columns
    joined = "\n".join(" ".join(text.replace("\r", "").split("\n")) for text in texts)
    meant = dict(zip(texts, decode_text(joined.encode(_BYTES_AS_LETTERS), "").split("\n"), strict=True))
    return [
        [meant.get(text, text) for text in column]
        if any(isinstance(text, str) for text in column)
        else column
        for column in columns
    ]
