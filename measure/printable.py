"""Users' text and file names, made safe to show in a terminal, a document or an export."""

import re

_UNDECODED = re.compile("[\udc80-\udcff]")
_ESCAPED = re.compile("%([89A-F][0-9A-F])")
# Unicode's Bidi_Control characters (UAX #9, section 2) reorder whatever follows them on a line.
_DIRECTION = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text with no direction marks, and a space for each control character but the line feed."""
    if text.isprintable():
        return text
    return _CONTROL.sub(" ", _DIRECTION.sub("", legible_name(text).replace("\r\n", "\n")))


def legible_name(name: str) -> str:
    """A file's name with `%CF` for each byte that is not UTF-8, as an archive made on Windows leaves them."""
    return name if name.isascii() else _UNDECODED.sub(lambda byte: f"%{ord(byte[0]) - 0xDC00:02X}", name)


def name_on_disk(name: str) -> str:
    """The name that `legible_name` was given."""
    return _ESCAPED.sub(lambda byte: chr(0xDC00 + int(byte[1], 16)), name)
