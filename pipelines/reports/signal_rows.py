"""The stored results of one signal, as plain rows, and what the manifest says about them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, date, datetime
from functools import cached_property
from typing import Any, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from measure.findings import Finding
from measure.grouping import grouped
from measure.shapes import land_km2, union
from measure.text import Text
from pipelines.render.document.model import stamps_for
from pipelines.render.numbering import listing_key, square_numbers
from pipelines.session.clock import time_zone
from pipelines.store.inner_zones import inner_zones
from pipelines.store.results import Results
from pipelines.store.schemas import SCHEMAS

Row: TypeAlias = dict[str, Any]
"""A row of a stored table. Null is None."""

_TABLES = (
    "stations",
    "places",
    "zones",
    "radials",
    "boundary",
    "squares",
    "open_squares",
    "areas",
    "service_area",
    "predicted_curves",
)
_UNNAMED = Text("Coverage survey", "Измерения зоны обслуживания")
_SIGNAL = Text("Signal {id}", "Сигнал {id}")


def rows_by(rows: Iterable[Row], *keys: str) -> defaultdict[Any, list[Row]]:
    """Rows by the value of one key, or the tuple of several, in order of first appearance."""
    groups = defaultdict(list)
    for row in rows:
        groups[row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys)].append(row)
    return groups


def located(rows: Iterable[Row]) -> list[Row]:
    """The rows that have a position."""
    return [row for row in rows if row["lat"] is not None and row["lon"] is not None]


def shape_of(row: Row) -> BaseGeometry:
    """A row's stored geometry."""
    return shapely.from_wkb(bytes(row["geometry"]))


@dataclass(frozen=True, slots=True)
class People:
    """Inhabitants inside each boundary. `missing` counts the settlements there that give no figure."""

    file: str
    calculated: float
    corrected: float
    missing: int
    digests: Mapping[str, str]
    """SHA-256 by name of the files that were counted from, as they stood then."""


@dataclass(frozen=True, slots=True)
class Notes:
    """What a report is told besides the stored tables."""

    due: frozenset[tuple[str | None, str | None]] | None = None
    """The (signal, place) of the planned places that are still needed; None if all may be."""
    people: Mapping[str, People] = field(default_factory=dict)
    """By signal."""
    sexagesimal: bool = False
    """Whether protocols give coordinates in degrees, minutes and seconds."""


