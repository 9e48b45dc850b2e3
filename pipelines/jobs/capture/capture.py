"""Measuring one place live, and what is due next."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, get_args

from measure.errors import InputError
from measure.instruments.clock import Clock
from measure.text import Text
from pipelines.jobs.capture import aiming, resume
from pipelines.jobs.capture.advice import advise, findings_of
from pipelines.jobs.capture.answers import as_text, parse_given
from pipelines.jobs.capture.captures_file import CapturesFile, open_captures
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed, Target
from pipelines.jobs.capture.due import Work, nearest_station
from pipelines.jobs.capture.live import Live, way_to
from pipelines.jobs.capture.offer import due_places, offered
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.position import present_position
from pipelines.jobs.capture.rehearsal import simulated_van
from pipelines.jobs.capture.result import Captured, NextPlace
from pipelines.jobs.capture.resume import Attempt
from pipelines.jobs.capture.van import open_van, request_for
from pipelines.jobs.capture.visit import Visit
from pipelines.session.folder import Session, open_session
from pipelines.stages.run import compute

_FASTEST = 10_000
_BAD_SPEED = Text(
    "A speed other than 1 is for simulated instruments, and lies between 1 and {fastest}.",
    "Скорость, отличная от 1, возможна только для модели приборов и лежит в пределах от 1 до {fastest}.",
)(fastest=_FASTEST)
_MEND_SPEED = Text("Add --simulate, or leave --speed out.", "Добавьте --simulate или уберите --speed.")
_NO_ADVICE = Text(
    "There is no advice, since `process` would refuse this session: {reason}",
    "Рекомендаций нет: команда `process` не примет эту сессию. {reason}",
)
_AMONG_REAL = Text(
    "This session holds real measurements. A simulated place marks all its results as simulated, until its "
    "rows are deleted from captures.csv.",
    "В сессии есть настоящие измерения. Из-за смоделированного места все ее результаты будут помечены как "
    "моделирование, пока его строки не удалены из captures.csv.",
)
_AMONG_SIMULATED = Text(
    "captures.csv holds simulated rows, which mark all the results as simulated. Delete them.",
    "В captures.csv есть смоделированные строки: все результаты помечаются как моделирование. "
    "Удалите их до выпуска протокола.",
)
_NEAREST = Text(
    "Measuring toward the nearest station, {station}; --station names another.",
    "Измерение идет в направлении ближайшей станции {station}; другую задает --station.",
)


@dataclass(frozen=True, slots=True)
class Wish:
    """What the caller asked for."""

    given: Mapping[str, Any]
    simulate: bool = False
    attempt: Attempt = "auto"
    force: bool = False


def capture(
    session: str | Path | Session,
    place: str | None = None,
    *,
    simulate: bool = False,
    speed: float = 1.0,
    attempt: Attempt = "auto",
    force: bool = False,
    operator: Operator | None = None,
    **cells: object,
) -> Captured:
    """Measure one place, by default the next one due, and append it to `captures.csv`.

    `cells` are columns of the journal, such as `station="B"`, `compass_deg=171` or `lber="<1e-8"`. What they
    leave open is asked of `operator`; with none, nothing is asked or shown. `attempt` "auto" resumes one that
    was cut short, if it is recent and the van has not moved; "resume" also takes up a finished one, to fill
    in what it lacks. `force` measures with settings that the analyser did not take. `speed` runs simulated
    instruments that many times faster.

    Raises `CaptureStoppedError`, an `InputError`, if a fault ends the place after its first sweep.
    """
    if attempt not in get_args(Attempt):
        raise ValueError(f"attempt is one of {get_args(Attempt)}, not {attempt!r}")
    if not 1 <= speed <= (_FASTEST if simulate else 1):
        raise InputError(_BAD_SPEED, _MEND_SPEED, key="speed")
    wish = Wish(parse_given({"place": place, **cells}), simulate, attempt, force)
    return run_capture(open_session(session), wish, operator or Operator(), Clock(speed))


def next_place(session: str | Path | Session) -> NextPlace | None:
    """The measurement that `capture` would offer; None if nothing is due. No instrument is opened."""
    opened = open_session(session)
    return next(iter(due_places(Listed(opened), Work(opened, compute(opened)))), None)


def run_capture(session: Session, wish: Wish, operator: Operator, clock: Clock) -> Captured:
    """`capture`, on a clock that the caller shares with its own simulated instruments."""
    with open_captures(session.folder, operator) as captures:
        listed = Listed(session)
        if "place" in wish.given:
            work, planned = _work(session, operator), None
        else:
            work = Work(session, compute(session))
            given, planned = offered(listed, work, wish.given, operator)
            wish = replace(wish, given=given)
        target = listed.target(wish.given, wish.attempt == "new")
        resume.check_resumable(target, wish.attempt)
        row = target.row
        if planned is not None and row.planned_lat is None and (row.radial or row.area):
            row = replace(row, planned_lat=planned[0], planned_lon=planned[1])
        ahead = (each for each in (work.due(row.where) if work else ()) if each.place != row.place)
        target = replace(
            target, row=row, following=next((each for each in ahead if each.lat is not None), None)
        )
        live, visit = _measure(session, wish, target, listed, work, captures, operator, clock)
        return _result(live, visit, work and _work(session, operator))


def _work(session: Session, operator: Operator) -> Work | None:
    """A fault that only the office needs mended does not keep the van from measuring."""
    try:
        return Work(session, compute(session))
    except InputError as error:
        operator.tell(_NO_ADVICE(reason=as_text(error)))
        return None


def _measure(
    session: Session,
    wish: Wish,
    target: Target,
    listed: Listed,
    work: Work | None,
    captures: CapturesFile,
    operator: Operator,
    clock: Clock,
) -> tuple[Live, Visit]:
    chain = Chain(session, str(target.row.signal), target.row.setup)
    request = request_for(session, chain.signal)
    opened = (
        simulated_van(chain, target.row, work, clock)
        if wish.simulate
        else open_van(session, clock, needs_fix=not target.position_given)
    )
    with opened as van:
        live = Live(target, chain, van, operator)
        aiming.set_up(live, request, wish.force)
        row = replace(target.row, simulated=van.simulated or session.settings.simulated)
        _warn_of_mixing(session, listed, van.simulated, operator)
        live.target = replace(target, row=row)
        here = row.position or present_position(live)
        if target.any_station and here is not None and not wish.simulate:
            station = nearest_station(session, here, session.stations)
            live.target = replace(target, row=replace(row, station=station))
            operator.tell(_NEAREST(station=station))
        live.target = resume.settled(
            live.target, wish.attempt, wish.given, here, clock.now(), session.profile, operator
        )
        visit = Visit(live, captures, request, wish.force)
        visit.run()
    return live, visit


def _warn_of_mixing(session: Session, listed: Listed, simulated: bool, operator: Operator) -> None:
    kinds = {bool(row.simulated) for row, status in listed.rows if status != "planned"}
    if not session.settings.simulated and (not simulated) in kinds:
        operator.tell(_AMONG_REAL if simulated else _AMONG_SIMULATED)


def _result(live: Live, visit: Visit, work: Work | None) -> Captured:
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
    )
    if work is None or (place := work.measured(row.where)) is None:
        return captured
    following, here = next(iter(work.due(row.where)), None), row.position
    return replace(
        captured,
        **{key: place[key] for key in ("lber", "usable", "covered", "served")},
        findings=tuple(findings_of(work, row.where)),
        advice=tuple(advise(work, row.where)),
        next_place=following,
        to_next=way_to(live.chain, here, following)
        if here and following and following.place != row.place
        else None,
    )
