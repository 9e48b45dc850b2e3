"""Stations that join an SFN: their echoes in it, and their part in the harm that it does."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from measure.compatibility.areas import service_area
from measure.compatibility.assigning.guard import GuardCheck, guard_check
from measure.compatibility.clearing import Clearing, margin_against
from measure.compatibility.harm import Harm
from measure.compatibility.records import Requirement
from measure.text import Text
from pipelines.jobs.assign import phrases
from pipelines.jobs.interference import words
from pipelines.jobs.interference.scene import Scene

_MOST_TOLD = 5


@dataclass(frozen=True, slots=True)
class OwnSfn:
    """The margins are ∞ with no echo or with nobody joining, and None where they are not known."""

    lines: Sequence[Text]
    guard: GuardCheck | None = None
    reduced_db: float | None = math.inf
    """With the e.r.p. lowered by azimuth."""

    @property
    def margin_db(self) -> float | None:
        """As the stations are."""
        return math.inf if self.guard is None else self.guard.margin_db


def own_sfn(scene: Scene, harms: Sequence[Harm], cleared: Clearing, least_db: float) -> OwnSfn:
    """Echoes are judged as `assign` does, and again after each cut: a weaker signal bears less of them."""
    subject = scene.subject
    if scene.joining is None:
        return OwnSfn([words.ECHOES_NOT_JUDGED()] * (len(subject.assignments) > 1))
    new, network = scene.joining

    def echoes(whole: Requirement) -> GuardCheck:
        by_id = {one.id: one for one in whole.members}
        joining, rest = (
            Requirement(part.id, tuple(by_id[one.id] for one in part.members)) for part in (new, network)
        )
        basis = scene.basis
        areas = service_area(basis, joining, limited=False), service_area(basis, rest, scene.others)
        return guard_check(basis, *areas, least_db)

    def fails(check: GuardCheck) -> bool:
        return check.margin_db is not None and check.margin_db < least_db

    guard = by_azimuth = echoes(subject)
    head = (words.HARMS_OWN_SFN if fails(guard) else words.IN_OWN_SFN)(part=new.id, id=network.id)
    lines = [*_shares(scene, new, network, harms, least_db)]
    lines.append(Text.joined([head, phrases.echoes(guard, least_db)], " "))
    if cleared.reductions_db.any():
        by_azimuth = echoes(subject.attenuated(cleared.reductions_db))
    if cleared.reductions_db.any() and not fails(guard):
        uniform = echoes(subject.raised(-cleared.uniform_db))
        for wording, after in ((words.TABLE_BREAKS_SFN, by_azimuth), (words.UNIFORM_BREAKS_SFN, uniform)):
            if fails(after):
                lines.append(wording(margin=words.margin_text(after.margin_db, least_db)))
    return OwnSfn(lines, guard, by_azimuth.margin_db)


def _shares(
    scene: Scene, new: Requirement, network: Requirement, harms: Sequence[Harm], least_db: float
) -> Iterator[Text]:
    for harm in [one for one in harms if one.outcome in ("harmed", "overlap")][:_MOST_TOLD]:
        without, alone = (
            words.margin_text(margin_against(scene.basis, part, harm).db, least_db) for part in (network, new)
        )
        yield words.SHARE_OF_HARM(victim=harm.victim.id, part=new.id, without=without, alone=alone)
