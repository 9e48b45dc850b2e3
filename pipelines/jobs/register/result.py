"""What `init --register` did, as values and in words."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

from measure.territory.overlaps import listed
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line
from pipelines.jobs.register import words
from pipelines.jobs.register.updating import Difference

_LONGEST_VALUE = 60


@dataclass(frozen=True, slots=True)
class RegisteredSession:
    """One session of the register. `differences` are by the name of their file."""

    folder: Path
    created: list[Path]
    differences: dict[str, list[Difference]]

    @property
    def state(self) -> Literal["created", "updated", "unchanged"]:
        """Whether its files are new, were given new values, or were left alone."""
        if self.created and not self.differences:
            return "created"
        renewed = any(one.updated for found in self.differences.values() for one in found)
        return "updated" if renewed or self.created else "unchanged"


@dataclass(frozen=True, slots=True)
class Registered:
    """The sessions of a register. `dropped` are folders that it made earlier and lists no longer."""

    folder: Path
    sessions: list[RegisteredSession]
    dropped: list[Path]
    notices: list[Text]

    def lines(self) -> Iterator[Line]:
        """What was renewed, what differs from the register, and the totals."""
        for renewed, title in ((True, words.UPDATED), (False, words.DIFFERING)):
            rows = [
                [f"{session.folder.name}/{name}", one.key, _shown(one.in_file), _shown(one.in_register)]
                for session in self.sessions
                for name, found in session.differences.items()
                for one in found
                if one.updated == renewed
            ]
            if rows:
                yield from (title, Grid(words.DIFFERENCE_HEADINGS, rows, "  "), "")
        if self.dropped:
            yield words.DROPPED(names=listed([path.name for path in self.dropped]))
        states = Counter(session.state for session in self.sessions)
        yield words.SESSIONS(
            created=states["created"],
            updated=states["updated"],
            unchanged=states["unchanged"],
            folder=self.folder,
        )

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        sessions = [
            {
                "session": session.folder.name,
                "state": session.state,
                "differences": [
                    {"file": name, **json.loads(json.dumps(asdict(one), default=str))}
                    for name, found in session.differences.items()
                    for one in found
                ],
            }
            for session in self.sessions
        ]
        return {
            "folder": str(self.folder),
            "sessions": sessions,
            "dropped": [path.name for path in self.dropped],
            "notices": [notice[lang] for notice in self.notices],
        }

    def remarks(self) -> list[Text]:
        """What was not read, and what was not written."""
        return self.notices


def _shown(value: object) -> str:
    if value is None:
        return "—"
    text = (
        json.dumps(value, ensure_ascii=False, default=str)
        if isinstance(value, dict | list | bool)
        else str(value)
    )
    return text if len(text) <= _LONGEST_VALUE else f"{text[: _LONGEST_VALUE - 1]}…"
