"""Small sessions whose answers can be worked out by hand."""

import csv
import math

from pyproj import Geod

from pipelines.jobs.process import process

E_MED = 54.572803
"""Channel 24 in the mode of the Method's Table 4, for 95 % of locations."""
SETTINGS = """format = 1
timezone = "UTC"
{top}
[signal]
{signal}
[[stations]]
id = "A"
lat = {lat}
lon = {lon}
calculated_boundary = "calculated.csv"
{station}
[equipment]
antenna_factor = 12
declination_deg = 0
{equipment}
[inputs]
journal = "journal.csv"
{more}
"""
SIGNAL = """channel = 24
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
extended = true
"""


def position(azimuth_deg, distance_km, lat=47.0, lon=29.0):
    lon, lat, _ = Geod(ellps="WGS84").fwd(lon, lat, azimuth_deg, distance_km * 1000)
    return {"lat": round(lat, 8), "lon": round(lon, 8)}


def row(place, field=70, azimuth_deg=0, distance_km=10, **cells):
    """A typed reading that needs no correction (σ_sp = 3 dB) and passes LBER."""
    typed = {"field_dbuv_m": field, "sigma_sp_db": None if field is None else 3, "lber": "0"}
    return {"place": place, **typed, **position(azimuth_deg, distance_km), **cells}


def radial_rows(name, azimuth_deg, radius_km, distances_km=(2, 20, 24, 28, 32, 36, 40)):
    """One place a zone, exactly on a law of n = 4 that crosses E_med at `radius_km`."""
    return [
        row(f"{name}-{zone}", round(E_MED - 40 * math.log10(km / radius_km), 6), azimuth_deg, km)
        | {"radial": name, "zone": zone}
        for zone, km in enumerate(distances_km, 1)
    ]


def ring(radii_km=(30, 30, 30, 30)):
    step_deg = 360 / len(radii_km)
    return [each for n, km in enumerate(radii_km) for each in radial_rows(f"R{n + 1}", n * step_deg, km)]


def three_places_each(rows):
    """Each row and two more like it a few metres on, which is enough for a zone (§12з)."""
    return [
        each | {"place": f"{each['place']}.{number}", "lat": each["lat"] + (number - 2) * 1e-4}
        for each in rows
        for number in (1, 2, 3)
    ]


def write_session(folder, rows, calculated_km=32, **parts):
    folder.mkdir(parents=True, exist_ok=True)
    usual = dict.fromkeys(["top", "station", "equipment", "more"], "") | {"lat": 47.0, "lon": 29.0}
    (folder / "session.toml").write_text(
        SETTINGS.format(**usual | {"signal": SIGNAL} | parts), encoding="utf-8"
    )
    boundary = "".join(f"{azimuth},{calculated_km}\n" for azimuth in range(0, 360, 10))
    (folder / "calculated.csv").write_text(f"azimuth_deg,radius_km\n{boundary}", encoding="utf-8")
    with (folder / "journal.csv").open("w", encoding="utf-8", newline="") as journal:
        writer = csv.DictWriter(
            journal, list(dict.fromkeys(["place", *(key for each in rows for key in each)]))
        )
        writer.writeheader()
        writer.writerows(rows)
    return folder


def processed(folder, rows, **parts):
    return process(write_session(folder, rows, **parts))


def write_sweeps(path, in_channel_dbuv, count=30, outside_dbuv=0.0, header="# unit: dBuV\n# rbw_hz: 30000\n"):
    """`in_channel_dbuv(index)` is the level of a point of channel 24; the sweeps are 2 s apart from 09:00."""
    grid = range(493_000_000, 503_000_001, 50_000)
    levels = [in_channel_dbuv(n) if abs(hz - 498e6) <= 3.885e6 else outside_dbuv for n, hz in enumerate(grid)]
    times = (f"2026-05-14T09:{2 * n // 60:02}:{2 * n % 60:02}" for n in range(count))
    lines = [",".join(map(str, cells)) for cells in (["time", *grid], *([at, *levels] for at in times))]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(header + "\n".join(lines) + "\n", encoding="utf-8")


def only(results, table, **keys):
    (found,) = [each for each in results.records(table) if all(each[key] == keys[key] for key in keys)]
    return found


def codes(results):
    return {finding.code for finding in results.findings()}
