"""The Set-up screen's layout: the sections, one section's form, and what follows from it."""

from dataclasses import dataclass

from nicegui import ui

from measure.errors import InputError
from pipelines.app.page import Page
from pipelines.app.setup import words
from pipelines.app.setup.files_view import FilesView
from pipelines.app.setup.form import Form, home_of
from pipelines.app.setup.instruments import InstrumentCheck
from pipelines.app.setup.layout import blocks_of
from pipelines.app.setup.overview import show_thresholds, show_unfilled
from pipelines.app.setup.sections import SECTIONS
from pipelines.app.setup.state import DOCUMENTS, State
from pipelines.app.setup.text_view import TextView
from pipelines.app.widgets.parts import empty_state, notice, panel
from pipelines.jobs.setup.draft import Document

_SIDE_TITLES = {"signals": words.THRESHOLD, "van": words.INSTRUMENTS, "files": words.FILE_FACTS}


@dataclass
class _Last:
    """The section that a reload or the other language comes back to."""

    section: str = "survey"


def show_setup(page: Page) -> None:
    """Build the screen. Its address may give a `section`, or a `key` and the `file` that holds it."""
    _Setup(page)


class _Setup:
    def __init__(self, page: Page) -> None:
        self.page, self.state = page, State(page, self._show)
        self._last = page.window.kept(_Last, page.folder)
        self._name, self._is_broken = "", False
        self._view: Form | FilesView | TextView | None = None
        self._check: InstrumentCheck | None = None
        self._side_shown: object = None
        self._entries: dict[str, tuple[ui.button, ui.label]] = {}
        with panel(page, classes="sections flush"):
            for name, section in SECTIONS.items():
                button = ui.button(
                    page(section.title),
                    icon=section.icon,
                    color=None,
                    on_click=lambda _, name=name: self._go(name),
                )
                button.props("flat align=left no-wrap").classes("as-text" if section.is_text else "")
                button.props["aria-label"] = page(section.title)
                with button:
                    self._entries[name] = button, ui.label()
        self._panels = ui.element("div").classes("contents")
        self._side = self._strays = self._panels
        page.on_change(self._load)
        page.client.on_disconnect(self._leave)

    async def _load(self) -> None:
        await self.state.check()
        await self._load_view()

    async def _load_view(self) -> None:
        if isinstance(self._view, FilesView | TextView):
            await self._view.load()

    async def _leave(self) -> None:
        if isinstance(self._view, Form):
            await self._view.leave()

    async def _go(self, name: str, key: str | None = None) -> None:
        if self.state.drafts:
            await self._leave()
            # What could not be saved stays in view, with the reason.
            if any(self.state.typed.values()):
                self.page.notify(words.NOT_SAVED)
            else:
                self._open(name, key)
                self._show()
                await self._load_view()

    def _section_of(self, document: Document, key: str | None) -> str:
        """The section that has a key's field; else that of the file's text."""
        draft = self.state.drafts[document]
        for name, section in SECTIONS.items():
            if section.document == document and not draft.is_broken:
                keys = [one for block in blocks_of(section, draft.saved) for one in block.shown_keys()]
                if home_of(key, keys):
                    return name
        return f"{document}_text"

    def _first(self) -> tuple[str, str | None]:
        query = self.page.query
        if self.state.drafts["session"].is_broken:
            return "session_text", None
        if (key := query.get("key")) in SECTIONS:
            return str(key), None
        if key:
            key = key.replace("stations.", "stations[1].")
            return self._section_of("licence" if "licence" in query.get("file", "") else "session", key), key
        return (query["section"] if query.get("section") in SECTIONS else self._last.section), None

    def _open(self, name: str, key: str | None = None) -> None:
        page, section = self.page, SECTIONS[name]
        self._name = self._last.section = name
        self._is_broken = self.state.drafts[section.document].is_broken
        self._view = self._check = self._side_shown = None
        self.state.typed[section.document].clear()
        with self._panels.clear():
            with panel(page, section.title) as head:
                self._strays, body = ui.element("div").classes("form-head"), ui.context.slot
            with panel(
                page, words.CHECK if section.is_text else _SIDE_TITLES.get(name, words.OVERVIEW), "side"
            ):
                self._check = InstrumentCheck(self.state) if name == "van" else None
                self._side = ui.element("div").classes("stack")
        with body:
            if section.is_text:
                self._view = TextView(page, section.document, head, self._side)
            elif self._is_broken:
                with empty_state(page, "code_off", section.title, words.BROKEN):
                    ui.button(page(words.TO_THE_TEXT), on_click=lambda: self._go(f"{section.document}_text"))
            elif name == "files":
                self._view = FilesView(self.state, self._side)
            else:
                self._view = Form(self.state, section, key)
                with head:
                    ui.label(page(words.AUTOSAVE)).classes("caption")

    def _show(self) -> None:
        with self.page.client:
            if not self._name:
                self._open(*self._first())
            section = SECTIONS[self._name]
            if self._is_broken != self.state.drafts[section.document].is_broken and not section.is_text:
                self._open(self._name)
            homes = [
                (self._section_of(one, error.key), error)
                for one in DOCUMENTS
                for error in self.state.faults(one)
            ]
            self._mark_sections([name for name, _ in homes])
            if self._check:
                self._check.show()
            if isinstance(self._view, Form):
                self._view.show()
                self._show_side(
                    [error for name, error in homes if name == f"{section.document}_text"], len(homes)
                )

    def _mark_sections(self, faulty: list[str]) -> None:
        unfilled = self.state.drafts["session"].unfilled
        waiting = [(self._section_of("session", one.key), one.is_needed) for one in unfilled]
        for name, (button, mark) in self._entries.items():
            needs = [is_needed for home, is_needed in waiting if home == name]
            tone = "bad" if name in faulty else "open" if any(needs) else "plain"
            count = faulty.count(name) or len(needs)
            mark.text = str(count or "")
            mark.classes(replace=f"badge {tone}")
            button.props["aria-current"] = str(name == self._name).lower()

    def _show_side(self, strays: list[InputError], faults: int) -> None:
        page, draft = self.page, self.state.drafts["session"]
        shown = (repr(draft.budgets), draft.unfilled, list(map(str, strays)), faults)
        if shown == self._side_shown:
            return
        self._side_shown = shown
        with self._strays.clear():
            for error in strays:
                with notice(page, error, "bad"):
                    text = f"{SECTIONS[self._name].document}_text"
                    ui.button(page(words.TO_THE_TEXT), on_click=lambda _, text=text: self._go(text)).props(
                        "dense outline no-wrap"
                    )
        with self._side.clear():
            if self._name != "van":
                show_thresholds(self.state, with_budget=self._name == "signals")
            if self._name not in _SIDE_TITLES:
                if faults:
                    notice(page, words.TO_MEND(count=faults), "bad")
                if draft.unfilled or not faults:
                    show_unfilled(
                        page, draft.unfilled, lambda key: self._go(self._section_of("session", key), key)
                    )
