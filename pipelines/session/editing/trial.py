"""What the product's own loader says of a settings text that is not saved yet."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from measure.errors import InputError, each_error
from measure.grouping import grouped
from measure.readers.toml_errors import key_text
from measure.readers.toml_values import KeyPath
from pipelines.files.guarded import Editor
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.folder import Session, parse_session

Loaded = TypeVar("Loaded")


@dataclass(frozen=True, slots=True)
class Trial(Generic[Loaded]):
    """What was loaded, or each refusal apart. Keys are held against each other once each is right alone."""

    value: Loaded | None
    errors: tuple[InputError, ...] = ()

    @property
    def by_key(self) -> dict[str, list[InputError]]:
        """By keys such as `stations[1].lat`. A fault of syntax has only a line, and stands under ""."""
        return dict(grouped(self.errors, lambda error: error.key or ""))

    def of(self, path: KeyPath) -> list[InputError]:
        """The refusals of this very key."""
        return self.by_key.get(key_text(path), [])

    def under(self, path: KeyPath) -> list[InputError]:
        """The refusals of a key and of all that it holds."""
        inside = (f"{key_text(path)}.", f"{key_text(path)}[") if path else ("",)
        return [error for error in self.errors if f"{error.key}.".startswith(inside)]


def try_text(editor: Editor, text: SettingsText, load: Callable[[bytes, Path], Loaded]) -> Trial[Loaded]:
    """Load a text as if it were saved. Nothing is written."""
    try:
        return Trial(load(text.data if text.text else b"#", editor.folder / text.name))
    except InputError as error:
        return Trial(None, each_error(error))


def try_session(editor: Editor, text: SettingsText) -> Trial[Session]:
    """Open a session as if these settings were saved."""
    return try_text(editor, text, parse_session)
