"""DVB-T2 in 8 MHz: its bandwidth, and the modes that ETSI EN 302 755 and the Method allow."""

from collections.abc import Iterator

from measure.findings import Finding
from measure.systems import words
from measure.systems.signal import Signal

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


def bandwidth_hz(signal: Signal) -> float:
    """B (Method, App. 3 §1)."""
    return _EXTENDED_HZ.get(str(signal.fft), 7.61e6) if signal.extended else 7.61e6


def _forbidden(signal: Signal) -> Iterator[Finding]:
    fft, guard = str(signal.fft), signal.guard_interval
    if signal.extended and fft not in _EXTENDED_HZ:
        yield words.FORBIDDEN_MODE(value=f"FFT {fft}", mode="extended", allowed=", ".join(_EXTENDED_HZ))
    by_guard = _PILOT_PATTERNS[fft]
    if guard is not None and guard not in by_guard:
        yield words.FORBIDDEN_MODE(value=f"GI {guard}", mode=f"FFT {fft}", allowed=", ".join(by_guard))
        return
    allowed = [f"PP{n}" for n in sorted(set(by_guard[guard] if guard else "".join(by_guard.values())))]
    if signal.pilot_pattern not in allowed:
        mode = f"FFT {fft}, GI {guard} (SISO)" if guard else f"FFT {fft} (SISO)"
        yield words.FORBIDDEN_MODE(value=signal.pilot_pattern, mode=mode, allowed=", ".join(allowed))


def mode_findings(signal: Signal, channel_type: str) -> Iterator[Finding]:
    """Where a signal departs from the standard or from the Method's scope."""
    yield from _forbidden(signal)
    half_mhz = bandwidth_hz(signal) / 2e6
    if not any(low + half_mhz <= signal.centre_mhz <= high - half_mhz for low, high in _METHOD_BANDS_MHZ):
        yield words.OUTSIDE_BANDS(frequency_mhz=signal.centre_mhz)
    if signal.reception != "fixed":
        yield words.NOT_FIXED()
    mode = (channel_type, signal.ldpc_bits, signal.modulation, signal.code_rate, signal.cn_db)
    if mode == ("rice", 64800, "16-QAM", "3/4", None) and signal.pilot_pattern in ("PP3", "PP4"):
        yield words.CORRECTED_CN()
