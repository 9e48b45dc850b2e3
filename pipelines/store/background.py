"""Reading, parsing or writing done on other threads. Files, hashes and Arrow leave the interpreter free."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar

Item = TypeVar("Item")
Made = TypeVar("Made")
_THREADS = 4


def one_ahead(items: Iterator[Item]) -> Iterator[Item]:
    """The same items, each made while the one before is in use. None must not be among them."""
    with ThreadPoolExecutor(1) as thread:
        coming = thread.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = thread.submit(next, items, None)
            yield item


def worked_ahead(
    work: Callable[[Item], Made], items: Iterable[Item], size_of: Callable[[Item], int], room: int
) -> Iterator[Made]:
    """`map(work, items)`, with `work` done on one other thread while earlier results are in use.

    The items are drawn on this thread, and only while the sizes of those under way fit in `room`.
    """
    coming: deque[tuple[int, Future[Made]]] = deque()
    with ThreadPoolExecutor(1) as thread:
        for item in items:
            coming.append((size_of(item), thread.submit(copy_context().run, work, item)))
            while sum(size for size, _ in coming) > room:
                yield coming.popleft()[1].result()
        while coming:
            yield coming.popleft()[1].result()


def side_by_side(work: Callable[[Item], Made], items: Iterable[Item]) -> list[Made]:
    """`map(work, items)` on a few threads. It returns, or raises, only when none of them is at work."""
    with ThreadPoolExecutor(_THREADS) as threads:
        return list(threads.map(work, items))


@contextmanager
def one_behind(take: Callable[[Item], None]) -> Iterator[Callable[[Item], None]]:
    """The same function, returning at once. Its error is raised by the next call, or on leaving."""
    pending: list[Future[None]] = []

    def hand_over(item: Item) -> None:
        while pending:
            pending.pop().result()
        pending.append(thread.submit(take, item))

    with ThreadPoolExecutor(1) as thread:
        yield hand_over
        while pending:
            pending.pop().result()
