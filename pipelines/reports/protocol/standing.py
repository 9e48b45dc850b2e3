"""What a signer reads first: why a document is a draft, what was accepted, and where service is not shown.

Finality is read from the stored `provisional` and the findings' `holds`, and never decided here.
"""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.text import Text
from pipelines.render.signed_words import in_plain_words
from pipelines.reports import values
from pipelines.reports.protocol import words
from pipelines.reports.protocol.forms import Kind, Protocol
from pipelines.reports.signal_rows import SignalRows

EVERY_KIND: tuple[Kind, ...] = ("coverage", "areas", "places")
_MOST_NAMED = 3
_MOST_PLACES_NAMED = 5


def concerns(finding: Finding, kind: Kind, places: Collection[str]) -> bool:
    """Whether a finding is about a document of this kind, which holds these places."""
    where = finding.where
    if where.place is not None:
        return where.place in places
    if where.area is not None:
        return kind == "areas"
    of_boundary = where.radial is not None or (where.station is not None and finding.holds == "unfinished")
    return kind == "coverage" or not of_boundary


def _findings(survey: SignalRows, kinds: Collection[Kind]) -> list[Finding]:
    places = {kind: {row["place"] for row in Protocol(survey, kind).places} for kind in kinds}
    return [one for one in survey.method_findings if any(concerns(one, kind, places[kind]) for kind in kinds)]


def _narrowed(finding: Finding, places: Sequence[str], is_whole: bool) -> Finding | None:
    """A note that counts the places where a check was not made, as it holds for these places alone."""
    given = finding.values
    if not finding.code.endswith("_not_checked") or not {"count", "places"} <= given.keys():
        return finding
    if "every_place" not in given:  # An earlier version stored only the first few.
        return (
            finding if is_whole else replace(finding, message=words.OF_WHOLE_SURVEY(message=finding.message))
        )
    unchecked = set(json.loads(str(given["every_place"])))
    if not (own := [name for name in places if name in unchecked]):
        return None
    listed = ", ".join(own[:_MOST_PLACES_NAMED]) + (", …" if own[_MOST_PLACES_NAMED:] else "")
    stored, told = f"{given['count']} ({given['places']})", f"{len(own)} ({listed})"
    message = Text(finding.message.en.replace(stored, told), finding.message.ru.replace(stored, told))
    return replace(finding, message=message)


def listed_findings(protocol: Protocol) -> list[Finding]:
    """The findings of one protocol. An error belongs in every document, since it makes each a draft."""
    survey, places = protocol.survey, dict.fromkeys(row["place"] for row in protocol.places)
    names, is_whole = list(places), all(row["place"] in places for row in survey.measured)
    own = (
        one
        for one in survey.method_findings
        if one.severity == "error" or concerns(one, protocol.kind, places)
    )
    return [told for finding in own if (told := _narrowed(finding, names, is_whole))]


def _subjects(findings: Sequence[Finding], survey: SignalRows, most: int) -> Text:
    subjects = [*dict.fromkeys(values.subject(finding, survey) for finding in findings)]
    more = [words.AND_MORE(count=len(subjects) - most)] if len(subjects) > most else []
    return Text.joined([*subjects[:most], *more], "; ")


def _without_cells(finding: Finding) -> Finding:
    """A doubt without the journal's cells, which the list of findings gives."""
    cells, message = finding.values.get("cells"), finding.message
    if finding.holds != "doubt" or not isinstance(cells, dict):
        return finding
    en, ru = message.en.replace(f" ({cells['en']})", ""), message.ru.replace(f" ({cells['ru']})", "")
    return replace(finding, message=Text(en, ru))


def _told(alike: Sequence[Finding], survey: SignalRows, most: int = _MOST_NAMED) -> Text:
    """The first finding in full, and what the others are about."""
    message = values.as_signed(_without_cells(alike[0]), survey).message
    first = words.ABOUT(subject=values.subject(alike[0], survey), message=message)
    if len(alike) == 1:
        return first
    return words.LIKEWISE(first=first, others=_subjects(alike[1:], survey, most))


def _provisional(survey: SignalRows, kinds: Collection[Kind]) -> list[Kind]:
    return [kind for kind in EVERY_KIND if kind in kinds and Protocol(survey, kind).is_provisional]


def open_findings(survey: SignalRows, kinds: Collection[Kind]) -> list[Text]:
    """A sentence for each kind of finding that keeps these results from being final."""
    still_open = (one for one in _findings(survey, _provisional(survey, kinds)) if one.is_open)
    holds = grouped(still_open, lambda one: one.code)
    return [words.STILL_OPEN(finding=_told(alike, survey)) for alike in holds.values()]


def draft_notice(survey: SignalRows, kinds: Collection[Kind], briefly: bool = False) -> Text | None:
    """Why a document with these kinds of result is a draft; None if it is not.

    Told `briefly`, it leaves out the open findings.
    """
    held = _provisional(survey, kinds)
    possible = [
        (words.ERRORS(count=len(survey.errors)), bool(survey.errors)),
        (words.STALE, survey.stale),
        (words.EARLIER_VERSION(version=survey.manifest["product_version"]), survey.outdated),
        *((words.PROVISIONAL[kind], True) for kind in held),
    ]
    reasons = [reason for reason, applies in possible if applies]
    if not reasons:
        return None
    told = [] if briefly else open_findings(survey, kinds)
    return Text.joined([words.DRAFT(reasons=Text.joined(reasons, "; ")), *told], " ")


def _problem_areas(wheres: Sequence[Where], survey: SignalRows) -> Text:
    """Every one of them, with a radial's zones together."""
    told = []
    for radial, own in grouped(wheres, lambda one: one if one.place else replace(one, zone=None)).items():
        if zones := [str(one.zone) for one in own if len(own) > 1 and not one.place]:
            told.append(words.ZONES_OF(radial=values.named(radial, survey), zones=", ".join(zones)))
        else:
            told.append(values.named(own[0], survey))
    return Text.joined(told, "; ")


def _under_squares(survey: SignalRows, advised: Sequence[Where]) -> list[Where]:
    """The problem zones that call for no more work."""
    left = {(where.station, where.radial, where.zone) for where in advised}
    keys = ((row["station"], row["radial"], row["zone"]) for row in survey.zones if row["problem"])
    return [Where(survey.signal, *key) for key in keys if key not in left]


def remarks(survey: SignalRows, kinds: Collection[Kind]) -> Iterator[Text]:
    """The problem areas, as advised work (§16а), and each accepted departure with its reason (ruling R16)."""
    findings = _findings(survey, kinds)
    if advised := [finding.where for finding in findings if finding.code == "problem_area"]:
        yield words.PROBLEM_AREAS(subjects=_problem_areas(advised, survey))
    if "coverage" in kinds and (surveyed := _under_squares(survey, advised)):
        yield words.UNDER_SQUARES(subjects=_problem_areas(surveyed, survey))
    accepted = (finding for finding in findings if finding.accepted is not None)
    for (_, reason), alike in grouped(accepted, lambda one: (one.code, one.accepted)).items():
        yield words.ACCEPTED(departure=_told(alike, survey, len(alike)), reason=reason)


def own_limits(survey: SignalRows) -> Text | None:
    """The limits that are not the Method's (ruling R20). An earlier version stored only the keys as typed."""
    for finding in survey.findings:
        if finding.code == "method_overridden":
            return in_plain_words(finding.message)
    keys = "; ".join(f"{key} = {value}" for key, value in survey.settings["method"].items())
    return in_plain_words(words.OVERRIDDEN(keys=keys)) if keys else None
