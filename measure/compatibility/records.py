"""What a study is about: assignments, allotments, their networks, and stations of other services.

RRC-04, §§6.2–6.4. A record checks its own values, whichever file or program made it.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from measure.arrays import FloatArray
from measure.compatibility import record_words as words
from measure.compatibility.channels import Channel
from measure.compatibility.emission import Emission
from measure.compatibility.sphere import Ring, middle
from measure.errors import InputError, refuse_all
from measure.findings import SESSION, Where

__all__ = [
    "AZIMUTHS_DEG", "Allotment", "Assignment", "OtherService", "Polarisation", "Record", "Requirement",
    "Ring", "Source", "around", "grouped", "requirement",
]  # fmt: skip

Polarisation: TypeAlias = Literal["H", "V", "M", "U"]
"""Horizontal, vertical, mixed, or not stated."""
AZIMUTHS_DEG = np.arange(0.0, 360.0, 10.0)
_ERP_DBW = (-60, 80)
_HEIGHT_M = (-3000, 5000)
_AIRBORNE_FROM_M = 300.0
_SAME_MHZ = 0.001


def labelled(record_id: str, name: str) -> str:
    """An id, with the name if that says more. An id such as `Alytus/47` was made from the name."""
    return f"{record_id} ({name})" if name and not f"{record_id}/".startswith(f"{name}/") else record_id


def around(values: tuple[float, ...], azimuth_deg: ArrayLike) -> FloatArray:
    """36 values from north, or one for all azimuths, or none for 0: linear in azimuth."""
    if len(values) < 2:
        return np.full(np.shape(azimuth_deg), values[0] if values else 0.0, np.float64)
    return np.asarray(np.interp(np.mod(azimuth_deg, 360), np.arange(0, 361, 10), (*values, values[0])))


@dataclass(frozen=True, slots=True, kw_only=True)
class _Record:
    id: str
    administration: str = ""
    name: str = ""
    polarisation: Polarisation = "U"
    where: Where = SESSION
    """The file and line that it came from."""

    @property
    def label(self) -> str:
        """The id, with the name if that says more."""
        return labelled(self.id, self.name)

    def located(self, error: InputError) -> InputError:
        """An error about this record, placed at its file and line."""
        return error.at(self.where.file, self.where.line)

    def _within(self, key: str, values: ArrayLike | None, low: float, high: float) -> None:
        for value in () if values is None else np.ravel(values).tolist():
            if not low <= value <= high:
                raise self.located(words.OUT_OF_RANGE(id=self.id, key=key, value=value, low=low, high=high))

    def _by_azimuth(self, key: str, values: tuple[float, ...], low: float, high: float) -> None:
        if len(values) not in (0, 1, len(AZIMUTHS_DEG)):
            raise self.located(words.NOT_36(id=self.id, key=key, count=len(values)))
        self._within(key, values, low, high)

    def _placed(self, points: Ring) -> None:
        self._within("lat", [lat for lat, _ in points], -90, 90)
        self._within("lon", [lon for _, lon in points], -180, 360)

    def _outline(self, ring: Ring) -> None:
        self._placed(ring)
        if len(set(ring)) < 3:
            raise self.located(words.SHORT_RING(id=self.id))

    def _polarised(self) -> None:
        if self.polarisation not in ("H", "V", "M", "U"):
            raise self.located(words.POLARISATION(id=self.id, value=self.polarisation))


@dataclass(frozen=True, slots=True, kw_only=True)
class _Broadcast(_Record):
    emission: Emission
    existing: bool = False
    """On the air or in the plan; otherwise it is required."""
    has_channel: bool = True
    """False if the emission's channel only stands in until one is assigned."""
    channels: tuple[Channel, ...] | None = None
    """The acceptable ones; None for all."""
    sfn: str | None = None

    def _settled(self) -> None:
        self._polarised()
        if self.existing and not self.has_channel:
            raise self.located(words.NO_CHANNEL(id=self.id))


