"""A sound survey of 28 places whose radius is 20 km, and ways to spoil it."""

from measure.shapes import circle
from pipelines.jobs.comply.comply import comply
from tests.support.licences import LAT, LON, write_licence
from tests.support.office import processed, radial_rows

DISTANCES_KM = (2, 13, 16, 19, 22, 25, 28)
FLAT_DB = 0.9
"""A Gauss channel, so that one place is enough for a zone."""
C_SIGMA_DB = -3.465
"""(21.6 − 18.3) / 2 · (0.9 − 3), for 64-QAM 4/5 with PP4."""


def gauss(rows):
    """The same normalised levels, measured in a Gauss channel."""
    return [
        row | {"sigma_sp_db": FLAT_DB, "field_dbuv_m": round(row["field_dbuv_m"] + C_SIGMA_DB, 6)}
        for row in rows
    ]


def sound_rows(radius_km=20, distances_km=DISTANCES_KM):
    """Radials 1–4, toward 0°, 90°, 180° and 270°. Zone 3 of radial 1 is the place `1-3`."""
    return [row for n in range(4) for row in gauss(radial_rows(str(n + 1), 90 * n, radius_km, distances_km))]


def edited(rows, *places, **cells):
    assert set(places) <= {row["place"] for row in rows}
    return [row | cells if row["place"] in places else row for row in rows]


def without(rows, *places):
    assert set(places) <= {row["place"] for row in rows}
    return [row for row in rows if row["place"] not in places]


NO_SIGNAL = {"field_dbuv_m": None, "sigma_sp_db": None, "lber": None, "no_signal": "yes"}


def judged(folder, rows, territory_km=14, towns=None, licence=None, basis="method", **parts):
    """Process the rows, and check a licence for 95 % of a circle around the station."""
    processed(folder, rows, **{"calculated_km": 20} | parts)
    keys = {"min_area_percent": 95} | (licence or {})
    return comply(
        folder, write_licence(folder, circle(LAT, LON, territory_km), towns, **keys), basis=basis, formats=()
    )


def figures(answer, key="min_area_percent"):
    """A condition's verdict, with its low end, best estimate and high end."""
    (condition,) = [one for one in answer.conditions if one.key == key]
    return condition.verdict, condition.low, condition.found, condition.high


def is_final(results):
    return not any(results["stations"]["provisional"]) and not any(results["areas"]["provisional"])
