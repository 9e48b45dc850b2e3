"""A small OpenStreetMap file of an invented land, in the XML of the OSM API 0.6."""

from xml.sax.saxutils import quoteattr

from measure.geodesy import destination


class Land:
    """Positions are kilometres east and north of `lat`, `lon`."""

    def __init__(self, lat, lon):
        self.lat, self.lon, self.nodes, self.ways, self.relations = lat, lon, {}, [], []

    def at(self, east_km, north_km):
        lat, lon = destination(*destination(self.lat, self.lon, 0, north_km), 90, east_km)
        return float(lat), float(lon)

    def node(self, point, tags=None):
        return self.nodes.setdefault(point, (len(self.nodes) + 1, tags or {}))[0]

    def way(self, points, **tags):
        self.ways.append("".join(f'<nd ref="{self.node(point)}"/>' for point in points) + _tags(tags))
        return len(self.ways)

    def patch(self, east, north, half, **tags):
        corners = [(east + x * half, north + y * half) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        return self.way([*corners, corners[0]], **tags)

    def district(self, name, east, north, half):
        tags = {"type": "boundary", "boundary": "administrative", "admin_level": "6", "name": name}
        way = self.patch(east, north, half)
        self.relations.append(f'<member type="way" ref="{way}" role="outer"/>{_tags(tags)}')

    def write(self, path):
        lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
        for point, (number, tags) in self.nodes.items():
            lat, lon = self.at(*point)
            lines.append(f'<node id="{number}" lat="{lat:.7f}" lon="{lon:.7f}">{_tags(tags)}</node>')
        for kind, bodies in (("way", self.ways), ("relation", self.relations)):
            lines += [f'<{kind} id="{number}">{body}</{kind}>' for number, body in enumerate(bodies, 1)]
        path.write_text("\n".join([*lines, "</osm>"]), encoding="utf-8")
        return path


def _tags(tags):
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())


def small_land(lat, lon):
    """A town with its own outline, a village with residential land, two namesakes, and a far village."""
    land = Land(lat, lon)
    land.node((5, 5), {"place": "town", "name": "Orhel", "name:ru": "Оргель", "population": "9 000"})
    land.patch(5, 5, 0.5, place="town", name="Orhel")
    land.node((5.2, 5.2), {"place": "suburb", "name": "Centru", "population": "4000"})
    land.node((-8, 2), {"place": "village", "name": "Lunca", "population": "about 300"})
    land.patch(-8.2, 2, 0.3, landuse="residential")
    land.patch(-8, 12, 0.3, landuse="residential")
    land.node((10, -10), {"place": "village", "name": "Vale", "population": "100"})
    land.node((-10, -10), {"place": "village", "name": "Vale", "population": "200"})
    land.node((0, 38), {"place": "village", "name": "Departe", "population": "700"})
    land.district("East", 10, -10, 4)
    land.district("West", -10, -10, 4)
    land.way([(-15, 0), (0, 0), (15, 1)], highway="primary", ref="M2")
    land.way([(0, 0), (4, 4)], highway="tertiary", oneway="-1")
    land.way([(0, 0), (0, -3)], highway="track", access="private")
    land.way([(0, -3), (1, -3), (1, -4), (0, -3)], highway="service", junction="roundabout")
    land.way([(4, 4), (4, 6)], highway="footway")
    land.way([(-12, 8), (12, 9)], waterway="river")
    land.patch(3, -6, 1, natural="water")
    return land
