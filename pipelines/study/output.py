"""Where a study's document, map and layers go."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from measure.text import Lang, Text
from pipelines.answers.parameters import checked_formats, checked_langs
from pipelines.answers.progress import report_step
from pipelines.files.outputs import OutputFolder
from pipelines.render.document.formats import DOCUMENT_FORMATS, write_document
from pipelines.render.document.model import Document, Letterhead, Picture
from pipelines.render.exports.geojson import geojson_bytes
from pipelines.render.exports.kmz import kml_bytes
from pipelines.render.exports.layer import Layer
from pipelines.render.letterhead import session_letterhead
from pipelines.session.folder import Session
from pipelines.study import words
from pipelines.study.inputs import StudyInputs
from pipelines.study.study import Study

FORMATS = ("docx", "pdf")
_NONE = "none"


@dataclass(frozen=True, slots=True)
class StudyOutput:
    """With no `formats`, nothing is drawn or written."""

    folder: Path
    langs: tuple[Lang, ...]
    formats: tuple[str, ...]
    letterhead: Letterhead | None = None

    @classmethod
    def checked(
        cls,
        inputs: StudyInputs,
        source: str | Path | Session,
        name: str,
        out: str | Path | None,
        lang: Lang | Sequence[Lang],
        formats: Sequence[str] = FORMATS,
    ) -> Self:
        """Refuses an unknown language or format before any work is done.

        The folder is `out`, else `name` in the session's folder or beside the list.
        """
        langs, asked = checked_langs(lang), checked_formats(formats, (*DOCUMENT_FORMATS, _NONE))
        suffixes = tuple(suffix for suffix in asked if suffix != _NONE)
        session = source if isinstance(source, Session) else inputs.session
        beside = session.folder if session else Path(str(source)).parent
        letterhead = session_letterhead(session) if session and suffixes else None
        return cls(beside / name if out is None else Path(out), langs, suffixes, letterhead)

    def write(
        self,
        study: Study,
        stem: str,
        build: Callable[[Lang], Document],
        layers: Callable[[Lang], Sequence[Layer]] | None = None,
        others: Callable[[Lang], Mapping[str, bytes]] | None = None,
    ) -> tuple[list[Path], list[Text]]:
        """The files written, and the notices about those kept. `others` are more files, by name."""
        if not self.formats:
            return [], []
        folder = OutputFolder(self.folder)
        for done, lang in enumerate(self.langs):
            report_step(words.WRITING, done, len(self.langs))
            document = replace(build(lang), letterhead=self.letterhead)
            write_document(folder, f"{stem}_{lang}", document, self.formats)
            pictures = [block for block in document.blocks if isinstance(block, Picture)]
            for number, picture in enumerate(pictures, 1):
                folder.write(f"{stem}_map{number if number > 1 else ''}_{lang}.png", picture.png)
            for name, data in (others(lang) if others else {}).items():
                folder.write(name, data)
            if layers and not done:
                title = document.title if isinstance(document.title, str) else document.title[lang]
                _write_layers(folder, stem, title, layers(lang), [note[lang] for note in study.map_notes])
        return folder.written, folder.notices


def _write_layers(
    folder: OutputFolder, stem: str, title: str, layers: Sequence[Layer], notes: Sequence[str]
) -> None:
    features = [
        replace(feature, properties={"layer": layer.name, **feature.properties})
        for layer in layers
        for feature in layer.features
    ]
    folder.write(f"{stem}.geojson", geojson_bytes(Layer(stem, title, features), notes))
    folder.write(f"{stem}.kml", kml_bytes(" · ".join([title, *notes]), layers))
