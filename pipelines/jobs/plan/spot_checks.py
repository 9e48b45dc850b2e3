"""Spot checks where the measured map would most narrow a licence's undecided conditions."""

from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path

from measure.errors import Refusal
from measure.geodesy import inverse
from measure.text import Text
from pipelines.evidence.words import LIMIT_STALE
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.plan.stops import Stop
from pipelines.session.folder import Session

_SAME_PLACE_KM = 0.05
_NONE_HELPS = Refusal(
    Text(
        "No spot checks can be advised for this licence as the survey stands.",
        "При нынешнем состоянии обследования предложить места измерений для этой лицензии нельзя.",
    ),
    Text("{remedies}", "{remedies}"),
)
_DECIDED = Refusal(
    Text(
        "The map leaves no condition of this licence open.", "По карте все условия этой лицензии установлены."
    ),
    Text("See the verdicts with {command.comply}.", "Выводы покажет {command.comply}."),
)
_NONE_LEFT = Refusal(
    Text(
        "No place is left to plan that would narrow an undecided condition of this licence.",
        "Не осталось незапланированных мест, которые уточнили бы неустановленное условие этой лицензии.",
    ),
    Text(
        "Measure the places already planned, and run {command.process}. On the map's basis, {command.comply} "
        "says what else is wanted.",
        "Измерьте уже запланированные места и выполните {command.process}. Чего еще не хватает, покажет "
        "{command.comply} при проверке по карте.",
    ),
)


def plan_spot_checks(
    session: Session,
    licence: str | Path,
    carried: Mapping[str, Sequence[str]],
    places: int,
    roads: str | Path | None,
    on_roads: bool,
) -> list[list[Stop]]:
    """Each as a leg of its own, less those that the journal has as planned already."""
    answer = comply(session.folder, licence, basis="map", roads=roads, next_places=places, formats=())
    survey = answer.surveys[0]
    if not answer.next_places:
        remedies = dict.fromkeys(one.action for _, own in answer.to_settle() for one in own)
        if survey.stale:
            raise _NONE_HELPS(remedies=LIMIT_STALE(session=survey.label))
        raise _NONE_HELPS(remedies=Text.joined(remedies, " ")) if remedies else _DECIDED()
    rows = [row for signal in survey.frequencies_mhz for row in survey.rows("places", signal)]
    taken = {row["place"] for row in rows}
    laid = [
        (row["signal"], row["planned_lat"], row["planned_lon"])
        for row in rows
        if row["status"] == "planned" and row["planned_lat"] is not None
    ]
    names, legs = (f"N{n}" for n in count(1) if f"N{n}" not in taken), []
    for place in answer.next_places:
        if place.signal in carried.get(place.station, ()) and not any(
            signal == place.signal and inverse(lat, lon, place.lat, place.lon)[0] < _SAME_PLACE_KM
            for signal, lat, lon in laid
        ):
            on_road = on_roads or None
            legs.append(
                [Stop(next(names), place.station, (place.signal,), ((place.lat, place.lon),), on_road)]
            )
            laid.append((place.signal, place.lat, place.lon))
    if not legs:
        raise _NONE_LEFT()
    return legs
