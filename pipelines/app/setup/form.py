"""One section's form."""

from collections.abc import Sequence

from nicegui import ui

from measure.grouping import grouped
from measure.instruments.serial_port import serial_ports
from measure.readers.toml_errors import key_text
from pipelines.app.setup import words
from pipelines.app.setup.control import Control, in_words
from pipelines.app.setup.layout import Block, Box, Slot, blocks_of
from pipelines.app.setup.sections import Section
from pipelines.app.setup.state import State
from pipelines.app.widgets.parts import Words, notice, tool
from pipelines.jobs.setup.keys import entries_of, value_of
from pipelines.jobs.setup.offers import DATUMS, TIME_ZONES, meter_mappings
from pipelines.jobs.setup.stock import stock_of
from pipelines.jobs.setup.unfilled import as_own
from pipelines.session.editing.session_keys import signal_paths
from pipelines.session.editing.settings_text import SettingsText


def home_of(key: str | None, keys: Sequence[str]) -> str | None:
    """The key that shows a refusal: its own, or that of the list whose item it is about."""
    return next((one for one in (key, (key or "").rpartition("[")[0]) if one in keys), None)


class Form:
    """Its fields stay on the page while values change, so that typing is never interrupted."""

    def __init__(self, state: State, section: Section, focus: str | None = None) -> None:
        self.state, self.page, self.section = state, state.page, section
        self._blocks: tuple[Block, ...] | None = None
        self._controls: dict[str, Control] = {}
        self._notes: dict[str, ui.label] = {}
        self._folds: dict[str, ui.expansion] = {}
        self._focus, self._was_focused, self._said = focus, "", ""
        self._head = ui.element("div").classes("form-head")
        self._body = ui.element("div").classes("form")

    async def leave(self) -> None:
        """Save whatever is still being typed."""
        for control in list(self._controls.values()):
            await control.save()

    def show(self) -> None:
        """Follow the state's draft."""
        draft = self.state.drafts[self.section.document]
        if (blocks := blocks_of(self.section, draft.saved)) != self._blocks:
            self._build(blocks)
        keys = [*self._controls, *self._notes]
        errors = grouped(draft.errors, lambda error: home_of(error.key, keys))
        unfilled = {one.key for one in draft.unfilled}
        for key, control in self._controls.items():
            control.show(draft.saved, errors.get(key, []), key in unfilled)
            if key in self._folds and (key in errors or key == self._focus):
                self._folds[key].open()
        for key, note in self._notes.items():
            said = [in_words(self.state, error) for error in errors.get(key, [])]
            note.text = self.page(words.TO_FILL) if key in unfilled else " ".join(said)
            note.classes(replace="box-message " + ("open" if key in unfilled else "bad"))
        self._show_head()
        if self._focus in self._controls:
            self._controls[self._focus].input.run_method("focus")
        self._focus = None

    def _show_head(self) -> None:
        draft, document = self.state.drafts[self.section.document], self.section.document
        is_example = draft.has_example_signal and any(
            group.repeats == "signals" for group in self.section.groups
        )
        said = "example" if is_example else "absent" if not draft.saved.data and document == "licence" else ""
        if said != self._said:
            self._said = said
            with self._head.clear():
                if is_example:
                    with notice(self.page, words.EXAMPLE, "open"):
                        button = ui.button(self.page(words.CONFIRM)).props("dense outline no-wrap")
                        button.on_click(lambda: self.state.edit(document, words.CONFIRM, as_own))
                elif said:
                    notice(self.page, words.NO_LICENCE)

    def _build(self, blocks: tuple[Block, ...]) -> None:
        old, self._controls, self._notes = self._controls, {}, {}
        opened = {key for key, fold in self._folds.items() if fold.value}
        self._blocks, self._folds = blocks, {}
        with self._body.clear():
            for block in blocks:
                self._block(block)
        typed = self.state.typed[self.section.document]
        for key, control in old.items():
            if control.is_typed and key in self._controls:
                self._controls[key].take_over(control)
            else:
                typed.pop(control.slot.path, None)
        for key in opened & self._folds.keys():
            self._folds[key].open()
        # The first signal's keys are new too, once there is a second.
        new = [key for key in self._controls if key not in old and not key.startswith("signals.1.")]
        is_added = self._was_focused == "+" and new
        self._focus = self._focus or (new[0] if is_added else self._was_focused)

    def _block(self, block: Block) -> None:
        for box in block.boxes:
            self._box(block, box)
        group = block.group
        if group.add:
            with ui.element("div").classes("adder"):
                ui.button(self.page(group.add), icon="add", on_click=lambda: self._add(block)).props(
                    "flat dense"
                )
                self._notes.setdefault(key_text(block.path), ui.label())

    def _box(self, block: Block, box: Box) -> None:
        with ui.element("div").classes("box"):
            if box.title:
                with ui.element("div").classes("box-head"):
                    Words("h3", self.page(box.title))
                    if block.group.repeats:
                        tool(
                            self.page,
                            "delete_outline",
                            words.REMOVE(what=box.title),
                            lambda: self._remove(box),
                        )
            if box.path:
                self._notes[key_text(box.path)] = ui.label()
            self._fields([slot for slot in box.slots if not slot.field.rare])
            if rare := [slot for slot in box.slots if slot.field.rare]:
                text = self.state.drafts[self.section.document].saved
                is_used = any(value_of(text, slot.path) not in (None, slot.facts.default) for slot in rare)
                with ui.expansion(self.page(words.MORE), value=is_used).props(
                    "dense switch-toggle-side"
                ) as fold:
                    self._fields(rare)
                self._folds |= {slot.key: fold for slot in rare}
            for inner in box.inner:
                self._block(inner)

    def _fields(self, slots: Sequence[Slot]) -> None:
        with ui.element("div").classes("fields"):
            for slot in slots:
                control = self._controls[slot.key] = Control(
                    self.state, self.section.document, slot, self._offers
                )
                control.box.on("focusin", lambda key=slot.key: setattr(self, "_was_focused", key), [])

    async def _add(self, block: Block) -> None:
        self._was_focused = "+"
        group = block.group
        await self.state.edit(
            self.section.document, group.add or words.MORE, lambda text: group.added(text, block.above)
        )

    async def _remove(self, box: Box) -> None:
        def edit(text: SettingsText) -> SettingsText:
            is_lone = isinstance(box.path[-1], int) and len(entries_of(text, box.path[:-1])) == 1
            return text.remove(box.path[:-1] if is_lone else box.path)

        self._was_focused = ""
        removed = words.REMOVED(what=box.title)
        await self.state.edit(
            self.section.document, words.REMOVE(what=box.title), edit, None, lambda: self.page.notify(removed)
        )

    async def _offers(self, slot: Slot) -> list[tuple[str, str]]:
        draft = self.state.drafts["session"]

        def listed() -> list[tuple[str, str]]:
            if slot.field.offers == "ports":
                return [(port.device, port.description) for port in serial_ports()]
            return [(name, "") for name in names()]

        def names() -> Sequence[str]:
            match slot.field.offers:
                case "files":
                    return [lot.title for lot in stock_of(self.page.editor).lots]
                case "stations":
                    stations = entries_of(draft.saved, ("stations",))
                    return [str(one["id"]) for one in stations if isinstance(one, dict) and "id" in one]
                case "signals":
                    return list(signal_paths(draft.saved))
                case "setups":
                    return list(draft.saved.get(("setups",), {}))
                case "mappings":
                    return meter_mappings()
            return TIME_ZONES if slot.field.offers == "zones" else DATUMS

        return await self.page.read(listed) or []
