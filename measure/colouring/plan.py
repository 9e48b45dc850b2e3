"""A channel plan, with how far from the best it can be."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from measure.arrays import IntArray
from measure.colouring.problem import LEFT_OUT


def count_placed(channels: IntArray) -> int:
    """How many requirements have a channel."""
    return int(np.count_nonzero(channels != LEFT_OUT))


def channels_in(channels: IntArray) -> IntArray:
    """The channels that a plan uses, in order."""
    return np.unique(channels[channels != LEFT_OUT])


@dataclass(frozen=True, slots=True)
class Plan:
    """A channel for each requirement that could be placed, with no conflict broken."""

    channels: IntArray
    """Each requirement's channel, or `LEFT_OUT`."""
    clique: tuple[int, ...]
    """Requirements no two of which can share a channel."""
    least_channels: int
    """No plan that places as many uses fewer channels."""
    most_placed: int
    """No plan places more."""
    blockers: Mapping[int, Mapping[int, tuple[int, ...]]]
    """For each requirement left out, and each channel that it may take: the placed ones that block it."""
    steps: int
    """The steps that the search took."""

    @property
    def placed(self) -> int:
        """How many requirements have a channel."""
        return count_placed(self.channels)

    @property
    def left_out(self) -> tuple[int, ...]:
        """The requirements that have none."""
        return tuple(np.flatnonzero(self.channels == LEFT_OUT).tolist())

    @property
    def channels_used(self) -> int:
        """How many different channels the plan uses."""
        return len(channels_in(self.channels))

    @property
    def proved_best(self) -> bool:
        """Whether the plan meets both bounds. One that does not may still be the best."""
        return self.placed == self.most_placed and self.channels_used == self.least_channels
