"""Made-up settlements, and the territory of a made-up licence."""

from dataclasses import dataclass

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import inverse
from measure.shapes import Shape, radial_polygon, union
from measure.text import Text
from pipelines.simulate.world import World

_NAME = Text("Settlement {number}", "Поселение {number}")
_AZIMUTHS_DEG = np.arange(0.0, 360.0, 10.0)
_GOLDEN_ANGLE_DEG = 137.508
_PEOPLE_PER_KM2 = 1500


@dataclass(frozen=True, slots=True)
class Town:
    """A settlement; `surveyed` ones are covered with test squares."""

    name: str
    population: int
    outline: Shape
    surveyed: bool


def _uneven(random: np.random.Generator, depth: float) -> FloatArray:
    """Factors near 1 that make a circle look like a border."""
    orders = np.arange(2, 8)[:, None]
    waves = np.sin(orders * np.radians(_AZIMUTHS_DEG) + random.uniform(0, 2 * np.pi, orders.shape)) / orders
    return np.asarray(1 + depth * waves.sum(axis=0))


def _site(world: World, index: int, count: int, random: np.random.Generator) -> tuple[float, float, float]:
    """Latitude, longitude and radius. Surveyed settlements lie well inside and at the edge by turns."""
    station = list(world.stations)[index % len(world.stations)]
    azimuth_deg = world.stations[station].ridge_deg + _GOLDEN_ANGLE_DEG * (index - 1)
    if index < world.options.areas:
        share, size_km = (0.97, 0.5) if index % 2 else (0.3, 0.8)
        distance_km = share * float(world.radius_km(station, azimuth_deg))
    else:
        share = np.sqrt((index + 1) / count) * random.uniform(0.75, 0.95)
        distance_km = share * world.options.radius_km
        size_km = world.options.radius_km / np.sqrt(max(count, 30)) * random.uniform(0.08, 0.25)
    return *world.position(station, azimuth_deg, distance_km), float(size_km)


def towns(world: World) -> list[Town]:
    """The settlements, the surveyed ones first. None overlaps a surveyed one."""
    options, random = world.options, world.random("towns")
    count = max(options.areas, options.settlements)
    made: list[Town] = []
    taken: list[tuple[float, float, float]] = []
    for index in range(count):
        lat, lon, size_km = _site(world, index, count, random)
        for other_lat, other_lon, other_km in taken[: options.areas] if index >= options.areas else ():
            room_km = float(inverse(lat, lon, other_lat, other_lon)[0]) / 1.3 - other_km
            size_km = max(0.05, min(size_km, room_km))
        taken.append((lat, lon, size_km))
        outline = radial_polygon(lat, lon, _AZIMUTHS_DEG, size_km * _uneven(random, 0.2))
        people = np.pi * size_km**2 * _PEOPLE_PER_KM2 * random.uniform(0.4, 1.2)
        name = _NAME(number=index + 1)[options.lang]
        made.append(Town(name, max(10, int(round(people, -1))), outline, index < options.areas))
    return made


def territory(world: World) -> Shape:
    """The licensed district: somewhat smaller than the calculated coverage."""
    random = world.random("towns", 1)
    return union(
        radial_polygon(
            site.lat, site.lon, _AZIMUTHS_DEG, 0.9 * world.options.radius_km * _uneven(random, 0.1)
        )
        for site in world.stations.values()
    )
