"""`session.toml` or `licence.toml` while it is edited. It need not be complete or right to be changed."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from measure.errors import InputError, Refusal
from measure.readers.decode import decode_text
from measure.readers.toml_errors import key_text
from measure.readers.toml_file import parse_toml
from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.files.guarded import Change, Snapshot
from pipelines.session.editing.text_form import TextForm, end_of, split_lines, text_form
from pipelines.session.editing.toml_edits import Lines, TomlLines, put, value_at

_NO_ENTRY = Refusal(
    Text("The file has no such entry.", "В файле нет такой записи."),
    Text("Load it again and repeat your change.", "Загрузите его заново и повторите правку."),
)
_CANNOT = Refusal(
    Text(
        "This key cannot be changed without changing others, as the file is written.",
        "В том виде, как записан файл, этот ключ нельзя изменить, не затронув другие.",
    ),
    Text("Change it in the file's text.", "Измените его в тексте файла."),
)


@dataclass(frozen=True)
class SettingsText:
    """A settings file's bytes. Each edit gives a new one, which reads as the old but for that key."""

    name: str
    data: bytes
    version: str
    """That of the file on disk which it was made from."""

    @classmethod
    def of(cls, file: Snapshot) -> "SettingsText":
        """A file as it was read."""
        return cls(file.name, file.data, file.version)

    def change(self) -> Change:
        """What saves it."""
        return Change(self.name, self.data, self.version)

    @cached_property
    def text(self) -> str:
        """The whole text, with plain line ends."""
        return "" if self._is_empty else decode_text(self.data, self.name)

    @cached_property
    def table(self) -> dict[str, Any]:
        """The values as typed. Refused only where a fault of syntax hides the rest of the file."""
        return {} if self._is_empty else parse_toml(self.data, self.name).table

    def get(self, path: KeyPath, default: Any = None) -> Any:
        """The value at a path such as `("stations", 0, "lat")`."""
        value = value_at(self.table, path)
        return default if value is None else deepcopy(value)

    def with_text(self, text: str) -> "SettingsText":
        """Another text altogether, in this file's encoding and line ends."""
        return replace(self, data=self._form.with_text(text))

    def set(self, path: KeyPath, value: object) -> "SettingsText":
        """With a value at a path. None removes it, and a table is set key by key."""
        value, old = _plain(value), self.get(path)
        if value is None:
            return self.remove(path)
        if _same(value, old):
            return self
        if path[-2:-1] and isinstance(path[-2], int) and self.get(path[:-1]) is None:
            return self.set(path[:-1], {path[-1]: value})
        if not self._lines.has_lines_under(path):
            is_tables = isinstance(value, list) and value and all(isinstance(one, dict) for one in value)
            if not (is_tables and old is None and len(path) == 1):
                return self._changed(path, value)
        edited = self
        if isinstance(value, dict) and isinstance(old, dict):
            for key in {**value, **old}:
                edited = edited.set((*path, key), value.get(key))
        elif isinstance(value, list) and all(isinstance(one, dict) for one in value):
            for at, entry in enumerate(value):
                edited = edited.set((*path, at), entry)
            for at in reversed(range(len(value), len(old or ()))):
                edited = edited.remove((*path, at))
        else:
            edited = self.remove(path)._changed(path, value)
        return edited

    def remove(self, path: KeyPath) -> "SettingsText":
        """Without a key, a table or an entry of a list."""
        is_there = self.get(path) is not None or any(item.path == path for item in self._lines.live)
        return self._changed(path, None) if is_there else self

    def add_entry(self, path: KeyPath, keys: Mapping[str, object] | str) -> "SettingsText":
        """With one more entry in a list such as `[[stations]]`. A lone value there becomes the first."""
        old = self.get(path, [])
        if not isinstance(old, list):
            return self.set(path, [old, keys])
        return self.set((*path, len(old)), keys)

    def renamed(self, old: str, new: KeyPath) -> "SettingsText":
        """With a top-level table under another path."""
        wanted = deepcopy(self.table)
        keys = wanted.pop(old)
        put(wanted, new, keys)
        return self._first([self._lines.renamed(old, new)], wanted) or self.remove((old,)).set(new, keys)

    @property
    def _is_empty(self) -> bool:
        return not self.data.strip(b"\xef\xbb\xbf\xff\xfe\0\r\n\t ")

    @cached_property
    def _form(self) -> TextForm:
        return text_form(self.data) or TextForm(split_lines(self.text))

    @cached_property
    def _lines(self) -> TomlLines:
        end = self._form.end
        return TomlLines(tuple(line if end_of(line) else line + end for line in self._form.lines), end)

    def _changed(self, path: KeyPath, value: object) -> "SettingsText":
        wanted = deepcopy(self.table)
        try:
            if value is not None or value_at(wanted, path) is not None:
                put(wanted, path, value)
        except LookupError:
            raise _NO_ENTRY().at(self.name, key=key_text(path)) from None
        edited = self._first(self._lines.ways(path, value, wanted), wanted, path if value is None else ())
        if edited is None:
            raise _CANNOT().at(self.name, key=key_text(path))
        return edited

    def _first(
        self, ways: Iterable[Lines], wanted: dict[str, Any], gone: KeyPath = ()
    ) -> "SettingsText | None":
        """The first way that the product's own reader takes for what is wanted."""
        for lines in ways:
            edited = replace(self, data=self._form.encoded(lines))
            with suppress(InputError):
                # A table that has no header of its own goes with its last key.
                for length in range(len(gone) - 1, 0, -1):
                    if value_at(wanted, gone[:length]) in ({}, []) and edited.get(gone[:length]) is None:
                        put(wanted, gone[:length], None)
                if _same(edited.table, wanted):
                    return edited
        return None


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return {str(key): _plain(one) for key, one in value.items() if one is not None}
    if isinstance(value, list | tuple):
        return [_plain(one) for one in value if one is not None]
    return value


def _same(one: object, other: object) -> bool:
    """Equal, where true is not 1 and a NaN is itself."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(value, other[key]) for key, value in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return isinstance(one, bool) == isinstance(other, bool) and (one == other or repr(one) == repr(other))
