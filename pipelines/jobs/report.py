"""`report`: a session's protocols, maps, web report and exports, made from its stored results."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError
from measure.text import Lang, Text
from pipelines.files.location import settings_path
from pipelines.files.outputs import OutputFolder
from pipelines.render.figures.basemap import session_base_map
from pipelines.render.letterhead import session_letterhead
from pipelines.reports.writer import FORMATS, Look, ProtocolFiles, ReportWriter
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
    """Write the protocols, maps and exports into `out`, by default `SESSION/report`.

    `formats` is some of `FORMATS`, by default all. `results` is the folder of the stored results, if it is
    not `SESSION/results`. `spectra` and `online_tiles` override those keys of `[report]`.
    """
    if lang not in ("ru", "en"):
        raise InputError(_UNKNOWN(what=_LANGUAGE, name=lang), _CHOOSE(known="ru, en"))
    wanted = _formats(formats)
    stored = open_results(session, results)
    look = _look(session, stored, lang, {"spectra": spectra, "online_tiles": online_tiles})
    stale = stored.staleness()
    folder = OutputFolder(stored.session_folder / FOLDER if out is None else out)
    writer = ReportWriter(stored, folder, look, wanted, stale is not None)
    protocols, web_page = writer.write_protocols(), writer.write_web_page()
    writer.write_figures()
    writer.write_exports()
    writer.write_routes()
    notices = [stale, None if protocols else _NOTHING_MEASURED, writer.base_map_notice()]
    notices += [*folder.notices, writer.leftovers()]
    return Report(folder.folder, protocols, web_page, folder.written, list(filter(None, notices)))


def _formats(given: str | Iterable[str] | None) -> frozenset[str]:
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


def _look(session: str | Path, stored: Results, lang: Lang, overrides: dict[str, bool | None]) -> Look:
    """`[report]` as it now stands. Results that were copied without their session get the plain look."""
    update = {key: value for key, value in overrides.items() if value is not None}
    path = settings_path(session if Path(session).is_file() else stored.session_folder)
    if not path.is_file():
        return Look(lang, ReportSettings().model_copy(update=update))
    opened = open_session(path)
    settings = opened.settings.report.model_copy(update=update)
    return Look(lang, settings, session_letterhead(opened), session_base_map(opened))
