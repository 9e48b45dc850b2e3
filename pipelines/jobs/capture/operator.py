"""The person in the van, as a capture sees them. This base class is a script: it is asked nothing."""

from measure.findings import Finding
from measure.text import Lang, Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.day_result import Day
from pipelines.jobs.capture.legs import Leg, Order
from pipelines.jobs.capture.result import Captured
from pipelines.jobs.capture.views import Question, View


class Operator:
    """Subclass it to show a capture and to answer its questions. It is called in the job's own thread."""

    lang: Lang = "en"
    present = False
    """Whether someone can answer, and turn the antenna."""

    def tell(self, message: Text | Finding) -> None:
        """A message, as soon as it is known."""

    def mention(self, message: Text) -> None:
        """A message for the record, which needs no attention. By default it is told like any other."""
        self.tell(message)

    def show(self, view: View) -> None:
        """The state after each sweep or reading."""

    def answer(self, question: Question) -> str:
        """The answer; empty where there is none. By default, the question is put to `ask` as one line."""
        return self.ask(words.as_line(question))

    def ask(self, question: Text) -> str:
        """The line typed; empty where there is no answer."""
        return ""

    def has_aimed(self) -> bool:
        """Whether the antenna is in place. Asked after each look at the level meter; must not wait."""
        return True

    def finds_no_signal(self) -> bool:
        """Whether the aiming that has just ended showed no signal at all. No sweeps are then taken."""
        return False

    def guide(self, leg: Leg) -> Order | None:
        """What to do next in a day's run, or None while the van drives on. Called ten times a second.

        A script can only rehearse, since nothing tells it that a real mast is up.
        """
        if not leg.simulated:
            raise words.NOBODY_TO_START()
        return Order("start" if leg.stop else "end")

    def breaks_off(self) -> bool:
        """Whether to leave this stop unfinished and go on with the day. Asked after each `show`."""
        return False

    def failed(self, message: Text) -> None:
        """Why a day's run left a measurement unfinished. By default it is told like any message."""
        self.tell(message)

    def measured(self, captured: Captured) -> None:
        """The verdict and advice for each signal, when a day's run has finished a stop."""

    def day_ended(self, day: Day) -> None:
        """The summary of a day's run, also when it was cancelled or interrupted."""
