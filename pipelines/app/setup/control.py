"""One field on the page: checked as it is typed, and saved as it is left."""

import re
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from datetime import date
from typing import Any

from nicegui import ui

from measure.errors import InputError
from measure.readers.cells import parse_coordinate
from measure.text import Text
from pipelines.app.setup import fields, words
from pipelines.app.setup.choices import choice_text
from pipelines.app.setup.layout import Slot
from pipelines.app.setup.state import State
from pipelines.files.inputs import InputFiles
from pipelines.jobs.setup.draft import Document, replacing, standing
from pipelines.jobs.setup.keys import as_stored, as_typed, entries_of, value_of, with_value
from pipelines.jobs.setup.offers import profiles
from pipelines.session.editing.settings_text import SettingsText

Offers = Callable[[Slot], Awaitable[Sequence[tuple[str, str]]]]
"""Gives each value that a field's menu offers, with a remark."""

_LABELS = {
    field.key.rpartition(".")[2]: Text(
        *(one.removeprefix("or ").removeprefix("или ") for one in (field.label.en, field.label.ru))
    )
    for table in (
        fields.LICENSED_AREA,
        fields.LICENCE,
        fields.LICENSED_STATION,
        fields.EQUIPMENT,
        fields.STATION,
        fields.SIGNAL,
    )
    for field in table
}
_KEY = re.compile(r"`([^`]*)`|\b([a-z]+(?:_[a-z0-9]+)+)\b(?![./\\])")


def in_words(state: State, error: InputError) -> str:
    """A refusal's cause and mend, with the keys that it names called by their labels."""

    def labelled(found: re.Match[str]) -> str:
        key = found[1] or found[2] or ""
        return state.page(words.QUOTED(label=_LABELS[key])) if key in _LABELS else key

    return _KEY.sub(labelled, f"{state.page(error.cause)} {state.page(error.mend)}")


