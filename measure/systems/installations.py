"""The receiving installations that the Method and RRC-04 plan for."""

from collections.abc import Mapping
from math import log10
from statistics import NormalDist

import numpy as np

from measure.systems.budget import Installation
from measure.systems.channels import Band
from measure.systems.modes import Reception

OUTDOOR_SIGMA_DB = 5.5

_GAIN_DB: Mapping[Band, float] = {"III": 7, "IV": 10, "V": 12}
_FEEDER_LOSS_DB: Mapping[Band, float] = {"III": 2, "IV": 3, "V": 5}
_REFERENCE_MHZ: Mapping[Band, float] = {"III": 200, "IV": 500, "V": 800}
_HEIGHT_LOSS_DB = (12, 16, 18)

# Each is σ and the corrections that its source prints, by percentage of locations.
_METHOD = (OUTDOOR_SIGMA_DB, {50: 0, 70: 2.9, 90: 7.1, 95: 9.0, 99: 12.8})
_OUTDOORS = (OUTDOOR_SIGMA_DB, {70: 3, 95: 9, 99: 13})
_INDOORS_VHF = (6.3, {70: 3, 95: 10})
_INDOORS_UHF = (7.8, {70: 4, 95: 13})


def _location_terms(percent: float, sigma_db: float, printed_db: Mapping[int, float]) -> tuple[float, float]:
    """C_l and σ. C_l is the printed figure where there is one, else μ·σ (Method, App. 3 §3)."""
    printed = (value_db for listed, value_db in printed_db.items() if listed == percent)
    return next(printed, sigma_db * NormalDist().inv_cdf(percent / 100)), sigma_db


def height_loss_db(frequency_mhz: float) -> float:
    """What a field loses from 10 m down to 1.5 m in a suburb (RRC-04, Table 3.3-3)."""
    return float(np.interp(frequency_mhz, list(_REFERENCE_MHZ.values()), _HEIGHT_LOSS_DB))


def method_installation(band: Band, location_percent: float) -> Installation:
    """Fixed DVB-T2 reception (Method, App. 3, Tables 1 and 2; ruling R4 for F, G_D and L_f)."""
    man_made_noise_db = 1 if band == "III" else 0
    location = _location_terms(location_percent, *_METHOD)
    return Installation(_GAIN_DB[band], _FEEDER_LOSS_DB[band], man_made_noise_db, *location)


def rrc04_installation(
    band: Band, frequency_mhz: float, reception: Reception, location_percent: float
) -> Installation:
    """Fixed, portable or mobile reception (RRC-04, §3.3 and §3.4.3).

    Between 200, 500 and 800 MHz the roof antenna gains 10 lg(f / f_ref), and the losses are linear in
    frequency. Beyond those frequencies the losses keep their last value.
    """
    vhf, indoors = band == "III", reception == "portable-indoor"
    spread = (_INDOORS_VHF if vhf else _INDOORS_UHF) if indoors else _OUTDOORS
    allowances = (2 if vhf else 0, *_location_terms(location_percent, *spread))
    if reception == "fixed":
        gain_db = _GAIN_DB[band] + 10 * log10(frequency_mhz / _REFERENCE_MHZ[band])
        feeder_loss_db = _FEEDER_LOSS_DB[band] if vhf else np.interp(frequency_mhz, (500, 800), (3, 5))
        return Installation(gain_db, float(feeder_loss_db), *allowances)
    building_loss_db = (9 if vhf else 8) if indoors else 0
    return Installation(-2.2 if vhf else 0, 0, *allowances, height_loss_db(frequency_mhz), building_loss_db)
