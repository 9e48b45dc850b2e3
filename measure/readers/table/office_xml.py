"""Parses the XML inside an office file."""

from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from measure.errors import Refusal
from measure.text import Text

DAMAGED = Refusal(
    Text("The document is damaged.", "Документ поврежден."),
    Text(
        "Open it in the program that made it, and save it again.",
        "Откройте его в программе, в которой он создан, и сохраните заново.",
    ),
)


def parse_part(xml: bytes, name: str) -> Element:
    """The part's tree, with tags and attributes under their local names."""
    if b"<!ENTITY" in xml:  # no office program writes one, and a few lines of them can fill the memory
        raise DAMAGED().at(name)
    try:
        root = ElementTree.fromstring(xml)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise DAMAGED().at(name) from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
    return root


def whole_number(text: str | None, default: int = 1) -> int:
    """An attribute that counts rows or columns."""
    return int(text) if text and text.isdecimal() and len(text) < 10 else default
