"""Stored results, joined to the rows and cells of the journal that they came from."""

from functools import cached_property
from urllib.parse import unquote

import pyarrow.compute as pc

from measure.findings import Where
from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.jobs.explain.place import place_trail
from pipelines.jobs.explain.radial import radial_trail
from pipelines.jobs.explain.steps import Trail
from pipelines.jobs.review.naming import stored_signal_labels
from pipelines.render.document.model import Picture
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.links import KEYS, link
from pipelines.reports.reasons import service_reason
from pipelines.reports.signal_rows import Row, SignalRows, rows_by_signal
from pipelines.reports.spectra import Spectrum, SpectrumKey, place_spectra, spectrum_key
from pipelines.session.editing.grid import Grid, GridRow
from pipelines.session.journal.names import KINDS
from pipelines.stages.draft.words import DRAFT_SOURCE
from pipelines.store.results import Results


class Review:
    """One run's results. The small tables are read at once, so that a later run cannot mix with them."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.signals: dict[str, SignalRows] = {one.signal: one for one in rows_by_signal(results)}
        self.labels = stored_signal_labels(results)
        self.findings = results.findings()
        self.places = sorted(
            (row for one in self.signals.values() for row in one.places), key=lambda row: row["row"]
        )
        self._by_line = grouped(self.places, lambda row: (row["source"], row["line"]))
        self._by_id = grouped(self.places, lambda row: row["place"])

    def is_of(self, grid: Grid) -> bool:
        """Whether the results came from this very version of a file. The draft comes from them."""
        return grid.name == DRAFT_SOURCE or self.results.manifest["inputs"].get(grid.name) == grid.version

    def place_of(self, grid: Grid, at: int) -> Row | None:
        """What became of a row of the grid. A planned row that a capture completed is the capture's."""
        row = grid.rows[at]
        for place in self._by_line.get((grid.name, row.line), ()):
            if place["sheet"] in (None, row.sheet) and row.signal in (None, place["signal"]):
                return place
        others = (one for one in self._by_id.get(row.cells.get("place"), ()) if one["source"] != grid.name)
        return None if grid.is_captures else next((one for one in others if _completes(one, row, grid)), None)

    def places_at(self, where: Where) -> list[Row]:
        """The rows of the place, zone, radial, square or area that is named; those that count come first."""
        if (kind := _kind(where)) in (None, "station"):
            return []
        keys = [key for key in ("signal", "station", *KEYS[kind]) if getattr(where, key) is not None]
        rows = [row for row in self.places if all(row[key] == getattr(where, key) for key in keys)]
        return sorted(rows, key=lambda row: (row["line"] != where.line, row["status"] != "measured"))

    def link_of(self, where: Where, signal: str) -> str | None:
        """The map's address of the narrowest thing that is named."""
        ids = {key: getattr(where, key) for keys in KEYS.values() for key in keys}
        kind = _kind(where)
        return link(kind, ids | {"signal": where.signal or signal}) if kind else None

    def reason(self, place: Row) -> Text:
        """A row's verdict with its grounds."""
        survey = self.signals[place["signal"]]
        return service_reason(place, survey.by_place.get(place["place"], []), survey.is_sfn)

    def trail(self, place: Row) -> Trail:
        """How a row's numbers follow from the raw files."""
        sweeps = self.results.arrow("sweeps").filter(pc.field("row") == place["row"]).to_pylist()
        return place_trail(self.results, place, sweeps, None)

    def radial_trail(self, where: Where) -> Trail | None:
        """How a radius follows from its zones."""
        survey = self.signals.get(where.signal or "")
        for row in survey.radials if survey else ():
            if (row["station"], row["radial"]) == (where.station, where.radial):
                return radial_trail(self.results, row)
        return None

    def spectrum(self, place: Row, lang: Lang) -> Picture | None:
        """A row's spectrum as the protocols print it, if it counts and has sweeps."""
        if not place["sweeps"] or (key := spectrum_key(place)) not in self._spectra:
            return None
        drawn = Illustrations(self.signals[place["signal"]], lang, None, {key: self._spectra[key]})
        return drawn.spectrum_plots[0].picture

    @cached_property
    def _spectra(self) -> dict[SpectrumKey, Spectrum]:
        return place_spectra(self.results)


def where_of(place: Row) -> Where:
    """A stored row, as a finding would name it."""
    ids = {key: place[key] for key in ("signal", "station", "place", "line", "sheet")}
    return Where(file=place["source"], **ids)


def linked(address: str) -> Where:
    """What an address on the map names."""
    signal, kind, *ids = map(unquote, address.split("/"))
    return Where(signal, **dict(zip(KEYS.get(kind, ()), ids, strict=False)))  # type: ignore[arg-type]


def _kind(where: Where) -> str | None:
    return next((kind for kind, keys in KEYS.items() if all(getattr(where, key) for key in keys)), None)


def _completes(place: Row, row: GridRow, grid: Grid) -> bool:
    written = {"signal": row.signal or row.cells.get("signal"), "station": row.cells.get("station")}
    return str(place["attempt"] or 1) == row.cells.get("attempt", "1") and all(
        (text := written[kind]) is None or grid.names.id_of(kind, text) == place[kind] for kind in KINDS
    )
