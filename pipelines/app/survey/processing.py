"""Processes the survey whenever its results lag behind its files, once for each state of those files."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError
from pipelines.app.page import Page
from pipelines.app.spelling import BUTTONS
from pipelines.jobs.process import process
from pipelines.jobs.review.figures import Figure, figures
from pipelines.store.results import Results, open_results

_AWAY_S = 0.5
_SHORT_RUN_S = 2.0


@dataclass(frozen=True, slots=True)
class Run:
    """Stored results, with the figures that are shown first."""

    results: Results
    figures: list[Figure]
    is_simulated: bool
    is_current: bool = True

    @property
    def identity(self) -> object:
        """The same for runs that stored the same tables from the same files."""
        return self.results.manifest["inputs_digest"], self.results.manifest["tables"]


def stored_run(folder: Path) -> Run | None:
    """The stored results, unless there are none that can be read."""
    try:
        results = open_results(folder)
        return Run(results, figures(results), results.simulated, results.staleness() is None)
    except InputError:
        return None


class Processing:
    """Edits made during a run cause one more, and only the last run is told of."""

    def __init__(self, page: Page, on_end: Callable[[Run | None], None]) -> None:
        self.page, self._on_end = page, on_end
        self._is_due = False
        self._has_ended = False
        self._short_until_s = 0.0
        self._idle = asyncio.Event()
        self._idle.set()
        self.refusal: InputError | None = None

    @property
    def is_running(self) -> bool:
        """Whether this page is waiting for a run."""
        return not self._idle.is_set()

    async def give_way(self) -> None:
        """Keep the page's other loading from slowing a short run, or the drawing of its figures."""
        with suppress(TimeoutError):
            await asyncio.wait_for(self._idle.wait(), self._short_until_s - time.monotonic())
        if self._has_ended:
            self._has_ended = False
            await self.page.drawn()

    def start(self) -> None:
        """Run, or run once more."""
        self._is_due = True
        if not self.is_running:
            self._idle.clear()
            self._short_until_s = time.monotonic() + _SHORT_RUN_S
            self.page.start(self._run())

    async def _run(self) -> None:
        page, runs = self.page, list[Run]()

        def work() -> Results:
            done = process(page.folder)
            runs.append(Run(done, figures(done), done.simulated))
            return done

        try:
            while self._is_due and not page.client.is_deleted:
                if not page.client.has_socket_connection:
                    # A page that was left lingers for a while, and must not replace the results unseen.
                    await asyncio.sleep(_AWAY_S)
                    continue
                self._is_due, self.refusal = False, None
                runs.clear()
                await page.run(BUTTONS["process"], work, self._refused)
        finally:
            self._idle.set()
        if not page.client.is_deleted:
            self._has_ended = True
            self._on_end(runs[0] if runs else None)
            page.changed()

    def _refused(self, error: InputError) -> None:
        self.refusal = error
