"""Tells a workbook from a text table by content, whatever the file is called."""

from collections.abc import Callable

from measure.readers.archive import is_zip
from measure.readers.decode import check_size, decode_text
from measure.readers.table.delimited import split_text
from measure.readers.table.sheet import MAX_TABLE_BYTES, Sheet
from measure.readers.table.workbook import read_workbook


def read_sheets(data: bytes, name: str, known: Callable[[str], bool] | None = None) -> list[Sheet]:
    """Every visible sheet of a workbook, or the one sheet of a text file.

    `known` tells the headings that the caller expects, which helps to find a text file's separator.
    """
    check_size(len(data), name, MAX_TABLE_BYTES)
    if is_zip(data):
        return read_workbook(data, name)
    return [split_text(decode_text(data, name), name, known)]
