"""Small sessions whose levels are typed in the journal, for the tests of reports."""

import csv
import json
import math

from measure.geodesy import destination
from pipelines.jobs.process import process

SIGNAL = {
    "channel": 24,
    "modulation": "64-QAM",
    "code_rate": "4/5",
    "pilot_pattern": "PP4",
    "fft": "32k",
    "extended": True,
    "ldpc_bits": 64800,
}
STATION = {"id": "A", "name": "Site", "lat": 47.05, "lon": 29.35}
MARKUP = '=1+1 <script>alert(1)</script> #import "x" $x$ {0} ~a~ &amp;'


def table(name, keys):
    return f"{name}\n" + "".join(
        f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in keys.items()
    )


def place(name, azimuth_deg, distance_km, station=STATION, **columns):
    """A served place in a field that falls to the threshold at about 30 km."""
    lat, lon = destination(station["lat"], station["lon"], azimuth_deg, distance_km)
    row = {"place": name, "lat": f"{lat:.6f}", "lon": f"{lon:.6f}", "lber": "<1e-8", "sigma_sp_db": 3}
    return row | {"field_dbuv_m": f"{54.6 - 35 * math.log10(distance_km / 30):.2f}"} | columns


def radials(azimuths_deg=(0, 90, 180, 270), station=STATION, **columns):
    return [
        place(f"P{radial}.{zone}", azimuth_deg, km, station, **{"radial": radial, "zone": zone} | columns)
        for radial, azimuth_deg in enumerate(azimuths_deg, 1)
        for zone, km in enumerate((3, 24, 36), 1)
    ]


def typed_session(folder, rows, more="", station=STATION, signals=None, name="Trial"):
    """Write and process a session. `more` is added to its settings."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "boundary.csv").write_text("azimuth_deg,radius_km\n0,33\n90,33\n180,33\n270,33\n")
    with (folder / "journal.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    parts = [
        table("", {"name": name}),
        *(table(heading, keys) for heading, keys in (signals or {"[signal]": SIGNAL}).items()),
        table("[[stations]]", {"calculated_boundary": "boundary.csv"} | station),
        table("[inputs]", {"journal": "journal.csv"}),
    ]
    (folder / "session.toml").write_text("".join(parts) + more, encoding="utf-8")
    return process(folder)
