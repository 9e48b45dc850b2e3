"""What a channel plan has to satisfy. Requirements and channels are numbered from 0."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measure.arrays import BoolArray, IntArray

LEFT_OUT = -1
"""The channel of a requirement that has none."""


@dataclass(frozen=True, slots=True)
class Conflicts:
    """Pairs of requirements that clash in the same way."""

    pairs: IntArray
    """Rows of two requirements, (a, b)."""
    channels: IntArray | None = None
    """Rows (x, y): a on x forbids b on y, which says nothing of a on y. With None, they may not share one."""

    def rows(self) -> IntArray:
        """The pairs as a table of two columns, even where there are none."""
        return np.asarray(self.pairs, dtype=np.int64).reshape(-1, 2)

    def channel_rows(self, channels: int) -> IntArray:
        """The pairs of channels that clash, written out."""
        if self.channels is None:
            return np.repeat(np.arange(channels, dtype=np.int64), 2).reshape(-1, 2)
        return np.asarray(self.channels, dtype=np.int64).reshape(-1, 2)


@dataclass(frozen=True, slots=True)
class Problem:
    """Requirements, the channels that each may take, and the conflicts among them."""

    allowed: BoolArray
    """A row for each requirement and a column for each channel."""
    conflicts: Sequence[Conflicts]

    def __post_init__(self) -> None:
        requirements, channels = self.allowed.shape
        for group in self.conflicts:
            pairs = group.rows()
            for rows, count in ((pairs, requirements), (group.channel_rows(channels), channels)):
                if ((rows < 0) | (rows >= count)).any():
                    raise ValueError("a conflict names a requirement or a channel that does not exist")
            if (pairs[:, 0] == pairs[:, 1]).any():
                raise ValueError("a requirement cannot conflict with itself")

    def broken(self, channels: IntArray) -> IntArray:
        """The pairs that clash in a plan. It reads the conflicts as given, apart from the search."""
        count = self.allowed.shape[1]
        found = [np.empty((0, 2), dtype=np.int64)]
        for group in self.conflicts:
            pairs = group.rows()
            pairs = pairs[(channels[pairs] != LEFT_OUT).all(axis=1)]
            found.append(pairs[np.isin(channels[pairs] @ (count, 1), group.channel_rows(count) @ (count, 1))])
        return np.concatenate(found)
