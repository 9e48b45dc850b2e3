"""The sign on the other screens that a day is still running, which leads back to it."""

from nicegui import ui

from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.van import words
from pipelines.app.van.operator import State
from pipelines.app.van.run import Runner
from pipelines.app.widgets.parts import Tone

_LOOK_S = 0.5


def show_day_sign(page: Page) -> None:
    """A link in the status bar, hidden while no day runs."""
    runner, link = page.window.kept(Runner), ui.link()

    def draw() -> None:
        run = runner.run
        said = _said(run.operator.state) if run else None
        link.visible = said is not None
        if run and said:
            link.text = link.props["title"] = page(said[0](name=run.folder.name))
            link.props["href"] = page.route("van", run.folder)
            link.classes(replace=f"day-sign {said[1]}")

    draw()
    ui.timer(_LOOK_S, draw)


def _said(state: State) -> tuple[Text, Tone] | None:
    if state.refusal or (state.faults and state.wait == "drive"):
        return words.DAY_FAULT, "bad"
    if state.wait == "ended":
        return None
    if state.gnss and state.gnss.is_dead:
        return words.DAY_LOST_GNSS, "bad"
    return (words.DAY_WAITS, "open") if state.wait in ("aim", "question") else (words.DAY_RUNS, "good")
