"""Measurements that lie in a square and are not counted in it, where they speak against its verdict."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from measure.findings import Check, Finding
from measure.method.verdicts import majority
from measure.territory.overlaps import listed
from measure.text import Text
from pipelines.stages.place import Place, spot_checks
from pipelines.stages.records import Square

CONTRADICTED = Check(
    "warning",
    "square_contradicted",
    "§19г",
    Text(
        "Other measurements lie in the square, and would turn its verdict: {places}.",
        "На площадке есть другие измерения, с которыми ее результат был бы иным: {places}.",
    ),
    Text(
        "If they belong to it, give them its territory; if they are set aside, measure those spots again.",
        "Если они относятся к ней, укажите у них территорию; если они исключены, повторите их.",
    ),
    holds="doubt",
    covers=("places",),
)


def check_bystanders(squares: Sequence[Square], places: Sequence[Place]) -> Iterator[Finding]:
    """Spot checks and failures set aside vote in a square's majority, to see whether it would turn."""
    checked = {place.row for place in spot_checks(places)}
    bystanders = [place for place in places if place.position and (place.unanswered or place.row in checked)]
    if not bystanders:
        return
    lats, lons = np.array([place.position for place in bystanders]).T
    for square in (square for square in squares if square.shape is not None and square.served is not None):
        inside = (bystanders[at] for at in np.flatnonzero(shapely.intersects_xy(square.shape, lons, lats)))
        votes = {
            place.place: False if place.unanswered else place.place_served
            for place in inside
            if place.signal == square.signal and (place.unanswered or place.place_served is not None)
        }
        own = {place.place: place.place_served for place in square.tried}
        if votes and majority([*own.values(), *votes.values()]) is not square.served:
            against = sorted(name for name, served in votes.items() if served is not square.served)
            yield CONTRADICTED(square.where, places=listed(against))
