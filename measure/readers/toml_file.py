"""Settings files: TOML as people save it, checked against a model, refused with file, line and key."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from measure.errors import InputError, refuse_all
from measure.findings import Finding, Where
from measure.readers import words
from measure.readers.decode import decode_text
from measure.readers.limits import MAX_SETTINGS_BYTES, read_within
from measure.readers.toml_errors import key_text, value_errors
from measure.readers.toml_lines import TypedLines, read_lines, toml_value
from measure.readers.toml_values import KeyPath, Meanings

Model = TypeVar("Model", bound=BaseModel)

_TOKEN = re.compile(r"""#.*|'''(?s:.*?)'''|\"\"\"(?s:.*?)\"\"\"|'[^'\n]*'|"(?:\\.|[^"\\\n])*"|\u00a0""")
_BACKSLASH = re.compile(r'\\(?:[btnfr"\\]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})?')
_HEADER = re.compile(r"\s*(\[\[?)\s*([^\[\]=]+?)\s*\]")
_ESCAPES = str.maketrans({"\b": "/b", "\t": "/t", "\n": "/n", "\f": "/f", "\r": "/r", "\\": "/"})


@dataclass(frozen=True, slots=True)
class TomlFile:
    """A parsed file that still knows its lines."""

    name: str
    text: str
    table: dict[str, Any]
    typed: TypedLines = field(default_factory=TypedLines)

    def validated(self, model: type[Model], table: object = None, under: KeyPath = ()) -> Model:
        """The whole file as a model; or `table`, which stands at `under` in it. All faults come at once."""
        meanings = Meanings()
        data = meanings.of(self.table if table is None else table, [model])
        for path, value in meanings.changed.items():
            if isinstance(key := path[-1], str) and (line := self._line_of((*under, *path))):
                self.typed.read_as[line, key] = f"{key} = {toml_value(value)}"
        faults = {path: error for error, path in meanings.problems}
        try:
            valid = model.model_validate(data)
        except ValidationError as failure:
            found = value_errors(
                failure, model, data, lambda at: self._typed((*under, *at)), self.typed.lost_keys
            )
            faults = {path: error for error, path in found} | faults
        unread = [error.at(self.name) for error in self.typed.problems]
        refuse_all([*unread, *(self.located(error, (*under, *path)) for path, error in faults.items())])
        return valid

    def findings(self) -> list[Finding]:
        """A note for each line that was understood though it is not written as the manual has it."""
        return [
            words.READ_AS(Where(file=Path(self.name).name, line=line), line=meant)
            for (line, _), meant in sorted(self.typed.read_as.items())
        ]

    def _typed(self, path: KeyPath) -> str:
        line = self._line_of(path)
        return self.text.split("\n")[line - 1].strip() if line else key_text(path)

    def located(self, error: InputError, path: KeyPath) -> InputError:
        """An error about the key at `path`, with this file's name and that key's line."""
        return InputError(error.cause, error.mend, self.name, self._line_of(path), key_text(path) or None)

    def _line_of(self, path: KeyPath) -> int | None:
        """The line that names the most of `path`."""
        counts: dict[KeyPath, int] = {}
        table: KeyPath = ()
        best, best_line = 0, None
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := _HEADER.match(line):
                table = tuple(part.strip(" \"'") for part in header[2].split("."))
                if header[1] == "[[":
                    counts[table] = counts.get(table, -1) + 1
                    table = (*table, counts[table])
                named = table
            else:
                named = (*table, line.partition("=")[0].strip(" \t\"'"))
            if len(named) > best and path[: len(named)] == named:
                best, best_line = len(named), number
        return best_line


def _as_meant(token: re.Match[str]) -> str:
    """Keep the lone backslashes of a Windows path, and read a no-break space between words as a space."""
    text = token[0]
    if text.startswith('"') and not text.startswith('"""'):
        if text.startswith('"\\\\') and "\\" in _BACKSLASH.findall(text):  # a network path: "\\host\share"
            text = f'"\\\\{text[1:]}'
        return _BACKSLASH.sub(lambda escape: "\\\\" if escape[0] == "\\" else escape[0], text)
    return " " if text == "\u00a0" else text


def parse_toml(data: bytes, name: str) -> TomlFile:
    """Parse a settings file in any encoding and with any line ends.

    Faulty lines that do not hide the rest are told by `validated`, together with the faulty values.
    """
    text = _TOKEN.sub(_as_meant, re.sub(r"\r+\n?", "\n", decode_text(data, name)))
    typed = read_lines(text)
    if typed.table is None:
        refuse_all(error.at(name) for error in typed.problems)
    return TomlFile(name, text, typed.table or {}, typed)


def load_toml(path: Path, model: type[Model]) -> Model:
    """Read a settings file as a model."""
    return parse_toml(read_within(path, MAX_SETTINGS_BYTES), str(path)).validated(model)


def written_path(written: str) -> str:
    r"""A path from a settings file with `/` throughout. In `"logs\traces"` TOML has read `\t` as a tab."""
    return written.translate(_ESCAPES).strip()
