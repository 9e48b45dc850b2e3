"""The rows that stages hand to each other. Their fields are the columns of the stored tables."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING

import numpy as np

from measure.findings import Where
from pipelines.session.journal.row import JournalRow

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


@dataclass(slots=True, kw_only=True)
class Place:
    """One journal row, with all that is worked out for it. None is unknown."""

    entry: JournalRow
    signal: str
    place: str
    station: str
    row: int
    source: str
    line: int
    status: str
    e_med_dbuv_m: float
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    attempt: int | None = None
    exclude: str | None = None
    retry: bool = False
    """One more SFN direction at a place already listed."""
    on_radial: bool = False
    """Whether the place's own row is on a radial, so that §12д applies."""
    setup: str | None = None
    start: np.datetime64 | None = None
    end: np.datetime64 | None = None
    planned_lat: float | None = None
    planned_lon: float | None = None
    lat: float | None = None
    lon: float | None = None
    position_from: str | None = None
    fixes: int | None = None
    distance_km: float | None = None
    azimuth_deg: float | None = None
    azimuth_to_station_deg: float | None = None
    compass_deg: float | None = None
    declination_deg: float | None = None
    arrival_azimuth_deg: float | None = None
    anomaly: bool | None = None
    interference: bool | None = None
    interference_db: float | None = None
    interferers: str | None = None
    sfn_margin_db: float | None = None
    transmitters_heard: int | None = None
    height_m: float | None = None
    rooftop: bool | None = None
    sweeps: int = 0
    level_from: str | None = None
    u_dbuv: float | None = None
    antenna_factor_db: float | None = None
    cable_loss_db: float | None = None
    preamp_gain_db: float | None = None
    e_dbuv_m: float | None = None
    e_norm_dbuv_m: float | None = None
    sigma_sp_db: float | None = None
    channel_type: str | None = None
    normalised: bool | None = None
    noise_like: bool | None = None
    no_signal: bool = False
    lber: str | None = None
    lber_restart: bool | None = None
    lber_passed: bool | None = None
    lber_from: str | None = None
    mer_db: float | None = None
    artefacts: bool | None = None
    usable: bool | None = None
    reason: str | None = None
    covered: bool | None = None
    served: bool | None = None
    place_served: bool | None = None
    simulated: bool = False
    note: str | None = None

    @property
    def where(self) -> Where:
        """This row, as the subject of a finding."""
        return self.entry.where

    @property
    def counts(self) -> bool:
        """Whether this is the attempt that enters the results."""
        return self.status == "measured"

    @property
    def position(self) -> tuple[float, float] | None:
        """Latitude and longitude, if known."""
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def planned_position(self) -> tuple[float, float] | None:
        """Where the plan put it, if it did."""
        return (
            None
            if self.planned_lat is None or self.planned_lon is None
            else (self.planned_lat, self.planned_lon)
        )


_WORKED_OUT = {"start", "end", "interference", "lber", "no_signal", "sigma_sp_db", "simulated"}
_AS_TYPED = {each.name for each in fields(Place)} & {each.name for each in fields(JournalRow)} - _WORKED_OUT


def new_place(entry: JournalRow, row: int, status: str, e_med_dbuv_m: float) -> Place:
    """A place that holds only what was typed."""
    cells = {name: getattr(entry, name) for name in _AS_TYPED}
    simulated = bool(entry.simulated)
    return Place(entry=entry, row=row, status=status, e_med_dbuv_m=e_med_dbuv_m, simulated=simulated, **cells)


@dataclass(slots=True, kw_only=True)
class Zone:
    """A small zone of a radial."""

    signal: str
    station: str
    radial: str
    zone: str
    members: list[Place] = field(default_factory=list)
    """The places that give its position: the usable ones, or all if none is."""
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
    shape: "BaseGeometry | None"
    lat: float | None = None
    lon: float | None = None
    places: int = 0
    places_served: int = 0
    places_needed: int | None = None
    served: bool | None = None
    enough_places: bool | None = None

    @property
    def where(self) -> Where:
        """This square, as the subject of a finding."""
        return Where(self.signal, area=self.area, square=self.square)

    @property
    def geometry(self) -> bytes | None:
        """The shape as WKB."""
        return None if self.shape is None else self.shape.wkb
