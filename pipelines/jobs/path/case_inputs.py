"""The inputs of one test path for each model, and how each is run."""

import math
from abc import abstractmethod
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from measure.errors import Refusal
from measure.propagation.basics import Loss
from measure.propagation.itm import ItmLink, itm_area, itm_point_to_point
from measure.propagation.p1546.curves import Curves
from measure.propagation.p1546.model import Paths, p1546
from measure.propagation.p1546.terrain import over_terrain
from measure.propagation.p1812.model import Link, p1812
from measure.propagation.profiles import INLAND, Profiles, join_profiles
from measure.propagation.surface import Surface, SurfaceName
from measure.strict import Strict
from measure.text import Text

_CORRECT = Text("Correct the profile.", "Исправьте профиль.")
_UNEVEN_STEPS = Refusal(
    Text("Longley-Rice needs evenly spaced points.", "Для модели Лонгли — Райса нужен равный шаг точек."),
    _CORRECT,
)
_NOT_RISING = Refusal(
    Text("The profile's distances must rise from 0.", "Расстояния профиля должны возрастать от 0."), _CORRECT
)
_UNEVEN_LISTS = Refusal(
    Text("The profile's lists differ in length.", "Списки профиля имеют разную длину."), _CORRECT
)
_NEEDS = Refusal(
    Text("The case needs {what}.", "Для расчета нужно задать {what}."),
    Text("Add it.", "Добавьте недостающее."),
)


class Profile(Strict):
    """Ground heights, at the distances `d_km` or every `step_m`."""

    h_m: Annotated[list[Annotated[float, Field(ge=-500, le=9000)]], Field(min_length=2)]
    d_km: list[float] | None = None
    step_m: PositiveFloat | None = None
    clutter_m: list[NonNegativeFloat] | None = None
    zone: list[Literal[1, 3, 4]] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.d_km is None and self.step_m is None:
            raise _NEEDS(what="d_km / step_m")
        if any(
            len(given) != len(self.h_m)
            for given in (self.d_km, self.clutter_m, self.zone)
            if given is not None
        ):
            raise _UNEVEN_LISTS()
        if self.d_km and (self.d_km[0] != 0 or any(near >= far for near, far in pairwise(self.d_km))):
            raise _NOT_RISING()
        return self

    def as_profiles(self) -> Profiles:
        count = len(self.h_m)
        distance_km = self.d_km or np.arange(count) * (self.step_m or 0) / 1000
        return join_profiles(
            [distance_km], [self.h_m], [self.clutter_m or []], [self.zone or [INLAND] * count]
        )


class Inputs(Strict):
    """What every model takes."""

    frequency_mhz: PositiveFloat
    time_percent: float = 50.0
    location_percent: float = 50.0
    erp_kw: PositiveFloat = 1.0

    @abstractmethod
    def run(self, profile: Profile | None, curves: Curves) -> Loss:
        """The model's answer for this one path."""


class Segment(Strict):
    type: Literal["land", "sea", "cold_sea", "warm_sea"]
    length_km: NonNegativeFloat


