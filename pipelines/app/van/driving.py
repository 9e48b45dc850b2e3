"""The scenes between two places."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from measure.errors import InputError
from measure.instruments.gnss import GnssStatus
from measure.text import Text
from pipelines.app.van import words
from pipelines.app.van.menu import Menu
from pipelines.app.van.operator import Reply, State
from pipelines.app.van.scene import Block, Field, Figures, Key, Say, Scene
from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.legs import Leg, Order, Stop
from pipelines.jobs.capture.view_lines import distance_text, fix_text


def fix_aside(gnss: GnssStatus | None) -> Say:
    """The state of the fix, for the scene's head."""
    return Say(fix_text(gnss), tone="bad" if gnss and gnss.fix is None else None)


def group_of(stop: Stop) -> Text:
    """The stop's zone or square."""
    return replace(stop.due[0].where, place=None, signal=None).subject()


def driving_scene(
    state: State, leg: Leg, menu: Menu, reply: Callable[[Reply], object], asked: str | None
) -> Scene:
    """The way to the next place, and the orders. `asked` is a place that another screen sent here."""
    end = Key("1", words.END, lambda _: reply(Order("end")))
    scene = Scene(
        "drive",
        words.NEXT_PLACE(place=leg.stop.place) if leg.stop else words.NOTHING_DUE,
        [],
        notes=state.notes,
        aside=fix_aside(leg.gnss),
    )
    if menu.name == "end":
        blocks = [Say(words.END_ASKED, "lead"), Say(words.END_MEANS)]
        return replace(scene, name="end", blocks=blocks, keys=[end, menu.back()])
    if menu.name == "choose":
        go = Key("Enter", words.GO_TO, lambda place: place and reply(Order("choose", place)))
        field = Field(words.CHOOSE, [(stop.place, group_of(stop)) for stop in leg.others], words.UNLISTED)
        return replace(
            scene, name="choose", blocks=[Say(words.CHOOSE_HELP)], field=field, keys=[go, menu.back()]
        )
    if menu.name in ("height", "note", "note_last"):
        return _typing(scene, leg, menu, reply)
    if menu.name == "more":
        return replace(
            scene,
            name="more",
            blocks=[Say(words.MORE, "lead"), *_given(leg)],
            keys=[*_more(leg, menu), menu.back()],
        )
    keys = [
        menu.key("2", words.CHOOSE, "choose"),
        menu.key("4", words.MORE, "more"),
        menu.key("Esc", words.END, "end"),
    ]
    if asked and not (leg.stop and leg.stop.place == asked):
        keys.insert(1, Key("3", words.PLACE(place=asked), lambda _: reply(Order("choose", asked))))
    if leg.stop:
        keys[:0] = [
            Key("Enter", words.TRY_AGAIN if state.faults else words.MEASURE, lambda _: reply(Order("start"))),
            Key("1", words.SKIP, lambda _: reply(Order("skip"))),
        ]
    return replace(scene, blocks=list(_blocks(state, leg)), keys=keys)


def _more(leg: Leg, menu: Menu) -> Iterator[Key]:
    yield menu.key("1", words.HEIGHT, "height")
    if leg.stop:
        yield menu.key("2", words.NOTE_FOR(place=leg.stop.place), "note")
    if leg.last_place:
        yield menu.key("3", words.NOTE_FOR_LAST(place=leg.last_place), "note_last")


def _typing(scene: Scene, leg: Leg, menu: Menu, reply: Callable[[Reply], object]) -> Scene:
    """A height that the journal would refuse stays in its field, with the reason."""

    def take_height(typed: str) -> None:
        try:
            parse_given({"height_m": typed})
        except InputError as error:
            menu.refusal = InputError(error.cause, error.mend)
        else:
            reply(Order("height", text=typed))

    if menu.name == "height":
        field, said = Field(words.HEIGHT_ASKED), [Say(words.HEIGHT_MEANS), *_given(leg)]
        enter = Key("Enter", words.USUAL_HEIGHT, take_height, if_typed=words.ANSWER)
    elif menu.name == "note" and leg.stop:
        field = Field(words.NOTE_FOR(place=leg.stop.place), is_prose=True, value=leg.note)
        said = [Say(words.NOTE_MEANS)]
        enter = Key("Enter", words.NO_NOTE, lambda typed: reply(Order("note", text=typed)), words.ANSWER)
    else:
        field, said = (
            Field(words.NOTE_FOR_LAST(place=leg.last_place), is_prose=True),
            [Say(words.LAST_NOTE_MEANS)],
        )
        enter = Key("Enter", words.NO_NOTE, lambda typed: reply(Order("note_last", text=typed)), words.ANSWER)
    blocks = [Say(field.label, "lead"), *said, *([Say(menu.refusal, tone="bad")] if menu.refusal else [])]
    return replace(scene, name=menu.name, blocks=blocks, field=field, keys=[enter, menu.back()])


def _given(leg: Leg) -> Iterator[Say]:
    if leg.stop:
        yield Say(
            words.NO_HEIGHT if leg.height_m is None else words.HEIGHT_IS(m=float(leg.height_m)), "small"
        )
    if leg.note:
        yield Say(words.NOTE_IS(note=leg.note), "small", "plain")


def _blocks(state: State, leg: Leg) -> Iterator[Block]:
    yield from (Say(fault, tone="bad") for fault in state.faults)
    if leg.gnss and leg.gnss.fix is None and not leg.gnss.is_dead:
        yield Say(words.NO_FIX, tone="bad")
    if (stop := leg.stop) is None:
        yield Say(words.CHOOSE_OR_END, "lead")
    else:
        if way := leg.way:
            bearing = f"{round(way.azimuth_deg) % 360:03d}°", words.AZIMUTHS[way.magnetic]
            yield Figures(
                [(distance_text(way), words.DISTANCE), bearing], "figures" if state.faults else "giant"
            )
        if leg.arrived and not state.faults:
            yield Say(words.ARRIVED, "lead", "good")
        yield Say(stop.due[0].reason)
        yield Say(words.WHERE(group=group_of(stop)), "small")
        if len(signals := dict.fromkeys(due.signal for due in stop.due)) > 1:
            yield Say(words.SIGNALS(signals=", ".join(signals)))
        there = stop.position
        yield Say(words.TARGET(lat=there[0], lon=there[1]) if there else words.NO_TARGET, "small")
        yield from _given(leg)
    yield Say(words.COUNTS(done=leg.measured, left=len(leg.others)), "small")
