"""The Van screen. It only looks at the window's run and passes keys to it, so it can be closed at will."""

import inspect
from dataclasses import replace
from functools import partial

from nicegui import ui

from pipelines.app.page import Page
from pipelines.app.van import words
from pipelines.app.van.chart import Chart
from pipelines.app.van.driving import driving_scene
from pipelines.app.van.lobby import Lobby
from pipelines.app.van.measuring import measuring_scene
from pipelines.app.van.menu import Menu
from pipelines.app.van.operator import State
from pipelines.app.van.outcome import summary_scene, verdict_scene
from pipelines.app.van.run import Run, Runner
from pipelines.app.van.scene import Desk, Say, Scene

_LOOK_S, _MAP_S = 0.1, 0.7


def show_van(page: Page) -> None:
    """Build the screen."""
    _VanScreen(page)


class _VanScreen:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._runner, self._menu = page.window.kept(Runner), page.window.kept(Menu, page.folder)
        self._lobby = Lobby(page, self._runner, self._menu)
        self._was_running = False
        self._asked_place = page.query.get("place") if self._run() else None
        with Desk(page, self._press) as self._desk:
            self._chart = Chart(page)
        self._draw()
        page.on_change(self._load)
        ui.timer(_LOOK_S, self._draw)
        ui.timer(_MAP_S, self._draw_map)

    def _run(self) -> Run | None:
        run = self._runner.run
        return run if run and run.folder == self._page.folder else None

    async def _load(self) -> None:
        """A run writes with every sweep, and itself says what is due."""
        if self._run() is None or self._lobby.kept.outlook is None:
            await self._lobby.load()

    def _draw(self) -> None:
        if not self._page.client.is_deleted:
            self._desk.show(*self._scene())

    async def _draw_map(self) -> None:
        if outlook := self._lobby.kept.outlook:
            run = self._run()
            await self._chart.show(outlook, run.operator.state if run else None)

    async def _press(self, ticket: str, name: str, typed: str) -> None:
        current, scene = self._scene()
        key = next((key for key in scene.keys if key.name == name), None)
        if key and ticket == current and inspect.isawaitable(waiting := key.action(typed)):
            await waiting
        self._draw()

    def _scene(self) -> tuple[str, Scene]:
        run, outlook = self._run(), self._lobby.kept.outlook
        if self._was_running and run is None:
            self._lobby.is_current = False
        if self._was_running != (run is not None):
            self._page.changed()
        self._was_running = run is not None
        banner = words.SIMULATED_SURVEY if outlook and outlook.session.settings.simulated else None
        if run is None:
            ticket, scene = self._menu.follow("lobby"), self._lobby.scene()
            return f"{ticket}/{scene.name}", replace(scene, banner=banner)
        state = run.operator.state
        ticket = self._menu.follow(state.ticket)
        if run.options.speed is not None:
            banner = words.REHEARSAL(speed=run.options.speed)
        elif state.view and state.view.simulated:
            banner = words.SIMULATED_SURVEY
        alarm = words.GNSS_DEAD if state.gnss and state.gnss.is_dead else None
        return ticket, replace(self._running_scene(run, state), banner=banner, alarm=alarm)

    def _running_scene(self, run: Run, state: State) -> Scene:
        menu, reply = self._menu, partial(run.operator.reply, state.ticket)
        if state.wait == "ended":
            return summary_scene(self._page, state, lambda: setattr(self._runner, "run", None))
        if menu.name == "messages":
            blocks = [
                Say(words.NEWEST_FIRST, "small"),
                *(Say(text, tone="plain") for text in state.messages[::-1]),
            ]
            return Scene("messages", words.MESSAGES, blocks, [menu.back()], "none")
        if state.wait == "verdict":
            scene = verdict_scene(state, reply)
        elif state.wait == "drive" and state.leg:
            scene = driving_scene(state, state.leg, menu, reply, self._asked_place)
        else:
            scene = measuring_scene(state, menu, reply)
        if state.messages and scene.keys and not (scene.field or menu.name):
            keys = sorted(
                [*scene.keys, menu.key("0", words.MESSAGES, "messages")], key=lambda key: key.name == "Esc"
            )
            return replace(scene, keys=keys)
        return scene
