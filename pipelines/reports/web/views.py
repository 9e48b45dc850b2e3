"""The pages beside the map: one for each list, station, radial, zone, area, square and place."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path

from measure.findings import SEVERITIES, SEVERITY_NAMES
from measure.folding import Fold, folded
from measure.text import Text, clause_text
from pipelines.render.document.content import Content, plain
from pipelines.render.document.html import png_uri
from pipelines.render.document.model import Heading, Paragraph, Picture, Table, png_size
from pipelines.reports import summaries, values
from pipelines.reports.figures.radial_plot import radial_title
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.links import KEYS, address, link
from pipelines.reports.protocol import annexes, notes
from pipelines.reports.protocol.items import threshold_sentence
from pipelines.reports.protocol.words import (
    FINDING_HEADINGS,
    NO_FINDINGS,
    NOT_NORMALISED,
    NOT_USED,
    SPECTRA_KEY,
)
from pipelines.reports.routes.layers import OUTSIDE, routes_of
from pipelines.reports.routes.report import route_tables
from pipelines.reports.routes.words import PREAMBLE
from pipelines.reports.signal_rows import Row, rows_by
from pipelines.reports.stored_map import ShownMap
from pipelines.reports.web.answer import Papers, answer_block
from pipelines.reports.web.columns import Listing, listing
from pipelines.reports.web.tables import Json, Tables, runs
from pipelines.store.results import Results

_LISTS = {
    "station": Text("Stations", "Станции"),
    "radial": Text("Radials", "Направления"),
    "zone": Text("Small zones", "Малые зоны"),
    "area": Text("Settlements", "Населенные пункты"),
    "square": Text("Test squares", "Тестовые площадки"),
    "place": Text("Places", "Места приема"),
}
_PARTS = {"station": "radial", "radial": "zone", "zone": "place", "area": "square", "square": "place"}
_PARENTS = {"radial": ("station",), "zone": ("station", "radial"), "square": ("area",)}
_PARENTS["place"] = ("radial", "zone", "area", "square")
_OVERVIEW, _FINDINGS = Text("Overview", "Обзор"), Text("Findings", "Замечания")
_COUNTED = Text("{title} ({count})", "{title} ({count})")
_ROUTES = Text("Routes, {outside}", "Маршруты, {outside}")(outside=OUTSIDE)
_MEASURED_MAP = Text("Measured map, {outside}", "Карта по измерениям, {outside}")(outside=OUTSIDE)
_DOCUMENT = Text("The map's own document:", "Отдельный документ о карте:")
_PLACE = Text("Place {place}", "Место приема {place}")
_SQUARE = Text("Test square {square}", "Тестовая площадка {square}")
_TOWARD = Text("Toward station {station}", "В направлении станции {station}")
_OTHER_ROWS = Text("Rows of the journal that do not count", "Неучитываемые строки журнала")


class Views:
    """One signal's pages by address, and the tabs that lead to its lists."""

    def __init__(self, results: Results, figures: Illustrations, tables: Tables, papers: Papers) -> None:
        self.results, self.survey, self.lang, self.tables = results, figures.survey, figures.lang, tables
        survey = self.survey
        self.rows = {
            "station": survey.stations,
            "radial": survey.radials,
            "zone": survey.zones,
            "area": survey.areas,
            "square": survey.all_squares,
            "place": survey.places,
        }
        self.pictures = {id(one.row): one.picture for one in (*figures.radial_plots, *figures.spectrum_plots)}
        self.titles = {
            link(kind, row): plain(self._title(kind, row), self.lang)
            for kind, rows in self.rows.items()
            for row in rows
        }
        alone = {id(finding): self._finding_row(Fold([finding])) for finding in survey.findings}
        folds = folded(survey.findings)
        self.findings = list(alone.values())
        self.repeated = {id(fold): self._finding_row(fold) for fold in folds if fold.members[1:]}
        self.folded = [self.repeated.get(id(fold)) or alone[id(fold.first)] for fold in folds]
        self.pages: dict[str, Json] = {}
        self.tabs: list[tuple[str, str]] = []
        self._store_tables()
        self._add_lists(papers)
        for kind in self.rows:
            self._add_pages(kind)

    def _title(self, kind: str, row: Row) -> Content:
        if kind == "radial":
            return radial_title(self.survey, row)
        if kind == "zone":
            return values.zone_title(row, self.survey)
        if kind == "square":
            return _SQUARE(square=self.survey.square_number(row))
        if kind == "place":
            return _PLACE(place=row["place"])
        return values.station_name(row) if kind == "station" else str(row["area"])

    def _finding_row(self, fold: Fold) -> Row:
        finding = fold.first
        where = asdict(finding.where) | {"signal": self.survey.signal}
        pages = (page for kind in KEYS if (page := link(kind, where)) and page in self.titles)
        return {
            "severity": SEVERITIES.index(finding.severity),
            "clause": clause_text(finding.clause),
            "subject": fold.subject(lambda one: values.subject(one, self.survey), None),
            "message": finding.message,
            "action": finding.action,
            "page": None if fold.members[1:] else next(pages, None),
        }

    def _store_tables(self) -> None:
        for kind, rows in self.rows.items():
            self.tables.add(listing(kind, self.survey), rows, partial(link, kind), _look)
        keys = ("severity", "clause", "subject", "message", "action")
        columns = [
            summaries.Column(key, heading, partial(_finding_cell, key))
            for key, heading in zip(keys, FINDING_HEADINGS, strict=True)
        ]
        self.tables.add(
            Listing(columns, 0, lambda row: (SEVERITY_NAMES[SEVERITIES[row["severity"]]], "")),
            [*self.findings, *self.repeated.values()],
            lambda row: row["page"],
            lambda row: f"prose {SEVERITIES[row['severity']]}",
            keys.index("subject"),
        )

    def _text(self, content: Content, tag: str = "p") -> Json:
        return {"kind": "text", "tag": tag, "runs": runs(content, self.lang)}

    def _picture(self, picture: Picture, description: str) -> Json:
        return {"source": png_uri(picture.png), "description": description, "size": png_size(picture.png)}

    def _section(self, title: Text | None, rows: Sequence[Row]) -> Iterator[Json]:
        if rows and title:
            yield self._text(title, "h3")
        if rows:
            yield self.tables.shown(rows)
            yield from self._footnotes(rows)

    def _footnotes(self, rows: Sequence[Row]) -> Iterator[Json]:
        return (self._text(note, "small") for note in footnotes(rows))

    def _add_tab(self, name: str, title: Text, blocks: Sequence[Json]) -> None:
        page = address(self.survey.signal, name)
        self.pages[page] = {"title": title[self.lang], "blocks": blocks, "signal": self.survey.signal}
        self.tabs.append((title[self.lang], page))

    def _add_lists(self, papers: Papers) -> None:
        survey = self.survey
        overview = [answer_block(survey, papers, self.lang)]
        overview += [self._text(survey.wording("description")), self._text(threshold_sentence(survey))]
        for kind in ("radial", "area", "station"):
            overview += self._section(_LISTS[kind], self.rows[kind])
        self._add_tab("overview", _OVERVIEW, [*overview, self._text(annexes.provenance(survey), "small")])
        for kind in ("zone", "square", "place"):
            if self.rows[kind]:
                self._add_tab(f"{kind}s", _LISTS[kind], list(self._section(None, self.rows[kind])))
        findings = list(self._section(None, self.folded)) or [self._text(NO_FINDINGS)]
        self._add_tab("findings", _COUNTED(title=_FINDINGS, count=len(self.folded)), findings)
        if routes := list(self._routes()):
            self._add_tab("routes", _ROUTES, routes)

    def add_measured_map(self, shown: ShownMap, folder: Path) -> None:
        """A tab with the map's figures, a switch for its layers, and links from `folder` to its document."""
        first = len(self.tables.data)
        self.tables.data += shown.tables
        preamble, *blocks = (
            one | {"table": first + one["table"]} if "table" in one else one for one in shown.blocks
        )
        choices = [(layer.name, layer.title.partition(" (")[0]) for layer in shown.layers]
        above: list[Json] = [{"kind": "layers", "choices": choices}]
        if links := shown.links(folder):
            above.append({"kind": "files", "title": _DOCUMENT[self.lang], "links": links})
        self._add_tab("map", _MEASURED_MAP, [preamble, *above, *blocks])

    def _routes(self) -> Iterator[Json]:
        for number, route in enumerate(routes_of(self.results, self.survey.signal)):
            if number == 0:
                yield self._text(PREAMBLE)
            for block in route_tables(route):
                if isinstance(block, Table):
                    yield self.tables.of_document(block)
                elif isinstance(block, Heading | Paragraph):
                    yield self._text(block.content, "h3" if isinstance(block, Heading) else "p")

    def _by_page(self, kind: str, rows: Sequence[Row]) -> dict[str | None, list[Row]]:
        pages: dict[str | None, list[Row]] = {}
        for row in rows:
            pages.setdefault(link(kind, row), []).append(row)
        pages.pop(None, None)
        return pages

    def _add_pages(self, kind: str) -> None:
        part = _PARTS.get(kind)
        parts = self._by_page(kind, self.rows[part]) if part else {}
        findings = rows_by(self.findings, "page")
        for page, rows in self._by_page(kind, self.rows[kind]).items():
            title, page_parts = self.titles[page], parts.get(page, [])
            blocks = list(self._place(rows) if kind == "place" else self._described(rows[0], title))
            blocks += self._section(_LISTS[part], page_parts) if part else []
            blocks += self._section(_FINDINGS, findings[page])
            parents = dict.fromkeys(link(parent, row) for row in rows for parent in _PARENTS.get(kind, ()))
            self.pages[str(page)] = {
                "title": title,
                "signal": self.survey.signal,
                "above": [parent for parent in parents if parent and parent in self.titles],
                "around": list(dict.fromkeys(link(part, row) for row in page_parts)) if part else [],
                "station": link("station", rows[0]) if kind in ("station", "radial") else None,
                "isPlace": kind == "place",
                "blocks": blocks,
            }

    def _described(self, row: Row, title: str) -> Iterator[Json]:
        picture = self.pictures.get(id(row))
        yield self.tables.facts(row) | {"picture": picture and self._picture(picture, title)}
        yield from self._footnotes([row])

    def _place(self, rows: Sequence[Row]) -> Iterator[Json]:
        for row in (row for row in rows if row["status"] == "measured"):
            if self.survey.is_sfn:
                yield self._text(_TOWARD(station=row["station"]), "h3")
            yield from self._described(row, values.place_name(row, self.survey))
        if any(id(row) in self.pictures for row in rows):
            yield self._text(SPECTRA_KEY, "small")
        yield from self._section(_OTHER_ROWS, [row for row in rows if row["status"] != "measured"])


def footnotes(rows: Sequence[Row]) -> Iterator[Content]:
    """What the marks in a table of these rows mean."""
    if "e_norm_dbuv_m" in rows[0] and notes.has_unnormalised(list(rows)):
        yield NOT_NORMALISED
    if "r_measured_km" in rows[0] and notes.has_unused_radius(list(rows)):
        yield NOT_USED
    yield from notes.evidence_notes(rows)


def _look(row: Row) -> str:
    return "" if row.get("status", "measured") == "measured" else "aside"


def _finding_cell(key: str, row: Row) -> Content:
    content: Content = SEVERITY_NAMES[SEVERITIES[row[key]]] if key == "severity" else row[key]
    return content
