"""What the three answers have in common."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from measure.compatibility.origins import Origin, Used, distinct
from measure.text import Lang, Text
from pipelines.answers.answer import Line, written_lines
from pipelines.jobs.interference import words
from pipelines.study.study import Study

Row: TypeAlias = Mapping[str, Any]
"""Plain values, and `Text` where a value is worded."""
_DECIMALS = 6


@dataclass(frozen=True, slots=True)
class Section:
    """A table with its key."""

    heading: Text
    lines: Sequence[Line]


@dataclass(frozen=True, slots=True, kw_only=True)
class InterferenceAnswer:
    """`id` is that of the station or SFN studied. `study` holds the inputs, figures and warnings."""

    id: str
    study: Study = field(repr=False)
    conclusion: Sequence[Line] = field(repr=False)
    sections: Sequence[Section] = field(repr=False)
    files: Sequence[Path] = ()
    notices: Sequence[Text] = field(default=(), repr=False)

    def lines(self) -> Iterator[Line]:
        """The answer in words."""
        yield from self.study.opening_lines()
        yield from self.conclusion
        for section in self.sections:
            yield from ("", section.heading, *section.lines)
        yield from self.study.closing_lines()

    def remarks(self) -> Iterator[Text]:
        """The files written."""
        yield from self.study.remarks()
        yield from written_lines(self.files, self.notices)

    def _json(self, lang: Lang, question: str, **values: object) -> dict[str, Any]:
        return {
            "question": question,
            "id": self.id,
            **plain(values, lang),
            "files": [str(path) for path in self.files],
            **self.study.as_json(lang),
        }


def plain(value: Any, lang: Lang) -> Any:
    """Values as JSON holds them: texts in one language, and null for a number that is not finite."""
    if isinstance(value, Mapping):
        return {key: plain(inner, lang) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [plain(inner, lang) for inner in value]
    if isinstance(value, float):
        return round(float(value), _DECIMALS) if math.isfinite(value) else None
    return value[lang] if isinstance(value, Text) else value


def frame(rows: Sequence[Row], columns: Sequence[str], lang: Lang = "en") -> pd.DataFrame:
    """A table that has its columns even with no rows."""
    return pd.DataFrame(plain(rows, lang), columns=list(columns))


def ratio_origin(used: Sequence[Used]) -> dict[str, str | Text | None]:
    """The least trusted kind among the figures that a ratio rests on, and all their sources."""
    origins: list[Origin] = list(dict.fromkeys(entry.origin for entry in distinct(used)))
    return {
        "ratio_kind": origins[0].kind if origins else None,
        "ratio_origin": Text.joined([origin.label for origin in origins], "; ") if origins else None,
    }


class Footnotes:
    """Numbers the origins of the protection ratios in a table."""

    def __init__(self) -> None:
        self._numbers: dict[Text, int] = {}

    def cited(self, ratio: Text, origin: Text | None) -> Text:
        """A ratio with the number of its origin."""
        if origin is None:
            return ratio
        return Text.joined([ratio, f"[{self._numbers.setdefault(origin, len(self._numbers) + 1)}]"], " ")

    def lines(self) -> list[Text]:
        """One for each origin."""
        return [words.RATIO_ORIGIN(number=number, origin=origin) for origin, number in self._numbers.items()]
