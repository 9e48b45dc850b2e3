"""Changes cells in a sheet's own XML. openpyxl would drop pictures and the results of formulas."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any
from zipfile import BadZipFile

from lxml import etree
from openpyxl.formula.translate import Translator, TranslatorError
from openpyxl.utils.cell import coordinate_to_tuple

from measure.readers.table import Sheet, cell_name
from pipelines.session.editing import obstacles
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.editing.patch import Patch, Typed
from pipelines.session.editing.xlsx_formulas import Place, area_of, feeds
from pipelines.session.editing.xlsx_package import GENERAL, MAIN, TEXT, WORKBOOK, Package

_ROW, _CELL, _FORMULA = f"{MAIN}row", f"{MAIN}c", f"{MAIN}f"
_HAS_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_PROTECTED = re.compile(rb"""<(?:\w+:)?sheetProtection[^>]*\ssheet=["'](?:1|true)""")
_UNNUMBERED = re.compile(rb"<(?:\w+:)?(?:c|row)(?:\s(?:(?!r=)[\w:]+=\"[^\"]*\"\s*)*)?/?>")
_UNKNOWN_FORMULA = "=unknown_name"
_OF_NO_ROW = {
    "sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "printOptions", "pageMargins",
    "pageSetup", "headerFooter", "phoneticPr", "dataValidations",
}  # fmt: skip
"""What a sheet may hold and still have its rows moved up."""


def xlsx_obstacle(data: bytes, sheets: Sequence[Sheet]) -> Obstacle | None:
    """Why a ZIP takes no edit: it is ODS or DOCX, is signed, or has a protected sheet."""
    try:
        package = Package(data)
        contents = [package.parts[package.sheets[str(sheet.title)]] for sheet in sheets]
    except (KeyError, BadZipFile, etree.XMLSyntaxError):
        return obstacles.FORMAT
    is_signed = any(name.startswith("_xmlsignatures/") for name in package.parts)
    return obstacles.PROTECTED if is_signed or any(map(_PROTECTED.search, contents)) else None


def xlsx_patched(
    data: bytes, patches: Mapping[str, Patch], is_read: Callable[[Place], bool]
) -> bytes | Obstacle:
    """The file with each sheet's patch made.

    A deleted row is only emptied where anything else refers to rows by number. `is_read` tells the cells
    whose values `process` takes.
    """
    package = Package(data)
    formulas = _formulas(package)
    changed = [
        (title.lower(), line, at)
        for title, patch in patches.items()
        for line, cells in patch.cells.items()
        for at in cells
    ]
    deleted = {(title.lower(), line) for title, patch in patches.items() for line in patch.deleted}
    if any(place in formulas for place in changed) or any(place[:2] in deleted for place in formulas):
        return obstacles.IS_FORMULA
    for title, patch in patches.items():
        rows = _rows(package, package.sheets[title]) if patch.deleted else {}
        changed += [(title.lower(), line, _column(cell)) for line in patch.deleted for cell in rows[line]]
    if feeds(changed, filter(is_read, formulas), formulas):
        return obstacles.FEEDS_FORMULA
    for title, patch in patches.items():
        part = package.sheets[title]
        if not _tables_follow(package, part, patch):
            return obstacles.NO_ROOM_FOR_ROW
        can_close = bool(patch.deleted) and not formulas and _rows_can_move(package, part, patch)
        _apply(package, part, patch, can_close)
    if formulas:
        package.recalculate_on_opening()
    return package.saved()


def _rows(package: Package, part: str) -> dict[int, Any]:
    """A sheet's rows by line. A row or cell that leaves its address to be counted is given it."""
    rows, line = {}, 0
    is_counted = _UNNUMBERED.search(package.parts[part]) is not None
    for row in package.tree(part).iter(_ROW):
        line = int(row.get("r", line + 1))
        rows[line] = row
        if is_counted:
            row.set("r", str(line))
            at = -1
            for cell in row.iter(_CELL):
                at = _column(cell) if cell.get("r") else at + 1
                cell.set("r", cell_name(None, line, at))
    return rows


def _column(cell: Any) -> int:
    return coordinate_to_tuple(cell.get("r", "XFD1"))[1] - 1


def _formulas(package: Package) -> dict[Place, str]:
    """Every cell that a formula fills, on every sheet."""
    formulas: dict[Place, str] = {}
    for title, part in package.sheets.items():
        if not _HAS_FORMULA.search(package.parts.get(part, b"")):
            continue
        shared: dict[str, Translator] = {}
        for line, row in _rows(package, part).items():
            for formula in row.iter(_FORMULA):
                cell, kind = formula.getparent(), formula.get("t")
                text = f"={formula.text}" if formula.text else _UNKNOWN_FORMULA
                if kind == "shared" and formula.text:
                    shared[formula.get("si")] = Translator(text, cell.get("r"))
                elif kind == "shared" and formula.get("si") in shared:
                    try:
                        text = shared[formula.get("si")].translate_formula(cell.get("r"))
                    except TranslatorError:
                        text = _UNKNOWN_FORMULA
                formulas[title.lower(), line, _column(cell)] = text
                if kind in ("array", "dataTable") and formula.get("ref"):
                    _, top, bottom, left, right = area_of("", formula.get("ref"))
                    lines, columns = range(top, bottom + 1), range(left, right + 1)
                    formulas |= {(title.lower(), below, at): text for below in lines for at in columns}
    return formulas


