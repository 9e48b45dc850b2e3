"""A refusal on the screen, with the way to where it is mended."""

import re

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.state import State
from pipelines.app.setup.fields import PREDICTION, STATION
from pipelines.app.widgets.parts import Tone, notice
from pipelines.jobs.plan.basis import Lack, lacks

_LABELS = {field.key: field.label for field in (*PREDICTION, *STATION)}
_KEY = re.compile(r"`(\w+)`")
_QUOTED = Text("“{label}”", "«{label}»")


def labelled(page: Page, text: Text) -> str:
    """A message with the keys that it names called by their labels in the set-up."""
    return _KEY.sub(lambda key: page(_QUOTED(label=_LABELS.get(key[1], key[1]))), page(text))


def station_key(text: Text) -> str | None:
    """The first key of a station that a message asks for."""
    return next((key for key in _KEY.findall(text.en) if any(one.key == key for one in STATION)), None)


def to_setup(page: Page, key: str | None, label: Text = words.TO_SETUP) -> None:
    """A link to a field of the Set-up screen."""
    ui.link(page(label), page.route("setup", None, None, **({"key": key} if key else {})))


def lacking(page: Page, lack: Lack, tone: Tone) -> ui.element:
    """What a station lacks, with the way to its field."""
    with notice(page, lack.message, tone).classes("with-link") as box:
        to_setup(page, lack.key, words.FILL_IN)
    return box


def problem(page: Page, error: InputError, state: State | None = None) -> None:
    """One in the settings leads to its field, and one in another file to the journal."""
    known = lacks(state.layout.session) if state else ()
    if own := [lack for lack in known if error.key in (lack.key, lack.key.rpartition(".")[0])]:
        for lack in own:
            lacking(page, lack, "bad").props("role=alert")
        return
    with notice(page, error, "bad").classes("with-link").props("role=alert"):
        if (error.file or "").lower().endswith(".toml"):
            to_setup(page, error.key)
        elif error.file and error.line:
            ui.link(page(words.TO_JOURNAL), page.route("survey", file=error.file, line=str(error.line)))
