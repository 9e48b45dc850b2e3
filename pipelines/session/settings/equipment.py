"""`[equipment]` and `[setups.ID]`: the measuring chain."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat, field_validator

from measure.readers.model import Unit
from measure.strict import Strict

Band = Literal["III", "IV", "V"]
GainDbd = Annotated[float, Field(ge=-30, le=30)]
BeamwidthDeg = Annotated[float, Field(gt=0, le=360)]
FrontToBackDb = Annotated[float, Field(ge=0, le=60)]
Vswr = Annotated[float, Field(ge=1, le=100)]

_UNITS = {
    "dbuv": "dBuV", "dbm": "dBm", "dbmv": "dBmV", "dbuv/m": "dBuV/m", "db": "dB", "dbfs": "dB",
    "дбмкв": "dBuV", "дбм": "dBm", "дбмкв/м": "dBuV/m", "дб": "dB",
}  # fmt: skip


class Instrument(Strict):
    """A measuring instrument and its verification: item 4 of the protocol."""

    type: str
    serial: str | None = None
    year: int | None = None
    certificate: str | None = None
    verified_on: date | None = None
    valid_until: date | None = None


class Equipment(Strict):
    """One measuring chain. The first three keys take a table's path or one number."""

    antenna_factor: float | str | None = None
    cable_loss: float | str = 0.0
    preamp_gain_db: float | str = 0.0
    antenna_gain_dbd: GainDbd | dict[Band, GainDbd] | None = None
    """This and the next three are checked against Table 1 of §8: one number, or one for each band."""
    antenna_beamwidth_deg: BeamwidthDeg | dict[Band, BeamwidthDeg] | None = None
    antenna_front_to_back_db: FrontToBackDb | dict[Band, FrontToBackDb] | None = None
    antenna_vswr: Vswr | dict[Band, Vswr] | None = None
    uncertainty_db: NonNegativeFloat = 2.6
    noise_floor_dbuv: float | None = None
    test_receivers: Annotated[int, Field(ge=0)] | None = None
    impedance_ohm: PositiveFloat = 50.0
    noise_bandwidth_factor: PositiveFloat = 1.065
    declination_deg: Annotated[float, Field(ge=-180, le=180)] | None = None
    boom_offset_deg: Annotated[float, Field(ge=-180, le=180)] = 0.0
    clock_offset_s: Annotated[float, Field(ge=-4e9, le=4e9)] = 0.0
    height_m: PositiveFloat | None = None
    """Of the receiving antenna, for rows that give none."""
    trace_unit: Unit | None = None
    rbw_hz: PositiveFloat | None = None
    bin_width_hz: PositiveFloat | None = None
    calibration_offset_db: float | None = None
    """Added to levels that are uncalibrated or state no unit. The sum is in `trace_unit`, else dBµV."""
    transducer_includes: Literal["everything", "antenna", "cable", "nothing"] | None = None
    """Which part of K an analyser's own correction table has added to a trace that is not in dBµV/m."""
    instruments: list[Instrument] = Field(default_factory=list)

    @field_validator("trace_unit", mode="before")
    @classmethod
    def _any_spelling(cls, written: object) -> object:
        return _UNITS.get(str(written).lower().replace("µ", "u").replace("μ", "u"), written)
