"""`t2survey threshold`."""

from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli.console import language, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption

if TYPE_CHECKING:
    from measure.systems.planning import Planning

_HEADINGS = (Text("term", "величина"), Text("   value", "значение"), Text("unit", "единица"), "")
_ANSWER = Text(
    "{name} = {value:.2f} dB(µV/m) at {height_m} m, for {percent} % of locations{channel} ({source}).",
    "{name} = {value:.2f} дБ(мкВ/м) на высоте {height_m} м для {percent} % мест приема{channel} ({source}).",
)
_CHANNELS = {
    None: "",
    "gauss": Text(", Gauss channel", ", канал Гаусса"),
    "rice": Text(", Rice channel", ", канал Райса"),
    "rayleigh": Text(", Rayleigh channel", ", канал Рэлея"),
}
_NUMBER = Text("{value:8.2f}", "{value:8.2f}")


def _show_budget(plan: "Planning") -> None:
    show(plan.description)
    show()
    show_table(_HEADINGS, ((t.symbol, _NUMBER(value=t.value), t.unit, t.label) for t in plan.terms))
    show()
    show(
        _ANSWER(
            name=plan.threshold_name,
            value=plan.e_med_dbuv_m,
            height_m=plan.receiving_height_m,
            percent=plan.location_percent,
            channel=_CHANNELS[plan.channel_type],
            source=plan.source,
        )
    )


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
    keys = {key: value for key, value in locals().items() if key != "as_json"}

    from pipelines.jobs import threshold as pipeline

    plan = pipeline.threshold(**keys)
    say_findings(plan.findings)
    if as_json:
        show_json(pipeline.threshold_json(plan, language()))
    else:
        _show_budget(plan)


def register(app: typer.Typer) -> None:
    app.command()(threshold)
