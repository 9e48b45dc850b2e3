"""Sweeps that can be trusted: the analyser's settings checked, and faults tried again."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from measure.errors import InputError
from measure.instruments.analyser import LiveSweep
from measure.instruments.faults import InstrumentError
from measure.instruments.setup import ReadBack, Request, Setup
from measure.text import Text
from pipelines.jobs.capture import words
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.sweep_files import as_written
from pipelines.jobs.capture.van import Van

Value = TypeVar("Value")

QUICK_SWEEP_S = 0.2
_RETRY_PAUSE_S = 1.0
_POWER_TOLERANCE_DB = 3.0
SETTING_WORDS: dict[str, Text | str] = {
    "detector": Text("detector", "детектор"),
    "averaging": Text("averaging", "усреднение"),
    "trace_mode": Text("trace", "трасса"),
    "transducer": Text("transducer", "таблица коррекции"),
    "unit": Text("unit", "единицы"),
    "power_unit": Text("channel power unit", "единицы мощности в канале"),
    "power_mode": Text("channel power mode", "режим мощности в канале"),
    "format": Text("data format", "формат данных"),
    "level_offset": Text("level offset", "смещение уровня"),
    "external_gain": Text("external gain", "внешнее усиление"),
    "impedance": Text("impedance", "сопротивление"),
}


def retried(action: Callable[[], Value], van: Van, operator: Operator) -> Value:
    """The action's result. A fault of an instrument is told and tried again, `retries` times."""
    tries = van.settings.retries
    for number in range(1, tries + 1):
        try:
            return action()
        except InstrumentError as fault:
            operator.tell(words.TRYING_AGAIN(cause=fault.cause, number=number, tries=tries))
            van.clock.sleep(_RETRY_PAUSE_S)
    return action()


def not_taken(wrong: list[ReadBack]) -> InputError:
    """The refusal to measure with settings other than those asked for."""
    parts = [
        words.WRONG_SETTING(name=item.name, found=value_text(item.found), asked=value_text(item.asked))
        for item in wrong
    ]
    return words.SETTINGS_NOT_TAKEN(wrong=Text.joined(parts, "; "))


def value_text(value: float | str | None) -> str:
    """A setting's value, with hertz written out."""
    try:
        return f"{float(value or 0):.10g}" if value not in (None, "") else "—"
    except ValueError:
        return str(value)


def settings_text(setup: Setup) -> Text:
    """What the analyser read back, on one line."""
    parts: list[Text | str] = []
    for item in setup.read_back:
        if isinstance(item.found, float) and item.name in words.SETTING_LABELS:
            label, factor = words.SETTING_LABELS[item.name]
            parts.append(label(value=item.found / factor))
        elif item.found is not None:
            parts.append(Text.joined([SETTING_WORDS.get(item.name, item.name), value_text(item.found)], " "))
    return words.READ_BACK(settings=Text.joined(parts, "; ") if parts else "—")


def quick(request: Request) -> Request:
    """The same settings with a short sweep, for the level meter. Whatever time the analyser picks will do."""
    return replace(
        request, sweep_time_s=QUICK_SWEEP_S, limits={**request.limits, "sweep_time_s": (0, np.inf)}
    )


def checked_sweep(van: Van, request: Request, force: bool, operator: Operator) -> LiveSweep:
    """One sweep, unless the settings read back are wrong."""
    sweep = retried(lambda: van.analyser.sweep(request), van, operator)
    if sweep.setup.wrong and not force:
        raise not_taken(sweep.setup.wrong)
    return sweep


def power_error_db(sweep: LiveSweep, chain: Chain) -> float | None:
    """By how much the instrument's channel power misses its own trace, where that is too much to trust."""
    if sweep.channel_power is None:
        return None
    stated, integrated = (
        chain.levels(as_written(variant))[0][0].e_dbuv_m
        for variant in (sweep, replace(sweep, channel_power=None))
    )
    if stated is None or integrated is None or abs(stated - integrated) <= _POWER_TOLERANCE_DB:
        return None
    return stated - integrated


def without_power(sweep: LiveSweep) -> LiveSweep:
    """The sweep with an empty channel power cell."""
    return replace(sweep, channel_power=np.nan)
