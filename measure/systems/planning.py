"""From a signal to its threshold, and to all else that measuring and predicting need to know of it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from measure.errors import Refusal
from measure.findings import Check, Finding
from measure.systems import dvbt2, rrc04, sound
from measure.systems.budget import Term, labelled, link_budget
from measure.systems.channels import Band, band_of
from measure.systems.cn import ChannelType, RequiredCN
from measure.systems.dvbt2_cn import required_cn
from measure.systems.installations import OUTDOOR_SIGMA_DB, method_installation, rrc04_installation
from measure.systems.modes import BUDGET_KEYS, MODES, RECEPTION_NAMES
from measure.systems.signal import RPC_RECEPTION, Signal
from measure.text import Text

_METHOD = Text("the Method, App. 3", "Методика, прил. 3")
_OWN_BUDGET = Text(
    "own link budget with {terms}; only its other terms follow {source}",
    "собственный расчет, где {terms}; источник остальных величин: {source}",
)
_RRC04 = Text("RRC-04, App. 3.5", "РКР-04, прил. 3.5")
_RRC04_RPC = Text("RRC-04, §3.6.2", "РКР-04, п. 3.6.2")
_BOTH = Text("the Method, App. 2, and RRC-04, §3.3", "Методика, прил. 2, и РКР-04, п. 3.3")
_PAPER = Text("the FM and DRM drive-test paper, Table 1", "статья об измерениях ЧМ и DRM, табл. 1")
_CHANNEL = Text("channel {channel} ({frequency_mhz} MHz)", "канал {channel} ({frequency_mhz} МГц)")
_FREQUENCY = Text("{frequency_mhz} MHz", "{frequency_mhz} МГц")
_WIDTH = Text("7 MHz wide", "ширина 7 МГц")

_BAD_PERCENT = Refusal(
    Text("{percent} is not a usable percentage of locations.", "Процент мест приема {percent} недопустим."),
    Text("Give 1 to 99.9, such as 95.", "Укажите число от 1 до 99,9, например 95."),
)
_NO_CHANNEL_TYPES = Refusal(
    Text(
        "This threshold does not depend on the type of channel.",
        "Этот порог не зависит от типа канала приема.",
    ),
    Text("Leave the channel type out.", "Не указывайте тип канала."),
)

PERCENT_IGNORED = Check(
    "warning",
    "location_percent_not_applied",
    "",
    Text(
        "This threshold is a tabulated figure for {own} % of locations, so {asked} % was not applied.",
        "Этот порог — табличное значение для {own} % мест приема, поэтому {asked} % не применены.",
    ),
    Text("Leave location_percent out.", "Не указывайте location_percent."),
)
OWN_TERMS = Check(
    "warning",
    "own_budget_terms",
    "",
    Text(
        "The threshold rests on figures set for this survey ({terms}), not on those of its source.",
        "Порог рассчитан по собственным значениям ({terms}), а не по данным источника.",
    ),
    Text("State them wherever you cite it.", "Приводите их вместе с порогом."),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Planning:
    """A signal's threshold and what goes with it."""

    frequency_mhz: float
    bandwidth_hz: float
    """B: the noise bandwidth, over which a trace is integrated too."""
    e_med_dbuv_m: float
    """The threshold at `receiving_height_m`, unrounded. For FM and DRM it is E_min."""
    location_percent: float
    """What the threshold holds for. A tabulated threshold keeps its own, whatever was asked."""
    location_correction_db: float
    """The part of the threshold that allows for the spread between locations."""
    location_sigma_db: float
    terms: tuple[Term, ...]
    source: Text
    description: Text
    findings: tuple[Finding, ...] = ()
    threshold_name: Literal["E_med", "E_min"] = "E_med"
    channel_type: ChannelType | None = None
    """Whose C/N went into the threshold; None where there is no choice."""
    band: Band | None = None
    receiving_height_m: float = 10.0
    """Portable and mobile E_med hold at 10 m too: the height loss is inside them."""
    cn: RequiredCN | None = None
    """None where C_σ is not defined: it belongs to fixed DVB-T2 reception."""
    sigma_half_width_hz: float | None = None
    useful_symbol_us: float | None = None
    guard_interval_us: float | None = None


