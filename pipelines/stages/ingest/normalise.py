"""From spectra to U, E_u, σ_sp, C_σ and E_norm, for many sweeps at once (Method, App. 1 and 2)."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from measure.arrays import FloatArray
from measure.findings import Finding
from measure.method.channel import edge_shape_db, rayleigh_correction_db, sigma_sp_db
from measure.method.level import (
    channel_power_db,
    columns_within,
    mean_power_db,
    missing_points,
    points_within,
    spans_channel,
)
from measure.method.profile import Profile
from measure.readers.model import Sweeps
from measure.systems.planning import Planning
from pipelines.stages.ingest import words
from pipelines.stages.ingest.analyser_checks import analyser_findings
from pipelines.stages.ingest.scale import RBW_NOT_STATED, Scale

Columns: TypeAlias = dict[str, NDArray[Any]]
NUMBERS = [
    "u_dbuv",
    "k_db",
    "e_dbuv_m",
    "sigma_sp_db",
    "c_sigma_db",
    "e_norm_dbuv_m",
    "mean_level",
    "to_dbuv_db",
    "noise_bandwidth_hz",
    "shoulder_db",
    "lopsided_db",
    "traced_dbuv_m",
]


def normalise(
    sweeps: Sweeps,
    scale: Scale,
    plan: Planning,
    profile: Profile,
    typed_dbuv: FloatArray,
    typed_dbuv_m: FloatArray,
) -> tuple[Columns, list[Finding]]:
    """The numbers of sweeps that share a grid and settings, and the findings that hold for all of them.

    `typed_dbuv` (with K still to add) and `typed_dbuv_m` hold the journal's own channel power, or NaN.
    """
    count, grid, centre_hz = len(sweeps.levels), sweeps.frequency_hz, plan.frequency_mhz * 1e6
    inside = points_within(grid, centre_hz, plan.bandwidth_hz / 2)
    columns: Columns = {name: np.full(count, np.nan) for name in NUMBERS}
    columns |= {name: np.full(count, None, dtype=object) for name in ("level_from", "rejected")}
    columns["points"] = np.full(count, inside.sum())
    columns["missing"] = np.zeros(count, dtype=np.int64)
    if not spans_channel(grid, centre_hz, plan.bandwidth_hz):
        columns["rejected"][:] = words.CHANNEL_NOT_SPANNED.code
        ends_mhz = {"low_mhz": float(grid[0]) / 1e6, "high_mhz": float(grid[-1]) / 1e6}
        return columns, [words.CHANNEL_NOT_SPANNED(centre_mhz=plan.frequency_mhz, **ends_mhz)]
    findings = list(scale.findings)
    finite = np.isfinite(sweeps.levels)
    levels = sweeps.levels if finite.all() else np.where(finite, sweeps.levels, np.nan)
    in_channel = columns_within(levels, grid, centre_hz, plan.bandwidth_hz / 2)
    columns["missing"] = missing_points(in_channel)
    sound = columns["missing"] <= inside.sum() * profile.max_missing_percent / 100
    columns["rejected"][~sound] = "missing_bins"
    if inside.sum() >= profile.min_points_level:
        columns["mean_level"] = np.where(sound, mean_power_db(in_channel), np.nan)
    _set_level(columns, sweeps, scale, plan)
    _set_typed_level(columns, typed_dbuv, typed_dbuv_m)
    if np.isnan(columns["e_dbuv_m"][sound]).any():
        if inside.sum() < profile.min_points_level:
            findings.append(words.TOO_FEW_FOR_LEVEL(points=int(inside.sum())))
        elif scale.noise_bandwidth_hz is None:
            findings.append(RBW_NOT_STATED())
    findings += _set_shape(columns, grid, levels, plan, profile)
    columns["sigma_sp_db"][~sound] = np.nan
    if plan.cn is not None:
        columns["c_sigma_db"] = rayleigh_correction_db(columns["sigma_sp_db"], plan.cn)
        findings += analyser_findings(sweeps.settings, grid, scale.rbw_hz, profile)
    has_level = ~np.isnan(columns["e_dbuv_m"])
    columns["c_sigma_db"][has_level & np.isnan(columns["c_sigma_db"])] = 0.0
    columns["e_norm_dbuv_m"] = columns["e_dbuv_m"] - columns["c_sigma_db"]
    columns["level_from"][~has_level] = None
    columns["rejected"][sound & ~has_level] = "no_scale"
    return columns, findings


def _set_level(columns: Columns, sweeps: Sweeps, scale: Scale, plan: Planning) -> None:
    """The instrument's own channel power where the export has it, else the integral (ruling R1)."""
    power = np.full(len(sweeps.levels), np.nan)
    if scale.noise_bandwidth_hz is not None:
        power = channel_power_db(columns["mean_level"], plan.bandwidth_hz, scale.noise_bandwidth_hz)
        columns["noise_bandwidth_hz"][:] = scale.noise_bandwidth_hz
    columns["level_from"][:] = "integrated"
    if sweeps.channel_power is not None:
        own = np.isfinite(sweeps.channel_power)
        power[own], columns["level_from"][own] = sweeps.channel_power[own], "channel_power"
    if scale.to_dbuv_db is not None and scale.k_db is not None:
        columns["to_dbuv_db"][:], columns["k_db"][:] = scale.to_dbuv_db, scale.k_db
        columns["e_dbuv_m"] = power + scale.to_dbuv_db + scale.k_db
        if not scale.is_field:
            columns["u_dbuv"] = power + scale.to_dbuv_db


def _set_typed_level(columns: Columns, typed_dbuv: FloatArray, typed_dbuv_m: FloatArray) -> None:
    typed = ~np.isnan(typed_dbuv_m)
    columns["traced_dbuv_m"] = columns["e_dbuv_m"].copy()
    columns["u_dbuv"][typed], columns["e_dbuv_m"][typed] = typed_dbuv[typed], typed_dbuv_m[typed]
    columns["k_db"][typed] = np.nan_to_num(typed_dbuv_m - typed_dbuv)[typed]
    columns["level_from"][typed] = "journal"


def _set_shape(
    columns: Columns, grid: FloatArray, levels: FloatArray, plan: Planning, profile: Profile
) -> list[Finding]:
    """σ_sp, and the edges that tell a multiplex from noise. Only systems that define C_σ have them."""
    if plan.sigma_half_width_hz is None:
        return []
    centre_hz = plan.frequency_mhz * 1e6
    flat_top = columns_within(levels, grid, centre_hz, plan.sigma_half_width_hz)
    if flat_top.shape[1] < profile.min_points_sigma:
        points = int(columns["points"][0])
        return [words.TOO_FEW_FOR_SIGMA(points=points)] if points >= profile.min_points_level else []
    columns["sigma_sp_db"] = sigma_sp_db(flat_top)
    edges_db = edge_shape_db(grid, levels, centre_hz, plan.bandwidth_hz, profile.max_off_centre_khz * 1e3)
    columns["shoulder_db"], columns["lopsided_db"] = edges_db
    return []