class P1546Inputs(Inputs):
    """Without `heff_m`, the heights and angles come from the profile."""

    segments: Annotated[list[Segment], Field(min_length=1)]
    terrain_known: bool = False
    heff_m: float | None = None
    ha_m: NonNegativeFloat | None = None
    hb_m: float | None = None
    h2_m: float = 10.0
    r1_m: NonNegativeFloat | None = None
    r2_m: NonNegativeFloat = 10.0
    rx_area: SurfaceName = "rural"
    tca_deg: float | None = None
    theta_eff1_deg: float | None = None
    theta_eff2_deg: float | None = None
    tx_ground_m: float | None = None
    rx_ground_m: float | None = None
    wa_m: PositiveFloat | None = None

    @model_validator(mode="after")
    def _in_pairs(self) -> Self:
        for pair in (("theta_eff1_deg", "theta_eff2_deg"), ("tx_ground_m", "rx_ground_m")):
            if len(absent := [key for key in pair if getattr(self, key) is None]) == 1:
                raise _NEEDS(what=absent[0])
        return self

    def run(self, profile: Profile | None, curves: Curves) -> Loss:
        paths = self._paths()
        if self.heff_m is None:
            if profile is None or self.ha_m is None:
                raise _NEEDS(what="heff_m / (ha_m + profile)")
            paths = replace(
                over_terrain(paths, profile.as_profiles(), self.ha_m, self.h2_m), sea_km=paths.sea_km
            )
        return p1546(paths, curves)

    def _paths(self) -> Paths:
        distance_km = math.fsum(segment.length_km for segment in self.segments)
        sea_km = math.fsum(segment.length_km for segment in self.segments if segment.type != "land")
        near = self.terrain_known and distance_km < 15 and sea_km < distance_km
        height_m = self.hb_m if near and self.hb_m is not None else self.heff_m
        angles = [angle for angle in (self.theta_eff1_deg, self.theta_eff2_deg) if angle is not None]
        return Paths(
            self.frequency_mhz,
            self.time_percent,
            np.array([distance_km]),
            math.nan if height_m is None else height_m,
            self.ha_m,
            self.h2_m,
            rx_surface=Surface[self.rx_area],
            rx_clutter_m=self.r2_m,
            tx_clutter_m=self.r1_m,
            sea_km=sea_km,
            warm_sea=any(segment.type == "warm_sea" for segment in self.segments),
            terrain_known=self.terrain_known,
            rx_clearance_deg=self.tca_deg,
            scatter_angles_deg=sum(angles) if angles else None,
            ground_drop_m=(self.tx_ground_m or 0) - (self.rx_ground_m or 0),
            location_percent=self.location_percent,
            square_m=self.wa_m,
        )


class _TwoAntennas(Inputs):
    htg_m: float
    hrg_m: float
    polarization: Literal["horizontal", "vertical"] = "horizontal"


class P1812Inputs(_TwoAntennas):
    sigma_l_db: NonNegativeFloat | None = None
    tx_lat: float
    tx_lon: float
    rx_lat: float
    rx_lon: float
    delta_n: float = 45.0
    n0: float = 325.0
    dct_km: NonNegativeFloat = 500.0
    dcr_km: NonNegativeFloat = 500.0

    def run(self, profile: Profile | None, curves: Curves) -> Loss:
        if profile is None or (self.sigma_l_db is None and self.location_percent != 50):
            raise _NEEDS(what="profile" if profile is None else "sigma_l_db")
        link = Link(
            self.frequency_mhz,
            self.time_percent,
            self.htg_m,
            self.hrg_m,
            self.polarization == "vertical",
            self.tx_lat,
            self.tx_lon,
            self.rx_lat,
            self.rx_lon,
            self.delta_n,
            self.n0,
            self.location_percent,
            self.sigma_l_db or 0.0,
            (self.dct_km, self.dcr_km),
        )
        return p1812(link, profile.as_profiles())


class ItmInputs(_TwoAntennas):
    """With no profile, the area mode."""

    epsilon: Annotated[float, Field(gt=1)] = 15.0
    sigma_s_m: PositiveFloat = 0.005
    n0: float = 301.0
    climate: int = 5
    mdvar: Literal[0, 1, 2, 3, 10, 11, 12, 13, 20, 21, 22, 23, 30, 31, 32, 33] = 3
    situation_percent: float = 50.0
    distance_km: PositiveFloat | None = None
    delta_h_m: NonNegativeFloat | None = None
    tx_siting: Literal[0, 1, 2] = 0
    rx_siting: Literal[0, 1, 2] = 0

    def run(self, profile: Profile | None, curves: Curves) -> Loss:
        link = ItmLink(
            self.frequency_mhz,
            self.htg_m,
            self.hrg_m,
            self.polarization == "vertical",
            self.epsilon,
            self.sigma_s_m,
            self.n0,
            self.climate,
            self.mdvar,
            self.time_percent,
            self.location_percent,
            self.situation_percent,
        )
        if profile is not None:
            profiles = profile.as_profiles()
            steps_km = np.diff(profiles.distance_km)
            if np.ptp(steps_km) > 0.01 * steps_km.mean():
                raise _UNEVEN_STEPS()
            return itm_point_to_point(link, profiles)
        if self.distance_km is None or self.delta_h_m is None:
            raise _NEEDS(what="profile / (distance_km + delta_h_m)")
        return itm_area(link, np.array([self.distance_km]), self.delta_h_m, (self.tx_siting, self.rx_siting))
