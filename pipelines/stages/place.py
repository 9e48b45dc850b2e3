"""A journal row with all that is worked out for it, and the order in which that is done."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from enum import IntEnum
from typing import Any

import numpy as np

from measure.findings import Where
from pipelines.session.journal.row import JournalRow


class Filling(IntEnum):
    """The steps that fill a `Place`, in their only order."""

    TYPED = 0
    LEVELS = 1
    POSITION = 2
    RECEPTION = 3
    VERDICTS = 4
    FINALITY = 5


def _from(step: Filling, at_first: object = None) -> Any:
    """A field that does not exist before its step begins."""
    return field(init=False, repr=False, compare=False, metadata={"step": step, "at_first": at_first})


@dataclass(slots=True, kw_only=True)
class Place:
    """One row of `places`. None is unknown.

    A field that no step has reached yet is absent, so reading it too early is an `AttributeError`, and
    never an "unknown".
    """

    filled: Filling = Filling.TYPED
    entry: JournalRow
    signal: str
    place: str
    station: str
    row: int
    source: str
    line: int
    sheet: str | None = None
    status: str
    e_med_dbuv_m: float
    radial: str | None = None
    zone: str | None = None
    area: str | None = None
    square: str | None = None
    """As typed. `judge_squares` gives the grid's to a row that names none."""
    attempt: int | None = None
    exclude: str | None = None
    retry: bool = False
    """One more SFN direction at a place already listed."""
    on_radial: bool = False
    """Whether the place's own row is on a radial, so that §12д applies."""
    setup: str | None = None
    start: np.datetime64 | None = None
    end: np.datetime64 | None = None
    """The typed window, and from `LEVELS` on the times of the first and last sweep."""
    planned_lat: float | None = None
    planned_lon: float | None = None
    compass_deg: float | None = None
    interferers: str | None = None
    sfn_margin_db: float | None = None
    transmitters_heard: int | None = None
    rooftop: bool | None = None
    artefacts: bool | None = None
    simulated: bool = False
    note: str | None = None

    sweeps: int = _from(Filling.LEVELS, 0)
    level_from: str | None = _from(Filling.LEVELS)
    u_dbuv: float | None = _from(Filling.LEVELS)
    e_dbuv_m: float | None = _from(Filling.LEVELS)
    e_norm_dbuv_m: float | None = _from(Filling.LEVELS)
    e_norm_typed: bool = _from(Filling.LEVELS, False)
    sigma_sp_db: float | None = _from(Filling.LEVELS)
    channel_type: str | None = _from(Filling.LEVELS)
    normalised: bool | None = _from(Filling.LEVELS)
    noise_like: bool | None = _from(Filling.LEVELS)

    lat: float | None = _from(Filling.POSITION)
    lon: float | None = _from(Filling.POSITION)
    position_from: str | None = _from(Filling.POSITION)
    fixes: int | None = _from(Filling.POSITION)
    distance_km: float | None = _from(Filling.POSITION)
    azimuth_deg: float | None = _from(Filling.POSITION)
    azimuth_to_station_deg: float | None = _from(Filling.POSITION)

    no_signal: bool = _from(Filling.RECEPTION, False)
    lber: str | None = _from(Filling.RECEPTION)
    lber_restart: bool | None = _from(Filling.RECEPTION)
    lber_passed: bool | None = _from(Filling.RECEPTION)
    lber_from: str | None = _from(Filling.RECEPTION)
    mer_db: float | None = _from(Filling.RECEPTION)
    antenna_factor_db: float | None = _from(Filling.RECEPTION)
    cable_loss_db: float | None = _from(Filling.RECEPTION)
    preamp_gain_db: float | None = _from(Filling.RECEPTION)

    at_noise: bool = _from(Filling.VERDICTS, False)
    """Whether the level is so near the noise floor that it is only an upper bound (ruling R21)."""
    uncertainty_db: float = _from(Filling.VERDICTS, 0.0)
    height_m: float | None = _from(Filling.VERDICTS)
    declination_deg: float | None = _from(Filling.VERDICTS)
    arrival_azimuth_deg: float | None = _from(Filling.VERDICTS)
    anomaly: bool | None = _from(Filling.VERDICTS)
    interference: bool | None = _from(Filling.VERDICTS)
    interference_db: float | None = _from(Filling.VERDICTS)
    usable: bool | None = _from(Filling.VERDICTS)
    reason: str | None = _from(Filling.VERDICTS)
    covered: bool | None = _from(Filling.VERDICTS)
    served: bool | None = _from(Filling.VERDICTS)
    place_served: bool | None = _from(Filling.VERDICTS)
    retry_due: bool = _from(Filling.VERDICTS, False)
    unanswered: bool = _from(Filling.VERDICTS, False)
    """Whether it is a failure that is set aside, with no counted measurement at its spot."""

    doubted: bool | None = _from(Filling.FINALITY)
    provisional: bool | None = _from(Filling.FINALITY)

    @property
    def where(self) -> Where:
        """This row, as the subject of a finding."""
        return self.entry.where

    @property
    def counts(self) -> bool:
        """Whether this is the attempt that enters the results."""
        return self.status == "measured"

    @property
    def position(self) -> tuple[float, float] | None:
        """Latitude and longitude, if known."""
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def typed_position(self) -> tuple[float, float] | None:
        """Where the journal says it is, if it does."""
        return None if self.entry.lat is None or self.entry.lon is None else (self.entry.lat, self.entry.lon)

    @property
    def planned_position(self) -> tuple[float, float] | None:
        """Where the plan put it, if it did."""
        if self.planned_lat is None or self.planned_lon is None:
            return None
        return self.planned_lat, self.planned_lon


_JOURNAL_COLUMNS = {column.name for column in fields(JournalRow)}
_AS_TYPED = {each.name for each in fields(Place) if each.init} & _JOURNAL_COLUMNS - {
    "start",
    "end",
    "simulated",
}


def new_place(entry: JournalRow, row: int, status: str, e_med_dbuv_m: float) -> Place:
    """A place that holds only what was typed."""
    cells = {name: getattr(entry, name) for name in _AS_TYPED}
    simulated = bool(entry.simulated)
    return Place(entry=entry, row=row, status=status, e_med_dbuv_m=e_med_dbuv_m, simulated=simulated, **cells)


def spot_checks(places: Iterable[Place]) -> list[Place]:
    """The counted rows of places that have no counted row on a radial or in an area."""
    counted = [place for place in places if place.counts]
    laid_out = {
        (place.signal, place.place) for place in counted if place.radial is not None or place.area is not None
    }
    return [place for place in counted if (place.signal, place.place) not in laid_out]


def begin(step: Filling, places: Iterable[Place]) -> None:
    """Give places the fields of their next step. Any other step is a fault of the program."""
    starting = {
        each.name: each.metadata["at_first"] for each in fields(Place) if each.metadata.get("step") is step
    }
    for place in places:
        if place.filled != step - 1:
            raise RuntimeError(
                f"Place {place.place} has had {place.filled.name}, so {step.name} cannot be next."
            )
        place.filled = step
        for name, value in starting.items():
            setattr(place, name, value)
