"""From a table as written to the quantity that the Method needs."""

import re

import numpy as np

from measure.antenna import DIPOLE_GAIN_DBI, antenna_factor_db
from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.readers.calibration.columns import Quantity, is_polarised
from measure.readers.calibration.table import CalibrationTable, read_calibration_table
from measure.readers.model import Calibration
from measure.readers.registry import RawFile, add_ons, read
from measure.text import Text

# A short cable measured on a network analyser can read a little below zero.
_NOISE_DB = 0.2
_PER_LENGTH = re.compile(r"(?:/|per|на)[ _]*\d*[ _]*(?:m|м|km|км|ft)(?![^\W_])", re.IGNORECASE)

_ONLY_PADDING = (
    Text("The table has no value at a frequency above 0.", "В таблице нет значений на частотах выше 0."),
    Text("Check that it is the right file.", "Проверьте, тот ли это файл."),
)
_NEGATIVE_LOSS = (
    Text(
        "The cable loss at {frequency} MHz is negative: {loss} dB.",
        "Затухание кабеля на {frequency} МГц отрицательно: {loss} дБ.",
    ),
    Text(
        "Write loss as positive dB, or head the column S21 if it is transmission. "
        "An amplifier belongs in preamp_gain_db.",
        "Запишите затухание положительным числом или озаглавьте столбец S21, если это коэффициент передачи. "
        "Усилитель задаётся ключом preamp_gain_db.",
    ),
)
_LOSS_PER_LENGTH = (
    Text("The column “{heading}” is a loss per length.", "В столбце «{heading}» — погонное затухание."),
    Text("Give the loss of the whole cable, in dB.", "Задайте затухание всего кабеля в дБ."),
)
_ANTENNA_GAIN = (
    Text("The table holds an antenna's gain, in {unit}.", "В таблице — усиление антенны в {unit}."),
    Text("Name it under antenna_factor.", "Укажите её в ключе antenna_factor."),
)
FACTOR_FROM_GAIN = Check(
    "note",
    "antenna_factor_from_gain",
    "§8",
    Text(
        "The antenna factor was calculated from the gain in {unit}, for {impedance} Ω.",
        "Коэффициент калибровки антенны рассчитан по усилению в {unit} для {impedance} Ом.",
    ),
    Text(
        "Use the certificate's antenna factor where it has one.",
        "Если в свидетельстве есть сам коэффициент, укажите его.",
    ),
)
GAIN_REFERENCE_ASSUMED = Check(
    "warning",
    "antenna_gain_reference",
    "§8",
    Text(
        "The antenna factor was calculated from a gain taken as dBi, which the file does not state. "
        "If it is dBd, every field strength is 2.15 dB too high.",
        "Коэффициент калибровки рассчитан по усилению, принятому в дБи, хотя в файле это не указано. "
        "Если оно в дБд, все значения напряжённости поля завышены на 2,15 дБ.",
    ),
    Text("Head the column gain_dbi or gain_dbd.", "Озаглавьте столбец gain_dbi или gain_dbd."),
)


def read_calibration(
    data: bytes, name: str, quantity: Quantity, impedance_ohm: float = 50, polarisation: str | None = None
) -> Calibration:
    """An antenna factor in dB(1/m), a cable's loss in positive dB, or a preamplifier's gain in dB.

    `polarisation`, "H" or "V", chooses between columns where the table has one for each.
    """
    file = RawFile(name, data)
    if any(each.kind == "calibration" and each.sniff(file) for each in add_ons().readers):
        given: Calibration = read(file, "calibration")
        if not isinstance(given, CalibrationTable):
            return given
    table = read_calibration_table(data, name, quantity, polarisation)
    real = table.frequency_mhz > 0
    if quantity == "antenna_factor" and table.meaning == "factor" and is_polarised(table.heading):
        real &= table.value_db != 0
    if not real.any():
        raise InputError(*_ONLY_PADDING, name)
    frequency_mhz, value_db, findings = table.frequency_mhz[real], table.value_db[real], table.findings
    if quantity == "antenna_factor":
        if table.meaning == "gain":
            gain_dbi = value_db + (DIPOLE_GAIN_DBI if table.unit == "dBd" else 0.0)
            value_db = antenna_factor_db(frequency_mhz, gain_dbi, impedance_ohm)
            findings += (_gain_finding(table, name, impedance_ohm),)
    elif table.unit in ("dBi", "dBd"):
        raise InputError(_ANTENNA_GAIN[0](unit=table.unit), _ANTENNA_GAIN[1], name)
    elif quantity == "cable_loss":
        value_db = _loss_db(table, frequency_mhz, value_db, name)
    return Calibration(frequency_mhz, value_db, findings)


def _gain_finding(table: CalibrationTable, name: str, impedance_ohm: float) -> Finding:
    if table.unit in ("dBi", "dBd"):
        return FACTOR_FROM_GAIN(Where(file=name), unit=table.unit, impedance=float(impedance_ohm))
    return GAIN_REFERENCE_ASSUMED(Where(file=name))


def _loss_db(
    table: CalibrationTable, frequency_mhz: FloatArray, value_db: FloatArray, name: str
) -> FloatArray:
    if table.unit == "dB/m" or _PER_LENGTH.search(table.heading):
        raise InputError(_LOSS_PER_LENGTH[0](heading=table.heading), _LOSS_PER_LENGTH[1], name)
    loss_db = -value_db if table.meaning == "gain" else value_db
    least = int(np.argmin(loss_db))
    if loss_db[least] < -_NOISE_DB:
        cause = _NEGATIVE_LOSS[0](frequency=float(frequency_mhz[least]), loss=float(loss_db[least]))
        raise InputError(cause, _NEGATIVE_LOSS[1], name)
    return loss_db
