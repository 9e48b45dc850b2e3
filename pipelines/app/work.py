"""Jobs that run beside the pages. A job outlives the page that started it."""

import logging
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import Any, Generic, TypeVar

from measure.errors import InputError, Refusal
from measure.file_errors import as_refusal
from measure.text import Text
from pipelines.answers.progress import JobCancelled, Step, watching

Result = TypeVar("Result")

_FAULT = Refusal(
    Text(
        "This is a fault in t2survey itself, and no answer was given ({fault}).",
        "Это ошибка в самой программе t2survey; ответ не получен ({fault}).",
    ),
    Text(
        "Please report it, with the text that the program's console window shows.",
        "Сообщите о ней, приложив текст из консольного окна программы.",
    ),
)


def explained(error: Exception) -> InputError:
    """What the user is told of any error. A fault of the program goes to the console too."""
    if refusal := as_refusal(error):
        return refusal
    logging.getLogger("t2survey").error("An internal fault", exc_info=error)
    return _FAULT(fault=f"{type(error).__name__}: {error}")


@dataclass(eq=False)
class Job(Generic[Result]):
    """One run. It ends with `result`, with `refusal`, or cancelled and with neither."""

    title: Text
    folder: Path | None
    step: Step | None = None
    is_started: bool = False
    result: Result | None = None
    refusal: InputError | None = None
    is_told: bool = False
    """Whether a page has shown how it ended."""
    cancel: Event = field(default_factory=Event)
    ended: Future[None] = field(default_factory=Future)


class Jobs:
    """One at a time, since numba's kernels and the results' folder each take one caller."""

    def __init__(self) -> None:
        self._lane = ThreadPoolExecutor(1, "job")
        self._listed: list[Job[Any]] = []

    def start(self, title: Text, folder: Path | None, work: Callable[[], Result]) -> Job[Result]:
        """Queue a job. One of the same title and folder that has not begun is replaced by it."""
        job: Job[Result] = Job(title, folder)
        job.ended.set_running_or_notify_cancel()
        same = [one for one in self._listed if (one.title, one.folder) == (title, folder)]
        for earlier in same:
            if not earlier.is_started:
                earlier.cancel.set()
                earlier.is_told = True
        self._listed = [one for one in self._listed if one not in same or not one.ended.done()] + [job]
        self._lane.submit(_run, job, work)
        return job

    def unfinished(self) -> list[Job[Any]]:
        """The running job, then those that wait."""
        return [job for job in self._listed if not job.ended.done()]

    def untold(self) -> list[Job[Any]]:
        """Those that ended while no page was waiting for them."""
        return [job for job in self._listed if job.ended.done() and not job.is_told]

    def last(self, title: Text, folder: Path | None) -> Job[Any] | None:
        """The latest job of this title and folder, so that a reloaded page can show its answer."""
        return next((job for job in self._listed[::-1] if (job.title, job.folder) == (title, folder)), None)

    def stop(self) -> None:
        """Cancel all, and wait for the running one to reach a safe point."""
        for job in self._listed:
            job.cancel.set()
        self._lane.shutdown()


def _run(job: Job[Result], work: Callable[[], Result]) -> None:
    def note(step: Step) -> None:
        job.step = step

    job.is_started = True
    try:
        if not job.cancel.is_set():
            with watching(note, cancel=job.cancel):
                job.result = work()
    except JobCancelled:
        pass
    except Exception as error:  # noqa: BLE001 - whatever ends a job is shown
        job.refusal = explained(error)
    finally:
        job.ended.set_result(None)
