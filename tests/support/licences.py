"""Surveys whose boundary is an exact circle, and licences for them."""

import csv
import json

import numpy as np

from measure.geodesy import destination
from measure.shapes import circle
from measure.systems.planning import planning
from measure.systems.signal import Signal
from measure.territory.grid import SquareGrid
from pipelines.jobs.process import process
from tests.support.land import write_geojson

LAT, LON = 47.0, 29.0
N = 4.0
DVB_T2 = {"channel": 24, "modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
EIGHT = tuple(range(0, 360, 45))
_SHARES = (0.1, 0.6, 0.75, 0.9, 1.1, 1.25, 1.4)
_COLUMNS = [
    "place",
    "signal",
    "radial",
    "zone",
    "area",
    "square",
    "lat",
    "lon",
    "field_dbuv_m",
    "sigma_sp_db",
]
_COLUMNS += ["lber", "start"]


def factor(db):
    """How much a level of so many dB stretches a radius."""
    return 10 ** (db / (10 * N))


def at(azimuth_deg, distance_km, lat=LAT, lon=LON):
    return tuple(map(float, destination(lat, lon, azimuth_deg, distance_km)))


def town(name, people, azimuth_deg, distance_km, radius_km=0.5, **more):
    return circle(*at(azimuth_deg, distance_km), radius_km), {"name": name, "population": people, **more}


def toml(heading="", **keys):
    def value(one):
        if isinstance(one, dict):
            return "{ " + ", ".join(f"{key} = {value(each)}" for key, each in one.items()) + " }"
        if isinstance(one, list):
            return f"[{', '.join(map(value, one))}]"
        return one.isoformat() if hasattr(one, "isoformat") else json.dumps(one, ensure_ascii=False)

    return "".join(
        [f"{heading}\n", *(f"{key} = {value(one)}\n" for key, one in keys.items() if one is not None)]
    )


def square_rows(area, cells, good, lber="<1e-8"):
    """Five places in each square of the survey's grid, served where `good(cell)`."""
    grid = SquareGrid(LAT, LON)
    return [
        {"place": f"{area}{grid.name(cell)}.{number}", "area": area, "field_dbuv_m": 80 if good(cell) else 30}
        | dict(zip(("lat", "lon"), at(72 * number, 0.1, *grid.centre(cell)), strict=True))
        | {"lber": lber if good(cell) else "nolock"}
        for cell in cells
        for number in range(5)
    ]


def _radial_rows(name, keys, radius_km, lat, lon, azimuths, shares):
    threshold = planning(Signal(**keys)).e_med_dbuv_m
    for azimuth in azimuths:
        for zone, share in enumerate(shares, 1):
            field = {
                "field_dbuv_m": threshold - 10 * N * np.log10(share),
                "lber": "<1e-8" if share < 1 else "nolock",
            }
            # Three places 20 m apart, on one level, are enough for a zone.
            for step in (0, -1, 1):
                aside_deg = np.degrees(step * 0.02 / (share * radius_km))
                position = at(azimuth + aside_deg, share * radius_km, lat, lon)
                ids = {"place": f"{name}.{azimuth}.{zone}.{step + 1}", "signal": name, "radial": azimuth}
                yield ids | {"zone": zone} | dict(zip(("lat", "lon"), position, strict=True)) | field


def write_survey(
    folder, radius_km=30.0, *, lat=LAT, lon=LON, azimuths=EIGHT, shares=_SHARES, uncertainty_db=2.0,
    calculated_km=33.0, signal=DVB_T2, signals=None, station=None, rows=(), areas=None,
):  # fmt: skip
    """A processed session with no scatter, so that its total interval is radius · factor(±uncertainty).

    `signals` maps ids to their keys and radii.
    """
    folder.mkdir(parents=True, exist_ok=True)
    each = signals or {"1": (signal, radius_km)}
    with (folder / "journal.csv").open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, _COLUMNS)
        writer.writeheader()
        radials = [
            row for name, one in each.items() for row in _radial_rows(name, *one, lat, lon, azimuths, shares)
        ]
        for number, row in enumerate([*radials, *rows]):
            start = f"2026-05-{12 + number % 2}T{8 + number // 60:02d}:{number % 60:02d}:00Z"
            writer.writerow({"sigma_sp_db": 3, "start": start} | row)
    circle_rows = "".join(f"{azimuth},{calculated_km}\n" for azimuth in range(0, 360, 10))
    (folder / "calculated.csv").write_text(f"azimuth_deg,radius_km\n{circle_rows}", encoding="utf-8")
    declared = {
        "id": "A",
        "lat": lat,
        "lon": lon,
        "antenna_height_m": 150,
        "erp_dbw": 37.0,
        "polarisation": "H",
    }
    declared |= {"calculated_boundary": "calculated.csv"} | (station or {})
    tables = [
        toml(timezone="UTC", simulated=True),
        *(toml(f"[signals.{name}]" if signals else "[signal]", **keys) for name, (keys, _) in each.items()),
        toml("[[stations]]", **declared),
        toml("[equipment]", uncertainty_db=uncertainty_db, declination_deg=0),
        toml(
            "[inputs]",
            journal="journal.csv",
            areas=areas and write_geojson(folder / "areas.geojson", areas).name,
        ),
    ]
    (folder / "session.toml").write_text("".join(tables), encoding="utf-8")
    process(folder)
    return folder


def write_licence(folder, territory=None, towns=None, stations=(), **keys):
    """`territory` is a shape and `towns` are features; both go to files beside the licence."""
    if territory is not None:
        keys["territory"] = write_geojson(folder / "territory.geojson", [territory]).name
    if towns is not None:
        keys["settlements"] = write_geojson(folder / "settlements.geojson", towns).name
    text = toml(**{"number": "7/26", **keys}) + "".join(toml("[[stations]]", **one) for one in stations)
    (folder / "licence.toml").write_text(text.lstrip(), encoding="utf-8")
    return folder / "licence.toml"
