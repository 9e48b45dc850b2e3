"""Whether a survey is about the service that the licence is about: its dates, system and reception."""

from collections.abc import Iterator, Sequence
from datetime import date

from measure.findings import Check, Finding, Where
from measure.systems.modes import MODES, RECEPTION_NAMES
from measure.text import Text
from pipelines.answers.wording import NOTHING, period
from pipelines.evidence.evidence import Evidence, Limit
from pipelines.evidence.survey import Survey
from pipelines.jobs.comply.conditions import DATED, DECLARED, Condition, Remedy, Verdict
from pipelines.jobs.comply.licence import Terms

_VALIDITY = Text(
    "Licence in force during the survey {session}", "Лицензия действует при измерениях {session}"
)
_SYSTEM = Text("Broadcast system", "Система вещания")
_NO_DATES = Text(
    "Nothing dates the session {session}. Give its journal a `start` column, and process it again.",
    "Даты сессии {session} неизвестны. Добавьте в журнал столбец `start` и повторите обработку.",
)
_PARTLY = Text(
    "Part of the session {session} was measured outside the licence's term. Exclude or repeat those places.",
    "Часть сессии {session} измерена вне срока лицензии. Исключите эти места или измерьте их повторно.",
)
_OTHER_RECEPTION = Text(
    "The session {session} is for {own}, and the licence for {wanted}. Set `reception` in its `[signal]`, "
    "and process it again.",
    "Сессия {session} обработана для вида приема «{own}», а в лицензии — «{wanted}». Задайте `reception` в "
    "ее `[signal]` и повторите обработку.",
)
_OTHER_PERCENT = Text(
    "The threshold of the session {session} holds for {own} % of locations, and the licence asks for "
    "{wanted} %. Use a threshold that is stated for {wanted} %, or correct the licence.",
    "Порог сессии {session} относится к {own} % мест, а лицензия требует {wanted} %. Примените порог для "
    "{wanted} % или исправьте лицензию.",
)
REWORKED = Check(
    "warning",
    "location_percent_differs",
    "",
    Text(
        "The survey was processed for {own} % of locations. For this check it was worked out again for the "
        "licence's {wanted} %, at {e_med:.1f} dB(µV/m), so its radii differ from those of its protocol.",
        "Обследование обработано для {own} % мест. Для этой проверки оно пересчитано на {wanted} % по "
        "лицензии, с порогом {e_med:.1f} дБ(мкВ/м), поэтому радиусы отличаются от протокольных.",
    ),
    Text("The stored results are unchanged.", "Сохраненные результаты не изменены."),
)
OTHER_SERVICE = Check(
    "warning",
    "threshold_differs",
    "",
    Text(
        "The figures found are for the survey's own threshold, which is not the licence's.",
        "Полученные значения относятся к порогу обследования, а не к порогу лицензии.",
    ),
    Text("{remedy}", "{remedy}"),
)


def within_scope(evidence: Evidence, terms: Terms, findings: list[Finding]) -> Evidence:
    """The evidence, limited where its threshold is not the licence's.

    Land served at a higher share of locations is served at a lower one, and the reverse for unserved land.
    """
    survey, first = evidence.survey, evidence.stations[0]
    where, limits = Where(file=survey.label), []
    signal, wanted = survey.session.signals.get(evidence.signal), terms.location_percent
    if signal is not None and terms.reception not in (None, signal.reception):
        names = {
            "own": RECEPTION_NAMES[signal.reception],
            "wanted": RECEPTION_NAMES[terms.reception or "fixed"],
        }
        limits.append(Limit("reception", _OTHER_RECEPTION(session=survey.label, **names)))
    if wanted is not None and wanted != first.location_percent and not survey.stale:
        remedy = _OTHER_PERCENT(session=survey.label, own=first.location_percent, wanted=wanted)
        stricter = wanted > first.location_percent
        limits.append(Limit("location_percent", remedy, on_served=stricter, on_unserved=not stricter))
    elif survey.reworked is not None:
        own = survey.session.plannings[evidence.signal].location_percent
        if own != wanted:
            findings.append(REWORKED(where, own=own, wanted=wanted, e_med=first.e_med_dbuv_m))
    for limit in limits:
        evidence = evidence.limited(limit)
        findings.append(OTHER_SERVICE(where, remedy=limit.remedy))
    return evidence


def validity_conditions(terms: Terms, surveys: Sequence[Survey]) -> Iterator[Condition]:
    """For each session, whether every day of measurement lies within the licence's term."""
    if terms.valid_from is None and terms.valid_until is None:
        return
    start, end = terms.valid_from or date.min, terms.valid_until or date.max
    for survey in surveys:
        days, remedy = survey.days, _NO_DATES
        verdict: Verdict = "undecided"
        if days is not None:
            remedy = _PARTLY
            if start <= days[0] and days[1] <= end:
                verdict = "met"
            elif days[1] < start or end < days[0]:
                verdict = "not_met"
        low, high = (None, None) if days is None else (days[0].isoformat(), days[1].isoformat())
        yield Condition(
            key="validity",
            subject=survey.label if len(surveys) > 1 else None,
            basis=DATED,
            required=f"{terms.valid_from or '..'}/{terms.valid_until or '..'}",
            found=days and f"{low}/{high}",
            low=low,
            high=high,
            verdict=verdict,
            title=_VALIDITY(session=survey.label),
            required_words=period(terms.valid_from, terms.valid_until),
            found_words=NOTHING if days is None else period(*days),
            settle=(Remedy("dates", remedy(session=survey.label)),) if verdict == "undecided" else (),
        )


def system_conditions(terms: Terms, evidence: Sequence[Evidence], signal: str) -> Iterator[Condition]:
    """Whether one network's sessions are of the licensed system."""
    if terms.system is None:
        return
    declared = (one.survey.session.signals.get(one.signal) for one in evidence)
    for system in dict.fromkeys(one.system for one in declared if one is not None):
        yield Condition(
            key="system", signal=signal, basis=DECLARED, required=terms.system, found=system, low=system,
            high=system, verdict="met" if system == terms.system else "not_met", title=_SYSTEM,
            required_words=MODES[terms.system].name, found_words=MODES[system].name,
        )  # fmt: skip
