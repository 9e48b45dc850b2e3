"""The model and settings in force: what they need of the session, and how a result states them."""

from collections.abc import Mapping
from pathlib import Path

from pydantic import ValidationError

from measure.errors import InputError
from measure.readers.terrain.tiles import tile_name
from measure.readers.toml_errors import key_text, value_error
from measure.text import Text
from pipelines.prediction.models import TERRAIN_MODELS
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import ModelName, PredictionSettings

_NO_GROUND = Text(
    "Station {id} has no terrain to be predicted over.", "Для расчёта станции {id} не задан рельеф."
)
_ADD_TERRAIN = Text(
    "put SRTM tiles ({tile}.hgt and its neighbours) or GeoTIFF files in a folder `terrain` and add "
    '`terrain = "terrain"` under [prediction]',
    "положите тайлы SRTM ({tile}.hgt и соседние) или файлы GeoTIFF в папку `terrain` и добавьте "
    '`terrain = "terrain"` в раздел [prediction]',
)
_MENDS = {
    "p1546": Text(
        "Add `effective_height_m = {height:.0f}` to its table: the antenna above the mean ground 3–15 km "
        "around (the mast's height on level ground), as one number or a list by azimuth. Or {terrain}.",
        "Добавьте в её таблицу `effective_height_m = {height:.0f}`: высоту антенны над средним уровнем "
        "земли в 3–15 км вокруг (на равнине это высота подвеса), числом или списком по азимутам. Либо "
        "{terrain}.",
    ),
    "p1812": Text(
        "P.1812 and profiles need it: {terrain}. P.1546 runs without, on `effective_height_m`.",
        "Он нужен для P.1812 и профилей: {terrain}. Без рельефа работает P.1546, по `effective_height_m`.",
    ),
    "itm": Text(
        "Add `irregularity_m = 90` under [prediction.itm] for the area mode. Or {terrain}.",
        "Для площадного режима добавьте `irregularity_m = 90` в раздел [prediction.itm]. Либо {terrain}.",
    ),
}
_NO_LOCATIONS = (
    Text(
        "Longley-Rice takes a percentage of locations only in its broadcast mode.",
        "Процент мест в модели Лонгли — Райса учитывается только в режиме broadcast.",
    ),
    Text(
        'Remove `location_percent`, or set `variability = "broadcast"`.',
        'Уберите `location_percent` или задайте `variability = "broadcast"`.',
    ),
)

_TERRAIN = Text("terrain every {step} m", "рельеф с шагом {step} м")
_STATED = Text("stated effective heights", "заданные эффективные высоты")
_LEVEL = Text("level ground", "равнинная местность")
_AREA_MODE = Text("area mode, Δh {height} m", "площадной режим, Δh {height} м")
_COVER = Text("land cover", "карта покрова")
_BARE = Text("no clutter", "без учёта застройки и леса")
_ENVIRONMENTS = {
    "rural": Text("rural reception", "приём в сельской местности"),
    "suburban": Text("suburban reception", "приём в пригороде"),
    "urban": Text("urban reception", "приём в городе"),
    "dense_urban": Text("dense urban reception", "приём в плотной застройке"),
}
_TIME = Text("{percent} % of time", "{percent} % времени")
_HEIGHT = Text("receiving antenna at {height} m", "приёмная антенна на высоте {height} м")
_REFRACTION = Text("ΔN {delta_n}, N0 {n0}", "ΔN {delta_n}, N0 {n0}")
_ITM = Text(
    "ε {own.permittivity}, σ {own.conductivity_s_m} S/m, N0 {own.n0}, climate {own.climate}, "
    "{own.variability} mode, {own.location_percent} % of locations, {own.situation_percent} % of situations",
    "ε {own.permittivity}, σ {own.conductivity_s_m} См/м, N0 {own.n0}, климат {own.climate}, режим "
    "{own.variability}, {own.location_percent} % мест, {own.situation_percent} % ситуаций",
)
_ASSUMED_H = Text("horizontal polarisation assumed", "принята горизонтальная поляризация")


def chosen_settings(session: Session, overrides: Mapping[str, object]) -> PredictionSettings:
    """`[prediction]` with some keys replaced. A `Path` among them is relative to the working folder."""
    settings = session.settings.prediction
    given = {
        key: str(value.resolve()) if isinstance(value, Path) else value for key, value in overrides.items()
    }
    if given := {key: value for key, value in given.items() if value is not None}:
        try:
            settings = PredictionSettings.model_validate(dict(settings) | given)
        except ValidationError as failure:
            error, path = value_error(failure, PredictionSettings, given)
            raise error.at(key=key_text(path)) from None
    if settings.itm.location_percent != 50 and settings.itm.variability != "broadcast":
        raise session.refusal(InputError(*_NO_LOCATIONS), "prediction", "itm")
    return settings


def uses_terrain(model: ModelName, settings: PredictionSettings) -> bool:
    return bool(settings.terrain) and model in TERRAIN_MODELS


def require_ground(session: Session, model: ModelName, settings: PredictionSettings, tx: Transmitter) -> None:
    """Refuse a model that has neither terrain nor its stand-in, naming the key to add."""
    stand_in = {"p1546": tx.station.effective_height_m, "itm": settings.itm.irregularity_m}.get(model)
    if model in TERRAIN_MODELS and not settings.terrain and stand_in is None:
        terrain = _ADD_TERRAIN(tile=tile_name(tx.station.lat, tx.station.lon))
        error = InputError(_NO_GROUND(id=tx.station.id), _MENDS[model](height=tx.height_m, terrain=terrain))
        key = (*tx.key, "effective_height_m") if model == "p1546" else ("prediction", "terrain")
        raise session.refusal(error, *key)


def describe_model(title: Text, model: ModelName, settings: PredictionSettings, tx: Transmitter) -> Text:
    """The title, then each setting that this model reads."""
    parts = [title]
    if uses_terrain(model, settings):
        parts.append(_TERRAIN(step=settings.profile_step_m))
    elif model == "itm":
        parts.append(_AREA_MODE(height=settings.itm.irregularity_m))
    elif model != "free-space":
        parts.append(_LEVEL if tx.station.effective_height_m is None else _STATED)
    if model == "itm":
        parts += [_BARE, _ITM(own=settings.itm)]
    elif model == "p1812":
        parts += [
            _COVER if settings.land_cover else _BARE,
            _REFRACTION(delta_n=settings.delta_n, n0=settings.n0),
        ]
    elif model != "free-space":
        parts.append(_COVER if settings.land_cover else _ENVIRONMENTS[settings.environment])
    if model in TERRAIN_MODELS:
        parts.append(_TIME(percent=settings.time_percent))
    if model in ("p1812", "itm") and tx.station.polarisation is None:
        parts.append(_ASSUMED_H)
    return Text.joined([*parts, _HEIGHT(height=tx.planning.receiving_height_m)], "; ")
