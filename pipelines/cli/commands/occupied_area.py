"""`t2survey occupied-area`: one subcommand for each class of transmitter."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from measure.errors import Refusal
from measure.text import Text
from pipelines.cli.console import (
    show_answer,
    showing_progress,
)
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument

group = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="The territory that a transmitter's emission occupies."
)
_NOT_HEIGHTS = Refusal(
    Text("“{value}” is not a list of heights.", "«{value}» — не список высот."),
    Text(
        "Write metres with commas between, such as 250,240,220.", "Запишите метры через запятую: 250,240,220."
    ),
)

Beamwidth = Annotated[
    float | None, typer.Option(help="Of a directional antenna, at −3 dB; the sector is twice it.")
]
Border = Annotated[float | None, typer.Option(help="Distance to a straight border of two fee categories.")]
Segment = Annotated[float | None, typer.Option(help="Or the whole angle under which that border is seen.")]
Parts = Annotated[
    list[float] | None, typer.Option(help="Three categories: each far part's angle; give it twice.")
]
Junction = Annotated[float | None, typer.Option(help="Three categories: distance to where the borders meet.")]
Terrain = Annotated[
    list[str] | None, typer.Option(help="Ground heights 3–15 km out, as 250,240,…; once for each direction.")
]
EffectiveHeight = Annotated[float | None, typer.Option(help="Above the mean ground 3–15 km out.")]
Horizon = Annotated[
    bool, typer.Option("--beyond-horizon", help="Do not stop the radius at the radio horizon.")
]


def _heights_m(written: str) -> list[float]:
    try:
        return [float(word) for word in re.split(r"[,;\s]+", written.strip(" ,;"))]
    except ValueError:
        raise _NOT_HEIGHTS(value=written).at(key="--terrain-m") from None


def _terrain_m(directions: list[str] | None) -> list[list[float]] | None:
    return [_heights_m(direction) for direction in directions] if directions else None


def _run(service: str, as_json: bool, **parameters: Any) -> None:
    from pipelines.jobs.occupied_area.area import occupied_area

    with showing_progress():
        area = occupied_area(service, **parameters)
    show_answer(area, as_json)


@group.command()
def surveyed(
    session: SessionArgument,
    results: ResultsOption = None,
    signal: Annotated[str | None, typer.Option(help="One signal's id. Default: each.")] = None,
    beyond_horizon: Horizon = False,
    as_json: JsonOption = False,
) -> None:
    """Each station of a session: its measured area beside the table's."""
    _run("surveyed", as_json, session=session, results=results, signal=signal, beyond_horizon=beyond_horizon)


@group.command()
def broadcast(
    frequency_mhz: float | None = None,
    channel: Annotated[
        int | None, typer.Option(help="A television channel, in place of the frequency.")
    ] = None,
    sound: Annotated[bool, typer.Option("--sound", help="Sound broadcasting below 108 MHz.")] = False,
    erp_dbw: float | None = None,
    erp_kw: float | None = None,
    power_w: Annotated[float | None, typer.Option(help="Transmitter power, with --gain-db.")] = None,
    gain_db: Annotated[float | None, typer.Option(help="Over a half-wave dipole.")] = None,
    effective_height_m: EffectiveHeight = None,
    antenna_height_m: Annotated[float | None, typer.Option(help="Above the ground.")] = None,
    ground_height_m: Annotated[
        float | None, typer.Option(help="Of the site above sea level, with --terrain-m.")
    ] = None,
    terrain_m: Terrain = None,
    beamwidth_deg: Beamwidth = None,
    pattern: Annotated[
        Path | None, typer.Option(help="An antenna pattern: a radius for each degree.")
    ] = None,
    beyond_horizon: Horizon = False,
    border_km: Border = None,
    segment_deg: Segment = None,
    part_deg: Parts = None,
    junction_km: Junction = None,
    as_json: JsonOption = False,
) -> None:
    """Television or sound broadcasting, by the paper's tables."""
    _run(
        "broadcast",
        as_json,
        frequency_mhz=frequency_mhz,
        channel=channel,
        sound=sound,
        erp_dbw=erp_dbw,
        erp_kw=erp_kw,
        power_w=power_w,
        gain_db=gain_db,
        effective_height_m=effective_height_m,
        antenna_height_m=antenna_height_m,
        ground_height_m=ground_height_m,
        terrain_m=_terrain_m(terrain_m),
        beamwidth_deg=beamwidth_deg,
        pattern=pattern,
        beyond_horizon=beyond_horizon,
        border_km=border_km,
        segment_deg=segment_deg,
        part_deg=part_deg,
        junction_km=junction_km,
    )


