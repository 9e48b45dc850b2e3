"""Writers of UBX messages, KML tracks and Atoll cells, from those formats' descriptions."""

import struct


def ubx_frame(message_id, payload):
    """A message of the class NAV, with its 8-bit Fletcher checksum."""
    body = struct.pack("<BBH", 1, message_id, len(payload)) + payload
    first = second = 0
    for byte in body:
        first = (first + byte) % 256
        second = (second + first) % 256
    return b"\xb5\x62" + body + bytes([first, second])


def nav_pvt(time, lat, lon, fix_type=3, flags=1, valid=7, nano=0, size=92):
    """`size` is 84 in u-blox 7."""
    clock = struct.pack("<IH6BIi", 0, *time.timetuple()[:6], valid, 20, nano)
    position = struct.pack("<4B2i", fix_type, flags, 0, 9, round(lon * 1e7), round(lat * 1e7))
    return ubx_frame(0x07, (clock + position).ljust(size, b"\0"))


def kml_track(body):
    return (
        '<?xml version="1.0"?>\n'
        '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">\n'
        f"<Placemark><name>simulated</name><gx:Track>\n{body}</gx:Track></Placemark></kml>\n"
    )


def atoll_cell(horizontal, vertical):
    """Two co-polar cuts at even steps, and no cross-polar one."""
    cuts = (
        f"{plane} 0 {len(cut)} " + " ".join(f"{at * 360 // len(cut)} {db}" for at, db in enumerate(cut))
        for plane, cut in enumerate((horizontal, vertical))
    )
    return f"2 {' '.join(cuts)} 0"
