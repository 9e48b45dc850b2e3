"""From an analyser's file to the mask's verdict."""

from collections.abc import Iterator
from dataclasses import replace
from math import isfinite
from pathlib import Path

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding
from measure.method.level import mean_power_db
from measure.readers.model import Sweeps, TraceFile
from measure.readers.registry import RawFile, read
from measure.systems.channels import centre_mhz
from measure.systems.mask_check import MaskCheck, check_mask
from measure.systems.masks import REFERENCE_HZ, STANDARD_MASKS, Mask, standard_mask
from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.jobs.mask.curves import filter_loss_db, read_mask
from pipelines.jobs.mask.result import MaskResult

_CLAUSE = "RRC-04 §3.5.2"
_NO_MASK = (
    Text("There is no such mask or file.", "Такой маски или файла нет."),
    Text(
        "Use non-critical, sensitive, or a file's path.", "Укажите non-critical, sensitive или путь к файлу."
    ),
)
_TWO_CENTRES = (
    Text("Both a channel and a frequency are given.", "Указаны и канал, и частота."),
    Text("Keep one.", "Оставьте что-то одно."),
)
_BAD_NUMBER = (
    Text("{value} cannot be used here.", "Значение {value} здесь недопустимо."),
    Text("See `t2survey mask --help`.", "См. `t2survey mask --help`."),
)
_NOISE_TOO_HIGH = (
    Text("The stated noise lies above the channel's own level.", "Указанный шум выше уровня в самом канале."),
    Text(
        "Give it in the trace's unit, as one point reads it.",
        "Укажите его в единицах спектра, для одной точки.",
    ),
)
_SET_CENTRE = Text("Give --channel or --frequency-mhz.", "Укажите --channel или --frequency-mhz.")
_USE_RMS = Text("Use the RMS detector and clear/write.", "Используйте детектор RMS и режим clear/write.")

CENTRE_ASSUMED = Check(
    "note",
    "mask_centre_assumed",
    _CLAUSE,
    Text("The middle of the trace is taken as the centre.", "За центр канала принята середина спектра."),
    _SET_CENTRE,
)
OFF_CENTRE = Check(
    "error",
    "mask_off_centre",
    _CLAUSE,
    Text(
        "The signal is centred {offset_mhz:+.2f} MHz away from the channel, or another one is beside it.",
        "Центр сигнала смещен от центра канала на {offset_mhz:+.2f} МГц, либо рядом есть другой сигнал.",
    ),
    Text(
        "Check the channel, and measure at the transmitter's coupler.",
        "Проверьте канал и измеряйте на направленном ответвителе передатчика.",
    ),
)
NOISE_HIDES = Check(
    "note",
    "mask_noise",
    _CLAUSE,
    Text(
        "Part of the trace is above the mask, but may be the analyser's own.",
        "Часть спектра выше маски, но это может быть вкладом самого анализатора.",
    ),
    Text(
        "State its noise with --noise-level, narrow the RBW, or measure before the filter (--filter).",
        "Укажите его шум (--noise-level), уменьшите RBW или измерьте до выходного фильтра (--filter).",
    ),
)
WIDE_RBW = Check(
    "note",
    "mask_wide_rbw",
    _CLAUSE,
    Text(
        "With an RBW of {rbw_khz} kHz a discrete spur would be {excess_db:.0f} dB higher than shown.",
        "При RBW {rbw_khz} кГц дискретная составляющая была бы на {excess_db:.0f} дБ выше показанной.",
    ),
    Text(
        "Measure any narrow peak again at {khz} kHz.", "Измерьте узкие выбросы повторно в полосе {khz} кГц."
    ),
)
NO_RBW = Check(
    "note",
    "mask_no_rbw",
    _CLAUSE,
    Text(
        "The file states no RBW, so the analyser's filter skirt is not allowed for.",
        "В файле нет RBW, поэтому скат фильтра анализатора не учтен.",
    ),
    Text("Give --rbw-khz.", "Укажите --rbw-khz."),
)
BIASED_DETECTOR = Check(
    "warning",
    "mask_detector",
    _CLAUSE,
    Text(
        "The trace was taken with “{setting}”, which does not show mean power.",
        "Спектр записан в режиме «{setting}», который не показывает среднюю мощность.",
    ),
    _USE_RMS,
)
OTHER_SPANS = Check(
    "warning",
    "mask_other_spans",
    _CLAUSE,
    Text(
        "{count} sweeps have another span or other settings, and were left out.",
        "Разверток с другой полосой или другими настройками: {count}. Они не учтены.",
    ),
    Text("Check them in a file of their own.", "Проверьте их отдельным файлом."),
)


def _chosen_mask(name: str | Path, bandwidth_mhz: int, reference_khz: float | None) -> Mask:
    if name in STANDARD_MASKS:
        if reference_khz not in (None, REFERENCE_HZ / 1000):
            raise InputError(_BAD_NUMBER[0](value=reference_khz), _BAD_NUMBER[1], key="reference_khz")
        return standard_mask(str(name), bandwidth_mhz)
    if not Path(name).is_file():
        raise InputError(*_NO_MASK, name)
    return read_mask(Path(name), reference_khz and 1000 * reference_khz)


