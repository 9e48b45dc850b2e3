"""From a table as written to the quantity that the Method needs."""

import re

import numpy as np

from measure.antenna import DIPOLE_GAIN_DBI, antenna_factor_db
from measure.arrays import FloatArray
from measure.findings import Finding, Where
from measure.readers.calibration import words
from measure.readers.calibration.columns import Quantity, is_polarised
from measure.readers.calibration.table import CalibrationTable, read_calibration_table
from measure.readers.headings import NO_OWN, OwnHeadings
from measure.readers.model import Calibration
from measure.readers.registry import RawFile, add_ons, read

# A short cable measured on a network analyser can read a little below zero.
_NOISE_DB = 0.2
_PER_LENGTH = re.compile(r"(?:/|per|на)[ _]*\d*[ _]*(?:m|м|km|км|ft)(?![^\W_])", re.IGNORECASE)


def read_calibration(
    data: bytes,
    name: str,
    quantity: Quantity,
    impedance_ohm: float = 50,
    polarisation: str | None = None,
    own: OwnHeadings = NO_OWN,
) -> Calibration:
    """An antenna factor in dB(1/m), a cable's loss in positive dB, or a preamplifier's gain in dB.

    `polarisation`, "H" or "V", chooses between columns where the table has one for each.
    """
    file = RawFile(name, data)
    if any(each.kind == "calibration" and each.sniff(file) for each in add_ons().readers):
        given: Calibration = read(file, "calibration")
        if not isinstance(given, CalibrationTable):
            return given
    table = read_calibration_table(data, name, quantity, polarisation, own)
    real = table.frequency_mhz > 0
    if quantity == "antenna_factor" and table.meaning == "factor" and is_polarised(table.heading):
        real &= table.value_db != 0
    if not real.any():
        raise words.ONLY_PADDING().at(name)
    frequency_mhz, value_db, findings = table.frequency_mhz[real], table.value_db[real], table.findings
    if quantity == "antenna_factor":
        if table.meaning == "gain":
            gain_dbi = value_db + (DIPOLE_GAIN_DBI if table.unit == "dBd" else 0.0)
            value_db = antenna_factor_db(frequency_mhz, gain_dbi, impedance_ohm)
            findings += (_gain_finding(table, name, impedance_ohm),)
    elif table.unit in ("dBi", "dBd"):
        raise words.ANTENNA_GAIN(unit=table.unit).at(name)
    elif quantity == "cable_loss":
        value_db = _loss_db(table, frequency_mhz, value_db, name)
    return Calibration(frequency_mhz, value_db, findings)


def _gain_finding(table: CalibrationTable, name: str, impedance_ohm: float) -> Finding:
    if table.unit in ("dBi", "dBd"):
        return words.FACTOR_FROM_GAIN(Where(file=name), unit=table.unit, impedance=float(impedance_ohm))
    return words.GAIN_REFERENCE_ASSUMED(Where(file=name))


def _loss_db(
    table: CalibrationTable, frequency_mhz: FloatArray, value_db: FloatArray, name: str
) -> FloatArray:
    if table.unit == "dB/m" or _PER_LENGTH.search(table.heading):
        raise words.LOSS_PER_LENGTH(heading=table.heading).at(name)
    loss_db = -value_db if table.meaning == "gain" else value_db
    least = int(np.argmin(loss_db))
    if loss_db[least] < -_NOISE_DB:
        raise words.NEGATIVE_LOSS(frequency=float(frequency_mhz[least]), loss=float(loss_db[least])).at(name)
    return loss_db
