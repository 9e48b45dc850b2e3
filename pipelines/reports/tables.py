"""The stored tables as CSV files."""

from collections.abc import Iterator, Sequence

import pandas as pd

from measure.text import Lang, clause_text
from pipelines.render.exports.excel_csv import RUSSIAN_FOLDER, csv_bytes
from pipelines.reports.routes.layers import OUTSIDE
from pipelines.store.results import Results

# These can pass Excel's million rows, and nobody reads them in a sheet.
_LEFT_OUT = ("spectra", "track", "route_windows")
_WORDED = ("subject", "message", "action")


def csv_files(
    results: Results, lang: Lang, excel: Lang, stamps: Sequence[str]
) -> Iterator[tuple[str, bytes]]:
    """Each table that has rows, by its file's path, for the Excel of language `excel`.

    `csv` has the stored column names, which scripts read. In Russian, `csv_ru` has the same tables under
    Russian headings. Stamps go in a last column.
    """
    for name in results:
        if name in _LEFT_OUT or results[name].empty:
            continue
        table = results[name].drop(columns="geometry", errors="ignore")
        if name == "findings":
            table = _in_language(table, lang)
        if marks := [OUTSIDE[lang], *stamps] if name.startswith("route_") else stamps:
            table = table.assign(stamp=" · ".join(marks))
        yield f"csv/{name}.csv", csv_bytes(table, excel)
        if lang == "ru":
            yield f"{RUSSIAN_FOLDER}/{name}.csv", csv_bytes(table, excel, russian_headings=True)


def _in_language(findings: pd.DataFrame, lang: Lang) -> pd.DataFrame:
    russian = {name: findings[f"{name}_ru"] for name in _WORDED}
    table = findings.assign(**russian) if lang == "ru" else findings
    table = table.assign(clause=[clause_text(clause)[lang] for clause in table["clause"].fillna("")])
    return table.drop(columns=["values", *(f"{name}_ru" for name in _WORDED)])
