"""Before the sweeps: the analyser's settings, the antenna's direction, and what the operator notices."""

from dataclasses import replace

from measure.geodesy import angle_difference_deg, inverse
from measure.instruments.setup import Request
from measure.method import verdicts
from measure.text import Text
from pipelines.jobs.capture.answers import agrees, answered
from pipelines.jobs.capture.confirming import confirmed_setup
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.sweeping import (
    QUICK_SWEEP_S,
    checked_sweep,
    not_taken,
    quick,
    settings_text,
)
from pipelines.session.journal.row import JournalRow

UNTRIED = Text(
    "The profile «{title}» has not been tried on hardware: compare the level with the analyser's own screen.",
    "Профиль «{title}» не проверялся на приборе: сверьте уровень с экраном анализатора.",
)
_ANALYSER = Text("Analyser: {identity}. {settings}", "Анализатор: {identity}. {settings}")
_FORCED = Text("{cause} Measuring as it is.", "{cause} Измерение идет с этими настройками.")
_TURN = Text(
    "Turn the antenna to the highest level, then press Enter",
    "Поверните антенну на максимум уровня и нажмите Enter",
)
_ANOMALY = Text(
    "The signal arrives from {arrival_deg:.0f}°, {off_deg:.0f}° off the station: an anomaly (§12д).",
    "Сигнал приходит с азимута {arrival_deg:.0f}°, на {off_deg:.0f}° мимо станции: аномалия (п. 12д).",
)
_KEEP = Text("Is that reading right (no: aim again)", "Показание верно (нет — навести заново)")
_SKIP = Text(
    "On a radial such a place is unusable and needs no level. Record it without sweeps",
    "На направлении такое место непригодно, и уровень не нужен. Записать его без разверток",
)


def set_up(live: Live, request: Request, force: bool) -> None:
    """Set the analyser, and show what it read back and what is left to the operator."""
    analyser, operator = live.van.analyser, live.operator
    setup = confirmed_setup(live.van, request, operator)
    profile = analyser.instrument.profile
    live.tell_once_a_run(
        _ANALYSER(identity=analyser.instrument.identity, settings=settings_text(setup)), is_routine=True
    )
    if setup.wrong and not force:
        raise not_taken(setup.wrong)
    if setup.wrong:
        operator.tell(_FORCED(cause=not_taken(setup.wrong).cause))
    if not live.van.simulated and not profile.tried_on_hardware:
        live.tell_once_a_run(UNTRIED(title=profile.title))


def aim(live: Live, row: JournalRow, request: Request, force: bool) -> JournalRow:
    """Run the level meter until the operator has turned the antenna. These sweeps are not kept.

    The row comes back marked if the operator found no signal.
    """
    operator, clock = live.operator, live.van.clock
    live.phase = "aiming"
    while operator.present:
        began_s = clock.seconds()
        live.look(checked_sweep(live.van, quick(request), force, operator))
        live.show(_TURN)
        if operator.has_aimed():
            return replace(row, no_signal=True) if operator.finds_no_signal() else row
        clock.sleep(began_s + QUICK_SWEEP_S - clock.seconds())
    return row


def anomaly(live: Live, row: JournalRow) -> Text | None:
    """What is wrong with the direction of arrival, if anything (Method, §12д)."""
    chain, here = live.chain, row.position
    if here is None or row.compass_deg is None or (declination_deg := chain.declination_deg(*here)) is None:
        return None
    station = chain.session.stations[str(row.station)]
    to_station_deg = float(inverse(*here, station.lat, station.lon)[1])
    arrival_deg = verdicts.arrival_azimuth_deg(
        row.compass_deg, declination_deg, chain.equipment.boom_offset_deg
    )
    if not verdicts.is_anomalous(arrival_deg, to_station_deg, chain.session.profile):
        return None
    return _ANOMALY(
        arrival_deg=arrival_deg, off_deg=abs(float(angle_difference_deg(arrival_deg, to_station_deg)))
    )


def with_compass(live: Live, row: JournalRow, request: Request, force: bool) -> JournalRow:
    """The row with its compass reading. An anomaly is told at once, since it may be a slip."""
    while not row.no_signal:
        read = answered(row, "compass_deg", live.operator)
        if (told := anomaly(live, read)) is None:
            return read
        live.operator.tell(told)
        if agrees("keep_compass", _KEEP, live.operator):
            return read
        row = aim(live, replace(row, compass_deg=None), request, force)
    return row


def with_conditions(live: Live, row: JournalRow) -> JournalRow:
    """The row with interference, and in an SFN what is heard of the other stations."""
    row = answered(row, "interference", live.operator)
    if len(live.chain.session.stations) > 1 and (row.radial or row.area):
        row = answered(row, "sfn_margin_db" if row.radial else "transmitters_heard", live.operator)
    return row


def needs_no_level(live: Live, row: JournalRow) -> bool:
    """Whether the operator leaves an unusable place unmeasured. A script always measures."""
    spoilt = anomaly(live, row) or verdicts.interference_counts(row.interference, live.chain.session.profile)
    return (
        bool(spoilt)
        and live.target.on_radial
        and live.operator.present
        and agrees("no_sweeps", _SKIP, live.operator)
    )
