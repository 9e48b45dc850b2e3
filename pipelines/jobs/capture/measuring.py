"""One signal at one place, on instruments that are open, and what came of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from measure.errors import InputError
from pipelines.jobs.capture import aiming, words
from pipelines.jobs.capture.advice import advise, findings_of
from pipelines.jobs.capture.answers import as_text, noted
from pipelines.jobs.capture.captures_file import CapturesFile
from pipelines.jobs.capture.choice import Listed, Target
from pipelines.jobs.capture.due import Work, nearest_station
from pipelines.jobs.capture.live import Live, way_to
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.position import present_position
from pipelines.jobs.capture.result import Captured, NextPlace
from pipelines.jobs.capture.resume import Attempt, settled
from pipelines.jobs.capture.standing import Standing
from pipelines.jobs.capture.van import request_for
from pipelines.jobs.capture.visit import Visit
from pipelines.session.folder import Session
from pipelines.stages.run import compute

_FASTEST = 10_000


@dataclass(frozen=True, slots=True)
class Wish:
    """What the caller asked for."""

    given: Mapping[str, Any]
    simulate: bool = False
    attempt: Attempt = "auto"
    force: bool = False
    note: str = ""
    """Added to the note that the row has."""


def check_speed(speed: float, simulate: bool) -> None:
    """Refuse to hurry real instruments."""
    if not 1 <= speed <= (_FASTEST if simulate else 1):
        raise words.BAD_SPEED(fastest=_FASTEST).at(key="speed")


def work_of(session: Session, operator: Operator) -> Work | None:
    """The survey's state. A fault that only the office needs mended does not keep the van from measuring."""
    try:
        return Work(session, compute(session))
    except InputError as error:
        operator.tell(words.NO_ADVICE(reason=as_text(error)))
        return None


def with_plan(target: Target, planned: tuple[float, float] | None) -> Target:
    """A place that was suggested keeps the suggested position as its plan."""
    row = target.row
    if planned is None or row.planned_lat is not None or not (row.radial or row.area):
        return target
    return replace(target, row=replace(row, planned_lat=planned[0], planned_lon=planned[1]))


def measure(live: Live, wish: Wish, listed: Listed, captures: CapturesFile, standing: Standing) -> Visit:
    """Set the analyser, settle which attempt this is, and take it."""
    session, target, van, operator = live.chain.session, live.target, live.van, live.operator
    request = request_for(session, live.chain.signal, live.chain.setup)
    aiming.set_up(live, request, wish.force)
    row = replace(target.row, simulated=van.simulated or session.settings.simulated)
    _warn_of_mixing(live, listed)
    live.target = replace(target, row=row)
    here = row.position or present_position(live)
    if target.any_station and here is not None and not wish.simulate:
        station = nearest_station(session, here, session.stations)
        live.target = replace(target, row=replace(row, station=station))
        operator.tell(words.NEAREST_STATION(station=station))
    live.target = settled(
        live.target, wish.attempt, wish.given, here, van.clock.now(), session.profile, operator
    )
    live.target = replace(live.target, row=noted(live.target.row, wish.note, operator))
    visit = Visit(live, captures, request, wish.force, standing)
    visit.run()
    return visit


def _warn_of_mixing(live: Live, listed: Listed) -> None:
    kinds, simulated = (
        {bool(row.simulated) for row, status in listed.rows if status != "planned"},
        live.van.simulated,
    )
    if not live.chain.session.settings.simulated and (not simulated) in kinds:
        live.tell_once_a_run(words.SIMULATED_AMONG_REAL if simulated else words.REAL_AMONG_SIMULATED)


def result_of(live: Live, visit: Visit, work: Work | None, following: NextPlace | None) -> Captured:
    """The place as `process` would judge it now, with the advice and the way on."""
    row, planning = visit.row, live.chain.planning
    captured = Captured(
        place=row.place,
        station=str(row.station),
        signal=str(row.signal),
        attempt=row.attempt_number,
        simulated=bool(row.simulated),
        folder=visit.files.folder if row.traces else None,
        lat=row.lat,
        lon=row.lon,
        medians=live.medians(),
        threshold_name=planning.threshold_name,
        e_med_dbuv_m=planning.e_med_dbuv_m,
        lber=None if row.lber is None else str(row.lber),
        unconfirmed=live.unconfirmed,
        findings=tuple(visit.findings),
    )
    if work is None or (place := work.measured(row.where)) is None:
        return captured
    here = row.position
    return replace(
        captured,
        **{key: place[key] for key in ("lber", "usable", "covered", "served")},
        findings=(*findings_of(work, row.where), *visit.findings),
        advice=tuple(advise(work, row.where)),
        next_place=following,
        to_next=way_to(live.chain, here, following)
        if here and following and following.place != row.place
        else None,
    )
