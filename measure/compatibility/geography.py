"""Countries, land and sea, from the user's borders (RRC-04, §2.2.2)."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.affinity import scale, translate
from shapely.geometry.base import BaseGeometry

from measure.arrays import BoolArray, FloatArray, IntArray
from measure.compatibility import field_words as words
from measure.compatibility import outlines
from measure.compatibility.record_words import some
from measure.compatibility.records import Allotment, Assignment, Record, Requirement
from measure.compatibility.sphere import KM_PER_DEGREE
from measure.findings import Finding
from measure.geodesy import polygon_parts

if TYPE_CHECKING:
    from measure.compatibility.zone_grid import Tile, ZoneGrid

ZONES = ("1", "2", "3", "D", "4", "5", "A", "B", "C")
LAND, WARM_SEA, COLD_SEA, GULF = "1", "4", "5", "C"
SEA_ZONES = frozenset("45ABC")
LEAST_SEA_KM = 1.5
"""Less sea than this on a path is within the error of the grid: a river's mouth, or a site on the shore."""
_OFFSHORE_KM, _REACH_DEG = 5.0, 11.0
_HOT_LAT, _HOT_LON = (-35, 34), (-20, 62)
_SEA_NAME = re.compile(
    r"(?i)^#\d+$|\b(?:seas?|ocean|gulf|bay|strait|lake|waters?|channel$|мор[ея]|океан|залив|пролив|озеро"
    r"|акватория)\b"
)


@dataclass(frozen=True, slots=True)
class Region:
    """A country, part of one, or a sea whose zone the user states, in longitude and latitude."""

    name: str
    shape: BaseGeometry
    codes: tuple[str, ...] = ()
    """Its other names: the ISO code, the ITU symbol."""
    zone: str = LAND

    def __post_init__(self) -> None:
        if self.zone not in ZONES:
            raise words.NO_SUCH_ZONE(name=self.name, zone=self.zone, zones=", ".join(sorted(ZONES)))

    @property
    def is_sea(self) -> bool:
        """A sea's zone alone does not make it one: a country may be marked so for its climate (ruling C2)."""
        return self.zone in SEA_ZONES and bool(_SEA_NAME.search(self.name.replace("_", " ")))


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def polygons_of(shape: BaseGeometry) -> BaseGeometry:
    """The valid polygons of a shape, without its stray lines and points."""
    kept = polygon_parts(shape if shape.is_valid else shapely.make_valid(shape))
    return kept[0] if len(kept) == 1 else shapely.MultiPolygon(kept)


def wrapped(shape: BaseGeometry) -> BaseGeometry:
    """A shape whose longitudes run on past ±180°, cut there and brought back."""
    west, _, east, _ = shape.bounds
    if shape.is_empty or (west >= -180 and east <= 180):
        return shape
    world = shapely.box(-180, -90, 180, 90)
    return shapely.union_all([translate(shape, turn) & world for turn in (-360, 0, 360)])


def _ready(shape: BaseGeometry) -> BaseGeometry:
    shape = polygons_of(wrapped(polygons_of(shape)))
    shapely.prepare(shape)
    return shape


def _positions(lat: ArrayLike, lon: ArrayLike) -> tuple[FloatArray, FloatArray]:
    lats, lons = np.broadcast_arrays(np.asarray(lat, np.float64), np.asarray(lon, np.float64))
    return lats, np.asarray((lons + 180) % 360 - 180)


def holds(shape: BaseGeometry, lat: ArrayLike, lon: ArrayLike) -> BoolArray:
    """Which positions lie in or on a shape that keeps within ±180°."""
    lats, lons = _positions(lat, lon)
    return np.asarray(shapely.intersects_xy(shape, lons, lats))


