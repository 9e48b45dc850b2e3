"""Tables as people save them, in CSV, XLSX, XLS, ODS or DOCX, with the line of every row."""

from measure.readers.table.headed import Table, read_table
from measure.readers.table.sheet import Merge, Row, Sheet, cell_name
from measure.readers.table.source import read_sheets

__all__ = ["Merge", "Row", "Sheet", "Table", "cell_name", "read_sheets", "read_table"]
