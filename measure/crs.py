"""Coordinates in a stated system to WGS84, offline, and never by PROJ's "ballpark" that moves nothing."""

import math
import re
import warnings
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.text import Text

WGS84_EPSG = 4326
_NAMES = {
    spelling: epsg
    for epsg, spellings in {
        WGS84_EPSG: "wgs84 вгс84 wgs1984 crs84 ogccrs84",
        4284: "ск42 sk42 ck42 ск1942 pulkovo1942 pulkovo42 пулково1942 пулково42",
        4200: "ск95 sk95 ck95 pulkovo1995 пулково1995",
        7683: "гск2011 gsk2011",
        9475: "пз9011 pz9011",
        9474: "пз9002 pz9002",
        4740: "пз90 pz90",
    }.items()
    for spelling in spellings.split()
}
# By the datum's name. PROJ would choose by area of use and give up outside it, although
# these datums are one and the same across the former USSR. None: the same as WGS84 to within a metre.
_PUBLISHED = {
    "worldgeodeticsystem1984": None,
    "pulkovo1942": "EPSG:5044",
    "pulkovo1995": "EPSG:5043",
    "geodezicheskayasistemakoordinat2011": None,
    "parametryzemli199011": None,
    "parametryzemli199002": None,
}
_NEAR_AREA_DEG = 5.0
_GEOCENTRIC_TWINS = {7679: 9475, 7681: 7683, 4978: WGS84_EPSG}

_UNKNOWN = Refusal(
    Text("The coordinate system “{crs}” is not known.", "Система координат «{crs}» неизвестна."),
    Text(
        "Write WGS84, СК-42, СК-95, ГСК-2011, ПЗ-90.11 or an EPSG code.",
        "Укажите WGS84, СК-42, СК-95, ГСК-2011, ПЗ-90.11 или код EPSG.",
    ),
)
_NO_WAY = Refusal(
    Text(
        "No published transformation takes “{crs}” to WGS84 at this position without further files.",
        "Для этого места нет опубликованного преобразования из «{crs}» в WGS84, не требующего других файлов.",
    ),
    Text(
        "Check the coordinate system and the order of the coordinates, or give them in WGS84.",
        "Проверьте систему координат и порядок координат либо задайте их в WGS84.",
    ),
)
_MISFIT = Refusal(
    Text(
        "The coordinates ({y}, {x}) do not fit the stated system, “{crs}”.",
        "Координаты ({y}; {x}) не соответствуют указанной системе «{crs}».",
    ),
    Text(
        "State the system that they are really in. A geographic one takes degrees, a projected one metres; "
        "check that latitude and longitude are not swapped.",
        "Укажите их настоящую систему. Географической нужны градусы, проекции — метры; "
        "проверьте, не перепутаны ли широта и долгота.",
    ),
)


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


@lru_cache(maxsize=64)
def parse_crs(crs: str | int | None) -> CRS:
    """A system by its Russian or English name, its EPSG code, or its WKT or PROJ text. None is WGS84."""
    text = str(WGS84_EPSG if crs is None else crs).strip()
    code = re.fullmatch(r"(?:epsg[: ]*)?(\d{4,6})", text, re.IGNORECASE | re.ASCII)
    epsg = int(code[1]) if code else _NAMES.get(_key(text))
    try:
        # PROJ matches a bare name loosely, and would take a misprint for some other system.
        if epsg is not None or re.search(r"[\[=:]", text):
            found = CRS(text) if epsg is None else CRS.from_epsg(_GEOCENTRIC_TWINS.get(epsg, epsg))
            if found.is_geographic or found.is_projected:
                return found
    except (ProjError, ValueError):
        pass
    raise _UNKNOWN(crs=text[:80])


def to_wgs84(lat: float, lon: float, crs: str | int | None = None) -> tuple[float, float]:
    """WGS84 latitude and longitude. In a projected system `lat` is the northing and `lon` the easting."""
    if crs is None:
        return lat, lon
    lons, lats = transform_to_wgs84([lon], [lat], crs)
    return float(lats[0]), float(lons[0])


def transform_to_wgs84(x: ArrayLike, y: ArrayLike, crs: str | int | None) -> tuple[FloatArray, FloatArray]:
    """WGS84 longitudes and latitudes of eastings and northings, or of longitudes and latitudes."""
    system = parse_crs(crs)
    xs, ys = np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64)
    if xs.size == 0:
        return xs, ys
    in_degrees = (np.abs(xs) <= 360) & (np.abs(ys) <= 90)
    fits = in_degrees if system.is_geographic else np.full(xs.shape, not in_degrees.all())
    try:
        if fits.all():
            lons, lats = _to_wgs84(xs, ys, system)
            fits = np.isfinite(lons) & np.isfinite(lats)
    except ProjError:
        raise _NO_WAY(crs=system.name) from None
    if not fits.all():
        bad = int(np.argmin(fits))
        raise _MISFIT(x=f"{xs[bad]:.9g}", y=f"{ys[bad]:.9g}", crs=system.name)
    return lons, lats


def _to_wgs84(xs: FloatArray, ys: FloatArray, system: CRS) -> tuple[FloatArray, FloatArray]:
    geographic = system.geodetic_crs or system
    datum = _key(geographic.datum.name if geographic.datum else "").removesuffix("ensemble")
    if system.is_bound and datum not in _PUBLISHED:  # the file gives its own datum shift
        return _apply(Transformer.from_crs(system, WGS84_EPSG, always_xy=True, allow_ballpark=False), xs, ys)
    if system.is_projected:
        xs, ys = _apply(Transformer.from_crs(system, geographic, always_xy=True), xs, ys)
    if datum not in _PUBLISHED:
        if not (np.isfinite(xs).all() and np.isfinite(ys).all()):
            return xs, ys
        return _apply(_nearest_published(geographic, float(xs[0]), float(ys[0])), xs, ys)
    if (operation := _PUBLISHED[datum]) is None:
        return xs, ys
    lats, lons = _apply(_operation(operation), ys, xs)
    return lons, lats


def _apply(transformer: Transformer, first: FloatArray, second: FloatArray) -> tuple[FloatArray, FloatArray]:
    one, other = transformer.transform(first.tolist(), second.tolist())
    return np.asarray(one, dtype=np.float64), np.asarray(other, dtype=np.float64)


@lru_cache
def _operation(code: str) -> Transformer:
    return Transformer.from_pipeline(code)


def _nearest_published(geographic: CRS, lon: float, lat: float) -> Transformer:
    """The most accurate transformation whose area holds the position, else that of the nearest area."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a better one needs a grid file that is not installed
        group = TransformerGroup(geographic, WGS84_EPSG, always_xy=True, allow_ballpark=False)
    ranked = [
        (_outside_deg(each, lon, lat), each.accuracy if each.accuracy >= 0 else math.inf, at)
        for at, each in enumerate(group.transformers)
    ]
    if not ranked or min(ranked)[0] > _NEAR_AREA_DEG:
        raise _NO_WAY(crs=geographic.name)
    return group.transformers[min(ranked)[2]]


def _outside_deg(transformer: Transformer, lon: float, lat: float) -> float:
    if transformer.area_of_use is None:
        return 0.0
    west, south, east, north = transformer.area_of_use.bounds
    width, along = east - west if east >= west else east - west + 360, (lon - west) % 360
    return max(0.0, south - lat, lat - north, min(along - width, 360 - along))
