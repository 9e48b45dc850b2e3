"""`t2survey mask`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption, LangChoice, chosen_lang

_EXIT_STATUS = {"pass": 0, "fail": 1, "cannot_tell": 3}


def mask(
    trace: Annotated[Path, typer.Argument(help="The analyser's file, taken at the transmitter's coupler.")],
    mask: Annotated[
        str, typer.Option("--mask", help="non-critical, sensitive, or a file of offset_mhz,level_db.")
    ] = "non-critical",
    channel: Annotated[int | None, typer.Option(help="Default: the middle of the trace.")] = None,
    frequency_mhz: Annotated[float | None, typer.Option(help="The centre, in place of a channel.")] = None,
    bandwidth_mhz: Annotated[int, typer.Option(help="The channel's width: 8 or 7.")] = 8,
    noise_level: Annotated[
        float | None, typer.Option(help="What the trace reads with the input terminated, in its own unit.")
    ] = None,
    rbw_khz: Annotated[float | None, typer.Option(help="For a file that states no RBW.")] = None,
    reference_khz: Annotated[
        float | None, typer.Option(help="The width that a mask file's levels are measured in. Default: 4.")
    ] = None,
    output_filter: Annotated[
        Path | None,
        typer.Option("--filter", help="offset_mhz,attenuation_db of an output filter after the coupler."),
    ] = None,
    out: Annotated[Path, typer.Option(help="The folder for the plot.")] = Path(),
    plot: Annotated[bool, typer.Option(help="Draw the plot.")] = True,
    lang: Annotated[LangChoice | None, typer.Option(help="The plot's language.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Check a transmitter's spectrum against a mask. Exits 0 if within it, 1 if over, 3 if it cannot tell."""
    from pipelines.jobs.mask import mask as pipeline

    with showing_progress():
        result = pipeline.mask(
            trace,
            mask,
            channel=channel,
            frequency_mhz=frequency_mhz,
            bandwidth_mhz=bandwidth_mhz,
            noise_level=noise_level,
            rbw_khz=rbw_khz,
            reference_khz=reference_khz,
            output_filter=output_filter,
            out=out if plot else None,
            lang=chosen_lang(lang),
        )
    show_answer(result, as_json)
    raise typer.Exit(_EXIT_STATUS[result.check.verdict])


def register(app: typer.Typer) -> None:
    app.command()(mask)
