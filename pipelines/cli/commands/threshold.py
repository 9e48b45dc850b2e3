"""`t2survey threshold`."""

from typing import Annotated

import typer

from pipelines.cli.console import show_answer, showing_progress
from pipelines.cli.options import JsonOption


def threshold(
    system: Annotated[str, typer.Option(help="dvb-t2, dvb-t, t-dab, fm or drm.")] = "dvb-t2",
    channel: Annotated[str | None, typer.Option(help="Such as 24, or 12C for T-DAB.")] = None,
    frequency_mhz: Annotated[float | None, typer.Option(help="The centre, in place of a channel.")] = None,
    bandwidth_mhz: Annotated[int | None, typer.Option(help="8, or 7 for DVB-T.")] = None,
    modulation: Annotated[str | None, typer.Option(help="QPSK, 4-QAM, 16-QAM, 64-QAM or 256-QAM.")] = None,
    code_rate: Annotated[str | None, typer.Option(help="Such as 4/5; for DRM, 0.33 or PL1.")] = None,
    pilot_pattern: Annotated[str | None, typer.Option(help="PP1 to PP8.")] = None,
    fft: Annotated[str | None, typer.Option(help="1k, 2k, 4k, 8k, 16k or 32k.")] = None,
    extended: Annotated[bool | None, typer.Option(help="Extended carrier mode.")] = None,
    ldpc_bits: Annotated[int | None, typer.Option(help="64800 (the default) or 16200.")] = None,
    guard_interval: Annotated[
        str | None, typer.Option(help="Such as 1/16; checked against the mode.")
    ] = None,
    plp: Annotated[int | None, typer.Option(help="The PLP number; it does not change the threshold.")] = None,
    reception: Annotated[
        str | None,
        typer.Option(
            help="fixed, portable-outdoor, portable-indoor or mobile; "
            "for FM and DRM also handheld-outdoor or handheld-indoor."
        ),
    ] = None,
    rpc: Annotated[
        str | None, typer.Option(help="A reference planning configuration: 1-3 for DVB-T, 4-5 for T-DAB.")
    ] = None,
    location_percent: Annotated[float | None, typer.Option(help="Default: 95; 99 for mobile.")] = None,
    channel_type: Annotated[
        str | None, typer.Option(help="gauss, rice or rayleigh. Default: rayleigh; rice for fixed DVB-T.")
    ] = None,
    cn_db: Annotated[float | None, typer.Option(help="Your own required C/N.")] = None,
    noise_figure_db: Annotated[float | None, typer.Option(help="Your own receiver noise figure.")] = None,
    antenna_gain_db: Annotated[float | None, typer.Option(help="Your own gain over a dipole.")] = None,
    feeder_loss_db: Annotated[float | None, typer.Option(help="Your own feeder loss.")] = None,
    as_json: JsonOption = False,
) -> None:
    """The field strength that a signal needs, and each term of its budget."""
    from pipelines.jobs import threshold as pipeline

    with showing_progress():
        budget = pipeline.threshold(
            system=system,
            channel=channel,
            frequency_mhz=frequency_mhz,
            bandwidth_mhz=bandwidth_mhz,
            modulation=modulation,
            code_rate=code_rate,
            pilot_pattern=pilot_pattern,
            fft=fft,
            extended=extended,
            ldpc_bits=ldpc_bits,
            guard_interval=guard_interval,
            plp=plp,
            reception=reception,
            rpc=rpc,
            cn_db=cn_db,
            noise_figure_db=noise_figure_db,
            antenna_gain_db=antenna_gain_db,
            feeder_loss_db=feeder_loss_db,
            location_percent=location_percent,
            channel_type=channel_type,
        )
    show_answer(budget, as_json)


def register(app: typer.Typer) -> None:
    app.command()(threshold)
