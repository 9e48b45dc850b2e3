"""A survey's own findings that bear on what it shows of the land."""

from collections.abc import Iterable
from dataclasses import replace

from measure.findings import Finding
from measure.text import Text

_BEARING = {
    "acceptance_lapsed",
    "antenna_departs",
    "antenna_height",
    "cable_loss_high",
    "failure_excluded",
    "failure_not_remeasured",
    "few_test_receivers",
    "first_zone_power",
    "lber_log_disagrees",
    "lber_minute_unused",
    "method_overridden",
    "near_noise_floor",
    "own_budget_terms",
    "problem_area",
    "radial_contradicted",
    "radius_cut",
    "radius_outside_span",
    "verification_not_checked",
    "zone_blocked",
    "zone_tried_enough",
}
_TOLD_BY_THE_NETWORK = ("boundary_provisional",)


def bearing_on_verdicts(findings: Iterable[Finding], signal: str) -> list[Finding]:
    """Every one of them. An accepted departure bears on the verdicts too."""
    return [
        finding
        for finding in findings
        if finding.where.signal in (None, signal)
        and (finding.holds or finding.code in _BEARING)
        and finding.code not in _TOLD_BY_THE_NETWORK
    ]


def in_session(finding: Finding, label: str) -> Finding:
    """The same finding, saying which of several sessions it is about."""
    return replace(finding, message=Text.joined([label, finding.message], ": "))
