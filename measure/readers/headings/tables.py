"""Reads a table whose headings may all be unknown, so that a refusal can list them."""

from collections.abc import Callable

from measure.errors import InputError
from measure.readers.table import Table, read_table


def read_headed(data: bytes, name: str, known: Callable[[str], bool]) -> Table:
    """The table with the most known headings; with none, the one under the row with the most words."""
    try:
        return read_table(data, name, known)
    except InputError as error:
        if error.line is not None:
            raise
        return read_table(data, name)
