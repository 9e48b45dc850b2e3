"""What `path` found along one path."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from measure.findings import Finding
from measure.text import Text


@dataclass(frozen=True, slots=True)
class PathResult:
    """Clearances count the clutter of the land cover, where that is given."""

    station: str
    signal: str
    lat: float
    lon: float
    distance_km: float
    azimuth_deg: float
    frequency_mhz: float
    field_dbuv_m: float
    basic_loss_db: float
    free_space_loss_db: float
    antenna_attenuation_db: float
    e_med_dbuv_m: float
    margin_db: float
    terrain: bool
    line_of_sight: bool
    fresnel_clearance: float
    """The least clearance, in radii of the first Fresnel zone: 0.6 and up is clear, below 0 is obstructed."""
    clearance_m: float
    """At that point."""
    obstacle_km: float
    model: Text
    profile: pd.DataFrame
    findings: tuple[Finding, ...]
    files: tuple[Path, ...] = ()
    notices: tuple[Text, ...] = ()
