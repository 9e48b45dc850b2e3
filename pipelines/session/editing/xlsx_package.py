"""An XLSX file as its parts. One that is not edited is copied byte for byte, so nothing is dropped."""

import io
import posixpath
import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
WORKBOOK = "xl/workbook.xml"
GENERAL, TEXT = 0, 49
"""Built-in number formats (ECMA-376 Part 1, 18.8.30)."""
_STYLES = "xl/styles.xml"
_RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_PLAIN_FORMAT = re.compile(r"general|[#0,. \\]+(?:E\+0+)?", re.IGNORECASE)
_AFTER_CALCULATION = {
    "oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes", "webPublishing",
    "fileRecoveryPr", "webPublishObjects", "extLst",
}  # fmt: skip


class Package:
    """The parts, and the trees of those that are looked into. A missing part is a KeyError."""

    def __init__(self, data: bytes) -> None:
        with ZipFile(io.BytesIO(data)) as archive:
            self.parts = {name: archive.read(name) for name in archive.namelist()}
        self._trees: dict[str, Any] = {}
        self._edited: set[str] = set()
        targets = self.targets(WORKBOOK)
        self.sheets: dict[str, str] = {
            sheet.get("name"): targets[sheet.get(_RELATION_ID)]
            for sheet in self.tree(WORKBOOK).iter(f"{MAIN}sheet")
        }
        """Each sheet's part, by its title."""

    def tree(self, part: str) -> Any:
        """A part's root element, to read."""
        if part not in self._trees:
            parser = etree.XMLParser(resolve_entities=False, no_network=True)
            self._trees[part] = etree.fromstring(self.parts[part], parser)
        return self._trees[part]

    def edit(self, part: str) -> Any:
        """A part's root element, to change."""
        self._edited.add(part)
        return self.tree(part)

    def targets(self, part: str) -> dict[str, str]:
        """The parts that a part refers to, by the ids of its relationships."""
        folder, name = posixpath.split(part)
        listing = f"{folder}/_rels/{name}.rels"
        return {
            one.get("Id"): posixpath.normpath(posixpath.join("/", folder, one.get("Target", ""))).lstrip("/")
            for one in (self.tree(listing) if listing in self.parts else ())
        }

    def tables(self, part: str) -> Iterator[str]:
        """The parts of a sheet's formatted tables."""
        targets = self.targets(part)
        return (targets[one.get(_RELATION_ID)] for one in self.tree(part).iterfind(f"{MAIN}tableParts/*"))

    def shows_figures(self, style: int) -> bool:
        """Whether a style shows a number as that number, and not as a date, a percentage or text."""
        formats = self._formats()
        number = int(formats[style].get("numFmtId", GENERAL)) if style < len(formats) else GENERAL
        own = self.tree(_STYLES).find(f"{MAIN}numFmts/*[@numFmtId='{number}']") if number else None
        code = BUILTIN_FORMATS.get(number, "") if own is None else own.get("formatCode", "")
        return _PLAIN_FORMAT.fullmatch(code) is not None

    def restyled(self, style: int, number_format: int) -> int:
        """The style that differs from this one only by its number format."""
        formats = self._formats()
        if style >= len(formats) or int(formats[style].get("numFmtId", GENERAL)) == number_format:
            return style
        wanted = deepcopy(formats[style])
        wanted.set("numFmtId", str(number_format))
        wanted.set("applyNumberFormat", "1")
        shapes = [[(one.tag, dict(one.attrib)) for one in each.iter()] for each in (*formats, wanted)]
        at = shapes.index(shapes[-1])
        if at == len(formats):
            self.edit(_STYLES)
            formats.append(wanted)
            formats.set("count", str(len(formats)))
        return at

    def recalculate_on_opening(self) -> None:
        """Have Excel renew the results of formulas when it next opens the workbook."""
        book = self.edit(WORKBOOK)
        if (settings := book.find(f"{MAIN}calcPr")) is None:
            later = [
                at for at, one in enumerate(book) if str(one.tag).removeprefix(MAIN) in _AFTER_CALCULATION
            ]
            book.insert(min(later, default=len(book)), settings := book.makeelement(f"{MAIN}calcPr"))
        settings.set("fullCalcOnLoad", "1")

    def saved(self) -> bytes:
        """The whole file."""
        packed = io.BytesIO()
        with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
            for name, content in self.parts.items():
                if name in self._edited:
                    tree = self._trees[name].getroottree()
                    content = etree.tostring(tree, xml_declaration=True, encoding="UTF-8", standalone=True)
                archive.writestr(name, content)
        return packed.getvalue()

    def _formats(self) -> Any:
        found = self.tree(_STYLES).find(f"{MAIN}cellXfs") if _STYLES in self.parts else None
        return () if found is None else found
