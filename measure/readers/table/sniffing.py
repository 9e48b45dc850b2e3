"""A quick look at the start of a table, for the registry's sniffers."""

from collections.abc import Callable
from functools import lru_cache

from measure.errors import InputError
from measure.readers.archive import is_zip
from measure.readers.registry import HEAD_BYTES, RawFile
from measure.readers.table.numeric import read_figures

_MAX_WORKBOOK_BYTES = 1 << 20
_MAX_COLUMNS = 12


def sniffed_headings(file: RawFile, is_axis: Callable[[str], bool]) -> tuple[str, ...]:
    """The headings of a table of figures that has such an axis; none for any other file."""
    if is_zip(file.data):
        start = file.data if len(file.data) <= _MAX_WORKBOOK_BYTES else b""
    elif len(file.data) <= HEAD_BYTES:
        start = file.data
    else:
        start = file.data[:HEAD_BYTES].rpartition(b"\n")[0] or file.data[:HEAD_BYTES]
    return _headings(start, is_axis)


@lru_cache(maxsize=4)
def _headings(start: bytes, is_axis: Callable[[str], bool]) -> tuple[str, ...]:
    try:
        headings = tuple(read_figures(start, "", is_axis, "").headings.values())
    except InputError:
        return ()
    return headings if len(headings) <= _MAX_COLUMNS and any(map(is_axis, headings)) else ()
