"""The one link budget of DVB-T2, DVB-T and T-DAB (Method, App. 3 §1; RRC-04, §A.3.5.1)."""

from dataclasses import dataclass
from math import log10, pi

from measure.systems import words
from measure.text import Text

_BOLTZMANN_J_K = 1.38e-23
_NOISE_TEMPERATURE_K = 290.0
_FLUX_TO_FIELD_DB = 145.8


@dataclass(frozen=True, slots=True)
class Term:
    """One line of a budget. `key` is its name in JSON."""

    key: str
    symbol: str
    label: Text
    unit: Text
    value: float


def labelled(**values: float) -> tuple[Term, ...]:
    """Values as terms, in the order given."""
    return tuple(Term(key, *words.TERMS[key], float(value)) for key, value in values.items())


@dataclass(frozen=True, slots=True)
class Installation:
    """What a source assumes of the receiver and its surroundings."""

    antenna_gain_db: float
    feeder_loss_db: float
    man_made_noise_db: float
    location_correction_db: float
    location_sigma_db: float
    height_loss_db: float = 0.0
    building_loss_db: float = 0.0
    noise_figure_db: float = 7.0


def link_budget(
    frequency_mhz: float, bandwidth_hz: float, cn_db: float, site: Installation
) -> tuple[Term, ...]:
    """Every term from the receiver's noise to E_med at 10 m, which comes last.

    E_med = C/N + F + 10 lg(k T0 B) − G_D − 10 lg(1.64 λ² / 4π) + L_f + 145.8 + P_mmn + L_h + L_b + C_l.
    """
    noise_power_dbw = site.noise_figure_db + 10 * log10(_BOLTZMANN_J_K * _NOISE_TEMPERATURE_K * bandwidth_hz)
    aperture_dbm2 = site.antenna_gain_db + 10 * log10(1.64 * (300 / frequency_mhz) ** 2 / (4 * pi))
    min_flux_dbw_m2 = cn_db + noise_power_dbw - aperture_dbm2 + site.feeder_loss_db
    losses_db = site.man_made_noise_db + site.height_loss_db + site.building_loss_db
    median_flux_dbw_m2 = min_flux_dbw_m2 + losses_db + site.location_correction_db
    return labelled(
        frequency_mhz=frequency_mhz,
        bandwidth_mhz=bandwidth_hz / 1e6,
        noise_figure_db=site.noise_figure_db,
        noise_power_dbw=noise_power_dbw,
        cn_db=cn_db,
        min_power_dbw=cn_db + noise_power_dbw,
        antenna_gain_db=site.antenna_gain_db,
        aperture_dbm2=aperture_dbm2,
        feeder_loss_db=site.feeder_loss_db,
        min_flux_dbw_m2=min_flux_dbw_m2,
        e_min_dbuv_m=min_flux_dbw_m2 + _FLUX_TO_FIELD_DB,
        man_made_noise_db=site.man_made_noise_db,
        height_loss_db=site.height_loss_db,
        building_loss_db=site.building_loss_db,
        location_correction_db=site.location_correction_db,
        median_flux_dbw_m2=median_flux_dbw_m2,
        e_med_dbuv_m=median_flux_dbw_m2 + _FLUX_TO_FIELD_DB,
    )
