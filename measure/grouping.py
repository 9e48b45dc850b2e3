"""Records in groups."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Record = TypeVar("Record")
GroupKey = TypeVar("GroupKey", bound=Hashable)


def grouped(records: Iterable[Record], key: Callable[[Record], GroupKey]) -> dict[GroupKey, list[Record]]:
    """Records by key, both in their first order."""
    groups: dict[GroupKey, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups
