"""The list of findings and refusals. Each opens its cell, and a departure can be accepted."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import TypeVar

from nicegui import ui

from measure.errors import InputError
from measure.findings import SEVERITY_NAMES, Finding
from measure.folding import Fold, folded
from measure.text import Text, clause_text
from pipelines.app.page import Page
from pipelines.app.survey import words
from pipelines.app.survey.cells import heading, with_headings
from pipelines.app.widgets.dialogs import asked_text
from pipelines.app.widgets.headings import MATCH_COLUMNS, asked_headings
from pipelines.app.widgets.parts import notice
from pipelines.session.editing.editor import open_settings
from pipelines.session.editing.session_keys import accept, map_heading, withdraw
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.journal.headings import BY_NAME, OTHER_LEVELS
from pipelines.session.journal.words import SIMILAR_COLUMN, UNKNOWN_COLUMN

Item = TypeVar("Item")

_AT_A_TIME = 25
_LOOKS = {"error": ("error", "bad"), "warning": ("warning", "open"), "note": ("info", "plain")}
_ACCEPTED_LOOK = ("check_circle", "good")
_OF_COLUMNS = (UNKNOWN_COLUMN.code, SIMILAR_COLUMN.code)
_OWN_TABLE = "[headings]"
"""Advice that names it is followed in the window by matching the columns."""
_LAPSED = "acceptance_lapsed"
_MENDED_BY_A_BUTTON = (_LAPSED, "journal_drafted")


class Findings(ui.element):
    """Findings of one kind share an entry, whose members are built when it is opened."""

    def __init__(self, page: Page, on_open: Callable[[Finding | InputError], object]) -> None:
        super().__init__("div")
        self.page, self._on_open = page, on_open
        self._opened: set[tuple[str, str | None]] = set()
        self._signals: Mapping[str, str] = {}
        """What each is called, where there are several."""
        self.classes("findings")
        self.show_none()

    def show_none(self) -> None:
        """There are no current results to take findings from."""
        with self.clear():
            ui.label(self.page(words.NOT_PROCESSED)).classes("caption none")

    def show_refusals(
        self, errors: Sequence[InputError], headings: Mapping[str, str | None] | None = None
    ) -> None:
        """What keeps the survey from being processed. `headings` are those that matching may mend."""
        with self.clear():
            notice(self.page, words.REFUSED, "bad")
            self._some(errors, partial(self._refusal, headings or {}))

    def show(self, findings: Sequence[Finding], signals: Mapping[str, str]) -> None:
        """Worst first, and within a severity those that keep a result from being final."""
        order, self._signals = list(_LOOKS), signals
        ranked = sorted(
            findings, key=lambda one: (order.index(one.severity), one.holds != "doubt", not one.holds)
        )
        with self.clear():
            self._some(folded(ranked, 1), self._fold)
            if not findings:
                notice(self.page, words.NO_FINDINGS, "good")

    def _some(self, items: Sequence[Item], show: Callable[[Item], None]) -> None:
        box = ui.element("div")

        def more() -> None:
            with box.clear():
                self._some(items[_AT_A_TIME:], show)

        for item in items[:_AT_A_TIME]:
            show(item)
        if len(items) > _AT_A_TIME:
            with box:
                label = self.page(words.MORE(count=len(items) - _AT_A_TIME))
                ui.button(label, on_click=more).props("flat dense").classes("q-ma-sm")
        box.move()

    def _worded(self, text: Text) -> str:
        return with_headings(self.page(text), self.page.lang)

    def _subject(self, finding: Finding) -> Text:
        signal = self._signals.get(finding.where.signal or "")
        return Text.joined([finding.where.subject(), *filter(None, [signal])], " · ")

    def _fold(self, fold: Fold) -> None:
        if len(fold.members) == 1:
            self._finding(fold.first)
            return
        page, kind = self.page, (fold.first.code, fold.first.accepted)
        icon, tone = _look(fold.first)

        def toggle(is_open: bool) -> None:
            (self._opened.add if is_open else self._opened.discard)(kind)
            with members.clear():
                self._some(fold.members if is_open else [], self._finding)

        with (
            ui.expansion(value=kind in self._opened)
            .props("dense duration=0")
            .classes(f"fold {tone}") as entry
        ):
            with entry.add_slot("header"):
                ui.icon(icon)
                with ui.element("div").classes("summary"):
                    ui.label(page(words.ALIKE(count=len(fold.members)))).classes("subject")
                    ui.label(self._worded(fold.first.message)).classes("example")
            members = ui.element("div")
        toggle(entry.value)
        entry.on_value_change(lambda event: toggle(bool(event.value)))

    def _entry(
        self, about: Finding | InputError, look: tuple[str, str], subject: str, name: Text
    ) -> ui.element:
        with ui.element("div").classes(f"finding {look[1]}"):
            ui.icon(look[0]).props["title"] = self.page(name)
            with ui.element("div") as body:
                link = ui.button(subject, on_click=lambda: self._on_open(about))
                link.props("flat dense").classes("subject")
        return body

    def _refusal(self, headings: Mapping[str, str | None], error: InputError) -> None:
        page = self.page
        may_match = any(written in error.cause.en for written in headings)
        if may_match and _OWN_TABLE in error.mend.en:
            error = InputError(error.cause, words.MATCH_IT, error.file, error.line, error.key)
        whole, cause = page.refusal_text(error), page(error.cause)
        where, found, rest = whole.partition(f": {cause}")
        before, comma, column = where.rpartition(", ")
        if column in BY_NAME:
            where = before + comma + page(heading(BY_NAME[column]))
        with self._entry(
            error, _LOOKS["error"], where if found else page(words.TO_SET_UP), SEVERITY_NAMES["error"]
        ):
            ui.label(with_headings(cause + rest if found else whole, page.lang)).classes("prose")
            if may_match:
                self._action(MATCH_COLUMNS, partial(self._match, headings))

    def _finding(self, finding: Finding) -> None:
        page, subject = self.page, self.page(self._subject(finding))
        if not (finding.where.file and subject.startswith(finding.where.file)):
            subject = subject[:1].upper() + subject[1:]
        with self._entry(finding, _look(finding), subject, SEVERITY_NAMES[finding.severity]):
            if finding.clause:
                ui.label(page(clause_text(finding.clause))).classes("caption clause")
            ui.label(self._worded(finding.message)).classes("prose")
            may_match = finding.code in _OF_COLUMNS and _OWN_TABLE in finding.action.en
            if finding.code not in _MENDED_BY_A_BUTTON:
                ui.label(self._worded(words.MATCH_IT if may_match else finding.action)).classes(
                    "caption prose"
                )
            if finding.code == _LAPSED or finding.accepted is not None:
                self._action(words.WITHDRAW, partial(self._withdraw, finding))
            elif finding.key:
                self._action(words.ACCEPT, partial(self._accept, finding))
            elif may_match:
                self._action(MATCH_COLUMNS, partial(self._match, {str(finding.values["heading"]): None}))

    def _action(self, label: Text, on_click: Callable[[], object]) -> None:
        ui.button(self.page(label), on_click=on_click).props("dense outline").classes("action")

    async def _accept(self, finding: Finding) -> None:
        subject, message = self._subject(finding), self._worded(finding.message)
        question = words.ACCEPT_ASKED(subject=subject, message=message)
        if reason := await asked_text(
            self.page, words.ACCEPT_TITLE, words.REASON, words.ACCEPT_YES, question
        ):
            await self._write(
                words.ACCEPTED(subject=subject), lambda text: accept(text, str(finding.key), reason)
            )

    async def _withdraw(self, finding: Finding) -> None:
        key = str(finding.key or finding.values["key"])
        await self._write(words.WITHDRAWN(subject=self._subject(finding)), lambda text: withdraw(text, key))

    async def _match(self, headings: Mapping[str, str | None]) -> None:
        columns = {name: heading(column) for name, column in (BY_NAME | OTHER_LEVELS).items()}
        matched = {written: name for written, name in headings.items() if name}
        if chosen := await asked_headings(self.page, list(headings), columns, matched):
            await self._write(
                MATCH_COLUMNS,
                lambda text: reduce(lambda so_far, pair: map_heading(so_far, *pair), chosen.items(), text),
            )

    async def _write(self, label: Text, edit: Callable[[SettingsText], SettingsText]) -> None:
        page = self.page
        await page.read(lambda: page.editor.write(label, edit(open_settings(page.editor)).change()))
        page.changed()


def _look(finding: Finding) -> tuple[str, str]:
    return _LOOKS[finding.severity] if finding.accepted is None else _ACCEPTED_LOOK
