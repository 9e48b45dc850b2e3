"""The stored tables as CSV files, under their own column names."""

from collections.abc import Iterator, Sequence

import pandas as pd

from measure.text import Lang, clause_text
from pipelines.render.exports.excel_csv import csv_bytes
from pipelines.reports.routes.layers import OUTSIDE
from pipelines.store.results import Results

# These can pass Excel's million rows, and nobody reads them in a sheet.
_LEFT_OUT = ("spectra", "track", "route_windows")
_WORDED = ("subject", "message", "action")


def csv_tables(
    results: Results, lang: Lang, excel: Lang, stamps: Sequence[str]
) -> Iterator[tuple[str, bytes]]:
    """Each table that has rows, for the Excel of language `excel`. Stamps go in a last column."""
    for name in results:
        if name in _LEFT_OUT or results[name].empty:
            continue
        table = results[name].drop(columns="geometry", errors="ignore")
        if name == "findings":
            table = _in_language(table, lang)
        marks = [*[OUTSIDE[lang]] * name.startswith("route_"), *stamps]
        yield name, csv_bytes(table.assign(stamp=" · ".join(marks)) if marks else table, excel)


def _in_language(findings: pd.DataFrame, lang: Lang) -> pd.DataFrame:
    russian = {name: findings[f"{name}_ru"] for name in _WORDED}
    table = findings.assign(**russian) if lang == "ru" else findings
    table = table.assign(clause=[clause_text(clause)[lang] for clause in table["clause"].fillna("")])
    return table.drop(columns=["values", *(f"{name}_ru" for name in _WORDED)])
