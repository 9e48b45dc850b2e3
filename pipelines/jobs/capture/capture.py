"""Measuring one place live, and what is due next."""

from dataclasses import replace
from pathlib import Path
from typing import get_args

from measure.instruments.clock import Clock
from pipelines.answers.parameters import refusing_unknown_keywords
from pipelines.jobs.capture import words
from pipelines.jobs.capture.answers import parse_given
from pipelines.jobs.capture.captures_file import open_captures
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.measuring import Wish, check_speed, measure, result_of, with_plan, work_of
from pipelines.jobs.capture.offer import due_places, offered
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.orphans import recovered
from pipelines.jobs.capture.rehearsal import simulated_van
from pipelines.jobs.capture.result import Captured, NextPlace
from pipelines.jobs.capture.resume import Attempt, check_resumable
from pipelines.jobs.capture.standing import Standing
from pipelines.jobs.capture.van import open_van, request_for
from pipelines.session.folder import Session, open_session
from pipelines.stages.run import compute


@refusing_unknown_keywords
def capture(
    session: str | Path | Session,
    place: str | None = None,
    *,
    simulate: bool = False,
    speed: float = 1.0,
    attempt: Attempt = "auto",
    force: bool = False,
    operator: Operator | None = None,
    resume: bool = False,
    new_attempt: bool = False,
    station: str | None = None,
    signal: str | None = None,
    setup: str | None = None,
    radial: str | int | None = None,
    zone: str | int | None = None,
    area: str | None = None,
    square: str | int | None = None,
    lat: float | str | None = None,
    lon: float | str | None = None,
    compass_deg: float | str | None = None,
    interference: bool | float | str | None = None,
    lber: float | str | None = None,
    lber_restart: bool | str | None = None,
    artefacts: bool | str | None = None,
    no_signal: bool | str | None = None,
    sfn_margin_db: float | str | None = None,
    transmitters_heard: int | str | None = None,
    interferers: str | None = None,
    height_m: float | str | None = None,
    rooftop: bool | str | None = None,
    note: str | None = None,
) -> Captured:
    """Measure one place, by default the next one due, and append it to `captures.csv`.

    The parameters from `station` on are columns of the journal, and are read as its cells are. What they
    leave open is asked of `operator`. A cancel keeps the sweeps taken, and the place can be resumed.

    Args:
        session: The session's folder, or its settings file.
        place: The place's id. Default: the next one due. An id that is not listed is a spot check.
        simulate: Use simulated instruments.
        speed: How many times faster simulated instruments run, from 1 to 10,000.
        attempt: "auto" resumes an attempt that was cut short, if it is recent and the van has not moved.
            "resume" also takes up a finished one, to fill in what it lacks. "new" measures afresh.
        force: Measure with settings that the analyser did not take.
        operator: Who is shown the capture and asked questions. With None, nothing is shown or asked.
        resume: Short for `attempt="resume"`.
        new_attempt: Short for `attempt="new"`.
        station: The id of the station to measure toward.
        signal: The signal's id, where the session has several.
        setup: The equipment's id in `[setups]`.
        radial: The radial's id, for a place that the journal does not list.
        zone: Its zone on that radial.
        area: Or its settlement.
        square: Its test square. Default: by the grid.
        lat: WGS84 latitude in degrees, in place of GNSS.
        lon: WGS84 longitude in degrees, in place of GNSS.
        compass_deg: The boom's magnetic azimuth, in degrees.
        interference: Yes, no, or how many dB below the signal it is.
        lber: Such as 2e-8, "<1e-8" or "nolock". Its minute is then skipped.
        lber_restart: Whether the LBER count restarted.
        artefacts: Whether any test receiver showed artefacts.
        no_signal: Record that there is no signal, and take no sweeps.
        sfn_margin_db: How many dB the station is above the others of its SFN.
        transmitters_heard: How many transmitters are received.
        interferers: The ids of interfering stations.
        height_m: The receiving antenna's height, in metres.
        rooftop: Whether the antenna stands on a roof.
        note: Any remark.

    Raises:
        CaptureStoppedError: An `InputError`, if a fault ends the place after its first sweep.
    """
    if attempt not in get_args(Attempt):
        raise ValueError(f"attempt is one of {get_args(Attempt)}, not {attempt!r}")
    if (resume and attempt == "new") or (new_attempt and (resume or attempt == "resume")):
        raise words.RESUME_AND_NEW()
    if resume or new_attempt:
        attempt = "resume" if resume else "new"
    check_speed(speed, simulate)
    cells = {
        "place": place,
        "station": station,
        "signal": signal,
        "setup": setup,
        "radial": radial,
        "zone": zone,
        "area": area,
        "square": square,
        "lat": lat,
        "lon": lon,
        "compass_deg": compass_deg,
        "interference": interference,
        "lber": lber,
        "lber_restart": lber_restart,
        "artefacts": artefacts,
        "no_signal": no_signal,
        "sfn_margin_db": sfn_margin_db,
        "transmitters_heard": transmitters_heard,
        "interferers": interferers,
        "height_m": height_m,
        "rooftop": rooftop,
        "note": note,
    }
    wish = Wish(parse_given(cells), simulate, attempt, force)
    return run_capture(open_session(session), wish, operator or Operator(), Clock(speed))


def next_place(session: str | Path | Session) -> NextPlace | None:
    """The measurement that `capture` would offer; None if nothing is due. No instrument is opened.

    Args:
        session: The session's folder, or its settings file.
    """
    opened = open_session(session)
    return next(iter(due_places(Listed(opened), Work(opened, compute(opened)))), None)


def run_capture(session: Session, wish: Wish, operator: Operator, clock: Clock) -> Captured:
    """`capture`, on a clock that the caller shares with its own simulated instruments."""
    with open_captures(session.folder, operator) as captures:
        listed = recovered(session, captures, operator)
        if "place" in wish.given:
            work, planned = work_of(session, operator), None
        else:
            work = Work(session, compute(session))
            given, planned = offered(listed, work, wish.given, operator)
            wish = replace(wish, given=given)
        target = listed.target(wish.given, wish.attempt == "new")
        check_resumable(target, wish.attempt)
        target, row = with_plan(target, planned), target.row
        ahead = (due for due in (work.due(row.where) if work else ()) if due.place != row.place)
        target = replace(target, following=next((due for due in ahead if due.lat is not None), None))
        chain = Chain(session, str(row.signal), row.setup)
        request_for(session, chain.signal)  # a span that cannot serve is refused before anything is opened
        opened = (
            simulated_van(chain, target.row, work, clock)
            if wish.simulate
            else open_van(session, clock, needs_fix=not target.position_given)
        )
        with opened as van:
            live = Live(target, chain, van, operator)
            visit = measure(live, wish, listed, captures, Standing(session.profile, operator))
        work = work and work_of(session, operator)
        return result_of(live, visit, work, next(iter(work.due(visit.row.where)), None) if work else None)
