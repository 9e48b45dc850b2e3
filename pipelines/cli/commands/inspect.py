"""`t2survey inspect`."""

from pathlib import Path
from typing import Annotated

import typer

from measure.text import Text
from pipelines.cli.console import language, say, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption

_DRAWN = Text("Picture: {path}", "Рисунок: {path}")
_WHAT = Text("{file}: {kind}", "{file}: {kind}")
_FORMAT = Text("Format", "Формат")
_TITLE = Text("{title} [{format}]", "{title} [{format}]")


def _list_formats(as_json: bool) -> None:
    from measure.readers import registry
    from pipelines.jobs.inspect.formats import HEADINGS, format_rows

    readers = registry.readers()
    if as_json:
        keys = ("kind", "format", "version", "real_files", "untried")
        show_json(
            [
                {"title": each.title[language()], **{key: getattr(each, key) for key in keys}}
                for each in readers
            ]
        )
    else:
        show_table(HEADINGS, format_rows(readers))
    for failure in registry.add_ons().failures:
        say(failure)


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
            help="For bare columns: traces, gnss, receiver, calibration, pattern, boundary or journal."
        ),
    ] = None,
    formats: Annotated[bool, typer.Option("--formats", help="List the formats that can be read.")] = False,
) -> None:
    """What a file is and what was read from it."""
    if formats:
        _list_formats(as_json)
        return
    if file is None or (picture and not plot):
        raise typer.BadParameter("name one file, or give --formats.", param_hint="FILE")

    from pipelines.jobs.inspect import inspect as pipeline
    from pipelines.jobs.inspect.plot import plot_inspection
    from pipelines.jobs.inspect.wording import fact_lines

    found = pipeline.inspect(file, kind=kind)
    drawn = (
        plot_inspection(
            found, picture or out or ".", channel=channel, frequency_mhz=frequency_mhz, lang=language()
        )
        if plot or out
        else None
    )
    if as_json:
        show_json(found.as_json(language()) | ({"plot": str(drawn)} if drawn else {}))
    else:
        show(_WHAT(file=file, kind=pipeline.KIND_NAMES[found.kind]))
        show_table((_FORMAT, _TITLE(title=found.title, format=found.format)), fact_lines(found.facts))
        say_findings(found.findings)
    if drawn:
        say(_DRAWN(path=drawn))


def register(app: typer.Typer) -> None:
    app.command()(inspect)