@dataclass(frozen=True)
class SignalRows:
    """One signal's stored rows.

    `stale` says that the inputs have changed since they were stored, and `outdated` that the rulings have.
    """

    signal: str
    manifest: dict[str, Any]
    findings: list[Finding]
    stale: bool
    outdated: bool
    simulated: bool
    stations: list[Row]
    places: list[Row]
    zones: list[Row]
    radials: list[Row]
    boundary: list[Row]
    squares: list[Row]
    open_squares: list[Row]
    areas: list[Row]
    service_area: list[Row]
    predicted_curves: list[Row]
    notes: Notes = field(default_factory=Notes)

    @property
    def settings(self) -> dict[str, Any]:
        """`session.toml` as it was when the results were stored."""
        settings: dict[str, Any] = self.manifest["settings"]
        return settings

    @property
    def signal_settings(self) -> dict[str, Any]:
        """This signal's keys."""
        keys: dict[str, Any] = self.settings["signal"] or self.settings["signals"][self.signal]
        return keys

    @property
    def is_one_of_several(self) -> bool:
        """Whether the session has other signals, so that this one needs naming."""
        return len(self.manifest["signals"]) > 1

    @property
    def is_under_the_method(self) -> bool:
        """Whether this is fixed DVB-T2 reception, the only kind that the Method covers."""
        return (self.signal_settings["system"], self.signal_settings["reception"]) == ("dvb-t2", "fixed")

    def local(self, time: datetime) -> datetime:
        """A stored time in the session's zone."""
        return time.astimezone(time_zone(self.settings["timezone"]) if self.settings["timezone"] else UTC)

    def days_of(self, places: Iterable[Row]) -> tuple[date, date] | None:
        """The first and last local day on which these were measured; None if the journal gives no times."""
        starts = [row["start"] for row in places if row["status"] == "measured" and row["start"]]
        return (self.local(min(starts)).date(), self.local(max(starts)).date()) if starts else None

    def land(self, kind: str) -> BaseGeometry:
        """The stations' shapes of one kind in `service_area`, united."""
        return union(shape_of(row) for row in self._drawn(kind))

    def _drawn(self, kind: str) -> list[Row]:
        return [row for row in self.service_area if row["kind"] == kind and row["geometry"] is not None]

    def area_km2(self, kind: str) -> float | None:
        """An area of `service_area` as it is printed. Land that several stations cover counts once."""
        rows = self._drawn(kind)
        if len(rows) > 1:
            return round(land_km2(self.land(kind)), 1)
        return round(float(rows[0]["area_km2"]), 1) if rows else None

    @property
    def is_sfn(self) -> bool:
        """Whether several stations carry the signal."""
        return len(self.stations) > 1

    @property
    def threshold_dbuv_m(self) -> float:
        """E_med, or the system's own threshold."""
        return float(self.stations[0]["e_med_dbuv_m"])

    @property
    def threshold_name(self) -> str:
        """`E_med` or `E_min`."""
        return str(self.stations[0]["threshold_name"])

    @property
    def location_percent(self) -> float:
        """The share of locations that the threshold holds for."""
        return float(self.stations[0]["location_percent"])

    @cached_property
    def measured(self) -> list[Row]:
        """The rows of `places` that count."""
        return [place for place in self.places if place["status"] == "measured"]

    @property
    def stations_in_order(self) -> list[Row]:
        """The stations as the table of results lists them."""
        return sorted(self.stations, key=lambda row: listing_key(row["station"]))

    def is_due(self, place: Row) -> bool:
        """Whether a row is planned and still needed, and so is no spare."""
        due = self.notes.due
        return place["status"] == "planned" and (due is None or (self.signal, place["place"]) in due)

    @cached_property
    def by_place(self) -> defaultdict[str, list[Row]]:
        """Each place's measurements, toward whichever station."""
        return rows_by(self.measured, "place")

    @cached_property
    def spot_checks(self) -> list[Row]:
        """The measurements at places that belong to no radial and no area."""
        surveyed = {
            row["place"] for row in self.measured if row["radial"] is not None or row["area"] is not None
        }
        return [row for row in self.measured if row["place"] not in surveyed]

    @cached_property
    def all_squares(self) -> list[Row]:
        """The surveyed squares, then those still to survey, which have no place and no verdict."""
        blank = dict.fromkeys(SCHEMAS["squares"].names) | {"places": 0, "places_served": 0}
        return [*self.squares, *(blank | square for square in self.open_squares)]

    @cached_property
    def square_numbers(self) -> dict[tuple[str, str], str]:
        """The plain number of each (area, square). Those still to survey count, so the numbers last."""
        rows = (*self.squares, *self.open_squares, *self.measured)
        return square_numbers((row["area"], row["square"]) for row in rows if row["area"] and row["square"])

    def square_number(self, row: Row) -> str:
        """What every table, finding and map calls the square of this row, which may be a place's."""
        return self.square_numbers.get((row["area"], row["square"]), row["square"] or "")

    @property
    def title(self) -> Text:
        """The session's name."""
        name = self.settings["name"]
        return Text(name, name) if name else _UNNAMED

    @property
    def signal_title(self) -> Text:
        """The signal's id, and its name if it has one."""
        return Text.joined([_SIGNAL(id=self.signal), *filter(None, [self.signal_settings["name"]])], ": ")

    def wording(self, key: str) -> Text:
        """The signal's `description`, or the `source` of its threshold."""
        return Text(**self.manifest["signals"][self.signal][key])

    @property
    def method_findings(self) -> list[Finding]:
        """The findings that a protocol may list: none about moving routes, which are outside the Method."""
        return [finding for finding in self.findings if not finding.code.startswith("route_")]

    @property
    def errors(self) -> list[Finding]:
        """The findings that make every document a draft."""
        return [finding for finding in self.method_findings if finding.severity == "error"]

    @property
    def is_boundary_provisional(self) -> bool:
        """Whether radials were measured, and some boundary is not final (rulings R14, R16 and R22)."""
        return bool(self.radials) and any(station["provisional"] for station in self.stations)

    @property
    def are_areas_provisional(self) -> bool:
        """Whether some area's percentage is not final (rulings R13, R16 and R22)."""
        return any(area["provisional"] for area in self.areas)

    @property
    def are_spot_checks_provisional(self) -> bool:
        """Whether some spot check is not final (rulings R16 and R22)."""
        return any(row["provisional"] for row in self.spot_checks)

    @cached_property
    def inner_zones(self) -> list[Row]:
        """The zones that lie inside the boundary."""
        return inner_zones(self.zones, self.radials, self.boundary)

    @cached_property
    def unserved_zones(self) -> list[Row]:
        """Those of them where reception failed, was jammed or was never checked."""
        return [zone for zone in self.inner_zones if not zone["served"]]

    def stamps(self, provisional: bool | None = None) -> list[Text]:
        """The stamps of a document. By default it is provisional if any result is."""
        if provisional is None:
            provisional = (
                self.is_boundary_provisional or self.are_areas_provisional or self.are_spot_checks_provisional
            )
        draft = provisional or self.stale or self.outdated or bool(self.errors)
        return stamps_for(draft=draft, simulated=self.simulated)


