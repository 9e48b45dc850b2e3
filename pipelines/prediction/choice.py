"""The model and settings in force: what they need of the session, and how a result states them."""

from collections.abc import Mapping
from pathlib import Path

from pydantic import ValidationError

from measure.errors import InputError
from measure.readers.terrain.tiles import tile_name
from measure.readers.toml_errors import key_text, value_error
from measure.text import Text
from pipelines.prediction import words
from pipelines.prediction.models import TERRAIN_MODELS
from pipelines.prediction.transmitter import Transmitter
from pipelines.session.folder import Session
from pipelines.session.settings.prediction_settings import ModelName, PredictionSettings


def chosen_settings(session: Session, overrides: Mapping[str, object]) -> PredictionSettings:
    """`[prediction]` with some keys replaced. A `Path` among them is relative to the working folder."""
    settings = session.settings.prediction
    given = {
        key: str(value.resolve()) if isinstance(value, Path) else value for key, value in overrides.items()
    }
    if given := {key: value for key, value in given.items() if value is not None}:
        try:
            stated = {key: getattr(settings, key) for key in settings.model_fields_set}
            settings = PredictionSettings.model_validate(stated | given)
        except ValidationError as failure:
            error, path = value_error(failure, PredictionSettings, given)
            raise error.at(key=key_text(path)) from None
    if settings.itm.location_percent != 50 and settings.itm.variability != "broadcast":
        raise session.refusal(words.NO_LOCATIONS(), "prediction", "itm")
    return settings


def uses_terrain(model: ModelName, settings: PredictionSettings) -> bool:
    return bool(settings.terrain) and model in TERRAIN_MODELS


def require_ground(session: Session, model: ModelName, settings: PredictionSettings, tx: Transmitter) -> None:
    """Refuse a model that has neither terrain nor its stand-in, naming the key to add."""
    stand_in = {"p1546": tx.station.effective_height_m, "itm": settings.itm.irregularity_m}.get(model)
    if model in TERRAIN_MODELS and not settings.terrain and stand_in is None:
        terrain = words.ADD_TERRAIN(tile=tile_name(tx.station.lat, tx.station.lon))
        error = InputError(
            words.NO_GROUND(id=tx.station.id), words.GROUND_MENDS[model](height=tx.height_m, terrain=terrain)
        )
        key = (*tx.key, "effective_height_m") if model == "p1546" else ("prediction", "terrain")
        raise session.refusal(error, *key)


def describe_model(title: Text, model: ModelName, settings: PredictionSettings, tx: Transmitter) -> Text:
    """The title, then each setting that this model reads."""
    parts = [title]
    if uses_terrain(model, settings):
        parts.append(words.TERRAIN_STEP(step=settings.profile_step_m))
        if settings.below_sea_level == "sea":
            parts.append(words.SEA_SURFACE(level=settings.sea_level_m))
    elif model == "itm":
        parts.append(words.AREA_MODE(height=settings.itm.irregularity_m))
    elif model != "free-space":
        parts.append(words.LEVEL_GROUND if tx.station.effective_height_m is None else words.STATED_HEIGHTS)
    if model == "itm":
        parts += [words.NO_CLUTTER, words.ITM_SETTINGS(itm=settings.itm)]
    elif model == "p1812":
        parts += [
            words.LAND_COVER if settings.land_cover else words.NO_CLUTTER,
            words.REFRACTION(delta_n=settings.delta_n, n0=settings.n0),
        ]
    elif model != "free-space":
        parts.append(words.LAND_COVER if settings.land_cover else words.ENVIRONMENTS[settings.environment])
    if model in TERRAIN_MODELS:
        parts.append(words.TIME_PERCENT(percent=settings.time_percent))
    if model in ("p1812", "itm") and tx.station.polarisation is None:
        parts.append(words.HORIZONTAL_ASSUMED)
    return Text.joined([*parts, words.RECEIVING_HEIGHT(height=tx.planning.receiving_height_m)], "; ")
