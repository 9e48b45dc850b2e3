"""Tells a workbook or a document from a text table by content, whatever the file is called."""

from collections.abc import Callable

from measure.readers.archive import is_zip, unpack
from measure.readers.decode import check_size, decode_text
from measure.readers.table.delimited import split_text
from measure.readers.table.old_workbook import is_old_workbook, read_old_workbook
from measure.readers.table.open_document import CONTENT_PART, read_open_document
from measure.readers.table.part_names import as_referred_to
from measure.readers.table.sheet import MAX_TABLE_BYTES, MAX_WORKBOOK_BYTES, Sheet
from measure.readers.table.word_document import document_part, read_word_document
from measure.readers.table.workbook import read_workbook


def read_sheets(data: bytes, name: str, known: Callable[[str], bool] | None = None) -> list[Sheet]:
    """Every sheet of a workbook, every table of a Word document, or the one sheet of a text file.

    `known` tells the headings that the caller expects, which helps to find a text file's separator.
    """
    check_size(len(data), name, MAX_TABLE_BYTES)
    if is_old_workbook(data):
        return read_old_workbook(data, name)
    if not is_zip(data):
        return [split_text(decode_text(data, name), name, known)]
    parts = unpack(data, name, MAX_WORKBOOK_BYTES)
    if (document := document_part(parts)) is not None:
        return read_word_document(document, name)
    if b"opendocument" in parts.get(CONTENT_PART, b"")[:4096]:
        return read_open_document(parts[CONTENT_PART], name)
    return read_workbook(*as_referred_to(data, parts), name)
