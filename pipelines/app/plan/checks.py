"""The layout's findings. One that is about a zone or a radial opens it."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measure.findings import SESSION, Finding, Where
from measure.readers.toml_errors import key_text
from measure.text import Text, clause_text
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.problems import labelled, station_key, to_setup
from pipelines.app.plan.state import State, link_of
from pipelines.app.widgets.parts import Tone, Words, badge, panel


class ChecksPanel:
    """The Method's departures first, then the access by road, then the notes."""

    def __init__(self, page: Page, choose: Callable[[str], None]) -> None:
        self.page, self._choose = page, choose
        with panel(page, words.CHECKS, "checks") as head:
            self._box = ui.element("div").classes("stack")
        with head:
            self._verdict = ui.element("div").props("role=status")

    def show(self, state: State) -> None:
        """Draw it anew."""
        page, departures, route = self.page, state.departures, state.current_route
        with self._verdict.clear():
            if state.findings is None:
                badge(page, words.CHECKING)
            elif departures:
                badge(page, words.DEPARTURES(count=len(departures)), "bad")
            elif state.layout.zones:
                badge(page, words.CONFORMS, "good")
        notes = [finding for finding in state.findings or () if finding.severity == "note"]
        sections: list[tuple[Text | None, list[Finding], Tone]] = [
            (None, departures, "bad"),
            (words.OF_TRIP, route.of_trip if route else [], "open"),
            (words.OF_CHOICE, state.route.of_choice if state.route else [], "open"),
            (words.NOTES, notes, "plain"),
        ]
        with self._box.clear():
            for title, findings, tone in sections:
                if title and findings:
                    Words("h3", page(title))
                for finding in findings:
                    self._finding(finding, "plain" if finding.severity == "note" else tone, state)

    def _finding(self, finding: Finding, tone: Tone, state: State) -> None:
        page, where, session = self.page, finding.where, state.layout.session
        named: list[Text] = []
        if where != SESSION:
            station = where.station if len(session.stations) > 1 or where.radial is None else None
            subject = Where(None, station, where.radial, where.zone, where.area, where.square).subject()
            is_several = where.signal is not None and len(session.signals) > 1
            named.append(words.OF_SIGNAL(name=subject, signal=where.signal) if is_several else subject)
        named += [clause_text(finding.clause)] if finding.clause else []
        with ui.element("button" if where.radial else "div").classes(f"check {tone}") as box:
            if named:
                Words("b", page(Text.joined(named, " · ")))
            Words("span", labelled(page, Text.joined([finding.message, finding.action], " ")))
            if (
                not where.radial
                and where.station in session.stations
                and (key := station_key(finding.action))
            ):
                to_setup(
                    page,
                    key_text(("stations", list(session.stations).index(where.station), key)),
                    words.FILL_IN,
                )
        if where.radial:
            link = link_of(where.station, where.radial, *([where.zone] if where.zone else []))
            box.on("click", partial(self._choose, link))
