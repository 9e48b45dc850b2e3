"""DVB-T and T-DAB as chapter 3 of the RRC-04 report plans them."""

from collections.abc import Iterator
from math import log10

from measure.findings import Check, Finding
from measure.systems.budget import Term, labelled
from measure.systems.cn import RequiredCN
from measure.systems.signal import Signal
from measure.text import Text

# Table 3.4-1: Gauss, Rice and Rayleigh.
_DVBT_CN_DB = {
    "QPSK": {
        "1/2": (3.1, 3.6, 5.4), "2/3": (4.9, 5.7, 8.4), "3/4": (5.9, 6.8, 10.7),
        "5/6": (6.9, 8.0, 13.1), "7/8": (7.7, 8.7, 16.3),
    },
    "16-QAM": {
        "1/2": (8.8, 9.6, 11.2), "2/3": (11.1, 11.6, 14.2), "3/4": (12.5, 13.0, 16.7),
        "5/6": (13.5, 14.4, 19.3), "7/8": (13.9, 15.0, 22.8),
    },
    "64-QAM": {
        "1/2": (14.4, 14.7, 16.0), "2/3": (16.5, 17.1, 19.3), "3/4": (18.0, 18.6, 21.7),
        "5/6": (19.3, 20.0, 25.3), "7/8": (20.1, 21.0, 27.9),
    },
}  # fmt: skip
# Table A.3.3-1: one antenna in a typical urban channel.
_MOVING_CN_DB = {
    ("QPSK", "1/2"): 13.0, ("QPSK", "2/3"): 16.0, ("16-QAM", "1/2"): 18.5,
    ("16-QAM", "2/3"): 21.5, ("64-QAM", "1/2"): 23.5, ("64-QAM", "2/3"): 27.0,
}  # fmt: skip
DAB_CN_DB = 15.0
DAB_USEFUL_SYMBOL_US, DAB_GUARD_INTERVAL_US = 1000.0, 504 / 2.048

# Tables 3.6-2 and 3.6-3: percentage of locations, C/N, and E_med by reference frequency.
_RPC: dict[int, tuple[float, float, dict[int, float]]] = {
    1: (95, 21, {200: 50, 650: 56}),
    2: (95, 19, {200: 67, 650: 78}),
    3: (95, 17, {200: 76, 650: 88}),
    4: (99, 15, {200: 60}),
    5: (95, 15, {200: 66}),
}

_SET_CN = Text("Set cn_db to plan for it.", "Чтобы учесть это, задайте параметр cn_db.")
MOVING_CN = Check(
    "note",
    "mobile_cn",
    "RRC-04 §3.4.1",
    Text(
        "The Rayleigh C/N is used. For a moving receiver App. 3.3 gives a preliminary {cn_db} dB.",
        "Принято C/N для канала Рэлея. Для приемника в движении прил. 3.3 предварительно дает {cn_db} дБ.",
    ),
    _SET_CN,
)
UNFIT_FOR_MOVING = Check(
    "warning",
    "mobile_code_rate",
    "RRC-04 App. 3.3",
    Text(
        "Code rate {code_rate} is ill suited to a moving receiver, which needs more than the Rayleigh C/N.",
        "Скорость кода {code_rate} мало пригодна для приема в движении: нужно C/N выше, чем в канале Рэлея.",
    ),
    _SET_CN,
)
DAB_RECEPTION = Check(
    "note",
    "dab_reception",
    "RRC-04 §3.4.1",
    Text(
        "RRC-04 plans T-DAB for mobile and portable indoor reception only; its 15 dB is applied here too.",
        "РКР-04 планирует T-DAB только для подвижного приема и приема внутри помещений; "
        "здесь также принято 15 дБ.",
    ),
    Text("Say so where you cite this threshold.", "Указывайте это, приводя данный порог."),
)


def bandwidth_hz(signal: Signal) -> float:
    """B (§A.3.5.1)."""
    if signal.system == "t-dab":
        return 1.54e6
    return 6.66e6 if signal.bandwidth_mhz == 7 else 7.61e6


def dvbt_cn(modulation: str, code_rate: str) -> RequiredCN:
    """C/N for BER = 2e-4 after the Viterbi decoder, non-hierarchical modes (Table 3.4-1)."""
    return RequiredCN(*_DVBT_CN_DB[modulation][code_rate])


def rpc_location_percent(rpc: int) -> float:
    """The percentage of locations that a reference planning configuration stands for."""
    return _RPC[rpc][0]


def rpc_terms(rpc: int, frequency_mhz: float) -> tuple[Term, ...]:
    """A configuration's E_med, moved by 20 lg(f / f_r) for fixed reception, else by 30 lg (§3.6.2.2)."""
    _, cn_db, references = _RPC[rpc]
    reference_mhz = 200 if frequency_mhz < 300 else 650
    correction_db = (20 if rpc == 1 else 30) * log10(frequency_mhz / reference_mhz)
    return labelled(
        frequency_mhz=frequency_mhz,
        cn_db=cn_db,
        reference_dbuv_m=references[reference_mhz],
        frequency_correction_db=correction_db,
        e_med_dbuv_m=references[reference_mhz] + correction_db,
    )


def mode_findings(signal: Signal) -> Iterator[Finding]:
    """Where the report itself qualifies the C/N that it gives."""
    if signal.cn_db is not None or signal.rpc is not None:
        return
    if signal.system == "t-dab" and signal.reception in ("fixed", "portable-outdoor"):
        yield DAB_RECEPTION()
    if signal.system == "dvb-t" and signal.reception == "mobile":
        cn_db = _MOVING_CN_DB.get((str(signal.modulation), str(signal.code_rate)))
        yield MOVING_CN(cn_db=cn_db) if cn_db else UNFIT_FOR_MOVING(code_rate=signal.code_rate)
