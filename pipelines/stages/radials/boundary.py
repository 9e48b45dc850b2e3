"""Each station's corrected boundary, degree by degree, and its row in `stations` (Method, §14з 10)."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from measure.findings import Check, Finding, Where
from measure.method.boundary import (
    around_circle,
    between_radials,
    corrected_radius_km,
    gaps_deg,
    is_provisional,
)
from measure.readers.model import CalculatedBoundary
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import Calculated
from pipelines.stages.records import Radial

_DEGREES = np.arange(360)
_BOUNDS = ("r_low_km", "r_high_km", "r_total_low_km", "r_total_high_km")

PROVISIONAL = Check(
    "warning",
    "boundary_provisional",
    "§14з",
    Text(
        "The boundary is provisional. Radials that correct it: {used} (at least {wanted} are needed); the "
        "widest gap is {gap_deg:.0f}° (at most {limit_deg}°).",
        "Граница предварительна. Направлений для коррекции: {used} (нужно не менее {wanted}); наибольший "
        "разрыв {gap_deg:.0f}° (допускается {limit_deg}°).",
    ),
    Text("Measure a radial near {middle_deg:.0f}°.", "Измерьте направление около {middle_deg:.0f}°."),
    holds="unfinished",
    covers=("used", "gap_deg"),
)


def make_boundaries(
    session: Session, radials: Sequence[Radial], calculated: Calculated
) -> tuple[pd.DataFrame, pd.DataFrame, list[Finding]]:
    """The tables `stations` and `boundary`."""
    stations, boundaries, findings = [], [], []
    profile = session.profile
    for signal, station in product(session.signals, session.stations):
        used = [
            radial
            for radial in radials
            if radial.used and (radial.signal, radial.station) == (signal, station)
        ]
        azimuths_deg = [radial.azimuth_deg or 0.0 for radial in used]
        provisional = is_provisional(azimuths_deg, profile.min_radials, profile.max_radial_gap_deg)
        if provisional:
            starts, gaps = gaps_deg(azimuths_deg or [180.0])
            limits = {"wanted": profile.min_radials, "limit_deg": profile.max_radial_gap_deg}
            middle_deg = float(starts[gaps.argmax()] + gaps.max() / 2) % 360
            widest = {"gap_deg": float(gaps.max()), "middle_deg": middle_deg}
            findings.append(PROVISIONAL(Where(signal, station), used=len(used), **widest, **limits))
        boundary = calculated.get((signal, station))
        own = {"signal": signal, "station": station}
        stations.append(
            own
            | _described(session, signal, station, boundary)
            | {"provisional": provisional, "radials_used": len(used)}
        )
        boundaries.append(_corrected(used, boundary, profile.max_radial_gap_deg).assign(**own))
    return pd.DataFrame(stations), pd.concat(boundaries, ignore_index=True), findings


def _corrected(used: list[Radial], boundary: CalculatedBoundary | None, max_gap_deg: float) -> pd.DataFrame:
    """Each bound of the radii is carried round the circle as the radius itself is."""
    calculated_km = np.full(len(_DEGREES), np.nan)
    if boundary is not None:
        calculated_km = around_circle(_DEGREES, boundary.azimuth_deg, boundary.radius_km)
    radials = pd.DataFrame(
        {
            name: [getattr(radial, name) for radial in used]
            for name in ("azimuth_deg", "r_calculated_km", "r_measured_km", *_BOUNDS)
        },
        dtype=float,
    )
    deltas_km = {
        name: between_radials(
            _DEGREES, radials["azimuth_deg"], radials["r_calculated_km"] - radials[name], max_gap_deg
        )
        for name in ("r_measured_km", *_BOUNDS)
    }
    return pd.DataFrame(
        {
            "azimuth_deg": _DEGREES,
            "r_calculated_km": calculated_km,
            "delta_r_km": deltas_km["r_measured_km"],
            "r_corrected_km": corrected_radius_km(calculated_km, deltas_km["r_measured_km"]),
            **{name: np.maximum(calculated_km - deltas_km[name], 0.0) for name in _BOUNDS},
        }
    )


def _described(
    session: Session, signal: str, name: str, boundary: CalculatedBoundary | None
) -> dict[str, Any]:
    station, plan, keys = session.stations[name], session.plannings[signal], session.signals[signal]
    written = station.boundary_for(signal)
    return {
        **{key: getattr(station, key) for key in ("name", "lat", "lon", "antenna_height_m", "polarisation")},
        **{
            key: getattr(plan, key)
            for key in ("frequency_mhz", "e_med_dbuv_m", "threshold_name", "location_percent")
        },
        "erp_dbw": station.erp_dbw_for(signal),
        "system": keys.system,
        "channel": None if keys.channel is None else str(keys.channel),
        "boundary_source": boundary and ("predicted" if written is None else "imported"),
        "boundary_file": written and session.opened.name_of(session.path(written)),
        "boundary_model": boundary and boundary.model,
        "boundary_model_ru": boundary and (boundary.model_ru or boundary.model),
        "boundary_location_percent": boundary and boundary.location_percent,
    }