class Geography:
    """With no regions, or with `all_land`, every path is over land.

    Otherwise what the regions leave uncovered is sea, unless our own rough outline puts it deep inland.
    """

    def __init__(
        self, regions: Sequence[Region] = (), file: str | None = None, *, all_land: bool = False
    ) -> None:
        self.file, self.has_borders = file, bool(regions)
        self.all_land = all_land or not regions
        self._regions = [replace(region, shape=_ready(region.shape)) for region in regions]
        self._tree = shapely.STRtree([region.shape for region in self._regions])
        parts: dict[str, list[Region]] = {}
        for region in self._regions:
            if not region.is_sea:
                parts.setdefault(_key(region.name), []).append(region)
        self.countries = tuple(_merged(same) for same in parts.values())
        self.seas = tuple(region for region in self._regions if region.is_sea)
        self._country_tree = shapely.STRtree([country.shape for country in self.countries])
        self._named = {_key(code): one for one in reversed(self.countries) for code in one.codes}
        self._named |= {_key(one.name): one for one in self.countries}
        self._named.pop("", None)

    @property
    def findings(self) -> tuple[Finding, ...]:
        """How land was told from sea, which every answer must say."""
        if not self.has_borders:
            return (words.NO_BORDERS(),)
        found = [(words.DECLARED_LAND if self.all_land else words.SEA_FROM_BORDERS)(file=self.file or "-")]
        marked = [one for one in self._regions if one.zone in SEA_ZONES]
        for check, is_sea in ((words.MARKED_SEAS, True), (words.COUNTRIES_AS_SEA, False)):
            if names := list(dict.fromkeys(one.name for one in marked if one.is_sea == is_sea)):
                found.append(check(names=some(names)))
        return tuple(found)

    @cached_property
    def zones(self) -> frozenset[str]:
        """Those that a path within reach of the file's regions may cross."""
        if self.all_land:
            return frozenset(LAND)
        reach = shapely.box(*shapely.total_bounds([one.shape for one in self._regions])).buffer(_REACH_DEG)
        found = {LAND, WARM_SEA, COLD_SEA, *(region.zone for region in self._regions)}
        return frozenset(found | ({GULF} if reach.intersects(outlines.gulf()) else set()))

    def named(self, name: str) -> Region | None:
        """The country of this name or code, whatever its case and punctuation."""
        return self._named.get(_key(name))

    def country_index(self, lat: ArrayLike, lon: ArrayLike) -> IntArray:
        """Each position's place in `countries`; −1 in none."""
        lats, lons = _positions(lat, lon)
        found = np.full(lats.shape, -1, np.int64)
        if lats.size:
            around = shapely.box(lons.min(), lats.min(), lons.max(), lats.max())
            for index in sorted(self._country_tree.query(around).tolist(), reverse=True):
                found[holds(self.countries[index].shape, lats, lons)] = index
        return found

    def country_at(self, lat: float, lon: float) -> Region | None:
        """The country that holds a position, or else the nearest within 5 km: a coastline is never exact."""
        if not self.countries or math.isnan(lat):
            return None
        if (index := int(self.country_index(lat, lon))) >= 0:
            return self.countries[index]
        site, tall = shapely.Point((lon + 180) % 360 - 180, lat), _OFFSHORE_KM / KM_PER_DEGREE
        narrowing = max(math.cos(math.radians(lat)), 0.01)
        near = scale(site.buffer(tall), 1 / narrowing, 1)
        found = [self.countries[index] for index in self._country_tree.query(near, "intersects")]
        return min(
            found,
            key=lambda one: scale(one.shape & near, narrowing, 1, origin=site).distance(site),
            default=None,
        )

    def home_of(self, record: Record | Requirement) -> Region | None:
        """The country of its site, or failing that of its administration."""
        if isinstance(record, Requirement):
            return next(filter(None, map(self.home_of, record.members)), None)
        if isinstance(record, Allotment):
            stated = self.named(record.country or "") or self.named(record.administration)
            return stated or self.country_at(*Requirement(record.id, (record,)).position)
        return self.country_at(record.lat, record.lon) or self.named(record.administration)

    def site_findings(self, records: Iterable[Record]) -> list[Finding]:
        """Transmitters in no country of the file, and those where the report may have other zones."""
        sites = [record for record in records if isinstance(record, Assignment)]
        lost = [one.id for one in sites if self.has_borders and self.country_at(one.lat, one.lon) is None]
        hot = [
            one.id
            for one in sites
            if _HOT_LAT[0] < one.lat < _HOT_LAT[1] and _HOT_LON[0] < one.lon < _HOT_LON[1]
        ]
        found = [words.IN_NO_COUNTRY(ids=some(lost), file=self.file or "-")] if lost else []
        return found + ([words.OTHER_ZONES(ids=some(hot))] if hot else [])

    def unnamed_land(self, lat: ArrayLike, lon: ArrayLike) -> BoolArray:
        """Positions on land that belong to a country which the file lacks."""
        return np.asarray((self.country_index(lat, lon) < 0) & ~self.at_sea(lat, lon))

    def at_sea(self, lat: ArrayLike, lon: ArrayLike) -> BoolArray:
        """Which positions are at sea."""
        lats, lons = _positions(lat, lon)
        if self.all_land or not lats.size:
            return np.zeros(lats.shape, bool)
        return np.asarray(np.isin(self._zone_at(lats, lons), [ZONES.index(zone) for zone in SEA_ZONES]))

    def zones_km(
        self, lat_from: ArrayLike, lon_from: ArrayLike, lat_to: ArrayLike, lon_to: ArrayLike
    ) -> dict[str, FloatArray]:
        """The length of each path in each zone but the first. A zone that no path enters is left out."""
        if self.all_land:
            return {}
        ends = np.array(np.broadcast_arrays(*_positions(lat_from, lon_from), *_positions(lat_to, lon_to)))
        lengths_km = self._grid.lengths_km(np.ascontiguousarray(ends.reshape(4, -1)))
        sea = [zone in SEA_ZONES for zone in ZONES]
        lengths_km[sea] *= lengths_km[sea].sum(axis=0) >= LEAST_SEA_KM
        by_zone = zip(ZONES[1:], lengths_km[1:], strict=True)
        return {zone: km.reshape(ends.shape[1:]) for zone, km in by_zone if km.any()}

    def sea_km(
        self, lat_from: ArrayLike, lon_from: ArrayLike, lat_to: ArrayLike, lon_to: ArrayLike
    ) -> FloatArray:
        """The length of each great-circle path that is over sea."""
        ends = (lat_from, lon_from, lat_to, lon_to)
        return sea_length_km(self.zones_km(*ends), np.broadcast_shapes(*map(np.shape, ends)))

    @cached_property
    def _grid(self) -> "ZoneGrid":
        from measure.compatibility.zone_grid import ZoneGrid  # Only a study with sea should wait for numba.

        return ZoneGrid(len(ZONES), self._tile)

    def _tile(self, south: int, west: int) -> "Tile | int":
        from measure.compatibility.zone_grid import CELLS

        square = shapely.box(west, south, west + 1, south + 1)
        near = [self._regions[index] for index in self._tree.query(square)]
        near = [region for region in near if region.shape.intersects(square)]
        if all(region.zone == LAND for region in near) and any(
            shape.covers(square) for shape in (outlines.inland(), *(region.shape for region in near))
        ):
            return ZONES.index(LAND)
        middles = (np.arange(CELLS) + 0.5) / CELLS
        return self._zone_at(*np.meshgrid(south + middles, west + middles, indexing="ij")).astype(np.uint8)

    def _zone_at(self, lats: FloatArray, lons: FloatArray) -> IntArray:
        """Each position's place in `ZONES`. The file's land comes first, then its seas, then ours."""
        around = shapely.box(lons.min(), lats.min(), lons.max(), lats.max())
        near = [self._regions[index] for index in self._tree.query(around)]
        near.sort(key=lambda region: (region.zone in SEA_ZONES, region.zone == LAND))
        layers = [(region.shape, region.zone) for region in near]
        layers += [(outlines.inland(), LAND), (outlines.gulf(), GULF), (outlines.warm_seas(), WARM_SEA)]
        zones, open_ = np.full(lats.size, ZONES.index(COLD_SEA)), np.arange(lats.size)
        for shape, zone in layers:
            if around.area == 0 or shape.intersects(around):
                inside = shapely.intersects_xy(shape, lons.ravel()[open_], lats.ravel()[open_])
                zones[open_[inside]], open_ = ZONES.index(zone), open_[~inside]
        return zones.reshape(lats.shape)


def sea_length_km(zones_km: dict[str, FloatArray], shape: tuple[int, ...]) -> FloatArray:
    """The sum over the zones that are seas."""
    return sum((km for zone, km in zones_km.items() if zone in SEA_ZONES), np.zeros(shape))


def _merged(parts: list[Region]) -> Region:
    if len(parts) == 1:
        return parts[0]
    codes = tuple(dict.fromkeys(code for part in parts for code in part.codes))
    return Region(parts[0].name, _ready(shapely.union_all([part.shape for part in parts])), codes)
