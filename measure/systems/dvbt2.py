"""DVB-T2 in 8 MHz: its bandwidth, and the modes that ETSI EN 302 755 and the Method allow."""

from collections.abc import Iterator

from measure.findings import Check, Finding
from measure.systems.signal import Signal
from measure.text import Text

SIGMA_HALF_WIDTH_HZ = 3.8e6
"""σ_sp is taken within this distance of the centre (Method, App. 2 §2б)."""

_EXTENDED_HZ = {"8k": 7.71e6, "16k": 7.77e6, "32k": 7.77e6}
_METHOD_BANDS_MHZ = ((174, 230), (470, 790))

# The pilot patterns of a SISO transmitter, by FFT size and guard interval. MISO adds a few.
_SMALL_FFT = {"1/16": "45", "1/8": "23", "1/4": "1"}
_FFT_8K = {"1/128": "7", "1/32": "47", "1/16": "458", "19/256": "458", "1/8": "238", "19/128": "238"}
_PILOT_PATTERNS = {
    "1k": _SMALL_FFT,
    "2k": {"1/32": "47", **_SMALL_FFT},
    "4k": {"1/32": "47", **_SMALL_FFT},
    "8k": _FFT_8K | {"1/4": "18"},
    "16k": _FFT_8K | {"1/32": "467", "1/16": "2458", "19/256": "2458", "1/4": "18"},
    "32k": {"1/128": "7", "1/32": "46", "1/16": "248", "19/256": "248", "1/8": "28", "19/128": "28"},
}

_CHECK_MODE = Text(
    "Check the mode against the transmitter or the receiver's L1 signalling.",
    "Сверьте режим с настройками передатчика или с сигнализацией L1 в приемнике.",
)
FORBIDDEN_MODE = Check(
    "warning",
    "forbidden_mode",
    "EN 302 755",
    Text(
        "The DVB-T2 standard does not allow {value} with {mode}. It allows: {allowed}.",
        "Стандарт DVB-T2 не допускает {value} в режиме {mode}. Допустимы: {allowed}.",
    ),
    _CHECK_MODE,
)
OUTSIDE_BANDS = Check(
    "warning",
    "outside_method_bands",
    "§1",
    Text(
        "The channel at {frequency_mhz} MHz does not lie within the Method's bands, 174–230 and 470–790 MHz.",
        "Канал с частотой {frequency_mhz} МГц выходит за полосы Методики 174–230 и 470–790 МГц.",
    ),
    Text(
        "Check the centre frequency. The threshold uses the terms of the nearest band.",
        "Проверьте центральную частоту. Порог рассчитан по данным ближайшего диапазона.",
    ),
)
NOT_FIXED = Check(
    "warning",
    "reception_outside_method",
    "§1",
    Text(
        "The Method covers fixed reception only. This threshold joins its Rayleigh C/N to the receiving "
        "installation of RRC-04 §3.3, allows nothing for Doppler shift, and takes no C_σ.",
        "Методика относится только к фиксированному приему. Этот порог получен из ее C/N для канала Рэлея "
        "и приемной установки по п. 3.3 РКР-04, без учета эффекта Доплера и без поправки C_σ.",
    ),
    Text("Do not cite it as the Method's E_med.", "Не приводите его как E_med по Методике."),
)
CORRECTED_CN = Check(
    "note",
    "corrected_cn",
    "App. 2 §3",
    Text(
        "The Method prints 11.5 dB for this mode, below its Gauss value; 12.5 dB is used (ruling R3).",
        "В Методике для этого режима напечатано 11,5 дБ, что ниже значения для канала Гаусса; "
        "принято 12,5 дБ (решение R3).",
    ),
    Text("Set cn_db to use another figure.", "Другое значение можно задать параметром cn_db."),
)


def bandwidth_hz(signal: Signal) -> float:
    """B (Method, App. 3 §1)."""
    return _EXTENDED_HZ.get(str(signal.fft), 7.61e6) if signal.extended else 7.61e6


def _forbidden(signal: Signal) -> Iterator[Finding]:
    fft, guard = str(signal.fft), signal.guard_interval
    if signal.extended and fft not in _EXTENDED_HZ:
        yield FORBIDDEN_MODE(value=f"FFT {fft}", mode="extended", allowed=", ".join(_EXTENDED_HZ))
    by_guard = _PILOT_PATTERNS[fft]
    if guard is not None and guard not in by_guard:
        yield FORBIDDEN_MODE(value=f"GI {guard}", mode=f"FFT {fft}", allowed=", ".join(by_guard))
        return
    allowed = [f"PP{n}" for n in sorted(set(by_guard[guard] if guard else "".join(by_guard.values())))]
    if signal.pilot_pattern not in allowed:
        mode = f"FFT {fft}, GI {guard} (SISO)" if guard else f"FFT {fft} (SISO)"
        yield FORBIDDEN_MODE(value=signal.pilot_pattern, mode=mode, allowed=", ".join(allowed))


def mode_findings(signal: Signal, channel_type: str) -> Iterator[Finding]:
    """Where a signal departs from the standard or from the Method's scope."""
    yield from _forbidden(signal)
    half_mhz = bandwidth_hz(signal) / 2e6
    if not any(low + half_mhz <= signal.centre_mhz <= high - half_mhz for low, high in _METHOD_BANDS_MHZ):
        yield OUTSIDE_BANDS(frequency_mhz=signal.centre_mhz)
    if signal.reception != "fixed":
        yield NOT_FIXED()
    mode = (channel_type, signal.ldpc_bits, signal.modulation, signal.code_rate, signal.cn_db)
    if mode == ("rice", 64800, "16-QAM", "3/4", None) and signal.pilot_pattern in ("PP3", "PP4"):
        yield CORRECTED_CN()
