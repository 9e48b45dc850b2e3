"""Runs a model on a batch of one transmitter's paths, with the session's settings.

The models that read profiles are imported when they run: they load the compiler, which the others never need.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from measure.arrays import FloatArray
from measure.propagation.basics import Loss, free_space_loss_db, from_basic_loss
from measure.propagation.ground import Ground, Rays
from measure.propagation.hata import cost231_hata, okumura_hata
from measure.propagation.p1546.curves import Curves
from measure.propagation.p1546.model import Paths, p1546
from measure.propagation.profiles import Profiles
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.settings.prediction_settings import Climate, ModelName, PredictionSettings, Variability

TERRAIN_MODELS = ("p1546", "p1812", "itm")
_VERY_CAREFUL, _RANDOM = 2, 0


@dataclass(frozen=True, slots=True)
class Batch:
    """Paths for one call of a model. `profiles` is None without terrain."""

    tx: Transmitter
    settings: PredictionSettings
    curves: Curves
    time_percent: float
    ground: Ground
    rays: Rays
    profiles: Profiles | None

    @property
    def frequency_mhz(self) -> float:
        return self.tx.planning.frequency_mhz

    @property
    def rx_height_m(self) -> float:
        return self.tx.planning.receiving_height_m

    @property
    def effective_height_m(self) -> FloatArray:
        return self.tx.effective_height_m(self.rays.azimuth_deg)

    @property
    def drop_m(self) -> FloatArray:
        """How far the transmitting antenna stands above each receiving one."""
        if self.profiles is None:
            return self.effective_height_m - self.rx_height_m
        return self.profiles.tx_ground_m + self.tx.height_m - self.profiles.rx_ground_m - self.rx_height_m


def _p1546(batch: Batch) -> Loss:
    rays, ground, tx = batch.rays, batch.ground, batch.tx
    surface, tx_clutter_m = ground.surface_at(rays.rx_lat, rays.rx_lon), None
    if ground.cover is not None:
        tx_clutter_m = ground.clutter_m[ground.surface_at(np.array([rays.lat]), np.array([rays.lon]))]
    paths = Paths(
        batch.frequency_mhz,
        batch.time_percent,
        rays.distance_km,
        batch.effective_height_m,
        tx.height_m,
        batch.rx_height_m,
        surface,
        ground.clutter_m[surface],
        tx_clutter_m,
        warm_sea=batch.settings.sea == "warm",
    )
    if batch.profiles is not None:
        from measure.propagation.p1546.terrain import over_terrain

        paths = over_terrain(paths, batch.profiles, tx.height_m, batch.rx_height_m)
    elif ground.cover is not None:
        paths = replace(paths, sea_km=ground.sea_km(rays))
    return p1546(paths, batch.curves)


def _p1812(batch: Batch) -> Loss:
    from measure.propagation.p1812.model import Link, p1812

    assert batch.profiles is not None, "the predictor refuses P.1812 without terrain"
    rays, settings = batch.rays, batch.settings
    link = Link(
        batch.frequency_mhz,
        batch.time_percent,
        batch.tx.height_m,
        batch.rx_height_m,
        batch.tx.vertical,
        rays.lat,
        rays.lon,
        rays.rx_lat,
        rays.rx_lon,
        settings.delta_n,
        settings.n0,
    )
    return p1812(link, batch.profiles)


def _itm(batch: Batch) -> Loss:
    """The field at the median location, with the cost of `location_percent` kept apart."""
    from measure.propagation.itm import ItmLink, itm_area, itm_point_to_point

    settings = batch.settings.itm
    link = ItmLink(
        batch.frequency_mhz,
        batch.tx.height_m,
        batch.rx_height_m,
        batch.tx.vertical,
        settings.permittivity,
        settings.conductivity_s_m,
        settings.n0,
        get_args(Climate).index(settings.climate) + 1,
        get_args(Variability).index(settings.variability),
        batch.time_percent,
        settings.location_percent,
        settings.situation_percent,
    )
    if batch.profiles is None:
        loss = itm_area(
            link, batch.rays.distance_km, settings.irregularity_m or 0.0, (_VERY_CAREFUL, _RANDOM)
        )
    else:
        loss = itm_point_to_point(link, batch.profiles)
    margin_db = loss.location_margin_db
    if settings.location_percent == 50 or margin_db is None:
        return replace(loss, location_margin_db=None)
    return Loss(loss.field_1kw_dbuv_m + margin_db, loss.basic_loss_db - margin_db, loss.outside, margin_db)


def _free_space(batch: Batch) -> Loss:
    slant_km = np.hypot(batch.rays.distance_km, batch.drop_m / 1000)
    return from_basic_loss(free_space_loss_db(batch.frequency_mhz, slant_km), batch.frequency_mhz)


def _empirical(formula: Callable[..., Loss]) -> Callable[[Batch], Loss]:
    def run(batch: Batch) -> Loss:
        surface = batch.ground.surface_at(batch.rays.rx_lat, batch.rays.rx_lon)
        return formula(
            batch.frequency_mhz, batch.rays.distance_km, batch.effective_height_m, batch.rx_height_m, surface
        )

    return run


MODELS: dict[ModelName, Callable[[Batch], Loss]] = {
    "p1546": _p1546,
    "p1812": _p1812,
    "itm": _itm,
    "free-space": _free_space,
    "hata": _empirical(okumura_hata),
    "cost231": _empirical(cost231_hata),
}
