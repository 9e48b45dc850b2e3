"""`path`: one path's profile, Fresnel clearance and field."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from measure.errors import InputError, Refusal
from measure.findings import Check
from measure.geodesy import destination, inverse
from measure.propagation.basics import free_space_loss_db
from measure.propagation.sight import clearance, effective_radius_km
from measure.text import Lang, Text
from pipelines.answers.parameters import parse_position
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.jobs.path.path_plot import path_png
from pipelines.jobs.path.result import PathResult
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter, radiates
from pipelines.render.document.model import SIMULATED_STAMP
from pipelines.render.exports.excel_csv import write_csv
from pipelines.session.folder import Session

_FARTHEST_KM = 1000
_MOST_FIELDS = 500

_BAD_LENGTH = Refusal(
    Text(
        "The point is {km:.3f} km from station {id}; a path runs from 10 m to 1000 km.",
        "Точка удалена от станции {id} на {km:.3f} км, а длина трассы должна быть от 10 м до 1000 км.",
    ),
    Text("Check that the latitude comes first.", "Проверьте, что первой указана широта."),
)
NO_PROFILE = Check(
    "note",
    "path_without_terrain",
    "",
    Text(
        "With no terrain, the profile is a smooth earth below the effective height, and shows no real "
        "obstacle.",
        "Рельеф не задан: профиль построен для гладкой земли и эффективной высоты, реальных препятствий на "
        "нем нет.",
    ),
    Text("Add `terrain` under [prediction].", "Добавьте `terrain` в раздел [prediction]."),
)


def path(
    session: str | Path | Session,
    to: str | tuple[float, float],
    *,
    station: str | None = None,
    signal: str | None = None,
    out: str | Path | None = None,
    lang: Lang = "en",
    **overrides: object,
) -> PathResult:
    """From a station, by default the nearest, to a point. Writes the plot and the profile.

    `overrides` replace keys of `[prediction]`. A path over missing terrain is refused.
    """
    lat, lon = parse_position(to, "--to")
    predictor = Predictor(session, None, **overrides)
    opened = predictor.session
    signal = signal or next(iter(opened.signals))
    if station is None:
        on_air = [each for each in opened.stations.values() if radiates(each, signal)] or list(
            opened.stations.values()
        )
        station = min(on_air, key=lambda each: float(inverse(each.lat, each.lon, lat, lon)[0])).id
    tx = predictor.transmitter(station, signal)
    result = trace_path(predictor, tx, lat, lon)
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
        raise _BAD_LENGTH(km=length_km, id=tx.station.id).at(key="--to")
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
        findings=(*end.findings, *([] if has_terrain else [NO_PROFILE(tx.where)])),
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
