"""False alarms of the checks of ruling R22 on honest simulated surveys, and the typos that they catch.

Run `python benchmarks/doubts.py [N44W072.hgt] [--surveys 100] [--typos 40]`. The hills need that SRTM tile.
Their true field is Longley-Rice's, so the check's own model, P.1812, is as wrong as models are of each other.
"""

import argparse
import csv
import math
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from measure.findings import Check
from measure.geodesy import destination
from pipelines.prediction.boundary import predicted_boundary
from pipelines.prediction.field import field_at
from pipelines.session.folder import open_session
from pipelines.stages.doubts import words
from pipelines.stages.run import compute

CODES = {check.code for check in vars(words).values() if isinstance(check, Check)}
SIZES_DB = (-60, -30, -20, -10, 10, 20, 30, 60)
E_MED, ERP_DBW, NOISE_DBUV_M, DECODES_DBUV_M = 54.6, 30.0, 25.0, 45.0
FREE_SPACE_1_KM = 76.9 + ERP_DBW
FIRST_ZONES_KM = np.linspace(1, 4, 7)
HILL_SITES = [(lat, lon) for lat in (44.4, 44.5, 44.6) for lon in (-71.55, -71.5, -71.45)]
SETTINGS = """format = 1
simulated = true
[signal]
channel = 24
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
extended = true
[[stations]]
id = "A"
lat = {lat}
lon = {lon}
antenna_height_m = 150
erp_dbw = {erp_dbw}
{boundary}
[inputs]
journal = "journal.csv"
{prediction}
"""


@dataclass(frozen=True)
class Survey:
    """Typed levels on four to six radials and in a village's squares."""

    site: tuple[float, float]
    rows: list[dict]
    boundary_km: np.ndarray

    def alarms(self, folder, terrain=None):
        """Its findings under ruling R22."""
        write_settings(folder, self.site, terrain, 'calculated_boundary = "calculated.csv"')
        radii = "".join(f"{5 * at},{km:.2f}\n" for at, km in enumerate(self.boundary_km))
        (folder / "calculated.csv").write_text(f"azimuth_deg,radius_km\n{radii}", encoding="utf-8")
        with (folder / "journal.csv").open("w", encoding="utf-8", newline="") as journal:
            writer = csv.DictWriter(journal, list(dict.fromkeys(key for row in self.rows for key in row)))
            writer.writeheader()
            writer.writerows(self.rows)
        return [finding for finding in compute(folder).findings if finding.code in CODES]


def write_settings(folder, site, terrain, boundary=""):
    prediction = f"[prediction]\nterrain = '{terrain}'" if terrain else ""
    text = SETTINGS.format(
        lat=site[0], lon=site[1], erp_dbw=ERP_DBW, boundary=boundary, prediction=prediction
    )
    (folder / "session.toml").write_text(text, encoding="utf-8")
    return open_session(folder)


@cache
def hilly_boundary_km(folder, site, terrain):
    """A prediction over the terrain, as a planner would export it: honestly spiky."""
    session = write_settings(folder, site, terrain)
    boundary = predicted_boundary(session, "A", next(iter(session.signals)), session.opened.copy())
    return np.interp(np.arange(0, 360, 5), boundary.azimuth_deg, boundary.radius_km, period=360)


