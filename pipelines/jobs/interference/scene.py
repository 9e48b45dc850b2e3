"""The one station or SFN that a question is about, among the others."""

from dataclasses import dataclass
from typing import Self

from measure.compatibility.basis import Basis
from measure.compatibility.records import Record, Requirement, Source, grouped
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

    @classmethod
    def of(cls, inputs: StudyInputs, basis: Basis, channel: str | int | None) -> Self:
        """An SFN is taken whole, though only one of its stations was chosen."""
        part = broadcasting(chosen(inputs, "station")[0])
        requirements, services = grouped([*inputs.own, *inputs.others])
        whole = next(
            one for one in requirements if part.members[0].id in {member.id for member in one.members}
        )
        wider = len(whole.members) > len(part.members)
        findings = [words.WHOLE_SFN(count=len(whole.members), id=whole.id)] if wider else []
        others = [one for one in requirements if one is not whole]
        return cls(inputs, basis, on_channel(whole, channel), (*others, *services), tuple(findings))

    @property
    def records(self) -> tuple[Record, ...]:
        """All that were read."""
        return (*self.inputs.own, *self.inputs.others)

    @property
    def profile(self) -> Profile:
        """It says how far a bearing may be off a station, and how weak interference still counts (§12д)."""
        return self.inputs.session.profile if self.inputs.session else default_profile()
