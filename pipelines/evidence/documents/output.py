"""Where a document goes, in which languages and formats."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from measure.text import Lang, Text
from pipelines.answers.parameters import checked_formats, checked_langs
from pipelines.answers.progress import report_step
from pipelines.evidence.survey import Survey
from pipelines.evidence.words import WRITING
from pipelines.files.outputs import OutputFolder
from pipelines.render.document.formats import DOCUMENT_FORMATS, write_document
from pipelines.render.document.model import Document

FORMATS = ("docx", "pdf", "html")
_REPORT_FOLDER = "report"


@dataclass(frozen=True, slots=True)
class Output:
    """With no `folder`, documents go to the first session's `report` folder."""

    folder: Path | None
    langs: tuple[Lang, ...]
    formats: tuple[str, ...]

    @classmethod
    def checked(cls, out: str | Path | None, lang: Lang | Sequence[Lang], formats: Sequence[str]) -> Self:
        """Refuses an unknown language or format before any work is done."""
        langs, suffixes = checked_langs(lang), checked_formats(formats, DOCUMENT_FORMATS)
        return cls(None if out is None else Path(out), langs, suffixes)

    def write(
        self,
        surveys: Sequence[Survey],
        stem: str,
        build: Callable[[Lang], Document],
        others: Callable[[Lang], Mapping[str, bytes]] = lambda _: {},
    ) -> tuple[list[Path], list[Text]]:
        """The files written, and the notices about those kept. `others` are more files, by name."""
        if not self.formats or (self.folder is None and not surveys):
            return [], []
        folder = OutputFolder(self.folder or surveys[0].session.folder / _REPORT_FOLDER)
        for done, lang in enumerate(self.langs):
            report_step(WRITING, done, len(self.langs))
            write_document(folder, f"{stem}_{lang}", build(lang), self.formats)
            for name, data in others(lang).items():
                folder.write(name, data)
        return folder.written, folder.notices
