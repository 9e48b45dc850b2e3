"""Whether a survey is about the service that the licence is about: its dates, system and reception."""

from collections.abc import Iterator, Sequence
from datetime import date

from measure.findings import Finding, Where
from measure.systems.modes import MODES, RECEPTION_NAMES
from measure.text import Text
from pipelines.answers.wording import NOTHING, period
from pipelines.evidence.evidence import Evidence
from pipelines.evidence.limits import Limit
from pipelines.evidence.survey import Survey
from pipelines.jobs.comply import words
from pipelines.jobs.comply.basis import rests_on_own_ratio
from pipelines.jobs.comply.conditions import DATED, DECLARED, Condition, Remedy, Verdict
from pipelines.jobs.comply.licence import Licence, Terms


def within_scope(evidence: Evidence, licence: Licence, findings: list[Finding]) -> Evidence:
    """The evidence, limited where its threshold is not the licence's.

    Land served at a higher share of locations is served at a lower one, and the reverse for unserved land.
    """
    survey, first, terms = evidence.survey, evidence.stations[0], licence.terms
    where, limits = Where(file=survey.label), []
    signal, wanted = survey.session.signals.get(evidence.signal), terms.location_percent
    if signal is not None and terms.reception not in (None, signal.reception):
        names = {
            "own": RECEPTION_NAMES[signal.reception],
            "wanted": RECEPTION_NAMES[terms.reception or "fixed"],
        }
        limits.append(Limit("reception", words.OTHER_RECEPTION(session=survey.label, **names)))
    if wanted is not None and wanted != first.location_percent and not survey.stale:
        remedy = words.OTHER_PERCENT(session=survey.label, own=first.location_percent, wanted=wanted)
        stricter = wanted > first.location_percent
        limits.append(Limit("location_percent", remedy, on_served=stricter, on_unserved=not stricter))
    if signal is not None and rests_on_own_ratio(signal, licence):
        limits.append(Limit("own_threshold", words.OWN_RATIO(session=survey.label)))
    findings += _reworking(evidence)
    for limit in limits:
        evidence = evidence.limited(limit)
        findings.append(words.OTHER_SERVICE(where, remedy=limit.remedy))
    return evidence


def _reworking(evidence: Evidence) -> Iterator[Finding]:
    """How this check differs from the survey's own protocol."""
    survey, where = evidence.survey, Where(file=evidence.survey.label)
    if survey.written is None:
        return
    own, judged = (session.plannings[evidence.signal] for session in (survey.written, survey.session))
    if own.location_percent != judged.location_percent:
        yield words.REWORKED(
            where, own=own.location_percent, wanted=judged.location_percent, e_med=judged.e_med_dbuv_m
        )
    elif own.e_med_dbuv_m != judged.e_med_dbuv_m:
        yield words.OTHER_THRESHOLD(where, own=own.e_med_dbuv_m, e_med=judged.e_med_dbuv_m)
    licensed = dict(survey.session.profile)
    if keys := [key for key, value in survey.written.profile if key != "name" and value != licensed[key]]:
        yield words.OTHER_LIMITS(where, keys=", ".join(f"`{key}`" for key in keys))


def mode_conditions(terms: Terms, evidence: Sequence[Evidence], signal: str) -> Iterator[Condition]:
    """Whether one network's sessions declare the licensed mode."""
    signals = [one.survey.session.signals.get(one.signal) for one in evidence]
    for key, stated in terms.mode.items():
        required = _mode_value(stated)
        for declared in dict.fromkeys(getattr(one, key) for one in signals if one is not None):
            found = None if declared is None else _mode_value(declared)
            yield Condition(
                key=key,
                signal=signal,
                basis=DECLARED,
                required=required,
                found=found,
                low=found,
                high=found,
                verdict="undecided" if found is None else "met" if found == required else "not_met",
                title=words.MODE_NAMES[key],
                required_words=words.MODE_VALUES.get(required, Text(required, required)),
                found_words=NOTHING if found is None else words.MODE_VALUES.get(found, Text(found, found)),
                settle=(Remedy("not_declared", words.DECLARE_MODE(key=key), (key,)),)
                if found is None
                else (),
            )


def _mode_value(value: object) -> str:
    """QPSK and 4-QAM are one modulation."""
    if isinstance(value, bool):
        return str(value).lower()
    return "QPSK" if value == "4-QAM" else str(value)


def validity_conditions(terms: Terms, surveys: Sequence[Survey]) -> Iterator[Condition]:
    """For each session, whether every day of measurement lies within the licence's term."""
    if terms.valid_from is None and terms.valid_until is None:
        return
    start, end = terms.valid_from or date.min, terms.valid_until or date.max
    for survey in surveys:
        days, remedy = survey.days, words.NO_DATES
        verdict: Verdict = "undecided"
        if days is not None:
            remedy = words.PARTLY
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
            title=words.VALIDITY(session=survey.label),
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
            key="system",
            signal=signal,
            basis=DECLARED,
            required=terms.system,
            found=system,
            low=system,
            high=system,
            verdict="met" if system == terms.system else "not_met",
            title=words.SYSTEM,
            required_words=MODES[terms.system].name,
            found_words=MODES[system].name,
        )
