"""The day's run, in a thread that belongs to the window and outlives every page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Lock, Thread

from measure.text import Lang
from pipelines.answers.progress import JobCancelled, watching
from pipelines.app.van import words
from pipelines.app.van.operator import WindowOperator
from pipelines.app.work import explained
from pipelines.jobs.capture.day import capture_day


@dataclass(frozen=True, slots=True)
class Options:
    """Those of `capture_day`. `speed` is None with real instruments."""

    place: str | None = None
    signal: str | None = None
    setup: str | None = None
    force: bool = False
    speed: float | None = None


@dataclass(frozen=True, slots=True)
class Run:
    """One day in one survey."""

    folder: Path
    options: Options
    operator: WindowOperator

    @property
    def is_over(self) -> bool:
        """Whether only its summary is left."""
        return self.operator.state.wait == "ended"


class Runner:
    """The window has one van: one run, or one check of the instruments, at a time.

    The run stays out of the jobs' queue, or a long prediction would keep the mast waiting. It only reads
    the results' cache, and its stages share no state with a job's.
    """

    def __init__(self) -> None:
        self.run: Run | None = None
        self._instruments = Lock()
        self._thread: Thread | None = None

    def start(self, folder: Path, options: Options, lang: Lang) -> None:
        """Begin a day. `lang` is that of the notes which the run writes into its rows."""
        self._take_instruments()
        self.run = Run(folder, options, WindowOperator(lang))
        self._thread = Thread(target=self._work, args=(self.run,), name="van", daemon=True)
        self._thread.start()

    @contextmanager
    def instruments(self) -> Iterator[None]:
        """Keep a run from starting, for as long as something else talks to the instruments."""
        self._take_instruments()
        try:
            yield
        finally:
            self._instruments.release()

    def stop(self) -> None:
        """Wait until the sweep in hand is on disk and the instruments are handed back."""
        if self.run is not None:
            self.run.operator.stop()
        if self._thread is not None:
            self._thread.join()

    def _take_instruments(self) -> None:
        if not self._instruments.acquire(blocking=False):
            raise words.IN_USE()

    def _work(self, run: Run) -> None:
        operator, options, refusal = run.operator, run.options, None
        try:
            with watching(operator.note_step, cancel=operator.cancel):
                capture_day(
                    run.folder,
                    options.place,
                    operator=operator,
                    simulate=options.speed is not None,
                    speed=options.speed or 1.0,
                    force=options.force,
                    signal=options.signal,
                    setup=options.setup,
                )
        except JobCancelled:
            pass
        except Exception as error:  # noqa: BLE001 - whatever ends the day is shown
            refusal = explained(error)
        finally:
            self._instruments.release()
            operator.end(refusal)
