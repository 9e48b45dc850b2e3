"""Turns a list of stations or a session into the Bureau's notices, and notices into a list."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from measure.compatibility.records import Allotment, Assignment, OtherService
from measure.findings import Finding
from measure.readers.notices.syntax import is_notice_file
from measure.readers.notices.writing import notice_files
from measure.readers.stations.writing import list_csv, list_rows
from measure.text import Lang, Text
from pipelines.answers.answer import Line, finding_lines, written_lines
from pipelines.answers.json import findings_json
from pipelines.answers.parameters import check_choice
from pipelines.answers.progress import report_step
from pipelines.files.config import config_path
from pipelines.files.outputs import OutputFolder, safe_name
from pipelines.study.inputs import load_inputs

FORMS = ("notices", "csv", "xlsx")
_WIDEST_COLUMN = 40
_WRITING = Text("Writing the files", "Запись файлов")
_READ = Text(
    "Read: assignments {assignments}, allotments {allotments}, stations of other services {services}.",
    "Прочитано: присвоений {assignments}, выделений {allotments}, станций других служб {services}.",
)
_NOTICES = Text(
    "Notices written: {count}. Their form has not been tried on the Bureau's programs: validate them first.",
    "Записано заявок: {count}. Их форма не проверялась программами Бюро: проверьте их перед отправкой.",
)
_SIMULATED = Text("The stations are simulated.", "Станции смоделированы.")


@dataclass(frozen=True, slots=True)
class Converted:
    """What was read, and the files that it was written to."""

    to: str
    stations: pd.DataFrame
    """A row for each record, as text, under the headings of a list."""
    counts: dict[str, int]
    """Of `assignments`, `allotments`, `services` and the `notices` written."""
    simulated: bool
    files: tuple[Path, ...]
    findings: tuple[Finding, ...]
    kept: tuple[Text, ...] = ()
    """The files that were left as they are, and what was written instead."""

    def lines(self) -> Iterator[Line]:
        """How many records were read and written."""
        yield _READ(**self.counts)
        if self.to == "notices":
            yield _NOTICES(count=self.counts["notices"])
        if self.simulated:
            yield _SIMULATED

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        return {
            "to": self.to,
            **self.counts,
            "simulated": self.simulated,
            "files": [str(path) for path in self.files],
            "findings": findings_json(self.findings, lang),
        }

    def remarks(self) -> Iterator[Text]:
        """The findings, and the files written."""
        yield from finding_lines(self.findings)
        yield from written_lines(self.files, self.kept)


def _workbook(rows: Sequence[Sequence[str]]) -> bytes:
    """Every cell is text, so that 2/3 does not become a date, nor a name a formula."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.freeze_panes = "B2"
    for number, column in enumerate(zip(*rows, strict=True), 1):
        for line, text in enumerate(column, 1):
            cell = sheet.cell(line, number, text or None)
            cell.data_type, cell.number_format = "s" if text else "n", "@"
        sheet.cell(1, number).font = Font(name="Calibri", size=11, bold=True)
        form = sheet.column_dimensions[get_column_letter(number)]
        form.width, form.number_format = min(max(map(len, column)) + 3, _WIDEST_COLUMN), "@"
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def notices(
    source: str | Path,
    *,
    to: str | None = None,
    out: str | Path | None = None,
    signal: str | None = None,
    station: str | None = None,
    figures: str | Path | None = None,
    headings: Mapping[str, str] | Sequence[str] | None = None,
    assume: Mapping[str, str] | Sequence[str] | None = None,
) -> Converted:
    """Write a list or a session as notices, one file for each administration, or notices as a list.

    Args:
        source: A session, a list of stations or a file of notices.
        to: "notices", "csv" or "xlsx". By default notices become a workbook, and all else notices.
        out: The folder to write in. By default, `notices` beside the file or in the session.
        signal: The session's signal, where it has several.
        station: The id or name of the one record or SFN to write.
        figures: Your own planning figures, where they add codes of other services.
        headings: What each heading holds that is not recognised, as a mapping or as `HEADING=name` texts.
        assume: Values for what the source leaves empty, as a mapping or as `name=value` texts.
    """
    if to is not None:
        check_choice("to", to, FORMS)
    inputs = load_inputs(
        source, signal=signal, station=station, figures=figures, headings=headings, assume=assume
    )
    records, session, path = inputs.own, inputs.session, Path(source)
    to = to or (
        "xlsx" if session is None and is_notice_file(inputs.files.read(path.absolute())) else "notices"
    )
    report_step(_WRITING)
    stem = safe_name(session.folder.resolve().name if session else path.stem)
    rows, findings = list_rows(records, inputs.ground_heights_m, inputs.simulated), list(inputs.findings)
    kinds = {"assignments": Assignment, "allotments": Allotment, "services": OtherService}
    counts = {name: sum(isinstance(one, kind) for one in records) for name, kind in kinds.items()} | {
        "notices": 0
    }
    if to == "notices":
        made, lacking = notice_files(records, inputs.ground_heights_m, inputs.simulated)
        contents = [
            (f"{stem}_{safe_name(adm)}.txt" if adm else f"{stem}.txt", file.data)
            for adm, file in made.items()
        ]
        counts["notices"], findings = sum(file.notices for file in made.values()), findings + lacking
    else:
        table = [list(rows[0]), *(list(row.values()) for row in rows)]
        contents = [(f"{stem}.{to}", list_csv(rows) if to == "csv" else _workbook(table))]
    folder = OutputFolder(out or (session.folder if session else path.parent) / "notices")
    for number, (name, data) in enumerate(contents, 1):
        repeated = any(written.name.casefold() == name.casefold() for written in folder.written)
        folder.write(f"{Path(name).stem}_{number}.txt" if repeated else name, data)
    return Converted(
        to,
        pd.DataFrame(rows),
        counts,
        inputs.simulated,
        tuple(folder.written),
        tuple(findings),
        tuple(folder.notices),
    )


def study_templates(folder: str | Path, lang: Lang = "en") -> list[Path]:
    """Write `stations.xlsx` and `declarations.xlsx` with simulated examples, and give their paths.

    Args:
        folder: Where to write them. One that is filled in keeps its name and content.
        lang: "en" or "ru", for the headings.
    """
    check_choice("lang", lang, ("ru", "en"))
    output = OutputFolder(folder)
    for name in ("stations", "declarations"):
        text = config_path("templates", f"{name}.{lang}.csv").read_text(encoding="utf-8-sig")
        rows = csv.reader(text.splitlines(), delimiter=";" if lang == "ru" else ",")
        output.write(f"{name}.xlsx", _workbook(list(rows)))
    return output.written
