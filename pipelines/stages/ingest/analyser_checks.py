"""The analyser's settings against those that the Method asks for (App. 1 §3)."""

from collections.abc import Iterator

from measure.arrays import FloatArray
from measure.findings import Check, Finding
from measure.method.profile import Profile
from measure.readers.model import TraceSettings
from measure.text import Text
from pipelines.stages.ingest import words

_TOLERANCE = 0.01
_MHZ, _KHZ, _SECONDS = Text("MHz", "МГц"), Text("kHz", "кГц"), Text("s", "с")
_RANGES = {
    name: Check(
        "warning",
        f"{name}_departs",
        words.CLAUSE,
        Text(
            "The {setting} is {value:.4g} {unit}; the Method asks for {wanted} {unit}.",
            "Параметр «{setting}» равен {value:.4g} {unit}; по Методике — {wanted} {unit}.",
        ),
        Text("Set the analyser as App. 1 asks.", "Настройте анализатор по приложению 1."),
    )
    for name in ("span", "rbw", "vbw", "sweep_time")
}


def analyser_findings(
    settings: TraceSettings, frequency_hz: FloatArray, rbw_hz: float | None, profile: Profile
) -> Iterator[Finding]:
    """Each departure, and one note of the settings that the file does not state."""
    rbw_khz, vbw_khz = (None if hz is None else hz / 1e3 for hz in (rbw_hz, settings.vbw_hz))
    span_mhz = float(frequency_hz[-1] - frequency_hz[0]) / 1e6
    found = {
        "span": (span_mhz, profile.span_min_mhz, profile.span_max_mhz, _MHZ),
        "rbw": (rbw_khz, profile.rbw_min_khz, profile.rbw_max_khz, _KHZ),
        "vbw": (vbw_khz, profile.vbw_min_khz, profile.vbw_max_khz, _KHZ),
        "sweep_time": (settings.sweep_time_s, profile.sweep_time_s, profile.sweep_time_s, _SECONDS),
    }
    for name, (value, low, high, unit) in found.items():
        if value is not None and not low * (1 - _TOLERANCE) <= value <= high * (1 + _TOLERANCE):
            wanted = f"{low:g}" if low == high else f"{low:g}–{high:g}"
            yield _RANGES[name](setting=words.NAMES[name], value=float(value), wanted=wanted, unit=unit)
    if settings.detector not in (None, "rms"):
        yield words.DETECTOR_DEPARTS(detector=settings.detector_written or settings.detector)
    if settings.trace_mode not in (None, "clear_write"):
        yield words.TRACE_MODE_DEPARTS(mode=str(settings.trace_mode).replace("_", " "))
    if (
        rbw_khz is not None
        and rbw_khz < profile.rbw_min_khz * (1 - _TOLERANCE)
        and settings.detector != "rms"
    ):
        yield words.NARROW_BINS(width_khz=rbw_khz, wanted_khz=profile.rbw_min_khz)
    stated = {name: values[0] for name, values in found.items()}
    stated_too = {"detector": settings.detector, "trace_mode": settings.trace_mode}
    if silent := [words.NAMES[name] for name, value in (stated | stated_too).items() if value is None]:
        yield words.SETTINGS_NOT_CHECKED(settings=Text.joined(silent))
