"""The Survey screen: the journal beside its radii, its map and its findings, kept in step with each other."""

from dataclasses import replace
from typing import TypeAlias

from nicegui import ui

from measure.errors import InputError
from measure.findings import Finding, Where
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import Worked, refused, worked_out
from pipelines.app.survey.details import Details
from pipelines.app.survey.findings import Findings
from pipelines.app.survey.journal import JournalPanel
from pipelines.app.survey.processing import Processing, Run, stored_run
from pipelines.app.survey.radii import Radii
from pipelines.app.survey.survey_map import SurveyMap
from pipelines.app.watch import has_changed, inputs_stamp
from pipelines.app.widgets.parts import panel
from pipelines.jobs.review.pointing import asked_cell, cell_of, doubtful_headings, problems, row_at, where_in
from pipelines.jobs.review.review import Review, linked
from pipelines.session.editing.grid import Grid

_State: TypeAlias = tuple[frozenset[tuple[str, int, int]], list[str]]


def show_survey(page: Page) -> None:
    """Build the screen."""
    survey = _Survey(page)
    page.start(survey.journal.load())  # While the browser is still loading its scripts.
    page.on_change(survey.processing.give_way)
    page.on_change(survey.load)
    page.on_change(survey.processing.give_way)


class _Survey:
    """After an edit the radii come first, then the rows' results and the findings, and the map last."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._review: Review | None = None
        """Set only while the results are current."""
        self._identity: object = None
        self._tried: _State | None = None
        self._marked: object = None
        self._turn = 0
        """Counts the times that the results went out of date, so that a slow reading can tell."""
        self._chosen: Where | None = None
        self._is_first = True
        self.processing = Processing(page, self._ended)
        self.radii = Radii(page, self._pick, self._process)
        self.journal = JournalPanel(page, self._process, self._show_rows, self._row_chosen)
        self.map = SurveyMap(page, self._pick)
        with panel(page, classes="flush side") as head:
            with head, ui.tabs() as self._tabs:
                self._count = ui.tab("findings", page(words.FINDINGS))
                ui.tab("details", page(words.DETAILS))
            self.findings = Findings(page, lambda about: page.start(self._open(about)))
            self.details = Details(page)
        self.details.visible, self._tabs.value = False, "findings"
        self._tabs.on_value_change(self._show_tab)

    async def load(self) -> None:
        """Show the files, and the results if they follow from them; if not, process."""
        page = self.page
        await self.journal.load()
        if self._is_first:
            self._is_first = False
            await self._open_asked()
            await self.journal.view.drawn()
        if self.processing.is_running:
            return
        turn = self._turn
        state, run = await page.read(lambda: (self._state(), stored_run(page.folder))) or (None, None)
        if turn != self._turn:
            return
        if run and (run.is_current or self.radii.is_empty):
            self._show_figures(run)
        if run and run.is_current:
            self._tried = None
            await self._show_current(run, turn)
        elif state != self._tried:
            self._process()
        else:
            await self._show_refusal()

    def _state(self) -> _State:
        """What a run that was refused or cancelled is not repeated for."""
        stamp = inputs_stamp(self.page.folder)
        files = self.journal.files
        return stamp, [grid.version for name, grid in files.grids.items() if name != files.draft]

    def _process(self) -> None:
        self._turn += 1
        self._review = self._marked = None
        self._tried = self._state()
        self.radii.set_working()
        self.journal.view.set_stale(True)
        self.map.set_stale(True)
        self.findings.classes("stale")
        self.details.classes("stale")
        self.processing.start()

    def _ended(self, run: Run | None) -> None:
        if run:
            # Where a file was saved during the run, the next loading tells whether the run had read it.
            is_doubtful = self._tried is not None and has_changed(self.page.folder, self._tried[0])
            self._show_figures(replace(run, is_current=not is_doubtful))
        else:
            self.radii.set_stopped()

    def _show_figures(self, run: Run) -> None:
        if run.identity != self._identity:
            self._identity, self._review = run.identity, None
            self.radii.show(run.figures, run.is_simulated)
        if run.is_current:
            self.radii.set_current(run.results.is_of_this_version)

    async def _show_current(self, run: Run, turn: int) -> None:
        def unread(error: InputError) -> None:
            if turn == self._turn:
                self.findings.show_refusals([error])

        if self._review is not None:
            await self._show_rows()
            return
        review = await self.page.read(lambda: Review(run.results), unread)
        if review is None or turn != self._turn:
            return
        self._review = review
        await self._show_rows()
        if turn == self._turn:
            self.findings.show(review.findings, review.labels)
            self._set_count(len(review.findings))
            await self._show_details()
        if turn == self._turn:
            await self.map.show(review, self._chosen)
        if turn == self._turn:
            await self.journal.read_ahead()

    async def _show_rows(self) -> None:
        """The results or the refusals of the file that is shown."""
        view, review, error, lang = self.journal.view, self._review, self.processing.refusal, self.page.lang
        grid, marked = view.grid, (view.epoch, view.grid, review, error)
        if grid is None or self.processing.is_running or marked == self._marked:
            return

        def worked() -> Worked:
            if review:
                return worked_out(grid, review, lang) if review.is_of(grid) else Worked()
            return refused([(cell, one) for cell, one in problems([grid], error) if cell], lang)

        shown = await self.page.read(worked)
        if shown and marked == (view.epoch, view.grid, self._review, self.processing.refusal):
            self._marked = marked
            view.show_results(shown)

    async def _show_refusal(self) -> None:
        error, grids, turn = self.processing.refusal, list(self.journal.files.grids.values()), self._turn
        self._review = None
        self.radii.set_stopped()
        found = await self.page.read(lambda: problems(grids, error)) or []
        headings = await self.page.read(lambda: doubtful_headings(grids)) if found else None
        if turn != self._turn:
            return
        if found:
            self.findings.show_refusals([one for _, one in found], headings)
            self._tabs.value = "findings"
        else:
            self.findings.show_none()
        self._set_count(len(found))
        await self._show_rows()
        await self._show_details()
        await self.map.show_old()

    def _set_count(self, count: int) -> None:
        self._count.label = self.page(
            words.COUNTED(name=words.FINDINGS, count=count) if count else words.FINDINGS
        )
        self.findings.classes(remove="stale")

    async def _show_tab(self) -> None:
        self.details.visible = self._tabs.value == "details"
        self.findings.visible = not self.details.visible
        await self._show_details()

    async def _show_details(self) -> None:
        if self.details.visible:
            await self.details.show(self._review, self._chosen)
            self.details.classes(remove="stale")

    def _choose(self, where: Where) -> None:
        self._chosen = where
        self.page.start(self.map.focus(where))
        self.page.start(self._show_details())

    def _row_chosen(self, grid: Grid, at: int) -> None:
        if (where := where_in(grid, at, self._review)) != self._chosen:
            self._choose(where)

    def _pick(self, address: str) -> None:
        """A feature of the map or a radius was clicked."""
        where = linked(address)
        self._choose(where)
        if where.place or where.radial:
            self._tabs.value = "details"
        is_radial = where.radial is not None and where.zone is None
        if not is_radial and (found := row_at(self._grids(), where, self._review)):
            self.page.start(self.journal.open(*found))

    async def _open(self, about: Finding | InputError) -> None:
        if found := cell_of(self._grids(), about):
            await self.journal.open(*found)
        elif isinstance(about, InputError):
            self.page.go("setup", None, **({"key": about.key} if about.key else {}))
        elif row := row_at(self._grids(), about.where, self._review):
            await self.journal.open(*row)
        else:
            self._choose(about.where)

    async def _open_asked(self) -> None:
        """The place or line that another screen's link names."""
        query = self.page.query
        if found := asked_cell(self._grids(), query.get("place"), query.get("file"), query.get("line")):
            await self.journal.open(*found)

    def _grids(self) -> list[Grid]:
        return list(self.journal.files.grids.values())
