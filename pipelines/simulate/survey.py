"""The survey as a careful engineer would make it: radials, zones, squares and the rules for more places."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from statistics import median

import numpy as np

from measure.geodesy import destination
from measure.territory.grid import SquareGrid
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.options import Mishap
from pipelines.simulate.towns import Town
from pipelines.simulate.visit import Van, Visit
from pipelines.simulate.world import World

JOURNAL = "journal.csv"
_SPAN = (0.65, 1.35)
_MOST_EXTRA_ZONES = 6
_ZONE_REACH_KM, _SQUARE_REACH_KM = 0.045, 0.17
_HEARD_BELOW_DB = 10.0
# The engineer takes a shortcut only when clear of its limit, so that no reading of the traces can undo it.
_SURELY_GAUSS_DB, _SURELY_RICE_DB, _SURELY_STEADY_DB, _SURELY_STRONG_DB = 0.8, 2.7, 5.0, 16.0


def visits(van: Van, towns: list[Town]) -> list[Visit]:
    """Every measurement, in the order made: the radials, then the settlements."""
    world, options = van.world, van.world.options
    radials = [(station, number) for station in world.stations for number in range(options.radials)]
    mishaps = _mishap_zones(world, len(radials))
    made: list[Visit] = []
    for index, (station, number) in enumerate(radials):
        made += _radial(van, station, number, mishaps[index])
    first = world.stations["A"]
    for number, town in enumerate((town for town in towns if town.surveyed), 1):
        grid = SquareGrid(first.lat, first.lon)
        for square, cell in enumerate(grid.cells_of(town.outline), 1):
            row = JournalRow(JOURNAL, 0, f"S{number}.{square}", area=town.name)
            made += _square(van, row, *grid.centre(cell))
    return made


def _mishap_zones(world: World, radials: int) -> list[dict[int, Mishap]]:
    """For each radial, its mishaps by zone: spread over the radials, and never in a first zone."""
    by_radial: list[dict[int, Mishap]] = [{} for _ in range(radials)]
    for index, mishap in enumerate(world.options.mishaps):
        turn, radial = divmod(index, radials)
        by_radial[radial][1 + (radial + turn) % (world.options.zones - 1)] = mishap
    return by_radial


def _spots(lat: float, lon: float, reach_km: float, places: int = 5) -> Iterator[tuple[float, float]]:
    """The middle, then evenly around it."""
    yield lat, lon
    around = max(4, places - 1)
    for turn in count():
        spot_lat, spot_lon = destination(lat, lon, 45 + 360 * (turn + turn // around / 2) / around, reach_km)
        yield float(spot_lat), float(spot_lon)


def _radial(van: Van, station: str, number: int, mishaps: dict[int, Mishap]) -> list[Visit]:
    world, options = van.world, van.world.options
    azimuth_deg = world.stations[station].ridge_deg + 360 * number / options.radials
    azimuth_deg += van.random.uniform(-0.04, 0.04) * 360 / options.radials
    near_km, far_km = np.multiply(_SPAN, world.calculated_radius_km(station, azimuth_deg))
    step_km = (far_km - near_km) / max(1, options.zones - 2)
    made: list[Visit] = []
    uncovered_in_a_row = 0
    for zone in range(options.zones + (0 if options.places_per_zone else _MOST_EXTRA_ZONES)):
        if zone >= options.zones and uncovered_in_a_row >= 2:
            break
        distance_km = near_km + (zone - 1) * step_km if zone else world.clear_km
        centre = world.position(station, azimuth_deg + van.random.uniform(-1, 1), distance_km)
        place = f"{station}-{number + 1}.{zone + 1}"
        row = JournalRow(JOURNAL, 0, place, station, radial=str(number + 1), zone=str(zone + 1))
        in_zone = _zone(van, row, centre, mishaps.get(zone))
        level_dbuv_m = median(visit.e_norm_dbuv_m for visit in in_zone if visit.counts)
        uncovered_in_a_row = uncovered_in_a_row + 1 if level_dbuv_m < world.planning.e_med_dbuv_m - 0.5 else 0
        made += in_zone
    return made


def _zone(van: Van, row: JournalRow, centre: tuple[float, float], mishap: Mishap | None) -> list[Visit]:
    fixed = van.world.options.places_per_zone
    made: list[Visit] = []
    for number, spot in enumerate(_spots(*centre, _ZONE_REACH_KM, fixed or 5), 1):
        visit = van.measure(replace(row, place=f"{row.place}.{number}"), *spot, clear_path=row.zone == "1")
        made.append(van.befall(visit, mishap) if mishap and number == 1 else visit)
        if made[-1].mishap == "repeat":
            made.append(replace(visit, row=replace(visit.row, attempt=2)))
        usable = [visit for visit in made if visit.counts]
        if len(usable) == fixed or (not fixed and _enough(van.world, usable)):
            break
    return made


def _enough(world: World, usable: list[Visit]) -> bool:
    """§12з. A place whose level is lost earns no shortcut."""
    if len(usable) >= 5:
        return True
    if not usable or any(visit.mishap in ("no_signal", "damaged_trace") for visit in usable):
        return False
    if len(usable) == 1:
        return world.planning.cn is not None and usable[0].channel.sigma_sp_db <= _SURELY_GAUSS_DB
    levels = [visit.e_norm_dbuv_m for visit in usable]
    return len(usable) == 3 and max(levels) - min(levels) <= _SURELY_STEADY_DB


def _square(van: Van, row: JournalRow, lat: float, lon: float) -> list[Visit]:
    """§17д and §19в: one place toward every station heard, or five where a lone signal is weak or rough."""
    world = van.world
    fields = {name: float(world.field_dbuv_m(name, lat, lon)) for name in world.stations}
    strongest, *others = sorted(fields, key=lambda name: -fields[name])
    heard = [
        strongest,
        *(name for name in others if fields[name] > world.planning.e_med_dbuv_m - _HEARD_BELOW_DB),
    ]
    made: list[Visit] = []
    for number, spot in enumerate(_spots(lat, lon, _SQUARE_REACH_KM), 1):
        place = replace(row, place=f"{row.place}.{number}", transmitters_heard=len(heard))
        made += [van.measure(replace(place, station=name), *spot) for name in heard]
        strong = made[0].e_norm_dbuv_m >= world.planning.e_med_dbuv_m + _SURELY_STRONG_DB
        if number == 5 or len(heard) > 1 or (strong and made[0].channel.sigma_sp_db <= _SURELY_RICE_DB):
            break
    return made
