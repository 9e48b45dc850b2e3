"""Reads the tables of a DOCX document (ECMA-376 part 1, §17.4), with the text around them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from measure.readers.cells import Cell
from measure.readers.cells.words import raised, tidy
from measure.readers.table.office_xml import parse_part, whole_number
from measure.readers.table.sheet import Merge, Sheet, check_shape, merged_sheet

_MAIN_PART = re.compile(r"word/document\d*\.xml", re.IGNORECASE)
_LEFT_OUT = frozenset({"del", "moveFrom", "drawing", "pict", "AlternateContent"})
"""Text that a tracked change removes, and text boxes."""
_SIGNS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = {"2B": "+", "2D": "−", "6D": "µ", "73": "σ", "A2": "′", "A3": "≤", "B0": "°", "B2": "″",
                "B3": "≥", "B4": "×", "D7": "·"}  # fmt: skip
_CYRILLIC = re.compile("[а-я]")


def document_part(parts: dict[str, bytes]) -> bytes | None:
    """The body of a Word document, if the archive is one."""
    return next((xml for name, xml in parts.items() if _MAIN_PART.fullmatch(name)), None)


def read_word_document(xml: bytes, name: str) -> list[Sheet]:
    """Its tables, titled `Table 1`, `Table 2`, or `Таблица 1` in a Russian document.

    Tracked changes are read as if accepted. A document with no table gives one empty sheet with its text.
    """
    tables: list[Element] = []
    texts: list[list[str]] = [[]]
    for block in _within(parse_part(xml, name), ("p", "tbl")):
        if block.tag == "tbl":
            for table in block.iter("tbl"):
                tables.append(table)
                texts.append([])
        elif text := _text(block):
            texts[-1].append(text)
    if not tables:
        return [Sheet([], "", text_before=tuple(texts[0]))]
    sheets = [_table(table, name) for table in tables]
    sample = "".join([*texts[0], *(text for one in sheets for row in one.rows[:3] for text in row.filled)])
    word = "Таблица" if 4 * len(_CYRILLIC.findall(sample)) > len(sample) else "Table"
    return [
        replace(
            sheet,
            title=f"{word} {at + 1}",
            in_document=True,
            text_before=tuple(texts[at]),
            text_after=tuple(texts[at + 1]),
        )
        for at, sheet in enumerate(sheets)
    ]


def _within(parent: Element, tags: tuple[str, ...]) -> Iterator[Element]:
    """The outermost such elements, through wrappers such as content controls and links."""
    waiting = list(reversed(parent))
    while waiting:
        element = waiting.pop()
        if element.tag in tags:
            yield element
        elif element.tag not in _LEFT_OUT and element.tag != "tbl":
            waiting.extend(reversed(element))


def _setting(element: Element, path: str) -> str | None:
    """A property's value: "" where it is there with none, None where it is absent."""
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _table(table: Element, name: str) -> Sheet:
    grid: dict[int, list[Cell]] = {}
    merges: list[Merge] = []
    above: dict[int, int] = {}
    rows = (row for row in _within(table, ("tr",)) if row.find("trPr/del") is None)
    for line, row in enumerate(rows, 1):
        skipped = whole_number(_setting(row, "trPr/gridBefore"), 0)
        check_shape(line, skipped, name)
        cells: list[Cell] = [""] * skipped
        here: dict[int, int] = {}
        for cell in _within(row, ("tc",)):
            column, span = len(cells), whole_number(_setting(cell, "tcPr/gridSpan")) or 1
            check_shape(line, column + span, name)
            if _setting(cell, "tcPr/vMerge") in ("", "continue") and column in above:
                here[column], text = above[column], ""
                merges[here[column]] = merges[here[column]]._replace(bottom=line)
            else:
                here[column], text = len(merges), "\n".join(filter(None, map(_text, _within(cell, ("p",)))))
                merges.append(Merge(line, line, column, column + span - 1))
            cells += [text, *[""] * (span - 1)]
        grid[line], above = cells, here
    return merged_sheet(
        grid, (one for one in merges if one.bottom > one.top or one.right > one.left), "", name
    )


def _text(paragraph: Element) -> str:
    return tidy("".join(map(_run_text, _within(paragraph, ("r",)))))


def _run_text(run: Element) -> str:
    if _setting(run, "rPr/vanish") in ("", "1", "true", "on"):
        return ""
    text = "".join(map(_piece, run))
    return raised(text) if _setting(run, "rPr/vertAlign") == "superscript" else text


def _piece(element: Element) -> str:
    if element.tag == "sym":
        known = element.get("font") == "Symbol" and _SYMBOL_FONT.get(element.get("char", "").upper()[-2:])
        return known or "\ufffd"
    return element.text or "" if element.tag == "t" else _SIGNS.get(element.tag, "")
