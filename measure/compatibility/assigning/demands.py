"""What is to be given a channel, from which channels, and what keeps its own."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from measure.compatibility.assigning import words
from measure.compatibility.channels import Channel, channels_named, channels_of
from measure.compatibility.emission import Emission
from measure.compatibility.records import OtherService, Record, Requirement, grouped, requirement
from measure.errors import InputError
from measure.findings import Finding

_MOBILE_FROM_MHZ = 694.0
_Kind = tuple[str, str | None, float | None]
"""A system, with its raster and width if it stands in Band III."""


@dataclass(frozen=True, slots=True)
class Demand:
    """A requirement that needs a channel."""

    requirement: Requirement
    channels: tuple[Channel, ...]
    """The acceptable ones, by rising frequency."""
    declared_as: str
    """Its id in declarations, where a member of an SFN goes by the SFN's."""
    network: Requirement | None = None
    """The existing SFN or station that it would join on that one's channel."""

    @property
    def id(self) -> str:
        return self.requirement.id

    def joins(self, channel: Channel) -> Requirement | None:
        """Its network, if this is that network's channel."""
        return self.network if self.network and self.network.emission.channel == channel else None


@dataclass(frozen=True, slots=True)
class Demands:
    """A study's records, parted into those to be placed and those that stay as they are."""

    required: tuple[Demand, ...]
    existing: tuple[Requirement, ...]
    services: tuple[OtherService, ...]
    findings: tuple[Finding, ...]


def demands_of(
    own: Sequence[Record],
    others: Sequence[Record] = (),
    *,
    channels: str | None = None,
    replan: bool = False,
    sfn: str | None = None,
) -> Demands:
    """The required records of `own` are placed; with `replan`, or if there are none, all of its records are.

    Those of `others` keep their channels, whatever their status.
    """
    broadcast = [record for record in own if not isinstance(record, OtherService)]
    if not broadcast:
        raise words.NOTHING_REQUIRED().at(own[0].where.file if own else None)
    findings = []
    if not replan and all(record.existing for record in broadcast):
        replan = True
        findings.append(words.ALL_REPLANNED())
    wanted = [replace(record, existing=False) for record in broadcast if replan or not record.existing]
    taken = {record.id for record in wanted}
    kept: list[Record] = []
    for record in (*own, *others):
        if isinstance(record, OtherService):
            kept.append(record)
        elif record.id not in taken:
            kept.append(replace(record, existing=True))
    existing, services = grouped(kept)
    if not kept:
        findings.append(words.NOTHING_EXISTS())
    requirements = grouped(wanted)[0]
    asked = _asked(channels, {_kind(one.emission) for one in requirements})
    networks = {name: one for one in existing for name in (one.id, *(member.id for member in one.members))}
    if sfn is not None and sfn not in networks:
        raise words.NO_NETWORK(name=sfn, ids=words.some([one.id for one in existing]) or "—").at(key="--sfn")
    required = tuple(_demand(one, asked, networks.get(sfn or one.id)) for one in requirements)
    findings += _default_notes(
        one for one in requirements if one.channels is None and not asked[_kind(one.emission)]
    )
    return Demands(required, existing, services, tuple(findings))


def _kind(emission: Emission) -> _Kind:
    if emission.uhf:
        return emission.system, None, None
    return emission.system, emission.channel.raster or None, emission.width_mhz


def _asked(written: str | None, kinds: set[_Kind]) -> dict[_Kind, tuple[Channel, ...]]:
    """Each system's part of one list of channels, such as `21-48, 5A-12D`."""
    if written is None:
        return dict.fromkeys(kinds, ())
    found: dict[_Kind, set[Channel]] = {kind: set() for kind in kinds}
    for part in (
        re.findall(r"[^,;]*[^,;\s][^,;]*", written) if len(kinds) > 1 and written.strip(",; ") else [written]
    ):
        errors = []
        for kind in sorted(kinds, key=str):
            try:
                found[kind].update(channels_named(part, *kind))
            except InputError as error:
                errors.append(error)
        if len(errors) == len(kinds):
            raise errors[0].at(key="--channels")
    return {kind: tuple(sorted(each, key=lambda one: one.centre_mhz)) for kind, each in found.items()}


def _default(emission: Emission) -> tuple[Channel, ...]:
    """All of its system's channels in the band that it stands in."""
    system, raster, width_mhz = _kind(emission)
    return channels_of(system, "UHF" if emission.uhf else "III", raster, width_mhz)


def _default_notes(requirements: Iterable[Requirement]) -> list[Finding]:
    ranges = dict.fromkeys(_default(one.emission) for one in requirements)
    return [
        (words.DEFAULT_UHF if channels[-1].high_mhz > _MOBILE_FROM_MHZ else words.DEFAULT_VHF)(
            first=channels[0].name, last=channels[-1].name
        )
        for channels in ranges
    ]


def _demand(
    whole: Requirement, asked: dict[_Kind, tuple[Channel, ...]], network: Requirement | None
) -> Demand:
    own, given = whole.channels, asked[_kind(whole.emission)]
    if own is None:
        channels = given or _default(whole.emission)
    else:
        channels = tuple(channel for channel in own if not given or channel in given)
    if network is None:
        return Demand(whole, channels, whole.id)
    if network.emission.system != whole.emission.system:
        raise whole.members[0].located(words.OTHER_SYSTEM(id=whole.members[0].id, network=network.id))
    # The network's channel may stand off the raster by an offset, which its new member takes too.
    shared = network.emission.channel
    channels = tuple(
        shared if replace(one, centre_mhz=shared.centre_mhz) == shared else one for one in channels
    )
    if whole.id != network.id:
        return Demand(whole, channels, whole.id, network)
    name = None if len(whole.members) == 1 else f"{whole.id}+"
    return Demand(
        requirement(*(replace(one, sfn=name) for one in whole.members)), channels, whole.id, network
    )
