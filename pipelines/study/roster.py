"""The records of several files as one set: no station twice, and no id for two things."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from measure.compatibility.record_findings import about_records
from measure.compatibility.record_words import some
from measure.compatibility.records import Allotment, Assignment, OtherService, Record
from measure.compatibility.sphere import distance_km
from measure.errors import Refusal
from measure.findings import Check, Finding, Where
from measure.readers.cells.words import name_key
from measure.text import Text

_SAME_SITE_KM = 0.5
_NEAR_KM = 3.0
"""A position rounded to whole minutes, or left in another datum, moves less than this."""
_SAME_CHANNEL_MHZ = 0.5
_SAME_POWER_DB = 0.5

_UNKNOWN = Refusal(
    Text(
        "No record has the id or name “{written}”.", "Нет записи с идентификатором или названием «{written}»."
    ),
    Text("The nearest are: {ids}.", "Ближайшие по написанию: {ids}."),
)
_SEVERAL = Refusal(
    Text("Several records are called “{written}”.", "Название «{written}» носят несколько записей."),
    Text("Give one of their ids: {ids}.", "Укажите один из идентификаторов: {ids}."),
)
_TWINS = Check(
    "note",
    "same_station",
    "",
    Text(
        "These stations are given already, and count once, as first given: {ids}.",
        "Эти станции уже заданы и учтены один раз, по первому описанию: {ids}.",
    ),
    Text("Check that they are the same.", "Проверьте, те же ли это станции."),
)
_TWIN_DIFFERS = Check(
    "warning",
    "same_station_differs",
    "",
    Text(
        "{id} is taken for {kept} and left out, although it has {erp:.1f} dBW and not {kept_erp:.1f}.",
        "{id} принята за станцию {kept} и пропущена, хотя ее ЭИМ {erp:.1f} дБВт, а не {kept_erp:.1f}.",
    ),
    Text("Check which e.r.p. is right.", "Проверьте, какая ЭИМ верна."),
)
_NEARLY_TWIN = Check(
    "warning",
    "perhaps_same_station",
    "",
    Text(
        "{id} is {km:.1f} km from {other} on the same channel, and counts as another station.",
        "{id} находится в {km:.1f} км от {other} на том же канале и считается другой станцией.",
    ),
    Text(
        "If they are one, give them one id or name.",
        "Если это одна станция, дайте им один идентификатор или название.",
    ),
)
_PART_THEM = Text(
    "If they are not, give the SFN another id.", "Если это не так, дайте ОЧС другой идентификатор."
)
_ONE_SFN = Check(
    "warning",
    "sfn_in_two_files",
    "",
    Text(
        "An earlier file has the SFN {id} too. They count as one, whose stations do not interfere.",
        "ОЧС {id} есть и в предыдущем файле. Это одна сеть, ее станции не мешают друг другу.",
    ),
    _PART_THEM,
)
_JOINED = Check(
    "note",
    "sfn_of_a_station",
    "",
    Text(
        "The SFN {id} is named after a station, so they count as one SFN.",
        "ОЧС {id} названа по станции, поэтому они считаются одной сетью.",
    ),
    _PART_THEM,
)
_RENAMED = Check(
    "note",
    "id_taken",
    "",
    Text(
        "Another station or SFN has the same id, so these are called: {ids}.",
        "Такой же идентификатор есть у другой станции или ОЧС, поэтому они названы: {ids}.",
    ),
    Text("To choose, give each its own id.", "Чтобы выбрать самим, дайте каждой свой идентификатор."),
)


def sfn_of(record: Record) -> str | None:
    """The id of its SFN, if it has one."""
    return None if isinstance(record, OtherService) else record.sfn


def _frequency_mhz(record: Record) -> float:
    """NaN until a channel is assigned."""
    if isinstance(record, OtherService):
        return record.frequency_mhz
    return record.emission.frequency_mhz if record.has_channel else np.nan


def _names(record: Record) -> set[str]:
    return {name_key(record.id), name_key(record.name)} - {""}


def _channels_differ(first: Record, second: Record) -> bool:
    return abs(_frequency_mhz(first) - _frequency_mhz(second)) > _SAME_CHANNEL_MHZ


def _family(record: Assignment) -> str:
    """A list may well call a DVB-T2 station DVB-T."""
    return "dvb-t" if record.emission.system == "dvb-t2" else record.emission.system


def _may_share_sfn(first: Record, second: Record) -> bool:
    stated = {name_key(first.administration), name_key(second.administration)} - {""}
    return len(stated) < 2 and not _channels_differ(first, second)


def named(records: Iterable[Record], written: str) -> list[Record]:
    """The record of an id, or else the members of an SFN, or else the one record of a name."""
    records, key = list(records), name_key(written)
    for found in (
        [one for one in records if one.id == written],
        [one for one in records if sfn_of(one) == written],
        [one for one in records if name_key(one.id) == key],
        [one for one in records if name_key(sfn_of(one) or "") == key],
        [one for one in records if name_key(one.name) == key],
    ):
        if len({sfn_of(one) or one.id for one in found}) > 1:
            raise _SEVERAL(written=written, ids=some([one.id for one in found]))
        if found:
            return found
    close = get_close_matches(written, [one.id for one in records], n=5, cutoff=0)
    raise _UNKNOWN(written=written, ids=", ".join(close))


class Roster:
    """Takes one file's records after another. What is given first stands."""

    def __init__(self) -> None:
        self.records: list[Record] = []
        self.findings: list[Finding] = []

    def add(self, records: Sequence[Record]) -> list[Record]:
        """Add those that are not here yet. Gives them as they are kept."""
        if not records:
            return []
        where, twins = Where(file=records[0].where.file), self._twins(records)
        if twins:
            pairs = [f"{records[new].id} = {self.records[old].id}" for new, old in twins.items()]
            self.findings.append(_TWINS(where, ids=some(pairs)))
        sfns = self._sfn_ids(records, twins)
        for new, old in twins.items():
            kept, sfn = self.records[old], sfn_of(records[new])
            if sfn and not isinstance(kept, OtherService):
                kept = replace(kept, sfn=kept.sfn or sfns[sfn])
            self.records[old] = replace(
                kept, administration=kept.administration or records[new].administration
            )
        ids = {one.id for one in self.records}
        taken = {*ids, *map(sfn_of, self.records)}
        fresh = [one for index, one in enumerate(records) if index not in twins]
        unusable, added = taken | {one.id for one in records} | set(sfns.values()), []
        for one in fresh:
            clashes = one.id in (taken if isinstance(one, OtherService) else ids)
            its_id = _free(one.id, unusable) if clashes else one.id
            if isinstance(one, OtherService) or one.sfn is None:
                added.append(one if its_id == one.id else replace(one, id=its_id))
            else:
                added.append(
                    one
                    if (its_id, sfns[one.sfn]) == (one.id, one.sfn)
                    else replace(one, id=its_id, sfn=sfns[one.sfn])
                )
        renamed = [new.id for new, old in zip(added, fresh, strict=True) if new.id != old.id]
        renamed += [new for old, new in sfns.items() if new != old and new not in taken]
        if renamed:
            self.findings.append(about_records(_RENAMED, renamed, where))
        self.records += added
        self._join_named_members()
        self._join_named_stations()
        return self.records[len(self.records) - len(added) :]

    def _join_named_members(self) -> None:
        """A requirement that gives an existing SFN's station as its SFN belongs to that station's."""
        existing = [one for one in self.records if not isinstance(one, OtherService) and one.existing]
        sfns = set(map(sfn_of, existing))
        members = {one.id: one for one in existing if one.sfn and one.id not in sfns}
        for index, one in enumerate(self.records):
            if isinstance(one, OtherService) or one.sfn is None or one.sfn not in members:
                continue
            if _may_share_sfn(one, member := members[one.sfn]):
                self.records[index] = replace(one, sfn=member.sfn)
                self.findings.append(_JOINED(replace(one.where, station=one.id), id=one.sfn))

    def _join_named_stations(self) -> None:
        """A lone station whose id another gives as its SFN, as a gap-filler does, belongs to that SFN."""
        members = {sfn_of(one): one for one in self.records}
        for index, one in enumerate(self.records):
            if one.id in members and not isinstance(one, OtherService) and one.sfn is None:
                if _may_share_sfn(one, members[one.id]):
                    self.records[index] = replace(one, sfn=one.id)
                    self.findings.append(_JOINED(replace(one.where, station=one.id), id=one.id))
                else:
                    self.records[index] = replace(
                        one, id=_free(one.id, {*members, *(each.id for each in self.records)})
                    )
                    self.findings.append(_RENAMED(Where(file=one.where.file), ids=self.records[index].id))

    def _sfn_ids(self, records: Sequence[Record], twins: dict[int, int]) -> dict[str, str]:
        """What each SFN of a new file is called here. A shared station or id makes two SFNs one."""
        known = {sfn_of(one): one for one in self.records}
        ids = {
            new_sfn: old_sfn
            for new, old in twins.items()
            if (new_sfn := sfn_of(records[new])) and (old_sfn := sfn_of(self.records[old]))
        }
        for one in records:
            if (sfn := sfn_of(one)) and sfn not in ids:
                clashes = sfn in known and not _may_share_sfn(one, known[sfn])
                ids[sfn] = _free(sfn, {*known, *map(sfn_of, records)}) if clashes else sfn
                if sfn in known and not clashes:
                    self.findings.append(_ONE_SFN(Where(file=one.where.file), id=sfn))
        return ids

    def _twins(self, records: Sequence[Record]) -> dict[int, int]:
        """For each new record that is here already, by its index: the index of the one that is here."""
        sited = [index for index, one in enumerate(self.records) if not isinstance(one, Allotment)]
        sites = np.array(
            [(one.lat, one.lon) for one in self.records if not isinstance(one, Allotment)]
        ).reshape(-1, 2)
        areas = {
            (one.id, one.contours, one.country): index
            for index, one in enumerate(self.records)
            if isinstance(one, Allotment)
        }
        twins = {}
        for index, record in enumerate(records):
            if isinstance(record, Allotment):
                old = areas.get((record.id, record.contours, record.country))
                if old is not None and not _channels_differ(record, self.records[old]):
                    twins[index] = old
                continue
            close = np.flatnonzero(np.abs(sites[:, 0] - record.lat) < _NEAR_KM / 100)
            apart_km = distance_km(record.lat, record.lon, *sites[close].T) if len(close) else np.empty(0)
            near = [(km, sited[at]) for km, at in zip(apart_km.tolist(), close, strict=True) if km < _NEAR_KM]
            if (old := self._twin_among(record, near)) is not None:
                twins[index] = old
        return twins

    def _twin_among(self, record: Assignment | OtherService, near: list[tuple[float, int]]) -> int | None:
        doubts = []
        for km, index in sorted(near, key=lambda pair: (self.records[pair[1]].id != record.id, pair[0])):
            old = self.records[index]
            if isinstance(record, OtherService) and replace(record, where=old.where) == old:
                return index
            if not isinstance(record, Assignment) or not isinstance(old, Assignment):
                continue
            if _channels_differ(record, old) or _family(record) != _family(old):
                continue
            both_on_air = record.has_channel and old.has_channel
            # A requirement beside an existing station may be a newcomer that would harm it.
            one_site = km < _SAME_SITE_KM and record.existing == old.existing
            if record.id == old.id or (both_on_air and (one_site or _names(record) & _names(old))):
                if abs(record.erp_dbw - old.erp_dbw) > _SAME_POWER_DB:
                    powers = {"erp": record.erp_dbw, "kept_erp": old.erp_dbw}
                    self.findings.append(_TWIN_DIFFERS(record.where, id=record.id, kept=old.id, **powers))
                return index
            if both_on_air and (record.sfn is None or record.sfn != old.sfn):
                doubts.append(_NEARLY_TWIN(record.where, id=record.id, other=old.id, km=km))
        self.findings += doubts
        return None


def _free(wanted: str, taken: set[str | None]) -> str:
    """The id with the first number that makes it new. It is then taken too."""
    free = next(name for number in range(2, len(taken) + 3) if (name := f"{wanted} ({number})") not in taken)
    taken.add(free)
    return free
