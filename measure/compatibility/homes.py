"""Which country is a source's own. A wrong guess would hide a neighbour, so none is made."""

from difflib import get_close_matches

import numpy as np
import shapely

from measure.compatibility import coordination_words as words
from measure.compatibility.basis import Basis
from measure.compatibility.geography import Geography, Region
from measure.compatibility.records import OtherService, Source
from measure.compatibility.sphere import distance_km
from measure.compatibility.territories import territories
from measure.findings import Finding

_SUGGESTED = 5


def home_country(
    basis: Basis, source: Source, given: str | None = None
) -> tuple[Region | None, list[Finding]]:
    """The country given, else the record's administration, else the one country that holds its sites."""
    geography = basis.geography
    hosts = _hosts(source, geography)
    names = [host.name for host in hosts]
    home = geography.named(given or source.administration)
    if given and home is None:
        known = [country.name for country in geography.countries]
        nearest = dict.fromkeys([*names, *get_close_matches(given, known, _SUGGESTED, 0)])
        raise words.UNKNOWN_HOME(name=given, names=", ".join(list(nearest)[:_SUGGESTED])).at(key="--home")
    if home is not None:
        abroad = ", ".join(name for name in names if name != home.name)
        return home, [words.ABROAD(id=source.id, home=home.name, names=abroad)] if abroad else []
    if len(hosts) == 1:
        return hosts[0], []
    if hosts:
        return None, [words.SEVERAL_HOMES(id=source.id, names=", ".join(names))]
    return None, [words.NO_HOME(id=source.id, nearest=_nearest(basis, source))]


def _sites(source: Source, geography: Geography) -> list[shapely.Point]:
    """Each station's site, and a point well inside each allotment."""
    if isinstance(source, OtherService):
        return [shapely.Point(source.lon, source.lat)]
    sites = [shapely.Point(one.lon, one.lat) for one in source.assignments]
    for allotment in source.allotments:
        country = geography.named(allotment.country or "")
        rings = [np.unwrap(np.array(ring)[:, ::-1], period=360, axis=0) for ring in allotment.contours]
        areas = [*map(shapely.Polygon, rings), *([country.shape] if country else [])]
        sites += [shapely.make_valid(area).point_on_surface() for area in areas]
    return [shapely.Point((site.x + 180) % 360 - 180, site.y) for site in sites]


def _hosts(source: Source, geography: Geography) -> list[Region]:
    sites = shapely.MultiPoint(_sites(source, geography))
    return [country for country in geography.countries if country.shape.intersects(sites)]


def _nearest(basis: Basis, source: Source) -> str:
    site = _sites(source, basis.geography)[0]
    distances_km = {
        each.region.name: distance_km(site.y, site.x, each.points.lat, each.points.lon).min()
        for each in territories(basis, source)
    }
    return min(distances_km, key=distances_km.__getitem__, default="—")
