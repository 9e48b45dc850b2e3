"""XML as loggers and map makers write it: prefixes never declared, a bare `&`, or a damaged stretch."""

import re
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

_PREFIX = re.compile(r"<(/?)[\w.-]+:")
_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_UNPARSED = {"<!--": "-->", "<![CDATA[": "]]>"}
_UNPARSED_OPENING = re.compile(r"<!--|<!\[CDATA\[")


def parse_xml(text: str) -> Element:
    """The tree, with tags in lower case and with no prefix. Raises `ExpatError`.

    The caller refuses a text that declares entities.
    """
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: builder.start(_plain(tag), attributes)
    parser.EndElementHandler = lambda tag: builder.end(_plain(tag))
    parser.CharacterDataHandler = builder.data
    parser.Parse(text.lstrip(), True)
    return builder.close()


def _plain(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


def bare_markup(text: str) -> str:
    """The text with no comments, CDATA sections or prefixes of tags, for a search by pattern."""
    kept, at, unclosed = [], 0, set()
    for opening in _UNPARSED_OPENING.finditer(text):
        if opening.start() < at or opening[0] in unclosed:
            continue
        end = text.find(_UNPARSED[opening[0]], opening.end())
        if end < 0:
            unclosed.add(opening[0])
            continue
        inside = text[opening.end() : end] if opening[0] != "<!--" else ""
        kept += [text[at : opening.start()], inside.replace("&", "&amp;").replace("<", "&lt;")]
        at = end + len(_UNPARSED[opening[0]])
    return _PREFIX.sub(r"<\1", "".join([*kept, text[at:]]))


def salvaged(text: str, tag: str, spare: str = "") -> Iterator[Element | None]:
    """Each element of this name in a document that does not parse; None for one that is damaged itself.

    `spare` is a pattern of the names of children that may be left out for the rest to be read.
    """
    text = _BARE_AMPERSAND.sub("&amp;", bare_markup(text))
    opened = None
    for mark in re.finditer(rf"<(/?){tag}(?=[\s>])>?", text, re.IGNORECASE):
        if mark[1] and opened is not None:
            yield _fragment(text[opened : mark.end()], spare)
        elif mark[1] or opened is not None:
            yield None
        opened = None if mark[1] else mark.start()
    if opened is not None:
        yield None


def _fragment(text: str, spare: str) -> Element | None:
    with suppress(expat.ExpatError):
        return parse_xml(text)
    # A control character is harmless only in free text, so it too goes with the spare children.
    text = re.sub(r"<name>[^<]*", lambda name: _CONTROLS.sub(" ", name[0]), text)
    with suppress(expat.ExpatError):
        return parse_xml(re.sub(rf"(?is)<({spare})>.*?</\1>", "", text) if spare else text)
    return None
