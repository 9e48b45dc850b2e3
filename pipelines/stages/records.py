"""The zones, radials and squares of the stages. Their fields are the columns of the stored tables."""

from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from measure.findings import Where
from pipelines.stages.place import Place


@dataclass(slots=True, kw_only=True)
class Zone:
    """A small zone of a radial."""

    signal: str
    station: str
    radial: str
    zone: str
    members: list[Place] = field(default_factory=list)
    """The places that give its position: the usable ones, or all if none is."""
    tried: list[Place] = field(default_factory=list)
    """Every place measured in it, usable or not."""
    lat: float | None = None
    lon: float | None = None
    distance_km: float | None = None
    azimuth_deg: float | None = None
    places: int = 0
    usable_places: int = 0
    e_dbuv_m: float | None = None
    e_norm_dbuv_m: float | None = None
    normalised: bool | None = None
    blocked: bool = False
    covered: bool | None = None
    served: bool | None = None
    enough_places: bool | None = None
    spread_m: float | None = None
    e_fit_dbuv_m: float | None = None
    no_signal: bool = False
    finished: bool = False
    """Whether it needs no more places: it has enough, is blocked, or five were tried (ruling R16)."""
    retry_due: bool = False
    doubted: bool = False
    problem: bool = False
    uncertainty_db: float | None = None

    @property
    def where(self) -> Where:
        """This zone, as the subject of a finding."""
        return Where(self.signal, self.station, self.radial, self.zone)


@dataclass(slots=True, kw_only=True)
class Radial:
    """A direction from a station."""

    signal: str
    station: str
    radial: str
    members: list[Zone]
    """The zones that have a position, nearest first."""
    zones: int
    all_zones: list[Zone] = field(default_factory=list)
    azimuth_deg: float | None = None
    levels: int = 0
    anchor_zone: str | None = None
    d1_km: float | None = None
    e1_dbuv_m: float | None = None
    n: float | None = None
    residual_db: float | None = None
    r_measured_km: float | None = None
    r_calculated_km: float | None = None
    delta_r_km: float | None = None
    complete: bool = False
    used: bool = False
    r_low_km: float | None = None
    r_high_km: float | None = None
    r_total_low_km: float | None = None
    r_total_high_km: float | None = None
    uncertainty_db: float | None = None
    normalised: bool | None = None
    first_zone_erp_dbw: float | None = None
    declared_erp_dbw: float | None = None
    r_fit_km: float | None = None
    cut: bool = False
    contradicted: bool = False
    last_covered_km: float | None = None
    first_failed_km: float | None = None
    finished: bool = False
    """Whether it is complete, has zones enough, and its first zone is measured (ruling R16)."""
    doubted: bool = False
    provisional: bool = False

    @property
    def where(self) -> Where:
        """This radial, as the subject of a finding."""
        return Where(self.signal, self.station, self.radial)


@dataclass(slots=True, kw_only=True)
class Square:
    """A test square of an area. One that is not surveyed yet has no places."""

    signal: str
    area: str
    square: str
    shape: BaseGeometry | None
    lat: float | None = None
    lon: float | None = None
    places: int = 0
    places_served: int = 0
    places_needed: int | None = None
    served: bool | None = None
    enough_places: bool | None = None
    tried: list[Place] = field(default_factory=list)
    marginal: bool | None = None
    """Whether its verdict would turn within the uncertainty of its levels (ruling R19)."""
    retry_due: bool = False
    """Whether it is not served, while a place is still to be tried toward another station (§19а)."""
    doubted: bool = False

    @property
    def where(self) -> Where:
        """This square, as the subject of a finding."""
        return Where(self.signal, area=self.area, square=self.square)

    @property
    def geometry(self) -> bytes | None:
        """The shape as WKB."""
        return None if self.shape is None else self.shape.wkb
