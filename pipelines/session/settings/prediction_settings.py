"""`[prediction]`: the model, the terrain and the network. `docs/prediction.md` explains each key."""

from itertools import pairwise
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from measure.compatibility.emission import system_named
from measure.errors import Refusal
from measure.propagation.surface import SurfaceName
from measure.strict import Strict
from measure.text import Text
from pipelines.session.settings.station import Station

ModelName: TypeAlias = Literal["p1546", "p1812", "itm", "free-space", "hata", "cost231"]
Climate: TypeAlias = Literal[
    "equatorial",
    "continental-subtropical",
    "maritime-subtropical",
    "desert",
    "continental-temperate",
    "maritime-temperate-land",
    "maritime-temperate-sea",
]
"""In the order of Longley-Rice's codes 1–7."""
Variability: TypeAlias = Literal["single-message", "accidental", "mobile", "broadcast"]
"""In the order of Longley-Rice's codes 0–3."""

Percent: TypeAlias = Annotated[float, Field(gt=0, lt=100)]
Decibels: TypeAlias = Annotated[float, Field(ge=0, le=100)]
Ratio: TypeAlias = Annotated[float, Field(ge=-100, le=100)]
Names: TypeAlias = Annotated[
    list[str], BeforeValidator(lambda one: [one] if isinstance(one, str | int) else one)
]

_ANGLES = Refusal(
    Text(
        "The angles must rise from 0° to at most 180°.", "Углы должны возрастать от 0° до 180° включительно."
    ),
    Text(
        "Write pairs of degrees and dB, such as [[0, 0], [20, 0], [60, 16], [180, 16]].",
        "Запишите пары «градусы, дБ», например [[0, 0], [20, 0], [60, 16], [180, 16]].",
    ),
)


class ItmSettings(Strict):
    """`[prediction.itm]`: Longley-Rice's own settings."""

    permittivity: Annotated[float, Field(gt=1, le=100)] = 15.0
    conductivity_s_m: Annotated[float, Field(gt=0, le=100)] = 0.005
    n0: Annotated[float, Field(ge=250, le=400)] = 301.0
    climate: Climate = "continental-temperate"
    variability: Variability = "broadcast"
    location_percent: Percent = 50.0
    """Other than 50, it replaces the location correction of the threshold."""
    situation_percent: Percent = 50.0
    irregularity_m: Annotated[float, Field(ge=0, le=2000)] | None = None
    """Δh, for the area mode that runs without terrain."""


class Interferer(Station):
    """`[[prediction.interferers]]`: another network's station on the same channel."""

    protection_ratio_db: Ratio | None = None
    """By default the planning figures' ratio against `system`."""
    system: Annotated[str, AfterValidator(system_named)] | None = None
    """By default the same as the signal's."""
    signals: Names = Field(default_factory=list)
    """The ids of the signals whose channel it shares; needed where the session has several channels."""


class PredictionSettings(Strict):
    """Every key has a default."""

    model: ModelName | None = None
    """By default P.1812 with terrain, and P.1546 without."""
    time_percent: Percent = 50.0
    curves: str | None = None
    delta_n: Annotated[float, Field(gt=0, lt=157)] = 45.0
    n0: Annotated[float, Field(ge=250, le=450)] = 325.0
    itm: ItmSettings = Field(default_factory=ItmSettings)

    terrain: Names = Field(default_factory=list)
    sea_tiles: Names = Field(default_factory=list)
    below_sea_level: Literal["land", "sea"] | None = None
    """What ground below `sea_level_m` is. Unless it is said, it is taken as land, with a finding."""
    sea_level_m: Annotated[float, Field(ge=-500, le=5000)] = 0.0
    fill_voids: bool = False
    profile_step_m: Annotated[float, Field(ge=5, le=1000)] = 100.0
    environment: Literal["rural", "suburban", "urban", "dense_urban"] = "rural"
    land_cover: Names = Field(default_factory=list)
    land_cover_classes: dict[Annotated[int, Field(ge=0, le=65535)], SurfaceName] = Field(default_factory=dict)
    clutter_height_m: dict[SurfaceName, Annotated[float, Field(ge=0, le=200)]] = Field(default_factory=dict)
    sea: Literal["cold", "warm"] = "cold"
    null_fill_db: Decibels = 20.0

    radius_km: Annotated[float, Field(ge=1, le=500)] | None = None
    resolution_m: Annotated[float, Field(ge=10, le=10_000)] | None = None
    boundary_rule: Literal["balanced", "first", "last"] = "balanced"
    settlements: str | None = None

    summation: Literal["log-normal", "k-lnm", "power"] = "log-normal"
    interference_time_percent: Percent = 1.0
    sfn_protection_ratio_db: Ratio | None = None
    receiving_antenna: list[tuple[float, Decibels]] = Field(default_factory=list)
    cross_polar_db: Decibels = 16.0
    """Unless they are given, `predict` takes these two from the planning figures."""
    figures: str | None = None
    interferers: list[Interferer] = Field(default_factory=list)

    @field_validator("receiving_antenna")
    @classmethod
    def _rising(cls, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
        angles = [angle for angle, _ in points]
        if angles and (angles[0] != 0 or angles[-1] > 180 or any(a >= b for a, b in pairwise(angles))):
            raise _ANGLES()
        return points
