"""The Method's limits. `config/method.toml` holds their values and says what each is."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt

from measure.strict import Strict

Percent = Annotated[float, Field(gt=0, lt=100)]
AtLeastTwo = Annotated[int, Field(ge=2)]


class Profile(Strict):
    """Every number that a rule or a check compares with."""

    name: str
    span_min_mhz: PositiveFloat
    span_max_mhz: PositiveFloat
    rbw_min_khz: PositiveFloat
    rbw_max_khz: PositiveFloat
    vbw_min_khz: PositiveFloat
    vbw_max_khz: PositiveFloat
    sweep_time_s: PositiveFloat
    gauss_max_sigma_db: PositiveFloat
    rice_max_sigma_db: PositiveFloat
    sigma_warning_db: PositiveFloat
    noise_margin_db: NonNegativeFloat
    min_shoulder_db: NonNegativeFloat
    max_off_centre_khz: PositiveFloat
    min_points_level: PositiveInt
    min_points_sigma: AtLeastTwo
    max_missing_percent: Percent
    sweeps_per_place: PositiveInt
    window_s: PositiveFloat
    max_arrival_error_deg: PositiveFloat
    interference_margin_db: PositiveFloat
    lber_limit: PositiveFloat
    test_receivers: PositiveInt
    antenna_height_m: PositiveFloat
    rooftop_height_m: PositiveFloat
    height_tolerance_m: NonNegativeFloat
    sfn_margin_db: NonNegativeFloat
    max_place_drift_m: PositiveFloat
    max_distance_km: PositiveFloat
    places_per_zone: PositiveInt
    steady_places: PositiveInt
    steady_span_db: PositiveFloat
    max_zone_spread_m: PositiveFloat
    places_per_square: PositiveInt
    square_size_m: PositiveFloat
    square_margin_db: NonNegativeFloat
    min_radials: PositiveInt
    max_radials: PositiveInt
    min_radial_gap_deg: NonNegativeFloat
    max_radial_gap_deg: PositiveFloat
    max_zone_off_radial_deg: PositiveFloat
    min_zones: PositiveInt
    min_zone_step_km: NonNegativeFloat
    max_zone_step_km: PositiveFloat
    span_from: PositiveFloat
    span_to: PositiveFloat
    span_tolerance: NonNegativeFloat
    min_exponent: NonNegativeFloat
    max_exponent: PositiveFloat
    max_extrapolation: PositiveFloat
    first_zone_power_db: PositiveFloat
    contradiction_db: NonNegativeFloat
    stop_rule: Literal["corrected", "as-printed"]
    false_alarm_percent: Percent
    min_outlier_db: PositiveFloat
    free_space_excess_db: PositiveFloat
    max_erp_dbw: float
    max_place_apart_km: PositiveFloat
    max_zone_astray_km: PositiveFloat
    max_logs_apart_m: PositiveFloat
    min_spike_ratio: Annotated[float, Field(gt=1)]
    min_antenna_factor_db: float
    max_antenna_factor_db: float
    max_real_cable_loss_db: PositiveFloat
    max_preamp_gain_db: PositiveFloat
    min_uncertainty_db: NonNegativeFloat
    max_uncertainty_db: PositiveFloat
    min_noise_floor_dbuv: float
    max_noise_floor_dbuv: float
    min_impedance_ohm: PositiveFloat
    max_impedance_ohm: PositiveFloat
    min_noise_bandwidth_factor: PositiveFloat
    max_noise_bandwidth_factor: PositiveFloat
    confidence_percent: Percent
    unnormalised_sigma_db: NonNegativeFloat
    max_cable_loss_iii_db: PositiveFloat
    max_cable_loss_iv_db: PositiveFloat
    max_cable_loss_v_db: PositiveFloat
    min_antenna_gain_iii_dbd: float
    min_antenna_gain_iv_dbd: float
    min_antenna_gain_v_dbd: float
    min_antenna_beamwidth_deg: NonNegativeFloat
    max_antenna_beamwidth_deg: PositiveFloat
    min_front_to_back_iii_db: NonNegativeFloat
    min_front_to_back_iv_v_db: NonNegativeFloat
    max_antenna_vswr: PositiveFloat
