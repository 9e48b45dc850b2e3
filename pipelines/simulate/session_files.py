"""The files that an engineer prepares in the office: settings, calibration, boundary, land and licence."""

import json
import math
from collections.abc import Iterable, Mapping
from datetime import date, timedelta

import numpy as np
import shapely
from numpy.typing import ArrayLike

from measure.shapes import Shape
from measure.text import Text
from pipelines.simulate.analyser import ANTENNA_FACTOR_DB, CABLE_LOSS_DB, CALIBRATION_MHZ
from pipelines.simulate.drive import Drive
from pipelines.simulate.options import Options
from pipelines.simulate.relief import REACH
from pipelines.simulate.towns import Town, territory
from pipelines.simulate.trace_files import ROUTE_HEIGHT_LOSS_DB
from pipelines.simulate.visit import Van
from pipelines.simulate.world import DECLINATION_DEG, Station, World

_ANTENNA_HEIGHT_M = 200
_NOTICE = Text(
    "# SIMULATED by t2survey (seed {seed}). No station, place or person here is real.\n",
    "# СМОДЕЛИРОВАНО программой t2survey (seed {seed}). Все станции, места и лица вымышлены.\n",
)
_SURVEY = Text("Simulated survey", "Смоделированное обследование")
_STATION = Text("Simulated station {id}", "Условная станция {id}")
_OWNER = Text("Operator (placeholder)", "Оператор (условный)")
_ENGINEER = Text("Engineer {number} (placeholder)", "Инженер {number} (условный)")
_INSTRUMENTS = (
    Text("Spectrum analyser (simulated)", "Анализатор спектра (модель)"),
    Text("Measuring antenna (simulated)", "Измерительная антенна (модель)"),
)
_DISTRICT = Text("Simulated district", "Условный район")
_LAND = Text("Simulated land", "Условная местность")
_MODEL = Text("simulated power law", "модельный степенной закон")


