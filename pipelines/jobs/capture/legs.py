"""Between places in a day's run: what the operator is shown, and what they can order."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.instruments.gnss import GnssStatus
from measure.text import Text
from pipelines.jobs.capture.result import NextPlace
from pipelines.jobs.capture.views import Bearing

OrderKind: TypeAlias = Literal["start", "skip", "choose", "end", "height", "note", "note_last"]


@dataclass(frozen=True, slots=True)
class Stop:
    """One halt of the van, with each measurement that is due there."""

    due: tuple[NextPlace, ...]
    spot_check: bool = False
    """Whether the operator named a place that is neither listed nor due."""

    @property
    def place(self) -> str:
        """Its id."""
        return self.due[0].place

    @property
    def position(self) -> tuple[float, float] | None:
        """Where to go, if that is known."""
        return next(filter(None, (each.position for each in self.due)), None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Leg:
    """The van on its way, at one moment."""

    simulated: bool
    position: tuple[float, float] | None
    """By a fresh fix; None with no receiver, or while the fix is lost."""
    gnss: GnssStatus | None
    stop: Stop | None
    """Where the van is going. None when nothing is due."""
    way: Bearing | None
    arrived: bool
    """Whether the van is known to stand where the stop can be measured with no doubt."""
    doubts: tuple[Text, ...]
    """What the operator would have to confirm, to measure the stop here."""
    others: tuple[Stop, ...]
    """The other stops that are due, in order, and then those that were skipped."""
    measured: int
    """Measurements finished in this run."""
    height_m: float | None = None
    """The antenna's height that the stop would be recorded with, where anything gives it."""
    note: str = ""
    """What has been noted for the stop."""
    last_place: str | None = None
    """The place that was measured last in this run."""


@dataclass(frozen=True, slots=True)
class Order:
    """What the operator wants next in a day's run.

    Args:
        kind: "start" measures the stop, "skip" leaves it for another day, "choose" goes to `place`, and
            "end" ends the day. "height" sets the antenna's height from now on, "note" gives the stop its
            note, and "note_last" adds to the note of the place measured last.
        place: The id to go to. One that is neither listed nor due is a spot check.
        text: The height in metres, or the note, as it was typed. An empty one takes back the height or the
            stop's note.
    """

    kind: OrderKind
    place: str = ""
    text: str = ""
