"""What the operator is shown and asked at a place, as plain values."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from measure.arrays import FloatArray
from measure.instruments.gnss import GnssStatus
from measure.systems.cn import ChannelType
from measure.text import Text

Phase: TypeAlias = Literal["position", "aiming", "sweeps", "lber"]
QuestionKind: TypeAlias = Literal["ready", "yes_no", "value"]


@dataclass(frozen=True, slots=True)
class Bearing:
    """The way to a station or a place."""

    name: str
    distance_km: float
    azimuth_deg: float
    magnetic: bool
    """False where the declination is unknown, and the azimuth is the true one."""


@dataclass(frozen=True, slots=True)
class Medians:
    """A place's running result."""

    sweeps: int
    e_dbuv_m: float | None
    e_norm_dbuv_m: float | None
    sigma_sp_db: float | None
    channel_type: ChannelType | None
    margin_db: float | None
    """E_norm − E_med."""


@dataclass(frozen=True, slots=True)
class Spectrum:
    """The last sweep, and its field strength."""

    frequency_hz: FloatArray
    levels: FloatArray
    unit: str
    e_dbuv_m: float | None


@dataclass(frozen=True, slots=True)
class View:
    """Everything that the live display shows at one moment."""

    title: Text
    simulated: bool
    step: Text
    progress: tuple[int, int] | None
    position: tuple[float, float] | None
    gnss: GnssStatus | None
    to_station: Bearing | None
    to_place: Bearing | None
    to_next: Bearing | None
    spectrum: Spectrum | None
    peak_dbuv_m: float | None
    medians: Medians | None
    threshold_name: str
    e_med_dbuv_m: float
    place: str = ""
    station: str = ""
    signal: str = ""
    phase: Phase = "position"


@dataclass(frozen=True, slots=True)
class Question:
    """One thing that is asked. The answer is text, read as a cell of the journal is."""

    name: str
    """The journal's column that it fills, or a word for what is confirmed."""
    kind: QuestionKind
    """Any answer to "ready" means that the thing has been done."""
    text: Text
    default: bool | None = None
    """What an empty answer to "yes_no" means. None is "not checked"."""
