"""Television and sound broadcasting (§2), and any zone whose radius is known."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from measure.readers.patterns import read_sole_pattern
from measure.systems.channels import centre_mhz
from measure.terms import DBW
from measure.territory.occupied import figures, tables
from pipelines.answers.parameters import at_most_one, check_range, needed
from pipelines.jobs.occupied_area import answer, words
from pipelines.jobs.occupied_area.answer import OccupiedArea

AZIMUTHS_DEG = np.arange(360.0)
_RX_HEIGHT_M = 10.0


def effective_height(
    antenna_height_m: float, ground_height_m: float | None, terrain_m: Sequence[Sequence[float]]
) -> dict[str, float]:
    """The terms of formula (2), from ground heights read 3–15 km out in each direction."""
    if ground_height_m is None:
        raise needed("ground_height_m")
    for reading_m in (ground_height_m, *(height for direction in terrain_m for height in direction)):
        check_range(-500, 9000, terrain_m=reading_m)
    mean_m = figures.mean_terrain_m(terrain_m)
    return {"mean_terrain_m": mean_m, "effective_height_m": ground_height_m + antenna_height_m - mean_m}


def tabled_area(
    table: tables.RadiusTable,
    erp_dbw: float,
    height_m: float,
    attenuation_db: ArrayLike = 0.0,
    beamwidth_deg: float | None = None,
    beyond_horizon: bool = False,
) -> OccupiedArea:
    """The area by one of Tables 2–7. A pattern's `attenuation_db` is given for each of `AZIMUTHS_DEG`."""
    answer.check_table(table, erp_dbw, DBW, height_m)
    erps_dbw = erp_dbw - np.ravel(np.asarray(attenuation_db, dtype=np.float64))
    tabled_km = table.radius_km(erps_dbw, height_m)
    horizon_km = float(figures.horizon_km(height_m, _RX_HEIGHT_M, figures.TABLES_HORIZON_FACTOR))
    radii_km = tabled_km if beyond_horizon else np.minimum(tabled_km, horizon_km)
    sector = answer.sector_term(beamwidth_deg)
    share = sector.get("sector_deg", 360.0) / 360
    terms = {
        "table": table.number,
        "e_mu_dbuv_m": table.e_mu_dbuv_m,
        "erp_dbw": erp_dbw,
        "effective_height_m": height_m,
        "table_radius_km": float(tabled_km.max()),
        "horizon_km": horizon_km,
        "radius_km": float(radii_km.max()),
        **({"least_radius_km": float(radii_km.min())} if len(radii_km) > 1 else {}),
        **sector,
    }
    findings = []
    if tabled_km.max() > horizon_km:
        terms["unlimited_area_km2"] = figures.swept_km2(tabled_km) * share
        findings.append(words.BEYOND_HORIZON())
    if outside := int((~table.holds(erps_dbw, height_m)).sum()):
        findings.append(words.TABLE_EDGE(degrees=outside, number=table.number))
    return OccupiedArea("broadcast", "§2", figures.swept_km2(radii_km) * share, terms, (), tuple(findings))


