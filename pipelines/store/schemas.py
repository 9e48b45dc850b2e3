"""The schema of every stored table. `docs/results.md` explains the columns."""

import pyarrow as pa

from pipelines.store.columns import geo_schema, schema
from pipelines.store.route_schemas import ROUTE_SCHEMAS

_INTERVALS = "r_low_km r_high_km r_total_low_km r_total_high_km"
_SWEEP_KEY = (
    "signal:text place:text station:text attempt:int row:int sweep:int time:time source:text line:int"
)


SCHEMAS: dict[str, pa.Schema] = {
    "stations": schema("""
        signal:text station:text name:text lat lon erp_dbw antenna_height_m polarisation:text system:text
        channel:text frequency_mhz e_med_dbuv_m threshold_name:text location_percent provisional:bool
        radials_used:int boundary_source:text boundary_file:text boundary_model:text boundary_model_ru:text
        boundary_location_percent doubted:bool
    """),
    "sweeps": schema(f"""
        {_SWEEP_KEY} u_dbuv k_db e_dbuv_m sigma_sp_db c_sigma_db e_norm_dbuv_m level_from:text points:int
        mean_level to_dbuv_db noise_bandwidth_hz shoulder_db rejected:text
    """),
    "spectra": schema(
        f"{_SWEEP_KEY} start_hz stop_hz points:int frequency_hz:doubles unit:text levels:singles"
    ),
    "track": schema("time:time lat lon"),
    "places": schema("""
        signal:text place:text station:text radial:text zone:text area:text square:text attempt:int row:int
        source:text line:int status:text exclude:text retry:bool setup:text start:time end:time
        planned_lat planned_lon lat lon position_from:text fixes:int
        distance_km azimuth_deg azimuth_to_station_deg compass_deg declination_deg arrival_azimuth_deg
        anomaly:bool interference:bool interference_db interferers:text sfn_margin_db transmitters_heard:int
        height_m rooftop:bool sweeps:int level_from:text u_dbuv antenna_factor_db cable_loss_db preamp_gain_db
        e_dbuv_m e_norm_dbuv_m sigma_sp_db channel_type:text normalised:bool noise_like:bool no_signal:bool
        e_med_dbuv_m lber:text lber_restart:bool lber_passed:bool lber_from:text mer_db artefacts:bool
        usable:bool reason:text covered:bool served:bool place_served:bool simulated:bool note:text
        at_noise:bool unanswered:bool doubted:bool provisional:bool sheet:text e_norm_typed:bool
    """),
    "zones": schema("""
        signal:text station:text radial:text zone:text lat lon distance_km azimuth_deg places:int
        usable_places:int e_dbuv_m e_norm_dbuv_m normalised:bool blocked:bool covered:bool served:bool
        enough_places:bool spread_m e_fit_dbuv_m no_signal:bool finished:bool retry_due:bool doubted:bool
        problem:bool uncertainty_db
    """),
    "radials": schema(f"""
        signal:text station:text radial:text azimuth_deg zones:int levels:int anchor_zone:text d1_km
        e1_dbuv_m n residual_db r_measured_km r_calculated_km delta_r_km complete:bool used:bool {_INTERVALS}
        uncertainty_db normalised:bool first_zone_erp_dbw declared_erp_dbw r_fit_km cut:bool contradicted:bool
        last_covered_km first_failed_km finished:bool doubted:bool provisional:bool
    """),
    "boundary": schema(f"""
        signal:text station:text azimuth_deg:int r_calculated_km delta_r_km r_corrected_km {_INTERVALS}
    """),
    "squares": geo_schema("""
        signal:text area:text square:text lat lon places:int places_served:int places_needed:int served:bool
        enough_places:bool marginal:bool retry_due:bool doubted:bool
    """),
    "open_squares": geo_schema("signal:text area:text square:text"),
    "areas": schema("""
        signal:text area:text squares:int squares_served:int squares_unknown:int squares_total:int
        percent_served percent_low percent_high provisional:bool population squares_open:int
    """),
    "service_area": geo_schema("signal:text kind:text station:text area_km2"),
    "predicted_curves": schema(
        "signal:text station:text radial:text model:text model_ru:text distance_km e_dbuv_m"
    ),
    "findings": schema("""
        signal:text severity:text code:text clause:text subject:text message:text action:text subject_ru:text
        message_ru:text action_ru:text values:text station:text radial:text zone:text area:text square:text
        place:text file:text line:int holds:text key:text accepted:text sheet:text
    """),
    **ROUTE_SCHEMAS,
}
