"""What a paragraph or a cell holds. Plain strings are never read as markup by any renderer."""

import math
import re
from dataclasses import dataclass, replace
from typing import TypeAlias

from measure.printable import printable
from measure.text import Lang, Text
from pipelines.answers.wording import figure

NO_VALUE = "—"
_SETTING = re.compile(r"(?<![\w`])`([a-z\[-][^`\n]*)`(?![\w`])")
"""A key or a column, as messages mark it for the terminal. A document puts it in quotes."""


@dataclass(frozen=True, slots=True)
class Number:
    """A number shown with fixed decimals; a sheet gets it as a number. None and NaN show as a dash."""

    value: float | None
    decimals: int = 1
    suffix: str = ""

    @property
    def rounded(self) -> float | None:
        """The value as it is printed."""
        if self.value is None or not math.isfinite(self.value):
            return None
        return round(float(self.value), self.decimals) + 0.0

    def worded(self, lang: Lang) -> str:
        """With the decimal comma in Russian."""
        return figure(self.rounded, self.decimals)[lang] + ("" if self.rounded is None else self.suffix)


@dataclass(frozen=True, slots=True)
class Marked:
    """The product's own wording, in which `E~med~` has a subscript. Never for a user's text."""

    text: Text


@dataclass(frozen=True, slots=True)
class Bold:
    """Content in bold type."""

    content: "Content"


Content: TypeAlias = "str | Text | Number | Marked | Bold | tuple[Content, ...] | None"


@dataclass(frozen=True, slots=True)
class Span:
    """A run of text in one style."""

    text: str
    bold: bool = False
    subscript: bool = False


def spans(content: Content, lang: Lang) -> list[Span]:
    """Content as runs of text in one language."""
    if content is None:
        return []
    if isinstance(content, str):
        return [Span(printable(content))]
    if isinstance(content, Text):
        return [Span(printable(_SETTING.sub(r"«\1»" if lang == "ru" else r"“\1”", content[lang])))]
    if isinstance(content, Number):
        return [Span(content.worded(lang))]
    if isinstance(content, Marked):
        parts = content.text[lang].split("~")
        return [Span(part, subscript=index % 2 == 1) for index, part in enumerate(parts) if part]
    if isinstance(content, Bold):
        return [replace(span, bold=True) for span in spans(content.content, lang)]
    return [span for part in content for span in spans(part, lang)]


def plain(content: Content, lang: Lang) -> str:
    """Content with no styles."""
    return "".join(span.text for span in spans(content, lang))
