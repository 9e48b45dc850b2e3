"""The parts of an Office file, whose names match in any letter case (ECMA-376 Part 2, on part names)."""

import io
import posixpath
import re
import zipfile

_TYPES = "[Content_Types].xml"
_USUAL = (
    _TYPES,
    "_rels/.rels",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
)
_PART_NAME = re.compile(r'PartName="/([^"]+)"')
_TARGET = re.compile(r'Target="([^"]+)"')


def as_referred_to(data: bytes, parts: dict[str, bytes]) -> tuple[bytes, dict[str, bytes]]:
    """A workbook and its parts, with each part also under every spelling by which the workbook names it."""
    folded = {name.replace("\\", "/").lstrip("/").lower(): content for name, content in parts.items()}
    wanted = [*_USUAL, *_PART_NAME.findall(folded.get(_TYPES.lower(), b"").decode(errors="replace"))]
    for target in _TARGET.findall(folded.get(_USUAL[3], b"").decode(errors="replace")):
        wanted.append(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))
    missing = {name: folded[name.lower()] for name in wanted if name not in parts and name.lower() in folded}
    if not missing or sum(map(len, missing.values())) > 2 * sum(map(len, parts.values())):
        return data, parts
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in (parts | missing).items():
            archive.writestr(name, content)
    return packed.getvalue(), parts | missing
