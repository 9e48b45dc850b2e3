"""The scenes at a place: aiming, sweeps, LBER and the questions."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from measure.terms import CHANNEL_TYPES, LEVEL_UNITS
from measure.text import Text
from pipelines.answers.wording import NOTHING
from pipelines.app.van import words
from pipelines.app.van.driving import fix_aside
from pipelines.app.van.menu import Menu
from pipelines.app.van.operator import NO_SIGNAL, Reply, State
from pipelines.app.van.scene import Bar, Block, Field, Figures, Key, Said, Say, Scene, Trace
from pipelines.jobs.capture.view_lines import step_line, way_text
from pipelines.jobs.capture.views import Medians, Question, Spectrum, View

_METER_SPAN_DB, _METER_STEP_DB = 30, 5
_GRID_DB = 10
_MOST_POINTS = 600


def measuring_scene(state: State, menu: Menu, reply: Callable[[Reply], object]) -> Scene:
    """Whatever the run does or asks between an order and the verdict."""
    view, question, stop = state.view, state.question, state.leg and state.leg.stop
    scene = Scene(
        state.wait,
        view.title if view else words.PLACE(place=stop.place) if stop else words.STARTING,
        [],
        picture=_trace(view.spectrum) if view and view.spectrum else "map",
        notes=state.notes,
        aside=fix_aside(view.gnss) if view else None,
    )
    leave = menu.key("Esc", words.BREAK_OFF, "break")
    if menu.name == "break":
        keys = [Key("1", words.BREAK_OFF, lambda _: reply(None)), menu.back(words.GO_ON)]
        return replace(
            scene, name="break", blocks=[Say(words.BREAK_ASKED, "lead"), Say(words.BREAK_MEANS)], keys=keys
        )
    if question:
        asked = _asking(scene, question, menu, reply, leave)
        about = [Say(text, tone="open") for text in state.about]
        hint = (
            [Say(way_text(view.to_station, words.STATION))]
            if view and view.to_station and question.name == "compass_deg"
            else []
        )
        return replace(asked, name=question.name, blocks=[*about, *asked.blocks, *hint])
    if view and state.wait == "aim":
        if menu.name == "no_signal":
            blocks: list[Block] = [
                Say(words.NO_SIGNAL_ASKED, "lead"),
                Say(words.NO_SIGNAL_MEANS),
                Figures([(_tenths(view.peak_dbuv_m), words.PEAK)]),
            ]
            keys = [Key("1", words.RECORD_NO_SIGNAL, lambda _: reply(NO_SIGNAL)), menu.back()]
            return replace(scene, name="nothing", blocks=blocks, keys=keys)
        keys = [Key("Enter", words.AIMED, lambda _: reply("")), menu.key("2", words.NO_SIGNAL, "no_signal")]
        return replace(scene, blocks=list(_aiming(view)), keys=[*keys, leave])
    if view and state.wait == "watch":
        return replace(scene, name=view.phase, blocks=list(_progress(view)), keys=[leave])
    return replace(scene, blocks=[Say(words.WAIT, "lead"), *([Say(state.step.name)] if state.step else [])])


def _asking(
    scene: Scene, question: Question, menu: Menu, reply: Callable[[Reply], object], leave: Key
) -> Scene:
    def key(name: str, label: Said, answer: str) -> Key:
        return Key(name, label, lambda _: reply(answer))

    name, text = question.name, question.text
    if question.kind == "ready":
        return replace(scene, blocks=[Say(text, "lead")], keys=[key("Enter", words.DONE, "")])
    if question.kind == "value" and (name not in words.CHOICES or menu.name == "type"):
        text = words.TYPED_QUESTIONS.get(name, text)
        enter = Key("Enter", words.NOT_CHECKED, reply, if_typed=words.ANSWER)
        field = Field(text, is_exponent=name == "lber")
        return replace(
            scene, blocks=[Say(text, "lead")], field=field, keys=[enter, menu.back() if menu.name else leave]
        )
    choices = words.CHOICES.get(name, ((words.YES, "yes"), (words.NO, "no")))
    keys = [key(str(digit), *choice) for digit, choice in enumerate(choices, 1)]
    keys += [menu.key("3", words.TYPE_IT[name], "type")] if name in words.TYPE_IT else []
    keys += [
        key("Enter", words.BY_DEFAULT[question.default], ""),
        leave,
    ]
    text = words.SHORT_QUESTIONS.get(name) or words.ASKED(question=text)
    return replace(scene, blocks=[Say(text, "lead")], keys=keys)


def _aiming(view: View) -> Iterator[Block]:
    level_db, peak_db = view.spectrum.e_dbuv_m if view.spectrum else None, view.peak_dbuv_m
    yield Say(view.step)
    yield Figures([(_tenths(level_db), words.LEVEL), (_tenths(peak_db), words.PEAK)], "giant")
    if peak_db is not None:
        top_db = _METER_STEP_DB * math.ceil((peak_db + 2) / _METER_STEP_DB)
        foot_db = top_db - _METER_SPAN_DB
        level, peak = (
            0.0 if db is None else max(0.0, (db - foot_db) / _METER_SPAN_DB) for db in (level_db, peak_db)
        )
        yield Bar(
            level, words.LEVEL, peak, [str(db) for db in range(foot_db, top_db + 1, _METER_STEP_DB)], "meter"
        )
    if view.to_station:
        yield Say(way_text(view.to_station, words.STATION))


def _progress(view: View) -> Iterator[Block]:
    yield Say(step_line(view), "lead")
    if view.progress:
        yield Bar(min(1.0, view.progress[0] / max(1, view.progress[1])), view.step)
    if medians := view.medians:
        sigma = (
            words.SIGMA_OF(kind=CHANNEL_TYPES[medians.channel_type]) if medians.channel_type else words.SIGMA
        )
        yield Figures(margin_figures(medians, view.threshold_name, view.e_med_dbuv_m), "giant")
        yield Figures([(_tenths(medians.e_dbuv_m), words.E), (_tenths(medians.sigma_sp_db), sigma)])


def margin_figures(medians: Medians, threshold_name: str, e_med_dbuv_m: float) -> list[tuple[Said, Said]]:
    """The margin, and the level that it comes from."""
    margin = NOTHING if medians.margin_db is None else words.SIGNED(db=medians.margin_db)
    return [
        (margin, words.MARGIN(name=threshold_name, e_med=float(e_med_dbuv_m))),
        (_tenths(medians.e_norm_dbuv_m), words.E_NORM),
    ]


def _tenths(value_db: float | None) -> Text | str:
    return NOTHING if value_db is None else words.TENTHS(db=value_db)


def _trace(spectrum: Spectrum) -> Trace:
    """Where there are too many points, each drawn one is the highest of its own, so no spur is lost."""
    levels, hz = spectrum.levels, spectrum.frequency_hz
    starts = np.linspace(0, len(levels), min(len(levels), _MOST_POINTS), endpoint=False).astype(int)
    drawn = np.fmax.reduceat(levels, starts)
    finite = drawn[np.isfinite(drawn)] if np.isfinite(drawn).any() else np.zeros(1)
    top_db = _GRID_DB * math.ceil((finite.max() + 1) / _GRID_DB)
    foot_db = max(
        top_db - 8 * _GRID_DB, min(top_db - 2 * _GRID_DB, _GRID_DB * math.floor(finite.min() / _GRID_DB))
    )
    down = np.nan_to_num((top_db - drawn) / (top_db - foot_db), nan=1).clip(0, 1) * 1000
    across = np.linspace(0, 1000, len(drawn))
    return Trace(
        " ".join(f"{x:.0f},{y:.0f}" for x, y in zip(across, down, strict=True)),
        words.SPECTRUM(unit=LEVEL_UNITS.get(spectrum.unit, spectrum.unit)),
        [str(db) for db in range(top_db, foot_db - 1, -_GRID_DB)],
        [words.MHZ(mhz=float(each) / 1e6) for each in np.linspace(hz[0], hz[-1], 3)],
    )
