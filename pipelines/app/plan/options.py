"""The options of a plan, and the two jobs that take them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from nicegui import ui

from measure.errors import InputError
from measure.readers.cells.numbers import parse_integer, parse_number
from measure.text import Text
from pipelines.answers.parameters import parameter_key
from pipelines.answers.wording import figure
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.problems import problem
from pipelines.app.plan.state import State
from pipelines.app.spelling import BUTTONS, FIELDS
from pipelines.app.widgets.dialogs import confirmed
from pipelines.app.widgets.parts import Words, notice, panel
from pipelines.jobs.plan.adoption import adopt_plan, journal_room
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.plan.renewal import renew_guides
from pipelines.jobs.plan.route import FOLDER
from pipelines.jobs.plan.trip import Workday
from pipelines.session.folder import open_session

Value = TypeVar("Value")
_USUAL: dict[str, Any] = plan.__wrapped__.__kwdefaults__  # type: ignore[attr-defined]
_WHOLE = ("zones", "places_per_zone")
_NUMBERS = ("min_population", "max_shift_m", "beamwidth_deg", "day_hours", "place_minutes")
_BETWEEN_AZIMUTHS = re.compile(r"\s*;\s*|,?\s+")


@dataclass
class _Typed:
    """What a reload keeps, by parameter."""

    values: dict[str, Any] = field(default_factory=dict)


class OptionsPanel:
    """An empty field means the job's own default."""

    def __init__(self, page: Page, on_planned: Callable[[], None]) -> None:
        self.page, self._typed, self._on_planned = (
            page,
            page.window.kept(_Typed, page.survey).values,
            on_planned,
        )
        self._fields: dict[str, ui.input | ui.checkbox] = {}
        self._is_busy = False
        self._state: State | None = None
        with panel(page, words.OPTIONS, "options") as head:
            self._told = ui.element("div").classes("stack")
            with ui.element("div").classes("fields"):
                self._input("radials", words.BY_METHOD)
                self._input("day_hours")
                self._input("azimuth", words.AZIMUTHS_HINT).classes("wide")
                self._input("start", words.START_HINT).classes("wide")
                self._switch("return_daily", FIELDS["return_daily"])
                self._switch("squares", words.SQUARES)
            with ui.element("details"):
                Words("summary", page(words.MORE))
                with ui.element("div").classes("fields"):
                    self._input("area", words.ALL_AREAS).classes("wide")
                    self._input("min_population").classes("wide")
                    for name in _WHOLE:
                        self._input(name, words.BY_METHOD)
                    for name in ("place_minutes", "max_shift_m"):
                        self._input(name)
                    self._input("beamwidth_deg").classes("wide")
                    self._switch("whole_coverage", FIELDS["whole_coverage"])
        with head:
            ui.button(page(BUTTONS["plan"]), on_click=self._plan).props("dense")

    def _input(self, name: str, hint: Text | None = None) -> ui.input:
        usual = _USUAL.get(name)
        made = ui.input(self.page(FIELDS[name]), value=self._typed.get(name, ""))
        made.props["placeholder"] = self.page(hint or (figure(usual) if usual else ""))
        made.on_value_change(lambda event: self._typed.update({name: event.value}))
        self._fields[name] = made
        return made

    def _switch(self, name: str, label: Text) -> None:
        made = ui.checkbox(self.page(label), value=self._typed.get(name, _USUAL[name]))
        made.props("dense").classes("wide").on_value_change(
            lambda event: self._typed.update({name: event.value})
        )
        self._fields[name] = made

    def show(self, state: State) -> None:
        """Until something is typed, the trip's options are those of the last route."""
        self._state = state
        if (route := state.route) and not self._typed:
            self._fields["return_daily"].value = route.workday.return_daily
            for name in ("day_hours", "place_minutes"):
                self._fields[name].value = self.page(figure(getattr(route.workday, name), 2, trim=True))
            if route.start != next(iter(route.stations.values())):
                start = Text.joined([figure(degrees, 6, trim=True) for degrees in route.start], "; ")
                self._fields["start"].value = self.page(start)

    def _text(self, name: str) -> str:
        return str(self._fields[name].value or "").strip()

    def _parsed(self, name: str, parse: Callable[[str], Value]) -> Value:
        try:
            return parse(self._text(name))
        except InputError as error:
            raise error.at(key=parameter_key(name)) from None

    def _options(self) -> dict[str, Any]:
        options: dict[str, Any] = {name: self._parsed(name, parse_integer) for name in ("radials", *_WHOLE)}
        options |= {name: self._parsed(name, parse_number) for name in _NUMBERS}
        options |= {name: self._fields[name].value for name in ("squares", "whole_coverage", "return_daily")}
        options["azimuths_deg"] = self._parsed("azimuth", _azimuths_deg)
        options["area_names"] = [name.strip() for name in self._text("area").split(";") if name.strip()]
        options["start"] = self._text("start") or None
        return {name: _USUAL[name] if value is None else value for name, value in options.items()}

    def _refused(self, error: InputError) -> None:
        with self._told.clear():
            problem(self.page, error, self._state)
        self._reveal()

    def _tell(self, notices: list[Text] | None) -> None:
        with self._told:
            for text in notices or ():
                notice(self.page, text, "open")
        if notices:
            self._reveal()

    def _reveal(self) -> None:
        self.page.client.run_javascript(
            f"setTimeout(() => getHtmlElement({self._told.id}).scrollIntoView(), 50)"
        )

    async def _plan(self) -> None:
        page, editor = self.page, self.page.editor
        if self._is_busy:
            return
        self._told.clear()
        options = await page.read(self._options, self._refused)
        if options is None or (room := await page.read(lambda: journal_room(editor), self._refused)) is None:
            return
        if room.state != "free":
            is_edited = room.state == "edited"
            question = words.REPLACE_ASKED(name=room.name) if is_edited else words.FILES_ONLY_ASKED
            if not await confirmed(
                page, words.OPTIONS, question, words.REPLACE if is_edited else words.FILES_ONLY
            ):
                return

        def work() -> list[Text]:
            planned = plan(
                page.folder, out=page.window.inside(page.folder / FOLDER), lang=page.lang, **options
            )
            adopt_plan(editor, room, planned)
            return planned.notices

        self._is_busy = True
        notices = await page.run(BUTTONS["plan"], work, self._refused)
        self._is_busy = False
        self._tell(notices)
        if notices is not None and room.state != "taken":
            self._on_planned()

    async def renew(self) -> None:
        """Write the route's files for the journal as it stands, with the trip's options as they are typed."""
        page = self.page

        def work() -> list[Text]:
            options, out = self._options(), page.window.inside(page.folder / FOLDER)
            workday = Workday(options["day_hours"], options["place_minutes"], options["return_daily"])
            return renew_guides(open_session(page.folder), out, options["start"], workday, page.lang)

        self._told.clear()
        self._tell(await page.run(words.RENEW, work, self._refused))


def _azimuths_deg(typed: str) -> list[float]:
    """Spaces or semicolons part them. A comma between digits is the decimal mark."""
    numbers = (parse_number(part.removesuffix("°")) for part in _BETWEEN_AZIMUTHS.split(typed))
    return [number for number in numbers if number is not None]