def _in_order(survey: SignalRows) -> SignalRows:
    """By station, radial, zone and place, or by area, square and place. A place's rows stay together.

    So do the findings of one kind.
    """

    def key(row: Row, *columns: str) -> list[object]:
        return [listing_key(survey.square_number(row) if name == "square" else row[name]) for name in columns]

    def ordered(rows: list[Row], *columns: str) -> list[Row]:
        return sorted(rows, key=lambda row: key(row, *columns))

    def place_key(rows: list[Row]) -> list[object]:
        own = min(rows, key=lambda row: (row["radial"] is None, row["status"] != "measured"))
        if own["radial"] is None:
            return [1, *key(own, "area", "square", "place")]
        return [0, *key(own, "station", "radial", "zone", "place")]

    places = sorted(rows_by(survey.places, "place").values(), key=place_key)
    ranks = {rows[0]["place"]: rank for rank, rows in enumerate(places)}

    def finding_key(finding: Finding) -> list[object]:
        where = asdict(finding.where)
        return [ranks.get(where["place"], -1), *key(where, "station", "radial", "zone", "area", "square")]

    kinds = grouped(survey.findings, lambda finding: (finding.severity, finding.code))
    return replace(
        survey,
        findings=[finding for alike in kinds.values() for finding in sorted(alike, key=finding_key)],
        places=[row for rows in places for row in rows],
        zones=ordered(survey.zones, "station", "radial", "zone"),
        radials=ordered(survey.radials, "station", "radial"),
        squares=ordered(survey.squares, "area", "square"),
        open_squares=ordered(survey.open_squares, "area", "square"),
        areas=ordered(survey.areas, "area"),
    )


def rows_by_signal(results: Results, stale: bool = False, notes: Notes | None = None) -> list[SignalRows]:
    """Every signal of the results."""
    tables = {name: rows_by(results.records(name), "signal") for name in _TABLES}
    findings = results.findings()
    surveys = [
        SignalRows(
            signal,
            results.manifest,
            [finding for finding in findings if finding.where.signal in (None, signal)],
            stale,
            not results.is_of_this_version,
            results.simulated,
            notes=notes or Notes(),
            **{name: rows[signal] for name, rows in tables.items()},
        )
        for signal in list(tables["stations"])
    ]
    return [_in_order(survey) for survey in surveys]
