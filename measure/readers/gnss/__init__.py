"""GNSS logs → `Track`. A fix is never invented: what is void, untimed or damaged is left out."""

from measure.readers.gnss.android import looks_like_android, read_android
from measure.readers.gnss.gpx import looks_like_gpx, read_gpx
from measure.readers.gnss.nmea import looks_like_nmea, read_nmea
from measure.readers.registry import Reader
from measure.text import Text

_SNIFFED_BYTES = 1 << 18
"""A receiver may write a long run of binary messages before its first sentence."""

READERS = (
    Reader(
        "gpx",
        "gnss",
        Text("GPX track", "трек GPX"),
        version=1,
        sniff=lambda file: looks_like_gpx(file.head),
        read=lambda file: read_gpx(file.data, file.name),
        real_files=True,
        untried="GPX 1.1",
    ),
    Reader(
        "nmea_android",
        "gnss",
        Text("Android GnssLogger log", "журнал GnssLogger (Android)"),
        version=1,
        sniff=lambda file: looks_like_android(file.head),
        read=lambda file: read_android(file.data, file.name),
        real_files=True,
        untried="Fix records",
    ),
    Reader(
        "nmea",
        "gnss",
        Text("NMEA 0183 log", "журнал NMEA 0183"),
        version=1,
        sniff=lambda file: looks_like_nmea(file.data[:_SNIFFED_BYTES]),
        read=lambda file: read_nmea(file.data, file.name),
        real_files=True,
        untried="logs with only GNS or GLL",
    ),
)