@dataclass(frozen=True, slots=True, kw_only=True)
class Assignment(_Broadcast):
    """One broadcasting transmitter."""

    lat: float
    lon: float
    erp_h_dbw: float | None = None
    erp_v_dbw: float | None = None
    height_m: float
    """Of the antenna above the ground."""
    effective_heights_m: tuple[float, ...] = ()
    """On 36 azimuths, or their maximum alone. With none the mast's height stands in."""
    attenuation_h_db: tuple[float, ...] = ()
    attenuation_v_db: tuple[float, ...] = ()
    delay_us: float = 0.0
    """Its static delay within its SFN."""
    one_point: bool = False
    """Its own site stands for its service area (§2.2.5.2)."""
    boundary: Ring | None = None
    """A measured boundary, in place of the computed contour."""

    def __post_init__(self) -> None:
        self._settled()
        self._placed(((self.lat, self.lon),))
        self._within("height_m", self.height_m, 0, _HEIGHT_M[1])
        self._within("erp_h_dbw", self.erp_h_dbw, *_ERP_DBW)
        self._within("erp_v_dbw", self.erp_v_dbw, *_ERP_DBW)
        self._by_azimuth("effective_heights_m", self.effective_heights_m, *_HEIGHT_M)
        self._by_azimuth("attenuation_h_db", self.attenuation_h_db, 0, 200)
        self._by_azimuth("attenuation_v_db", self.attenuation_v_db, 0, 200)
        given = "H" * (self.erp_h_dbw is not None) + "V" * (self.erp_v_dbw is not None)
        if not given:
            raise self.located(words.NO_ERP(id=self.id))
        if given != {"H": "H", "V": "V", "M": "HV", "U": given}[self.polarisation]:
            raise self.located(words.ERP_AGAINST_POLARISATION(id=self.id, value=self.polarisation))
        if self.boundary is not None:
            self._outline(self.boundary)

    @property
    def erp_dbw(self) -> float:
        """The greatest e.r.p. on any azimuth, with both polarisations summed."""
        h_dbw, v_dbw = self.erp_toward_dbw(AZIMUTHS_DEG)
        return round(10 * math.log10((10 ** (h_dbw / 10) + 10 ** (v_dbw / 10)).max()), 9)

    def erp_toward_dbw(self, azimuth_deg: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """The horizontal and the vertical component; −∞ for one that is absent."""
        h_dbw, v_dbw = (-math.inf if erp is None else erp for erp in (self.erp_h_dbw, self.erp_v_dbw))
        return (
            h_dbw - around(self.attenuation_h_db, azimuth_deg),
            v_dbw - around(self.attenuation_v_db, azimuth_deg),
        )

    def effective_height_toward_m(self, azimuth_deg: ArrayLike) -> FloatArray:
        """Linear between the 36 azimuths."""
        return around(self.effective_heights_m or (self.height_m,), azimuth_deg)

    def raised(self, by_db: ArrayLike) -> Self:
        """The same station with more e.r.p.: by one figure, or by one for each of the 36 azimuths."""
        rise_db = np.asarray(by_db, np.float64)
        most_db = float(rise_db.max())

        def moved(
            erp_dbw: float | None, pattern_db: tuple[float, ...]
        ) -> tuple[float | None, tuple[float, ...]]:
            if erp_dbw is None:
                return None, pattern_db
            if rise_db.ndim:
                pattern_db = tuple((around(pattern_db, AZIMUTHS_DEG) + (most_db - rise_db)).tolist())
            return max(erp_dbw + most_db, _ERP_DBW[0]), pattern_db

        h_dbw, h_db = moved(self.erp_h_dbw, self.attenuation_h_db)
        v_dbw, v_db = moved(self.erp_v_dbw, self.attenuation_v_db)
        return replace(self, erp_h_dbw=h_dbw, erp_v_dbw=v_dbw, attenuation_h_db=h_db, attenuation_v_db=v_db)


@dataclass(frozen=True, slots=True, kw_only=True)
class Allotment(_Broadcast):
    """An area to be served by transmitters that are not chosen yet."""

    network: str
    """The reference network that stands for them."""
    contours: tuple[Ring, ...] = ()
    country: str | None = None
    """In place of contours: the country whose border is the boundary."""

    def __post_init__(self) -> None:
        self._settled()
        if not self.contours and not self.country:
            raise self.located(words.NO_AREA(id=self.id))
        for ring in self.contours:
            self._outline(ring)


@dataclass(frozen=True, slots=True, kw_only=True)
class OtherService(_Record):
    """A station of another primary service (chapter 4). What it leaves unstated comes from its code."""

    code: str
    frequency_mhz: float
    bandwidth_mhz: float | None = None
    lat: float
    lon: float
    points: Ring = ()
    """Where it is protected; with none, at its site."""
    erp_dbw: float | None = None
    """None if it only receives."""
    protected_dbuv_m: float | None = None
    transmits_only: bool = False
    time_percent: float | None = None
    height_m: float | None = None
    """Of the antenna above the ground."""
    effective_height_m: float | None = None
    station: Literal["base", "mobile"] | None = None
    airborne: bool | None = None
    azimuth_deg: float | None = None
    """Of a fixed antenna's main beam."""
    gain_dbi: float | None = None
    attenuation_db: tuple[float, ...] = ()
    """Its own pattern, on 36 azimuths from north."""

    def __post_init__(self) -> None:
        self._polarised()
        self._placed(((self.lat, self.lon), *self.points))
        self._within("frequency_mhz", self.frequency_mhz, 30, 4000)
        self._within("bandwidth_mhz", self.bandwidth_mhz, 0.0001, 100)
        self._within("erp_dbw", self.erp_dbw, _ERP_DBW[0], 120)
        self._within("protected_dbuv_m", self.protected_dbuv_m, -100, 150)
        self._within("time_percent", self.time_percent, 1, 50)
        self._within("height_m", self.height_m, 0, 30_000)
        self._within("effective_height_m", self.effective_height_m, _HEIGHT_M[0], 30_000)
        self._within("azimuth_deg", self.azimuth_deg, 0, 360)
        self._within("gain_dbi", self.gain_dbi, -30, 80)
        self._by_azimuth("attenuation_db", self.attenuation_db, 0, 200)
        if self.transmits_only and self.erp_dbw is None:
            raise self.located(words.IDLE(id=self.id))

    def flies_at(self, height_m: float) -> bool:
        """Whether its paths are an aircraft's (§2.3.2): as it says, or else from 300 m up."""
        return height_m >= _AIRBORNE_FROM_M if self.airborne is None else self.airborne


Record: TypeAlias = Assignment | Allotment | OtherService


@dataclass(frozen=True, slots=True)
class Requirement:
    """What takes one channel: a lone assignment or allotment, or all those of one SFN."""

    id: str
    members: tuple[Assignment | Allotment, ...]

    @property
    def _leader(self) -> Assignment | Allotment:
        return next((member for member in self.members if member.has_channel), self.members[0])

    @property
    def emission(self) -> Emission:
        return self._leader.emission

    @property
    def administration(self) -> str:
        return next((member.administration for member in self.members if member.administration), "")

    @property
    def existing(self) -> bool:
        """An SFN with one existing member is bound to that member's channel."""
        return any(member.existing for member in self.members)

    @property
    def has_channel(self) -> bool:
        return self._leader.has_channel

    @property
    def channels(self) -> tuple[Channel, ...] | None:
        """Those that every member accepts; None for all."""
        lists = [member.channels for member in self.members if member.channels is not None]
        return tuple(one for one in lists[0] if all(one in other for other in lists)) if lists else None

    @property
    def label(self) -> str:
        return self.members[0].label if len(self.members) == 1 else self.id

    @property
    def where(self) -> Where:
        return self.members[0].where

    @property
    def assignments(self) -> tuple[Assignment, ...]:
        return tuple(member for member in self.members if isinstance(member, Assignment))

    @property
    def allotments(self) -> tuple[Allotment, ...]:
        return tuple(member for member in self.members if isinstance(member, Allotment))

    @property
    def position(self) -> tuple[float, float]:
        """The middle of its sites and contours. NaN for a whole country, which only the borders place."""
        points = [(member.lat, member.lon) for member in self.assignments]
        points += [point for member in self.allotments for ring in member.contours for point in ring]
        if len(points) < 2:
            return points[0] if points else (math.nan, math.nan)
        return middle(*np.transpose(points))

    def on(self, channel: Channel) -> "Requirement":
        """The same on another channel."""
        moved = (replace(one, emission=one.emission.on(channel), has_channel=True) for one in self.members)
        return Requirement(self.id, tuple(moved))

    def at(self, frequency_mhz: float) -> "Requirement":
        """The same at another frequency, such as its band's reference one."""
        moved = (replace(one, emission=one.emission.at(frequency_mhz)) for one in self.members)
        return Requirement(self.id, tuple(moved))

    def raised(self, by_db: ArrayLike) -> "Requirement":
        """The same with every assignment's e.r.p. raised. An allotment's is fixed by its network."""
        moved = (one.raised(by_db) if isinstance(one, Assignment) else one for one in self.members)
        return Requirement(self.id, tuple(moved))

    def attenuated(self, by_db: FloatArray) -> "Requirement":
        """The same, each assignment with less e.r.p. by its own row of 36."""
        members = (one.raised(-row) for one, row in zip(self.assignments, by_db, strict=True))
        return Requirement(self.id, (*members, *self.allotments))

    def as_required(self) -> "Requirement":
        """The same, to be planned afresh."""
        return Requirement(self.id, tuple(replace(one, existing=False) for one in self.members))

    def as_existing(self) -> "Requirement":
        """The same, on the air on its present channel."""
        return Requirement(
            self.id, tuple(replace(one, existing=True, has_channel=True) for one in self.members)
        )


Source: TypeAlias = Requirement | OtherService
"""Whatever may radiate."""


def members_of(source: Source) -> tuple[Record, ...]:
    """Its records."""
    return source.members if isinstance(source, Requirement) else (source,)


def requirement(*members: Assignment | Allotment) -> Requirement:
    """One record as a requirement, or several as an SFN. Members without a channel take the others'."""
    whole = Requirement(members[0].sfn or members[0].id, members)
    leader = whole._leader
    for member in members:
        names = {"sfn": whole.id, "id": member.id, "other": leader.id}
        if member.emission.system != leader.emission.system:
            raise member.located(words.TWO_SYSTEMS(**names))
        if (
            member.has_channel
            and abs(member.emission.frequency_mhz - leader.emission.frequency_mhz) > _SAME_MHZ
        ):
            raise member.located(words.TWO_CHANNELS(**names))
        if (member.emission.rpc, member.emission.reception) != (
            leader.emission.rpc,
            leader.emission.reception,
        ):
            raise member.located(words.TWO_RECEPTIONS(**names))
        if member.emission.differs_in(leader.emission, "fft", "guard_interval"):
            raise member.located(words.TWO_TIMINGS(**names))
    if leader.has_channel and not all(member.has_channel for member in members):
        return whole.on(leader.emission.channel)
    return whole


def grouped(records: Iterable[Record]) -> tuple[tuple[Requirement, ...], tuple[OtherService, ...]]:
    """The requirements, in the order of their first members, and the other services."""
    groups: dict[str, list[Assignment | Allotment]] = {}
    services, found, errors = [], [], []
    for record in records:
        if isinstance(record, OtherService):
            services.append(record)
            continue
        group = groups.setdefault(record.sfn or record.id, [])
        if group and not (record.sfn and group[0].sfn):
            errors.append(record.located(words.ID_TWICE(id=record.sfn or record.id)))
        group.append(record)
    for members in groups.values():
        try:
            found.append(requirement(*members))
        except InputError as error:
            errors.append(error)
    refuse_all(errors)
    return tuple(found), tuple(services)
