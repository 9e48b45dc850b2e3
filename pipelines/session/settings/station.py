"""`[[stations]]`: a transmitter as the session declares it."""

import math
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, PositiveFloat, ValidationInfo, field_validator, model_validator

from measure.errors import Refusal
from measure.readers.cells import parse_coordinate
from measure.strict import Strict
from measure.text import Text

Value = TypeVar("Value")
ErpDbw = Annotated[float, Field(ge=-30, le=70)]
ErpKw = Annotated[float, Field(gt=0, le=10_000)]

_TWO_POWERS = Refusal(
    Text("Both `erp_dbw` and `erp_kw` are given.", "Заданы одновременно `erp_dbw` и `erp_kw`."),
    Text("Keep one.", "Оставьте один ключ."),
)
_POLARISATIONS = {"Н": "H", "Г": "H", "В": "V", "HORIZONTAL": "H", "VERTICAL": "V"}


def _for_signal(value: Value | dict[str, Value] | None, signal: str) -> Value | None:
    return value.get(signal) if isinstance(value, dict) else value


class StationKeys(Strict):
    """How `id`, `lat`, `lon` and `polarisation` may be written, in a session and in a licence alike."""

    @field_validator("id", check_fields=False)
    @classmethod
    def _trimmed(cls, written: str) -> str:
        return written.strip()

    @field_validator("lat", "lon", mode="before", check_fields=False)
    @classmethod
    def _degrees_minutes_seconds(cls, written: object, info: ValidationInfo) -> object:
        axis: Literal["lat", "lon"] = "lat" if info.field_name == "lat" else "lon"
        return parse_coordinate(written, axis) if isinstance(written, str) else written

    @field_validator("polarisation", mode="before", check_fields=False)
    @classmethod
    def _any_case(cls, written: object) -> object:
        return _POLARISATIONS.get(written.upper(), written.upper()) if isinstance(written, str) else written


class Station(StationKeys):
    """One station. `Session.stations` holds it with its position in WGS84."""

    id: Annotated[str, Field(min_length=1)]
    name: str | None = None
    lat: Annotated[float, Field(ge=-90, le=90)]
    lon: Annotated[float, Field(ge=-180, le=180)]
    crs: str | None = None
    antenna_height_m: Annotated[float, Field(gt=0, le=3000)] | None = None
    ground_height_m: Annotated[float, Field(ge=-500, le=9000)] | None = None
    effective_height_m: float | Annotated[list[float], Field(min_length=1)] | None = None
    """One number, or a list at equal steps of azimuth from north."""
    erp_dbw: ErpDbw | dict[str, ErpDbw] | None = None
    erp_kw: ErpKw | dict[str, ErpKw] | None = None
    polarisation: Literal["H", "V"] | None = None
    antenna_size_m: PositiveFloat | None = None
    pattern: str | None = None
    pattern_name: str | None = None
    """The antenna, where the pattern's file holds several."""
    pattern_azimuth_deg: float = 0.0
    """Where the pattern's 0° points."""
    tilt_deg: Annotated[float, Field(ge=-30, le=30)] = 0.0
    """Of the main lobe, positive downward."""
    vertical_beamwidth_deg: Annotated[float, Field(gt=0, le=180)] | None = None
    delay_us: float = 0.0
    calculated_boundary: str | dict[str, str] | None = None
    boundary_model: str | None = None
    boundary_location_percent: Annotated[float, Field(gt=0, lt=100)] | None = None

    @model_validator(mode="after")
    def _one_power(self) -> Self:
        if self.erp_dbw is not None and self.erp_kw is not None:
            raise _TWO_POWERS().at(key="erp_kw")
        return self

    def erp_dbw_for(self, signal: str) -> float | None:
        """The e.r.p. of one signal, from whichever key gives it."""
        erp_kw: float | None = _for_signal(self.erp_kw, signal)
        return _for_signal(self.erp_dbw, signal) if erp_kw is None else 30 + 10 * math.log10(erp_kw)

    def boundary_for(self, signal: str) -> str | None:
        """The path of one signal's calculated boundary."""
        return _for_signal(self.calculated_boundary, signal)
