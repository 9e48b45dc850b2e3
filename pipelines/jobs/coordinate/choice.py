"""The one station, network or allotment that a file stands for."""

from collections.abc import Sequence

from measure.compatibility.channels import channel_named
from measure.compatibility.coordination_words import NO_CHANNEL
from measure.compatibility.record_words import some
from measure.compatibility.records import OtherService, Record, Requirement, Source, grouped
from measure.errors import InputError
from measure.findings import Finding
from measure.spelling import option
from measure.text import Text
from pipelines.jobs.coordinate import words
from pipelines.study.inputs import StudyInputs


def chosen(inputs: StudyInputs, parameter: str, likely_id: str | None = None) -> tuple[Source, list[Finding]]:
    """Of several, that with `likely_id`; else they are refused, and `parameter` is advised.

    A member chosen out of its SFN goes under its own id, with a warning.
    """
    source = _only_source(inputs.own, parameter, likely_id)
    left_out = [one for one in inputs.others if not isinstance(one, OtherService) and one.sfn == source.id]
    if isinstance(source, OtherService) or not left_out:
        return source, []
    part = Requirement("+".join(member.id for member in source.members), source.members)
    return part, [words.PART_OF_SFN(id=part.id, sfn=source.id)]


def _only_source(records: Sequence[Record], parameter: str, likely_id: str | None) -> Source:
    requirements, services = grouped(records)
    sources: list[Source] = [*requirements, *services]
    if len(sources) == 1:
        return sources[0]
    if likely := [source for source in sources if source.id == likely_id]:
        return likely[0]
    advised = Text.joined([option(parameter)])
    error = words.SEVERAL(count=len(sources), ids=some([source.id for source in sources]), option=advised)
    raise error.at(records[0].where.file if records else None)


def broadcasting(source: Source) -> Requirement:
    """Refuses a station of another service."""
    if isinstance(source, OtherService):
        raise source.located(words.NOT_BROADCASTING(id=source.id))
    return source


def on_channel(requirement: Requirement, channel: str | int | None) -> Requirement:
    """On the channel given, or else on its own, which it must have."""
    if channel is None:
        if not requirement.has_channel:
            raise requirement.members[0].located(NO_CHANNEL(id=requirement.id))
        return requirement
    emission = requirement.emission
    try:
        named = channel_named(channel, emission.system)
        if emission.channel.raster and not (named.uhf or emission.uhf):
            named = channel_named(channel, emission.system, emission.channel.raster)
        return requirement.on(named)
    except InputError as error:
        raise InputError(error.cause, error.mend, key="--channel") from None
