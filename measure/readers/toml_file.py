"""Settings files: TOML as people save it, checked against a model, refused with file, line and key."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from measure.errors import InputError
from measure.readers.decode import decode_text
from measure.readers.limits import MAX_SETTINGS_BYTES, read_within
from measure.readers.toml_errors import KeyPath, key_text, syntax_error, value_error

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

    def validated(self, model: type[Model], table: object = None, under: KeyPath = ()) -> Model:
        """The whole file as a model; or `table`, which stands at `under` in it."""
        data = self.table if table is None else table
        try:
            return model.model_validate(data)
        except ValidationError as failure:
            error, path = value_error(failure, model, data)
            raise self.located(error, (*under, *path)) from None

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
        return _BACKSLASH.sub(lambda escape: "\\\\" if escape[0] == "\\" else escape[0], text)
    return " " if text == "\u00a0" else text


def parse_toml(data: bytes, name: str) -> TomlFile:
    """Parse a settings file in any encoding and with any line ends."""
    text = _TOKEN.sub(_as_meant, re.sub(r"\r+\n?", "\n", decode_text(data, name)))
    try:
        return TomlFile(name, text, tomllib.loads(text))
    except tomllib.TOMLDecodeError as failure:
        raise syntax_error(failure, text).at(name) from None


def load_toml(path: Path, model: type[Model]) -> Model:
    """Read a settings file as a model."""
    return parse_toml(read_within(path, MAX_SETTINGS_BYTES), str(path)).validated(model)


def written_path(written: str) -> str:
    r"""A path from a settings file with `/` throughout. In `"logs\traces"` TOML has read `\t` as a tab."""
    return written.translate(_ESCAPES).strip()
