"""`t2survey notices`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import language, say, show_answer, show_json, showing_progress
from pipelines.cli.options import HeadingsOption, JsonOption
from pipelines.cli.study_options import AssumeOption, FiguresOption, OutOption, SignalOption


def notices(
    source: Annotated[
        Path,
        typer.Argument(help="A session, a list of stations or a notice file; with --template, a folder."),
    ],
    to: Annotated[
        str | None, typer.Option(help="notices, csv or xlsx. Default: xlsx from notices, else notices.")
    ] = None,
    out: OutOption = None,
    signal: SignalOption = None,
    station: Annotated[
        str | None, typer.Option(help="Write only this station, SFN or allotment: its id or name.")
    ] = None,
    figures: FiguresOption = None,
    headings: HeadingsOption = None,
    assume: AssumeOption = None,
    template: Annotated[
        bool, typer.Option("--template", help="Write a list of stations and one of declarations to fill in.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Turn a list of stations or a session into the Bureau's notices, or notices into a list."""
    from pipelines.answers.answer import written_lines
    from pipelines.jobs import notices as pipeline

    if template:
        written = pipeline.study_templates(source, language())
        if as_json:
            show_json({"files": [str(path) for path in written]})
        for line in written_lines(written):
            say(line)
        return
    with showing_progress():
        result = pipeline.notices(
            source,
            to=to,
            out=out,
            signal=signal,
            station=station,
            figures=figures,
            headings=headings,
            assume=assume,
        )
    show_answer(result, as_json)


def register(app: typer.Typer) -> None:
    app.command()(notices)
