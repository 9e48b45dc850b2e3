"""What holds for every signal while the van stands: where it is, and where the antenna points."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from measure.errors import InputError
from measure.geodesy import apart_m
from measure.method.profile import Profile
from measure.text import Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.answers import agrees, noted
from pipelines.jobs.capture.operator import Operator
from pipelines.session.journal.row import JournalRow

Position: TypeAlias = tuple[float, float]
DoubtKind: TypeAlias = Literal["not_moved", "off_plan"]

SAME_SPOT_M = 10.0
"""Twice a usual GNSS error, and well under the step between the places of a zone."""
_NOT_MOVED = Text(
    "The van has not moved on: it is {metres:.0f} m from where place {place} was measured.",
    "Машина не переехала: она в {metres:.0f} м от точки, где измерено место {place}.",
)
_NOTES = {
    "not_moved": Text("measured where place {place} was", "измерено там же, где место {place}"),
    "off_plan": Text("measured {km:.2f} km from the plan", "измерено в {km:.2f} км от намеченной точки"),
}
_ALL_THE_SAME = Text("Measure place {place} here all the same", "Все же измерить место {place} здесь")
_DRIVE_ON = Text(
    "Nothing was recorded. Drive to the place, or choose another.",
    "Ничего не записано. Доедьте до места или выберите другое.",
)
_DROVE_OFF = Text(
    "The van is {metres:.0f} m from where this stop began.",
    "Машина в {metres:.0f} м от начала этой остановки.",
)
_AIM_AFRESH = Text(
    "Start the place again, and aim afresh.", "Начните измерение снова и наведите антенну заново."
)


class WrongSpotError(InputError):
    """The van is not where the place is to be measured."""


@dataclass(frozen=True, slots=True)
class Doubt:
    """A reason to think that the van is not at the place."""

    kind: DoubtKind
    text: Text
    note: Text
    """What the row keeps of it."""


def off_plan(
    here: Position, planned: Position | None, place: str, in_area: bool, profile: Profile
) -> Doubt | None:
    """Farther from the plan than a square's side, or on a radial than a zone's spread."""
    metres = 0.0 if planned is None else float(apart_m(*here, *planned))
    if metres <= (profile.square_size_m if in_area else profile.max_zone_spread_m):
        return None
    km = metres / 1000
    return Doubt("off_plan", words.OFF_PLAN(km=km, place=place), _NOTES["off_plan"](km=km))


def not_moved(here: Position, last: JournalRow | None) -> Doubt | None:
    """Still where another place, the last one, was measured."""
    if last is None or last.position is None:
        return None
    if (metres := float(apart_m(*here, *last.position))) > SAME_SPOT_M:
        return None
    return Doubt(
        "not_moved", _NOT_MOVED(metres=metres, place=last.place), _NOTES["not_moved"](place=last.place)
    )


@dataclass(slots=True)
class Standing:
    """A capture of one place: the operator named it, and is only warned of a doubt."""

    profile: Profile
    operator: Operator
    aimed: JournalRow | None = None
    """The row for which the antenna was last turned."""
    on_receiver: bool = False
    """Whether the antenna's cable was moved to a separate receiver."""

    def aimed_for(self, row: JournalRow) -> JournalRow | None:
        """The row whose aim serves this one too: toward the same station, with the same antenna."""
        aimed = self.aimed
        return aimed if aimed and (aimed.station, aimed.setup) == (row.station, row.setup) else None

    def checked(self, row: JournalRow) -> JournalRow:
        """The row, once its position has been held against the plan."""
        here = row.position
        if here and (doubt := off_plan(here, _planned(row), row.place, bool(row.area), self.profile)):
            self.operator.tell(doubt.text)
        return row


@dataclass(slots=True)
class GuardedStanding(Standing):
    """A stop of a day's run: the program named the place, so a doubt is confirmed, and stays in the row."""

    planned: Position | None = None
    last: JournalRow | None = None
    """The last row of the stop before."""
    doubts: dict[DoubtKind, Doubt] = field(default_factory=dict)
    """Those that were accepted."""

    def doubts_at(self, here: Position, place: str, in_area: bool) -> list[Doubt]:
        """What speaks against measuring a place here."""
        found = not_moved(here, self.last), off_plan(here, self.planned, place, in_area, self.profile)
        return [doubt for doubt in found if doubt]

    def confirm(self, here: Position, place: str, in_area: bool) -> None:
        """Have each doubt accepted, once a stop. With nobody to ask, only a van that has moved measures."""
        if not (
            new := [each for each in self.doubts_at(here, place, in_area) if each.kind not in self.doubts]
        ):
            return
        told = Text.joined([doubt.text for doubt in new], " ")
        if self.operator.present:
            question = Text.joined([told, _ALL_THE_SAME(place=place)], " ")
            accepted = agrees("measure_here", question, self.operator, default=False)
        elif accepted := all(doubt.kind == "off_plan" for doubt in new):
            self.operator.tell(told)
        if not accepted:
            raise WrongSpotError(told, _DRIVE_ON)
        self.doubts |= {doubt.kind: doubt for doubt in new}

    def checked(self, row: JournalRow) -> JournalRow:
        """The row with each accepted doubt in its note. An aim does not outlast a move of the van."""
        if (here := row.position) is None:
            return row
        if self.aimed and self.aimed.position:
            metres = float(apart_m(*here, *self.aimed.position))
            if metres > self.profile.max_place_drift_m:
                raise WrongSpotError(_DROVE_OFF(metres=metres), _AIM_AFRESH)
        self.confirm(here, row.place, bool(row.area))
        for doubt in self.doubts.values() if row.traces is None else ():
            row = noted(row, doubt.note, self.operator)
        return row


def _planned(row: JournalRow) -> Position | None:
    return None if row.planned_lat is None or row.planned_lon is None else (row.planned_lat, row.planned_lon)
