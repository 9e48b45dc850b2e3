"""The `[capture]` table of `session.toml`: the instruments in the van. See `docs/capture.md`."""

from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field

from measure.strict import Strict, as_list

HandSetting: TypeAlias = Literal[
    "vbw_hz", "sweep_time_s", "detector", "trace_mode", "unit",
    "transducer", "field_table", "level_offset", "impedance", "by_hand",
]  # fmt: skip


class PortSettings(Strict):
    """Where an instrument is. No address has a default: only what the session names is opened."""

    address: str = Field(min_length=1)
    baud: int = Field(9600, gt=0)


class InstrumentSettings(PortSettings):
    """An instrument, and its profile: the name of a shipped one, or a file of the session."""

    profile: str = Field(min_length=1)


class CaptureSettings(Strict):
    """What `capture` and `devices` open, and how they drive it."""

    analyser: InstrumentSettings | None = None
    gnss: PortSettings | None = None
    receiver: InstrumentSettings | None = None
    lber_from_analyser: bool | None = None
    span_mhz: float | None = Field(None, gt=0)
    rbw_khz: float | None = Field(None, gt=0)
    vbw_khz: float | None = Field(None, gt=0)
    hand_set_unit: Literal["dBuV", "dBm"] = "dBuV"
    hand_set_confirmed: Annotated[tuple[HandSetting, ...], BeforeValidator(as_list)] = ()
    timeout_s: float = Field(5.0, gt=0, le=600)
    retries: int = Field(2, ge=0, le=100)
    fix_timeout_s: float = Field(30.0, gt=0)
    visa_library: Literal["", "@py", "@ivi"] = ""
