"""Hands out the planning figures as a workbook to correct, and shows what a user's corrections change."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from measure.compatibility.origins import OriginKind, Used
from measure.readers.cells.numbers import split_quantity
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line, written_lines
from pipelines.files.outputs import OutputFolder
from pipelines.files.planning_figures import load_figures, shipped_tables

WORKBOOK = "figures.xlsx"

_WIDEST_COLUMN = 70
_TABLE = Text("table", "таблица")
_KINDS: Mapping[OriginKind, Text] = {
    "report": Text("RRC-04", "РКР-04"),
    "second-hand": Text("second-hand", "вторичные"),
    "ruling": Text("our rulings", "допущения"),
    "unverified": Text("unverified", "не проверены"),
    "user": Text("yours", "ваши"),
}
_TITLE = Text("Rows of planning figures, by origin:", "Строки параметров планирования по происхождению:")
_CORRECTED = Text("Your corrections:", "Ваши исправления:")
_NOTHING_CORRECTED = Text(
    "Your tables change nothing: each of their figures is the shipped one.",
    "Ваши таблицы ничего не меняют: все их значения совпадают с поставляемыми.",
)
_NEXT = Text(
    "Correct or add rows in {name}, and give the file to a study as {option.figures}.",
    "Исправьте или добавьте строки в {name} и передайте файл расчету параметром {option.figures}.",
)


@dataclass(frozen=True, slots=True)
class FiguresInForce:
    """How many rows of each table have each origin, and what the user changed."""

    rows: Mapping[str, Mapping[OriginKind, int]]
    corrections: tuple[Used, ...] | None
    """None where no corrections were given."""
    written: tuple[Path, ...] = ()
    notices: tuple[Text, ...] = ()

    def lines(self) -> Iterator[Line]:
        """The counts, and then each correction."""
        yield _TITLE
        counts = [[table, *(str(row[kind] or "") for kind in _KINDS)] for table, row in self.rows.items()]
        yield Grid([_TABLE, *_KINDS.values()], counts)
        if self.corrections is not None:
            yield ""
            yield _CORRECTED if self.corrections else _NOTHING_CORRECTED
            yield from (correction.line for correction in self.corrections)
        for path in self.written:
            yield ""
            yield _NEXT(name=path.name)

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        return {
            "tables": [{"table": table, **row} for table, row in self.rows.items()],
            "corrections": [correction.as_json(lang) for correction in self.corrections or ()],
            "written": [str(path) for path in self.written],
        }

    def remarks(self) -> Iterator[Text]:
        """The file written, and an edited one that was kept."""
        return written_lines(self.written, self.notices)


def _workbook() -> bytes:
    """The shipped tables, a sheet each. A spreadsheet opens it alike in every locale, as it does no CSV."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for path in shipped_tables():
        rows = list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))
        sheet = book.create_sheet(path.stem)
        for row in rows:
            sheet.append([number[0] if (number := split_quantity(cell)) else cell or None for cell in row])
        for at, column in enumerate(zip(*rows, strict=False), 1):
            sheet.cell(1, at).font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(at)].width = min(
                max(map(len, column)) + 2, _WIDEST_COLUMN
            )
        sheet.freeze_panes = "A2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def figures(figures: str | Path | None = None, *, out: str | Path | None = None) -> FiguresInForce:
    """Check your corrections to the planning figures, or write the shipped ones as a workbook to correct.

    Args:
        figures: Your corrections: a table, a workbook, a folder of them, or `bt2033`.
        out: A folder to write `figures.xlsx` into. One that was edited is never replaced.
    """
    loaded, rows = load_figures(figures), {}
    for table, entries in loaded.tables.rows.items():
        counts = Counter(entry.origin.kind for entry in entries.values())
        rows[table] = {kind: counts[kind] for kind in _KINDS}
    corrections = None if figures is None else loaded.overrides
    if out is None:
        return FiguresInForce(rows, corrections)
    folder = OutputFolder(out)
    folder.write(WORKBOOK, _workbook())
    return FiguresInForce(rows, corrections, tuple(folder.written), tuple(folder.notices))
