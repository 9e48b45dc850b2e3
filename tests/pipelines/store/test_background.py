"""Work handed to other threads keeps its order, its errors and its bounds."""

import threading
from contextvars import ContextVar

import pytest

from pipelines.store.background import side_by_side, worked_ahead


@pytest.mark.parametrize(("size", "drawn_at_first"), [(4, 3), (11, 1)])
def test_no_more_is_drawn_ahead_than_there_is_room_for(size, drawn_at_first):
    items = iter(range(9))
    results = worked_ahead(str, items, lambda _: size, room=10)
    assert next(results) == "0"
    assert next(items) == drawn_at_first
    assert list(results) == [str(number) for number in range(1, 9) if number != drawn_at_first]


def test_work_ahead_is_on_another_thread_in_the_callers_context():
    spelling = ContextVar("spelling")
    spelling.set("terminal")
    ((thread, seen),) = worked_ahead(lambda _: (threading.current_thread(), spelling.get()), [1], int, 9)
    assert thread is not threading.current_thread()
    assert seen == "terminal"


def test_an_error_ahead_is_raised_in_its_turn():
    results = worked_ahead(int, ["1", "two", "3"], len, room=9)
    assert next(results) == 1
    with pytest.raises(ValueError, match="two"):
        next(results)


def test_side_by_side_keeps_the_order_and_leaves_no_thread_after_an_error():
    before = set(threading.enumerate())
    assert side_by_side(str, range(20)) == list(map(str, range(20)))
    with pytest.raises(ValueError, match="two"):
        side_by_side(int, ["1", "two", "3"])
    assert set(threading.enumerate()) <= before
