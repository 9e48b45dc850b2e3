"""Antenna factors, antenna gains, cable losses and preamplifier gains against frequency."""

from dataclasses import replace

from measure.readers.calibration.columns import Quantity, is_frequency_heading, says_what_it_holds
from measure.readers.calibration.convert import read_calibration
from measure.readers.calibration.table import CalibrationTable, read_calibration_table
from measure.readers.registry import RawFile, Reader
from measure.readers.table.sniffing import sniffed_headings
from measure.text import Text

__all__ = ["READERS", "CalibrationTable", "Quantity", "read_calibration", "read_calibration_table"]


def _is_cable_file(file: RawFile) -> bool:
    return file.head.lstrip().startswith("[Header]") and ("\n[Tx]" in file.head or "\n[Rx]" in file.head)


def _is_table(file: RawFile) -> bool:
    return any(map(says_what_it_holds, sniffed_headings(file, is_frequency_heading)))


def _read(file: RawFile) -> CalibrationTable:
    return read_calibration_table(file.data, file.name)


def _read_cable_file(file: RawFile) -> CalibrationTable:
    return replace(read_calibration_table(file.data, file.name, "cable_loss"), meaning="loss")


READERS = (
    Reader(
        "cable_cbl",
        "calibration",
        Text("cable file with [Tx] and [Rx] tables", "файл кабеля с таблицами [Tx] и [Rx]"),
        1,
        _is_cable_file,
        _read_cable_file,
        real_files=True,
    ),
    Reader(
        "calibration_table",
        "calibration",
        Text(
            "antenna factor, gain or cable loss by frequency (CSV, XLSX)",
            "коэффициент калибровки, усиление или затухание по частотам (CSV, XLSX)",
        ),
        1,
        _is_table,
        _read,
        real_files=True,
    ),
)
