"""Edits of `session.toml` that take more than one key's path: signals, acceptances and headings."""

from collections.abc import Mapping

from measure.errors import Refusal
from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.settings.settings import has_words, names_a_column

_ONLY_SIGNAL = "1"
"""The id that `[signal]` has in journals and results."""
_BAD_ID = Refusal(
    Text("The signal's id “{id}” is empty or taken.", "Обозначение сигнала «{id}» пусто или уже занято."),
    Text("Give each signal its own.", "Задайте каждому сигналу свое."),
)


def signal_paths(text: SettingsText) -> dict[str, KeyPath]:
    """Where each signal's keys are, by its id."""
    several = text.get(("signals",))
    paths: dict[str, KeyPath] = {_ONLY_SIGNAL: ("signal",)} if "signal" in text.table else {}
    return paths | {name: ("signals", name) for name in (several if isinstance(several, dict) else ())}


def several_signals(text: SettingsText) -> SettingsText:
    """With `[signal]` as `[signals.1]`, so that it keeps its id."""
    if "signal" not in text.table:
        return text
    if text.get(("signals", _ONLY_SIGNAL)) is not None:
        raise _BAD_ID(id=_ONLY_SIGNAL).at(text.name, key="signal")
    return text.renamed("signal", ("signals", _ONLY_SIGNAL))


def add_signal(text: SettingsText, id: str, keys: Mapping[str, object]) -> SettingsText:
    """With one more `[signals.ID]`."""
    name = id.strip()
    if not name or name in signal_paths(text):
        raise _BAD_ID(id=name).at(text.name, key="signals")
    return several_signals(text).set(("signals", name), keys)


def remove_signal(text: SettingsText, id: str) -> SettingsText:
    """Without a signal. Keys that name it are left for the trial to point at."""
    paths = signal_paths(text)
    return text.remove(paths[id]) if id in paths else text


def accept(text: SettingsText, key: str, reason: str) -> SettingsText:
    """With the finding of this key accepted. A reason that has no words is refused."""
    return text.set(("accepted", key), has_words(" ".join(reason.split())))


def withdraw(text: SettingsText, key: str) -> SettingsText:
    """With an acceptance taken back."""
    return text.remove(("accepted", key))


def map_heading(text: SettingsText, heading: str, column: str | None) -> SettingsText:
    """With a file's heading read as one of our columns, or as `ignore`. None takes the mapping away."""
    return text.set(("headings", heading), None if column is None else names_a_column(column))