def _tables_follow(package: Package, part: str, patch: Patch) -> bool:
    """Stretch a formatted table over the rows added below it. False if it ends in a row of totals."""
    for name in package.tables(part) if patch.added else ():
        table = package.tree(name)
        area = area_of("", table.get("ref"))
        if area.top < min(patch.added) <= area.bottom + 1:
            if table.get("totalsRowCount", "0") != "0":
                return False
            last = max(area.bottom, *patch.added)
            for one in (package.edit(name), *table.iterfind(f"{MAIN}autoFilter")):
                one.set("ref", f"{cell_name(None, area.top, area.left)}:{cell_name(None, last, area.right)}")
    return True


def _rows_can_move(package: Package, part: str, patch: Patch) -> bool:
    sheet, first, last = package.tree(part), min(patch.deleted), max(_rows(package, part))
    rules = sheet.iterfind(f"{MAIN}dataValidations/*")
    areas = (area_of("", one) for rule in rules for one in rule.get("sqref", "").split())
    return (
        all(str(one.tag).removeprefix(MAIN) in _OF_NO_ROW for one in sheet)
        and all(area.bottom < first or (area.top <= first and area.bottom >= last) for area in areas)
        and package.tree(WORKBOOK).find(f"{MAIN}definedNames/*") is None
        and not any("chart" in name or "pivot" in name for name in package.parts)
        and not any(
            b"!" in rule for rule in re.findall(rb"formula\d?>[^<]+", b"".join(package.parts.values()))
        )
    )


def _apply(package: Package, part: str, patch: Patch, close_up: bool) -> None:
    sheet, rows = package.edit(part), _rows(package, part)
    body = sheet.find(f"{MAIN}sheetData")
    for line, cells in sorted(patch.cells.items()):
        if line not in rows:
            rows[line] = body.makeelement(_ROW, r=str(line))
            body.insert(sum(other < line for other in rows), rows[line])
            for above in rows[patch.model].iterfind(f"{_CELL}[@s]") if patch.model else ():
                _cell(sheet, rows[line], _column(above)).set("s", above.get("s"))
        rows[line].attrib.pop("spans", None)
        for at, typed in sorted(cells.items()):
            cell = _cell(sheet, rows[line], at)
            is_heading = line in patch.widened and line == min(patch.widened) and line not in patch.added
            if is_heading and (left := cell.getprevious()) is not None and left.get("s"):
                cell.set("s", left.get("s"))
            _fill(package, cell, typed)
    for line, row in rows.items():
        if line in patch.deleted and close_up:
            body.remove(row)
        elif line in patch.deleted:
            for cell in row.iter(_CELL):
                _fill(package, cell, Typed("", None))
        elif close_up and (moved := patch.moved(line)) != line:
            row.set("r", str(moved))
            for cell in row.iter(_CELL):
                cell.set("r", f"{cell.get('r').rstrip('0123456789')}{moved}")
    # Some readers stop at the size that a sheet declares.
    for dimension in sheet.iterfind(f"{MAIN}dimension"):
        right = max(
            (_column(cell) for row in rows.values() for cell in row[-1:] if cell.tag == _CELL), default=0
        )
        dimension.set("ref", f"A1:{cell_name(None, max(rows), right)}")


def _cell(sheet: Any, row: Any, at: int) -> Any:
    """A row's cell. A new one has the style of its row or column, as if it were typed into."""
    before = [cell for cell in row if _column(cell) <= at]
    if before and _column(before[-1]) == at:
        return before[-1]
    cell = row.makeelement(_CELL, r=cell_name(None, int(row.get("r")), at))
    columns = sheet.iterfind(f"{MAIN}cols/*")
    styles = [row.get("s")] if row.get("customFormat") in ("1", "true") else []
    styles += [one.get("style") for one in columns if int(one.get("min")) <= at + 1 <= int(one.get("max"))]
    if style := next(filter(None, styles), None):
        cell.set("s", style)
    row.insert(len(before), cell)
    return cell


def _fill(package: Package, cell: Any, typed: Typed) -> None:
    del cell[:]
    for name in ("t", "vm", "cm"):
        cell.attrib.pop(name, None)
    style = int(cell.get("s", 0))
    if typed.is_number:
        etree.SubElement(cell, f"{MAIN}v").text = f"{float(typed.text.replace(',', '.')):.15g}"
        style = style if package.shows_figures(style) else package.restyled(style, GENERAL)
    elif typed.text:
        cell.set("t", "inlineStr")
        etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t").text = typed.text
        style = package.restyled(style, TEXT) if typed.is_words else style
    if style != int(cell.get("s", 0)):
        cell.set("s", str(style))
