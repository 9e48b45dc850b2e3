"""The Plan screen's layout: the prediction and the options, the map, and the plan with its checks."""

import asyncio
from dataclasses import dataclass, replace

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.checks import ChecksPanel
from pipelines.app.plan.coverage import CoveragePanel
from pipelines.app.plan.guides import GuidesPanel
from pipelines.app.plan.layers import MOVABLE, plan_layers
from pipelines.app.plan.options import OptionsPanel
from pipelines.app.plan.problems import problem
from pipelines.app.plan.state import State, link_of
from pipelines.app.plan.zones import ZonesPanel
from pipelines.app.widgets.dialogs import confirmed
from pipelines.app.widgets.map import MapView
from pipelines.app.widgets.parts import empty_state, panel
from pipelines.jobs.plan.basis import Basis
from pipelines.jobs.plan.layout import Layout, Position, ZoneId, judge_layout, read_layout
from pipelines.jobs.plan.moves import move_zone
from pipelines.jobs.plan.route import FOLDER, read_route
from pipelines.jobs.predict.stored import stored_prediction
from pipelines.session.editing.conversion import convert_journal
from pipelines.session.editing.obstacles import Obstacle
from pipelines.session.folder import open_session


@dataclass
class _Kept:
    """What a reload keeps."""

    basis: Basis | None = None
    link: str | None = None


def show_plan(page: Page) -> None:
    """Build the screen."""
    page.on_change(_Screen(page).load)


class _Screen:
    def __init__(self, page: Page) -> None:
        self.page, self._kept, self._moving = page, page.window.kept(_Kept, page.survey), asyncio.Lock()
        self._state: State | None = None
        self._errors: list[InputError] = []
        self._is_fitted = False
        with ui.element("div").classes("plan-parts no-plan") as self._parts:
            with ui.element("div").classes("side inputs"):
                self._coverage = CoveragePanel(page)
                self._options = OptionsPanel(page, self._planned)
            with ui.element("div").classes("side"):
                with panel(page, classes="flush map-panel"):
                    self._map = MapView(page)
                self._guides = GuidesPanel(page, self._options.renew)
            with ui.element("div").classes("side outputs"):
                self._problems = ui.element("div").classes("stack problems")
                self._zones = ZonesPanel(page, self._choose, self._move)
                self._checks = ChecksPanel(page, self._choose)
                with (
                    panel(page, classes="nothing"),
                    empty_state(page, "explore", words.NO_PLAN, words.NO_PLAN_ADVICE()),
                ):
                    pass
        self._map.on_pick(self._choose)
        self._map.on_move(self._dropped)

    async def load(self) -> None:
        """The plan is drawn at once, and judged as soon as the boundaries are known."""
        page, self._errors = self.page, []
        if (session := await page.read(lambda: open_session(page.folder), self._errors.append)) is None:
            self._parts.classes(replace="plan-parts no-session")
            self._show_problems()
            return
        layout = await page.read(lambda: read_layout(session), self._errors.append) or Layout(session)
        state = State(layout, await page.read(lambda: read_route(page.folder / FOLDER)))
        basis = self._kept.basis
        is_known = await page.read(lambda: basis is not None and basis.holds_for(session))
        if not is_known:
            await self._draw(state, is_whole=False)
            self._kept.basis = await page.read(lambda: Basis(session), self._errors.append)
        if known := self._kept.basis:
            findings = await page.read(lambda: judge_layout(layout, known.calculated), self._errors.append)
            predicted = await page.read(lambda: stored_prediction(session), self._errors.append)
            state = replace(state, basis=known, findings=findings, predicted=predicted)
        await self._draw(state)

    def _show_problems(self) -> None:
        with self._problems.clear():
            for error in self._errors:
                problem(self.page, error)

    async def _draw(self, state: State, is_whole: bool = True) -> None:
        page, self._state = self.page, state
        if page.client.is_deleted:
            return
        has_plan = bool(state.layout.stops)
        self._parts.classes(
            replace="plan-parts " + ("" if has_plan else "unread" if self._errors else "no-plan")
        )
        self._show_problems()
        for part in (self._coverage, self._options, self._guides, self._zones, self._checks):
            part.show(state)
        if not self._is_fitted:
            self._zones.select(self._kept.link)
        layers = await page.read(lambda: plan_layers(state, page.lang)) or []
        has_extent = has_plan or bool(state.basis and state.basis.calculated)
        await self._map.show(
            layers, base_of=page.folder if is_whole and has_extent else None, movable=[MOVABLE]
        )
        if is_whole and has_extent and not self._is_fitted:
            self._is_fitted = True
            self._map.fit([stop.positions[0] for stop in state.layout.stops if stop.radial])
            self._map.focus(self._kept.link)

    def _planned(self) -> None:
        self._is_fitted, self._kept.link = False, None
        self._map.renew_base()
        self.page.notify(words.PLANNED)
        self.page.changed()

    def _choose(self, link: str) -> None:
        self._kept.link = link
        self._zones.select(link)
        self._map.focus(link)

    async def _dropped(self, link: str, lat: float, lon: float) -> None:
        zones = self._state.layout.zones if self._state else {}
        if zone := next((key for key in zones if link_of(*key) == link), None):
            await self._move(zone, (lat, lon))

    async def _move(self, zone: ZoneId, to: Position | None) -> None:
        """However it ends, the map is drawn again: a zone that was not moved goes back."""
        page, editor = self.page, self.page.editor

        def moved() -> Obstacle | None:
            edited = move_zone(editor, zone, to)
            if isinstance(edited, Obstacle):
                return edited
            editor.write(edited.label, edited.change)
            return None

        async with self._moving:
            self._choose(link_of(*zone))
            obstacle = await page.read(moved, self._zones.refuse)
            if obstacle and obstacle.convertible:
                obstacle = (
                    await page.read(moved, self._zones.refuse) if await self._copied(obstacle) else None
                )
            if obstacle:
                self._zones.refuse(InputError(obstacle.message, Text("", "")))
        page.changed()

    async def _copied(self, obstacle: Obstacle) -> bool:
        """The user's own layout is left as it is unless they ask for a copy."""
        page = self.page
        is_wanted = await confirmed(page, words.NOT_MOVED, obstacle.message, words.CONVERT)
        if copy := await page.read(lambda: convert_journal(page.editor, page.lang)) if is_wanted else None:
            left_out = [words.LEFT_OUT(headings=", ".join(copy.left_out))] if copy.left_out else []
            page.notify(Text.joined([words.CONVERTED(name=copy.name), *left_out], " "))
        return copy is not None
