"""Reads the sheets of an ODS workbook (OpenDocument 1.2 part 1, §9)."""

import re
from dataclasses import replace
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element

from measure.readers.cells import Cell
from measure.readers.cells.words import Formula, raised, tidy
from measure.readers.table.office_xml import DAMAGED, parse_part, whole_number
from measure.readers.table.sheet import Merge, Sheet, check_shape, merged_sheet
from measure.readers.table.workbook import duration_text

CONTENT_PART = "content.xml"
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def read_open_document(xml: bytes, name: str) -> list[Sheet]:
    """The sheets that its content holds."""
    root = parse_part(xml, name)
    styles = [(style.get("name", ""), one.attrib) for style in root.iter("style") for one in style]
    hidden = {style for style, keys in styles if keys.get("display") == "false"}
    high = {style for style, keys in styles if re.match("super|[1-9]", keys.get("text-position", ""))}
    try:
        return [
            Sheet([], table.get("name", ""), hidden=True)
            if table.get("style-name") in hidden
            else _sheet(table, high, name)
            for table in root.iter("table")
        ]
    except (KeyError, OverflowError, RecursionError) as error:
        raise DAMAGED().at(name) from error


def _sheet(table: Element, raised_styles: set[str], name: str) -> Sheet:
    grid: dict[int, list[Cell]] = {}
    merges, line = [], 1
    hidden: set[int] = set()
    for row in table.iter("table-row"):
        cells: list[Cell] = []
        column = 0
        for cell in row:
            count = whole_number(cell.get("number-columns-repeated"))
            # A merged cell's hidden neighbours may keep values that nobody sees.
            if cell.tag == "table-cell" and (value := _value(cell, raised_styles)) != "":
                check_shape(0, column + count, name)
                cells += [*[""] * (column - len(cells)), *[value] * count]
            down, across = (whole_number(cell.get(f"number-{way}-spanned")) for way in ("rows", "columns"))
            if down * across > 1:
                merges.append(Merge(line, line + down - 1, column, column + across - 1))
            column += count
        count = whole_number(row.get("number-rows-repeated"))
        if cells:
            check_shape(len(grid) + count, 0, name)
            grid |= {at: list(cells) for at in range(line, line + count)}
            if row.get("visibility") in ("collapse", "filter"):
                hidden.update(range(line, line + count))
        line += count
    return replace(merged_sheet(grid, merges, table.get("name", ""), name), hidden_lines=frozenset(hidden))


def _value(cell: Element, raised_styles: set[str]) -> Cell:
    kind = cell.get("value-type")
    shown = tidy("\n".join(_text(paragraph, raised_styles) for paragraph in cell.findall("p")))
    try:
        if kind in ("float", "currency"):
            return float(cell.attrib["value"])
        if kind == "percentage":
            return f"{float(cell.attrib['value']) * 100:g}%"
        if kind == "date":
            moment = datetime.fromisoformat(written := cell.attrib["date-value"])
            return moment if "T" in written else moment.date()
        if kind == "time" and (parts := _DURATION.fullmatch(cell.attrib["time-value"])):
            hours, minutes, seconds = map(float, parts.groups())
            span = timedelta(hours=hours, minutes=minutes, seconds=seconds)
            return duration_text(span) if span.days else (datetime.min + span).time()
    except ValueError:
        return shown
    if kind == "boolean":
        return cell.attrib["boolean-value"]
    if kind is None and "formula" in cell.attrib and cell.find("p") is None:
        return Formula(cell.attrib["formula"].partition(":")[2] or "=…")
    return shown


def _text(element: Element, raised_styles: set[str]) -> str:
    text = _SPACES.get(element.tag, "") + (element.text or "")
    text += "".join(_text(child, raised_styles) + (child.tail or "") for child in element)
    return raised(text) if element.tag == "span" and element.get("style-name") in raised_styles else text