def _toml_value(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_toml_value(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False)


def toml_table(heading: str, **keys: object) -> str:
    """A TOML table. Keys that hold None or an empty list are left out."""
    lines = [f"{key} = {_toml_value(value)}\n" for key, value in keys.items() if value not in (None, [])]
    return (f"\n{heading}\n" if heading else "") + "".join(lines)


def _columns(heading: str, keys: ArrayLike, values: ArrayLike) -> str:
    rows = zip(np.asarray(keys).tolist(), np.asarray(values).tolist(), strict=True)
    return "".join([f"{heading}\n", *(f"{key},{value:.2f}\n" for key, value in rows)])


def _station_table(world: World, site: Station) -> str:
    options = world.options
    boundary = {
        "calculated_boundary": f"calculated_{site.id}.csv",
        "boundary_model": _MODEL[options.lang],
        "boundary_location_percent": world.planning.location_percent,
    }
    return toml_table(
        "[[stations]]",
        id=site.id,
        name=_STATION(id=site.id)[options.lang],
        lat=site.lat,
        lon=site.lon,
        antenna_height_m=_ANTENNA_HEIGHT_M,
        effective_height_m=None if options.terrain else _ANTENNA_HEIGHT_M,
        erp_dbw=world.erp_dbw,
        polarisation="H",
        antenna_size_m=round(4 * 300 / world.planning.frequency_mhz, 1),
        vertical_beamwidth_deg=round(
            2.6 * math.degrees(math.atan(_ANTENNA_HEIGHT_M / 1000 / world.clear_km))
        ),
        **(boundary if options.calculated_boundary else {}),
    )


def _equipment_tables(van: Van) -> Iterable[str]:
    options = van.world.options
    yield toml_table(
        "[equipment]",
        antenna_factor="calibration/antenna.csv",
        cable_loss="calibration/cable.csv",
        noise_floor_dbuv=round(van.analyser.noise_floor_dbuv, 1),
        test_receivers=3,
        declination_deg=DECLINATION_DEG,
    )
    verified_on = options.first_day - timedelta(days=91)
    for number, instrument in enumerate(_INSTRUMENTS, 1):
        yield toml_table(
            "[[equipment.instruments]]",
            type=instrument[options.lang],
            serial=f"SIM-{number:04d}",
            year=verified_on.year - 3,
            certificate=f"SIM-{number}",
            verified_on=verified_on,
            valid_until=verified_on + timedelta(days=364),
        )


def _terrain_tables(options: Options) -> Iterable[str]:
    settlements = "settlements.geojson" if options.settlements else None
    yield toml_table(
        "[prediction]",
        model="p1546",
        terrain="terrain.tif",
        radius_km=round(REACH * options.radius_km),
        resolution_m=round(12.5 * options.radius_km),
        settlements=settlements,
    )
    layers = [name for name in ("relief.tif", settlements) if name]
    yield toml_table("[report]", base_map=layers, base_map_credit=_LAND[options.lang])


def session_toml(van: Van, drive: Drive, logs: Mapping[str, object]) -> str:
    """`session.toml`, whose `[inputs]` are `logs`."""
    world, options = van.world, van.world.options
    last_day = drive.time(max((float(fixes.seconds[-1]) for fixes in drive.stretches), default=0)).date()
    tables = [
        _NOTICE(seed=options.seed)[options.lang],
        toml_table(
            "",
            format=1,
            name=_SURVEY[options.lang],
            timezone=f"Etc/GMT{-drive.utc_offset_h:+d}",
            location_percent=world.planning.location_percent,
            simulated=True,
        ),
        toml_table("[signal]", **options.signal),
        *(_station_table(world, site) for site in world.stations.values()),
        *_equipment_tables(van),
        toml_table("[inputs]", **logs),
        *(_terrain_tables(options) if options.terrain else ()),
        toml_table("[route]", height_correction_db=ROUTE_HEIGHT_LOSS_DB) if drive.route else "",
        toml_table(
            "[protocol]",
            number="SIM-1",
            date=last_day,
            owner=_OWNER[options.lang],
            assignments=[{"number": "SIM-0001", "date": options.first_day - timedelta(days=800)}],
            engineers=[_ENGINEER(number=number)[options.lang] for number in (1, 2)],
        ),
    ]
    return "".join(tables)


def office_tables(world: World) -> dict[str, str]:
    """Calibration, each station's calculated boundary, and its true one for comparison."""
    files = {
        "calibration/antenna.csv": _columns("frequency_mhz,value_db", CALIBRATION_MHZ, ANTENNA_FACTOR_DB),
        "calibration/cable.csv": _columns("frequency_mhz,value_db", CALIBRATION_MHZ, CABLE_LOSS_DB),
    }
    azimuths, heading = np.arange(0, 360, 5), "azimuth_deg,radius_km"
    for name in world.stations:
        files[f"truth_{name}.csv"] = _columns(heading, azimuths, world.radius_km(name, azimuths))
        if world.options.calculated_boundary:
            files[f"calculated_{name}.csv"] = _columns(
                heading, azimuths, world.calculated_radius_km(name, azimuths)
            )
    return files


def simulated_geojson(features: Iterable[tuple[Shape, Mapping[str, object]]]) -> str:
    """Shapes with their properties, each marked as simulated."""
    listed = [
        {
            "type": "Feature",
            "properties": {**properties, "simulated": True},
            "geometry": shapely.transform(shape, lambda points: points.round(6)).__geo_interface__,
        }
        for shape, properties in features
    ]
    return json.dumps(
        {"type": "FeatureCollection", "features": listed}, ensure_ascii=False, separators=(",", ":")
    )


def _towns_geojson(towns: Iterable[Town]) -> str:
    return simulated_geojson(
        (town.outline, {"name": town.name, "population": town.population}) for town in towns
    )


def land_files(world: World, towns: list[Town]) -> dict[str, str]:
    """The surveyed areas; and, where there are settlements, they, the territory and the licence."""
    files = {}
    if world.options.areas:
        files["areas.geojson"] = _towns_geojson(town for town in towns if town.surveyed)
    if world.options.settlements:
        files["settlements.geojson"] = _towns_geojson(towns)
        files["territory.geojson"] = simulated_geojson(
            [(territory(world), {"name": _DISTRICT[world.options.lang]})]
        )
        files["licence.toml"] = _licence_toml(world, towns[0])
    return files


def _licence_toml(world: World, chief_town: Town) -> str:
    options = world.options
    head = toml_table(
        "",
        format=1,
        number="SIM-L-1",
        holder=_OWNER[options.lang],
        territory="territory.geojson",
        settlements="settlements.geojson",
        min_area_percent=70,
        min_population_percent=60,
        must_serve=[chief_town.name],
        location_percent=world.planning.location_percent,
    )
    stations = (
        toml_table(
            "[[stations]]",
            id=site.id,
            channel=world.signal.channel,
            max_erp_dbw=int(np.ceil(world.erp_dbw)),
            max_antenna_height_m=_ANTENNA_HEIGHT_M,
            lat=site.lat,
            lon=site.lon,
            site_tolerance_m=100,
        )
        for site in world.stations.values()
    )
    return "".join([_NOTICE(seed=options.seed)[options.lang], head, *stations])
