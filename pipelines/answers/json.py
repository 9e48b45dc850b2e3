"""Findings and tables as the plain values that `--json` prints."""

import datetime
import json
import math
import re
from collections.abc import Iterable
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from measure.findings import Finding
from measure.printable import printable
from measure.text import Lang

if TYPE_CHECKING:
    import pandas as pd

_ESCAPE = re.compile(r"\\(?:(u00[01][0-9a-f]|[bfrt])|.)")


def printable_json(value: object) -> str:
    """JSON that a page or a GIS program will show: every text in it is `printable`."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False)
    return printable(_ESCAPE.sub(lambda escape: " " if escape[1] else escape[0], text))


def findings_json(findings: Iterable[Finding], lang: Lang) -> list[dict[str, Any]]:
    """Each finding in words, with its clause and the ids of what it is about. An id it lacks is null."""
    return [
        {
            "severity": finding.severity,
            "code": finding.code,
            "clause": finding.clause or None,
            "subject": finding.where.subject()[lang],
            "message": finding.message[lang],
            "action": finding.action[lang],
            **asdict(finding.where),
            "holds": finding.holds,
            "key": finding.key,
            "accepted": finding.accepted,
        }
        for finding in findings
    ]


def rows_json(frame: "pd.DataFrame") -> list[dict[str, Any]]:
    """A table's rows, with null where a value is unknown."""
    rows: list[dict[str, Any]] = json.loads(frame.to_json(orient="records"))
    return rows


def plain_value(value: object) -> object:
    """A property as JSON holds it: times in ISO 8601, and null for NaN."""
    if isinstance(value, datetime.date):
        return value.isoformat()
    return None if isinstance(value, float) and not math.isfinite(value) else value
