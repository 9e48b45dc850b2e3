"""`threshold`: a signal's threshold and its budget, with no session."""

from dataclasses import replace

from pydantic import ValidationError

from measure.errors import InputError
from measure.findings import Check
from measure.systems.cn import ChannelType
from measure.systems.modes import spelled
from measure.systems.planning import Planning, planning
from measure.systems.signal import Signal
from measure.text import Lang, Text
from pipelines.answers.json import findings_json

_TABLE_4_MODE = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
_PAPER_FREQUENCY = {"frequency_mhz": 95.7}
_CHANNEL_TYPES: dict[str, ChannelType] = {"gauss": "gauss", "rice": "rice", "rayleigh": "rayleigh"}

_BAD_VALUE = Text("“{value}” cannot be used here ({reason}).", "Значение «{value}» недопустимо ({reason}).")
_SEE_HELP = Text("See `t2survey threshold --help`.", "См. `t2survey threshold --help`.")

ASSUMED = Check(
    "warning",
    "assumed_mode",
    "",
    Text("Not given, and so assumed: {keys}.", "Не указано, поэтому принято: {keys}."),
    Text("Give your transmitter's own values.", "Укажите значения для своего передатчика."),
)


def signal_of(keys: dict[str, object]) -> Signal:
    """A signal from keys typed outside a session, refused in the user's words if they are wrong."""
    try:
        return Signal.model_validate(keys)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        if isinstance(error := first.get("ctx", {}).get("error"), InputError):
            raise error from None
        cause = _BAD_VALUE(value=first["input"], reason=first["msg"])
        raise InputError(cause, _SEE_HELP, key=str(first["loc"][0])) from None


def _assumed(keys: dict[str, object]) -> dict[str, object]:
    """What stands in for missing keys: the mode of the Method's Table 4, or the paper's frequency."""
    system = spelled("system", str(keys.get("system", "dvb-t2")))
    if system == "dvb-t2":
        usual = {**_TABLE_4_MODE, **({} if "fft" in keys else {"extended": True})}
        return {key: value for key, value in usual.items() if key not in keys}
    return (
        {**_PAPER_FREQUENCY} if system in ("fm", "drm") and not {"channel", "frequency_mhz"} & {*keys} else {}
    )


def threshold(
    *, location_percent: float | None = None, channel_type: str | None = None, **signal: object
) -> Planning:
    """E_med, or E_min for FM and DRM, with each term of its budget. Takes the keys of `[signal]`.

    Missing DVB-T2 mode keys are those of the Method's Table 4, and a finding names them.
    """
    if channel_type is not None and channel_type.lower() not in _CHANNEL_TYPES:
        cause = _BAD_VALUE(value=channel_type, reason=" | ".join(_CHANNEL_TYPES))
        raise InputError(cause, _SEE_HELP, key="channel_type")
    keys = {key: value for key, value in signal.items() if value is not None}
    assumed = _assumed(keys)
    kind = None if channel_type is None else _CHANNEL_TYPES[channel_type.lower()]
    plan = planning(signal_of(keys | assumed), location_percent, kind)
    if not assumed:
        return plan
    listed = ", ".join(f"{key} = {'true' if value is True else value}" for key, value in assumed.items())
    return replace(plan, findings=(ASSUMED(keys=listed), *plan.findings))


def threshold_json(plan: Planning, lang: Lang) -> dict[str, object]:
    """The value that `threshold --json` prints. Each term is a key of its own, and a row of `terms`."""
    return {
        "e_med_dbuv_m": plan.e_med_dbuv_m,
        "threshold_name": plan.threshold_name,
        "signal": plan.description[lang],
        "source": plan.source[lang],
        "band": plan.band,
        "channel_type": plan.channel_type,
        "location_percent": plan.location_percent,
        "receiving_height_m": plan.receiving_height_m,
        "c_sigma_applies": plan.cn is not None,
        **{term.key: term.value for term in plan.terms},
        "terms": [
            {"key": t.key, "symbol": t.symbol, "label": t.label[lang], "value": t.value, "unit": t.unit[lang]}
            for t in plan.terms
        ],
        "findings": findings_json(plan.findings, lang),
    }
