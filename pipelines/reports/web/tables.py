"""The web report's tables as data. Each is stored once, and a page shows some of its rows."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from measure.text import Lang
from pipelines.render.document.content import Content, Number, plain, spans
from pipelines.render.document.model import Cell, Table
from pipelines.reports.signal_rows import Row
from pipelines.reports.web.columns import Listing, sorting_value

Json: TypeAlias = dict[str, Any]


def runs(content: Content, lang: Lang) -> list[tuple[str, str]]:
    """Content as pairs of an element's name and its text."""
    return [
        ("sub" if span.subscript else "b" if span.bold else "span", span.text)
        for span in spans(content, lang)
    ]


class Tables:
    """`data` lists every table. A cell is its text and, for a quantity, the number that it sorts by."""

    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self.data: list[Json] = []
        self._where: dict[int, tuple[int, int]] = {}
        self._rows: list[Sequence[Row]] = []  # Kept alive, since rows are known by their identity.

    def add(
        self,
        listing: Listing,
        rows: Sequence[Row],
        link: Callable[[Row], str | None],
        look: Callable[[Row], str],
        linked: int = 0,
    ) -> None:
        """Store rows for `shown` and `facts`. `look` gives a row's style class; column `linked` links."""
        self._rows.append(rows)
        self._where |= {id(row): (len(self.data), index) for index, row in enumerate(rows)}
        body = [self._row(listing, row) | {"link": link(row), "look": look(row)} for row in rows]
        head = [runs(column.heading, self.lang) for column in listing.columns]
        self.data.append({"head": head, "rows": body, "linked": linked, "pinned": listing.pinned})

    def _row(self, listing: Listing, row: Row) -> Json:
        stored: Json = {
            "cells": [self._cell(one.cell(row), sorting_value(one.key, row)) for one in listing.columns]
        }
        if listing.verdict:
            verdict, stored["tone"] = listing.verdict(row)
            stored["verdict"] = verdict[self.lang]
        if listing.reason:
            stored["reason"] = plain(listing.reason(row), self.lang)
        return stored

    def _cell(self, content: Content, value: object) -> list[object]:
        is_quantity = isinstance(value, int | float) and not isinstance(value, bool) and value == value
        text = plain(content, self.lang)
        return [text, value] if is_quantity else [text]

    def shown(self, rows: Sequence[Row]) -> Json:
        """A block that shows these rows of one stored table."""
        positions = [self._where[id(row)] for row in rows]
        return {"kind": "table", "table": positions[0][0], "rows": [index for _, index in positions]}

    def facts(self, row: Row) -> Json:
        """A block that shows one row, a column to a line."""
        table, index = self._where[id(row)]
        return {"kind": "facts", "table": table, "row": index}

    def of_document(self, table: Table) -> Json:
        """A block that shows a document's table, which has one row of headings and no merged cell."""
        head, *body = (
            [cell.content if isinstance(cell, Cell) else cell for cell in row]
            for row in (*table.head, *table.body)
        )
        rows = [
            {"cells": [self._cell(cell, cell.rounded if isinstance(cell, Number) else None) for cell in row]}
            for row in body
        ]
        self.data.append({"head": [runs(cell, self.lang) for cell in head], "rows": rows})
        return {"kind": "table", "table": len(self.data) - 1, "rows": list(range(len(rows)))}
