"""What a signer reads first: why a document is a draft, what was accepted, and where service is not shown.

Finality is read from the stored `provisional` and the findings' `holds`, and never decided here.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from measure.findings import Finding
from measure.grouping import grouped
from measure.text import Text
from pipelines.render.signed_words import in_plain_words
from pipelines.reports import values
from pipelines.reports.protocol import words
from pipelines.reports.protocol.forms import Kind, Protocol
from pipelines.reports.signal_rows import SignalRows

EVERY_KIND: tuple[Kind, ...] = ("coverage", "areas", "places")
_MOST_NAMED = 3
_MOST_PROBLEMS_NAMED = 12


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


def listed_findings(protocol: Protocol) -> list[Finding]:
    """The findings of one protocol. An error belongs in every document, since it makes each a draft."""
    places = {row["place"] for row in protocol.places}
    return [
        finding
        for finding in protocol.survey.method_findings
        if finding.severity == "error" or concerns(finding, protocol.kind, places)
    ]


def _subjects(findings: Sequence[Finding], survey: SignalRows, most: int) -> Text:
    subjects = [*dict.fromkeys(values.subject(finding, survey) for finding in findings)]
    more = [words.AND_MORE(count=len(subjects) - most)] if len(subjects) > most else []
    return Text.joined([*subjects[:most], *more], "; ")


def _told(alike: Sequence[Finding], survey: SignalRows, most: int = _MOST_NAMED) -> Text:
    """The first finding in full, and what the others are about."""
    first = words.ABOUT(
        subject=values.subject(alike[0], survey), message=values.as_signed(alike[0], survey).message
    )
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


def service_notice(survey: SignalRows) -> Text | None:
    """The count of zones within the coverage by their verdict, unless all are served (ruling R17)."""
    if not survey.unserved_zones:
        return None
    counts = Counter("blocked" if zone["blocked"] else zone["served"] for zone in survey.inner_zones)
    return words.SERVICE_NOT_SHOWN(
        verdict=words.NOT_EVERYWHERE if counts[True] else words.NOWHERE,
        count=len(survey.inner_zones),
        served=counts[True],
        failed=counts[False],
        blocked=counts["blocked"],
        unknown=counts[None],
    )


def remarks(survey: SignalRows, kinds: Collection[Kind]) -> Iterator[Text]:
    """The problem areas, as advised work (§16а), and each accepted departure with its reason (ruling R16)."""
    findings = _findings(survey, kinds)
    if problems := [finding for finding in findings if finding.code == "problem_area"]:
        yield words.PROBLEM_AREAS(subjects=_subjects(problems, survey, _MOST_PROBLEMS_NAMED))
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
