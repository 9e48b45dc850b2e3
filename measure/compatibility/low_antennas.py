"""Effective heights under 10 m, where the report's method and P.1546-6 part (ruling C1)."""

from collections.abc import Iterable
from dataclasses import replace

from measure.compatibility.field_words import LOW_ANTENNA
from measure.compatibility.propagation import LOW_ANTENNA_M
from measure.compatibility.records import Assignment, OtherService, Requirement, Source
from measure.findings import Finding


def has_low_antenna(findings: Iterable[Finding]) -> bool:
    """Whether a field with these findings came from such a height."""
    return any(finding.code == LOW_ANTENNA.code for finding in findings)


def lifted(source: Source) -> Source:
    """With no height under 10 m. Neither method gives more than that, so it bounds the report's field."""
    if isinstance(source, OtherService):
        height_m = max(source.effective_height_m or source.height_m or 0, LOW_ANTENNA_M)
        return replace(source, effective_height_m=height_m)
    return Requirement(source.id, (*map(_lifted, source.assignments), *source.allotments))


def _lifted(station: Assignment) -> Assignment:
    heights_m = tuple(max(one, LOW_ANTENNA_M) for one in station.effective_heights_m)
    return replace(station, height_m=max(station.height_m, LOW_ANTENNA_M), effective_heights_m=heights_m)