def broadcast_area(
    *,
    frequency_mhz: float | None = None,
    channel: int | None = None,
    sound: bool = False,
    erp_dbw: float | None = None,
    erp_kw: float | None = None,
    power_w: float | None = None,
    gain_db: float | None = None,
    effective_height_m: float | None = None,
    antenna_height_m: float | None = None,
    ground_height_m: float | None = None,
    terrain_m: Sequence[Sequence[float]] | None = None,
    beamwidth_deg: float | None = None,
    pattern: str | Path | None = None,
    beyond_horizon: bool = False,
    border_km: float | None = None,
    segment_deg: float | None = None,
    part_deg: Sequence[float] | None = None,
    junction_km: float | None = None,
) -> OccupiedArea:
    """A television or sound transmitter, by Tables 2–7."""
    at_most_one(frequency_mhz=frequency_mhz, channel=channel)
    at_most_one(beamwidth_deg=beamwidth_deg, pattern=pattern)
    at_most_one(effective_height_m=effective_height_m, antenna_height_m=antenna_height_m)
    at_most_one(effective_height_m=effective_height_m, terrain_m=terrain_m or None)
    if frequency_mhz is None:
        if channel is None:
            raise needed("frequency_mhz", "channel")
        frequency_mhz = centre_mhz("dvb-t", channel)
    programme: tables.Programme = "sound" if sound else "tv"
    check_range(tables.LOWEST_MHZ, tables.highest_mhz(programme), frequency_mhz=frequency_mhz)
    height_m = antenna_height_m if effective_height_m is None else effective_height_m
    if height_m is None:
        raise needed("effective_height_m", "antenna_height_m")
    heights = {"effective_height_m": height_m}
    if terrain_m:
        heights = effective_height(height_m, ground_height_m, terrain_m)
    area = tabled_area(
        tables.broadcast_table(frequency_mhz, programme),
        _erp_dbw(erp_dbw, erp_kw, power_w, gain_db),
        heights["effective_height_m"],
        0.0 if pattern is None else read_sole_pattern(Path(pattern)).attenuation_db(AZIMUTHS_DEG),
        beamwidth_deg,
        beyond_horizon,
    )
    assumed = (words.MAST_HEIGHT(),) if effective_height_m is None and not terrain_m else ()
    area = replace(area, terms=area.terms | heights, findings=area.findings + assumed)
    return _divided(area, border_km, segment_deg, part_deg, junction_km)


def known_area(
    *,
    radius_km: float,
    beamwidth_deg: float | None = None,
    border_km: float | None = None,
    segment_deg: float | None = None,
    part_deg: Sequence[float] | None = None,
    junction_km: float | None = None,
) -> OccupiedArea:
    """A zone whose radius is on record already (§2.1), or was found in some other way."""
    check_range(0.001, 20_000, radius_km=radius_km)
    terms = {"radius_km": radius_km, **answer.sector_term(beamwidth_deg)}
    area = OccupiedArea("known", "§2.3", figures.sector_km2(radius_km, beamwidth_deg), terms)
    return _divided(area, border_km, segment_deg, part_deg, junction_km)


def _erp_dbw(
    erp_dbw: float | None, erp_kw: float | None, power_w: float | None, gain_db: float | None
) -> float:
    """P_ef = P + G_t, with no feeder loss (formula 1)."""
    at_most_one(erp_dbw=erp_dbw, erp_kw=erp_kw, power_w=power_w)
    at_most_one(erp_dbw=erp_dbw, erp_kw=erp_kw, gain_db=gain_db)
    check_range(1e-6, 1e7, erp_kw=erp_kw, power_w=power_w)
    if power_w is not None:
        if gain_db is None:
            raise needed("gain_db")
        return answer.dbw(power_w) + gain_db
    if erp_kw is not None:
        return answer.dbw(erp_kw * 1000)
    if erp_dbw is None:
        raise needed("erp_dbw", "erp_kw", "power_w")
    return erp_dbw


def _divided(
    area: OccupiedArea,
    border_km: float | None,
    segment_deg: float | None,
    part_deg: Sequence[float] | None,
    junction_km: float | None,
) -> OccupiedArea:
    """The same area in two or three fee categories (§2.3)."""
    at_most_one(border_km=border_km, segment_deg=segment_deg, part_deg=part_deg or None)
    check_range(0, 20_000, border_km=border_km)
    check_range(0, 360, segment_deg=segment_deg)
    radius_km = area.terms["radius_km"]
    if border_km is not None:
        segment_deg = figures.segment_angle_deg(radius_km, border_km)
    if part_deg or junction_km is not None:
        if len(part_deg or ()) != 2 or junction_km is None:
            raise words.TWO_ANGLES().at(key="--part-deg")
        check_range(0, radius_km, junction_km=junction_km)
        far = []
        for name, angle_deg in zip(words.SIDE_PARTS, part_deg or (), strict=True):
            check_range(0, 180, part_deg=angle_deg)
            far.append((name, figures.half_segment_km2(radius_km, angle_deg, junction_km)))
    elif segment_deg is not None:
        far = [(words.FAR_PART, figures.segment_km2(radius_km, segment_deg))]
    else:
        return area
    if area.terms.keys() & {"sector_deg", "least_radius_km"}:
        raise words.NOT_A_CIRCLE()
    return replace(area, parts_km2=((words.OWN_PART, area.area_km2 - sum(km2 for _, km2 in far)), *far))
