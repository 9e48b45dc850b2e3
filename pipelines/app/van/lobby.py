"""The scenes before the start: what is due, the instruments' check, the options and the rehearsal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from measure.errors import InputError
from pipelines.app.page import Page
from pipelines.app.spelling import BUTTONS, FIELDS
from pipelines.app.van import words
from pipelines.app.van.driving import group_of
from pipelines.app.van.menu import Menu
from pipelines.app.van.run import Options, Runner
from pipelines.app.van.scene import Block, Figures, Key, Say, Scene, Table
from pipelines.jobs.capture.devices import devices
from pipelines.jobs.capture.outlook import Outlook, outlook
from pipelines.jobs.capture.readiness import STATUSES, SUBJECTS, Devices
from pipelines.jobs.capture.rehearsal_copy import rehearsal_copy
from pipelines.session.folder import Session, open_session

_SPEEDS = (1, 5, 20)
_STOPS_LISTED = 5


@dataclass(slots=True)
class Preparation:
    """What a survey's screen keeps across a reload."""

    options: Options = field(default_factory=Options)
    outlook: Outlook | None = None
    refusal: InputError | None = None


class Lobby:
    """One page's view of a survey in which no day is running."""

    def __init__(self, page: Page, runner: Runner, menu: Menu) -> None:
        self._page, self._runner, self._menu = page, runner, menu
        self.kept = page.window.kept(Preparation, page.folder)
        self.is_current = False
        """Whether the outlook has been read since this page opened, and since the last run."""
        self._place = page.query.get("place")
        self._is_copying = False
        self._to_setup = Key("4", words.SET_UP, lambda _: page.go("setup", section="van"))

    async def load(self) -> None:
        """Read what is due."""
        kept, folder, refusals = self.kept, self._page.folder, list[InputError]()
        found = await self._page.read(partial(outlook, folder, kept.options.signal), refusals.append)
        is_as_checked = found and kept.outlook and found.session.settings == kept.outlook.session.settings
        if self._menu.name == "check" and not is_as_checked:
            self._menu.name = ""
        kept.outlook, kept.refusal, self.is_current = found, next(iter(refusals), None), True
        if found:
            known = (
                kept.options.signal in (None, *found.session.signals)
                and kept.options.setup in found.session.setups
            )
            if not known:
                kept.options = Options()
                self._page.changed()

    def scene(self) -> Scene:
        """By what the operator has opened."""
        page, menu, kept, run = self._page, self._menu, self.kept, self._runner.run
        if run and not run.is_over:
            blocks = [Say(words.ELSEWHERE(name=run.folder.name), "lead"), Say(words.ONE_VAN)]
            return Scene(
                "elsewhere",
                words.BEFORE,
                blocks,
                [Key("Enter", words.GO_THERE, lambda _: page.go("van", run.folder))],
            )
        if self.is_current and kept.refusal:
            keys = [
                Key("1", words.TO_JOURNAL, lambda _: page.go("survey")),
                Key("4", words.SET_UP, lambda _: page.go("setup")),
            ]
            return Scene("unreadable", words.UNREADABLE, [Say(kept.refusal, tone="bad")], keys, "none")
        if kept.outlook is None or not self.is_current or self._is_copying:
            return Scene(
                "reading", words.BEFORE, [Say(words.WAIT if self._is_copying else words.READING, "lead")]
            )
        if menu.name == "check":
            return self._check_scene()
        menus = {"rehearse": self._rehearsal_scene, "options": self._options_scene}
        return menus[menu.name](kept.outlook.session) if menu.name in menus else self._due_scene(kept.outlook)

    def _due_scene(self, found: Outlook) -> Scene:
        keys = [
            self._menu.key("2", words.REHEARSE, "rehearse"),
            self._menu.key("3", words.OPTIONS, "options"),
        ]
        if found.session.settings.capture.analyser:
            start = Key("Enter", BUTTONS["capture"], lambda _: self._start(self._page.folder, None))
            keys[:0] = [start, Key("1", BUTTONS["devices"], self._check)]
        keys.append(self._to_setup)
        if not found.stops:
            keys.append(Key("5", words.TO_PLAN, lambda _: self._page.go("plan")))
        return Scene("lobby", words.BEFORE, list(self._due(found)), keys)

    def _due(self, found: Outlook) -> Iterator[Block]:
        stops, options = found.stops, self.kept.options
        counts = len(stops), sum(len(stop.due) for stop in stops), len(found.done)
        yield Figures(
            list(
                zip(
                    map(str, counts),
                    (words.PLACES_DUE, words.MEASUREMENTS_DUE, words.PLACES_DONE),
                    strict=True,
                )
            )
        )
        if not found.session.settings.capture.analyser:
            yield Say(words.NO_ANALYSER, "small", "open")
        if self._place:
            yield Say(words.FIRST_PLACE(place=self._place), "small", "plain")
        for name, value in ((FIELDS["signal"], options.signal), (words.SETUP, options.setup)):
            if value:
                yield Say(words.OPTION(name=name, value=value), "small", "plain")
        if options.force:
            yield Say(words.FORCE_HELP, "small", "open")
        rows = [(stop.place, group_of(stop), stop.due[0].reason) for stop in stops[:_STOPS_LISTED]]
        yield Table(words.DUE_HEADINGS, rows) if rows else Say(words.NONE_PLANNED)
        if len(stops) > len(rows):
            yield Say(words.AND_MORE(count=len(stops) - len(rows)), "small")

    def _options_scene(self, session: Session) -> Scene:
        kept, options = self.kept, self.kept.options

        def change(wanted: Options, _: str) -> None:
            kept.options = wanted
            self._page.changed()

        offered = (
            (
                FIELDS["signal"],
                options.signal or words.ALL_SIGNALS,
                replace(options, signal=_after(options.signal, [None, *session.signals])),
            ),
            (
                words.SETUP,
                options.setup or words.AS_LISTED,
                replace(options, setup=_after(options.setup, list(session.setups))),
            ),
            (
                FIELDS["force"],
                words.YES if options.force else words.NO,
                replace(options, force=not options.force),
            ),
        )
        keys = [
            Key(str(digit), name, partial(change, then)) for digit, (name, _, then) in enumerate(offered, 1)
        ]
        blocks = [Say(words.OPTION(name=name, value=value), "lead") for name, value, _ in offered]
        blocks += [Say(words.OPTIONS_HELP), *([Say(words.FORCE_HELP, tone="open")] if options.force else [])]
        return Scene("options", words.OPTIONS, blocks, [*keys, self._menu.back()])

    def _rehearsal_scene(self, session: Session) -> Scene:
        in_copy = not session.settings.simulated
        blocks = (
            [Say(words.IN_COPY, "lead"), Say(words.WHY_COPY)] if in_copy else [Say(words.IN_PLACE, "lead")]
        )
        keys = [
            Key(
                str(digit),
                words.FASTER(speed=speed) if speed > 1 else words.REAL_TIME,
                partial(self._rehearse, speed),
            )
            for digit, speed in enumerate(_SPEEDS, 1)
        ]
        return Scene(
            "rehearse", words.REHEARSE, [*blocks, Say(words.HOW_REHEARSED)], [*keys, self._menu.back()]
        )

    async def _rehearse(self, speed: int, _: str) -> None:
        page = self._page
        self._menu.name, self._is_copying = "", True
        try:
            # Read afresh: the mark may have been taken off since the outlook was.
            if (session := await page.read(partial(open_session, page.folder))) is None:
                return
            if session.settings.simulated:
                self._start(page.folder, speed)
            elif copy := await page.run(
                words.IN_COPY, partial(rehearsal_copy, page.folder, page.window.root, page(words.COPY_WORD))
            ):
                self._start(copy, speed)
                page.go("van", copy)
        finally:
            self._is_copying = False

    def _start(self, folder: Path, speed: float | None) -> None:
        page, runner = self._page, self._runner
        try:
            runner.start(folder, replace(self.kept.options, place=self._place, speed=speed), page.lang)
        except InputError as error:
            page.refuse(error)
        self._place = None
        if runner.stop not in page.window.on_close:
            page.window.on_close.append(runner.stop)

    async def _check(self, _: str) -> None:
        def work() -> Devices:
            with self._runner.instruments():
                return devices(self._page.folder)

        self._menu.name = "check"
        await self._page.run(BUTTONS["devices"], work, refused=lambda _: None)

    def _check_scene(self) -> Scene:
        title, back = BUTTONS["devices"], self._menu.back()
        job = self._page.window.jobs.last(title, self._page.folder)
        if job and not job.ended.done():
            return Scene("checking", title, [Say(words.CHECKING, "lead")], [back], "none")
        blocks: list[Block] = [Say(job.refusal, tone="bad")] if job and job.refusal else []
        if job and isinstance(found := job.result, Devices):
            checks = sorted(found.checks, key=lambda check: -list(STATUSES).index(check.status))
            blocks = [
                Say(found.verdict(), "lead", "good" if found.ready else "bad"),
                Table(
                    words.CHECK_HEADINGS,
                    [(SUBJECTS[each.subject], STATUSES[each.status], each.text) for each in checks],
                ),
                Say(words.PORTS(ports=", ".join(port.device for port in found.ports) or "—"), "small"),
            ]
        return Scene(
            "checked", title, blocks, [Key("1", words.CHECK_AGAIN, self._check), self._to_setup, back], "none"
        )


def _after(value: str | None, values: Sequence[str | None]) -> str | None:
    return values[(values.index(value) + 1) % len(values)] if value in values else None
