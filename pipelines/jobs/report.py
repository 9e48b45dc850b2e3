"""`report`: a session's protocols, maps, web report and exports, made from its stored results."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.text import Lang, Text
from pipelines.answers.answer import Line
from pipelines.files.location import settings_path
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.report_notes import people_inside, places_due
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.letterhead import session_letterhead, session_template, template_letterhead
from pipelines.reports.signal_rows import Notes
from pipelines.reports.stored_verdict import stored_verdicts
from pipelines.reports.writer import FORMATS, Look, ProtocolFiles, ReportWriter
from pipelines.reports.written import note_written
from pipelines.session.folder import open_session
from pipelines.session.settings.report_settings import ReportSettings
from pipelines.store.results import Results, open_results

__all__ = ["FORMATS", "ProtocolFiles", "Report", "report"]

FOLDER = "report"
_UNKNOWN = Text("{what} {name!r} is not known.", "{what} {name!r} не поддерживается.")
_FORMAT, _LANGUAGE = Text("The format", "Формат"), Text("The language", "Язык")
_CHOOSE = Text("Choose from: {known}.", "Выберите из: {known}.")
_NO_FORMAT = Text("No format is given.", "Не задан ни один формат.")
_NOTHING_MEASURED = Text(
    "No place is measured yet, so there is no protocol.",
    "Измеренных мест приема пока нет, поэтому протоколов нет.",
)
_PROTOCOL = Text("Protocol{number}, form {form}: {files}", "Протокол{number}, форма {form}: {files}")
_SPOT_CHECKS = Text("Protocol{number}, spot checks: {files}", "Протокол{number}, отдельные места: {files}")
_NUMBER = Text(" No. {number}", " № {number}")
_WEB_PAGE = Text("Web report: {file}", "Веб-отчет: {file}")
_WRITTEN = Text("Files written: {count}, in {folder}", "Записано файлов: {count}, в папке {folder}")
_UNCOUNTED = Text(
    "The conclusion gives no population, as the settlements could not be read. {cause} {mend}",
    "В заключении нет численности населения: не удалось прочитать населенные пункты. {cause} {mend}",
)
_BLANKS = Text(
    "Left blank. Fill these in by hand, or set them in session.toml and run `process` and `report` again:",
    "Оставлено незаполненным. Впишите от руки либо задайте в session.toml и повторите `process` и `report`:",
)


@dataclass(frozen=True, slots=True)
class Report:
    """What `report` wrote.

    `web_page` is the HTML report. `notices` are for the user: results that are out of date, files that were
    kept and what was written instead, and files of earlier runs that this one did not renew.
    """

    folder: Path
    protocols: list[ProtocolFiles]
    web_page: Path | None
    files: list[Path]
    notices: list[Text]

    def lines(self) -> Iterator[Line]:
        """The protocols with what each still lacks, and where the files are."""
        for protocol in self.protocols:
            if protocol.files:
                number = _NUMBER(number=protocol.number) if protocol.number else ""
                files = ", ".join(file.name for file in protocol.files)
                heading = _PROTOCOL if protocol.form else _SPOT_CHECKS
                yield heading(number=number, form=protocol.form, files=files)
                if protocol.draft:
                    yield Text.joined(["  ", protocol.draft], "")
        if self.web_page:
            yield _WEB_PAGE(file=self.web_page.name)
        yield _WRITTEN(count=len(self.files), folder=str(self.folder))
        if blanks := dict.fromkeys(blank for protocol in self.protocols for blank in protocol.blanks):
            yield Text.joined([_BLANKS, *blanks], "\n  ")

    def remarks(self) -> list[Text]:
        """The notices."""
        return self.notices

    def as_json(self, lang: Lang = "en") -> dict[str, Any]:
        """The answer as plain values."""
        protocols = [
            {
                "signal": protocol.signal,
                "form": protocol.form,
                "number": protocol.number,
                "draft": protocol.draft and protocol.draft[lang],
                "blanks": [blank[lang] for blank in protocol.blanks],
                "files": [str(file) for file in protocol.files],
            }
            for protocol in self.protocols
        ]
        return {
            "folder": str(self.folder),
            "protocols": protocols,
            "web_page": self.web_page and str(self.web_page),
            "files": [str(file) for file in self.files],
            "notices": [notice[lang] for notice in self.notices],
        }


def report(
    session: str | Path,
    *,
    lang: Lang = "en",
    results: str | Path | None = None,
    out: str | Path | None = None,
    formats: str | Iterable[str] | None = None,
    spectra: bool | None = None,
    online_tiles: bool | None = None,
) -> Report:
    """Write the protocols, maps and exports from a session's stored results.

    Args:
        session: The session folder, its `session.toml`, or a folder of results.
        lang: The documents' language, `en` or `ru`. In Russian, each CSV table also gets a copy with Russian
            headings.
        results: The folder of the stored results, if it is not `SESSION/results`.
        out: Where to write. By default, `SESSION/report`.
        formats: Some of `docx`, `pdf`, `xlsx`, `html`, `png`, `kmz`, `geojson`, `gpkg` and `csv`. By default,
            all.
        spectra: Whether to draw each place's spectrum. By default, as `[report]` says.
        online_tiles: Whether the web report may load map tiles. By default, as `[report]` says.
    """
    if lang not in ("ru", "en"):
        raise InputError(_UNKNOWN(what=_LANGUAGE, name=lang), _CHOOSE(known="ru, en"))
    wanted = chosen_formats(formats)
    stored = open_results(session, results)
    look = _look(session, stored, lang, {"spectra": spectra, "online_tiles": online_tiles})
    notes, uncounted = _notes(session, stored, look)
    look = replace(look, notes=notes)
    stale = stored.staleness()
    folder = OutputFolder(stored.session_folder / FOLDER if out is None else out)
    writer = ReportWriter(stored, folder, look, wanted, stale is not None)
    protocols = writer.write_protocols()
    writer.write_calculations()
    writer.write_figures()
    writer.write_exports()
    writer.write_routes()
    web_page = writer.write_web_page()  # Last, since it links to the others.
    _note(folder.folder, folder.written, None if stale else stored, protocols)
    notices = [stale, uncounted, None if stored.is_of_this_version else stored.earlier_version()]
    notices += [None if protocols else _NOTHING_MEASURED, writer.base_map_notice(), writer.stored_map.notice]
    notices += [writer.relief_notice(), *folder.notices, writer.leftovers()]
    return Report(
        folder.folder, protocols, web_page, folder.written, list(dict.fromkeys(filter(None, notices)))
    )


def renew_web_page(session: str | Path, stored: Results, lang: Lang, beside: Iterable[Path]) -> list[Text]:
    """Write the web report alone, with links to `beside`: files that still follow from these results."""
    folder = OutputFolder(stored.session_folder / FOLDER)
    folder.written += beside
    look = _look(session, stored, lang, {})
    stale = stored.staleness() is not None
    if page := ReportWriter(stored, folder, look, {"html"}, stale).write_web_page():
        _note(folder.folder, [page], None if stale else stored, [])
    return folder.notices


def chosen_formats(given: str | Iterable[str] | None) -> frozenset[str]:
    """The formats that a caller names; by default, all."""
    if given is None:
        return frozenset(FORMATS)
    listed = given if isinstance(given, str) else " ".join(given)
    names = [name.lstrip(".") for name in listed.lower().replace(",", " ").split()]
    mend = _CHOOSE(known=", ".join(FORMATS))
    if not names:
        raise InputError(_NO_FORMAT, mend)
    for name in names:
        if name not in FORMATS:
            raise InputError(_UNKNOWN(what=_FORMAT, name=name), mend)
    return frozenset(names)


def _note(folder: Path, files: list[Path], current: Results | None, protocols: list[ProtocolFiles]) -> None:
    quoted = [] if current is None else stored_verdicts(current, [folder])
    note_written(folder, files, current, protocols, quoted)


def _notes(session: str | Path, stored: Results, look: Look) -> tuple[Notes, Text | None]:
    """What the protocols state beyond the tables, and why the people are left out if they are."""
    notes = Notes(places_due(stored), sexagesimal=look.settings.coordinates == "dms")
    path = settings_path(session if Path(session).is_file() else stored.session_folder)
    if not path.is_file():
        return notes, None
    try:
        return replace(notes, people=dict(people_inside(stored, open_session(path)))), None
    except InputError as error:
        return notes, _UNCOUNTED(cause=error.cause, mend=error.mend)


def _look(session: str | Path, stored: Results, lang: Lang, overrides: dict[str, bool | None]) -> Look:
    """`[report]` as it now stands. Results that were copied without their session get the plain look."""
    update = {key: value for key, value in overrides.items() if value is not None}
    path = settings_path(session if Path(session).is_file() else stored.session_folder)
    if not path.is_file():
        return Look(lang, ReportSettings().model_copy(update=update))
    opened = open_session(path)
    settings = opened.settings.report.model_copy(update=update)
    template = session_template(opened)
    letterhead = session_letterhead(opened) or (template_letterhead(template) if template else None)
    return Look(lang, settings, letterhead, session_base_map(opened), template)
