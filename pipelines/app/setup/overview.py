"""The side panel of the forms: the thresholds, and what is still to be filled in or mended."""

from collections.abc import Callable, Sequence

from nicegui import ui

from measure.errors import InputError
from measure.systems.planning import Planning
from measure.terms import DBUV_M
from pipelines.app.page import Page
from pipelines.app.setup import words
from pipelines.app.setup.control import in_words
from pipelines.app.setup.state import State
from pipelines.app.widgets.parts import Words, notice, plain_table, tile
from pipelines.jobs.setup.unfilled import Unfilled


def show_thresholds(state: State, with_budget: bool) -> None:
    """Each signal's threshold, as it will be once all that is typed is saved."""
    page, draft = state.page, state.drafts["session"]
    waiting = {one.path[-1] for one in draft.unfilled if one.is_needed}
    for name, budget in draft.budgets.items():
        if isinstance(budget, InputError):
            is_waiting = (budget.key or "").rpartition(".")[2] in waiting
            what = words.NO_THRESHOLD if is_waiting else in_words(state, budget)
            notice(page, words.SIGNAL_SAYS(id=name, what=what), "plain" if is_waiting else "bad")
        else:
            _threshold(page, name, budget, draft.has_example_signal)
    for name, budget in draft.budgets.items():
        if with_budget and isinstance(budget, Planning):
            _budget(page, name, budget)


def _threshold(page: Page, name: str, plan: Planning, is_example: bool) -> None:
    value = words.THRESHOLD_VALUE(name=plan.threshold_name, value=plan.e_med_dbuv_m, unit=DBUV_M)
    caption = words.THRESHOLD_FOR(
        id=name, mhz=plan.frequency_mhz, height_m=plan.receiving_height_m, percent=plan.location_percent
    )
    tile(page, value, caption, "open" if is_example else "plain")


def _budget(page: Page, name: str, plan: Planning) -> None:
    ui.label(page(words.SIGNAL_SAYS(id=name, what=plan.description))).classes("caption")
    for finding in plan.findings:
        notice(page, finding.message, "open")
    rows = [(term.symbol, term.label, words.FIGURE(value=term.value), term.unit) for term in plan.terms]
    with ui.element("div").classes("budget"):
        plain_table(page, words.BUDGET_HEADINGS, rows)
    ui.label(page(plan.source)).classes("caption")


def show_unfilled(page: Page, unfilled: Sequence[Unfilled], go: Callable[[str], object]) -> None:
    """Each thing once, as a link to its first field."""
    for title, is_needed in ((words.NEEDED, True), (words.WANTED, False)):
        firsts = {one.what: one.key for one in reversed(unfilled) if one.is_needed == is_needed}
        if firsts:
            with ui.element("div").classes("to-do"):
                Words("h3", page(title))
                for what in dict.fromkeys(one.what for one in unfilled if one.what in firsts):
                    button = ui.button(
                        page(what),
                        icon="radio_button_unchecked",
                        on_click=lambda _, key=firsts[what]: go(key),
                    )
                    button.props("flat dense align=left no-wrap")
    if not unfilled:
        notice(page, words.ALL_FILLED, "good")
