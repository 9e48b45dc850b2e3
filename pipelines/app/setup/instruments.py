"""The side panel of the van's instruments: their check."""

import os

from nicegui import ui

from measure.errors import InputError
from pipelines.app.setup import words
from pipelines.app.setup.state import State
from pipelines.app.spelling import BUTTONS
from pipelines.app.van.run import Runner
from pipelines.app.widgets.parts import Tone, notice
from pipelines.jobs.capture.devices import devices
from pipelines.jobs.capture.readiness import SUBJECTS, Devices
from pipelines.session.editing.editor import open_settings

_TONES: dict[str, Tone] = {"failed": "bad", "warning": "open", "ok": "good"}


class InstrumentCheck:
    """The last check stays in view, and says when the settings have changed since."""

    def __init__(self, state: State) -> None:
        self.state, self.page = state, state.page
        self._shown: object = None
        ui.button(self.page(BUTTONS["devices"]), icon="fact_check", on_click=self._run)
        self._body = ui.element("div").classes("stack")

    async def _run(self) -> None:
        def check() -> tuple[str, Devices | InputError]:
            version = open_settings(self.page.editor).version
            try:
                with self.page.window.kept(Runner).instruments():
                    return version, devices(self.page.folder)
            except InputError as error:
                return version, error

        await self.page.run(words.INSTRUMENTS, check)

    def show(self) -> None:
        """Follow the job and the settings."""
        job = self.page.window.jobs.last(words.INSTRUMENTS, self.page.survey)
        result = job.result if job else None
        version = self.state.drafts["session"].saved.version
        if self._shown == (id(result), version):
            return
        self._shown = (id(result), version)
        with self._body.clear():
            if result is None:
                ui.label(self.page(words.CHECK_ADVICE)).classes("caption")
                return
            if result[0] != version:
                notice(self.page, words.CHECK_OUTDATED, "open")
            if isinstance(result[1], InputError):
                notice(self.page, result[1], "bad")
                return
            self._checks(result[1], is_current=result[0] == version)

    def _checks(self, found: Devices, is_current: bool) -> None:
        page = self.page
        has_analyser = self.state.drafts["session"].saved.get(("capture", "analyser")) is not None
        notice(page, found.verdict(), "bad" if not found.ready else "good" if is_current else "plain")
        for check in sorted(found.checks, key=lambda check: list(_TONES).index(check.status)):
            text = check.text if has_analyser or check.subject != "analyser" else words.NO_ANALYSER
            said = page(words.CHECKED(subject=SUBJECTS[check.subject], text=text))
            notice(page, said.replace(f"{page.folder}{os.sep}", ""), _TONES[check.status])
