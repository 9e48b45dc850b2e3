"""Whether a file is a sound OpenStreetMap extract. GDAL reads a bad one up to the fault, and says nothing."""

import re
import zlib
from pathlib import Path
from typing import BinaryIO
from xml.parsers import expat

from measure.errors import InputError
from measure.file_errors import file_error
from measure.readers.osm import words

_START_BYTES = 4096
_MOST_HEADER_BYTES = 1 << 16
_MOST_BLOB_BYTES = 1 << 25
"""The PBF format's own limits."""
_BLOB_TYPE, _BLOB_SIZE = 1, 3
_RAW, _RAW_SIZE, _ZLIB = 1, 2, 3
"""Field numbers of `BlobHeader` and of `Blob`."""


def check_sound(path: Path) -> bool:
    """Refuse what is neither PBF nor OSM XML, and either of them cut short or damaged. True for a PBF."""
    try:
        with path.open("rb") as stream:
            start = stream.read(_START_BYTES)
            stream.seek(0)
            if is_pbf := b"\x0a\x09OSMHeader" in start[:32]:
                _check_blobs(stream)
            elif re.search(rb"<osm[\s>]", start):
                expat.ParserCreate().ParseFile(stream)
            else:
                raise words.NOT_OSM()
    except expat.ExpatError as error:
        raise words.DAMAGED(reason=words.BROKEN_XML).at(path, error.lineno) from None
    except OSError as error:
        raise file_error(error, str(path)) from None
    except InputError as error:
        raise error.at(path) from None
    return is_pbf


def _check_blobs(stream: BinaryIO) -> None:
    """Each blob is a 4-byte length, a header of that length, and data whose zlib stream has a checksum."""
    while length := stream.read(4):
        damaged = words.DAMAGED(reason=words.BROKEN_BLOCK(byte=stream.tell()))
        try:
            header = _fields(_read(stream, int.from_bytes(length, "big"), _MOST_HEADER_BYTES))
            size = header.get(_BLOB_SIZE)
            if header.get(_BLOB_TYPE) not in (b"OSMHeader", b"OSMData") or not isinstance(size, int):
                raise damaged
            blob = _fields(_read(stream, size, _MOST_BLOB_BYTES))
            if isinstance(packed := blob.get(_ZLIB), bytes):
                inflater = zlib.decompressobj()
                if (
                    len(inflater.decompress(packed, _MOST_BLOB_BYTES)) != blob.get(_RAW_SIZE)
                    or not inflater.eof
                ):
                    raise damaged
            elif _RAW not in blob:
                raise damaged
        except (zlib.error, OverflowError, IndexError):
            raise damaged from None


def _read(stream: BinaryIO, size: int, most: int) -> bytes:
    if size > most:
        raise OverflowError
    if len(data := stream.read(size)) < size:
        raise words.CUT_SHORT()
    return data


def _fields(message: bytes) -> dict[int, int | bytes]:
    """A protocol buffer of integers and strings, by field number."""
    fields: dict[int, int | bytes] = {}
    at = 0
    while at < len(message):
        key, at = _varint(message, at)
        value, at = _varint(message, at)
        is_string = key & 7 == 2
        fields[key >> 3] = message[at : at + value] if is_string else value
        at += value * is_string
    return fields


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for index in range(10):
        value |= (data[at + index] & 0x7F) << 7 * index
        if data[at + index] < 0x80:
            return value, at + index + 1
    raise OverflowError
