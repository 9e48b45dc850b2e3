"""Small road networks, written as OpenStreetMap XML."""

from xml.etree.ElementTree import Element, ElementTree, SubElement


def write_roads(path, ways, places=()):
    """A way is its positions and tags, a place its position and tags. Equal positions are one node."""
    root, ids = Element("osm", version="0.6"), {}

    def tagged(element, tags):
        for key, value in tags.items():
            SubElement(element, "tag", k=key, v=value)

    for position, tags in [*places, *((position, {}) for line, _ in ways for position in line)]:
        if position not in ids:
            ids[position] = str(len(ids) + 1)
            lat, lon = (f"{degrees:.7f}" for degrees in position)
            tagged(SubElement(root, "node", id=ids[position], lat=lat, lon=lon), tags)
    for number, (line, tags) in enumerate(ways, 1):
        way = SubElement(root, "way", id=str(number))
        for position in line:
            SubElement(way, "nd", ref=ids[position])
        tagged(way, tags)
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)
    return path