def honest_survey(seed, folder, terrain=None):
    """Clutter shadows a whole zone or square by 2–5.5 dB, and its places by 1–3 dB or 3–5.5 dB more."""
    rng = np.random.default_rng(seed)
    site, radials = HILL_SITES[seed % len(HILL_SITES)], int(rng.integers(4, 7))
    spots = []
    for radial, azimuth_deg in enumerate(rng.uniform(0, 360) + np.arange(radials) * 360 / radials, 1):
        exponent = rng.normal(3.6, 0.25)
        for zone, km in enumerate([rng.uniform(1.5, 3), *np.linspace(15, 31, 6) + rng.normal(0, 0.4, 6)], 1):
            spots.append(({"radial": radial, "zone": zone}, azimuth_deg + rng.normal(0, 1.5), km, exponent))
    azimuth_deg, km = rng.uniform(0, 360), rng.uniform(8, 20)
    for at in range(9):
        ids = {"area": "Village", "square": f"S{at}"}
        spots.append((ids, azimuth_deg + math.degrees(at % 3 * 0.5 / km), km + at // 3 * 0.5, 3.6))
    ids, azimuths_deg, distances_km, exponents = zip(*spots, strict=True)
    lats, lons = destination(*site, np.array(azimuths_deg), np.array(distances_km))
    if terrain:
        session = write_settings(folder, site, terrain)
        distances_km = np.array(distances_km)
        for at in np.flatnonzero(distances_km < FIRST_ZONES_KM[-1]):  # §11в puts a first zone in plain sight.
            choices = destination(*site, azimuths_deg[at], FIRST_ZONES_KM)
            seen = field_at(session, "A", next(iter(session.signals)), *choices, "itm")
            best = np.argmax(seen + 20 * np.log10(FIRST_ZONES_KM))
            lats[at], lons[at], distances_km[at] = choices[0][best], choices[1][best], FIRST_ZONES_KM[best]
        fields = field_at(session, "A", next(iter(session.signals)), lats, lons, "itm")
        boundary_km = np.roll(hilly_boundary_km(folder, site, terrain), seed)
    else:
        fields = FREE_SPACE_1_KM - 9 - 10 * np.array(exponents) * np.log10(np.array(distances_km) / 2)
        boundary_km = 23 + 2 * np.sin(np.radians(np.arange(0, 360, 5)) * 3 + seed)
    fields = fields + rng.normal(0, rng.uniform(2, 5.5), len(fields))
    ceilings = FREE_SPACE_1_KM + 6 - 20 * np.log10(distances_km)
    spreads_db, rows = {"radial": rng.uniform(1, 3), "area": rng.uniform(3, 5.5)}, []
    for own, lat, lon, field, ceiling in zip(ids, lats, lons, fields, ceilings, strict=True):
        kind = next(iter(own))
        for _ in range(rng.choice([1, 3, 5])):
            at = destination(
                lat, lon, rng.uniform(0, 360), rng.uniform(0.01, 0.06 if kind == "radial" else 0.2)
            )
            level = round(min(field + rng.normal(0, spreads_db[kind]), ceiling), 1)
            lber = "<1e-8" if level > DECODES_DBUV_M else "nolock"
            read = {"field_dbuv_m": level, "sigma_sp_db": 3} if level > NOISE_DBUV_M else {"no_signal": "yes"}
            position = {"lat": f"{float(at[0]):.6f}", "lon": f"{float(at[1]):.6f}"}
            rows.append({"place": len(rows) + 1, **own, **position, **read, "lber": lber})
    return Survey(site, rows, boundary_km)


def is_caught(survey, size_db, seed, folder, terrain=None):
    """Whether one level, picked at random and mistyped by so much, is held in doubt."""
    typeable = [
        at for at, row in enumerate(survey.rows) if 0 < row.get("field_dbuv_m", math.inf) + size_db < 160
    ]
    at, rows = int(np.random.default_rng(seed).choice(typeable)), list(survey.rows)
    rows[at] = rows[at] | {"field_dbuv_m": round(rows[at]["field_dbuv_m"] + size_db, 1)}
    return any(at + 1 in finding.rows for finding in replace(survey, rows=rows).alarms(folder, terrain))


def measure(name, surveys, typos, folder, terrain=None):
    alarms = [found for survey in surveys if (found := survey.alarms(folder, terrain))]
    codes = sorted(finding.code for found in alarms for finding in found)
    print(f"{name}: a false alarm in {len(alarms)} of {len(surveys)} surveys {' '.join(codes)}", flush=True)
    for size_db in SIZES_DB if typos else ():
        caught = [is_caught(one, size_db, seed, folder, terrain) for seed, one in enumerate(surveys[:typos])]
        print(f"  typos of {size_db:+} dB: {np.mean(caught):.0%} of {len(caught)} caught", flush=True)
    return len(alarms) / len(surveys)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tile", nargs="?", type=lambda written: Path(written).resolve())
    parser.add_argument("--surveys", type=int, default=100)
    parser.add_argument("--typos", type=int, default=40)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work, seeds = Path(scratch), range(given.surveys)
        shares = [measure("flat", [honest_survey(seed, work) for seed in seeds], given.typos, work)]
        if given.tile:
            hilly = [honest_survey(seed, work, given.tile) for seed in seeds]
            shares.append(measure("hills, no terrain given", hilly, given.typos, work))
            shares.append(measure("hills, terrain given", hilly, given.typos, work, given.tile))
    raise SystemExit(max(shares) >= 0.05)
