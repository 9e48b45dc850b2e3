"""`threshold`: a signal's threshold and its budget, with no session."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

from pydantic import ValidationError

from measure.errors import InputError, Refusal
from measure.findings import Check
from measure.systems.cn import ChannelType
from measure.systems.modes import spelled
from measure.systems.planning import Planning, planning
from measure.systems.signal import Signal
from measure.terms import CHANNEL_TYPES
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, finding_line
from pipelines.answers.json import findings_json
from pipelines.answers.parameters import refusing_unknown_keywords

_TABLE_4_MODE = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
_PAPER_FREQUENCY = {"frequency_mhz": 95.7}
_CHANNEL_SPELLINGS: dict[ChannelType, tuple[str, ...]] = {
    "gauss": ("gauss", "гаусса"),
    "rice": ("rice", "райса"),
    "rayleigh": ("rayleigh", "рэлея", "релея"),
}

_BAD_VALUE = Refusal(
    Text("“{value}” cannot be used here ({reason}).", "Значение «{value}» недопустимо ({reason})."),
    Text("See the help of {command.threshold}.", "См. справку по {command.threshold}."),
)
_HEADINGS = (Text("term", "величина"), Text("   value", "значение"), Text("unit", "единица"), "")
_ANSWER = Text(
    "{name} = {value:.2f} dB(µV/m) at {height_m} m, for {percent} % of locations{channel} ({source}).",
    "{name} = {value:.2f} дБ(мкВ/м) на высоте {height_m} м для {percent} % мест приема{channel} ({source}).",
)
_IN_CHANNEL = Text(", {kind} channel", ", канал {kind}")
_NUMBER = Text("{value:8.2f}", "{value:8.2f}")

ASSUMED = Check(
    "warning",
    "assumed_mode",
    "",
    Text("Not given, and so assumed: {keys}.", "Не указано, поэтому принято: {keys}."),
    Text("Give your transmitter's own values.", "Укажите значения для своего передатчика."),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Threshold(Planning):
    """A signal's threshold with its budget, as an answer."""

    def lines(self) -> Iterator[Line]:
        """The signal, each term of the budget, and the threshold."""
        rows = [(term.symbol, _NUMBER(value=term.value), term.unit, term.label) for term in self.terms]
        yield from (self.description, "", Grid(_HEADINGS, rows), "")
        yield _ANSWER(
            name=self.threshold_name,
            value=self.e_med_dbuv_m,
            height_m=self.receiving_height_m,
            percent=self.location_percent,
            channel=_IN_CHANNEL(kind=CHANNEL_TYPES[self.channel_type]) if self.channel_type else "",
            source=self.source,
        )

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """Each term is a key of its own, and a row of `terms`."""
        return {
            "e_med_dbuv_m": self.e_med_dbuv_m,
            "threshold_name": self.threshold_name,
            "signal": self.description[lang],
            "source": self.source[lang],
            "band": self.band,
            "channel_type": self.channel_type,
            "location_percent": self.location_percent,
            "receiving_height_m": self.receiving_height_m,
            "c_sigma_applies": self.cn is not None,
            **{term.key: term.value for term in self.terms},
            "terms": [
                {
                    "key": term.key,
                    "symbol": term.symbol,
                    "label": term.label[lang],
                    "value": term.value,
                    "unit": term.unit[lang],
                }
                for term in self.terms
            ],
            "findings": findings_json(self.findings, lang),
        }

    def remarks(self) -> Iterator[Text]:
        """The findings."""
        return map(finding_line, self.findings)


def signal_of(keys: dict[str, object]) -> Signal:
    """A signal from keys typed outside a session, refused in the user's words if they are wrong."""
    try:
        return Signal.model_validate(keys)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        if isinstance(error := first.get("ctx", {}).get("error"), InputError):
            raise error from None
        raise _BAD_VALUE(value=first["input"], reason=first["msg"]).at(key=str(first["loc"][0])) from None


def _assumed(keys: dict[str, object]) -> dict[str, object]:
    """What stands in for missing keys: the mode of the Method's Table 4, or the paper's frequency."""
    system = spelled("system", str(keys.get("system", "dvb-t2")))
    if system == "dvb-t2":
        usual = {**_TABLE_4_MODE, **({} if "fft" in keys else {"extended": True})}
        return {key: value for key, value in usual.items() if key not in keys}
    return (
        {**_PAPER_FREQUENCY} if system in ("fm", "drm") and not {"channel", "frequency_mhz"} & {*keys} else {}
    )


