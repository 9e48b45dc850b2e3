"""The radials with their zones, and the form that moves the chosen zone."""

from collections.abc import Awaitable, Callable
from functools import partial

from nicegui import ui

from measure.errors import InputError
from measure.grouping import grouped
from measure.readers.cells.numbers import parse_quantity
from measure.text import Text
from pipelines.answers.parameters import parameter_key
from pipelines.answers.wording import figure
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.problems import problem
from pipelines.app.plan.state import State, link_of
from pipelines.app.spelling import FIELDS
from pipelines.app.widgets.parts import Words, panel, plain_table, tool
from pipelines.jobs.plan.layout import Position, ZoneId, zone_id
from pipelines.jobs.plan.moves import position_from
from pipelines.stages.records import Radial

_UNITS = {"distance_km": ("km", "км"), "azimuth_deg": ("°",)}


class ZonesPanel:
    """`move` is given a zone and its new centre, or None for the nearest road."""

    def __init__(
        self,
        page: Page,
        choose: Callable[[str], None],
        move: Callable[[ZoneId, Position | None], Awaitable[None]],
    ) -> None:
        self.page, self._choose, self._move = page, choose, move
        self._state: State | None = None
        self._link: str | None = None
        self._zone: ZoneId | None = None
        self._filled: object = None
        self._chips: dict[str, ui.element] = {}
        with panel(page, words.ZONES, "zones flush") as head:
            self._list = ui.element("div").classes("zone-list")
            with ui.element("div").classes("zone-form"):
                self._title = ui.label().classes("prose")
                with ui.element("div").classes("move-row") as self._row:
                    self._fields = {name: ui.input(page(FIELDS[name])) for name in _UNITS}
                    ui.button(page(words.MOVE), on_click=self._typed).props("dense outline")
                    self._to_road = tool(page, "add_road", words.TO_ROAD, self._onto_road)
                self._refusal = ui.element("div").classes("stack")
                with ui.element("details") as self._details:
                    self._places_title = ui.element("summary")
                    self._places = ui.element("div")
        for one in self._fields.values():
            one.on("keydown.enter", self._typed)
        with head:
            ui.label(page(words.ZONES_UNIT)).classes("caption")

    def show(self, state: State) -> None:
        """Draw it anew. What is being typed stays, unless the zone itself has moved."""
        page, layout, self._state, self._chips = self.page, state.layout, state, {}
        self._to_road.visible = bool(layout.session.settings.inputs.osm)
        with self._list.clear():
            for station, radials in grouped(layout.radials, lambda radial: radial.station).items():
                if len(layout.session.stations) > 1:
                    Words("h3", page(words.STATION(name=layout.session.stations[station].name or station)))
                for radial in radials:
                    self._radial(radial, state)
            for area, own in grouped((one for one in layout.stops if one.area), lambda one: one.area).items():
                self._chip(link_of(area), words.AREA(area=area, count=len(own)), "area")
        self._fill()

    def _radial(self, radial: Radial, state: State) -> None:
        key = radial.station, radial.radial
        with ui.element("div").classes("radial"):
            title = words.RADIAL(radial=radial.radial, azimuth=figure(radial.azimuth_deg))
            look = "name departing" if key in state.departing_radials else "name"
            self._chip(link_of(*key), title, look, radial.where.subject())
            with ui.element("div"):
                for zone in radial.members:
                    own = zone_id(zone)
                    self._chip(
                        link_of(*own), figure(zone.distance_km, 1), state.marks[own], zone.where.subject()
                    )

    def _chip(self, link: str, text: Text, look: str, name: Text | None = None) -> None:
        chip = self._chips[link] = Words("button", self.page(text)).classes(f"chip {look}")
        chip.on("click", partial(self._choose, link))
        if name:
            chip.props["title"] = chip.props["aria-label"] = self.page(name)

    def select(self, link: str | None) -> None:
        """Mark a zone, a radial or an area, and fill the form for a zone."""
        if self._link in self._chips:
            self._chips[self._link].classes(remove="chosen")
        self._link = link
        self._refusal.clear()
        self._fill()

    def refuse(self, error: InputError) -> None:
        """Say why a move was not made."""
        with self._refusal.clear():
            problem(self.page, error)

    def _fill(self) -> None:
        page, layout = self.page, self._state.layout if self._state else None
        zones = layout.zones if layout else {}
        self._zone = next((key for key in zones if link_of(*key) == self._link), None)
        if self._link in self._chips:
            self._chips[self._link].classes("chosen")
        self._details.visible = self._zone is not None
        self._row.visible = self._zone is not None and not zones[self._zone].places
        self._title.classes(**{"remove" if self._zone else "add": "caption"})
        if self._zone is None or layout is None:
            self._title.text = page(words.CHOOSE_ZONE) if zones else ""
            return
        zone = zones[self._zone]
        title = words.ZONE(radial=zone.radial, zone=zone.zone)
        self._title.text = page(Text.joined([title, words.MEASURED_STAYS], ". ") if zone.places else title)
        if self._filled != (filled := (self._zone, zone.lat, zone.lon)):
            self._filled = filled
            self._fields["distance_km"].value = page(figure(zone.distance_km, 3))
            self._fields["azimuth_deg"].value = page(figure(zone.azimuth_deg, 2))
        places = next((one.places for one in layout.stops if zone_id(one) == self._zone), {})
        with self._places_title.clear():
            Words("span", page(words.PLACES(count=len(places))))
        with self._places.clear():
            rows = [(name, figure(lat, 6), figure(lon, 6)) for name, (lat, lon) in places.items()]
            plain_table(page, words.PLACE_HEADINGS, rows)

    def _number(self, name: str) -> float:
        try:
            return parse_quantity(self._fields[name].value or "", _UNITS[name])[0]
        except InputError as error:
            raise error.at(key=parameter_key(name)) from None

    async def _typed(self) -> None:
        if self._zone and self._state:
            try:
                to = position_from(self._state.layout.session, self._zone[0], *map(self._number, _UNITS))
            except InputError as error:
                self.refuse(error)
            else:
                await self._move(self._zone, to)

    async def _onto_road(self) -> None:
        if self._zone:
            await self._move(self._zone, None)
