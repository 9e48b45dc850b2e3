"""Findings as rows of the `findings` table, and back."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

import numpy as np

from measure.findings import Finding, Where
from measure.text import Text

_WHERE = [field.name for field in fields(Where)]


def _plain(value: object) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Text):
        return {"en": value.en, "ru": value.ru}
    if isinstance(value, float):
        return float(f"{value:.10g}") if math.isfinite(value) else None
    return value if isinstance(value, str | int | dict | None) else str(value)


def finding_row(finding: Finding) -> dict[str, Any]:
    """One finding as a row, worded in both languages."""
    row: dict[str, Any] = {"severity": finding.severity, "code": finding.code, "clause": finding.clause}
    texts = {"subject": finding.where.subject(), "message": finding.message, "action": finding.action}
    for name, text in texts.items():
        row[name], row[f"{name}_ru"] = text.en, text.ru
    values = {name: _plain(value) for name, value in finding.values.items()}
    row["values"] = json.dumps(values, ensure_ascii=False, default=str)
    row |= {"holds": finding.holds, "key": finding.key, "accepted": finding.accepted}
    return row | {name: getattr(finding.where, name) for name in _WHERE}


def stored_findings(rows: Iterable[Mapping[str, Any]]) -> list[Finding]:
    """The findings that rows of the table stand for."""
    return [
        Finding(
            row["severity"],
            row["code"],
            row["clause"],
            Text(row["message"], row["message_ru"]),
            Text(row["action"], row["action_ru"]),
            Where(**{name: row[name] for name in _WHERE}),
            json.loads(row["values"]),
            holds=row.get("holds"),
            key=row.get("key"),
            accepted=row.get("accepted"),
        )
        for row in rows
    ]
