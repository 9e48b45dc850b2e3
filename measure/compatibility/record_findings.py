"""Findings about some of a file's records, which a study of fewer can cut down to its own."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields

from measure.compatibility.record_words import some
from measure.findings import SESSION, Check, Finding, Where


@dataclass(frozen=True, slots=True, kw_only=True)
class _AboutRecords(Finding):
    check: Check
    groups: tuple[tuple[str, ...], ...]


def about_records(
    check: Check, ids: Sequence[str | tuple[str, ...]], where: Where = SESSION, /, **values: object
) -> Finding:
    """Fills `{ids}` and `{count}`. A tuple is of records that it concerns only together."""
    groups = tuple((one,) if isinstance(one, str) else one for one in ids)
    named = {"count": len(groups), "ids": some([" + ".join(group) for group in groups])}
    plain = check(where, **(values | named))
    kept = {each.name: getattr(plain, each.name) for each in fields(plain)}
    return _AboutRecords(**kept, check=check, groups=groups)


def without(findings: Iterable[Finding], unused: Collection[str]) -> Iterator[Finding]:
    """The findings, less whatever they say of the records with these ids."""
    for finding in findings:
        if isinstance(finding, _AboutRecords):
            if kept := [group for group in finding.groups if not any(one in unused for one in group)]:
                yield about_records(finding.check, kept, finding.where, **finding.values)
        elif finding.where.station not in unused:
            yield finding