@refusing_unknown_keywords
def threshold(
    *,
    system: str | None = None,
    name: str | None = None,
    channel: int | str | None = None,
    frequency_mhz: float | None = None,
    bandwidth_mhz: int | None = None,
    modulation: str | None = None,
    code_rate: str | float | None = None,
    pilot_pattern: str | None = None,
    fft: str | None = None,
    extended: bool | None = None,
    ldpc_bits: int | None = None,
    guard_interval: str | None = None,
    plp: int | None = None,
    reception: str | None = None,
    rpc: int | str | None = None,
    cn_db: float | None = None,
    noise_figure_db: float | None = None,
    antenna_gain_db: float | None = None,
    feeder_loss_db: float | None = None,
    location_percent: float | None = None,
    channel_type: str | None = None,
) -> Threshold:
    """E_med, or E_min for FM and DRM, with each term of its budget. Takes the keys of `[signal]`.

    Missing DVB-T2 mode keys are those of the Method's Table 4, and a finding names them.

    Args:
        system: "dvb-t2" (the default), "dvb-t", "t-dab", "fm" or "drm".
        name: What the signal is called.
        channel: Such as 24, or "12C" for T-DAB.
        frequency_mhz: The centre in MHz, in place of a channel.
        bandwidth_mhz: The channel's width in MHz: 8, or 7 for DVB-T.
        modulation: "QPSK", "4-QAM", "16-QAM", "64-QAM" or "256-QAM".
        code_rate: Such as "4/5"; for DRM, "0.33" or "PL1".
        pilot_pattern: "PP1" to "PP8".
        fft: "1k", "2k", "4k", "8k", "16k" or "32k".
        extended: Whether the extended carrier mode is on.
        ldpc_bits: The LDPC frame in bits: 64800 (the default) or 16200.
        guard_interval: Such as "1/16"; checked against the mode.
        plp: The PLP's number; it does not change the threshold.
        reception: "fixed" (the default), "portable-outdoor", "portable-indoor" or "mobile"; for FM and DRM
            also "handheld-outdoor" or "handheld-indoor".
        rpc: A reference planning configuration: 1–3 for DVB-T, 4–5 for T-DAB.
        cn_db: Your own required C/N, in dB.
        noise_figure_db: Your own receiver's noise figure, in dB.
        antenna_gain_db: Your own antenna gain over a dipole, in dB.
        feeder_loss_db: Your own feeder loss, in dB.
        location_percent: The share of locations, in per cent. Default: 95, or 99 for mobile reception.
        channel_type: "gauss", "rice" or "rayleigh", or its Russian name. Default: "rayleigh", or "rice"
            for fixed DVB-T.
    """
    signal = {
        "system": system,
        "name": name,
        "channel": channel,
        "frequency_mhz": frequency_mhz,
        "bandwidth_mhz": bandwidth_mhz,
        "modulation": modulation,
        "code_rate": code_rate,
        "pilot_pattern": pilot_pattern,
        "fft": fft,
        "extended": extended,
        "ldpc_bits": ldpc_bits,
        "guard_interval": guard_interval,
        "plp": plp,
        "reception": reception,
        "rpc": rpc,
        "cn_db": cn_db,
        "noise_figure_db": noise_figure_db,
        "antenna_gain_db": antenna_gain_db,
        "feeder_loss_db": feeder_loss_db,
    }
    kind = None if channel_type is None else _channel_type(channel_type)
    keys: dict[str, object] = {key: value for key, value in signal.items() if value is not None}
    assumed = _assumed(keys)
    plan = planning(signal_of(keys | assumed), location_percent, kind)
    budget = Threshold(**{field.name: getattr(plan, field.name) for field in fields(plan)})
    if not assumed:
        return budget
    listed = ", ".join(f"{key} = {'true' if value is True else value}" for key, value in assumed.items())
    return replace(budget, findings=(ASSUMED(keys=listed), *plan.findings))


def _channel_type(typed: str) -> ChannelType:
    for kind, spellings in _CHANNEL_SPELLINGS.items():
        if typed.lower() in spellings:
            return kind
    raise _BAD_VALUE(value=typed, reason=" | ".join(_CHANNEL_SPELLINGS)).at(key="channel_type")
