"""From an analyser's file to the mask's verdict."""

from collections.abc import Iterator
from dataclasses import replace
from math import isfinite
from pathlib import Path

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Finding
from measure.method.level import mean_power_db
from measure.readers.model import Sweeps, TraceFile
from measure.readers.registry import RawFile, read
from measure.systems.channels import centre_mhz
from measure.systems.mask_check import MaskCheck, check_mask
from measure.systems.masks import REFERENCE_HZ, STANDARD_MASKS, Mask, standard_mask
from measure.text import Lang
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.jobs.mask import words
from pipelines.jobs.mask.curves import filter_loss_db, read_mask
from pipelines.jobs.mask.result import MaskResult


def _chosen_mask(name: str | Path, bandwidth_mhz: int, reference_khz: float | None) -> Mask:
    if name in STANDARD_MASKS:
        if reference_khz not in (None, REFERENCE_HZ / 1000):
            raise words.BAD_NUMBER(value=reference_khz).at(key="reference_khz")
        return standard_mask(str(name), bandwidth_mhz)
    if not Path(name).is_file():
        raise words.NO_MASK().at(name)
    return read_mask(Path(name), reference_khz and 1000 * reference_khz)


def _refuse_bad_numbers(noise_level: float | None, **positive: float | None) -> None:
    for key, value in {"noise_level": noise_level, **positive}.items():
        if value is not None and not (isfinite(value) and (value > 0 or key not in positive)):
            raise words.BAD_NUMBER(value=value).at(key=key)


def _mean_trace(sweeps: Sweeps, centre: float) -> tuple[FloatArray, FloatArray]:
    """Offsets in MHz and the mean power of all sweeps, without the points that none of them has."""
    trace_db = mean_power_db(sweeps.levels.T)
    present = np.isfinite(trace_db)
    return (sweeps.frequency_hz[present] - centre * 1e6).round() / 1e6, trace_db[present]


def _findings(check: MaskCheck, sweeps: Sweeps, limit: Mask, rbw_hz: float | None) -> Iterator[Finding]:
    settings = sweeps.settings
    if check.off_centre_mhz is not None:
        yield words.OFF_CENTRE(offset_mhz=check.off_centre_mhz)
    if any(stretch.reason == "noise" for stretch in check.stretches):
        yield words.NOISE_HIDES()
    if settings.detector not in (None, "rms", "average", "sample"):
        yield words.BIASED_DETECTOR(setting=settings.detector_written or settings.detector)
    if settings.trace_mode in ("max_hold", "min_hold"):
        yield words.BIASED_DETECTOR(setting=settings.trace_mode.replace("_", " "))
    if rbw_hz is None:
        yield words.NO_RBW()
    elif limit.reference_hz is not None and rbw_hz > 1.5 * limit.reference_hz:
        excess_db = float(10 * np.log10(rbw_hz / limit.reference_hz))
        yield words.WIDE_RBW(rbw_khz=rbw_hz / 1000, excess_db=excess_db, khz=limit.reference_hz / 1000)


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

    The sweeps of the widest span are averaged in power.

    Args:
        trace: The analyser's file, taken at the transmitter's coupler.
        mask: "non-critical", "sensitive", or a file of `offset_mhz,level_db`.
        channel: The TV channel. Default: the middle of the trace is the centre.
        frequency_mhz: The centre in MHz, in place of a channel.
        bandwidth_mhz: The channel's width in MHz: 8 or 7.
        noise_level: What the trace reads with the input terminated, in the trace's own unit.
        rbw_khz: The resolution bandwidth in kHz, in place of what the file states.
        reference_khz: The width in kHz that a mask file's levels are measured in. Default: 4.
        output_filter: A file of `offset_mhz,attenuation_db`, for an output filter after the coupler.
        out: The folder for the plot. With None, no plot is written.
        lang: "en" or "ru", for the plot.
    """
    _refuse_bad_numbers(
        noise_level, frequency_mhz=frequency_mhz, rbw_khz=rbw_khz, reference_khz=reference_khz
    )
    if channel is not None and frequency_mhz is not None:
        raise words.TWO_CENTRES().at(key="channel")
    limit = _chosen_mask(mask, bandwidth_mhz, reference_khz)
    report_step(words.READING_STEP)
    file: TraceFile = read(RawFile.load(trace), "traces")
    sweeps = max(file.blocks, key=lambda block: (np.ptp(block.frequency_hz), len(block.levels)))
    findings = [*file.findings]
    if left_out := sum(len(block.levels) for block in file.blocks if block is not sweeps):
        findings.append(words.OTHER_SPANS(count=left_out))
    centre = frequency_mhz if channel is None else centre_mhz("dvb-t", channel, bandwidth_mhz)
    if centre is None:
        centre = float(sweeps.frequency_hz[[0, -1]].mean()) / 1e6
        findings.append(words.CENTRE_ASSUMED())
    offset_mhz, trace_db = _mean_trace(sweeps, centre)
    if noise_level is not None and not (trace_db > noise_level).any():
        raise words.NOISE_TOO_HIGH().at(key="noise_level")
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
    report_step(words.DRAWING_STEP)
    # matplotlib is loaded only for a plot.
    from pipelines.jobs.mask.plot import mask_png

    path = folder.write(f"{safe_name(stem)}-mask.png", mask_png(result, lang))
    return replace(result, plot=path, notices=tuple(folder.notices))
