"""The one entry to every class of transmitter."""

from collections.abc import Callable
from typing import Any

from pipelines.answers.parameters import check_choice
from pipelines.jobs.occupied_area import broadcast, services
from pipelines.jobs.occupied_area.answer import OccupiedArea
from pipelines.jobs.occupied_area.surveyed import SurveyedAreas, station_areas

SERVICES: dict[str, Callable[..., OccupiedArea | SurveyedAreas]] = {
    "broadcast": broadcast.broadcast_area,
    "known": broadcast.known_area,
    "land-mobile": services.land_mobile_area,
    "maritime": services.maritime_area,
    "aeronautical": services.aeronautical_area,
    "maritime-radar": services.maritime_radar_area,
    "fixed-link": services.fixed_link_area,
    "earth-station": services.earth_station_area,
    "surveyed": station_areas,
}


def occupied_area(service: str, **parameters: Any) -> OccupiedArea | SurveyedAreas:
    """The territory that a transmitter occupies. `parameters` are the command's options, with `_` for `-`."""
    check_choice("service", service, SERVICES)
    return SERVICES[service](**parameters)
