"""The step limit and the random numbers. Both are whole numbers alone, so every machine searches alike."""

import hashlib
from collections.abc import Callable

import numpy as np

from measure.arrays import IntArray
from measure.propagation.compiled import compiled

STEP = 1_000_000
"""The work in one step, counted in entries of a table read or written."""
SLICE = 20 * STEP
"""About the most work between two chances to cancel."""


@compiled
def draw(state: IntArray, count: int | np.int64) -> int:
    """A number below `count`, by Marsaglia's 32-bit xorshift."""
    value = state[0]
    value ^= (value << 13) & 0xFFFFFFFF
    value ^= value >> 17
    value ^= (value << 5) & 0xFFFFFFFF
    state[0] = value
    return int((value * count) >> 32)


class Effort:
    """The work done so far, out of what is allowed."""

    def __init__(self, seed: int, steps: int, on_step: Callable[[int, int], None] | None) -> None:
        digest = hashlib.sha256(str(seed).encode()).digest()
        self.random = np.array([int.from_bytes(digest[:4], "big") | 1], dtype=np.int64)
        self.limit = steps * STEP
        self.done = 0
        self._on_step = on_step

    @property
    def left(self) -> int:
        """The work that may still be done."""
        return max(self.limit - self.done, 0)

    @property
    def steps(self) -> int:
        """The steps begun, up to the limit."""
        return -(-min(self.done, self.limit) // STEP)

    def spend(self, work: int) -> None:
        """Count work that was done, and tell the caller, who may stop the search by raising."""
        self.done += work
        if self._on_step is not None:
            self._on_step(self.steps, self.limit // STEP)
