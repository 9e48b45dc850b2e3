"""Terrain as it is downloaded: ZIP and TAR archives of tiles, with masks and pictures beside them."""

import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from measure.errors import Refusal
from measure.library_path import library_path
from measure.readers.terrain.tiles import ARCHIVE_SUFFIXES, MEMBER_SUFFIXES
from measure.text import Text

# The quality layers of ASTER GDEM, ALOS World 3D, Copernicus DEM and ESA WorldCover.
_NO_HEIGHTS = re.compile(
    r"_(?:num|msk|stk|edm|flm|hem|wbm|acm|src|ql|ql_\w+|inputquality)\.tiff?$", re.IGNORECASE
)
_DAMAGED = Refusal(
    Text("The archive is damaged, cut short or encrypted.", "Архив поврежден, обрезан или зашифрован."),
    Text("Download or copy it again.", "Скачайте или скопируйте его заново."),
)


def is_archive(path: Path) -> bool:
    """Whether the name is that of an archive."""
    return path.name.lower().endswith(ARCHIVE_SUFFIXES)


def without_masks(names: Sequence[str]) -> list[str]:
    """The names less a product's quality layers, whose counts and flags would pass for heights."""
    return [name for name in names if not _NO_HEIGHTS.search(name)] or list(names)


def member_sizes(path: Path) -> dict[str, int]:
    """The HGT and GeoTIFF files of an archive, each with its expanded size in bytes."""
    with _opened(path) as archive:
        if isinstance(archive, zipfile.ZipFile):
            sizes = {member.filename: member.file_size for member in archive.infolist()}
        else:
            sizes = {member.name: member.size for member in archive if member.isfile()}
    names = [
        name
        for name in sorted(sizes)
        if name.lower().endswith(MEMBER_SUFFIXES) and not PurePosixPath(name).name.startswith("._")
    ]
    return {name: sizes[name] for name in without_masks(names)}


def member_bytes(path: Path, member: str, limit_bytes: int) -> bytes:
    """One file of an archive, expanded no further than the limit."""
    with _opened(path) as archive:
        stream = archive.open(member) if isinstance(archive, zipfile.ZipFile) else archive.extractfile(member)
        assert stream is not None, "only regular files are listed"
        with stream:
            return stream.read(limit_bytes)


def gdal_name(path: Path, member: str) -> str:
    """The name by which GDAL reads a file inside an archive, with nothing unpacked to disk."""
    system = "vsizip" if path.suffix.lower() == ".zip" else "vsitar"
    return f"/{system}/{{{library_path(path.resolve())}}}/{member.removeprefix('./')}"


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile | tarfile.TarFile]:
    try:
        with zipfile.ZipFile(path) if path.suffix.lower() == ".zip" else tarfile.open(path) as archive:
            yield archive
    except (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, RuntimeError, OSError) as error:
        raise _DAMAGED().at(path) from error
