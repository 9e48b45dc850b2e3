"""Tables as people save them, in CSV or XLSX, with the line of every row."""

from measure.readers.table.headed import Table, read_table
from measure.readers.table.sheet import Row, Sheet
from measure.readers.table.source import read_sheets

__all__ = ["Row", "Sheet", "Table", "read_sheets", "read_table"]
