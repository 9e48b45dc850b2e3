"""The one station or SFN that a question is about, among the others."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from measure.compatibility.assigning.occupants import overlap
from measure.compatibility.basis import Basis
from measure.compatibility.records import (
    Allotment,
    Assignment,
    Record,
    Requirement,
    Source,
    grouped,
    requirement,
)
from measure.findings import Finding
from measure.method.profile import Profile
from pipelines.jobs.coordinate.choice import broadcasting, chosen, on_channel
from pipelines.jobs.interference import words
from pipelines.session.folder import default_profile
from pipelines.study.inputs import StudyInputs


@dataclass(frozen=True, slots=True)
class Scene:
    """`others` all have a channel or a frequency."""

    inputs: StudyInputs
    basis: Basis
    subject: Requirement
    others: tuple[Source, ...]
    findings: tuple[Finding, ...]
    joining: tuple[Requirement, Requirement] | None = None
    """The subject in two: the stations that were chosen out of its SFN or are new to it, and the rest."""

    @classmethod
    def of(cls, inputs: StudyInputs, basis: Basis, channel: str | int | None) -> Self:
        """An SFN is taken whole, though only one of its stations was chosen. On another channel it leaves."""
        part = broadcasting(chosen(inputs, "station")[0])
        requirements, services = grouped([*inputs.own, *inputs.others])
        whole = next(
            one for one in requirements if part.members[0].id in {member.id for member in one.members}
        )
        others: tuple[Source, ...] = (*(one for one in requirements if one is not whole), *services)
        subject, wider = on_channel(whole, channel), len(whole.members) > len(part.members)
        if not wider:
            return cls(inputs, basis, subject, others, (), _parted(subject, lambda one: not one.existing))
        ids = {member.id for member in part.members}
        if whole.has_channel and not overlap(subject.emission.channel, whole.emission.channel):
            name = part.id if len(ids) > 1 else None
            moved = requirement(*(replace(one, sfn=name) for one in subject.members if one.id in ids))
            rest = Requirement(whole.id, tuple(one for one in whole.members if one.id not in ids))
            return cls(inputs, basis, moved, (rest, *others), (words.LEAVES_SFN(part=part.id, id=whole.id),))
        finding = words.WHOLE_SFN(count=len(whole.members), id=whole.id)
        return cls(inputs, basis, subject, others, (finding,), _parted(subject, lambda one: one.id in ids))

    @property
    def records(self) -> tuple[Record, ...]:
        """All that were read."""
        return (*self.inputs.own, *self.inputs.others)

    @property
    def profile(self) -> Profile:
        """It says how far a bearing may be off a station, and how weak interference still counts (§12д)."""
        return self.inputs.session.profile if self.inputs.session else default_profile()


def _parted(
    network: Requirement, joins: Callable[[Assignment | Allotment], bool]
) -> tuple[Requirement, Requirement] | None:
    new = tuple(one for one in network.members if joins(one))
    rest = tuple(one for one in network.members if not joins(one))
    if not new or not rest:
        return None
    return Requirement("+".join(one.id for one in new), new), Requirement(network.id, rest)
