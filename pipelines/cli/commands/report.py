"""`t2survey report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli.console import language, say, show, show_json
from pipelines.cli.options import JsonOption, LangChoice, ResultsOption, SessionArgument, chosen_lang

if TYPE_CHECKING:
    from pipelines.jobs.report import Report

_PROTOCOL = Text("Protocol{number}, form {form}: {files}", "Протокол{number}, форма {form}: {files}")
_SPOT_CHECKS = Text("Protocol{number}, spot checks: {files}", "Протокол{number}, отдельные места: {files}")
_NUMBER = Text(" No. {number}", " № {number}")
_WEB_PAGE = Text("Web report: {file}", "Веб-отчет: {file}")
_WRITTEN = Text("Files written: {count}, in {folder}", "Записано файлов: {count}, в папке {folder}")
_BLANKS = Text(
    "Left blank. Fill these in by hand, or set them in session.toml and run `process` and `report` again:",
    "Оставлено незаполненным. Впишите от руки либо задайте в session.toml и повторите `process` и `report`:",
)


def show_report(written: "Report") -> None:
    """Print the protocols with what each still lacks, and where the files are."""
    for protocol in written.protocols:
        if protocol.files:
            number = _NUMBER(number=protocol.number) if protocol.number else ""
            files = ", ".join(file.name for file in protocol.files)
            show(
                (_PROTOCOL if protocol.form else _SPOT_CHECKS)(number=number, form=protocol.form, files=files)
            )
            if protocol.draft:
                show(Text.joined(["  ", protocol.draft], ""))
    if written.web_page:
        show(_WEB_PAGE(file=written.web_page.name))
    show(_WRITTEN(count=len(written.files), folder=str(written.folder)))
    if blanks := dict.fromkeys(blank for protocol in written.protocols for blank in protocol.blanks):
        show(Text.joined([_BLANKS, *blanks], "\n  "))


def _as_json(written: "Report") -> dict[str, object]:
    lang = language()
    protocols = [
        {
            "signal": protocol.signal,
            "form": protocol.form,
            "number": protocol.number,
            "draft": protocol.draft and protocol.draft[lang],
            "blanks": [blank[lang] for blank in protocol.blanks],
            "files": [str(file) for file in protocol.files],
        }
        for protocol in written.protocols
    ]
    return {
        "folder": str(written.folder),
        "protocols": protocols,
        "web_page": written.web_page and str(written.web_page),
        "files": [str(file) for file in written.files],
        "notices": [notice[lang] for notice in written.notices],
    }


def report(
    session: SessionArgument,
    lang: Annotated[
        LangChoice | None, typer.Option(help="Language of the documents. Default: that of the messages.")
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format", help="Only these, with commas: docx, pdf, xlsx, html, png, kmz, geojson, gpkg, csv."
        ),
    ] = None,
    results: ResultsOption = None,
    out: Annotated[Path | None, typer.Option(help="Where to write. Default: SESSION/report.")] = None,
    spectra: Annotated[
        bool | None, typer.Option("--spectra/--no-spectra", help="Draw each place's spectrum. Default: yes.")
    ] = None,
    online_tiles: Annotated[
        bool | None,
        typer.Option(
            "--online-tiles/--no-online-tiles", help="Let the web report load map tiles. Default: no."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Write the protocols, maps, web report and exports from the stored results."""
    from pipelines.jobs import report as pipeline

    written = pipeline.report(
        session,
        lang=chosen_lang(lang),
        results=results,
        out=out,
        formats=formats or None,
        spectra=spectra,
        online_tiles=online_tiles,
    )
    if as_json:
        show_json(_as_json(written))
    else:
        show_report(written)
    for notice in written.notices:
        say(notice)


def register(app: typer.Typer) -> None:
    app.command()(report)
