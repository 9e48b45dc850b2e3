"""The land mobile, maritime, aeronautical, fixed and satellite services (§3–7)."""

from collections.abc import Sequence

from measure.findings import Finding
from measure.spelling import option
from measure.territory.occupied import mobile
from measure.territory.occupied.figures import horizon_km, sector_km2
from measure.territory.occupied.tables import maritime_table
from measure.text import Text
from pipelines.answers.parameters import at_most_one, check_choice, check_range, needed
from pipelines.jobs.occupied_area import answer, words
from pipelines.jobs.occupied_area.answer import OccupiedArea, sector_term
from pipelines.jobs.occupied_area.broadcast import effective_height

MARITIME_STATIONS = ("coast", "ship", "inland", "hf")
ECONOMIC_ZONE_KM = 360.0
_VSAT_KM, _EARTH_STATION_KM = 350.0, 750.0
_SEA, _LAND = Text("at sea", "на море"), Text("on land", "на суше")


def land_mobile_area(
    *,
    frequency_mhz: float,
    power_w: float,
    antenna_height_m: float,
    system: str | None = None,
    tx_gain_db: float | None = None,
    rx_gain_db: float | None = None,
    sensitivity_dbw: float | None = None,
    receiver_height_m: float = 1.5,
    fade_margin_db: float = 0.0,
    free_space: bool = False,
    beamwidth_deg: float | None = None,
) -> OccupiedArea:
    """A base station, or a point-to-area system (§3). `system` fills what is not given from Table 9."""
    check_range(1e-6, 1e6, power_w=power_w, frequency_mhz=frequency_mhz)
    check_range(1, 1000, antenna_height_m=antenna_height_m)
    check_range(-30, 60, tx_gain_db=tx_gain_db, rx_gain_db=rx_gain_db, fade_margin_db=fade_margin_db)
    check_range(-200, -50, sensitivity_dbw=sensitivity_dbw)
    given = {"tx_gain_db": tx_gain_db, "rx_gain_db": rx_gain_db, "sensitivity_dbw": sensitivity_dbw}
    terms, findings = _equipment(system, given)
    gains_db = terms["tx_gain_db"] + terms["rx_gain_db"]
    loss_db = answer.dbw(power_w) + gains_db - terms["sensitivity_dbw"] - fade_margin_db
    if free_space:
        radius_km = mobile.free_space_radius_km(loss_db, frequency_mhz)
        terms["horizon_km"] = float(horizon_km(antenna_height_m, max(receiver_height_m, 0)))
        radius_km = min(radius_km, terms["horizon_km"])
    else:
        radius_km, limits = mobile.urban_radius_km(
            loss_db, frequency_mhz, antenna_height_m, receiver_height_m
        )
        findings += [words.BEYOND_MODEL(limit=limit) for limit in limits]
    terms |= {"allowed_loss_db": loss_db, "radius_km": radius_km, **sector_term(beamwidth_deg)}
    return OccupiedArea("land-mobile", "§3", sector_km2(radius_km, beamwidth_deg), terms, (), tuple(findings))


def _equipment(system: str | None, given: dict[str, float | None]) -> tuple[dict[str, float], list[Finding]]:
    terms, findings = {}, []
    for name, value in given.items():
        if value is None:
            if system is None:
                raise needed(name, "system")
            check_choice("system", system.lower(), mobile.SYSTEMS)
            typical = getattr(mobile.SYSTEMS[system.lower()], name)
            low, high = typical if isinstance(typical, tuple) else (typical, typical)
            value = (low + high) / 2
            if low != high:
                findings.append(words.MIDDLE_OF_RANGE(low=low, high=high, parameter=option(name)))
        terms[name] = value
    return terms, findings


