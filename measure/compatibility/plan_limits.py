"""The sizes of station and allotment that the conference took into its plan."""

from collections.abc import Iterable

from measure.compatibility import record_words as words
from measure.compatibility.record_findings import about_records
from measure.compatibility.records import Allotment, Assignment, Record
from measure.compatibility.sphere import perimeter_km
from measure.findings import Finding

_LEAST_W_VHF, _LEAST_W_UHF, _MOST_W, _LEAST_PERIMETER_KM = 50, 250, 200_000, 30


def power_notes(records: Iterable[Record]) -> list[Finding]:
    """Digital records that the conference would have left out of its plan, or refused (§5.1.5.1)."""
    small: list[str] = []
    great: list[str] = []
    narrow: list[str] = []
    for record in records:
        if isinstance(record, Assignment) and record.emission.digital:
            erp_w = round(10 ** (record.erp_dbw / 10), 3)
            small += [record.id] * (erp_w < (_LEAST_W_UHF if record.emission.uhf else _LEAST_W_VHF))
            great += [record.id] * (erp_w > _MOST_W)
        elif isinstance(record, Allotment) and record.contours:
            narrow += [record.id] * (sum(map(perimeter_km, record.contours)) <= _LEAST_PERIMETER_KM)
    kinds = ((words.LOW_POWER, small), (words.HIGH_POWER, great), (words.SMALL_ALLOTMENT, narrow))
    return [about_records(check, ids) for check, ids in kinds if ids]
