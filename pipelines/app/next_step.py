"""What to do next in a survey, read from its files and from what the jobs say of it."""

from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Screen
from pipelines.session.folder import open_session


@dataclass(frozen=True, slots=True)
class NextStep:
    """A sentence, and the screen where it is done."""

    advice: Text
    screen: Screen
    button: Text


_CHOOSE = NextStep(
    Text("Open a survey, or start a new one.", "Откройте обследование или создайте новое."),
    "surveys",
    Text("To the surveys", "К обследованиям"),
)
_SET_UP = NextStep(
    Text("Describe the station, the signal and the equipment.", "Опишите станцию, сигнал и оборудование."),
    "setup",
    Text("To the set-up", "К настройке"),
)
_JOURNAL = NextStep(
    Text("Fill in the journal.", "Заполните журнал."), "survey", Text("To the journal", "К журналу")
)


def next_step(root: Path, survey: Path | None) -> NextStep:
    """The first thing that stands between the survey and its protocols."""
    if survey is None:
        return _CHOOSE
    try:
        open_session(survey)
    except InputError:
        return _SET_UP
    return _JOURNAL
