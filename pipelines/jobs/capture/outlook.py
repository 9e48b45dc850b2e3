"""What a day's run would find, before any instrument is opened."""

from dataclasses import dataclass
from pathlib import Path

from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.itinerary import Itinerary
from pipelines.jobs.capture.legs import Stop
from pipelines.jobs.capture.standing import Position
from pipelines.session.folder import Session, open_session
from pipelines.stages.run import compute


@dataclass(frozen=True, slots=True)
class Outlook:
    """The stops that are due, in order, and the places that have been measured."""

    session: Session
    stops: tuple[Stop, ...]
    done: dict[str, Position | None]


def outlook(session: str | Path | Session, signal: str | None = None) -> Outlook:
    """As the session now stands, for one signal or for all. Nothing is written."""
    opened = open_session(session)
    work = Work(opened, compute(opened))
    stops, _ = Itinerary(opened, {"signal": signal} if signal else {}, Listed(opened), work).stops()
    done = {
        place["place"]: None if place["lat"] is None else (place["lat"], place["lon"])
        for place in work.places
        if place["status"] == "measured" and signal in (None, place["signal"])
    }
    return Outlook(opened, tuple(stops), done)
