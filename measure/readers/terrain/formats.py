"""The formats of terrain, for the registry. They are read from disk by the file's name, a part at a time."""

import re
from pathlib import Path

from measure.readers.archive import is_zip
from measure.readers.registry import RawFile, Reader
from measure.readers.terrain.tiles import HGT_SUFFIXES, TAR_SUFFIXES
from measure.text import Text

_TIFF_MARKS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_ZIPPED = re.compile(rb"\.(?:hgt|tiff?)(?:PK|[^\w.]|UT|up|ux)", re.IGNORECASE)
_ZIP_DIRECTORY_BYTES = 1 << 20


def is_tiff(data: bytes) -> bool:
    """Whether the bytes begin as a TIFF or BigTIFF file does."""
    return data.startswith(_TIFF_MARKS)


def _is_hgt(file: RawFile) -> bool:
    """A tile has no header: only its name says what and where it is."""
    return file.name.lower().endswith(HGT_SUFFIXES) and not is_zip(file.data)


def _is_archive(file: RawFile) -> bool:
    if not is_zip(file.data):
        return file.name.lower().endswith(TAR_SUFFIXES)
    directory = file.data[-_ZIP_DIRECTORY_BYTES:].partition(b"PK\x01\x02")[2] or file.data[:200]
    return _ZIPPED.search(directory) is not None and b"[Content_Types]" not in directory


def _read(file: RawFile) -> object:
    from measure.readers.terrain.summary import summarise  # It loads GDAL.

    return summarise(Path(file.name))


READERS = (
    Reader(
        "geotiff",
        "terrain",
        Text("GeoTIFF", "GeoTIFF"),
        1,
        lambda file: is_tiff(file.data),
        _read,
        real_files=True,
        untried="projected systems",
    ),
    Reader("srtm_hgt", "terrain", Text("SRTM tile (HGT)", "тайл SRTM (HGT)"), 1, _is_hgt, _read),
    Reader(
        "terrain_archive",
        "terrain",
        Text("ZIP or TAR archive of HGT or GeoTIFF files", "архив ZIP или TAR с файлами HGT или GeoTIFF"),
        1,
        _is_archive,
        _read,
    ),
)
