"""A plan's tables: the schedule of stops (Method, §11д, §16д), and its radials."""

import numpy as np
import pandas as pd

from measure.geodesy import inverse, mean_azimuth_deg
from measure.method.boundary import around_circle
from pipelines.jobs.plan.trip import Trip
from pipelines.session.folder import Session
from pipelines.stages.radials.calculated import Calculated

_RADIAL_COLUMNS = (
    "signal",
    "station",
    "radial",
    "azimuth_deg",
    "r_calculated_km",
    "zones",
    "first_km",
    "second_km",
    "last_km",
)


def schedule_table(session: Session, trip: Trip) -> pd.DataFrame:
    """One row for each stop, in the visiting order. `from_previous_km` is in a straight line.

    The columns after it are by road, and empty where there is none to follow.
    """
    stops, start, visits = trip.stops, trip.start, trip.visits
    by_road = {
        "road_km": [visit.drive.km for visit in visits],
        "drive_min": [visit.drive.minutes for visit in visits],
        "on_foot_km": [visit.walk.km if visit.walk else 0.0 for visit in visits],
    }
    days: list[int | None] = [day.number for day in trip.days for _ in day.visits]
    lats, lons = np.array([stop.centre for stop in stops]).T
    sites = np.array(
        [(session.stations[stop.station].lat, session.stations[stop.station].lon) for stop in stops]
    )
    distance_km, azimuth_deg, back_deg = inverse(sites[:, 0], sites[:, 1], lats, lons)
    legs_km = inverse(np.append(start[0], lats[:-1]), np.append(start[1], lons[:-1]), lats, lons)[0]
    ids = ("station", "radial", "zone", "area", "square")
    return pd.DataFrame(
        {
            "order": np.arange(1, len(stops) + 1),
            "stop": [stop.name for stop in stops],
            **{name: pd.array([getattr(stop, name) for stop in stops], "string") for name in ids},
            "lat": lats,
            "lon": lons,
            "places": [len(stop.positions) for stop in stops],
            "distance_km": distance_km,
            "azimuth_deg": azimuth_deg,
            "azimuth_to_station_deg": back_deg,
            "on_road": pd.array([stop.on_road for stop in stops], "boolean"),
            "from_previous_km": legs_km,
            "day": pd.array(days or [None] * len(stops), "Int64"),
            **{name: values or np.nan for name, values in by_road.items()},
        }
    )


def day_table(trip: Trip) -> pd.DataFrame:
    """One row for each day. `total_min` has the measuring and the walks as well as the driving."""
    rows = [(day.number, len(day.visits), day.km, day.driving_minutes, day.minutes) for day in trip.days]
    return pd.DataFrame(rows, columns=["day", "stops", "road_km", "drive_min", "total_min"])


def radial_table(schedule: pd.DataFrame, calculated: Calculated) -> pd.DataFrame:
    """One row for each signal and radial."""
    rows = []
    for (signal, station), boundary in calculated.items():
        for radial, zones in schedule[schedule["station"] == station].groupby("radial"):
            distances_km, azimuth_deg = np.sort(zones["distance_km"]), mean_azimuth_deg(zones["azimuth_deg"])
            azimuth_deg = round(azimuth_deg, 3) % 360
            radius_km = float(around_circle(azimuth_deg, boundary.azimuth_deg, boundary.radius_km))
            rows.append(
                (signal, station, radial, azimuth_deg, radius_km, len(zones), *distances_km[[0, 1, -1]])
            )
    rows.sort(key=lambda row: (row[0], row[1], int(str(row[2]))))
    return pd.DataFrame(rows, columns=_RADIAL_COLUMNS)


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Positions to 0.1 m, and the rest to what a driver can use."""
    return table.round({name: 6 if name in ("lat", "lon") else 2 for name in table})
