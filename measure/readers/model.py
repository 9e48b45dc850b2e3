"""What readers return."""

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Literal, TypeAlias

from measure.arrays import FloatArray, IntArray, TimeArray
from measure.findings import Finding

if TYPE_CHECKING:
    import pandas as pd

Unit: TypeAlias = Literal["dBuV", "dBm", "dBmV", "dBuV/m", "dB"]
"""`dB` is an uncalibrated level, which gives a field strength only with a stated offset."""

Detector: TypeAlias = Literal["rms", "average", "sample", "peak", "min_peak", "quasi_peak", "other"]
TraceMode: TypeAlias = Literal["clear_write", "max_hold", "min_hold", "average", "other"]


@dataclass(frozen=True, slots=True)
class TraceSettings:
    """How a spectrum was taken. None means that the file does not say."""

    unit: Unit | None = None
    unit_written: str | None = None
    rbw_hz: float | None = None
    vbw_hz: float | None = None
    sweep_time_s: float | None = None
    detector: Detector | None = None
    detector_written: str | None = None
    trace_mode: TraceMode | None = None
    level_offset_db: float | None = None
    """An offset that the instrument has already added to the levels."""
    transducer: str | None = None
    """The name of a transducer or correction table that the instrument has already applied."""
    impedance_ohm: float | None = None
    bin_width_hz: float | None = None
    """Set by FFT loggers, whose bin width is their noise bandwidth."""
    instrument: str | None = None
    day: date | None = None
    """The date, for a file that has no time of day."""
    simulated: bool = False
    unconfirmed: tuple[str, ...] = ()
    """Settings of a live capture that were neither read back nor confirmed by the operator."""


@dataclass(frozen=True, slots=True)
class Sweeps:
    """Repeats in time of one trace, on one frequency grid."""

    frequency_hz: FloatArray
    """Strictly ascending."""
    levels: FloatArray
    """One row for each sweep, in `settings.unit`. NaN marks a missing bin."""
    times: TimeArray
    """One for each sweep: UTC if `utc`, else the instrument's clock as written."""
    lines: IntArray
    """The line of the file, counted from 1, where each sweep starts."""
    settings: TraceSettings
    utc: bool = False
    channel_power: FloatArray | None = None
    """The instrument's own figure for each sweep, in `settings.unit`; NaN where it has none."""


@dataclass(frozen=True, slots=True)
class TraceFile:
    """An analyser's export. Of several parallel traces it holds the one that suits the Method best."""

    blocks: tuple[Sweeps, ...]
    parallel_traces: int = 1
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class Track:
    """Valid GNSS fixes in time order, one for each epoch. Week rollovers are as the receiver wrote them."""

    times: TimeArray
    """UTC."""
    lat: FloatArray
    lon: FloatArray
    bad_checksums: int = 0
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class ReceiverLog:
    """Readings of a demodulator or a level meter."""

    readings: "pd.DataFrame"
    """One row for each reading; null where the log is silent.

    Columns: `line`, `time`, `frequency_hz`, `locked`, `restart`, `lber` (after LDPC, and nothing else),
    `lber_below` (the log wrote `<`), `other_ber`, `mer_db`, `snr_db`, `level_dbuv`, `level_dbm`,
    `field_dbuv_m`, `relative_db` (uncalibrated), `lat`, `lon`.
    """
    utc: bool = False
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class Calibration:
    """A value against frequency: an antenna factor in dB(1/m), or a loss or gain in dB."""

    frequency_mhz: FloatArray
    """Strictly ascending."""
    value_db: FloatArray
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class CalculatedBoundary:
    """A station's calculated radius by azimuth, linear between its points."""

    azimuth_deg: FloatArray
    """Strictly ascending, within 0–360°."""
    radius_km: FloatArray
    model: str | None = None
    location_percent: float | None = None
    findings: tuple[Finding, ...] = ()
    model_ru: str | None = None
    """The model's name in Russian, where it has words."""
    lines: tuple[int, ...] = ()
    """The line of each radius, where the file is a table of radii."""


@dataclass(frozen=True, slots=True)
class TerrainSummary:
    """A file of terrain, sampled if over 4000 nodes a side. The heights are None where all is void."""

    tiles: tuple[str, ...]
    crs: str
    bounds: tuple[float, float, float, float]
    """West, south, east and north in WGS84."""
    step_m: float
    """From north to south, in the finest tile."""
    lowest_m: float | None
    highest_m: float | None
    void_percent: float
    findings: tuple[Finding, ...]
