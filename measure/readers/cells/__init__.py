"""Parsers of single cells as people type them.

Each gives None for an empty cell, and raises an `InputError` with no location, which the caller adds.
"""

from measure.readers.cells.coordinates import parse_coordinate
from measure.readers.cells.ids import parse_id
from measure.readers.cells.lber import parse_lber
from measure.readers.cells.numbers import parse_integer, parse_number, split_quantity
from measure.readers.cells.times import day_first, parse_day, parse_moment, parse_time
from measure.readers.cells.words import Cell, cell_text, is_blank, parse_yes_no, word_key

__all__ = [
    "Cell",
    "cell_text",
    "day_first",
    "is_blank",
    "parse_coordinate",
    "parse_day",
    "parse_id",
    "parse_integer",
    "parse_lber",
    "parse_moment",
    "parse_number",
    "parse_time",
    "parse_yes_no",
    "split_quantity",
    "word_key",
]
