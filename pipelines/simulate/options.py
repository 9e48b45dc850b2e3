"""What to simulate. See `docs/simulator.md`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, TypeAlias, get_args

from measure.text import Lang

TraceFormat: TypeAlias = Literal["plain", "dat", "continuous", "typed"]
Mishap: TypeAlias = Literal[
    "anomaly",
    "interference",
    "repeat",
    "restart",
    "few_sweeps",
    "no_signal",
    "gnss_noise",
    "damaged_trace",
]
MISHAPS: tuple[Mishap, ...] = get_args(Mishap)

TABLE_4_SIGNAL: Mapping[str, object] = {
    "system": "dvb-t2",
    "channel": 24,
    "modulation": "64-QAM",
    "code_rate": "4/5",
    "pilot_pattern": "PP4",
    "fft": "32k",
    "extended": True,
    "ldpc_bits": 64800,
    "guard_interval": "1/16",
    "plp": 0,
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """A world and its survey. The same options always give the same files."""

    seed: int = 1
    signal: Mapping[str, object] = field(default_factory=lambda: dict(TABLE_4_SIGNAL))
    """The keys of `[signal]`, for any system."""
    location_percent: float | None = None
    lat: float = 47.05
    lon: float = 29.35
    stations: int = 1
    """More than one make an SFN."""
    radius_km: float = 32.0
    """The typical true radius. The power is chosen to give it."""
    exponent: float = 4.0
    shadowing_db: float = 2.0
    """The standard deviation between zones. Between the places of one zone it is half that."""
    noise_below_threshold_db: float = 30.0

    radials: int = 4
    """For each station."""
    zones: int = 7
    places_per_zone: int | None = None
    """None follows the Method: 1, 3 or 5 places, and more zones until a radial is complete."""
    areas: int = 0
    """How many settlements are surveyed by squares."""
    settlements: int = 0
    """Any at all bring a territory and `licence.toml` too."""
    terrain: bool = False
    """A terrain model for prediction, and a base map drawn from it."""
    route_km: float = 0.0
    """A last drive away from the first station, sweeping on the move at 1.5 m."""
    mishaps: tuple[Mishap, ...] = ()

    traces: TraceFormat = "plain"
    """A sweeps file a place, a DAT file a sweep, a log a day, or levels typed in the journal."""
    sweeps: int = 30
    points: int = 201
    receiver_log: bool = False
    """LBER goes to a receiver's log, and not to the journal."""
    journal: bool = True
    calculated_boundary: bool = True
    drive_fix_s: float | None = 10.0
    """The time between fixes on the move; None leaves the GNSS log silent between places."""
    first_day: date = date(2026, 5, 12)
    lang: Lang = "en"

    def __post_init__(self) -> None:
        if unknown := set(self.mishaps) - set(MISHAPS):
            raise ValueError(f"Unknown mishaps {sorted(unknown)}; there are {MISHAPS}")
        if self.traces not in get_args(TraceFormat):
            raise ValueError(f"Unknown trace format {self.traces!r}; there are {get_args(TraceFormat)}")
        if not 1 <= self.stations <= 7 or self.zones < 2 or self.radius_km < 3:
            raise ValueError("A simulation needs 1–7 stations, 2 or more zones and a radius of 3 km or more")
        if len(self.mishaps) > self.stations * self.radials * (self.zones - 1):
            raise ValueError("Each mishap needs a zone of its own, beyond its radial's first")
