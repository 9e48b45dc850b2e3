"""The field that an emission needs, and the allowance for the spread between locations (RRC-04, §5.3.1)."""

from dataclasses import dataclass
from functools import lru_cache
from math import log10, sqrt
from statistics import NormalDist

from measure.compatibility.emission import Emission
from measure.compatibility.origins import Origin, Used, cited, ruling
from measure.compatibility.tables import Tables
from measure.systems.cn import ChannelType
from measure.systems.modes import BUDGET_KEYS
from measure.systems.planning import Planning, planning
from measure.text import Text

_DVBT2_OCCUPIED_MHZ = 7.61
_E_MED = Text(
    "E_med of {kind} at {frequency_mhz} MHz: {e_med:.1f} dBµV/m",
    "E_med для {kind} на {frequency_mhz} МГц: {e_med:.1f} дБ(мкВ/м)",
)
_LOCATIONS = Text(
    "Wanted and interfering fields vary by {sigma} dB; {percent} % of locations need {term:.1f} dB more",
    "Разброс полезного и мешающего полей по {sigma} дБ; для {percent} % мест приема поправка {term:.1f} дБ",
)
_NO_LOCATION_TERM = Used(
    Text(
        "Analogue television takes no allowance for locations",
        "Для аналогового телевидения поправка на места приема не вводится",
    ),
    ruling("C6"),
)
_AS_DVBT = Used(
    Text("DVB-T2 takes the planning configurations of DVB-T", "Для DVB-T2 приняты конфигурации RPC от DVB-T"),
    ruling("C4"),
)
_NARROWER = Used(
    Text(
        "DVB-T2 in 7 MHz takes the threshold for 8 MHz, less the noise of the narrower band",
        "Для DVB-T2 в канале 7 МГц принят порог для 8 МГц с поправкой на меньшую шумовую полосу",
    ),
    ruling("C4"),
)
_T_DAB_SLOPE = Used(
    Text(
        "E_med of T-DAB follows 30 lg f, as that of portable DVB-T does",
        "E_med для T-DAB меняется как 30 lg f, как и для портативного приема DVB-T",
    ),
    Origin("ruling", cited("C14, RRC-04, §3.6.2.2")),
)


@dataclass(frozen=True, slots=True)
class Threshold:
    """An emission's minimum median field at 10 m, and what goes with it."""

    e_med_dbuv_m: float
    sigma_db: float
    location_percent: float
    location_term_db: float
    """CF = μ √(σ_w² + σ_n²), with σ_n = σ_w (ruling C6)."""
    used: tuple[Used, ...]


@lru_cache(maxsize=4096)
def planning_of(sent: Emission) -> Planning:
    """A digital emission's link budget, the same as `threshold` prints."""
    assert sent.signal is not None, "analogue television has no link budget"
    return planning(sent.signal, sent.location_percent, sent.channel_type)


def required_cn(sent: Emission) -> tuple[float, ChannelType]:
    """The C/N in a digital emission's threshold, and the type of channel that it stands for (§3.4.1)."""
    plan = planning_of(sent)
    cn_db = next(term.value for term in plan.terms if term.key == "cn_db")
    return cn_db, plan.channel_type or ("rice" if sent.fixed_reception else "rayleigh")


def threshold(tables: Tables, sent: Emission) -> Threshold:
    """From the product's own thresholds, or for analogue television from Table A.1.2.1-1."""
    if sent.signal is None:
        entry = tables.take(tables.rows["analogue_thresholds"][sent.band,])
        e_med_dbuv_m = entry.number("e_med_dbuv_m")
        what = _E_MED(kind=sent.kind, frequency_mhz=sent.frequency_mhz, e_med=e_med_dbuv_m)
        return Threshold(e_med_dbuv_m, 0.0, 50.0, 0.0, (Used(what, entry.origin), _NO_LOCATION_TERM))
    plan, rulings = planning_of(sent), list(sent.assumed)
    e_med_dbuv_m, sigma_db, percent = plan.e_med_dbuv_m, plan.location_sigma_db, plan.location_percent
    if sent.system == "dvb-t2" and sent.rpc is not None:
        rulings.append(_AS_DVBT)
    elif sent.system == "dvb-t2" and sent.occupied_mhz != _DVBT2_OCCUPIED_MHZ:
        e_med_dbuv_m += 10 * log10(sent.occupied_mhz / _DVBT2_OCCUPIED_MHZ)
        rulings.append(_NARROWER)
    elif sent.system == "t-dab" and sent.rpc is not None:
        rulings.append(_T_DAB_SLOPE)
    term_db = NormalDist().inv_cdf(percent / 100) * sqrt(2) * sigma_db
    own = any(getattr(sent.signal, key) is not None for key in BUDGET_KEYS)
    origin = Origin("user" if own else "method" if sent.signal.system == "dvb-t2" else "report", plan.source)
    used = (
        Used(_E_MED(kind=sent.kind, frequency_mhz=sent.frequency_mhz, e_med=e_med_dbuv_m), origin),
        Used(_LOCATIONS(sigma=sigma_db, percent=percent, term=term_db), ruling("C6")),
    )
    return Threshold(e_med_dbuv_m, sigma_db, percent, term_db, (*used, *rulings))
