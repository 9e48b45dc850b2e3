"""`t2survey recheck`."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.cli import territory_options as shared
from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption


def recheck(
    protocol: Annotated[Path, typer.Argument(help="A finished protocol, XLSX or DOCX.")],
    session: Annotated[
        Path | None, typer.Option(help="A session that gives what the document does not state.")
    ] = None,
    signal: shared.Signal = None,
    station: Annotated[
        list[str] | None, typer.Option(help="LAT,LON of the station; in an SFN, ID=LAT,LON for each.")
    ] = None,
    e_med_dbuv_m: Annotated[float | None, typer.Option(help="The threshold, in place of a mode.")] = None,
    channel: Annotated[str | None, typer.Option(help="The channel's number.")] = None,
    frequency_mhz: Annotated[float | None, typer.Option(help="The centre, in place of a channel.")] = None,
    modulation: Annotated[str | None, typer.Option(help="QPSK, 16-QAM, 64-QAM or 256-QAM.")] = None,
    code_rate: Annotated[str | None, typer.Option(help="Such as 4/5.")] = None,
    pilot_pattern: Annotated[str | None, typer.Option(help="PP1 to PP8.")] = None,
    fft: Annotated[str | None, typer.Option(help="1k, 2k, 4k, 8k, 16k or 32k.")] = None,
    extended: Annotated[bool | None, typer.Option(help="Extended carrier mode.")] = None,
    ldpc_bits: Annotated[int | None, typer.Option(help="64800 (the default) or 16200.")] = None,
    location_percent: Annotated[float | None, typer.Option(help="Default: 95; 99 for mobile.")] = None,
    out: Annotated[Path | None, typer.Option(help="The report's folder. Default: the protocol's.")] = None,
    lang: shared.Langs = None,
    formats: shared.Formats = None,
    no_report: shared.NoReport = False,
    as_json: JsonOption = False,
) -> None:
    """Do a finished protocol's results follow from its own data? Exit status 1 if they do not."""
    from pipelines.jobs.recheck.recheck import recheck as job

    with showing_progress():
        answer = job(
            protocol,
            session=session,
            signal=signal,
            station=station,
            e_med_dbuv_m=e_med_dbuv_m,
            channel=channel,
            frequency_mhz=frequency_mhz,
            modulation=modulation,
            code_rate=code_rate,
            pilot_pattern=pilot_pattern,
            fft=fft,
            extended=extended,
            ldpc_bits=ldpc_bits,
            location_percent=location_percent,
            out=out,
            lang=shared.languages(lang),
            formats=shared.chosen_formats(formats, no_report),
        )
    show_answer(answer, as_json)
    raise typer.Exit(0 if answer.ok else 1)


def register(app: typer.Typer) -> None:
    app.command()(recheck)
