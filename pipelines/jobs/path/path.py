"""`path`: one path's profile, Fresnel clearance and field."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.geodesy import destination, inverse
from measure.propagation.basics import free_space_loss_db
from measure.propagation.sight import clearance, effective_radius_km
from measure.text import Lang
from pipelines.answers.parameters import parse_position, refusing_unknown_keywords
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.jobs.path import words
from pipelines.jobs.path.path_plot import path_png
from pipelines.jobs.path.result import PathResult
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter, radiates
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import Interferer, ItmSettings

_FARTHEST_KM = 1000
_MOST_FIELDS = 500


@refusing_unknown_keywords
def path(
    session: str | Path | Session,
    to: str | tuple[float, float],
    *,
    station: str | None = None,
    signal: str | None = None,
    out: str | Path | None = None,
    lang: Lang = "en",
    model: str | None = None,
    terrain: str | Path | list[str] | None = None,
    curves: str | Path | None = None,
    time_percent: float | None = None,
    delta_n: float | None = None,
    n0: float | None = None,
    itm: ItmSettings | dict[str, object] | None = None,
    sea_tiles: str | list[str] | None = None,
    fill_voids: bool | None = None,
    profile_step_m: float | None = None,
    environment: str | None = None,
    land_cover: str | Path | list[str] | None = None,
    land_cover_classes: dict[int, str] | None = None,
    clutter_height_m: dict[str, float] | None = None,
    sea: str | None = None,
    null_fill_db: float | None = None,
    radius_km: float | None = None,
    resolution_m: float | None = None,
    boundary_rule: str | None = None,
    settlements: str | Path | None = None,
    summation: str | None = None,
    interference_time_percent: float | None = None,
    sfn_protection_ratio_db: float | None = None,
    receiving_antenna: list[tuple[float, float]] | None = None,
    cross_polar_db: float | None = None,
    interferers: Sequence[Interferer | dict[str, object]] | None = None,
) -> PathResult:
    """Trace the path from a station to a point, and write its plot and profile.

    A path over missing terrain is refused.

    `model` and the arguments after it replace the keys of `[prediction]` with their names; None keeps the
    session's. A `Path` among them starts from the working folder, and a string from the session's.

    Args:
        session: The session folder, its `session.toml`, or an open session.
        to: The receiving point: latitude and longitude in degrees of WGS84, as a pair or as text.
        station: The station's id. Default: the nearest that carries the signal.
        signal: The signal's id. Default: the first.
        out: The folder to write. Default: `SESSION/prediction/paths`.
        lang: The language of the pictures and tables, `en` or `ru`.
        model: `p1546`, `p1812`, `itm`, `free-space`, `hata` or `cost231`.
        terrain: HGT or GeoTIFF files of heights in metres, or folders of them.
        curves: The table of P.1546's curves.
        time_percent: The per cent of time for which the field is exceeded.
        delta_n: The refractivity lapse rate ΔN, in N-units/km.
        n0: The sea-level refractivity for P.1812, in N-units.
        itm: Longley-Rice's settings, as in `[prediction.itm]`.
        sea_tiles: Tiles of open sea that have no file, such as `N43E031`.
        fill_voids: Interpolate the voids of the terrain.
        profile_step_m: The longest step along a profile, in metres.
        environment: `rural`, `suburban`, `urban` or `dense_urban`, where no land cover is known.
        land_cover: GeoTIFF files of land cover, or folders of them.
        land_cover_classes: The kind of surface that each class code stands for.
        clutter_height_m: The height of clutter by kind of surface, in metres.
        sea: `cold` or `warm`, for P.1546.
        null_fill_db: The deepest attenuation of a beam given by its vertical width, in dB.
        radius_km: The radius of a raster, in km.
        resolution_m: The side of a raster's cell, in metres.
        boundary_rule: `balanced`, `first` or `last`: which crossing of the threshold ends a radial.
        settlements: Outlines or points with name and population.
        summation: `log-normal`, `k-lnm` or `power`, for the useful signals of a network.
        interference_time_percent: The per cent of time for interfering fields.
        sfn_protection_ratio_db: Against the network's own signals outside the guard interval, in dB.
        receiving_antenna: Its discrimination, as pairs of degrees and dB.
        cross_polar_db: Its discrimination against the other polarisation, in dB.
        interferers: Other networks' stations, as in `[[prediction.interferers]]`.
    """
    overrides: dict[str, object] = {
        "model": model,
        "terrain": terrain,
        "curves": curves,
        "time_percent": time_percent,
        "delta_n": delta_n,
        "n0": n0,
        "itm": itm,
        "sea_tiles": sea_tiles,
        "fill_voids": fill_voids,
        "profile_step_m": profile_step_m,
        "environment": environment,
        "land_cover": land_cover,
        "land_cover_classes": land_cover_classes,
        "clutter_height_m": clutter_height_m,
        "sea": sea,
        "null_fill_db": null_fill_db,
        "radius_km": radius_km,
        "resolution_m": resolution_m,
        "boundary_rule": boundary_rule,
        "settlements": settlements,
        "summation": summation,
        "interference_time_percent": interference_time_percent,
        "sfn_protection_ratio_db": sfn_protection_ratio_db,
        "receiving_antenna": receiving_antenna,
        "cross_polar_db": cross_polar_db,
        "interferers": interferers,
    }
    lat, lon = parse_position(to, "--to")
    predictor = Predictor(session, None, **overrides)
    opened = predictor.session
    signal = signal or next(iter(opened.signals))
    if station is None:
        on_air = [site for site in opened.stations.values() if radiates(site, signal)] or list(
            opened.stations.values()
        )
        station = min(on_air, key=lambda site: float(inverse(site.lat, site.lon, lat, lon)[0])).id
    tx = predictor.transmitter(station, signal)
    report_step(words.TRACING)
    result = trace_path(predictor, tx, lat, lon)
    report_step(words.WRITING)
    folder = OutputFolder(opened.folder / "prediction" / "paths" if out is None else out)
    stem = safe_name(
        "_".join([station[:20], *([signal[:12]] if len(opened.signals) > 1 else []), f"{lat:.5f}_{lon:.5f}"])
    )
    stamps = [SIMULATED_STAMP] if opened.settings.simulated else []
    folder.write(f"{stem}.png", path_png(result, tx, lang, stamps))
    write_csv(folder, f"{stem}.csv", result.profile.round(6), lang)
    return replace(result, files=tuple(folder.written), notices=tuple(folder.notices))


def trace_path(predictor: Predictor, tx: Transmitter, lat: float, lon: float) -> PathResult:
    """The same, with nothing written."""
    length_km, azimuth_deg, _ = map(float, inverse(tx.station.lat, tx.station.lon, lat, lon))
    if not 0.01 <= length_km <= _FARTHEST_KM:
        raise words.BAD_LENGTH(km=length_km, id=tx.station.id).at(key="--to")
    end, planning = predictor.fields(tx, lat, lon), tx.planning
    profile, mast_m = _ground(predictor, tx, lat, lon, length_km, azimuth_deg)
    distance_km, ground_m = profile["distance_km"].to_numpy(), profile["ground_m"].to_numpy()
    antennas_m = (ground_m[0] + mast_m, ground_m[-1] + planning.receiving_height_m)
    radius_km = effective_radius_km(predictor.settings.delta_n)
    ray = clearance(
        distance_km, ground_m + profile["clutter_m"].to_numpy(), antennas_m, planning.frequency_mhz, radius_km
    )
    profile = profile.assign(
        bulge_m=ray.bulge_m, ray_m=ray.ray_m, fresnel_radius_m=ray.fresnel_m, clearance_m=ray.clearance_m
    )
    some = profile.iloc[: 0 : -math.ceil(len(profile) / _MOST_FIELDS)]
    along = predictor.fields(tx, some["lat"], some["lon"])
    levels = {"field_dbuv_m": along.field_dbuv_m, "threshold_dbuv_m": along.threshold_dbuv_m}
    profile = profile.join(pd.DataFrame(levels, index=some.index))
    has_terrain = bool(predictor.settings.terrain)
    return PathResult(
        station=tx.station.id,
        signal=tx.signal_id,
        lat=lat,
        lon=lon,
        distance_km=length_km,
        azimuth_deg=azimuth_deg,
        frequency_mhz=planning.frequency_mhz,
        field_dbuv_m=float(end.field_dbuv_m[0]),
        basic_loss_db=float(end.basic_loss_db[0]),
        free_space_loss_db=float(free_space_loss_db(planning.frequency_mhz, length_km)),
        antenna_attenuation_db=float(end.antenna_db[0]),
        e_med_dbuv_m=planning.e_med_dbuv_m,
        margin_db=float(end.margin_db[0]),
        terrain=has_terrain,
        line_of_sight=bool(ray.clearance_m[ray.worst] > 0),
        fresnel_clearance=float(ray.clearance_m[ray.worst] / ray.fresnel_m[ray.worst]),
        clearance_m=float(ray.clearance_m[ray.worst]),
        obstacle_km=float(distance_km[ray.worst]),
        model=predictor.description(tx),
        profile=profile,
        findings=(*end.findings, *([] if has_terrain else [words.NO_TERRAIN(tx.where)])),
    )


def _ground(
    predictor: Predictor, tx: Transmitter, lat: float, lon: float, length_km: float, azimuth_deg: float
) -> tuple[pd.DataFrame, float]:
    """The profile, and the transmitting antenna's height above its first point."""
    distance_km = np.linspace(0, length_km, 201)
    ground_m, clutter_m = np.zeros((2, len(distance_km)))
    mast_m = float(tx.effective_height_m(np.array([azimuth_deg]))[0])
    if predictor.settings.terrain:
        profiles, gaps = predictor.profiles(tx, lat, lon)
        if gaps:
            raise predictor.session.refusal(
                InputError(gaps[0].message, gaps[0].action), "prediction", "terrain"
            )
        distance_km, ground_m, mast_m = profiles.distance_km, profiles.ground_m, tx.height_m
        clutter_m = profiles.clutter_m if len(profiles.clutter_m) else np.zeros(len(ground_m))
    lats, lons = destination(tx.station.lat, tx.station.lon, azimuth_deg, distance_km)
    columns = {
        "distance_km": distance_km,
        "lat": lats,
        "lon": lons,
        "ground_m": ground_m,
        "clutter_m": clutter_m,
    }
    return pd.DataFrame(columns), mast_m
