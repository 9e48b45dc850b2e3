"""Readers of spectrum analysers' exports. Each gives a `TraceFile`."""

from collections.abc import Callable
from typing import Any

from measure.readers.analysers import (
    agilent_esa,
    anritsu_spa,
    bare_columns,
    keysight_fieldfox,
    keysight_n9340,
    keysight_xseries,
    machine_module,
    plain,
    rf_explorer,
    rigol_dsa,
    rs_dat,
    rs_dat_batch,
    rs_handheld,
    rtl_power,
    rtl_power_fftw,
    tektronix_rsa,
    tti_psa,
)
from measure.readers.model import TraceFile
from measure.readers.registry import RawFile, Reader
from measure.text import Text

VERSION = 3
"""These readers share most of their code, so they share one version."""


def _reader(
    name: str,
    title: Text | str,
    sniff: Callable[[RawFile], bool],
    read: Callable[[RawFile], TraceFile],
    real_files: bool = True,
    **more: Any,
) -> Reader:
    worded = title if isinstance(title, Text) else Text(title, title)
    return Reader(name, "traces", worded, VERSION, sniff, read, real_files=real_files, **more)


def _sniff_n934x(file: RawFile) -> bool:
    return keysight_n9340.sniff(file) or machine_module.sniff_keysight(file)


def _read_n934x(file: RawFile) -> TraceFile:
    """One family of handhelds with two unrelated layouts."""
    return keysight_n9340.read(file) if keysight_n9340.sniff(file) else machine_module.read(file)


READERS = (
    _reader(
        "rs_dat",
        "Rohde & Schwarz ASCII (DAT)",
        rs_dat.sniff,
        rs_dat.read,
        read_many=rs_dat_batch.read_many,
        untried="decimal commas, several windows, spectrograms, exports with no header",
    ),
    _reader("plain", Text("Plain sweeps file", "Простой файл спектров"), plain.sniff, plain.read, False),
    _reader("rs_handheld_csv", "Rohde & Schwarz FSH, FPH (CSV)", rs_handheld.sniff, rs_handheld.read),
    _reader(
        "keysight_fieldfox",
        "Keysight FieldFox (CSV)",
        keysight_fieldfox.sniff,
        keysight_fieldfox.read,
        untried="several traces, corrections, RBW and detector lines",
    ),
    _reader("keysight_xseries", "Keysight X-Series (CSV)", keysight_xseries.sniff, keysight_xseries.read),
    _reader("agilent_esa", "Agilent ESA (CSV)", agilent_esa.sniff, agilent_esa.read, untried="a stated unit"),
    _reader(
        "keysight_n934x",
        "Keysight N9340B, N934xC (CSV)",
        _sniff_n934x,
        _read_n934x,
        untried="several traces, corrections",
    ),
    _reader(
        "siglent_ssa",
        "Siglent SSA (CSV)",
        machine_module.sniff_siglent,
        machine_module.read,
        untried="several traces",
    ),
    _reader(
        "anritsu_spa",
        "Anritsu Spectrum Master (SPA)",
        anritsu_spa.sniff,
        anritsu_spa.read,
        untried="traces B and C",
    ),
    _reader("rigol_dsa", "Rigol DSA (CSV)", rigol_dsa.sniff, rigol_dsa.read, untried="several traces"),
    _reader(
        "tektronix_rsa",
        "Tektronix RSA, SignalVu (CSV)",
        tektronix_rsa.sniff,
        tektronix_rsa.read,
        untried="several traces or ranges",
    ),
    _reader("tti_psa", "Aim-TTi PSA (CSV)", tti_psa.sniff, tti_psa.read, untried="a level offset"),
    _reader(
        "rf_explorer", "RF Explorer (CSV)", rf_explorer.sniff, rf_explorer.read, untried="multiple sweeps"
    ),
    _reader(
        "rtl_power",
        "rtl_power, soapy_power (CSV)",
        rtl_power.sniff_rtl_power,
        rtl_power.read,
        untried="soapy_power",
    ),
    _reader("hackrf_sweep", "hackrf_sweep (CSV)", rtl_power.sniff_hackrf, rtl_power.read),
    _reader(
        "rtl_power_fftw",
        "rtl_power_fftw, soapy_power -F rtl_power_fftw",
        rtl_power_fftw.sniff,
        rtl_power_fftw.read,
        False,
    ),
    _reader(
        "tinysa_traces",
        Text("tinySA, several traces (CSV)", "tinySA, несколько трасс (CSV)"),
        bare_columns.sniff_tinysa_traces,
        bare_columns.read_tinysa_traces,
        False,
    ),
    _reader(
        "tinysa_qttinysa",
        "QtTinySA (CSV)",
        bare_columns.sniff_tinysa,
        bare_columns.read_tinysa,
        fallback=True,
    ),
    _reader(
        "two_column",
        Text("Two columns: frequency and level", "Два столбца: частота и уровень"),
        bare_columns.sniff_two_columns,
        bare_columns.read_two_columns,
        untried="units in the heading, sweeps one after another",
        fallback=True,
    ),
)
