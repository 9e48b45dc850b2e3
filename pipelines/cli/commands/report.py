"""`t2survey report`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, LangChoice, ResultsOption, SessionArgument, chosen_lang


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

    with showing_progress():
        written = pipeline.report(
            session,
            lang=chosen_lang(lang),
            results=results,
            out=out,
            formats=formats or None,
            spectra=spectra,
            online_tiles=online_tiles,
        )
    show_answer(written, as_json)


def register(app: typer.Typer) -> None:
    app.command()(report)
