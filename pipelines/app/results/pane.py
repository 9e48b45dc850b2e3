"""What the screen's tabs have in common: controls above, and under them an answer or a refusal."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.results import words
from pipelines.app.widgets.parts import notice
from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.outcome import Footing, Outcome, present_results
from pipelines.render.exports.layer import Layer
from pipelines.reports.signal_rows import SignalRows

Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Given(Generic[Result]):
    """A job's answer, and what it was given on."""

    answer: Result
    footing: Footing


class Pane:
    """One tab. It is built once; `draw` fills `body` again whenever what it shows has changed."""

    def __init__(self, page: Page, redraw: Callable[[], Awaitable[None]]) -> None:
        self.page, self.redraw = page, redraw
        self._drawn: object = self
        with ui.element("div").classes("pane") as self.box:
            self.controls = ui.element("div").classes("controls")
            self._refusal = ui.element("div").classes("stack").props("role=alert")
            self.body = ui.element("div").classes("stack pane-body")

    async def show(self, outcome: Outcome, survey: SignalRows | None) -> None:
        """Bring the pane up to date. `survey` is the chosen signal, and None where there are no results."""
        raise NotImplementedError

    def layers(self, own: list[Layer]) -> list[Layer]:
        """What the map shows beside this pane, given the signal's own layers."""
        return own

    def is_new(self, *shown: object) -> bool:
        """Whether this differs from what is drawn. Drawing the same again would lose the scroll and focus."""
        is_new, self._drawn = shown != self._drawn, shown
        return is_new

    def refuse(self, error: InputError) -> None:
        """Show a refusal above the answer."""
        with self._refusal.clear():
            notice(self.page, error, "bad")

    async def run(self, title: Text, work: Callable[[], Result], button: ui.button) -> Result | None:
        """A job, whose button waits for it."""
        self._refusal.clear()
        button.disable()
        try:
            return await self.page.run(title, work, self.refuse)
        finally:
            button.enable()

    async def last(self, title: Text, kind: type[Result]) -> tuple[Result | None, bool]:
        """The job's last answer while its files stand, and whether one has lapsed."""
        job = self.page.window.jobs.last(title, self.page.survey)
        if job is None or not isinstance(job.result, Given) or not isinstance(job.result.answer, kind):
            return None, False
        holds = await self.page.read(job.result.footing.holds)
        return (job.result.answer, False) if holds else (None, True)

    def tell_lapsed(self, title: Text) -> None:
        """Say why the last answer is gone."""
        notice(self.page, words.NO_LONGER(button=words.QUOTED(name=title)), "open")


def choice(page: Page, label: Text, options: Mapping[str, Text], value: str) -> ui.select:
    """One of the product's own options."""
    return ui.select({key: page(name) for key, name in options.items()}, label=page(label), value=value)


def ready_to_write(page: Page, *folders: str) -> None:
    """Process the survey if need be. A folder that leads out of the opened one is refused first."""
    for name in (RESULTS_FOLDER, *folders):
        page.window.inside(page.folder / name)
    present_results(page.folder)


class SurveyChoice(ui.select):
    """One of the opened folder's surveys, or none."""

    def __init__(self, page: Page, label: Text, none: Text, but: Sequence[Path] = ()) -> None:
        super().__init__({0: page(none)}, label=page(label), value=0, with_input=True)
        self._page, self._but = page, but
        self._folders: list[Path] | None = None
        self.props("outlined dense stack-label hide-bottom-space").classes("grow")

    async def load(self, first: Path | None = None) -> None:
        """List the surveys, once."""
        if self._folders is None:
            page = self._page
            self._folders = folders = await page.read(self._found) or []
            names = {at: page(page.window.name(one)) for at, one in enumerate(folders, 1)}
            options = {0: dict(self.options)[0]} | names
            self.set_options(options, value=folders.index(first) + 1 if first in folders else 0)

    @property
    def folder(self) -> Path | None:
        """The chosen survey."""
        return self._folders[self.value - 1] if self._folders and self.value else None

    def _found(self) -> list[Path]:
        root = self._page.window.root
        found = [path.resolve().parent for path in find_sessions([root]).values() if path.is_file()]
        return [one for one in dict.fromkeys(found) if one.is_relative_to(root) and one not in self._but]