@group.command()
def known(
    radius_km: Annotated[float, typer.Option()],
    beamwidth_deg: Beamwidth = None,
    border_km: Border = None,
    segment_deg: Segment = None,
    part_deg: Parts = None,
    junction_km: Junction = None,
    as_json: JsonOption = False,
) -> None:
    """A zone whose radius is known, and its parts by fee category."""
    _run(
        "known",
        as_json,
        radius_km=radius_km,
        beamwidth_deg=beamwidth_deg,
        border_km=border_km,
        segment_deg=segment_deg,
        part_deg=part_deg,
        junction_km=junction_km,
    )


@group.command()
def land_mobile(
    frequency_mhz: Annotated[float, typer.Option()],
    power_w: Annotated[float, typer.Option()],
    antenna_height_m: Annotated[float, typer.Option(help="Effective; on a plain, above the ground.")],
    system: Annotated[
        str | None, typer.Option(help="Typical equipment: cdma, gsm, amps, nmt, dect or pmr.")
    ] = None,
    tx_gain_db: float | None = None,
    rx_gain_db: float | None = None,
    sensitivity_dbw: float | None = None,
    receiver_height_m: float = 1.5,
    fade_margin_db: Annotated[float, typer.Option(help="k·σ; 0 for 50 % of the time.")] = 0.0,
    free_space: Annotated[bool, typer.Option("--free-space", help="A short link in line of sight.")] = False,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """A base station or a point-to-area system, by Okumura–Hata."""
    _run(
        "land-mobile",
        as_json,
        frequency_mhz=frequency_mhz,
        power_w=power_w,
        antenna_height_m=antenna_height_m,
        system=system,
        tx_gain_db=tx_gain_db,
        rx_gain_db=rx_gain_db,
        sensitivity_dbw=sensitivity_dbw,
        receiver_height_m=receiver_height_m,
        fade_margin_db=fade_margin_db,
        free_space=free_space,
        beamwidth_deg=beamwidth_deg,
    )


@group.command()
def maritime(
    station: Annotated[str, typer.Option(help="coast, ship, inland (rivers and lakes) or hf.")] = "coast",
    power_w: float | None = None,
    antenna_height_m: Annotated[float | None, typer.Option(help="Above the water.")] = None,
    effective_height_m: EffectiveHeight = None,
    terrain_m: Terrain = None,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """A coast, ship or inland station of the maritime mobile service."""
    _run(
        "maritime",
        as_json,
        station=station,
        power_w=power_w,
        antenna_height_m=antenna_height_m,
        effective_height_m=effective_height_m,
        terrain_m=_terrain_m(terrain_m),
        beamwidth_deg=beamwidth_deg,
    )


@group.command()
def aeronautical(
    antenna_height_m: Annotated[float, typer.Option()],
    target_height_m: Annotated[float, typer.Option(help="Of the aircraft.")] = 10_000.0,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """Aeronautical mobile, radionavigation and radar."""
    _run(
        "aeronautical",
        as_json,
        antenna_height_m=antenna_height_m,
        target_height_m=target_height_m,
        beamwidth_deg=beamwidth_deg,
    )


@group.command()
def maritime_radar(
    antenna_height_m: Annotated[float, typer.Option()],
    target_height_m: float = 10.0,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """Maritime radionavigation and radar."""
    _run(
        "maritime-radar",
        as_json,
        antenna_height_m=antenna_height_m,
        target_height_m=target_height_m,
        beamwidth_deg=beamwidth_deg,
    )


@group.command()
def fixed_link(
    length_km: Annotated[list[float], typer.Option(help="Once for each hop.")],
    beamwidth_deg: Annotated[list[float], typer.Option(help="At −3 dB: once, or once for each hop.")],
    two_way: Annotated[bool, typer.Option("--two-way", help="Count both directions.")] = False,
    border_km: Annotated[
        float | None, typer.Option(help="Distance to a fee category's or a state's border.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """A fixed link or a radio relay line."""
    _run(
        "fixed-link",
        as_json,
        length_km=length_km,
        beamwidth_deg=beamwidth_deg,
        two_way=two_way,
        border_km=border_km,
    )


@group.command()
def earth_station(
    beamwidth_deg: Annotated[float, typer.Option(help="At −3 dB.")],
    coordination_km: Annotated[float | None, typer.Option(help="Default: 750, or 350 with --vsat.")] = None,
    vsat: Annotated[bool, typer.Option("--vsat")] = False,
    as_json: JsonOption = False,
) -> None:
    """An earth station of a satellite system."""
    _run("earth-station", as_json, beamwidth_deg=beamwidth_deg, coordination_km=coordination_km, vsat=vsat)


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="occupied-area")
