"""Reading or writing done on a second thread. Files, hashes and Arrow leave the interpreter free."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


def one_ahead(items: Iterator[Item]) -> Iterator[Item]:
    """The same items, each made while the one before is in use. None must not be among them."""
    with ThreadPoolExecutor(1) as thread:
        coming = thread.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = thread.submit(next, items, None)
            yield item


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
