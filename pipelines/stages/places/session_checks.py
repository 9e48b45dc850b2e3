"""Checks on the session as a whole: the instruments' verification, and simulated data among real."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date

from measure.findings import Check, Finding
from measure.text import Text
from pipelines.session.clock import aware, time_zone
from pipelines.session.folder import Session
from pipelines.session.settings.equipment import Instrument
from pipelines.stages.records import Place, grouped

VERIFICATION_LAPSED = Check(
    "warning",
    "verification_lapsed",
    "§8",
    Text(
        "The verification of {instrument} ran out on {until}, and it was used on {day}.",
        "Поверка прибора {instrument} действительна до {until}, а измерения выполнены {day}.",
    ),
    Text("Have it verified, and measure again.", "Выполните поверку и повторите измерения."),
)
VERIFIED_LATER = Check(
    "warning",
    "verified_after_survey",
    "§8",
    Text(
        "{instrument} was verified on {since}, after it was used on {day}.",
        "Прибор {instrument} поверен {since}, позже измерений {day}.",
    ),
    Text("Give the certificate that was in force then.", "Укажите свидетельство, действовавшее на эту дату."),
)
VERIFICATION_NOT_CHECKED = Check(
    "note",
    "verification_not_checked",
    "§8",
    Text("Not checked: the verification of {instrument}.", "Не проверено: поверка ({instrument})."),
    Text(
        "List each instrument in [[equipment.instruments]] with `valid_until`, and date the protocol.",
        "Перечислите приборы в [[equipment.instruments]] с ключом `valid_until` и укажите дату протокола.",
    ),
)
_ANY_INSTRUMENT = Text("the instruments", "средства измерений")
SIMULATED_ROW = Check(
    "error",
    "simulated_in_real_session",
    "§13",
    Text(
        "This measurement is simulated, in a session that is not marked so.",
        "Это измерение получено моделированием, а сессия не помечена как смоделированная.",
    ),
    Text("Exclude the row, or set simulated = true.", "Исключите строку или задайте simulated = true."),
)
NOTHING_MEASURED = Check(
    "warning",
    "nothing_measured",
    "§12",
    Text("No place has been measured.", "Не измерено ни одного места приёма."),
    Text(
        "Fill in the journal, run `t2survey capture`, or name continuous logs in [inputs].",
        "Заполните журнал, выполните `t2survey capture` или укажите непрерывные записи в [inputs].",
    ),
)


def survey_days(session: Session, places: Sequence[Place]) -> tuple[date, date] | None:
    """The first and last local day of these measurements; with no times, the protocol's date."""
    zone = UTC if session.settings.timezone is None else time_zone(session.settings.timezone)
    moments = [aware(place.start) for place in places if place.counts and place.start is not None]
    days = [moment.astimezone(zone).date() for moment in moments]
    days = days or list(filter(None, [session.settings.protocol.date]))
    return (min(days), max(days)) if days else None


def check_session(session: Session, places: Sequence[Place]) -> Iterator[Finding]:
    """The findings that belong to no one place, zone or radial."""
    for signal, plan in session.plannings.items():
        yield from (finding.at(signal=signal) for finding in plan.findings)
    counted = [place for place in places if place.counts]
    if not counted:
        yield NOTHING_MEASURED()
    if not session.settings.simulated:
        yield from (SIMULATED_ROW(place.where) for place in counted if place.simulated)
    for setup, own in grouped(counted, lambda place: place.setup).items():
        instruments = session.setups[setup].instruments
        if not instruments:
            yield VERIFICATION_NOT_CHECKED(instrument=_ANY_INSTRUMENT)
        for instrument in instruments:
            yield from _check_verification(instrument, survey_days(session, own))


def _check_verification(instrument: Instrument, days: tuple[date, date] | None) -> Iterator[Finding]:
    name = " № ".join(filter(None, (instrument.type, instrument.serial)))
    if days is None or instrument.valid_until is None:
        yield VERIFICATION_NOT_CHECKED(instrument=name)
    elif instrument.valid_until < days[1]:
        yield VERIFICATION_LAPSED(instrument=name, until=instrument.valid_until, day=days[1])
    if days is not None and instrument.verified_on is not None and instrument.verified_on > days[0]:
        yield VERIFIED_LATER(instrument=name, since=instrument.verified_on, day=days[0])
