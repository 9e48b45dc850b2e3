"""The scenes after a place and after the day."""

from collections.abc import Callable, Iterator

from measure.method.lber import NO_LOCK
from measure.terms import hand_settings_text
from pipelines.answers.answer import Grid, finding_line
from pipelines.answers.wording import NOTHING
from pipelines.app.page import Page
from pipelines.app.van import words
from pipelines.app.van.measuring import margin_figures
from pipelines.app.van.operator import Reply, State
from pipelines.app.van.scene import Block, Figures, Key, Say, Scene, Table
from pipelines.app.widgets.parts import Tone
from pipelines.jobs.capture.result import Captured
from pipelines.jobs.capture.words import UNCONFIRMED_NOTE


def verdict_scene(state: State, reply: Callable[[Reply], object]) -> Scene:
    """Each signal's verdict, and what to do while the mast is still up."""
    verdicts = state.verdicts
    blocks: list[Block] = [Say(fault, tone="bad") for fault in state.faults]
    blocks += [block for each in verdicts for block in _verdict(each, is_alone=len(verdicts) == 1)]
    found = (finding_line(finding) for each in verdicts for finding in each.findings)
    blocks += [Say(line, "small", "open") for line in dict.fromkeys(found)]
    return Scene(
        "verdict",
        words.MEASURED(place=verdicts[0].place),
        blocks,
        [Key("Enter", words.ONWARD, lambda _: reply(""))],
        notes=state.notes,
    )


def _verdict(captured: Captured, is_alone: bool) -> Iterator[Block]:
    said = captured.verdicts()
    if not is_alone:
        said = words.OF_SIGNAL(signal=captured.signal, station=captured.station, verdicts=said)
    yield Say(said, "lead" if is_alone else "text", _tone(captured))
    figures = margin_figures(captured.medians, captured.threshold_name, captured.e_med_dbuv_m)
    lber = words.NO_LOCK if captured.lber == str(NO_LOCK) else captured.lber or NOTHING
    yield Figures([*figures, (lber, "LBER")])
    yield from (Say(advice.text, "lead" if is_alone else "text") for advice in captured.advice)
    if captured.unconfirmed and all(each.code != "settings_unconfirmed" for each in captured.findings):
        yield Say(UNCONFIRMED_NOTE(settings=hand_settings_text(captured.unconfirmed)), "small", "open")


def _tone(captured: Captured) -> Tone:
    if not captured.usable or captured.served is None:
        return "open"
    return "good" if captured.served else "bad"


def summary_scene(page: Page, state: State, close: Callable[[], None]) -> Scene:
    """The day's own summary, or why it could not go on."""

    def to_results(_: str) -> None:
        close()
        page.go("results")

    def to_setup(_: str) -> None:
        close()
        page.go("setup", section="van")

    keys = [Key("Enter", words.CLOSE, lambda _: close())]
    if state.refusal or state.day is None:
        blocks: list[Block] = [Say(state.refusal, tone="bad")] if state.refusal else []
        return Scene(
            "refused",
            words.STOPPED,
            [*blocks, Say(words.ALL_KEPT)],
            [*keys, Key("1", words.SET_UP, to_setup)],
        )
    blocks = [
        Table(line.headings, list(line.rows)) if isinstance(line, Grid) else Say(line)
        for line in state.day.lines()
    ]
    # What needs a second look must not lie under a long table.
    blocks.sort(key=lambda block: isinstance(block, Table))
    return Scene("summary", words.SUMMARY, blocks, [*keys, Key("1", words.TO_RESULTS, to_results)], "none")