class Control:
    """The label, the field and its message."""

    def __init__(self, state: State, document: Document, slot: Slot, offers: Offers) -> None:
        self.state, self.page, self.document, self.slot = state, state.page, document, slot
        self._offers, self._seen, self._is_showing = offers, "", False
        self._unsaved: InputError | None = None
        field = slot.field
        self._title = words.WITH_UNIT(label=field.label, unit=field.unit) if field.unit else field.label
        with ui.element("div").classes("field wide" if field.wide else "field") as self.box:
            with ui.element("div").classes("field-label"):
                ui.label(self.page(self._title))
                if slot.apart and field.by and not slot.is_locked:
                    ui.button(self.page(words.APART[field.by]), on_click=self._split).props(
                        "flat dense size=11px"
                    )
            self.input: ui.input | ui.select = (
                self._list() if slot.facts.choices and not slot.is_locked else self._line()
            )
            self.message = ui.label().classes("field-message")
        self.box.props["data-key"] = slot.key
        self.input.props["aria-label"] = self.page(self._title)
        self.input.on_value_change(self._typed)
        self.box.on("keydown.esc", self._give_up, [])

    def _list(self) -> ui.select:
        facts = self.slot.facts
        return ui.select({}, multiple=facts.is_list, clearable=True).props("options-dense")

    def _line(self) -> ui.input:
        facts = self.slot.facts
        is_lines = facts.is_list and str in facts.types
        line = ui.textarea().props("autogrow") if is_lines else ui.input()
        line.props("spellcheck=false autocomplete=off")
        if self.slot.is_locked:
            return line.props("readonly")
        if date in facts.types:
            line.props["placeholder"] = self.page(words.DAY)
        elif facts.default not in (None, ""):
            line.props["placeholder"] = as_typed(facts.default, facts, self.page.lang)
        self.box.on("focusout", self.save, [])
        line.on("keydown.ctrl.enter" if is_lines else "keydown.enter", self._insist, [])
        if self.slot.field.offers:
            with line.add_slot("append"), ui.button(icon="arrow_drop_down", color=None) as button:
                self._menu = ui.menu().props("auto-close")
            button.props("flat dense round size=sm").on_click(self._offer)
            button.props["aria-label"] = self.page(words.CHOOSE(label=self.slot.field.label))
        return line

    async def _offer(self) -> None:
        offered = await self._offers(self.slot)
        with self._menu.clear(), ui.list().props("dense"):
            for value, remark in offered:
                ui.menu_item(
                    self.page(f"{value}  {remark}".strip()), lambda _, value=value: self._pick(value)
                )
            if not offered:
                ui.item(self.page(words.NOTHING_TO_CHOOSE))

    async def _pick(self, value: str) -> None:
        self.input.value = f"{self.input.value}\n{value}".strip() if self.slot.facts.is_list else value
        self._note()
        await self._insist()

    @property
    def is_typed(self) -> bool:
        """Whether it holds what is not saved."""
        return self.slot.path in self.state.typed[self.document]

    def _note(self) -> None:
        value = self.input.value
        if isinstance(self.input, ui.select):
            value = None if value == [] else value
        else:
            value = as_stored(value or "", self.slot.facts, self.slot.path, self.page.lang)
        self.state.typed[self.document][self.slot.path] = value

    def _typed(self) -> None:
        if not self._is_showing and not self.slot.is_locked:
            self._note()
            self.page.start(self._insist() if isinstance(self.input, ui.select) else self.state.check())

    async def _insist(self) -> None:
        """Only a deliberate act, once the user has been told, replaces a value that changed elsewhere."""
        if self._unsaved:
            self._seen = standing(self.state.drafts[self.document].saved, self.slot.path)
        await self.save()

    async def save(self) -> None:
        """Write what is typed, right or wrong: a refused value stays in view, with its refusal."""
        typed, path = self.state.typed[self.document], self.slot.path
        if path not in typed:
            return
        value, written = typed[path], []

        def edit(text: SettingsText) -> SettingsText:
            written.append(replacing(path, self._seen, value)(text))
            return written[0]

        def saved() -> None:
            self._unsaved, self._seen = None, standing(written[0], path)
            if path in typed and typed[path] is value:
                del typed[path]

        def refused(error: InputError) -> None:
            self._unsaved = error

        await self.state.edit(self.document, self._title, edit, refused, saved)

    async def _give_up(self) -> None:
        self.state.typed[self.document].pop(self.slot.path, None)
        self._unsaved = None
        await self.state.check()

    async def _split(self) -> None:
        def edit(text: SettingsText) -> SettingsText:
            value = value_of(text, self.slot.path)
            is_one = value is not None and not isinstance(value, dict)
            return with_value(
                text, self.slot.path, dict.fromkeys(self.slot.apart, value) if is_one else value or {}
            )

        await self.state.edit(self.document, self._title, edit)

    def take_over(self, old: "Control") -> None:
        """Go on with what was being typed in the field that this one replaces."""
        self._seen, self._unsaved = old._seen, old._unsaved
        if type(self.input) is type(old.input) and not isinstance(self.input, ui.select):
            self._put(old.input.value)

    def _put(self, value: Any, options: dict[object, str] | None = None) -> None:
        self._is_showing = True
        try:
            if isinstance(self.input, ui.select) and options is not None and options != self.input.options:
                self.input.set_options(options, value=value)
            self.input.value = value
        finally:
            self._is_showing = False

    def show(self, text: SettingsText, errors: Sequence[InputError], is_unfilled: bool) -> None:
        """The saved value, unless another is being typed, and what is said of it."""
        slot, value = self.slot, value_of(text, self.slot.path)
        if self.is_typed:
            value = self.state.typed[self.document][slot.path]
        else:
            self._seen = standing(text, slot.path)
            if isinstance(self.input, ui.select):
                self._show_choice(self.input, entries_of(text, slot.path))
            else:
                self._put(str(value) if slot.is_locked else as_typed(value, slot.facts, self.page.lang))
        if self._unsaved or (errors and value is not None):
            tone, said = "bad", in_words(self.state, self._unsaved or errors[0])
        elif is_unfilled or errors:
            tone, said = "open", self.page(words.TO_FILL)
        elif absent := self._absent_file(value):
            tone, said = "bad", self.page(words.NO_FILE(name=absent))
        else:
            tone, said = "", self.page(self._remark(value))
        self.message.text = said
        self.box.classes(tone, remove=" ".join({"bad", "open"} - {tone}))

    def _show_choice(self, chosen: ui.select, values: list[Any]) -> None:
        facts = self.slot.facts
        titles = profiles(str(self.slot.path[-2])) if self.slot.field.offers == "profiles" else {}
        options = {
            one: self.page(titles.get(str(one)) or choice_text(one)) for one in (*facts.choices, *values)
        }
        self._put(values if facts.is_list else next(iter(values), None), options)
        is_default = not values and facts.default is not None
        if is_default != ("display-value" in chosen.props):
            if is_default:
                chosen.props["display-value"] = self.page(choice_text(facts.default))
            else:
                del chosen.props["display-value"]
            chosen.classes(toggle="by-default")

    def _absent_file(self, value: object) -> str | None:
        if self.slot.field.offers != "files" or self.is_typed:
            return None
        names = [
            one for one in (value if isinstance(value, list) else [value]) if isinstance(one, str) and one
        ]
        names = [
            one
            for one in names
            if isinstance(as_stored(one, self.slot.facts, self.slot.path, "en"), str | list)
        ]
        return next(
            (one for one in names if "*" not in one and not InputFiles(self.page.folder).find(one)), None
        )

    def _remark(self, value: object) -> Text | str:
        if self.slot.is_locked:
            return words.ONLY_AS_TEXT
        if self.slot.field.key in ("lat", "lon") and isinstance(value, str):
            with suppress(InputError):
                return words.READ_AS(
                    value=parse_coordinate(value, "lat" if self.slot.field.key == "lat" else "lon") or 0.0
                )
        return self.slot.field.hint or ""
