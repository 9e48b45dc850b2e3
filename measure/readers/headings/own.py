"""The user's own mapping of headings, and the mend that gives the line to paste."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from measure.errors import Refusal
from measure.readers.cells.words import folded
from measure.readers.headings.spelling import heading_key, latin
from measure.text import Text

IGNORE = "ignore"
"""In place of a field's name: the column is not read."""

_IN_SESSION = Text(
    "add this line under [headings] in {file}: {line}",
    "добавьте в таблицу [headings] файла {file} строку: {line}",
)
_AS_PARAMETER = Text("give {option.headings} {line}", "укажите {option.headings} {line}")
_IF_IT_HOLDS = Text(
    "If “{heading}” is the column to read, {how}", "Если читать нужно столбец «{heading}», {how}"
)
_IF_IT_IS_SPARE = Text("To leave “{heading}” unread, {how}", "Чтобы не читать столбец «{heading}», {how}")
_NO_PAIR = Refusal(
    Text("“{value}” does not say what the column holds.", "В «{value}» не указано, что записано в столбце."),
    Text(
        'Write the heading, = and the name, such as "Y=lat".',
        'Запишите заголовок, знак = и имя, например "Y=lat".',
    ),
)


def _exact(heading: str) -> str:
    return latin("".join(folded(heading).split()))


@dataclass(frozen=True, slots=True)
class OwnHeadings:
    """The name of the field that each heading holds, in whichever file it stands."""

    names: Mapping[str, str] = field(default_factory=dict)
    in_session: bool = True
    """Whether more are added in `session.toml`; else through a job's parameter `headings`."""
    file: str = "session.toml"
    """The settings file that holds the table, where that is a licence."""

    @classmethod
    def given(
        cls, headings: Mapping[str, str] | Sequence[str] | None, session: "OwnHeadings | None" = None
    ) -> "OwnHeadings":
        """A job's parameter, as a mapping or as `HEADING=name` texts, over the session's own table if any."""
        names = {} if session is None else dict(session.names)
        if isinstance(headings, Mapping):
            return cls(names | dict(headings), session is not None)
        for pair in [headings] if isinstance(headings, str) else headings or ():
            heading, _, name = (part.strip().strip("\"'") for part in pair.rpartition("="))
            if not heading or not name:
                raise _NO_PAIR(value=pair).at(key="--headings")
            names[heading] = name
        return cls(names, session is not None)

    def name_of(self, heading: str, beside: Sequence[str] = ()) -> str | None:
        """What the user says that a heading holds.

        Punctuation counts only where it alone tells this heading from one of those `beside` it.
        """
        if not self.names:
            return None
        exact = [name for written, name in self.names.items() if _exact(written) == _exact(heading)]
        taken, key = {_exact(other) for other in beside}, heading_key(heading)
        loose = [
            name
            for written, name in self.names.items()
            if key and heading_key(written) == key and _exact(written) not in taken
        ]
        return next((name.strip().lower() for name in reversed(exact or loose)), None)

    def advice(self, heading: str, name: str) -> Text:
        """The mend for a heading that may hold the field `name`. It ends in the line to paste."""
        wording = _IF_IT_IS_SPARE if name == IGNORE else _IF_IT_HOLDS
        return wording(heading=" ".join(heading.split()), how=self.how(heading, name))

    def how(self, heading: str, name: str) -> Text:
        """The second half of a mend: where to write the line, and the line."""
        heading = " ".join(heading.split())
        if self.in_session:
            return _IN_SESSION(file=self.file, line=f'{json.dumps(heading, ensure_ascii=False)} = "{name}"')
        return _AS_PARAMETER(line=json.dumps(f"{heading}={name}", ensure_ascii=False))


NO_OWN = OwnHeadings()
