"""The stops of a plan, and the journal rows that they become."""

from collections.abc import Iterable
from dataclasses import dataclass

from measure.findings import Where
from measure.geodesy import mean_position
from measure.shapes import Shape
from pipelines.session.journal.row import JournalRow

POSITION_DECIMALS = 6


@dataclass(frozen=True, slots=True)
class Stop:
    """A zone of a radial, or a square of an area, with its places."""

    name: str
    station: str
    signals: tuple[str, ...]
    positions: tuple[tuple[float, float], ...]
    """The latitude and longitude of each place."""
    on_road: bool | None
    """None where no roads were given."""
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    shape: "Shape | None" = None
    """A square's outline."""
    ids: tuple[str, ...] = ()
    """The places' own ids, where a journal has named them already."""

    @property
    def centre(self) -> tuple[float, float]:
        return mean_position(*zip(*self.positions, strict=True))

    @property
    def places(self) -> dict[str, tuple[float, float]]:
        """Positions by the place's id."""
        if self.ids:
            return dict(zip(self.ids, self.positions, strict=True))
        if self.radial is None:
            return {self.name: self.positions[0]}
        return {f"{self.name}-{number}": position for number, position in enumerate(self.positions, 1)}

    @property
    def where(self) -> Where:
        return Where(None, self.station, self.radial, self.zone, self.area, self.square)


def journal_rows(stops: Iterable[Stop], source: str) -> list[JournalRow]:
    """A row for each place and signal, with nothing measured yet."""
    rows: list[JournalRow] = []
    for stop in stops:
        for place, (lat, lon) in stop.places.items():
            for signal in stop.signals:
                row = JournalRow(
                    source,
                    len(rows) + 2,
                    place,
                    stop.station,
                    signal,
                    planned_lat=round(lat, POSITION_DECIMALS),
                    planned_lon=round(lon, POSITION_DECIMALS),
                    radial=stop.radial,
                    zone=stop.zone,
                    area=stop.area,
                    square=stop.square,
                )
                rows.append(row)
    return rows
