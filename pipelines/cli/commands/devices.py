"""`t2survey devices`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption

_EXIT_NOT_READY = 1


def devices(
    session: Annotated[Path | None, typer.Argument(help="The session whose instruments are tried.")] = None,
    simulate: Annotated[bool, typer.Option("--simulate", help="Try simulated instruments instead.")] = False,
    record: Annotated[
        Path | None, typer.Option(help="Save the whole exchange with the instruments to this file.")
    ] = None,
    replay: Annotated[
        Path | None, typer.Option(help="Try the profiles against this recording, with no instrument.")
    ] = None,
    profile: Annotated[
        str | None, typer.Option(help="The profile to try against the recording: a file or a shipped name.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the serial ports, and test a session's instruments before leaving."""
    from pipelines.jobs.capture import devices as pipeline

    with showing_progress():
        tried = pipeline.devices(session, simulate=simulate, record=record, replay=replay, profile=profile)
    show_answer(tried, as_json)
    if not tried.ready:
        raise typer.Exit(_EXIT_NOT_READY)


def register(app: typer.Typer) -> None:
    app.command()(devices)
