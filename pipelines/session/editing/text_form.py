"""A text file as lines that can be written back in its own encoding, with its own line ends."""

import codecs
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from measure.errors import InputError
from measure.readers.decode import decode_text

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_END = re.compile(r"\r\n?|\n")
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_UNMARKED = ("utf-8", "cp1251", "cp1252", "cp866", "cp1250", "koi8-r", "utf-16-le", "utf-16-be")
_DOS_END = "\x1a"


@dataclass(frozen=True, slots=True)
class TextForm:
    """How a file is saved, and its lines, each with its end."""

    lines: tuple[str, ...] = ()
    encoding: str = "utf-8"
    mark: bytes = b""
    tail: str = ""

    @property
    def end(self) -> str:
        """The line end that most lines have."""
        ends = Counter(filter(None, map(end_of, self.lines[:200])))
        return ends.most_common(1)[0][0] if ends else "\n"

    def with_text(self, text: str) -> bytes:
        """Another text in this form, with this file's line ends."""
        return self.encoded([_END.sub(self.end, text)])

    def encoded(self, lines: Iterable[str]) -> bytes:
        """Other lines in this form; in UTF-8 if the code page lacks a letter or would be mistaken."""
        text = "".join(lines)
        with suppress(UnicodeEncodeError):
            data = self.mark + (text + self.tail).encode(self.encoding)
            if self.mark or self.encoding == "utf-8" or _reads_as(data, text):
                return data
        return text.encode("utf-8-sig", errors="replace")


def text_form(data: bytes) -> TextForm | None:
    """None for a file that is read only after repairs, such as one with lines in two encodings."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    try:
        read = decode_text(data, "")
    except InputError:
        return None
    for encoding in [_MARKS[mark]] if mark else _UNMARKED:
        with suppress(UnicodeDecodeError):
            whole = data[len(mark) :].decode(encoding)
            text = whole.removesuffix(_DOS_END)
            if _END.sub("\n", text) == read:
                return TextForm(split_lines(text), encoding, mark, whole[len(text) :])
    return None


def split_lines(text: str) -> tuple[str, ...]:
    """Lines with their ends, counted as the readers count them."""
    return tuple(_LINE.findall(text))


def end_of(line: str) -> str:
    """A line's end; empty if the file stops without one."""
    return line[len(line.rstrip("\r\n")) :]


def _reads_as(data: bytes, text: str) -> bool:
    try:
        return decode_text(data, "") == _END.sub("\n", text)
    except InputError:
        return False
