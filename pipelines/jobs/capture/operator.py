"""The person in the van, as a capture sees them. This base class is a script: it is asked nothing."""

from dataclasses import dataclass

from measure.arrays import FloatArray
from measure.findings import Finding
from measure.instruments.gnss import GnssStatus
from measure.systems.cn import ChannelType
from measure.text import Lang, Text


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


class Operator:
    """Subclass it to show a capture and to answer its questions."""

    lang: Lang = "en"
    present = False
    """Whether someone can answer, and turn the antenna."""

    def tell(self, message: Text | Finding) -> None:
        """A message, as soon as it is known."""

    def show(self, view: View) -> None:
        """The state after each sweep or reading."""

    def ask(self, question: Text) -> str:
        """The line typed; empty where there is no answer."""
        return ""

    def has_aimed(self) -> bool:
        """Whether the antenna is in place. Asked after each look at the level meter; must not wait."""
        return True