def planning(
    signal: Signal, location_percent: float | None = None, channel_type: ChannelType | None = None
) -> Planning:
    """The threshold of any system.

    With no percentage it is 99 for mobile reception and otherwise 95. With no channel type it is Rayleigh
    (ruling R5), but Rice for fixed DVB-T (RRC-04, §3.4.1).
    """
    if location_percent is not None and not 1 <= location_percent <= 99.9:
        raise _BAD_PERCENT(percent=location_percent).at(key="location_percent")
    if signal.system in ("fm", "drm"):
        plan = _looked_up(signal)
    elif signal.rpc is not None:
        plan = _reference_configuration(signal, signal.rpc)
    else:
        usual_percent = 99.0 if signal.reception == "mobile" else 95.0
        plan = _from_budget(signal, float(location_percent or usual_percent), channel_type)
    if channel_type not in (None, plan.channel_type):
        raise _NO_CHANNEL_TYPES().at(key="channel_type")
    findings = plan.findings
    if location_percent not in (None, plan.location_percent):
        findings += (PERCENT_IGNORED(own=plan.location_percent, asked=location_percent),)
    useful_us, guard_us = _symbol_us(signal)
    return replace(plan, findings=findings, useful_symbol_us=useful_us, guard_interval_us=guard_us)


def _band(signal: Signal) -> Band:
    band = band_of(signal.centre_mhz)
    assert band is not None, "Signal refuses other frequencies"
    return band


def _cn_by_channel(signal: Signal) -> RequiredCN:
    return required_cn(
        str(signal.modulation), str(signal.code_rate), str(signal.pilot_pattern), signal.ldpc_bits or 64800
    )


def _cn_db(signal: Signal, channel_type: ChannelType | None) -> tuple[float, ChannelType | None]:
    if signal.cn_db is not None:
        return signal.cn_db, None
    if signal.system == "t-dab":
        return rrc04.DAB_CN_DB, "rayleigh"
    if signal.system == "dvb-t2":
        return _cn_by_channel(signal).of(channel_type or "rayleigh"), channel_type or "rayleigh"
    channel_type = channel_type or ("rice" if signal.reception == "fixed" else "rayleigh")
    return rrc04.dvbt_cn(str(signal.modulation), str(signal.code_rate)).of(channel_type), channel_type


def _from_budget(signal: Signal, location_percent: float, channel_type: ChannelType | None) -> Planning:
    band, second_generation = _band(signal), signal.system == "dvb-t2"
    by_method = second_generation and signal.reception == "fixed"
    site = method_installation(band, location_percent)
    if not by_method:
        other = rrc04_installation(band, signal.centre_mhz, signal.reception, location_percent)
        site = replace(other, man_made_noise_db=site.man_made_noise_db) if second_generation else other
    own = {key: value for key in BUDGET_KEYS if (value := getattr(signal, key)) is not None}
    site = replace(site, **{key: value for key, value in own.items() if key != "cn_db"})
    cn_db, channel_type = _cn_db(signal, channel_type)
    bandwidth_hz = dvbt2.bandwidth_hz(signal) if second_generation else rrc04.bandwidth_hz(signal)
    terms = link_budget(signal.centre_mhz, bandwidth_hz, cn_db, site)
    findings = tuple(
        dvbt2.mode_findings(signal, str(channel_type)) if second_generation else rrc04.mode_findings(signal)
    )
    source = _METHOD if by_method else _BOTH if second_generation else _RRC04
    if own:
        own_terms = ", ".join(f"{key} = {value:g}" for key, value in own.items())
        findings += (OWN_TERMS(terms=own_terms),)
        source = _OWN_BUDGET(terms=own_terms, source=source)
    return Planning(
        frequency_mhz=signal.centre_mhz,
        bandwidth_hz=bandwidth_hz,
        e_med_dbuv_m=terms[-1].value,
        location_percent=location_percent,
        location_correction_db=float(site.location_correction_db),
        location_sigma_db=site.location_sigma_db,
        terms=terms,
        source=source,
        description=_described(signal),
        findings=findings,
        channel_type=channel_type,
        band=band,
        cn=_cn_by_channel(signal) if by_method else None,
        sigma_half_width_hz=dvbt2.SIGMA_HALF_WIDTH_HZ if by_method else None,
    )


