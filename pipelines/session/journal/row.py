"""One row of the journal: one measurement of one signal at one place toward one station."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, fields
from datetime import datetime
from typing import TypeAlias

from measure.findings import Where
from measure.method.lber import Lber

RowKey: TypeAlias = tuple[str, str | None, str | None]
LAYOUT_CELLS = ("radial", "zone", "area", "square", "planned_lat", "planned_lon")
"""Where a place lies in the survey. A repeat keeps them."""


@dataclass(frozen=True, slots=True)
class JournalRow:
    """A row as typed, with its values parsed. None is an empty cell. See `docs/journal.md`."""

    source: str
    """The file that holds the row, relative to the session folder."""
    line: int
    place: str
    station: str | None = None
    signal: str | None = None
    setup: str | None = None
    attempt: int | None = None
    exclude: str | None = None
    planned_lat: float | None = None
    planned_lon: float | None = None
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    traces: str | None = None
    start: datetime | None = None
    """With a zone only if the cell had an offset."""
    end: datetime | None = None
    level_dbuv: float | None = None
    field_dbuv_m: float | None = None
    e_norm_dbuv_m: float | None = None
    sigma_sp_db: float | None = None
    no_signal: bool | None = None
    lat: float | None = None
    lon: float | None = None
    compass_deg: float | None = None
    arrival_azimuth_deg: float | None = None
    interference: bool | float | None = None
    """Yes or no, or how many dB below the wanted signal."""
    lber: Lber | None = None
    lber_restart: bool | None = None
    artefacts: bool | None = None
    sfn_margin_db: float | None = None
    transmitters_heard: int | None = None
    interferers: str | None = None
    height_m: float | None = None
    rooftop: bool | None = None
    note: str | None = None
    simulated: bool | None = None
    _: KW_ONLY
    upper_bound: bool = False
    """Whether the level was written after `≤`, as one at the noise floor is."""
    sheet: str | None = field(default=None, compare=False)
    columns: Mapping[str, int] = field(default_factory=dict, compare=False, repr=False)
    """Where each column stands in the row's table, counted from 0."""

    @property
    def where(self) -> Where:
        """This row, as the subject of a finding."""
        ids = (self.signal, self.station, self.radial, self.zone, self.area, self.square, self.place)
        return Where(*ids, file=self.source, line=self.line, sheet=self.sheet)

    @property
    def key(self) -> RowKey:
        """Place, station and signal: what the attempts of one measurement share."""
        return self.place, self.station, self.signal

    @property
    def attempt_number(self) -> int:
        """An empty `attempt` is the first."""
        return 1 if self.attempt is None else self.attempt

    @property
    def position(self) -> tuple[float, float] | None:
        """Latitude and longitude, if the row has them."""
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


CELLS = tuple(
    one.name for one in fields(JournalRow) if one.name not in ("source", "line") and not one.kw_only
)
"""The fields that are columns of the journal."""
