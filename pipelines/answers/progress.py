"""How a job says what it is doing, and how it is stopped.

A job calls `report_step`, however deep it is. Whoever runs it inside `watching` hears each step.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Event
from typing import TypeAlias

from measure.text import Text

Progress: TypeAlias = Callable[[int, int], None]
"""Called with the parts done and the parts in all."""


@dataclass(frozen=True, slots=True)
class Step:
    """What a job is doing now. `total` is None where the step has no parts to count."""

    name: Text
    done: int = 0
    total: int | None = None


class JobCancelled(BaseException):
    """A job stopped because it was asked to. Like `KeyboardInterrupt`, it is never taken for a fault."""


_WATCHERS: ContextVar[tuple[Callable[[Step], None], ...]] = ContextVar("watchers", default=())


@contextmanager
def watching(on_step: Callable[[Step], None] | None = None, *, cancel: Event | None = None) -> Iterator[None]:
    """Follow the jobs that this thread runs inside the block, or stop them.

    Args:
        on_step: Called with each `Step`, in the job's own thread.
        cancel: Once any thread sets it, the job raises `JobCancelled` at its next step. No file is left
            half written.
    """

    def watch(step: Step) -> None:
        if on_step is not None:
            on_step(step)
        if cancel is not None and cancel.is_set():
            raise JobCancelled

    token = _WATCHERS.set((*_WATCHERS.get(), watch))
    try:
        yield
    finally:
        _WATCHERS.reset(token)


def report_step(name: Text, done: int = 0, total: int | None = None) -> None:
    """Say what the job is doing. It may raise `JobCancelled`, so call it only where stopping is safe."""
    for watch in _WATCHERS.get():
        watch(Step(name, done, total))


@contextmanager
def counting(name: Text, progress: Progress | None) -> Iterator[None]:
    """Pass the counts of one named step on to a job's `progress` argument."""

    def count(step: Step) -> None:
        if progress is not None and step.name == name and step.total is not None:
            progress(step.done, step.total)

    with watching(count):
        yield