def maritime_area(
    *,
    station: str = "coast",
    power_w: float | None = None,
    antenna_height_m: float | None = None,
    effective_height_m: float | None = None,
    terrain_m: Sequence[Sequence[float]] | None = None,
    beamwidth_deg: float | None = None,
) -> OccupiedArea:
    """A coast, ship or inland VHF station by Table 10, or an HF one within the economic zone (§4).

    `antenna_height_m` is above the water. A directional coast station is taken to point out to sea.
    """
    check_choice("station", station, MARITIME_STATIONS)
    at_most_one(effective_height_m=effective_height_m, terrain_m=terrain_m or None)
    terms = sector_term(beamwidth_deg)
    if station == "hf":
        terms["radius_km"] = ECONOMIC_ZONE_KM
        return OccupiedArea("maritime", "§4", sector_km2(ECONOMIC_ZONE_KM, beamwidth_deg), terms)
    if power_w is None or antenna_height_m is None:
        raise needed("power_w" if power_w is None else "antenna_height_m")
    sector_deg = terms.get("sector_deg", 360.0)
    sea_deg = {"ship": sector_deg, "coast": min(sector_deg, 180.0), "inland": 0.0}[station]
    parts, findings = [], []
    if sea_deg:
        answer.check_table(sea := maritime_table("sea"), power_w, words.WATTS, antenna_height_m)
        terms["sea_radius_km"] = sea.radius_km(power_w, antenna_height_m).item()
        parts.append((_SEA, sector_km2(terms["sea_radius_km"]) * sea_deg / 360))
    if sector_deg > sea_deg:
        if terrain_m:
            terms |= effective_height(antenna_height_m, 0.0, terrain_m)
        elif effective_height_m is None:
            findings.append(words.SAME_HEIGHT())
        over_land_m = antenna_height_m if effective_height_m is None else effective_height_m
        over_land_m = terms.setdefault("effective_height_m", over_land_m)
        answer.check_table(land := maritime_table("land"), power_w, words.WATTS, over_land_m)
        terms["land_radius_km"] = land.radius_km(power_w, over_land_m).item()
        parts.append((_LAND, sector_km2(terms["land_radius_km"]) * (sector_deg - sea_deg) / 360))
    return OccupiedArea("maritime", "§4", sum(km2 for _, km2 in parts), terms, tuple(parts), tuple(findings))


def aeronautical_area(
    *, antenna_height_m: float, target_height_m: float = 10_000.0, beamwidth_deg: float | None = None
) -> OccupiedArea:
    """Aeronautical mobile, radionavigation and radar: out to the radio horizon, whatever the power (§5)."""
    check_range(0, 100_000, antenna_height_m=antenna_height_m, target_height_m=target_height_m)
    radius_km = float(horizon_km(antenna_height_m, target_height_m))
    terms = {"horizon_km": radius_km, "radius_km": radius_km, **sector_term(beamwidth_deg)}
    return OccupiedArea("aeronautical", "§5", sector_km2(radius_km, beamwidth_deg), terms)


def maritime_radar_area(
    *, antenna_height_m: float, target_height_m: float = 10.0, beamwidth_deg: float | None = None
) -> OccupiedArea:
    """Maritime radionavigation and radar: the horizon of a target about 10 m high (§5)."""
    area = aeronautical_area(
        antenna_height_m=antenna_height_m, target_height_m=target_height_m, beamwidth_deg=beamwidth_deg
    )
    return OccupiedArea("maritime-radar", area.clause, area.area_km2, area.terms)


def fixed_link_area(
    *,
    length_km: float | Sequence[float],
    beamwidth_deg: float | Sequence[float],
    two_way: bool = False,
    border_km: float | None = None,
) -> OccupiedArea:
    """A link, or the hops of a relay line: π L² θ / 180 for each hop and direction (§6)."""
    hops = list(length_km) if isinstance(length_km, Sequence) else [length_km]
    beams = list(beamwidth_deg) if isinstance(beamwidth_deg, Sequence) else [beamwidth_deg]
    if not hops or len(beams) not in (1, len(hops)):
        raise words.BEAMWIDTHS(hops=len(hops), beams=len(beams))
    directions, parts = 2 if two_way else 1, []
    for number, (hop_km, beam_deg) in enumerate(zip(hops, beams * len(hops), strict=False), 1):
        check_range(0.001, 20_000, length_km=hop_km)
        check_range(0.01, 360, beamwidth_deg=beam_deg)
        parts.append((words.HOP(number=number, length_km=hop_km), directions * sector_km2(hop_km, beam_deg)))
    area_km2 = sum(km2 for _, km2 in parts)
    if border_km is not None:
        check_range(0, 20_000, border_km=border_km)
        if len(hops) * directions > 1:
            raise words.ONE_HOP().at(key="--border-km")
        near_km2 = sector_km2(min(border_km, hops[0]), beams[0])
        parts = [(words.OWN_PART, near_km2), (words.FAR_PART, area_km2 - near_km2)]
    terms = {"length_km": sum(hops), "directions": directions}
    terms |= sector_term(beams[0] if len(beams) == 1 else None)
    return OccupiedArea("fixed-link", "§6", area_km2, terms, tuple(parts))


def earth_station_area(
    *, beamwidth_deg: float, coordination_km: float | None = None, vsat: bool = False
) -> OccupiedArea:
    """A sector as long as the coordination distance: by default 350 km for VSAT and 750 km otherwise (§7)."""
    check_range(0.001, 20_000, coordination_km=coordination_km)
    radius_km = coordination_km or (_VSAT_KM if vsat else _EARTH_STATION_KM)
    terms = {"radius_km": radius_km, **sector_term(beamwidth_deg)}
    return OccupiedArea("earth-station", "§7", sector_km2(radius_km, beamwidth_deg), terms)
