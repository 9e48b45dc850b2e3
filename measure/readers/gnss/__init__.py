"""GNSS logs → `Track`. A fix is never invented: what is void, untimed or damaged is left out."""

import re

from measure.readers.gnss.android import looks_like_android, read_android
from measure.readers.gnss.csv_track import looks_like_csv_track, read_csv_track
from measure.readers.gnss.gpx import looks_like_gpx, read_gpx
from measure.readers.gnss.kml_track import looks_like_kml_track, read_kml_track
from measure.readers.gnss.nmea import looks_like_nmea, read_nmea
from measure.readers.gnss.ubx import looks_like_ubx, read_ubx
from measure.readers.model import Track
from measure.readers.registry import RawFile, Reader
from measure.text import Text

_SNIFFED_BYTES = 1 << 18
"""A receiver may write a long run of binary messages before its first sentence."""
_NMEA_POSITION = re.compile(rb"\$G[A-Z](?:GGA|RMC|GNS|GLL),")


def _is_ubx(file: RawFile) -> bool:
    """A receiver that sends both protocols is read by its NMEA, which is much the quicker."""
    start = file.data[:_SNIFFED_BYTES]
    return looks_like_ubx(start) and not _NMEA_POSITION.search(start)


def _read_nmea(file: RawFile) -> Track:
    """A receiver may have been switched from NMEA to UBX before its first fix."""
    track = read_nmea(file.data, file.name)
    return read_ubx(file.data, file.name) if not len(track.times) and looks_like_ubx(file.data) else track


READERS = (
    Reader(
        "gpx",
        "gnss",
        Text("GPX track", "трек GPX"),
        version=2,
        sniff=lambda file: looks_like_gpx(file.head),
        read=lambda file: read_gpx(file.data, file.name),
        real_files=True,
        untried="GPX 1.1",
    ),
    Reader(
        "nmea_android",
        "gnss",
        Text("Android GnssLogger log", "журнал GnssLogger (Android)"),
        version=2,
        sniff=lambda file: looks_like_android(file.head),
        read=lambda file: read_android(file.data, file.name),
        real_files=True,
        untried="Fix records",
    ),
    Reader(
        "kml_track",
        "gnss",
        Text("KML or KMZ track", "трек KML или KMZ"),
        version=1,
        sniff=looks_like_kml_track,
        read=read_kml_track,
        real_files=True,
        untried="KMZ, timed placemarks",
    ),
    Reader(
        "ubx",
        "gnss",
        Text("u-blox UBX log", "журнал u-blox UBX"),
        version=1,
        sniff=_is_ubx,
        read=lambda file: read_ubx(file.data, file.name),
        real_files=True,
        untried="logs with no NAV-PVT",
    ),
    Reader(
        "nmea",
        "gnss",
        Text("NMEA 0183 log", "журнал NMEA 0183"),
        version=2,
        sniff=lambda file: looks_like_nmea(file.data[:_SNIFFED_BYTES]),
        read=_read_nmea,
        real_files=True,
        untried="logs with only GNS or GLL",
    ),
    Reader(
        "csv_track",
        "gnss",
        Text("a logger's track (CSV, XLSX)", "трек регистратора (CSV, XLSX)"),
        version=1,
        sniff=looks_like_csv_track,
        read=read_csv_track,
        fallback=True,
    ),
)
