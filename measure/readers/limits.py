"""Reads a file only if it is no larger than its kind ever is."""

from pathlib import Path

from measure.errors import Refusal
from measure.text import Text

MAX_SETTINGS_BYTES = 8 << 20
MAX_PICTURE_BYTES = 64 << 20

_TOO_LARGE = Refusal(
    Text("The file is larger than {limit} MB.", "Размер файла превышает {limit} МБ."),
    Text("Check that it is the right file, or split it.", "Проверьте, тот ли это файл, или разделите его."),
)


def check_limit(size_bytes: int, name: str, limit_bytes: int) -> None:
    """Refuse a size past the limit."""
    if size_bytes > limit_bytes:
        raise _TOO_LARGE(limit=limit_bytes >> 20).at(name)


def read_within(path: Path, limit_bytes: int) -> bytes:
    """A file's bytes. One past the limit is refused unread."""
    check_limit(path.stat().st_size, str(path), limit_bytes)
    return path.read_bytes()
