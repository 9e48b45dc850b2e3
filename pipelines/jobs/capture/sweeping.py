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
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.sweep_files import as_written
from pipelines.jobs.capture.van import Van

Value = TypeVar("Value")

QUICK_SWEEP_S = 0.2
_RETRY_PAUSE_S = 1.0
_POWER_TOLERANCE_DB = 3.0
_AGAIN = Text(
    "{cause} That reading is dropped. Trying again, {number} of {tries}.",
    "{cause} Этот отсчёт отброшен. Повтор {number} из {tries}.",
)
_ONE_WRONG = Text("{name} is {found}, not {asked}", "{name}: {found} вместо {asked}")
_NOT_TAKEN = Text(
    "The analyser did not take its settings: {wrong}.", "Анализатор не принял настройки: {wrong}."
)
_MEND_OR_FORCE = Text(
    "Mend the profile or [capture], or add --force to measure as it is.",
    "Исправьте профиль или [capture] либо добавьте --force, чтобы измерять как есть.",
)
_READ_BACK = Text("Read back: {settings}.", "Считано с прибора: {settings}.")
_SHOWN = {
    "centre_hz": (Text("centre {value} MHz", "центр {value} МГц"), 1e6),
    "span_hz": (Text("span {value} MHz", "обзор {value} МГц"), 1e6),
    "start_hz": (Text("from {value} MHz", "от {value} МГц"), 1e6),
    "stop_hz": (Text("to {value} MHz", "до {value} МГц"), 1e6),
    "channel_bandwidth_hz": (Text("channel {value} MHz", "канал {value} МГц"), 1e6),
    "rbw_hz": (Text("RBW {value} kHz", "RBW {value} кГц"), 1e3),
    "vbw_hz": (Text("VBW {value} kHz", "VBW {value} кГц"), 1e3),
    "sweep_time_s": (Text("sweep {value} s", "развёртка {value} с"), 1.0),
}
_WORDS: dict[str, Text | str] = {
    "detector": Text("detector", "детектор"),
    "averaging": Text("averaging", "усреднение"),
    "trace_mode": Text("trace", "трасса"),
    "transducer": Text("transducer", "таблица коррекции"),
    "unit": Text("unit", "единицы"),
}
POWER_DISAGREES = Text(
    "The analyser's channel power differs from its own trace by {difference_db:+.1f} dB, so the trace is "
    "integrated instead. Check the detector, and the channel power's unit and bandwidth.",
    "Мощность в канале по анализатору отличается от его же трассы на {difference_db:+.1f} дБ, поэтому "
    "уровень рассчитывается по трассе. Проверьте детектор, единицы и полосу измерения мощности.",
)


def retried(action: Callable[[], Value], van: Van, operator: Operator) -> Value:
    """The action's result. A fault of an instrument is told and tried again, `retries` times."""
    tries = van.settings.retries
    for number in range(1, tries + 1):
        try:
            return action()
        except InstrumentError as fault:
            operator.tell(_AGAIN(cause=fault.cause, number=number, tries=tries))
            van.clock.sleep(_RETRY_PAUSE_S)
    return action()


def not_taken(wrong: list[ReadBack]) -> InputError:
    """The refusal to measure with settings other than those asked for."""
    parts = [
        _ONE_WRONG(name=item.name, found=value_text(item.found), asked=value_text(item.asked))
        for item in wrong
    ]
    return InputError(_NOT_TAKEN(wrong=Text.joined(parts, "; ")), _MEND_OR_FORCE)


def value_text(value: float | str | None) -> str:
    """A setting's value, with hertz written out."""
    return value or "—" if value is None or isinstance(value, str) else f"{value:.10g}"


def settings_text(setup: Setup) -> Text:
    """What the analyser read back, on one line."""
    parts: list[Text | str] = []
    for item in setup.read_back:
        if isinstance(item.found, float) and item.name in _SHOWN:
            label, factor = _SHOWN[item.name]
            parts.append(label(value=item.found / factor))
        elif item.found is not None:
            parts.append(Text.joined([_WORDS.get(item.name, item.name), str(item.found)], " "))
    return _READ_BACK(settings=Text.joined(parts, "; ") if parts else "—")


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
    own, integrated = (
        chain.levels(as_written(each))[0][0].e_dbuv_m for each in (sweep, replace(sweep, channel_power=None))
    )
    if own is None or integrated is None or abs(own - integrated) <= _POWER_TOLERANCE_DB:
        return None
    return own - integrated


def without_power(sweep: LiveSweep) -> LiveSweep:
    """The sweep with an empty channel power cell."""
    return replace(sweep, channel_power=np.nan)
