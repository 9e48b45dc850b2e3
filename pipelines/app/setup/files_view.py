"""The survey's files: what each was read as, and what it is used as."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from nicegui import ui

from pipelines.answers.answer import finding_line
from pipelines.answers.progress import report_step
from pipelines.app.setup import words
from pipelines.app.setup.state import State
from pipelines.app.widgets.dialogs import sheet
from pipelines.app.widgets.headings import MATCH_COLUMNS, asked_headings
from pipelines.app.widgets.parts import Words, badge, notice, plain_table
from pipelines.app.widgets.upload import DropZone
from pipelines.files.arrivals import Arrival
from pipelines.files.inputs import resolved
from pipelines.jobs.inspect.wording import fact_lines
from pipelines.jobs.setup.intake import Question, assign, suited, take_in, without_rows_as_logs
from pipelines.jobs.setup.readings import TABLES, Reading, open_headings, reading_of
from pipelines.jobs.setup.roles import Role
from pipelines.jobs.setup.stock import Lot, Stock, stock_of
from pipelines.session.editing.session_keys import map_heading
from pipelines.session.editing.settings_text import SettingsText

_UNASKED_BYTES = 5_000_000
"""A larger file is read only when the user asks."""
_MOST_LISTED = 30


@dataclass
class _Readings:
    """What files were read as, for as long as they and the way of reading them stay the same."""

    known: dict[object, Reading] = field(default_factory=dict)

    def of(self, path: Path, kind: str | None, headings: dict[str, str], most_bytes: float) -> Reading | None:
        status = path.stat()
        key = (
            path,
            status.st_size,
            status.st_mtime_ns,
            kind,
            tuple(headings.items()) if kind in TABLES else (),
        )
        if key not in self.known and status.st_size <= most_bytes:
            self.known[key] = reading_of(path, kind, headings)
        return self.known.get(key)


class FilesView:
    """The drop zone and the table, with one file's facts in the side panel."""

    def __init__(self, state: State, side: ui.element) -> None:
        self.state, self.page, self._side = state, state.page, side
        self._readings = self.page.window.kept(_Readings, self.page.folder)
        self._stock, self._chosen = Stock((), (), {}), ""
        self._read: dict[str, Reading] = {}
        self._shown: object = None
        DropZone(self.page, words.DROP, self._take, many=True)
        self._said = ui.element("div").classes("form-head")
        self._table = ui.element("table").classes("plain-table files")

    async def load(self) -> None:
        """List the files at once, and then say what the smaller ones hold."""
        if not (stock := await self.page.read(lambda: stock_of(self.page.editor))):
            return
        for most_bytes in (-1, _UNASKED_BYTES):
            read = await self.page.read(partial(self._known, stock, most_bytes))
            if read is not None and not self._table.is_deleted:
                self._stock, self._read = stock, read
                self._show()

    def _known(self, stock: Stock, most_bytes: int) -> dict[str, Reading]:
        found = {
            name: self._readings.of(
                resolved(self.page.folder, name), lot.kind, stock.headings, -1 if at else most_bytes
            )
            for lot in stock.lots
            for at, name in enumerate(lot.names)
        }
        return {name: reading for name, reading in found.items() if reading}

    def _show(self) -> None:
        shown = (self._stock, list(map(id, self._read.values())), self._chosen)
        if shown == self._shown:
            return
        self._shown = shown
        with self._table.clear():
            with ui.element("thead"), ui.element("tr"):
                for heading in words.FILE_HEADINGS:
                    Words("th", self.page(heading))
            with ui.element("tbody"):
                for lot in self._stock.lots:
                    self._row(lot)
        with self._side.clear():
            if lot_chosen := next((lot for lot in self._stock.lots if lot.title == self._chosen), None):
                self._facts(lot_chosen)
            else:
                ui.label(self.page(words.PICK_FILE)).classes("caption")

    def _row(self, lot: Lot) -> None:
        page, first = self.page, self._read.get(lot.names[0])
        title = words.MANY(title=lot.title, count=len(lot.names)) if lot.names[1:] else lot.title
        with ui.element("tr").classes("chosen" if lot.title == self._chosen else ""):
            with ui.element("td"):
                ui.button(page(title), on_click=lambda: self._choose(lot)).props("flat dense align=left")
            with ui.element("td"):
                self._summary(first, bool(lot.names[1:]), bool(lot.kind))
                unread = [name for name in lot.names if name in self._read and self._read[name].refusal]
                if unread and lot.names[1:]:
                    badge(page, words.UNREADABLE(count=len(unread), total=len(lot.names)), "bad")
                if first and first.findings and not lot.names[1:]:
                    badge(page, words.REMARKS(count=len(first.findings)), "open")
                if lot.kind in TABLES and (unread or lot.kind == "journal" or lot.title == self._chosen):
                    ui.button(page(MATCH_COLUMNS), on_click=lambda: self._match(lot)).props(
                        "flat dense size=12px"
                    )
            with ui.element("td"):
                if lot.is_in_journal:
                    badge(page, words.IN_JOURNAL, "good")
                for role in lot.roles:
                    chip = ui.chip(page(role.title), removable=True, color=None).props("dense")
                    chip.props["remove-aria-label"] = page(words.REMOVE(what=role.title))
                    chip.on("remove", lambda role=role: self._assign([(role, lot.names)], give=False), [])
                button = ui.button(page(words.USE_AS), on_click=lambda: self._ask_of(lot)).props(
                    "flat dense size=12px"
                )
                button.props["aria-label"] = page(words.USE_FILE_AS(name=lot.title))

    def _summary(self, reading: Reading | None, is_first: bool, is_used: bool = True) -> None:
        if reading is None:
            ui.label(self.page(words.NOT_READ_YET)).classes("caption")
        elif reading.refusal:
            ui.label(self.page(reading.refusal.cause)).classes("prose unread" if is_used else "prose caption")
        else:
            ui.label(self.page(reading.title))
            if reading.summary.en:
                ui.label(
                    self.page(words.FIRST_OF(what=reading.summary) if is_first else reading.summary)
                ).classes("caption")

    def _facts(self, lot: Lot) -> None:
        page, read = self.page, {name: self._read[name] for name in lot.names if name in self._read}
        Words("h3", page(lot.title))
        for name in sorted(read, key=lambda name: read[name].refusal is None)[:_MOST_LISTED]:
            reading = read[name]
            if reading.refusal:
                notice(page, reading.refusal, "bad")
            elif lot.names[1:]:
                with ui.element("div"):
                    ui.label(page(name)).classes("prose")
                    ui.label(page(reading.summary)).classes("caption")
            else:
                ui.label(page(reading.title))
                plain_table(page, (), fact_lines(reading.facts))
                for finding in reading.findings[:_MOST_LISTED]:
                    notice(
                        page,
                        page(finding_line(finding)).replace(str(resolved(page.folder, name)), name),
                        "open",
                    )
        if len(read) > _MOST_LISTED:
            ui.label(page(words.AND_MORE(count=len(read) - _MOST_LISTED))).classes("caption")

    async def _choose(self, lot: Lot) -> None:
        def read() -> bool:
            for done, name in enumerate(lot.names):
                report_step(words.READING, done, len(lot.names))
                self._readings.of(
                    resolved(self.page.folder, name), lot.kind, self._stock.headings, float("inf")
                )
            return True

        self._chosen = lot.title
        self._show()
        if not all(name in self._read for name in lot.names):
            await self.page.run(words.READING, read)

    async def _take(self, arrivals: list[Arrival]) -> None:
        if not (intake := await self.page.run(words.ADDING, lambda: take_in(self.page.editor, arrivals))):
            return
        self.page.notify(words.ADDED(count=len(intake.names)))
        if not self._said.is_deleted:
            with self._said.clear():
                if intake.moved:
                    names = [name for _, name in intake.moved[:5]] + ["…"] * (len(intake.moved) > 5)
                    notice(self.page, words.MOVED(names=", ".join(names)), "open")
        if intake.questions:
            await self._ask(intake.questions)

    async def _ask_of(self, lot: Lot) -> None:
        reading = self._read.get(lot.names[0])
        likely = suited(self._stock.roles, reading)
        roles = tuple(role for role in dict.fromkeys((*likely, *self._stock.roles)) if role not in lot.roles)
        await self._ask([Question(lot.title, lot.names, reading or Reading(None), roles)])

    async def _ask(self, questions: Sequence[Question]) -> None:
        page = self.page
        lists: list[ui.select] = []

        def chosen() -> list[tuple[Role, Sequence[str]]]:
            pairs = zip(questions, lists, strict=True)
            return [(one.roles[box.value], one.names) for one, box in pairs if box.value is not None]

        def submit() -> None:
            single = [role for role, _ in chosen() if not role.many]
            if twice := next((role for role in single if single.count(role) > 1), None):
                fault.text = page(words.ONE_FILE_ONLY(role=twice.title))
            else:
                dialog.submit(True)

        with sheet(page, words.WHAT_ARE_THEY, "roles") as dialog:
            ui.label(page(words.ROLE_ADVICE)).classes("caption")
            with ui.element("div").classes("heading-pairs"):
                for one in questions:
                    with ui.element("div"):
                        ui.label(page(one.title)).classes("prose text-weight-medium")
                        self._summary(one.reading, bool(one.names[1:]), False)
                    titles = {
                        at: page(role.title)
                        for at, role in enumerate(one.roles)
                        if role.many or not one.names[1:]
                    }
                    lists.append(ui.select(titles, clearable=True).props("options-dense"))
                    lists[-1].props["aria-label"] = page(one.title)
            fault = ui.label().classes("unread")
            with ui.row().classes("buttons"):
                ui.button(page(words.LATER), on_click=dialog.close).props("flat")
                ui.button(page(words.ASSIGN), on_click=submit)
        if await dialog:
            await self._assign(chosen())

    async def _assign(self, chosen: Sequence[tuple[Role, Sequence[str]]], give: bool = True) -> None:
        await self.page.read(lambda: assign(self.page.editor, chosen, give))
        self._shown = None
        self.page.changed()

    async def _match(self, lot: Lot) -> None:
        page, kind = self.page, lot.kind or ""
        path = resolved(page.folder, lot.names[0])
        headings = await page.read(lambda: open_headings(path, kind, self._stock.headings))
        if headings == {}:
            page.notify(words.ALL_KNOWN)
        matched = {heading: name for heading, name in (headings or {}).items() if name}
        if headings and (answer := await asked_headings(page, list(headings), TABLES[kind][1], matched)):

            def edit(text: SettingsText) -> SettingsText:
                for heading, column in answer.items():
                    text = map_heading(text, heading, column)
                return without_rows_as_logs(text, page.folder)

            await self.state.edit("session", MATCH_COLUMNS, edit)