def _refuse_bad_numbers(noise_level: float | None, **positive: float | None) -> None:
    for key, value in {"noise_level": noise_level, **positive}.items():
        if value is not None and not (isfinite(value) and (value > 0 or key not in positive)):
            raise InputError(_BAD_NUMBER[0](value=value), _BAD_NUMBER[1], key=key)


def _mean_trace(sweeps: Sweeps, centre: float) -> tuple[FloatArray, FloatArray]:
    """Offsets in MHz and the mean power of all sweeps, without the points that none of them has."""
    trace_db = mean_power_db(sweeps.levels.T)
    present = np.isfinite(trace_db)
    return (sweeps.frequency_hz[present] - centre * 1e6).round() / 1e6, trace_db[present]


def _findings(check: MaskCheck, sweeps: Sweeps, limit: Mask, rbw_hz: float | None) -> Iterator[Finding]:
    settings = sweeps.settings
    if check.off_centre_mhz is not None:
        yield OFF_CENTRE(offset_mhz=check.off_centre_mhz)
    if any(stretch.reason == "noise" for stretch in check.stretches):
        yield NOISE_HIDES()
    if settings.detector not in (None, "rms", "average", "sample"):
        yield BIASED_DETECTOR(setting=settings.detector_written or settings.detector)
    if settings.trace_mode in ("max_hold", "min_hold"):
        yield BIASED_DETECTOR(setting=settings.trace_mode.replace("_", " "))
    if rbw_hz is None:
        yield NO_RBW()
    elif limit.reference_hz is not None and rbw_hz > 1.5 * limit.reference_hz:
        excess_db = float(10 * np.log10(rbw_hz / limit.reference_hz))
        yield WIDE_RBW(rbw_khz=rbw_hz / 1000, excess_db=excess_db, khz=limit.reference_hz / 1000)


def mask(
    trace: str | Path,
    mask: str | Path = "non-critical",
    *,
    channel: int | None = None,
    frequency_mhz: float | None = None,
    bandwidth_mhz: int = 8,
    noise_level: float | None = None,
    rbw_khz: float | None = None,
    reference_khz: float | None = None,
    output_filter: str | Path | None = None,
    out: str | Path | None = None,
    lang: Lang = "en",
) -> MaskResult:
    """Check an analyser's file against `non-critical`, `sensitive` or a mask file. See `docs/masks.md`.

    The sweeps of the widest span are averaged in power. The plot is written only if `out` names a folder.
    """
    _refuse_bad_numbers(
        noise_level, frequency_mhz=frequency_mhz, rbw_khz=rbw_khz, reference_khz=reference_khz
    )
    if channel is not None and frequency_mhz is not None:
        raise InputError(*_TWO_CENTRES, key="channel")
    limit = _chosen_mask(mask, bandwidth_mhz, reference_khz)
    file: TraceFile = read(RawFile.load(trace), "traces")
    sweeps = max(file.blocks, key=lambda block: (np.ptp(block.frequency_hz), len(block.levels)))
    findings = [*file.findings]
    if left_out := sum(len(block.levels) for block in file.blocks if block is not sweeps):
        findings.append(OTHER_SPANS(count=left_out))
    centre = frequency_mhz if channel is None else centre_mhz("dvb-t", channel, bandwidth_mhz)
    if centre is None:
        centre = float(sweeps.frequency_hz[[0, -1]].mean()) / 1e6
        findings.append(CENTRE_ASSUMED())
    offset_mhz, trace_db = _mean_trace(sweeps, centre)
    if noise_level is not None and not (trace_db > noise_level).any():
        raise InputError(*_NOISE_TOO_HIGH, key="noise_level")
    rbw_hz = 1000 * rbw_khz if rbw_khz else sweeps.settings.rbw_hz or sweeps.settings.bin_width_hz
    filter_db = 0.0 if output_filter is None else filter_loss_db(Path(output_filter), limit, offset_mhz)
    try:
        check = check_mask(offset_mhz, trace_db, limit, rbw_hz, noise_level, filter_db)
    except InputError as error:
        raise error.at(trace) from None
    findings += _findings(check, sweeps, limit, rbw_hz)
    result = MaskResult(check, limit, centre, len(sweeps.levels), sweeps.settings.simulated, tuple(findings))
    return result if out is None else _with_plot(result, OutputFolder(out), Path(trace).stem, lang)


def _with_plot(result: MaskResult, folder: OutputFolder, stem: str, lang: Lang) -> MaskResult:
    from pipelines.jobs.mask.plot import mask_png

    path = folder.write(f"{safe_name(stem)}-mask.png", mask_png(result, lang))
    return replace(result, plot=path, notices=tuple(folder.notices))
