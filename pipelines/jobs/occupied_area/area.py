"""The one entry to every class of transmitter."""

import inspect
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from pipelines.answers.parameters import check_choice, needed, parameter_key
from pipelines.jobs.occupied_area import broadcast, services, words
from pipelines.jobs.occupied_area.answer import OccupiedArea
from pipelines.jobs.occupied_area.surveyed import SurveyedAreas, station_areas

SERVICES: dict[str, Callable[..., OccupiedArea | SurveyedAreas]] = {
    "broadcast": broadcast.broadcast_area,
    "known": broadcast.known_area,
    "land-mobile": services.land_mobile_area,
    "maritime": services.maritime_area,
    "aeronautical": services.aeronautical_area,
    "maritime-radar": services.maritime_radar_area,
    "fixed-link": services.fixed_link_area,
    "earth-station": services.earth_station_area,
    "surveyed": station_areas,
}


def occupied_area(
    service: str,
    *,
    frequency_mhz: float | None = None,
    channel: int | None = None,
    sound: bool = False,
    erp_dbw: float | None = None,
    erp_kw: float | None = None,
    power_w: float | None = None,
    gain_db: float | None = None,
    effective_height_m: float | None = None,
    antenna_height_m: float | None = None,
    ground_height_m: float | None = None,
    terrain_m: Sequence[Sequence[float]] | None = None,
    beamwidth_deg: float | Sequence[float] | None = None,
    pattern: str | Path | None = None,
    beyond_horizon: bool = False,
    radius_km: float | None = None,
    border_km: float | None = None,
    segment_deg: float | None = None,
    part_deg: Sequence[float] | None = None,
    junction_km: float | None = None,
    system: str | None = None,
    tx_gain_db: float | None = None,
    rx_gain_db: float | None = None,
    sensitivity_dbw: float | None = None,
    receiver_height_m: float | None = None,
    fade_margin_db: float | None = None,
    free_space: bool = False,
    station: str | None = None,
    target_height_m: float | None = None,
    length_km: float | Sequence[float] | None = None,
    two_way: bool = False,
    coordination_km: float | None = None,
    vsat: bool = False,
    session: str | Path | None = None,
    results: str | Path | None = None,
    signal: str | None = None,
) -> OccupiedArea | SurveyedAreas:
    """The territory that a transmitter occupies (Pavliouk).

    Each parameter is for the services named in brackets, and is refused with any other.

    Args:
        service: `broadcast`, `known`, `land-mobile`, `maritime`, `aeronautical`, `maritime-radar`, `fixed-
            link`, `earth-station` or `surveyed`.
        frequency_mhz: The frequency, MHz (broadcast, land-mobile).
        channel: A television channel, in place of the frequency (broadcast).
        sound: Sound broadcasting below 108 MHz (broadcast).
        erp_dbw: The e.r.p., dBW (broadcast).
        erp_kw: Or the e.r.p., kW (broadcast).
        power_w: The transmitter's power, W (broadcast, with `gain_db`; land-mobile, maritime).
        gain_db: The antenna's gain over a half-wave dipole, dB (broadcast).
        effective_height_m: The antenna's height above the mean ground 3–15 km out, m (broadcast, maritime).
        antenna_height_m: Its height above the ground or the water, m (broadcast, maritime, aeronautical,
            maritime-radar); its effective height for land-mobile.
        ground_height_m: The site's height above sea level, m, with `terrain_m` (broadcast).
        terrain_m: Ground heights 3–15 km out, m: a list for each direction (broadcast, maritime).
        beamwidth_deg: A directional antenna's width at −3 dB, degrees (all but surveyed). A fixed link may
            have one for each hop.
        pattern: A file of the antenna's pattern (broadcast).
        beyond_horizon: Do not stop the radius at the radio horizon (broadcast, surveyed).
        radius_km: The zone's radius, km (known).
        border_km: The distance to a straight border of two fee categories, km (broadcast, known, fixed-link).
        segment_deg: Or the whole angle under which that border is seen, degrees (broadcast, known).
        part_deg: For three categories, the angles of the two far parts, degrees (broadcast, known).
        junction_km: For three categories, the distance to where the borders meet, km (broadcast, known).
        system: Typical equipment: `cdma`, `gsm`, `amps`, `nmt`, `dect` or `pmr` (land-mobile).
        tx_gain_db: The transmitting antenna's gain, dB (land-mobile).
        rx_gain_db: The receiving antenna's gain, dB (land-mobile).
        sensitivity_dbw: The receiver's sensitivity, dBW (land-mobile).
        receiver_height_m: The receiving antenna's height, m; by default 1.5 (land-mobile).
        fade_margin_db: k·σ, dB; by default 0, for 50 % of the time (land-mobile).
        free_space: A short link in line of sight (land-mobile).
        station: `coast`, the default, `ship`, `inland` or `hf` (maritime).
        target_height_m: The target's height, m; by default 10 000 (aeronautical) or 10 (maritime-radar).
        length_km: The length of the hop, or of each, km (fixed-link).
        two_way: Count both directions (fixed-link).
        coordination_km: The coordination distance, km; by default 750, or 350 with `vsat` (earth-station).
        vsat: A very small aperture terminal (earth-station).
        session: The session folder (surveyed).
        results: The folder of its results, if it is not `SESSION/results` (surveyed).
        signal: One signal's id; by default, each (surveyed).
    """
    check_choice("service", service, SERVICES)
    parameters = {
        "frequency_mhz": frequency_mhz,
        "channel": channel,
        "sound": sound,
        "erp_dbw": erp_dbw,
        "erp_kw": erp_kw,
        "power_w": power_w,
        "gain_db": gain_db,
        "effective_height_m": effective_height_m,
        "antenna_height_m": antenna_height_m,
        "ground_height_m": ground_height_m,
        "terrain_m": terrain_m,
        "beamwidth_deg": beamwidth_deg,
        "pattern": pattern,
        "beyond_horizon": beyond_horizon,
        "radius_km": radius_km,
        "border_km": border_km,
        "segment_deg": segment_deg,
        "part_deg": part_deg,
        "junction_km": junction_km,
        "system": system,
        "tx_gain_db": tx_gain_db,
        "rx_gain_db": rx_gain_db,
        "sensitivity_dbw": sensitivity_dbw,
        "receiver_height_m": receiver_height_m,
        "fade_margin_db": fade_margin_db,
        "free_space": free_space,
        "station": station,
        "target_height_m": target_height_m,
        "length_km": length_km,
        "two_way": two_way,
        "coordination_km": coordination_km,
        "vsat": vsat,
        "session": session,
        "results": results,
        "signal": signal,
    }
    given = {name: value for name, value in parameters.items() if value is not None and value is not False}
    _check_fit(service, given)
    return SERVICES[service](**given)


def _check_fit(service: str, given: Collection[str]) -> None:
    """Refuse a parameter that the service would not use, and the lack of one that it needs."""
    taken = inspect.signature(SERVICES[service]).parameters
    for name in given:
        if name not in taken:
            raise words.NOT_FOR_SERVICE(service=service).at(key=parameter_key(name))
    for name, parameter in taken.items():
        if parameter.default is parameter.empty and name not in given:
            raise needed(name)
