"""The settings or the licence with what is being typed, and all that the product says of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from measure.errors import InputError, Refusal, each_error
from measure.readers.toml_values import KeyPath
from measure.systems.planning import Planning
from measure.text import Text
from pipelines.jobs.comply.licence import parse_licence
from pipelines.jobs.setup.budgets import budgets
from pipelines.jobs.setup.keys import entries_of, value_of, with_value
from pipelines.jobs.setup.unfilled import Unfilled, has_example_signal, unfilled_in, without_examples
from pipelines.session.editing.editor import SessionEditor, open_licence_text, open_settings
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.editing.trial import try_session, try_text

Document: TypeAlias = Literal["session", "licence"]
Edit: TypeAlias = Callable[[SettingsText], SettingsText]

_CHANGED = Refusal(
    Text(
        "This was changed elsewhere while you typed, so your value is not saved.",
        "Пока вы вводили значение, его изменили в другом месте, поэтому ваше не сохранено.",
    ),
    Text(
        "Press Enter to save it all the same, or Esc to take the other.",
        "Нажмите Enter, чтобы все же сохранить его, или Esc, чтобы принять другое.",
    ),
)


@dataclass(frozen=True, slots=True)
class Draft:
    """One file as it would be if all that is typed were saved."""

    saved: SettingsText
    errors: tuple[InputError, ...] = ()
    is_broken: bool = False
    """A fault of syntax hides the values, and only the text can be edited."""
    unfilled: tuple[Unfilled, ...] = ()
    budgets: dict[str, Planning | InputError] = field(default_factory=dict)
    has_example_signal: bool = False


def opened(editor: SessionEditor, document: Document) -> SettingsText:
    """A file for editing. The first edit of a new survey takes the template's examples out of it."""
    if document == "licence":
        return open_licence_text(editor)
    return without_examples(open_settings(editor), editor.folder)


def draft_of(editor: SessionEditor, document: Document, typed: Mapping[KeyPath, object]) -> Draft:
    """Try a file with these values in it. Nothing is written."""
    text = open_licence_text(editor) if document == "licence" else open_settings(editor)
    try:
        text.get(())
    except InputError as error:
        return Draft(text, each_error(error), is_broken=True)
    text = saved = text if document == "licence" else without_examples(text, editor.folder)
    errors: list[InputError] = []
    for path, value in typed.items():
        try:
            text = with_value(text, path, value)
        except InputError as error:
            errors.append(error)
    if document == "session":
        errors += try_session(editor, text).errors
        lacking = tuple(unfilled_in(text, editor.folder))
        return Draft(
            saved, tuple(errors), False, lacking, budgets(text), has_example_signal(text, editor.folder)
        )
    return Draft(saved, (*errors, *(try_text(editor, text, parse_licence).errors if text.data else ())))


def save(editor: SessionEditor, document: Document, label: Text, edit: Edit) -> None:
    """One step of the history, made on the file as it now is."""
    editor.write(label, edit(opened(editor, document)).change())


def standing(text: SettingsText, path: KeyPath) -> str:
    """A key's value, and the lengths of the lists that it is in: if they change, it may be another's key."""
    lengths = [len(entries_of(text, path[:at])) for at, part in enumerate(path) if isinstance(part, int)]
    return repr((value_of(text, path), lengths))


def replacing(path: KeyPath, seen: str, value: object) -> Edit:
    """Sets a key, unless its `standing` is no longer the one that the user saw."""

    def edit(text: SettingsText) -> SettingsText:
        if standing(text, path) != seen:
            raise _CHANGED()
        return with_value(text, path, value)

    return edit
