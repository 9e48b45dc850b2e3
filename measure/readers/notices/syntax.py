"""Sections `<NAME>` … `</NAME>` that hold lines `key=value` and further sections."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from measure.errors import InputError
from measure.readers.cells.words import tidy
from measure.readers.decode import decode_text
from measure.readers.notices import words
from measure.readers.registry import RawFile

_SIGNATURE = re.compile(r"(?im)^\s*<\s*notice\s*>\s*$|^\s*<\s*head\s*>\s*\n\s*t_\w+\s*=")
_TAG = re.compile(r"<\s*(/?)\s*(\w+)\s*>")
_PAIR = re.compile(r"(\w[\w@]*)\s*=(.*)")
_CHARACTER_SET = re.compile(rb"(?im)^\s*t_char_set\s*=\s*(?:(windows|cp)|(iso))[-_ ]?(125\d|8859[-_]\d+)")
_TOP_LEVEL = ("HEAD", "NOTICE", "TAIL")
_CYRILLIC_RUN = re.compile(rb"[\xc0-\xff]{4}")


@dataclass(slots=True)
class Section:
    """Its name is in capitals and its keys in lower case. A key may repeat."""

    name: str
    pairs: list[tuple[str, str, int]] = field(default_factory=list)
    """Key, value and line."""
    sections: list["Section"] = field(default_factory=list)
    line: int = 0

    def get(self, key: str) -> str:
        """The first value of a key; empty if it has none."""
        return next((value for name, value, _ in self.pairs if name == key), "")

    def add(self, **values: object) -> "Section":
        """Append the keys whose value is neither None nor empty."""
        self.pairs += [
            (key, " ".join(str(value).split()), 0) for key, value in values.items() if value not in (None, "")
        ]
        return self

    def lines(self) -> Iterator[str]:
        """The section as it is written."""
        yield f"<{self.name}>"
        yield from (f"{key}={value}" for key, value, _ in self.pairs)
        for section in self.sections:
            yield from section.lines()
        yield f"</{self.name}>"


def is_notice_file(file: RawFile) -> bool:
    """Whether a file opens as notices do."""
    return _SIGNATURE.search(file.head) is not None


def _text(file: RawFile) -> str:
    """In the stated character set, unless an editor has saved it as UTF-8, or a Latin set holds Russian."""
    text = decode_text(file.data, file.name)
    stated = _CHARACTER_SET.search(file.data)
    if stated is None or (stated[2] and _CYRILLIC_RUN.search(file.data)):
        return text
    try:
        file.data.decode()
    except UnicodeDecodeError:
        with suppress(LookupError, UnicodeDecodeError):
            return file.data.decode(("iso" if stated[2] else "cp") + stated[3].decode())
    return text


def _close(opened: list[Section], name: str) -> None:
    if len(opened) == 1:
        raise words.NOT_OPENED(name=name)
    if opened[-1].name != name:
        raise words.NOT_CLOSED(name=opened[-1].name, line=opened[-1].line)
    opened.pop()


def parse(file: RawFile) -> list[Section]:
    """The outermost sections. Any line that fits neither form is refused."""
    opened = [Section("")]
    for number, written in enumerate(re.split(r"\r\n?|\n", _text(file)), 1):
        line = tidy(written)
        try:
            if (tag := _TAG.fullmatch(line)) and tag[1]:
                _close(opened, tag[2].upper())
            elif tag:
                if len(opened) > 1 and tag[2].upper() in (*_TOP_LEVEL, opened[-1].name):
                    raise words.NOT_CLOSED(name=opened[-1].name, line=opened[-1].line)
                opened[-1].sections.append(Section(tag[2].upper(), line=number))
                opened.append(opened[-1].sections[-1])
            elif len(opened) > 1 and (pair := _PAIR.fullmatch(line)):
                opened[-1].pairs.append((pair[1].lower(), pair[2].strip(), number))
            elif line:
                raise words.BAD_LINE(text=line[:60])
        except InputError as error:
            raise error.at(file.name, number) from None
    if len(opened) > 1:
        raise words.NOT_CLOSED(name=opened[-1].name, line=opened[-1].line).at(file.name, opened[-1].line)
    return opened[0].sections
