"""Opens ZIP containers (XLSX, KMZ, zipped shapefiles) and GZIP within a limit on what they expand to."""

import gzip
import io
import zipfile
import zlib

from measure.errors import Refusal
from measure.readers.limits import check_limit
from measure.text import Text

MAX_EXPANDED_BYTES = 512 << 20
MAX_MEMBERS = 10_000

_DAMAGED = Refusal(
    Text("The file is damaged, cut short or encrypted.", "Файл поврежден, обрезан или зашифрован."),
    Text("Copy or save it again, with no password.", "Скопируйте или сохраните его заново, без пароля."),
)
_TOO_LARGE = Refusal(
    Text(
        "The archive expands to more than {limit} MB or {members} files.",
        "В распакованном виде архив превышает {limit} МБ или {members} файлов.",
    ),
    Text("Save only the data that is needed.", "Сохраните только нужные данные."),
)


def is_zip(data: bytes) -> bool:
    """Whether the bytes begin as a ZIP container does."""
    return data.startswith(b"PK\x03\x04")


def unpack(data: bytes, name: str, limit_bytes: int = MAX_EXPANDED_BYTES) -> dict[str, bytes]:
    """The files of an archive by name. Its size is checked before anything is expanded."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if len(members) <= MAX_MEMBERS and sum(member.file_size for member in members) <= limit_bytes:
                return {member.filename: _expanded(archive, member) for member in members}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError, IndexError) as error:
        raise _DAMAGED().at(name) from error
    raise _TOO_LARGE(limit=limit_bytes >> 20, members=MAX_MEMBERS).at(name)


def _expanded(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """No more than the size that the member declares. One that holds more fails its checksum."""
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def gunzipped(data: bytes, name: str, limit_bytes: int = MAX_EXPANDED_BYTES) -> bytes:
    """What a GZIP file holds. Any other bytes come back as they are."""
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            expanded = stream.read(limit_bytes + 1)
    except (zlib.error, EOFError, OSError) as error:
        raise _DAMAGED().at(name) from error
    check_limit(len(expanded), name, limit_bytes)
    return expanded