def _reference_configuration(signal: Signal, rpc: int) -> Planning:
    location_percent = float(rrc04.rpc_location_percent(rpc))
    site = rrc04_installation(_band(signal), signal.centre_mhz, RPC_RECEPTION[rpc], location_percent)
    terms = rrc04.rpc_terms(rpc, signal.centre_mhz)
    return Planning(
        frequency_mhz=signal.centre_mhz,
        bandwidth_hz=rrc04.bandwidth_hz(signal),
        e_med_dbuv_m=terms[-1].value,
        location_percent=location_percent,
        location_correction_db=float(site.location_correction_db),
        location_sigma_db=site.location_sigma_db,
        terms=terms,
        source=_RRC04_RPC,
        description=_described(signal),
        band=_band(signal),
    )


def _looked_up(signal: Signal) -> Planning:
    e_min_dbuv_m, bandwidth_hz = sound.e_min_dbuv_m(signal), sound.BANDWIDTH_HZ[signal.system]
    return Planning(
        frequency_mhz=signal.centre_mhz,
        bandwidth_hz=bandwidth_hz,
        e_med_dbuv_m=e_min_dbuv_m,
        location_percent=50.0,
        location_correction_db=0.0,
        location_sigma_db=sound.FM_LOCATION_SIGMA_DB if signal.system == "fm" else OUTDOOR_SIGMA_DB,
        terms=labelled(
            frequency_mhz=signal.centre_mhz, bandwidth_mhz=bandwidth_hz / 1e6, e_min_dbuv_m=e_min_dbuv_m
        ),
        source=_PAPER,
        description=_described(signal),
        findings=tuple(sound.mode_findings(signal)),
        threshold_name="E_min",
        receiving_height_m=10.0 if signal.system == "fm" or signal.reception == "fixed" else 1.5,
    )


def _symbol_us(signal: Signal) -> tuple[float | None, float | None]:
    """The useful symbol and the guard interval. A DVB sample lasts 7/8 µs divided by the width in MHz."""
    if signal.system == "t-dab":
        return rrc04.DAB_USEFUL_SYMBOL_US, rrc04.DAB_GUARD_INTERVAL_US
    if signal.system == "drm":
        return sound.DRM_USEFUL_SYMBOL_US, sound.DRM_GUARD_INTERVAL_US
    if signal.fft is None or signal.bandwidth_mhz is None:
        return None, None
    useful_us = int(signal.fft[:-1]) * 1024 * 7 / 8 / signal.bandwidth_mhz
    return useful_us, useful_us * Fraction(signal.guard_interval) if signal.guard_interval else None


def _described(signal: Signal) -> Text:
    where = _FREQUENCY if signal.channel is None else _CHANNEL
    parts: list[Text | str | None] = [
        MODES[signal.system].name,
        where(channel=signal.channel, frequency_mhz=signal.centre_mhz),
        _WIDTH if signal.bandwidth_mhz == 7 else None,
        " ".join(filter(None, (signal.modulation, signal.code_rate))),
        signal.pilot_pattern,
        f"{signal.fft} ext" if signal.extended else signal.fft,
        signal.guard_interval and f"GI {signal.guard_interval}",
        f"LDPC {signal.ldpc_bits}" if signal.ldpc_bits else None,
        f"RPC {signal.rpc}" if signal.rpc else None,
        RECEPTION_NAMES[signal.reception],
    ]
    texts = [part if isinstance(part, Text) else Text(part, part) for part in parts if part]
    return Text(", ".join(text.en for text in texts), ", ".join(text.ru for text in texts))
