"""The plan's totals, and the crew's files with whether they still match the journal."""

from collections.abc import Awaitable, Callable

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.state import State
from pipelines.app.widgets.parts import file_link, notice, panel

_NAMED = 2


class GuidesPanel:
    """Files that differ from the journal are struck out."""

    def __init__(self, page: Page, renew: Callable[[], Awaitable[None]]) -> None:
        self.page = page
        with panel(page, words.GUIDES, "guides") as head:
            self._box = ui.element("div").classes("stack")
        with head:
            self._renew = ui.button(page(words.RENEW), on_click=renew).props("dense flat")

    def show(self, state: State) -> None:
        """Draw it anew."""
        page, layout, route = self.page, state.layout, state.current_route
        self._renew.visible = bool(layout.stops_left)
        self._renew.props(**{"add" if route else "remove": "flat"})
        with self._box.clear():
            places, left = (
                sum(len(one.positions) for one in stops) for stops in (layout.stops, layout.stops_left)
            )
            squares = len({stop.square for stop in layout.stops if stop.area})
            ui.label(page(words.TOTALS(zones=len(layout.zones), squares=squares, places=places, left=left)))
            if route:
                way = words.BY_ROAD(km=route.road_km, hours=route.workday.day_hours, days=len(route.tracks))
                ui.label(page(way if route.tracks else words.STRAIGHT))
            elif differences := state.differences:
                names = ", ".join(differences[:_NAMED]) + "…" * (len(differences) > _NAMED)
                notice(page, words.GUIDES_STALE(count=len(differences), names=names), "open").props(
                    "role=status"
                )
            elif left:
                notice(page, words.NO_GUIDES, "open")
            with ui.element("div").classes("links" if route else "links lapsed"):
                for (stem, suffix), label in words.GUIDE_FILES.items():
                    for path in state.route.files if state.route else ():
                        if path.name.startswith(stem) and path.suffix == suffix:
                            file_link(page, path, label)
