"""`t2survey inspect`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import language, show_answer, showing_progress
from pipelines.cli.options import HeadingsOption, JsonOption


def inspect(
    file: Annotated[Path | None, typer.Argument(help="Any file that a session can name.")] = None,
    picture: Annotated[Path | None, typer.Argument(help="With --plot: the same as --out.")] = None,
    as_json: JsonOption = False,
    plot: Annotated[
        bool, typer.Option("--plot", help="Draw the spectrum with its channel, or the track.")
    ] = False,
    out: Annotated[Path | None, typer.Option(help="The PNG, or its folder. Default: this folder.")] = None,
    channel: Annotated[
        int | None, typer.Option(help="The TV channel to mark. Default: the session's.")
    ] = None,
    frequency_mhz: Annotated[
        float | None, typer.Option(min=0, max=1e6, help="Or the channel's centre.")
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(
            help="For bare columns: traces, gnss, receiver, calibration, pattern, boundary, stations "
            "or journal."
        ),
    ] = None,
    headings: HeadingsOption = None,
    formats: Annotated[bool, typer.Option("--formats", help="List the formats that can be read.")] = False,
) -> None:
    """What a file is and what was read from it."""
    if formats:
        from pipelines.jobs.inspect.formats import list_formats

        show_answer(list_formats(), as_json)
        return
    if file is None or (picture and not plot):
        raise typer.BadParameter("name one file, or give --formats.", param_hint="FILE")

    from pipelines.jobs.inspect import inspect as pipeline

    with showing_progress():
        inspection = pipeline.inspect(file, kind=kind, headings=headings)
        if plot or out:
            from pipelines.jobs.inspect.plot import plot_inspection

            drawn = plot_inspection(
                inspection,
                picture or out or ".",
                channel=channel,
                frequency_mhz=frequency_mhz,
                lang=language(),
            )
            inspection = replace(inspection, plot=drawn)
    show_answer(inspection, as_json)


def register(app: typer.Typer) -> None:
    app.command()(inspect)
